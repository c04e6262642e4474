package infer

import "backstep/syntax"

// A failure is why a program has no type. The checker that returned it stays
// as it stood, so Γ and the constraints can be read from there.
//
//sumtype:decl
type failure interface{ isFailure() }

type (
	// unsolvable is a clash in the constraint in hand.
	unsolvable struct{ clash *clash }

	// tooLarge is a type, or all the work on types, passing its limit.
	tooLarge struct {
		span  syntax.Span
		inAll bool
	}

	// unboundName is a name that is not in Γ.
	unboundName struct{ name *syntax.Var }

	// unboundType is a type name that nothing defines.
	unboundType struct{ name *syntax.Type }

	// notAList is an empty list whose annotation is some other type.
	notAList struct {
		annotation *syntax.Type
		typ        *Type
	}

	// brokenPrelude is a failure in the language's own prelude.
	brokenPrelude struct {
		checker *checker
		failure failure
	}
)

func (*unsolvable) isFailure()    {}
func (*tooLarge) isFailure()      {}
func (*unboundName) isFailure()   {}
func (*unboundType) isFailure()   {}
func (*notAList) isFailure()      {}
func (*brokenPrelude) isFailure() {}

// A stop is the panic that unwinds the rules when one of them fails.
type stop struct{ failure failure }

func fail(f failure) { panic(stop{f}) }

// attempt applies some rules, and returns why they or the solver failed, or nil.
func (c *checker) attempt(rules func()) (failed failure) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case stop:
			failed = problem.failure
		default:
			panic(problem)
		}
	}()
	switch f := attempt(rules).(type) {
	case *clash:
		return &unsolvable{f}
	case *overflow:
		return &tooLarge{c.where, f.inAll}
	}
	return nil
}
