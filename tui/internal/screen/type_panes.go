package screen

import (
	"strings"

	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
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
	if i := m.lists[m.display.active].selected; i < list.Len {
		return list.Row(i), true
	}
	return infer.Row{}, false
}

func (m *Model) drawTypeList(p pane, r canvas.Region, relation, none string) {
	list, _ := m.typeList(p)
	scroller := &m.lists[p]
	if !scroller.free && list.Focus >= 0 {
		scroller.selected = list.Focus
	}
	first, count := scroller.window(list.Len, r.H, list.Focus)
	if list.Len == 0 {
		r.Write(1, 0, muted(none))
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
		if _, rest := line.Left(line.Write(2, 0, text) + 2); rest.W >= min(10, r.Width(row.Note)) {
			rest.WriteRight(0, canvas.Prose(row.Note, theme.Ink(theme.Muted), theme.Ink(theme.Muted)))
		}
	}
	if count > 0 {
		m.markSelection(p, r, scroller.selected-first)
	}
}

func (m *Model) drawContext(r canvas.Region) canvas.Box {
	m.drawTypeList(contextPane, r, ":", "no names of the program yet")
	box := canvas.Box{Title: plain("Context " + m.doc.Program.Language.Rules.Context)}
	if fresh := m.sight.moment.Fresh; len(fresh) > 0 && !m.hidden {
		box.Foot = muted("fresh: ").Add(strings.Join(fresh, ", "), theme.Strong(theme.Good))
	}
	return box
}

func (m *Model) drawConstraints(r canvas.Region) canvas.Box {
	if !m.doc.Program.Language.Typing.Inferred {
		m.drawTypeList(constraintsPane, r, "=", "none at this step")
		return canvas.Box{Title: plain("Premises checked")}
	}
	m.drawTypeList(constraintsPane, r, "=", "none waiting")
	return canvas.Box{}
}

func (m *Model) drawSubstitution(r canvas.Region) canvas.Box {
	m.drawTypeList(substitutionPane, r, "↦", "no variable is bound yet")
	if t := m.sight.moment.ProgramType; t != "" {
		return canvas.Box{Foot: muted("program : ").Add(t, theme.Strong(theme.TypeName))}
	}
	return canvas.Box{}
}

func (m *Model) typeUnderCursor() canvas.Text {
	v := &m.source
	e, now, final, ok := m.debugger.Inference().TypeAt(m.sight.Step, v.source.Span(v.cursor, v.cursor))
	if !ok {
		return nil
	}
	subject, types := v.word(), theme.Strong(theme.TypeName)
	if e != nil {
		subject = e.At().Span.Brief(12)
	}
	text := plain(subject + " : ")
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

// drawEquation draws the two sides of the equation in hand as trees, or on one line
// if those do not fit.
func (m *Model) drawEquation(r canvas.Region) canvas.Box {
	const gap = 7
	r = r.Padded()
	moment := m.sight.moment
	eq := moment.Equation
	if eq == nil {
		r.Lines(r.Wrap(canvas.Styled(moment.Judgement, theme.Strong(theme.Good))))
		if moment.Judgement == "" {
			r.Write(0, 0, muted("none in hand"))
		}
		return canvas.Box{}
	}
	sign, lit := "=", theme.Style{Paper: theme.Focus, Bold: true, Underline: true}
	if moment.Kind == infer.Failed {
		sign, lit.Paper = "≠", theme.Failure
	}
	box := canvas.Box{Foot: canvas.Prose(eq.Reason, theme.Ink(theme.Muted), theme.Ink(theme.Muted))}
	left, right := layTree(r, eq.Left), layTree(r, eq.Right)
	width, height := left.width+gap+right.width, max(left.height, right.height)
	if width > r.W || height > r.H {
		r.Lines(r.Wrap(canvas.Styled(eq.LeftText, theme.Strong(theme.TypeName)).Add(" "+sign+" ", theme.Style{}).Add(eq.RightText, theme.Strong(theme.TypeName))))
		return box
	}
	x, y := (r.W-width)/2, (r.H-height)/2
	left.draw(r, x, y, lit, false)
	r.Put(x+left.width+gap/2, y, sign, theme.Style{Bold: true})
	right.draw(r, x+left.width+gap, y, lit, false)
	return box
}

// A laidTree is a type with the room it needs: its label over its parts, with a row
// of branches between.
type laidTree struct {
	*infer.Tree
	parts         []laidTree
	width, height int
	root          int // the column of its label's middle
}

const treeGap = 2

func layTree(r canvas.Region, t *infer.Tree) laidTree {
	laid := laidTree{Tree: t, height: 1}
	span := -treeGap
	for _, child := range t.Children {
		part := layTree(r, child)
		laid.parts, span, laid.height = append(laid.parts, part), span+treeGap+part.width, max(laid.height, part.height+2)
	}
	laid.width = max(r.Width(t.Label), span)
	laid.root = (laid.width - 1) / 2
	return laid
}

func (t laidTree) draw(r canvas.Region, x, y int, lit theme.Style, marked bool) {
	marked = marked || t.Marked
	style, lines := theme.Ink(theme.TypeName), theme.Ink(theme.Border)
	if marked {
		style, lines = lit, theme.Ink(theme.Accent)
	}
	r.Put(x+t.root-(r.Width(t.Label)-1)/2, y, t.Label, style)
	if len(t.parts) == 0 {
		return
	}
	span := -treeGap
	for _, part := range t.parts {
		span += treeGap + part.width
	}
	var joints []int
	at := x + (t.width-span)/2
	for _, part := range t.parts {
		part.draw(r, at, y+2, lit, marked)
		joints, at = append(joints, at+part.root), at+part.width+treeGap
	}
	first, last := joints[0], joints[len(joints)-1]
	if first == last {
		r.Put(first, y+1, "│", lines)
		return
	}
	r.Put(first, y+1, "╭"+strings.Repeat("─", last-first-1)+"╮", lines)
	stem := min(max(x+t.root, first+1), last-1)
	r.Put(stem, y+1, "┴", lines)
	for _, joint := range joints[1 : len(joints)-1] {
		r.Put(joint, y+1, map[bool]string{false: "┬", true: "┼"}[joint == stem], lines)
	}
}
