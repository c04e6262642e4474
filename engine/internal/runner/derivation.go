package runner

import (
	"context"
	"errors"
	"fmt"
	"io"

	"backstep/engine/internal/derive"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/program"
	"backstep/infer"
	"backstep/syntax"
)

// MaxJudgements bounds a derivation. That many already fill hundreds of pages.
const MaxJudgements = 10_000

// DeriveOptions say how much of a derivation to build.
type DeriveOptions struct {
	Depth       int  // the number of levels to show; 0 for all
	OpenPrelude bool // derive calls into the prelude, which are otherwise leaves
	Run         Options
}

func (o DeriveOptions) bounds() derive.Options {
	return derive.Options{Depth: o.Depth, OpenPrelude: o.OpenPrelude, MaxNodes: MaxJudgements, MaxSteps: o.Run.MaxSteps}
}

// DeriveEvaluation runs a well-typed program and returns its big-step derivation. If
// that concludes that it raises, the error is the *syntax.Diagnostic that Run gives.
// Any other error, a limit's or the context's, comes with no derivation.
func DeriveEvaluation(ctx context.Context, p *program.Program, options DeriveOptions) (*derive.Derivation, error) {
	m := Start(p, options.Run, options.Run.newLog())
	d, err := derive.Whole(ctx, m, p.Types, options.bounds())
	if err != nil || m.Raise.Cause == machine.NoCause {
		return d, refuseHuge(p, err, options)
	}
	outcome, err := newRunner(p, options.Run, m.Log.Again(), io.Discard).run(ctx, machine.Goal{})
	if err != nil {
		return nil, err
	}
	return d, outcome.Problem
}

// DeriveTypes returns the typing derivation of a program that parses. The error is
// a *syntax.Diagnostic, for a type error or a limit.
func DeriveTypes(p *program.Program, options DeriveOptions) (*derive.Derivation, error) {
	trace := infer.Record(p.Language, p.Tree)
	if problem := trace.Error(); problem != nil {
		return nil, problem
	}
	d, err := derive.Typing(p.Language, trace.Derivation(), options.bounds())
	return d, refuseHuge(p, err, options)
}

// refuseHuge puts derive.ErrTooLarge in a user's words.
func refuseHuge(p *program.Program, err error, options DeriveOptions) error {
	if !errors.Is(err, derive.ErrTooLarge) {
		return err
	}
	hint := "show only its first levels, with `--depth 4` for example, and add `--max-steps` if the program may never end"
	if options.Depth > 0 {
		hint = fmt.Sprintf("show fewer levels, with a `--depth` below %d", options.Depth)
	}
	return &syntax.Diagnostic{Kind: syntax.LimitError, Span: p.Tree.At().Span, Hint: hint,
		Message: fmt.Sprintf("derivation size limit: the tree has more than %d judgements", MaxJudgements)}
}
