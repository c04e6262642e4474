package infer

import (
	"fmt"

	"backstep/syntax"
)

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

// A refusal unwinds an inference that cannot go on.
type refusal struct {
	diagnostic *syntax.Diagnostic // set unless it is a clash, which is yet to be explained
	clash      *clash
}

// attempt runs f, and returns why it was refused, or nil.
func attempt(f func()) (refused *refusal) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case *refusal:
			refused = problem
		default:
			panic(problem)
		}
	}()
	f()
	return nil
}

func refuse(d *syntax.Diagnostic) { panic(&refusal{diagnostic: d}) }

func (s *solver) refuseSize() {
	refuse(&syntax.Diagnostic{
		Kind:    syntax.LimitError,
		Span:    s.where,
		Message: fmt.Sprintf("type size limit: a type here has more than %d million nodes", maxTypeSize/1_000_000),
		Hint:    "look for definitions that each use the one before twice, and so double its type",
	})
}

func (s *solver) spend(work int) {
	if s.work += work; s.work > s.allowance {
		refuse(&syntax.Diagnostic{
			Kind:    syntax.LimitError,
			Span:    s.where,
			Message: "type size limit: checking stopped here, because the program's types are too large in all",
			Hint:    "look for a very large type that is used many times",
		})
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

func (s *solver) beginWalk() { s.walk++ }

// visit reports whether the current walk is at t for the first time.
func (s *solver) visit(t *Type, depth int) bool {
	if t.mark == s.walk {
		return false
	}
	if depth > maxTypeSize {
		s.refuseSize()
	}
	t.mark = s.walk
	s.spend(1 + len(t.args))
	return true
}
