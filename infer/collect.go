package infer

import (
	"fmt"

	"backstep/syntax"
)

// infer applies the rule for e, after those for its premises, and returns its type.
func (c *checker) infer(e syntax.Expr) *Type {
	t := syntax.Descend(&c.recursion, func() *Type {
		if alias, ok := e.(*syntax.Alias); ok {
			c.written(alias.Type)
			return c.infer(alias.Body)
		}
		outer := c.rule
		c.rule, c.where = e, e.At().Span
		c.depth++
		c.allowance += expressionWork
		c.observer.Entered()
		t := c.conclude(c.apply(e), e.At().Span)
		c.rule = outer
		c.depth--
		return t
	})
	c.result.remember(e, t)
	return t
}

// conclude ends a rule: the code in span has the type t.
func (c *checker) conclude(t *Type, span syntax.Span) *Type {
	var name *binding
	if v, ok := c.rule.(*syntax.Var); ok && c.keepsConstraints() {
		name = c.lookup(v)
	}
	t = c.place(t, isTyped, span, name)
	if !c.typing.Has(syntax.DeferredSolving) {
		c.solve()
	}
	c.observer.Concluded(span, t, name)
	return t
}

// apply is the typing rules. Each asks for its constraints in the order of the
// L1 and V definitions, and returns the type that it concludes.
//
// It stays on the stack once for each `let` of a long program, so a rule that
// needs room has a method of its own.
func (c *checker) apply(e syntax.Expr) *Type {
	switch e := e.(type) {
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.String: // T-Num, T-Bool, T-Char
		return literalType(e)
	case *syntax.Unit: // T-Skip
		return unitType
	case *syntax.Input: // T-Input
		return stringType
	case *syntax.Raise: // T-Raise
		return c.fresh()
	case *syntax.Nil:
		return c.emptyList(e)
	case *syntax.Var: // T-Ident
		return c.instantiate(c.lookup(e).scheme)
	case *syntax.Builtin:
		return c.curried(c.signature(e.Op))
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
		c.leave(names)
		return body
	case *syntax.Tuple: // T-Tuple
		return c.construct(syntax.TupleType, nil, c.inferAll(e.Items)...)
	case *syntax.Record: // T-Record
		return c.construct(syntax.RecordType, e.Labels, c.inferAll(e.Items)...)
	case *syntax.List:
		return c.listOf(e, c.inferAll(e.Items))
	case *syntax.Range:
		return c.rangeOf(syntax.Children(e))
	case *syntax.Comprehension:
		return c.comprehension(e)
	case *syntax.Joined:
		return c.joined(e)
	}
	panic(fmt.Sprintf("infer: no typing rule for %T", e))
}

// conditional is T-If.
func (c *checker) conditional(e *syntax.If, cond, then, otherwise *Type) *Type {
	c.require(cond, boolType, isCondition, e.Cond.At().Span)
	c.require(then, otherwise, isBranch, e.Else.At().Span)
	return then
}

// try is T-Try.
func (c *checker) try(e *syntax.Try, body, handler *Type) *Type {
	c.require(body, handler, isHandler, e.Handler.At().Span)
	return handler
}

// sequence is T-Sequential.
func (c *checker) sequence(e *syntax.Seq, first, second *Type) *Type {
	if !c.typing.DiscardsAny {
		c.require(first, unitType, isDiscarded, e.First.At().Span)
	}
	return second
}

func (c *checker) listOf(e *syntax.List, items []*Type) *Type {
	for i := 1; i < len(items); i++ {
		c.require(items[0], items[i], isItem, e.Items[i].At().Span)
	}
	return c.list(items[0])
}

func (c *checker) rangeOf(bounds []syntax.Expr) *Type {
	for i, bound := range c.inferAll(bounds) {
		c.require(bound, intType, isBound, bounds[i].At().Span)
	}
	return c.list(intType)
}

func (c *checker) label(e *syntax.Label) *Type {
	record, value := c.fresh(), c.fresh()
	return c.accessor(c.withLabel(record, e.Name, value), value)
}

func (c *checker) inferAll(exprs []syntax.Expr) []*Type {
	inferred := make([]*Type, len(exprs))
	for i, e := range exprs {
		inferred[i] = c.infer(e)
	}
	c.where = c.rule.At().Span
	return inferred
}

func literalType(e syntax.Expr) *Type {
	switch e.(type) {
	case *syntax.Int:
		return intType
	case *syntax.Bool:
		return boolType
	case *syntax.Char:
		return charType
	}
	return stringType
}

// emptyList is T-Nil.
func (c *checker) emptyList(e *syntax.Nil) *Type {
	if e.Type == nil {
		return c.list(c.fresh())
	}
	t := c.written(e.Type)
	if !t.is(syntax.ListType) {
		fail(&notAList{e.Type, t})
	}
	return t
}

