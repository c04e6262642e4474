package parser

import (
	"slices"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// local-definition ::= definition in
func (p *parser) localDefinition() syntax.Expr {
	p.enter("in")
	e := p.definition()
	p.close()
	return e
}

// definition reads what follows a `let`, and returns a node that waits for its body.
//
//	definition ::= let ( bindings | open | module-definition | exception-definition )
func (p *parser) definition() syntax.Expr {
	start := int(p.peek(-1).Start)
	if !p.atLocalOnly() {
		return p.bindings(start)
	}
	// The names of local exceptions do not start with the modules around the `let`.
	prefix, anonymous := p.modulePrefix, p.anonymous
	p.modulePrefix, p.anonymous = "", true
	defer func() { p.modulePrefix, p.anonymous = prefix, anonymous }()
	switch {
	case p.is("open"):
		return p.openDefinition(start)
	case p.is("module"):
		return p.moduleDefinition(start)
	}
	return p.exceptionDefinition(start)
}

// atLocalOnly reports whether the `let` just accepted is of a kind that always has an `in`.
func (p *parser) atLocalOnly() bool {
	return (p.is("open") || p.is("module") || p.is("exception")) && p.peek(1).Text != "="
}

// bindings ::= [ rec ] binding { and binding }
func (p *parser) bindings(start int) syntax.Expr {
	recursive := p.accept("rec")
	from := p.index
	first := p.binding(recursive)
	var others []syntax.Binding
	for p.accept("and") {
		others = append(others, p.binding(recursive))
	}
	if recursive && p.definesLate(others) {
		p.seek(from - 1)
		return p.bindings(start)
	}
	node := p.node(start)
	function, isFunction := first.Value.(*syntax.Lambda)
	if others == nil && !recursive {
		return &syntax.Let{Node: node, Decl: node.Span, Pattern: first.Pattern, Value: first.Value}
	}
	all := append([]syntax.Binding{first}, others...)
	for _, b := range all {
		if recursive && b.Pattern.Bare().Kind != syntax.NamePattern {
			p.reject(b.Pattern.Span, "`let rec` can define only a name, not a pattern",
				"leave out `rec`, or start with the name of the function, in lower case")
		}
	}
	if others != nil || !isFunction {
		return &syntax.LetGroup{Node: node, Decl: node.Span, Recursive: recursive, Bindings: all}
	}
	name := *first.Pattern.Bare()
	function.Self = first.Pattern
	return &syntax.Let{Node: node, Decl: node.Span, Pattern: &name, Value: function}
}

// binding ::= value-name parameter { parameter } [ : type ] = sequence
//
//	| value-name : polymorphic-type = sequence
//	| value-name : abstract-names . type = sequence
//	| simple-pattern : type = sequence
//	| pattern = sequence
func (p *parser) binding(recursive bool) syntax.Binding {
	start := p.start()
	var pattern *syntax.Pattern
	switch {
	case p.token.Kind == lexer.Lower || p.atOperatorName():
		before := len(p.rebound)
		if pattern = p.binder(); !recursive && len(p.rebound) > before {
			// In its own definition, the operator is still the built-in one.
			p.rebound = p.rebound[:before]
			defer p.rebind(pattern.Name)
		}
		if p.startsParameter() {
			params := p.parameters()
			result := p.annotation()
			p.expect("=")
			return syntax.Binding{Pattern: pattern, Value: p.lambda(start, params, result, syntax.Declared)}
		}
		if p.is(":") && p.peek(1).Text == "type" {
			return p.abstractBinding(pattern)
		}
		if p.accept(":") {
			pattern = typed(pattern, p.polymorphicType())
		} else {
			pattern = p.patternOperators(pattern, aliasLevel)
		}
	case p.token.Kind == lexer.Upper && p.peek(1).Text != ".":
		pattern = p.alternatives()
		if pattern.Kind == syntax.ConstructorPattern && pattern.Items == nil {
			pattern = typed(pattern, p.annotation())
		}
	default:
		pattern = p.constructed()
		if p.is(":") {
			pattern = typed(pattern, p.annotation())
		} else {
			pattern = p.patternOperators(pattern, aliasLevel)
		}
	}
	p.rejectHandled()
	p.expect("=")
	return syntax.Binding{Pattern: pattern, Value: p.sequence()}
}

// fun ::= fun parameter { parameter } [ : applied-type ] -> sequence
func (p *parser) fun() syntax.Expr {
	start := int(p.advance().Start)
	if !p.startsParameter() {
		p.unexpected(aParameter)
	}
	params := p.parameters()
	var result *syntax.Type
	if p.accept(":") {
		result = p.appliedType()
	}
	p.expect("->")
	return p.lambda(start, params, result, syntax.Keyword)
}

type parameter struct {
	start    int
	label    syntax.ArgumentLabel
	pattern  *syntax.Pattern
	fallback syntax.Expr // the e of `?(x = e)`

	abstract []lexer.Token // the names of `(type a b)`, which has no pattern
}

func (p *parser) startsParameter() bool { return p.startsSimplePattern() || p.startsLabel() }

func (p *parser) parameters() []parameter {
	params := make([]parameter, 0, 4)
	for p.startsParameter() {
		params = append(params, p.parameter())
		p.rejectHandled()
	}
	return params
}

// parameter ::= simple-pattern | ~label: simple-pattern | ?label: ( lower | _ )
//
//	| ~ lower | ~ ( lower [ : type ] ) | ? lower | ? ( lower [ : type ] [ = sequence ] )
//	| ?label: ( pattern [ : type ] [ = sequence ] ) | ( abstract-names )
func (p *parser) parameter() parameter {
	param := parameter{start: p.start()}
	if p.is("(") && p.peek(1).Text == "type" && p.peek(2).Kind == lexer.Lower {
		p.enter(")")
		param.abstract = p.abstractNames()
		p.close()
		return param
	}
	if !p.startsLabel() {
		param.pattern = p.simplePattern()
		return param
	}
	mark := p.advance()
	punned, bracketed := mark.Kind == lexer.Symbol, p.is("(")
	if !punned {
		if param.label = labelOf(mark); !param.label.Optional || p.is("_") {
			param.pattern = p.simplePattern()
			return param
		}
	}
	if bracketed {
		p.enter(")")
	}
	if bracketed && !punned {
		param.pattern = p.pattern()
	} else {
		name := p.expectKind(lexer.Lower, aLabel)
		param.pattern = &syntax.Pattern{Span: p.spanOf(name), Name: name.Text}
	}
	if punned {
		param.label = syntax.ArgumentLabel{Name: param.pattern.Name, Optional: mark.Text == "?"}
	}
	if bracketed {
		param.pattern = typed(param.pattern, p.annotation())
		if param.label.Optional && p.accept("=") {
			param.fallback = p.sequence()
		}
		p.close()
	}
	return param
}

// lambda reads the body of a function.
func (p *parser) lambda(start int, params []parameter, result *syntax.Type, form syntax.LambdaForm) syntax.Expr {
	body := p.sequence()
	for i, param := range slices.Backward(params) {
		if param.abstract != nil {
			body = p.abstracted(param.start, param.abstract, p.grouped(param.start, params[i+1:], result, body, syntax.Keyword))
			params, result = params[:i], nil
		}
	}
	return p.grouped(start, params, result, body, form)
}

// grouped makes one Lambda of as many parameters as can be matched together when the last arrives.
func (p *parser) grouped(start int, params []parameter, result *syntax.Type, body syntax.Expr, form syntax.LambdaForm) syntax.Expr {
	if len(params) == 0 {
		return annotated(body, result)
	}
	if inner, ok := body.(*syntax.Lambda); ok && result == nil && inner.Params[0].Name == syntax.Unnamed {
		params, body = append(params, parameter{start: inner.Span.Start, pattern: inner.Params[0]}), inner.Body
	}
	for end := len(params); ; {
		from := firstOfGroup(params[:end])
		e := &syntax.Lambda{Node: p.node(params[from].start), Result: result, Params: make([]*syntax.Pattern, 0, end-from)}
		var defaults []syntax.Expr
		for _, param := range params[from:end] {
			if param.fallback != nil {
				var let *syntax.Let
				param.pattern, let = p.defaulted(param)
				defaults = append(defaults, let)
			}
			e.Params = append(e.Params, param.pattern)
			e.Labels = withLabel(e.Labels, len(e.Params), param.label)
		}
		if e.Body = p.link(defaults, body); from == 0 {
			e.Node, e.Form = p.node(start), form
			return e
		}
		body, result, end = e, nil, from
	}
}

// firstOfGroup returns the first parameter that can share a Lambda with the last. One that
// may fail to match cannot. Nor can one that shares a name with a later one, if it has a
// default or is taken apart: both are done after all the arguments are bound.
func firstOfGroup(params []parameter) int {
	var later map[string]bool
	noted := len(params) // later has the names of params[noted:]
	for i := len(params) - 2; i >= 0; i-- {
		if refutable(params[i].pattern) {
			return i + 1
		}
		if params[i].fallback == nil && len(params[i].pattern.Bare().Items) == 0 {
			continue
		}
		if later == nil {
			later = map[string]bool{}
		}
		for ; noted > i+1; noted-- {
			for _, name := range params[noted-1].pattern.Names() {
				later[name.Name] = true
			}
		}
		if params[i].mentions(later) {
			return i + 1
		}
	}
	return 0
}

func (param parameter) mentions(names map[string]bool) (found bool) {
	for _, name := range param.pattern.Names() {
		found = found || names[name.Name]
	}
	if param.fallback == nil {
		return found
	}
	syntax.Walk(param.fallback, func(e syntax.Expr) bool {
		v, ok := e.(*syntax.Var)
		found = found || ok && names[v.Name]
		return !found
	})
	return found
}

func refutable(pattern *syntax.Pattern) bool {
	for todo := []*syntax.Pattern{pattern}; len(todo) > 0; {
		pattern, todo = todo[len(todo)-1], todo[:len(todo)-1]
		//exhaustive:ignore
		switch pattern.Kind {
		case syntax.ListPattern, syntax.ConsPattern, syntax.ArrayPattern, syntax.ConstructorPattern:
			return true
		case syntax.LiteralPattern:
			if _, isUnit := pattern.Literal.(*syntax.Unit); !isUnit {
				return true
			}
		}
		todo = append(todo, pattern.Items...)
	}
	return false
}

// defaulted returns the parameter that takes the option of `?(x = e)`, and the Let that opens it.
func (p *parser) defaulted(param parameter) (*syntax.Pattern, *syntax.Let) {
	at, name := param.pattern.Span, param.pattern.Bare().Name
	if param.pattern.Bare().Kind != syntax.NamePattern {
		name = "(" + param.label.Name + ")" // which no program can write
	}
	option := func(constructor string, items ...*syntax.Pattern) *syntax.Pattern {
		path := &syntax.Path{Span: at, Name: constructor}
		if !p.source.Prelude { // a program may have its own Some and None
			path.Modules = []string{Root}
		}
		return &syntax.Pattern{Span: at, Kind: syntax.ConstructorPattern, Paths: []*syntax.Path{path}, Items: items}
	}
	node := nodeAt(at.To(param.fallback.At().Outer))
	choice := &syntax.Match{Node: node, Form: syntax.DefaultMatch, Scrutinee: variable(at, name), Arms: []syntax.Arm{
		{Pattern: option("Some", &syntax.Pattern{Span: at, Name: name}), Body: variable(at, name)},
		{Pattern: option("None"), Body: param.fallback},
	}}
	return &syntax.Pattern{Span: at, Name: name}, &syntax.Let{Node: node, Decl: node.Span, Pattern: param.pattern, Value: choice, Form: syntax.DefaultLet}
}
