package engine

import (
	"context"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/program"
	"backstep/engine/internal/runner"
)

// Reload returns a debugger for a new version of the program, which must parse. It
// has this one's call, input, watches and marks, and its breakpoints on the same code.
//
// It is at the end if this one is, and at the same step if the same code is in focus
// there. Otherwise it is at the same visit to the code in focus, or near it, and if that
// Code is gone, at the start.
func (d *Debugger) Reload(ctx context.Context, p *Program) (fresh *Debugger, keptPlace bool) {
	was := whereaboutsOf(d)
	if call := d.program.Call(); call != nil && p.Call() == nil {
		p = program.StillCalling(p, call.Text)
	}
	fresh = d.successor(p, was.Log)
	for name, mark := range d.marks {
		fresh.marks[name] = bookmark{view: mark.view, step: mark.step}
	}
	if p.Types == nil {
		fresh.parked = was
		return fresh, false
	}

	run := fresh.run
	_, _ = fresh.makeTrip(ctx, fresh.toCall()) // none of these moves can fail
	now := runner.Rehearsal{Program: p, Options: d.options, Log: was.Log, Step: was.Step}
	result := now.Result(ctx)
	fresh.resultChange = runner.CompareResults(was.Result(ctx), result)

	step, finish, keptPlace := findAgain(ctx, fresh, was, now, result)
	if !keptPlace {
		step = fresh.callStart
	}
	_, _ = fresh.makeTrip(ctx, trip{Evaluation, run.Seek(step)})
	if keptPlace = keptPlace && run.Step() == step; keptPlace && finish {
		_, _ = fresh.makeTrip(ctx, trip{Evaluation, run.Next(true)})
	}
	if fresh.view = was.view; was.view == Types {
		fresh.typing.Set(was.typeStep)
	}
	return fresh, keptPlace
}

// successor returns a debugger for a program like this one's, with its watches and
// breakpoints. It has the input of a log, if that is not nil.
func (d *Debugger) successor(p *Program, log *machine.Log) *Debugger {
	fresh := newDebugger(p, d.options, log.Again())
	fresh.watches, fresh.inspector.Open, fresh.openPrelude = slices.Clone(d.watches), d.inspector.Open, d.openPrelude
	fresh.fixes = d.fixes
	fresh.breakpoints.Inherit(d.breakpoints)
	return fresh
}

// ResultChange says, in a sentence, what the program's result was before the Reload that
// made this debugger, and what it is now. It is "" if a short run does not tell.
func (d *Debugger) ResultChange() string { return d.resultChange }

// whereabouts are what it takes to find a position again in another version.
type whereabouts struct {
	runner.Rehearsal // of the old version, which has no program if none has ever run
	view             View
	typeStep         int

	mode     machine.Mode
	focus    *machine.Node
	user     *machine.Node // the focus, or the call that led into the prelude
	depth    int
	finished bool // the user has then gone over the focus, with `next`
}

func whereaboutsOf(d *Debugger) whereabouts {
	if d.run == nil {
		return d.parked
	}
	s := d.run.State()
	w := whereabouts{Rehearsal: runner.Rehearsal{Program: d.program, Options: d.options, Log: d.run.Timeline.Log(), Step: s.Steps},
		view: d.view, typeStep: d.typing.Step(), mode: s.Mode, focus: s.Focus, user: s.UserNode(), depth: s.Stack.Len()}
	if over := d.run.Finished(); over != nil && over.Begins {
		w.Step, w.mode, w.focus, w.user, w.finished = over.Step, machine.Evaluating, over.Node, d.run.Over.Node, true
	}
	return w
}

// findAgain returns the step of a fresh debugger that is most like an old position, and
// whether to go on from there over the expression in focus.
func findAgain(ctx context.Context, fresh *Debugger, was whereabouts, now runner.Rehearsal, result runner.Result) (step int, finish, found bool) {
	switch {
	case was.Program == nil:
		return 0, false, false
	case was.mode == machine.Done && result.Known:
		return result.Steps, false, true
	}
	const excerpt = 30
	fresh.run.Timeline.Seek(ctx, was.Step)
	s := fresh.run.State()
	if s.Steps == was.Step && s.Mode == was.mode && s.Focus.Span().Brief(excerpt) == was.focus.Span().Brief(excerpt) {
		return was.Step, was.finished, true
	}
	if was.Step == 0 || was.mode == machine.Done {
		return 0, false, false
	}

	// If the focus is now reached fewer times, what is around it may still be reached as often.
	nearest, before, after := 0, program.Code(was.Program), program.Code(fresh.program)
	for _, n := range surroundings(was.user) {
		e := after.Counterpart(before, n.Expr)
		if e == nil {
			continue
		}
		wanted := was.VisitUnderWay(ctx, n.Expr, was.depth)
		if wanted.Call != nil {
			wanted.Call = after.Counterpart(before, wanted.Call)
		}
		step, exact := now.StepOfVisit(ctx, e, wanted)
		if exact {
			hadEnded := was.finished || was.mode != machine.Evaluating && !was.focus.InPrelude
			return step, n == was.user && hadEnded && result.Known, true
		}
		if nearest == 0 {
			nearest = step
		}
	}
	return nearest, false, nearest > 0
}

// surroundings returns a node, its parent, and the body of its function, without repeats.
func surroundings(n *machine.Node) []*machine.Node {
	nodes := []*machine.Node{n}
	if n.Parent != nil && n.Parent != n.Within {
		nodes = append(nodes, n.Parent)
	}
	if n.Within != nil {
		nodes = append(nodes, n.Within.Body())
	}
	return slices.Compact(nodes)
}
