package explain

import (
	"fmt"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// Sentence says what a step did. The transition is nil at step 0.
func (x *Explainer) Sentence(t *machine.Transition, after *machine.State) string {
	if t == nil {
		return "The program is about to start. Nothing has been evaluated yet."
	}
	switch s := x.step(t, after); t.Action {
	case machine.Descended:
		return s.descended()
	case machine.Advanced:
		return s.advanced()
	case machine.Quoted:
		return s.quoted()
	case machine.LookedUp:
		return s.lookedUp()
	case machine.Closed:
		return closed(s.n)
	case machine.Sequenced:
		if s.n.Expr.(*syntax.Seq).Phrase {
			return fmt.Sprintf("The phrase has the value %s, which is dropped. Next is %s.", s.value(t.Value, s.n.Parts[0]), s.next())
		}
		return fmt.Sprintf("The left of the `;` is done and its value is dropped. Next is %s.", s.next())
	case machine.Passed:
		return fmt.Sprintf("Nothing raised, so the handler is not used and the `try` gives %s.", s.result())
	case machine.Computed:
		return s.computed() + s.derivedFrom()
	case machine.Branched:
		return s.branched() + s.derivedFrom()
	case machine.CutShort:
		return fmt.Sprintf("The first operand is %s, which decides it: the second is not evaluated.", s.value(after.Value, nil)) + s.derivedFrom()
	case machine.Bound:
		return s.bound()
	case machine.Called:
		return s.called()
	case machine.PartlyApplied:
		return s.partlyApplied()
	case machine.Matched, machine.Accepted, machine.Rejected:
		return s.arm()
	case machine.Iterated:
		return s.iterated()
	case machine.Began:
		return s.began()
	case machine.Unwound:
		return s.unwound()
	case machine.Caught:
		return s.caught()
	case machine.Finished, machine.Blocked:
	}
	return x.step(t, after).finished()
}

func (s step) descended() string {
	n := s.n
	first := code(n.Parts[n.PartAt(0)])
	switch n.Form {
	case machine.If:
		return fmt.Sprintf("To choose a branch, first evaluate the condition %s.", first)
	case machine.Let:
		return beginLet(n)
	case machine.Group:
		return beginGroup(n)
	case machine.Sequence:
		if n.Expr.(*syntax.Seq).Phrase {
			return fmt.Sprintf("Evaluate the phrase %s.", first)
		}
		return fmt.Sprintf("First evaluate %s, for its effect.", first)
	case machine.Try:
		return fmt.Sprintf("Evaluate %s, with a handler waiting in case it raises.", first)
	case machine.Match:
		return s.beginMatch()
	case machine.Comprehension:
		return fmt.Sprintf("First evaluate the list %s, whose items will be visited in turn.", first)
	case machine.While:
		return fmt.Sprintf("To see whether the loop takes a turn, first evaluate its condition %s.", first)
	case machine.For:
		return fmt.Sprintf("The bounds of a loop are evaluated once, before any turn. First is %s.", first)
	case machine.Apply:
		if n.Expr.(*syntax.Apply).Infix {
			return fmt.Sprintf("%s is a call of the function %s, so first look that up.", code(n), first)
		}
		return fmt.Sprintf("To make the call %s, first evaluate the function %s.", code(n), first)
	case machine.Call:
		return beginCall(n)
	case machine.Unary, machine.Binary, machine.Logic, machine.Build:
	case machine.Constant, machine.Variable, machine.Defined, machine.Lambda, machine.Raise, machine.Input,
		machine.Member, machine.Forward, machine.Export, machine.Fresh: // no step descends into these
	}
	return beginOperation(n)
}

func (s step) advanced() string {
	f, next := s.Frame, s.next()
	got, nextPart := s.value(s.Value, f.Hole()), s.after.Stack.Top().HolePart()
	switch n := s.n; {
	case n.Form == machine.Call:
		return s.nextOfCall(got, nextPart)
	case n.Form == machine.Apply && (f.Hole() == nil || f.HolePart() == 0):
		return fmt.Sprintf("The function is %s. Now evaluate its argument %s.", got, next)
	case n.Form == machine.Apply:
		return fmt.Sprintf("The function takes %s and needs more. Now evaluate its next argument %s.", got, next)
	case n.Form == machine.Group:
		return fmt.Sprintf("%s is kept for %s until the whole `let` is done. Now evaluate %s.", got, patternCode(n.Params[f.HolePart()]), next)
	case n.Form == machine.For:
		return fmt.Sprintf("The index will start at %s. Now evaluate its last value, %s.", got, next)
	case n.Form == machine.While:
		return fmt.Sprintf("The turn is over. Test the condition %s again.", next)
	case n.Op != syntax.NoOp && n.Op.Infix():
		return fmt.Sprintf("The %s operand is %s. Now evaluate the %s one, %s.", side(f.HolePart()), got, side(nextPart), next)
	case role(n, nextPart) != "":
		return fmt.Sprintf("%s is %s. Now evaluate %s, %s.", capitalised(role(n, f.HolePart())), got, role(n, nextPart), next)
	}
	return fmt.Sprintf("%s is kept in the frame. Now evaluate %s.", got, next)
}

func (s step) quoted() string {
	switch _, ends := s.n.Expr.(*syntax.End); {
	case ends:
		return "No phrase is left to evaluate."
	case isMissingElse(s.n):
		return "The missing `else` counts as `()`, so that is what the `if` gives."
	}
	return code(s.n) + " is already a value."
}

func (s step) lookedUp() string {
	n, v := s.n, s.after.Value
	name, isName := n.Expr.(*syntax.Var)
	_, constructs := n.Expr.(*syntax.Construct)
	switch {
	case constructs:
		return s.quoted()
	case n.Form == machine.Defined && v.Kind() == machine.ModuleKind:
		return fmt.Sprintf("%s is a module of the %s.", code(n), s.libraryNoun())
	case n.Form == machine.Defined && (v.IsFunction() || s.Language.Library == nil):
		return fmt.Sprintf("%s is a function of the %s.", code(n), s.libraryNoun())
	case n.Form == machine.Defined:
		return fmt.Sprintf("%s is %s in the %s.", code(n), s.result(), s.libraryNoun())
	case isName && n.Parent != nil && isDefault(n.Parent):
		return s.lookedUpOptional()
	case isName && name.Name == syntax.Unnamed:
		return fmt.Sprintf("The argument of the `function` is %s.", s.result())
	case isName && syntax.Generated(name.Name):
		return fmt.Sprintf("%s has been evaluated already, to %s.", code(n), s.result())
	case v.Kind() == machine.MutableKind && v.Block().Form == machine.ForwardLayout:
		return fmt.Sprintf("%s is still being defined, so this refers to the value that it will have.", code(n))
	case isName && v.Kind() == machine.ClosureKind && v.Closure().Given == 0 && v.Closure().Function.Name == ownName(name):
		return fmt.Sprintf("%s is the closure made on %s.", code(n), s.Line(v.Closure().Function.Span()))
	case n.Form == machine.Member:
		return fmt.Sprintf("%s is %s in its module.", code(n), s.result())
	}
	return fmt.Sprintf("%s is %s in the environment.", code(n), s.result())
}

// ownName returns a name without its modules.
func ownName(v *syntax.Var) string {
	if v.Path != nil {
		return v.Path.Name
	}
	return v.Name
}

func (s step) branched() string {
	truth := s.value(s.Value, nil)
	if s.Frame.Kind == machine.LogicFrame {
		return fmt.Sprintf("The first operand is %s, so the result is the second, %s.", truth, s.next())
	}
	if isMissingElse(s.after.Focus) {
		return "The condition is `false`, so the `then` branch is skipped."
	}
	branch := "`else`"
	if s.Value.IsTrue() {
		if branch = "first"; slices.Contains(s.Language.Lexicon.Keywords, "then") {
			branch = "`then`"
		}
	}
	return fmt.Sprintf("The condition is %s, so evaluate the %s branch, %s.", truth, branch, s.next())
}

func (s step) iterated() string {
	if s.n.Form == machine.While {
		return fmt.Sprintf("The condition is `true`, so the loop takes a turn. Evaluate %s.", s.next())
	}
	if s.n.Form != machine.For {
		return fmt.Sprintf("The next item gives %s. Evaluate %s for it.", s.bindings(s.n.Scope), s.next())
	}
	turn := "next"
	switch index, last := s.after.Stack.Top().Turn(); {
	case index == last && s.Frame.Kind == machine.BoundFrame:
		turn = "only"
	case index == last:
		turn = "last"
	case s.Frame.Kind == machine.BoundFrame:
		turn = "first"
	}
	index, _ := s.after.Stack.Top().Turn()
	return fmt.Sprintf("The loop takes its %s turn, with %s. Evaluate %s.", turn,
		Code(fmt.Sprint(s.n.Pattern.Source.Span.Brief(codeRoom), " = ", index)), s.next())
}

// loopEnded says why a loop takes no more turns.
func (s step) loopEnded() string {
	if s.n.Form == machine.While {
		return "The condition is `false`, so the loop ends and gives `()`."
	}
	if s.Frame.Kind == machine.BoundFrame {
		return fmt.Sprintf("The index would start at %s, which is past %s, so the loop takes no turn and gives `()`.",
			s.value(s.Frame.Held, nil), s.value(s.Value, nil))
	}
	return "That was the last turn, so the loop ends and gives `()`."
}

func (s step) finished() string {
	_, ended := s.Focus.Expr.(*syntax.End)
	switch {
	case s.after.Exited:
		return fmt.Sprintf("%s ends the program at once, with the exit code %d.", s.callText(), s.after.ExitCode)
	case s.after.Raise.Carries():
		return fmt.Sprintf("No frame is left, so the program ends with the uncaught exception %s.", s.exception(&s.after.Raise))
	case s.after.Raise.Cause != machine.NoCause:
		return fmt.Sprintf("No frame is left, so the program ends with an uncaught %s.", s.RaiseNoun())
	case ended:
		return "The program has come to its end."
	}
	return fmt.Sprintf("The program ends with the value %s.", Code(s.describe(s.after.Value, s.after.Focus, 3*valueRoom)))
}
