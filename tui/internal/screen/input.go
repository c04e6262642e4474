package screen

import (
	"fmt"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"backstep/engine"
)

// keys handles a key message, which after fast typing holds several keys.
func (m *Model) keys(msg tea.KeyMsg) {
	if msg.Type != tea.KeyRunes || msg.Paste || len(msg.Runes) == 1 {
		m.key(msg)
		return
	}
	for _, r := range msg.Runes {
		m.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
}

func (m *Model) key(msg tea.KeyMsg) {
	name := msg.String()
	if msg.Alt && msg.Type == tea.KeyRunes { // Esc and a key, typed quickly
		m.key(tea.KeyMsg{Type: tea.KeyEsc})
		m.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: msg.Runes})
		return
	}
	switch busy := m.job != nil; {
	case name == "ctrl+z":
		m.effects = append(m.effects, tea.Suspend)
	case busy && (name == "esc" || name == "ctrl+c"):
		m.interrupt()
	case busy && name == "q" && !m.job.typingAhead:
		m.quit()
	case busy:
		m.job.typingAhead = m.job.typingAhead || m.opensPrompt(name)
		m.whenIdle(func() { m.key(msg) })
	case m.prompt.kind != noPrompt:
		m.promptKey(msg)
	case name == "ctrl+c":
		m.quit()
	case msg.Paste: // text, not keys
	default:
		m.press(name)
	}
}

// press handles a key that is not for a prompt.
func (m *Model) press(key string) {
	m.note, m.prompt.declined = note{}, false
	switch m.mode {
	case picking:
		m.pickerKey(key)
	case paging:
		m.pagerKey(key)
	default:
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
		m.picker.move(rows / 3)
	case paging:
		m.pager.top += rows
	default:
		if p, ok := m.regions.paneAt(x, y); ok && p == sourcePane {
			m.source.scrollBy += rows
		} else if ok {
			m.lists[p].scroll(rows)
		}
	}
}

func (m *Model) click(x, y int) {
	m.note = note{}
	if m.mode == picking {
		m.pickerClick(x, y)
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
	if !ok || p == errorPane {
		return
	}
	m.display.active = p
	switch inside := m.regions.panes[p].Inside(); {
	case !inside.Holds(x, y):
	case p == sourcePane:
		// In the Types view a click on the text asks for its type instead.
		if hit, inGutter := m.source.click(x-inside.X, y-inside.Y); hit && (inGutter || m.sight.View == engine.Evaluation) {
			m.execute("toggle " + m.cursorPlace(false))
		}
	default:
		if row := m.lists[p].top + y - inside.Y - m.lists[p].heading; row >= 0 && row < m.lists[p].total {
			m.selectRow(p, row)
			m.activateRow()
		}
	}
}
