package engine

import (
	"context"
	"errors"
	"fmt"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A Frame is a row of the continuation.
type Frame struct {
	Number int // for `frame N`, from 1 at the top; 0 if it is gone
	Text   string
	Span   syntax.Span
	Fate   Fate
	Rule   string // by which a raise has discarded or caught it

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
func (d *Debugger) shownStack() (*machine.Stack, int) {
	s := d.state()
	if d.raise == nil {
		return &s.Stack, 0
	}
	return &d.raise.origin.Stack, min(s.Steps-d.raise.origin.Steps, d.raise.origin.Stack.Len())
}

// FrameCount returns how many rows the continuation has, and how many of those,
// at the top, a raise has taken off the stack.
func (d *Debugger) FrameCount() (rows, gone int) {
	stack, gone := d.shownStack()
	return stack.Len(), gone
}

// Frames returns some rows of the continuation, innermost first, each text at most
// width characters long.
func (d *Debugger) Frames(first, count, width int) []Frame {
	stack, gone := d.shownStack()
	var frames []Frame
	for i, f := range stack.From(first) {
		if len(frames) >= count {
			break
		}
		frame := Frame{Number: max(0, i-gone+1), Text: d.x.Frame(f, width), Span: frameSpan(f), Handler: f.Catches()}
		switch {
		case d.raise == nil:
			frame.Fresh = i == 0 && d.pushed()
		case i == d.raise.doomed:
			frame.Fate = Catching
		case i < gone:
			frame.Fate, frame.Rule = Discarded, d.x.DiscardRule(f)
		case i < d.raise.doomed:
			frame.Fate = Doomed
		}
		frames = append(frames, frame)
	}
	return frames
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

// pushed reports whether the last step left a new frame on top.
func (d *Debugger) pushed() bool {
	t := d.timeline.Transition()
	return t != nil && (t.Action == machine.Descended || t.Action == machine.Advanced || t.Action == machine.Iterated)
}

// SelectedFrame returns the number and the source of the frame whose environment
// is shown. The number is 0 if that is the focus's own.
func (d *Debugger) SelectedFrame() (int, syntax.Span) {
	if d.view == Types || d.frame == 0 {
		return 0, syntax.Span{}
	}
	return d.frame, frameSpan(frameAt(d.state(), d.frame))
}

func frameAt(s *machine.State, number int) *machine.Frame {
	for _, f := range s.Stack.From(number - 1) {
		return f
	}
	return nil
}

func (d *Debugger) selectFrame(ctx context.Context, number int) (string, error) {
	depth := d.state().Stack.Len()
	if rows, _ := d.FrameCount(); number > depth && number <= rows {
		return "", errors.New("the raise has discarded that frame; `origin` goes back to where it began, with every frame there")
	}
	if number < 0 || number > depth {
		return "", fmt.Errorf("there is no frame %d: 0 is the focus, and the continuation has %d", number, depth)
	}
	d.frame = number
	d.updateWatches(ctx)
	if number == 0 {
		return "Showing the environment of the focus.", nil
	}
	f := frameAt(d.state(), number)
	return fmt.Sprintf("Frame %d, on %s: %s", number, d.x.Line(frameSpan(f)), d.x.Frame(f, 60)), nil
}

// A site is an environment that the user is looking at, and a way to find it
// again in a replay.
type site struct {
	scope *machine.Scope
	env   *machine.Env
	step  int
	find  func(*machine.State) *machine.Env
}

func (d *Debugger) site() site {
	s := d.state()
	switch number := d.frame; {
	case number > 0:
		f := frameAt(s, number)
		return site{f.Scope(), f.Env, s.Steps, func(s *machine.State) *machine.Env { return frameAt(s, number).Env }}
	case s.Mode == machine.Done && d.raise != nil: // the focus is where the raise began
		return d.raise.site
	case d.over != nil:
		return d.over.site()
	}
	return site{s.Focus.Scope, s.Env, s.Steps, focusEnv}
}
