// Package typepane has the panes that only the Types view shows, one to a file. Start at TypeList.
package typepane

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A TypeList is the types known so far, the constraints or the substitution.
type TypeList struct {
	Rows     infer.List
	Relation string // goes between the two sides of a row
	None     string // is shown if there are no rows
	Title    string // "" for the pane's name
	Foot     canvas.Text
	Wanted   infer.Row // stays above the rows, unless it is empty
	Aligned  bool      // the relations stand in a column
	// The step has put Value for Variable in the rows that it has rewritten.
	Variable, Value string
}

// Draw is part of Pane.
func (p TypeList) Draw(r canvas.Region, s pane.State) canvas.Box {
	list := p.Rows
	if s.Heading = 0; p.Wanted.Left != "" {
		s.Heading = p.drawWanted(r, list.Len)
		_, r = r.Top(s.Heading)
	}
	if !s.Free && list.Focus >= 0 {
		s.Selected = list.Focus
	}
	first, count := s.Window(list.Len, r.H, list.Focus)
	if list.Len == 0 {
		r.Write(1, 0, widget.Muted(p.None))
	}
	rows, column := make([]infer.Row, count), 0
	for y := range rows {
		rows[y] = list.Row(first + y)
		if width := r.Width(rows[y].Left); p.Aligned && width <= r.W/4 {
			column = max(column, width)
		}
	}
	for y, row := range rows {
		row.Left += strings.Repeat(" ", max(0, column-r.Width(row.Left)))
		p.drawRow(r.Row(y), row)
	}
	if count > 0 && s.Active {
		pane.MarkRow(r, s.Selected-first)
	}
	box := canvas.Box{Foot: p.Foot}
	if p.Title != "" {
		box.Title = widget.Plain(p.Title)
	}
	return box
}

// drawWanted draws what is being solved for, and returns how many rows that takes.
func (p TypeList) drawWanted(r canvas.Region, below int) int {
	row, text := p.Wanted, r.Padded()
	name := canvas.Styled("find ", theme.Strong(theme.Keyword)).Add(row.Left, theme.Style{Bold: true}).Add(" : ", theme.Ink(theme.Muted))
	t := p.side(row.Right, row.RightWas, theme.Strong(theme.TypeName))
	lines := []canvas.Text{slices.Concat(name, t)}
	if text.Measure(lines[0]) > text.W {
		if lines = append([]canvas.Text{name}, widget.HangType(text, widget.Plain("  "), t)...); len(lines) > r.H/2 {
			lines = canvas.Head(widget.HangType(text, nil, slices.Concat(name, t)), max(1, r.H/2))
		}
	}
	if r.H > below+len(lines) || r.H > 8 {
		lines = append(lines, canvas.Styled(strings.Repeat("┄", text.W), theme.Ink(theme.Border)))
	}
	text.Lines(lines)
	return min(len(lines), r.H)
}

func markOf(mark infer.Mark) (sign string, style theme.Style) {
	switch mark {
	case infer.Unmarked:
	case infer.Current:
		return "▶", theme.Strong(theme.Accent)
	case infer.Added:
		return "+", theme.Strong(theme.Good)
	case infer.Rewritten:
		return "~", theme.Ink(theme.Warning)
	case infer.Conflict:
		return "✗", theme.Strong(theme.Bad)
	}
	return "", theme.Style{}
}

// drawRow shares a row between its two sides. The note has what they leave, and is in
// brackets so that it cannot be read as more of them.
func (p TypeList) drawRow(r canvas.Region, row infer.Row) {
	const shortestNote = 20 // the start of one says nothing
	sign, style := markOf(row.Mark)
	r.Put(1, 0, sign, style)
	_, r = r.Padded().Left(2)
	var relation canvas.Text
	if row.Right != "" {
		relation = widget.Muted(" " + p.Relation + " ")
	}
	end := r.Write(0, 0, slices.Concat(widget.Fit(r,
		widget.Part{Text: p.side(row.Left, row.LeftWas, style), Least: r.W / 3},
		widget.Part{Text: relation, Rank: widget.Whole, Least: widget.Whole},
		widget.Part{Text: p.side(row.Right, row.RightWas, style), Rank: map[bool]int{true: 1}[p.Aligned]})...))
	note, room := widget.Aside(row.Note), r.W-end-3
	if row.Note != "" && room >= min(shortestNote, r.Measure(note)) {
		r.WriteRight(0, slices.Concat(widget.Muted("("), r.Cut(note, room, 0), widget.Muted(")")))
	}
}

// side styles a type, and lights the parts that were the variable before the step.
func (p TypeList) side(now, was string, style theme.Style) canvas.Text {
	if was == "" || p.Variable == "" {
		return canvas.Styled(now, style)
	}
	lit := theme.Style{Paper: theme.Result, Bold: true}
	var text canvas.Text
	same, rest := 0, now // was up to same is in text, and rest is what is left of now
	for _, at := range typeWord().FindAllStringIndex(was, -1) {
		if was[at[0]:at[1]] != p.Variable {
			continue
		}
		after, agrees := strings.CutPrefix(rest, was[same:at[0]])
		value := p.Value
		if !strings.HasPrefix(after, value) {
			value = "(" + value + ")"
		}
		if !agrees || !strings.HasPrefix(after, value) { // it has been cut, or has a name of its own as `[Char]` does
			break
		}
		text = text.Add(was[same:at[0]], style).Add(value, lit)
		same, rest = at[1], after[len(value):]
	}
	return text.Add(rest, style)
}

var typeWord = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\pL\pN_']+`) })
