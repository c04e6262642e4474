package explain

import (
	"iter"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// A Call is a function call that has not returned, or a run of them left out.
type Call struct {
	Text    string      // the function and its arguments: `sum 3`
	Site    syntax.Span // where it was called
	Omitted int         // if not 0, this stands for so many calls
}

// An activation is a running function.
type activation struct {
	function *machine.Node
	scope    *machine.Scope
	env      *machine.Env
	site     *machine.Node
}

// activations yields the running functions, innermost first. Of the prelude's it
// yields only the one nearest to each call from the user's code.
func activations(s *machine.State) iter.Seq[activation] {
	return func(yield func(activation) bool) {
		current, own := activation{s.Focus.Within, s.Focus.Scope, s.Env, s.Site}, s.Focus.Nesting
		for _, f := range s.Stack.From(0) {
			if own > 0 {
				own--
				continue
			}
			next := activation{f.Node.Within, f.Scope(), f.Env, f.Site}
			helper := f.Node.InPrelude && f.Site == current.site
			if current.function != nil && !helper && !yield(current) {
				return
			}
			current, own = next, f.Node.Nesting
		}
		if current.function != nil {
			yield(current)
		}
	}
}

// Calls lists the calls under way in a state, innermost first. Of a long list it
// keeps the two ends. Calls that ended in a tail call have left no trace.
func (x *Explainer) Calls(s *machine.State) []Call {
	const ends = 4
	var first, last []activation
	omitted := 0
	for a := range activations(s) {
		switch {
		case len(first) < ends:
			first = append(first, a)
		case len(last) < ends:
			last = append(last, a)
		default:
			copy(last, last[1:])
			last[ends-1] = a
			omitted++
		}
	}
	var calls []Call
	for i, a := range slices.Concat(first, last) {
		if i == ends && omitted > 0 {
			calls = append(calls, Call{Omitted: omitted})
		}
		calls = append(calls, Call{Text: x.call(a), Site: a.site.Span()})
	}
	return calls
}

func (x *Explainer) call(a activation) string {
	function := a.function
	name := "(" + function.Span().Brief(valueRoom) + ")"
	if function.Name != "" {
		name = syntax.AsOperand(function.Name)
	}
	words := make([]string, len(function.Params)+1)
	words[0] = name
	env := a.env.Drop(a.scope.Len() - function.ClosureSize() - len(function.Params))
	for i, param := range slices.Backward(function.Params) {
		var t *infer.Type
		if param.Kind == syntax.NamePattern {
			t = x.Types.TypeOfName(param.Source)
		}
		words[i+1], env = bracketed(machine.Describe(x.Language, env.Value, t, valueRoom)), env.Next
	}
	return strings.Join(words, " ")
}
