package engine

import (
	"context"
	"errors"
	"fmt"

	"backstep/engine/internal/calls"
	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/engine/internal/timeline"
	"backstep/syntax"
)

// A Hunt is how the search for a wrong call stands.
type Hunt struct {
	// Question is about the call that is asked about, or if the hunt is Over, the culprit.
	calls.Question
	Over bool
	// Place is the branch that the culprit took, or else its body.
	Place    syntax.Span
	Number   int    // of the question, from 1
	Suspects int    // calls that may yet be the culprit
	Sentence string // the question or the finding, with code between backticks
	Here     bool   // the position is the one that the hunt has led to
}

// The answers to a question of a hunt.
const (
	JudgedRight = calls.Right
	JudgedWrong = calls.Wrong
)

// Hunt describes the hunt, if there is one.
func (d *Debugger) Hunt() (Hunt, bool) {
	h := d.inquiry.hunt
	if h == nil {
		return Hunt{}, false
	}
	const room = 120
	found := Hunt{Question: h.Question, Over: h.Over, Number: h.Answers() + 1, Suspects: h.Suspects(),
		Here: d.view == Evaluation && d.run.Step() == d.inquiry.huntStep}
	if !h.Over {
		found.Sentence = h.Question.Claim(room) + ". Is that right?"
		return found, true
	}
	found.Place = d.inquiry.culprit.Span()
	part := fmt.Sprintf("%s, on %s", explain.Code(found.Place.Brief(40)), d.x.Line(found.Place))
	switch {
	case h.Call.IsRoot():
		found.Text = "the top level"
		found.Sentence = "No call was wrong, so the fault is in the program's top level: in what it gives the calls, or makes of them."
	case d.inquiry.culprit.IsBody():
		found.Sentence = fmt.Sprintf("%s, which is wrong though all that it called was right. The fault is in its body, %s.", h.Question.Claim(room), part)
	default:
		found.Sentence = fmt.Sprintf("%s, which is wrong though all that it called was right. It took the branch %s.", h.Question.Claim(room), part)
	}
	if h.Doubts > 0 {
		found.Sentence += " Or else the fault is in a call that you skipped."
	}
	return found, true
}

// huntCommand goes on with the hunt, or if there is none or it is over, begins one.
func huntCommand(ctx context.Context, d *Debugger, arg string) (string, error) {
	switch h := d.inquiry.hunt; {
	case arg == "stop":
		return d.travel(ctx, trip{d.view, func(context.Context) (string, error) {
			d.inquiry.hunt = nil
			return "The hunt is off; `undo` takes it up again.", nil
		}})
	case arg != "":
		return "", errors.New("write `hunt`, or `hunt stop`")
	case h != nil && !h.Over:
		return d.travel(ctx, trip{Evaluation, d.pursue(func(context.Context) *calls.Hunt { return h })})
	}
	return d.huntWithin(ctx, -1)
}

// HuntWithin begins a hunt, given that the call of a row is wrong.
func (d *Debugger) HuntWithin(ctx context.Context, row CallRow) (string, error) {
	if row.Hidden > 0 || row.InLibrary() {
		return d.huntWithin(ctx, -1)
	}
	return d.huntWithin(ctx, row.Number)
}

func (d *Debugger) huntWithin(ctx context.Context, number int) (string, error) {
	return d.travel(ctx, trip{Evaluation, func(ctx context.Context) (string, error) {
		if number < 0 || d.calls.Call(number).End == calls.Unfinished {
			switch note, _ := d.run.Seek(timeline.Forever)(ctx); {
			case d.run.Timeline.Limit() != nil:
				return "The run has hit a limit, so there is no result to judge. `calls` shows what it was doing.", nil
			case d.run.State().Mode != machine.Done:
				return note, nil
			}
		}
		if !d.survey(ctx) {
			return move.Stopped, nil
		}
		return d.pursue(func(ctx context.Context) *calls.Hunt { return d.calls.Hunt(ctx, d.calls.Call(number)) })(ctx)
	}})
}

func answering(v calls.Verdict) action {
	return moving(func(d *Debugger, _ string) (trip, error) {
		h := d.inquiry.hunt
		if h == nil || h.Over {
			return trip{}, errors.New("no question is waiting; `hunt` asks the first")
		}
		return trip{Evaluation, d.pursue(func(ctx context.Context) *calls.Hunt { return h.Answer(ctx, v) })}, nil
	})
}

// pursue is the move to the call that a hunt asks about next, or into the one that it blames.
func (d *Debugger) pursue(next func(context.Context) *calls.Hunt) move.Move {
	return func(ctx context.Context) (string, error) {
		h := next(ctx)
		if h == nil {
			return move.Stopped, nil
		}
		step := h.Call.Start
		switch {
		case h.Call.IsRoot():
			step, _ = d.run.Timeline.Length()
		case h.Over:
			step = d.calls.Branch(ctx, h.Call)
		}
		if note, err := d.run.Return(step, nil)(ctx); d.run.Step() != step {
			return note, err
		}
		d.inquiry.hunt, d.inquiry.huntStep, d.inquiry.culprit = h, step, d.run.State().Focus
		if h.Call.IsRoot() {
			d.inquiry.culprit = d.run.Final()
		}
		return "", nil
	}
}
