package directed

import (
	"slices"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// collection is a list or an array. If nothing is expected, its first item decides.
func (c *checker) collection(d *types.Decl, items []syntax.Expr, g *goal) *types.Type {
	var item *types.Type
	if g.Type != nil || len(items) == 0 {
		item = c.Fresh()
		c.lead(c.Named(d, item), g)
	}
	for i, e := range items {
		if item == nil {
			item = c.infer(e)
		} else {
			c.expect(e, c.wanting(item, check.IsElement, i))
		}
	}
	return c.Named(d, item)
}

func (c *checker) cons(e *syntax.Prim, g *goal) *types.Type {
	var t *types.Type
	if g.Type == nil {
		t = c.Named(c.listType(), c.infer(e.Args[0]))
	} else {
		t = c.Unknown(c.listType())
		c.lead(t, g)
		c.argument(e.Args[0], c.wanting(t.Args[0], check.IsHead, 0))
	}
	c.expect(e.Args[1], c.wanting(c.List(t.Args[0]), check.IsRest, 1))
	return t
}

func (c *checker) unknownTuple(n int) *types.Type {
	parts := make([]*types.Type, n)
	for i := range parts {
		parts[i] = c.Fresh()
	}
	return c.Construct(syntax.TupleType, nil, parts...)
}

func (c *checker) tuple(e *syntax.Tuple, g *goal) *types.Type {
	if g.Type == nil {
		parts := make([]*types.Type, len(e.Items))
		for i, item := range e.Items {
			parts[i] = c.infer(item)
		}
		return c.Construct(syntax.TupleType, nil, parts...)
	}
	t := c.unknownTuple(len(e.Items))
	c.lead(t, g)
	for i, item := range e.Items {
		c.expect(item, c.wanting(t.Args[i], check.IsPart, i))
	}
	return t
}

// instance returns a constructor's type and those of its arguments, with fresh variables.
func (c *checker) instance(k *types.Constructor) (*types.Type, []*types.Type) {
	t := c.Unknown(k.Owner)
	params := make([]*types.Type, len(k.Params))
	for i, param := range k.Params {
		params[i] = c.Substitute(param, k.Owner.Params, t.Args)
	}
	return t, params
}

// checkArity refuses a number of arguments that is not the constructor's. Any number above one makes a tuple.
func (c *checker) checkArity(k *types.Constructor, given int, at syntax.Span) {
	takes := len(k.Params)
	if given == takes || takes == 1 && given > 1 {
		return
	}
	m := wrong(at, "the constructor %s takes %s, but is given %d", syntax.Code(k.Name), wording.Count(takes, "argument"), given)
	switch takes {
	case 0:
		m.hint("write %s on its own", syntax.Code(k.Name))
	case 1:
		m.hint("a constructor is no function, and needs its argument at once; inside a call, write %s", syntax.Code("("+k.Name+" x)"))
	default:
		m.hint("write them all after it, as in %s", syntax.Code(k.Name+" ("+strings.Repeat("…, ", takes-1)+"…)"))
	}
	if !k.Span.InPrelude() {
		m.note(k.Span, "it is declared here").note(at, "and used here")
	}
	c.refuse(m)
}

func (c *checker) checkPublic(d *types.Decl, at syntax.Span) {
	if d.Private {
		c.refuse(wrong(at, "the type %s is private, so its values can be read here, but not made or changed", syntax.Code(d.Path())).
			hint("use the functions of its module"))
	}
}

func escapingRecord(at syntax.Span, d *types.Decl) *mistake {
	return wrong(at, "the record of the constructor %s cannot be used on its own", syntax.Code(d.Name)).
		hint("read its fields, or declare the record as a type of its own")
}

func (c *checker) construct(e *syntax.Construct, g *goal) *types.Type {
	k := c.constructor(e.Name, c.expected(g.Type))
	c.checkArity(k, len(e.Args), e.Span)
	c.checkPublic(k.Owner, e.Span)
	t, params := c.instance(k)
	if len(params) > 0 {
		c.lead(t, g)
	}
	if len(e.Args) > len(params) {
		tuple := c.unknownTuple(len(e.Args))
		c.meet(tuple, c.wanting(params[0], check.IsPayload, 0), e.Args[0].At().Outer.To(e.Args[len(e.Args)-1].At().Outer))
		c.Solve()
		params = tuple.Args
	}
	for i, arg := range e.Args {
		w := c.wanting(params[i], check.IsPayload, i)
		if w.inline = k.Record != nil; w.inline && !isRecordItself(arg) {
			c.refuse(wrong(arg.At().Span, "the constructor %s needs its record written out here", syntax.Code(k.Name)).
				hint("write %s", syntax.Code(k.Name+" { … }")))
		}
		c.argument(arg, w)
	}
	return t
}

func isRecordItself(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.Var, *syntax.NamedRecord:
		return true
	}
	return false
}

