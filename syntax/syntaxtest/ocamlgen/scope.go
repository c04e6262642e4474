package ocamlgen

import "slices"

// A scope is what an expression may use. Adding to one leaves it as it was.
type scope struct {
	values     []value
	types      []*typeDecl
	aliases    []*typeDecl
	exceptions []*typeDecl // each with one constructor
	modules    []module
}

type value struct {
	path, name string
	typ        *typ
	raises     bool // it often does
}

func (v value) operator() bool { return operatorLevels[v.name] != 0 }

func (v value) String() string {
	if v.operator() {
		return v.path + "( " + v.name + " )"
	}
	return v.path + v.name
}

// The operators that a program may define. Those at levelConcat and levelPower associate to the right.
var operatorLevels = map[string]int{
	"+++": levelAdd, "-|": levelAdd, "*>": levelMul, "%": levelMul, "//": levelMul, "**>": levelPower,
	"@>": levelConcat, "^^^": levelConcat, ">>=": levelCompare, "<|>": levelCompare, "$": levelCompare, "=~": levelCompare,
}

// A module has its values as they are named inside it.
type module struct {
	name   string
	values []value
}

func add[T any](items []T, more ...T) []T { return append(slices.Clip(items), more...) }

func (s scope) with(values ...value) scope {
	for _, v := range values {
		shadowed := func(old value) bool { return old.name == v.name && old.path == v.path }
		s.values = append(slices.DeleteFunc(slices.Clone(s.values), shadowed), v)
	}
	return s
}

// recent picks a value, more often a late one.
func (g *generator) recent(values []value) value {
	return values[max(g.IntN(len(values)), g.IntN(len(values)))]
}

// binder returns a name for a new value, which may shadow another.
func (g *generator) binder(s scope, taken []value) string {
	if len(s.values) > 0 && g.chance(8) {
		// A value of a rigid type may be the only one, and so must stay in sight.
		v := g.recent(s.values)
		if v.name[0] == 'x' && !v.typ.rigid() && !slices.ContainsFunc(taken, func(old value) bool { return old.name == v.name }) {
			return v.name
		}
	}
	return g.fresh("x") + pick(g, "", "", "", "", "", "'", "_b")
}
