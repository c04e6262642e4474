package parser

import (
	"math/big"
	"strings"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// sequence ::= expr [ ; [ sequence ] ]
//
// A run of `let … in` and `;` is read in a loop, as a chain of links that wait for their bodies.
func (p *parser) sequence(chain ...syntax.Expr) syntax.Expr {
	for {
		if p.is("let") {
			chain = append(chain, p.localDefinition())
			continue
		}
		e := p.expression()
		for {
			if !p.accept(";") {
				return p.link(chain, e)
			}
			if p.startsExpression() {
				break
			}
			// A last `;` ends the body of the nearest `let`, which can then be an operand.
			let := lastDefinition(chain)
			if let < 0 || p.token.Kind != lexer.Infix && !p.is(",") && !p.is(";") {
				return p.link(chain, e)
			}
			e, chain = p.operators(p.link(chain[let:], e)), chain[:let]
		}
		chain = append(chain, &syntax.Seq{Node: nodeAt(e.At().Outer), First: e})
	}
}

func lastDefinition(chain []syntax.Expr) int {
	for i := len(chain) - 1; i >= 0; i-- {
		if _, isSeq := chain[i].(*syntax.Seq); !isSeq {
			return i
		}
	}
	return -1
}

// link gives each of a chain the next as its body, and stretches it to the end of that.
func (p *parser) link(chain []syntax.Expr, body syntax.Expr) syntax.Expr {
	end := body.At().Outer
	for i := len(chain) - 1; i >= 0; i-- {
		switch e := chain[i].(type) {
		case *syntax.Seq:
			e.Second = body
		case *syntax.Let:
			e.Body = body
		case *syntax.LetGroup:
			e.Body = body
		case *syntax.Declare:
			e.Body = body
		}
		body = chain[i]
		if place := body.At(); place.Span.Source == p.source {
			if *place = nodeAt(place.Span.To(end)); end.Source != p.source {
				end = place.Span
			}
		}
	}
	return body
}

// expr ::= operand { ( infix | , ) operand }
func (p *parser) expression() syntax.Expr { return p.operators(p.operand()) }

// A waiting operator has its left operand, and for a tuple the items before that.
type waiting struct {
	operator lexer.Token
	level    int
	left     syntax.Expr
	earlier  []syntax.Expr
}

// operators reads the rest of an expr after its first operand. Operators wait on a
// stack until one that binds less tightly comes.
func (p *parser) operators(e syntax.Expr) syntax.Expr {
	stack := make([]waiting, 0, 4)
	for {
		var next syntax.Fixity
		if p.token.Kind == lexer.Infix {
			next = *lexer.Fixity(p.token.Text)
		} else if p.is(",") {
			next = syntax.Fixity{Level: lexer.TupleLevel, Assoc: syntax.NonAssoc}
		}
		var earlier []syntax.Expr
		for ; len(stack) > 0; stack = stack[:len(stack)-1] {
			top := stack[len(stack)-1]
			if top.level < next.Level || top.level == next.Level && next.Assoc == syntax.RightAssoc {
				break
			}
			if top.level == next.Level && next.Level == lexer.TupleLevel {
				earlier = append(top.earlier, top.left)
			} else {
				e = p.combine(top, e)
			}
		}
		if next.Level == lexer.SequenceLevel {
			return e
		}
		stack = append(stack, waiting{p.advance(), next.Level, e, earlier})
		e = p.operand()
	}
}

func (p *parser) combine(w waiting, right syntax.Expr) syntax.Expr {
	if w.level == lexer.TupleLevel {
		items := append(w.earlier, w.left, right)
		return &syntax.Tuple{Node: nodeAt(items[0].At().Outer.To(right.At().Outer)), Items: items}
	}
	node, name := nodeAt(w.left.At().Outer.To(right.At().Outer)), w.operator.Text
	switch op := lexer.Primitives[name]; {
	case p.isRebound(name):
	case op != syntax.NoOp:
		return &syntax.Prim{Node: node, Op: op, Args: []syntax.Expr{w.left, right}}
	case name == "|>":
		return &syntax.Apply{Node: node, Fn: right, Args: []syntax.Expr{w.left}, Form: syntax.PipeApply}
	case name == "@@":
		return &syntax.Apply{Node: node, Fn: w.left, Args: []syntax.Expr{right}, Form: syntax.LooseApply}
	}
	return &syntax.Apply{Node: node, Fn: variable(p.spanOf(w.operator), name), Args: []syntax.Expr{w.left, right}, Infix: true}
}

func isSign(t lexer.Token) bool {
	return t.Text == "-" || t.Text == "-." || t.Text == "+" || t.Text == "+."
}

func (p *parser) startsExpression() bool {
	switch p.token.Text {
	case "let", "fun", "function", "match", "try", "if", "while", "for", "assert", "lazy":
		return true
	}
	return p.startsSimple() || isSign(p.token) || p.token.Kind == lexer.LetOperator
}

// operand ::= application | sign operand | keyword-form
func (p *parser) operand() syntax.Expr {
	switch {
	case p.token.Kind == lexer.Keyword, p.token.Kind == lexer.LetOperator:
		return syntax.Descend(&p.recursion, p.keywordForm)
	case p.token.Kind == lexer.Infix && isSign(p.token):
		sign := p.advance()
		return p.signed(sign, syntax.Descend(&p.recursion, p.operand))
	}
	return p.application()
}

// signed applies a sign. Before a number, even one in brackets, it is part of the literal.
func (p *parser) signed(sign lexer.Token, e syntax.Expr) syntax.Expr {
	node, negative := p.node(int(sign.Start)), sign.Text[0] == '-'
	switch e := e.(type) {
	case *syntax.Int:
		if len(sign.Text) == 1 {
			if e.Node = node; negative {
				e.Value = big.NewInt(lexer.Wrap(-e.Value.Int64()))
			}
			return e
		}
	case *syntax.Float:
		if e.Node = node; negative {
			e.Value = -e.Value
		}
		return e
	}
	return p.prefixed(sign, "~"+sign.Text, e)
}

// prefixed applies the prefix operator of some name, which is written as a token.
func (p *parser) prefixed(operator lexer.Token, name string, e syntax.Expr) syntax.Expr {
	node, args := p.node(int(operator.Start)), []syntax.Expr{e}
	if op, builtIn := prefixPrimitives[operator.Text]; builtIn && !p.isRebound(name) {
		return &syntax.Prim{Node: node, Op: op, Args: args}
	}
	return &syntax.Apply{Node: node, Fn: variable(p.spanOf(operator), name), Args: args}
}

var prefixPrimitives = map[string]syntax.Op{"-": syntax.Neg, "-.": syntax.NegFloat, "!": syntax.Deref}

// application ::= simple { argument } | constructor simple | simple . selector <- expr
func (p *parser) application() syntax.Expr {
	start := p.start()
	if p.is("(") && p.peek(1).Text == "::" && p.peek(2).Text == ")" {
		return p.prefixCons()
	}
	e := p.selections(p.atom(), true)
	if c, ok := e.(*syntax.Construct); ok && c.Outer == c.Name.Span && p.startsSimple() {
		arg := p.simple()
		c.Node, c.Args = p.node(start), []syntax.Expr{arg}
		if tuple, ok := arg.(*syntax.Tuple); ok {
			c.Args = tuple.Items
		}
		if p.startsSimple() && !p.startsLine() {
			p.curried(c.Name)
		}
		return c
	}
	if !p.startsArgument() {
		return e
	}
	call := &syntax.Apply{Fn: e}
	for p.startsArgument() {
		label, arg := p.argument()
		call.Args = append(call.Args, arg)
		call.Labels = withLabel(call.Labels, len(call.Args), label)
	}
	call.Node = p.node(start)
	return p.shortCircuited(call)
}

// shortCircuited returns `( && ) a b` as `a && b`, which like it may leave b unevaluated.
func (p *parser) shortCircuited(call *syntax.Apply) syntax.Expr {
	v, named := call.Fn.(*syntax.Var)
	if !named || v.Fixity == nil || len(call.Args) != 2 || call.Labels != nil {
		return call
	}
	name, builtIn := v.Name, !p.isRebound(v.Name)
	if v.Path != nil {
		module := strings.Join(v.Path.Modules, ".")
		name, builtIn = v.Path.Name, (module == Root || module == "Bool") && !p.seen[module]
	}
	if op := lexer.Primitives[name]; builtIn && (op == syntax.And || op == syntax.Or) {
		return &syntax.Prim{Node: call.Node, Op: op, Args: call.Args}
	}
	return call
}

// prefix-cons ::= ( :: ) ( expr , expr )
func (p *parser) prefixCons() syntax.Expr {
	start := p.start()
	p.seek(p.index + 3)
	name := p.since(start)
	if p.startsSimple() {
		if pair, ok := p.simple().(*syntax.Tuple); ok && len(pair.Items) == 2 {
			return &syntax.Prim{Node: p.node(start), Op: syntax.Cons, Args: pair.Items}
		}
	}
	p.bareCons(name)
	return nil
}

func (p *parser) startsArgument() bool {
	return p.startsSimple() || p.startsLabel()
}

func (p *parser) startsLabel() bool {
	return p.token.Kind == lexer.Label || p.token.Kind == lexer.OptionalLabel || p.is("~") || p.is("?")
}

// argument ::= simple | ~label: simple | ?label: simple | ~ lower | ? lower
func (p *parser) argument() (syntax.ArgumentLabel, syntax.Expr) {
	if !p.startsLabel() {
		return syntax.ArgumentLabel{}, p.simple()
	}
	mark := p.advance()
	if mark.Kind != lexer.Symbol {
		return labelOf(mark), p.simple()
	}
	name := p.expectKind(lexer.Lower, aLabel)
	return syntax.ArgumentLabel{Name: name.Text, Optional: mark.Text == "?"}, variable(p.spanOf(name), name.Text)
}

// keyword-form ::= let … in sequence | fun … | function arms | if … | match … | try …
//
//	| while … | for … | assert simple | lazy simple
func (p *parser) keywordForm() syntax.Expr {
	start := p.start()
	if p.token.Kind == lexer.LetOperator {
		return p.bindingOperator()
	}
	switch p.token.Text {
	case "let":
		definition := p.localDefinition()
		return p.link([]syntax.Expr{definition}, p.sequence())
	case "fun":
		return p.fun()
	case "function":
		return p.function()
	case "if":
		return p.conditional()
	case "match", "try":
		return p.match()
	case "while":
		return p.while()
	case "for":
		return p.forLoop()
	case "assert":
		p.advance()
		args := []syntax.Expr{p.simple()}
		return &syntax.Prim{Node: p.node(start), Op: syntax.Assert, Args: args}
	case "lazy":
		keyword := p.spanOf(p.advance())
		body := p.simple()
		delayed := &syntax.Lambda{Node: nodeAt(body.At().Outer), Params: []*syntax.Pattern{unitPattern(keyword)}, Body: body, Form: syntax.Delayed}
		return &syntax.Prim{Node: p.node(start), Op: syntax.Delay, Args: []syntax.Expr{delayed}}
	}
	return p.application()
}
