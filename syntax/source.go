// Package syntax holds what every other part of Backstep reads: source text,
// spans, diagnostics, the tree that all languages parse to, and the
// description of a language. The languages themselves are its subpackages.
package syntax

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// A Source is the decoded text of one file: valid UTF-8 with "\n" line ends.
type Source struct {
	Name    string // as shown in messages
	Path    string // where it is on disk; empty if it is not
	Text    string
	Prelude bool // it is a language's prelude, not the user's code

	// The scanner notes these as it goes, in order. They are the only tokens
	// that can span lines or hold text that is not code.
	Comments, Strings []Span

	lineStarts []int
	// before[i] is the number of characters in the first i blocks of the text, so that
	// a column on a very long line need not be counted from its start.
	before []int
}

const blockSize = 256

// characters counts those that start in a text, which may be cut in the middle of one.
func characters(text string) (n int) {
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			n++
		}
	}
	return n
}

func (s *Source) charactersBefore(offset int) int {
	return s.before[offset/blockSize] + characters(s.Text[offset-offset%blockSize:offset])
}

// NewSource returns a source for text that is already decoded.
func NewSource(name, text string) *Source {
	s := &Source{Name: name, Text: text, lineStarts: make([]int, 1, strings.Count(text, "\n")+1)}
	s.before = make([]int, len(text)/blockSize+1)
	for i := 1; i < len(s.before); i++ {
		s.before[i] = s.before[i-1] + characters(text[(i-1)*blockSize:i*blockSize])
	}
	for offset := 0; ; {
		i := strings.IndexByte(text[offset:], '\n')
		if i < 0 {
			return s
		}
		offset += i + 1
		s.lineStarts = append(s.lineStarts, offset)
	}
}

// Span returns the span between two byte offsets.
func (s *Source) Span(start, end int) Span { return Span{s, start, end} }

// Lines returns the number of lines. A final line end does not start another.
func (s *Source) Lines() int {
	if strings.HasSuffix(s.Text, "\n") {
		return len(s.lineStarts) - 1
	}
	return len(s.lineStarts)
}

// Line returns the span of line n, counted from 1, without its line end.
func (s *Source) Line(n int) Span {
	n = min(max(n, 1), len(s.lineStarts))
	if n == len(s.lineStarts) {
		return s.Span(s.lineStarts[n-1], len(s.Text))
	}
	return s.Span(s.lineStarts[n-1], s.lineStarts[n]-1)
}

// LineOf returns the line that holds a byte offset.
func (s *Source) LineOf(offset int) int { return sort.SearchInts(s.lineStarts, offset+1) }

// A Position is a line and a column. Both count from 1, columns in characters.
type Position struct{ Line, Col int }

// Position returns the position of a byte offset.
func (s *Source) Position(offset int) Position {
	line := s.LineOf(offset)
	start := s.lineStarts[line-1]
	if offset-start < blockSize {
		return Position{line, characters(s.Text[start:offset]) + 1}
	}
	return Position{line, s.charactersBefore(offset) - s.charactersBefore(start) + 1}
}

// Offset returns the byte offset of a position, or of the end of its line if
// the line is too short.
func (s *Source) Offset(p Position) int {
	line := s.Line(p.Line)
	col := 1
	for i := range line.Text() {
		if col >= p.Col {
			return line.Start + i
		}
		col++
	}
	return line.End
}
