package term

import (
	"slices"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// code reads a node that has not been evaluated, with values in place of its
// free names.
func (b *builder) code(n *machine.Node, sub substitution, reach int) syntax.Expr {
	return b.codeOfType(n, sub, b.typeOf(n), reach)
}

func (r *Reader) typeOf(n *machine.Node) *infer.Type { return r.types.TypeOf(n.Expr) }

// codeOfType is code for a node whose context knows its type.
func (b *builder) codeOfType(n *machine.Node, sub substitution, t *infer.Type, reach int) syntax.Expr {
	switch n.Form {
	case machine.Constant:
		if _, ends := n.Expr.(*syntax.End); ends {
			return &syntax.End{}
		}
		return b.value(n.Constant, t, reach)
	case machine.Defined:
		return b.preludeName(n, reach)
	case machine.Variable, machine.Forward, machine.Member:
		if v, ok := sub.lookup(n); ok {
			return b.result(v, n, t, reach)
		}
		return unsubstituted(n)
	case machine.Raise:
		return &syntax.Raise{}
	case machine.Input:
		return &syntax.Input{}
	case machine.Fresh:
		return fresh(n)
	case machine.Export:
		return b.export(n, sub, reach)
	case machine.Unary, machine.Binary, machine.Logic, machine.Build, machine.If, machine.Sequence, machine.Let,
		machine.Lambda, machine.Apply, machine.Match, machine.Comprehension, machine.Try,
		machine.Call, machine.Group, machine.While, machine.For:
	}
	if !IsHead(n.Expr) && !b.shows(reach) {
		return elided()
	}
	return syntax.Descend(&b.recursion, func() syntax.Expr { return b.compound(n, sub, reach) })
}

// IsHead reports whether e is written as a part of the declaration or the function around
// it, and so cannot be left out of that: a declared function's name and parameters, the
// word `function`, or a parameter's default.
func IsHead(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Lambda:
		return e.Form == syntax.Declared
	case *syntax.Let:
		return e.Form == syntax.DefaultLet
	case *syntax.Match:
		return e.Form == syntax.FunctionMatch || e.Form == syntax.DefaultMatch
	}
	return false
}

func (b *builder) compound(n *machine.Node, sub substitution, reach int) syntax.Expr {
	if n.Form == machine.Lambda {
		return b.lambda(n, sub, reach)
	}
	return b.around(n, b.code(n.Parts[0], sub, reach-1), sub, reach)
}

// around reads a node whose first part has been read already.
func (b *builder) around(n *machine.Node, first syntax.Expr, sub substitution, reach int) syntax.Expr {
	part := func(i, reach int) syntax.Expr {
		if i == 0 {
			return first
		}
		return b.code(n.Parts[i], sub, reach)
	}
	//exhaustive:ignore
	switch n.Form {
	case machine.Match:
		return &syntax.Match{Scrutinee: first, Form: n.Expr.(*syntax.Match).Form, Arms: b.arms(n, 0, everyArm, sub, reach-1)}
	case machine.Group:
		return b.group(n, 0, part, reach)
	case machine.Apply:
		return b.call(n.Expr.(*syntax.Apply), first, b.row(len(n.Parts)-1, reach-1, func(i, reach int) syntax.Expr { return part(1+i, reach) }))
	}
	row := b.row(len(n.Parts), reach-1, part)
	places := make([]int, len(row))
	for i := range places {
		places[i] = i
	}
	return b.rebuild(n, sub, places, row, reach)
}

// rebuild puts a node together from those of its parts that are at some places. In a long
// row of them, an ellipsis stands for the rest at either end.
func (b *builder) rebuild(n *machine.Node, sub substitution, places []int, parts []syntax.Expr, reach int) syntax.Expr {
	switch e := n.Expr.(type) {
	case *syntax.List:
		return listOf(parts)
	case *syntax.Record:
		labels := slices.Clone(labelsFor(e.Labels[places[0]:], len(parts)))
		if places[0] > 0 {
			labels[0] = ellipsis
		}
		return &syntax.Record{Labels: labels, Items: parts}
	case *syntax.NamedRecord:
		return namedRecord(e, places, parts)
	case *syntax.Construct:
		return &syntax.Construct{Name: b.constructorOf(n, sub), Args: parts}
	case *syntax.Apply:
		return b.labelledCall(e, places, parts)
	default:
		return syntax.Rebuild(e, parts, func(binder syntax.Binder) *syntax.Pattern { return b.pattern(binder.Pattern, reach) })
	}
}

