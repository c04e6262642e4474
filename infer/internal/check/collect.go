package check

import (
	"fmt"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// infer applies the rule for e, after those for its premises, and returns its type.
func (c *Checker) infer(e syntax.Expr) *types.Type {
	if !c.recursion.Enter() {
		return syntax.Descend(&c.recursion, func() *types.Type { return c.derive(e) })
	}
	t := c.derive(e)
	c.recursion.Leave()
	return t
}

func (c *Checker) derive(e syntax.Expr) *types.Type {
	if alias, ok := e.(*syntax.Alias); ok {
		c.written(alias.Type)
		t := c.infer(alias.Body)
		c.Result.Remember(e, t)
		return t
	}
	outer := c.Begin(e)
	t := c.conclude(c.apply(e), e.At().Span)
	c.End(outer, t)
	return t
}

// Begin turns to the rule for e, and returns the expression whose rule was in hand.
func (c *Checker) Begin(e syntax.Expr) (outer syntax.Expr) {
	outer, c.Rule, c.where = c.Rule, e, e.At().Span
	c.Depth++
	c.Allowance += types.ExpressionWork
	c.Observer.Entered()
	return outer
}

// End goes back to that rule, once the one in hand has concluded t.
func (c *Checker) End(outer syntax.Expr, t *types.Type) {
	c.Result.Remember(c.Rule, t)
	c.Rule = outer
	c.Depth--
}

// conclude ends a rule: the code in span has the type t.
func (c *Checker) conclude(t *types.Type, span syntax.Span) *types.Type {
	var name *Binding
	if v, ok := c.Rule.(*syntax.Var); ok && c.keepsConstraints() {
		name = c.lookup(v)
	}
	t = c.Place(t, IsTyped, span, name)
	if !c.Typing.Has(syntax.DeferredSolving) {
		c.Solve()
	}
	c.Observer.Concluded(span, t, name)
	return t
}

// apply is the typing rules. Each asks for its constraints in the order of the
// L1 and V definitions, and returns the type that it concludes.
//
// It stays on the stack once for each `let` of a long program, so a rule that
// needs room has a method of its own.
func (c *Checker) apply(e syntax.Expr) *types.Type {
	switch e := syntax.Exhaustive(e).(type) {
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.String: // T-Num, T-Bool, T-Char
		return literalType(e)
	case *syntax.Unit: // T-Skip
		return types.Unit
	case *syntax.Input: // T-Input
		return types.String
	case *syntax.Raise: // T-Raise
		return c.Fresh()
	case *syntax.Nil:
		return c.emptyList(e)
	case *syntax.Var: // T-Ident
		return c.Instantiate(c.lookup(e).Scheme)
	case *syntax.Builtin:
		return c.Curried(c.signature(e.Op))
	case *syntax.Label:
		return c.label(e)
	case *syntax.Prim:
		return c.primitive(e, c.inferAll(e.Args))
	case *syntax.If:
		return c.conditional(e, c.infer(e.Cond), c.infer(e.Then), c.infer(e.Else))
	case *syntax.Try:
		return c.try(e, c.infer(e.Body), c.infer(e.Handler))
	case *syntax.Seq:
		return c.sequence(e, c.infer(e.First), c.infer(e.Second))
	case *syntax.Match:
		return c.match(e)
	case *syntax.Lambda:
		return c.lambda(e)
	case *syntax.Apply:
		return c.application(e)
	case *syntax.Let: // T-Let, T-Let2
		names := c.declare(e)
		body := c.infer(e.Body)
		c.Leave(names)
		return body
	case *syntax.Tuple: // T-Tuple
		return c.Construct(syntax.TupleType, nil, c.inferAll(e.Items)...)
	case *syntax.Record: // T-Record
		return c.Construct(syntax.RecordType, e.Labels, c.inferAll(e.Items)...)
	case *syntax.List:
		return c.listOf(e, c.inferAll(e.Items))
	case *syntax.Range:
		return c.rangeOf(syntax.Children(e))
	case *syntax.Comprehension:
		return c.comprehension(e)
	case *syntax.Joined:
		return c.joined(e)
	case *syntax.Node, *syntax.Alias, *syntax.Verbatim: // never given to a rule
	case *syntax.Float, *syntax.ByteString, *syntax.Construct, *syntax.NamedRecord, *syntax.Field, *syntax.SetField, *syntax.Array,
		*syntax.While, *syntax.For, *syntax.LetGroup, *syntax.NewException, *syntax.Native, *syntax.ModulePath, *syntax.End,
		*syntax.Declare, *syntax.Annotated, *syntax.Structure: // see package directed
	}
	panic(fmt.Sprintf("infer: no typing rule for %T", e))
}

// conditional is T-If.
func (c *Checker) conditional(e *syntax.If, cond, then, otherwise *types.Type) *types.Type {
	c.Require(cond, types.Bool, IsCondition, e.Cond.At().Span)
	c.Require(then, otherwise, IsBranch, e.Else.At().Span)
	return then
}

// try is T-Try.
func (c *Checker) try(e *syntax.Try, body, handler *types.Type) *types.Type {
	c.Require(body, handler, IsHandler, e.Handler.At().Span)
	return handler
}

// sequence is T-Sequential.
func (c *Checker) sequence(e *syntax.Seq, first, second *types.Type) *types.Type {
	if !c.Typing.DiscardsAny {
		c.Require(first, types.Unit, IsDiscarded, e.First.At().Span)
	}
	return second
}

func (c *Checker) listOf(e *syntax.List, items []*types.Type) *types.Type {
	for i := 1; i < len(items); i++ {
		c.Require(items[0], items[i], IsItem, e.Items[i].At().Span)
	}
	return c.List(items[0])
}

func (c *Checker) rangeOf(bounds []syntax.Expr) *types.Type {
	for i, bound := range c.inferAll(bounds) {
		c.Require(bound, types.Int, IsBound, bounds[i].At().Span)
	}
	return c.List(types.Int)
}

func (c *Checker) label(e *syntax.Label) *types.Type {
	record, value := c.Fresh(), c.Fresh()
	return c.Accessor(c.WithLabel(record, e.Name, value), value)
}

func (c *Checker) inferAll(exprs []syntax.Expr) []*types.Type {
	inferred := make([]*types.Type, len(exprs))
	for i, e := range exprs {
		inferred[i] = c.infer(e)
	}
	c.where = c.Rule.At().Span
	return inferred
}

func literalType(e syntax.Expr) *types.Type {
	switch e.(type) {
	case *syntax.Int:
		return types.Int
	case *syntax.Bool:
		return types.Bool
	case *syntax.Char:
		return types.Char
	}
	return types.String
}

// emptyList is T-Nil.
func (c *Checker) emptyList(e *syntax.Nil) *types.Type {
	if e.Type == nil {
		return c.List(c.Fresh())
	}
	t := c.written(e.Type)
	if !t.Is(syntax.ListType) {
		Fail(&NotAList{e.Type, t})
	}
	return t
}

// lambda is T-Fn and T-Rec, with or without annotations.
func (c *Checker) lambda(e *syntax.Lambda) *types.Type {
	var self, result *types.Type
	if e.Self != nil && (e.Result == nil || e.Self.Kind == syntax.TypedPattern) {
		self = c.typeFor(e.Self)
	}
	var names []*Binding
	params := make([]*types.Type, len(e.Params))
	for i, p := range e.Params {
		params[i] = c.typeFor(p)
		names = c.destructure(names, unannotated(p), params[i], Parameter)
	}
	if e.Result != nil {
		result = c.annotation(e.Result)
	}
	if e.Self != nil {
		// It goes first, because a parameter shadows its own function's name.
		own := self
		if own == nil {
			own = c.Curried(params, result)
		}
		names = append(c.destructure(nil, unannotated(e.Self), own, Itself), names...)
	}
	c.assume(names, e.Params[0].Span.To(e.Params[len(e.Params)-1].Span))
	body := c.infer(e.Body)
	c.Leave(names)

	if result == nil {
		result = body
	} else {
		c.Require(body, result, IsResult, e.Body.At().Span)
	}
	t := c.Curried(params, result)
	switch {
	case self == nil:
	case e.Self.Kind == syntax.TypedPattern:
		c.Require(self, c.Place(t, IsTyped, e.Span, nil), IsAnnotated, e.Span)
	default:
		c.Require(self, c.Place(t, IsTyped, e.Span, nil), IsRecursive, e.Self.Span)
	}
	return t
}

// application is T-App, once for each argument.
func (c *Checker) application(e *syntax.Apply) *types.Type {
	t := c.infer(e.Fn)
	for i, arg := range e.Args {
		argument, result := c.infer(arg), c.Fresh()
		c.Require(t, c.Function(argument, result), IsArgument, arg.At().Span).Index = int32(i)
		if t = result; i+1 < len(e.Args) {
			c.Depth++
			t = c.conclude(t, Applied(e, i+1))
			c.Depth--
		}
	}
	return t
}

// Applied returns the span of a function with its first n arguments.
func Applied(e *syntax.Apply, n int) syntax.Span {
	switch {
	case n == 0:
		return e.Fn.At().Span
	case n == len(e.Args):
		return e.Span
	case e.Infix && n == 1:
		return e.Args[0].At().Outer.To(e.Fn.At().Outer)
	}
	start := e.Span
	start.End = start.Start
	return start.To(e.Args[n-1].At().Outer)
}

// declare types the declaration of a `let`, and adds its names to Γ.
func (c *Checker) declare(e *syntax.Let) []*Binding {
	d := c.BeginDefinition()
	c.Defining = append(c.Defining, e)
	value := c.infer(e.Value)
	p := e.Pattern
	if p.Kind == syntax.TypedPattern {
		annotation := c.annotation(p.Type)
		c.Require(annotation, value, IsAnnotated, e.Value.At().Span)
		p, value = p.Items[0], annotation
	}
	names := c.destructure(nil, p, value, Declared)
	c.Level--
	c.Defining = c.Defining[:len(c.Defining)-1]

	if !c.Typing.Has(syntax.LetPolymorphism) {
		c.assume(names, e.Pattern.Span)
		return names
	}
	if e.Pattern.Kind != syntax.NamePattern {
		c.Observer.Matched(e.Pattern.Span, value, names)
	}
	c.Solve()
	c.GeneralizeAll(names, d)
	c.Enter(names)
	c.Observer.Generalized(e.Pattern.Span, names)
	return names
}

func (c *Checker) match(e *syntax.Match) *types.Type {
	scrutinee := c.infer(e.Scrutinee)
	guards, bodies := make([]*types.Type, len(e.Arms)), make([]*types.Type, len(e.Arms))
	for i, arm := range e.Arms {
		names := c.destructure(nil, arm.Pattern, scrutinee, Matched)
		c.assume(names, arm.Pattern.Span)
		if arm.Guard != nil {
			guards[i] = c.infer(arm.Guard)
		}
		bodies[i] = c.infer(arm.Body)
		c.Leave(names)
	}
	result := c.Fresh()
	for i, arm := range e.Arms {
		if arm.Guard != nil {
			c.Require(guards[i], types.Bool, IsGuard, arm.Guard.At().Span)
		}
		c.Require(bodies[i], result, IsArm, arm.Body.At().Span)
	}
	return result
}

func (c *Checker) comprehension(e *syntax.Comprehension) *types.Type {
	source := c.infer(e.Source)
	item := c.typeFor(e.Pattern)
	c.Require(source, c.List(item), IsSource, e.Source.At().Span)
	names := c.destructure(nil, unannotated(e.Pattern), item, Matched)
	c.assume(names, e.Pattern.Span)
	body := c.infer(e.Body)
	c.Leave(names)
	return c.List(body)
}

func (c *Checker) joined(e *syntax.Joined) *types.Type {
	items := c.inferAll(e.Items)
	record, values := c.Fresh(), make([]*types.Type, len(items))
	for i, item := range items {
		values[i] = c.Fresh()
		c.Require(item, c.Accessor(record, values[i]), IsJoined, e.Items[i].At().Span)
	}
	return c.Accessor(record, c.Construct(syntax.TupleType, nil, values...))
}
