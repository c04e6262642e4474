package equations

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// function = [ ["?"] label ":" ] product [ arrow function ]
func (p *parser) function() *types.Type {
	if p.depth++; p.depth > maxNesting {
		panic(&syntax.Diagnostic{Kind: syntax.LimitError, Span: p.tokens[0], Message: fmt.Sprintf("nesting limit: this type is more than %d deep", maxNesting)})
	}
	defer func() { p.depth-- }()
	label := syntax.ArgumentLabel{Optional: p.declared && p.accept("?")}
	if p.declared && name().MatchString(p.peek()) && p.tokens[1].Text() == ":" {
		label.Name = p.next()
		p.next()
	} else if label.Optional {
		p.expected("a label")
	}
	param := p.product()
	if !p.accept(p.lang.Spelling.Arrow, "->", "→") {
		if label.Name != "" {
			p.expected("`->`")
		}
		return param
	}
	if label.Optional {
		param = p.named("option", param)
	}
	return p.solver.Arrow(label, param, p.function())
}

// product = applied { "*" applied } | applied "#" applied
func (p *parser) product() *types.Type {
	items := []*types.Type{p.applied()}
	if !p.declared && p.accept("#") {
		return p.solver.Accessor(items[0], p.applied())
	}
	for p.accept("*", "×") {
		items = append(items, p.applied())
	}
	return p.tuple(items)
}

func (p *parser) tuple(items []*types.Type) *types.Type {
	if len(items) == 1 {
		return items[0]
	}
	return p.solver.Construct(syntax.TupleType, nil, items...)
}

// applied = (atom | "(" function { "," function } ")") { name }
func (p *parser) applied() *types.Type {
	var args []*types.Type
	if !p.accept("(") {
		args = append(args, p.atom())
	} else if !p.declared && p.accept(")") {
		args = append(args, p.base(cmp.Or(p.lang.Spelling.Unit, "()")))
	} else {
		for more := true; more; more = p.accept(",") {
			args = append(args, p.function())
		}
		p.expect(")")
	}
	if !p.declared {
		t := p.tuple(args)
		for p.lang.Spelling.ListType == "%s list" && p.accept("list") {
			t = p.solver.List(t)
		}
		return t
	}
	for name().MatchString(p.peek()) && !p.isVariable(p.peek()) {
		args = []*types.Type{p.named(p.next(), args...)}
	}
	if len(args) > 1 {
		p.fail(p.taken, "a type's name must follow these arguments; a tuple is written with `*`")
	}
	return args[0]
}

// atom = variable | name | "[" function "]" | "{" label ":" function { "," label ":" function } "}"
func (p *parser) atom() *types.Type {
	switch text := p.peek(); {
	case p.isVariable(text):
		if p.next(); p.variables[text] == nil {
			p.variables[text] = p.solver.Fresh()
		}
		return p.variables[text]
	case name().MatchString(text) && p.declared:
		return p.named(p.next())
	case name().MatchString(text):
		return p.base(p.next())
	case p.lang.Spelling.ListType == "[%s]" && p.accept("["):
		item := p.function()
		p.expect("]")
		return p.solver.List(item)
	case !p.declared && p.accept("{"):
		return p.record()
	}
	p.expected("a type")
	return nil
}

// isVariable leaves `t` to be a type's name where a program could declare it.
func (p *parser) isVariable(text string) bool {
	return variable().MatchString(text) && (!p.declared || text[0] > unicode.MaxASCII || !unicode.IsLower(rune(text[0])))
}

func (p *parser) record() *types.Type {
	fields := map[string]*types.Type{}
	for more := true; more; more = p.accept(",") {
		if !name().MatchString(p.peek()) {
			p.expected("a label")
		}
		label := p.next()
		if fields[label] != nil {
			p.fail(p.taken, "this record has the label "+syntax.Code(label)+" twice")
		}
		p.expect(":")
		fields[label] = p.function()
	}
	p.expect("}")
	labels := slices.Sorted(maps.Keys(fields))
	args := make([]*types.Type, len(labels))
	for i, label := range labels {
		args[i] = fields[label]
	}
	return p.solver.Construct(syntax.RecordType, labels, args...)
}

// base returns a type of a language whose types are all built in.
func (p *parser) base(text string) *types.Type {
	s := p.lang.Spelling
	known := map[string]*types.Type{s.Int: types.Int, s.Bool: types.Bool, s.Char: types.Char, s.Unit: types.Unit, s.StringType: types.String}
	delete(known, "")
	if known[text] == nil {
		p.fail(p.taken, fmt.Sprintf("%s has no type %s: it has %s, and a variable is one letter, such as `a` or `X1`",
			p.lang.Name, syntax.Code(text), strings.Join(wording.QuoteAll(slices.Sorted(maps.Keys(known))), ", ")))
	}
	return known[text]
}

// named applies a type by its name. Any name will do, since unification only compares them.
func (p *parser) named(text string, args ...*types.Type) *types.Type {
	if text == "_" {
		p.fail(p.taken, "give this variable a name, such as `'a`")
	}
	if i := slices.IndexFunc(types.Predefined, func(d *types.Decl) bool { return d.Name == text }); i >= 0 {
		p.decls[text] = types.Predefined[i]
	} else if p.decls[text] == nil {
		p.decls[text] = types.Abstract(text, slices.Repeat([]types.Variance{types.Invariant}, len(args))...)
	}
	d := p.decls[text]
	if len(d.Params) != len(args) {
		p.fail(p.taken, fmt.Sprintf("%s takes %s, but here it has %d", syntax.Code(text), wording.Count(len(d.Params), "argument"), len(args)))
	}
	return p.solver.Named(d, args...)
}
