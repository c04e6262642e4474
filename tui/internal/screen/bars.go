package screen

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// The parts of the screen that run across it: header, sentence, caption, timeline, footer.

// drawTitle names the file and its language, and Backstep too if there is room.
func (m *Model) drawTitle(r canvas.Region) int {
	doc := m.latest()
	language := "  " + doc.Program.Language.Name
	title := canvas.Styled(syntax.Shorten(filepath.Base(doc.Source.Name), max(4, r.W-len(language)-1)), theme.Style{Bold: true}).Add(language, theme.Ink(theme.Muted))
	if named := append(canvas.Styled("backstep  ", theme.Strong(theme.Accent)), title...); r.Measure(named) < r.W {
		title = named
	}
	return r.Write(1, 0, title)
}

func (m *Model) drawHeader(r canvas.Region) {
	const tabsWidth, usualWhereabouts = 22, 28
	end := r.Padded().WriteRight(0, m.whereabouts())
	title, _ := r.Left(max(14, min(end, r.W-usualWhereabouts)-tabsWidth))
	x := m.drawTitle(title) + 2
	for view, name := range []string{"Evaluation", "Types"} {
		label, style := " "+name+" ", theme.Ink(theme.Muted)
		if engine.View(view) == m.sight.View {
			label, style = "["+name+"]", theme.Strong(theme.Accent)
		}
		if m.doc.Program.IsEquations() {
			label = map[engine.View]string{engine.Types: "[Unification]"}[engine.View(view)]
		}
		if x+len(label) <= end {
			m.regions.tabs[view] = r.Sub(x, 0, len(label), 1)
			x = r.Put(x, 0, label, style)
		}
	}
}

// whereabouts says which step this is, and what the machine is doing.
func (m *Model) whereabouts() canvas.Text {
	at := m.sight
	text := "step " + widget.Grouped(at.Step)
	if at.Whole {
		text += " of " + widget.Grouped(at.Length)
	}
	word := map[string]string{"eval": "evaluating", "return": "returning", "raise": "raising"}[at.Mode]
	switch {
	case m.quiz.Open():
		word = "guess"
	case at.Limit != nil:
		word = "limit"
	case word == "":
		word = at.Mode
	}
	return widget.Plain(text+"  ").Add(word, theme.Strong(m.mood()))
}

// mood is the ink that goes with the position.
func (m *Model) mood() theme.Color {
	switch at := m.sight; {
	case m.quiz.Open():
		return theme.Warning
	case at.Raised || at.Limit != nil || m.typeError() != nil:
		return theme.Bad
	case at.Value != "":
		return theme.Good
	}
	return theme.Accent
}

// drawSentence draws the rule and the sentence at the foot of a region, and returns
// the rest. The box keeps its height from step to step, so that the panes stay put.
func (m *Model) drawSentence(r canvas.Region, spare bool) canvas.Region {
	rows := 3
	if m.doc.Lesson != nil && r.H < 24 || r.W >= 120 || r.H < 14 {
		rows = 2
	}
	at, text := m.sight, r.Inside().Padded()
	title, lines := at.Rule, text.Wrap(widget.Prose(at.Sentence))
	if at.Outside {
		title = "In the library"
	} else if at.Overview {
		title = "Result"
	}
	var remark canvas.Text
	switch origin, raising := m.debugger.RaiseOrigin(); {
	case m.quiz.Open():
		title, lines = "Predict", text.Wrap(widget.Prose(m.quiz.Questions[0].Text))
	case at.invitation != nil:
		lines = text.Wrap(widget.Prose(at.invitation.sentence()))
	case at.hunt != nil && at.hunt.Here:
		title, lines = at.huntTitle(), text.Wrap(widget.Prose(at.hunt.Sentence))
		rows = max(rows, min(len(lines), r.H/2))
	case at.Limit != nil:
		title, lines = "Limit", text.Wrap(widget.Prose(widget.AsSentence(at.Limit.Message)+" "+widget.AsSentence(at.Limit.Hint)))
	case raising && origin.Step != at.Step && at.Mode != "done":
		remark = widget.Aside(fmt.Sprintf("It began at step %s, on %s: %s.", widget.Grouped(origin.Step), origin.Place.LineFrom(m.doc.Program.Source), origin.Cause))
	}
	if m.note.text != "" {
		remark = m.note.styled()
	}
	if remark != nil {
		extra := text.Wrap(remark)
		if m.note.text != "" {
			rows = max(rows, min(len(lines)+len(extra), r.H/3))
			lines = canvas.Head(lines, rows-len(extra))
		}
		lines = append(lines, canvas.Head(extra, rows-len(lines))...)
	}
	box, rest := r.Bottom(max(rows, min(len(lines), r.H/4)) + 2)
	box.Inside().Padded().Lines(lines)
	frame := canvas.Box{Title: canvas.Styled(title, theme.Strong(m.mood())), Corner: m.modes()}
	if !m.hidden {
		frame.Foot = at.callsInBrief()
	}
	if m.regions.sentence = box.Inside(); at.types != nil && !m.hidden && m.crowdsOutTypes(spare) {
		if wanted := at.types.scene.Wanted; wanted.Left != "" {
			frame.Foot = widget.Muted("so far, "+wanted.Left+" : ").Add(wanted.Right, theme.Strong(theme.TypeName))
		}
	}
	if spare {
		frame.Corner = slices.Concat(frame.Corner, widget.Plain(strings.Repeat("  ", len(frame.Corner))), m.whereabouts())
	}
	box.Frame(frame)
	return rest
}

