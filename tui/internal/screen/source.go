package screen

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
)

// A spotlight is what the source pane lights.
type spotlight struct {
	span  syntax.Span
	rest  syntax.Span // marked in the gutter only
	paper theme.Color
	badge canvas.Text   // goes after the span's last line
	links []syntax.Note // the other places of an error
}

// named returns the badge, after the text that it is about.
func (s spotlight) named() canvas.Text {
	if s.badge == nil || s.paper == theme.Involved {
		return s.badge
	}
	return append(muted(s.span.Brief(14)+" "), s.badge...)
}

func (m *Model) spotlight() spotlight {
	if m.mode == mending {
		return spotlight{span: m.broken.Problem.Span, paper: theme.Failure, links: m.broken.Problem.Related}
	}
	at := m.sight
	if problem := m.typeError(); problem != nil {
		s := spotlight{span: problem.Span, paper: theme.Failure, links: problem.Related}
		if m.link > 0 && problem.Related[m.link-1].Span.Source != nil {
			s.span = problem.Related[m.link-1].Span
		}
		return s
	}
	if at.frame > 0 {
		return spotlight{span: at.frameSpan, paper: theme.Involved, badge: canvas.Styled(fmt.Sprintf("frame %d", at.frame), theme.Ink(theme.Warning))}
	}
	if row, ok := m.selectedTypeRow(); ok && m.lists[m.display.active].free && row.Span.Source != nil {
		return spotlight{span: row.Span, paper: theme.Involved}
	}
	s := spotlight{span: at.Focus, rest: at.Rest, paper: theme.Focus}
	relation := map[engine.View]string{engine.Evaluation: "⇒ ", engine.Types: ": "}[at.View]
	switch {
	case m.hidden:
		s.badge = canvas.Styled(relation+"?", theme.Strong(theme.Warning))
	case at.Raised:
		s.paper, s.badge = theme.Failure, canvas.Styled("✗ raises", theme.Strong(theme.Bad))
		if !m.doc.Program.Language.Spelling.Raises {
			s.badge[0].Text = "✗ error"
		}
	case at.Value != "":
		s.paper, s.badge = theme.Result, canvas.Styled(relation+at.Value, theme.Strong(theme.Good))
	}
	return s
}

func (m *Model) drawSource(r canvas.Region) canvas.Box {
	v, light := &m.source, m.spotlight()
	if v.source != light.span.Source {
		if v.source == nil || v.source.Name != light.span.Source.Name {
			v.top = 0
		}
		v.source, v.pinned, v.reveal = light.span.Source, false, light.span
	}
	if !v.pinned {
		v.cursor, v.byWord = light.span.Start, false
	}
	digits := len(fmt.Sprint(v.source.Lines()))
	v.gutter = digits + 4
	_, area := r.Left(v.gutter)
	if area.W != v.area.W || area.H != v.area.H {
		v.reveal = v.source.Span(v.cursor, v.cursor)
	}
	v.area = area
	v.settle()

	box, breaks, badge := m.sourceBox(light), m.breakpointLines(), light.badge
	for y, row := range v.rows {
		m.drawGutter(r.Row(y), row, light, breaks, digits)
		x := m.drawRow(area.Row(y), row, light)
		if last := max(light.span.Start, light.span.End-1); row.Start <= last && last < row.End {
			if strings.TrimSpace(v.source.Text[last+1:row.End]) != "" {
				badge = light.named() // it would seem to be about the whole line
			}
			if x+2+min(r.Measure(badge), 24) <= area.W {
				x, badge = area.Write(x+2, y, badge), nil
			}
		}
		for i, link := range light.links {
			if m.mode == stepping && link.Span.Source == v.source && row.Start <= link.Span.Start && link.Span.Start < row.End && x+len(fmt.Sprint(i+1))+3 <= area.W {
				x = area.Put(x+1, y, fmt.Sprintf("(%d)", i+1), theme.Ink(theme.Warning))
			}
		}
	}
	if box.Foot == nil && badge != nil {
		box.Foot = light.named()
	}
	return box
}

func (m *Model) sourceBox(light spotlight) canvas.Box {
	v := &m.source
	at := v.source.Position(v.cursor)
	box := canvas.Box{Corner: muted(fmt.Sprintf("%d:%d", at.Line, at.Col))}
	if len(v.rows) > 0 && v.rows[len(v.rows)-1].End < len(v.source.Text)-1 {
		box.Corner = append(muted("↓ more  "), box.Corner...)
	}
	if v.source.Name != m.latest().Program.Source.Name {
		box.Title = plain(filepath.Base(v.source.Name))
		if v.source.Prelude && m.sight.View == engine.Evaluation && light.span == m.sight.Focus {
			box.Title = box.Title.Add(fmt.Sprintf(", called from line %d", m.sight.Place.Position().Line), theme.Ink(theme.Warning))
		}
	}
	if m.mode == stepping && m.sight.View == engine.Types && v.pinned && !m.hidden {
		box.Foot = m.typeUnderCursor()
	}
	return box
}

// breakpointLines returns the sign for each line of the shown source that has a breakpoint.
func (m *Model) breakpointLines() map[int]string {
	signs := map[int]string{}
	if m.mode == mending {
		return signs
	}
	for _, b := range m.debugger.Breakpoints() {
		for _, span := range b.Spans() {
			if line := span.Source.LineOf(span.Start); span.Source == m.source.source && signs[line] != "●" {
				if signs[line] = "●"; b.Condition != "" {
					signs[line] = "○"
				}
			}
		}
	}
	return signs
}

