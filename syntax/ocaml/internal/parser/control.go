package parser

import (
	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// conditional ::= if sequence then expr [ else expr ]
func (p *parser) conditional() syntax.Expr {
	start, keyword, e := p.start(), p.index, &syntax.If{}
	p.enter("then")
	e.Cond = p.sequence()
	p.close()
	e.Then = p.expression()
	if p.accept("else") {
		e.Else = p.expression()
	} else {
		e.Else, e.OneArmed = &syntax.Unit{Node: nodeAt(p.after())}, true
		if p.is(";") {
			p.cutIf, p.cutAt = keyword, p.index
		}
	}
	e.Node = p.node(start)
	return e
}

// while ::= while sequence do sequence done
func (p *parser) while() syntax.Expr {
	start, e := p.start(), &syntax.While{}
	p.enter("do")
	e.Cond = p.sequence()
	p.proceed("done")
	e.Body = p.sequence()
	p.close()
	e.Node = p.node(start)
	return e
}

// for ::= for pattern = sequence ( to | downto ) sequence do sequence done
func (p *parser) forLoop() syntax.Expr {
	start, e := p.start(), &syntax.For{}
	p.enter("do")
	e.Index = p.pattern()
	p.expect("=")
	if e.Index.Kind != syntax.NamePattern && e.Index.Kind != syntax.WildcardPattern {
		p.reject(e.Index.Span, "the index of a `for` loop must be a name or `_`", "write `for i = 1 to n do … done`")
	}
	e.From = p.sequence()
	if e.Down = p.accept("downto"); !e.Down {
		p.expect("to")
	}
	e.To = p.sequence()
	p.proceed("done")
	e.Body = p.sequence()
	p.close()
	e.Node = p.node(start)
	return e
}

// match ::= ( match | try ) sequence with arms
func (p *parser) match() syntax.Expr {
	start, e := p.start(), &syntax.Match{}
	if p.is("try") {
		e.Form = syntax.TryMatch
	}
	p.enter("with")
	e.Scrutinee = p.sequence()
	p.close()
	p.arms(e)
	e.Node = p.node(start)
	for _, arm := range e.Arms {
		if !arm.Handles || e.Form == syntax.TryMatch {
			return e
		}
	}
	p.reject(e.Span, "this `match` has cases only for exceptions", "add a case for a value, or write `try … with`")
	return nil
}

// function ::= function arms
func (p *parser) function() syntax.Expr {
	keyword := p.spanOf(p.advance())
	e := &syntax.Match{Scrutinee: variable(keyword, syntax.Unnamed), Form: syntax.FunctionMatch}
	p.arms(e)
	e.Node = p.node(keyword.Start)
	return &syntax.Lambda{Node: e.Node, Params: []*syntax.Pattern{{Span: keyword, Name: syntax.Unnamed}}, Body: e}
}

// arms ::= [ | ] pattern outcome { | pattern outcome }
func (p *parser) arms(e *syntax.Match) {
	for p.accept("|"); ; {
		value := p.alternatives()
		var raised *syntax.Pattern
		if e.Form == syntax.PlainMatch && len(p.handled) > 0 {
			value, raised = p.splitHandled(value)
		}
		p.rejectHandled()
		switch {
		case raised == nil:
			e.Arms = append(e.Arms, p.outcome(value, e.Form == syntax.TryMatch))
		case value == nil:
			e.Arms = append(e.Arms, p.outcome(raised, true))
		default:
			e.Arms = append(e.Arms, p.sharedOutcome(value, raised)...)
		}
		if !p.accept("|") {
			return
		}
	}
}

// outcome ::= [ when sequence ] -> sequence
func (p *parser) outcome(pattern *syntax.Pattern, handles bool) syntax.Arm {
	arm := syntax.Arm{Pattern: pattern, Handles: handles}
	if p.is("when") {
		p.enter("->")
		arm.Guard = p.sequence()
		p.close()
	} else if !p.accept("->") {
		p.unexpected(anArrow)
	}
	arm.Body = p.sequence()
	return arm
}

// sharedOutcome makes two arms of `p | exception q -> e`, by reading e twice.
func (p *parser) sharedOutcome(value, raised *syntax.Pattern) []syntax.Arm {
	if p.repeating {
		p.refuse(raised.Span, "a case for both a value and an exception inside another such case")
	}
	p.repeating = true
	from := p.index
	first := p.outcome(value, false)
	p.seek(from)
	second := p.outcome(raised, true)
	p.repeating = false
	return []syntax.Arm{first, second}
}

// splitHandled sorts the alternatives of a pattern into those for values and those
// for exceptions. Either may be nil.
func (p *parser) splitHandled(pattern *syntax.Pattern) (value, raised *syntax.Pattern) {
	for todo := []*syntax.Pattern{pattern}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch _, handled := p.handled[next]; {
		case handled:
			delete(p.handled, next)
			raised = either(raised, next)
		case next.Kind == syntax.OrPattern:
			todo = append(todo, next.Items[1], next.Items[0])
		default:
			value = either(value, next)
		}
	}
	return value, raised
}

