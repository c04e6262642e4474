package cells

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A Sheet is a survey as text. Signs say all that the roles do, so it can be read without colour.
type Sheet struct {
	Lines []Line
	// The lines from First to Last are about what the last step wrote, made or named. Last is -1 if none are.
	First, Last int
}

// A Line is a row of a sheet.
type Line []Piece

// A Piece is some text of one role.
type Piece struct {
	Text string
	Role Role
}

// A Role is what a piece stands for.
type Role uint8

// The roles.
const (
	Value Role = iota
	Location
	Name
	Faint   // an index, or punctuation
	Old     // what a cell held before the last step
	Written // what that step put there
)

func (l Line) String() string {
	var text strings.Builder
	for _, piece := range l {
		text.WriteString(piece.Text)
	}
	return strings.TrimRight(text.String(), " ")
}

func (l Line) size() (n int) {
	for _, piece := range l {
		n += size(piece.Text)
	}
	return n
}

func size(text string) int { return utf8.RuneCountInString(text) }

// leastRoom is the fewest characters that a value is cut to.
const leastRoom = 6

// Sheet lays the locations out in a width. Arrays get fewer lines until all fit a height, if they can.
func (s *Survey) Sheet(width, height int) Sheet {
	for tall := height - 2; ; tall -= max(1, tall/4) {
		if sheet := s.sheet(width, max(2, tall), height); len(sheet.Lines) <= height || tall <= 3 {
			return sheet
		}
	}
}

func (s *Survey) sheet(width, tall, height int) Sheet {
	sheet := Sheet{Last: -1}
	for _, l := range s.locations {
		first := len(sheet.Lines)
		own := tall
		if s.isMatrix(l.block()) { // a small board is no use in part
			own = max(tall, min(height-1, 9))
		}
		sheet.Lines = append(sheet.Lines, s.lines(l, width, own)...)
		if l.write != nil && (sheet.Last < 0 || l.value == s.step.target) || (s.isNew(l) || l.value == s.step.bound) && sheet.Last < 0 {
			sheet.First, sheet.Last = first, len(sheet.Lines)-1
		}
		if tall > 3 && len(sheet.Lines) > height {
			break // it will be tried again
		}
	}
	if s.partial && !s.Empty() {
		sheet.Lines = append(sheet.Lines, Line{{"  … and perhaps more", Faint}})
	}
	return sheet
}

func (s *Survey) isNew(l *location) bool { return l.block().Base >= s.step.before.Next() }

// lines returns those of a location. At most so many are for the items of an array.
func (s *Survey) lines(l *location, width, tall int) []Line {
	b := l.block()
	head := Line{{"  ", Written}, {b.Location() + " ", Location}}
	if len(l.names) > 0 {
		head = append(head, Piece{syntax.Shorten(strings.Join(l.names, ", "), max(leastRoom, width/2)) + " ", Name})
	}
	if s.isNew(l) {
		head[0].Text = "+ "
	}
	head = append(head, Piece{" ", Faint})
	room := max(leastRoom, width-head.size())
	var lines []Line
	switch {
	case l.write != nil && (l.write.whole || b.IsReference()):
		head[0].Text = "* "
		return []Line{append(head, s.change(l, room)...)}
	case b.IsReference():
		return []Line{append(head, Piece{s.item(s.store, b.Base, room), Value})}
	case s.isMatrix(b):
		lines = s.grid(l, head, width, tall)
	case b.Form == machine.ArrayLayout:
		lines = s.array(l, head, width, tall)
	default:
		lines = s.record(l, head, width)
	}
	if l.write != nil {
		lines = append(lines, s.writeLine(l, width))
	}
	return lines
}

// record puts a value beside its head if it fits there, and otherwise under it.
func (s *Survey) record(l *location, head Line, width int) []Line {
	const indent = "    "
	text := s.store.DescribeAlone(s.language, l.value, max(leastRoom, width-len(indent)))
	if head.size()+size(text) <= width {
		return []Line{append(head, Piece{text, Value})}
	}
	return []Line{head, {{indent + text, Value}}}
}

// item describes what a cell holds. Other locations are only named, so a cycle is finite.
func (s *Survey) item(store *machine.Store, a machine.Address, room int) string {
	v := store.Follow(store.Read(a))
	if v.IsLocation() {
		return v.Block().Location()
	}
	return store.DescribeAlone(s.language, v, max(leastRoom, room))
}

// A column is an index, and the width of the widest text under it.
type column struct{ index, width int }

// columns returns those of some arrays that fit a width, from an index on.
func (s *Survey) columns(rows []*machine.Block, from, width int) (columns []column) {
	for i, left := from, width; ; i++ {
		c, exists := column{i, len(strconv.Itoa(i))}, false
		for _, row := range rows {
			if i < row.Len {
				c.width, exists = max(c.width, size(s.item(s.store, row.At(i), itemRoom(width)))), true
			}
		}
		if left -= c.width + 2; !exists || left < 0 && i > from {
			return columns
		}
		columns = append(columns, c)
	}
}

