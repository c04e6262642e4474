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
		if v, ok := b.lookup(n, sub); ok {
			return b.value(v, t, reach)
		}
		written := n.Expr.(*syntax.Var)
		return &syntax.Var{Name: written.Name, Fixity: written.Fixity}
	case machine.Raise:
		return &syntax.Raise{}
	case machine.Input:
		return &syntax.Input{}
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
	switch n.Form {
	case machine.Lambda:
		return b.lambda(n, sub, reach)
	case machine.Unary, machine.Binary, machine.Build:
		return b.operation(n, b.parts(n.Parts, sub, reach-1))
	}
	return b.around(n, b.code(n.Parts[0], sub, reach-1), sub, reach)
}

func (b *builder) parts(parts []*machine.Node, sub substitution, reach int) []syntax.Expr {
	return b.row(len(parts), reach, func(i, reach int) syntax.Expr { return b.code(parts[i], sub, reach) })
}

// operation puts together a node that evaluates all its operands.
func (b *builder) operation(n *machine.Node, operands []syntax.Expr) syntax.Expr {
	switch e := n.Expr.(type) {
	case *syntax.List:
		return listOf(operands)
	case *syntax.Tuple:
		return &syntax.Tuple{Items: operands}
	case *syntax.Joined:
		return &syntax.Joined{Items: operands}
	case *syntax.Record:
		return &syntax.Record{Labels: labelsFor(e.Labels, len(operands)), Items: operands}
	case *syntax.Range:
		if e.Next == nil {
			return &syntax.Range{From: operands[0], To: operands[1]}
		}
		return &syntax.Range{From: operands[0], Next: operands[1], To: operands[2]}
	}
	return &syntax.Prim{Op: n.Op, Args: operands}
}

// around reads a node whose first part has been read already. That part is the
// one to be evaluated first, so this serves for most kinds of frame as well.
func (b *builder) around(n *machine.Node, first syntax.Expr, sub substitution, reach int) syntax.Expr {
	part := func(i int) syntax.Expr { return b.code(n.Parts[i], sub, reach-1) }
	switch e := n.Expr.(type) {
	case *syntax.If:
		return &syntax.If{Cond: first, Then: part(1), Else: part(2)}
	case *syntax.Seq:
		return &syntax.Seq{First: first, Second: part(1)}
	case *syntax.Try:
		return &syntax.Try{Body: first, Handler: part(1)}
	case *syntax.Let:
		return &syntax.Let{Pattern: b.pattern(e.Pattern, reach), Value: first, Body: part(1)}
	case *syntax.Comprehension:
		return &syntax.Comprehension{Source: first, Pattern: b.pattern(e.Pattern, reach), Body: part(1)}
	case *syntax.Match:
		return &syntax.Match{Scrutinee: first, Arms: b.arms(n, 0, sub, reach-1)}
	case *syntax.Apply:
		return b.call(e, first, b.parts(n.Parts[1:], sub, reach-1))
	}
	return &syntax.Prim{Op: n.Op, Args: []syntax.Expr{first, part(1)}}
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
	if !ok || inner.Infix {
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
