// Package ml holds the syntax that L1 and V share: its parser, its printer and
// the names of the rules that both definitions have. Each of the two describes
// itself in a Dialect, and adds its own forms through an Extension.
package ml

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

// A Dialect describes one language of the family.
type Dialect struct {
	Config parse.Config

	// Builtins are the keywords that parse as functions do.
	Builtins map[string]syntax.Op
	// OpenForms are the keywords that start a form which reaches as far right
	// as it can.
	OpenForms []string
	// Terminators are the tokens that may end a declaration, the usual one first.
	Terminators []string
	// DeclaresOperators lets a program declare operators, as a prelude always may.
	DeclaresOperators bool

	// PreludeName and PreludeText are the source of the prelude.
	PreludeName, PreludeText string

	// Extend returns the dialect's own part of a parser.
	Extend func(*Parser) Extension

	preludeOnce sync.Once
	prelude     []*syntax.Let
}

// An Extension reads the forms in which the dialects differ.
type Extension interface {
	// OwnForm reads an open form up to its last expression, or reports false to
	// leave it to the shared grammar.
	OwnForm() (syntax.Expr, bool)
	// OwnAtom reads an atom, or returns nil to leave it to the shared grammar.
	OwnAtom() syntax.Expr
	// OwnOperator reads an infix operator that is neither built in nor declared.
	OwnOperator() (parse.Operator, bool)
	// AfterFirst reads the rest of a bracket that holds first, with the `)`.
	AfterFirst(start int, first syntax.Expr) syntax.Expr

	// StartsParameter reports whether a token can start a PARAM.
	StartsParameter(scan.Token) bool
	// Parameters reads PARAM+.
	Parameters() []*syntax.Pattern
	// Parameter reads PARAM.
	Parameter() *syntax.Pattern
	// Binder reads BINDER.
	Binder() *syntax.Pattern
	// Recursive reads what stands between `rec NAME` and the function's body.
	Recursive(*syntax.Lambda)
	// Type reads T.
	Type() *syntax.Type
}

// A Parser reads the shared grammar.
type Parser struct {
	*parse.Parser
	Scope

	// Library is set in a source that holds only declarations, where the last
	// one needs no terminator.
	Library bool

	// Edited is as in syntax.Context.
	Edited []*syntax.Source

	dialect *Dialect
	own     Extension
}

// NegationLevel is the level of prefix `-`, unless a tighter operator precedes it.
const NegationLevel = 7

// Operators are the built-in infix operators.
var Operators = parse.Operators{
	"*": parse.Left(syntax.Mul, 8), "/": parse.Left(syntax.Div, 8),
	"+": parse.Left(syntax.Add, 7), "-": parse.Left(syntax.Sub, 7),
	"::": parse.Right(syntax.Cons, 6),
	"=":  parse.Non(syntax.Eq, 4), "==": parse.Non(syntax.Eq, 4),
	"!=": parse.Non(syntax.Ne, 4), "<>": parse.Non(syntax.Ne, 4),
	"<": parse.Non(syntax.Lt, 4), "<=": parse.Non(syntax.Le, 4),
	">": parse.Non(syntax.Gt, 4), ">=": parse.Non(syntax.Ge, 4),
	"&&": parse.Right(syntax.And, 3),
	"||": parse.Right(syntax.Or, 2),
}

// Ops returns the spelling of the shared operations and of a dialect's built-ins.
func Ops(builtins map[string]syntax.Op) map[syntax.Op]string {
	ops := map[syntax.Op]string{
		syntax.Add: "+", syntax.Sub: "-", syntax.Mul: "*", syntax.Div: "/", syntax.Neg: "-",
		syntax.Eq: "=", syntax.Ne: "!=", syntax.Lt: "<", syntax.Le: "<=", syntax.Gt: ">", syntax.Ge: ">=",
		syntax.And: "&&", syntax.Or: "||", syntax.Cons: "::",
	}
	for word, op := range builtins {
		ops[op] = word
	}
	return ops
}

func (d *Dialect) parser(source *syntax.Source) *Parser {
	p := &Parser{Parser: parse.New(source, &d.Config), Scope: newScope(), dialect: d}
	p.Grammar, p.own = p, d.Extend(p)
	return p
}

