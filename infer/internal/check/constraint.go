package check

import (
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Constraint is an equation between two types, and where it came from.
type Constraint struct {
	Left, Right *types.Type
	Reason      Reason
	Index       int32 // which operand or argument it is about
	Depth       int32 // of rule
	Rule        syntax.Expr
	Span        syntax.Span // its subject: the code whose type it restricts
	Name        *Binding    // for IsNamed, and for the IsTyped of a name
}

// A Reason says why a rule asks for an equation. T is the type of the subject.
type Reason uint8

// The reasons. Each has a row of words in package wording.
const (
	IsOperand    Reason = iota // T = what a built-in takes
	IsCondition                // T = Bool
	IsGuard                    // T = Bool
	IsDiscarded                // T = Unit
	IsBound                    // T = Int, in a range
	IsSource                   // T = X list, in a comprehension
	IsJoined                   // T = R # X
	IsResult                   // T = the declared result type
	IsArm                      // T = the type of the match
	IsMatched                  // the type matched = T, of a literal pattern
	IsPattern                  // T, of a pattern = the type matched
	IsComparand                // the left operand's type = T
	IsComparable               // X with a trait = the operands' type
	IsTail                     // (the head's type) list = T
	IsBranch                   // the first branch's type = T
	IsHandler                  // the type of what is tried = T
	IsItem                     // the first item's type = T
	IsAnnotated                // the annotation = T
	IsArgument                 // the function's type = T -> X
	IsRecursive                // the function as its body uses it = the function as defined

	// In these, of package directed, T = the type that its context expects.
	IsPassed      // as an argument
	IsCalled      // as a function
	IsPiped       // as the function after `|>`
	IsCompared    // as the right side of a comparison
	IsStored      // as what is put in a reference or an array
	IsCounted     // as a bound of a `for`
	IsOtherBranch // as the second branch of an `if`
	IsOneArmed    // as the branch of an `if` with no `else`
	IsCaught      // as a handler
	IsElement     // as an item of a list or an array
	IsHead        // on the left of `::`
	IsRest        // on its right
	IsPart        // of a tuple
	IsPayload     // as an argument of a constructor
	IsFieldValue  // as the value of a field
	IsRecord      // as the record that has a field
	IsKept        // as a field that `with` copies
	IsDeclared    // by an annotation
	IsReturned    // as the body of a function
	IsDefined     // by the pattern of a `let`
	IsSelf        // as the value of a name that is used within it
	IsLocal       // as the body of a local module or exception
	IsAlternative // as a name on the right of an or-pattern
	IsAliased     // as a part of `p as x`

	// These name a type, X = T, only so that an explanation can point at its place.
	IsTyped   // T is what the rule concludes
	IsWritten // T is an annotation
	IsNamed   // T is given to a name
)

// Require adds left = right to the constraints of the rule being applied.
func (c *Checker) Require(left, right *types.Type, why Reason, subject syntax.Span) *Constraint {
	k := c.asked.Add(Constraint{Left: left, Right: right, Reason: why, Depth: c.Depth, Rule: c.Rule, Span: subject})
	c.Constraints = append(c.Constraints, k)
	return k
}

// Place returns t. While explaining, it returns a variable equal to t instead,
// so that t cannot reach another rule without a constraint that says from where.
func (c *Checker) Place(t *types.Type, why Reason, subject syntax.Span, name *Binding) *types.Type {
	if !c.explaining {
		return t
	}
	v := c.Fresh()
	c.Places = append(c.Places, v.Number)
	c.Require(v, t, why, subject).Name = name
	return v
}

// Solve unifies the constraints that are still waiting, oldest first.
func (c *Checker) Solve() {
	if len(c.Waiting()) > 0 {
		c.Observer.Solving()
	}
	for len(c.Waiting()) > 0 {
		k := c.Waiting()[0]
		c.where = k.Span
		c.Unify(k.Left, k.Right, nil)
	}
	if !c.keepsConstraints() {
		c.Constraints, c.forgotten = c.Constraints[:0], c.Solved
		c.asked.Recycle()
	}
}

// InHand returns the constraint that was taken up last.
func (c *Checker) InHand() *Constraint { return c.Constraints[c.Solved-c.forgotten-1] }

// Waiting returns the constraints that have not been taken up yet.
func (c *Checker) Waiting() []*Constraint { return c.Constraints[c.Solved-c.forgotten:] }
