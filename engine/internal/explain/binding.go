package explain

// The steps of declarations, and of optional parameters.

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

func beginLet(n *machine.Node) string {
	let, value := n.Expr.(*syntax.Let), n.Parts[0]
	switch name := Code(let.Pattern.Name); let.Form {
	case syntax.DefaultLet:
		return fmt.Sprintf("The parameter %s is optional, so its value depends on the call.", patternCode(n.Pattern))
	case syntax.ExceptionLet:
		return fmt.Sprintf("Declare the exception %s.", name)
	case syntax.ModuleLet:
		if value.Form == machine.Lambda {
			return fmt.Sprintf("To define %s, first evaluate the functor itself.", name)
		}
		return fmt.Sprintf("To define the module %s, %s.", name, evaluateModule(value))
	case syntax.IncludeLet:
		return fmt.Sprintf("To include a module, %s.", evaluateModule(value))
	case syntax.OpenLet:
		return fmt.Sprintf("To open a module, %s.", evaluateModule(value))
	case syntax.ValueLet:
	}
	switch {
	case isForEffect(let):
		return fmt.Sprintf("Evaluate %s, for its effect.", code(value))
	case syntax.Generated(let.Pattern.Name):
		return fmt.Sprintf("These bindings are evaluated from left to right. First is %s.", code(value))
	case value.Form == machine.Lambda:
		return fmt.Sprintf("To define %s, first evaluate the function itself.", patternCode(n.Pattern))
	}
	return fmt.Sprintf("To bind %s, first evaluate %s.", patternCode(n.Pattern), code(value))
}

func evaluateModule(n *machine.Node) string {
	if _, named := n.Expr.(*syntax.ModulePath); named || n.Form == machine.Call {
		return "first evaluate " + code(n)
	}
	return "evaluate its definitions in order"
}

// isForEffect reports whether a Let is `let () = …`, or the phrase `let _ = …`.
func isForEffect(let *syntax.Let) bool {
	p := let.Pattern.Bare()
	_, unit := p.Literal.(*syntax.Unit)
	return unit || let.Phrase && p.Kind == syntax.WildcardPattern
}

func groupNames(n *machine.Node) string {
	names := make([]string, len(n.Params))
	for i, p := range n.Params {
		names[i] = patternCode(p)
	}
	return listed(names, "and")
}

func beginGroup(n *machine.Node) string {
	if n.Recursive {
		return fmt.Sprintf("To define %s recursively, first evaluate %s.", groupNames(n), code(n.Parts[0]))
	}
	return fmt.Sprintf("To bind %s, evaluate their values in order, none seeing the others' names. First is %s.", groupNames(n), code(n.Parts[0]))
}

func (s step) bound() string {
	n := s.n
	switch {
	case n.Form == machine.Group && s.Frame == nil && len(n.Params) > 1:
		return fmt.Sprintf("%s become closures together, so that each can call the others.", groupNames(n))
	case n.Form == machine.Group && n.Recursive:
		return fmt.Sprintf("The recursion is tied, which binds %s.", s.bindings(n.Scope))
	case n.Form == machine.Group:
		return fmt.Sprintf("Every value is known, so the `let` binds %s.", s.bindings(n.Scope))
	}
	switch let := n.Expr.(*syntax.Let); {
	case let.Form == syntax.ExceptionLet:
		return fmt.Sprintf("The exception %s is declared, for what follows.", Code(let.Pattern.Name))
	case let.Form == syntax.ModuleLet && s.Value.IsFunction():
		return fmt.Sprintf("The functor %s is defined, for what follows.", Code(let.Pattern.Name))
	case let.Form == syntax.ModuleLet:
		return fmt.Sprintf("The module %s is defined, for what follows.", Code(let.Pattern.Name))
	case let.Form == syntax.IncludeLet:
		return fmt.Sprintf("The members of %s become members of this module too.", s.value(s.Value, nil))
	case let.Form == syntax.OpenLet:
		return fmt.Sprintf("The members of %s can be named directly in what follows.", s.value(s.Value, nil))
	case isForEffect(let):
		return fmt.Sprintf("That is done, and binds no name. Next is %s.", s.next())
	case syntax.Generated(let.Pattern.Name):
		return fmt.Sprintf("%s is kept, to be paired with the next binding's value.", s.value(s.Value, n.Parts[0]))
	case n.Parts[0].Form == machine.Lambda:
		return fmt.Sprintf("%s is bound to the closure, for what follows.", patternCode(n.Pattern))
	case n.Pattern.IsName():
		return fmt.Sprintf("%s is bound to %s, for what follows.", patternCode(n.Pattern), s.value(s.Value, n.Parts[0]))
	}
	return fmt.Sprintf("The value matches %s, which binds %s.", patternCode(n.Pattern), s.bindings(n.Scope))
}

const nothing = "nothing"

// bindings lists the names that the step has bound beyond an outer scope, oldest first.
func (s step) bindings(outer *machine.Scope) string {
	const most = 4
	var list []string
	scope, env := s.after.Focus.Scope, s.after.Env
	for ; scope.Len() > outer.Len(); scope, env = scope.Next, env.Next {
		if scope.Len() == outer.Len()+most+1 {
			list = append(list, "…")
		}
		if !scope.Named() || scope.Len() > outer.Len()+most {
			continue
		}
		value := s.store.Describe(s.Language, env.Value, s.Types.TypeOfName(scope.Pattern), valueRoom-8)
		if scope.Pattern.Name == syntax.Unnamed {
			list = slices.Insert(list, 0, "the argument "+Code(value))
		} else {
			list = slices.Insert(list, 0, Code(shownName(scope.Pattern, s.after.Focus.Within)+" = "+value))
		}
	}
	if len(list) == 0 {
		return nothing
	}
	return strings.Join(list, ", ")
}

// shownName returns the name of a binding, or of an optional parameter of a function, its label.
func shownName(p *syntax.Pattern, function *machine.Node) string {
	if function != nil {
		lambda := function.Expr.(*syntax.Lambda)
		if i := slices.Index(lambda.Params, p); i >= 0 && labelOf(lambda.Labels, i).Optional {
			return "?" + lambda.Labels[i].Name
		}
	}
	return p.Name
}

// isDefault reports whether n chooses between an optional argument and its default.
func isDefault(n *machine.Node) bool {
	match, ok := n.Expr.(*syntax.Match)
	return ok && match.Form == syntax.DefaultMatch
}

// optionalName names the parameter of a node that isDefault.
func optionalName(n *machine.Node) string { return patternCode(n.Parent.Pattern) }

func (s step) lookedUpOptional() string {
	if choice := s.n.Parent; s.n == choice.Parts[0] {
		return fmt.Sprintf("For %s the call has given %s.", optionalName(choice), s.result())
	} else if s.n == choice.Parts[1] {
		return fmt.Sprintf("The argument for %s is %s.", optionalName(choice), s.result())
	}
	return fmt.Sprintf("%s is %s in the environment.", code(s.n), s.result())
}

// defaulted says what a step does that tries an arm of a node that isDefault.
func (s step) defaulted() string {
	switch {
	case s.Action == machine.Rejected:
		return fmt.Sprintf("`None` means that the call left %s out.", optionalName(s.n))
	case s.Frame.Arm() == 0:
		return fmt.Sprintf("The call gave a value for %s, so its default is not evaluated.", optionalName(s.n))
	}
	return fmt.Sprintf("So %s takes its default. Evaluate %s.", optionalName(s.n), s.next())
}
