package syntax

// Rules names the rules of a language as its definition does.
type Rules struct {
	// Eval names the evaluation rule for a case.
	Eval func(Case) string
	// Type names the typing rule for an expression.
	Type func(Expr) string
	// Derived returns what an operation abbreviates, such as "e1 + (-e2)", or "".
	// It is nil if the language derives none.
	Derived func(Op) string

	Environment string // "env", "σ"; empty if the rules substitute instead
	Evaluates   string // "⇓"
	Context     string // "Γ"

	// DeclaresInOneRule is set where a recursive declaration has a single rule,
	// with no premise for the function that it binds.
	DeclaresInOneRule bool
}

// A Case is one way for an expression to evaluate. A definition often has
// several rules for one construct, and the case tells them apart.
type Case struct {
	Expr    Expr
	Outcome Outcome

	// Op is set for a Prim, and for an Apply that gives an argument to a built-in.
	Op Op
	// Left and Right describe Op's operands, once they are known.
	Left, Right Shape
	// SameHeads is set when Op compared two lists whose first items are equal.
	SameHeads bool
	// ResultDeclared is set when a recursive function that was called has a result type.
	ResultDeclared bool
}

// An Outcome is what became of an expression.
type Outcome uint8

// The outcomes.
const (
	Undecided       Outcome = iota // its premises are still being evaluated
	Evaluated                      // the construct's ordinary rule
	WasTrue                        // a test, a comparison or the condition of an If
	WasFalse                       // likewise
	ShortCircuited                 // And or Or skipped its second operand
	CalledFunction                 // an Apply gave an argument to a closure
	CalledRecursive                // an Apply gave a recursive closure its first argument
	PartlyApplied                  // an Apply left a built-in waiting for more
	Failed                         // it started a raise: Raise, a zero divisor, an empty list, no match
	Propagated                     // its first premise raised
	PropagatedLater                // a later premise raised
	Caught                         // a Try ran its handler
)

// A Shape is as much of a value as the name of a rule can depend on.
type Shape uint8

// The shapes.
const (
	OtherShape Shape = iota
	IntShape
	BoolShape
	CharShape
	NilShape
	ConsShape
	TupleShape
	RecordShape
)
