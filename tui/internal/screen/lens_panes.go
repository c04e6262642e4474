package screen

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// drawTail draws the lines of a pane that is read from its end.
func (m *Model) drawTail(p pane, r canvas.Region, lines []canvas.Text) {
	first, count := m.lists[p].Window(len(lines), r.H, len(lines)-1)
	r.Lines(lines[first:][:count])
}

// drawTerms draws the reduction sequence so far. In each earlier term the redex is
// underlined; in the last, what is in focus is lit as it is in the source.
func (m *Model) drawTerms(r canvas.Region) canvas.Box {
	r = r.Padded()
	_, text := r.Left(2)
	var lines []canvas.Text
	for i, reduction := range m.sight.reductions {
		around, mark := theme.Ink(theme.Muted), theme.Style{Underline: true}
		if i == len(m.sight.reductions)-1 {
			around, mark = theme.Style{}, theme.Style{Paper: m.spotlight().Paper, Bold: true, Underline: true}
		}
		t, arrow := reduction.Term, "→ "
		if reduction.Step == 0 {
			arrow = "  "
		}
		for _, line := range text.Wrap(canvas.Styled(t.Text[:t.Start], around).Add(t.Text[t.Start:t.End], mark).Add(t.Text[t.End:], around)) {
			line = append(canvas.Styled(arrow, theme.Ink(theme.Accent)), line...)
			if gap := r.W - r.Measure(line) - r.Width(reduction.Rule); arrow != "  " && gap >= 2 {
				line = line.Add(strings.Repeat(" ", gap)+reduction.Rule, theme.Ink(theme.Muted))
			}
			lines, arrow = append(lines, line), "  "
		}
	}
	m.drawTail(termPane, r, lines)
	return canvas.Box{Corner: widget.Muted("the whole state as one program")}
}

// isMissing reports whether the lens has nothing to draw, and if so, says why.
func (m *Model) isMissing(r canvas.Region) bool {
	if err := m.sight.missing; err != nil {
		r.Lines(r.Wrap(widget.Muted(widget.AsSentence(err.Error()))))
	}
	return m.sight.missing != nil
}

func (m *Model) drawDerivation(r canvas.Region) canvas.Box {
	const scrollback = 200
	if r = r.Padded(); m.isMissing(r) || m.sight.growth == nil {
		return canvas.Box{}
	}
	list, limit := &m.lists[derivationPane], r.H
	if list.Free {
		limit = scrollback
	}
	rows := m.sight.growth.Rows(limit)
	if list.Free && list.Total <= r.H {
		list.Top += len(rows) - list.Total // the window has just been widened upwards
	}
	first, count := list.Window(len(rows), r.H, len(rows)-1)
	for y, row := range rows[first:][:count] {
		sign, style := judgementStyle(row.State)
		aside := canvas.Styled(row.Rule, theme.Ink(theme.Keyword))
		if row.Folded > 0 && row.State != engine.JudgementOmitted {
			aside = append(widget.Muted(fmt.Sprintf("+%s ", widget.Grouped(row.Folded))), aside...)
		}
		text, _ := r.Row(y).Left(r.WriteRight(y, aside) - 1)
		guides := strings.Repeat("│ ", min(row.Indent, text.W/6))
		text.Write(0, 0, canvas.Styled(guides, theme.Ink(theme.Border)).Add(sign, style).Add(row.Text, style))
		if row.State == engine.JudgementCurrent {
			r.Row(y).Tint(m.spotlight().Paper)
		}
	}
	if m.sight.Focus.InPrelude() && !m.display.openPrelude {
		return canvas.Box{Corner: widget.Aside("`:prelude` shows inside this call")}
	}
	return canvas.Box{Corner: widget.Muted("premises below their conclusion")}
}

func judgementStyle(state engine.JudgementState) (sign string, style theme.Style) {
	switch state {
	case engine.JudgementCurrent:
		return "▶ ", theme.Style{Bold: true}
	case engine.JudgementOpen:
		return "▾ ", theme.Style{}
	case engine.JudgementFinished:
		return "✓ ", theme.Ink(theme.Good)
	case engine.JudgementRaised:
		return "✗ ", theme.Ink(theme.Bad)
	}
	return "  ", theme.Ink(theme.Muted)
}

// drawRule draws the current rule, premises over conclusion, twice: as the definition
// has it, and filled in from this step. The two stand side by side, or if they are
// too wide for that and there are rows enough, one above the other.
func (m *Model) drawRule(r canvas.Region) canvas.Box {
	if r = r.Padded(); m.isMissing(r) {
		return canvas.Box{}
	}
	rule := m.sight.rule
	general := func(line engine.RuleLine) canvas.Text { return canvas.Styled(line.Schema, theme.Ink(theme.TypeName)) }
	filled := func(line engine.RuleLine) canvas.Text {
		sign, style := judgementStyle(line.State)
		return canvas.Styled(sign+line.Filled, style)
	}
	widest := func(show func(engine.RuleLine) canvas.Text) int {
		width := r.Measure(show(rule.Conclusion))
		for _, premise := range rule.Premises {
			width = max(width, r.Measure(show(premise)))
		}
		return width
	}
	figure := func(show func(engine.RuleLine) canvas.Text, room int, name string) (lines []canvas.Text) {
		for _, premise := range rule.Premises {
			lines = append(lines, show(premise))
		}
		bar := strings.Repeat("─", max(0, min(widest(show), room-r.Width(name))))
		return append(lines, widget.Plain(bar).Add(name, theme.Strong(theme.Keyword)), show(rule.Conclusion))
	}

	const gap = 3
	name, left, right := " "+rule.Name, widest(general), widest(filled)
	switch height := len(rule.Premises) + 2; {
	case left == 0:
		m.drawTail(rulePane, r, figure(filled, r.W, name))
		return canvas.Box{}
	case left+gap+right > r.W && 2*height < r.H:
		m.drawTail(rulePane, r, slices.Concat(figure(general, r.W, name), []canvas.Text{nil}, figure(filled, r.W, "")))
	default:
		first, second := r.Left(min(left, max(r.W/2, r.W-gap-right)))
		_, second = second.Left(gap)
		m.drawTail(rulePane, first, figure(general, first.W, ""))
		m.drawTail(rulePane, second, figure(filled, second.W, name))
	}
	return canvas.Box{Corner: widget.Muted("in general, and at this step")}
}
