package machine

// Go's collector cannot tell that nothing holds an address any more, so the machine
// finds the cells that its state reaches, and keeps only the pages that those are in.
// An address is never given out twice, and so a sweep changes nothing that a program
// can see: machines of one run may each sweep whenever it suits them.

// sweepIfDue sweeps when the run has done enough since the last sweep to pay for it.
func (m *Machine) sweepIfDue() {
	const leastWork, stepsPerCell = 1 << 13, 64
	s := &m.Store
	made := int(s.next - s.sweptAt)
	if made > 0 && made+(m.Steps-s.sweptStep)/stepsPerCell >= max(leastWork, 2*s.sweepWork) {
		m.sweep()
	}
}

func (m *Machine) sweep() {
	s := &m.Store
	if s.root == nil || m.caller != nil { // within a library call, most of what is alive is the caller's
		return
	}
	old := s.Snapshot()
	*s = Store{next: s.next, sweptAt: s.next, sweptStep: m.Steps, live: s.live}
	s.forgetRecent()

	*s.place(s.next >> pageBits) = old.page(s.next >> pageBits) // it is still being filled

	var reached Retained
	reached.reach = func(b *Block) {
		for number := b.Base >> pageBits; number<<pageBits < b.At(b.Len); number++ {
			p := old.page(number)
			if *s.place(number) = p; p != nil {
				first := number << pageBits
				reached.later(p.cells[max(b.Base, first)-first : min(b.At(b.Len), first+pageSize)-first]...)
			}
		}
		s.sweepWork += b.Len
	}
	reached.reach(m.Program.reserved())
	s.sweepWork += int(reached.Add(&m.State) / valueBytes)
}
