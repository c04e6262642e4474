package types

// A Observer follows a solver's work, and keeps its time.
type Observer interface {
	Now() Instant
	Made(variable *Type)
	Restricted(variable *Type) // it has gained a trait
	// Moved follows each move on a goal. Changed is the variable that it bound or gave a trait, if any.
	Moved(move Move, g *Goal, changed *Type)
}

// A Move is one of the rules of unification.
type Move uint8

// The moves.
const (
	Drop Move = iota
	Decompose
	Bind
	CheckTrait
	Expand
)

func (s *Solver) report(move Move, g *Goal, changed *Type) {
	if s.observer != nil {
		s.observer.Moved(move, g, changed)
	}
}
