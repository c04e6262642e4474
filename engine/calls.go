package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"backstep/engine/internal/calls"
	"backstep/engine/internal/explain"
	"backstep/engine/internal/program"
	"backstep/engine/internal/replay"
	"backstep/engine/internal/runner"
	"backstep/engine/internal/timeline"
)

// A CallRow is a line of the call tree: a call, or a count of calls that are left out.
type CallRow = calls.Line

// How a call can end.
const (
	CallUnfinished = calls.Unknown
	CallReturns    = calls.Returns
	CallRaises     = calls.Raises
	CallExits      = calls.Exits
)

// A CallTree is the rows of the call tree that are worth showing at the position.
type CallTree struct {
	Rows    []CallRow
	Nearest int    // the row of the position
	Only    string // the function whose calls are listed, if it is not all
	Partial bool   // the run goes on past what the tree covers
}

var errStopped = errors.New("stopped")

// callRoom is the room of a call that shares the screen.
var callRoom = explain.Room{Argument: 36, Function: 14}

// survey makes the call tree cover the position, and a good way past it.
func (d *Debugger) survey(ctx context.Context) bool {
	const ahead = 1 << 24
	known, _ := d.run.Timeline.Length()
	if step := d.run.Step(); d.calls.Surveyed() < max(known, step+ahead/4) {
		return d.calls.Survey(ctx, max(known, step+ahead))
	}
	return true
}

// Calls returns the call tree, open down to the position. While a raise travels, and after
// one has ended the run, it is open down to where that began.
func (d *Debugger) Calls(ctx context.Context) (CallTree, error) {
	if !d.survey(ctx) {
		return CallTree{}, errStopped
	}
	step := d.run.Step()
	if d.run.Raise != nil {
		step = d.run.Raise.Origin.Steps
	}
	rows, nearest := d.outline.Rows(step)
	length, whole := d.run.Timeline.Length()
	tree := CallTree{Rows: d.calls.Lines(rows, callRoom), Only: d.outline.Only, Partial: !whole || d.calls.Surveyed() < length}
	for i := range tree.Rows {
		row := &tree.Rows[i]
		if row.Hidden == 0 && row.Number == nearest {
			tree.Nearest = i
		}
		row.UnderWay = row.Hidden == 0 && row.Start <= d.run.Step() && d.run.Step() <= row.End
		row.Verdict = d.inquiry.hunt.VerdictOn(row.Call)
	}
	return tree, nil
}

// CallsUnderWay lists the calls under way, innermost first, or at a raise those that were
// when it began. It lists none if that would take more than a moment.
func (d *Debugger) CallsUnderWay(ctx context.Context) []Call {
	const quick = 1 << 22
	step := d.run.Step()
	if d.run.Raise != nil {
		step = d.run.Raise.Origin.Steps
	}
	if step > d.calls.Surveyed()+quick || !d.calls.Survey(ctx, step) {
		return nil
	}
	return d.calls.UnderWay(step, callRoom)
}

// ToggleCall unfolds a row of the call tree, or folds it again.
func (d *Debugger) ToggleCall(row CallRow) { d.outline.Toggle(row.Row) }

// FilterCalls lists only the calls of a row's function, or if only some are listed, all again.
func (d *Debugger) FilterCalls(row CallRow) {
	if d.outline.Only != "" {
		d.outline.Filter("")
	} else {
		d.outline.FilterLike(row.Call)
	}
}

// GoToCall moves to the start of a row's call, or to its end.
func (d *Debugger) GoToCall(ctx context.Context, row CallRow, end bool) (string, error) {
	if !end {
		return d.travel(ctx, trip{Evaluation, d.run.Return(row.Start, nil)})
	}
	return d.travel(ctx, trip{Evaluation, func(ctx context.Context) (string, error) {
		if note, err := d.run.Return(row.Start, nil)(ctx); d.run.Step() != row.Start {
			return note, err
		}
		if row.End == calls.Unfinished {
			return d.run.Next(true)(ctx)
		}
		return d.run.Return(row.End, replay.FocusSite(d.run.State()))(ctx)
	}})
}

func callsText(ctx context.Context, d *Debugger, name string) (string, error) {
	if _, known := program.Code(d.program).Functions()[name]; name != "" && !known {
		return "", fmt.Errorf("the program has no function called %s", explain.Code(name))
	}
	if name != d.outline.Only {
		d.outline.Filter(name)
	}
	tree, err := d.Calls(ctx)
	var rows []string
	for _, row := range tree.Rows {
		mark, steps := "  ", ""
		if row.UnderWay {
			mark = "> "
		}
		if row.Hidden == 0 {
			steps = row.Steps()
		}
		rows = append(rows, mark+strings.Repeat("  ", row.Indent)+row.String()+"\t"+steps)
	}
	return table(rows, 0, "There are no calls."), err
}

// WalkCalls runs a well-typed program and shows its calls in order of starting, down to so
// many levels unless that is 0. With fold, a long chain is one row. It stops at the first
// error that show returns. Of the outcome it gives only the steps and how the run ended.
func WalkCalls(ctx context.Context, p *Program, options Options, levels int, fold bool, show func(CallRow) error) (Outcome, error) {
	if runner.Input(options) == nil {
		options.NextLine = func() string { return "" }
	}
	d := NewDebugger(p, options)
	if _, err := d.run.Make(ctx, d.run.Seek(timeline.Forever)); err != nil || !d.calls.Survey(ctx, d.run.Step()) {
		return Outcome{}, errors.Join(err, ctx.Err())
	}
	const batch = 4096
	room := explain.Room{Argument: 1000, Function: 60}
	if fold {
		room.Argument = 80
	}
	var rows []calls.Row
	var err error
	flush := func() bool {
		for _, line := range d.calls.Lines(rows, room) {
			if err = errors.Join(show(line), ctx.Err()); err != nil {
				break
			}
		}
		rows = rows[:0]
		return err == nil
	}
	d.calls.Walk(levels, fold, func(r calls.Row) bool {
		rows = append(rows, r)
		return len(rows) < batch || flush()
	})
	flush()

	outcome := Outcome{Steps: d.run.Step(), Problem: d.Position().Limit}
	if raise := d.run.Raise; raise != nil && outcome.Problem == nil {
		m := d.run.Timeline.Replica(context.WithoutCancel(ctx), raise.Origin.Steps-1)
		t := m.Observe()
		outcome.Problem = d.x.Uncaught(&t, &m.State)
	}
	return outcome, err
}
