package screen

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A finding is the part of a sight that is about the search for a fault.
type finding struct {
	hunt     *engine.Hunt  // nil if there is none
	trail    *engine.Trail // nil unless it is shown
	underWay []engine.Call // at a raise
}

func lookForFaults(ctx context.Context, d *engine.Debugger, display layout.Display, at engine.Position) (f finding) {
	if at.View != engine.Evaluation {
		return f
	}
	if h, on := d.Hunt(); on {
		f.hunt = &h
	}
	if display.Trail {
		if t := d.Trail(ctx); len(t.Stops) > 0 {
			f.trail = &t
		}
	}
	if at.Raised {
		f.underWay = d.CallsUnderWay(ctx)
	}
	return f
}

// hunting reports whether a question waits for its answer.
func (f finding) hunting() bool { return f.hunt != nil && !f.hunt.Over }

// asking reports whether that question is on the screen.
func (f finding) asking() bool { return f.hunting() && f.hunt.Here }

// passingKeys returns the keys that for now stand for other command lines than they usually do.
func (m *Model) passingKeys() map[string]string {
	switch at := m.sight; {
	case m.mode != stepping:
	case at.asking():
		return map[string]string{"y": "right", "n": "wrong", "s": "skip", "esc": "hunt stop"}
	case m.display.Active == layout.Calls:
		return map[string]string{"O": "row start", "o": "row end", "f": "row only"}
	case m.display.Active == layout.Trail && at.trail != nil && at.trail.Here >= 0:
		operands := map[string]string{}
		for i := range at.trail.Operands {
			operands[fmt.Sprint(i+1)] = fmt.Sprint("why ", i+1)
		}
		return operands
	}
	return nil
}

// findingHints returns the footer for the moments at which a fault is being looked for, or
// is likely to be. At any other it returns nil.
func (m *Model) findingHints() []hint {
	calls, hunt, why, back := hint{"pane 9", "calls"}, hint{"hunt", "hunt"}, hint{"why-this", "why"}, hint{"back", "back"}
	switch at, active := m.sight, m.display.Active; {
	case at.View != engine.Evaluation:
	case at.asking():
		hints := []hint{{"right", "right"}, {"wrong", "wrong"}, {"skip", "skip"}}
		if at.hunt.Number > 1 {
			hints = append(hints, hint{"undo", "take back"})
		}
		return append(hints, hint{"hunt stop", "stop"}, calls)
	case active == layout.Calls:
		only := map[bool]string{true: "filter", false: "all"}[m.callTree().Only == ""]
		return []hint{{"down", "select"}, {"select", "unfold"}, {"row start", "start"}, {"row end", "end"}, {"row only", only}, {"pane 9", "close"}, hunt, {"zoom", "zoom"}}
	case active == layout.Trail:
		return []hint{{"why-this", "further"}, {"up", "earlier stop"}, {"down", "later"}, {"step", "step"}, {"release", "done"}}
	case active != layout.Source:
	case at.hunting():
		return []hint{{"hunt", "back to the question"}, {"step", "step"}, back, {"next", "over"}, calls}
	case at.hunt != nil && at.hunt.Here:
		return []hint{{"edit", "edit"}, back, {"step", "step"}, {"undo", "take back"}, why, calls}
	case at.Limit != nil:
		return []hint{calls, back, {"edit", "edit"}, {"start", "start"}}
	case at.Mode == "done" && at.Raised:
		return []hint{{"origin", "back to the raise"}, why, calls, hunt, back, {"edit", "edit"}}
	case at.Mode == "done" && m.sight.Step > 0:
		return []hint{calls, {"hunt", "hunt the bug"}, why, back, {"start", "start"}, {"edit", "edit"}}
	case at.Outside:
		return []hint{why, calls, {"origin", "go in"}, {"handler", "handler"}, {"step", "step"}, back}
	}
	return nil
}

// finds carries out a line that is one of the engine's commands, if the screen has more to do
// than show its reply.
func (m *Model) finds(name, line string) bool {
	switch row, chosen := m.selectedCall(); {
	case m.sight.View != engine.Evaluation:
		return false
	case name == "calls":
		m.display.View, m.display.Roomy = engine.Evaluation, m.roomy()
		_ = m.display.Choose("calls") // this view has it
		m.perform(func(ctx context.Context, d *engine.Debugger) (string, error) {
			_, err := d.Execute(ctx, line)
			return "", err
		})
	case line == "hunt" && chosen && m.lists[layout.Calls].Free && !m.sight.hunting():
		m.perform(func(ctx context.Context, d *engine.Debugger) (string, error) { return d.HuntWithin(ctx, row) })
	case name == "why" || name == "trail" && line != name:
		if m.display.Trail = true; m.display.Active == layout.Source {
			m.display.Active = layout.Trail
		}
		return false
	default:
		return false
	}
	return true
}

