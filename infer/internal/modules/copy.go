package modules

import (
	"cmp"
	"maps"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
)

// A World makes module types. It remembers each application of a functor to a module with
// a name, because all such applications of one functor to one module have the same types.
type World struct {
	*types.Solver
	results      map[[2]*Module]*Module
	applications map[*types.Home]application
}

type application struct{ functor, argument, result *Module }

// NewWorld returns a world that knows what an earlier one does. That may be nil.
func NewWorld(s *types.Solver, earlier *World) *World {
	w := &World{s, map[[2]*Module]*Module{}, map[*types.Home]application{}}
	if earlier != nil {
		maps.Copy(w.results, earlier.results)
		maps.Copy(w.applications, earlier.applications)
	}
	return w
}

// NewLevel returns the level of what is declared now.
func (w *World) NewLevel() types.Level {
	if !w.Scoped {
		return types.GroundLevel
	}
	return w.Level
}

// Copy returns a module like m, with types of its own.
func (w *World) Copy(m *Module, home *types.Home) *Module {
	return w.substitution().copy(m, home, false)
}

// Strengthen returns a module like m, whose types have new names but are equal to those of m.
func (w *World) Strengthen(m *Module, home *types.Home) *Module {
	return w.substitution().copy(m, home, true)
}

// Instance returns what a functor gives for an argument that fits it, with new types.
func (w *World) Instance(functor, argument *Module, home *types.Home) *Module {
	return w.given(functor, argument).copy(functor.Functor.Result, home, false)
}

func (w *World) given(functor, argument *Module) *substitution {
	s := w.substitution()
	if param := functor.Functor.Param; param != nil {
		s.pair(param, argument)
	}
	return s
}

// Applied returns the module `F(A)`, which is the same each time.
func (w *World) Applied(functor, argument *Module) *Module {
	both := [2]*Module{functor.original(), argument.original()}
	if w.results[both] == nil {
		home := &types.Home{Functor: functor.Home, Argument: argument.Home, Nameless: argument.Home != nil && argument.Home.Nameless}
		s := w.given(functor, argument)
		s.level = max(functor.Level, argument.Level)
		w.results[both] = s.copy(functor.Functor.Result, home, false)
		w.applications[home] = application{functor, argument, w.results[both]}
	}
	return w.results[both]
}

// Without returns a signature without one of its items. A type gives way to what it is
// Equal to, and a module to another.
func (w *World) Without(m *Module, it *Item, other *Module) *Module {
	s := w.substitution()
	if s.dropped = it; other != nil {
		s.pair(it.Module, other)
	}
	return s.copy(m, m.Home, false)
}

// With returns a signature in which the module of one item is another, under the same name.
func (w *World) With(m *Module, it *Item, other *Module) *Module {
	s, old := w.substitution(), it.Module
	it.Module = w.Strengthen(other, old.Home)
	s.pair(old, it.Module)
	s.chained = true
	return s.copy(m, m.Home, false)
}

// A substitution puts some declared types and modules for others.
type substitution struct {
	*World
	*types.Rewriter
	level   types.Level
	decls   map[*types.Decl]*types.Decl
	modules map[*Module]*Module
	homes   map[*types.Home]*types.Home
	stale   map[*types.Decl]bool // the copies that are still Equal to what their originals are
	dropped *Item
	chained bool     // what is put for a type may itself be copied
	pending []func() // what is left of a copy, once all its types have addresses
}

func (w *World) substitution() *substitution {
	s := &substitution{
		World: w, Rewriter: w.NewRewriter(), level: w.NewLevel(),
		decls: map[*types.Decl]*types.Decl{}, modules: map[*Module]*Module{}, homes: map[*types.Home]*types.Home{},
		stale: map[*types.Decl]bool{},
	}
	s.Named = s.named
	return s
}

// pair puts each type and module of to for the one of its name in from.
func (s *substitution) pair(from, to *Module) {
	s.modules[from], s.homes[from.Home] = to, to.Home
	for _, it := range from.Items {
		switch other := to.Find(it.Kind, it.Name); {
		case other == nil:
		case it.Kind == Type && len(it.Decl.Params) == len(other.Decl.Params):
			s.decls[it.Decl] = other.Decl
		case it.Kind == Submodule:
			s.pair(it.Module, other.Module)
		}
	}
}

func (s *substitution) named(d *types.Decl, args []*types.Type) *types.Type {
	if s.dropped != nil && d == s.dropped.Decl {
		return s.Substitute(s.Rewrite(d.Equal), d.Params, args)
	}
	if s.decls[d] == nil {
		s.reapply(d.Home)
	}
	put := cmp.Or(s.decls[d], d)
	if s.chained {
		put = cmp.Or(s.decls[put], put)
	}
	switch {
	case !put.Abbreviates() || put.IsData() || !nameless(put.Home):
		return s.World.Named(put, args...)
	case put == d:
		return s.Substitute(s.Rewrite(d.Equal), d.Params, args)
	}
	// What is put for d may be Equal to d itself, so the substitution must not be applied to it again.
	s.settle(put)
	return s.Substitute(s.substitution().Rewrite(put.Equal), put.Params, args)
}

// settle finishes the copy of an abbreviation.
func (s *substitution) settle(d *types.Decl) {
	if s.stale[d] {
		delete(s.stale, d)
		d.Equal = s.Rewrite(d.Equal)
	}
}

