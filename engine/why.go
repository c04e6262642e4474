package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"unicode"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/inspect"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/engine/internal/query"
	"backstep/engine/internal/replay"
	"backstep/syntax"
)

// A Clue is a value that `why` has followed, or could.
type Clue struct {
	Name, Value string
	Place       syntax.Span // the code that made it; for the start of a trail, where that began
	Step        int

	at bookmark
}

// A trail is the stops that `why` has made, after the position that it was first asked at.
type trail struct{ stops []Clue }

// A Trail is the stops that `why` has made, and where it can go from the position.
type Trail struct {
	Stops    []Clue
	Here     int // the stop that the position is, or -1
	Operands []Clue
}

const clueRoom = 60

// Trail returns the trail so far.
func (d *Debugger) Trail(ctx context.Context) Trail {
	t := Trail{Here: d.trailStop()}
	if d.inquiry.trail != nil {
		t.Stops = d.inquiry.trail.stops
	}
	const most = 9
	for i, s := range d.run.Operands(ctx, d.x) {
		if i < most {
			t.Operands = append(t.Operands, Clue{Name: s.Name, Value: d.run.Describe(d.x, s, clueRoom)})
		}
	}
	return t
}

func (d *Debugger) trailStop() int {
	if d.inquiry.trail == nil {
		return -1
	}
	return slices.IndexFunc(d.inquiry.trail.stops, func(c Clue) bool { return c.Step == d.run.Step() })
}

// trailing adds where a move ends to the trail. From an earlier stop, it takes the place
// of those after that.
func (d *Debugger) trailing(m func(context.Context, *Clue) (string, error)) move.Move {
	return func(ctx context.Context) (string, error) {
		const longest = 200
		var stops []Clue
		if here := d.trailStop(); here >= 0 {
			stops = d.inquiry.trail.stops[:here+1]
		} else if stops = []Clue{{Place: d.Position().Focus, Step: d.run.Step(), at: d.here()}}; d.inquiry.trail != nil && d.run.State().Mode != machine.Done {
			stops = d.inquiry.trail.stops
		}
		var found Clue
		note, err := m(ctx, &found)
		if err != nil || note == move.Stopped {
			return note, err
		}
		d.run.Frame, d.run.Outside = 0, false
		found.Place, found.Step, found.at = d.run.Site().Node.Span(), d.run.Step(), d.here()
		stops = slices.DeleteFunc(slices.Clone(stops[max(0, len(stops)-longest):]), func(c Clue) bool { return c.Step == found.Step })
		d.inquiry.trail = &trail{append(stops, found)}
		return note, nil
	}
}

func (d *Debugger) follow(ctx context.Context, s move.Subject, found *Clue) (string, error) {
	found.Name, found.Value = s.Name, d.run.Describe(d.x, s, clueRoom)
	return d.run.Why(d.x, s)(ctx)
}

// Why goes back to the step that computed the value in a row of the environment.
func (d *Debugger) Why(ctx context.Context, row int) (string, error) {
	held, isHeld := inspect.HeldInRow(d.Environment(), row)
	path, err := inspect.PathOfRow(d.Environment(), row)
	if err != nil && !isHeld {
		return "", err
	}
	return d.travel(ctx, trip{Evaluation, d.trailing(func(ctx context.Context, found *Clue) (string, error) {
		if isHeld {
			return d.whyHeld(ctx, held, &d.run.State().Store, found)
		}
		return d.whyPath(ctx, d.run.Site(), path, found)
	})})
}

// whyHeld goes to the write that put a value where it is.
func (d *Debugger) whyHeld(ctx context.Context, held inspect.Held, store *machine.Store, found *Clue) (string, error) {
	found.Name, found.Value = held.Name, store.Describe(d.program.Language, held.Value, held.Type, clueRoom/2)
	return d.run.WhyWritten(found.Name, found.Value, held.Cells)(ctx)
}

func (d *Debugger) whyPath(ctx context.Context, at *replay.Site, path inspect.Path, found *Clue) (string, error) {
	note, err := d.follow(ctx, move.SubjectAt(d.inspector, at, path), found)
	if errors.Is(err, move.ErrNoOrigin) {
		err = inspect.ErrInPrelude
	}
	return note, err
}

