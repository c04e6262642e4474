// Package explain puts the machine's states and steps into words. All that it
// writes is one line, safe to show on a terminal, with code between backticks.
package explain

import (
	"fmt"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// An Explainer explains the runs of one program.
type Explainer struct {
	Language *syntax.Language
	Source   *syntax.Source
	Types    *infer.Result
}

// How many characters a sentence gives to a piece of code and to a value.
const (
	codeRoom  = 32
	valueRoom = 28
)

// Code marks text as code.
func Code(text string) string { return syntax.Code(text) }

func code(n *machine.Node) string { return Code(n.Span().Brief(codeRoom)) }

func patternCode(p *machine.Pattern) string { return Code(p.Source.Span.Brief(codeRoom)) }

// A writer is an Explainer at one moment. What a value holds depends on the store.
type writer struct {
	*Explainer
	store *machine.Store
}

// Value describes the value of a node, which may be nil, in so many characters.
func (x *Explainer) Value(store *machine.Store, v machine.Value, of *machine.Node, limit int) string {
	return writer{x, store}.describe(v, of, limit)
}

func (x writer) describe(v machine.Value, of *machine.Node, limit int) string {
	var t *infer.Type
	if kind := v.Kind(); of != nil && kind >= machine.NilKind && kind != machine.ClosureKind {
		t = x.Types.TypeOf(of.Expr)
	}
	return x.store.Describe(x.Language, v, t, limit)
}

func (x writer) value(v machine.Value, of *machine.Node) string {
	return Code(x.describe(v, of, valueRoom))
}

// Line names the line of a span, for use after "on".
func (x *Explainer) Line(span syntax.Span) string {
	line := fmt.Sprintf("line %d", span.Position().Line)
	if span.Source != x.Source {
		line += " of " + syntax.Printable(span.Source.Name)
	}
	return line
}

// Rule names the rule that a step belongs to. The transition is nil at step 0.
func (x *Explainer) Rule(t *machine.Transition, after *machine.State) string {
	switch {
	case t == nil:
		return "Start"
	case t.Action == machine.Finished:
		return "End"
	case t.Action == machine.Closed && after.Focus.Recursive && after.Focus.Parent != nil && x.Language.Rules.DeclaresInOneRule:
		if parent := after.Focus.Parent; parent.Form == machine.Let && parent.Parts[0] == after.Focus {
			return x.Language.Rules.Eval(syntax.Case{Expr: parent.Expr})
		}
	}
	return x.Language.Rules.Eval(t.Case(after))
}

// DiscardRule names the rule by which a raise passes a frame.
func (x *Explainer) DiscardRule(f *machine.Frame) string {
	t := machine.Transition{Action: machine.Unwound, Mode: machine.Raising, Frame: f}
	return x.Language.Rules.Eval(t.Case(nil))
}

// Focus returns the text that a step is about: the node in focus, or the pattern
// or guard that has just failed.
func Focus(t *machine.Transition, after *machine.State) syntax.Span {
	switch {
	case t == nil:
	case t.Action == machine.Began && after.Raise.Pattern != nil:
		if span := after.Raise.Pattern.Source.Span; !span.InPrelude() || after.Focus.InPrelude {
			return span
		}
	case t.Frame != nil && t.Frame.Kind == machine.GuardFrame && t.Action != machine.Accepted:
		return t.Frame.Hole().Span()
	case t.Action == machine.Rejected:
		return t.Frame.Node.Arms[t.Frame.Arm()].Pattern.Source.Span
	}
	return after.Focus.Span()
}

// RaiseNoun is what the language calls a raise.
func (x *Explainer) RaiseNoun() string {
	if x.Language.Spelling.Raises {
		return "raise"
	}
	return "error"
}
