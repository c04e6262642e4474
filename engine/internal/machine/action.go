package machine

// An Action says what a step did.
type Action uint8

// The actions.
const (
	// Blocked is no step at all: the program has ended, waits for a line of
	// input, or would exceed a limit.
	Blocked Action = iota

	Descended // pushed a frame and turned to the first part of an expression
	Advanced  // kept a part's value in the frame and turned to the next part
	Quoted    // a constant evaluated to itself
	LookedUp  // a name evaluated to its value
	Closed    // a function evaluated to a closure
	Sequenced // dropped the value before a `;`
	Passed    // a value passed through a `try`

	Computed      // an operation gave its result
	Branched      // `if`, `&&` or `||` chose what to evaluate
	CutShort      // `&&` or `||` skipped its second operand
	Bound         // a `let` bound its pattern
	Called        // a function got its last argument, and its body is next
	PartlyApplied // a function got an argument, and waits for more
	Matched       // an arm's pattern matched, and its guard or body is next
	Accepted      // an arm's guard was true
	Rejected      // an arm's pattern did not match, or its guard was false
	Iterated      // a comprehension turned to its next item

	Began    // a raise began
	Unwound  // a raise discarded a frame
	Caught   // a `try` or a guard stopped a raise
	Finished // a value or a raise met the empty continuation
)

// Reduces reports whether the action computes, binds, chooses or raises, as
// opposed to finding the next thing to do.
func (a Action) Reduces() bool { return a >= Computed && a != Unwound }
