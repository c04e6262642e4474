package move

import (
	"context"
	"errors"
	"fmt"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/replay"
	"backstep/engine/internal/timeline"
)

// An Evaluation is a position in a run.
type Evaluation struct {
	Timeline *timeline.Timeline
	Replays  *replay.Replayer

	// Over is the whole expression that the last move stepped over, if it did. The
	// machine's own focus is then on the last thing that it evaluated, which after a
	// call is in another function. The user wants to see the expression.
	Over  *replay.Site
	Raise *replay.Raise // that is under way or has just been caught
	Frame int           // the selected frame, from 1; 0 for the focus
	// Outside is set where a raise begins in the prelude, while that is shown as the user's
	// call. Unlike Over, it makes no difference to any move.
	Outside bool

	// Last, if it is set, is the node after the program's definitions. The user looks from
	// there at the end of the run, when the machine has let go of every name.
	Last     *machine.Node
	lastSite *replay.Site

	waiting Move // for a line of input
}

// State returns the machine's state. It is valid until the next move.
func (e *Evaluation) State() *machine.State { return e.Timeline.State() }

// Step returns the number of the step.
func (e *Evaluation) Step() int { return e.State().Steps }

// Waiting reports whether the last move has stopped for a line of input.
func (e *Evaluation) Waiting() bool { return e.waiting != nil }

// Ended reports whether the run has got through the whole program.
func (e *Evaluation) Ended() bool {
	s := e.State()
	return s.Mode == machine.Done && s.Raise.Cause == machine.NoCause && !s.Exited
}

// Site returns what the user is looking at: the selected frame, or the focus.
func (e *Evaluation) Site() *replay.Site {
	s := e.State()
	switch {
	case e.Frame > 0:
		f := replay.FrameAt(s, e.Frame)
		if f.Scope() != f.Node.Scope {
			return replay.FrameSite(f.Hole(), s, e.Frame)
		}
		return replay.FrameSite(f.Node, s, e.Frame)
	case e.Outside, s.Mode == machine.Done && e.Raise != nil: // the focus is where the raise began
		return e.Raise.Site
	case e.Ended() && e.lastSite != nil:
		return e.lastSite
	case e.Over != nil:
		return e.Over
	}
	return replay.FocusSite(s)
}

// Make makes a move, and brings all that depends on the position up to date.
func (e *Evaluation) Make(ctx context.Context, m Move) (string, error) {
	from, over, waiting := e.Step(), e.Over, e.waiting
	e.waiting = nil
	note, err := m(ctx)
	if err != nil {
		e.waiting = waiting
		return note, err
	}
	if e.Over == over && e.Step() != from {
		e.Over = nil
	}
	if e.Ended() && e.Last != nil && e.lastSite == nil {
		e.lastSite = e.Replays.LastPhrase(ctx, e.Last)
	}
	e.Frame, e.Raise = 0, e.Replays.Raise(context.WithoutCancel(ctx), e.Raise)
	e.Outside = e.Outside && e.Raise != nil && e.Raise.Origin.Steps == e.Step() && e.State().Focus.InPrelude
	return note, nil
}

// Seek goes to a step.
func (e *Evaluation) Seek(step int) Move {
	var m Move
	m = func(ctx context.Context) (string, error) {
		arrival := e.Timeline.Seek(ctx, max(0, step))
		if step < 0 && arrival == timeline.Arrived {
			arrival = timeline.AtStart
		}
		return e.arrive(arrival, m), nil
	}
	return m
}

// Return goes to a step, and shows it as the end of a site that has been stepped over,
// unless that is nil. The site may have forgotten its environment.
func (e *Evaluation) Return(step int, over *replay.Site) Move {
	return func(ctx context.Context) (string, error) {
		note, err := e.Seek(step)(ctx)
		if e.Step() == step {
			if e.Over = nil; over != nil {
				e.Over = e.Replays.Recall(ctx, *over)
			}
		}
		return note, err
	}
}

// search is the move to the nearest state, one way or the other, that a goal
// stops at. If it finds one, it calls found.
func (e *Evaluation) search(forward bool, goal machine.Goal, found func(context.Context) string) Move {
	var m Move
	m = func(ctx context.Context) (string, error) {
		var arrival timeline.Arrival
		if forward {
			arrival = e.Timeline.Forward(ctx, goal)
		} else {
			from := e.State().Steps
			if arrival = e.Timeline.Backward(ctx, goal); arrival == timeline.AtStart && from > 0 && stopsAtStart(goal, e.State()) {
				arrival = timeline.Found
			}
		}
		if arrival == timeline.Found && found != nil {
			return found(ctx), nil
		}
		return e.arrive(arrival, m), nil
	}
	return m
}

// stopsAtStart asks a goal about step 0, which no step leads to.
func stopsAtStart(goal machine.Goal, s *machine.State) bool {
	return goal.Stops(s) || goal.Watch != nil && goal.Watch(s, machine.Blocked)
}

// Stopped is what a move says when it has been interrupted.
const Stopped = "Stopped."

// arrive words the end of a move, and keeps the move if it has to wait for input.
func (e *Evaluation) arrive(arrival timeline.Arrival, again Move) string {
	switch arrival {
	case timeline.AtStart:
		return "At the start of the run."
	case timeline.AtEnd:
		if limit := e.Timeline.Limit(); limit != nil {
			return "The run has hit a limit. You can still step back."
		}
		return "At the end of the run."
	case timeline.NeedsInput:
		e.waiting = again
		return "The program waits for a line of input: give it with `input TEXT`."
	case timeline.Interrupted:
		return Stopped
	case timeline.Arrived, timeline.Found:
	}
	return ""
}

// Supply gives the program a line of input with its line end, or ends the input if the
// text is empty. Then it goes on with the move that wanted that.
func (e *Evaluation) Supply(text string) Move {
	waiting := e.waiting
	return func(ctx context.Context) (string, error) {
		log := e.Timeline.Log()
		if log.Closed {
			return "", errors.New("the input has already ended")
		}
		log.Give(text)
		e.Timeline.Scout()
		switch {
		case waiting != nil:
			return waiting(ctx)
		case log.Closed:
			return "The input ends there.", nil
		}
		return fmt.Sprintf("That will be line %d of the input.", len(log.Input)), nil
	}
}
