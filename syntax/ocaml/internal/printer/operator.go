package printer

import (
	"strings"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

func (p *printer) prim(e *syntax.Prim, at place) {
	//exhaustive:ignore
	switch symbol := lexer.Ops[e.Op]; e.Op {
	case syntax.Neg, syntax.NegFloat:
		p.signed(symbol, e.Args[0], at)
	case syntax.Deref:
		p.text(symbol)
		p.expr(e.Args[0], place{atomLevel, operator})
	case syntax.Assert, syntax.Delay:
		p.text(symbol, " ")
		p.expr(e.Args[0], argument)
	case syntax.CharAt:
		p.selected(e.Args[0])
		p.between("[", e.Args[1], "]")
	case syntax.Index, syntax.SetIndex:
		p.selected(e.Args[0])
		if p.between("(", e.Args[1], ")"); e.Op == syntax.SetIndex {
			p.text(" <- ")
			p.expr(e.Args[2], place{lexer.AssignLevel, at.next})
		}
	default:
		p.infix(e.Args[0], written(e, symbol), nil, e.Args[1], at)
	}
}

// written returns `&` or `or` where that old spelling was used, and otherwise the usual symbol.
func written(e *syntax.Prim, usual string) string {
	left, right := e.Args[0].At().Outer, e.Args[1].At().Outer
	if e.Op != syntax.And && e.Op != syntax.Or || e.Span.Source == nil || left.Source != e.Span.Source || right.Source != left.Source || left.End > right.Start {
		return usual
	}
	if symbol := left.Source.Span(left.End, right.Start).Brief(len("or")); lexer.Primitives[symbol] == e.Op {
		return symbol
	}
	return usual
}

// signed writes a sign that stays apart from a number or a symbol after it.
func (p *printer) signed(sign string, e syntax.Expr, at place) {
	p.text(sign)
	switch e.(type) {
	case *syntax.Int, *syntax.Float:
		p.between("(", e, ")")
	default:
		if startsWithPrefix(e) {
			p.text(" ")
		}
		p.expr(e, place{lexer.ApplyLevel, at.next})
	}
}

// startsWithPrefix reports whether the first token of e may be a prefix operator.
func startsWithPrefix(e syntax.Expr) bool {
	for {
		switch inner := e.(type) {
		case *syntax.Field:
			e = inner.Record
		case *syntax.Prim:
			if inner.Op != syntax.Index && inner.Op != syntax.CharAt {
				return inner.Op == syntax.Deref
			}
			e = inner.Args[0]
		case *syntax.Apply:
			if level := applyLevel(inner); level != lexer.ApplyLevel {
				return level == lexer.PrefixLevel
			}
			e = inner.Fn
		default:
			return false
		}
	}
}

// infix writes an operator between its operands. It is the node fn, unless it is built in.
func (p *printer) infix(left syntax.Expr, symbol string, fn, right syntax.Expr, at place) {
	fixity := lexer.Fixity(symbol)
	leftLevel, rightLevel := fixity.Level, fixity.Level+1
	if fixity.Assoc == syntax.RightAssoc {
		leftLevel, rightLevel = rightLevel, leftLevel
	}
	p.expr(left, place{leftLevel, operator})
	p.text(" ")
	p.symbol(symbol, fn)
	p.text(" ")
	p.expr(right, place{rightLevel, at.next})
}

func (p *printer) symbol(text string, e syntax.Expr) {
	start := p.out.Len()
	p.text(text)
	p.mark(e, start)
}

// operatorOf returns the symbol that an application is written with, or "" if its
// function goes before its arguments.
func operatorOf(e *syntax.Apply) (symbol string, level int) {
	v, named := e.Fn.(*syntax.Var)
	switch {
	case e.Labels != nil:
	case e.Form == syntax.PipeApply && len(e.Args) == 1:
		return "|>", lexer.CompareLevel
	case e.Form == syntax.LooseApply && len(e.Args) == 1:
		return "@@", lexer.AppendLevel
	case !named || v.Path != nil || lexer.Fixity(v.Name) == nil:
	case lexer.Fixity(v.Name).Level != lexer.PrefixLevel:
		if e.Infix && len(e.Args) == 2 {
			return v.Name, lexer.Fixity(v.Name).Level
		}
	case len(e.Args) != 1 || !strings.ContainsAny(v.Name[:1], "!~?") || strings.HasPrefix(v.Span.Text(), "("):
	case v.Name == "~"+v.Span.Text():
		return v.Name[1:], lexer.SignLevel
	default:
		return v.Name, lexer.PrefixLevel
	}
	return "", lexer.ApplyLevel
}

func applyLevel(e *syntax.Apply) int {
	_, level := operatorOf(e)
	return level
}

func (p *printer) apply(e *syntax.Apply, at place) {
	switch symbol, level := operatorOf(e); {
	case isBinding(e):
		rest := e.Args[1].(*syntax.Lambda)
		p.operatorBindings(e.Fn.(*syntax.Var), rest.Params[0], e.Args[0])
		p.text(" in ")
		start := p.out.Len()
		p.expr(rest.Body, place{lexer.SequenceLevel, at.next})
		p.mark(rest, start)
	case e.Form == syntax.FunctorApply:
		p.functorApply(e)
	case symbol == "":
		p.call(e)
	case e.Form == syntax.PipeApply:
		p.infix(e.Args[0], symbol, nil, e.Fn, at)
	case e.Form == syntax.LooseApply:
		p.infix(e.Fn, symbol, nil, e.Args[0], at)
	case level == lexer.SignLevel:
		start := p.out.Len()
		p.signed(symbol, e.Args[0], at)
		p.markRange(e.Fn, start, start+len(symbol))
	case level == lexer.PrefixLevel:
		p.symbol(symbol, e.Fn)
		p.expr(e.Args[0], place{atomLevel, operator})
	default:
		p.infix(e.Args[0], symbol, e.Fn, e.Args[1], at)
	}
}

func (p *printer) call(e *syntax.Apply) {
	c, isConstructor := e.Fn.(*syntax.Construct)
	p.bracketed(isConstructor && c.Args == nil, func() { p.expr(e.Fn, argument) })
	for i, arg := range e.Args {
		p.text(" ")
		if label := labelAt(e.Labels, i); label.Name != "" {
			if v, ok := arg.(*syntax.Var); ok && v.Name == label.Name {
				p.text(labelMark(label))
			} else {
				p.text(labelMark(label), label.Name, ":")
			}
		}
		p.expr(arg, argument)
	}
}

func labelAt(labels []syntax.ArgumentLabel, i int) syntax.ArgumentLabel {
	if i < len(labels) {
		return labels[i]
	}
	return syntax.ArgumentLabel{}
}

func labelMark(label syntax.ArgumentLabel) string {
	if label.Optional {
		return "?"
	}
	return "~"
}

func (p *printer) functorApply(e *syntax.Apply) {
	_, isFunctor := e.Fn.(*syntax.Lambda)
	p.bracketed(isFunctor, func() { p.expr(e.Fn, free) })
	for _, arg := range e.Args {
		p.text(" ")
		switch arg.(type) {
		case *syntax.Unit, *syntax.Annotated:
			p.expr(arg, free)
		default:
			p.between("(", arg, ")")
		}
	}
}

// isBinding reports whether an application can be written `let* p = a in e`.
func isBinding(e *syntax.Apply) bool {
	if e.Form != syntax.BindingApply || len(e.Args) != 2 || !isBindingOperator(e.Fn, "let") {
		return false
	}
	rest, ok := e.Args[1].(*syntax.Lambda)
	return ok && len(rest.Params) == 1 && rest.Self == nil
}

func isBindingOperator(e syntax.Expr, word string) bool {
	v, ok := e.(*syntax.Var)
	return ok && v.Path == nil && strings.HasPrefix(v.Name, word) && lexer.Fixity(v.Name) != nil
}

// operatorBindings writes `let* p = a and* q = b`, whose pattern and value are both pairs.
func (p *printer) operatorBindings(let *syntax.Var, pattern *syntax.Pattern, value syntax.Expr) {
	pair := value
	named, isNamed := value.(*syntax.Let) // the left of a pair may have a hidden name, which fixes the order
	if isNamed = isNamed && strings.HasPrefix(named.Pattern.Name, "("); isNamed {
		pair = named.Body
	}
	both, ok := pair.(*syntax.Apply)
	if !ok || len(both.Args) != 2 || !isBindingOperator(both.Fn, "and") || pattern.Kind != syntax.TuplePattern || len(pattern.Items) != 2 {
		p.symbol(let.Name, let)
		p.text(" ")
		p.binding(pattern, value)
		return
	}
	start, left := p.out.Len(), both.Args[0]
	if isNamed {
		left = named.Value
	}
	syntax.Descend(&p.recursion, func() bool {
		p.operatorBindings(let, pattern.Items[0], left)
		return true
	})
	p.mark(both.Args[0], start)
	p.text(" ")
	p.symbol(both.Fn.(*syntax.Var).Name, both.Fn)
	p.text(" ")
	p.binding(pattern.Items[1], both.Args[1])
	p.mark(both, start)
	p.mark(value, start)
}
