// Package sourceview shows a program's text, with a cursor, the spotlight on what
// the step is about, and a gutter. view.go finds the rows, and draw.go paints them.
package sourceview

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"backstep/syntax"
	"backstep/tui/internal/canvas"
)

// A View is a window on a source, with long lines wrapped, and a cursor in it.
//
// Its top is a byte offset, and it finds rows only around there, so that drawing
// costs the same however long the file is. For the same reason a very long line is
// cut into stretches at fixed offsets, and each is wrapped on its own.
type View struct {
	Source *syntax.Source
	top    int

	Cursor int
	Pinned bool // the user has moved the cursor, so it no longer follows the focus
	ByWord bool // and has chosen its column too
	Sought string

	// What to do at the next drawing, when the size of the window is known.
	Reveal   syntax.Span
	ScrollBy int

	rows    []syntax.Span // as last drawn
	area    canvas.Region // of the text, without the gutter
	gutter  int
	markers map[int]string // that are set into the text, by offset

	measured *syntax.Source
	width    int // of measured's widest line
}

// TabWidth is how many columns a tab takes.
const TabWidth = 4

const (
	stretchBytes = 1024
	wrapIndent   = 2
)

// Widest returns the length of a source's longest line, among the first few hundred.
func (v *View) Widest(s *syntax.Source) int {
	if v.measured != s {
		v.measured, v.width = s, 0
		for n := 1; n <= min(s.Lines(), 300); n++ {
			line := s.Line(n).Text()
			v.width = max(v.width, utf8.RuneCountInString(line[:min(len(line), stretchBytes)]))
		}
	}
	return v.width
}

// stretchAt returns the stretch that holds an offset.
func stretchAt(s *syntax.Source, offset int) syntax.Span {
	line := s.Line(s.LineOf(offset))
	boundary := func(i int) int {
		at := line.Start + i*stretchBytes
		for at < line.End && !utf8.RuneStart(s.Text[at]) {
			at++
		}
		return min(at, line.End)
	}
	i := max(0, min(offset, line.End-1)-line.Start) / stretchBytes
	if i > 0 && boundary(i) > min(offset, line.End-1) {
		i--
	}
	return s.Span(boundary(i), boundary(i+1))
}

// Characters yields the offset and the text to show of each character in a span.
func Characters(span syntax.Span) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for offset, text := span.Start, span.Text(); text != ""; {
			character := text[:1]
			if text[0] >= utf8.RuneSelf || len(text) > 1 && text[1] >= utf8.RuneSelf {
				character, _, _, _ = uniseg.FirstGraphemeClusterInString(text, -1)
			}
			shown := character
			if character == "\t" {
				shown = strings.Repeat(" ", TabWidth)
			}
			if !yield(offset, shown) {
				return
			}
			offset, text = offset+len(character), text[len(character):]
		}
	}
}

func startsLine(row syntax.Span) bool { return row.Start == 0 || row.Source.Text[row.Start-1] == '\n' }

// indentOf returns how many columns a row is set in by.
func indentOf(row syntax.Span) int {
	if startsLine(row) {
		return 0
	}
	return wrapIndent
}

// wrap cuts a stretch into rows, after a space if it can.
func (v *View) wrap(stretch syntax.Span) []syntax.Span {
	var rows []syntax.Span
	row, used := stretch, indentOf(stretch)
	breakAt, sinceBreak, blank := 0, 0, true
	for offset, text := range Characters(stretch) {
		width := v.area.Width(v.markers[offset] + text)
		if used+width > v.area.W && offset > row.Start {
			if breakAt <= row.Start || wrapIndent+sinceBreak+width > v.area.W {
				breakAt, sinceBreak = offset, 0
			}
			rows = append(rows, row.Source.Span(row.Start, breakAt))
			row.Start, used = breakAt, wrapIndent+sinceBreak
		}
		used, sinceBreak = used+width, sinceBreak+width
		if blank = blank && text[0] == ' '; text == " " && !blank {
			breakAt, sinceBreak = offset+1, 0
		}
	}
	return append(rows, row)
}

// rowStart returns the start of the row that holds an offset.
func (v *View) rowStart(offset int) int {
	start := 0
	for _, row := range v.wrap(stretchAt(v.Source, offset)) {
		if row.Start <= offset {
			start = row.Start
		}
	}
	return start
}

