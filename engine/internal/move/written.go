package move

import (
	"context"
	"fmt"
	"slices"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/timeline"
)

// WhyWritten goes back to the step that put a value where it is: the last that wrote or
// made any of the cells which are read to get to it.
func (e *Evaluation) WhyWritten(name, value string, cells []machine.Address) Move {
	cells = slices.Sorted(slices.Values(cells))
	read := func(a machine.Address) bool {
		_, found := slices.BinarySearch(cells, a)
		return found
	}
	subject := fmt.Sprintf("%s, the value of %s,", explain.Code(value), explain.Code(name))
	return func(ctx context.Context) (string, error) {
		from := e.Step()
		made, done := e.Replays.Making(ctx, cells[len(cells)-1], from)
		if !done {
			return "Stopped.", nil
		}
		arrival := timeline.Found
		if !e.Replays.JustWrote(ctx, read) {
			arrival = e.Timeline.BackwardTo(ctx, machine.Goal{Writes: read}, max(0, made-1))
		}
		if arrival == timeline.Interrupted {
			return "Stopped.", nil
		}
		if e.Over = nil; arrival == timeline.Found && e.Step() > made {
			return "This is the write that put " + subject + " there.", nil
		}
		e.Timeline.Seek(context.WithoutCancel(ctx), made)
		return subject + " has been there since this step made its cell.", nil
	}
}
