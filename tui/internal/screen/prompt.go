package screen

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"backstep/engine"
	"backstep/examples"
	"backstep/tui/internal/canvas"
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
	field    textinput.Model
	history  []string
	recalled int    // how far back in the history
	declined bool   // the user has put off giving the program its input
	unread   string // the further lines of a paste, for when the program reads again
	lastKey  string // that was not typed into the prompt
}

// The field would turn line ends and tabs into spaces, and a comment would then
// swallow the next line. So it holds these noncharacters in their place.
const lineEnd, tab = "\ufdd0", "\ufdd1"

var (
	toField   = strings.NewReplacer("\r\n", lineEnd, "\r", lineEnd, "\n", lineEnd, "\t", tab)
	fromField = strings.NewReplacer(lineEnd, "\n", tab, "\t")
	toScreen  = strings.NewReplacer(lineEnd, "↵", tab, " ")
)

func (m *Model) ask(kind promptKind, start string) {
	p := &m.prompt
	p.kind, p.recalled, p.field = kind, 0, textinput.New()
	p.field.Cursor.SetMode(cursor.CursorStatic)
	p.field.Focus()
	if kind == inputPrompt {
		start, p.unread = p.unread, ""
	}
	p.set(start)
}

func (p *prompt) set(text string) {
	p.field.SetValue(toField.Replace(text))
	p.field.CursorEnd()
}

func (p *prompt) insert(text string) {
	p.field, _ = p.field.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(toField.Replace(text)), Paste: true})
}

func (m *Model) promptKey(msg tea.KeyMsg) {
	p := &m.prompt
	kind, text := p.kind, fromField.Replace(p.field.Value())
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
		p.insert(strings.TrimRight(string(msg.Runes), "\r\n"))
	case key == "ctrl+j":
		p.insert("\n")
	case key == "pgup" && kind == guessPrompt:
		p.kind = noPrompt
		m.reveal()
		m.press(key)
	case key == "enter" || text == "" && kind == guessPrompt && (key == "right" || key == "pgdown" || key == " " && m.quiz.ofLesson):
		p.kind = noPrompt
		m.submit(kind, text)
	case key == "ctrl+d" && text == "" && kind == inputPrompt:
		p.kind = noPrompt
		m.execute("eof")
	case key == "tab" && kind == commandPrompt:
		m.complete(text)
	case key == "up" && kind == commandPrompt && p.recalled < len(p.history):
		p.recalled++
		p.set(p.history[len(p.history)-p.recalled])
	case key == "down" && p.recalled > 0:
		if p.recalled--; p.recalled == 0 {
			p.set("")
		} else {
			p.set(p.history[len(p.history)-p.recalled])
		}
	default:
		p.field, _ = p.field.Update(msg)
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
		if strings.TrimSpace(text) != "" {
			m.prompt.history = append(slices.DeleteFunc(m.prompt.history, func(old string) bool { return old == text }), text)
		}
		m.execute(text)
	}
}

// complete extends the last word as far as all its completions agree, and lists them.
func (m *Model) complete(text string) {
	start := strings.LastIndexAny(text, " ([,;") + 1
	matches := slices.DeleteFunc(m.completions(text[:start], text[start:]), func(word string) bool { return !strings.HasPrefix(word, text[start:]) })
	if len(matches) == 0 {
		return
	}
	common := []rune(matches[0])
	for _, match := range matches {
		for !strings.HasPrefix(match, string(common)) {
			common = common[:len(common)-1]
		}
	}
	if len(matches) == 1 {
		common = append(common, ' ')
	} else {
		m.inform(strings.Join(matches[:min(len(matches), 40)], "  "))
	}
	m.prompt.set(text[:start] + string(common))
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
		for _, p := range panesOf[m.sight.View] {
			words = append(words, p.spec().name)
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
	switch name, arg := engine.SplitCommand(p.field.Value()); {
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
	if r.Width(label+p.field.Value()+hint)+4 <= r.W {
		r.WriteRight(0, canvas.Styled(hint+" ", theme.Ink(theme.Muted)))
	}
	x := r.Put(1, 0, label, theme.Strong(theme.Accent))

	// Keep the cursor in sight by dropping text from the left.
	text, at := append([]rune(toScreen.Replace(p.field.Value())), ' '), p.field.Position()
	first := max(0, at-r.W)
	for first < at && x+r.Width(string(text[first:at+1])) > r.W {
		first++
	}
	x = r.Put(x, 0, string(text[first:at]), theme.Style{})
	x = r.Put(x, 0, string(text[at]), theme.Style{Reverse: true})
	r.Put(x, 0, string(text[at+1:]), theme.Style{})
}
