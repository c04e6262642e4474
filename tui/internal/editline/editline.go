// Package editline is the line that the user types at the foot of the screen, with its
// history and its completion. It does not know what the line is for. Start at Line.
package editline

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
)

// A Line is some text being typed. It must be opened first.
type Line struct {
	field    textinput.Model
	history  []string
	recalled int // how far back in the history
}

// The field would turn line ends and tabs into spaces, and a comment would then
// swallow the next line. So it holds these noncharacters in their place.
const lineEnd, tab = "\ufdd0", "\ufdd1"

var (
	toField   = strings.NewReplacer("\r\n", lineEnd, "\r", lineEnd, "\n", lineEnd, "\t", tab)
	fromField = strings.NewReplacer(lineEnd, "\n", tab, "\t")
	toScreen  = strings.NewReplacer(lineEnd, "↵", tab, " ")
)

func (l *Line) set(text string) {
	l.field.SetValue(toField.Replace(text))
	l.field.CursorEnd()
}

// Insert adds text at the cursor.
func (l *Line) Insert(text string) {
	l.field, _ = l.field.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(toField.Replace(text)), Paste: true})
}

// Open begins a new line with some text.
func (l *Line) Open(start string) {
	l.recalled, l.field = 0, textinput.New()
	l.field.Cursor.SetMode(cursor.CursorStatic)
	l.field.Focus()
	l.set(start)
}

// Text returns what has been typed.
func (l *Line) Text() string { return fromField.Replace(l.field.Value()) }

// Edit acts on a key that types, deletes or moves the cursor.
func (l *Line) Edit(key tea.KeyMsg) { l.field, _ = l.field.Update(key) }

// Remember makes a text the latest of the history.
func (l *Line) Remember(text string) {
	if strings.TrimSpace(text) != "" {
		l.history = append(slices.DeleteFunc(l.history, func(old string) bool { return old == text }), text)
	}
}

// Recall goes further back in the history by so many lines, if it has them. Before the latest comes an empty line.
func (l *Line) Recall(by int) {
	switch to := l.recalled + by; {
	case to == 0:
		l.recalled = 0
		l.set("")
	case 0 < to && to <= len(l.history):
		l.recalled = to
		l.set(l.history[len(l.history)-to])
	}
}

// Complete extends the last word as far as all its completions agree, and returns them.
func (l *Line) Complete(completions func(before, start string) []string) []string {
	text := l.Text()
	start := strings.LastIndexAny(text, " ([,;") + 1
	matches := slices.DeleteFunc(completions(text[:start], text[start:]), func(word string) bool { return !strings.HasPrefix(word, text[start:]) })
	if len(matches) == 0 {
		return nil
	}
	common := []rune(matches[0])
	for _, match := range matches {
		for !strings.HasPrefix(match, string(common)) {
			common = common[:len(common)-1]
		}
	}
	if len(matches) == 1 {
		common = append(common, ' ')
	}
	l.set(text[:start] + string(common))
	return matches
}

// Draw writes the line after a label, and a hint on the right if there is room.
func (l *Line) Draw(r canvas.Region, label, hint string) {
	if r.Width(label+l.field.Value()+hint)+4 <= r.W {
		r.WriteRight(0, canvas.Styled(hint+" ", theme.Ink(theme.Muted)))
	}
	x := r.Put(1, 0, label, theme.Strong(theme.Accent))

	// Keep the cursor in sight by dropping text from the left.
	text, at := append([]rune(toScreen.Replace(l.field.Value())), ' '), l.field.Position()
	first := max(0, at-r.W)
	for first < at && x+r.Width(string(text[first:at+1])) > r.W {
		first++
	}
	x = r.Put(x, 0, string(text[first:at]), theme.Style{})
	x = r.Put(x, 0, string(text[at]), theme.Style{Reverse: true})
	r.Put(x, 0, string(text[at+1:]), theme.Style{})
}
