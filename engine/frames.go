package engine

import (
	"context"
	"errors"
	"fmt"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/engine/internal/replay"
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
func (d *Debugger) FrameCount() (rows, gone int) {
	stack, gone := shownStack(d.run)
	return stack.Len(), gone
}

// Frames returns some rows of the continuation, innermost first, each text at most
// width characters long.
func (d *Debugger) Frames(first, count, width int) []Frame {
	stack, gone := shownStack(d.run)
	var frames []Frame
	for i, f := range stack.From(first) {
		if len(frames) >= count {
			break
		}
		frame := Frame{Number: max(0, i-gone+1), Text: d.x.Frame(&d.run.State().Store, f, width), Span: frameSpan(f), Handler: f.Catches()}
		switch {
		case d.run.Raise == nil:
			frame.Fresh = i == 0 && pushed(d.run.Timeline.Transition())
		case i == d.run.Raise.Doomed:
			frame.Fate = Catching
		case i < gone:
			frame.Fate, frame.Rule = Discarded, d.x.DiscardRule(f)
		case i < d.run.Raise.Doomed:
			frame.Fate = Doomed
		}
		if frame.Handler && frame.Fate != Waiting {
			frame.Verdict = d.verdict(f, i)
		}
		frames = append(frames, frame)
	}
	return frames
}

func (d *Debugger) verdict(f *machine.Frame, distance int) string {
	if d.run.Raise.Declined[distance] {
		return "its `when` is false"
	}
	_, why := d.x.Verdict(&d.run.Raise.Origin, f)
	return why
}

// Exception returns the exception that is travelling or has just been caught, in at most width
// characters. It is "" if there is none.
func (d *Debugger) Exception(width int) string {
	if d.view == Types || d.run.Raise == nil {
		return ""
	}
	return d.x.Exception(&d.run.Raise.Origin, width)
}

func frameSpan(f *machine.Frame) syntax.Span {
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

// SelectedFrame returns the number and the source of the frame whose environment
// is shown. The number is 0 if that is the focus's own.
func (d *Debugger) SelectedFrame() (int, syntax.Span) {
	if d.view == Types || d.run.Frame == 0 {
		return 0, syntax.Span{}
	}
	return d.run.Frame, frameSpan(replay.FrameAt(d.run.State(), d.run.Frame))
}

func selectFrame(ctx context.Context, d *Debugger, arg string) (string, error) {
	n, err := number(arg)
	if err != nil {
		return "", err
	}
	depth := d.run.State().Stack.Len()
	if rows, _ := d.FrameCount(); n > depth && n <= rows {
		return "", errors.New("the raise has discarded that frame; `origin` goes back to where it began, with every frame there")
	}
	if n > depth {
		return "", fmt.Errorf("there is no frame %d: 0 is the focus, and the continuation has %d", n, depth)
	}
	d.run.Frame = n
	d.updateWatches(ctx)
	if n == 0 {
		return "Showing the environment of the focus.", nil
	}
	f := replay.FrameAt(d.run.State(), n)
	return fmt.Sprintf("Frame %d, on %s: %s", n, d.x.Line(frameSpan(f)), d.x.Frame(&d.run.State().Store, f, 60)), nil
}
