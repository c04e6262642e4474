package engine

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/timeline"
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

func stepMove(d *Debugger, forward bool, arg string) (m move, err error) {
	count := 1
	if arg != "" {
		count, err = number(arg)
	}
	if !forward {
		count = -count
	}
	if count == 0 {
		return d.goTo(d.here()), err
	}
	return d.goTo(bookmark{view: d.view, step: d.here().step + count}), err
}

func endMove(d *Debugger, forward bool, _ string) (move, error) {
	if forward {
		return d.goTo(bookmark{view: d.view, step: timeline.Forever}), nil
	}
	return d.goTo(bookmark{view: d.view}), nil
}

func raiseMove(d *Debugger, forward bool, _ string) (move, error) {
	switch {
	case d.view == Types:
		return nil, errors.New("raises happen in the Evaluation view")
	case forward:
		return d.toHandler()
	}
	return d.toOrigin()
}

func whyMove(d *Debugger, name string) (move, error) {
	if d.view == Types {
		return d.whyVariable(name)
	}
	return d.whyName(name)
}

func gotoMove(d *Debugger, arg string) (move, error) {
	if b, marked := d.marks[arg]; marked {
		return d.goTo(b), nil
	}
	step, err := number(arg)
	if err != nil {
		return nil, fmt.Errorf("%s is neither the number of a step nor a mark", explain.Code(arg))
	}
	return d.goTo(bookmark{view: d.view, step: step}), nil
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

// Marks returns the marked steps of the current view.
func (d *Debugger) Marks() []int {
	var steps []int
	for _, b := range d.marks {
		if b.view == d.view {
			steps = append(steps, b.step)
		}
	}
	return steps
}

func undo(ctx context.Context, d *Debugger, _ string) (string, error) {
	if len(d.undo) == 0 {
		return "", errors.New("there is no move to take back")
	}
	last := d.undo[len(d.undo)-1]
	note, err := d.makeMove(ctx, d.goTo(last))
	if d.here().step == last.step || ctx.Err() == nil {
		d.undo = d.undo[:len(d.undo)-1]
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
	if view == Evaluation && d.timeline == nil {
		return "", errIllTyped
	}
	d.view = view
	return "", nil
}

func deleteBreakpoints(d *Debugger, arg string) (string, error) {
	if arg == "" {
		d.setBreakpoints(nil)
		return "Removed all breakpoints.", nil
	}
	n, err := number(arg)
	if err != nil {
		return "", err
	}
	return d.deleteBreakpoint(n)
}

func printExpr(ctx context.Context, d *Debugger, text string) (string, error) {
	return d.print(ctx, text)
}

func watch(ctx context.Context, d *Debugger, text string) (string, error) {
	if text != "" {
		return d.watch(ctx, text)
	}
	var lines []string
	for _, w := range d.watches {
		lines = append(lines, w.String())
	}
	return linesOr(lines, "There are no watches."), nil
}

func unwatch(d *Debugger, text string) (string, error) {
	before := len(d.watches)
	d.watches = slices.DeleteFunc(d.watches, func(w Watch) bool { return text == "" || w.Text == text })
	if len(d.watches) == before {
		return "", errors.New("there is no such watch; `watch` lists them")
	}
	return "Removed.", nil
}

func frame(ctx context.Context, d *Debugger, arg string) (string, error) {
	n, err := number(arg)
	if err != nil {
		return "", err
	}
	return d.selectFrame(ctx, n)
}
