package runner

import (
	"context"
	"io"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/program"
	"backstep/infer"
	"backstep/syntax"
)

// RunPhrases is Run, and shows the answer to each phrase, after that phrase's output.
// It stops at the first error that show returns.
func RunPhrases(ctx context.Context, p *program.Program, options Options, output io.Writer, show func(answer string) error) (Outcome, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	r, phrases := newRunner(p, options, options.newLog(), output), p.Types.Phrases()
	var last machine.Value // to be given to a phrase
	answer := func(s *machine.State) {
		r.flush()
		for _, a := range phrases[0].Answers {
			if err := show(answerText(p.Language, a, last, s, p.Types.Inspect(after(phrases)))); err != nil {
				cancel(err)
			}
		}
		phrases = phrases[1:]
	}
	watch := func(s *machine.State, _ machine.Action) bool {
		if s.Mode == machine.Returning {
			last = s.Value
		}
		for s.Mode == machine.Evaluating && s.Stack.Len() == 0 && len(phrases) > 0 && isOver(phrases[0].Expr, s.Focus.Expr) {
			answer(s)
		}
		return false
	}
	watch(&r.m.State, machine.Blocked)
	outcome, err := r.run(ctx, machine.Goal{Depth: 1, Watch: watch})
	switch last = r.m.Value; {
	case err != nil:
	case outcome.Exception != "":
		err = show("Exception: " + outcome.Exception + ".")
	case outcome.Problem == nil && !outcome.Exited && len(phrases) > 0:
		answer(&r.m.State)
		err = context.Cause(ctx)
	}
	return outcome, err
}

// after returns the place just after the first of some phrases, or nil for the end.
func after(phrases []infer.Phrase) syntax.Expr {
	if len(phrases) < 2 {
		return nil
	}
	return phrases[1].Expr
}

// isOver reports whether a phrase, all before which are over, is so too when an expression comes into focus.
func isOver(phrase, focus syntax.Expr) bool {
	return syntax.IsPhrase(phrase) && syntax.Unwrapped(program.Rest(phrase)) == focus
}

func answerText(lang *syntax.Language, a infer.Answer, v machine.Value, s *machine.State, from *infer.Inspector) string {
	if a.Type == nil {
		return a.Text
	}
	if a.Pattern != nil {
		for name, bound := range s.Focus.Scope.Bindings(s.Env) {
			if name == a.Pattern {
				v = bound
				break
			}
		}
	}
	text, _ := s.Store.FormatSeen(lang, v, a.Type, from, machine.MaxPrinted)
	return a.Text + " = " + text
}
