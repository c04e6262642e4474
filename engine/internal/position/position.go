// Package position says where a debugger is: the step, its rule and sentence, and the text
// in focus. Start at Position.
package position

import (
	"fmt"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/infer"
	"backstep/syntax"
)

// A View is one of the two things that a debugger steps through.
type View uint8

// The views.
const (
	Evaluation View = iota
	Types
)

func (v View) String() string { return [...]string{"evaluation", "types"}[v] }

// A Position describes one step of an evaluation or of an inference.
type Position struct {
	View View
	Step int
	// Length is how many steps there are, or if Whole is not set, how many at least.
	Length int
	Whole  bool
	// Mode is eval, return, raise or done; in the Types view, the phase.
	Mode  string
	Depth int

	Rule string
	// Sentence says what the step did, with code between backticks.
	Sentence string
	// Overview is set when the Sentence, Focus and Value are about a whole expression
	// that a move has gone over, and only the Rule is about the last step.
	Overview bool

	Focus syntax.Span // what the step is about
	Rest  syntax.Span // a declaration's scope, which belongs to Focus but would drown it
	Place syntax.Span // Focus, or while that is in the prelude, the nearest of the user's code

	// Value is what Focus has evaluated to, or in the Types view, the type that a
	// rule has just concluded. It is "" if there is none.
	Value string
	// Raised is set from the start of a raise until it is caught.
	Raised bool
	// Outside is set where a raise begins within the library, while the Focus is the user's call.
	Outside bool
	// Waiting is set when a move has stopped for a line of input.
	Waiting bool
	Limit   *syntax.Diagnostic
}

const valueRoom = 200

// OfStep describes the step that has led to a state. For step 0 the transition is nil.
func OfStep(x *explain.Explainer, t *machine.Transition, s *machine.State) Position {
	p := Position{Step: s.Steps, Mode: s.Mode.String(), Depth: s.Stack.Len(), Raised: s.Raise.Cause != machine.NoCause,
		Rule: x.Rule(t, s), Sentence: x.Sentence(t, s)}
	if !p.Raised && s.Mode != machine.Evaluating && (t.Action != machine.Rejected && t.Action != machine.Caught) {
		p.Value = x.Value(&s.Store, s.Value, s.Focus, valueRoom)
	}
	p.focusOn(explain.Focus(t, s), s.Focus.Expr, s)
	return p
}

// focusOn sets the spans. A declaration that has a Value has it as a whole, scope and all.
func (p *Position) focusOn(span syntax.Span, e syntax.Expr, s *machine.State) {
	p.Focus, p.Rest, p.Place = span, syntax.Span{}, span
	if s != nil {
		p.Place = explain.UserSpan(span, s)
	}
	if let, ok := e.(*syntax.Let); ok && p.Value == "" && span == let.Span && span.Contains(let.Decl) {
		p.Focus, p.Rest = span.Source.Span(span.Start, let.Decl.End), span.Source.Span(let.Decl.End, span.End)
	}
}

// OfRun describes where the moves have left a run, but for its Limit. atCall says that
// the user's call begins there, after the file's definitions.
func OfRun(run *move.Evaluation, x *explain.Explainer, atCall bool) Position {
	s, t := run.State(), run.Timeline.Transition()
	p := OfStep(x, t, s)
	p.Length, p.Whole = run.Timeline.Length()
	p.Waiting = run.Waiting()
	if o := run.Over; o != nil && (o.Node != s.Focus || !o.Begins && s.Mode == machine.Returning) {
		p.focusOn(o.Node.Span(), o.Node.Expr, s)
		p.Overview = true
		subject := explain.Code(o.Node.Span().Brief(40))
		if function := o.Node.Parent; function != nil && function.Form == machine.Lambda && function.Name != "" {
			subject = "The body of " + explain.Code(function.Name)
		}
		if p.Raised {
			p.Sentence = fmt.Sprintf("%s has no value: %s.", subject, run.Raise.Cause)
		} else {
			p.Value = x.Value(&s.Store, s.Value, o.Node, valueRoom)
			p.Sentence = fmt.Sprintf("%s gives %s.", subject, explain.Code(x.Value(&s.Store, s.Value, o.Node, 60)))
		}
	}
	if run.Outside {
		p.Focus, p.Overview, p.Outside = p.Place, true, true
		p.Sentence = strings.ToUpper(run.Raise.Cause[:1]) + run.Raise.Cause[1:] + "."
	}
	switch {
	case run.Ended():
		if run.Last != nil {
			p.Place = run.Final().Span() // the whole program may start in another file
		}
		if result := run.Result(x); result != nil {
			p.Focus, p.Rest = result.Span(), syntax.Span{}
		}
	case atCall:
		p.Rule, p.Sentence = "Start", fmt.Sprintf("The file's definitions are in place, and %s is next.", explain.Code(p.Focus.Brief(60)))
	case s.Mode == machine.Raising:
		p.Sentence += " " + x.Fate(s, run.Raise.Handler)
	case s.Mode == machine.Done && p.Raised:
		p.Sentence += fmt.Sprintf(" It began on %s: %s.", x.Line(run.Raise.Place), run.Raise.Cause)
		p.focusOn(run.Raise.Place, nil, nil)
	}
	return p
}

// OfTyping describes a step of an inference.
func OfTyping(typing *move.Inference) Position {
	trace := typing.Trace()
	m := trace.At(typing.Step())
	p := Position{View: Types, Step: typing.Step(), Length: trace.Last(), Whole: true, Mode: m.Phase, Depth: m.Depth,
		Rule: m.Rule, Sentence: m.Sentence}
	if m.Span.Source == nil {
		m.Span = typing.Tree.At().Span
	}
	if p.Value = m.Concluded; m.Kind == infer.Finished {
		p.Value = m.ProgramType
	}
	p.focusOn(m.Span, m.Expr, nil)
	return p
}
