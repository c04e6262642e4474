package repair

import (
	"slices"
	"strings"

	"backstep/infer/internal/suspect"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

func excerpt(e syntax.Expr) string { return wording.Excerpt(e.At().Span) }

func plainCall(e syntax.Expr) (*syntax.Apply, bool) {
	call, ok := e.(*syntax.Apply)
	return call, ok && !call.Infix && call.Form == syntax.PlainApply && call.Labels == nil
}

func (o *offerer) call(e *syntax.Apply) {
	const longest = 8
	if e.Labels != nil || len(e.Args) > longest || e.Fn.At().Span.Start > e.Args[0].At().Span.Start {
		return
	}
	args, last := e.Args, e.Args[len(e.Args)-1]
	o.row(args, " ", "argument")
	if o.found == "function" && suspect.Arity(o.Found) > 1 {
		o.offer("argument", 3.5, "add the missing arguments", after(outer(last), " "+slot+" "+slot))
	}
	if len(args) == 1 {
		o.offer("swap", 3, "apply "+excerpt(last)+" to "+excerpt(e.Fn), exchange(e.Fn, code(last)), exchange(last, code(e.Fn)))
		if loss(e.Fn) <= mostLoss && !may(o.wanted) {
			o.offer("drop", 4+loss(e.Fn), "leave out "+excerpt(e.Fn), exchange(e, code(last)))
		}
		if loss(last) <= mostLoss && o.hasSpare() {
			o.offer("drop", 3+loss(last), "leave out "+excerpt(last), exchange(e, code(e.Fn)))
		}
	}
	for i, arg := range args {
		for j := i + 1; j < len(args); j++ {
			all := outer(arg).To(outer(args[j]))
			o.offer("brackets", 1.2, "put brackets around "+wording.Excerpt(all), before(all, "("), after(all, ")"))
			if i == 0 || j == len(args)-1 {
				o.offer("tupled", 1.4, "pass the arguments as one tuple", put(all, "("+strings.Join(codes(args[i:j+1]), ", ")+")"))
			}
		}
		o.splitArgument(e, i)
		// What looks like an argument may be the other operand of an operator that was left out.
		previous := append([]syntax.Expr{e.Fn}, args...)[i]
		for _, op := range o.joiners(args, i) {
			o.offer("join", 3.8, "put "+syntax.Code(strings.TrimSpace(op))+" before "+excerpt(arg), before(e.Span, opening), after(outer(previous), op), after(e.Span, closing))
		}
	}
}

// hasSpare reports whether the suspect could do without an operand. A call that would then wait for it could not.
func (o *offerer) hasSpare() bool {
	call, ok := o.Expr.(*syntax.Apply)
	return !ok || !slices.ContainsFunc(o.Inside, func(s *suspect.Suspect) bool {
		return s.Expr == call.Fn && s.Found != nil && suspect.Arity(s.Found) >= len(call.Args) && o.wanted != "function"
	})
}

// joiners returns the operators that could give the type wanted, and stand before an argument.
func (o *offerer) joiners(args []syntax.Expr, i int) []string {
	ops := map[string][]string{"int": {" *"}, "float": {" *."}, "string": {" ^"}, "list": {" @", " ::"}, "any": {" ^", " @"}}[o.wanted]
	if _, named := args[i].(*syntax.Var); named && i > 0 && i+1 < len(args) && !o.Sound {
		ops = append(ops, ";")
	}
	return ops
}

// splitArgument is for an argument whose brackets take in too much, or too little.
func (o *offerer) splitArgument(e *syntax.Apply, i int) {
	arg := e.Args[i]
	if tuple, ok := arg.(*syntax.Tuple); ok {
		o.offer("curried", 1.4, "pass the arguments one by one", put(outer(arg), spaced(outer(arg), codes(tuple.Items))))
	}
	inner, ok := plainCall(arg)
	if !ok {
		return
	}
	all := append([]string{code(inner.Fn)}, codes(inner.Args)...)
	for kept := 1; kept < len(all); kept++ {
		texts := append([]string{grouped(strings.Join(all[:kept], " "))}, all[kept:]...)
		o.offer("brackets", 1.8, "pass "+excerpt(inner.Args[kept-1])+" to "+excerpt(e.Fn), put(outer(arg), spaced(outer(arg), texts)))
	}
	if i+1 < len(e.Args) {
		next := e.Args[i+1]
		o.offer("brackets", 1.7, "pass "+excerpt(next)+" to "+excerpt(inner.Fn), put(outer(arg).To(outer(next)), "("+inner.Span.Text()+" "+code(next)+")"))
	}
}

// spaced joins the texts that take the place of a span, and keeps them apart from what comes before it.
func spaced(span syntax.Span, texts []string) string {
	if joined := strings.Join(texts, " "); strings.ContainsAny(span.Source.Text[span.Start-1:span.Start], " \t\n") {
		return joined
	}
	return " " + strings.Join(texts, " ")
}

// parameters is for a function whose heading does not match its uses.
func (o *offerer) parameters(e *syntax.Lambda) {
	const longest = 6
	if e.Labels != nil || len(e.Params) > longest || e.Form == syntax.Delayed || e.Params[len(e.Params)-1].Name == syntax.Unnamed {
		return
	}
	texts := func(all []*syntax.Pattern) (texts []string) {
		for _, p := range all {
			texts = append(texts, grouped(p.Span.Text()))
		}
		return texts
	}
	all := e.Params[0].Span.To(e.Params[len(e.Params)-1].Span)
	if len(e.Params) > 1 {
		o.offer("tupled", 2, "take the parameters as one tuple", put(all, "("+strings.Join(texts(e.Params), ", ")+")"))
	}
	for i, p := range e.Params {
		if p.Kind == syntax.TuplePattern {
			o.offer("curried", 2, "take the parameters one by one", put(p.Span, spaced(p.Span, texts(p.Items))))
		}
		for _, q := range e.Params[i+1:] {
			o.offer("swap", 2.8, "swap the parameters "+wording.Excerpt(p.Span)+" and "+wording.Excerpt(q.Span), put(p.Span, q.Span.Text()), put(q.Span, p.Span.Text()))
		}
		if names := p.Names(); len(names) > 0 && !slices.ContainsFunc(names, func(name *syntax.Pattern) bool { return !o.names.IsUnused(name) }) {
			gone := p.Span
			gone.Start = len(strings.TrimRight(gone.Source.Text[:gone.Start], " "))
			o.offer("drop", 5, "leave out the parameter "+wording.Excerpt(p.Span), put(gone, ""))
		}
	}
}
