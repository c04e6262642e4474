// Package equations reads equations between types, as a textbook sets them. Start at [Parse].
//
// It has a grammar of its own, because most of the languages have no way to write a type
// variable. The forms that it takes are those in which the language's types are printed.
package equations

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A System is some equations, and the names of their variables.
type System struct {
	Equations []Equation // at least one
	Names     map[*types.Type]string
}

// An Equation is Left = Right.
type Equation struct {
	Left, Right *types.Type
	Span        syntax.Span
}

var (
	token = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\n|->|=>|=\?|'?[\pL_][\pL\pN_']*(?:\.[\pL_][\pL\pN_']*)*|\S`)
	})
	name = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^'?[\pL_]`) })
	// A variable has a quote, or is one letter, perhaps with an index or primes.
	variable = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:'.+|\pL_?\pN*'*)$`) })
)

const maxNesting = 1000

type parser struct {
	lang   *syntax.Language
	solver *types.Solver
	tokens []syntax.Span // the last is empty, and is never passed
	taken  syntax.Span   // the latest
	depth  int

	declared  bool // types are written as they are where a program can declare them: `'a * int tree`
	variables map[string]*types.Type
	decls     map[string]*types.Decl
}

// Parse reads equations, and makes their types with a solver.
//
//	equations = type "=" type { ("," | ";" | line end) type "=" type }
func Parse(lang *syntax.Language, source *syntax.Source, solver *types.Solver) (system System, problem *syntax.Diagnostic) {
	p := &parser{lang: lang, solver: solver, declared: lang.Typing.Has(syntax.TypeDirected),
		variables: map[string]*types.Type{}, decls: map[string]*types.Decl{}}
	for _, at := range token().FindAllStringIndex(source.Text, -1) {
		p.tokens = append(p.tokens, source.Span(at[0], at[1]))
	}
	p.tokens = append(p.tokens, source.Span(len(source.Text), len(source.Text)))
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case *syntax.Diagnostic:
			problem = stop
		case *types.Overflow:
			problem = &syntax.Diagnostic{Kind: syntax.LimitError, Span: p.taken, Message: "type size limit: this type is too large"}
		default:
			panic(stop)
		}
	}()

	for p.separators(); len(system.Equations) == 0 || p.peek() != ""; {
		start := p.tokens[0]
		left := p.function()
		if !p.accept("=", "=?", "≐", "≟", "~") {
			p.expected("`=`")
		}
		right := p.function()
		system.Equations = append(system.Equations, Equation{left, right, start.To(p.taken)})
		if !p.separators() && p.peek() != "" {
			p.expected("the end of the equation")
		}
	}
	system.Names = map[*types.Type]string{}
	for text, v := range p.variables {
		system.Names[v] = text
	}
	return system, nil
}

func (p *parser) peek() string { return p.tokens[0].Text() }

func (p *parser) next() string {
	p.taken, p.tokens = p.tokens[0], p.tokens[1:]
	return p.taken.Text()
}

func (p *parser) accept(texts ...string) bool {
	return slices.Contains(texts, p.peek()) && p.next() != ""
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(syntax.Code(text))
	}
}

func (p *parser) separators() (found bool) {
	for p.accept("\n", ";", ",") {
		found = true
	}
	return found
}

func (p *parser) fail(at syntax.Span, message string) {
	x, y := "X", "Y"
	if p.declared {
		x, y = "'a", "'b"
	}
	s := p.lang.Spelling
	example := fmt.Sprintf("%s %s %s = %s %[2]s %[5]s", x, s.Arrow, s.Int, s.Bool, y)
	panic(&syntax.Diagnostic{Kind: syntax.SyntaxError, Span: at, Message: message,
		Hint: fmt.Sprintf("in %s, an equation looks like %s; `--lang` chooses another language", p.lang.Name, syntax.Code(example))})
}

func (p *parser) expected(what string) {
	found := syntax.Code(p.peek())
	if strings.TrimSpace(p.peek()) == "" {
		found = "the end of the line"
	}
	p.fail(p.tokens[0], "expected "+what+", but found "+found)
}
