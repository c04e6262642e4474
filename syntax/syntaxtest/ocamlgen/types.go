package ocamlgen

import (
	"regexp"
	"slices"
	"strings"
)

// A typ is a name with arguments. The names "*" and "->" are tuples and functions, and one
// that starts with a quote is a variable, for which any type may be chosen; but 'k and 'e
// take only plain data. A name that starts with "_" is rigid: it is the variable of a
// polymorphic function, seen from inside.
type typ struct {
	name  string
	args  []*typ
	label string    // of a function's parameter: "~x" or "?x"
	decl  *typeDecl // if the program declares it
}

// A typeDecl is a variant, a record, an abbreviation or an abstract type.
type typeDecl struct {
	path         string // the modules that it has come out of: "M.N."
	self         *typ   // with its parameters
	constructors []constructor
	fields       []field
	equal        *typ
	sample       string // a value of an abstract type
	plain        bool   // it is plain data if its arguments are
}

type constructor struct {
	name   string
	args   []*typ
	fields []field // of an inline record
}

type field struct {
	name    string
	typ     *typ
	mutable bool
}

func named(name string, args ...*typ) *typ { return &typ{name: name, args: args} }

var boolType, unitType, exnType = named("bool"), named("unit"), named("exn")

func (t *typ) variable() bool { return t.name[0] == '\'' }
func (t *typ) rigid() bool    { return t.name[0] == '_' }

func (t *typ) contains(test func(*typ) bool) bool {
	return test(t) || slices.ContainsFunc(t.args, func(arg *typ) bool { return arg.contains(test) })
}

// plain reports whether values of t can be compared, and stored without tying a knot.
func (t *typ) plain() bool {
	return !t.contains(func(t *typ) bool {
		if t.decl != nil {
			return !t.decl.plain
		}
		return t.rigid() || t.name == "->" || t.name == "exn" || strings.HasSuffix(t.name, ".t")
	})
}

// spine returns the arrows of a function's type, and its last result.
func (t *typ) spine() (arrows []*typ, result *typ) {
	for ; t.name == "->"; t = t.args[1] {
		arrows = append(arrows, t)
	}
	return arrows, t
}

func (t *typ) String() string { return t.text(0) }

// text writes a type where an arrow (0), a tuple (1) or neither (2) needs no brackets.
func (t *typ) text(level int) string {
	name := t.name
	if t.decl != nil {
		name = t.decl.path + name
	}
	switch {
	case t.rigid():
		return "_"
	case name == "->" && level > 0, name == "*" && level > 1:
		return "(" + t.text(0) + ")"
	case name == "->" && t.label != "":
		return strings.TrimPrefix(t.label, "~") + ":" + t.args[0].text(1) + " -> " + t.args[1].text(0)
	case name == "->":
		return t.args[0].text(1) + " -> " + t.args[1].text(0)
	case name == "*":
		return product(t.args)
	case len(t.args) == 0:
		return name
	case len(t.args) == 1:
		return t.args[0].text(2) + " " + name
	}
	return "(" + join(t.args, ", ", (*typ).String) + ") " + name
}

func product(types []*typ) string {
	return join(types, " * ", func(t *typ) string { return t.text(2) })
}

func join[T any](items []T, separator string, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, separator)
}

// bindings say what types have been chosen for variables.
type bindings map[string]*typ

// match extends b so that it makes general equal to t, if it can.
func (b bindings) match(general, t *typ) bool {
	if !general.variable() {
		return general.name == t.name && general.label == t.label && slices.EqualFunc(general.args, t.args, b.match)
	}
	if chosen, ok := b[general.name]; ok {
		return same(chosen, t)
	}
	b[general.name] = t
	return !wantsPlain(general) || t.plain()
}

func same(a, b *typ) bool { return a.name == b.name && slices.EqualFunc(a.args, b.args, same) }

func wantsPlain(variable *typ) bool { return variable.name == "'k" || variable.name == "'e" }

