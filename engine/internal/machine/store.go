package machine

// The store is the S of a CESK machine: the cells that references, arrays and mutable
// fields keep their contents in. A value only ever holds the address of a cell, and
// addresses come from a counter, so a replay hands out the same ones again.
//
// The cells are in pages, under a trie. Copying a store copies its root, after which
// both share every page. Each page and branch carries the token of the one store that
// may write to it in place; any other copies it first. Copying a store takes its token
// away, so from then on neither side can change what the other sees.

import (
	"iter"
	"sync/atomic"
)

// An Address is the place of one cell.
type Address int

// A Store maps addresses to values. The zero Store is empty. Copy it with Snapshot.
type Store struct {
	root   *branch
	height int // of the root, above the branches that hold pages
	next   Address
	owner  token

	sweptAt   Address // next, at the last sweep
	sweptStep int
	sweepWork int // what the last sweep cost, in values visited

	live *liveStore // nil in a snapshot
}

// A liveStore is what only the store of a running machine has.
type liveStore struct {
	recent [recentPages]struct {
		number Address
		page   *page
	}
	copied, copiedSince int // how many pages have been copied, since which step
	onRead              func(Address)
	watches             func(Address) bool
	touched             bool // a watched cell has been written
	missed              bool // a reclaimed cell has been read
}

// A token is the right to write in place. No page has the zero token.
type token uint64

var tokens atomic.Uint64

func newToken() token { return token(tokens.Add(1)) }

const (
	pageBits    = 6
	pageSize    = 1 << pageBits
	recentPages = 512
)

type page struct {
	owner token
	cells [pageSize]Value
}

type branch struct {
	owner    token
	branches [pageSize]*branch
	pages    [pageSize]*page // at the lowest level, in place of branches
}

// Snapshot returns a copy that later writes leave alone.
func (s *Store) Snapshot() Store {
	s.disown()
	c := *s
	c.live = nil
	return c
}

func (s *Store) disown() {
	if s.owner != 0 {
		s.owner = 0
	}
}

// restore makes the store a copy of another.
func (s *Store) restore(other *Store) {
	live := s.live
	*s = other.Snapshot()
	s.live = live
	s.forgetRecent()
}

func (s *Store) countCopiesFrom(step int) {
	if s.live != nil {
		s.live.copied, s.live.copiedSince = 0, step
	}
}

func (s *Store) forgetRecent() {
	if s.live != nil {
		clear(s.live.recent[:])
	}
}

func (s *Store) goLive() *liveStore {
	if s.live == nil {
		s.live = new(liveStore)
	}
	return s.live
}

// OnRead has each read of a cell reported, which tells what a value depends on.
func (s *Store) OnRead(see func(Address)) { s.goLive().onRead = see }

// Missed reports whether a machine has read a cell that was reclaimed, which only one
// that is set Aside can.
func (s *Store) Missed() bool { return s.live != nil && s.live.missed }

// Read returns what a cell holds.
func (s *Store) Read(a Address) Value {
	if l := s.live; l != nil && l.onRead == nil {
		if recent := &l.recent[uint(a>>pageBits)%recentPages]; recent.number == a>>pageBits && recent.page != nil {
			return recent.page.cells[uint(a)%pageSize]
		}
	}
	return s.readFar(a)
}

func (s *Store) readFar(a Address) Value {
	p := s.page(a >> pageBits)
	if p == nil {
		if s.live != nil && a < s.next {
			s.live.missed = true
		}
		return immediate(ReclaimedKind, 0)
	}
	if s.live != nil {
		if s.remember(a>>pageBits, p); s.live.onRead != nil {
			s.live.onRead(a)
		}
	}
	return p.cells[a%pageSize]
}

func (s *Store) remember(number Address, p *page) {
	recent := &s.goLive().recent[number%recentPages]
	recent.number, recent.page = number, p
}

func digit(number Address, level int) Address { return number >> (level * pageBits) % pageSize }

func (s *Store) reaches(number Address) bool { return number>>((s.height+1)*pageBits) == 0 }

// page returns the page of a number, or nil.
func (s *Store) page(number Address) *page {
	b := s.root
	for level := s.height; b != nil && level > 0; level-- {
		b = b.branches[digit(number, level)]
	}
	if b == nil || !s.reaches(number) {
		return nil
	}
	return b.pages[digit(number, 0)]
}

