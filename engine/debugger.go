package engine

import (
	"context"
	"errors"
	"sync/atomic"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/timeline"
	"backstep/infer"
)

// A View is one of the two things that a debugger steps through.
type View uint8

// The views.
const (
	Evaluation View = iota
	Types
)

func (v View) String() string { return [...]string{"evaluation", "types"}[v] }

// A Debugger is a position in a program's evaluation and one in its type
// inference, with the breakpoints, watches and marks that go with them. Only
// Progress may be called while another method runs.
type Debugger struct {
	program *Program
	options Options
	view    View

	// The evaluation. All of this is nil if the program is ill-typed.
	code     *machine.Program
	timeline *timeline.Timeline
	x        *explain.Explainer
	over     *overview
	frame    int // the selected frame, from 1; 0 for the focus
	raise    *raiseReport
	resume   move // the move that waits for a line of input

	inference *infer.Trace // recorded when it is first needed
	typeStep  int

	breakpoints breakpoints
	watches     []Watch
	marks       map[string]bookmark
	undo        []bookmark
	parked      whereabouts // of the last version that ran, while this one is ill-typed
	inspector   inspector
	classroom   classroom

	replayed atomic.Int64 // progress of a replay that is not the timeline's
}

// A bookmark is a position to come back to.
type bookmark struct {
	view View
	step int
	over *overview // without its environment, which would keep data alive
}

// A move changes the position, and says in a few words how that went, if the
// position itself does not.
type move func(context.Context) (string, error)

// NewDebugger opens a program that parses, at step 0. If it is ill-typed, it opens
// in the Types view at the step that fails.
func NewDebugger(p *Program, options Options) *Debugger {
	d := &Debugger{program: p, options: options, marks: map[string]bookmark{}}
	if p.Types == nil {
		d.view, d.typeStep = Types, d.Inference().Last()
		return d
	}
	m := p.start(options)
	d.code, d.x, d.timeline = m.Program, p.explainer(), timeline.New(m, options.MaxSteps)
	if options.ReadLine != nil {
		d.timeline.ReadLine = func() (string, bool) { return options.ReadLine(), true }
	}
	d.timeline.Scout()
	return d
}

// Program returns the program being debugged.
func (d *Debugger) Program() *Program { return d.program }

// View returns the view that moves apply to.
func (d *Debugger) View() View { return d.view }

// Inference returns the record of the program's type inference.
func (d *Debugger) Inference() *infer.Trace {
	if d.inference == nil {
		d.inference = infer.Record(d.program.Language, d.program.Tree)
	}
	return d.inference
}

// Progress returns the step that a command under way has got to.
func (d *Debugger) Progress() int {
	if step := d.replayed.Load(); step > 0 || d.timeline == nil {
		return int(step)
	}
	return d.timeline.Progress()
}

var errIllTyped = errors.New("the program has a type error, so it does not run")

func (d *Debugger) state() *machine.State { return d.timeline.State() }

func (d *Debugger) here() bookmark {
	if d.view == Types {
		return bookmark{Types, d.typeStep, nil}
	}
	b := bookmark{view: Evaluation, step: d.state().Steps}
	if d.over != nil {
		b.over = &overview{node: d.over.node, step: d.over.step, begins: d.over.begins, find: d.over.find}
	}
	return b
}

// travel makes a move, and remembers for `undo` where it started.
func (d *Debugger) travel(ctx context.Context, m move) (string, error) {
	const undoable = 1000
	from := d.here()
	note, err := d.makeMove(ctx, m)
	if to := d.here(); to.view != from.view || to.step != from.step {
		d.undo = append(d.undo[max(0, len(d.undo)-undoable):], from)
	}
	return note, err
}

func (d *Debugger) makeMove(ctx context.Context, m move) (string, error) {
	defer d.replayed.Store(0)
	from, over, waiting := d.here(), d.over, d.resume
	d.resume, d.breakpoints.interrupt = nil, ctx
	note, err := m(ctx)
	if err != nil || d.view == Types {
		d.resume = waiting
		return note, err
	}
	if d.over == over && (d.state().Steps != from.step || from.view == Types) {
		d.over = nil
	}
	d.frame = 0
	d.refresh(ctx)
	return note, nil
}

// refresh works out what is shown about a new position, where that takes a replay
// or an evaluation.
func (d *Debugger) refresh(ctx context.Context) {
	ctx = context.WithoutCancel(ctx)
	d.reportRaise(ctx)
	d.updateWatches(ctx)
}

// goTo is the move to a bookmark.
func (d *Debugger) goTo(b bookmark) move {
	return func(ctx context.Context) (string, error) {
		if b.view == Evaluation && d.timeline == nil {
			return "", errIllTyped
		}
		if d.view = b.view; b.view == Types {
			return d.seekType(b.step), nil
		}
		note, err := d.seek(b.step)(ctx)
		if d.state().Steps == b.step {
			if d.over = nil; b.over != nil {
				m := d.timeline.Replica(context.WithoutCancel(ctx), b.over.step)
				d.over = newOverview(b.over.node, &m.State, b.over.find)
			}
		}
		return note, err
	}
}
