package infer

import (
	"cmp"

	"backstep/syntax"
)

// A checker is one run of the algorithm.
type checker struct {
	solver
	lang       *syntax.Language
	program    syntax.Expr
	result     *Result
	observer   observer
	explaining bool // each type has a place: see withPlaces

	prelude     *prelude
	surrounding *surrounding        // of an expression typed into the debugger
	scope       map[string]*binding // Γ, but for those two
	defining    []*syntax.Let       // the declarations whose values are being typed
	aliases     map[*syntax.Type]*Type

	constraints []*constraint
	asked       pool[constraint]
	forgotten   int // how many solved constraints have been cut from the front

	where     syntax.Span // the place to blame for a limit
	rule      syntax.Expr // the expression whose rule is being applied
	depth     int32       // its nesting
	recursion syntax.Recursion
}

// newChecker returns a checker for a program. The observer may be nil.
func newChecker(lang *syntax.Language, program syntax.Expr, o observer) *checker {
	return checkerOver(preludeOf(lang), lang, program, o)
}

func checkerOver(p *prelude, lang *syntax.Language, program syntax.Expr, o observer) *checker {
	return &checker{
		solver:   newSolver(lang.Typing, o),
		lang:     lang,
		program:  program,
		result:   &Result{lang: lang, prelude: p},
		observer: cmp.Or[observer](o, unobserved{}),
		prelude:  p,
		scope:    map[string]*binding{},
		aliases:  map[*syntax.Type]*Type{},
		depth:    -1,
	}
}

// withPlaces returns a checker for the same program that has a variable and a constraint
// for each expression, annotation and name, so that a clash can be followed to its sources.
func (c *checker) withPlaces() *checker {
	again := checkerOver(c.prelude, c.lang, c.program, nil)
	again.explaining = true
	if c.surrounding != nil {
		again.surrounding = newSurrounding(c.surrounding.result, c.surrounding.scope)
	}
	return again
}

// keepsConstraints reports whether anything will ask for a constraint once it is solved.
func (c *checker) keepsConstraints() bool { return c.explaining || c.observer != unobserved{} }

// run infers the type of the program. It returns why it could not, or nil.
func (c *checker) run() failure {
	if c.prelude.broken != nil {
		return c.prelude.broken
	}
	const bytesPerExpression = 4 // a guess, which saves growing a long list again and again
	text := c.program.At().Span
	c.result.typed = make([]typedExpr, 0, (text.End-text.Start)/bytesPerExpression)
	return c.attempt(func() {
		c.result.Type = c.infer(c.program)
		c.rule, c.depth = c.program, 0
		c.solve()
		c.measureAll()
	})
}

// measureAll holds every type to the limit, now that none can grow any more.
func (c *checker) measureAll() {
	c.beginWalk()
	for _, entry := range c.result.typed {
		c.where = entry.expr.At().Span
		c.measure(entry.typ, groundLevel, 0)
	}
}

// applyToUnknowns applies the rule for e to parts whose types are fresh variables, and returns
// those, its conclusion and the constraints left to solve. The parts must be distinct names.
func applyToUnknowns(lang *syntax.Language, e syntax.Expr) (parts []*Type, t *Type, unsolved []*constraint) {
	c := newChecker(lang, e, nil)
	for _, part := range syntax.Children(e) {
		name := &syntax.Pattern{Kind: syntax.NamePattern, Name: part.(*syntax.Var).Name}
		parts = append(parts, c.fresh())
		c.enter([]*binding{c.newBinding(name, parts[len(parts)-1], given)})
	}
	c.rule = e
	t = c.conclude(c.apply(e), e.At().Span)
	return parts, t, c.constraints
}
