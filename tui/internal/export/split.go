package export

import (
	"slices"
	"strings"

	"backstep/engine"
)

// A tree is fitted to the page from its leaves down. When the premises of a rule
// are too wide or too tall together, the largest is cut off to be shown apart
// under a name, and leaves behind only its name over its conclusion. If the
// conclusions alone are too wide, they go too, and the names stand by
// themselves; if there are too many even of those, the first and last stand for
// them all.

// The room on a page, in columns of the typewriter font and in lines.
const (
	pageWidth      = 168
	pageHeight     = 36
	judgementWidth = 130 // a longer judgement takes several lines
	legendWidth    = 148
	nameWidth      = 5
)

// A block is a rule with its premises, measured for the page.
type block struct {
	conclusion string // as LaTeX
	columns    int    // of the conclusion
	lines      int    // likewise
	rule       glyph
	folded     bool
	premises   []*block
	abridged   bool // its premises are shown as a range of names

	whole  shape
	height int
	form   form // how it appears among the premises of its parent
	name   int  // if it is shown apart
}

type form uint8

const (
	inPlace form = iota
	byConclusion
	byName
)

// size returns the room that b takes among the premises of its parent.
func (b *block) size() (shape, int) {
	switch b.form {
	case byConclusion:
		return shape{width: b.columns, end: b.columns}, b.lines + 1
	case byName:
		return shape{width: nameWidth, end: nameWidth}, 1
	case inPlace:
	}
	return b.whole, b.height
}

func fit(n *engine.Inference) *block {
	lines, columns := typeset(n.Conclusion, judgementWidth)
	b := &block{conclusion: strings.Join(lines, `\\{}`), columns: columns + 2, lines: len(lines), rule: ruleName(n.Rule), folded: n.Folded}
	if len(lines) > 1 {
		b.conclusion = `\lines{` + b.conclusion + "}"
	}
	b.abridged = len(n.Premises)*(nameWidth+premiseGap)+b.rule.width >= pageWidth
	for _, premise := range n.Premises {
		p := fit(premise)
		if b.abridged {
			p.form = byName
		} else if p.height+b.lines > pageHeight {
			p.cut()
		}
		b.premises = append(b.premises, p)
	}
	for b.measure(); b.whole.width > pageWidth; b.measure() {
		widest := b.widest(func(p *block) bool { return p.form == inPlace && len(p.premises) > 0 })
		if widest == nil {
			widest = b.widest(func(p *block) bool { return p.form != byName })
		}
		if widest == nil {
			break
		}
		widest.cut()
	}
	return b
}

func (b *block) cut() {
	if b.form == inPlace && len(b.premises) > 0 {
		b.form = byConclusion
	} else {
		b.form = byName
	}
}

// widest returns the widest of the eligible premises, or nil.
func (b *block) widest(eligible func(*block) bool) *block {
	var widest *block
	most := 0
	for _, p := range slices.Backward(b.premises) {
		if s, _ := p.size(); eligible(p) && s.width > most {
			widest, most = p, s.width
		}
	}
	return widest
}

func (b *block) measure() {
	var shapes []shape
	tallest := 0
	for _, p := range b.premises {
		s, height := p.size()
		shapes, tallest = append(shapes, s), max(tallest, height)
	}
	if b.abridged {
		shapes = shapes[:3]
	}
	b.whole, b.height = arrange(shapes, b.columns, b.rule.width), tallest+b.lines
}
