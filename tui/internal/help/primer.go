package help

import (
	"strings"

	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A PrimerRow is some command lines, whose keys are shown, and what they are for. With no
// lines it is a heading.
type PrimerRow struct {
	Lines []string
	Text  string
}

// Primer is the first page of the help: what a beginner needs.
func Primer() []PrimerRow {
	return []PrimerRow{
		{nil, "Watch it run"},
		{[]string{"step", "back"}, "one step forwards, or back"},
		{[]string{"next", "out"}, "over the lit expression; out of this call. With Shift, back"},
		{[]string{"toggle " + CursorLine, "continue"}, "put a breakpoint on the cursor's line; run to it, or to the end"},
		{[]string{"undo"}, "take back any move"},
		{nil, "Find a wrong answer"},
		{[]string{"pane 9"}, "every call, with its arguments and its result"},
		{[]string{"hunt"}, "say which results are right, and be led to the fault"},
		{[]string{"why-this"}, "go back to where a value came from"},
		{[]string{"origin"}, "go back to where a raise began"},
		{nil, "Look, and mend"},
		{[]string{"print " + TypeRest}, "the value of any expression here"},
		{[]string{"view"}, "step through the types instead"},
		{[]string{"pane 4", "pane 5", "pane 6"}, "the term, the derivation and the rule, as in a textbook"},
		{[]string{"edit"}, "edit the file; saving it reloads it"},
	}
}

// primerLines lays the primer out, and fills the rest of its page.
func (t Table) primerLines(r canvas.Region) (lines []canvas.Text) {
	const keyWidth = 9
	keyFor := t.KeysByLine()
	for _, row := range Primer() {
		if row.Lines == nil {
			if lines != nil {
				lines = append(lines, nil)
			}
			lines = append(lines, canvas.Styled(row.Text, theme.Strong(theme.Warning)))
			continue
		}
		keys := " "
		for _, line := range row.Lines {
			keys += " " + keyFor[line]
		}
		keys += strings.Repeat(" ", max(1, keyWidth-r.Width(keys)))
		lines = append(lines, widget.Hang(r, canvas.Styled(keys, theme.Strong(theme.Accent)), widget.Plain(row.Text))...)
	}
	lines = append(lines, nil, widget.Aside("`space` turns to every key, and every command for the `:` prompt."), nil)
	return append(lines, make([]canvas.Text, max(0, r.H-len(lines)))...)
}
