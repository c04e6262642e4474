package explain

// The steps that try arms, and the reasons why a pattern does not match.

import (
	"fmt"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

func (s step) beginMatch() string {
	first := code(s.n.Parts[0])
	switch form := s.n.Expr.(*syntax.Match).Form; {
	case form == syntax.DefaultMatch:
		return fmt.Sprintf("See whether the call gave a value for %s.", optionalName(s.n))
	case form == syntax.FunctionMatch:
		return fmt.Sprintf("To choose %s of the `function`, first look at its argument.", s.anArm())
	case form == syntax.TryMatch:
		return fmt.Sprintf("Evaluate %s, with a handler waiting in case it raises.", first)
	case s.n.Handles:
		return fmt.Sprintf("To choose %s, first evaluate %s. If that raises, the `exception` %ss are tried.", s.anArm(), first, s.armNoun())
	}
	return fmt.Sprintf("To choose %s, first evaluate %s.", s.anArm(), first)
}

func (x *Explainer) anArm() string {
	if noun := x.armNoun(); !strings.ContainsAny(noun[:1], "aeiou") {
		return "a " + noun
	}
	return "an " + x.armNoun()
}

// keyword returns the word that a choice or a handler is written with.
func keyword(n *machine.Node) string {
	match, isMatch := n.Expr.(*syntax.Match)
	switch {
	case !isMatch || match.Form == syntax.TryMatch:
		return "`try`"
	case match.Form == syntax.FunctionMatch:
		return "`function`"
	}
	return "`match`"
}

// armName numbers arm i as it is written: one that is for both values and exceptions is two
// to the machine.
func (x *Explainer) armName(n *machine.Node, i int) string {
	number := 1
	for j := range i {
		if n.Arms[j].Body.Span() != n.Arms[j+1].Body.Span() {
			number++
		}
	}
	return fmt.Sprint(x.armNoun(), " ", number)
}

// afterArm says what follows the arm that the step has given up on.
func (s step) afterArm() string {
	if next := s.after.Stack.Top().Arm(); next < len(s.n.Arms) {
		return s.armName(s.n, next) + " is next"
	}
	return "no " + s.armNoun() + " is left"
}

func (s step) arm() string {
	f, n := s.Frame, s.n
	arm, name := n.Arms[f.Arm()], s.armName(n, f.Arm())
	switch {
	case isDefault(n):
		return s.defaulted()
	case s.Action == machine.Accepted:
		return fmt.Sprintf("The guard is `true`, so %s is chosen. Evaluate %s.", name, s.next())
	case f.Kind == machine.GuardFrame:
		return fmt.Sprintf("The guard of %s is `false`, so %s.", name, s.afterArm())
	case s.Action == machine.Rejected:
		why, _ := arm.Pattern.Mismatch(s.Value, f.Env, s.store)
		return fmt.Sprintf("%s fails: %s. So %s.", capitalised(name), s.mismatch(arm.Pattern, why, subjectOf(f)), s.afterArm())
	}
	text := fmt.Sprintf("%s, %s, matches and binds %s.", capitalised(name), patternCode(arm.Pattern), s.bindings(n.Scope))
	if arm.Guard != nil {
		text += " Now test its guard."
	}
	return text
}

// subjectOf returns the node whose value a frame matches, or nil if it matches an exception.
func subjectOf(f *machine.Frame) *machine.Node {
	if f.Kind == machine.HandlerFrame {
		return nil
	}
	return f.Node.Parts[0]
}

// mismatch says why the value of a node, which may be nil, does not match a pattern.
func (x writer) mismatch(p *machine.Pattern, why machine.Mismatch, of *machine.Node) string {
	if why.Pattern != p {
		of = nil
	}
	failed := why.Pattern
	part, value := patternCode(failed), x.value(why.Value, of)
	var need, reason string
	switch items := len(failed.Items); failed.Kind {
	case syntax.ConsPattern:
		need = "an item, but the list is empty"
	case syntax.ListPattern, syntax.ArrayPattern:
		if need = fmt.Sprintf("exactly %s, not %s", count(items, "item"), value); items == 0 && failed.Kind == syntax.ListPattern {
			need = "the empty list, not " + value
		}
	case syntax.ConstructorPattern:
		name := failed.Source.Paths[0]
		switch met := why.Value.Fields(); {
		case met.Form == machine.ExceptionLayout && met.Name == name.String():
			reason = fmt.Sprintf("%s is another exception than the %s that is meant here", value, Code(name.String()))
		case len(failed.Source.Items) == 0:
			reason = fmt.Sprintf("%s is not %s", value, part)
		default:
			reason = fmt.Sprintf("%s is not built with %s", value, Code(name.String()))
		}
	case syntax.RangePattern:
		reason = fmt.Sprintf("%s is outside %s", value, part)
	case syntax.OrPattern:
		reason = fmt.Sprintf("%s fits no side of %s", value, part)
	case syntax.LiteralPattern:
		reason = fmt.Sprintf("%s is not %s", value, part)
	case syntax.NamePattern, syntax.WildcardPattern, syntax.TuplePattern, syntax.RecordPattern, syntax.TypedPattern,
		syntax.NamedRecordPattern, syntax.AliasPattern: // only what is inside these can fail
	}
	if need != "" {
		reason = part + " needs " + need
	}
	switch {
	case failed != p:
		return fmt.Sprintf("in the pattern %s, %s", patternCode(p), reason)
	case need != "":
		return "the pattern " + reason
	}
	return reason
}
