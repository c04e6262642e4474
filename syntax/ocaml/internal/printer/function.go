package printer

import (
	"slices"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// A head is a function taken apart as it is written.
type head struct {
	*syntax.Lambda
	named    []*syntax.Pattern      // the parameters, but for the one that `function` takes
	defaults map[string]*syntax.Let // by the name of the parameter
	body     syntax.Expr            // after the defaults
	cases    *syntax.Match          // the body, if it is written `function`
}

func headOf(e *syntax.Lambda) head {
	h := head{Lambda: e, named: e.Params, body: e.Body}
	for {
		name := defaulted(h.body)
		if name == "" || e.Labels == nil || !slices.ContainsFunc(e.Params, func(p *syntax.Pattern) bool { return p.Name == name }) {
			break
		}
		if h.defaults == nil {
			h.defaults = map[string]*syntax.Let{}
		}
		h.defaults[name] = h.body.(*syntax.Let)
		h.body = h.defaults[name].Body
	}
	last := len(e.Params) - 1
	if cases, ok := h.body.(*syntax.Match); ok && cases.Form == syntax.FunctionMatch && last >= 0 && e.Params[last].Name == syntax.Unnamed {
		h.named, h.cases = e.Params[:last], cases
	}
	return h
}

// defaulted returns the parameter whose default e supplies, or "".
func defaulted(e syntax.Expr) string {
	if let, ok := e.(*syntax.Let); ok && let.Form == syntax.DefaultLet {
		if choice, ok := let.Value.(*syntax.Match); ok && len(choice.Arms) == 2 {
			if v, ok := choice.Scrutinee.(*syntax.Var); ok {
				return v.Name
			}
		}
	}
	return ""
}

func lambdaShape(e *syntax.Lambda) (level int, takes func(follower) bool) {
	switch {
	case e.Form == syntax.Delayed:
		return shapeOf(e.Body)
	case e.Self == nil && headOf(e).cases != nil:
		return lexer.SignLevel, takesEverything
	}
	return lexer.SignLevel, takesSequence
}

func (p *printer) lambda(e *syntax.Lambda, at place) {
	switch {
	case e.Form == syntax.Delayed:
		p.expr(e.Body, at)
	case e.Self != nil: // it can only be written with its declaration
		p.text("let rec ")
		p.recursiveBinding(e)
		p.text(" in ", valueName(e.Self.Bare().Name))
	default:
		p.anonymous(e, at)
	}
}

// anonymous writes a function without its name for itself.
func (p *printer) anonymous(e *syntax.Lambda, at place) {
	h := headOf(e)
	if len(h.named) > 0 {
		if e.Form == syntax.Functor {
			p.text("functor")
		} else {
			p.text("fun")
		}
		p.parameters(h, appliedLevel)
		p.text(" -> ")
	}
	p.body(h, at)
}

func (p *printer) body(h head, at place) {
	if h.cases == nil {
		p.expr(h.body, place{lexer.SequenceLevel, at.next})
		return
	}
	start := p.out.Len()
	p.symbol("function", h.cases.Scrutinee)
	p.text(" ")
	p.arms(h.cases, at)
	p.mark(h.cases, start)
}

// parameters writes a space before each, and then any type of the result, at some level.
func (p *printer) parameters(h head, resultLevel int) {
	for i, param := range h.named {
		p.text(" ")
		if label := labelAt(h.Labels, i); label.Name == "" {
			p.pattern(param, simpleLevel)
		} else {
			p.labelled(label, param, h.defaults[param.Name])
		}
	}
	if h.Result != nil {
		p.text(" : ")
		p.typeAt(h.Result, resultLevel)
	}
}

func (p *printer) labelled(label syntax.ArgumentLabel, param *syntax.Pattern, fallback *syntax.Let) {
	if fallback != nil {
		param = fallback.Pattern
	}
	inner := param
	if param.Kind == syntax.TypedPattern {
		inner = param.Items[0]
	}
	if p.text(labelMark(label)); inner.Kind != syntax.NamePattern || inner.Name != label.Name {
		p.text(label.Name, ":")
	}
	if fallback == nil {
		plain := param.Kind == syntax.TypedPattern || param.Kind == syntax.WildcardPattern || param.Kind == syntax.NamePattern && param.Fixity == nil
		p.bracketed(label.Optional && !plain, func() { p.pattern(param, simpleLevel) })
		return
	}
	start, choice := p.out.Len(), fallback.Value.(*syntax.Match)
	p.text("(")
	if p.pattern(inner, aliasLevel); inner != param {
		p.text(" : ")
		p.typeAt(param.Type, arrowLevel)
	}
	p.between(" = ", choice.Arms[1].Body, ")")
	for _, e := range []syntax.Expr{fallback, choice, choice.Scrutinee, choice.Arms[0].Body} {
		p.mark(e, start)
	}
}

// binding writes `p = e`, or `f x = e` for a function that was declared so.
func (p *printer) binding(pattern *syntax.Pattern, value syntax.Expr) {
	if function, ok := value.(*syntax.Lambda); ok && function.Self == nil && declares(pattern, function) {
		p.declaration(pattern, function)
		return
	}
	p.bound(pattern)
	p.expr(value, free)
}

func (p *printer) recursiveBinding(e *syntax.Lambda) {
	if declares(e.Self, e) {
		p.declaration(e.Self, e)
		return
	}
	p.bound(e.Self)
	start := p.out.Len()
	p.anonymous(e, free)
	p.mark(e, start)
}

func declares(name *syntax.Pattern, e *syntax.Lambda) bool {
	return e.Form == syntax.Declared && name.Kind == syntax.NamePattern && len(headOf(e).named) > 0
}

// bound writes the left of a binding, with its `=`.
func (p *printer) bound(pattern *syntax.Pattern) {
	if pattern.Kind == syntax.TypedPattern && pattern.Items[0].Kind == syntax.NamePattern {
		p.text(valueName(pattern.Items[0].Name), " : ")
		p.typeAt(pattern.Type, arrowLevel)
	} else {
		p.pattern(pattern, aliasLevel)
	}
	p.text(" = ")
}

func (p *printer) declaration(name *syntax.Pattern, e *syntax.Lambda) {
	start, h := p.out.Len(), headOf(e)
	p.text(valueName(name.Name))
	p.parameters(h, arrowLevel)
	p.text(" = ")
	p.body(h, free)
	p.mark(e, start)
}
