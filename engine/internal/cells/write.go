package cells

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// mostWrites is how many of one step's writes are looked at.
const mostWrites = 4096

// A step is what one transition did to the store.
type step struct {
	before, after *machine.Store
	written       []machine.Address // ascending
	target        machine.Value     // of an assignment that the program spells out
	bound         machine.Value     // to a name, by a `let`
}

func stepOf(t *machine.Transition, after *machine.Store) step {
	if t == nil {
		return step{before: after, after: after}
	}
	s := step{before: &t.Store, after: after}
	if t.Action == machine.Bound {
		s.bound = t.Value
	}
	if target, index, assigns := assignment(t); assigns { // it may have put back what was there
		s.target, s.written = target, []machine.Address{target.Block().At(index)}
		return s
	}
	for change := range after.Changes(&t.Store) {
		if s.written = append(s.written, change.Address); len(s.written) == mostWrites {
			break
		}
	}
	return s
}

// assignment returns the item that a step assigned to, if it did.
func assignment(t *machine.Transition) (target machine.Value, index int, assigns bool) {
	if t.Action != machine.Computed || t.Frame == nil {
		return target, 0, false
	}
	_, setsField := t.Subject().Expr.(*syntax.SetField)
	switch op := t.Subject().Op; {
	case setsField:
		_, args := t.Operation()
		return args[0], t.Subject().Index, true
	case op == syntax.Assign:
		_, args := t.Operation()
		return args[0], 0, true
	case op == syntax.SetIndex:
		_, args := t.Operation()
		return args[0], int(args[1].Int()), true
	}
	return target, 0, false
}

// in returns the cells of a block that the step wrote.
func (s *step) in(b *machine.Block) []machine.Address {
	first, _ := slices.BinarySearch(s.written, b.Base)
	end, _ := slices.BinarySearch(s.written, b.At(b.Len))
	return s.written[first:end]
}

func (s *step) wrote(a machine.Address) bool {
	_, found := slices.BinarySearch(s.written, a)
	return found || len(s.written) == mostWrites && a < s.before.Next() && s.before.Read(a) != s.after.Read(a)
}

// A write is the first that a step made to a location.
type write struct {
	at     spot
	cell   machine.Address
	whole  bool // the location is read as one value, and not by its cells
	part   string
	others int
}

func (s *Survey) writeTo(l *location) *write {
	b := l.block()
	if len(s.step.written) == 0 || b.Base >= s.step.before.Next() {
		return nil
	}
	written := s.step.in(b)
	if s.readsWhole(l.value) {
		const compared = 400
		if len(written) == 0 && s.store.DescribeAlone(s.language, l.value, compared) == s.step.before.DescribeAlone(s.language, l.value, compared) {
			return nil
		}
		return &write{whole: true}
	}
	if len(written) > 0 {
		w := &write{at: spot{index: int(written[0] - b.Base)}, cell: written[0], others: len(written) - 1}
		if w.part = fmt.Sprintf(".(%d)", w.at.index); b.Labels != nil {
			w.part = "." + b.Labels[w.at.index]
		} else if s.isMatrix(b) {
			w.at = spot{row: w.at.index}
		}
		return w
	}
	for i := 0; s.isMatrix(b) && i < b.Len; i++ {
		row := s.store.Item(l.value, i).Block()
		if written := s.step.in(row); len(written) > 0 {
			at := spot{i, int(written[0] - row.Base)}
			return &write{at: at, cell: written[0], part: fmt.Sprintf(".(%d).(%d)", at.row, at.index), others: len(written) - 1}
		}
	}
	return nil
}

func (s *Survey) readsWhole(v machine.Value) bool {
	form := v.Block().Form
	return form == machine.BytesLayout || form == machine.LazyLayout || machine.ContainerOf(s.language.Library, v) != nil
}

// Wrote reports whether the last step changed a location.
func (s *Survey) Wrote(v machine.Value) bool {
	return v.IsLocation() && slices.ContainsFunc(s.locations, func(l *location) bool { return l.write != nil && l.block().Base == v.Block().Base })
}

// change writes `old → new` in a width.
func (s *Survey) change(l *location, width int) Line {
	const arrow = " → "
	describe := func(store *machine.Store, room int) string {
		if l.write.whole {
			return store.DescribeAlone(s.language, l.value, room)
		}
		return s.item(store, l.write.cell, room)
	}
	width = max(2*leastRoom, width-size(arrow))
	now := describe(s.store, width-size(describe(s.step.before, width/2)))
	return Line{{describe(s.step.before, width-size(now)), Old}, {arrow, Faint}, {now, Written}}
}

// writeLine says which part of a location was written, with its old and new value.
func (s *Survey) writeLine(l *location, width int) Line {
	name := l.block().Location()
	if len(l.names) > 0 && !strings.ContainsAny(l.names[0], " !") && size(l.names[0]) <= width/4 {
		name = l.names[0]
	}
	var more Line
	if len(s.step.written) == mostWrites {
		more = Line{{" and more", Faint}}
	} else if l.write.others > 0 {
		more = Line{{fmt.Sprintf(" and %d more", l.write.others), Faint}}
	}
	line := Line{{"* ", Written}, {name + l.write.part + "  ", Name}}
	return slices.Concat(line, s.change(l, width-line.size()-more.size()), more)
}
