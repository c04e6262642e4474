package directed

import (
	"slices"
	"strconv"

	"backstep/infer/internal/check"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

func (c *checker) let(e *syntax.Let, g *goal) *types.Type {
	if e.Form != syntax.ValueLet && e.Form != syntax.DefaultLet {
		return c.letModule(e, g)
	}
	if e.Phrase {
		c.beginPhrase()
	}
	return c.within(c.define([]*syntax.Let{e}, false), e.Pattern.Span, e.Phrase, e.Body, g)
}

func (c *checker) letGroup(e *syntax.LetGroup, g *goal) *types.Type {
	if e.Phrase {
		c.beginPhrase()
	}
	// Messages speak of the declaration that a name belongs to, so each binding gets one.
	lets := make([]*syntax.Let, len(e.Bindings))
	for i, b := range e.Bindings {
		lets[i] = &syntax.Let{Node: e.Node, Decl: e.Decl, Pattern: b.Pattern, Value: b.Value, Body: e.Body, Phrase: true}
	}
	return c.within(c.define(lets, e.Recursive), e.Bindings[0].Pattern.Span, e.Phrase, e.Body, g)
}

// within types the body of a declaration of values.
func (c *checker) within(names []*check.Binding, span syntax.Span, phrase bool, body syntax.Expr, g *goal) (t *types.Type) {
	before := c.enter(names)
	c.Observer.Generalized(span, names)
	if phrase {
		start := len(c.structure.items)
		for _, b := range names {
			c.structure.add(valueItem(b), syntax.Reference{Binding: b.Pattern})
		}
		c.answer(c.Rule, c.structure.items[start:])
		t = c.phrases(body)
	} else {
		t = c.expect(body, g.handOn())
	}
	c.leave(before, names)
	return t
}

// define types some declarations that are made at once, and returns their names, generalized.
func (c *checker) define(lets []*syntax.Let, recursive bool) []*check.Binding {
	d := c.BeginDefinition()
	values := make([]*types.Type, len(lets))
	var names []*check.Binding
	if recursive {
		names = c.defineRecursively(lets, values)
	} else {
		for i, let := range lets {
			c.Defining = append(c.Defining, let)
			var bound []*check.Binding
			bound, values[i] = c.defineOne(let)
			names = append(names, bound...)
			c.Defining = c.Defining[:len(c.Defining)-1]
		}
	}
	c.checkDistinct(names)
	c.Solve()
	c.Level--
	for i, let := range lets {
		d.Weakened = c.restrict(let.Value, values[i]) || d.Weakened
	}
	c.GeneralizeAll(names, d)
	if c.answering != nil && len(lets) == 1 && lets[0].Pattern.Bare().Kind == syntax.WildcardPattern && c.Rule == lets[0] && lets[0].Phrase {
		c.answerValue(c.Rule, lets[0].Value, values[0])
	}
	return names
}

func (c *checker) defineOne(let *syntax.Let) (names []*check.Binding, t *types.Type) {
	switch p := let.Pattern; {
	case p.Kind == syntax.TypedPattern && p.Items[0].Kind == syntax.NamePattern:
		c.asDeclared(p.Type, let.Value, func(declared *types.Type) {
			t = declared
			c.argument(let.Value, c.wanting(t, check.IsDeclared, 0))
		})
		return c.bind(p.Items[0], t, check.Declared), t
	case p.Kind == syntax.NamePattern, p.Kind == syntax.WildcardPattern, !let.Phrase && takesConstructorApart(p):
		// The last of these is read as a `match`, whose value comes first.
		t = c.infer(let.Value)
		if names = c.bind(p, t, check.Declared); p.Kind != syntax.NamePattern {
			c.fitted(p, t, names)
		}
	default:
		t = c.Fresh()
		names = c.bind(p, t, check.Declared)
		c.fitted(p, t, names)
		c.expect(let.Value, c.wanting(t, check.IsDefined, 0))
	}
	return names, t
}

func takesConstructorApart(p *syntax.Pattern) bool {
	//exhaustive:ignore
	switch p.Kind {
	case syntax.ConstructorPattern, syntax.ConsPattern, syntax.ListPattern:
		return true
	}
	return slices.ContainsFunc(p.Items, takesConstructorApart)
}

func (c *checker) defineRecursively(lets []*syntax.Let, values []*types.Type) []*check.Binding {
	own := make([]*check.Binding, len(lets))
	for i, let := range lets {
		own[i] = c.recursiveName(let.Pattern, let.Value)
	}
	before := c.assume(own, lets[0].Pattern.Span)
	var names []*check.Binding
	for i, let := range lets {
		c.Defining = append(c.Defining, let)
		if values[i] = own[i].Type; own[i].Polymorphic() {
			c.asDeclared(let.Pattern.Type, let.Value, func(declared *types.Type) {
				values[i] = declared
				c.expect(let.Value, c.wanting(declared, check.IsDeclared, 0))
			})
		} else if let.Pattern.Kind == syntax.TypedPattern {
			c.expect(let.Value, c.wanting(values[i], check.IsDeclared, 0))
		} else {
			c.expect(let.Value, c.wanting(values[i], check.IsSelf, 0))
		}
		names = append(names, c.bind(let.Pattern.Bare(), values[i], check.Declared)...)
		c.Defining = c.Defining[:len(c.Defining)-1]
	}
	c.leave(before, own)
	c.checkRecursion(lets)
	return names
}

// recursiveName returns a name as its own definition sees it. Only an annotation can make it polymorphic.
func (c *checker) recursiveName(p *syntax.Pattern, value syntax.Expr) *check.Binding {
	switch {
	case p.Kind != syntax.TypedPattern:
		return c.NewBinding(p, c.outline(value), check.Itself)
	case p.Type.Kind != syntax.PolymorphicType:
		return c.NewBinding(p.Bare(), c.annotation(p.Type), check.Itself)
	}
	c.Level++
	t, _ := c.quantified(p.Type)
	c.Level--
	return &check.Binding{Pattern: p.Bare(), Scheme: types.Scheme{Type: t, Above: c.Level}, Role: check.Itself}
}

// asDeclared calls rule with the type of an annotation on e, and holds e to its quantifiers, if it has any.
func (c *checker) asDeclared(annotation *syntax.Type, e syntax.Expr, rule func(declared *types.Type)) {
	if annotation.Kind != syntax.PolymorphicType {
		rule(c.annotation(annotation))
		return
	}
	c.universally(e, func() (*types.Type, []*types.Type) {
		t, variables := c.quantified(annotation)
		t = c.Place(t, check.IsWritten, annotation.Span, nil)
		rule(t)
		return t, variables
	})
}

// universally applies a rule that types e with some fresh variables, and holds it to leaving them free.
func (c *checker) universally(e syntax.Expr, rule func() (*types.Type, []*types.Type)) {
	c.Level++
	t, variables := rule()
	c.Solve()
	c.Level--
	c.restrict(e, t)
	seen := map[*types.Type]bool{}
	for _, v := range variables {
		if v = v.Resolve(); !v.IsVariable || seen[v] || !c.Unsettled(v) {
			c.refuse(wrong(e.At().Span, "this has type %s, which is less general than it is declared to be", c.show(t)).
				hint("it must work for every type in place of each variable before the `.`"))
		}
		seen[v] = true
	}
}

// restrict applies the value restriction to e, of type t, and reports whether that held anything back.
func (c *checker) restrict(e syntax.Expr, t *types.Type) bool {
	weakened := c.Unsettled(t) && c.expansive(e) && c.Weaken(t)
	c.restricted = c.restricted || weakened
	return weakened
}

// expansive reports whether evaluating e could make a mutable cell that its value keeps.
func (c *checker) expansive(e syntax.Expr) bool {
	if known, ok := c.expansions[e]; ok {
		return known
	}
	parts, makes := c.evaluatedParts(e)
	if len(parts) == 0 || makes {
		return makes
	}
	makes = syntax.Descend(&c.recursion, func() bool { return slices.ContainsFunc(parts, c.expansive) })
	if c.expansions == nil {
		c.expansions = map[syntax.Expr]bool{}
	}
	c.expansions[e] = makes
	return makes
}

// evaluatedParts returns the parts of e that decide whether it is expansive, unless it is so itself.
func (c *checker) evaluatedParts(e syntax.Expr) (parts []syntax.Expr, expansive bool) {
	switch e := e.(type) {
	case *syntax.Lambda:
		if e.Form == syntax.Delayed {
			return []syntax.Expr{e.Body}, false
		}
		return nil, false
	case *syntax.Apply:
		arguments := c.result.Resolution.Calls[e]
		expansive = !c.calls(e, "raise", "raise_notrace") && (arguments == nil || arguments[0].Kind != syntax.PendingArgument)
	case *syntax.Prim:
		expansive = e.Op != syntax.Cons && e.Op != syntax.Delay && e.Op != syntax.Assert
	case *syntax.If:
		return []syntax.Expr{e.Then, e.Else}, false
	case *syntax.Seq:
		if !e.Phrase {
			return []syntax.Expr{e.Second}, false
		}
	case *syntax.Match:
		expansive = slices.ContainsFunc(e.Arms, func(arm syntax.Arm) bool { return arm.Handles })
	case *syntax.NamedRecord:
		expansive = slices.ContainsFunc(e.Labels, func(p *syntax.Path) bool { return c.meanings.Fields[p].Mutable })
	case *syntax.Array:
		expansive = len(e.Items) > 0
	case *syntax.Let:
		expansive = e.Form == syntax.ExceptionLet
	case *syntax.SetField, *syntax.While, *syntax.For:
		expansive = true
	}
	return syntax.Children(e), expansive
}

// calls reports whether e gives one argument to one of some functions of the root module.
func (c *checker) calls(e *syntax.Apply, names ...string) bool {
	ref := c.result.Resolution.Names[e.Fn]
	return len(e.Args) == 1 && ref.Library != nil && ref.Library == c.result.Resolution.Root && slices.Contains(names, ref.Members[0])
}

// nameWeak names the variables of a finished type that it does not quantify: '_weak1, or '_a for an 'a.
func (c *checker) nameWeak(s types.Scheme) {
	for _, v := range s.Unquantified() {
		if v.Name() == "" {
			c.weak++
			v.Call("_weak" + strconv.Itoa(c.weak))
		} else if !v.IsWeak() {
			v.Call("_" + v.Name())
		}
	}
}

func (c *checker) nameWeakIn(items []*modules.Item) {
	for _, it := range items {
		if it.Kind == modules.Value && c.restricted {
			c.nameWeak(it.Value.Scheme)
		}
		for m := it.Module; m != nil; m = m.Functor.Result {
			if c.nameWeakIn(m.Items); m.Functor == nil {
				break
			}
		}
	}
}
