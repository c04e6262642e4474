package screen

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"backstep/engine"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/terminal"
)

// keys handles a key message, which after fast typing holds several keys.
func (m *Model) keys(msg tea.KeyMsg) {
	if msg.Type == tea.KeyEsc {
		msg.Alt = false // see terminal.Input
	}
	if msg.Type != tea.KeyRunes || msg.Paste {
		m.key(msg)
		return
	}
	for _, r := range msg.Runes {
		// Windows reports a modifier by itself as a NUL, and AltGr as Alt.
		if r != 0 {
			m.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: msg.Alt && runtime.GOOS != "windows"})
		}
	}
}

func (m *Model) key(msg tea.KeyMsg) {
	name := msg.String()
	busy := m.job != nil
	switch typing := m.prompt.kind != noPrompt || busy && m.job.typingAhead; {
	case msg.Alt && !typing: // Esc and a key, typed quickly
		msg.Alt = false
		m.key(tea.KeyMsg{Type: tea.KeyEsc})
		m.key(msg)
	case name == "ctrl+z" && terminal.CanSuspend():
		m.effects = append(m.effects, tea.Suspend)
	case name == "ctrl+z":
		m.inform("No shell could bring Backstep back from here, so it is not suspended.")
	case busy && (name == "esc" || name == "ctrl+c"):
		m.interrupt()
	case busy && name == "q" && !m.job.typingAhead:
		m.quit()
	case busy:
		m.job.typingAhead = m.job.typingAhead || m.opensPrompt(name) || m.startsGuess(msg)
		m.whenIdle(func() { m.key(msg) })
	case m.prompt.kind != noPrompt:
		m.promptKey(msg)
	case name == "ctrl+c":
		m.quit()
	case m.startsGuess(msg):
		m.play.direction = 0
		m.ask(unaskedPrompt, "")
		m.promptKey(msg)
	case msg.Paste:
		m.inform("Pasted text needs a prompt: press `i` first to step it, or `p` to print it.")
	default:
		m.press(name)
	}
}

// startsGuess reports whether a key is better taken for the start of a guess that
// nobody asked for. Run as keys, `true` would move three times and open the editor.
// So while predicting, only the characters that a value or a type seldom starts with
// are keys, and any character straight after Esc.
func (m *Model) startsGuess(msg tea.KeyMsg) bool {
	const stillKeys = " sSrRnNoOaA+]GPLz:?q"
	key, last := msg.String(), m.prompt.lastKey
	switch {
	case !m.display.Predict || m.mode != stepping || msg.Type != tea.KeyRunes || last == "esc":
		return false
	case key == "-" && m.play.direction != 0:
		return false
	}
	return !strings.Contains(stillKeys, key) || slices.Contains([]string{"ra", "So", "No"}, last+key) // raise, Some, None
}

// press handles a key that is not for a prompt.
func (m *Model) press(key string) {
	m.note, m.prompt.declined, m.prompt.lastKey = note{}, false, key
	switch m.mode {
	case picking:
		m.pickerKey(key)
	case paging:
		if !m.pager.Scroll(key) {
			m.mode = m.underPager
		}
	case stepping, mending:
		c, line := m.commandFor(key)
		if m.play.direction != 0 && c.Name != "pace" {
			m.play.direction = 0
			if c.Name == "play" || c.Name == "reverse-play" || key == " " {
				return
			}
		}
		if line != "" {
			m.invoke(c, line)
		}
	}
}

func (m *Model) mouseEvent(msg tea.MouseMsg) {
	const wheelRows = 3
	x, y, button := msg.X, msg.Y, msg.Button
	switch {
	case button == tea.MouseButtonWheelUp:
		m.whenIdle(func() { m.wheel(x, y, -wheelRows) })
	case button == tea.MouseButtonWheelDown:
		m.whenIdle(func() { m.wheel(x, y, wheelRows) })
	case msg.Action == tea.MouseActionRelease:
		m.regions.dragging = false
	case button != tea.MouseButtonLeft || m.prompt.kind != noPrompt:
	case msg.Action == tea.MouseActionPress && !m.regions.timeline.Holds(x, y):
		m.regions.dragging = false
		m.whenIdle(func() { m.click(x, y) })
	case msg.Action == tea.MouseActionPress || m.regions.dragging:
		m.regions.dragging = true
		if m.job != nil {
			m.job.dragTo = func() { m.dragTo(x) }
		} else {
			m.dragTo(x)
		}
	}
}

func (m *Model) dragTo(x int) {
	if bar := m.regions.timeline; m.mode == stepping && bar.W > 1 {
		part := float64(min(max(x-bar.X, 0), bar.W-1)) / float64(bar.W-1)
		m.note = note{}
		m.execute(fmt.Sprintf("goto %.0f", math.Round(part*float64(m.sight.Length))))
	}
}

func (m *Model) wheel(x, y, rows int) {
	switch m.mode {
	case picking:
		m.picker.Move(rows / 3)
	case paging:
		m.pager.Top += rows
	case stepping, mending:
		if p, ok := m.regions.paneAt(x, y); ok && p == layout.Source {
			m.source.ScrollBy += rows
		} else if ok {
			m.lists[p].Scroll(rows)
		}
	}
}

func (m *Model) click(x, y int) {
	m.note = note{}
	if m.mode == picking {
		if m.picker.Click(x, y) {
			m.pickerKey("enter")
		}
		return
	}
	if m.mode != stepping {
		return
	}
	for view, tab := range m.regions.tabs {
		if tab.Holds(x, y) {
			m.execute("view " + engine.View(view).String())
			return
		}
	}
	p, ok := m.regions.paneAt(x, y)
	if !ok || p == layout.Error {
		return
	}
	m.display.Active = p
	switch inside := m.regions.panes[p].Inside(); {
	case !inside.Holds(x, y):
	case p == layout.Source:
		// In the Types view a click on the text asks for its type instead.
		if hit, inGutter := m.source.Click(x-inside.X, y-inside.Y); hit && (inGutter || m.sight.View == engine.Evaluation) {
			m.execute("toggle " + m.cursorPlace(false))
		}
	default:
		if row := m.lists[p].Top + y - inside.Y - m.lists[p].Heading; row >= 0 && row < m.lists[p].Total {
			m.selectRow(p, row)
			m.activateRow()
		}
	}
}