func (n note) styled() canvas.Text {
	return canvas.Prose(n.text, theme.Ink(n.ink), theme.Strong(n.ink))
}

// modes lists what is switched on that changes what keys do.
func (m *Model) modes() canvas.Text {
	var on []string
	if m.play.direction != 0 {
		on = append(on, fmt.Sprintf("%s playing, %v", map[int]string{1: "▶", -1: "◀"}[m.play.direction], m.play.pace))
	}
	if m.display.Predict {
		on = append(on, "predicting")
	}
	if len(m.warnings) > 0 {
		on = append(on, counted(len(m.warnings), "warning"))
	}
	if m.sight.hunting() && !m.sight.asking() {
		on = append(on, "hunting")
	}
	if m.broken != nil {
		on = append(on, "old version")
	}
	for _, b := range m.debugger.Breakpoints() {
		if word, ok := map[engine.Raises]string{engine.AllRaises: "breaks at raises", engine.UncaughtRaises: "breaks if uncaught"}[b.Raises]; ok && m.sight.View == engine.Evaluation {
			on = append(on, word)
		}
	}
	if on == nil {
		return nil
	}
	return canvas.Styled(strings.Join(on, " · "), theme.Ink(theme.Warning))
}

// drawCaption draws the lesson's caption at the foot of a region, and returns the rest.
func (m *Model) drawCaption(r canvas.Region) canvas.Region {
	l := m.doc.Lesson
	lines := widget.Caption(r.Inside().Padded(), l.Stops[m.stop].Text(!m.quiz.OfLesson), r.H/2)
	box, rest := r.Bottom(min(max(len(lines), min(3, 240/max(r.W, 1)+1)), r.H/2) + 2)
	box.Inside().Padded().Lines(lines)
	box.Frame(canvas.Box{Ink: theme.Warning, Title: canvas.Styled(l.Title, theme.Strong(theme.Warning)),
		Corner: canvas.Styled(fmt.Sprintf("%d of %d", m.stop+1, len(l.Stops)), theme.Ink(theme.Warning))})
	return rest
}

func (m *Model) drawTimeline(r canvas.Region) {
	at := m.sight
	if !at.Whole { // there is more to come than the bar shows
		var unknown canvas.Region
		r, unknown = r.Left(r.W - 4)
		unknown.Rule("┄", theme.Ink(theme.Border))
	}
	m.regions.timeline = r
	column := func(step int) int { return int(float64(step) / float64(max(1, at.Length)) * float64(r.W-1)) }
	r.Rule("─", theme.Ink(theme.Border))
	r.Sub(0, 0, column(at.Step), 1).Rule("━", theme.Ink(theme.Accent))
	last := -1
	for _, step := range m.debugger.Raises() {
		if x := column(step); x != last && !m.display.Predict {
			r.Put(x, 0, "!", theme.Strong(theme.Bad))
			last = x
		}
	}
	if at.View == engine.Types && m.doc.Problem != nil && !m.display.Predict && !m.quiz.Open() {
		r.Put(r.W-1, 0, "✗", theme.Strong(theme.Bad))
	}
	for _, step := range m.debugger.Marks() {
		r.Put(column(step), 0, "◆", theme.Ink(theme.Warning))
	}
	r.Put(column(at.Step), 0, "●", theme.Strong(m.mood()))
}

// A hint is a command line, and a word for it.
type hint struct{ line, word string }

