package directed

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// match types all the patterns and then the arms. Like a `let`, it makes the names
// in its patterns polymorphic if what is matched is.
func (c *checker) match(e *syntax.Match, g *goal) *types.Type {
	ways, reason := c.branching(g), check.IsArm
	if e.Form == syntax.TryMatch {
		reason = check.IsCaught
		c.branch(&ways, e.Scrutinee, reason)
	}
	d := c.BeginDefinition()
	var matched *types.Type
	if e.Form != syntax.TryMatch {
		matched = c.infer(e.Scrutinee)
		c.Level--
		d.Weakened = c.restrict(e.Scrutinee, matched)
		c.Level++
	}
	names := make([][]*check.Binding, len(e.Arms))
	for i, arm := range e.Arms {
		t := matched
		if arm.Handles {
			t = c.Named(types.ExnDecl)
		} else if c.Renames {
			t = c.Afresh(types.Monomorphic(t), c.Level-1) // a name that spreads from one pattern does not reach the next
		}
		names[i] = c.bind(arm.Pattern, t, check.Matched)
		c.fitted(arm.Pattern, t, names[i])
	}
	c.Level--
	for i := range e.Arms {
		c.GeneralizeAll(names[i], d)
	}
	if matched != nil && !slices.ContainsFunc(e.Arms, func(arm syntax.Arm) bool { return !arm.Handles }) {
		c.refuse(wrong(e.Span, "this `match` has only cases for exceptions").hint("add a case for the value, or use `try`"))
	}
	for i, arm := range e.Arms {
		before := c.assume(names[i], arm.Pattern.Span)
		if arm.Guard != nil {
			c.expect(arm.Guard, c.wanting(c.Named(types.BoolDecl), check.IsGuard, 0))
		}
		c.branch(&ways, arm.Body, reason)
		c.leave(before, names[i])
	}
	if ways.whole.written && c.Renames {
		return c.Twin(ways.whole.Type)
	}
	return ways.first
}

// fitted solves what a pattern has asked for, after a step that shows it.
func (c *checker) fitted(p *syntax.Pattern, t *types.Type, names []*check.Binding) {
	if len(c.Waiting()) > 0 {
		c.Observer.Matched(p.Span, t, names)
		c.Solve()
	}
}

// assume brings names into scope, as a step of its own, and returns the place before them.
func (c *checker) assume(names []*check.Binding, span syntax.Span) *modules.Place {
	before := c.enter(names)
	c.Observer.Assumed(span, names)
	c.Solve()
	return before
}

func (c *checker) enter(names []*check.Binding) *modules.Place {
	before := c.scope.Here
	for _, b := range names {
		c.scope.Add(valueItem(b), syntax.Reference{Binding: b.Pattern})
	}
	c.Enter(names)
	return before
}

func (c *checker) leave(before *modules.Place, names []*check.Binding) {
	c.scope.Return(before)
	c.Leave(names)
}

func valueItem(b *check.Binding) *modules.Item {
	return &modules.Item{Kind: modules.Value, Name: b.Pattern.Name, Span: b.Pattern.Span, Value: b}
}

// bind asks for the constraints under which p can match a value of type t, and returns its names.
func (c *checker) bind(p *syntax.Pattern, t *types.Type, role check.Role) []*check.Binding {
	if p.Kind == syntax.NamePattern {
		return []*check.Binding{c.NewBinding(p, t, role)}
	}
	b := binder{checker: c, role: role}
	b.fit(p, t)
	c.checkDistinct(b.names)
	return b.names
}

func (c *checker) checkDistinct(names []*check.Binding) {
	if len(names) < 2 {
		return
	}
	seen := map[string]*syntax.Pattern{}
	for _, b := range names {
		p := b.Pattern
		if first := seen[p.Name]; first != nil {
			c.refuse(wrong(p.Span, "%s is bound twice here", syntax.Code(p.Name)).note(first.Span, "first here").note(p.Span, "and again here").
				hint("use two names; to ask that they be equal, add a guard such as `when x = y`"))
		}
		seen[p.Name] = p
	}
}

// A binder collects the names of one pattern.
type binder struct {
	*checker
	role    check.Role
	names   []*check.Binding
	aliased bool // it is inside `p as x`
}

// fit is match(p, T). Inside `p as x` it returns the type for x, which is the most general that
// p allows: in `None as x`, x is an option of any type.
func (b *binder) fit(p *syntax.Pattern, t *types.Type) *types.Type {
	return syntax.Descend(&b.recursion, func() *types.Type {
		//exhaustive:ignore
		switch p.Kind {
		case syntax.NamePattern:
			b.names = append(b.names, b.NewBinding(p, t, b.role))
		case syntax.WildcardPattern:
		case syntax.LiteralPattern:
			b.Require(b.literal(p.Literal), t, check.IsPattern, p.Span)
		case syntax.RangePattern:
			b.Require(b.Named(types.CharDecl), t, check.IsPattern, p.Span)
		case syntax.TypedPattern:
			declared := b.annotation(p.Type)
			b.Require(b.Twin(declared), t, check.IsAnnotated, p.Items[0].Span)
			b.fit(p.Items[0], declared)
			return declared
		case syntax.AliasPattern:
			outer := b.aliased
			b.aliased = true
			t = b.fit(p.Items[0], t)
			b.aliased = outer
			b.fit(p.Items[1], t)
		case syntax.OrPattern:
			return b.either(p, t)
		default:
			return b.parts(p, t)
		}
		return t
	})
}

