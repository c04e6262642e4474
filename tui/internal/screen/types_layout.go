package screen

import (
	"slices"

	"backstep/engine"
	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/pane"
)

// The Types view has two columns. The left one always says what is being solved for and what
// is known. The right one says what the step does, and so changes with the phase.

// A slot is a pane's claim on a column.
type slot struct {
	pane         paneID
	least, share int // its fewest rows, and its part of any that are left
	rank         int // the highest is the first to go without
}

func (m *Model) drawTypes(r canvas.Region) {
	source := m.doc.Program.Source
	needed := m.source.Widest(source) + 10
	if m.typeError() != nil {
		needed += 6 // for the markers
	}
	left, right := r.Left(min(max(needed, r.W*44/100), r.W*55/100))
	sourceSlot := []slot{{pane: sourcePane, least: min(source.Lines()+2, max(4, left.H*45/100))}}
	if lines := source.Lines() + 2; needed > left.W && lines <= r.H*2/5 {
		// A few long lines are better across the top than wrapped.
		top, rest := r.Top(lines)
		m.drawPane(sourcePane, top)
		left, right = rest.Left(rest.W / 2)
		sourceSlot = nil
	} else if needed > left.W {
		sourceSlot[0].least = max(4, left.H*45/100)
	}
	known := slot{pane: contextPane, least: 4, share: 100, rank: 1}
	if m.typeError() != nil && sourceSlot != nil {
		sourceSlot[0].least = min(source.Lines()+2, left.H) // the chain runs through all of it
	}
	if sourceSlot != nil && m.display.active == contextPane {
		sourceSlot[0].least = min(sourceSlot[0].least, left.H-known.least)
	}
	steady := append(sourceSlot, known)
	// In a tall window the derivation stays in sight while a bind rewrites it.
	derives := m.sight.types.derivation != nil && m.display.detail(engine.Types) != derivationPane && left.H-steady[0].least >= 20
	if derives {
		steady = append(steady, slot{pane: derivationPane, least: 6, share: 100, rank: 2})
	}
	m.drawColumn(left, steady)

	slots := slices.DeleteFunc(m.stepSlots(right), func(s slot) bool {
		return s.pane == m.display.detail(engine.Types) || // it has its own place
			s.pane == rulePane && m.sight.types.rule == nil || s.pane == derivationPane && (derives || m.sight.types.derivation == nil)
	})
	if chosen := m.display.active; chosen != sourcePane && m.regions.panes[chosen].W == 0 && chosen != contextPane && chosen != m.display.detail(engine.Types) {
		if i := slices.IndexFunc(slots, func(s slot) bool { return s.pane == chosen }); i >= 0 {
			slots[i].rank = -1
		} else {
			slots = append(slots, slot{pane: chosen, least: 5, share: 2, rank: -1})
		}
	}
	if len(slots) == 0 {
		slots = []slot{{pane: constraintsPane}}
	}
	m.drawColumn(right, slots)
}

// stepSlots returns the panes that have something to say at this step, from the top down.
func (m *Model) stepSlots(column canvas.Region) []slot {
	s, roomy := m.scene(), column.W >= 54 && column.H >= 24
	var slots []slot
	add := func(wanted bool, p paneID, least, share, rank int) {
		if wanted {
			slots = append(slots, slot{p, least, share, rank})
		}
	}
	switch {
	case s.Equation != nil && m.solvesInSteps():
		failed := 0 // the equation that fails matters more than those that wait
		if s.Kind == infer.Failed {
			failed = 1
		}
		add(true, equationPane, 5, 3, 1-failed)
		add(roomy, rulePane, 7, 0, 3)
		add(true, constraintsPane, 4, 3, failed)
		add(true, substitutionPane, 3, 3, 2)
	case s.Working != nil:
		add(true, equationPane, min(column.H, len(pane.Working(s.Working).Lines(column.Inside()))+2), 0, 0)
		add(roomy, rulePane, 6, 0, 3)
		add(s.Substitution.Len > 0, substitutionPane, 3, 1, 1)
		add(roomy || s.Substitution.Len == 0, derivationPane, 5, 2, 2)
	case s.Kind == infer.Finished && m.solvesInSteps(), m.hidden && m.sight.types.scene.Kind == infer.Finished:
		add(true, substitutionPane, 3, 1, 0)
	case m.hidden && s.Phase == "solving":
		add(true, substitutionPane, 3, 1, 0)
	case s.Phase == "solving":
		add(true, rulePane, 7, 0, 1)
		add(true, constraintsPane, 4, 3, 0)
		add(s.Substitution.Len > 0, substitutionPane, 3, 2, 2)
	default:
		rows := 8
		if rule, ok := m.sight.types.rule.(pane.Rule); ok {
			rows = max(rows, min(column.H*2/5, rule.Height(column.Inside())+2))
		}
		add(roomy, rulePane, rows, 0, 2)
		add(true, derivationPane, 5, 3, 1)
		add(s.Equation != nil, equationPane, 5, 2, 0)
		add(s.Equation == nil && (s.Constraints.Len > 0 || roomy), constraintsPane, 4, 2, 0)
		add(roomy && s.Substitution.Len > 0, substitutionPane, 4, 2, 3)
	}
	return slots
}

// drawColumn shares a column among the panes that fit it.
func (m *Model) drawColumn(r canvas.Region, slots []slot) {
	var spare, shares int
	for {
		spare, shares = r.H, 0
		last := 0
		for i, s := range slots {
			if spare, shares = spare-s.least, shares+s.share; s.rank > slots[last].rank {
				last = i
			}
		}
		if spare >= 0 || len(slots) == 1 {
			break
		}
		slots = slices.Delete(slots, last, last+1)
	}
	for i, s := range slots {
		extra := max(0, spare) * s.share / max(1, shares)
		spare, shares = spare-extra, shares-s.share
		box, rest := r.Top(s.least + extra)
		if i == len(slots)-1 {
			box = r
		}
		m.drawPane(s.pane, box)
		r = rest
	}
}

// crowdsOutTypes reports whether the layout has no place for the types so far.
func (m *Model) crowdsOutTypes(spare bool) bool {
	switch {
	case m.display.zoomed:
		return m.display.active != contextPane
	case spare:
		return m.display.second(engine.Types, m.isSolving()) != contextPane
	}
	return m.display.detail(engine.Types) != sourcePane && !m.roomy()
}