func nameless(h *types.Home) bool {
	for h != nil && !h.Nameless {
		h = h.Outer
	}
	return h != nil
}

// reapply is for what lies in `F(X)`: if A is put for X, then `F(A)` must be put for that.
func (s *substitution) reapply(h *types.Home) {
	for h != nil && h.Functor == nil {
		h = h.Outer
	}
	if old, applied := s.applications[h]; applied && s.modules[old.result] == nil {
		s.pair(old.result, s.Applied(s.module(old.functor), s.module(old.argument)))
	}
}

func (s *substitution) module(m *Module) *Module {
	if s.modules[m] == nil {
		s.reapply(m.Home)
	}
	return cmp.Or(s.modules[m], m)
}

func (s *substitution) path(h *types.Home) *types.Home {
	if h == nil {
		return nil
	}
	if known, ok := s.homes[h]; ok {
		return known
	}
	if outer := s.path(h.Outer); outer != h.Outer {
		return &types.Home{Name: h.Name, Outer: outer}
	}
	return h
}

func (s *substitution) copy(m *Module, home *types.Home, strengthen bool) *Module {
	copied := s.allocate(m, home, strengthen)
	for i := 0; i < len(s.pending); i++ {
		s.pending[i]()
	}
	s.pending = nil
	return copied
}

// allocate makes the copy of a module, and leaves the types in it pending.
func (s *substitution) allocate(m *Module, home *types.Home, strengthen bool) *Module {
	s.Spend(len(m.Items))
	copied := &Module{Home: home, Level: s.level}
	if s.modules[m] = copied; m.Home != nil {
		s.homes[m.Home] = home
	}
	if strengthen {
		copied.origin, copied.Level = m.original(), m.Level
	} else {
		s.pending = append(s.pending, func() {
			copied.Named, copied.Alias = s.path(m.Named), s.path(m.Alias)
			if m.origin != nil {
				copied.origin = s.module(m.origin).original()
			}
		})
	}
	if f := m.Functor; f != nil {
		copied.Functor = &Functor{}
		if f.Param != nil {
			copied.Functor.Param = s.allocate(f.Param, &types.Home{Name: f.Param.Home.Name, Parameter: true}, false)
		}
		copied.Functor.Result = s.allocate(f.Result, &types.Home{Outer: home}, false)
	}
	for _, it := range m.Items {
		if it != s.dropped {
			copied.Items = append(copied.Items, s.item(it, home, strengthen))
		}
	}
	copied.reindex()
	return copied
}

func (s *substitution) item(it *Item, home *types.Home, strengthen bool) *Item {
	copied := *it
	//exhaustive:ignore
	switch it.Kind {
	case Value:
		copied.Value = &check.Binding{Pattern: it.Value.Pattern, Scheme: it.Value.Scheme, Role: check.Given}
		s.pending = append(s.pending, func() { copied.Value.Type = s.Rewrite(it.Value.Type) })
	case Type:
		copied.Decl = s.decl(it.Decl, home, strengthen)
	case Constructor:
		copied.Exception = s.constructor(it.Exception, types.ExnDecl, home)
	case Submodule:
		copied.Module = s.allocate(it.Module, &types.Home{Name: it.Name, Outer: home}, strengthen)
		if strengthen && it.Module.Alias != nil {
			copied.Module.Alias = s.path(it.Module.Alias)
		} else if strengthen && it.Module.CanBeAliased() {
			copied.Module.Alias = it.Module.Home
		}
	case Signature:
		copied.Module = s.allocate(it.Module, &types.Home{Outer: home}, false)
	}
	return &copied
}

func (s *substitution) decl(d *types.Decl, home *types.Home, strengthen bool) *types.Decl {
	copied := new(*d)
	s.decls[d] = copied
	copied.Home, copied.Level, copied.Shadows, copied.Hides = home, s.level, nil, nil
	copied.Constructors, copied.Fields = nil, nil
	for _, c := range d.Constructors {
		copied.Constructors = append(copied.Constructors, s.constructor(c, copied, home))
	}
	for _, f := range d.Fields {
		field := &types.Field{FieldDecl: f.FieldDecl, Universal: f.Universal, Of: copied}
		copied.Fields = append(copied.Fields, field)
		s.pending = append(s.pending, func() { field.Holds = s.Rewrite(f.Holds) })
	}
	switch {
	case strengthen && !d.Abbreviates():
		copied.Equal, copied.Private = s.World.Named(d, d.Params...), d.Private && d.IsData()
	case d.Equal != nil:
		s.stale[copied] = true
		s.pending = append(s.pending, func() { s.settle(copied) })
	case d.Hides != nil:
		copied.Hides = s.decl(d.Hides, d.Hides.Home, false)
	}
	return copied
}

func (s *substitution) constructor(c *types.Constructor, owner *types.Decl, home *types.Home) *types.Constructor {
	copied := &types.Constructor{ConstructorDecl: c.ConstructorDecl, Params: make([]*types.Type, len(c.Params)), Owner: owner}
	if c.Record != nil {
		s.decl(c.Params[0].Decl, home, false)
	}
	s.pending = append(s.pending, func() {
		for i, param := range c.Params {
			copied.Params[i] = s.Rewrite(param)
		}
	})
	return copied
}