func (b bindings) apply(t *typ) *typ {
	if chosen, ok := b[t.name]; ok && len(t.args) == 0 {
		return chosen
	}
	applied := &typ{name: t.name, label: t.label, decl: t.decl}
	for _, arg := range t.args {
		applied.args = append(applied.args, b.apply(arg))
	}
	return applied
}

// arguments returns what the parameters of t's declaration stand for in t.
func (t *typ) arguments() bindings {
	b := bindings{}
	b.match(t.decl.self, t)
	return b
}

// complete chooses a type for each variable of t that has none.
func (g *generator) complete(s scope, t *typ, b bindings) {
	switch {
	case !t.variable():
		for _, arg := range t.args {
			g.complete(s, arg, b)
		}
	case b[t.name] != nil:
	case wantsPlain(t):
		b[t.name] = g.plainType(s, 1)
	default:
		b[t.name] = g.someType(s, 1)
	}
}

var (
	scalars    = parseTypes("int", "int", "int", "int", "string", "string", "bool", "float", "char", "unit")
	containers = parseTypes("'a list", "'a list", "'a list", "'a option", "'a * 'b", "'a * 'b", "'a * 'b * 'c", "'a -> 'b", "'k ref", "'k array")
	rarities   = parseTypes("('a, 'b) result", "'a Lazy.t", "exn", "bytes", "'a -> 'b -> 'c", "'a Seq.t", "('a, 'b) Either.t",
		"('k, 'e) Hashtbl.t", "'k Queue.t", "'k Stack.t", "Buffer.t")
)

// someType returns a type that has values in s, often that of a name.
func (g *generator) someType(s scope, depth int) *typ {
	if len(s.values) > 0 && g.chance(30) {
		if t := g.recent(s.values).typ; !t.contains(func(t *typ) bool { return t.variable() || t.label != "" }) {
			return t
		}
	}
	var shape *typ
	switch n := g.IntN(100); {
	case depth <= 0 || n < 35:
		return pick(g, scalars...)
	case n < 65 && len(s.types) > 0:
		shape = pick(g, s.types...).self
	case n < 92:
		shape = pick(g, containers...)
	default:
		shape = pick(g, rarities...)
	}
	b := bindings{}
	shape.contains(func(t *typ) bool {
		if wantsPlain(t) {
			b[t.name] = g.plainType(s, depth-1)
		} else if t.variable() {
			b[t.name] = g.someType(s, depth-1)
		}
		return false
	})
	return b.apply(shape)
}

func (g *generator) plainType(s scope, depth int) *typ {
	for {
		if t := g.someType(s, depth); t.plain() {
			return t
		}
	}
}

func parseTypes(texts ...string) (types []*typ) {
	for _, text := range texts {
		types = append(types, parseType(text))
	}
	return types
}

var typeToken = regexp.MustCompile(`->|[~?]\w+:|[\w.'$]+|\S`)

// parseType reads a type of the templates. A label is written with its mark: `~x:int -> int`.
func parseType(text string) *typ {
	tokens := typeTokens(append(typeToken.FindAllString(text, -1), ")"))
	return tokens.arrow()
}

type typeTokens []string

func (p *typeTokens) next() (token string) {
	token, *p = (*p)[0], (*p)[1:]
	return token
}

func (p *typeTokens) skip(token string) bool { return (*p)[0] == token && p.next() == token }

func (p *typeTokens) arrow() *typ {
	label := ""
	if strings.HasSuffix((*p)[0], ":") {
		label = strings.TrimSuffix(p.next(), ":")
	}
	t := p.applied()
	if (*p)[0] == "*" {
		for t = named("*", t); p.skip("*"); {
			t.args = append(t.args, p.applied())
		}
	}
	if p.skip("->") {
		return &typ{name: "->", args: []*typ{t, p.arrow()}, label: label}
	}
	return t
}

func (p *typeTokens) applied() *typ {
	var args []*typ
	if p.skip("(") {
		for args = append(args, p.arrow()); p.next() == ","; {
			args = append(args, p.arrow())
		}
	}
	for !slices.Contains([]string{")", ",", "*", "->"}, (*p)[0]) {
		args = []*typ{named(p.next(), args...)}
	}
	return args[0]
}
