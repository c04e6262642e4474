package screen

// Finding a wrong answer: the call tree, the hunt, and the trail of `why`.

import (
	"context"

	"backstep/engine"
)

// A finding is the part of a sight that is about the search for a fault.
type finding struct {
	hunt *engine.Hunt // nil if there is none
}

func lookForFaults(_ context.Context, d *engine.Debugger, _ display, _ engine.Position) (f finding) {
	if h, on := d.Hunt(); on {
		f.hunt = &h
	}
	return f
}

// hunting reports whether a question waits for its answer.
func (f finding) hunting() bool { return f.hunt != nil && !f.hunt.Over }
