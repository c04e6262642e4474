package engine

import (
	"context"
	"slices"

	"backstep/engine/internal/machine"
)

// Reload returns a debugger for a new version of the program, which must parse. It
// has this one's input, watches and marks, and its breakpoints on the same code. It
// is at the same step if the same code is in focus there, and otherwise at the start.
func (d *Debugger) Reload(ctx context.Context, p *Program) (fresh *Debugger, keptPlace bool) {
	fresh = NewDebugger(p, d.options)
	fresh.watches, fresh.inspector.Open = slices.Clone(d.watches), d.inspector.Open
	fresh.openPrelude = d.openPrelude
	for name, mark := range d.marks {
		fresh.marks[name] = bookmark{view: mark.view, step: mark.step}
	}
	fresh.breakpoints.Inherit(d.breakpoints)
	was := d.whereabouts()
	if p.Types == nil {
		fresh.parked = was
		return fresh, false
	}

	fresh.run.Timeline.Log().Input = slices.Clone(was.input)
	fresh.run.Timeline.Scout()
	fresh.run.Timeline.Seek(ctx, was.step)
	now := fresh.whereabouts()
	switch keptPlace = now.step == was.step && now.focus == was.focus; {
	case keptPlace && was.finished:
		_, _ = fresh.run.Make(ctx, fresh.run.Next(true)) // which cannot fail
	case !keptPlace && ctx.Err() == nil:
		fresh.run.Timeline.Seek(context.WithoutCancel(ctx), 0)
	}
	_, _ = fresh.makeTrip(ctx, trip{Evaluation, fresh.run.Seek(fresh.run.Step())})
	if fresh.view = was.view; was.view == Types {
		fresh.typing.Set(was.typeStep)
	}
	return fresh, keptPlace
}

// whereabouts are what it takes to find a position again in another version.
type whereabouts struct {
	view     View
	step     int
	focus    string
	finished bool // the user has then gone over the focus, with `next`
	input    []string
	typeStep int
}

func (d *Debugger) whereabouts() whereabouts {
	if d.run == nil {
		return d.parked
	}
	step, mode, focus := d.run.State().Steps, d.run.State().Mode, d.run.State().Focus
	finished := d.run.Over != nil && d.run.Over.Begins
	if finished {
		step, mode, focus = d.run.Over.Step, machine.Evaluating, d.run.Over.Node
	}
	return whereabouts{d.view, step, mode.String() + " " + focus.Span().Brief(30), finished, d.run.Timeline.Log().Input, d.typing.Step()}
}
