package screen

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"backstep/engine"
	"backstep/examples"
	"backstep/syntax"
	"backstep/tui/internal/document"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/pane"
)

// What the cursor keys do in each pane, and in the picker.

func vertically(direction int) func(*Model, string) error {
	return func(m *Model, arg string) error {
		rows, err := strconv.ParseInt(arg, 10, 32)
		if arg == "" {
			rows = 1
		} else if err != nil {
			return fmt.Errorf("%s is not a number of rows", code(arg))
		}
		switch p, by := m.display.Active, direction*int(rows); {
		case p == layout.Source:
			m.source.MoveLines(by)
		case p == layout.Continuation:
			m.selectRow(p, m.debugger.FoldedStack().RowOf(m.sight.frame)+by)
		case specOf(p).selects:
			m.selectRow(p, m.lists[p].Selected+by)
		default:
			m.lists[p].Scroll(by)
		}
		return nil
	}
}

func (m *Model) moveCursor(side string) error {
	by, known := map[string]int{"left": -1, "right": 1}[side]
	if !known {
		return errors.New("write `cursor left` or `cursor right`")
	}
	m.source.MoveWord(by)
	return nil
}

func (m *Model) selectRow(p layout.Pane, row int) {
	list := &m.lists[p]
	list.Selected, list.Free = max(0, min(row, list.Total-1)), true
	list.Show(list.Selected)
	switch {
	case p == layout.Trail:
		m.execute(fmt.Sprint("trail ", list.Selected))
	case p == layout.Continuation:
		stack := m.debugger.FoldedStack()
		rows, gone := stack.FrameCount()
		line := fmt.Sprintf("frame %d", stack.NumberAt(min(row, rows-1)))
		m.perform(func(ctx context.Context, d *engine.Debugger) (string, error) {
			if _, err := d.Execute(ctx, line); err != nil || gone < rows || rows == 0 {
				return "", err
			}
			return "The raise has discarded these frames. `H` goes back to where it began, with all of them there.", nil
		})
	case p == layout.Derivation, m.sight.View == engine.Types && specOf(p).selects:
		m.source.Reveal = m.spotlight().Span
	}
}

// activateRow does what Enter does to the selected row.
func (m *Model) activateRow() {
	if enter := specOf(m.display.Active).enter; m.quiz.Open() {
		m.ask(guessPrompt, "")
	} else if enter != nil {
		enter(m)
	}
}

func (m *Model) unfoldSelected() {
	m.debugger.Environment().Toggle(m.lists[layout.Environment].Selected)
}

// whySelectedVariable goes to where the selected row's variable is bound, or else to where the row got its type.
func (m *Model) whySelectedVariable() {
	switch row, _ := m.selectedTypeRow(); {
	case row.Variable != "":
		m.execute("why " + row.Variable)
	case row.Step > 0:
		m.execute(fmt.Sprint("goto ", row.Step))
	}
}

// selectedJudgement returns the selected row of the derivation, if that is the active pane.
func (m *Model) selectedJudgement() (engine.JudgementRow, bool) {
	if m.display.Active == layout.Derivation {
		if p, ok := m.content(layout.Derivation).(pane.Derivation); ok && m.lists[layout.Derivation].Selected < len(p.Listed()) {
			row := p.Listed()[m.lists[layout.Derivation].Selected]
			return row, row.State != engine.JudgementOmitted
		}
	}
	return engine.JudgementRow{}, false
}

func (m *Model) unfoldJudgement() {
	if row, ok := m.selectedJudgement(); ok {
		m.debugger.Unfold(row)
		m.lists[layout.Derivation].Free = true
		m.relook()
	}
}

// selectedSpan returns the code of the row that the user has selected, if there is one.
func (m *Model) selectedSpan() syntax.Span {
	if !m.lists[m.display.Active].Free {
		return syntax.Span{}
	}
	if row, ok := m.selectedJudgement(); ok {
		return row.Span
	}
	row, _ := m.selectedTypeRow()
	return row.Span
}