func whyMove(d *Debugger, arg string) (trip, error) {
	if d.view == Types && arg == "" {
		return trip{}, errors.New("select a variable in the substitution, or name one, as in `why X1`")
	} else if d.view == Types {
		m, err := d.typing.Why(arg)
		return trip{Types, m}, err
	}
	return trip{Evaluation, d.trailing(func(ctx context.Context, found *Clue) (string, error) {
		if n, err := strconv.Atoi(arg); err == nil {
			return d.whyOperand(ctx, n, found)
		}
		if arg != "" {
			return d.whyText(ctx, arg, found)
		}
		if d.run.AtRest() {
			return d.run.ToLastEffect(ctx)
		}
		s, err := d.run.Obvious(ctx, d.x)
		if ctx.Err() != nil {
			return move.Stopped, nil
		} else if err != nil {
			return "", err
		}
		return d.follow(ctx, s, found)
	})}, nil
}

func (d *Debugger) whyOperand(ctx context.Context, n int, found *Clue) (string, error) {
	switch operands := d.run.Operands(ctx, d.x); {
	case ctx.Err() != nil:
		return move.Stopped, nil
	case len(operands) == 0:
		return "", errors.New("this step has no operands; `why` alone follows the value in focus")
	case n < 1 || n > len(operands):
		return "", fmt.Errorf("there is no operand %d: this step has %d", n, len(operands))
	default:
		return d.follow(ctx, operands[n-1], found)
	}
}

// whyText follows a name, or the part of a value that an expression picks out. If that is
// read from a mutable cell, it goes to the write.
func (d *Debugger) whyText(ctx context.Context, text string, found *Clue) (string, error) {
	at := d.run.NamesInScope(ctx)
	path, unknown := d.inspector.PathOfName(at.Node.Scope, text)
	if unknown == nil {
		return d.whyPath(ctx, at, path, found)
	}
	q, err := d.queries.Prepare(at.Node, text)
	switch {
	case errors.Is(unknown, inspect.ErrInPrelude), err != nil && isName(text):
		return "", unknown
	case err != nil:
		return "", err
	}
	answer, err := q.Trace(ctx, at.Env, &d.run.State().Store, query.OnceBudget)
	if err != nil {
		return "", fmt.Errorf("%s has no value: %w", explain.Code(text), err)
	}
	if len(answer.Reads) > 0 {
		return d.whyHeld(ctx, inspect.Held{Name: text, Value: answer.Value, Type: q.Typing.Type, Cells: answer.Reads}, answer.Store, found)
	}
	part := move.Subject{Name: text, Type: q.Typing.Type, Step: at.Step, Pick: func(s *machine.State) machine.Value {
		again, _ := q.Evaluate(ctx, at.Find(s), &s.Store, query.OnceBudget) // it has had a value once
		return again.Value
	}}
	note, err := d.follow(ctx, part, found)
	if errors.Is(err, move.ErrNoOrigin) {
		err = fmt.Errorf("no step of the run computed %s by itself; give a name or a part of a value, or the whole that it is in", explain.Code(text))
	}
	return note, err
}

func isName(text string) bool {
	return !slices.ContainsFunc([]rune(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '\'' })
}

// trailCommand lists the trail, or goes back to one of its stops.
func trailCommand(ctx context.Context, d *Debugger, arg string) (string, error) {
	if arg != "" {
		n, err := number(arg)
		switch t := d.inquiry.trail; {
		case err != nil:
			return "", err
		case t == nil || n >= len(t.stops):
			return "", fmt.Errorf("the trail has no stop %d; `trail` lists them", n)
		}
		back, _ := d.goTo(d.inquiry.trail.stops[n].at) // there is an evaluation
		return d.travel(ctx, back)
	}
	t := d.Trail(ctx)
	var rows []string
	for i, stop := range t.Stops {
		mark := " "
		if i == t.Here {
			mark = ">"
		}
		rows = append(rows, fmt.Sprintf("%s %d\t%s\t%s\t%s, step %d", mark, i, stop, stop.Place.Brief(textWidth/2), d.x.Line(stop.Place), stop.Step))
	}
	for i, operand := range t.Operands {
		rows = append(rows, fmt.Sprintf("why %d\t%s", i+1, operand))
	}
	return table(rows, 0, "There is no trail yet; `why` begins one."), nil
}

func (c Clue) String() string {
	if c.Name == c.Value {
		return c.Value
	}
	return c.Name + " ⇒ " + c.Value
}
