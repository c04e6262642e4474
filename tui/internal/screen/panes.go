package screen

import (
	"context"
	"fmt"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/theme"
)

// To add a pane: write it in package pane, name and number it in package layout, and give
// it a row in specOf. A detail pane then has its place; any other needs one in layout.go.

// A paneSpec is what the screen knows about a pane. One of content and fetch is set.
type paneSpec struct {
	// content gathers what the pane draws, for each frame.
	content func(*Model) pane.Pane
	// fetch is for a detail pane. It runs once after each move, off the UI loop.
	fetch func(context.Context, request) (pane.Pane, error)

	discreet bool         // it gives nothing away while a guess is awaited
	selects  bool         // the cursor keys select a row; otherwise they scroll
	enter    func(*Model) // acts on the selected row; may be nil
	hints    []hint       // for the footer; nil for the usual ones
}

// A request is all that a detail pane is fetched with.
type request struct {
	debugger      *engine.Debugger
	display       layout.Display
	width, height int // of the window
}

func specOf(p layout.Pane) paneSpec {
	selectHint, doneHint := hint{"down", "select"}, hint{"release", "done"}
	switch p {
	case layout.Source:
		return paneSpec{content: (*Model).sourceContent, discreet: true}
	case layout.Environment:
		return paneSpec{content: (*Model).environment, discreet: true, selects: true,
			enter: (*Model).unfoldSelected, hints: []hint{selectHint, {"select", "unfold"}, {"why-this", "why"}, doneHint}}
	case layout.Continuation:
		return paneSpec{content: (*Model).continuation, discreet: true, selects: true}
	case layout.Term:
		return paneSpec{fetch: fetchTerm}
	case layout.Derivation:
		return paneSpec{fetch: fetchDerivation, selects: true,
			enter: (*Model).unfoldJudgement, hints: []hint{selectHint, {"select", "unfold"}, {"why-this", "go there"}, doneHint}}
	case layout.Rule:
		return paneSpec{fetch: fetchRule}
	case layout.Output:
		return paneSpec{content: func(m *Model) pane.Pane { return pane.Output(m.debugger.Output()) }}
	case layout.Store:
		return paneSpec{content: func(m *Model) pane.Pane { return pane.Store{Cells: m.debugger.Store()} }}
	case layout.Calls:
		return paneSpec{fetch: fetchCalls, selects: true, enter: (*Model).unfoldCall}
	case layout.Trail: // it has no number, and comes with `why`
		return paneSpec{content: (*Model).trail, selects: true}
	case layout.Context:
		return paneSpec{content: (*Model).context, selects: true,
			enter: (*Model).whySelectedVariable, hints: []hint{selectHint, {"select", "go there"}, doneHint}}
	case layout.Constraints:
		return paneSpec{content: (*Model).constraints, selects: true}
	case layout.Substitution:
		return paneSpec{content: (*Model).substitution, selects: true,
			enter: (*Model).whySelectedVariable, hints: []hint{selectHint, {"select", "where bound"}, doneHint}}
	case layout.Equation:
		return paneSpec{content: (*Model).equation}
	case layout.Error: // it sizes itself, and cannot be chosen: see drawProblem
	}
	return paneSpec{}
}

// content returns what a pane draws now.
func (m *Model) content(p layout.Pane) pane.Pane {
	switch spec := specOf(p); {
	case m.sight.View == engine.Types && p != layout.Source:
		return m.typesContent(p)
	case m.hidden && !spec.discreet:
		return hiddenPane
	case spec.content != nil:
		return spec.content(m)
	case p == m.sight.fetched:
		return m.sight.detail
	}
	return pane.Message("")
}

func fetchTerm(ctx context.Context, r request) (pane.Pane, error) {
	margins := 17 // the box, the arrow, and most names of rules
	if r.width >= 100 {
		margins = 22 // and the longest
	}
	return pane.Term(r.debugger.Reductions(ctx, min(r.height*2/3, 24), max(40, r.width-margins))), nil
}

