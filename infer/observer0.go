package infer

// A solverObserver follows a solver's work, and keeps its time.
type solverObserver interface {
	Now() instant
	Made(variable *Type)
	Restricted(variable *Type) // it has gained a trait
	// Moved follows each move on a goal. Changed is the variable that it bound or gave a trait, if any.
	Moved(move move, g *goal, changed *Type)
}

// A move is one of the rules of unification.
type move uint8

// The moves.
const (
	drop move = iota
	decompose
	bindVariable
	checkTrait
)

func (s *solver) report(move move, g *goal, changed *Type) {
	if s.observer != nil {
		s.observer.Moved(move, g, changed)
	}
}
