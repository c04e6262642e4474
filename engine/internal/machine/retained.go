package machine

import (
	"reflect"
	"runtime/metrics"
	"slices"
)

// What the parts of a state take on the heap.
var (
	valueBytes   = sizeOf[Value]()
	cellBytes    = sizeOf[Cell]()
	envBytes     = sizeOf[Env]()
	frameBytes   = sizeOf[Frame]()
	closureBytes = sizeOf[Closure]()
)

func sizeOf[T any]() int64 { return int64(reflect.TypeFor[T]().Size()) }

func integerBytes(v Value) int64 {
	if _, _, unboxed := words(v, v); unboxed {
		return 0
	}
	return 32 + int64(v.Big().BitLen())/8
}

// A Retained adds up the memory that states keep alive. It counts what they share
// once, so adding a second state tells what keeping that one as well costs.
// The states must stay alive while it is in use.
type Retained struct {
	// One bit for each 8 bytes of address space, for the objects already counted.
	bitmaps  map[uintptr]*bitmap
	last     *bitmap
	lastBase uintptr

	total  int64
	values []Value // still to count

	// reach, if it is set, is shown each block that is met, in place of counting the store.
	reach func(*Block)
}

type bitmap [bitmapBytes / 8 / 64]uint64

const bitmapBytes = 1 << 16

// fresh marks an address, and reports whether it was unmarked.
func (s *Retained) fresh(address uintptr) bool {
	if base := address / bitmapBytes; s.last == nil || base != s.lastBase {
		if s.bitmaps == nil {
			s.bitmaps = map[uintptr]*bitmap{}
		}
		if s.last, s.lastBase = s.bitmaps[base], base; s.last == nil {
			s.last = new(bitmap)
			s.bitmaps[base] = s.last
		}
	}
	slot := address % bitmapBytes / 8
	word, bit := &s.last[slot/64], uint64(1)<<(slot%64)
	unmarked := *word&bit == 0
	*word |= bit
	return unmarked
}

// Add returns the bytes that a state keeps alive, beyond those already counted.
func (s *Retained) Add(state *State) int64 {
	s.total = 0
	s.env(state.Env)
	s.later(state.Value, state.Raise.Exception, state.Raise.Operand)
	if s.reach == nil {
		s.branch(state.Store.root)
	}
	s.frames(state.Stack.top)
	for c := state.Stack.below; c != nil && s.fresh(addressOf(c)); c = c.below {
		s.frames(c.frames[:])
	}
	return s.total
}

func (s *Retained) frames(frames []Frame) {
	s.total += int64(len(frames)) * frameBytes
	for i := range frames {
		s.env(frames[i].Env)
		s.later(frames[i].Held)
	}
	for len(s.values) > 0 {
		v := s.values[len(s.values)-1]
		s.values = s.values[:len(s.values)-1]
		s.value(v)
	}
}

func (s *Retained) branch(b *branch) {
	if b == nil || !s.fresh(addressOf(b)) {
		return
	}
	s.total += sizeOf[branch]()
	for i, p := range &b.pages {
		if s.branch(b.branches[i]); p != nil && s.fresh(addressOf(p)) {
			s.total += sizeOf[page]()
			s.later(p.cells[:]...)
		}
	}
}

func (s *Retained) env(env *Env) {
	for ; env != nil && s.fresh(addressOf(env)); env = env.Next {
		s.total += envBytes
		s.later(env.Value)
	}
}

// later queues the values that have something on the heap not yet counted.
func (s *Retained) later(values ...Value) {
	for _, v := range values {
		if v.onHeap() && s.fresh(v.address()) {
			s.values = append(s.values, v)
		}
	}
}

func (s *Retained) value(v Value) {
	switch v.Kind() {
	case IntKind:
		s.total += integerBytes(v)
	case ConsKind:
		s.total += cellBytes
		s.later(v.Cell().Tail, v.Cell().Head)
	case BoolKind, CharKind, UnitKind, NilKind, ReclaimedKind, gapKind:
	case FloatKind:
		s.total += sizeOf[float64]()
	case StringKind:
		s.total += sizeOf[string]() + int64(len(v.Bytes()))
	case MutableKind:
		if s.total += sizeOf[Block](); s.reach != nil {
			s.reach(v.Block())
		}
	case PendingKind:
		s.total += sizeOf[Pending]() + valueBytes*int64(len(v.Pending().Args))
		s.later(v.Pending().Function)
		s.later(v.Pending().Args...)
	case TupleKind, RecordKind, ConstructedKind, ModuleKind:
		s.total += sizeOf[Fields]() + valueBytes*int64(len(v.Fields().Items))
		s.later(v.Fields().Items...)
	case ClosureKind:
		s.total += closureBytes
		s.env(v.Closure().Env)
	case PartialKind:
		s.total += sizeOf[Partial]()
		s.later(v.Partial().Args[:]...)
	case AccessorKind:
		s.total += sizeOf[Path]()
		s.later(v.Path().Out, v.Path().In)
		for _, part := range v.Path().Parts {
			s.later(part.value())
		}
	case taskKind:
		t := v.task()
		s.total += sizeOf[Task]()
		s.later(t.Value, t.Next.value(), t.Path.value())
		s.later(t.Collected...)
	}
}

// A Gauge says when states are worth weighing. Weighing visits all their data,
// while Go's runtime can tell for free that they cannot be heavy yet.
type Gauge struct {
	due uint64 // the total of allocations before which there is no need to look
}

// Due reports whether the heap holds more than so many bytes, and enough has been
// allocated since the last call of Postpone.
func (g *Gauge) Due(bytes int64) bool {
	inUse, allocated := heapBytes()
	return inUse > uint64(bytes) && allocated >= g.due
}

// Postpone keeps the gauge quiet until so many more bytes have been allocated.
func (g *Gauge) Postpone(bytes int64) {
	_, allocated := heapBytes()
	g.due = allocated + uint64(bytes)
}

func heapBytes() (inUse, allocated uint64) {
	samples := [...]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(samples[:])
	return samples[0].Value.Uint64(), samples[1].Value.Uint64()
}

// Housekeep is for the pauses of a long run. It resets Work, lets go of what the
// fast path left lying around, and reports whether the live data, output
// included, is within its limit. If not, Exceeded is set.
func (m *Machine) Housekeep() bool {
	m.Work = 0
	clearUsed(m.Program.scratch[innerLevel])
	if m.caller == nil {
		clearUsed(m.Program.scratch[outerLevel])
		m.Program.forget()
		m.sweepIfDue()
	}
	clear(m.fast.frames[:cap(m.fast.frames)])
	// The heap holds more than the run's data. With some slack, a run that only grows is weighed once.
	if !m.gauge.Due(m.Limits.Memory + m.Limits.Memory/16) {
		return true
	}
	m.sweep()
	live := new(Retained).Add(&m.State) + int64(len(m.Log.Output))
	if live > m.Limits.Memory {
		m.exceedMemory()
		return false
	}
	m.gauge.Postpone(max(m.Limits.Memory-live, m.Limits.Memory/8))
	return true
}

// clearUsed clears scratch space, as far as the first long stretch that is clear already.
func clearUsed(scratch []Env) {
	for stretch := range slices.Chunk(scratch, 256) {
		if !slices.ContainsFunc(stretch, func(e Env) bool { return e != Env{} }) {
			return
		}
		clear(stretch)
	}
}
