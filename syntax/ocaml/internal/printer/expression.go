package printer

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// layout writes an expression that needs no brackets where it is.
func (p *printer) layout(e syntax.Expr, at place) {
	if isPhrase(e) {
		p.nestedPhrases(e)
		return
	}
	switch e := syntax.Exhaustive(e).(type) {
	case *syntax.Var:
		p.text(varName(e))
	case *syntax.Prim:
		p.prim(e, at)
	case *syntax.Apply:
		p.apply(e, at)
	case *syntax.If:
		p.conditional(e, at)
	case *syntax.Seq:
		p.expr(e.First, place{lexer.AssignLevel, semicolon})
		p.text("; ")
		p.expr(e.Second, at)
	case *syntax.Match:
		p.match(e, at)
	case *syntax.Lambda:
		p.lambda(e, at)
	case *syntax.Let:
		if !p.paired(e, at) {
			p.local(e, at)
		}
	case *syntax.LetGroup, *syntax.Declare:
		p.local(e, at)
	case *syntax.While:
		p.between("while ", e.Cond, " do ")
		p.between("", e.Body, " done")
	case *syntax.For:
		p.forLoop(e)
	case *syntax.Annotated:
		p.between("(", e.Expr, " : ")
		p.typeAt(e.Type, arrowLevel)
		p.text(")")
	case *syntax.Structure:
		p.structure(e.Body)
	case *syntax.End:
		p.structure(e)
	case *syntax.ModulePath:
		p.text(e.Name.String())
	case *syntax.NewException:
		p.text("exception ")
		p.constructor(e.Constructor)
	case *syntax.Tuple, *syntax.List, *syntax.Array, *syntax.Construct, *syntax.NamedRecord, *syntax.Field, *syntax.SetField:
		p.data(e, at)
	case *syntax.Verbatim, *syntax.Int, *syntax.Float, *syntax.Bool, *syntax.Char, *syntax.ByteString, *syntax.Unit, *syntax.Nil, *syntax.Native:
		p.text(literal(e))
	case *syntax.String, *syntax.Input, *syntax.Raise, *syntax.Builtin, *syntax.Label, *syntax.Try, *syntax.Record,
		*syntax.Range, *syntax.Comprehension, *syntax.Joined, *syntax.Node, *syntax.Alias:
		panic(fmt.Sprintf("OCaml has no syntax for a %T", e))
	}
}

func (p *printer) data(e syntax.Expr, at place) {
	switch e := e.(type) {
	case *syntax.Tuple:
		p.tuple(e.Items)
	case *syntax.List:
		p.items("[", e.Items, "]")
	case *syntax.Array:
		p.items("[|", e.Items, "|]")
	case *syntax.Construct:
		p.text(e.Name.String())
		if len(e.Args) == 1 {
			p.text(" ")
			p.expr(e.Args[0], argument)
		} else if len(e.Args) > 1 {
			p.text(" ")
			p.tuple(e.Args)
		}
	case *syntax.NamedRecord:
		p.record(e)
	case *syntax.Field:
		p.selected(e.Record)
		p.text(e.Label.String())
	case *syntax.SetField:
		p.selected(e.Record)
		p.text(e.Label.String(), " <- ")
		p.expr(e.Value, place{lexer.AssignLevel, at.next})
	}
}

func literal(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Verbatim:
		return e.Text
	case *syntax.Int:
		return e.Value.String()
	case *syntax.Float:
		return float(e.Value)
	case *syntax.Bool:
		return strconv.FormatBool(e.Value)
	case *syntax.Char:
		return syntax.QuoteBytes(string([]byte{byte(e.Value)}), '\'')
	case *syntax.ByteString:
		return syntax.QuoteBytes(e.Value, '"')
	case *syntax.Unit:
		return "()"
	case *syntax.Nil:
		return "[]"
	case *syntax.Native:
		return "<" + e.Name + ">"
	}
	panic(fmt.Sprintf("OCaml has no syntax for a %T", e))
}

// float writes the shortest text that reads back as the same number.
func float(f float64) string {
	format := byte('f')
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		return "nan"
	case math.IsInf(f, 1):
		return "infinity"
	case math.IsInf(f, -1):
		return "neg_infinity"
	case size >= 1e15 || size != 0 && size < 1e-4:
		format = 'e'
	}
	text := strconv.FormatFloat(f, format, -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += "."
	}
	return text
}

// valueName writes an operator in brackets, with spaces so that `( * )` starts no comment.
func valueName(name string) string {
	if lexer.Fixity(name) == nil {
		return name
	}
	return "( " + name + " )"
}

func varName(v *syntax.Var) string {
	if v.Path == nil {
		return valueName(v.Name)
	}
	return strings.Join(v.Path.Modules, ".") + "." + valueName(v.Path.Name)
}