func itemRoom(width int) int { return min(max(width/3, 12), width-2) }

// pages returns up to so many runs of columns, one after another, among which is an index.
// They start at a round number, so that they stay put while the index moves within them.
func (s *Survey) pages(rows []*machine.Block, index, width, count int) (pages [][]column) {
	run := func(from int) (end int) {
		for pages = nil; len(pages) < count; {
			page := s.columns(rows, from, width)
			if len(page) == 0 {
				break
			}
			pages, from = append(pages, page), from+len(page)
		}
		return from
	}
	end := run(0)
	for stride := end; end <= index && stride > 0; stride = min(stride-1, end-index/stride*stride) {
		if end = run(index / stride * stride); len(pages) == 0 {
			run(0) // the index is remembered from a longer row
			break
		}
	}
	return pages
}

func indices(margin int, page []column, length int) Line {
	line := Line{{strings.Repeat(" ", margin), Faint}}
	if page[0].index > 0 {
		line[0].Text = line[0].Text[1:] + "…"
	}
	for _, c := range page {
		line = append(line, Piece{fmt.Sprintf(" %*d ", c.width, c.index), Faint})
	}
	if page[len(page)-1].index < length-1 {
		line = append(line, Piece{"…", Faint})
	}
	return line
}

// items returns those of an array that are in some columns, with brackets on any just written.
func (s *Survey) items(row *machine.Block, page []column, width int) (line Line) {
	for _, c := range page {
		if c.index >= row.Len {
			break
		}
		a := row.At(c.index)
		text := s.item(s.store, a, itemRoom(width))
		padding := strings.Repeat(" ", c.width-size(text))
		if s.step.wrote(a) {
			line = append(line, Piece{padding, Value}, Piece{"[" + text + "]", Written})
		} else {
			line = append(line, Piece{padding + " " + text + " ", Value})
		}
	}
	return line
}

func (s *Survey) array(l *location, head Line, width, tall int) []Line {
	const margin, excerpt = 3, 2 // an array that cannot be shown whole gets only a few pages
	b := l.block()
	rows := []*machine.Block{b}
	if beside := width - head.size(); beside > leastRoom {
		if page := s.columns(rows, 0, beside); len(page) == b.Len && slices.Equal(page, s.columns(rows, 0, width)) {
			head = head[:len(head)-1]
			return []Line{indices(head.size(), page, b.Len), append(head, s.items(b, page, width)...)}
		}
	}
	lines := []Line{append(head, Piece{fmt.Sprintf("length %d", b.Len), Faint})}
	pages := s.pages(rows, l.window.index, width-margin-1, max(1, (tall-1)/2))
	if last := pages[len(pages)-1]; len(pages) > excerpt && (pages[0][0].index > 0 || last[len(last)-1].index < b.Len-1) {
		pages = s.pages(rows, l.window.index, width-margin-1, excerpt)
	}
	for _, page := range pages {
		lines = append(lines, indices(margin, page, b.Len), append(Line{{strings.Repeat(" ", margin), Value}}, s.items(b, page, width-margin-1)...))
	}
	return lines
}

// grid shows a matrix. Each row has its location, since two rows may be one array.
func (s *Survey) grid(l *location, head Line, width, tall int) []Line {
	b := l.block()
	count := min(b.Len, max(2, tall-1))
	first := min(min(l.window.row, b.Len-1)/count*count, b.Len-count)
	var rows []*machine.Block
	longest, locationWidth, indexWidth := 0, 0, len(strconv.Itoa(first+count-1))
	for i := range count {
		row := s.store.Item(l.value, first+i).Block()
		rows, longest, locationWidth = append(rows, row), max(longest, row.Len), max(locationWidth, size(row.Location()))
	}
	margin := 4 + indexWidth + locationWidth + 1
	extent := fmt.Sprintf("%d × %d", b.Len, longest)
	if count < b.Len {
		extent += fmt.Sprintf(", rows %d-%d", first, first+count-1)
	}
	lines := []Line{append(head, Piece{extent, Faint})}
	var page []column
	if pages := s.pages(rows, l.window.index, width-margin-1, 1); len(pages) > 0 {
		page = pages[0]
		lines = append(lines, indices(margin, page, longest))
	}
	for i, row := range rows {
		label := Line{{fmt.Sprintf("   %*d ", indexWidth, first+i), Faint}, {fmt.Sprintf("%-*s ", locationWidth, row.Location()), Location}}
		if row.Len == 0 {
			label[1].Text = ""
		}
		if s.step.wrote(b.At(first + i)) {
			label[1].Role = Written
		}
		lines = append(lines, append(label, s.items(row, page, width-margin-1)...))
	}
	return lines
}