func (m *Model) drawGutter(r canvas.Region, row syntax.Span, light spotlight, breaks map[int]string, digits int) {
	v := &m.source
	holds := func(offset int) bool {
		return row.Start <= offset && (offset < row.End || offset == row.End && (offset == len(row.Source.Text) || row.Source.Text[offset] == '\n'))
	}
	overlaps := func(s syntax.Span) bool { return s.Source == row.Source && s.Start <= row.End && row.Start < s.End }
	number := theme.Ink(theme.Muted)
	ink := map[theme.Color]theme.Color{theme.Focus: theme.Accent, theme.Result: theme.Good, theme.Failure: theme.Bad, theme.Involved: theme.Warning}[light.paper]
	switch {
	case holds(light.span.Start):
		number = theme.Strong(ink)
		r.Put(1, 0, "▶", number)
	case v.pinned && holds(v.cursor):
		r.Put(1, 0, "›", theme.Style{Bold: true})
	case overlaps(light.span):
		r.Put(1, 0, "│", theme.Ink(ink))
	case overlaps(light.rest):
		r.Put(1, 0, "┆", theme.Ink(theme.Border))
	}
	if line := row.Source.LineOf(row.Start); startsLine(row) {
		r.Put(0, 0, breaks[line], theme.Strong(theme.Bad))
		r.Put(3, 0, fmt.Sprintf("%*d", digits, line), number)
	}
}

// drawRow draws a row of text, and returns the column after it.
func (m *Model) drawRow(r canvas.Region, row syntax.Span, light spotlight) int {
	v := &m.source
	stretch := stretchAt(row.Source, row.Start)
	colors := m.highlighter.Colors(stretch)
	found := matches(stretch, v.sought)
	covers := func(s syntax.Span, offset int) bool {
		return s.Source == row.Source && s.Start <= offset && offset < s.End
	}
	firstLine := row.Source.LineOf(row.Start) == row.Source.LineOf(light.span.Start)

	x, margin := indentOf(row), startsLine(row)
	for offset, text := range characters(row) {
		style := theme.Ink(colors[offset-stretch.Start])
		switch margin = margin && text[0] == ' '; {
		case margin:
		case slices.ContainsFunc(found, func(s syntax.Span) bool { return covers(s, offset) }):
			style.Paper, style.Underline = theme.Involved, true
		case covers(light.span, offset):
			style.Paper, style.Bold, style.Underline = light.paper, true, firstLine
		case slices.ContainsFunc(light.links, func(n syntax.Note) bool { return covers(n.Span, offset) }):
			style.Paper, style.Underline = theme.Involved, true
		}
		style.Reverse = v.pinned && offset == v.cursor
		x = r.Put(x, 0, text, style)
	}
	if light.span.Start == row.End && light.span.End <= row.End+1 && (row.End == len(row.Source.Text) || row.Source.Text[row.End] == '\n') {
		x = r.Put(x, 0, " ", theme.Style{Paper: light.paper, Underline: true}) // something is missing here
	}
	return x
}

func matches(within syntax.Span, sought string) (found []syntax.Span) {
	for sought != "" {
		i := strings.Index(within.Text(), sought)
		if i < 0 {
			break
		}
		found = append(found, within.Source.Span(within.Start+i, within.Start+i+len(sought)))
		within.Start += i + len(sought)
	}
	return found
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
	lines := text.Wrap(canvas.Prose(asSentence(problem.Message), theme.Style{Bold: true}, theme.Strong(theme.Bad)))
	keep := 0
	for i, link := range problem.Related {
		label := canvas.Styled(fmt.Sprintf("%-*s", indent, fmt.Sprintf("(%d)", i+1)), theme.Ink(theme.Warning))
		reason := prose(link.Message)
		if link.Span.Source != nil {
			reason = append(muted(fmt.Sprintf("line %d: ", link.Span.Position().Line)), reason...)
		}
		if m.mode == mending {
			label = plain(strings.Repeat(" ", indent))
		} else if m.link == i+1 {
			label = canvas.Styled(fmt.Sprintf("%-*s", indent, " ▶"), theme.Strong(theme.Bad))
		}
		for _, line := range hanging.Wrap(reason) {
			if m.link == i+1 {
				keep = len(lines)
			}
			lines, label = append(lines, append(label, line...)), plain(strings.Repeat(" ", indent))
		}
	}
	var hint []canvas.Text // stays in sight while the chain scrolls
	if problem.Hint != "" {
		hint = text.Wrap(append(canvas.Styled("Hint: ", theme.Strong(theme.Good)), prose(asSentence(problem.Hint))...))
	}

	box, rest := r.Bottom(min(len(lines)+len(hint)+2, max(r.H*55/100, r.H-problem.Span.Source.Lines()-2)))
	m.regions.panes[errorPane] = box
	foot, chain := box.Inside().Padded().Bottom(min(len(hint), box.Inside().H/2))
	first, count := m.lists[errorPane].window(len(lines), chain.H, keep)
	chain.Lines(lines[first:][:count])
	foot.Lines(hint)
	frame := canvas.Box{Ink: theme.Bad, Title: canvas.Styled(title, theme.Strong(theme.Bad))}
	if first+count < len(lines) {
		frame.Foot = muted(fmt.Sprintf("↓ %d more lines of the chain", len(lines)-first-count))
	}
	box.Frame(frame)
	return rest
}
