package engine

import (
	"fmt"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/infer"
	"backstep/syntax"
)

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

func describe(x *explain.Explainer, t *machine.Transition, s *machine.State) Position {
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

// Position describes where the debugger is, in its current view.
func (d *Debugger) Position() Position {
	if d.view == Types {
		return typePosition(d.typing)
	}
	s, t := d.run.State(), d.run.Timeline.Transition()
	p := describe(d.x, t, s)
	p.Length, p.Whole = d.run.Timeline.Length()
	if p.Waiting = d.run.Waiting(); d.run.Timeline.Limit() != nil {
		if d.limit == nil {
			d.limit = d.x.WithRecursion(d.run.Timeline.Limit(), s)
		}
		p.Limit = d.limit
	}
	if o := d.run.Over; o != nil && (o.Node != s.Focus || !o.Begins && s.Mode == machine.Returning) {
		p.focusOn(o.Node.Span(), o.Node.Expr, s)
		p.Overview = true
		subject := explain.Code(o.Node.Span().Brief(40))
		if function := o.Node.Parent; function != nil && function.Form == machine.Lambda && function.Name != "" {
			subject = "The body of " + explain.Code(function.Name)
		}
		if p.Raised {
			p.Sentence = fmt.Sprintf("%s has no value: %s.", subject, d.run.Raise.Cause)
		} else {
			p.Value = d.x.Value(&s.Store, s.Value, o.Node, valueRoom)
			p.Sentence = fmt.Sprintf("%s gives %s.", subject, explain.Code(d.x.Value(&s.Store, s.Value, o.Node, 60)))
		}
	}
	if d.run.Outside {
		p.Focus, p.Overview, p.Outside = p.Place, true, true
		p.Sentence = strings.ToUpper(d.run.Raise.Cause[:1]) + d.run.Raise.Cause[1:] + "."
	}
	switch {
	case d.run.Ended():
		if d.run.Last != nil {
			p.Place = d.run.Final().Span() // the whole program may start in another file
		}
		if result := d.run.Result(d.x); result != nil {
			p.Focus, p.Rest = result.Span(), syntax.Span{}
		}
	case s.Steps == d.callStart && s.Focus.Span().Source == d.program.Call():
		p.Rule, p.Sentence = "Start", fmt.Sprintf("The file's definitions are in place, and %s is next.", explain.Code(p.Focus.Brief(60)))
	case s.Mode == machine.Raising:
		p.Sentence += " " + d.x.Fate(s, d.run.Raise.Handler)
	case s.Mode == machine.Done && p.Raised:
		p.Sentence += fmt.Sprintf(" It began on %s: %s.", d.x.Line(d.run.Raise.Place), d.run.Raise.Cause)
		p.focusOn(d.run.Raise.Place, nil, nil)
	}
	return p
}

func typePosition(typing *move.Inference) Position {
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

// Output returns what the program has written up to the position. The caller must
// not change it.
func (d *Debugger) Output() []byte {
	if d.run == nil {
		return nil
	}
	return d.run.Timeline.Log().Output[:d.run.State().Written]
}

// Raises returns steps at which raises are known to begin, ascending. Of very many
// it returns an even sample.
func (d *Debugger) Raises() []int {
	if d.view == Types {
		return nil
	}
	return d.run.Timeline.Log().Raises
}

// A RaiseOrigin is where and why a raise began.
type RaiseOrigin struct {
	Step  int
	Place syntax.Span
	Cause string // a clause in lower case, with code between backticks
}

// RaiseOrigin describes the raise that is under way or has just been caught.
func (d *Debugger) RaiseOrigin() (RaiseOrigin, bool) {
	if d.view == Types || d.run.Raise == nil {
		return RaiseOrigin{}, false
	}
	return RaiseOrigin{d.run.Raise.Origin.Steps, d.run.Raise.Place, d.run.Raise.Cause}, true
}
