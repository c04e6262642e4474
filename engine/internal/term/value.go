package term

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// value writes a value as an expression that evaluates to it. The type, which may
// be nil, only says how to write an empty list.
func (b *builder) value(v machine.Value, t *infer.Type, reach int) syntax.Expr {
	return syntax.Descend(&b.recursion, func() syntax.Expr {
		switch v = b.store.Follow(v); v.Kind() {
		case machine.IntKind:
			return b.integer(v.Big(), reach)
		case machine.BoolKind:
			return &syntax.Bool{Value: v.IsTrue()}
		case machine.CharKind:
			return &syntax.Char{Value: v.Rune()}
		case machine.UnitKind:
			return &syntax.Unit{}
		case machine.NilKind:
			return b.emptyList(t, reach)
		case machine.ConsKind:
			return b.tied(object{cell: v.Cell()}, func() syntax.Expr { return b.list(v, t, reach) })
		case machine.FloatKind:
			return &syntax.Float{Value: v.Float()}
		case machine.StringKind:
			return b.bytes(v.Bytes(), reach)
		case machine.ClosureKind:
			return b.tied(object{closure: v.Closure()}, func() syntax.Expr { return b.closure(v.Closure(), v.Closure().Arguments(), reach) })
		case machine.PendingKind:
			c, args := machine.Callee(v, nil)
			return b.closure(c, args, reach)
		case machine.MutableKind:
			return b.location(v)
		case machine.ModuleKind:
			return b.module(v.Fields(), reach)
		case machine.ReclaimedKind:
			return elided()
		case machine.PartialKind:
			return b.partial(v.Partial(), reach)
		case machine.AccessorKind:
			return b.path(v.Path(), reach)
		case machine.TupleKind, machine.RecordKind, machine.ConstructedKind:
		}
		return b.tied(object{fields: v.Fields()}, func() syntax.Expr { return b.fields(v.Fields(), t, reach) })
	})
}

// result writes the value that a node evaluated to. Some nodes still look as they
// did: a name that says more than its value, or may be one of several for it, and a
// function or an exception that is about to get its name.
func (b *builder) result(v machine.Value, of *machine.Node, t *infer.Type, reach int) syntax.Expr {
	switch {
	case of.Form == machine.Defined:
		return b.preludeName(of, reach)
	case of.Form == machine.Lambda:
		return b.code(of, at(of, v.Closure().Captured()), reach)
	case of.Form == machine.Fresh:
		return fresh(of)
	case keepsName(of, v):
		return unsubstituted(of)
	}
	return b.value(v, t, reach)
}

func (b *builder) integer(n *big.Int, reach int) syntax.Expr {
	const alwaysShown = 64 // bits
	if n.BitLen() <= alwaysShown {
		return &syntax.Int{Value: n}
	}
	// Even the first digits of a huge number take long to find.
	digits := int(math.Ceil(float64(n.BitLen()) * math.Log10(2)))
	if digits > b.letters(reach) && b.functions != byText {
		b.abridged = true
		if n.Sign() < 0 {
			return &syntax.Verbatim{Text: fmt.Sprintf("<negative, about %d digits>", digits)}
		}
		return &syntax.Verbatim{Text: fmt.Sprintf("<about %d digits>", digits)}
	}
	b.fuel -= digits
	return &syntax.Int{Value: n}
}

func (b *builder) emptyList(t *infer.Type, reach int) syntax.Expr {
	switch {
	case !b.hasLists:
		return &syntax.Nil{Type: b.written(t, max(reach, 0)+patternReach)}
	case !b.lang.Spelling.ByteText && machine.IsText(machine.Nil(), machine.TypePart(t, 0)):
		return &syntax.String{}
	}
	return &syntax.Nil{}
}

// list writes a list that is not empty.
func (b *builder) list(v machine.Value, t *infer.Type, reach int) syntax.Expr {
	if !b.lang.Spelling.ByteText && machine.IsText(v, nil) {
		return b.text(v, reach)
	}
	if !b.shows(reach) {
		return elided()
	}
	if b.comesRound(v, reach) {
		return consAll([]syntax.Expr{b.value(v.Cell().Head, machine.TypePart(t, 0), reach-1)}, b.value(v.Cell().Tail, t, reach-1))
	}
	items, complete := b.listRow(v, reach-1, func(_ int, item machine.Value, reach int) syntax.Expr {
		return b.value(item, machine.TypePart(t, 0), reach)
	})
	switch last := len(items) - 1; {
	case b.hasLists:
		return listOf(items)
	case complete:
		return consAll(items, b.emptyList(t, reach-1))
	default:
		return consAll(items[:last], items[last])
	}
}

