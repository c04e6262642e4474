package screen

import (
	"fmt"
	"path/filepath"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

func (m *Model) spotlight() sourceview.Spotlight {
	if m.mode == mending {
		return sourceview.Spotlight{Span: m.broken.Problem.Span, Paper: theme.Failure, Links: m.broken.Problem.Related}
	}
	at := m.sight
	if problem := m.typeError(); problem != nil {
		s := sourceview.Spotlight{Span: problem.Span, Paper: theme.Failure, Links: problem.Related, Numbered: true}
		if m.link > 0 && problem.Related[m.link-1].Span.Source != nil {
			s.Span = problem.Related[m.link-1].Span
		}
		return s
	}
	if at.frame > 0 {
		return sourceview.Spotlight{Span: at.frameSpan, Paper: theme.Involved, Badge: canvas.Styled(fmt.Sprintf("frame %d", at.frame), theme.Ink(theme.Warning))}
	}
	if row, ok := m.selectedTypeRow(); ok && m.lists[m.display.active].Free && row.Span.Source != nil {
		return sourceview.Spotlight{Span: row.Span, Paper: theme.Involved}
	}
	s := sourceview.Spotlight{Span: at.Focus, Rest: at.Rest, Paper: theme.Focus}
	relation := map[engine.View]string{engine.Evaluation: "⇒ ", engine.Types: ": "}[at.View]
	switch {
	case m.hidden:
		s.Badge = canvas.Styled(relation+"?", theme.Strong(theme.Warning))
	case at.Raised:
		s.Paper, s.Badge = theme.Failure, canvas.Styled("✗ raises", theme.Strong(theme.Bad))
		if !m.doc.Program.Language.Spelling.Raises {
			s.Badge[0].Text = "✗ error"
		}
	case at.Value != "":
		s.Paper, s.Badge = theme.Result, canvas.Styled(relation+at.Value, theme.Strong(theme.Good))
	}
	return s
}

func (m *Model) drawSource(r canvas.Region) canvas.Box {
	v, light := &m.source, m.spotlight()
	box := v.Draw(r, m.highlighter, light, m.breakpoints())
	if v.Source.Name != m.latest().Program.Source.Name {
		box.Title = widget.Plain(filepath.Base(v.Source.Name))
		if v.Source.Prelude && m.sight.View == engine.Evaluation && light.Span == m.sight.Focus {
			box.Title = box.Title.Add(fmt.Sprintf(", called from line %d", m.sight.Place.Position().Line), theme.Ink(theme.Warning))
		}
	}
	if m.mode == stepping && m.sight.View == engine.Types && v.Pinned && !m.hidden {
		if foot := m.typeUnderCursor(); foot != nil {
			box.Foot = foot
		}
	}
	return box
}

func (m *Model) breakpoints() (all []sourceview.Breakpoint) {
	if m.mode == mending {
		return nil
	}
	for _, b := range m.debugger.Breakpoints() {
		for _, span := range b.Spans() {
			all = append(all, sourceview.Breakpoint{Span: span, Conditional: b.Condition != ""})
		}
	}
	return all
}

// drawBroken shows why the file cannot be stepped, in place.
func (m *Model) drawBroken(r canvas.Region) {
	header, r := r.Top(1)
	m.drawTitle(header)
	title := "Syntax error"
	if m.broken.Problem.Kind == syntax.LimitError {
		title = "Limit"
	}
	m.drawPane(sourcePane, m.drawProblem(r, title, m.broken.Problem))
}

// drawProblem explains an error at the foot of a region, and returns the rest.
func (m *Model) drawProblem(r canvas.Region, title string, problem *syntax.Diagnostic) canvas.Region {
	indent := len(fmt.Sprintf("(%d) ", len(problem.Related)))
	text := r.Inside().Padded()
	_, hanging := text.Left(indent)
	lines := text.Wrap(canvas.Prose(widget.AsSentence(problem.Message), theme.Style{Bold: true}, theme.Strong(theme.Bad)))
	keep := 0
	for i, link := range problem.Related {
		label := canvas.Styled(fmt.Sprintf("%-*s", indent, fmt.Sprintf("(%d)", i+1)), theme.Ink(theme.Warning))
		reason := widget.Prose(link.Message)
		if link.Span.Source != nil {
			reason = append(widget.Muted(fmt.Sprintf("line %d: ", link.Span.Position().Line)), reason...)
		}
		if m.mode == mending {
			label = widget.Plain(strings.Repeat(" ", indent))
		} else if m.link == i+1 {
			label = canvas.Styled(fmt.Sprintf("%-*s", indent, " ▶"), theme.Strong(theme.Bad))
		}
		for _, line := range hanging.Wrap(reason) {
			if m.link == i+1 {
				keep = len(lines)
			}
			lines, label = append(lines, append(label, line...)), widget.Plain(strings.Repeat(" ", indent))
		}
	}
	var hint []canvas.Text // stays in sight while the chain scrolls
	if problem.Hint != "" {
		hint = text.Wrap(append(canvas.Styled("Hint: ", theme.Strong(theme.Good)), widget.Prose(widget.AsSentence(problem.Hint))...))
	}

	box, rest := r.Bottom(min(len(lines)+len(hint)+2, max(r.H*55/100, r.H-problem.Span.Source.Lines()-2)))
	m.regions.panes[errorPane] = box
	foot, chain := box.Inside().Padded().Bottom(min(len(hint), box.Inside().H/2))
	first, count := m.lists[errorPane].Window(len(lines), chain.H, keep)
	chain.Lines(lines[first:][:count])
	foot.Lines(hint)
	frame := canvas.Box{Ink: theme.Bad, Title: canvas.Styled(title, theme.Strong(theme.Bad))}
	if first+count < len(lines) {
		frame.Foot = widget.Muted(fmt.Sprintf("↓ %d more lines of the chain", len(lines)-first-count))
	}
	box.Frame(frame)
	return rest
}
