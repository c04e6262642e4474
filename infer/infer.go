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

import (
	"slices"
	"sync"

	"backstep/syntax"
)

// A Result holds the types of a well-typed program. Several goroutines may use it at once.
type Result struct {
	Type *Type

	lang     *syntax.Language
	prelude  *prelude // nil in the prelude's own result
	typed    []typedExpr
	bindings []*binding

	// Most callers never look anything up, so these are built on demand.
	indexTypes, indexNames sync.Once
	types                  map[syntax.Expr]*Type
	names                  map[*syntax.Pattern]*binding
}

type typedExpr struct {
	expr syntax.Expr
	typ  *Type
}

func (r *Result) remember(e syntax.Expr, t *Type) {
	if len(r.typed) == cap(r.typed) {
		r.typed = slices.Grow(r.typed, len(r.typed)) // append grows a long slice by only a quarter
	}
	r.typed = append(r.typed, typedExpr{e, t})
}

// Check returns the types of a program, or explains why it has none.
func Check(lang *syntax.Language, e syntax.Expr) (*Result, *syntax.Diagnostic) {
	const bytesPerExpression = 4 // a guess, which saves growing a long list again and again
	c, text := newChecker(lang, preludeOf(lang)), e.At().Span
	c.result.typed = make([]typedExpr, 0, (text.End-text.Start)/bytesPerExpression)
	if refused := c.run(e); refused != nil {
		return nil, c.diagnose(refused)
	}
	return c.result, nil
}

// TypeOf returns the final type of an expression of the program or its prelude,
// or nil for any other.
func (r *Result) TypeOf(e syntax.Expr) *Type {
	if r.prelude != nil && e.At().Span.InPrelude() {
		return r.prelude.result.TypeOf(e)
	}
	r.indexTypes.Do(func() {
		r.types = make(map[syntax.Expr]*Type, len(r.typed))
		for _, entry := range r.typed {
			r.types[entry.expr] = entry.typ
		}
	})
	return r.types[e]
}

// TypeOfName returns the final type of a name that the program or its prelude
// binds, or nil for any other.
func (r *Result) TypeOfName(p *syntax.Pattern) *Type {
	if b := r.bindingOf(p); b != nil {
		return b.typ
	}
	return nil
}

func (r *Result) bindingOf(p *syntax.Pattern) *binding {
	if r.prelude != nil && p.Span.InPrelude() {
		return r.prelude.result.bindingOf(p)
	}
	r.indexNames.Do(func() {
		r.names = make(map[*syntax.Pattern]*binding, len(r.bindings))
		for _, b := range r.bindings {
			r.names[b.pattern] = b
		}
	})
	return r.names[p]
}

// A checker is one run of the algorithm.
type checker struct {
	solver
	lang       *syntax.Language
	program    syntax.Expr
	result     *Result
	explaining bool

	prelude     *prelude
	surrounding *surrounding        // of an expression typed into the debugger
	scope       map[string]*binding // Γ, but for those two
	defining    []*syntax.Let       // the declarations whose values are being typed
	aliases     map[*syntax.Type]*Type
	instance    copier

	constraints []*constraint
	asked       pool[constraint]
	forgotten   int // how many solved constraints have been cut from the front

	rule      syntax.Expr // the expression whose rule is being applied
	depth     int32       // its nesting
	recursion syntax.Recursion
}

func newChecker(lang *syntax.Language, p *prelude) *checker {
	return &checker{
		solver:  newSolver(lang.Typing),
		lang:    lang,
		result:  &Result{lang: lang, prelude: p},
		prelude: p,
		scope:   map[string]*binding{},
		aliases: map[*syntax.Type]*Type{},
		depth:   -1,
	}
}

// run infers the type of a program. It returns why it could not, or nil.
func (c *checker) run(program syntax.Expr) *refusal {
	c.program = program
	if c.prelude.broken != nil {
		return &refusal{diagnostic: c.prelude.broken}
	}
	return attempt(func() {
		c.result.Type = c.infer(program)
		c.rule, c.depth = program, 0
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