// rowsFrom returns up to count rows, from the one that starts at an offset.
func (v *View) rowsFrom(offset, count int) []syntax.Span {
	var rows []syntax.Span
	for len(rows) < count && (offset < len(v.Source.Text) || offset == 0) {
		stretch := stretchAt(v.Source, offset)
		for _, row := range v.wrap(stretch) {
			if row.Start >= offset && len(rows) < count {
				rows = append(rows, row)
			}
		}
		if offset = stretch.End; offset == len(v.Source.Text) || v.Source.Text[offset] == '\n' {
			offset++
		}
	}
	return rows
}

// above returns the start of the row so many rows above the one that holds an offset.
func (v *View) above(offset, count int) int {
	for offset = v.rowStart(offset); count > 0 && offset > 0; count-- {
		offset = v.rowStart(offset - 1)
	}
	return offset
}

// settle works out the rows to draw. It scrolls only if it has to.
func (v *View) settle() {
	height, end := v.area.H, max(0, len(v.Source.Text)-1)
	v.top = v.above(min(v.top, end), -v.ScrollBy)
	if rows := v.rowsFrom(v.top, v.ScrollBy+1); v.ScrollBy > 0 && len(rows) > 0 {
		v.top = rows[len(rows)-1].Start
	}
	v.rows = v.rowsFrom(v.top, height)
	if want := v.Reveal; want.Source == v.Source && len(v.rows) > 0 {
		start, last := min(want.Start, end), v.rows[len(v.rows)-1].End
		switch {
		case start < v.top:
			v.top = v.above(start, (height+1)/4)
		case start > last:
			v.top = v.above(start, (height-1)*2/3)
			fallthrough
		case want.End > last:
			// Show its end as well, if that leaves its start in sight.
			if top := v.above(min(want.End, end), height-1); top <= start {
				v.top = max(v.top, top)
			}
		}
		v.rows = v.rowsFrom(v.top, height)
	}
	if missing := height - len(v.rows); missing > 0 && v.top > 0 {
		v.top = v.above(v.top, missing)
		v.rows = v.rowsFrom(v.top, height)
	}
	v.Reveal, v.ScrollBy = syntax.Span{}, 0
}

func (v *View) pin(offset int, byWord bool) {
	v.Cursor, v.Pinned, v.ByWord, v.Reveal = offset, true, byWord, v.Source.Span(offset, offset)
}

// MoveLines puts the cursor on the first word of another line.
func (v *View) MoveLines(by int) {
	if v.Source != nil {
		line := v.Source.Line(min(v.Source.LineOf(v.Cursor)+by, v.Source.Lines()))
		v.pin(line.End-len(strings.TrimLeft(line.Text(), " \t")), false)
	}
}

func inWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_'?", r)
}

// MoveWord puts the cursor on the next or the last word or sign.
func (v *View) MoveWord(by int) {
	if v.Source == nil {
		return
	}
	text := v.Source.Text
	for at := v.Cursor + by; 0 <= at && at < len(text); at += by {
		r, _ := utf8.DecodeRuneInString(text[at:])
		before, _ := utf8.DecodeLastRuneInString(text[:at])
		if utf8.RuneStart(text[at]) && !unicode.IsSpace(r) && (!inWord(r) || !inWord(before)) {
			v.pin(at, true)
			return
		}
	}
}

// Word returns the word under the cursor.
func (v *View) Word() string {
	if v.Source == nil {
		return ""
	}
	before, after := v.Source.Text[:v.Cursor], v.Source.Text[v.Cursor:]
	return before[len(strings.TrimRightFunc(before, inWord)):] + after[:len(after)-len(strings.TrimLeftFunc(after, inWord))]
}

// Find moves the cursor to the next or the last match, going round the ends.
func (v *View) Find(down bool) bool {
	if v.Source == nil {
		return false
	}
	text := v.Source.Text
	at := strings.LastIndex(text[:v.Cursor], v.Sought)
	if from := min(v.Cursor+1, len(text)); down {
		if at = strings.Index(text[from:], v.Sought); at >= 0 {
			at += from
		} else {
			at = strings.Index(text, v.Sought)
		}
	} else if at < 0 {
		at = strings.LastIndex(text, v.Sought)
	}
	if at >= 0 {
		v.pin(at, true)
	}
	return at >= 0
}

// Click puts the cursor on a cell of the pane, if there is a row there.
func (v *View) Click(x, y int) (hit, inGutter bool) {
	if y >= len(v.rows) {
		return false, false
	}
	row := v.rows[y]
	at, column := row.Start, v.gutter+indentOf(row)
	for offset, text := range Characters(row) {
		if column <= x {
			at = offset
		}
		column += v.area.Width(v.markers[offset] + text)
	}
	v.pin(at, x >= v.gutter)
	return true, x < v.gutter
}
