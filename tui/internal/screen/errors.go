package screen

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/document"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/theme"
)

// problems returns the errors that there are to show here.
func (m *Model) problems() []*syntax.Diagnostic {
	switch {
	case m.mode == mending:
		return m.broken.Problems()
	case m.hidden:
		return nil
	}
	return m.sight.problems
}

// shownError returns the error that the user has turned to, or nil if none is shown here.
func (m *Model) shownError() *syntax.Diagnostic {
	all := m.problems()
	if len(all) == 0 {
		return nil
	}
	return all[m.errorIndex%len(all)].Folded(syntax.MaxNotes)
}

// typeError returns the error that is shown, if the position is the step that fails.
func (m *Model) typeError() *syntax.Diagnostic {
	if m.mode == mending {
		return nil
	}
	return m.shownError()
}

// errorContent returns the pane for the error that is shown.
func (m *Model) errorContent() pane.Problem {
	e := m.shownError()
	p := pane.Problem{Diagnostic: e, Program: m.latest().Program.Source, Numbered: m.mode != mending || e.Kind == syntax.TypeError, Link: m.link}
	p.Title = map[syntax.ErrorKind]string{syntax.SyntaxError: "Syntax error", syntax.LimitError: "Limit", syntax.TypeError: "Type error",
		syntax.UnsupportedError: "Not supported"}[e.Kind]
	if m.latest().Program.IsEquations() && m.mode != mending {
		p.Title = "No unifier"
	}
	if n := len(m.problems()); n > 1 {
		p.Title += fmt.Sprintf(", %d of %d", m.errorIndex%n+1, n)
	}
	if m.mode == mending {
		p.Program = e.Span.Source // which for a lesson is not its program
	}
	return p
}

func (m *Model) errorSpotlight() sourceview.Spotlight {
	p := m.errorContent()
	return sourceview.Spotlight{Span: p.Place(), Paper: theme.Failure, Links: p.Related, Numbered: p.Numbered}
}

// reachErrors reports whether the errors are on the screen. If they are not, it goes to them.
func (m *Model) reachErrors() (there bool, err error) {
	switch {
	case len(m.problems()) > 0 && m.mode != picking:
		return true, nil
	case m.mode == stepping && m.doc.Problem != nil:
		m.execute("end")
	case m.mode == stepping && m.doc.Program.FileHasErrors():
		m.execute("call")
	default:
		return false, errors.New("this program has no type error")
	}
	return false, nil
}

func (m *Model) revealError() {
	m.source.Pinned, m.source.Reveal, m.lists[layout.Error].Free = false, m.spotlight().Span, false
}

func walking(by int) func(*Model, string) error {
	return func(m *Model, _ string) error {
		there, err := m.reachErrors()
		if there && m.errorContent().Stops() > 0 {
			stops := m.errorContent().Stops()
			m.link = (max(m.link, -by)-1+by+stops)%stops + 1
			m.revealError()
		}
		return err
	}
}

func turning(by int) func(*Model, string) error {
	return func(m *Model, _ string) error {
		there, err := m.reachErrors()
		if n := len(m.problems()); there && n == 1 {
			m.inform("That is the only error.")
		} else if there {
			m.errorIndex, m.link = (m.errorIndex+by+n)%n, 0
			m.revealError()
		}
		return err
	}
}

// fixShown makes the fix that is on the screen, and never one that the user has not seen.
func (m *Model) fixShown(string) error {
	if there, err := m.reachErrors(); !there {
		return err
	}
	number := m.errorContent().Fix() + 1
	if number == 0 {
		return errors.New("there is no fix to offer here; `e` opens your editor")
	}
	for _, earlier := range m.problems()[:m.errorIndex%len(m.problems())] {
		number += len(earlier.Fixes)
	}
	m.execute(fmt.Sprint("fix ", number))
	return nil
}

// mends carries out a line that is one of the engine's commands, if it changes the file or depends on its errors.
func (m *Model) mends(name, line string) bool {
	if m.latest().Program == nil || m.mode == picking {
		return false
	}
	file, problem := m.latest().Program.Calling("")
	_, call := engine.SplitCommand(line)
	switch {
	// A file with a syntax error has a debugger only while it has a call.
	case name == "call" && problem != nil && file.Tree == nil && (m.mode == mending && file.Callable() || m.broken == nil && call == ""):
		doc := *m.latest()
		doc.Program, doc.Problem, m.config.Call = file, problem, strings.TrimSpace(call)
		m.adopt(func() document.Document { return doc })
	case (name == "fix" || name == "unfix") && m.broken != nil:
		m.complain(errors.New("the file has changed, and has a syntax error, so it is left as it is"))
	case (name == "fix" || name == "unfix") && m.mode == stepping:
		m.performThen(func(ctx context.Context, d *engine.Debugger) (string, error) {
			reply, err := d.Execute(ctx, line)
			if name == "fix" && err == nil {
				reply += " `Y` takes it back."
			}
			return reply, err
		}, func(m *Model) {
			if now, _ := m.doc.Program.Calling(""); now != file && m.doc.Lesson == nil {
				m.doc.Source = now.Source
				m.watch(now.Sources(), nil)
			}
		})
	default:
		return false
	}
	return true
}

// errorHints returns the part of the footer that is about the error that is shown.
func (m *Model) errorHints() (hints []hint) {
	p := m.errorContent()
	if p.Fix() >= 0 {
		hints = append(hints, hint{"fix-this", "fix"})
	}
	if len(m.problems()) > 1 {
		hints = append(hints, hint{"next-error", "next error"})
	}
	if p.Stops() > 1 && p.Numbered {
		hints = append(hints, hint{"link", "walk the chain"})
	}
	if program := m.latest().Program; program.Call() == nil && m.latest().Lesson == nil && (program.Language.Phrases || m.mode == mending) && program.Callable() {
		hints = append(hints, hint{"call " + typeRest, "call what checks"})
	}
	return hints
}
