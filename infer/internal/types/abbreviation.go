package types

// An abbreviation is expanded only when it meets something else, so a variable that is
// bound to `point` prints as `point`. The name also spreads, as it does in OCaml: an
// `int * int` that has been unified with `point` prints as `point` from then on. That is
// only a matter of printing, so it has a link of its own, which unification never follows.

// expand takes one step on a goal with an abbreviation on either side, unless both have
// the same one and their arguments decide. It reports whether it did.
func (s *Solver) expand(g *Goal, left, right *Type, why *Cause) bool {
	if !left.Decl.Abbreviates() && !right.Decl.Abbreviates() || left.Decl == right.Decl && !left.Decl.forgetful() {
		return false
	}
	next := Goal{Left: left, Right: right, why: why, Parent: g, index: expansion}
	if g.index == expansion {
		next.names = g.names
	}
	for i, side := range []**Type{&next.Left, &next.Right} {
		if t := *side; t.Decl.Abbreviates() {
			if *side = s.unfold(t); next.names[i] == nil {
				next.names[i] = t
			}
		}
	}
	s.push(next)
	s.report(Expand, g, nil)
	return true
}

// Shown returns t as it is printed.
func (t *Type) Shown() *Type {
	for t = t.Resolve(); t.printsAs != nil; {
		t = t.printsAs
	}
	return t
}

// spreadName makes two types that have been unified print alike, if either has no name of its own.
// It waits until the whole constraint is solved, since before that one may still contain the other.
func (s *Solver) spreadName(left, right *Type) {
	from, to := left.Shown(), right.Shown()
	if from.Decl.Abbreviates() {
		from, to = to, from
	}
	for to.Decl.Abbreviates() && to.Decl.Level > from.born && from.born != GroundLevel {
		to = s.unfold(to).Shown() // that name is too local, but it may stand for another
	}
	if from == to || from.Decl.Abbreviates() || from.born == GroundLevel ||
		s.forgets && len(to.Args) > 0 || to.Decl != nil && to.Decl.Level > from.born {
		return
	}
	from.printsAs = to
	to.share(from.born)
}

// SpellAlike spreads the names between two types that are already equal, which is no step.
func (s *Solver) SpellAlike(left, right *Type) {
	if s.Renames {
		aside := s.Aside()
		aside.Renames, aside.forgets = true, s.forgets
		aside.Unify(left, right, nil)
	}
}

// share notes that a level can see t, and so all that is in it.
func (t *Type) share(level Level) {
	for t = t.Resolve(); t != nil && !t.IsVariable && t.born > level; t = t.printsAs {
		t.born = level
		for _, arg := range t.Args {
			arg.share(level)
		}
	}
}

// Twin returns a copy of a type as it was written, so that a name which spreads to one leaves the other alone.
func (s *Solver) Twin(t *Type) *Type {
	if t.IsVariable || !s.Renames {
		return t
	}
	s.spend(allocationWork)
	args := make([]*Type, len(t.Args))
	for i, arg := range t.Args {
		args[i] = s.Twin(arg)
	}
	return s.Like(t, args)
}

// sidestep is for a variable that cannot be bound to t as it stands. It tries again without
// the abbreviations that may be all that is wrong, and reports whether there were any.
func (s *Solver) sidestep(g *Goal, v, t *Type, why *Cause) bool {
	changed := s.escaped == nil && t.Decl.Abbreviates()
	if changed {
		t = s.Head(t)
	}
	r := s.NewRewriter()
	r.Named = func(d *Decl, args []*Type) *Type {
		if d.Abbreviates() && (d.forgetful() || s.Scoped && d.Level > v.level) {
			changed = true
			return r.Rewrite(s.Substitute(d.Equal, d.Params, args))
		}
		return s.Named(d, args...)
	}
	if t = r.Rewrite(t); changed {
		s.push(Goal{Left: v, Right: t, why: why, Parent: g, index: expansion})
		s.report(Expand, g, nil)
	}
	return changed
}

// passOn gives t what should outlive the variable v, which is being bound to it.
func (s *Solver) passOn(v, t *Type, isLeft bool) {
	switch {
	case !t.IsVariable:
		if s.Renames {
			t.share(v.level)
		}
	case v.Name() != "" && (t.Name() == "" || !isLeft):
		t.labels = v.labels
	}
}

// A Rewriter copies types, as they are printed, with other declared types in them.
// It keeps their variables and their sharing.
type Rewriter struct {
	Named  func(d *Decl, args []*Type) *Type // the arguments are already rewritten
	solver *Solver
	done   map[*Type]*Type
}

// NewRewriter returns a rewriter whose Named is still to be set.
func (s *Solver) NewRewriter() *Rewriter { return &Rewriter{solver: s, done: map[*Type]*Type{}} }

// Replace makes the rewriter put t for the variable v.
func (r *Rewriter) Replace(v, t *Type) { r.done[v] = t }

// Rewrite returns the copy of t.
func (r *Rewriter) Rewrite(t *Type) *Type {
	t = t.Shown()
	if known := r.done[t]; known != nil {
		return known
	}
	if t.IsVariable {
		return t
	}
	r.solver.spend(allocationWork)
	args := make([]*Type, len(t.Args))
	for i, arg := range t.Args {
		args[i] = r.Rewrite(arg)
	}
	if t.Decl != nil {
		r.done[t] = r.Named(t.Decl, args)
	} else {
		r.done[t] = r.solver.Like(t, args)
	}
	return r.done[t]
}
