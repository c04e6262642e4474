package explain

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// Sentence says what a step did. The transition is nil at step 0.
func (x *Explainer) Sentence(t *machine.Transition, after *machine.State) string {
	if t == nil {
		return "The program is about to start. Nothing has been evaluated yet."
	}
	return writer{x, &after.Store}.sentence(t, after)
}

func (x writer) sentence(t *machine.Transition, after *machine.State) string {
	n := t.Subject()
	switch t.Action {
	case machine.Descended:
		return x.descended(n)
	case machine.Advanced:
		return x.advanced(t, after)
	case machine.Quoted:
		return code(n) + " is already a value."
	case machine.LookedUp:
		if n.Form == machine.Defined {
			return code(n) + " is a function of the prelude."
		}
		if after.Value.Kind() == machine.ClosureKind && x.value(after.Value, n) == Code("<"+syntax.AsOperand(n.Span().Text())+">") {
			return fmt.Sprintf("%s is the closure made on %s.", code(n), x.Line(after.Value.Closure().Function.Span()))
		}
		return fmt.Sprintf("%s is %s in the environment.", code(n), x.value(after.Value, n))
	case machine.Closed:
		return closed(n)
	case machine.Sequenced:
		return fmt.Sprintf("The left of the `;` is done and its value is dropped. Next is %s.", code(after.Focus))
	case machine.Passed:
		return fmt.Sprintf("Nothing raised, so the handler is not used and the `try` gives %s.", x.value(after.Value, n))
	case machine.Computed:
		return x.computed(t, after) + x.derivedFrom(n)
	case machine.Branched:
		return x.branched(t, after) + x.derivedFrom(n)
	case machine.CutShort:
		return fmt.Sprintf("The first operand is %s, which decides it: the second is not evaluated.", x.value(after.Value, nil)) + x.derivedFrom(n)
	case machine.Bound:
		return x.bound(n, t.Value, after)
	case machine.Called:
		return x.called(t, after)
	case machine.PartlyApplied:
		return fmt.Sprintf("The function takes %s and waits for %s: the result is the function %s.",
			x.value(t.Value, t.Focus), count(machine.Awaits(after.Value), "more argument"), x.value(after.Value, nil))
	case machine.Matched, machine.Accepted, machine.Rejected:
		return x.arm(t, after)
	case machine.Iterated:
		return fmt.Sprintf("The next item gives %s. Evaluate %s for it.", x.bindings(after, n.Scope), code(after.Focus))
	case machine.Began:
		if x.Language.Spelling.Raises {
			if after.Raise.Cause == machine.ExplicitRaise {
				return sentence(x.Cause(t, after))
			}
			return sentence(x.Cause(t, after) + ", so it raises")
		}
		return sentence(x.Cause(t, after) + ". No rule applies, so this is an error")
	case machine.Unwound:
		return fmt.Sprintf("The %s discards the frame %s: that work will never be done.", x.RaiseNoun(), Code(x.frame(t.Frame, codeRoom)))
	case machine.Caught:
		if t.Frame.Kind == machine.GuardFrame {
			return fmt.Sprintf("The guard %s raised. That is caught and counts as false, so %s.", code(t.Frame.Hole()), afterArm(t.Frame))
		}
		return fmt.Sprintf("The `try` on %s catches the raise. Its handler %s is evaluated instead.", x.Line(n.Span()), code(after.Focus))
	case machine.Finished, machine.Blocked:
	}
	if after.Raise.Cause != machine.NoCause {
		return fmt.Sprintf("No frame is left, so the program ends with an uncaught %s.", x.RaiseNoun())
	}
	return fmt.Sprintf("The program ends with the value %s.", Code(x.describe(after.Value, after.Focus, 3*valueRoom)))
}

