// Package widget has the parts that panes are made of, which know nothing of the
// debugger: a window on a list (start at list.go), rows that share their width,
// trees, and small pieces of text.
package widget

// A List is a window on a list, and a selected row.
type List struct {
	Top, Selected int
	Free          bool // the user has scrolled, so the window no longer follows the step
	Total, Height int  // as last drawn
	Heading       int  // rows above the list
}

// Window returns the rows to draw. Unless the user has scrolled, they include keep.
func (l *List) Window(total, height, keep int) (first, count int) {
	l.Total, l.Height = total, height
	l.Selected = max(0, min(l.Selected, total-1))
	if !l.Free && keep >= 0 {
		l.Show(keep)
	}
	l.Top = max(0, min(l.Top, total-height))
	return l.Top, max(0, min(height, total-l.Top))
}

// Show moves the window no further than it takes to hold a row.
func (l *List) Show(row int) { l.Top = min(max(l.Top, row-l.Height+1), row) }

// Scroll moves the window, and frees it from following the step.
func (l *List) Scroll(rows int) { l.Top, l.Free = l.Top+rows, true }

// Beyond says on which sides there are rows out of sight.
func (l *List) Beyond() string {
	switch above, below := l.Top > 0, l.Top+l.Height < l.Total; {
	case above && below:
		return "↑↓ more"
	case above:
		return "↑ more"
	case below:
		return "↓ more"
	}
	return ""
}