// Parse reads a program in the scope of the prelude and a context.
func (d *Dialect) Parse(source *syntax.Source, context syntax.Context) (syntax.Expr, *syntax.Diagnostic) {
	p := d.parser(source)
	for _, let := range d.Prelude() {
		if name := let.Pattern.Bare(); name.Fixity != nil {
			p.operators[name.Name] = name.Fixity
		}
	}
	for name, fixity := range context.Operators {
		p.operators[name] = &fixity
	}
	maps.Copy(p.aliases, context.Aliases)
	p.Edited = context.Edited
	return p.Program()
}

// Prelude returns the declarations of the prelude.
func (d *Dialect) Prelude() []*syntax.Let {
	d.preludeOnce.Do(d.parsePrelude)
	return d.prelude
}

// The prelude's text is part of Backstep, so an error in it is a bug.
func (d *Dialect) parsePrelude() {
	source := syntax.NewSource(d.PreludeName, syntax.DecodeText([]byte(d.PreludeText)))
	source.Prelude = true
	p := d.parser(source)
	p.Library = true
	problem := p.Run(func() {
		for p.Token.Kind != scan.End {
			let := p.Let()
			let.Node = syntax.Node{Span: let.Decl, Outer: let.Decl}
			d.prelude = append(d.prelude, let)
		}
	})
	if problem != nil {
		panic(problem)
	}
}

// Operator reads an infix operator.
//
//	e ::= e OP e
func (p *Parser) Operator() (parse.Operator, bool) {
	if operator, ok := p.Parser.Operator(); ok {
		return operator, true
	}
	if name := p.Token.Text; p.isDefinable(name) {
		fn := &syntax.Var{Node: p.Leaf(), Name: name, Fixity: p.fixity(name)}
		return parse.Operator{Fn: fn, Fixity: *fn.Fixity}, true
	}
	return p.own.OwnOperator()
}

// Operand reads an application, or the start of a form that ends in an expression.
//
//	e ::= - e | open form | atom atom* [open form]
func (p *Parser) Operand() syntax.Expr {
	if p.Is("-") {
		return p.PrefixOp(syntax.Neg, max(NegationLevel, p.Level()))
	}
	if p.atOpenForm() {
		return p.openForm()
	}
	start := p.Token.Start
	fn, args := p.Atoms(p.atom)
	if p.atOpenForm() {
		return p.Prefix(start, parse.ApplicationLevel, func(last syntax.Expr) syntax.Expr {
			return p.call(start, fn, append(args, last))
		})
	}
	if len(args) == 0 {
		return fn
	}
	e := p.call(start, fn, args)
	*e.At() = p.Node(start)
	return e
}

// call applies fn to arguments. The result has no span yet.
func (p *Parser) call(start int, fn syntax.Expr, args []syntax.Expr) syntax.Expr {
	builtin, ok := fn.(*syntax.Builtin)
	if !ok || builtin.Op.Infix() || len(args) < builtin.Op.Arity() {
		return &syntax.Apply{Fn: fn, Args: args}
	}
	arity := builtin.Op.Arity()
	prim := &syntax.Prim{Op: builtin.Op, Args: args[:arity:arity]}
	if len(args) == arity {
		return prim
	}
	prim.Span = p.Source().Span(start, start).To(fn.At().Outer).To(args[arity-1].At().Outer)
	prim.Outer = prim.Span
	return &syntax.Apply{Fn: prim, Args: args[arity:]}
}

