package screen

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/pane"
)

// How a file of definitions opens, with its signature and its warnings, and how a call is offered.

// An invitation takes the place of the machine's panes, which are empty at step 0.
type invitation struct {
	example   string
	signature *syntax.Source
}

func invitationAt(s sight) *invitation {
	if s.View != engine.Evaluation || s.Step > 0 {
		return nil
	}
	example := s.program.Invitation()
	if example == "" {
		return nil
	}
	const longest = 2000
	var items strings.Builder
	for _, item := range s.program.Types.Signature() {
		items.WriteString(syntax.Shorten(item, longest) + "\n")
	}
	return &invitation{example, syntax.NewSource("signature", items.String())}
}

func (v *invitation) sentence() string {
	return fmt.Sprintf("Press `i` and type a call, such as %s, to step it. `→` steps the file itself, from the top.", code(v.example))
}

func (m *Model) drawInvitation(r canvas.Region) {
	left, right := r.Left(m.sourceWidth(r.W))
	m.drawPane(layout.Source, left)
	content := pane.Signature{Items: m.sight.invitation.signature, Warnings: m.warnings, Program: m.doc.Program.Source, Highlighter: m.highlighter}
	m.regions.panes[layout.Error] = right // for the wheel
	pane.Show(right, 0, "signature", content, pane.State{List: &m.lists[layout.Error]})
}

// sourceRows returns the height of a source pane that shows all its text.
func (m *Model) sourceRows() int {
	rows := m.doc.Program.Source.Lines() + 2
	if call := m.doc.Program.Call(); call != nil {
		rows += call.Lines() + 1
	}
	return rows
}

// escapeDropsCall reports whether the call is all that there is left to let go of.
func (m *Model) escapeDropsCall() bool {
	return m.mode == stepping && m.doc.Program.Call() != nil && m.doc.Lesson == nil && m.link == 0 && m.sight.frame == 0 &&
		m.display.Active == layout.Source && !m.display.Zoomed && !m.source.Pinned && m.source.Sought == ""
}

func (m *Model) callHints() []hint {
	switch at := m.sight; {
	case m.doc.Lesson != nil:
	case at.invitation != nil:
		return []hint{{"call " + typeRest, "call a function"}}
	case m.escapeDropsCall() && (at.Mode == "done" && !at.Raised || m.typeError() != nil):
		return []hint{{"call " + typeRest, "another call"}, {"release", "drop it"}}
	case at.Mode == "done" && !at.Raised && !m.doc.Program.HasValue():
		return []hint{{"call " + typeRest, "call a function"}}
	}
	return nil
}

// mayCall reports whether what is on the screen has definitions to call.
func (m *Model) mayCall() bool {
	return m.mode == stepping && m.doc.Program.Callable() || m.mode == mending && m.broken.Lesson == nil && m.broken.Program.Tree == nil && m.broken.Program.Callable()
}

func sameMessages(a, b []*syntax.Diagnostic) bool {
	return slices.EqualFunc(a, b, func(a, b *syntax.Diagnostic) bool { return a.Message == b.Message })
}

func warningNews(warnings []*syntax.Diagnostic, program *syntax.Source) string {
	if len(warnings) == 0 {
		return ""
	}
	news := fmt.Sprintf("Warning, %s: %s.", warnings[0].Span.LineFrom(program), warnings[0].Message)
	if len(warnings) > 1 {
		news += fmt.Sprintf(" `:warnings` lists all %d.", len(warnings))
	}
	return news
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
