package engine

import (
	"context"
	"strings"

	"backstep/engine/internal/cells"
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
