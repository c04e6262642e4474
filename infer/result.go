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

// resultWith returns a result that knows only the types of some names, which is enough for a query.
func resultWith(lang *syntax.Language, names []*binding) *Result {
	return &Result{lang: lang, prelude: preludeOf(lang), bindings: names}
}
