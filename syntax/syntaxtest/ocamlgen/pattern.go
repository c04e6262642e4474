package ocamlgen

import "strings"

// pattern writes a pattern for values of type t, and returns the names that it binds.
// Unless it is refutable, every such value matches it.
func (g *generator) pattern(s scope, t *typ, depth int, refutable bool) (code, []value) {
	p := &patternWriter{generator: g, scope: s, refutable: refutable}
	if refutable && g.chance(85) {
		return p.shape(t, depth), p.bound
	}
	return p.write(t, depth), p.bound
}

type patternWriter struct {
	*generator
	scope     scope
	refutable bool
	nameless  bool // it is within an or-pattern
	bound     []value
}

func (p *patternWriter) bind(t *typ) string {
	name := p.binder(p.scope, p.bound)
	p.bound = append(p.bound, value{name: name, typ: t})
	return name
}

func (p *patternWriter) write(t *typ, depth int) code {
	switch n := p.IntN(100); {
	case depth <= 0 || n < 30:
		return p.name(t)
	case n < 38:
		return code{"(" + p.write(t, depth-1).text + " : " + p.annotation(p.scope, t) + ")", levelAtom}
	}
	return p.shape(t, depth)
}

func (p *patternWriter) name(t *typ) code {
	if p.nameless || p.chance(15) {
		return code{"_", levelAtom}
	}
	return code{p.bind(t), levelAtom}
}

var literalPatterns = map[string][]string{
	"int":    {"0", "1", "2", "3", "(-1)", "0x7"},
	"bool":   {"true", "false"},
	"char":   {"'a'", "'a'..'z'", "'0' .. '9'", `'\n'`, "'Z' .. 'A'"},
	"string": {`""`, `"a"`, `"abc"`, "{|one two|}"},
	"float":  {"0.", "1.5", "(-2.0)"},
	"exn":    {"Not_found", "Exit", "Division_by_zero", "(Failure _)", `(Failure "hd")`, "(Invalid_argument _)", "(Match_failure _)", "(Assert_failure (_, _, _))"},
}

// shape writes a pattern that looks into the value, if t has one.
func (p *patternWriter) shape(t *typ, depth int) code {
	depth--
	part := func(t *typ, level int) string { return p.write(t, depth).within(level) }
	several := func() string {
		return join(make([]int, p.IntN(3)), "; ", func(int) string { return part(t.args[0], levelTuple) })
	}
	switch {
	case !p.nameless && p.chance(8):
		return code{p.shape(t, depth+1).text + " as " + p.bind(t), levelOpen}
	case t.name == "unit":
		return code{"()", levelAtom}
	case t.name == "*":
		return code{join(t.args, ", ", func(t *typ) string { return part(t, levelOr) }), levelTuple}
	case t.name == "ref":
		return code{"{contents = " + part(t.args[0], levelTuple) + "}", levelAtom}
	case t.decl != nil && t.decl.fields != nil:
		return code{p.record(t.decl.path, t.decl.fields, t.arguments(), depth), levelAtom}
	case !p.refutable:
	case p.chance(12):
		either := &patternWriter{generator: p.generator, scope: p.scope, refutable: true, nameless: true}
		return code{either.shape(t, depth+1).text + " | " + either.shape(t, depth+1).within(levelTuple), levelSeq}
	case t.name == "exn" && len(p.scope.exceptions) > 0 && p.chance(60):
		d := pick(p.generator, p.scope.exceptions...)
		return p.constructor(d.path, d.constructors[0], nil, depth)
	case literalPatterns[t.name] != nil:
		return code{pick(p.generator, literalPatterns[t.name]...), levelField}
	case t.name == "list" && p.chance(55):
		return code{part(t.args[0], levelCons+1) + pick(p.generator, " :: ", "::") + part(t, levelCons), levelCons}
	case t.name == "list":
		return code{"[" + several() + "]", levelAtom}
	case t.name == "array":
		return code{"[|" + several() + "|]", levelAtom}
	case t.name == "option":
		return p.constructor("", pick(p.generator, constructor{name: "None"}, constructor{name: "Some", args: t.args}), nil, depth)
	case t.name == "result":
		return p.constructor("", pick(p.generator, constructor{name: "Ok", args: t.args[:1]}, constructor{name: "Error", args: t.args[1:]}), nil, depth)
	case t.decl != nil && t.decl.constructors != nil:
		return p.constructor(t.decl.path, pick(p.generator, t.decl.constructors...), t.arguments(), depth)
	}
	return p.name(t)
}

func (p *patternWriter) constructor(path string, c constructor, b bindings, depth int) code {
	name := path + c.name
	switch {
	case c.fields != nil:
		return code{name + " " + p.record("", c.fields, b, depth), levelApply}
	case len(c.args) == 0:
		return code{name, levelField}
	case p.chance(10):
		return code{name + " _", levelApply}
	case len(c.args) == 1:
		return code{name + " " + p.write(b.apply(c.args[0]), depth).within(levelField), levelApply}
	}
	return code{name + " (" + join(c.args, ", ", func(t *typ) string { return p.write(b.apply(t), depth).within(levelOr) }) + ")", levelApply}
}

func (p *patternWriter) record(path string, fields []field, b bindings, depth int) string {
	var items []string
	for _, f := range shuffled(p.generator, fields)[:1+p.IntN(len(fields))] {
		taken := len(scope{values: p.bound}.with(value{name: f.name}).values) == len(p.bound)
		if t := b.apply(f.typ); p.nameless || taken || p.chance(50) {
			items = append(items, path+f.name+" = "+p.write(t, depth).within(levelTuple))
		} else {
			items, p.bound = append(items, path+f.name), append(p.bound, value{name: f.name, typ: t})
		}
	}
	return "{" + strings.Join(items, "; ") + pick(p.generator, "", "; _") + "}"
}
