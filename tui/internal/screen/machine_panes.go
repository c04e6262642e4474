package screen

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// markSelection shows the selected row of the active pane.
func (m *Model) markSelection(p pane, r canvas.Region, y int) {
	if m.display.active == p && y >= 0 && y < r.H {
		r.Put(0, y, "›", theme.Strong(theme.Accent))
		r.Row(y).Tint(theme.Selection)
	}
}

func (m *Model) drawWatches(r canvas.Region) (rest canvas.Region) {
	watches := m.debugger.Watches()
	area, rest := r.Top(min(len(watches), (r.H+1)/2))
	for y, w := range watches {
		value := canvas.Styled(" = "+w.Value, theme.Style{Bold: w.Changed})
		switch {
		case m.hidden:
			value = widget.Muted(" = ?")
		case w.Missing:
			value = widget.Muted(": " + w.Value)
		case w.Changed:
			value[0].Style.Ink = theme.Good
		}
		area.Write(0, y, append(canvas.Styled(" ○ "+w.Text, theme.Ink(theme.Warning)), value...))
	}
	return rest
}

func (m *Model) drawEnvironment(r canvas.Region) canvas.Box {
	list, whole := &m.lists[environmentPane], r.H
	r = m.drawWatches(r)
	outline, keep := m.debugger.Environment(), 0
	if list.Heading = whole - r.H; m.display.active == environmentPane {
		keep = list.Selected
	}
	first, count := list.Window(outline.Len(), r.H, keep)
	items := outline.Items(first, count, max(8, r.W-8))
	if len(items) == 0 {
		r.Write(1, 0, widget.Muted("empty"))
	}
	nameWidth := 1
	for _, item := range items {
		if item.Value != "" {
			nameWidth = max(nameWidth, min(2*item.Indent+r.Width(item.Name), r.W/3))
		}
	}
	for y, item := range items {
		m.drawItem(r.Row(y), item, nameWidth, func(width int) string { return outline.Items(first+y, 1, width)[0].Value })
	}
	if count > 0 {
		m.markSelection(environmentPane, r, list.Selected-first)
	}
	if number := m.sight.frame; number > 0 {
		return canvas.Box{Title: widget.Plain("Environment").Add(fmt.Sprintf(" of frame %d", number), theme.Ink(theme.Warning))}
	}
	return canvas.Box{}
}

// drawItem draws a row of the environment. valueIn writes its value for a smaller width.
func (m *Model) drawItem(r canvas.Region, item engine.Item, nameWidth int, valueIn func(width int) string) {
	name, value, ink := theme.Style{Bold: true}, theme.Style{}, theme.TypeName
	switch {
	case item.Value == "":
		name = theme.Ink(theme.Muted)
	case item.Shadowed:
		name, value = theme.Style{Ink: theme.Muted, Strike: true}, theme.Ink(theme.Muted)
		item.Type, ink = "shadowed", theme.Muted
	case item.Fresh:
		name, value = theme.Strong(theme.Good), theme.Strong(theme.Good)
		r.Put(0, 0, "+", name)
	}
	if m.hidden && item.Name == m.sight.Focus.Text() {
		item.Value = "?"
	}
	x := 1 + 2*item.Indent
	if item.Open {
		r.Put(x, 0, "▾", theme.Ink(theme.Accent))
	} else if item.Foldable {
		r.Put(x, 0, "▸", theme.Ink(theme.Muted))
	}
	x = max(r.Write(x+2, 0, canvas.Styled(item.Name, name)), nameWidth+3) + 2

	// The value comes first, but a function's says less than its type.
	_, cells := r.Padded().Left(x - 1)
	if _, bare, hasTraits := strings.Cut(item.Type, " => "); hasTraits && m.doc.Program.Language.Typing.Inferred && cells.Width(item.Value+item.Type)+2 > cells.W {
		item.Type = bare
	}
	if item.Value == "<"+syntax.AsOperand(item.Name)+">" {
		if item.Value = "<fn>"; cells.Width(item.Type)+6 > cells.W {
			cells.WriteRight(0, canvas.Styled(item.Type, theme.Ink(ink)))
			return
		}
	}
	valueWidth := min(cells.Width(item.Value), max(cells.W-cells.Width(item.Type)-2, cells.W*3/5))
	if strings.HasPrefix(item.Value, "<") {
		valueWidth = min(valueWidth, max(cells.W-cells.Width(item.Type)-2, cells.W*2/5))
	}
	if valueWidth < cells.Width(item.Value) && cells.W-valueWidth-2 < cells.Width(item.Type) && item.Value[0] != '<' {
		valueWidth = cells.W // one of them whole, or nearly, says more than the start of each
	}
	if cells.W-valueWidth-2 < min(4, cells.Width(item.Type)) {
		valueWidth = cells.W
	}
	if valueWidth > 4 && valueWidth < cells.Width(item.Value) {
		item.Value = valueIn(valueWidth)
		valueWidth = min(valueWidth, cells.Width(item.Value))
	}
	valueCell, typeCell := cells.Left(valueWidth)
	valueCell.Write(0, 0, canvas.Styled(item.Value, value))
	_, typeCell = typeCell.Left(2)
	typeCell.WriteRight(0, canvas.Styled(item.Type, theme.Ink(ink)))
}

