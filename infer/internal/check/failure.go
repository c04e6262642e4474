package check

import (
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Failure is why a program has no type. The checker that returned it stays
// as it stood, so Γ and the constraints can be read from there.
//
//sumtype:decl
type Failure interface{ isFailure() }

type (
	// Unsolvable is a clash in the constraint in hand.
	Unsolvable struct{ Clash *types.Clash }

	// TooLarge is a type, or all the work on types, passing its limit.
	TooLarge struct {
		Span  syntax.Span
		InAll bool
	}

	// UnboundName is a name that is not in Γ.
	UnboundName struct {
		Name   *syntax.Var
		Within string // a module that has it, if one is known
	}

	// Unknown is a path that names nothing.
	Unknown struct {
		What   string // "constructor", "module"
		Path   *syntax.Path
		Known  []string // the names that it might have been
		Within string   // a module that has it, if one is known
	}

	// Refused is a mistake that a rule has put into words itself.
	Refused struct{ Diagnostic *syntax.Diagnostic }

	// UnboundType is a type name that nothing defines.
	UnboundType struct{ Name *syntax.Type }

	// NotAList is an empty list whose annotation is some other type.
	NotAList struct {
		Annotation *syntax.Type
		Type       *types.Type
	}

	// BrokenPrelude is a failure in the language's own prelude.
	BrokenPrelude struct {
		Checker *Checker
		Failure Failure
	}
)

func (*Unsolvable) isFailure()    {}
func (*TooLarge) isFailure()      {}
func (*UnboundName) isFailure()   {}
func (*UnboundType) isFailure()   {}
func (*Unknown) isFailure()       {}
func (*Refused) isFailure()       {}
func (*NotAList) isFailure()      {}
func (*BrokenPrelude) isFailure() {}

// A stop is the panic that unwinds the rules when one of them fails.
type stop struct{ failure Failure }

// Fail stops the rules.
func Fail(f Failure) { panic(stop{f}) }

// Attempt applies some rules, and returns why they or the solver failed, or nil.
func (c *Checker) Attempt(rules func()) (failed Failure) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case stop:
			failed = problem.failure
		default:
			panic(problem)
		}
	}()
	switch f := types.Attempt(rules).(type) {
	case *types.Clash:
		return &Unsolvable{f}
	case *types.Overflow:
		return &TooLarge{c.where, f.InAll}
	}
	return nil
}
