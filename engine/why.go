package engine

import (
	"context"
	"errors"
	"fmt"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
)

// whyName is the move back to the step that computed the value of a name.
func (d *Debugger) whyName(name string) (move, error) {
	index, err := d.indexOf(name)
	if err == nil {
		return d.why([]int{index}), nil
	}
	for _, definition := range d.code.Prelude {
		if definition.Name.Name == name {
			return nil, errFromPrelude
		}
	}
	return nil, err
}

var errFromPrelude = errors.New("that value is the prelude's, and was there before step 0")

// Why goes back to the step that computed the value in a row of the environment.
func (d *Debugger) Why(ctx context.Context, row int) (string, error) {
	outline := d.Environment()
	if row < 0 || row >= outline.Len() {
		return "", errors.New("no value is selected")
	}
	_, path := outline.root.find(row)
	if outline.root.at(path[0]).prelude {
		return "", errFromPrelude
	}
	return d.travel(ctx, d.why(path))
}

// why finds where the value at a path of the outline came from. It replays the
// steps before the position on a machine that stamps each value it computes, and
// reads the stamp. If there is none, the value is older than the replay, and it
// tries a longer one.
func (d *Debugger) why(path []int) move {
	at := d.site()
	return func(ctx context.Context) (string, error) {
		for length := 1024; ; length *= 8 {
			from := max(0, at.step-length)
			m := d.timeline.Replica(ctx, from)
			for m != nil && m.Steps < at.step && d.goesOn(ctx, m) {
				m.StepAndStamp()
			}
			if m == nil || m.Steps < at.step {
				return "Stopped.", nil
			}
			e := d.bindings(at.scope, at.find(&m.State)).at(path[0])
			for _, index := range path[1:] {
				e = d.parts(e, &indexedList{}).at(index)
			}
			if step, stamped := e.value.Stamp(); stamped {
				if stopped, err := d.seek(d.handedOver(ctx, step, at.step))(ctx); stopped != "" || err != nil {
					return stopped, err
				}
				d.over = nil
				d.showCall(ctx)
				return d.provenance(e), nil
			}
			if from == 0 {
				return "", errFromPrelude
			}
		}
	}
}

// provenance says what the value that the position has just made has to do with an entry.
func (d *Debugger) provenance(e entry) string {
	describe := func(v machine.Value, room int) string { return machine.Describe(d.program.Language, v, e.typ, room) }
	value, name := explain.Code(describe(e.value, 30)), explain.Code(e.name)
	if describe(e.value, printRoom) != describe(d.state().Value, printRoom) {
		return fmt.Sprintf("%s, the value of %s, was taken out of the value made here.", value, name)
	}
	return fmt.Sprintf("This is where %s, the value of %s, came from.", value, name)
}

// handedOver moves a step of the prelude on to where the call from the user's code
// returns, if that is before the latest step. To the user, that call made the value.
func (d *Debugger) handedOver(ctx context.Context, step, latest int) int {
	m := d.timeline.Replica(ctx, step)
	if m == nil || !m.Focus.InPrelude {
		return step
	}
	site := m.Site
	for ; m.Steps < latest && d.goesOn(ctx, m); m.Step() {
		if m.Site == site && leavesPrelude(&m.State) && m.Mode == machine.Returning {
			return m.Steps
		}
	}
	return step
}

// whyVariable is the move to the step of the inference that bound a type variable.
func (d *Debugger) whyVariable(name string) (move, error) {
	step, bound := d.Inference().BindingOf(name)
	if !bound {
		return nil, fmt.Errorf("no step binds %s; give a type variable of the substitution, such as `X1`", explain.Code(name))
	}
	return d.goTo(bookmark{view: Types, step: step}), nil
}