func (c *checker) record(e *syntax.NamedRecord, g *goal) *types.Type {
	expected := c.expected(g.Type)
	var base *types.Type
	if e.Base != nil {
		if base = c.expect(e.Base, want{inline: true}); expected == nil {
			expected = c.expected(base)
		}
	}
	fields := c.fields(e.Labels, expected, e.Base == nil)
	d := fields[0].Of
	if c.checkPublic(d, e.Span); d.Inline && !g.inline {
		c.refuse(escapingRecord(e.Span, d))
	}
	t := c.Unknown(d)
	c.lead(t, g)
	written := slices.Repeat([]int{-1}, len(d.Fields))
	for i, f := range fields {
		written[f.Index] = i
	}
	var kept []*types.Field
	for at, i := range written {
		if i < 0 {
			kept = append(kept, d.Fields[at])
		} else {
			c.store(e.Items[i], fields[i], t, i)
		}
	}
	if base != nil {
		c.keep(kept, base, t, e.Base.At().Span)
	} else if len(kept) > 0 {
		c.refuse(missingFields(e, kept))
	}
	return t
}

func missingFields(e *syntax.NamedRecord, missing []*types.Field) *mistake {
	var names []string
	for _, f := range missing {
		names = append(names, syntax.Code(f.Name))
	}
	d := missing[0].Of
	return wrong(e.Span, "this record of type %s lacks the %s %s", syntax.Code(d.Path()), wording.Either(len(names), "field", "fields"), wording.Enumerate(names)).
		note(missing[0].Span, "declared here").note(e.Span, "but not given here").
		hint("give every field, or copy the rest from another record with `{ r with … }`")
}

// keep is for `{base with …}`, of type t. Only the fields that are kept tie the two types together.
func (c *checker) keep(kept []*types.Field, base, t *types.Type, at syntax.Span) {
	old := c.Unknown(t.Decl)
	c.meet(base, c.wanting(old, check.IsRecord, 0), at)
	for _, f := range kept {
		if params := f.Of.Params; len(params) > 0 {
			c.meet(c.Substitute(f.Holds, params, old.Args), c.wanting(c.Substitute(f.Holds, params, t.Args), check.IsKept, 0), at)
		}
	}
}

// store types the value for a field of a record of type t.
func (c *checker) store(e syntax.Expr, f *types.Field, t *types.Type, index int) {
	if len(f.Universal) == 0 {
		c.argument(e, c.wanting(c.Substitute(f.Holds, f.Of.Params, t.Args), check.IsFieldValue, index))
		return
	}
	c.universally(e, func() (*types.Type, []*types.Type) {
		variables := c.unknownTuple(len(f.Universal)).Args
		holds := c.Substitute(f.Holds, slices.Concat(f.Of.Params, f.Universal), slices.Concat(t.Args, variables))
		c.argument(e, c.wanting(holds, check.IsFieldValue, index))
		return holds, variables
	})
}

// access types the record of `record.label`, and returns the field and the record's type.
func (c *checker) access(record syntax.Expr, label *syntax.Path) (*types.Field, *types.Type) {
	found := c.expect(record, want{inline: true})
	f := c.fields([]*syntax.Path{label}, c.expected(found), false)[0]
	t := c.Unknown(f.Of)
	c.meet(found, c.wanting(t, check.IsRecord, 0), record.At().Span)
	return f, t
}

func (c *checker) setField(e *syntax.SetField) *types.Type {
	f, t := c.access(e.Record, e.Label)
	c.Solve()
	c.store(e.Value, f, t, 0)
	if !f.Mutable {
		c.refuse(wrong(e.Span, "the field %s is not mutable", syntax.Code(f.Name)).
			note(f.Span, "it is declared here").note(e.Span, "and written here").
			hint("declare it as %s, or make a changed copy with %s", syntax.Code("mutable "+f.Name), syntax.Code("{ r with "+f.Name+" = … }")))
	}
	c.checkPublic(f.Of, e.Span)
	return c.Named(types.UnitDecl)
}
