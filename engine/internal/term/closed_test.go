package term

import (
	"math/big"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// whole reads a state as a closed, well-typed program that does what is left of the
// run: its term, with nothing elided and the named functions defined in front.
func (r run) whole() string {
	b, s := r.reader.builder(&r.Store, unlimited, 0), &r.State
	root := b.state(s, unlimited)
	if !b.hasRaise && s.Raise.Cause != machine.NoCause && s.Stack.Len() > 0 && !sameType(b.typeOf(s.Raise.Node), b.typeOf(s.Focus)) {
		// Unlike `raise`, the failed operation has one type, and it has travelled to a
		// hole of another. Something that is never evaluated has to fill that.
		root = replaced(root, b.control.expr, &syntax.Let{Pattern: b.binder("failed"), Value: b.control.expr, Body: b.inhabitant(b.typeOf(s.Focus))})
	}

	var definitions []*syntax.Let // each after those that it uses
	binders := map[*namedFunction]*syntax.Pattern{}
	var define func(within syntax.Expr)
	define = func(within syntax.Expr) {
		used := map[*syntax.Var]bool{}
		syntax.Walk(within, func(e syntax.Expr) bool {
			if use, ok := e.(*syntax.Var); ok {
				used[use] = true
			}
			return true
		})
		for _, f := range b.named {
			if binders[f] == nil && b.prelude[f.name.Name] != f.declaration && slices.ContainsFunc(f.uses, func(use *syntax.Var) bool { return used[use] }) {
				binders[f] = &syntax.Pattern{Fixity: f.name.Fixity}
				function := b.definition(f.closure, binders[f])
				define(function)
				definitions = append(definitions, &syntax.Let{Pattern: binders[f], Value: function})
			}
		}
	}
	define(root)
	for _, let := range slices.Backward(definitions) {
		let.Body, root = root, let
	}

	given := b.settleNames(root, s.Steps)
	for _, f := range b.named {
		if name := given[f.identity]; binders[f] != nil {
			binders[f].Name = name
		} else if name != f.name.Name { // only in front of everything is the prelude's name sure to be its own
			root = &syntax.Let{Pattern: &syntax.Pattern{Name: name, Fixity: f.name.Fixity}, Value: &syntax.Var{Name: f.name.Name}, Body: root}
		}
	}
	return b.lang.Print(root).Text
}

func (b *builder) definition(c *machine.Closure, name *syntax.Pattern) *syntax.Lambda {
	// A recursive function finds itself in its environment, like any other function.
	function := b.anonymous(c.Function, substitution{c.Env.Drop(c.Given), c.Function.ClosureSize()}, unlimited)
	if function.Form = syntax.Declared; c.Function.Recursive {
		function.Self = name
	}
	return function
}

// rewritten returns a copy of a tree with a function applied to each node, from the leaves up.
func rewritten(e syntax.Expr, rewrite func(old, copied syntax.Expr) syntax.Expr) syntax.Expr {
	children := slices.Clone(syntax.Children(e))
	for i, child := range children {
		children[i] = rewritten(child, rewrite)
	}
	return rewrite(e, syntax.Rebuild(e, children, nil))
}

func replaced(root, part, with syntax.Expr) syntax.Expr {
	return rewritten(root, func(old, copied syntax.Expr) syntax.Expr {
		if old == part {
			return with
		}
		return copied
	})
}

// withoutAliases drops their declarations, so that the printer spells them out.
func withoutAliases(root syntax.Expr) syntax.Expr {
	return rewritten(root, func(_, copied syntax.Expr) syntax.Expr {
		if alias, ok := copied.(*syntax.Alias); ok {
			return alias.Body
		}
		return copied
	})
}

func (b *builder) binder(name string) *syntax.Pattern {
	return b.pattern(&syntax.Pattern{Kind: syntax.NamePattern, Name: name}, unlimited)
}

// sameType compares two types of an annotated language.
func sameType(s, t *infer.Type) bool {
	sKind, sArgs, _ := s.Shape()
	tKind, tArgs, _ := t.Shape()
	if sKind != tKind {
		return false
	}
	for i := range sArgs {
		if !sameType(sArgs[i], tArgs[i]) {
			return false
		}
	}
	return true
}

// inhabitant returns some expression of a type of an annotated language.
func (b *builder) inhabitant(t *infer.Type) syntax.Expr {
	kind, args, _ := t.Shape()
	if kind == syntax.ListType {
		return b.emptyList(t, unlimited)
	}
	if kind == syntax.FunctionType {
		param := &syntax.Pattern{Kind: syntax.TypedPattern, Items: []*syntax.Pattern{b.binder("x")}, Type: b.written(args[0], unlimited)}
		return &syntax.Lambda{Params: []*syntax.Pattern{param}, Body: b.inhabitant(args[1])}
	}
	return map[syntax.TypeKind]syntax.Expr{syntax.BoolType: &syntax.Bool{}, syntax.UnitType: &syntax.Unit{}, syntax.IntType: &syntax.Int{Value: new(big.Int)}}[kind]
}
