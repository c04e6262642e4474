package types

// A Failure is why a solver cannot go on.
//
//sumtype:decl
type Failure interface{ isFailure() }

func (*Clash) isFailure()    {}
func (*Overflow) isFailure() {}

// A Clash is a goal that cannot be met.
type Clash struct {
	Kind        ClashKind
	Goal        *Goal
	Left, Right *Type  // the types at fault, with their bindings followed
	Why         *Cause // leads from the origin of one side to that of the other
}

// A ClashKind is a way in which a goal cannot be met.
type ClashKind uint8

const (
	Mismatch     ClashKind = iota // left and right have different constructors
	Circular                      // the variable left occurs in right
	MissingTrait                  // right cannot have the goal's trait
	Escape                        // the variable left is older than the declared type right
)

// An Overflow is a type, or all the work on types, passing its limit.
type Overflow struct{ InAll bool }

func (s *Solver) fail(kind ClashKind, g *Goal, left, right *Type, why *Cause) {
	panic(&Clash{kind, g, left, right, why})
}

// Attempt runs f, and returns why a solver could not go on in it, or nil. A failure
// unwinds as a panic, so that each rule can be written as if it succeeds.
func Attempt(f func()) (failure Failure) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case Failure:
			failure = problem
		default:
			panic(problem)
		}
	}()
	f()
	return nil
}