func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func (x writer) descended(n *machine.Node) string {
	part := n.PartAt(0)
	first := code(n.Parts[part])
	switch n.Form {
	case machine.If:
		return fmt.Sprintf("To choose a branch, first evaluate the condition %s.", first)
	case machine.Let:
		if n.Parts[0].Form == machine.Lambda {
			return fmt.Sprintf("To define %s, first evaluate the function itself.", patternCode(n.Pattern))
		}
		return fmt.Sprintf("To bind %s, first evaluate %s.", patternCode(n.Pattern), first)
	case machine.Sequence:
		return fmt.Sprintf("First evaluate %s, for its effect.", first)
	case machine.Try:
		return fmt.Sprintf("Evaluate %s, with a handler waiting in case it raises.", first)
	case machine.Match:
		return fmt.Sprintf("To choose an arm, first evaluate %s.", first)
	case machine.Comprehension:
		return fmt.Sprintf("First evaluate the list %s, whose items will be visited in turn.", first)
	case machine.Apply:
		if part > 0 {
			return fmt.Sprintf("To make the call %s, first evaluate the argument %s.", code(n), first)
		}
		if n.Expr.(*syntax.Apply).Infix {
			return fmt.Sprintf("%s is a call of the function %s, so first look that up.", code(n), first)
		}
		return fmt.Sprintf("To make the call %s, first evaluate the function %s.", code(n), first)
	case machine.Unary, machine.Binary, machine.Logic, machine.Build:
	case machine.Constant, machine.Variable, machine.Defined, machine.Lambda, machine.Raise, machine.Input: // no step descends into these
	}
	switch _, isRecord := n.Expr.(*syntax.Record); {
	case isRecord && part == 0:
		return fmt.Sprintf("A record's fields are evaluated in label order, starting with %s.", first)
	case n.Op == syntax.NoOp:
		return fmt.Sprintf("To build %s, first evaluate %s.", code(n), first)
	case n.Op.Infix():
		return fmt.Sprintf("To compute %s, first evaluate the %s operand %s.", code(n), side(part), first)
	}
	return fmt.Sprintf("To compute %s, first evaluate %s.", code(n), first)
}

// side names a part of an infix operation.
func side(part int) string { return [...]string{"left", "right"}[part] }

func (x writer) advanced(t *machine.Transition, after *machine.State) string {
	f, next := t.Frame, code(after.Focus)
	got, nextPart := x.value(t.Value, f.Hole()), after.Stack.Top().HolePart()
	switch isCall := f.Node.Form == machine.Apply; {
	case isCall && (f.Hole() == nil || f.HolePart() == 0):
		return fmt.Sprintf("The function is %s. Now evaluate its argument %s.", got, next)
	case len(f.Applications(t.Value)) > 0:
		return fmt.Sprintf("The function takes %s and needs more. Now evaluate its next argument %s.", got, next)
	case isCall && nextPart == 0:
		return fmt.Sprintf("The argument is %s. Now evaluate the function %s.", got, next)
	case f.Node.Op != syntax.NoOp && f.Node.Op.Infix():
		return fmt.Sprintf("The %s operand is %s. Now evaluate the %s one, %s.", side(f.HolePart()), got, side(nextPart), next)
	}
	return fmt.Sprintf("%s is kept in the frame. Now evaluate %s.", got, next)
}

func closed(n *machine.Node) string {
	subject := "The function"
	if n.Name != "" {
		subject += " " + Code(n.Name)
	}
	var names []string
	for s := n.Scope; s != nil && len(names) <= 3; s = s.Next {
		if s.Named() {
			names = append(names, Code(s.Pattern.Name))
		}
	}
	if len(names) == 0 {
		return subject + " becomes a closure. Its body is not evaluated until it is called."
	}
	if len(names) > 3 {
		names[3] = "…"
	}
	return fmt.Sprintf("%s becomes a closure: its code, and the environment here (%s).", subject, strings.Join(names, ", "))
}

// operation writes a built-in applied to values.
func (x writer) operation(n *machine.Node, op syntax.Op, args []machine.Value) string {
	if n.Form == machine.Unary || n.Form == machine.Binary {
		operands := make([]machine.Evaluated, len(args))
		for i, arg := range args {
			operands[i] = machine.Evaluated{Part: i, Value: arg}
		}
		return Code(splice(n.Span(), x.valueEdits(n, slices.Values(operands), 3*valueRoom), 3*valueRoom))
	}
	words := []string{x.Language.Spelling.Ops[op]}
	for _, arg := range args {
		words = append(words, bracketed(x.describe(arg, nil, valueRoom)))
	}
	if op.Infix() && len(args) == 2 {
		words[0], words[1] = words[1], words[0]
	}
	return Code(strings.Join(words, " "))
}

func (x writer) computed(t *machine.Transition, after *machine.State) string {
	n := t.Subject()
	result := x.value(after.Value, n)
	switch op, args := t.Operation(); {
	case n.Form == machine.Input:
		return fmt.Sprintf("%s reads the line %s.", code(n), result)
	case op == syntax.Output || op == syntax.Print:
		return fmt.Sprintf("%s writes a line of output, and gives %s.", x.operation(n, op, args), result)
	case op == syntax.Neg:
		return fmt.Sprintf("Negating %s gives %s.", x.value(args[0], nil), result)
	case op != syntax.NoOp:
		return fmt.Sprintf("%s gives %s.", x.operation(n, op, args), result)
	case t.Frame.Kind == machine.AccessorFrame:
		return fmt.Sprintf("The distortion gave %s, and the access ends with %s.", x.value(t.Value, nil), result)
	case n.Form == machine.Comprehension:
		return fmt.Sprintf("No item is left, so the comprehension gives %s.", result)
	}
	return fmt.Sprintf("All its parts are evaluated, so this is the value %s.", result)
}

