package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/frames"
	"backstep/engine/internal/query"
	"backstep/engine/internal/replay"
	"backstep/engine/internal/timeline"
	"backstep/infer"
	"backstep/syntax"
)

// What the commands of the table do with their arguments.

// number reads a count, with or without separators. One too large for any run is cut down.
func number(text string) (int, error) {
	n, err := strconv.ParseUint(strings.NewReplacer(",", "", "_", "").Replace(text), 10, strconv.IntSize-3)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%s is not a number from 0 up", explain.Code(text))
	}
	return int(n), nil
}

func stepMove(d *Debugger, forward bool, arg string) (trip, error) {
	count, err := number(cmp.Or(arg, "1"))
	switch {
	case err != nil:
		return trip{}, err
	case count == 0:
		return d.goTo(d.here())
	case !forward:
		count = -count
	}
	return d.goTo(bookmark{view: d.view, step: d.here().step + count})
}

func endMove(d *Debugger, forward bool, _ string) (trip, error) {
	if forward {
		return d.goTo(bookmark{view: d.view, step: timeline.Forever})
	}
	if d.view == Evaluation && d.run.Step() > d.callStart {
		return d.goTo(bookmark{step: d.callStart})
	}
	return d.goTo(bookmark{view: d.view})
}

func continueMove(d *Debugger, forward bool, _ string) (trip, error) {
	return trip{d.view, d.moves().Continue(forward, d.breakpoints)}, nil
}

func untilMove(d *Debugger, forward bool, place string) (trip, error) {
	only, err := d.breakpoints.Only(place)
	return trip{d.view, d.moves().Continue(forward, only)}, err
}

func raiseMove(d *Debugger, forward bool, _ string) (trip, error) {
	if d.view == Types {
		return trip{}, errors.New("raises happen in the Evaluation view")
	}
	plan := d.run.ToOrigin
	if forward {
		plan = d.run.ToHandler
	}
	m, err := plan()
	return trip{Evaluation, m}, err
}

func gotoMove(d *Debugger, arg string) (trip, error) {
	if b, marked := d.marks[arg]; marked {
		return d.goTo(b)
	}
	step, err := number(arg)
	if err != nil {
		return trip{}, fmt.Errorf("%s is neither the number of a step nor a mark", explain.Code(arg))
	}
	return d.goTo(bookmark{view: d.view, step: step})
}

func inputMove(d *Debugger, line string) (trip, error) { return supply(d, line+"\n") }

// supply gives text to the program's input, and ends that if the text is empty.
func supply(d *Debugger, text string) (trip, error) {
	if d.run == nil {
		return trip{}, d.errNoRun()
	}
	return trip{Evaluation, d.run.Supply(text)}, nil
}

func mark(_ context.Context, d *Debugger, name string) (string, error) {
	if name == "" {
		var lines []string
		for _, name := range slices.Sorted(maps.Keys(d.marks)) {
			lines = append(lines, fmt.Sprintf("%s  step %d of the %s", name, d.marks[name].step, d.marks[name].view))
		}
		return linesOr(lines, "There are no marks."), nil
	}
	if _, err := number(name); err == nil {
		return "", errors.New("a mark needs a name that is not a number")
	}
	d.marks[name] = d.here()
	return fmt.Sprintf("Step %d is marked: %s comes back to it.", d.here().step, explain.Code("goto "+name)), nil
}

func undo(ctx context.Context, d *Debugger, _ string) (string, error) {
	if len(d.undo) == 0 {
		return "", errors.New("there is no move to take back")
	}
	last := d.undo[len(d.undo)-1]
	back, err := d.goTo(last.bookmark)
	if err != nil {
		return "", err
	}
	note, err := d.makeTrip(ctx, back)
	if d.here().step == last.step || ctx.Err() == nil {
		d.undo, d.inquiry = d.undo[:len(d.undo)-1], last.inquiry
	}
	return note, err
}

func switchView(_ context.Context, d *Debugger, arg string) (string, error) {
	var view View
	switch {
	case arg == "":
		view = Types - d.view
	case strings.HasPrefix(Types.String(), arg):
		view = Types
	case !strings.HasPrefix(Evaluation.String(), arg):
		return "", errors.New("the views are `evaluation` and `types`")
	}
	if view == Evaluation && d.run == nil {
		return "", d.errNoRun()
	}
	d.view = view
	return "", nil
}

func addBreakpoint(d *Debugger, arg string) (string, error) { return d.breakpoints.Add(arg) }

func toggleBreakpoint(d *Debugger, arg string) (string, error) { return d.breakpoints.Toggle(arg) }

func deleteBreakpoints(d *Debugger, arg string) (string, error) {
	if arg == "" {
		d.breakpoints.Clear()
		return "Removed all breakpoints.", nil
	}
	n, err := number(arg)
	if err != nil {
		return "", err
	}
	return d.breakpoints.Delete(n)
}

// printRoom is how many characters of a value `print` shows.
const printRoom = 10_000

func printExpr(ctx context.Context, d *Debugger, text string) (string, error) {
	at := d.run.Site()
	q, err := d.queries.Prepare(at.Node, text)
	if err != nil {
		return "", err
	}
	answer, err := q.Evaluate(ctx, at.Env, &d.run.State().Store, query.OnceBudget)
	if d.printed = answer.Output; err != nil {
		return "", fmt.Errorf("%s has no value: %w", explain.Code(syntax.Shorten(text, 40)), err)
	}
	printed, _ := answer.Store.Format(d.program.Language, answer.Value, q.Typing.Type, printRoom)
	return printed, nil
}

func typeOf(d *Debugger, text string) (string, error) {
	if d.view == Types {
		return d.queries.TypeIn(d.Inference(), d.typing.Step(), text)
	}
	q, err := d.queries.Prepare(d.run.Site().Node, text)
	if err != nil {
		return "", err
	}
	return infer.Format(d.program.Language, q.Typing.Type), nil
}

func watch(ctx context.Context, d *Debugger, text string) (string, error) {
	if text == "" {
		var lines []string
		for _, w := range d.watches {
			lines = append(lines, w.String())
		}
		return linesOr(lines, "There are no watches."), nil
	}
	at := d.run.Site()
	w, err := d.queries.NewWatch(ctx, text, at.Node, at.Env, &d.run.State().Store)
	if err != nil {
		return "", err
	}
	d.updateWatches(ctx)
	d.watches = append(d.watches, w)
	return w.String(), nil
}

func unwatch(d *Debugger, text string) (string, error) {
	before := len(d.watches)
	d.watches = slices.DeleteFunc(d.watches, func(w Watch) bool { return text == "" || w.Text == text })
	if len(d.watches) == before {
		return "", errors.New("there is no such watch; `watch` lists them")
	}
	return "Removed.", nil
}

func unfold(d *Debugger, name string) (string, error) {
	return d.inspector.Unfold(d.scene(), name)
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
	return fmt.Sprintf("Frame %d, on %s: %s", n, d.x.Line(frames.Span(f)), d.x.Frame(&d.run.State().Store, f, 60)), nil
}
