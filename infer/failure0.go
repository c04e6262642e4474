package infer

// A solverFailure is why a solver cannot go on.
//
//sumtype:decl
type solverFailure interface{ isFailure() }

func (*clash) isFailure()    {}
func (*overflow) isFailure() {}

// A clash is a goal that cannot be met.
type clash struct {
	kind        clashKind
	goal        *goal
	left, right *Type  // the types at fault, with their bindings followed
	why         *cause // leads from the origin of one side to that of the other
}

// A clashKind is a way in which a goal cannot be met.
type clashKind uint8

const (
	mismatch     clashKind = iota // left and right have different constructors
	circular                      // the variable left occurs in right
	missingTrait                  // right cannot have the goal's trait
)

// An overflow is a type, or all the work on types, passing its limit.
type overflow struct{ inAll bool }

func (s *solver) fail(kind clashKind, g *goal, left, right *Type, why *cause) {
	panic(&clash{kind, g, left, right, why})
}

// attempt runs f, and returns why a solver could not go on in it, or nil. A failure
// unwinds as a panic, so that each rule can be written as if it succeeds.
func attempt(f func()) (failure solverFailure) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case solverFailure:
			failure = problem
		default:
			panic(problem)
		}
	}()
	f()
	return nil
}
