package engine

import (
	"context"
	"io"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/runner"
)

// Running a program without a Debugger.

type (
	// Options say how to run a program. The zero Options have the default limits.
	Options = runner.Options
	// An Outcome is how a run ended.
	Outcome = runner.Outcome
	// A Call is a function call that has not returned.
	Call = explain.Call
	// A Step is one line of a trace.
	Step = runner.Step
	// DeriveOptions say how much of a derivation to build.
	DeriveOptions = runner.DeriveOptions
)

// The limits that hold unless Options change them.
var (
	DefaultMaxDepth  = machine.DefaultLimits.Depth
	DefaultMaxMemory = machine.DefaultLimits.Memory
)

// MaxJudgements bounds a derivation.
const MaxJudgements = runner.MaxJudgements

// Run runs a well-typed program to its end, with no history. Output goes to the
// writer, if there is one. The error is the writer's or the context's.
func Run(ctx context.Context, p *Program, options Options, output io.Writer) (Outcome, error) {
	return runner.Run(ctx, p, options, output)
}

// RunPhrases is Run, and shows the answer to each phrase, after that phrase's output.
// It stops at the first error that show returns.
func RunPhrases(ctx context.Context, p *Program, options Options, output io.Writer, show func(answer string) error) (Outcome, error) {
	return runner.RunPhrases(ctx, p, options, output, show)
}

// Trace runs a well-typed program and shows each step, starting with step 0. It
// stops at the first error that show returns.
func Trace(ctx context.Context, p *Program, options Options, show func(Step) error) (Outcome, error) {
	return runner.Trace(ctx, p, options, show)
}

// TraceTerms runs a well-typed program and shows it as a sequence of terms, each
// of about so many characters. What the prelude does is one reduction.
func TraceTerms(ctx context.Context, p *Program, options Options, size int, show func(Reduction) error) (Outcome, error) {
	return runner.TraceTerms(ctx, p, options, size, show)
}

// DeriveEvaluation runs a well-typed program and returns its big-step derivation. If
// that concludes that it raises, the error is the *syntax.Diagnostic that Run gives.
// Any other error, a limit's or the context's, comes with no derivation.
func DeriveEvaluation(ctx context.Context, p *Program, options DeriveOptions) (*Derivation, error) {
	return runner.DeriveEvaluation(ctx, p, options)
}

// DeriveTypes returns the typing derivation of a program that parses. The error is
// a *syntax.Diagnostic, for a type error or a limit.
func DeriveTypes(p *Program, options DeriveOptions) (*Derivation, error) {
	return runner.DeriveTypes(p, options)
}