// hints returns what is most worth doing here, most useful first.
func (m *Model) hints() (hints []hint) {
	if m.setAside != nil && m.doc.Program.Call() == nil {
		hints = []hint{{"release", "back to " + syntax.Shorten(filepath.Base(m.setAside.doc.Source.Name), 16)}}
	}
	switch {
	case m.mode == mending && m.debugger != nil:
		return append(m.errorHints(), hint{"edit", "edit"}, hint{"release", "last good version"}, hint{"open", "examples"})
	case m.mode == mending && m.mayCall():
		return append(append(hints, m.errorHints()...), hint{"edit", "edit"}, hint{"open", "examples"})
	case m.mode == mending:
		return append(append(hints, m.errorHints()...), hint{"edit", "edit"}, hint{"call " + typeRest, "type an expression"}, hint{"open", "examples"})
	}
	if m.doc.Lesson != nil {
		hints = []hint{{"lesson next", "next stop"}, {"lesson back", "previous"}}
	}
	hints = append(hints, m.callHints()...)
	if m.typeError() != nil {
		return append(append(hints, m.errorHints()...), hint{"back", "back"}, hint{"start", "start"}, hint{"edit", "edit"}, hint{"command", "command"})
	}
	if finding := m.findingHints(); finding != nil {
		return append(hints, finding...)
	}
	at := m.sight
	if hints = append(hints, hint{"step", "step"}); at.Step > 0 {
		hints = append(hints, hint{"back", "back"})
	}
	switch active := m.display.Active; {
	case specOf(active).hints != nil:
		hints = append(hints, specOf(active).hints...)
	case active != layout.Source:
		hints = append(hints, hint{"reduce", "reduce"}, hint{"up", "up"}, hint{"zoom", "zoom"})
	case at.Raised:
		return append(hints, hint{"handler", "handler"}, hint{"origin", "origin"}, hint{"why-this", "why"}, hint{"pane 9", "calls"})
	case at.View == engine.Evaluation && at.Value != "":
		return append(hints, hint{"why-this", "why"}, hint{"reduce", "reduce"}, hint{"continue", "continue"}, hint{"out", "out"}, hint{"pane 9", "calls"})
	}
	if m.doc.Program.IsEquations() {
		return append(hints, hint{"next", "next equation"}, hint{"end", "end"}, hint{"predict", "predict"}, hint{"pane 6", "rule"})
	}
	hints = append(hints, hint{"next", "over"}, hint{"continue", "continue"}, hint{"toggle " + cursorLine, "break"})
	if at.View == engine.Types {
		return append(hints, hint{"view", "evaluation"}, hint{"reduce", "reduce"}, hint{"out", "out"})
	}
	return append(hints, hint{"view", "types"}, hint{"pane 9", "calls"})
}

// A legend is a key, and a word for what it does.
type legend struct{ key, word string }

func (m *Model) drawFooter(r canvas.Region) {
	var legends []legend
	last := []legend{{"?", "help"}, {"q", "quit"}}
	switch {
	case m.prompt.kind != noPrompt:
		m.prompt.draw(r)
		return
	case m.note.text != "" && (m.mode != stepping || m.typeError() != nil):
		r.Write(1, 0, m.note.styled())
		return
	case m.mode == paging:
		legends, last = []legend{{"↑↓", "scroll"}, {"space", "page"}}, []legend{{"esc", "close"}}
	case m.mode == picking:
		legends = []legend{{"↑↓", "choose"}, {"enter", "open"}, {"e", "edit a copy"}, {"i", "type an expression"}}
	default:
		keyFor := helpTable().KeysByLine()
		for key, line := range m.passingKeys() {
			keyFor[line] = key
		}
		for _, h := range m.hints() {
			if l := (legend{keyFor[h.line], h.word}); !slices.Contains(legends, l) {
				legends = append(legends, l)
			}
		}
	}
	write := func(t canvas.Text, l legend) canvas.Text {
		return t.Add(l.key, theme.Strong(theme.Accent)).Add(" "+l.word+"  ", theme.Ink(theme.Muted))
	}
	var line, end canvas.Text
	for _, l := range last {
		end = write(end, l)
	}
	for _, l := range legends {
		if r.Measure(write(line, l))+r.Measure(end) > r.W {
			break
		}
		line = write(line, l)
	}
	end[len(end)-1].Text = strings.TrimRight(end[len(end)-1].Text, " ")
	r.Write(1, 0, append(line, end...))
}
