// Package printer writes a tree as OCaml, on one line. Start at Print.
//
// Two things decide whether an expression needs brackets: the level of precedence that
// its place asks for, and whether its last part would run on into what follows it.
package printer

import (
	"strings"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

type printer struct {
	out       strings.Builder
	marks     map[syntax.Expr]*[2]int
	recursion syntax.Recursion
}

// A place is where an expression stands.
type place struct {
	level int // the loosest that it takes
	next  follower
}

// A follower is what comes after an expression.
type follower uint8

const (
	closer    follower = iota // nothing that an expression could take as its own
	anElse                    // which an `if` without one would take
	anArm                     // which a `match` would take
	semicolon                 // which the body of a `let`, a `fun` or an arm would take
	operator                  // which any of these would take
)

var (
	free     = place{lexer.SequenceLevel, closer}
	argument = place{lexer.DotLevel, operator}
)

// Print writes a tree so that it reads back, and finds the marked expressions in the text.
func Print(e syntax.Expr, marked ...syntax.Expr) syntax.Printed {
	p := &printer{marks: map[syntax.Expr]*[2]int{}}
	for _, m := range marked {
		p.marks[m] = new([2]int)
	}
	if isEnd(e) {
		p.text("(* end *)")
		p.mark(e, 0)
	} else if isPhrase(e) {
		p.phrases(e, ";; ")
	} else {
		p.expr(e, free)
	}
	printed := syntax.Printed{Text: p.out.String()}
	for _, m := range marked {
		printed.Marks = append(printed.Marks, *p.marks[m])
	}
	return printed
}

func (p *printer) text(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
}

// mark notes that what was written since an offset is e. Of a node that a tree holds
// more than once, the first is marked.
func (p *printer) mark(e syntax.Expr, start int) { p.markRange(e, start, p.out.Len()) }

func (p *printer) markRange(e syntax.Expr, start, end int) {
	if mark := p.marks[e]; mark != nil && mark[1] == 0 {
		*mark = [2]int{start, end}
	}
}

// each writes some things with a separator between them.
func each[T any](p *printer, items []T, separator string, write func(T)) {
	for i, item := range items {
		if i > 0 {
			p.text(separator)
		}
		write(item)
	}
}

// bracketed writes something, in brackets if they are needed.
func (p *printer) bracketed(needed bool, write func()) {
	if needed {
		p.text("(")
	}
	if write(); needed {
		p.text(")")
	}
}

func (p *printer) expr(e syntax.Expr, at place) {
	syntax.Descend(&p.recursion, func() bool {
		needed := needsBrackets(e, at)
		if needed {
			p.text("(")
			at = free
		}
		start := p.out.Len()
		p.layout(e, at)
		if p.mark(e, start); needed {
			p.text(")")
		}
		return true
	})
}

func needsBrackets(e syntax.Expr, at place) bool {
	level, takes := shapeOf(e)
	return level < at.level || takes(at.next)
}

func takesNothing(follower) bool      { return false }
func takesOperators(f follower) bool  { return f == operator }
func takesElse(f follower) bool       { return f == operator || f == anElse }
func takesSequence(f follower) bool   { return f >= semicolon }
func takesEverything(f follower) bool { return f != closer }

// atomLevel is the level of what never needs brackets.
const atomLevel = lexer.PrefixLevel + 1

// shapeOf returns the level of an expression, and what it would take if that followed it.
// A form that starts with a keyword can be any operand, as one that starts with a sign can.
func shapeOf(e syntax.Expr) (level int, takes func(follower) bool) {
	if isPhrase(e) {
		if endsInEnd(e) {
			return atomLevel, takesNothing
		}
		return lexer.SequenceLevel - 1, takesNothing
	}
	switch e := e.(type) {
	case *syntax.Match:
		return lexer.SignLevel, takesEverything
	case *syntax.Lambda:
		return lambdaShape(e)
	case *syntax.Let, *syntax.LetGroup:
		return lexer.SignLevel, takesSequence
	case *syntax.Declare:
		if !isShortOpen(e) {
			return lexer.SignLevel, takesSequence
		}
	case *syntax.If:
		if isOneArmed(e) {
			return lexer.SignLevel, takesElse
		}
		return lexer.SignLevel, takesOperators
	case *syntax.Apply:
		if isBinding(e) {
			return lexer.SignLevel, takesSequence
		}
		return applyLevel(e), takesNothing
	}
	return levelOf(e), takesNothing
}

func levelOf(e syntax.Expr) int {
	switch e := e.(type) {
	case *syntax.Seq:
		return lexer.SequenceLevel
	case *syntax.SetField:
		return lexer.AssignLevel
	case *syntax.While, *syntax.For:
		return lexer.SignLevel
	case *syntax.Int, *syntax.Float, *syntax.Verbatim:
		if strings.HasPrefix(literal(e), "-") {
			return lexer.SignLevel
		}
	case *syntax.Construct:
		if len(e.Args) > 0 {
			return lexer.ApplyLevel
		}
	case *syntax.Field:
		return lexer.DotLevel
	case *syntax.Prim:
		return primLevel(e.Op)
	}
	return atomLevel
}

func primLevel(op syntax.Op) int {
	//exhaustive:ignore
	switch op {
	case syntax.Neg, syntax.NegFloat:
		return lexer.SignLevel
	case syntax.Assert, syntax.Delay:
		return lexer.ApplyLevel
	case syntax.Deref:
		return lexer.PrefixLevel
	case syntax.Index, syntax.CharAt:
		return lexer.DotLevel
	case syntax.SetIndex:
		return lexer.AssignLevel
	}
	return lexer.Fixity(lexer.Ops[op]).Level
}
