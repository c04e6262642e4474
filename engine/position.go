package engine

import (
	"context"
	"sync"

	"backstep/engine/internal/frames"
	"backstep/engine/internal/inspect"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/position"
	"backstep/engine/internal/quiz"
	"backstep/engine/internal/replay"
	"backstep/syntax"
)

// What a Debugger shows of its position. Its parts work that out.

// Position describes where the debugger is, in its current view.
func (d *Debugger) Position() Position {
	if d.view == Types {
		return position.OfTyping(d.typing)
	}
	s := d.run.State()
	p := position.OfRun(d.run, d.x, s.Steps == d.callStart && s.Focus.Span().Source == d.program.Call())
	if limit := d.run.Timeline.Limit(); limit != nil {
		if d.limit == nil {
			d.limit = d.x.WithRecursion(limit, s)
		}
		p.Limit = d.limit
	}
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

// Environment returns the environment of the focus, or of the selected frame.
func (d *Debugger) Environment() *Outline { return d.inspector.Outline(d.scene()) }

func (d *Debugger) scene() inspect.Scene {
	store := sync.OnceValue(d.Store)
	return d.run.Scene(func(v machine.Value) bool { return store().Wrote(v) })
}

// Store returns what the environment of the focus, or of the selected frame, reaches.
func (d *Debugger) Store() *Store {
	at := d.run.Site()
	return d.surveyor.Survey(d.program.Language, d.run.State(), d.run.Timeline.Transition(), at.Node.Scope, at.Env)
}

// Breakpoints returns the breakpoints, oldest first.
func (d *Debugger) Breakpoints() []*Breakpoint { return d.breakpoints.List() }

// Watches returns the watches, with their values at the position.
func (d *Debugger) Watches() []Watch { return d.watches }

func (d *Debugger) stack() frames.List { return frames.List{Run: d.run, Words: d.x} }

// FrameCount returns how many rows the continuation has, and how many of those,
// at the top, a raise has taken off the stack.
func (d *Debugger) FrameCount() (rows, gone int) { return d.stack().FrameCount() }

// Frames returns some rows of the continuation, innermost first, each text at most
// width characters long.
func (d *Debugger) Frames(first, count, width int) []Frame {
	return d.stack().Frames(first, count, width)
}

// FoldedStack returns the continuation, folded. It is valid until the next command.
func (d *Debugger) FoldedStack() *FoldedStack { return d.stack().Folded() }

// SelectedFrame returns the number and the source of the frame whose environment
// is shown. The number is 0 if that is the focus's own.
func (d *Debugger) SelectedFrame() (int, syntax.Span) {
	if d.view == Types || d.run.Frame == 0 {
		return 0, syntax.Span{}
	}
	return d.run.Frame, frames.Span(replay.FrameAt(d.run.State(), d.run.Frame))
}

// Exception returns the exception that is travelling or has just been caught, in at most width
// characters. It is "" if there is none.
func (d *Debugger) Exception(width int) string {
	if d.view == Types || d.run.Raise == nil {
		return ""
	}
	return d.x.Exception(&d.run.Raise.Origin, width)
}

func (d *Debugger) quiz() quiz.Quiz {
	return quiz.Quiz{View: d.view, Position: d.Position, Run: d.run, Typing: d.typing, Queries: d.queries, Words: d.x}
}

// Questions returns what is worth asking about the step that led to the position, in order.
// They are valid until the next command.
func (d *Debugger) Questions() []Question { return d.quiz().Questions() }

// Predictable reports whether the position has just found a value, a raise or a
// type that is worth asking a class for: one that is not written in the source.
func (d *Debugger) Predictable() bool { return d.quiz().Predictable() }

// Guess reports whether text is the position's value, type or raise, however it is spelt.
func (d *Debugger) Guess(ctx context.Context, text string) bool { return d.quiz().Guess(ctx, text) }

// SameAnswer reports whether two answers differ only in spaces, capitals, and how they write an arrow.
func SameAnswer(a, b string) bool { return quiz.SameAnswer(a, b) }
