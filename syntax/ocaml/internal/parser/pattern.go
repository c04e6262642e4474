package parser

import (
	"slices"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// The levels of precedence in a pattern, from the loosest.
const (
	aliasLevel = iota
	orLevel
	tupleLevel
	consLevel
)

// pattern reads a pattern in which `exception` has no place.
func (p *parser) pattern() *syntax.Pattern {
	pattern := p.alternatives()
	p.rejectHandled()
	return pattern
}

// pattern ::= constructed | pattern :: pattern | pattern , pattern { , pattern }
//
//	| pattern "|" pattern | pattern as value-name
func (p *parser) alternatives() *syntax.Pattern { return p.patternAt(aliasLevel) }

func (p *parser) patternAt(level int) *syntax.Pattern {
	return p.patternOperators(p.constructed(), level)
}

// patternOperators reads the rest of a pattern, as far as its operators are of a level at least.
func (p *parser) patternOperators(left *syntax.Pattern, level int) *syntax.Pattern {
	for start := left.Span.Start; ; {
		kind, items := syntax.AliasPattern, []*syntax.Pattern(nil)
		switch {
		case p.is("::"):
			left = p.consPattern(left)
			continue
		case level <= tupleLevel && p.is(","):
			for kind, items = syntax.TuplePattern, append(items, left); p.accept(","); {
				items = append(items, p.patternAt(consLevel))
			}
		case level <= orLevel && p.accept("|"):
			kind, items = syntax.OrPattern, append(items, left, p.patternAt(tupleLevel))
		case level == aliasLevel && p.accept("as"):
			items = append(items, left, p.binder())
		default:
			return left
		}
		left = &syntax.Pattern{Span: p.since(start), Kind: kind, Items: items}
	}
}

func (p *parser) consPattern(first *syntax.Pattern) *syntax.Pattern {
	var cells []*syntax.Pattern
	last := first
	for p.accept("::") {
		cells = append(cells, &syntax.Pattern{Span: last.Span, Kind: syntax.ConsPattern, Items: []*syntax.Pattern{last, nil}})
		last = p.constructed()
	}
	for _, cell := range slices.Backward(cells) {
		cell.Span, cell.Items[1] = p.since(cell.Span.Start), last
		last = cell
	}
	return last
}

// constructed ::= simple-pattern | constructor constructed | exception constructed
func (p *parser) constructed() *syntax.Pattern {
	start := p.start()
	switch {
	case p.is("exception"):
		keyword := p.here()
		p.enter("")
		pattern := p.constructed()
		p.leave()
		p.rejectRepeated(pattern)
		p.handled[pattern] = keyword
		return pattern
	case p.is("(") && p.peek(1).Text == "::" && p.peek(2).Text == ")":
		p.seek(p.index + 3)
		name, pair := p.since(start), p.simplePattern()
		if pair.Kind != syntax.TuplePattern || len(pair.Items) != 2 {
			p.bareCons(name)
		}
		return &syntax.Pattern{Span: p.since(start), Kind: syntax.ConsPattern, Items: pair.Items}
	}
	named := p.token.Kind == lexer.Upper
	pattern := p.simplePattern()
	if !named || !p.startsSimplePattern() && !p.is("lazy") {
		return pattern
	}
	p.limitDepth(1)
	p.open = append(p.open, opening{index: p.index})
	arg := p.constructed()
	p.leave()
	pattern.Span, pattern.Items = p.since(start), []*syntax.Pattern{arg}
	if _, handled := p.handled[arg]; arg.Kind == syntax.TuplePattern && !handled {
		pattern.Items = arg.Items
	}
	return pattern
}

// rejectRepeated stops at `exception exception p`.
func (p *parser) rejectRepeated(pattern *syntax.Pattern) {
	if _, handled := p.handled[pattern]; handled {
		p.rejectHandled()
	}
}

func (p *parser) startsSimplePattern() bool {
	//exhaustive:ignore
	switch p.token.Kind {
	case lexer.Lower, lexer.Upper, lexer.Int, lexer.Float, lexer.Char, lexer.String:
		return true
	}
	switch p.token.Text {
	case "_", "(", "[", "[|", "{", "true", "false", "`", "[%":
		return true
	case "-", "+":
		return p.peek(1).Kind == lexer.Int || p.peek(1).Kind == lexer.Float
	}
	return false
}

// simple-pattern ::= value-name | _ | literal [ .. literal ] | constructor | ( [ pattern [ : type ] ] )
//
//	| [ patterns ] | [| patterns |] | record-pattern
func (p *parser) simplePattern() *syntax.Pattern {
	start := p.start()
	switch {
	case p.token.Kind == lexer.Lower || p.atOperatorName():
		return p.binder()
	case p.token.Kind == lexer.Upper:
		path := p.qualifiers()
		if closers[p.token.Text] != "" {
			p.refuse(p.since(start), "opening a module in a pattern")
		}
		p.finish(path, p.expectKind(lexer.Upper, aConstructor).Text)
		return &syntax.Pattern{Span: path.Span, Kind: syntax.ConstructorPattern, Paths: []*syntax.Path{path}}
	case p.accept("_"):
		return &syntax.Pattern{Span: p.since(start), Kind: syntax.WildcardPattern}
	case p.is("("):
		return p.patternGroup()
	case p.is("["):
		return p.patternItems(syntax.ListPattern)
	case p.is("[|"):
		return p.patternItems(syntax.ArrayPattern)
	case p.is("{"):
		return p.recordPattern()
	}
	low := p.literalPattern()
	if !p.accept("..") {
		return low
	}
	ends := []*syntax.Pattern{low, p.literalPattern()}
	for _, end := range ends {
		if _, isChar := end.Literal.(*syntax.Char); !isChar {
			p.reject(p.since(start), "a range in a pattern can only be of characters",
				"for numbers, use a guard: `n when 1 <= n && n <= 9`")
		}
	}
	if ends[0].Literal.(*syntax.Char).Value > ends[1].Literal.(*syntax.Char).Value {
		slices.Reverse(ends) // OCaml takes the ends in either order
	}
	return &syntax.Pattern{Span: p.since(start), Kind: syntax.RangePattern, Items: ends}
}

// literal ::= constant | ( - | + ) ( int | float )
func (p *parser) literalPattern() *syntax.Pattern {
	var e syntax.Expr
	if (p.is("-") || p.is("+")) && p.startsSimplePattern() {
		sign := p.advance()
		e = p.signed(sign, p.constant(aPattern))
	} else {
		e = p.constant(aPattern)
	}
	return &syntax.Pattern{Span: e.At().Span, Kind: syntax.LiteralPattern, Literal: e}
}

// patternGroup returns a pattern that spans its brackets, as a Match_failure counts them.
func (p *parser) patternGroup() *syntax.Pattern {
	start := p.start()
	if p.enter(")"); p.is(")") {
		p.close()
		return unitPattern(p.since(start))
	}
	pattern := p.alternatives()
	pattern = typed(pattern, p.annotation())
	p.close()
	pattern.Span = p.since(start)
	return pattern
}

// patterns ::= [ pattern { ; pattern } [ ; ] ]
func (p *parser) patternItems(kind syntax.PatternKind) *syntax.Pattern {
	start, closer, pattern := p.start(), closers[p.token.Text], &syntax.Pattern{Kind: kind}
	if p.enter(closer); p.is(closer) {
		p.close()
	} else {
		p.separated(func() { pattern.Items = append(pattern.Items, p.alternatives()) })
	}
	pattern.Span = p.since(start)
	return pattern
}

// record-pattern ::= { field-pattern { ; field-pattern } [ ; _ ] [ ; ] }
// field-pattern  ::= qualifiers lower [ : type ] [ = pattern ]
func (p *parser) recordPattern() *syntax.Pattern {
	start, pattern := p.start(), &syntax.Pattern{Kind: syntax.NamedRecordPattern}
	p.enter("}")
	p.separated(func() {
		if pattern.Open {
			p.unexpected("`}`")
		}
		if pattern.Items != nil && p.accept("_") {
			pattern.Open = true
			return
		}
		label := p.path(lexer.Lower, aField)
		t, item := p.annotation(), &syntax.Pattern{Span: lastName(label), Name: label.Name}
		if p.accept("=") {
			item = p.alternatives()
		}
		pattern.Paths, pattern.Items = append(pattern.Paths, label), append(pattern.Items, typed(item, t))
	})
	pattern.Span = p.since(start)
	return pattern
}

func unitPattern(at syntax.Span) *syntax.Pattern {
	return &syntax.Pattern{Span: at, Kind: syntax.LiteralPattern, Literal: &syntax.Unit{Node: nodeAt(at)}}
}

// typed gives a pattern a type, if there is one.
func typed(pattern *syntax.Pattern, t *syntax.Type) *syntax.Pattern {
	if t == nil {
		return pattern
	}
	return &syntax.Pattern{Span: pattern.Span.To(t.Span), Kind: syntax.TypedPattern, Items: []*syntax.Pattern{pattern}, Type: t}
}
