package machine

import "backstep/syntax"

// Raised says how the raise under way began. It is zero if there is none.
type Raised struct {
	Cause   Cause
	Step    int
	Pattern *Pattern // that failed, if the Cause is FailedPattern
	Node    *Node    // where it began
	// Operand is the first operand of the built-in operation that failed, if one did.
	Operand Value
	// Exception is what the raise carries, if the language has exceptions.
	Exception Value
}

// Carries reports whether the raise has an Exception.
func (r *Raised) Carries() bool { return r.Exception.Kind() == ConstructedKind }

// A Cause is a reason why an operation gives no value.
type Cause uint8

// The causes.
const (
	NoCause Cause = iota
	ExplicitRaise
	ZeroDivisor
	EmptyList
	FailedPattern
	NoArmLeft
	OutOfBounds
	FailedAssertion
	ComparedFunctions
	LibraryRaise // a call into the library, which was one step, raised
	RaisedAgain  // a handler caught an exception, but its guards all turned it down
)

// These are no raises of the language. But for exited, the step cannot be taken.
const (
	integerTooBig Cause = 128 + iota
	dataTooLarge
	endlessComparison
	needsInput
	abandoned // a call into the library was given up half way
	exited
)

// raises reports whether a cause begins a raise.
func (c Cause) raises() bool { return c != NoCause && c < integerTooBig }

// begun completes the record of a raise that begins at a node. Where the language has
// exceptions, a failure of the machine's own is one of the library's.
func (p *Program) begun(r Raised, n *Node, step int) Raised {
	if r.Node, r.Step = n, step; !p.Language.Evaluation.Exceptions {
		return r
	}
	switch r.Cause {
	case ZeroDivisor:
		r.Exception = p.builtinException("Division_by_zero")
	case OutOfBounds:
		r.Exception = p.builtinException("Invalid_argument", ByteString("index out of bounds"))
	case ComparedFunctions:
		r.Exception = p.builtinException("Invalid_argument", ByteString("compare: functional value"))
	case FailedAssertion:
		r.Exception = p.builtinException("Assert_failure", location(n.Expr.At().Outer))
	case FailedPattern:
		r.Exception = p.builtinException("Match_failure", location(r.Pattern.blamed))
	case NoArmLeft:
		r.Exception = p.builtinException("Match_failure", location(n.Expr.At().Outer))
	case ExplicitRaise, LibraryRaise, RaisedAgain: // these come with theirs
	case NoCause, EmptyList, integerTooBig, dataTooLarge, endlessComparison, needsInput, abandoned, exited:
	}
	return r
}

// MatchFailure returns the exception that a Match raises if none of its arms fits.
func (p *Program) MatchFailure(n *Node) Value {
	return p.begun(Raised{Cause: NoArmLeft}, n, 0).Exception
}

// location returns a file, a line, and the bytes before a span in that line.
func location(span syntax.Span) Value {
	file, line, column := span.RunTimePlace()
	return fieldsOf(tupleLayout, ByteString(file), Int(int64(line)), Int(int64(column)))
}

// Catches reports whether the frame is a handler, of some raises or of all.
func (f *Frame) Catches() bool {
	return f.Kind == TryFrame || f.Kind == GuardFrame && f.Node.guardsCatch
}

// CatchingArm returns the first arm of a TryFrame whose pattern matches an exception, or -1.
func (f *Frame) CatchingArm(exception Value, store *Store) int {
	m := matcher{store: store}
	return m.catchingArm(f.Node, f.Env, exception)
}

func (m *matcher) catchingArm(n *Node, env *Env, exception Value) int {
	for i := range n.Arms {
		if arm := &n.Arms[i]; arm.Handles && m.match(arm.Pattern, exception, env) {
			return i
		}
	}
	return -1
}

// stops reports whether a raise ends at a frame.
func (m *matcher) stops(f *Frame, exception Value) bool {
	return f.Catches() && (!f.Node.Handles || m.catchingArm(f.Node, f.Env, exception) >= 0)
}

// Handler returns the frame that will catch the raise under way, and its distance from
// the top. If there is none, that is the depth of the stack.
func (s *State) Handler() (int, *Frame) {
	m := matcher{store: &s.Store}
	for i, f := range s.Stack.From(0) {
		if m.stops(f, s.Raise.Exception) {
			return i, f
		}
	}
	return s.Stack.Len(), nil
}
