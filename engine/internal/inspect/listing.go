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
	var entries []entry
	var patterns []*syntax.Pattern
	var related []*infer.Type
	taken := map[string]bool{}
	for s, depth := scope, 0; s != nil; s, env, depth = s.Next, env.Next, depth+1 {
		e := entry{name: s.Pattern.Name, value: in.store().Follow(env.Value), depth: depth, shadowed: s.Named() && taken[s.Pattern.Name]}
		if taken[e.name] = true; isNoise(s, e) {
			continue
		}
		if e.name = nameOf(s.Pattern); s.Named() && depth < locals {
			if e.typ = instance.Apply(in.Types.TypeOfName(s.Pattern)); instance.Open(e.typ) {
				related = append(related, e.typ)
			}
		}
		entries, patterns = append(entries, e), append(patterns, s.Pattern)
	}
	slices.Reverse(related) // so that a new binding renames nothing
	return listing{fromBack: true, count: len(entries), at: func(i int) entry {
		e := entries[i]
		if e.depth < locals {
			e.related = related
		} else if patterns[i].Kind == syntax.NamePattern {
			e.typ = in.Types.TypeOfName(patterns[i])
		}
		if e.value.Kind() == machine.ModuleKind {
			e.typ = nil
		}
		return e
	}}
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
