package types

// Where types are declared, they print as OCaml prints them.

import (
	"strconv"
	"strings"

	"backstep/syntax"
)

// A Naming is what a printer knows about the names in the types that it prints.
type Naming struct {
	inside    map[*Home]bool   // the modules whose types need no prefix
	latest    map[string]*Decl // the last type of each name that has had several
	older     map[string]bool  // the names of which an earlier type is in sight
	variables map[*Type]string
	taken     map[string]bool
}

func newNaming() *Naming {
	return &Naming{map[*Home]bool{}, map[string]*Decl{}, map[string]bool{}, map[*Type]string{}, map[string]bool{}}
}

// Enter makes the printer stand inside a module, and so inside those around it.
func (n *Naming) Enter(h *Home) {
	for ; h != nil; h = h.Outer {
		n.inside[h] = true
	}
}

// EnterOnly makes the printer stand inside one more module.
func (n *Naming) EnterOnly(h *Home) { n.inside[h] = true }

// Inside reports whether the printer stands inside a module.
func (n *Naming) Inside(h *Home) bool { return n.inside[h] }

// Leave makes the printer stand outside a module again.
func (n *Naming) Leave(h *Home) { delete(n.inside, h) }

// Declare notes a type that may have taken the name of another, which then prints as `t/2`.
func (n *Naming) Declare(d *Decl) {
	if d.Shadows != nil && n.age(d) < 0 {
		n.latest[d.Name] = d
	}
}

// age counts the types that have taken the name of d since, or is -1 if none is known to.
func (n *Naming) age(d *Decl) int {
	age := 0
	for newer := n.latest[d.Name]; newer != nil; newer, age = newer.Shadows, age+1 {
		if newer == d {
			return age
		}
	}
	return -1
}

// Forget frees the names of variables, for a type that has nothing to do with those before.
func (n *Naming) Forget() {
	clear(n.variables)
	clear(n.taken)
	clear(n.older)
}

// Prefix returns what goes before a name in a module: "Deck.Card.".
func (n *Naming) Prefix(h *Home) string {
	if h == nil || n.inside[h] {
		return ""
	}
	if h.Name == "" && h.Functor == nil {
		return n.Prefix(h.Outer)
	}
	return n.Path(h) + "."
}

// Path returns the path of a module.
func (n *Naming) Path(h *Home) string {
	switch {
	case h == nil:
		return "Stdlib"
	case h.Functor != nil:
		return n.Path(h.Functor) + "(" + n.Path(h.Argument) + ")"
	case h.Name == "":
		return "…"
	}
	return n.Prefix(h.Outer) + h.Name
}

// Path returns the name of a type, after its modules.
func (d *Decl) Path() string { return new(Naming).Prefix(d.Home) + d.Name }

func (n *Naming) nameOf(d *Decl) string {
	if age := n.age(d); age > 0 || age == 0 && n.older[d.Name] {
		return d.Name + "/" + strconv.Itoa(age+1)
	}
	return n.Prefix(d.Home) + d.Name
}

// Survey looks over types that are about to be printed, so that no name is given to two things.
func (p *Printer) Survey(all ...*Type) {
	if p.Naming == nil {
		return
	}
	declared, seen := map[*Decl]bool{}, map[*Type]bool{}
	var visit func(*Type)
	visit = func(t *Type) {
		if t = p.shown(t); seen[t] || p.limit > 0 && len(seen) > p.limit*len(all) {
			return
		}
		seen[t] = true
		if name := t.Name(); name != "" && !p.taken[name] {
			p.variables[t], p.taken[name] = name, true
		}
		if d := t.Declaration(); d != nil {
			declared[d] = true
			p.Declare(d)
		}
		for _, arg := range t.Args {
			visit(arg)
		}
	}
	for _, t := range all {
		visit(t)
	}
	for d := range declared {
		p.older[d.Name] = p.older[d.Name] || p.age(d) > 0
	}
}

func (p *Printer) shown(t *Type) *Type {
	if p.When == Forever {
		return t.Shown()
	}
	return t.At(p.When)
}

// quoted names a variable: 'a, or what it was called.
func (n *Naming) quoted(v *Type) string {
	for i := 0; n.variables[v] == ""; i++ {
		name := Letter(i)
		if v.Name() != "" {
			name = v.Name() + strconv.Itoa(i)
		}
		if !n.taken[name] {
			n.variables[v], n.taken[name] = name, true
		}
	}
	if name := n.variables[v]; name != "_" {
		return "'" + name
	}
	return "_"
}

// Operand prints a type as one argument of a constructor, in brackets if it is a tuple or a function.
func (p *Printer) Operand(t *Type) string {
	p.Survey(t)
	p.nodes = 4 * MaxTypeSize
	p.out.Reset()
	p.writeDeclared(t, atomForm)
	return p.out.String()
}

func (p *Printer) writeDeclared(t *Type, needed precedence) {
	if p.nodes--; p.nodes < 0 {
		p.out.WriteString("…")
		return
	}
	t = p.shown(t)
	if t.Is(syntax.FunctionType) && needed > arrowForm || t.Is(syntax.TupleType) && needed > tupleForm {
		p.out.WriteByte('(')
		defer p.out.WriteByte(')')
	}
	switch {
	case t.IsVariable:
		p.out.WriteString(p.Name(t))
	case t.Kind == syntax.FunctionType:
		param := t.Args[0]
		if len(t.labels) > 0 {
			p.out.WriteString(t.labels[0] + ":")
		}
		if option := param.At(p.When); t.Label().Optional && len(option.Args) == 1 {
			param = option.Args[0]
		}
		p.writeDeclared(param, tupleForm)
		p.out.WriteString(" -> ")
		p.writeDeclared(t.Args[1], arrowForm)
	case t.Kind == syntax.TupleType:
		p.separated(t.Args, " * ", atomForm)
	case len(t.Args) > 1:
		p.out.WriteByte('(')
		p.separated(t.Args, ", ", arrowForm)
		p.out.WriteString(") " + p.nameOf(t.Declaration()))
	case len(t.Args) == 1:
		p.writeDeclared(t.Args[0], atomForm)
		p.out.WriteString(" " + p.nameOf(t.Declaration()))
	default:
		p.out.WriteString(p.nameOf(t.Declaration()))
	}
}

func (p *Printer) separated(all []*Type, separator string, needed precedence) {
	for i, t := range all {
		if i > 0 {
			p.out.WriteString(separator)
		}
		if p.writeDeclared(t, needed); p.nodes < 0 {
			return
		}
	}
}

// IsWeak reports whether a variable has been named as one that could not be generalized.
func (t *Type) IsWeak() bool { return strings.HasPrefix(t.Name(), "_") }
