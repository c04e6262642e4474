// Package check is the typing rules. Start at collect.go.
//
// One algorithm serves every language. It walks the tree and applies one rule at
// each node. A rule gives the node a type, which may hold variables, and asks for
// equations between types: the constraints. These wait until a `let` needs their
// solution in order to generalize, or until the program ends, and are then solved
// by unification. A language with annotations instead solves them as each rule
// concludes, which amounts to checking the rule's premises.
//
// A language with declared types has other [Rules], which run on the same checker.
//
// Nothing here makes text. A checker tells an [Observer] what it does, and ends
// with a [Result] or a [Failure].
package check

import (
	"cmp"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Checker is one run of the algorithm.
type Checker struct {
	types.Solver
	Lang       *syntax.Language
	Program    syntax.Expr
	Result     *Result
	Rules      Rules       // nil for those of collect.go
	Home       *types.Home // the module that it is in
	Observer   Observer
	Script     func(*Checker) // if set, Run calls it in place of typing the program: see toplevel.go
	explaining bool           // each type has a place: see WithPlaces

	prelude     *prelude
	surrounding *surrounding        // of an expression typed into the debugger
	scope       map[string]*Binding // Γ, but for those two
	Defining    []*syntax.Let       // the declarations whose values are being typed
	aliases     map[*syntax.Type]*types.Type

	Places      []int32 // the numbers of the variables that only explaining makes, in order
	Constraints []*Constraint
	asked       types.Pool[Constraint]
	forgotten   int // how many solved constraints have been cut from the front

	where     syntax.Span // the place to blame for a limit
	Rule      syntax.Expr // the expression whose rule is being applied
	Depth     int32       // its nesting
	recursion syntax.Recursion
}

// Rules are typing rules that take the place of those in collect.go, and keep a scope of their own.
type Rules interface {
	Infer() *types.Type          // types the checker's program
	Again(c *Checker)            // gives the same rules to another checker
	Names() []string             // the values in scope
	Lookup(name string) *Binding // one of those, or nil
}

// New returns a checker for a program. The observer may be nil.
func New(lang *syntax.Language, program syntax.Expr, o Observer) *Checker {
	return checkerOver(preludeOf(lang), lang, program, o)
}

func checkerOver(p *prelude, lang *syntax.Language, program syntax.Expr, o Observer) *Checker {
	return &Checker{
		Solver:   types.NewSolver(lang.Typing, o),
		Lang:     lang,
		Program:  program,
		Result:   &Result{lang: lang, prelude: p},
		Observer: cmp.Or[Observer](o, unobserved{}),
		prelude:  p,
		scope:    map[string]*Binding{},
		aliases:  map[*syntax.Type]*types.Type{},
		Depth:    -1,
	}
}

// WithPlaces returns a checker for the same program that has a variable and a constraint
// for each expression, annotation and name, so that a clash can be followed to its sources.
func (c *Checker) WithPlaces() *Checker {
	again := checkerOver(c.prelude, c.Lang, c.Program, nil)
	again.explaining, again.Script = true, c.Script
	if c.surrounding != nil {
		again.surrounding = newSurrounding(c.surrounding.result, c.surrounding.scope)
	}
	if c.Rules != nil {
		c.Rules.Again(again)
	}
	return again
}

// Explaining reports whether the checker was made by WithPlaces.
func (c *Checker) Explaining() bool { return c.explaining }

// keepsConstraints reports whether anything will ask for a constraint once it is solved.
func (c *Checker) keepsConstraints() bool { return c.explaining || c.Observer != unobserved{} }

// Run infers the type of the program. It returns why it could not, or nil.
func (c *Checker) Run() Failure {
	if c.prelude.broken != nil {
		return c.prelude.broken
	}
	c.Result.typed = make([]typedExpr, 0, c.Expressions())
	return c.Attempt(func() {
		switch {
		case c.Script != nil:
			c.Script(c)
		case c.Rules != nil:
			c.Result.Type = c.Rules.Infer()
		default:
			c.Result.Type = c.infer(c.Program)
		}
		c.Rule, c.Depth = c.Program, 0
		c.Solve()
		c.measureAll()
	})
}

// Expressions guesses how many the program has, which saves growing a long list again and again.
func (c *Checker) Expressions() int {
	const bytesPerExpression = 4
	text := c.Program.At().Span
	return (text.End - text.Start) / bytesPerExpression
}

// measureAll holds every type to the limit, now that none can grow any more.
func (c *Checker) measureAll() {
	c.BeginWalk()
	for _, entry := range c.Result.typed {
		c.where = entry.expr.At().Span
		c.Measure(entry.typ, types.GroundLevel, 0)
	}
}

// ApplyToUnknowns applies the rule for e to parts whose types are fresh variables, and returns
// those, its conclusion and the constraints left to solve. The parts must be distinct names.
func ApplyToUnknowns(lang *syntax.Language, e syntax.Expr) (parts []*types.Type, t *types.Type, unsolved []*Constraint) {
	c := New(lang, e, nil)
	for _, part := range syntax.Children(e) {
		name := &syntax.Pattern{Kind: syntax.NamePattern, Name: part.(*syntax.Var).Name}
		parts = append(parts, c.Fresh())
		c.Enter([]*Binding{c.NewBinding(name, parts[len(parts)-1], Given)})
	}
	c.Rule = e
	t = c.conclude(c.apply(e), e.At().Span)
	return parts, t, c.Constraints
}
