package infer

// Each `let` can square the size of a type, so a six-line program can outlast
// any patience. Two limits keep checking quick: one on the size of a type, and
// one on all the work, which stops many uses of a type just under the first.
const (
	maxTypeSize = 1_000_000

	// Work is counted in visits to a node.
	baseWork       = 200_000_000
	expressionWork = 2_000 // allowed on top, for each expression
	allocationWork = 50    // the cost of a visit that makes a node or a goal
)

func (s *solver) spend(work int) {
	if s.work += work; s.work > s.allowance {
		panic(&overflow{inAll: true})
	}
}

// measure updates the level and size of all of t that lies above a level. Calls
// that follow one beginWalk share their work.
func (s *solver) measure(t *Type, above level, depth int) {
	if t, _ = find(t); t.level <= above || !s.visit(t, depth) {
		return
	}
	for trait := t.traits; trait != nil; trait = trait.previous {
		if trait.field != nil {
			s.measure(trait.field, above, depth+1)
		}
	}
	for _, arg := range t.args {
		s.measure(arg, above, depth+1)
	}
	if !t.isVariable {
		s.summarize(t)
	}
}

// beginWalk starts a walk over types, which visits each node once.
func (s *solver) beginWalk() { s.walk++ }

// visit reports whether the current walk is at t for the first time.
func (s *solver) visit(t *Type, depth int) bool {
	if t.mark == s.walk {
		return false
	}
	if depth > maxTypeSize {
		panic(&overflow{})
	}
	t.mark = s.walk
	s.spend(1 + len(t.args))
	return true
}
