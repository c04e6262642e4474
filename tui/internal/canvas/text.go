package canvas

import (
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/tui/internal/theme"
)

// A Piece is text in one style.
type Piece struct {
	Text  string
	Style theme.Style
	Code  bool // it is better not broken across lines
}

// Text is a line of pieces.
type Text []Piece

// Styled returns text in one style.
func Styled(text string, style theme.Style) Text { return Text{{Text: text, Style: style}} }

// Add returns the text with a piece after it.
func (t Text) Add(text string, style theme.Style) Text {
	return append(t, Piece{Text: text, Style: style})
}

// Prose styles a sentence that has code between backticks.
func Prose(sentence string, words, code theme.Style) Text {
	var t Text
	for part, isCode := range syntax.Pieces(sentence) {
		if !isCode {
			t = t.Add(part, words)
		} else {
			t = append(t, Piece{part, code, true})
		}
	}
	return t
}

// Measure returns how many columns a text takes.
func (r Region) Measure(t Text) int {
	total := 0
	for _, piece := range t {
		total += r.Width(piece.Text)
	}
	return total
}

// Write draws a text, ending it with an ellipsis if it does not fit, and returns
// the column after it.
func (r Region) Write(x, y int, t Text) int {
	for _, piece := range t {
		if x = r.Put(x, y, piece.Text, piece.Style); x > r.W {
			ellipsis := "…"
			if line := r.line(y); len(line) > 1 && line[r.W-2].text == ellipsis {
				ellipsis = " "
			}
			r.Put(r.W-1, y, ellipsis, piece.Style)
			return r.W
		}
	}
	return x
}

// WriteRight draws a text against the right edge, and returns its first column.
func (r Region) WriteRight(y int, t Text) int {
	x := max(0, r.W-r.Measure(t))
	r.Write(x, y, t)
	return x
}

// Wrap breaks a text into lines as wide as the region, between words if it can.
func (r Region) Wrap(t Text) []Text {
	var lines []Text
	var line, word Text
	lineWidth, wordWidth := 0, 0
	endWord := func() {
		if lineWidth > 0 && lineWidth+wordWidth > r.W {
			lines, line, lineWidth = append(lines, line), nil, 0
		}
		line, lineWidth = append(line, word...), lineWidth+wordWidth
		word, wordWidth = nil, 0
	}
	for _, piece := range t {
		solid := piece.Code && r.Width(piece.Text) <= r.W/3
		for glyph, width := range r.glyphs(piece.Text) {
			space := glyph == " " && !solid
			if space || wordWidth+width > r.W {
				endWord()
			}
			switch {
			case !space:
				word, wordWidth = word.Add(glyph, piece.Style), wordWidth+width
			case lineWidth < r.W:
				line, lineWidth = line.Add(glyph, piece.Style), lineWidth+1
			}
		}
	}
	endWord()
	return append(lines, line)
}

// Cut returns a text in at most width columns. If some has to go, an ellipsis takes
// its place, and up to tail columns of the end stay after that.
func (r Region) Cut(t Text, width, tail int) Text {
	total := r.Measure(t)
	if total <= width {
		return t
	}
	tail = max(0, min(tail, width-1))
	var cut Text
	x, marked := 0, width < 1
	for _, piece := range t {
		for glyph, columns := range r.glyphs(piece.Text) {
			switch {
			case x+columns < width-tail || x >= total-tail:
				cut = cut.Add(glyph, piece.Style)
			case !marked:
				if marked = true; tail > 0 || len(cut) == 0 || cut[len(cut)-1].Text != "…" {
					cut = cut.Add("…", piece.Style)
				}
			}
			x += columns
		}
	}
	return cut
}

// Head returns the first few lines, and marks the last of them if there are more.
func Head(lines []Text, count int) []Text {
	if len(lines) <= count || count <= 0 {
		return lines[:max(0, min(len(lines), count))]
	}
	head := slices.Clone(lines[:count])
	head[count-1] = slices.Clip(head[count-1]).Add("…", theme.Ink(theme.Muted))
	return head
}

// Lines draws lines from the top, marking the last if there are more than fit.
func (r Region) Lines(lines []Text) {
	for y, line := range Head(lines, r.H) {
		r.Write(0, y, line)
	}
}

// Rule draws a line across the region's first row.
func (r Region) Rule(glyph string, style theme.Style) { r.Put(0, 0, strings.Repeat(glyph, r.W), style) }

// A Box is the frame around a pane, and the labels set into it.
type Box struct {
	Title, Corner, Foot Text // top left, top right, bottom left
	Ink                 theme.Color
}

// Inside returns what a box drawn around the edge of the region leaves.
func (r Region) Inside() Region { return r.Sub(1, 1, r.W-2, r.H-2) }

// Padded returns the region without its first and last column.
func (r Region) Padded() Region { return r.Sub(1, 0, r.W-2, r.H) }

// Frame draws a box around the edge of the region.
func (r Region) Frame(b Box) {
	if r.W < 2 || r.H < 2 {
		return
	}
	if b.Ink == theme.Plain {
		b.Ink = theme.Border
	}
	ink, across := theme.Ink(b.Ink), strings.Repeat("─", r.W-2)
	r.Put(0, 0, "╭"+across+"╮", ink)
	r.Put(0, r.H-1, "╰"+across+"╯", ink)
	for y := 1; y < r.H-1; y++ {
		r.Put(0, y, "│", ink)
		r.Put(r.W-1, y, "│", ink)
	}
	spaced := func(t Text) Text {
		if r.Measure(t) == 0 {
			return nil
		}
		return append(Styled(" ", ink), t...).Add(" ", ink)
	}
	edges := r.Sub(2, 0, r.W-4, r.H)
	if end, corner := edges.Write(0, 0, spaced(b.Title)), spaced(b.Corner); end+r.Measure(corner) < edges.W {
		edges.WriteRight(0, corner)
	}
	edges.Write(0, r.H-1, spaced(b.Foot))
}
