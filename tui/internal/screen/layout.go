package screen

import (
	"slices"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// regions says where things were last drawn, for the mouse.
type regions struct {
	panes    [panes]canvas.Region
	tabs     [2]canvas.Region
	timeline canvas.Region
	sentence canvas.Region
	dragging bool
}

func (r *regions) paneAt(x, y int) (paneID, bool) {
	for p, region := range r.panes {
		if region.Holds(x, y) {
			return paneID(p), true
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
	spare := m.display.presenter || m.cramped()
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
		m.drawPane(sourcePane, r)
	case m.display.zoomed:
		m.drawPane(m.display.active, r)
	case spare:
		m.drawPresenter(r)
	case m.sight.invitation != nil && m.display.active == sourcePane && m.display.detail(m.sight.View) == sourcePane:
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
	if detail := m.display.detail(m.sight.View); detail != sourcePane {
		var below canvas.Region
		if m.roomy() {
			below, r = r.Bottom(r.H * 40 / 100)
		} else {
			r, below = r.Top(m.sourceHeight(r.H, 9))
		}
		if m.drawPane(detail, below); !m.roomy() {
			m.drawPane(sourcePane, r)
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
	chosen, cells := m.display.beside[engine.Evaluation], m.debugger.Store()
	hasStore := !cells.Empty() || chosen == storePane
	if len(m.debugger.Output()) > 0 || chosen == outputPane {
		var output canvas.Region
		if hasStore { // which needs the room under the source
			output, right = right.Bottom(max(3, right.H/5))
		} else {
			output, left = left.Bottom(max(4, left.H/4, min(left.H/2, left.H-m.sourceRows())))
		}
		m.drawPane(outputPane, output)
	}
	if hasStore {
		// It has all that the source leaves, or else what it needs, so that it seldom changes its size.
		spare := left.H - m.sourceRows()
		var store canvas.Region
		store, left = left.Bottom(max(min(spare, left.H*2/3), left.H/3, pane.Store{Cells: cells}.Height(left.W, max(left.H/2, min(left.H-5, 8)))))
		m.drawPane(storePane, store)
	}
	environment, continuation := right.Top(right.H / 2)
	m.drawPane(sourcePane, left)
	m.drawPane(environmentPane, environment)
	m.drawPane(continuationPane, continuation)
}

// drawPresenter draws the source and one pane: side by side if that is a narrow one
// and the source is narrow too, and otherwise one above the other.
func (m *Model) drawPresenter(r canvas.Region) {
	narrowest := 24
	if r.H < 10 {
		narrowest = 18 // one above the other, each would have two rows
	}
	p, needed := m.display.second(m.sight.View, m.isSolving()), m.source.Widest(m.doc.Program.Source)+8
	source, other := r.Top(m.sourceHeight(r.H, r.H/2))
	switch {
	case r.H < 7:
		source, other = r, canvas.Region{}
	case !p.isDetail() && r.W-needed >= narrowest:
		source, other = r.Left(max(needed, r.W/2))
	}
	m.drawPane(sourcePane, source)
	m.drawPane(p, other)
}

func (m *Model) drawPane(p paneID, r canvas.Region) {
	if r.W < 3 || r.H < 3 {
		return
	}
	m.regions.panes[p] = r
	number := 0
	if m.mode == stepping {
		number = slices.Index(panesOf[m.sight.View], p) + 1
	}
	state := pane.State{List: &m.lists[p], Active: p == m.display.active && p != sourcePane, Lit: m.spotlight().Paper}
	pane.Show(r, number, p.spec().name, m.content(p), state)
}

// drawBroken shows why the file cannot be stepped, in place.
func (m *Model) drawBroken(r canvas.Region) {
	header, r := r.Top(1)
	m.drawTitle(header)
	m.drawPane(sourcePane, m.drawProblem(r))
}

// drawProblem explains an error at the foot of a region, and returns the rest.
func (m *Model) drawProblem(r canvas.Region) canvas.Region {
	m.regions.panes[errorPane], r = m.errorContent().DrawBelow(r, &m.lists[errorPane])
	return r
}
