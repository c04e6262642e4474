package ml

import (
	"cmp"
	"fmt"
	"math/big"

	"backstep/syntax"
	"backstep/syntax/internal/scan"
	"backstep/syntax/internal/unparse"
)

// A Printer lays out the shared grammar.
type Printer struct {
	unparse.Printer
	// Aliases are the definitions of the aliases declared around this place.
	Aliases map[string]*syntax.Type

	dialect *Dialect
}

// Printer returns a printer for one tree.
func (d *Dialect) Printer(spelling *syntax.Spelling) *Printer {
	p := &Printer{Aliases: map[string]*syntax.Type{}, dialect: d}
	p.Spelling, p.InScope = spelling, p.inScope
	return p
}

func (p *Printer) inScope(named *syntax.Type) bool {
	definition := named.Args[0]
	if declared := p.Aliases[named.Name]; declared != nil {
		return declared == definition
	}
	return named.Name == stringAlias && definition.Kind == syntax.ListType && definition.Args[0].Kind == syntax.CharType
}

// Layout lays out a node that the dialect has left to the shared grammar.
func (p *Printer) Layout(e syntax.Expr, context unparse.Context) {
	switch e := e.(type) {
	case *syntax.Int:
		if e.Value.Sign() < 0 {
			p.negation(context, &syntax.Int{Value: new(big.Int).Neg(e.Value)})
		} else {
			p.Text(e.Value.String())
		}
	case *syntax.Nil:
		p.Text("[]")
	case *syntax.Raise:
		p.Text("raise")
	case *syntax.Builtin:
		p.Text(syntax.AsOperand(p.Spelling.Ops[e.Op]))
	case *syntax.Prim:
		p.prim(context, e)
	case *syntax.Apply:
		p.apply(context, e)
	case *syntax.Lambda:
		p.lambda(context, e)
	case *syntax.Let:
		p.let(context, e)
	case *syntax.List:
		p.Items("[", e.Items, "]")
	case *syntax.Range:
		starts := syntax.Children(e)
		p.Items("[", starts[:len(starts)-1], "..")
		p.Apart("-.")
		p.Whole(e.To)
		p.Text("]")
	case *syntax.Comprehension:
		p.Text("[")
		p.Whole(e.Body)
		p.Text(" for " + p.Parameters(e.Pattern) + " in ")
		p.Whole(e.Source)
		p.Text("]")
	default:
		p.Common(e, context)
	}
}

func (p *Printer) negation(context unparse.Context, operand syntax.Expr) {
	p.Text("-")
	p.Apart("-")
	level := func() int { return max(NegationLevel, context.Left.Level) }
	context = p.Prefix(context, level()) // in brackets, the sign has its own level again
	p.Last(context, level(), operand)
}

func (p *Printer) prim(context unparse.Context, e *syntax.Prim) {
	switch {
	case e.Op == syntax.Neg:
		p.negation(context, e.Args[0])
	case e.Op.Infix():
		p.Binary(context, Operators, e.Op, e.Args[0], e.Args[1])
	default:
		p.Text(p.Spelling.Ops[e.Op])
		p.Arguments(context, e.Args)
	}
}

func (p *Printer) apply(context unparse.Context, e *syntax.Apply) {
	if fn, ok := e.Fn.(*syntax.Var); ok && e.Infix && len(e.Args) == 2 && scan.IsOperator(fn.Name) {
		p.NamedInfix(context, e, "")
		return
	}
	if prim, ok := e.Fn.(*syntax.Prim); ok && prim.Op != syntax.Neg && !prim.Op.Infix() {
		p.Whole(prim) // as in `hd fs x`: a keyword takes no more than its own arguments
	} else {
		p.Expr(e.Fn, unparse.Atom)
	}
	p.Arguments(context, e.Args)
}

// NamedInfix lays out an Apply whose function is a Var, between its two
// arguments and between two quotes.
func (p *Printer) NamedInfix(context unparse.Context, e *syntax.Apply, quote string) {
	fn := e.Fn.(*syntax.Var)
	p.Infix(context, *cmp.Or(fn.Fixity, &DefaultFixity), e.Args[0], func() {
		p.Text(" " + quote)
		p.Marked(fn, func() { p.Text(fn.Name) })
		p.Text(quote + " ")
	}, e.Args[1])
}

// lambda lays out a function that is not being declared. Only a declaration or
// a `rec` has a place for the type of the result.
func (p *Printer) lambda(context unparse.Context, e *syntax.Lambda) {
	switch first := e.Params[0]; {
	case e.Self != nil && scan.IsOperator(e.Self.Bare().Name):
		p.let(context, unparse.Declaration(e))
		return
	case e.Self != nil:
		p.Text("rec " + e.Self.Bare().Name + " " + p.Parameters(e.Params...) + p.Annotation(" : ", e.Result) + " => ")
	case e.Form == syntax.Backslash:
		p.Text(`\` + p.Parameters(e.Params...) + " -> ")
	case len(e.Params) == 1 && first.Kind == syntax.TypedPattern && first.Items[0].Kind == syntax.NamePattern:
		p.Text("fn " + p.TypedName(first, " : ") + " => ")
	default:
		p.Text("fn " + p.Parameters(e.Params...) + " => ")
	}
	p.Body(context, e.Body)
}

func (p *Printer) let(context unparse.Context, e *syntax.Let) {
	p.Text("let ")
	if function := unparse.Declares(e); function != nil {
		if function.Self != nil {
			p.Text("rec ")
		}
		p.Text(fixityOf(e.Pattern))
		p.Marked(function, func() {
			p.Text(p.Parameters(e.Pattern) + " " + p.Parameters(function.Params...) + p.Annotation(" : ", function.Result) + " = ")
			p.Whole(function.Body)
		})
	} else if function := namedByLet(e); function != nil {
		p.Text("rec " + fixityOf(e.Pattern) + p.Pattern(e.Pattern, unparse.AnyType) + " = ")
		anonymous := *function
		anonymous.Self = nil
		p.Marked(function, func() { p.Whole(&anonymous) })
	} else {
		p.Text(fixityOf(e.Pattern) + p.Pattern(e.Pattern, unparse.AnyType) + " = ")
		p.Whole(e.Value)
	}
	p.Terminator()
	p.Body(context, e.Body)
}

// namedByLet returns the function of a `let rec f = fn …`, or nil. Only the place
// of its name tells that from `let f = rec f …`.
func namedByLet(let *syntax.Let) *syntax.Lambda {
	function, ok := let.Value.(*syntax.Lambda)
	if !ok || function.Self == nil || function.Result != nil {
		return nil
	}
	if name := let.Pattern.Bare(); name.Span.Source == nil || name.Span != function.Self.Span || name.Name != function.Self.Name {
		return nil
	}
	return function
}

// fixityOf returns the words before the operator that a pattern declares, or "".
func fixityOf(pattern *syntax.Pattern) string {
	if fixity := pattern.Bare().Fixity; fixity != nil {
		for word, assoc := range associativities {
			if assoc == fixity.Assoc {
				return fmt.Sprintf("%s %d ", word, fixity.Level)
			}
		}
	}
	return ""
}

// Terminator writes the end of a declaration.
func (p *Printer) Terminator() {
	terminator := p.dialect.Terminators[0]
	if terminator != ";" {
		p.Text(" ")
	}
	p.Text(terminator + " ")
}
