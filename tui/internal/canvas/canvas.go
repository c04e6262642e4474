// Package canvas is a grid of cells to draw a screen on.
//
// All that reaches the terminal passes through Region.Put, which clips it to the
// region and replaces control characters. So no text, whoever wrote it, can draw
// outside the window or be taken for a command. Each cell has one style, so styles
// never nest.
package canvas

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"backstep/syntax"
	"backstep/tui/internal/theme"
)

type cell struct {
	text  string // "" in the cells that a wide character spills into
	style theme.Style
}

// doubtful reports whether terminals may disagree about the cell's width. They agree
// on single letters of the European alphabets, and on the symbols that panes use.
func (c cell) doubtful() bool {
	if len(c.text) <= 1 {
		return false
	}
	r, size := utf8.DecodeRuneInString(c.text)
	letter := 0xae <= r && r < 0x300 || 0x370 <= r && r < 0x483
	symbol := 0x2010 <= r && r < 0x2300 || 0x2500 <= r && r < 0x25fd
	return size < len(c.text) || !letter && !symbol && !strings.ContainsRune("¬✓✗⟨⟩", r)
}

// A Canvas is a window's worth of cells.
type Canvas struct {
	width, height int
	cells         []cell
	ascii         bool
}

// New returns a blank canvas. With ascii it draws no other characters.
func New(width, height int, ascii bool) *Canvas {
	c := &Canvas{width: max(0, width), height: max(0, height), ascii: ascii}
	c.cells = make([]cell, c.width*c.height)
	c.All().Clear()
	return c
}

// Clone returns a copy to draw on.
func (c *Canvas) Clone() *Canvas {
	clone := *c
	clone.cells = slices.Clone(c.cells)
	return &clone
}

// All returns the whole canvas as a region.
func (c *Canvas) All() Region { return Region{c, 0, 0, c.width, c.height} }

// Render returns the canvas as lines for a terminal.
//
// A terminal may give a character another width than the canvas did. So the cells of
// a doubtful one are erased first, the cursor is put in its place afterwards, and
// its row is drawn with wrapping off.
func (c *Canvas) Render(t *theme.Theme) string {
	var b strings.Builder
	b.Grow(3 * len(c.cells))
	for y := range c.height {
		if y > 0 {
			b.WriteByte('\n')
		}
		var style theme.Style
		before, after := t.Escapes(style)
		open := false
		row := c.cells[y*c.width : (y+1)*c.width]
		guarded := slices.ContainsFunc(row, cell.doubtful)
		if guarded {
			b.WriteString(ansi.ResetModeAutoWrap)
		}
		for x, cell := range row {
			if cell.style != style {
				style = cell.style
				if next, closing := t.Escapes(style); next != before {
					if open {
						b.WriteString(after)
					}
					before, after, open = next, closing, false
				}
			}
			if !open {
				b.WriteString(before)
				open = true
			}
			if guarded && cell.doubtful() {
				b.WriteString(fenced(cell.text, x))
			} else {
				b.WriteString(cell.text)
			}
		}
		b.WriteString(after)
		if guarded {
			b.WriteString(ansi.SetModeAutoWrap)
		}
	}
	return b.String()
}

// fenced returns what draws a doubtful glyph at a column. The spaces are for
// bubbletea, which cuts or pads a row by its own measure.
func fenced(glyph string, x int) string {
	_, measured := ansi.FirstGraphemeCluster(glyph, ansi.GraphemeWidth)
	width := measured + spacingMarks(glyph)
	return strings.Repeat(" ", width-measured) + ansi.CursorHorizontalAbsolute(x+1) +
		ansi.EraseCharacter(width) + glyph + ansi.CursorHorizontalAbsolute(x+width+1)
}

// spacingMarks counts the vowel signs of scripts such as Bengali, to each of which
// most terminals give a column of its own.
func spacingMarks(glyph string) (n int) {
	for i, r := range glyph {
		if i > 0 && unicode.Is(unicode.Mc, r) {
			n++
		}
	}
	return n
}

// A Region is a rectangle of a canvas. Its methods count from its own corner.
type Region struct {
	canvas     *Canvas
	X, Y, W, H int
}

// Sub returns as much of a rectangle as lies within the region.
func (r Region) Sub(x, y, w, h int) Region {
	x, y = min(max(x, 0), r.W), min(max(y, 0), r.H)
	return Region{r.canvas, r.X + x, r.Y + y, min(max(w, 0), r.W-x), min(max(h, 0), r.H-y)}
}

