package engine

import (
	"context"
	"fmt"
	"strings"

	"backstep/engine/internal/cells"
	"backstep/engine/internal/explain"
	"backstep/engine/internal/inspect"
	"backstep/engine/internal/move"
	"backstep/engine/internal/query"
)

type (
	// A Store is the locations that the environment reaches. It is valid until the next command.
	Store = cells.Survey
	// A StoreSheet is a Store laid out as lines.
	StoreSheet = cells.Sheet
	// A StoreRole says what a piece of such a line stands for.
	StoreRole = cells.Role
)

// The roles.
const (
	StoreValue    = cells.Value
	StoreLocation = cells.Location
	StoreName     = cells.Name
	StoreFaint    = cells.Faint
	StoreOld      = cells.Old
	StoreWritten  = cells.Written
)

// Store returns what the environment of the focus, or of the selected frame, reaches.
func (d *Debugger) Store() *Store {
	at := d.run.Site()
	return d.surveyor.Survey(d.program.Language, d.run.State(), d.run.Timeline.Transition(), at.Node.Scope, at.Env)
}

func storeText(_ context.Context, d *Debugger, _ string) (string, error) {
	const height = 40
	var lines []string
	for _, line := range d.Store().Sheet(textWidth, height).Lines {
		lines = append(lines, line.String())
	}
	if len(lines) == 0 {
		return "The environment reaches no mutable cell.", nil
	}
	return strings.Join(lines, "\n"), nil
}

// whyWritten is `why` for an expression, which goes to the write that gave it its value.
func whyWritten(d *Debugger, text string) (move.Move, error) {
	at := d.run.Site()
	q, err := d.queries.Prepare(at.Node, text)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context) (string, error) {
		answer, err := q.Trace(ctx, at.Env, &d.run.State().Store, query.OnceBudget)
		switch {
		case err != nil:
			return "", fmt.Errorf("%s has no value: %w", explain.Code(text), err)
		case len(answer.Reads) == 0:
			return "", fmt.Errorf("%s is no name, and reads no mutable cell; for a part of a value, unfold that and press `w` on the part", explain.Code(text))
		}
		return d.run.WhyWritten(text, answer.Store.Describe(d.program.Language, answer.Value, q.Typing.Type, briefRoom), answer.Reads)(ctx)
	}, nil
}

// whyHeld is the same for a row of the environment.
func whyHeld(d *Debugger, held inspect.Held) move.Move {
	return d.run.WhyWritten(held.Name, d.run.State().Store.Describe(d.program.Language, held.Value, held.Type, briefRoom), held.Cells)
}

const briefRoom = 30
