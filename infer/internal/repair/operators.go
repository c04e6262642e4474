package repair

import (
	"slices"
	"strings"

	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// mistakenFor lists the operators that each is written in place of, the likeliest first.
var mistakenFor = map[string][]string{
	"+": {"+.", "^", "@", "::"}, "-": {"-."}, "*": {"*."}, "/": {"/."},
	"+.": {"+", "^"}, "-.": {"-"}, "*.": {"*"}, "/.": {"/"},
	"::": {"@", "^"}, "@": {"::", "^", "+"}, "^": {"@", "::", "+", "**"},
	":=": {"<-", "="}, "=": {":=", "<-"}, "&&": {";"}, ".": {"$"}, "$": {"."},
}

// operator returns the place of an operator between its operands, unless a comment is there too.
func operator(left, right syntax.Expr, symbol string) (syntax.Span, bool) {
	gap := between(outer(left), outer(right))
	start := gap.Start + strings.Index(gap.Text(), symbol)
	return gap.Source.Span(start, start+len(symbol)), strings.TrimSpace(gap.Text()) == symbol
}

func (o *offerer) primitive(e *syntax.Prim) {
	ops := o.Lang.Spelling.Ops
	switch {
	case e.Op.Infix():
		o.operation(e.Args[0], e.Args[1], ops[e.Op])
	case e.Op == syntax.CharAt:
		o.offer("operator", 1.5, "index it as an array", replace(e, code(e.Args[0])+".("+code(e.Args[1])+")"))
	case e.Op == syntax.Index:
		o.offer("operator", 1.5, "index it as a string", replace(e, code(e.Args[0])+".["+code(e.Args[1])+"]"))
	case e.Op == syntax.Deref:
		o.offer("reference", 1.5, "leave out the "+syntax.Code(ops[e.Op]), exchange(e, code(e.Args[0])))
		o.offer("operator", 1.5, "negate it with `not`", replace(e, "not "+code(e.Args[0])))
	case e.Op == syntax.Head, e.Op == syntax.Tail:
		other := ops[syntax.Head+syntax.Tail-e.Op]
		o.offer("name", 2, "use "+syntax.Code(other), replace(e, other+" "+code(e.Args[0])))
	case e.Op == syntax.Get, e.Op == syntax.Set:
		o.row(e.Args, " ", "argument")
	}
	if edits, ok := o.onFloats(e); ok && len(edits) > 0 {
		o.offer("float", 1, "use the operators and numbers for floats", edits)
	}
}

var floatTwins = map[syntax.Op]syntax.Op{
	syntax.Add: syntax.AddFloat, syntax.Sub: syntax.SubFloat, syntax.Mul: syntax.MulFloat, syntax.Div: syntax.DivFloat, syntax.Neg: syntax.NegFloat,
}

// onFloats returns the edits that turn all of some arithmetic into that on floats, and whether e is on integers.
func (o *offerer) onFloats(e syntax.Expr) (edits []syntax.Edit, onIntegers bool) {
	ops := o.Lang.Spelling.Ops
	syntax.Walk(e, func(inner syntax.Expr) bool {
		if _, ok := inner.(*syntax.Int); ok {
			edits = append(edits, after(inner.At().Span, ".0")...)
		}
		p, ok := inner.(*syntax.Prim)
		if !ok || ops[floatTwins[p.Op]] == "" {
			return ok && p.Op >= syntax.AddFloat && p.Op <= syntax.NegFloat
		}
		at, written := p.Span.Source.Span(p.Span.Start, p.Span.Start+1), true
		if p.Op != syntax.Neg {
			at, written = operator(p.Args[0], p.Args[1], ops[p.Op])
		}
		if onIntegers = onIntegers || inner == e; written {
			edits = append(edits, put(at, ops[floatTwins[p.Op]])...)
		}
		return true
	})
	return edits, onIntegers && len(edits) > 1 || onIntegers && e.(*syntax.Prim).Op == syntax.Neg
}

func (o *offerer) operation(left, right syntax.Expr, symbol string) {
	at, ok := operator(left, right, symbol)
	if !ok {
		return
	}
	whole := o.Span()
	using := func(other, open, shut string) []syntax.Edit {
		return slices.Concat(before(whole, opening+opening), after(outer(left), closing), put(at, other),
			before(outer(right), open+opening), after(whole, closing+shut+closing))
	}
	for i, other := range mistakenFor[symbol] {
		// The operands may group differently around the other operator, and that is more likely what was meant.
		cost, summary := 1+float64(i)/4, "use "+syntax.Code(other)+" for "+syntax.Code(symbol)
		o.offer("operator", cost, summary, put(at, other))
		o.offer("operator", cost+0.1, summary, using(other, "", ""))
	}
	if symbol == "::" {
		o.offer("append", 1.6, "add the item at the end with `@`", using("@", "[", "]"))
	}
	o.offer("swap", 2.2, "swap the two sides of "+syntax.Code(symbol), exchange(left, code(right)), exchange(right, code(left)))
	if call, ok := plainCall(left); ok {
		last := call.Args[len(call.Args)-1]
		upTo := call.Span.Source.Span(call.Span.Start, outer(last).Start).Text()
		o.offer("brackets", 1.3, "pass all of the operation to "+excerpt(call.Fn), put(whole, upTo+"("+code(last)+" "+symbol+" "+code(right)+")"))
		if rest, ok := plainCall(right); ok {
			all := outer(last).To(outer(rest.Fn))
			o.offer("brackets", 1.3, "put brackets around "+wording.Excerpt(all), before(all, "("), after(all, ")"))
		}
	}
	if symbol == "-" || symbol == "-." {
		o.offer("brackets", 1.3, "put brackets around the negative argument", put(whole, code(left)+" ("+symbol+code(right)+")"))
	}
	if a, b, inner := o.operands(left); inner != "" && inner != symbol {
		o.offer("brackets", 2, "group the operations the other way", put(whole, grouped(code(a)+" "+inner+" "+grouped(code(b)+" "+symbol+" "+code(right)))))
	}
	if a, b, inner := o.operands(right); inner != "" && inner != symbol {
		o.offer("brackets", 2, "group the operations the other way", put(whole, grouped(grouped(code(left)+" "+symbol+" "+code(a))+" "+inner+" "+code(b))))
	}
}

// operands takes an operation apart. The symbol is empty if e is none.
func (o *offerer) operands(e syntax.Expr) (left, right syntax.Expr, symbol string) {
	if p, ok := e.(*syntax.Prim); ok && p.Op.Infix() {
		return p.Args[0], p.Args[1], o.Lang.Spelling.Ops[p.Op]
	}
	if call, ok := e.(*syntax.Apply); ok && call.Infix && len(call.Args) == 2 {
		return call.Args[0], call.Args[1], call.Fn.At().Span.Text()
	}
	return nil, nil, ""
}
