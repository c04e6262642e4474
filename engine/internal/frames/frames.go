// Package frames lists the continuation as rows, with what a raise does to each.
// Start at List.Frames. folded.go makes one row of each call into the library.
package frames

import (
	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/syntax"
)

// A Frame is a row of the continuation.
type Frame struct {
	Number int // for `frame N`, from 1 at the top; 0 if it is gone
	Text   string
	Span   syntax.Span
	Fate   Fate
	Rule   string // by which a raise has discarded or caught it

	// Verdict says why a handler that the raise comes to catches it or lets it pass, with
	// code between backticks. It is "" where a handler catches every raise.
	Verdict string

	Folded int // how many frames of the library it stands for, in a FoldedStack

	Handler bool // it catches raises
	Fresh   bool // the last step pushed it or changed it
}

// A Fate is what a raise does to a frame.
type Fate uint8

// The fates.
const (
	Waiting   Fate = iota // nothing
	Discarded             // it is gone
	Doomed                // it will go
	Catching              // it will catch the raise, or just has
)

// A List is the continuation at a position.
type List struct {
	Run   *move.Evaluation
	Words *explain.Explainer
}

// shownStack returns the stack to list, and how many of its frames are gone. While
// a raise travels, that is the stack it began with.
func shownStack(run *move.Evaluation) (*machine.Stack, int) {
	s := run.State()
	if run.Raise == nil {
		return &s.Stack, 0
	}
	if origin := &run.Raise.Origin; origin.Raise.Carries() { // a frame that catches stays, to try its cases
		return &origin.Stack, origin.Stack.Len() - s.Stack.Len()
	}
	return &run.Raise.Origin.Stack, min(s.Steps-run.Raise.Origin.Steps, run.Raise.Origin.Stack.Len())
}

// FrameCount returns how many rows the continuation has, and how many of those,
// at the top, a raise has taken off the stack.
func (l List) FrameCount() (rows, gone int) {
	stack, gone := shownStack(l.Run)
	return stack.Len(), gone
}

// Frames returns some rows of the continuation, innermost first, each text at most
// width characters long.
func (l List) Frames(first, count, width int) []Frame {
	stack, gone := shownStack(l.Run)
	var frames []Frame
	for i, f := range stack.From(first) {
		if len(frames) >= count {
			break
		}
		frame := Frame{Number: max(0, i-gone+1), Text: l.Words.Frame(&l.Run.State().Store, f, width), Span: Span(f), Handler: f.Catches()}
		switch {
		case l.Run.Raise == nil:
			frame.Fresh = i == 0 && pushed(l.Run.Timeline.Transition())
		case i == l.Run.Raise.Doomed:
			frame.Fate = Catching
		case i < gone:
			frame.Fate, frame.Rule = Discarded, l.Words.DiscardRule(f)
		case i < l.Run.Raise.Doomed:
			frame.Fate = Doomed
		}
		if frame.Handler && frame.Fate != Waiting {
			frame.Verdict = l.verdict(f, i)
		}
		frames = append(frames, frame)
	}
	return frames
}

func (l List) verdict(f *machine.Frame, distance int) string {
	if l.Run.Raise.Declined[distance] {
		return "its `when` is false"
	}
	_, why := l.Words.Verdict(&l.Run.Raise.Origin, f)
	return why
}

// Span returns the text that a frame stands for.
func Span(f *machine.Frame) syntax.Span {
	if let, ok := f.Node.Expr.(*syntax.Let); ok {
		return let.Decl
	}
	if f.Kind == machine.GuardFrame {
		return f.Hole().Span()
	}
	return f.Node.Span()
}

// pushed reports whether a step left a new frame on top.
func pushed(t *machine.Transition) bool {
	return t != nil && (t.Action == machine.Descended || t.Action == machine.Advanced || t.Action == machine.Iterated)
}
