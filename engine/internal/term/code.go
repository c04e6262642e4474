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
		return b.value(n.Constant, t, reach)
	case machine.Defined:
		return b.preludeName(n)
	case machine.Variable:
		if v, ok := sub.lookup(n); ok {
			return b.value(v, t, reach)
		}
		written := n.Expr.(*syntax.Var)
		return &syntax.Var{Name: written.Name, Fixity: written.Fixity}
	case machine.Raise:
		return &syntax.Raise{}
	case machine.Input:
		return &syntax.Input{}
	case machine.Unary, machine.Binary, machine.Logic, machine.Build, machine.If, machine.Sequence, machine.Let,
		machine.Lambda, machine.Apply, machine.Match, machine.Comprehension, machine.Try:
	}
	// The name and parameters of a declared function are the top level of its `let`.
	if !isDeclared(n) && !b.shows(reach) {
		return elided()
	}
	return syntax.Descend(&b.recursion, func() syntax.Expr { return b.compound(n, sub, reach) })
}

func isDeclared(n *machine.Node) bool {
	function, ok := n.Expr.(*syntax.Lambda)
	return ok && function.Form == syntax.Declared
}

func (b *builder) compound(n *machine.Node, sub substitution, reach int) syntax.Expr {
	if n.Form == machine.Lambda {
		return b.lambda(n, sub, reach)
	}
	return b.around(n, b.code(n.Parts[0], sub, reach-1), sub, reach)
}

// around reads a node whose first part has been read already.
func (b *builder) around(n *machine.Node, first syntax.Expr, sub substitution, reach int) syntax.Expr {
	part := func(i, reach int) syntax.Expr { return b.code(n.Parts[i], sub, reach) }
	switch e := n.Expr.(type) {
	case *syntax.Match:
		return &syntax.Match{Scrutinee: first, Arms: b.arms(n, 0, sub, reach-1)}
	case *syntax.Apply:
		return b.call(e, first, b.row(len(e.Args), reach-1, func(i, reach int) syntax.Expr { return part(1+i, reach) }))
	default:
		return b.rebuild(n, 0, reach, b.row(len(n.Parts), reach-1, func(i, reach int) syntax.Expr {
			if i == 0 {
				return first
			}
			return part(i, reach)
		}))
	}
}

// rebuild puts a node together from its parts, from a given one on. In a long row of
// them, an ellipsis stands for the rest at either end.
func (b *builder) rebuild(n *machine.Node, from, reach int, parts []syntax.Expr) syntax.Expr {
	switch e := n.Expr.(type) {
	case *syntax.List:
		return listOf(parts)
	case *syntax.Record:
		labels := slices.Clone(labelsFor(e.Labels[from:], len(parts)))
		if from > 0 {
			labels[0] = ellipsis
		}
		return &syntax.Record{Labels: labels, Items: parts}
	default:
		return syntax.Rebuild(e, parts, func(binder syntax.Binder) *syntax.Pattern { return b.pattern(binder.Pattern, reach) })
	}
}

// arms reads the arms of a match, from a given one on.
func (b *builder) arms(n *machine.Node, from int, sub substitution, reach int) []syntax.Arm {
	written := n.Expr.(*syntax.Match).Arms[from:]
	var arms []syntax.Arm
	for i, arm := range n.Arms[from:] {
		reach, ok := b.next(i, reach)
		if !ok {
			return append(arms, syntax.Arm{Pattern: elidedPattern(), Body: elided()})
		}
		read := syntax.Arm{Pattern: b.pattern(written[i].Pattern, reach)}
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
	return &syntax.Lambda{
		Form:   written.Form,
		Params: b.patterns(written.Params, reach+patternReach),
		Result: b.annotation(written.Result, reach+patternReach),
		Body:   b.code(n.Body(), sub, reach-1),
	}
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
	if !ok || inner.Infix || b.functions == byText {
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