// lambda is T-Fn and T-Rec, with or without annotations.
func (c *checker) lambda(e *syntax.Lambda) *Type {
	var self, result *Type
	if e.Self != nil && (e.Result == nil || e.Self.Kind == syntax.TypedPattern) {
		self = c.typeFor(e.Self)
	}
	var names []*binding
	params := make([]*Type, len(e.Params))
	for i, p := range e.Params {
		params[i] = c.typeFor(p)
		names = c.destructure(names, unannotated(p), params[i], parameter)
	}
	if e.Result != nil {
		result = c.annotation(e.Result)
	}
	if e.Self != nil {
		// It goes first, because a parameter shadows its own function's name.
		own := self
		if own == nil {
			own = c.curried(params, result)
		}
		names = append(c.destructure(nil, unannotated(e.Self), own, itself), names...)
	}
	c.assume(names, e.Params[0].Span.To(e.Params[len(e.Params)-1].Span))
	body := c.infer(e.Body)
	c.leave(names)

	if result == nil {
		result = body
	} else {
		c.require(body, result, isResult, e.Body.At().Span)
	}
	t := c.curried(params, result)
	switch {
	case self == nil:
	case e.Self.Kind == syntax.TypedPattern:
		c.require(self, c.place(t, isTyped, e.Span, nil), isAnnotated, e.Span)
	default:
		c.require(self, c.place(t, isTyped, e.Span, nil), isRecursive, e.Self.Span)
	}
	return t
}

// application is T-App, once for each argument.
func (c *checker) application(e *syntax.Apply) *Type {
	t := c.infer(e.Fn)
	for i, arg := range e.Args {
		argument, result := c.infer(arg), c.fresh()
		c.require(t, c.function(argument, result), isArgument, arg.At().Span).index = int32(i)
		if t = result; i+1 < len(e.Args) {
			c.depth++
			t = c.conclude(t, applied(e, i+1))
			c.depth--
		}
	}
	return t
}

// applied returns the span of a function with its first n arguments.
func applied(e *syntax.Apply, n int) syntax.Span {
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
func (c *checker) declare(e *syntax.Let) []*binding {
	d := definition{firstConstraint: len(c.constraints), firstVariable: c.variables + 1}
	c.defining = append(c.defining, e)
	c.level++
	value := c.infer(e.Value)
	p := e.Pattern
	if p.Kind == syntax.TypedPattern {
		annotation := c.annotation(p.Type)
		c.require(annotation, value, isAnnotated, e.Value.At().Span)
		p, value = p.Items[0], annotation
	}
	names := c.destructure(nil, p, value, declared)
	c.level--
	c.defining = c.defining[:len(c.defining)-1]

	if !c.typing.Has(syntax.LetPolymorphism) {
		c.assume(names, e.Pattern.Span)
		return names
	}
	if e.Pattern.Kind != syntax.NamePattern {
		c.observer.Matched(e.Pattern.Span, value, names)
	}
	c.solve()
	d.endConstraint, d.endVariable = len(c.constraints), c.variables+1
	c.generalizeAll(names, d)
	c.enter(names)
	c.observer.Generalized(e.Pattern.Span, names)
	return names
}

func (c *checker) match(e *syntax.Match) *Type {
	scrutinee := c.infer(e.Scrutinee)
	guards, bodies := make([]*Type, len(e.Arms)), make([]*Type, len(e.Arms))
	for i, arm := range e.Arms {
		names := c.destructure(nil, arm.Pattern, scrutinee, matched)
		c.assume(names, arm.Pattern.Span)
		if arm.Guard != nil {
			guards[i] = c.infer(arm.Guard)
		}
		bodies[i] = c.infer(arm.Body)
		c.leave(names)
	}
	result := c.fresh()
	for i, arm := range e.Arms {
		if arm.Guard != nil {
			c.require(guards[i], boolType, isGuard, arm.Guard.At().Span)
		}
		c.require(bodies[i], result, isArm, arm.Body.At().Span)
	}
	return result
}

func (c *checker) comprehension(e *syntax.Comprehension) *Type {
	source := c.infer(e.Source)
	item := c.typeFor(e.Pattern)
	c.require(source, c.list(item), isSource, e.Source.At().Span)
	names := c.destructure(nil, unannotated(e.Pattern), item, matched)
	c.assume(names, e.Pattern.Span)
	body := c.infer(e.Body)
	c.leave(names)
	return c.list(body)
}

func (c *checker) joined(e *syntax.Joined) *Type {
	items := c.inferAll(e.Items)
	record, values := c.fresh(), make([]*Type, len(items))
	for i, item := range items {
		values[i] = c.fresh()
		c.require(item, c.accessor(record, values[i]), isJoined, e.Items[i].At().Span)
	}
	return c.accessor(record, c.construct(syntax.TupleType, nil, values...))
}
