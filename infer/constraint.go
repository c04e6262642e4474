package infer

import "backstep/syntax"

// A constraint is an equation between two types, and where it came from.
type constraint struct {
	left, right *Type
	reason      reason
	index       int32 // which operand or argument it is about
	depth       int32 // of rule
	rule        syntax.Expr
	span        syntax.Span // its subject: the code whose type it restricts
	name        *binding    // for isNamed, and for the isTyped of a name
}

// A reason says why a rule asks for an equation. T is the type of the subject.
type reason uint8

// The reasons. Each has a row of words in package wording.
const (
	isOperand    reason = iota // T = what a built-in takes
	isCondition                // T = Bool
	isGuard                    // T = Bool
	isDiscarded                // T = Unit
	isBound                    // T = Int, in a range
	isSource                   // T = X list, in a comprehension
	isJoined                   // T = R # X
	isResult                   // T = the declared result type
	isArm                      // T = the type of the match
	isMatched                  // the type matched = T, of a literal pattern
	isPattern                  // T, of a pattern = the type matched
	isComparand                // the left operand's type = T
	isComparable               // X with a trait = the operands' type
	isTail                     // (the head's type) list = T
	isBranch                   // the first branch's type = T
	isHandler                  // the type of what is tried = T
	isItem                     // the first item's type = T
	isAnnotated                // the annotation = T
	isArgument                 // the function's type = T -> X
	isRecursive                // the function as its body uses it = the function as defined

	// These name a type, X = T, only so that an explanation can point at its place.
	isTyped   // T is what the rule concludes
	isWritten // T is an annotation
	isNamed   // T is given to a name
)

// require adds left = right to the constraints of the rule being applied.
func (c *checker) require(left, right *Type, why reason, subject syntax.Span) *constraint {
	k := c.asked.add(constraint{left: left, right: right, reason: why, depth: c.depth, rule: c.rule, span: subject})
	c.constraints = append(c.constraints, k)
	return k
}

// place returns t. While explaining, it returns a variable equal to t instead,
// so that t cannot reach another rule without a constraint that says from where.
func (c *checker) place(t *Type, why reason, subject syntax.Span, name *binding) *Type {
	if !c.explaining {
		return t
	}
	v := c.fresh()
	c.require(v, t, why, subject).name = name
	return v
}

// solve unifies the constraints that are still waiting, oldest first.
func (c *checker) solve() {
	if len(c.waiting()) > 0 {
		c.observer.Solving()
	}
	for len(c.waiting()) > 0 {
		k := c.waiting()[0]
		c.where = k.span
		c.unify(k.left, k.right, nil)
	}
	if !c.keepsConstraints() {
		c.constraints, c.forgotten = c.constraints[:0], c.solved
		c.asked.recycle()
	}
}

// inHand returns the constraint that was taken up last.
func (c *checker) inHand() *constraint { return c.constraints[c.solved-c.forgotten-1] }

// waiting returns the constraints that have not been taken up yet.
func (c *checker) waiting() []*constraint { return c.constraints[c.solved-c.forgotten:] }
