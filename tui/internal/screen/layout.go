package screen

import (
	"slices"

	"backstep/engine"
	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// regions says where things were last drawn, for the mouse.
type regions struct {
	panes    [layout.Count]canvas.Region
	tabs     [2]canvas.Region
	timeline canvas.Region
	sentence canvas.Region
	dragging bool
}

func (r *regions) paneAt(x, y int) (layout.Pane, bool) {
	for p, region := range r.panes {
		if region.Holds(x, y) {
			return layout.Pane(p), true
		}
	}
	return 0, false
}

// roomy reports whether the window can hold a detail pane as well as the machine's panes.
func (m *Model) roomy() bool { return m.width >= 100 && m.height >= 32 }

// cramped reports whether it can hold no more than the presenter layout.
func (m *Model) cramped() bool {
	return m.width < 60 || m.height < 18 || m.doc.Lesson != nil && m.height < 23
}

func (m *Model) draw() *canvas.Canvas {
	if m.job != nil {
		return m.drawBusy()
	}
	c := canvas.New(m.width, m.height, m.config.ASCII)
	m.regions = regions{dragging: m.regions.dragging}
	footer, rest := c.All().Bottom(1)
	switch m.mode {
	case picking:
		m.picker.Fill(rest)
	case paging:
		m.pager.Draw(rest)
	case mending:
		m.drawBroken(rest)
	case stepping:
		m.drawStepping(rest)
	}
	m.drawFooter(footer)
	m.drawn = c
	return c
}

// drawBusy draws the last frame again, with the job's progress at its foot.
func (m *Model) drawBusy() *canvas.Canvas {
	c := canvas.New(m.width, m.height, m.config.ASCII)
	if old := m.drawn; old != nil && old.All().W == m.width && old.All().H == m.height {
		c = old.Clone()
	}
	footer, _ := c.All().Bottom(1)
	footer.Clear()
	working := "Working…"
	if m.job.progress != nil {
		working = "Working: step " + widget.Grouped(m.job.progress())
	}
	footer.Write(1, 0, canvas.Styled(working+"   ", theme.Strong(theme.Warning)).
		Add("esc", theme.Strong(theme.Accent)).Add(" stop", theme.Style{}))
	return c
}

func (m *Model) drawStepping(r canvas.Region) {
	spare := m.display.Presenter || m.cramped()
	if !spare {
		var header, timeline canvas.Region
		header, r = r.Top(1)
		timeline, r = r.Bottom(1)
		m.drawHeader(header)
		m.drawTimeline(timeline.Padded())
	}
	if m.doc.Lesson != nil {
		r = m.drawCaption(r)
	}
	if m.typeError() != nil {
		r = m.drawProblem(r)
	} else {
		r = m.drawSentence(r, spare)
	}
	switch {
	case m.errorIndex > 0: // the other panes are about the first error
		m.drawPane(layout.Source, r)
	case m.display.Zoomed:
		m.drawPane(m.display.Active, r)
	case spare:
		m.drawPresenter(r)
	case m.sight.invitation != nil && m.display.Active == layout.Source && m.display.Detail(m.sight.View) == layout.Source:
		m.drawInvitation(r)
	default:
		m.drawPanes(r)
	}
	m.lightVariable()
}

func (m *Model) drawPanes(r canvas.Region) {
	r, done := m.drawFinding(r)
	if done {
		return
	}
	if detail := m.display.Detail(m.sight.View); detail != layout.Source {
		var below canvas.Region
		if m.roomy() {
			below, r = r.Bottom(r.H * 40 / 100)
		} else {
			r, below = r.Top(m.sourceHeight(r.H, 9))
		}
		if m.drawPane(detail, below); !m.roomy() {
			m.drawPane(layout.Source, r)
			return
		}
	}
	if m.sight.View == engine.Types {
		m.drawTypes(r)
	} else {
		m.drawEvaluation(r)
	}
}

// sourceWidth gives the source the columns that its lines need, within bounds.
func (m *Model) sourceWidth(total int) int {
	return min(max(m.source.Widest(m.doc.Program.Source)+15, total*45/100), total*60/100)
}

// sourceHeight gives the source the rows that its lines need, leaving some for others.
func (m *Model) sourceHeight(total, others int) int {
	return max(min(max(m.sourceRows(), 5), total-others), total*2/5, min(5, total/2))
}

func (m *Model) drawEvaluation(r canvas.Region) {
	left, right := r.Left(m.sourceWidth(r.W))
	chosen, cells := m.display.Beside[engine.Evaluation], m.debugger.Store()
	hasStore := !cells.Empty() || chosen == layout.Store
	if len(m.debugger.Output()) > 0 || chosen == layout.Output {
		var output canvas.Region
		if hasStore { // which needs the room under the source
			output, right = right.Bottom(max(3, right.H/5))
		} else {
			output, left = left.Bottom(max(4, left.H/4, min(left.H/2, left.H-m.sourceRows())))
		}
		m.drawPane(layout.Output, output)
	}
	if hasStore {
		// It has all that the source leaves, or else what it needs, so that it seldom changes its size.
		spare := left.H - m.sourceRows()
		var store canvas.Region
		store, left = left.Bottom(max(min(spare, left.H*2/3), left.H/3, pane.Store{Cells: cells}.Height(left.W, max(left.H/2, min(left.H-5, 8)))))
		m.drawPane(layout.Store, store)
	}
	environment, continuation := right.Top(right.H / 2)
	m.drawPane(layout.Source, left)
	m.drawPane(layout.Environment, environment)
	m.drawPane(layout.Continuation, continuation)
}

// drawPresenter draws the source and one pane: side by side if that is a narrow one
// and the source is narrow too, and otherwise one above the other.
func (m *Model) drawPresenter(r canvas.Region) {
	narrowest := 24
	if r.H < 10 {
		narrowest = 18 // one above the other, each would have two rows
	}
	p, needed := m.display.Second(m.sight.View, m.isSolving()), m.source.Widest(m.doc.Program.Source)+8
	source, other := r.Top(m.sourceHeight(r.H, r.H/2))
	switch {
	case r.H < 7:
		source, other = r, canvas.Region{}
	case !p.IsDetail() && r.W-needed >= narrowest:
		source, other = r.Left(max(needed, r.W/2))
	}
	m.drawPane(layout.Source, source)
	m.drawPane(p, other)
}

func (m *Model) drawPane(p layout.Pane, r canvas.Region) {
	if r.W < 3 || r.H < 3 {
		return
	}
	m.regions.panes[p] = r
	number := 0
	if m.mode == stepping {
		number = slices.Index(layout.PanesOf[m.sight.View], p) + 1
	}
	state := pane.State{List: &m.lists[p], Active: p == m.display.Active && p != layout.Source, Lit: m.spotlight().Paper}
	pane.Show(r, number, p.Name(), m.content(p), state)
}

// drawBroken shows why the file cannot be stepped, in place.
func (m *Model) drawBroken(r canvas.Region) {
	header, r := r.Top(1)
	m.drawTitle(header)
	m.drawPane(layout.Source, m.drawProblem(r))
}

// drawProblem explains an error at the foot of a region, and returns the rest.
func (m *Model) drawProblem(r canvas.Region) canvas.Region {
	m.regions.panes[layout.Error], r = m.errorContent().DrawBelow(r, &m.lists[layout.Error])
	return r
}

// The Types view has two columns. The left one always says what is being solved for and what
// is known. The right one says what the step does, and so changes with the phase.

func (m *Model) drawTypes(r canvas.Region) {
	source := m.doc.Program.Source
	needed := m.source.Widest(source) + 10
	if m.typeError() != nil {
		needed += 6 // for the markers
	}
	left, right := r.Left(min(max(needed, r.W*44/100), r.W*55/100))
	sourceSlot := []layout.Slot{{Pane: layout.Source, Least: min(source.Lines()+2, max(4, left.H*45/100))}}
	if lines := source.Lines() + 2; needed > left.W && lines <= r.H*2/5 {
		// A few long lines are better across the top than wrapped.
		top, rest := r.Top(lines)
		m.drawPane(layout.Source, top)
		left, right = rest.Left(rest.W / 2)
		sourceSlot = nil
	} else if needed > left.W {
		sourceSlot[0].Least = max(4, left.H*45/100)
	}
	known := layout.Slot{Pane: layout.Context, Least: 4, Share: 100, Rank: 1}
	if m.typeError() != nil && sourceSlot != nil {
		sourceSlot[0].Least = min(source.Lines()+2, left.H) // the chain runs through all of it
	}
	if sourceSlot != nil && m.display.Active == layout.Context {
		sourceSlot[0].Least = min(sourceSlot[0].Least, left.H-known.Least)
	}
	steady := append(sourceSlot, known)
	// In a tall window the derivation stays in sight while a bind rewrites it.
	derives := m.sight.types.derivation != nil && m.display.Detail(engine.Types) != layout.Derivation && left.H-steady[0].Least >= 20
	if derives {
		steady = append(steady, layout.Slot{Pane: layout.Derivation, Least: 6, Share: 100, Rank: 2})
	}
	layout.Share(left, steady, m.drawPane)

	step := layout.TypesStep{Scene: m.scene(), SolvesInSteps: m.solvesInSteps(), Hidden: m.hidden,
		Finished: m.sight.types.scene.Kind == infer.Finished, Rule: m.sight.types.rule}
	slots := slices.DeleteFunc(step.Slots(right), func(s layout.Slot) bool {
		return s.Pane == m.display.Detail(engine.Types) || // it has its own place
			s.Pane == layout.Rule && m.sight.types.rule == nil || s.Pane == layout.Derivation && (derives || m.sight.types.derivation == nil)
	})
	if chosen := m.display.Active; chosen != layout.Source && m.regions.panes[chosen].W == 0 && chosen != layout.Context && chosen != m.display.Detail(engine.Types) {
		if i := slices.IndexFunc(slots, func(s layout.Slot) bool { return s.Pane == chosen }); i >= 0 {
			slots[i].Rank = -1
		} else {
			slots = append(slots, layout.Slot{Pane: chosen, Least: 5, Share: 2, Rank: -1})
		}
	}
	if len(slots) == 0 {
		slots = []layout.Slot{{Pane: layout.Constraints}}
	}
	layout.Share(right, slots, m.drawPane)
}

// crowdsOutTypes reports whether the layout has no place for the types so far.
func (m *Model) crowdsOutTypes(spare bool) bool {
	switch {
	case m.display.Zoomed:
		return m.display.Active != layout.Context
	case spare:
		return m.display.Second(engine.Types, m.isSolving()) != layout.Context
	}
	return m.display.Detail(engine.Types) != layout.Source && !m.roomy()
}
