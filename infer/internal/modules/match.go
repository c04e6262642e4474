package modules

import (
	"slices"

	"backstep/infer/internal/types"
)

// A Mismatch is why a module does not fit a signature.
type Mismatch struct {
	Within []string // the modules inside it that lead to the fault
	// Has is nil if the module lacks what is Wanted. Both are nil if
	// it is a functor where a structure is wanted, or the reverse.
	Has, Wanted *Item
}

// Match reports why a module does not have a signature, or returns nil if it does.
func (w *World) Match(m, signature *Module) *Mismatch {
	s := w.substitution()
	s.pair(signature, m)
	return s.match(m, signature)
}

// Seal notes what the abstract types of a signature stand for in a module that has it.
func Seal(m, signature *Module) {
	if m.Functor != nil {
		Seal(m.Functor.Result, signature.Functor.Result)
	}
	for _, it := range signature.Items {
		switch {
		case it.Kind == Type && !it.Decl.Abbreviates() && !it.Decl.IsData():
			it.Decl.Hides = m.Find(Type, it.Name).Decl
		case it.Kind == Submodule:
			Seal(m.Find(Submodule, it.Name).Module, it.Module)
		}
	}
}

func (s *substitution) match(m, signature *Module) *Mismatch {
	if m.Functor != nil || signature.Functor != nil {
		return s.matchFunctor(m, signature)
	}
	for _, wanted := range signature.Items {
		if m.Find(wanted.Kind, wanted.Name) == nil || wanted.Kind == Constructor && exceptionIn(m, wanted.Name) == nil {
			return &Mismatch{Wanted: wanted}
		}
	}
	for _, wanted := range signature.Items {
		has, fits := m.Find(wanted.Kind, wanted.Name), false
		//exhaustive:ignore
		switch wanted.Kind {
		case Value:
			fits = s.asGeneral(has.Value.Scheme, wanted.Value.Scheme)
		case Type:
			fits = s.sameType(has.Decl, wanted.Decl)
		case Constructor:
			has = exceptionIn(m, wanted.Name)
			fits = s.sameConstructor(has.Exception, wanted.Exception, nil)
		case Submodule:
			inside := s.match(has.Module, wanted.Module)
			if fits = inside == nil; !fits {
				inside.Within = slices.Insert(inside.Within, 0, wanted.Name)
				return inside
			}
		case Signature:
			other := s.copy(wanted.Module, wanted.Module.Home, false)
			fits = s.Match(has.Module, other) == nil && s.Match(other, has.Module) == nil
		}
		if !fits {
			return &Mismatch{Has: has, Wanted: wanted}
		}
	}
	return nil
}

func exceptionIn(m *Module, name string) *Item {
	for _, it := range slices.Backward(m.All(Constructor, name)) {
		if it.Kind == Constructor {
			return it
		}
	}
	return nil
}

// matchFunctor holds a functor to taking all that the signature's does, and giving what that gives.
func (s *substitution) matchFunctor(m, signature *Module) *Mismatch {
	if m.Functor == nil || signature.Functor == nil || (m.Functor.Param == nil) != (signature.Functor.Param == nil) {
		return &Mismatch{}
	}
	wanted := s.copy(signature, signature.Home, false).Functor
	if wanted.Param != nil {
		if mismatch := s.Match(wanted.Param, m.Functor.Param); mismatch != nil {
			return mismatch
		}
	}
	return s.Match(s.Instance(m, wanted.Param, wanted.Result.Home), wanted.Result)
}

// rigid returns a type that is equal to no other, and that no weak variable may stand for.
func (w *World) rigid() *types.Type {
	d := types.Abstract("'a")
	d.Level = w.Level + 1
	return w.Named(d)
}

func (w *World) equal(a, b *types.Type) bool {
	failure := types.Attempt(func() { w.Unify(a, b, nil) })
	if overflow, ok := failure.(*types.Overflow); ok {
		panic(overflow)
	}
	return failure == nil
}

// asGeneral reports whether every instance of wanted is one of has.
func (s *substitution) asGeneral(has, wanted types.Scheme) bool {
	variables := wanted.Quantified(types.Forever, types.MaxTypeSize)
	t := s.Substitute(s.Rewrite(wanted.Type), variables, s.rigids(len(variables)))
	s.Level++
	defer func() { s.Level-- }()
	return s.equal(s.Afresh(has, types.GroundLevel), t)
}

func (w *World) rigids(n int) []*types.Type {
	all := make([]*types.Type, n)
	for i := range all {
		all[i] = w.rigid()
	}
	return all
}

// SameType reports whether a type is all that a declaration says of it.
func (w *World) SameType(has, wanted *types.Decl) bool {
	s := w.substitution()
	s.decls[wanted] = has
	return s.sameType(has, wanted)
}

func (s *substitution) sameType(has, wanted *types.Decl) bool {
	if len(has.Params) != len(wanted.Params) {
		return false
	}
	args := s.rigids(len(has.Params))
	if wanted.Equal != nil {
		own := s.World.Named(has, args...)
		if wanted.Private && has.Private && !has.IsData() && has.Equal != nil {
			own = s.Substitute(has.Equal, has.Params, args)
		}
		if !s.equal(own, s.Substitute(s.Rewrite(wanted.Equal), wanted.Params, args)) {
			return false
		}
	}
	if !wanted.IsData() {
		return slices.EqualFunc(has.Variance, wanted.Variance, func(a, b types.Variance) bool { return wanted.Equal != nil || a&^b == 0 })
	}
	return (wanted.Private || !has.Private) && s.sameFields(has, wanted, args) &&
		slices.EqualFunc(has.Constructors, wanted.Constructors, func(a, b *types.Constructor) bool { return s.sameConstructor(a, b, args) })
}

func (s *substitution) samePart(a, b *types.Type, has, wanted *types.Decl, args []*types.Type) bool {
	s.Level++
	defer func() { s.Level-- }()
	return s.equal(s.Substitute(a, has.Params, args), s.Substitute(s.Rewrite(b), wanted.Params, args))
}

func (s *substitution) sameFields(has, wanted *types.Decl, args []*types.Type) bool {
	return slices.EqualFunc(has.Fields, wanted.Fields, func(a, b *types.Field) bool {
		return a.Name == b.Name && a.Mutable == b.Mutable && len(a.Universal) == len(b.Universal) && s.samePart(a.Holds, b.Holds, has, wanted, args)
	})
}

func (s *substitution) sameConstructor(has, wanted *types.Constructor, args []*types.Type) bool {
	switch {
	case has.Name != wanted.Name || (has.Record == nil) != (wanted.Record == nil):
		return false
	case has.Record != nil:
		return s.sameFields(has.Params[0].Decl, wanted.Params[0].Decl, args)
	}
	return slices.EqualFunc(has.Params, wanted.Params, func(a, b *types.Type) bool { return s.samePart(a, b, has.Owner, wanted.Owner, args) })
}