func (m *Model) trail() pane.Pane {
	if m.sight.trail == nil {
		return pane.Message("There is no trail here.")
	}
	return pane.Trail(*m.sight.trail)
}

func fetchCalls(ctx context.Context, r request) (pane.Pane, error) {
	tree, err := r.debugger.Calls(ctx)
	return pane.Calls(tree), err
}

func (m *Model) callTree() pane.Calls {
	tree, _ := m.sight.detail.(pane.Calls)
	return tree
}

// selectedCall returns the selected row of the call tree, if that is the active pane.
func (m *Model) selectedCall() (engine.CallRow, bool) {
	tree, row := m.callTree(), m.lists[layout.Calls].Selected
	if !m.lists[layout.Calls].Free {
		row = tree.Nearest
	}
	if m.display.Active != layout.Calls || m.hidden || row >= len(tree.Rows) {
		return engine.CallRow{}, false
	}
	return tree.Rows[row], true
}

func (m *Model) unfoldCall() { _ = m.useCall("") } // with no row there is nothing to unfold

// useCall does something with the selected call, and keeps that selected.
func (m *Model) useCall(what string) error {
	row, chosen := m.selectedCall()
	switch {
	case !slices.Contains([]string{"", "start", "end", "only"}, what):
		return errors.New("write `row start`, `row end` or `row only`")
	case !chosen && what == "only" && m.callTree().Only != "":
		m.execute("calls")
		return nil
	case !chosen:
		return errors.New("no call is selected; `9` opens the calls")
	}
	m.performThen(func(ctx context.Context, d *engine.Debugger) (string, error) {
		switch what {
		case "":
			d.ToggleCall(row)
		case "only":
			d.FilterCalls(row)
		default:
			return d.GoToCall(ctx, row, what == "end")
		}
		return "", nil
	}, func(m *Model) {
		rows, list := m.callTree().Rows, &m.lists[layout.Calls]
		if i := slices.IndexFunc(rows, func(r engine.CallRow) bool { return r.Number == row.Number }); i >= 0 {
			last := i
			for what == "" && last+1 < len(rows) && rows[last+1].Indent > rows[i].Indent {
				last++
			}
			list.Selected, list.Free = i, true
			list.Show(last)
			list.Show(i)
		}
	})
	return nil
}

// drawFinding draws the trail at the foot of a region, if it is shown, and returns the rest. If the
// call tree is open, which needs height more than width, it lays out the rest too.
func (m *Model) drawFinding(r canvas.Region) (rest canvas.Region, done bool) {
	if t := m.sight.trail; t != nil {
		var strip canvas.Region
		strip, r = r.Bottom(min(len(t.Stops), max(2, r.H/4)) + 2)
		m.drawPane(layout.Trail, strip)
	}
	if m.display.Detail(m.sight.View) != layout.Calls || m.width < 76 {
		return r, false
	}
	left, right := r.Left(min(m.sourceWidth(r.W), r.W*42/100))
	if m.drawPane(layout.Calls, right); m.roomy() {
		var below canvas.Region
		left, below = left.Top(m.sourceHeight(left.H, left.H*2/5))
		other := layout.Environment
		if active := m.display.Active; active != layout.Source && active != layout.Calls && active != layout.Trail {
			other = active
		}
		m.drawPane(other, below)
	}
	m.drawPane(layout.Source, left)
	return r, true
}

// huntTitle heads the question of a hunt, or its finding.
func (f finding) huntTitle() string {
	switch h := f.hunt; {
	case h.Over:
		return "Found"
	case h.Suspects == 1:
		return fmt.Sprintf("Question %d, about the last suspect", h.Number)
	default:
		return fmt.Sprintf("Question %d, with %s calls under suspicion", h.Number, widget.Grouped(h.Suspects))
	}
}

// callsInBrief lists the calls that were under way when a raise began, innermost first.
func (f finding) callsInBrief() canvas.Text {
	var texts []string
	for _, c := range f.underWay {
		if c.Omitted > 0 {
			c.Text = widget.Grouped(c.Omitted) + " more"
		}
		texts = append(texts, c.Text)
	}
	if texts == nil {
		return nil
	}
	line := widget.Muted("in ").Add(texts[0], theme.Strong(theme.Bad))
	if len(texts) > 1 {
		line = append(line, widget.Muted(" ‹ "+strings.Join(texts[1:], " ‹ "))...)
	}
	return line
}
