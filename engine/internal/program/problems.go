package program

import (
	"fmt"
	"slices"

	"backstep/engine/internal/salvage"
	"backstep/infer"
	"backstep/syntax"
)

// All the errors of a file, and what can be called in spite of them.

// Problems returns all the independent errors of a program: those of syntax, and then those of types,
// with their suspects and fixes. The first call searches for those, so it is for callers that will show them.
func (p *Program) Problems() []*syntax.Diagnostic {
	switch {
	case p.problems != nil:
	case p.unread != nil:
		p.problems = slices.Concat(p.remainder().Errors, p.errorsAmongGaps())
	case p.problem != nil:
		if p.problem.Kind == syntax.TypeError && !p.IsEquations() {
			p.problems = infer.Examine(p.Language, p.Tree).Advise(p.sourceToFix(), p.reparse)
		}
		if len(p.problems) == 0 {
			p.problems = []*syntax.Diagnostic{p.problem}
		}
	}
	return p.problems
}

// Warnings returns those about a well-typed program, after one for each error that its call has left out.
func (p *Program) Warnings() (warnings []*syntax.Diagnostic) {
	if p.Types == nil {
		return nil
	}
	if p.call != nil {
		for _, e := range p.call.leftOut {
			warnings = append(warnings, &syntax.Diagnostic{Kind: syntax.Warning, Span: e.Span,
				Message: "this is left out, with all that needs it: " + e.Message})
		}
	}
	return append(warnings, p.Types.Warnings()...)
}

func kindOf(e *syntax.Diagnostic) string {
	switch e.Kind {
	case syntax.SyntaxError:
		return "a syntax error"
	case syntax.TypeError:
		return "a type error"
	case syntax.RunError, syntax.LimitError, syntax.UnsupportedError, syntax.Warning:
	}
	return "an error"
}

// remainder returns what can be read of a file with a syntax error. For any other it is empty.
func (p *Program) remainder() salvage.Remainder {
	if p.unread == nil {
		return salvage.Remainder{}
	}
	if p.left == nil {
		p.left = new(salvage.Read(p.Language, p.Source, p.unread))
	}
	return *p.left
}

// readable returns a file that parses. Of one that does not it returns the remainder,
// with stand-ins for the definitions that are missing. That must never be run.
func (p *Program) readable() *Program {
	left := p.remainder()
	if left.Tree == nil {
		return p
	}
	read := &Program{Language: p.Language, Source: left.Source, Tree: left.Tree}
	kept, last := read.definitions(), left.Tree
	if p.Language.Phrases {
		end := left.Source.Span(len(left.Source.Text), len(left.Source.Text))
		last = &syntax.End{Node: syntax.Node{Span: end, Outer: end}}
	} else if len(kept) > 0 {
		last = Rest(kept[len(kept)-1])
	}
	var all []syntax.Expr
	gaps := left.Gaps
	standIn := func(gap salvage.Gap) {
		for _, let := range gap.StandIns(p.Language) {
			all = append(all, let)
		}
	}
	for _, e := range kept {
		own, whole := ownSpan(e), true
		for ; len(gaps) > 0 && own.Source == left.Source && gaps[0].Span.Start < own.End; gaps = gaps[1:] {
			if whole = gaps[0].Span.Start < own.Start; whole {
				standIn(gaps[0])
			}
		}
		if whole {
			all = append(all, e)
		} else {
			standIn(salvage.Gap{Span: own})
		}
	}
	for _, gap := range gaps {
		standIn(gap)
	}
	read.Tree = chain(all, last)
	return read
}

// errorsAmongGaps returns the type errors in the remainder of a file, unless its syntax errors may have caused them.
func (p *Program) errorsAmongGaps() []*syntax.Diagnostic {
	left := p.remainder()
	if left.Tree == nil || slices.ContainsFunc(left.Gaps, func(g salvage.Gap) bool { return g.Doubtful }) {
		return nil
	}
	// Fixes tell which suspect is likeliest, but none is offered, since none can be checked against the whole file.
	budget := 1 << 18 // bytes, each of which is parsed several times
	errors := infer.Examine(p.Language, p.readable().Tree).Advise(left.Source, func(edited *syntax.Source) syntax.Expr {
		if budget -= len(edited.Text); budget < 0 {
			return nil
		}
		edited.Path = p.Source.Path
		return parse(p.Language, edited, nil).readable().Tree
	})
	for _, e := range errors {
		e.Fixes = nil
	}
	return slices.DeleteFunc(errors, func(e *syntax.Diagnostic) bool {
		return slices.ContainsFunc(left.Gaps, func(g salvage.Gap) bool { return g.Touches(e) })
	})
}

// keepSound takes out of a program with a call the definitions that cannot run, unless the call needs one.
func (p *Program) keepSound() *syntax.Diagnostic {
	var kept []syntax.Expr
	for e := p.Tree; e != p.call.expr; e = Rest(e) {
		kept = append(kept, e)
	}
	survey, file := infer.Examine(p.Language, p.Tree), p.call.file
	if o := survey.Obstacle(len(kept)); o != nil {
		return p.blockedBy(o)
	}
	sound := map[syntax.Expr]bool{}
	for _, e := range survey.Sound() {
		sound[e] = true
	}
	p.Tree = chain(slices.DeleteFunc(kept, func(e syntax.Expr) bool { return !sound[e] }), p.call.expr)
	if p.call.leftOut = file.remainder().Errors; file.unread == nil {
		p.call.leftOut = survey.Errors()
	}
	return nil
}

// blockedBy says which broken definition a call needs, and where its error is.
func (p *Program) blockedBy(o *infer.Obstacle) *syntax.Diagnostic {
	cause := o.Error
	for _, gap := range p.call.file.remainder().Gaps {
		if cause == nil && o.Text.Source == gap.Span.Source && o.Text.Start < gap.Span.End && gap.Span.Start < o.Text.End {
			cause = gap.Error
		}
	}
	if cause == nil {
		cause = &syntax.Diagnostic{Kind: syntax.TypeError, Span: o.Text, Message: "it does not check"}
	}
	named := func(name string) string {
		if name == "" {
			return "a module that is opened"
		}
		return syntax.Code(name)
	}
	message := "the call needs " + named(o.Names[0])
	if len(o.Names) > 1 {
		message += ", and so " + named(o.Names[len(o.Names)-1])
	}
	blocked := *cause
	blocked.Message = fmt.Sprintf("%s, which has %s on %s: %s", message, kindOf(cause), LineIn(cause.Span, p.Source), cause.Message)
	return &blocked
}

// LineIn names the line of a span, and its file if that is not the program's.
func LineIn(span syntax.Span, program *syntax.Source) string {
	if span.Source != nil && span.Source.Name == program.Name {
		program = span.Source // it may be a twin
	}
	return span.LineFrom(program)
}

// StillCalling returns a new version of a file with the call that the old one had. If that now needs a
// broken definition, the whole is ill-typed: so the error is shown, and the call outlasts it.
func StillCalling(p *Program, text string) *Program {
	calling, _ := p.Calling(text)
	if calling.Tree != nil {
		return calling
	}
	if whole, problem := p.grafted(syntax.NewSource("<call>", text)); problem == nil && p.Tree != nil {
		_ = whole.check()
		return whole
	}
	return p
}
