package pane

import (
	"strings"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Term is the latest lines of the reduction sequence.
type Term []engine.Reduction

// Draw draws the reduction sequence so far. In each earlier term the redex is
// underlined; in the last, what is in focus is lit as it is in the source.
func (p Term) Draw(r canvas.Region, s State) canvas.Box {
	r = r.Padded()
	var lines []canvas.Text
	for i, reduction := range p {
		around, mark := theme.Ink(theme.Muted), theme.Style{Underline: true}
		if i == len(p)-1 {
			around, mark = theme.Style{}, theme.Style{Paper: s.Lit, Bold: true, Underline: true}
		}
		t, arrow := reduction.Term, "→ "
		if reduction.Step == 0 {
			arrow = "  "
		}
		text := r
		if reduction.Rule != "" {
			text, _ = r.Left(max(r.W-r.Width(reduction.Rule)-1, r.W/3))
		}
		term := widget.Hang(text, canvas.Styled(arrow, theme.Ink(theme.Accent)),
			canvas.Styled(t.Text[:t.Start], around).Add(t.Text[t.Start:t.End], mark).Add(t.Text[t.End:], around))
		gap := max(0, r.W-r.Measure(term[0])-r.Width(reduction.Rule))
		term[0] = term[0].Add(strings.Repeat(" ", gap)+reduction.Rule, theme.Ink(theme.Muted))
		lines = append(lines, term...)
	}
	s.DrawTail(r, lines)
	return canvas.Box{Corner: widget.Muted("the whole state as one program")}
}
