package suspect

import (
	"slices"
	"strings"

	"backstep/infer/internal/parts"
	"backstep/syntax"
)

// Names is how the names that one part binds are used in it.
type Names struct {
	Binders map[*syntax.Var]*syntax.Pattern
	Uses    map[*syntax.Pattern]int
	owners  map[*syntax.Pattern]syntax.Expr
}

// NamesIn returns the names of a part.
func NamesIn(part syntax.Expr) *Names {
	n := &Names{map[*syntax.Var]*syntax.Pattern{}, map[*syntax.Pattern]int{}, map[*syntax.Pattern]syntax.Expr{}}
	parts.Resolve(part, func(use *syntax.Var, binder *syntax.Pattern) {
		n.Binders[use] = binder
		n.Uses[binder]++
	})
	syntax.Walk(part, func(e syntax.Expr) bool {
		for _, b := range syntax.Binders(e) {
			for _, name := range b.Pattern.Names() {
				n.owners[name] = e
			}
		}
		return true
	})
	return n
}

// Sort says how a name came to be bound.
func (n *Names) Sort(name *syntax.Pattern) string {
	switch owner := n.owners[name].(type) {
	case nil:
		return "outer"
	case *syntax.Lambda:
		if owner.Self != nil && owner.Self.Bare() == name {
			return "itself"
		}
		return "parameter"
	case *syntax.Match:
		return "matched"
	}
	return "local"
}

// IsUnused reports whether nothing uses a name that is meant to be used.
func (n *Names) IsUnused(name *syntax.Pattern) bool {
	return n.Uses[name] == 0 && !strings.HasPrefix(name.Name, "_")
}

// HasUnused reports whether a pattern binds such a name.
func (n *Names) HasUnused(p *syntax.Pattern) bool { return slices.ContainsFunc(p.Names(), n.IsUnused) }

// Unused counts such names.
func (n *Names) Unused() (count int) {
	for name := range n.owners {
		if n.IsUnused(name) {
			count++
		}
	}
	return count
}

// Locals returns the names that the part of a suspect has in scope there, outermost first.
func (s *Suspect) Locals() (names []*syntax.Pattern) {
	if s.Parent != nil {
		names = s.Parent.Locals()
	}
	i := slices.Index(syntax.Children(s.Around), s.Expr)
	for _, b := range syntax.Binders(s.Around) {
		for _, name := range b.Pattern.Names() {
			if b.First <= i && i <= b.Last && !syntax.Generated(name.Name) {
				names = append(slices.DeleteFunc(names, func(p *syntax.Pattern) bool { return p.Name == name.Name }), name)
			}
		}
	}
	return names
}
