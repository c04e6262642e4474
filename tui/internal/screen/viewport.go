package screen

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"backstep/syntax"
	"backstep/tui/internal/canvas"
)

// A sourceView is a window on a source, with long lines wrapped, and a cursor in it.
//
// Its top is a byte offset, and it finds rows only around there, so that drawing
// costs the same however long the file is. For the same reason a very long line is
// cut into stretches at fixed offsets, and each is wrapped on its own.
type sourceView struct {
	source *syntax.Source
	top    int

	cursor int
	pinned bool // the user has moved the cursor, so it no longer follows the focus
	byWord bool // and has chosen its column too
	sought string

	// What to do at the next drawing, when the size of the window is known.
	reveal   syntax.Span
	scrollBy int

	rows   []syntax.Span // as last drawn
	area   canvas.Region // of the text, without the gutter
	gutter int

	measured *syntax.Source
	width    int // of measured's widest line
}

const (
	stretchBytes = 1024
	tabWidth     = 4
	wrapIndent   = 2
)

// widest returns the length of a source's longest line, among the first few hundred.
func (v *sourceView) widest(s *syntax.Source) int {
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

// characters yields the offset and the text to show of each character in a span.
func characters(span syntax.Span) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for offset, text := span.Start, span.Text(); text != ""; {
			character := text[:1]
			if text[0] >= utf8.RuneSelf || len(text) > 1 && text[1] >= utf8.RuneSelf {
				character, _, _, _ = uniseg.FirstGraphemeClusterInString(text, -1)
			}
			shown := character
			if character == "\t" {
				shown = strings.Repeat(" ", tabWidth)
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
func (v *sourceView) wrap(stretch syntax.Span) []syntax.Span {
	var rows []syntax.Span
	row, used := stretch, indentOf(stretch)
	breakAt, sinceBreak, blank := 0, 0, true
	for offset, text := range characters(stretch) {
		width := v.area.Width(text)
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
func (v *sourceView) rowStart(offset int) int {
	start := 0
	for _, row := range v.wrap(stretchAt(v.source, offset)) {
		if row.Start <= offset {
			start = row.Start
		}
	}
	return start
}

// rowsFrom returns up to count rows, from the one that starts at an offset.
func (v *sourceView) rowsFrom(offset, count int) []syntax.Span {
	var rows []syntax.Span
	for len(rows) < count && (offset < len(v.source.Text) || offset == 0) {
		stretch := stretchAt(v.source, offset)
		for _, row := range v.wrap(stretch) {
			if row.Start >= offset && len(rows) < count {
				rows = append(rows, row)
			}
		}
		if offset = stretch.End; offset == len(v.source.Text) || v.source.Text[offset] == '\n' {
			offset++
		}
	}
	return rows
}

// above returns the start of the row so many rows above the one that holds an offset.
func (v *sourceView) above(offset, count int) int {
	for offset = v.rowStart(offset); count > 0 && offset > 0; count-- {
		offset = v.rowStart(offset - 1)
	}
	return offset
}

// settle works out the rows to draw. It scrolls only if it has to.
func (v *sourceView) settle() {
	height, end := v.area.H, max(0, len(v.source.Text)-1)
	v.top = v.above(min(v.top, end), -v.scrollBy)
	if rows := v.rowsFrom(v.top, v.scrollBy+1); v.scrollBy > 0 && len(rows) > 0 {
		v.top = rows[len(rows)-1].Start
	}
	v.rows = v.rowsFrom(v.top, height)
	if want := v.reveal; want.Source == v.source && len(v.rows) > 0 {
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
	v.reveal, v.scrollBy = syntax.Span{}, 0
}

func (v *sourceView) pin(offset int, byWord bool) {
	v.cursor, v.pinned, v.byWord, v.reveal = offset, true, byWord, v.source.Span(offset, offset)
}

// moveLines puts the cursor on the first word of another line.
func (v *sourceView) moveLines(by int) {
	if v.source != nil {
		line := v.source.Line(min(v.source.LineOf(v.cursor)+by, v.source.Lines()))
		v.pin(line.End-len(strings.TrimLeft(line.Text(), " \t")), false)
	}
}

func inWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_'?", r)
}

// moveWord puts the cursor on the next or the last word or sign.
func (v *sourceView) moveWord(by int) {
	if v.source == nil {
		return
	}
	text := v.source.Text
	for at := v.cursor + by; 0 <= at && at < len(text); at += by {
		r, _ := utf8.DecodeRuneInString(text[at:])
		before, _ := utf8.DecodeLastRuneInString(text[:at])
		if utf8.RuneStart(text[at]) && !unicode.IsSpace(r) && (!inWord(r) || !inWord(before)) {
			v.pin(at, true)
			return
		}
	}
}

// word returns the word under the cursor.
func (v *sourceView) word() string {
	if v.source == nil {
		return ""
	}
	before, after := v.source.Text[:v.cursor], v.source.Text[v.cursor:]
	return before[len(strings.TrimRightFunc(before, inWord)):] + after[:len(after)-len(strings.TrimLeftFunc(after, inWord))]
}

// find moves the cursor to the next or the last match, going round the ends.
func (v *sourceView) find(down bool) bool {
	if v.source == nil {
		return false
	}
	text := v.source.Text
	at := strings.LastIndex(text[:v.cursor], v.sought)
	if from := min(v.cursor+1, len(text)); down {
		if at = strings.Index(text[from:], v.sought); at >= 0 {
			at += from
		} else {
			at = strings.Index(text, v.sought)
		}
	} else if at < 0 {
		at = strings.LastIndex(text, v.sought)
	}
	if at >= 0 {
		v.pin(at, true)
	}
	return at >= 0
}

// click puts the cursor on a cell of the pane, if there is a row there.
func (v *sourceView) click(x, y int) (hit, inGutter bool) {
	if y >= len(v.rows) {
		return false, false
	}
	row := v.rows[y]
	at, column := row.Start, v.gutter+indentOf(row)
	for offset, text := range characters(row) {
		if column <= x {
			at = offset
		}
		column += v.area.Width(text)
	}
	v.pin(at, x >= v.gutter)
	return true, x < v.gutter
}
