package explain

import (
	"fmt"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// Cause says why a step began a raise, as a clause in lower case.
func (x *Explainer) Cause(t *machine.Transition, after *machine.State) string {
	w := writer{x, &after.Store}
	switch {
	case !after.Focus.InPrelude:
		return w.cause(t, after)
	case after.Raise.Cause == machine.ExplicitRaise:
		return code(after.UserNode()) + " comes to a `raise` in the prelude"
	}
	return fmt.Sprintf("in the prelude's code for %s, %s", code(after.UserNode()), w.cause(t, after))
}

func (x writer) cause(t *machine.Transition, after *machine.State) string {
	n := t.Subject()
	op, args := t.Operation()
	subject := "the distortion's function"
	if op != syntax.NoOp && op != syntax.Get && op != syntax.Set {
		subject = x.operation(n, op, args)
	}
	switch after.Raise.Cause {
	case machine.ZeroDivisor:
		return subject + " divides by zero"
	case machine.EmptyList:
		return subject + " needs an item, but the list is empty"
	case machine.NoArmLeft:
		return "no arm of the `match` fits " + x.value(t.Value, n.Parts[0])
	case machine.FailedPattern:
		if v, ok := unmatched(t, after.Raise.Pattern); ok {
			return x.mismatch(after.Raise.Pattern, v, nil)
		}
		return "the distortion's argument does not match " + patternCode(after.Raise.Pattern)
	case machine.ExplicitRaise, machine.NoCause:
	}
	return "the program comes to a `raise`"
}

// unmatched returns the value that a step failed to match with a pattern.
func unmatched(t *machine.Transition, p *machine.Pattern) (machine.Value, bool) {
	f := t.Frame
	switch call, isCall := f.Call(t.Value); {
	case f.Kind == machine.LetFrame:
		return t.Value, true
	case f.Kind == machine.SourceFrame:
		return t.Value.Cell().Head, true
	case f.Kind == machine.ItemFrame:
		_, rest := f.Progress()
		return rest.Cell().Head, true
	case isCall && call.Function.Kind() == machine.ClosureKind:
		c := call.Function.Closure()
		for i, arg := range append(c.Arguments(), call.Argument) {
			if c.Function.Params[i] == p {
				return arg, true
			}
		}
	}
	return machine.Value{}, false
}

// mismatch says why a value does not match a pattern.
func (x writer) mismatch(p *machine.Pattern, v machine.Value, of *machine.Node) string {
	why, _ := p.Mismatch(v, nil, nil)
	if why.Pattern != p {
		of = nil
	}
	part, value := patternCode(why.Pattern), x.value(why.Value, of)
	var reason string
	switch items := len(why.Pattern.Items); {
	case why.Pattern.Kind == syntax.ConsPattern:
		reason = part + " needs an item, but the list is empty"
	case why.Pattern.Kind == syntax.ListPattern && items == 0:
		reason = fmt.Sprintf("%s needs the empty list, not %s", part, value)
	case why.Pattern.Kind == syntax.ListPattern:
		reason = fmt.Sprintf("%s needs exactly %s, not %s", part, count(items, "item"), value)
	default:
		reason = fmt.Sprintf("%s is not %s", value, part)
	}
	if why.Pattern != p {
		return fmt.Sprintf("in the pattern %s, %s", patternCode(p), reason)
	}
	if p.Kind == syntax.LiteralPattern {
		return reason
	}
	return "the pattern " + reason
}

// Exception describes what the raise under way in a state carries, or returns "" if nothing.
func (x *Explainer) Exception(s *machine.State, limit int) string {
	if !s.Raise.Carries() {
		return ""
	}
	return x.Value(&s.Store, s.Raise.Exception, nil, limit)
}

// Verdict says whether a frame that Catches will stop the raise under way in a state, and
// why, as a clause in lower case. That is empty where every handler stops every raise.
func (x *Explainer) Verdict(s *machine.State, f *machine.Frame) (stops bool, why string) {
	if !f.Node.Handles {
		return f.Catches(), ""
	}
	if arm := f.CatchingArm(s.Raise.Exception, &s.Store); arm >= 0 {
		return true, patternCode(f.Node.Arms[arm].Pattern) + " matches"
	}
	return false, "no case matches"
}

// Fate says what will become of the raise under way in a state, given the frame that will catch it.
func (x *Explainer) Fate(_ *machine.State, handler *machine.Frame) string {
	switch {
	case !x.Language.Spelling.Raises:
		return "It will end the program."
	case handler == nil:
		return "Nothing will catch it."
	case handler.Kind == machine.GuardFrame:
		return fmt.Sprintf("The guard on %s will catch it.", x.Line(handler.Hole().Span()))
	}
	return fmt.Sprintf("The `try` on %s will catch it.", x.Line(handler.Node.Span()))
}

// UserSpan returns a span in focus if it is the user's code, and otherwise the
// nearest place that is.
func UserSpan(focus syntax.Span, s *machine.State) syntax.Span {
	if focus.InPrelude() {
		return s.UserNode().Span()
	}
	return focus
}

// Uncaught is the diagnostic for a raise that nothing catches, given the step
// that began it.
func (x *Explainer) Uncaught(t *machine.Transition, after *machine.State) *syntax.Diagnostic {
	kind := "run-time error: "
	if x.Language.Spelling.Raises {
		kind = "uncaught raise: "
	}
	return &syntax.Diagnostic{Kind: syntax.RunError, Span: UserSpan(Focus(t, after), after), Message: kind + x.Cause(t, after)}
}