func (p *Parser) atOpenForm() bool {
	return p.Is(`\`) || p.Token.Kind == scan.Keyword && slices.Contains(p.dialect.OpenForms, p.Token.Text)
}

// openForm reads a form up to the expression that it ends in.
//
//	open form ::= if e then e else e | let declaration e
//	            | fn PARAM+ => e | fn NAME : T => e | \ PARAM+ -> e | rec NAME … e
func (p *Parser) openForm() syntax.Expr {
	if e, ok := p.own.OwnForm(); ok {
		return e
	}
	start := p.Token.Start
	function := &syntax.Lambda{}
	switch {
	case p.Is("if"):
		return p.If()
	case p.Is("let"):
		return p.Scoped(func() []syntax.Expr { return []syntax.Expr{p.Let()} })
	case p.Accept("rec"):
		function.Self = p.Name()
		p.own.Recursive(function)
	case p.Accept("fn"):
		function.Params = p.own.Parameters()
		if first := function.Params[0]; p.Is(":") && len(function.Params) == 1 && first.Span.End == p.Previous.End && first.Kind == syntax.NamePattern {
			p.Advance()
			function.Params[0] = p.Typed(first.Span.Start, first, p.own.Type())
		}
		p.Expect("=>")
	default:
		p.Expect(`\`)
		function.Form, function.Params = syntax.Backslash, p.own.Parameters()
		p.Expect("->")
	}
	return p.FunctionBody(start, function)
}

// atom ::= constant | nil | raise | BUILTIN | ( OP ) | ( e ) | list
func (p *Parser) atom() syntax.Expr {
	if e := p.own.OwnAtom(); e != nil {
		return e
	}
	if e := p.Constant(); e != nil {
		return e
	}
	start := p.Token.Start
	switch p.Token.Text {
	case "nil":
		return &syntax.Nil{Node: p.Leaf()}
	case "raise":
		return &syntax.Raise{Node: p.Leaf()}
	case "[":
		return p.list()
	case "(":
		p.Open(")")
		if e := p.operatorValue(start); e != nil {
			return e
		}
		return p.own.AfterFirst(start, p.Expression())
	}
	if op, ok := p.dialect.Builtins[p.Token.Text]; ok {
		return &syntax.Builtin{Node: p.Leaf(), Op: op}
	}
	return nil
}

// operatorValue reads the rest of `( OP )`, or returns nil.
func (p *Parser) operatorValue(start int) syntax.Expr {
	name := p.Token.Text
	builtin, isBuiltin := Operators[name]
	if !isBuiltin && !p.isDefinable(name) {
		return nil
	}
	if p.Peek(1).Text != ")" {
		if name != "-" && p.Knows(name) && !strings.HasPrefix(p.Source().Text[start:], "(*") {
			p.Fail(p.Here(), syntax.Code(name)+" has no left operand",
				"for a function, write "+syntax.Code("("+name+")")+" or "+syntax.Code(`\x -> x `+name+" …"))
		}
		return nil
	}
	p.Advance()
	p.Close()
	if isBuiltin {
		return &syntax.Builtin{Node: p.Node(start), Op: builtin.Op}
	}
	return &syntax.Var{Node: p.Node(start), Name: name, Fixity: p.fixity(name)}
}

// list ::= [ ] | [ e , … ] | [ e .. e ] | [ e , e .. e ] | [ e for PARAM in e ]
func (p *Parser) list() syntax.Expr {
	start := p.Token.Start
	p.Open("]")
	if p.Is("]") {
		p.Close()
		return &syntax.Nil{Node: p.Node(start)}
	}
	items := []syntax.Expr{p.Expression()}
	for p.Accept(",") {
		items = append(items, p.Expression())
	}
	var e syntax.Expr = &syntax.List{Items: items}
	switch {
	case len(items) == 1 && p.Accept("for"):
		pattern := p.own.Parameter()
		p.Expect("in")
		e = &syntax.Comprehension{Body: items[0], Pattern: pattern, Source: p.Expression()}
	case len(items) == 1 && p.Accept(".."):
		e = &syntax.Range{From: items[0], To: p.Expression()}
	case len(items) == 2 && p.Accept(".."):
		e = &syntax.Range{From: items[0], Next: items[1], To: p.Expression()}
	}
	p.Close()
	*e.At() = p.Node(start)
	return e
}

// Slips are the mistakes that both dialects explain alike.
var Slips = []parse.Slip{
	{Expected: "`=>`", Found: "->", Hint: "write `fn x => e` or `\\x -> e`"},
	{Expected: "`=>`", Found: "=", Hint: "a function is written `fn x => e`"},
	{Expected: "`=>`", Found: ":", Hint: "put each typed parameter in brackets: `fn (x : Int) (y : Int) => e`"},
	{Expected: "`->`", Found: "=>", Hint: "write `\\x -> e` or `fn x => e`"},
	{Expected: "`->`", Found: ".", Message: "`\\x. e` is how LRec writes a function", Hint: "write `\\x -> e`"},
	{Expected: "`->`", Found: ":", Hint: "put a typed parameter in brackets: `\\(x : Int) -> e`"},
	{Expected: "`]`", Found: "..", Hint: "a range is `[first..last]` or `[first, second..last]`"},
	{Expected: parse.AnExpression, After: ",", Found: "]", Hint: "remove the comma after the last item"},
	{Expected: parse.EndOfProgram, Found: "in", Message: "this `in` belongs to no `let`", Hint: "a declaration is written `let x = 1 in x + 1`"},
}
