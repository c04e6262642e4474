package parser

import (
	"slices"
	"strconv"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// phrases reads up to `end` or the end of the file, and adds to a chain what it reads.
// To go on after an error, it is enough to move the cursor and cut back what is open.
//
//	phrases ::= [ sequence ] { ;; [ sequence ] | item | directive }
func (p *parser) phrases(chain []syntax.Expr) []syntax.Expr {
	outer := p.phrase
	for separated := true; p.token.Kind != lexer.End && !p.is("end"); {
		if p.accept(";;") {
			separated = true
			continue
		}
		if p.atDirective(separated) {
			p.phrase = p.index
			chain = p.directive(chain)
		} else {
			before, e := len(p.rebound), p.nextPhrase(separated)
			p.keepNames(before, e)
			chain = append(chain, e)
		}
		separated = false
	}
	p.phrase = outer
	return chain
}

// atDirective reports whether a directive comes next. Straight after an expression,
// a `#` would call a method of that.
func (p *parser) atDirective(separated bool) bool {
	if !p.is("#") || len(p.open) > 0 || p.peek(1).Kind != lexer.Lower {
		return false
	}
	return separated || slices.Contains([]string{"#", "type", "exception", "module", "open", "include"}, p.Tokens[p.phrase].Text)
}

// nextPhrase reads one phrase, which can be an expression only if it is separated from the last.
func (p *parser) nextPhrase(separated bool) syntax.Expr {
	if !p.startsDefinition() && (!separated || !p.startsExpression()) {
		p.unexpected(aDefinition)
	}
	p.phrase, p.lastPhrase = p.index, p.phrase
	var e syntax.Expr
	switch {
	case p.is("let"):
		p.enter("")
		local := p.atLocalOnly()
		if e = p.definition(); !local && !p.is("in") {
			p.leave()
			return asPhrase(e)
		}
		if !separated && p.is("in") {
			p.strayIn()
		}
		p.open[len(p.open)-1].closer = "in"
		p.close()
		e = p.sequence(e)
	case p.startsDefinition():
		return asPhrase(p.item())
	default:
		e = p.sequence()
	}
	return &syntax.Seq{Node: nodeAt(e.At().Outer), First: e, Phrase: true}
}

func (p *parser) startsDefinition() bool {
	switch p.token.Text {
	case "let", "type", "exception", "module", "open", "include", "external":
		return true
	}
	return false
}

func asPhrase(e syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Let:
		e.Phrase = true
	case *syntax.LetGroup:
		e.Phrase = true
	case *syntax.Declare:
		e.Phrase = true
	}
	return e
}

// item ::= let bindings | type-definition | exception-definition | module-definition
//
//	| signature-definition | open | include module
func (p *parser) item() syntax.Expr {
	switch start := p.start(); {
	case p.is("type"):
		return declare(p.typeDefinition())
	case p.is("exception"):
		return p.exceptionDefinition(start)
	case p.is("module") && p.peek(1).Text == "type":
		return declare(p.signatureDefinition())
	case p.is("module"):
		return p.moduleDefinition(start)
	case p.is("open"):
		return p.openDefinition(start)
	case p.accept("include"):
		return p.unpacking(start, syntax.IncludeLet, p.anonymousModule())
	}
	return p.external()
}

func declare(d *syntax.Declaration) *syntax.Declare {
	return &syntax.Declare{Node: nodeAt(d.Span), Declaration: d}
}

// let returns a definition that ends with the last token accepted.
func (p *parser) let(start int, form syntax.LetForm, name *syntax.Pattern, value syntax.Expr) *syntax.Let {
	return &syntax.Let{Node: p.node(start), Decl: p.since(start), Pattern: name, Value: value, Form: form}
}

// exception-definition ::= exception constructor | exception Upper = qualifiers Upper
func (p *parser) exceptionDefinition(start int) syntax.Expr {
	p.advance()
	name := &syntax.Pattern{Span: p.here(), Name: p.token.Text}
	c := p.constructor("exn")
	if c.Arity() == 0 && p.accept("=") {
		path := p.path(lexer.Upper, aConstructor)
		return p.let(start, syntax.ExceptionLet, name, &syntax.Construct{Node: nodeAt(path.Span), Name: path})
	}
	fullName := p.modulePrefix + c.Name
	if p.source.Prelude && p.modulePrefix == Root+"." && predefined[c.Name] {
		fullName = c.Name
	}
	return p.let(start, syntax.ExceptionLet, name, &syntax.NewException{Node: nodeAt(c.Span), Constructor: c, FullName: fullName})
}

// predefined are the exceptions that OCaml has before its library, and so prints with no module.
var predefined = map[string]bool{
	"Match_failure": true, "Assert_failure": true, "Invalid_argument": true, "Failure": true, "Not_found": true,
	"Out_of_memory": true, "Stack_overflow": true, "Sys_error": true, "End_of_file": true, "Division_by_zero": true,
	"Sys_blocked_io": true, "Undefined_recursive_module": true,
}

// external ::= external value-name : type = string
//
// Only the library may have one.
func (p *parser) external() syntax.Expr {
	if !p.source.Prelude {
		p.refuse(p.here(), "`external` functions")
	}
	start := int(p.advance().Start)
	name := p.binder()
	p.expect(":")
	t := p.typeExpr()
	p.expect("=")
	native := p.expectKind(lexer.String, "a string")
	function := &syntax.Lambda{Node: p.node(name.Span.Start), Body: &syntax.Native{Node: nodeAt(p.spanOf(native)), Name: lexer.StringValue(native.Text)}}
	for arrow := t; arrow.Kind == syntax.FunctionType; arrow = arrow.Args[1] {
		function.Params = append(function.Params, &syntax.Pattern{Span: arrow.Args[0].Span, Name: "x" + strconv.Itoa(len(function.Params)+1)})
		function.Labels = withLabel(function.Labels, len(function.Params), arrow.Label)
	}
	if function.Params == nil {
		p.fail(t.Span, "an `external` must be a function", "")
	}
	return p.let(start, syntax.ValueLet, typed(name, t), function)
}

// directive ::= # lower [ string | int | true | false | qualifiers name ]
func (p *parser) directive(chain []syntax.Expr) []syntax.Expr {
	start := int(p.advance().Start)
	name := p.advance().Text
	if name == "use" || name == "mod_use" {
		file := lexer.StringValue(p.expectKind(lexer.String, aFileName).Text)
		switch {
		case file == "topfind": // it only adds directives
		case name == "use":
			return p.use(chain, file, p.since(start))
		default:
			return append(chain, p.useAsModule(file, p.since(start)))
		}
	} else {
		for p.token.Kind == lexer.Upper && p.peek(1).Text == "." {
			p.seek(p.index + 2)
		}
		if p.atOperatorName() {
			p.valueName()
		} else if k := p.token.Kind; k == lexer.String || k == lexer.Int || k == lexer.Lower || k == lexer.Upper || p.is("true") || p.is("false") {
			p.advance()
		}
	}
	return append(chain, asPhrase(declare(&syntax.Declaration{Span: p.since(start), Kind: syntax.SkippedDirective, Name: name})))
}

// file reads the whole source as phrases.
func (p *parser) file(chain []syntax.Expr) []syntax.Expr {
	if chain = p.phrases(chain); p.token.Kind != lexer.End {
		p.unexpected(aDefinition)
	}
	return chain
}

// ended links a chain of phrases to an End at the end of the file.
func (p *parser) ended(chain []syntax.Expr) syntax.Expr {
	return p.link(chain, &syntax.End{Node: nodeAt(p.after())})
}
