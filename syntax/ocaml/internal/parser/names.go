package parser

import (
	"fmt"
	"math/big"

	"strings"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// atOperatorName reports whether `( + )` or the like comes next.
func (p *parser) atOperatorName() bool {
	if !p.is("(") {
		return false
	}
	//exhaustive:ignore
	switch t := p.peek(1); t.Kind {
	case lexer.Infix, lexer.Prefix, lexer.LetOperator, lexer.AndOperator:
		return t.Text != "::" && p.peek(2).Text == ")"
	case lexer.Symbol:
		if len(t.Text) > 1 && t.Text[0] == '#' && p.peek(2).Text == ")" {
			p.refuse(p.spanOf(t), "operators that start with `#`")
		}
		if len(t.Text) > 1 && t.Text[0] == '.' && t.Text != ".." && closers[p.peek(2).Text] != "" {
			p.refuse(p.spanOf(t), "indexing operators of one's own")
		}
	}
	return false
}

// value-name ::= lower | ( operator )
func (p *parser) valueName() string {
	if !p.atOperatorName() {
		return p.expectKind(lexer.Lower, aName).Text
	}
	p.seek(p.index + 3)
	return p.peek(-2).Text
}

// binder reads a value-name that is being declared.
func (p *parser) binder() *syntax.Pattern {
	start := p.start()
	name := p.valueName()
	fixity := lexer.Fixity(name)
	if fixity != nil {
		p.rebind(name)
	}
	return &syntax.Pattern{Span: p.since(start), Name: name, Fixity: fixity}
}

// qualifiers reads the modules before a name, and returns the path that the name will finish.
//
//	qualifiers ::= { Upper . }
func (p *parser) qualifiers() *syntax.Path {
	path := &syntax.Path{Span: p.here()}
	for p.token.Kind == lexer.Upper && p.peek(1).Text == "." {
		if path.Modules == nil {
			p.need(p.token)
		}
		path.Modules = append(path.Modules, p.advance().Text)
		p.advance()
	}
	return path
}

func (p *parser) finish(path *syntax.Path, name string) *syntax.Path {
	path.Name, path.Span = name, p.since(path.Span.Start)
	return path
}

// opened turns the qualifiers of `M.( … )` into the path of the module.
func (p *parser) opened(path *syntax.Path) *syntax.Path {
	last := len(path.Modules) - 1
	return &syntax.Path{Span: p.source.Span(path.Span.Start, int(p.peek(-2).End)), Modules: path.Modules[:last], Name: path.Modules[last]}
}

// path ::= qualifiers name
func (p *parser) path(kind lexer.Kind, what string) *syntax.Path {
	path := p.qualifiers()
	return p.finish(path, p.expectKind(kind, what).Text)
}

// module-path ::= qualifiers Upper
func (p *parser) modulePath() *syntax.Path {
	path := p.path(lexer.Upper, aModuleName)
	if path.Modules == nil {
		p.need(p.peek(-1))
	}
	return path
}

// variable returns a use of a name that has no modules.
func variable(at syntax.Span, name string) *syntax.Var {
	return &syntax.Var{Node: nodeAt(at), Name: name, Fixity: lexer.Fixity(name)}
}

// qualified returns a use of a name that may have modules.
func qualified(path *syntax.Path) *syntax.Var {
	v := variable(path.Span, path.Name)
	if path.Modules != nil {
		v.Name, v.Path = path.String(), path
	}
	return v
}

// lastName returns the span of a label without its modules, which is the name that it puns.
func lastName(label *syntax.Path) syntax.Span {
	return label.Span.Source.Span(label.Span.End-len(label.Name), label.Span.End)
}

// labelOf returns the label of a token `~x:` or `?x:`.
func labelOf(t lexer.Token) syntax.ArgumentLabel {
	return syntax.ArgumentLabel{Name: strings.TrimSuffix(t.Text[1:], ":"), Optional: t.Kind == lexer.OptionalLabel}
}

// withLabel returns the labels of n things, given those of the first n-1 and the last one's.
// It stays nil while none has a label.
func withLabel(labels []syntax.ArgumentLabel, n int, label syntax.ArgumentLabel) []syntax.ArgumentLabel {
	if labels == nil && label.Name == "" {
		return nil
	}
	return append(append(labels, make([]syntax.ArgumentLabel, n-1-len(labels))...), label)
}

var closers = map[string]string{"(": ")", "[": "]", "[|": "|]", "{": "}"}

// ownPlace returns the value of a name that tells where it is written, or nil for any other.
func ownPlace(name string, at syntax.Span) syntax.Expr {
	if name != "__FILE__" && name != "__LINE__" && name != "__LOC__" {
		return nil
	}
	file, line, column := at.RunTimePlace()
	switch name {
	case "__LINE__":
		return &syntax.Int{Node: nodeAt(at), Value: big.NewInt(int64(line))}
	case "__LOC__":
		file = fmt.Sprintf("File %s, line %d, characters %d-%d", syntax.QuoteBytes(file, '"'), line, column, column+len(name))
	}
	return &syntax.ByteString{Node: nodeAt(at), Value: file}
}
