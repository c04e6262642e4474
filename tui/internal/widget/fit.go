package widget

import (
	"cmp"

	"backstep/tui/internal/canvas"
)

// A Part is a piece of a row that has to share its width.
type Part struct {
	Text  canvas.Text
	Rank  int // the lowest gives way first; among equals, the widest
	Least int // the columns that it keeps until all the others are down to theirs
}

// Whole is the Rank and the Least of a part that gives way only when nothing else can.
const Whole = 1 << 20

// Fit cuts parts until together they are no wider than a region. None goes without a
// trace: the least that is left of one is an ellipsis.
func Fit(r canvas.Region, parts ...Part) []canvas.Text {
	widths, excess := make([]int, len(parts)), -r.W
	for i, part := range parts {
		widths[i] = min(r.Measure(part.Text), max(1, r.W))
		excess += widths[i]
	}
	for _, desperate := range []bool{false, true} {
		for ; excess > 0; excess-- {
			next := -1
			for i, part := range parts {
				gives := widths[i] > 1 && (desperate || widths[i] > part.Least)
				if gives && (next < 0 || cmp.Or(part.Rank-parts[next].Rank, widths[next]-widths[i]) < 0) {
					next = i
				}
			}
			if next < 0 {
				break
			}
			widths[next]--
		}
	}
	texts := make([]canvas.Text, len(parts))
	for i, part := range parts {
		texts[i] = r.Cut(part.Text, widths[i], 0)
	}
	return texts
}
