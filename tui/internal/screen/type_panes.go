package screen

import (
	"strings"

	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

func (m *Model) typeList(p pane) (infer.List, bool) {
	switch moment := m.sight.moment; {
	case moment == nil:
	case p == contextPane:
		return moment.Context, true
	case p == constraintsPane:
		return moment.Constraints, true
	case p == substitutionPane:
		return moment.Substitution, true
	}
	return infer.List{}, false
}

func (m *Model) selectedTypeRow() (infer.Row, bool) {
	list, _ := m.typeList(m.display.active)
	if i := m.lists[m.display.active].Selected; i < list.Len {
		return list.Row(i), true
	}
	return infer.Row{}, false
}

func (m *Model) drawTypeList(p pane, r canvas.Region, relation, none string) {
	list, _ := m.typeList(p)
	scroller := &m.lists[p]
	if !scroller.Free && list.Focus >= 0 {
		scroller.Selected = list.Focus
	}
	first, count := scroller.Window(list.Len, r.H, list.Focus)
	if list.Len == 0 {
		r.Write(1, 0, widget.Muted(none))
	}
	for y := range count {
		row := list.Row(first + y)
		sign, style := "", theme.Style{}
		switch row.Mark {
		case infer.Current:
			sign, style = "▶", theme.Strong(theme.Accent)
		case infer.Added:
			sign, style = "+", theme.Strong(theme.Good)
		case infer.Rewritten:
			sign, style = "~", theme.Ink(theme.Warning)
		case infer.Conflict:
			sign, style = "✗", theme.Strong(theme.Bad)
		}
		r.Put(1, y, sign, style)
		text := canvas.Styled(row.Left, style)
		if row.Right != "" {
			text = text.Add(" "+relation+" ", theme.Ink(theme.Muted)).Add(row.Right, style)
		}
		line := r.Row(y).Padded()
		if _, rest := line.Left(line.Write(2, 0, text) + 2); rest.W >= min(24, r.Measure(widget.Aside(row.Note))) {
			rest.WriteRight(0, widget.Aside(row.Note))
		}
	}
	if count > 0 {
		m.markSelection(p, r, scroller.Selected-first)
	}
}

func (m *Model) drawContext(r canvas.Region) canvas.Box {
	m.drawTypeList(contextPane, r, ":", "empty here")
	box := canvas.Box{Title: widget.Plain("Context " + m.doc.Program.Language.Rules.Context)}
	if fresh := m.sight.moment.Fresh; len(fresh) > 0 && !m.hidden {
		box.Foot = widget.Muted("fresh: ").Add(strings.Join(fresh, ", "), theme.Strong(theme.Good))
	}
	return box
}

func (m *Model) drawConstraints(r canvas.Region) canvas.Box {
	if !m.doc.Program.Language.Typing.Inferred {
		m.drawTypeList(constraintsPane, r, "=", "none at this step")
		return canvas.Box{Title: widget.Plain("Premises checked")}
	}
	m.drawTypeList(constraintsPane, r, "=", "none waiting")
	return canvas.Box{}
}

func (m *Model) drawSubstitution(r canvas.Region) canvas.Box {
	m.drawTypeList(substitutionPane, r, "↦", "no variable is bound yet")
	return canvas.Box{}
}

func (m *Model) typeUnderCursor() canvas.Text {
	v := &m.source
	e, now, final, ok := m.debugger.Inference().TypeAt(m.sight.Step, v.Source.Span(v.Cursor, v.Cursor))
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