// write changes a cell that is already in use.
func (s *Store) write(a Address, v Value) {
	if s.set(a, v); s.live.watches != nil && s.live.watches(a) {
		s.live.touched = true
	}
}

func (s *Store) set(a Address, v Value) {
	if l := s.live; l != nil {
		if recent := &l.recent[uint(a>>pageBits)%recentPages]; recent.number == a>>pageBits && recent.page != nil && recent.page.owner == s.owner {
			recent.page.cells[uint(a)%pageSize] = v
			return
		}
	}
	place := s.place(a >> pageBits)
	if old := *place; old == nil {
		*place = &page{owner: s.owner}
	} else if old.owner != s.owner {
		*place = &page{s.owner, old.cells}
		s.goLive().copied++
	}
	s.remember(a>>pageBits, *place)
	(*place).cells[a%pageSize] = v
}

// place returns where a page hangs, in a branch that the store owns.
func (s *Store) place(number Address) **page {
	if s.owner == 0 {
		s.owner = newToken()
	}
	for !s.reaches(number) {
		s.root, s.height = &branch{owner: s.owner, branches: [pageSize]*branch{s.root}}, s.height+1
	}
	for at, level := &s.root, s.height; ; level-- {
		if old := *at; old == nil {
			*at = &branch{owner: s.owner}
		} else if old.owner != s.owner {
			*at = &branch{s.owner, old.branches, old.pages}
		}
		if level == 0 {
			return &(*at).pages[digit(number, 0)]
		}
		at = &(*at).branches[digit(number, level)]
	}
}

// allocate returns a block of new cells that hold the given values.
func (s *Store) allocate(layout *Layout, items ...Value) Value {
	b := &Block{layout, s.next, len(items)}
	for _, item := range items {
		s.set(s.next, item)
		s.next++
	}
	return b.value()
}

// allocateFilled returns a block of new cells that all hold one value. Its whole
// pages are one page, until they are written.
func (s *Store) allocateFilled(layout *Layout, length int, v Value) Value {
	b := &Block{layout, s.next, length}
	var filled *page
	for end := s.next + Address(length); s.next < end; {
		if s.next%pageSize != 0 || end-s.next < pageSize {
			s.set(s.next, v)
			s.next++
			continue
		}
		if filled == nil {
			filled = &page{owner: newToken()}
			for i := range filled.cells {
				filled.cells[i] = v
			}
		}
		*s.place(s.next >> pageBits) = filled
		s.remember(s.next>>pageBits, filled)
		s.next += pageSize
	}
	return b.value()
}

// Next returns the address that the next new cell will have.
func (s *Store) Next() Address { return s.next }

// Items yields what the cells of a block hold.
func (s *Store) Items(b *Block) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i := 0; i < b.Len && yield(s.Read(b.At(i))); i++ {
		}
	}
}

// A Change is a cell that holds another value than it did.
type Change struct {
	Address  Address
	Old, New Value
}

// Changes yields, by address, the cells of an earlier snapshot of the store that now
// hold something else. It passes over all that the two still share.
func (s *Store) Changes(earlier *Store) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		now, then, level := s.root, earlier.root, min(s.height, earlier.height)
		for h := s.height; h > level && now != nil; h-- {
			now = now.branches[0]
		}
		for h := earlier.height; h > level && then != nil; h-- {
			then = then.branches[0]
		}
		changes(now, then, level, 0, func(c Change) bool { return c.Address < earlier.next && yield(c) })
	}
}

func changes(now, then *branch, level int, prefix Address, yield func(Change) bool) bool {
	if now == then || now == nil || then == nil {
		return true
	}
	for i := range Address(pageSize) {
		number := prefix<<pageBits | i
		if level > 0 && !changes(now.branches[i], then.branches[i], level-1, number, yield) {
			return false
		}
		p, old := now.pages[i], then.pages[i]
		for j := Address(0); p != old && p != nil && old != nil && j < pageSize; j++ {
			if p.cells[j] != old.cells[j] && !yield(Change{number<<pageBits | j, old.cells[j], p.cells[j]}) {
				return false
			}
		}
	}
	return true
}
