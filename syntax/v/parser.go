package v

import (
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/internal/ml"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

// A parser adds V's own forms to the grammar that it shares with L1.
type parser struct {
	*ml.Parser
	files files
}

func newParser(shared *ml.Parser) ml.Extension {
	p := &parser{Parser: shared}
	p.Splits = p.splits
	return p
}

// splits reports whether a run such as `*-` is a symbol and a minus sign. Before
// a `)` it is not, or no such operator could be declared.
func (p *parser) splits(run string) bool {
	first := strings.TrimSuffix(run, "-")
	return !p.Knows(run) && p.Knows(first) && p.Peek(1).Text != ")"
}

// open form ::= … | match | DECL e
func (p *parser) OwnForm() (syntax.Expr, bool) {
	switch p.Token.Text {
	case "match":
		return p.match(), true
	case "type", "import":
		return p.Scoped(func() []syntax.Expr { return p.declaration(nil) }), true
	}
	return nil, false
}

// declaration adds what it reads to a list of declarations.
//
//	DECL ::= let declaration | alias | import
func (p *parser) declaration(list []syntax.Expr) []syntax.Expr {
	switch p.Token.Text {
	case "type":
		return append(list, p.alias())
	case "import":
		return p.importFile(list)
	case "let":
	default:
		p.Unexpected(aDeclaration)
	}
	return append(list, p.Let())
}

// alias ::= type alias TYPENAME = T ;
func (p *parser) alias() *syntax.Alias {
	p.OpenDeclaration()
	p.Expect("alias")
	if p.Token.Kind != scan.TypeName {
		p.Unexpected(aTypeName)
	}
	if _, base := baseTypes[p.Token.Text]; base || p.Is("List") {
		p.Fail(p.Here(), "`"+p.Token.Text+"` is built in, so it cannot be an alias", "choose another name")
	}
	alias := &syntax.Alias{Name: p.Advance().Text}
	p.Expect("=")
	alias.Type = p.Type()
	p.DeclareAlias(alias.Name, alias.Type)
	p.CloseDeclaration()
	return alias
}

// match ::= match e with [|] ARM | ARM …
func (p *parser) match() syntax.Expr {
	start := p.Token.Start
	match := &syntax.Match{Scrutinee: parse.Enclosed(p.Parser.Parser, "with", p.Expression)}
	p.Accept("|")
	for more := true; more; more = p.Accept("|") {
		match.Arms = append(match.Arms, p.arm())
	}
	match.Node = p.Node(start)
	return match
}

// ARM ::= p [when e] -> e
func (p *parser) arm() syntax.Arm {
	arm := syntax.Arm{Pattern: p.pattern(p.accessorType)}
	p.checkNames(arm.Pattern)
	if p.Is("when") {
		arm.Guard = parse.Enclosed(p.Parser.Parser, "->", p.Expression)
	} else {
		p.Expect("->")
		if arm.Pattern.Kind == syntax.TypedPattern && p.Token.Kind == scan.TypeName {
			p.Fail(p.Here(), "this arm's type ends at the first `->`", "put a function type in brackets: `f : (Int -> Int) -> e`")
		}
	}
	arm.Body = p.Expression()
	return arm
}

// atom ::= … | True | False | Nil | { l : e , … } | accessor
func (p *parser) OwnAtom() syntax.Expr {
	start := p.Token.Start
	switch word := p.Token.Text; word {
	case "True", "False":
		return &syntax.Bool{Node: p.Leaf(), Value: word == "True"}
	case "Nil":
		return &syntax.Nil{Node: p.Leaf()}
	case "{":
		labels, items, _ := fields(p, p.Expression, false)
		return &syntax.Record{Node: p.Node(start), Labels: labels, Items: items}
	case "#":
		return p.accessor()
	case "_":
		p.Fail(p.Here(), "`_` can only stand in a pattern", "to use the value, give it a name")
	}
	if p.Token.Kind == scan.TypeName {
		p.capitalised()
	}
	return nil
}

// capitalised refuses the next token, a type's name where a value's belongs.
func (p *parser) capitalised() {
	p.Fail(p.Here(), "`"+syntax.Shorten(p.Token.Text, 30)+"` starts with a capital, so it can only name a type",
		"names and labels start with a small letter")
}

// accessor ::= #l | #( e , e , … )
func (p *parser) accessor() syntax.Expr {
	start := p.Advance().Start
	if !p.Is("(") {
		name := p.label()
		return &syntax.Label{Node: p.Node(start), Name: name}
	}
	p.Open(")")
	items := parse.Commas(p.Parser.Parser, p.Expression(), p.Expression)
	if len(items) < 2 {
		p.Fail(p.Since(start), "a joined accessor needs at least two parts", "write `#(#a, #b)`, or just `#a`")
	}
	return &syntax.Joined{Node: p.Node(start), Items: items}
}

// atom ::= … | ( e ) | ( e , e , … )
func (p *parser) AfterFirst(start int, first syntax.Expr) syntax.Expr {
	items := parse.Commas(p.Parser.Parser, first, p.Expression)
	if len(items) == 1 {
		return p.Grouped(start, first)
	}
	return &syntax.Tuple{Node: p.Node(start), Items: items}
}

// e ::= … | e `NAME` e
func (p *parser) OwnOperator() (parse.Operator, bool) {
	if !p.Accept("`") {
		return parse.Operator{}, false
	}
	fn := p.Var()
	if !p.Accept("`") {
		p.Unexpected("a closing backtick")
	}
	return parse.Operator{Fn: fn, Fixity: ml.DefaultFixity}, true
}

// e ::= … | rec NAME PARAM+ [: T] => e | rec NAME PARAM+ [: T] -> e | rec NAME : T PARAM => e
func (p *parser) Recursive(function *syntax.Lambda) {
	if p.Accept(":") {
		function.Result = p.Type()
		function.Params = []*syntax.Pattern{p.Parameter()}
		p.Expect("=>")
		return
	}
	function.Params = p.Parameters()
	if p.Accept(":") {
		if p.typeEndsInFatArrow() {
			function.Result = p.Type()
		} else {
			function.Result = p.accessorType()
		}
	}
	if p.Accept("->") {
		function.Form = syntax.Backslash
	} else {
		p.Expect("=>")
	}
}

// typeEndsInFatArrow looks past all that could be a type. If `=>` follows, any
// `->` on the way is part of the type; if not, the first starts the body.
func (p *parser) typeEndsInFatArrow() bool {
	ahead := p.Ahead()
	for token := p.Token; ; token = ahead.Next() {
		if token.Kind != scan.Name && token.Kind != scan.TypeName && !slices.Contains(typeSymbols, token.Text) {
			return token.Text == "=>" || token.Text == "=>-"
		}
	}
}

var typeSymbols = []string{"(", ")", "[", "]", "{", "}", ",", ":", "#", "->"}

func (p *parser) label() string {
	if p.Token.Kind == scan.TypeName {
		p.capitalised()
	} else if p.Token.Kind != scan.Name {
		p.Unexpected(parse.ALabel)
	}
	return p.Advance().Text
}

// fields reads a record, of expressions, patterns or types, and sorts it by
// label. open reports whether it ends with `...`, which only mayBeOpen allows.
//
//	fields ::= { l : item , … [, ...] }
func fields[T any](p *parser, item func() T, mayBeOpen bool) (labels []string, items []T, open bool) {
	type field struct {
		at   syntax.Span
		item T
	}
	byLabel := map[string]field{}
	p.Open("}")
	for more := true; more && !open; {
		at := p.Here()
		label := p.label()
		if first, twice := byLabel[label]; twice {
			p.twice("the label `"+label+"` is given twice", first.at, at, "a record has one field for each label")
		}
		p.Expect(":")
		labels, byLabel[label] = append(labels, label), field{at, item()}
		more = p.Accept(",")
		open = more && mayBeOpen && p.Accept("...")
	}
	p.Close()
	slices.Sort(labels)
	for _, label := range labels {
		items = append(items, byLabel[label].item)
	}
	return labels, items, open
}

func (p *parser) twice(message string, first, second syntax.Span, hint string) {
	p.Report(&syntax.Diagnostic{Span: second, Message: message, Hint: hint,
		Related: []syntax.Note{{Span: first, Message: "first here"}, {Span: second, Message: "and again here"}}})
}
