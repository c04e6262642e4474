package breakpoint

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/query"
)

// A reading is what an expression comes to in one store, and the cells that this depends on.
type reading struct {
	answer query.Answer
	err    error
	known  bool              // the cells that it needs have been made, and not yet reclaimed
	cells  []machine.Address // that evaluating it read, ascending
	inside []*machine.Block  // the locations within its value, ascending
	own    machine.Address   // the cells from here on are the query's, and not the run's
}

// read evaluates the expression in a store. It saves work to have the reading before the last write.
func (sub *subject) read(ctx context.Context, store *machine.Store, before reading) reading {
	r := reading{own: store.Next()}
	if sub.newest >= r.own {
		return r
	}
	r.answer, r.err = sub.value.Trace(ctx, sub.env, store, query.RepeatBudget)
	r.known = ctx.Err() == nil && !errors.Is(r.err, query.ErrReclaimed)
	r.cells = slices.Sorted(slices.Values(r.answer.Reads))
	switch {
	case r.err != nil:
	case before.known && before.err == nil && r.answer.Value == before.answer.Value && !r.changesInside(before, relinks):
		r.inside = before.inside
	default:
		r.inside = slices.DeleteFunc(locationsIn(r.answer.Store, r.answer.Value), func(b *machine.Block) bool { return b.Base >= r.own })
		slices.SortFunc(r.inside, func(a, b *machine.Block) int { return cmp.Compare(a.Base, b.Base) })
	}
	return r
}

func relinks(c machine.Change) bool { return c.Old.MayHoldCells() }

// locationsIn returns the blocks that some values hold. With a store it looks inside those too.
// Without one it looks inside functions, whose cells no value shows but a call may read.
func locationsIn(store *machine.Store, todo ...machine.Value) (blocks []*machine.Block) {
	seen, envs := map[machine.Value]bool{}, map[*machine.Env]bool{}
	for len(todo) > 0 {
		v := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !v.MayHoldCells() || seen[v] {
			continue
		}
		switch seen[v] = true; {
		case v.Kind() == machine.MutableKind && v.Block().Len > 0:
			b := v.Block()
			if blocks = append(blocks, b); store != nil && (b.Labels != nil || b.Form == machine.LazyLayout || store.Read(b.Base).MayHoldCells()) {
				todo = slices.AppendSeq(todo, store.Items(b))
			}
		case v.Kind() == machine.ConsKind && v.Cell().Head.MayHoldCells():
			todo = append(todo, v.Cell().Tail, v.Cell().Head)
		case v.Kind().HasFields():
			todo = append(todo, v.Fields().Items...)
		case store == nil && v.Kind() == machine.PendingKind:
			todo = append(append(todo, v.Pending().Function), v.Pending().Args...)
		case store == nil && v.Kind() == machine.ClosureKind:
			for env := v.Closure().Env; env != nil && !envs[env]; env = env.Next {
				todo, envs[env] = append(todo, env.Value), true
			}
		}
	}
	return blocks
}

func (r *reading) dependsOn(a machine.Address) bool {
	_, read := slices.BinarySearch(r.cells, a)
	return read || r.holds(a)
}

func (r *reading) holds(a machine.Address) bool {
	_, held := slices.BinarySearchFunc(r.inside, a, func(b *machine.Block, a machine.Address) int {
		if b.Base <= a && a < b.At(b.Len) {
			return 0
		}
		return cmp.Compare(b.Base, a)
	})
	return held
}

// changesInside reports whether a cell within an earlier value has since had a change of some sort.
func (r *reading) changesInside(before reading, counts func(machine.Change) bool) bool {
	if len(before.inside) == 0 {
		return false
	}
	for change := range r.answer.Store.Changes(before.answer.Store) {
		if before.holds(change.Address) && counts(change) {
			return true
		}
	}
	return false
}

// differs reports whether the value is another than at an earlier reading. Its cost is that
// of what the two do not share, so it is small for one write to a long array.
func (r *reading) differs(before reading) bool {
	switch {
	case !r.known || !before.known:
		return false
	case r.err != nil || before.err != nil:
		return r.err == nil || before.err == nil
	}
	differ := func(c machine.Change) bool { return !alike(c.Old, c.New, &before, r) }
	return differ(machine.Change{Old: before.answer.Value, New: r.answer.Value}) || r.changesInside(before, differ)
}

// alike compares a value of one reading with one of another, but for what is in the locations
// that both have in the same place. Functions are alike if they are the same code over alike values.
func alike(a, b machine.Value, then, now *reading) bool {
	type pair [2]machine.Value
	seen := map[pair]bool{}
	for todo := []pair{{a, b}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		todo, a, b = todo[:len(todo)-1], p[0], p[1]
		if a == b || seen[p] || a.IsLocation() && b.IsLocation() && a.Block().Base == b.Block().Base && a.Block().Base < then.own {
			continue
		}
		left, right := partsOf(a, then.answer.Store), partsOf(b, now.answer.Store)
		if !sameOutside(a, b) || len(left) != len(right) {
			return false
		}
		for i := range left {
			todo, seen[p] = append(todo, pair{left[i], right[i]}), true
		}
	}
	return true
}

func sameOutside(a, b machine.Value) bool {
	switch kind := a.Kind(); {
	case kind != b.Kind():
		return false
	case kind == machine.IntKind, kind == machine.CharKind, kind == machine.BoolKind:
		return a.Int() == b.Int()
	case kind == machine.FloatKind:
		return cmp.Compare(a.Float(), b.Float()) == 0
	case kind == machine.StringKind:
		return a.Bytes() == b.Bytes()
	case kind == machine.ConstructedKind:
		return a.Layout().Name == b.Layout().Name
	case kind == machine.ClosureKind:
		return a.Closure().Function == b.Closure().Function
	}
	return true
}

func partsOf(v machine.Value, store *machine.Store) (parts []machine.Value) {
	switch kind := v.Kind(); {
	case kind == machine.ConsKind:
		return []machine.Value{v.Cell().Tail, v.Cell().Head}
	case kind == machine.MutableKind:
		return slices.Collect(store.Items(v.Block()))
	case kind.HasFields():
		return v.Fields().Items
	case kind == machine.PendingKind:
		return append([]machine.Value{v.Pending().Function}, v.Pending().Args...)
	case kind == machine.ClosureKind:
		for env := v.Closure().Env; env != nil; env = env.Next {
			parts = append(parts, env.Value)
		}
	}
	return parts
}