func fetchDerivation(ctx context.Context, r request) (pane.Pane, error) {
	const scrollback = 200
	rows, err := r.debugger.Judgements(ctx, scrollback)
	if err != nil {
		return nil, err
	}
	return pane.Derivation{Rows: rows, Closed: r.debugger.Position().Focus.InPrelude() && !r.display.OpenPrelude}, nil
}

func fetchRule(ctx context.Context, r request) (pane.Pane, error) {
	rule, err := r.debugger.Rule(ctx)
	return pane.Rule(rule), err
}

func (m *Model) environment() pane.Pane {
	return pane.Environment{Outline: m.debugger.Environment(), Watches: m.debugger.Watches(), Frame: m.sight.frame,
		Guessing: m.hidden, Focus: m.sight.Focus.Text()}
}

func (m *Model) continuation() pane.Pane {
	return pane.Continuation{Stack: m.debugger.FoldedStack(), Selected: m.sight.frame, Source: m.doc.Program.Source, Guessing: m.hidden,
		Exception: m.debugger.Exception(m.width / 3)}
}

func (m *Model) sourceContent() pane.Pane {
	p := pane.Source{View: &m.source, Highlighter: m.highlighter, Spotlight: m.spotlight(), Program: m.latest().Program.Source}
	if m.mode == mending {
		return p
	}
	// A run starts in the files that the program needs, but the user has opened this one.
	p.Home = m.sight.Step == 0 && m.doc.Program.Language.Phrases
	p.Call, p.CallView = m.doc.Program.Call(), &m.call
	for _, warning := range m.warnings {
		p.Breakpoints = append(p.Breakpoints, sourceview.Breakpoint{Span: warning.Span, Warning: true})
	}
	for _, b := range m.debugger.Breakpoints() {
		for _, span := range b.Spans() {
			p.Breakpoints = append(p.Breakpoints, sourceview.Breakpoint{Span: span, Conditional: b.Condition != ""})
		}
	}
	switch at := m.sight; {
	case at.View == engine.Types && !m.hidden && !m.doc.Program.IsEquations():
		p.Types, p.Step = m.debugger.Inference(), at.Step
	case at.View == engine.Evaluation && at.Focus.InPrelude() && p.Spotlight.Span == at.Focus:
		p.CalledFrom = at.Place
	}
	return p
}

func (m *Model) spotlight() sourceview.Spotlight {
	if m.shownError() != nil {
		return m.errorSpotlight()
	}
	at := m.sight
	if at.frame > 0 {
		return sourceview.Spotlight{Span: at.frameSpan, Paper: theme.Involved, Badge: canvas.Styled(fmt.Sprintf("frame %d", at.frame), theme.Ink(theme.Warning))}
	}
	if span := m.selectedSpan(); span.Source != nil {
		return sourceview.Spotlight{Span: span, Paper: theme.Involved}
	}
	s := sourceview.Spotlight{Span: at.Focus, Rest: at.Rest, Paper: theme.Focus}
	relation := map[engine.View]string{engine.Evaluation: "⇒ ", engine.Types: ": "}[at.View]
	if at.View == engine.Types {
		s.Links = m.owner()
	}
	switch {
	case m.hidden && at.View == engine.Types && at.Value == "":
	case m.hidden:
		s.Badge = canvas.Styled(relation+"?", theme.Strong(theme.Warning))
	case at.Raised:
		s.Paper, s.Badge = theme.Failure, canvas.Styled("✗ raises", theme.Strong(theme.Bad))
		if !m.doc.Program.Language.Spelling.Raises {
			s.Badge[0].Text = "✗ error"
		}
	case at.Value != "":
		s.Paper, s.Badge = theme.Result, canvas.Styled(relation+at.Value, theme.Strong(theme.Good))
	}
	return s
}
