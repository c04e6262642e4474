package pane

import (
	"slices"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Rule is the rule of evaluation or of typing that the step applies.
type Rule engine.Rule

// Draw draws the rule, premises over conclusion, twice: as the definition
// has it, and filled in from this step. The two stand side by side, or if they are
// too wide for that and there are rows enough, one above the other.
func (p Rule) Draw(r canvas.Region, s State) canvas.Box {
	r = r.Padded()
	general := func(line engine.RuleLine) canvas.Text { return canvas.Styled(line.Schema, theme.Ink(theme.TypeName)) }
	filled := func(line engine.RuleLine) canvas.Text {
		sign, style := judgementStyle(line.State)
		return canvas.Styled(sign+line.Filled, style)
	}
	widest := func(show func(engine.RuleLine) canvas.Text) int {
		width := r.Measure(show(p.Conclusion))
		for _, premise := range p.Premises {
			width = max(width, r.Measure(show(premise)))
		}
		return width
	}
	figure := func(show func(engine.RuleLine) canvas.Text, room int, name string) (lines []canvas.Text) {
		for _, premise := range p.Premises {
			lines = append(lines, r.Cut(show(premise), room, room/3)) // the result is at the end
		}
		bar := strings.Repeat("─", max(0, min(widest(show), room-r.Width(name))))
		return append(lines, widget.Plain(bar).Add(name, theme.Strong(theme.Keyword)), r.Cut(show(p.Conclusion), room, room/3))
	}

	const gap = 3
	name, left, right := " "+p.Name, widest(general), widest(filled)
	switch height := len(p.Premises) + 2; {
	case left == 0:
		s.drawTail(r, figure(filled, r.W, name))
		return canvas.Box{}
	case left+gap+right > r.W && 2*height < r.H:
		s.drawTail(r, slices.Concat(figure(general, r.W, name), []canvas.Text{nil}, figure(filled, r.W, "")))
	default:
		first, second := r.Left(min(left, max(r.W/2, r.W-gap-right)))
		_, second = second.Left(gap)
		s.drawTail(first, figure(general, first.W, ""))
		s.drawTail(second, figure(filled, second.W, name))
	}
	return canvas.Box{Corner: widget.Muted("in general, and at this step")}
}
