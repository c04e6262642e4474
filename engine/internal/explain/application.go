package explain

// The steps that make functions and call them.

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

func closed(n *machine.Node) string {
	subject := "The function"
	if form := n.Expr.(*syntax.Lambda).Form; form == syntax.Delayed {
		return code(n) + " is kept with the environment here, to be evaluated later."
	} else if form == syntax.Functor {
		return "The functor is a function of modules. Its body is not evaluated until it is applied."
	}
	if n.Name != "" {
		subject += " " + Code(n.Name)
	}
	var names []string
	for s := n.Scope; s != nil && len(names) <= 3; s = s.Next {
		if isWritten(s) {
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

// isWritten reports whether a binding has a name that the program could use. That of an
// `include` or an `open` is its text.
func isWritten(s *machine.Scope) bool {
	return s.Named() && !syntax.Generated(s.Pattern.Name) && !strings.Contains(s.Pattern.Name, " ")
}

func beginCall(n *machine.Node) string {
	call, part := n.Expr.(*syntax.Apply), n.PartAt(0)
	first := code(n.Parts[part])
	switch {
	case call.Form == syntax.FunctorApply:
		return fmt.Sprintf("To apply the functor %s, first evaluate the module that it is given.", code(n.Parts[0]))
	case call.Form == syntax.PipeApply:
		return fmt.Sprintf("`|>` gives %s to the function %s. First evaluate that argument.", first, code(n.Parts[0]))
	case call.Form == syntax.BindingApply:
		return fmt.Sprintf("%s is given a value, and a function for what follows the `in`. First make that function.", code(n.Parts[0]))
	case call.Infix:
		return fmt.Sprintf("%s is a call of %s. First evaluate its right operand %s.", code(n), code(n.Parts[0]), first)
	case len(call.Args) == 1:
		return fmt.Sprintf("To make the call %s, first evaluate the argument %s.", code(n), first)
	case part == len(call.Args):
		return fmt.Sprintf("To make the call %s, evaluate its arguments from right to left. First is %s.", code(n), first)
	}
	return fmt.Sprintf("To make the call %s, evaluate its arguments, whose order the parameters decide. First is %s.", code(n), first)
}

// nextOfCall says that a Call has the value of one part, and turns to another.
func (s step) nextOfCall(got string, part int) string {
	switch call := s.n.Expr.(*syntax.Apply); {
	case part == 0 && call.Form == syntax.FunctorApply:
		return fmt.Sprintf("The argument is %s. Now evaluate the functor %s.", got, s.next())
	case part == 0:
		return fmt.Sprintf("The argument is %s. Now evaluate the function %s.", got, s.next())
	case call.Infix:
		return fmt.Sprintf("The right operand is %s. Now evaluate the left one, %s.", got, s.next())
	}
	return fmt.Sprintf("The argument is %s. Now evaluate the next one, %s.", got, s.next())
}

// callText writes the Call that a step makes, with the values of its arguments.
func (s step) callText() string {
	if s.Frame.Kind == machine.ResultFrame {
		function, args, _ := s.Frame.Giving(s.Value)
		return Code(s.before().describe(function, nil, valueRoom) + " " + s.before().arguments(args, valueRoom))
	}
	_, values := s.Operation()
	return s.before().withValues(s.n, s.n.Span(), values)
}

// leavesArguments reports whether a Call had more arguments than its function takes.
func (s step) leavesArguments() bool {
	stack := &s.after.Stack
	return stack.Len() > 0 && stack.Top().Kind == machine.ResultFrame && stack.Top().Node == s.n && stack.Top().Env == s.Frame.Env
}

// libraryCall says all that a call did which the library made in one step.
func (s step) libraryCall() string {
	var deeds []string
	if s.Reads(s.after) {
		deeds = append(deeds, "reads from the input")
	}
	if text, wrote := s.Wrote(s.after); len(text) > 0 {
		deeds = append(deeds, "prints "+s.value(machine.ByteString(string(text[:min(len(text), 8*valueRoom)])), nil))
	} else if wrote {
		deeds = append(deeds, "prints")
	}
	deeds = append(deeds, s.changes()...)
	switch made := s.allocated(); {
	case s.leavesArguments():
		deeds = append(deeds, "gives a function for the remaining arguments")
	case made != "":
		deeds = append(deeds, fmt.Sprintf("makes %s in the store, %s", made, s.result()))
	case len(deeds) == 0 || s.after.Value.Kind() != machine.UnitKind:
		deeds = append(deeds, "gives "+s.result())
	}
	return s.callText() + " " + listed(deeds, "and") + "."
}

// changes says which arguments of a library call it has written to.
func (s step) changes() (deeds []string) {
	_, values := s.Operation()
	for part, v := range values {
		if v.Kind() != machine.MutableKind || slices.Contains(values[:part], v) || !s.changed(v.Block()) {
			continue
		}
		of := s.n.Parts[part]
		old, now := s.before().value(v, of), s.value(v, of)
		if v.Block().Len == 1 && v.Block().Form == machine.NamedRecordLayout {
			old, now = s.before().value(s.Store.Item(v, 0), nil), s.value(s.store.Item(v, 0), nil)
		}
		if old == now {
			deeds = append(deeds, "changes "+code(of))
		} else {
			deeds = append(deeds, fmt.Sprintf("changes %s from %s to %s", code(of), old, now))
		}
	}
	return deeds
}

func (s step) changed(b *machine.Block) bool {
	for change := range s.store.Changes(&s.Store) {
		if change.Address >= b.Base {
			return change.Address < b.At(b.Len)
		}
	}
	return false
}

func (s step) partlyApplied() string {
	more, result := count(machine.Awaits(s.after.Value), "more argument"), s.value(s.after.Value, nil)
	if s.n.Form == machine.Call {
		return fmt.Sprintf("%s waits for %s, so no body is evaluated yet: the result is the function %s.", s.callText(), more, result)
	}
	return fmt.Sprintf("The function takes %s and waits for %s: the result is the function %s.", s.value(s.Value, s.Focus), more, result)
}

func (s step) called() string {
	function, caller := s.after.Focus.Within, s.n
	given := s.bindings(s.after.Focus.Scope.Oldest(function.ClosureSize()))
	call, _ := s.Frame.Call(s.Value)
	first, last := call.Part == 1, call.Part == len(caller.Parts)-1
	if callee, args, atOnce := s.Frame.Giving(s.Value); atOnce {
		if first, last = s.Frame.Kind != machine.ResultFrame, !s.leavesArguments(); given == nothing {
			_, args = machine.Callee(callee, args)
			given = Code(s.arguments(args[:min(len(args), len(function.Params))], valueRoom))
		}
	}
	name := "the function"
	if written := caller.Parts[0]; function.Name != "" {
		name = Code(function.Name)
	} else if first && (written.Form == machine.Variable || written.Form == machine.Member) {
		name = code(written)
	}
	text := fmt.Sprintf("Call %s with %s", name, given)
	op, _ := s.Operation()
	switch form := function.Expr.(*syntax.Lambda).Form; {
	case op != syntax.NoOp || s.Frame.Kind == machine.AccessorFrame:
		return "The accessor is distorted. " + text + "."
	case form == syntax.Delayed:
		return fmt.Sprintf("The lazy value is forced for the first time, so evaluate %s.", s.next())
	case form == syntax.Functor:
		return fmt.Sprintf("Apply the functor to %s: its body is evaluated with that module known.", given)
	case function.InPrelude && !caller.InPrelude:
		return fmt.Sprintf("%s. Its body is in the %s.", text, s.libraryNoun())
	case caller.Form == machine.Call && !last:
		return text + ". Its result will be given the remaining arguments."
	case caller.Nesting == 0 && caller.Within != nil && last:
		return text + ". It is a tail call: the caller leaves no frame behind."
	}
	return text + ": its body is evaluated in the closure's environment."
}
