package pane

import (
	"fmt"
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
	CalledFrom syntax.Span    // the user's call, while the step is in the prelude
	// Types, if it is set, is asked for the type under the cursor at Step.
	Types *infer.Trace
	Step  int
}

// Draw is part of Pane.
func (p Source) Draw(r canvas.Region, _ State) canvas.Box {
	box := p.View.Draw(r, p.Highlighter, p.Spotlight, p.Breakpoints)
	if shown := p.View.Source; shown.Name != p.Program.Name {
		box.Title = widget.Plain(filepath.Base(shown.Name))
		if p.CalledFrom.Source != nil {
			box.Title = box.Title.Add(fmt.Sprintf(", called from line %d", p.CalledFrom.Position().Line), theme.Ink(theme.Warning))
		}
	}
	if p.Types != nil && p.View.Pinned {
		if foot := p.typeUnderCursor(); foot != nil {
			box.Foot = foot
		}
	}
	return box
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
