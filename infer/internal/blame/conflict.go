package blame

// The constraint at which unification fails is only the last of those to blame.
// This file finds them all: a set that cannot be solved, but can be once any one
// of its members is left out.
//
// The program is inferred a second time, with a variable and a constraint for
// each expression, annotation and name, so that every type has a place where it
// enters. These constraints are the facts. They are solved afresh, with every
// binding remembering its cause, and the causes of the clash give a short list of
// suspects, in order from one side of the clash to the other.
//
// A use of a polymorphic name is at first one fact, which says that the use has
// an instance of the name's type. If that fact is a suspect, it is replaced by a
// copy of all the facts of the definition, and the search is repeated. So only
// the definitions that matter are ever copied. The prelude's are never opened.
//
// Last, each suspect is left out in turn, and stays out if the rest still clash.

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// The search gives up on being exact rather than be slow.
const (
	maxSearchWork = 400_000 // facts solved, beyond the first look at all of them
	maxOpenings   = 50      // how deep definitions are followed into one another
)

// A fact is a constraint, in one copy of the definitions around it.
type fact struct {
	*check.Constraint
	leftIn, rightIn *instance
	replaced        []*fact // by its definition
	opened          bool    // it is the use of a name whose definition has been copied
}

// An instance is a copy of a definition, with variables of its own. Nil is the program itself.
type instance struct {
	*check.Definition
	outer *instance
}

// owner returns the copy that a variable belongs to, as seen from in.
func (in *instance) owner(v *types.Type) *instance {
	for in != nil && (v.Number < in.FirstVariable || v.Number >= in.EndVariable) {
		in = in.outer
	}
	return in
}

// A conflict is the clash among some facts, which its causes know by their index.
type conflict struct {
	*types.Clash
	among []*fact
}

// along returns the facts on a path.
func (c *conflict) along(path *types.Cause) []*fact {
	var facts []*fact
	for _, i := range path.Facts() {
		facts = append(facts, c.among[i])
	}
	return facts
}

// A search looks for the facts behind the clash that stopped a checker.
type search struct {
	checker *check.Checker
	work    int
}

// minimalConflict returns the facts to blame in the order in which they are
// solved, and their clash. It returns nil if their types are too large to follow.
func minimalConflict(c *check.Checker) ([]*fact, *conflict) {
	s := search{checker: c}
	all := make([]*fact, c.Solved)
	for i, k := range c.Constraints[:c.Solved] {
		all[i] = &fact{Constraint: k}
	}
	suspects, found := s.suspects(all)
	if found == nil {
		return nil, nil
	}
	s.work = 0
	for range maxOpenings {
		if s.work > maxSearchWork || !s.open(suspects) {
			break
		}
		narrowed, again := s.suspects(expand(nil, suspects))
		if again == nil {
			// The definition relies on facts from outside it, which its type had absorbed.
			narrowed, again = s.suspects(expand(nil, all))
		}
		if again == nil {
			break
		}
		suspects, found = narrowed, again
	}
	return s.minimize(suspects, found)
}

// suspects solves facts, and returns those that cause their clash, if there is one.
func (s *search) suspects(facts []*fact) ([]*fact, *conflict) {
	found := s.solve(facts)
	if found == nil {
		return nil, nil
	}
	blamed := map[*fact]bool{}
	for _, f := range found.along(found.Why) {
		blamed[f] = true
	}
	return slices.DeleteFunc(slices.Clone(facts), func(f *fact) bool { return !blamed[f] }), found
}

// open replaces the uses of polymorphic names among facts, and reports whether there were any.
func (s *search) open(facts []*fact) bool {
	opened := false
	for _, f := range facts {
		if f.Reason != check.IsTyped || f.Name == nil || f.Name.Definition == nil || f.opened || s.work > maxSearchWork {
			continue
		}
		in := &instance{f.Name.Definition, f.leftIn}
		for _, k := range s.checker.Constraints[in.FirstConstraint:in.EndConstraint] {
			f.replaced = append(f.replaced, &fact{Constraint: k, leftIn: in, rightIn: in})
		}
		use := *f.Constraint
		use.Right = f.Name.Type
		f.replaced = append(f.replaced, &fact{Constraint: &use, leftIn: f.leftIn, rightIn: in, opened: true})
		s.work += len(f.replaced)
		opened = true
	}
	return opened
}

// expand appends facts to out, each as whatever has replaced it.
func expand(out, facts []*fact) []*fact {
	for _, f := range facts {
		if f.replaced == nil {
			out = append(out, f)
		} else {
			out = expand(out, f.replaced)
		}
	}
	return out
}

// minimize drops each fact that the conflict can do without.
func (s *search) minimize(facts []*fact, found *conflict) ([]*fact, *conflict) {
	if len(facts)*len(facts) > maxSearchWork {
		return facts, found
	}
	for i := len(facts) - 1; i >= 0; i-- {
		rest := slices.Delete(slices.Clone(facts), i, i+1)
		if still := s.solve(rest); still != nil {
			facts, found = rest, still
		}
	}
	return facts, found
}

// solve unifies fresh copies of facts, and returns their clash, or nil.
func (s *search) solve(facts []*fact) *conflict {
	r := rewinder{Solver: types.NewSolver(s.checker.Typing, nil), copies: map[copyOf]*types.Type{}}
	r.Allowance = s.checker.Allowance
	s.work += len(facts)
	failed := types.Attempt(func() {
		for i, f := range facts {
			// The right is copied first so that X = T binds X, as the younger.
			right := r.rewind(f.Right, f.rightIn)
			r.Unify(r.rewind(f.Left, f.leftIn), right, types.Because(i))
		}
	})
	found, ok := failed.(*types.Clash)
	if !ok {
		return nil
	}
	if found.Kind == types.Circular && !r.Typing.Has(syntax.TypeVariables) {
		return nil // it has only left out the annotation that the real mismatch is with
	}
	return &conflict{found, facts}
}

// A rewinder copies types as they were made, before anything was solved.
type rewinder struct {
	types.Solver
	copies map[copyOf]*types.Type
}

type copyOf struct {
	original *types.Type
	in       *instance
}

func (r *rewinder) rewind(t *types.Type, in *instance) *types.Type {
	if t.IsVariable {
		in = in.owner(t)
	} else if len(t.Args) == 0 {
		return t
	}
	if known := r.copies[copyOf{t, in}]; known != nil {
		return known
	}
	var result *types.Type
	if t.IsVariable {
		result = r.Fresh()
		r.Inherit(result, t.Traits, types.Outset, func(field *types.Type) *types.Type { return r.rewind(field, in) })
	} else {
		args := make([]*types.Type, len(t.Args))
		for i, arg := range t.Args {
			args[i] = r.rewind(arg, in)
		}
		result = r.Like(t, args)
	}
	r.copies[copyOf{t, in}] = result
	return result
}
