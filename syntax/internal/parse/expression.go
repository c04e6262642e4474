package parse

import (
	"fmt"

	"backstep/syntax"
)

// This file reads expressions by operator precedence, with a stack of pending
// expressions that lack only their last operand: `1 +`, `-`, and also
// `let x = 1 in`, `fn x =>` and `if a then b else`, which are prefix operators
// that bind very loosely. When an infix operator arrives, each pending
// expression that binds tighter takes the operand in hand and becomes it.
//
// So a chain of any of these costs no Go stack, however long it is. The parser
// recurses only between an opening token and its closer.

// The levels of the forms that are not operators. Operators have 0 to 9.
const (
	BodyLevel        = -3 // a body reaches as far right as it can
	SequenceLevel    = -2
	ElseLevel        = -1 // an `else` branch stops before a `;`
	ApplicationLevel = 10
)

// A Grammar reads the parts of an expression.
type Grammar interface {
	// Operand reads what stands between infix operators. If that ends in an
	// expression, it stops there and returns the result of Prefix.
	Operand() syntax.Expr
	// Operator reads an infix operator, if one is next.
	Operator() (Operator, bool)
}

// An Operator is a built-in operation, a defined function or, if neither, `;`.
type Operator struct {
	Fixity syntax.Fixity
	Op     syntax.Op
	Fn     *syntax.Var
}

func (o Operator) apply(left, right syntax.Expr) syntax.Expr {
	switch {
	case o.Op != syntax.NoOp:
		return &syntax.Prim{Op: o.Op, Args: []syntax.Expr{left, right}}
	case o.Fn != nil:
		return &syntax.Apply{Fn: o.Fn, Args: []syntax.Expr{left, right}, Infix: true}
	}
	return &syntax.Seq{First: left, Second: right}
}

// Sequence is the operator `;`.
var Sequence = Operator{Fixity: syntax.Fixity{Level: SequenceLevel, Assoc: syntax.RightAssoc}}

// Operators are the built-in infix operators of a language, by spelling.
type Operators map[string]Operator

// Left returns a built-in operator that associates to the left.
func Left(op syntax.Op, level int) Operator { return builtin(op, level, syntax.LeftAssoc) }

// Right returns a built-in operator that associates to the right.
func Right(op syntax.Op, level int) Operator { return builtin(op, level, syntax.RightAssoc) }

// Non returns a built-in operator that does not associate.
func Non(op syntax.Op, level int) Operator { return builtin(op, level, syntax.NonAssoc) }

func builtin(op syntax.Op, level int, assoc syntax.Assoc) Operator {
	return Operator{Op: op, Fixity: syntax.Fixity{Level: level, Assoc: assoc}}
}

// Operator reads a built-in operator, if one is next.
func (p *Parser) Operator() (Operator, bool) {
	operator, ok := p.config.Operators[p.Token.Text]
	if ok {
		p.Advance()
	}
	return operator, ok
}

// A Grouping says which of two operators takes the operand between them.
type Grouping uint8

// The groupings.
const (
	ToLeft Grouping = iota
	ToRight
	Ambiguous
)

// Group decides between two neighbouring infix operators.
func Group(left, right syntax.Fixity) Grouping {
	switch {
	case left.Level > right.Level:
		return ToLeft
	case left.Level < right.Level:
		return ToRight
	case left.Assoc == syntax.NonAssoc || right.Assoc == syntax.NonAssoc:
		return Ambiguous
	case left.Assoc == syntax.RightAssoc && right.Assoc == syntax.RightAssoc:
		return ToRight
	}
	return ToLeft
}

type pending struct {
	start  int
	fixity syntax.Fixity
	symbol [2]int // where its operator starts and ends, if it is infix
	finish func(last syntax.Expr) syntax.Expr
}

// Prefix notes an expression that has been read up to its last operand, which
// will end before any operator of this level or below. The node that finish
// builds gets its span then, unless it has one. Prefix returns nil, which is how
// Grammar.Operand says that the operand is still to come.
func (p *Parser) Prefix(start, level int, finish func(last syntax.Expr) syntax.Expr) syntax.Expr {
	p.pending = append(p.pending, pending{start: start, fixity: syntax.Fixity{Level: level}, finish: finish})
	return nil
}

// PrefixOp accepts a built-in prefix operator.
func (p *Parser) PrefixOp(op syntax.Op, level int) syntax.Expr {
	return p.Prefix(p.Advance().Start, level, func(operand syntax.Expr) syntax.Expr {
		return &syntax.Prim{Op: op, Args: []syntax.Expr{operand}}
	})
}

// Level returns the level of the operator that waits for the next operand.
func (p *Parser) Level() int {
	if len(p.pending) == p.floor {
		return BodyLevel
	}
	return p.pending[len(p.pending)-1].fixity.Level
}

// Expression reads as long an expression as it can.
func (p *Parser) Expression() syntax.Expr {
	outer := p.floor
	p.floor = len(p.pending)
	e := syntax.Descend(&p.recursion, p.chain)
	p.floor = outer
	return e
}

func (p *Parser) chain() syntax.Expr {
	for {
		start := p.Token.Start
		e := p.Grammar.Operand()
		if e == nil {
			continue
		}
		end, symbolStart := p.Previous.End, p.Token.Start
		operator, more := p.Grammar.Operator()
		for len(p.pending) > p.floor {
			top := p.pending[len(p.pending)-1]
			if more && !p.takesOperand(top, operator, symbolStart) {
				break
			}
			p.pending = p.pending[:len(p.pending)-1]
			e, start = top.finish(e), top.start
			if node := e.At(); node.Span.Source == nil {
				node.Span = p.Source().Span(start, end)
				node.Outer = node.Span
			}
		}
		if !more {
			return e
		}
		left := e
		p.pending = append(p.pending, pending{start, operator.Fixity, [2]int{symbolStart, p.Previous.End},
			func(right syntax.Expr) syntax.Expr { return operator.apply(left, right) }})
	}
}

// takesOperand reports whether top binds tighter than the operator just read.
func (p *Parser) takesOperand(top pending, next Operator, nextStart int) bool {
	grouping := Group(top.fixity, next.Fixity)
	if isInfix := top.symbol[1] > 0; grouping == Ambiguous && isInfix {
		first, second := p.Source().Span(top.symbol[0], top.symbol[1]), p.Since(nextStart)
		p.Report(&syntax.Diagnostic{
			Span:    second,
			Message: fmt.Sprintf("%s cannot follow %s without brackets", syntax.Code(second.Brief(20)), syntax.Code(first.Brief(20))),
			Related: []syntax.Note{{Span: first, Message: "these two bind equally tightly, and do not chain"}},
			Hint:    "put one of them in brackets, or make two separate comparisons",
		})
	}
	return grouping != ToRight
}
