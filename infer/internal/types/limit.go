package types

// Each `let` can square the size of a type, so a six-line program can outlast
// any patience. Two limits keep checking quick: one on the size of a type, and
// one on all the work, which stops many uses of a type just under the first.
const (
	MaxTypeSize = 1_000_000

	// Work is counted in visits to a node.
	baseWork       = 200_000_000
	ExpressionWork = 2_000 // allowed on top, for each expression
	allocationWork = 50    // the cost of a visit that makes a node or a goal
)

func (s *Solver) spend(work int) {
	if s.work += work; s.work > s.Allowance {
		panic(&Overflow{InAll: true})
	}
}

// Spend counts the work of making so many things other than types.
func (s *Solver) Spend(things int) { s.spend(things * allocationWork) }

// Measure updates the level and size of all of t that lies above a level. Calls
// that follow one BeginWalk share their work.
func (s *Solver) Measure(t *Type, above Level, depth int) {
	if t, _ = find(t); t.level <= above || !s.visit(t, depth) {
		return
	}
	for trait := t.Traits; trait != nil; trait = trait.previous {
		if trait.Field != nil {
			s.Measure(trait.Field, above, depth+1)
		}
	}
	for _, arg := range t.Args {
		s.Measure(arg, above, depth+1)
	}
	if !t.IsVariable {
		s.summarize(t)
	}
}

// BeginWalk starts a walk over types, which visits each node once.
func (s *Solver) BeginWalk() { s.walk++ }

// visit reports whether the current walk is at t for the first time.
func (s *Solver) visit(t *Type, depth int) bool {
	if t.mark == s.walk {
		return false
	}
	if depth > MaxTypeSize {
		panic(&Overflow{})
	}
	t.mark = s.walk
	s.spend(1 + len(t.Args))
	return true
}