// whyThis goes back to where the selected value, or the name under the cursor, came from.
// With neither, it follows the value in focus.
func (m *Model) whyThis() {
	switch word := m.source.Word(); {
	case m.display.Active == layout.Environment:
		row := m.lists[layout.Environment].Selected
		m.display.Trail = true
		m.perform(func(ctx context.Context, d *engine.Debugger) (string, error) { return d.Why(ctx, row) })
	case m.display.Active == layout.Derivation:
		if row, ok := m.selectedJudgement(); ok {
			m.execute(fmt.Sprint("goto ", row.Step))
		}
	case m.display.Active == layout.Substitution || m.display.Active == layout.Context:
		m.activateRow()
	case m.sight.View == engine.Evaluation && m.source.Pinned && strings.Trim(word, "0123456789") != "":
		m.execute("why " + word)
	default:
		m.execute("why")
	}
}

// cursorPlace names the place of the source cursor for a command. It has a column
// only if that is wanted and the user has chosen one.
func (m *Model) cursorPlace(column bool) string {
	if m.source.Source == nil {
		return "1"
	}
	at := m.source.Source.Position(m.source.Cursor)
	place := strconv.Itoa(at.Line)
	if column && m.source.ByWord {
		place += ":" + strconv.Itoa(at.Col)
	}
	if m.source.Source != m.doc.Program.Source {
		place = strings.ReplaceAll(filepath.Base(m.source.Source.Name), " ", "_") + ":" + place
	}
	return place
}

func searching(down bool) func(*Model, string) error {
	return func(m *Model, text string) error {
		if text != "" {
			m.source.Sought = text
		}
		if m.source.Sought == "" {
			return errors.New("there is nothing to find again; `/` starts a search")
		}
		if m.display.Active = layout.Source; !m.source.Find(down) {
			return fmt.Errorf("%s is not in this file", code(m.source.Sought))
		}
		return nil
	}
}

// release goes back to plain stepping.
func (m *Model) release() {
	if m.setAside != nil && m.doc.Program.Call() == nil && m.display.Active == layout.Source && !m.display.Zoomed {
		m.unshelve()
		return
	}
	if m.escapeDropsCall() {
		m.execute("call")
		return
	}
	if m.mode == mending {
		if m.debugger != nil {
			m.mode, m.source.Reveal = stepping, m.sight.Focus
			m.inform("This is the last version that could be read.")
		}
		return
	}
	m.display.Active, m.display.Zoomed, m.link = layout.Source, false, 0
	m.display.Trail, m.sight.trail = false, nil
	m.source.Pinned, m.source.Sought, m.source.Reveal = false, "", m.sight.Focus
	if m.sight.frame > 0 {
		m.selectRow(layout.Continuation, -1)
	}
}

func (m *Model) pick() {
	if m.mode = picking; m.picker == nil {
		m.picker = pane.NewPicker(examples.All())
	}
}

func (m *Model) pickerKey(key string) {
	const all = 1 << 20
	if by, moves := map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -10, "pgdown": 10, "home": -all, "end": all}[key]; moves {
		m.picker.Move(by)
		return
	}
	switch c, line := m.commandFor(key); {
	case key == "enter" || key == "right" || key == " ":
		m.open(document.Open(m.picker.Current().Source(), nil))
	case key == "esc":
		m.leavePicker()
	case c.anytime:
		m.invoke(c, line)
	}
}

// leavePicker goes back to what was open before, if anything was.
func (m *Model) leavePicker() {
	switch {
	case m.broken != nil:
		m.mode = mending
	case m.debugger != nil:
		m.mode = stepping
	default:
		return
	}
	m.checkFiles()
}

// rearranged brings the screen up to date after a command has changed the display.
func (m *Model) rearranged(command string) {
	if m.hidden && !m.display.Predict {
		m.reveal()
	}
	m.source.Reveal = m.sight.Focus
	if command == "presenter" {
		m.config.Presenter = m.display.Presenter // so that it outlasts a lesson's stop
	}
	if command == "predict" && m.display.Predict {
		m.inform("Predicting: what a step finds stays hidden until you have guessed it.")
	}
	m.relook()
}

func (m *Model) nextPane() {
	offered := slices.DeleteFunc(slices.Clone(layout.PanesOf[m.sight.View]), func(p layout.Pane) bool {
		return m.regions.panes[p].W == 0 && !m.display.Zoomed
	})
	if len(offered) > 0 {
		m.execute("pane " + offered[(slices.Index(offered, m.display.Active)+1)%len(offered)].Name())
	}
}
