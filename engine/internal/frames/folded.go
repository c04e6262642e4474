package frames

import (
	"fmt"
	"sort"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A FoldedStack is the continuation with the frames of each call into the library as one row.
// It is valid until the next command.
type FoldedStack struct {
	list  List
	folds []fold
}

// A fold is a row that stands for some frames, by their distance from the top.
type fold struct {
	row, first, count int
	site              *machine.Node
}

// Folded returns the continuation, folded. The library call that the user has stepped
// into stays unfolded, and so does a frame that catches.
func (l List) Folded() *FoldedStack {
	const furthest = 1 << 13 // frames of the user's, past which nobody scrolls
	stack, _ := shownStack(l.Run)
	s, own, inside := &FoldedStack{list: l}, 0, l.Run.Site().Node.InPrelude && l.Run.Frame == 0
	for i, f := range stack.From(0) {
		switch last := len(s.folds) - 1; {
		case !f.Node.InPrelude || f.Catches() || inside:
			inside = inside && f.Node.InPrelude
			if own++; own == furthest {
				return s
			}
		case last >= 0 && s.folds[last].first+s.folds[last].count == i && s.folds[last].site == f.Site:
			s.folds[last].count++
		default:
			s.folds = append(s.folds, fold{own + len(s.folds), i, 1, f.Site})
		}
	}
	return s
}

// rowOf returns the row of the frame at a distance from the top.
func (s *FoldedStack) rowOf(distance int) int {
	i := sort.Search(len(s.folds), func(i int) bool { return s.folds[i].first > distance }) - 1
	if i < 0 {
		return distance
	}
	f := s.folds[i]
	return f.row + max(0, distance-(f.first+f.count-1))
}

// foldAt returns the frames of a row. It has a site only if they are the library's.
func (s *FoldedStack) foldAt(row int) fold {
	i := sort.Search(len(s.folds), func(i int) bool { return s.folds[i].row > row }) - 1
	switch {
	case i < 0:
		return fold{row: row, first: row, count: 1}
	case s.folds[i].row == row:
		return s.folds[i]
	}
	return fold{row: row, first: s.folds[i].first + s.folds[i].count - 1 + row - s.folds[i].row, count: 1}
}

// FrameCount returns how many rows there are, and how many of those a raise has taken off the stack.
func (s *FoldedStack) FrameCount() (rows, gone int) {
	frames, gone := s.list.FrameCount()
	return s.rowOf(frames), s.rowOf(gone)
}

// RowOf returns the row of a frame by its number. For 0, the focus, that is the row before frame 1.
func (s *FoldedStack) RowOf(number int) int {
	_, gone := s.list.FrameCount()
	if number == 0 {
		return s.rowOf(gone) - 1
	}
	return s.rowOf(gone + number - 1)
}

// NumberAt returns the number of the first frame of a row that is not gone, or else 0.
func (s *FoldedStack) NumberAt(row int) int {
	_, gone := s.list.FrameCount()
	if f := s.foldAt(row); f.first+f.count > gone {
		return max(1, f.first-gone+1)
	}
	return 0
}

// Frames returns some rows, as List.Frames does.
func (s *FoldedStack) Frames(first, count, width int) (frames []Frame) {
	rows, _ := s.FrameCount()
	for row := first; row < min(rows, first+count); row++ {
		f := s.foldAt(row)
		frame := s.list.Frames(f.first+f.count-1, 1, width)[0] // the last to go
		if f.site != nil {
			frame.Number, frame.Span, frame.Rule, frame.Folded = s.NumberAt(row), f.site.Span(), "", f.count
			frame.Text = fmt.Sprintf("%s in %s", explain.Hole, calledAt(f.site).Brief(max(4, width-len("_ in "))))
		}
		frames = append(frames, frame)
	}
	return frames
}

// calledAt returns the text that names what a call calls. In `l |> List.iter f` that is not its start.
func calledAt(site *machine.Node) syntax.Span {
	if call, ok := site.Expr.(*syntax.Apply); ok && call.Form == syntax.PipeApply {
		return call.Fn.At().Span
	}
	return site.Span()
}