func (m *Model) drawContinuation(r canvas.Region) canvas.Box {
	list := &m.lists[continuationPane]
	total, gone := m.debugger.FrameCount()
	if m.hidden {
		gone = 0
	}
	selected, keep := m.sight.frame, -1
	if selected > 0 {
		keep = gone + selected - 1
	} else if !list.Free {
		list.Top = max(0, gone-r.H/2) // keep the edge of a raise in the middle
	}
	first, count := list.Window(total, r.H, keep)
	if total == 0 {
		r.Write(1, 0, widget.Muted("empty: nothing is waiting"))
	}
	for y, frame := range m.debugger.Frames(first, count, max(4, r.W-9)) {
		if m.hidden {
			frame.Fate = engine.Waiting
		}
		m.drawFrame(r.Row(y), first+y, frame)
		if selected > 0 && frame.Number == selected {
			r.Put(0, y, "›", theme.Strong(theme.Accent))
			r.Row(y).Tint(theme.Selection)
		}
	}
	return canvas.Box{}
}

func (m *Model) drawFrame(r canvas.Region, row int, frame engine.Frame) {
	sign, style, remark := "", theme.Style{}, ""
	switch {
	case frame.Fate == engine.Discarded:
		sign, style, remark = "✗", theme.Style{Ink: theme.Muted, Strike: true}, frame.Rule
	case frame.Fate == engine.Doomed:
		sign, style = "!", theme.Ink(theme.Bad)
	case frame.Fate == engine.Catching && frame.Number == 0:
		sign, style, remark = "◆", theme.Strong(theme.Good), "caught"
	case frame.Fate == engine.Catching:
		sign, style, remark = "◆", theme.Strong(theme.Good), "catches"
	case frame.Handler:
		sign, style = "◆", theme.Style{Ink: theme.Warning, Bold: frame.Fresh}
	case frame.Fresh:
		sign, style = "•", theme.Strong(theme.Good)
	case frame.Span.InPrelude():
		style = theme.Ink(theme.Muted)
	}
	signInk := style.Ink
	if frame.Fate == engine.Discarded {
		signInk = theme.Bad
	}
	r.Put(1, 0, sign, theme.Strong(signInk))
	_, r = r.Padded().Left(2)

	at := frame.Span.Position()
	aside := widget.Muted(fmt.Sprintf("%d:%d", at.Line, at.Col))
	if frame.Span.InPrelude() {
		aside = widget.Muted("prelude")
	} else if file := frame.Span.Source; file != m.doc.Program.Source {
		aside = widget.Muted(fmt.Sprintf("%s:%d", syntax.Shorten(filepath.Base(file.Name), 10), at.Line))
	}
	if remark != "" {
		if r.Width(frame.Text+remark)+r.Measure(aside)+2 > r.W {
			aside = nil
		}
		aside = append(canvas.Styled(remark+strings.Repeat(" ", len(aside)), theme.Ink(signInk)), aside...)
	}
	// A narrow pane keeps a few columns of the frame, around its hole, and gives up the aside's end.
	const leastText = 8
	text, right := r.Left(max(r.W-r.Measure(aside)-1, min(r.Width(frame.Text), leastText)))
	if _, right = right.Left(1); r.Width(frame.Text) > text.W {
		frame.Text = m.debugger.Frames(row, 1, max(4, text.W))[0].Text
	}
	right.WriteRight(0, aside)
	before, after, _ := strings.Cut(frame.Text, "□")
	hole := style
	if hole.Bold = true; style.Ink == theme.Plain {
		hole.Ink = theme.Accent
	}
	if len(before) == len(frame.Text) {
		text.Write(0, 0, canvas.Styled(before, style))
	} else {
		text.Write(0, 0, canvas.Styled(before, style).Add("□", hole).Add(after, style))
	}
}

// drawOutput shows the end of the output. It looks only at as much as could be scrolled to.
func (m *Model) drawOutput(r canvas.Region) canvas.Box {
	const kept = 1 << 15
	output := m.debugger.Output()
	output = bytes.TrimSuffix(output[max(0, len(output)-kept):], []byte("\n"))
	lines := strings.Split(strings.ToValidUTF8(string(output), ""), "\n")
	if len(m.debugger.Output()) == 0 {
		r.Write(1, 0, widget.Muted("nothing yet"))
		lines = nil
	}
	first, count := m.lists[outputPane].Window(len(lines), r.H, len(lines)-1)
	var rows []canvas.Text
	for _, line := range lines[first:][:count] {
		line = strings.ReplaceAll(syntax.Shorten(line, r.W*r.H), "\t", strings.Repeat(" ", sourceview.TabWidth))
		rows = append(rows, r.Padded().Wrap(widget.Plain(line))...)
	}
	if !m.lists[outputPane].Free {
		rows = rows[max(0, len(rows)-r.H):]
	}
	r.Padded().Lines(rows)
	return canvas.Box{Corner: canvas.Text{}}
}