// parts is fit for a pattern that takes data apart.
func (b *binder) parts(p *syntax.Pattern, t *types.Type) *types.Type {
	shape := b.shapeOf(p, t)
	whole, parts := shape()
	b.Require(whole, t, check.IsPattern, p.Span)
	if !b.aliased || p.Kind == syntax.ArrayPattern || whole.Decl != nil && (whole.Decl.Private || p.Kind == syntax.NamedRecordPattern) {
		for _, i := range b.orderOf(p) {
			b.fit(p.Items[i], parts[i])
		}
		return t
	}
	general, generalParts := shape()
	for i, part := range parts {
		b.Require(b.fit(p.Items[i], part), generalParts[i], check.IsAliased, p.Items[i].Span)
	}
	return general
}

// orderOf returns the items of a pattern in the order in which OCaml lists their names:
// as written, but a record's as its fields are declared.
func (b *binder) orderOf(p *syntax.Pattern) []int {
	order := make([]int, len(p.Items))
	for i := range order {
		order[i] = i
	}
	if fields := b.result.Resolution.Fields; p.Kind == syntax.NamedRecordPattern {
		slices.SortStableFunc(order, func(i, j int) int { return fields[p.Paths[i]].Index - fields[p.Paths[j]].Index })
	}
	return order
}

// shapeOf returns a way to make the type of a pattern and those of its items, with fresh variables.
func (b *binder) shapeOf(p *syntax.Pattern, t *types.Type) func() (*types.Type, []*types.Type) {
	//exhaustive:ignore
	switch p.Kind {
	case syntax.TuplePattern:
		return func() (*types.Type, []*types.Type) {
			tuple := b.unknownTuple(len(p.Items))
			return tuple, tuple.Args
		}
	case syntax.ConstructorPattern:
		k := b.constructor(p.Paths[0], b.expected(t))
		return func() (*types.Type, []*types.Type) { return b.constructorShape(p, k) }
	case syntax.NamedRecordPattern:
		fields := b.fields(p.Paths, b.expected(t), false)
		return func() (*types.Type, []*types.Type) {
			record, parts := b.Unknown(fields[0].Of), make([]*types.Type, len(fields))
			for i, f := range fields {
				if len(f.Universal) > 0 && b.role == check.Parameter {
					b.refuse(lacking(p.Paths[i].Span, "a polymorphic field in the pattern of a parameter").hint("take the record apart with `let`"))
				}
				parts[i] = b.Substitute(f.Holds, f.Of.Params, record.Args)
			}
			return record, parts
		}
	}
	return func() (*types.Type, []*types.Type) {
		item := b.Fresh()
		parts := slices.Repeat([]*types.Type{item}, len(p.Items))
		if p.Kind == syntax.ArrayPattern {
			return b.Named(types.ArrayDecl, item), parts
		}
		if p.Kind == syntax.ConsPattern {
			parts[1] = b.List(item)
		}
		return b.Named(b.listType(), item), parts
	}
}

func (b *binder) constructorShape(p *syntax.Pattern, k *types.Constructor) (*types.Type, []*types.Type) {
	t, params := b.instance(k)
	if len(p.Items) == 1 && p.Items[0].Kind == syntax.WildcardPattern && len(params) != 1 {
		if len(params) == 0 {
			return t, b.unknownTuple(1).Args
		}
		return t, []*types.Type{b.Construct(syntax.TupleType, nil, params...)}
	}
	if b.checkArity(k, len(p.Items), p.Span); len(p.Items) > len(params) {
		tuple := b.unknownTuple(len(p.Items))
		b.Require(tuple, params[0], check.IsPattern, p.Items[0].Span.To(p.Items[len(p.Items)-1].Span))
		return t, tuple.Args
	}
	return t, params
}

// either is fit for `p | q`, whose sides bind the same names at the same types.
func (b *binder) either(p *syntax.Pattern, t *types.Type) *types.Type {
	start := len(b.names)
	first := b.fit(p.Items[0], t)
	middle := len(b.names)
	second := b.fit(p.Items[1], t)
	sides := [2][]*check.Binding{b.names[start:middle], b.names[middle:]}
	b.checkDistinct(sides[1])
	for i, side := range sides {
		for _, name := range side {
			j := slices.IndexFunc(sides[1-i], func(other *check.Binding) bool { return other.Pattern.Name == name.Pattern.Name })
			if j < 0 {
				b.refuse(wrong(p.Span, "%s must be bound on both sides of this `|`", syntax.Code(name.Pattern.Name)).
					note(name.Pattern.Span, "it is bound here").note(p.Items[1-i].Span, "but not here").
					hint("if the first case was meant to have a result of its own, add its `-> …`"))
			}
			if i == 1 {
				b.Require(name.Type, sides[0][j].Type, check.IsAlternative, name.Pattern.Span)
			}
		}
	}
	if b.names = b.names[:middle]; b.aliased && first != second {
		b.Require(second, first, check.IsAliased, p.Items[1].Span)
	}
	return first
}
