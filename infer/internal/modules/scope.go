package modules

import (
	"iter"
	"slices"

	"backstep/syntax"
)

// A Place is all that is in scope somewhere: an item or an opened module, and the
// place before it. Places never change, so any can be returned to. Nil is the empty one.
type Place struct {
	outer  *Place
	depth  int
	item   *Item
	opened *Module
	at     syntax.Reference
}

// A Scope is a place, with a table to find its names quickly. The zero Scope is empty.
type Scope struct {
	Here  *Place
	table map[key][]*Place
	opens []*Place
}

// ScopeAt returns the scope at a place.
func ScopeAt(p *Place) *Scope {
	var all []*Place
	for ; p != nil; p = p.outer {
		all = append(all, p)
	}
	s := &Scope{}
	for _, p := range slices.Backward(all) {
		s.push(p)
	}
	return s
}

// Add brings an item into scope, given where it is when the program runs.
func (s *Scope) Add(it *Item, at syntax.Reference) {
	s.push(&Place{outer: s.Here, depth: s.depth() + 1, item: it, at: at})
}

// Open brings all the items of a module into scope, at a cost that does not depend on them.
func (s *Scope) Open(m *Module, at syntax.Reference) {
	s.push(&Place{outer: s.Here, depth: s.depth() + 1, opened: m, at: at})
}

func (s *Scope) depth() int {
	if s.Here == nil {
		return 0
	}
	return s.Here.depth
}

func (s *Scope) push(p *Place) {
	if s.Here = p; p.opened != nil {
		s.opens = append(s.opens, p)
		return
	}
	if s.table == nil {
		s.table = map[key][]*Place{}
	}
	for k := range p.item.keys {
		s.table[k] = append(s.table[k], p)
	}
}

// Return goes back to an earlier place.
func (s *Scope) Return(to *Place) {
	for ; s.Here != to; s.Here = s.Here.outer {
		if s.Here.opened != nil {
			s.opens = s.opens[:len(s.opens)-1]
			continue
		}
		for k := range s.Here.item.keys {
			all := s.table[k]
			s.table[k] = all[:len(all)-1]
		}
	}
}

// Found is an item, and the way to it.
type Found struct {
	*Item
	from   syntax.Reference
	member bool // from leads to its module, and not to itself
}

// MemberOf returns an item of the module that is at a reference.
func MemberOf(module syntax.Reference, it *Item) Found { return Found{it, module, true} }

// At returns where the item is when the program runs.
func (f Found) At() syntax.Reference {
	if f.member {
		f.from.Members = append(slices.Clip(f.from.Members), f.Key())
	}
	return f.from
}

// Lexical reports whether the item is simply a name that a pattern binds.
func (f Found) Lexical() bool { return !f.member && len(f.from.Members) == 0 }

// All yields the items that give a name, newest first.
func (s *Scope) All(kind Kind, name string) iter.Seq[Found] {
	return func(yield func(Found) bool) {
		own, opens := s.table[key{kind, name}], s.opens
		for len(own)+len(opens) > 0 {
			if len(opens) == 0 || len(own) > 0 && own[len(own)-1].depth > opens[len(opens)-1].depth {
				p := own[len(own)-1]
				if own = own[:len(own)-1]; !yield(Found{Item: p.item, from: p.at}) {
					return
				}
				continue
			}
			p := opens[len(opens)-1]
			opens = opens[:len(opens)-1]
			for _, it := range slices.Backward(p.opened.All(kind, name)) {
				if !yield(MemberOf(p.at, it)) {
					return
				}
			}
		}
	}
}

// Find returns the newest item that gives a name. Its Item is nil if there is none.
func (s *Scope) Find(kind Kind, name string) Found {
	for found := range s.All(kind, name) {
		return found
	}
	return Found{}
}

// Opened returns the modules that are open, newest first.
func (s *Scope) Opened() []*Module {
	var opened []*Module
	for _, p := range slices.Backward(s.opens) {
		opened = append(opened, p.opened)
	}
	return opened
}

// Names returns the names of one kind, those from opened modules last.
func (s *Scope) Names(kind Kind) []string {
	names := namesIn(s.table, kind)
	for _, m := range s.Opened() {
		names = append(names, m.Names(kind)...)
	}
	return names
}

// Since returns the places from an earlier one up to p, oldest first.
func (p *Place) Since(earlier *Place) (added []*Place) {
	for ; p != earlier; p = p.outer {
		added = append(added, p)
	}
	slices.Reverse(added)
	return added
}

// Repeat brings into scope what was added at a place of any scope.
func (s *Scope) Repeat(p *Place) {
	s.push(&Place{outer: s.Here, depth: s.depth() + 1, item: p.item, opened: p.opened, at: p.at})
}