// derivedFrom says what an operation abbreviates, if it does.
func (x writer) derivedFrom(n *machine.Node) string {
	if derived := x.Language.Rules.Derived; derived != nil && n.Op != syntax.NoOp && derived(n.Op) != "" {
		return fmt.Sprintf(" Here %s is short for %s.", Code(x.Language.Spelling.Ops[n.Op]), Code(derived(n.Op)))
	}
	return ""
}

func (x writer) branched(t *machine.Transition, after *machine.State) string {
	truth := x.value(t.Value, nil)
	if t.Frame.Kind == machine.LogicFrame {
		return fmt.Sprintf("The first operand is %s, so the result is the second, %s.", truth, code(after.Focus))
	}
	branch := "`else`"
	if t.Value.IsTrue() {
		if branch = "first"; slices.Contains(x.Language.Lexicon.Keywords, "then") {
			branch = "`then`"
		}
	}
	return fmt.Sprintf("The condition is %s, so evaluate the %s branch, %s.", truth, branch, code(after.Focus))
}

func (x writer) bound(n *machine.Node, v machine.Value, after *machine.State) string {
	switch {
	case n.Parts[0].Form == machine.Lambda:
		return fmt.Sprintf("%s is bound to the closure, for what follows.", patternCode(n.Pattern))
	case n.Pattern.IsName():
		return fmt.Sprintf("%s is bound to %s, for what follows.", patternCode(n.Pattern), x.value(v, n.Parts[0]))
	}
	return fmt.Sprintf("The value matches %s, which binds %s.", patternCode(n.Pattern), x.bindings(after, n.Scope))
}

// bindings lists the names that a state has beyond an outer scope, oldest first.
func (x writer) bindings(s *machine.State, outer *machine.Scope) string {
	const most = 4
	var list []string
	scope, env := s.Focus.Scope, s.Env
	for ; scope.Len() > outer.Len(); scope, env = scope.Next, env.Next {
		if scope.Len() == outer.Len()+most+1 {
			list = append(list, "…")
		}
		if scope.Named() && scope.Len() <= outer.Len()+most {
			value := x.store.Describe(x.Language, env.Value, x.Types.TypeOfName(scope.Pattern), valueRoom-8)
			list = append([]string{Code(scope.Pattern.Name + " = " + value)}, list...)
		}
	}
	if len(list) == 0 {
		return "nothing"
	}
	return strings.Join(list, ", ")
}

func (x writer) called(t *machine.Transition, after *machine.State) string {
	function := after.Focus.Within
	outer := after.Focus.Scope.Oldest(function.ClosureSize())
	call, _ := t.Frame.Call(t.Value)
	name := "the function"
	if written := t.Frame.Node.Parts[0]; function.Name != "" {
		name = Code(function.Name)
	} else if call.Part == 1 && written.Form == machine.Variable {
		name = code(written)
	}
	text := fmt.Sprintf("Call %s with %s", name, x.bindings(after, outer))
	op, _ := t.Operation()
	switch caller := t.Frame.Node; {
	case op != syntax.NoOp || t.Frame.Kind == machine.AccessorFrame:
		return "The accessor is distorted. " + text + "."
	case function.InPrelude && !caller.InPrelude:
		return text + ". Its body is in the prelude."
	case caller.Nesting == 0 && caller.Within != nil && call.Part == len(caller.Parts)-1:
		return text + ". It is a tail call: the caller leaves no frame behind."
	}
	return text + ": its body is evaluated in the closure's environment."
}

// afterArm says what follows the arm that a frame has given up on.
func afterArm(f *machine.Frame) string {
	if f.Arm()+1 == len(f.Node.Arms) {
		return "no arm is left"
	}
	return fmt.Sprintf("arm %d is next", f.Arm()+2)
}

func (x writer) arm(t *machine.Transition, after *machine.State) string {
	f := t.Frame
	arm := f.Node.Arms[f.Arm()]
	switch {
	case t.Action == machine.Accepted:
		return fmt.Sprintf("The guard is `true`, so arm %d is chosen. Evaluate %s.", f.Arm()+1, code(after.Focus))
	case f.Kind == machine.GuardFrame:
		return fmt.Sprintf("The guard of arm %d is `false`, so %s.", f.Arm()+1, afterArm(f))
	case t.Action == machine.Rejected:
		return fmt.Sprintf("Arm %d fails: %s. So %s.", f.Arm()+1, x.mismatch(arm.Pattern, t.Value, f.Node.Parts[0]), afterArm(f))
	}
	text := fmt.Sprintf("Arm %d, %s, matches and binds %s.", f.Arm()+1, patternCode(arm.Pattern), x.bindings(after, f.Node.Scope))
	if arm.Guard != nil {
		text += " Now test its guard."
	}
	return text
}
