package machine

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// Stores that share their past must each behave like a plain slice of their own.
func TestNoStoreSeesAnothersWrites(t *testing.T) {
	type version struct {
		store Store
		cells []Value
	}
	random := rand.New(rand.NewPCG(3, 4))
	live, past := &version{}, []*version{{}}
	for turn := range 4000 {
		switch v := Int(int64(turn)); random.IntN(12) {
		case 0:
			past = append(past, &version{live.store.Snapshot(), slices.Clone(live.cells)})
		case 1:
			old := past[random.IntN(len(past))]
			live.store.restore(&old.store)
			live.cells = slices.Clone(old.cells)
		case 2:
			length := random.IntN(3000)
			live.store.allocateFilled(arrayLayout, length, v)
			live.cells = append(live.cells, slices.Repeat([]Value{v}, length)...)
		case 3:
			live.store.allocate(arrayLayout, v, v)
			live.cells = append(live.cells, v, v)
		default:
			if len(live.cells) > 0 {
				a := random.IntN(len(live.cells))
				before := live.store.Snapshot()
				if turn%3 > 0 {
					live.store.write(Address(a), Unit()) // so that the next write finds its page owned
				}
				live.store.write(Address(a), v)
				if got, want := slices.Collect(live.store.Changes(&before)), []Change{{Address(a), live.cells[a], v}}; !slices.Equal(got, want) {
					t.Fatalf("turn %d: the changes are %v, not %v", turn, got, want)
				}
				live.cells[a] = v
			}
		}
	}
	for i, v := range append(past, live) {
		if got := slices.Collect(v.store.Items(&Block{Len: int(v.store.Next())})); !slices.Equal(got, v.cells) {
			t.Errorf("version %d of %d cells has changed", i, len(v.cells))
		}
	}
}

func TestLengthCountsEachCellOfACycleOnce(t *testing.T) {
	for length := 1; length < 20; length++ {
		for back := range length {
			cells := make([]Cell, length)
			for i := range cells {
				cells[i].Tail = cells[back].value()
				if i > 0 {
					cells[i-1].Tail = cells[i].value()
				}
			}
			if got, cyclic := cells[0].value().Length(); got != length || !cyclic {
				t.Errorf("%d cells that lead back to cell %d: %d, %v", length, back, got, cyclic)
			}
		}
	}
}
