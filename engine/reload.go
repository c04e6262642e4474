package engine

import (
	"context"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// Reload returns a debugger for a new version of the program, which must parse. It
// has this one's input, watches and marks, and its breakpoints on the same code. It
// is at the same step if the same code is in focus there, and otherwise at the start.
func (d *Debugger) Reload(ctx context.Context, p *Program) (fresh *Debugger, keptPlace bool) {
	fresh = NewDebugger(p, d.options)
	fresh.watches, fresh.breakpoints.last, fresh.inspector.open = slices.Clone(d.watches), d.breakpoints.last, d.inspector.open
	fresh.classroom.openPrelude = d.classroom.openPrelude
	for name, mark := range d.marks {
		fresh.marks[name] = bookmark{view: mark.view, step: mark.step}
	}
	var list []*Breakpoint
	for _, old := range d.breakpoints.list {
		b := &Breakpoint{Number: old.Number, Location: old.Location, Condition: old.Condition}
		if b.Source != nil {
			if b.Source = p.Source; b.elsewhere {
				b.Source = fresh.sourceNamed(old.Source.Name)
			}
			if b.Source == nil {
				continue
			}
			b.Line, b.Col = follow(old.Source, b.Source, syntax.Position{Line: b.Line, Col: b.Col})
		}
		if err := fresh.place(b); err != nil {
			b.Problem = err.Error()
		}
		list = append(list, b)
	}
	fresh.setBreakpoints(list)
	was := d.whereabouts()
	if p.Types == nil {
		fresh.parked = was
		return fresh, false
	}

	fresh.timeline.Log().Input = slices.Clone(was.input)
	fresh.timeline.Scout()
	fresh.timeline.Seek(ctx, was.step)
	now := fresh.whereabouts()
	switch keptPlace = now.step == was.step && now.focus == was.focus; {
	case keptPlace && was.finished:
		_, _ = fresh.makeMove(ctx, fresh.next()) // which cannot fail
	case !keptPlace && ctx.Err() == nil:
		fresh.timeline.Seek(context.WithoutCancel(ctx), 0)
	}
	fresh.refresh(ctx)
	if fresh.view = was.view; was.view == Types {
		fresh.seekType(was.typeStep)
	}
	return fresh, keptPlace
}

// whereabouts are what it takes to find a position again in another version.
type whereabouts struct {
	view     View
	step     int
	focus    string
	finished bool // the user has then gone over the focus, with `next`
	input    []string
	typeStep int
}

func (d *Debugger) whereabouts() whereabouts {
	if d.timeline == nil {
		return d.parked
	}
	step, mode, focus := d.state().Steps, d.state().Mode, d.state().Focus
	finished := d.over != nil && d.over.begins
	if finished {
		step, mode, focus = d.over.step, machine.Evaluating, d.over.node
	}
	return whereabouts{d.view, step, mode.String() + " " + focus.Span().Brief(30), finished, d.timeline.Log().Input, d.typeStep}
}

// follow finds a position again after its source has been edited. Lines before
// and after all the edits are plain to follow. Among the others it takes the most
// alike, and of those the nearest.
func follow(before, after *syntax.Source, at syntax.Position) (line, col int) {
	old, now := strings.Split(before.Text, "\n"), strings.Split(after.Text, "\n")
	head, tail := commonEnds(old, now)
	i := min(at.Line, len(old)) - 1
	best := min(i, len(now)-1)
	switch {
	case i < head:
	case i >= len(old)-tail:
		best = i + len(now) - len(old)
	default:
		best = min(i, len(now)-tail, len(now)-1)
		wanted := []rune(strings.TrimSpace(old[i]))
		likeness := func(j int) int {
			candidate := []rune(strings.TrimSpace(now[j]))
			front, back := commonEnds(wanted, candidate)
			return 200*(front+back)/max(1, len(wanted)+len(candidate))*len(now) - max(i-j, j-i)
		}
		for j := head; j < len(now)-tail; j++ {
			if likeness(j) > likeness(best) {
				best = j
			}
		}
	}
	if at.Col > 0 {
		was, is := []rune(old[i]), []rune(now[best])
		if _, back := commonEnds(was, is); at.Col > len(was)-back {
			at.Col += len(is) - len(was)
		}
	}
	return min(best+1, after.Lines()), at.Col
}

// commonEnds returns how long a prefix, and then how long a suffix, two slices share.
func commonEnds[T comparable](a, b []T) (head, tail int) {
	shorter := min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	return head, tail
}