// between writes an expression that has delimiters on both sides.
func (p *printer) between(before string, e syntax.Expr, after string) {
	p.text(before)
	p.expr(e, free)
	p.text(after)
}

// row writes expressions of some level, each but the last with a separator after it.
func (p *printer) row(items []syntax.Expr, level int, separator string, next follower, before func(int) bool) {
	for i, item := range items {
		if i == len(items)-1 {
			separator, next = "", closer
		}
		if before == nil || before(i) {
			p.expr(item, place{level, next})
		}
		p.text(separator)
	}
}

func (p *printer) tuple(items []syntax.Expr) {
	p.text("(")
	p.row(items, lexer.OrLevel, ", ", operator, nil)
	p.text(")")
}

func (p *printer) items(open string, items []syntax.Expr, closing string) {
	p.text(open)
	p.row(items, lexer.AssignLevel, "; ", semicolon, nil)
	p.text(closing)
}

func (p *printer) record(e *syntax.NamedRecord) {
	if p.text("{"); e.Base != nil {
		p.expr(e.Base, argument)
		p.text(" with ")
	}
	p.row(e.Items, lexer.AssignLevel, "; ", semicolon, func(i int) bool {
		label, start := e.Labels[i], p.out.Len()
		p.text(label.String())
		if v, ok := e.Items[i].(*syntax.Var); ok && v.Name == label.Name && isPunned(label, v.Span) {
			p.mark(v, start)
			return false
		}
		p.text(" = ")
		return true
	})
	p.text("}")
}

// isPunned reports whether a label was written once, as both itself and its item.
func isPunned(label *syntax.Path, item syntax.Span) bool {
	return item.Source != nil && label.Span.Contains(item)
}

// selected writes what comes before a `.`, and that.
func (p *printer) selected(e syntax.Expr) {
	p.bracketed(endsBadlyForDot(e), func() { p.expr(e, argument) })
	p.text(".")
}

// endsBadlyForDot reports whether a `.` would make a float or a module of the end of e.
func endsBadlyForDot(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Int, *syntax.Float, *syntax.Construct:
		return levelOf(e) == atomLevel
	case *syntax.Prim:
		return e.Op == syntax.Deref && levelOf(e.Args[0]) == atomLevel && endsBadlyForDot(e.Args[0])
	case *syntax.Apply:
		return applyLevel(e) == lexer.PrefixLevel && levelOf(e.Args[0]) == atomLevel && endsBadlyForDot(e.Args[0])
	}
	return false
}

func isOneArmed(e *syntax.If) bool {
	_, isUnit := e.Else.(*syntax.Unit)
	return e.OneArmed && isUnit
}

func (p *printer) conditional(e *syntax.If, at place) {
	p.between("if ", e.Cond, " then ")
	last := e.Then
	if !isOneArmed(e) {
		p.expr(e.Then, place{lexer.AssignLevel, anElse})
		p.text(" else ")
		last = e.Else
	}
	p.expr(last, place{lexer.AssignLevel, at.next})
	p.mark(e.Else, p.out.Len())
}

func (p *printer) forLoop(e *syntax.For) {
	direction := " to "
	if e.Down {
		direction = " downto "
	}
	p.text("for ")
	p.pattern(e.Index, aliasLevel)
	p.between(" = ", e.From, direction)
	p.between("", e.To, " do ")
	p.between("", e.Body, " done")
}

func (p *printer) match(e *syntax.Match, at place) {
	if chosen := settledDefault(e); chosen != nil {
		start := p.out.Len()
		p.expr(chosen, at)
		p.mark(e.Scrutinee, start)
		return
	}
	if e.Form == syntax.TryMatch {
		p.between("try ", e.Scrutinee, " with ")
	} else {
		p.between("match ", e.Scrutinee, " with ")
	}
	p.arms(e, at)
}

func (p *printer) arms(e *syntax.Match, at place) {
	for i, arm := range e.Arms {
		switch {
		case arm.Handles && e.Form != syntax.TryMatch:
			p.text("exception ")
			p.pattern(arm.Pattern, constructedLevel)
		case e.Form == syntax.DefaultMatch && len(arm.Pattern.Paths) > 0: // nobody wrote the module of its constructors
			plain := *arm.Pattern
			plain.Paths = []*syntax.Path{{Name: plain.Paths[0].Name}}
			p.pattern(&plain, aliasLevel)
		default:
			p.pattern(arm.Pattern, aliasLevel)
		}
		if arm.Guard != nil {
			p.between(" when ", arm.Guard, "")
		}
		if p.text(" -> "); i == len(e.Arms)-1 {
			p.expr(arm.Body, place{lexer.SequenceLevel, at.next})
			return
		}
		p.expr(arm.Body, place{lexer.SequenceLevel, anArm})
		p.text(" | ")
	}
}
