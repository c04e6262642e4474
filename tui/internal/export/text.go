package export

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"backstep/engine"
	"backstep/syntax"
)

const (
	textWidth = 100
	maxIndent = 24 // levels of an outline; deeper lines give their depth as a number
	omitted   = "⋮"
)

// Text writes a derivation for a terminal or a handout: with premises over a bar
// if that fits in 100 columns, and otherwise as an outline, conclusions first.
func Text(w io.Writer, d *engine.Derivation) error {
	var lines []string
	if picture, fits := draw(d.Root); fits {
		lines = picture.lines
		slices.Reverse(lines)
	} else {
		lines = outline(nil, d.Root, 0, "", "")
	}
	for i, definition := range d.Legend {
		lead := "      "
		if i == 0 {
			lead = "\nwhere "
		}
		lines = append(lines, lead+plain(definition))
	}
	out := bufio.NewWriter(w)
	for _, line := range lines {
		if _, err := out.WriteString(line + "\n"); err != nil {
			return err
		}
	}
	return out.Flush()
}

func plain(p engine.Phrase) string { return syntax.Printable(p.String()) }

type picture struct {
	shape
	lines []string // from the conclusion upwards
}

func draw(n *engine.Inference) (p picture, fits bool) {
	var above []picture
	var shapes []shape
	if n.Folded {
		above = []picture{{shape{width: 1, end: 1}, []string{omitted}}}
	}
	for _, premise := range n.Premises {
		drawn, fits := draw(premise)
		if !fits {
			return picture{}, false
		}
		above = append(above, drawn)
	}
	for _, premise := range above {
		shapes = append(shapes, premise.shape)
	}
	conclusion := plain(n.Conclusion)
	p.shape = arrange(shapes, uniseg.StringWidth(conclusion), uniseg.StringWidth(n.Rule))
	if p.width > textWidth {
		return picture{}, false
	}
	p.put(0, p.start, conclusion)
	p.put(1, p.barStart, strings.Repeat("─", p.barEnd-p.barStart)+" "+n.Rule)
	for i, premise := range above {
		for row, line := range premise.lines {
			p.put(2+row, p.premises[i], line)
		}
	}
	return p, true
}

// put writes text at a column to the right of all that is in its row.
func (p *picture) put(row, column int, text string) {
	if row == len(p.lines) {
		p.lines = append(p.lines, "")
	}
	p.lines[row] += strings.Repeat(" ", max(0, column-uniseg.StringWidth(p.lines[row]))) + text
}

// outline adds the lines of n, the first after lead and the others after indent.
func outline(lines []string, n *engine.Inference, depth int, lead, indent string) []string {
	line := fmt.Sprintf("%s%s   (%s)", lead, plain(n.Conclusion), n.Rule)
	if n.Folded {
		line += " " + omitted
	}
	lines = append(lines, line)
	for i, premise := range n.Premises {
		branch, guide := "├ ", "│ "
		switch {
		case depth >= maxIndent:
			branch, guide = fmt.Sprintf("[%d] ", depth+1), ""
		case i == len(n.Premises)-1:
			branch, guide = "└ ", "  "
		}
		lines = outline(lines, premise, depth+1, indent+branch, indent+guide)
	}
	return lines
}
