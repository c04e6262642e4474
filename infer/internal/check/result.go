package check

import (
	"slices"
	"sync"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Result holds the types of a well-typed program. Several goroutines may use it at once.
type Result struct {
	Type       *types.Type
	Resolution syntax.Resolution

	// Library returns the result for a module of the language's library, or nil. It may be nil.
	Library func(*syntax.Source) *Result

	lang     *syntax.Language
	prelude  *prelude // nil in the prelude's own result
	typed    []typedExpr
	Bindings []*Binding

	// Most callers never look anything up, so these are built on demand.
	indexTypes, indexNames sync.Once
	types                  map[syntax.Expr]*types.Type
	names                  map[*syntax.Pattern]*Binding
}

type typedExpr struct {
	expr syntax.Expr
	typ  *types.Type
}

// Remember notes the type of an expression.
func (r *Result) Remember(e syntax.Expr, t *types.Type) {
	if len(r.typed) == cap(r.typed) {
		r.typed = slices.Grow(r.typed, len(r.typed)) // append grows a long slice by only a quarter
	}
	r.typed = append(r.typed, typedExpr{e, t})
}

// TypeOf returns the final type of an expression of the program or its prelude,
// or nil for any other.
func (r *Result) TypeOf(e syntax.Expr) *types.Type {
	if other := r.elsewhere(e.At().Span); other != nil {
		return other.TypeOf(e)
	}
	r.indexTypes.Do(func() {
		r.types = make(map[syntax.Expr]*types.Type, len(r.typed))
		for _, entry := range r.typed {
			r.types[entry.expr] = entry.typ
		}
	})
	return r.types[e]
}

// TypeOfName returns the final type of a name that the program or its prelude
// binds, or nil for any other.
func (r *Result) TypeOfName(p *syntax.Pattern) *types.Type {
	if b := r.BindingOf(p); b != nil {
		return b.Type
	}
	return nil
}

// elsewhere returns the result that has the types at a place, unless it is r.
func (r *Result) elsewhere(at syntax.Span) *Result {
	switch {
	case !at.InPrelude():
	case r.Library != nil:
		return r.Library(at.Source)
	case r.prelude != nil && r.lang.Prelude != nil:
		return r.prelude.result
	}
	return nil
}

// BindingOf returns the last binding of a name pattern, or nil.
func (r *Result) BindingOf(p *syntax.Pattern) *Binding {
	if other := r.elsewhere(p.Span); other != nil {
		return other.BindingOf(p)
	}
	r.indexNames.Do(func() {
		r.names = make(map[*syntax.Pattern]*Binding, len(r.Bindings))
		for _, b := range r.Bindings {
			r.names[b.Pattern] = b
		}
	})
	return r.names[p]
}

// ResultWith returns a result that knows only the types of some names, which is enough for a query.
func ResultWith(lang *syntax.Language, names []*Binding) *Result {
	return &Result{lang: lang, prelude: preludeOf(lang), Bindings: names}
}
