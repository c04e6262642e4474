// Package infer finds the type of a program, records how, and explains why not.
//
// One algorithm serves every language. It walks the tree and applies one typing
// rule at each node (collect.go). A rule gives the node a type, which may hold
// variables, and asks for equations between types: the constraints. These wait
// until a `let` needs their solution in order to generalize (scope.go), or until
// the program ends, and are then solved by unification (unify.go). A language
// with annotations instead solves them as each rule concludes, which amounts to
// checking the rule's premises.
//
// [Check] runs the algorithm for its answer. [Record] runs it with a [Trace]
// attached (trace.go). When constraints clash, both run it once more to find the
// few that are to blame (conflict.go).
package infer

import "backstep/syntax"

// A Probe is the type of an expression typed into the debugger.
type Probe struct {
	Type *Type
	// Assumed is what the expression takes for granted beyond the program's
	// types. It is safe to evaluate only if these names' values have these types.
	Assumed []Assumption
}

func Check(lang *syntax.Language, e syntax.Expr) (*Result, *syntax.Diagnostic) {
	c := newChecker(lang, e, nil)
	if failed := c.run(); failed != nil {
		return nil, explain(c, failed)
	}
	return c.result, nil
}

func (r *Result) CheckIn(scope []*syntax.Pattern, e syntax.Expr) (*Probe, *syntax.Diagnostic) {
	c := newQuery(r, scope, e)
	if failed := c.run(); failed != nil {
		return nil, explain(c, failed)
	}
	return &Probe{Type: c.result.Type, Assumed: c.assumptions()}, nil
}

func (t *Trace) Surroundings(n int) (*Result, []*syntax.Pattern) {
	names := namesAt(t, n)
	var scope []*syntax.Pattern
	for _, b := range names {
		scope = append(scope, b.pattern)
	}
	return resultWith(t.lang, names), scope
}

func Format(lang *syntax.Language, t *Type) string { return formatAll(lang, 0, t)[0] }

func FormatAll(lang *syntax.Language, limit int, all ...*Type) []string {
	return formatAll(lang, limit, all...)
}