func consAll(items []syntax.Expr, tail syntax.Expr) syntax.Expr {
	for _, item := range slices.Backward(items) {
		tail = &syntax.Prim{Op: syntax.Cons, Args: []syntax.Expr{item, tail}}
	}
	return tail
}

func (b *builder) text(v machine.Value, reach int) syntax.Expr {
	var text []rune
	limit := b.letters(reach)
	for item := range v.Items() {
		if text = append(text, item.Rune()); len(text) > limit {
			break
		}
	}
	b.fuel -= len(text)
	return &syntax.String{Value: syntax.Shorten(string(text), limit)}
}

func (b *builder) bytes(text string, reach int) syntax.Expr {
	if limit := b.letters(reach); len(text) > limit {
		text = strings.ToValidUTF8(text[:limit-1], "") + ellipsis
	}
	b.fuel -= len(text)
	return &syntax.ByteString{Value: text}
}

func (b *builder) fields(f *machine.Fields, t *infer.Type, reach int) syntax.Expr {
	if len(f.Items) > 0 && !b.shows(reach) {
		return elided()
	}
	items := b.row(len(f.Items), reach-1, func(i, reach int) syntax.Expr {
		return b.value(f.Items[i], machine.TypePart(t, i), reach)
	})
	switch {
	case f.Form == machine.TupleLayout:
		return &syntax.Tuple{Items: items}
	case f.Form == machine.NamedRecordLayout:
		return recordOf(f.Labels, items)
	case f.Form != machine.RecordLayout:
		return &syntax.Construct{Name: b.constructor(f.Layout), Args: items}
	}
	return &syntax.Record{Labels: labelsFor(f.Labels, len(items)), Items: items}
}

// closure writes a function by its name if it has one and otherwise by its text,
// applied to the arguments that it has been given.
func (b *builder) closure(c *machine.Closure, args []machine.Value, reach int) syntax.Expr {
	if len(args) > 0 && !b.shows(reach) {
		return elided()
	}
	var function syntax.Expr
	switch d := b.byFunction[c.Function]; {
	case b.functions == byContents:
		function = b.contents(c, reach)
	case d != nil:
		function = b.use(b.identify(b.store, d, c), c)
	case b.functions == byText && c.Function.Name != "" && !b.shows(reach):
		function = &syntax.Verbatim{Text: "⟨" + c.Function.Name + "⟩"}
	default:
		function = b.code(c.Function, at(c.Function, c.Captured()), reach-min(len(args), 1))
	}
	if labels := c.Function.Expr.(*syntax.Lambda).Labels; len(args) > 0 && (labels != nil || slices.ContainsFunc(args, machine.Value.IsGap)) {
		return b.labelled(function, labels, args, reach)
	}
	argTypes := b.typeOf(c.Function)
	return b.apply(function, b.row(len(args), reach-1, func(i, reach int) syntax.Expr {
		t := machine.TypePart(argTypes, 0)
		argTypes = machine.TypePart(argTypes, 1)
		return b.value(args[i], t, reach)
	})...)
}

// labelled applies a function to arguments that go by its parameters' labels, and may have gaps.
func (b *builder) labelled(function syntax.Expr, labels []syntax.ArgumentLabel, args []machine.Value, reach int) syntax.Expr {
	call := &syntax.Apply{Fn: function}
	for i, arg := range args {
		if !arg.IsGap() {
			if call.Args = append(call.Args, b.value(arg, nil, reach-1)); i < len(labels) {
				call.Labels = append(call.Labels, labels[i])
			}
		}
	}
	return call
}

func (b *builder) partial(p *machine.Partial, reach int) syntax.Expr {
	if p.Given > 0 && !b.shows(reach) {
		return elided()
	}
	return b.apply(&syntax.Builtin{Op: p.Op}, b.row(p.Given, reach-1, func(i, reach int) syntax.Expr {
		return b.value(p.Args[i], nil, reach)
	})...)
}

func (b *builder) path(p *machine.Path, reach int) syntax.Expr {
	if p.Kind == machine.LabelPath {
		return &syntax.Label{Name: p.Label}
	}
	if !b.shows(reach) {
		return elided()
	}
	parts := b.row(len(p.Parts), reach-1, func(i, reach int) syntax.Expr {
		return b.value(p.Parts[i].Accessor(), nil, reach)
	})
	switch p.Kind {
	case machine.JoinedPath:
		return &syntax.Joined{Items: parts}
	case machine.StackedPath:
		return &syntax.Prim{Op: syntax.Stack, Args: parts}
	case machine.DistortedPath, machine.LabelPath:
	}
	return &syntax.Prim{Op: syntax.Distort, Args: append(parts, b.value(p.Out, nil, reach-1), b.value(p.In, nil, reach-1))}
}
