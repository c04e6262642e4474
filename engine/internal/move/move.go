// Package move has the debugger's moves. An Evaluation is a position in a run, and an
// Inference a position in the typing of the program. Start at the View interface, and
// then at evaluation.go, where each move stands beside its twin.
package move

import (
	"context"

	"backstep/engine/internal/breakpoint"
)

// A Move changes the position, and says in a few words how that went, if the
// position itself does not.
type Move func(context.Context) (string, error)

// A View has the moves that mean something in an evaluation and in an inference.
// Each goes either way.
type View interface {
	// Step returns the position.
	Step() int
	// Seek goes to a step, or to the end that is nearest to it.
	Seek(step int) Move
	// Reduce goes to where something is computed or learnt.
	Reduce(forward bool) Move
	// Next goes over the current expression.
	Next(forward bool) Move
	// Out goes to an end of the current call or rule.
	Out(forward bool) Move
	// Continue goes to a breakpoint.
	Continue(forward bool, breakpoints *breakpoint.Set) Move
}
