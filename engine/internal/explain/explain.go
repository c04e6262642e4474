// Package explain puts the machine's states and steps into words. All that it
// writes is one line, safe to show on a terminal, with code between backticks.
//
// Start at Sentence, which hands each kind of step to the file for its subject.
package explain

import (
	"cmp"
	"fmt"
	"strings"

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

// code refers to a node: by its text if it has any of its own, and otherwise in words.
func code(n *machine.Node) string {
	span := n.Span()
	switch e := n.Expr.(type) {
	case *syntax.End:
		if n.Form == machine.Export {
			return "the end of the module"
		}
		return "the end of the program"
	case *syntax.Unit:
		if span.Start == span.End {
			return "`()`"
		}
	case *syntax.Var:
		if e.Path != nil {
			return Code(syntax.Shorten(e.Path.String(), codeRoom))
		}
	case *syntax.Let:
		if e.Phrase && e.Form == syntax.ModuleLet {
			return "the module " + Code(e.Pattern.Name)
		} else if e.Phrase {
			span = e.Decl
		}
	case *syntax.LetGroup:
		if e.Phrase {
			span = e.Decl
		}
	case *syntax.Seq:
		if e.Phrase {
			span = e.First.At().Outer
		}
	}
	return Code(span.Brief(codeRoom))
}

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

// A step is a transition and the state that it led to, with the store of that.
type step struct {
	writer
	*machine.Transition
	after *machine.State
	n     *machine.Node // whose rule it belongs to
}

func (x *Explainer) step(t *machine.Transition, after *machine.State) step {
	return step{writer{x, &after.Store}, t, after, t.Subject()}
}

// before writes values as they were before the step.
func (s step) before() writer { return writer{s.Explainer, &s.Store} }

// result writes the value that the step gave.
func (s step) result() string { return s.value(s.after.Value, s.n) }

// next refers to what the step has turned to.
func (s step) next() string { return code(s.after.Focus) }

func sentence(text string) string { return capitalised(text) + "." }

func capitalised(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// listed joins a few items with commas and a last word, and leaves out the rest.
func listed(items []string, last string) string {
	const most = 4
	switch n := len(items); {
	case n > most:
		return strings.Join(items[:most-1], ", ") + fmt.Sprintf(" %s %d more", last, n-most+1)
	case n > 1:
		return strings.Join(items[:n-1], ", ") + " " + last + " " + items[n-1]
	}
	return strings.Join(items, "")
}

// Line names the line of a span, for use after "on".
func (x *Explainer) Line(span syntax.Span) string { return span.LineFrom(x.Source) }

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
	case t.Action == machine.Caught && t.Frame.Node.Handles:
		return t.Frame.Node.Span()
	case isMissingElse(after.Focus):
		return after.Focus.Parent.Span()
	}
	return after.Focus.Span()
}

// RaiseNoun is what the language calls a raise.
func (x *Explainer) RaiseNoun() string {
	switch {
	case x.Language.Evaluation.Exceptions:
		return "exception"
	case x.Language.Spelling.Raises:
		return "raise"
	}
	return "error"
}

// armNoun is what the language calls an arm.
func (x *Explainer) armNoun() string { return cmp.Or(x.Language.Spelling.Arm, "arm") }

// libraryNoun is what the language calls the code that comes with it.
func (x *Explainer) libraryNoun() string {
	if x.Language.Library != nil {
		return "library"
	}
	return "prelude"
}

func isMissingElse(n *machine.Node) bool {
	if n.Parent == nil || n.Parent.Form != machine.If {
		return false
	}
	return n.Parent.Expr.(*syntax.If).OneArmed && n == n.Parent.Last()
}
