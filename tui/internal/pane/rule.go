package pane

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Rule is the rule of evaluation or of typing that the step applies.
type Rule engine.Rule

const ruleGap = 3

func general(line engine.RuleLine) canvas.Text {
	return canvas.Styled(line.Schema, theme.Ink(theme.TypeName))
}

func filled(line engine.RuleLine) canvas.Text {
	sign, style := judgementStyle(line.State)
	return canvas.Styled(sign+line.Filled, style)
}

func (p Rule) widest(r canvas.Region, show func(engine.RuleLine) canvas.Text) int {
	width := r.Measure(show(p.Conclusion))
	for _, premise := range p.Premises {
		width = max(width, r.Measure(show(premise)))
	}
	return width
}

// Height returns the rows that the rule needs inside a pane, if none of it is to be cut.
func (p Rule) Height(r canvas.Region) int {
	height := len(p.Premises) + 2
	if p.widest(r, general)+ruleGap+p.widest(r, filled) > r.Padded().W {
		return 2*height + 1
	}
	return height
}

// Draw draws the rule, premises over conclusion, twice: as the definition
// has it, and filled in from this step. The two stand side by side, or if they are
// too wide for that and there are rows enough, one above the other.
func (p Rule) Draw(r canvas.Region, s State) canvas.Box {
	r = r.Padded()
	widest := func(show func(engine.RuleLine) canvas.Text) int { return p.widest(r, show) }
	figure := func(show func(engine.RuleLine) canvas.Text, room int, name string) (lines []canvas.Text) {
		for _, premise := range p.Premises {
			lines = append(lines, r.Cut(show(premise), room, room/3)) // the result is at the end
		}
		bar := strings.Repeat("─", max(0, min(widest(show), room-r.Width(name))))
		return append(lines, widget.Plain(bar).Add(name, theme.Strong(theme.Keyword)), r.Cut(show(p.Conclusion), room, room/3))
	}

	name, left, right := " "+p.Name, widest(general), widest(filled)
	switch height := len(p.Premises) + 2; {
	case left == 0:
		s.DrawTail(r, figure(filled, r.W, name))
		return canvas.Box{}
	case left+ruleGap+right > r.W && 2*height < r.H:
		s.DrawTail(r, slices.Concat(figure(general, r.W, name), []canvas.Text{nil}, figure(filled, r.W, "")))
	default:
		first, second := r.Left(min(left, max(r.W/2, r.W-ruleGap-right)))
		_, second = second.Left(ruleGap)
		s.DrawTail(first, figure(general, first.W, ""))
		s.DrawTail(second, figure(filled, second.W, name))
	}
	return canvas.Box{Corner: widget.Muted("in general, and at this step")}
}

// SolvingRules lists the rules of unification, for when none has been chosen yet.
type SolvingRules struct{}

// Draw is part of Pane.
func (SolvingRules) Draw(r canvas.Region, s State) canvas.Box {
	var lines []canvas.Text
	for _, rule := range [][3]string{
		{"delete", "T = T", "it goes"},
		{"decompose", "C(S…) = C(T…)", "S1 = T1, S2 = T2, …"},
		{"bind", "X = T, X not in T", "X ↦ T, everywhere"},
		{"occurs", "X = T, X inside T", "failure"},
		{"clash", "C(…) = D(…)", "failure"},
	} {
		line := canvas.Styled(fmt.Sprintf("%-11s", rule[0]), theme.Strong(theme.Keyword)).Add(fmt.Sprintf("%-20s", rule[1]), theme.Ink(theme.TypeName))
		if r.W < 54 {
			line[1].Text = rule[1]
		} else {
			line = line.Add(rule[2], theme.Style{})
		}
		lines = append(lines, line)
	}
	first, count := s.Window(len(lines), r.H, 0)
	r.Padded().Lines(lines[first:][:count])
	return canvas.Box{Title: widget.Plain("Rules of unification")}
}
