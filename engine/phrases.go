package engine

import (
	"context"
	"io"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// What is particular to a language whose files are rows of phrases.

// HasValue reports whether a program that parses ends in an expression, and not in a definition.
func (p *Program) HasValue() bool {
	_, ended := p.lastPhrase().(*syntax.End)
	return !ended
}

func (p *Program) lastPhrase() syntax.Expr {
	e := p.Tree
	for syntax.IsPhrase(e) {
		e = rest(e)
	}
	return e
}

// Invitation returns the start of a call to suggest, such as "rev …", for a well-typed
// file that ends in a definition. For any other it returns "".
func (p *Program) Invitation() string {
	if p.Types == nil || p.HasValue() {
		return ""
	}
	example := ""
	for _, v := range p.Types.Values() {
		if kind, _, known := v.Type.Shape(); known && kind == syntax.FunctionType {
			example = syntax.AsOperand(v.Name) + " …"
		}
	}
	if example == "" && slices.ContainsFunc(p.Types.Signature(), func(item string) bool { return strings.Contains(item, "->") }) {
		return "…" // its functions are all in modules
	}
	return example
}

// RunPhrases is Run, and shows the answer to each phrase, after that phrase's output.
// It stops at the first error that show returns.
func RunPhrases(ctx context.Context, p *Program, options Options, output io.Writer, show func(answer string) error) (Outcome, error) {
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
	return syntax.IsPhrase(phrase) && syntax.Unwrapped(rest(phrase)) == focus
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

func signatureText(d *Debugger) string {
	switch p := d.program; {
	case p.Types == nil:
		return "The program has a type error, so it has no signature."
	case !p.Language.Phrases:
		return p.Type()
	default:
		return linesOr(p.Types.Signature(), "The file defines nothing.")
	}
}

func warningsText(d *Debugger) string {
	var texts []string
	if d.program.Types != nil {
		for _, warning := range d.program.Warnings() {
			texts = append(texts, strings.TrimSuffix(warning.Render(), "\n"))
		}
	}
	return linesOr(texts, "There are no warnings.")
}
