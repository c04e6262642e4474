package explain

import (
	"iter"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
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
	direct   bool // it is known to be the function that the site called
}

// isAsCalled reports whether a function of the prelude is the one that its site called,
// with the same arguments. A recursive one may have gone on to others.
func (a activation) isAsCalled() bool {
	callee := a.site.Parts[0]
	return a.direct || !a.function.Recursive && callee.Form == machine.Defined &&
		callee.Constant.Kind() == machine.ClosureKind && callee.Constant.Closure().Function == a.function
}

// Entries are the calls from the user's code into the prelude that are under way. The
// machine forgets their arguments when the prelude goes on to a tail call.
type Entries []entry

type entry struct {
	activation
	depth int
}

// See brings the entries up to date with a step.
func (entries *Entries) See(t *machine.Transition, after *machine.State) {
	open, depth := *entries, after.Stack.Len()
	enters := t.Action == machine.Called && after.Focus.InPrelude && !t.Subject().InPrelude &&
		(t.Subject().Form == machine.Apply || t.Subject().Form == machine.Call)
	for len(open) > 0 && (open[len(open)-1].depth > depth || enters && open[len(open)-1].depth == depth) {
		open = open[:len(open)-1]
	}
	if enters {
		open = append(open, entry{activation{after.Focus.Within, after.Focus.Scope, after.Env, after.Site, true}, depth})
	}
	*entries = open
}

// original returns the call that an activation has come of, if that is known, and the
// entries that are older than that.
func (entries Entries) original(a activation) (activation, Entries) {
	for i := len(entries) - 1; i >= 0 && a.function.InPrelude; i-- {
		if entries[i].site == a.site {
			return entries[i].activation, entries[:i]
		}
	}
	return a, entries
}

// activations yields the running functions, innermost first. Of the prelude's it
// yields only the one nearest to each call from the user's code.
func activations(s *machine.State) iter.Seq[activation] {
	return func(yield func(activation) bool) {
		current, own := activation{s.Focus.Within, s.Focus.Scope, s.Env, s.Site, false}, s.Focus.Nesting
		for _, f := range s.Stack.From(0) {
			if own > 0 {
				own--
				continue
			}
			next := activation{f.Node.Within, f.Scope(), f.Env, f.Site, false}
			helper := current.function != nil && current.function.InPrelude && f.Node.InPrelude && f.Site == current.site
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
func (x *Explainer) Calls(s *machine.State, entries Entries) []Call {
	const ends = 4
	var first, last []activation
	omitted := 0
	for a := range activations(s) {
		switch {
		case len(first) < ends:
			a, entries = entries.original(a)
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
		calls = append(calls, Call{Text: writer{x, &s.Store}.call(a, ReportRoom), Site: a.site.Span()})
	}
	return calls
}

// A Room says about how many characters a call has for each argument, and for the text of a
// function that has no name.
type Room struct{ Argument, Function int }

// ReportRoom is the room of a call in a report.
var ReportRoom = Room{valueRoom, valueRoom}

// Called writes the call that a state has just begun.
func (x *Explainer) Called(s *machine.State, room Room) string {
	function := s.Focus.Within
	return writer{x, &s.Store}.call(activation{function, s.Focus.Scope, s.Env, s.Site, function.Name != ""}, room)
}

// call writes an activation as a function applied to its arguments. A function that
// is the whole body of another is written as that one, with the arguments of both.
func (x writer) call(a activation, room Room) string {
	if a.function.InPrelude && !a.isAsCalled() {
		return a.site.Span().Brief(2 * valueRoom) // what the prelude has gone on to call would mean nothing to the user
	}
	if a.function.Expr.(*syntax.Lambda).Form == syntax.Delayed {
		return a.function.Parent.Span().Brief(2 * valueRoom)
	}
	var args []syntax.Expr // from the last
	var labels []syntax.ArgumentLabel
	for function := a.function; ; function = function.Parent {
		env := a.env.Drop(a.scope.Len() - function.ClosureSize() - len(function.Params))
		for i, param := range slices.Backward(function.Params) {
			value := x.store.Describe(x.Language, env.Value, x.Types.TypeOfName(param.Source), max(room.Argument, 2*room.Argument/len(function.Params)))
			args, env = append(args, &syntax.Verbatim{Text: x.bracketed(value, env.Value)}), env.Next
			labels = append(labels, labelOf(function.Expr.(*syntax.Lambda).Labels, i))
		}
		name := syntax.AsOperand(function.Name)
		if function.Name == "" {
			if function.Parent != nil && function.Parent.Form == machine.Lambda {
				continue
			}
			name = "(" + function.Written(room.Function) + ")"
		}
		if head := a.site.Parts[0].Span().Text(); function.InPrelude && strings.HasSuffix(head, "."+function.Name) && !strings.ContainsAny(head, " \n(") {
			name = head // with the module that a functor has made
		}
		slices.Reverse(args)
		slices.Reverse(labels)
		return x.Language.Print(&syntax.Apply{Fn: &syntax.Verbatim{Text: name}, Args: args, Labels: labels}).Text
	}
}

func labelOf(labels []syntax.ArgumentLabel, i int) syntax.ArgumentLabel {
	if i < len(labels) {
		return labels[i]
	}
	return syntax.ArgumentLabel{}
}
