package screen

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"backstep/engine"
	"backstep/examples"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/editline"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/theme"
)

// A promptKind says what a line is being typed for.
type promptKind uint8

const (
	noPrompt promptKind = iota
	commandPrompt
	inputPrompt
	guessPrompt
	unaskedPrompt // catches a guess that is typed when no value is hidden
)

type prompt struct {
	kind     promptKind
	line     editline.Line
	declined bool   // the user has put off giving the program its input
	unread   string // the further lines of a paste, for when the program reads again
	lastKey  string // that was not typed into the prompt
}

func (m *Model) ask(kind promptKind, start string) {
	p := &m.prompt
	if p.kind = kind; kind == inputPrompt {
		start, p.unread = p.unread, ""
	}
	p.line.Open(start)
}

func (m *Model) promptKey(msg tea.KeyMsg) {
	p := &m.prompt
	kind, text := p.kind, p.line.Text()
	m.note = note{}
	switch key := msg.String(); {
	case key == "esc" || key == "ctrl+c" || key == "backspace" && text == "" && kind == commandPrompt:
		p.kind, p.declined, m.play.direction = noPrompt, true, 0
		m.reveal()
		p.lastKey = "esc"
	case kind == unaskedPrompt && (key == "right" || key == "left"):
		p.kind = noPrompt
		m.press(key)
	case msg.Paste:
		p.line.Insert(strings.TrimRight(string(msg.Runes), "\r\n"))
	case key == "ctrl+j":
		p.line.Insert("\n")
	case key == "pgup" && kind == guessPrompt:
		p.kind = noPrompt
		m.reveal()
		m.press(key)
	case key == "enter" || text == "" && kind == guessPrompt && (key == "right" || key == "pgdown" || key == " " && m.quiz.OfLesson):
		p.kind = noPrompt
		m.submit(kind, text)
	case key == "ctrl+d" && text == "" && kind == inputPrompt:
		p.kind = noPrompt
		m.execute("eof")
	case key == "tab" && kind == commandPrompt:
		if matches := p.line.Complete(m.completions); len(matches) > 1 {
			m.inform(strings.Join(matches[:min(len(matches), 40)], "  "))
		}
	case key == "up" && kind == commandPrompt:
		p.line.Recall(1)
	case key == "down":
		p.line.Recall(-1)
	default:
		p.line.Edit(msg)
	}
}

func (m *Model) submit(kind promptKind, text string) {
	switch kind {
	case inputPrompt:
		text, m.prompt.unread, _ = strings.Cut(text, "\n")
		m.execute("input " + text)
	case unaskedPrompt:
		m.prompt.lastKey = ""
		m.inform("No value is hidden here, so there is nothing to guess yet. `→` moves on.")
	case guessPrompt:
		m.judge(text)
	case commandPrompt, noPrompt:
		m.prompt.line.Remember(text)
		m.execute(text)
	}
}

// completions returns the words that could follow the start of a command line.
func (m *Model) completions(before, start string) (words []string) {
	switch name, _ := engine.SplitCommand(before); name {
	case "":
		for _, c := range table() {
			words = append(words, c.Name)
		}
	case "theme":
		words = slices.Clone(theme.Names)
	case "pane":
		for _, p := range layout.PanesOf[m.sight.View] {
			words = append(words, p.Name())
		}
	case "open":
		for _, e := range examples.All() {
			words = append(words, e.Name)
		}
	default:
		if m.debugger != nil {
			words = m.debugger.Complete(name, start)
		}
	}
	return words
}

func (p *prompt) draw(r canvas.Region) {
	label, hint := ":", ""
	switch name, arg := engine.SplitCommand(p.line.Text()); {
	case p.kind == inputPrompt:
		label, hint = "The program reads a line: ", "Enter sends it; Ctrl-D ends the input"
	case p.kind == guessPrompt:
		label, hint = "Your guess: ", "Enter reveals"
	case p.kind == unaskedPrompt:
		label, hint = "Nothing to guess yet: ", "→ moves on; Esc, then a key, runs it"
	case arg == "" && name == "call":
		hint = "an expression with the file's names; Tab lists them"
	case arg == "":
		if c, known := lookup(name); known && c.Args != "" {
			hint = c.Name + " " + c.Args
		}
	}
	p.line.Draw(r, label, hint)
}
