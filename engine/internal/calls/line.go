package calls

import (
	"fmt"

	"backstep/engine/internal/explain"
)

// A Line is a row in words. For a count, those are about the first call that it stands for.
type Line struct {
	Row
	Description
	UnderWay bool    // at the position
	Verdict  Verdict // that a hunt has been given about it, or 0
}

// Lines puts rows into words.
func (t *Tree) Lines(rows []Row, room explain.Room) []Line {
	calls, lines := make([]Call, len(rows)), make([]Line, len(rows))
	for i, r := range rows {
		calls[i] = r.Call
	}
	for i, d := range t.Describe(calls, room) {
		lines[i] = Line{Row: rows[i], Description: d}
	}
	return lines
}

// InLibrary reports whether the call is into the library.
func (c Call) InLibrary() bool { return c.Function.InPrelude }

// Count says what a count stands for.
func (r Row) Count() string {
	if r.Alike {
		return fmt.Sprintf("%d more calls of %s", r.Hidden, r.Name())
	}
	return fmt.Sprintf("%d more calls", r.Hidden)
}

// Steps says when a call starts and ends.
func (c Call) Steps() string {
	if c.End == Unfinished {
		return fmt.Sprintf("from step %d", c.Start)
	}
	return fmt.Sprintf("steps %d-%d", c.Start, c.End)
}

// Outcome says how a call ends, for use after it.
func (d Description) Outcome() string {
	return [...]string{Unknown: "⇒ …", Returns: "⇒ " + d.Result, Raises: "✗ " + d.Result, Exits: "exits"}[d.Ending]
}

func (l Line) String() string {
	switch {
	case l.Nested:
		return "⋮ " + l.Count() + ", each within the last"
	case l.Hidden > 0:
		return "… " + l.Count()
	case l.Tail:
		return "↳ " + l.Text + " " + l.Outcome()
	}
	return l.Text + " " + l.Outcome()
}
