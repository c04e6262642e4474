package directed

import (
	"fmt"

	"backstep/infer/internal/check"
	"backstep/infer/internal/formats"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A want is the type that a rule expects of a premise, and the constraint that will say so.
// The zero want expects nothing.
type want struct {
	*types.Type
	reason       check.Reason
	rule         syntax.Expr
	depth, index int32

	written bool // it is an annotation, which keeps its spelling whatever it meets
	inline  bool // the premise may be the record of a constructor
	// erased is set where the premise may be a function with optional parameters that the
	// expected type lacks. It receives their number.
	erased *int
}

func (c *checker) wanting(t *types.Type, reason check.Reason, index int) want {
	return want{Type: t, reason: reason, rule: c.Rule, depth: c.Depth, index: int32(index), written: reason == check.IsDeclared || reason == check.IsResult}
}

// A goal is one use of a rule.
type goal struct {
	want                 // that is still to be met
	early *types.Type    // its type, if that was known before its premises
	name  *check.Binding // if it is about a name
}

// meet adds the constraint that the code in span, of type t, has the type wanted.
func (c *checker) meet(t *types.Type, w want, span syntax.Span) {
	if w.Type == nil {
		return
	}
	if w.written {
		w.Type = c.Twin(w.Type)
	}
	k := c.Require(t, w.Type, w.reason, span)
	k.Rule, k.Depth, k.Index = w.rule, w.depth, w.index
}

// lead gives the rule in hand its type before its premises, so that what is expected of the whole
// reaches the parts. If the two cannot agree it waits, since the parts then make a better message.
func (c *checker) lead(t *types.Type, g *goal) {
	if g.Type == nil {
		return
	}
	if head, own := c.Head(g.Type), c.Head(t); !head.IsVariable &&
		(head.Kind != own.Kind || head.Decl != own.Decl || len(head.Args) != len(own.Args)) {
		return
	}
	span := c.Rule.At().Span
	g.early = c.Place(t, check.IsTyped, span, nil)
	c.meet(g.early, g.want, span)
	g.Type = nil
	c.Solve()
}

// handOn takes the want from a rule whose type is that of a premise.
func (g *goal) handOn() want {
	w := g.want
	g.Type, w.inline = nil, false
	return w
}

func (c *checker) infer(e syntax.Expr) *types.Type { return c.expect(e, want{}) }

// expect applies the rule for e, holds it to what is wanted, and returns its type.
func (c *checker) expect(e syntax.Expr, w want) *types.Type {
	if !c.recursion.Enter() {
		return syntax.Descend(&c.recursion, func() *types.Type { return c.hold(e, w) })
	}
	t := c.hold(e, w)
	c.recursion.Leave()
	return t
}

func (c *checker) hold(e syntax.Expr, w want) *types.Type {
	if d, ok := e.(*syntax.Declare); ok {
		return c.declare(d, w)
	}
	outer := c.begin(e)
	g := c.goalAt(c.Depth)
	*g = goal{want: w}
	if w.erased != nil {
		g.Type = nil
	}
	t := c.apply(e, g)
	if g.early != nil {
		t = g.early
	} else {
		t = c.Place(t, check.IsTyped, e.At().Span, g.name)
	}
	if w.erased != nil {
		c.meet(c.erase(t, w), w, e.At().Span)
	} else {
		c.meet(t, g.want, e.At().Span)
	}
	c.end(outer, t, g.name)
	return t
}

// goalAt returns the room for the goal at a depth, which saves making one for each expression.
func (c *checker) goalAt(depth int32) *goal {
	for int(depth) >= len(c.goals) {
		c.goals = append(c.goals, new(goal))
	}
	return c.goals[depth]
}

func (c *checker) begin(e syntax.Expr) (outer syntax.Expr) {
	c.places.note(e, c.scope.Here)
	return c.Begin(e)
}

func (c *checker) end(outer syntax.Expr, t *types.Type, name *check.Binding) {
	c.Observer.Concluded(c.Rule.At().Span, t, name)
	c.Solve()
	c.End(outer, t)
}

// apply is the typing rules.
func (c *checker) apply(e syntax.Expr, g *goal) *types.Type {
	switch e := syntax.Exhaustive(e).(type) {
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.Unit, *syntax.Float:
		return c.literal(e)
	case *syntax.ByteString:
		return c.text(e, g)
	case *syntax.Native:
		return c.Fresh()
	case *syntax.Var:
		return c.variable(e, g)
	case *syntax.Prim:
		return c.primitive(e, g)
	case *syntax.If:
		return c.conditional(e, g)
	case *syntax.Seq:
		return c.sequence(e, g)
	case *syntax.While:
		return c.loop(e)
	case *syntax.For:
		return c.count(e)
	case *syntax.Annotated:
		return c.annotated(e)
	case *syntax.Match:
		return c.match(e, g)
	case *syntax.Lambda:
		return c.lambda(e, g)
	case *syntax.Apply:
		return c.call(e)
	case *syntax.Let:
		return c.let(e, g)
	case *syntax.LetGroup:
		return c.letGroup(e, g)
	case *syntax.End:
		return c.finish(e)
	case *syntax.Nil:
		return c.Unknown(c.listType())
	case *syntax.List:
		return c.collection(c.listType(), e.Items, g)
	case *syntax.Array:
		return c.collection(types.ArrayDecl, e.Items, g)
	case *syntax.Tuple:
		return c.tuple(e, g)
	case *syntax.Construct:
		return c.construct(e, g)
	case *syntax.NamedRecord:
		return c.record(e, g)
	case *syntax.Field:
		f, record := c.access(e.Record, e.Label)
		return c.Substitute(f.Holds, f.Of.Params, record.Args)
	case *syntax.SetField:
		return c.setField(e)
	case *syntax.String, *syntax.Input, *syntax.Raise, *syntax.Builtin, *syntax.Label, *syntax.Try, *syntax.Record,
		*syntax.Range, *syntax.Comprehension, *syntax.Joined, *syntax.Node, *syntax.Alias, *syntax.Verbatim,
		*syntax.NewException, *syntax.ModulePath, *syntax.Declare, *syntax.Structure:
		// These are typed as declarations or modules, or belong to other languages.
	}
	panic(fmt.Sprintf("infer: no typing rule for %T", e))
}

func (c *checker) literal(e syntax.Expr) *types.Type {
	switch e.(type) {
	case *syntax.Int:
		return c.Named(types.IntDecl)
	case *syntax.Bool:
		return c.Named(types.BoolDecl)
	case *syntax.Char:
		return c.Named(types.CharDecl)
	case *syntax.Float:
		return c.Named(types.FloatDecl)
	case *syntax.ByteString:
		return c.Named(types.StringDecl)
	}
	return c.Named(types.UnitDecl)
}

// text is a string, or a format where one is expected.
func (c *checker) text(e *syntax.ByteString, g *goal) *types.Type {
	if g.Type == nil || c.Head(g.Type).Decl != types.FormatDecl {
		return c.literal(e)
	}
	t, fault := formats.Type(&c.Solver, e.Value)
	if fault != nil && fault.Unsupported {
		c.refuse(lacking(e.Span, "the conversion "+syntax.Code(fault.Conversion)))
	} else if fault != nil {
		c.refuse(wrong(e.Span, "in this format, %s %s", syntax.Code(fault.Conversion), fault.Message).
			hint("the usual conversions are `%%d` for an int, `%%f` for a float, `%%s` for a string, `%%c` for a char and `%%b` for a bool"))
	}
	return t
}

func (c *checker) variable(e *syntax.Var, g *goal) *types.Type {
	b := c.value(e)
	if d := b.Type.Resolve().Decl; d != nil && d.Inline && !g.inline {
		c.refuse(escapingRecord(e.Span, d))
	}
	switch g.name = b; {
	case b.Role == check.Given && b.Pattern.Span.InPrelude():
		return c.AsDeclared(b.Scheme)
	case b.Role == check.Given:
		return c.Afresh(b.Scheme, types.GroundLevel)
	case c.Explaining() || b.Role == check.Itself:
		return c.Instantiate(b.Scheme)
	}
	return c.Afresh(b.Scheme, b.Level)
}

// operands has the types of the operands and the result of each operation that takes no variable.
var operands = func() map[syntax.Op][]*types.Decl {
	integer, float, boolean, text := types.IntDecl, types.FloatDecl, types.BoolDecl, types.StringDecl
	table := map[syntax.Op][]*types.Decl{
		syntax.Neg: {integer, integer}, syntax.NegFloat: {float, float}, syntax.Not: {boolean, boolean},
		syntax.And: {boolean, boolean, boolean}, syntax.Or: {boolean, boolean, boolean},
		syntax.Concat: {text, text, text}, syntax.CharAt: {text, integer, types.CharDecl},
		syntax.Assert: {boolean, types.UnitDecl},
	}
	for _, op := range []syntax.Op{syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Mod} {
		table[op] = []*types.Decl{integer, integer, integer}
	}
	for _, op := range []syntax.Op{syntax.AddFloat, syntax.SubFloat, syntax.MulFloat, syntax.DivFloat} {
		table[op] = []*types.Decl{float, float, float}
	}
	return table
}()

func (c *checker) primitive(e *syntax.Prim, g *goal) *types.Type {
	operand := func(i int, t *types.Type) { c.argument(e.Args[i], c.wanting(t, check.IsOperand, i)) }
	if row := operands[e.Op]; row != nil {
		for i := range e.Args {
			operand(i, c.Named(row[i]))
		}
		if b, ok := e.Args[0].(*syntax.Bool); ok && e.Op == syntax.Assert && !b.Value {
			return c.Fresh() // it never returns
		}
		return c.Named(row[len(e.Args)])
	}
	var item *types.Type
	//exhaustive:ignore
	switch e.Op {
	case syntax.Cons:
		return c.cons(e, g)
	case syntax.Delay:
		item = c.Fresh()
		t := c.Named(types.LazyDecl, item)
		c.lead(t, g)
		operand(0, c.Function(c.Named(types.UnitDecl), item))
		return t
	case syntax.Deref, syntax.Assign:
		item = c.Fresh()
		operand(0, c.Named(c.rootType("ref"), item))
	case syntax.Index, syntax.SetIndex:
		item = c.Fresh()
		operand(0, c.Named(types.ArrayDecl, item))
		operand(1, c.Named(types.IntDecl))
	default:
		c.argument(e.Args[1], c.wanting(c.infer(e.Args[0]), check.IsCompared, 1))
		return c.Named(types.BoolDecl)
	}
	if last := len(e.Args) - 1; e.Op == syntax.Assign || e.Op == syntax.SetIndex {
		c.argument(e.Args[last], c.wanting(item, check.IsStored, last))
		return c.Named(types.UnitDecl)
	}
	return item
}

// branches hands out the wants for the ways that one expression may go.
type branches struct {
	whole want
	shape *types.Type // what was known of it at the start
	first *types.Type
}

func (c *checker) branching(g *goal) branches {
	b := branches{whole: g.handOn()}
	if b.whole.Type != nil {
		b.shape = b.whole.Resolve()
	}
	return b
}

// branch types one way. Where the context leaves the type open, the first way decides it.
func (c *checker) branch(b *branches, e syntax.Expr, reason check.Reason) *types.Type {
	w := b.whole
	switch {
	case b.first == nil:
		b.first = c.expect(e, w)
		return b.first
	case b.shape == nil || b.shape.IsVariable:
		w = c.wanting(b.first, reason, 0)
	case len(b.shape.Args) > 0:
		w = c.wanting(w.Type, reason, 0)
		w.written = b.whole.written
	}
	return c.expect(e, w)
}

func (c *checker) conditional(e *syntax.If, g *goal) *types.Type {
	c.expect(e.Cond, c.wanting(c.Named(types.BoolDecl), check.IsCondition, 0))
	if e.OneArmed {
		c.expect(e.Then, c.wanting(c.Named(types.UnitDecl), check.IsOneArmed, 0))
		return c.infer(e.Else)
	}
	b := c.branching(g)
	c.branch(&b, e.Then, check.IsOtherBranch)
	if second := c.branch(&b, e.Else, check.IsOtherBranch); b.whole.written {
		c.SpellAlike(second, b.first) // each has met only a twin of the annotation
	}
	return b.first
}

func (c *checker) sequence(e *syntax.Seq, g *goal) *types.Type {
	if e.Phrase {
		c.evaluation(e, e.First)
		return c.phrases(e.Second)
	}
	c.infer(e.First)
	return c.expect(e.Second, g.handOn())
}

func (c *checker) loop(e *syntax.While) *types.Type {
	c.expect(e.Cond, c.wanting(c.Named(types.BoolDecl), check.IsCondition, 0))
	c.infer(e.Body)
	return c.Named(types.UnitDecl)
}

func (c *checker) count(e *syntax.For) *types.Type {
	c.expect(e.From, c.wanting(c.Named(types.IntDecl), check.IsCounted, 0))
	c.expect(e.To, c.wanting(c.Named(types.IntDecl), check.IsCounted, 1))
	names := c.bind(e.Index, c.Named(types.IntDecl), check.Matched)
	before := c.assume(names, e.Index.Span)
	c.infer(e.Body)
	c.leave(before, names)
	return c.Named(types.UnitDecl)
}

func (c *checker) annotated(e *syntax.Annotated) *types.Type {
	t := c.annotation(e.Type)
	c.argument(e.Expr, c.wanting(t, check.IsDeclared, 0))
	return t
}