// Row returns one line of the region.
func (r Region) Row(y int) Region { return r.Sub(0, y, r.W, 1) }

// Top splits the region into its first h lines and the rest.
func (r Region) Top(h int) (top, rest Region) { return r.Sub(0, 0, r.W, h), r.Sub(0, h, r.W, r.H) }

// Bottom splits the region into its last h lines and the rest.
func (r Region) Bottom(h int) (bottom, rest Region) {
	rest, bottom = r.Top(r.H - h)
	return bottom, rest
}

// Left splits the region into its first w columns and the rest.
func (r Region) Left(w int) (left, rest Region) { return r.Sub(0, 0, w, r.H), r.Sub(w, 0, r.W, r.H) }

// Holds reports whether a cell of the canvas is in the region.
func (r Region) Holds(x, y int) bool { return r.X <= x && x < r.X+r.W && r.Y <= y && y < r.Y+r.H }

func (r Region) line(y int) []cell {
	if y < 0 || y >= r.H || r.W == 0 {
		return nil
	}
	return r.canvas.cells[(r.Y+y)*r.canvas.width+r.X:][:r.W]
}

// Clear blanks the region.
func (r Region) Clear() {
	for y := range r.H {
		line := r.line(y)
		for x := range line {
			line[x] = cell{text: " "}
		}
	}
}

// Tint puts a background behind what has been drawn in the region.
func (r Region) Tint(paper theme.Color) {
	for y := range r.H {
		line := r.line(y)
		for x := range line {
			line[x].style.Paper = paper
		}
	}
}

// Restyle changes the style of a word wherever it has been drawn whole in the region.
func (r Region) Restyle(word string, change func(theme.Style) theme.Style) {
	if r.W == 0 {
		return
	}
	var wanted []string
	for glyph := range r.glyphs(word) {
		wanted = append(wanted, glyph)
	}
	for y := 0; y < r.H && len(wanted) > 0; y++ {
		line := r.line(y)
		inWord := func(x int) bool {
			return x >= 0 && x < len(line) && strings.ContainsFunc(line[x].text, func(c rune) bool {
				return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' || c == '\''
			})
		}
		for x := 0; x+len(wanted) <= len(line); x++ {
			cells := line[x : x+len(wanted)]
			if slices.EqualFunc(cells, wanted, func(c cell, glyph string) bool { return c.text == glyph }) && !inWord(x-1) && !inWord(x+len(cells)) {
				for i := range cells {
					cells[i].style = change(cells[i].style)
				}
			}
		}
	}
}

// Put draws text, as far as it fits, and returns the column after it.
func (r Region) Put(x, y int, text string, style theme.Style) int {
	line := r.line(y)
	for glyph, width := range r.glyphs(text) {
		if x < 0 || x+width > len(line) {
			return max(x+width, len(line))
		}
		r.canvas.vacate((r.Y+y)*r.canvas.width+r.X+x, width)
		line[x] = cell{glyph, style}
		for i := 1; i < width; i++ {
			line[x+i] = cell{"", style}
		}
		x += width
	}
	return x
}

// vacate blanks what is left of any wide character that some cells cut into.
func (c *Canvas) vacate(start, width int) {
	for i := start; c.cells[i].text == ""; i-- {
		if c.cells[i].text = " "; c.cells[i-1].text != "" {
			c.cells[i-1].text = " "
		}
	}
	for i := start + width; i < len(c.cells) && c.cells[i].text == ""; i++ {
		c.cells[i].text = " "
	}
}

// Width returns how many columns text takes.
func (r Region) Width(text string) int {
	total := 0
	for _, width := range r.glyphs(text) {
		total += width
	}
	return total
}

// glyphs yields text as it will be shown, a character at a time, with its width.
func (r Region) glyphs(text string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		if text = syntax.Printable(text); r.canvas.ascii {
			text = ASCII(text)
		}
		for text != "" {
			glyph, width := text[:1], 1
			if text[0] >= 0x80 || len(text) > 1 && text[1] >= 0x80 {
				glyph, width = ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
				width += spacingMarks(glyph)
			}
			if text = text[len(glyph):]; width < 1 || width > 4 {
				glyph, width = "�", 1 // terminals disagree about these
			}
			if !yield(glyph, width) {
				return
			}
		}
	}
}