func either(left, right *syntax.Pattern) *syntax.Pattern {
	if left == nil {
		return right
	}
	return &syntax.Pattern{Span: left.Span.To(right.Span), Kind: syntax.OrPattern, Items: []*syntax.Pattern{left, right}}
}

// rejectHandled stops at the first `exception` in a pattern that no arm has claimed.
func (p *parser) rejectHandled() {
	if len(p.handled) == 0 {
		return
	}
	first := p.here()
	for _, keyword := range p.handled {
		if keyword.Start < first.Start {
			first = keyword
		}
	}
	p.reject(first, "`exception` can start only a whole case of a `match`", "the cases of a `try` name their exceptions without it")
}

// binding-operator ::= let* operator-binding { and* operator-binding } in sequence
func (p *parser) bindingOperator() syntax.Expr {
	start, operator := p.start(), variable(p.here(), p.token.Text)
	p.enter("in")
	all := p.operatorBinding()
	for p.token.Kind == lexer.AndOperator {
		and := variable(p.here(), p.advance().Text)
		next := p.operatorBinding()
		all.Value = p.paired(and, all.Value, next.Value)
		all.Pattern = &syntax.Pattern{Span: all.Pattern.Span.To(next.Pattern.Span), Kind: syntax.TuplePattern, Items: []*syntax.Pattern{all.Pattern, next.Pattern}}
	}
	p.close()
	body := p.sequence()
	rest := &syntax.Lambda{Node: p.node(all.Pattern.Span.Start), Params: []*syntax.Pattern{all.Pattern}, Body: body}
	return &syntax.Apply{Node: p.node(start), Fn: operator, Args: []syntax.Expr{all.Value, rest}, Form: syntax.BindingApply}
}

// paired applies an `and*`. Its operands go from left to right, unlike a function's arguments,
// so where that could matter the left one is first given a name that no program can write.
func (p *parser) paired(and *syntax.Var, left, right syntax.Expr) syntax.Expr {
	const name = "(left)"
	at := left.At().Outer
	call := &syntax.Apply{Node: p.node(at.Start), Fn: and, Args: []syntax.Expr{left, right}}
	if syntax.Children(left) == nil || syntax.Children(right) == nil {
		return call
	}
	call.Args[0] = variable(at, name)
	return &syntax.Let{Node: call.Node, Decl: at, Pattern: &syntax.Pattern{Span: at, Name: name}, Value: left, Body: call}
}

// operator-binding ::= binding | lower
func (p *parser) operatorBinding() syntax.Binding {
	if next := p.peek(1); p.token.Kind == lexer.Lower && (next.Text == "in" || next.Kind == lexer.AndOperator) {
		name := p.binder()
		return syntax.Binding{Pattern: name, Value: variable(name.Span, name.Name)}
	}
	return p.binding(false)
}
