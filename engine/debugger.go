package engine

import (
	"context"
	"errors"
	"sync/atomic"

	"backstep/engine/internal/breakpoint"
	"backstep/engine/internal/calls"
	"backstep/engine/internal/cells"
	"backstep/engine/internal/explain"
	"backstep/engine/internal/inspect"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/engine/internal/position"
	"backstep/engine/internal/program"
	"backstep/engine/internal/query"
	"backstep/engine/internal/replay"
	"backstep/engine/internal/runner"
	"backstep/engine/internal/timeline"
	"backstep/infer"
	"backstep/syntax"
)

// A View is one of the two things that a debugger steps through.
type View = position.View

// The views.
const (
	Evaluation = position.Evaluation
	Types      = position.Types
)

// A Debugger is a position in a program's evaluation and one in its type
// inference, with the breakpoints, watches and marks that go with them. Only
// Progress may be called while another method runs.
type Debugger struct {
	version
	fixes   []madeFix                       // the latest last
	replays atomic.Pointer[replay.Replayer] // for Progress

	beforeCall runner.Rehearsal // where the file was, without a call
	printed    string
}

// A version is all that a debugger has for one program. The command `call` replaces it.
type version struct {
	program *Program
	options Options
	x       *explain.Explainer

	view   View
	run    *move.Evaluation // nil if the program is ill-typed
	typing *move.Inference

	queries     *query.Evaluator
	inspector   *inspect.Inspector
	surveyor    cells.Surveyor
	breakpoints *breakpoint.Set
	watches     []Watch
	openPrelude bool
	turned      map[turnedRow]bool
	marks       map[string]bookmark
	undo        []undoable
	calls       *calls.Tree
	outline     *calls.Outline
	inquiry     inquiry
	parked      whereabouts // of the last version that ran, while this one is ill-typed

	limit        *syntax.Diagnostic // that ends the run, once it has been met
	callStart    int                // the step at which the program's call begins, once that is known
	resultChange string
}

// NewDebugger opens a program that parses, at step 0. If it is ill-typed, it opens
// in the Types view at the step that fails.
func NewDebugger(p *Program, options Options) *Debugger {
	return newDebugger(p, options, &machine.Log{})
}

func newDebugger(p *Program, options Options, log *machine.Log) *Debugger {
	d := new(Debugger)
	d.version = version{program: p, options: options, x: program.Explainer(p), marks: map[string]bookmark{},
		typing:    &move.Inference{Language: p.Language, Tree: p.Tree, Record: p.Inference, Equations: p.IsEquations()},
		turned:    map[turnedRow]bool{},
		queries:   &query.Evaluator{Language: p.Language, Tree: p.Tree, Types: p.Types},
		inspector: &inspect.Inspector{Types: p.Types, Open: inspect.Folds{}}}
	if p.Types == nil {
		d.view, d.breakpoints = Types, breakpoint.NewSet(program.Code(p), d.queries, nil)
		if !p.IsEquations() {
			d.typing.Set(d.Inference().Last())
		}
		return d
	}
	m := runner.Start(p, options, log)
	t := timeline.New(m, options.MaxSteps)
	t.More = runner.Input(options)
	t.Scout()
	d.run = &move.Evaluation{Timeline: t, Replays: replay.New(t, m.Program, d.x), Last: program.LastNode(p, m.Program)}
	d.replays.Store(d.run.Replays)
	d.run.Replays.Restart = func() *machine.Machine { return runner.Start(p, options, log) }
	d.calls = calls.New(t, d.x)
	d.outline = calls.NewOutline(d.calls)
	d.queries.Program, d.inspector.Program = m.Program, m.Program
	d.breakpoints = breakpoint.NewSet(program.Code(p), d.queries, d.run.Replays)
	d.breakpoints.Here, d.inspector.State = d.run.Site, t.State
	return d
}

// Program returns the program being debugged.
func (d *Debugger) Program() *Program { return d.program }

// Printed returns what the expression of the last command wrote, if that was `print`.
func (d *Debugger) Printed() string { return d.printed }

// View returns the view that moves apply to.
func (d *Debugger) View() View { return d.view }

// Inference returns the record of the program's type inference.
func (d *Debugger) Inference() *infer.Trace { return d.typing.Trace() }

// Progress returns the step that a command under way has got to.
func (d *Debugger) Progress() int {
	if replays := d.replays.Load(); replays != nil {
		return replays.Progress()
	}
	return 0
}

// errNoRun says why there is no evaluation.
func (d *Debugger) errNoRun() error {
	if d.program.IsEquations() {
		return errors.New("these are equations between types, so there is nothing to run")
	}
	return errors.New("the program has a type error, so it does not run")
}

// moves returns the position in the current view.
func (d *Debugger) moves() move.View {
	if d.view == Types {
		return d.typing
	}
	return d.run
}

// A bookmark is a position to come back to.
type bookmark struct {
	view View
	step int
	over *replay.Site
}

func (d *Debugger) here() bookmark {
	b := bookmark{view: d.view, step: d.moves().Step()}
	if d.view == Evaluation && d.run.Over != nil {
		b.over = d.run.Over.Forget()
	}
	return b
}

// An inquiry is what the user has found out so far about a wrong result. Its parts never change.
type inquiry struct {
	trail    *trail
	hunt     *calls.Hunt
	huntStep int           // that the hunt has led to
	culprit  *machine.Node // the code in focus there
}

// An undoable is all that `undo` brings back.
type undoable struct {
	bookmark
	inquiry inquiry
}

// A trip is a move in one of the views.
type trip struct {
	view View
	move move.Move
}

// goTo is the trip to a bookmark. The Evaluation view of an ill-typed program has none.
func (d *Debugger) goTo(b bookmark) (trip, error) {
	switch {
	case b.view == Types:
		return trip{Types, d.typing.Seek(b.step)}, nil
	case d.run == nil:
		return trip{}, d.errNoRun()
	}
	return trip{Evaluation, d.run.Return(b.step, b.over)}, nil
}

// travel makes a trip, and remembers for `undo` where it started.
func (d *Debugger) travel(ctx context.Context, t trip) (string, error) {
	const kept = 1000
	from := undoable{d.here(), d.inquiry}
	note, err := d.makeTrip(ctx, t)
	if to := d.here(); to.view != from.view || to.step != from.step || d.inquiry != from.inquiry {
		d.undo = append(d.undo[max(0, len(d.undo)-kept):], from)
	}
	return note, err
}

func (d *Debugger) makeTrip(ctx context.Context, t trip) (string, error) {
	if d.view = t.view; t.view == Types {
		return t.move(ctx)
	}
	note, err := d.run.Make(ctx, t.move)
	if err == nil {
		d.updateWatches(context.WithoutCancel(ctx))
	}
	return note, err
}

func (d *Debugger) updateWatches(ctx context.Context) {
	for i, w := range d.watches {
		at := d.run.Site()
		d.watches[i] = d.queries.Update(ctx, w, at.Node, at.Env, &d.run.State().Store)
	}
}

// Marks returns the marked steps of the current view.
func (d *Debugger) Marks() []int {
	var steps []int
	for _, b := range d.marks {
		if b.view == d.view {
			steps = append(steps, b.step)
		}
	}
	return steps
}
