package explain

// A raise: why it began, what it passes, and where it ends.

import (
	"fmt"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// Exception describes what the raise under way in a state carries, or returns "" if nothing.
func (x *Explainer) Exception(s *machine.State, limit int) string {
	if !s.Raise.Carries() {
		return ""
	}
	return x.Value(&s.Store, s.Raise.Exception, nil, limit)
}

func (x writer) exception(r *machine.Raised) string {
	return Code(x.describe(r.Exception, nil, 2*valueRoom))
}

// Cause says why a step began a raise, and what that carries, as a clause in lower case.
func (x *Explainer) Cause(t *machine.Transition, after *machine.State) string {
	s := x.step(t, after)
	switch r := &after.Raise; {
	case !r.Carries():
		return s.placedCause()
	case isDeliberate(r.Cause):
		return s.raiser() + " raises " + s.exception(r)
	case r.Cause == machine.RaisedAgain:
		return fmt.Sprintf("%s, so %s is raised again", s.placedCause(), s.exception(r))
	default:
		return s.placedCause() + ", which raises " + s.exception(r)
	}
}

// isDeliberate reports whether the exception is all that there is to say about a cause.
func isDeliberate(c machine.Cause) bool {
	return c == machine.ExplicitRaise || c == machine.LibraryRaise
}

// raiser names the call that has raised on purpose.
func (s step) raiser() string {
	switch {
	case s.after.Focus.InPrelude:
		return code(s.after.UserNode())
	case s.after.Raise.Cause == machine.ExplicitRaise:
		return "the program"
	}
	return s.callText()
}

// placedCause is cause, with the call that led to it if it is not in the user's code.
func (s step) placedCause() string {
	switch {
	case !s.after.Focus.InPrelude:
		return s.cause()
	case s.after.Raise.Cause == machine.ExplicitRaise:
		return code(s.after.UserNode()) + " comes to a `raise` in the " + s.libraryNoun()
	}
	return fmt.Sprintf("in the %s's code for %s, %s", s.libraryNoun(), code(s.after.UserNode()), s.cause())
}

func (s step) cause() string {
	op, args := s.Operation()
	subject := "the distortion's function"
	if s.n.Form == machine.Call {
		subject = s.callText()
	} else if op != syntax.NoOp && op != syntax.Get && op != syntax.Set {
		subject = s.operation()
	}
	switch r := &s.after.Raise; r.Cause {
	case machine.ZeroDivisor:
		return subject + " divides by zero"
	case machine.EmptyList:
		return subject + " needs an item, but the list is empty"
	case machine.OutOfBounds:
		return s.outOfBounds(subject, args)
	case machine.ComparedFunctions:
		return subject + " has to compare functions"
	case machine.FailedAssertion:
		return "the assertion " + code(s.n.Parts[0]) + " does not hold"
	case machine.NoArmLeft:
		return fmt.Sprintf("no %s of the %s fits %s", s.armNoun(), keyword(s.n), s.value(s.Value, s.n.Parts[0]))
	case machine.RaisedAgain:
		return fmt.Sprintf("the guards of the %s have turned the exception down", keyword(s.n))
	case machine.FailedPattern:
		v, why, known := s.Unmatched(r.Pattern)
		switch {
		case known && r.Carries() && why.Pattern != r.Pattern:
			return fmt.Sprintf("%s does not match: %s", s.value(v, nil), s.mismatch(r.Pattern, why, nil))
		case known:
			return s.mismatch(r.Pattern, why, nil)
		case s.n.Form == machine.Call:
			return "an argument does not match " + patternCode(r.Pattern)
		}
		return "the distortion's argument does not match " + patternCode(r.Pattern)
	case machine.ExplicitRaise, machine.LibraryRaise, machine.NoCause:
	}
	return "the program comes to a `raise`"
}

func (s step) outOfBounds(subject string, args []machine.Value) string {
	if s.n.Form == machine.Call {
		return subject + " is out of bounds"
	}
	what, length := "array", 0
	if args[0].Kind() == machine.StringKind {
		what, length = "string", len(args[0].Bytes())
	} else {
		length = args[0].Block().Len
	}
	if length == 0 {
		return fmt.Sprintf("%s needs an item of an empty %s", subject, what)
	}
	return fmt.Sprintf("%s is outside the %s's indices, 0 to %d", subject, what, length-1)
}

func (s step) began() string {
	switch cause, r := s.Cause(s.Transition, s.after), &s.after.Raise; {
	case !s.Language.Spelling.Raises:
		return sentence(cause + ". No rule applies, so this is an error")
	case r.Carries() || r.Cause == machine.ExplicitRaise:
		return sentence(cause)
	default:
		return sentence(cause + ", so it raises")
	}
}

func (s step) unwound() string {
	if s.n.Handles && s.Frame.Catches() {
		_, why := s.Verdict(s.after, s.Frame)
		return fmt.Sprintf("The %s on %s lets %s pass: %s.", keyword(s.n), s.Line(s.n.Span()), s.exception(&s.Raise), why)
	}
	subject := "The " + s.RaiseNoun()
	if s.Raise.Carries() {
		subject = s.exception(&s.Raise)
	}
	return fmt.Sprintf("%s discards the frame %s: that work will never be done.", subject, Code(s.frame(s.Frame, codeRoom)))
}

func (s step) caught() string {
	switch {
	case s.Frame.Kind == machine.GuardFrame:
		return fmt.Sprintf("The guard %s raised. That is caught and counts as false, so %s.", code(s.Frame.Hole()), s.afterArm())
	case s.n.Handles:
		return fmt.Sprintf("The %s on %s catches %s. Its %ss are tried on that, in order.", keyword(s.n), s.Line(s.n.Span()), s.exception(&s.Raise), s.armNoun())
	}
	return fmt.Sprintf("The `try` on %s catches the raise. Its handler %s is evaluated instead.", s.Line(s.n.Span()), s.next())
}

// Verdict says whether a frame that Catches will stop the raise under way in a state, and
// why, as a clause in lower case. That is empty where every handler stops every raise.
func (x *Explainer) Verdict(s *machine.State, f *machine.Frame) (stops bool, why string) {
	if !f.Node.Handles || !f.Catches() {
		return f.Catches(), ""
	}
	var handled []string
	for _, arm := range f.Node.Arms {
		if !arm.Handles {
			continue
		}
		switch mismatch, fails := arm.Pattern.Mismatch(s.Raise.Exception, f.Env, &s.Store); {
		case !fails && arm.Guard != nil:
			return true, fmt.Sprintf("%s matches, if %s", patternCode(arm.Pattern), code(arm.Guard))
		case !fails:
			return true, patternCode(arm.Pattern) + " matches"
		case why == "" && nearlyMatches(mismatch, s.Raise.Exception):
			why = writer{x, &s.Store}.mismatch(arm.Pattern, mismatch, nil)
		}
		if text := patternCode(arm.Pattern); !slices.Contains(handled, text) {
			handled = append(handled, text)
		}
	}
	if why == "" {
		why = "it handles only " + listed(handled, "and")
	}
	return false, why
}

// nearlyMatches reports whether a pattern names an exception's constructor, or seems to.
func nearlyMatches(why machine.Mismatch, exception machine.Value) bool {
	return why.Value != exception ||
		why.Pattern.Kind == syntax.ConstructorPattern && why.Pattern.Source.Paths[0].String() == exception.Fields().Name
}

// Fate says what will become of the raise under way in a state, given the frame that will catch it.
func (x *Explainer) Fate(s *machine.State, handler *machine.Frame) string {
	switch {
	case !x.Language.Spelling.Raises:
		return "It will end the program."
	case handler == nil:
		return "Nothing will catch it."
	case handler.Kind == machine.GuardFrame:
		return fmt.Sprintf("The guard on %s will catch it.", x.Line(handler.Hole().Span()))
	}
	n, proviso := handler.Node, ""
	if arm := handler.CatchingArm(s.Raise.Exception, &s.Store); arm >= 0 && n.Arms[arm].Guard != nil {
		proviso = ", and test the guard " + code(n.Arms[arm].Guard)
	}
	return fmt.Sprintf("The %s on %s will catch it%s.", keyword(n), x.Line(n.Span()), proviso)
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
	const room = 400
	s := x.step(t, after)
	d := &syntax.Diagnostic{Kind: syntax.RunError, Span: UserSpan(Focus(t, after), after)}
	switch r := &after.Raise; {
	case r.Carries():
		switch d.Message = "uncaught exception " + Code(x.Exception(after, room)); {
		case !isDeliberate(r.Cause):
			d.Message += ": " + s.placedCause()
		case r.Cause == machine.LibraryRaise || after.Focus.InPrelude:
			d.Message += ", from " + s.raiser()
		}
	case x.Language.Spelling.Raises:
		d.Message = "uncaught raise: " + s.placedCause()
	default:
		d.Message = "run-time error: " + s.placedCause()
	}
	return d
}
