package engine

import (
	"context"

	"backstep/engine/internal/breakpoint"
	"backstep/engine/internal/derive"
	"backstep/engine/internal/inspect"
	"backstep/engine/internal/locate"
	"backstep/engine/internal/query"
	"backstep/engine/internal/replay"
	"backstep/engine/internal/term"
)

// What a Debugger shows of its parts, which are packages under internal.

type (
	// A Breakpoint is a reason for `continue` to stop, in either direction.
	Breakpoint = breakpoint.Breakpoint
	// A Location is where a breakpoint stops: on a line, in a function, or at raises.
	Location = locate.Location
	// Raises says which raises a breakpoint stops at.
	Raises = locate.Raises
	// A Watch is an expression that is evaluated again after each move.
	Watch = query.Watch
	// An Outline is the environment at the position. It is valid until the next command.
	Outline = inspect.Outline
	// An Item is a row of the environment.
	Item = inspect.Item
	// A Reduction is a term of the reduction sequence, and the step that led to it.
	Reduction = replay.Reduction
)

// The choices of raises.
const (
	NoRaises       = locate.NoRaises
	AllRaises      = locate.AllRaises
	UncaughtRaises = locate.UncaughtRaises
)

// A Term is the whole state as one program, with one part marked.
type Term = term.Term

// A Growth is the derivation as far as the position, and its current rule.
type Growth = derive.Follower

// A JudgementRow is a line of a Growth's outline.
type JudgementRow = derive.Row

// A Rule is one rule, whole, as the position is using it.
type Rule = derive.Rule

// A RuleLine is a premise or the conclusion of a Rule.
type RuleLine = derive.Line

// A JudgementState is how far a judgement has got.
type JudgementState = derive.State

// The states.
const (
	JudgementPending  = derive.Pending
	JudgementOpen     = derive.Open
	JudgementCurrent  = derive.Current
	JudgementFinished = derive.Finished
	JudgementRaised   = derive.Raised
	JudgementOmitted  = derive.Omitted
)

// Breakpoints returns the breakpoints, oldest first.
func (d *Debugger) Breakpoints() []*Breakpoint { return d.breakpoints.List() }

// Watches returns the watches, with their values at the position.
func (d *Debugger) Watches() []Watch { return d.watches }

// Reductions returns up to count of the latest terms, of about size characters,
// oldest first. The last is the state at the position, with its control marked. In
// the others the mark is on the redex that led to the next.
func (d *Debugger) Reductions(ctx context.Context, count, size int) []Reduction {
	return d.run.Replays.Reductions(ctx, count, size)
}

// OpenPrelude says whether the derivation always shows the inside of prelude calls.
func (d *Debugger) OpenPrelude(open bool) { d.openPrelude = open }

// Derivation follows the run up to the position. A call into the prelude is one leaf,
// except while that has called back into the user's code.
func (d *Debugger) Derivation(ctx context.Context) (*Growth, error) {
	return d.run.Replays.Derivation(ctx, d.openPrelude)
}