// group reads `let … and …`. Of many bindings it keeps those near a given one.
func (b *builder) group(n *machine.Node, near int, part func(i, reach int) syntax.Expr, reach int) syntax.Expr {
	written := n.Expr.(*syntax.LetGroup)
	group := &syntax.LetGroup{Recursive: written.Recursive, Phrase: written.Phrase}
	cut := false // the binding before was left out
	for i, binding := range written.Bindings {
		reach, ok := b.item(max(i-near, near-i), reach-1)
		if ok {
			group.Bindings = append(group.Bindings, syntax.Binding{Pattern: b.pattern(binding.Pattern, reach), Value: part(i, reach)})
		} else if !cut {
			group.Bindings = append(group.Bindings, syntax.Binding{Pattern: elidedPattern(), Value: elided()})
		}
		cut = !ok
	}
	group.Body = part(len(written.Bindings), reach-1)
	return group
}

// An armFilter chooses among the arms for values and those for exceptions.
type armFilter func(handles bool) bool

func everyArm(bool) bool { return true }

func armsThatHandle(wanted bool) armFilter {
	return func(handles bool) bool { return handles == wanted }
}

// arms reads the arms of a match, from a given one on.
func (b *builder) arms(n *machine.Node, from int, keeps armFilter, sub substitution, reach int) []syntax.Arm {
	match := n.Expr.(*syntax.Match)
	var arms []syntax.Arm
	for i, arm := range n.Arms[from:] {
		if !keeps(arm.Handles) {
			continue
		}
		reach, ok := b.next(len(arms), reach)
		if !ok && match.Form != syntax.DefaultMatch {
			return append(arms, syntax.Arm{Pattern: elidedPattern(), Body: elided()})
		}
		read := syntax.Arm{Pattern: b.pattern(match.Arms[from+i].Pattern, reach), Handles: arm.Handles}
		if arm.Guard != nil {
			read.Guard = b.code(arm.Guard, sub, reach)
		}
		read.Body = b.code(arm.Body, sub, reach)
		arms = append(arms, read)
	}
	return arms
}

func (b *builder) lambda(n *machine.Node, sub substitution, reach int) *syntax.Lambda {
	function := b.anonymous(n, sub, reach)
	if self := n.Expr.(*syntax.Lambda).Self; self != nil {
		function.Self = b.pattern(self, reach)
	}
	return function
}

// anonymous reads a Lambda, but for its name for itself.
func (b *builder) anonymous(n *machine.Node, sub substitution, reach int) *syntax.Lambda {
	written := n.Expr.(*syntax.Lambda)
	function := &syntax.Lambda{Form: written.Form, Labels: written.Labels}
	if written.Labels == nil && written.Params[len(written.Params)-1].Name != syntax.Unnamed {
		function.Params = b.patterns(written.Params, reach+patternReach)
	} else { // the body needs them all
		for _, param := range written.Params {
			function.Params = append(function.Params, b.pattern(param, reach))
		}
	}
	function.Result = b.annotation(written.Result, reach+patternReach)
	function.Body = b.code(n.Body(), sub, reach-1)
	return function
}

// labelledCall reads a Call, of which the parts at some places have been read.
func (b *builder) labelledCall(written *syntax.Apply, places []int, parts []syntax.Expr) syntax.Expr {
	if written.Form == syntax.PlainApply && written.Labels == nil {
		return b.call(written, parts[0], parts[1:])
	}
	call := &syntax.Apply{Fn: parts[0], Args: parts[1:], Form: written.Form}
	for i := 1; written.Labels != nil && i < len(places); i++ {
		call.Labels = append(call.Labels, written.Labels[places[i]-1])
	}
	return call
}

// call is apply for an application of the program. An operator stays between its
// operands for as long as it is a name.
func (b *builder) call(written *syntax.Apply, function syntax.Expr, args []syntax.Expr) syntax.Expr {
	if _, named := function.(*syntax.Var); named && written.Infix && len(args) == 2 {
		return &syntax.Apply{Fn: function, Args: args, Infix: true}
	}
	return b.apply(function, args...)
}

// apply makes an application. It writes `(f a) b` as `f a b`, since the machine
// does not remember which it was.
func (b *builder) apply(function syntax.Expr, args ...syntax.Expr) syntax.Expr {
	if len(args) == 0 {
		return function
	}
	inner, ok := function.(*syntax.Apply)
	if !ok || inner.Infix || inner.Form != syntax.PlainApply || b.functions == byText {
		return &syntax.Apply{Fn: function, Args: slices.Clip(args)}
	}
	for _, m := range []*mark{&b.control, &b.redex} {
		if m.expr == function && m.before == nil {
			m.before = args[0]
		}
	}
	inner.Args = append(inner.Args, args...)
	return inner
}
