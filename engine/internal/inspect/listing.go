package inspect

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// An entry is a name or a part of a value.
type entry struct {
	name  string
	value machine.Value
	typ   *infer.Type
	// related are the types that share their variables with this one. Printed first, they
	// give each variable the same letter whichever rows are in sight.
	related []*infer.Type
	cell    machine.Address // that holds the value, or 0

	depth    int // of a binding in its environment
	shadowed bool
	prelude  bool // it stands for the whole prelude, and has no value
	elided   bool // it stands for entries that are left out, and has none either
}

// A listing is the entries at one level of the outline.
type listing struct {
	count int
	at    func(i int) entry
	// An environment grows at the front, so its entries are identified by their
	// distance from the back.
	fromBack bool
}

// key maps an index to a number that still means the same entry after a step, and back.
func (l listing) key(i int) int {
	if l.fromBack {
		return l.count - 1 - i
	}
	return i
}

// bindings lists an environment, newest first. The function is the one that it is inside, or nil.
func (in *Inspector) bindings(function *machine.Node, scope *machine.Scope, env *machine.Env, instance *infer.Instance) listing {
	locals := localSize(function, scope)
	own, taken := in.rowsOf(scope, env, locals)
	outer := in.outerRows(scope, env, locals)
	var related []*infer.Type
	types := make([]*infer.Type, len(own))
	for i, r := range own {
		if r.scope.Named() {
			if types[i] = instance.Apply(in.Types.TypeOfName(r.scope.Pattern)); instance.Open(types[i]) {
				related = append(related, types[i])
			}
		}
	}
	slices.Reverse(related) // so that a new binding renames nothing
	return listing{fromBack: true, count: len(own) + len(outer), at: func(i int) (e entry) {
		var r row
		if i < len(own) {
			r, e.typ, e.related = own[i], types[i], related
		} else if r = outer[i-len(own)]; r.scope.Named() {
			r.shadowed, e.typ = r.shadowed || taken[r.scope.Pattern.Name], in.Types.TypeOfName(r.scope.Pattern)
		}
		e.name, e.shadowed, e.depth = nameOf(r.scope.Pattern), r.shadowed, scope.Len()-r.scope.Len()
		if e.value = in.store().Follow(env.At(scope.Len(), r.scope.Len())); e.value.Kind() == machine.ModuleKind {
			e.typ = nil
		}
		return e
	}}
}

// A row is a binding that is listed.
type row struct {
	scope    *machine.Scope
	shadowed bool
}

// rowsOf returns the rows among the newest so many bindings, and the names that those take.
func (in *Inspector) rowsOf(s *machine.Scope, env *machine.Env, count int) (rows []row, taken map[string]bool) {
	taken = map[string]bool{}
	for ; s != nil && count > 0; s, env, count = s.Next, env.Next, count-1 {
		e := entry{name: s.Pattern.Name, value: in.store().Follow(env.Value), shadowed: s.Named() && taken[s.Pattern.Name]}
		if taken[e.name] = true; !isNoise(s, e) {
			rows = append(rows, row{s, e.shadowed})
		}
	}
	return rows, taken
}

// outerRows is rowsOf for the bindings below the local ones. There may be thousands, and
// they are the same from one frame to the next.
func (in *Inspector) outerRows(scope *machine.Scope, env *machine.Env, locals int) []row {
	const mostScopes = 16
	outer := scope.Oldest(scope.Len() - locals)
	rows, known := in.outer[outer]
	if !known {
		if in.outer == nil || len(in.outer) == mostScopes {
			in.outer = map[*machine.Scope][]row{}
		}
		rows, _ = in.rowsOf(outer, env.Drop(locals), outer.Len())
		in.outer[outer] = rows
	}
	return rows
}

// nameOf returns the name of a binding, or for a parameter that is a pattern, that in brackets.
func nameOf(p *syntax.Pattern) string {
	if p.Kind == syntax.NamePattern {
		return p.Name
	}
	if text := p.Span.Brief(16); strings.HasPrefix(text, "(") {
		return text
	}
	return "(" + p.Span.Brief(16) + ")"
}

// isNoise reports whether a binding is nothing that the user thinks of as one.
func isNoise(s *machine.Scope, e entry) bool {
	if !s.Named() {
		return s.Pattern.Kind == syntax.LiteralPattern && e.value.Kind() == machine.UnitKind
	}
	layout := e.value.Layout()
	declaresException := layout != nil && layout.Form == machine.ExceptionLayout && unicode.IsUpper(rune(e.name[0]))
	return declaresException || e.name == syntax.Unnamed && e.shadowed || e.name == "_"
}

// hasPrelude reports whether there is a row for it. A library's names are no part of an environment.
func (in *Inspector) hasPrelude() bool { return in.Program.Language.Prelude != nil }

// roots lists an environment, and then the prelude if there is one.
func (in *Inspector) roots(at Scene) listing {
	own := in.bindings(at.Node.Within, at.Node.Scope, at.Env, in.instance(at.Node, at.Node.Scope, at.Env, at.Call, callersAsked))
	if !in.hasPrelude() {
		return own
	}
	return listing{fromBack: true, count: own.count + 1, at: func(i int) entry {
		if i == own.count {
			return entry{name: fmt.Sprintf("prelude (%d)", len(in.Program.Prelude)), prelude: true}
		}
		return own.at(i)
	}}
}
