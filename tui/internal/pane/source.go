package pane

import (
	"path/filepath"

	"backstep/infer"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/highlight"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Source is the program's text.
type Source struct {
	View        *sourceview.View
	Highlighter *highlight.Highlighter
	Spotlight   sourceview.Spotlight
	Breakpoints []sourceview.Breakpoint

	Program    *syntax.Source // any other is named in the title
	Home       bool           // show that, even if the spotlight is elsewhere
	CalledFrom syntax.Span    // the user's call, while the step is in the prelude
	// Call, if it is set, is shown below the source, in a view of its own.
	Call     *syntax.Source
	CallView *sourceview.View
	// Types, if it is set, is asked for the type under the cursor at Step.
	Types *infer.Trace
	Step  int
}

// Draw is part of Pane.
func (p Source) Draw(r canvas.Region, _ State) canvas.Box {
	shown, foot := p.Spotlight.Span.Source, canvas.Text(nil)
	if p.Home {
		shown = p.Program
	}
	if p.Call != nil && r.H >= 3 {
		if r, foot = p.drawCall(r); shown == p.Call {
			shown = p.Program
		}
	}
	box := p.View.Draw(r, p.Highlighter, shown, p.Spotlight, p.Breakpoints)
	if foot != nil {
		box.Foot = foot
	}
	if shown.Name != p.Program.Name || shown.Prelude {
		box.Title = widget.Plain(filepath.Base(shown.Name))
		if p.CalledFrom.Source != nil && p.CalledFrom.Source != p.Call {
			box.Title = box.Title.Add(", called from "+p.CalledFrom.LineFrom(p.Program), theme.Ink(theme.Warning))
		}
	}
	if p.Types != nil && p.View.Pinned {
		if foot := p.typeUnderCursor(); foot != nil {
			box.Foot = foot
		}
	}
	return box
}

// drawCall draws the call at the foot of a region. It returns the rest, and any label for the box.
func (p Source) drawCall(r canvas.Region) (rest canvas.Region, foot canvas.Text) {
	const gutter = 5
	rows := p.Call.Lines() + p.CallView.Widest(p.Call)/max(1, r.W-gutter)
	below, rest := r.Bottom(min(rows, max(1, r.H/3)) + 1)
	rule, text := below.Top(1)
	rule.Rule("─", theme.Ink(theme.Border))
	rule.Put(1, 0, " Call ", theme.Style{Bold: true})
	return rest, p.CallView.Draw(text, p.Highlighter, p.Call, p.Spotlight, nil).Foot
}

func (p Source) typeUnderCursor() canvas.Text {
	v := p.View
	e, now, final, ok := p.Types.TypeAt(p.Step, v.Source.Span(v.Cursor, v.Cursor))
	if !ok {
		return nil
	}
	subject, types := v.Word(), theme.Strong(theme.TypeName)
	if e != nil {
		subject = e.At().Span.Brief(12)
	}
	text := widget.Plain(subject + " : ")
	switch {
	case now == "" && final == "":
		return text.Add("no type yet", theme.Ink(theme.Muted))
	case now == "":
		return text.Add("? now, ", theme.Ink(theme.Muted)).Add(final, types).Add(" finally", theme.Ink(theme.Muted))
	case now == final || final == "":
		return text.Add(now, types)
	}
	return text.Add(now, types).Add(" now, ", theme.Ink(theme.Muted)).Add(final, types).Add(" finally", theme.Ink(theme.Muted))
}

// colored returns a line of code in its colours.
func colored(h *highlight.Highlighter, line syntax.Span) (text canvas.Text) {
	colors := h.Colors(line)
	for offset, character := range sourceview.Characters(line) {
		text = text.Add(character, theme.Ink(colors[offset-line.Start]))
	}
	return text
}
