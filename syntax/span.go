package syntax

import (
	"fmt"
	"path/filepath"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Span is a stretch of a source, as byte offsets. The zero Span is nowhere.
type Span struct {
	Source     *Source
	Start, End int
}

// Text returns the text that the span covers.
func (s Span) Text() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Text[s.Start:s.End]
}

// Position returns where the span starts.
func (s Span) Position() Position {
	if s.Source == nil {
		return Position{}
	}
	return s.Source.Position(s.Start)
}

// String returns "file:line:col".
func (s Span) String() string {
	if s.Source == nil {
		return ""
	}
	p := s.Position()
	return fmt.Sprintf("%s:%d:%d", Printable(s.Source.Name), p.Line, p.Col)
}

// LineFrom names the line on which the span starts, for a reader of some source:
// "line 4", or in another file, "line 4 of deck.ml".
func (s Span) LineFrom(home *Source) string {
	line := fmt.Sprintf("line %d", s.Position().Line)
	if s.Source != home && s.Source != nil && home != nil {
		line += " of " + Printable(filepath.Base(s.Source.Name))
	}
	return line
}

// To returns the span from the start of s to the end of last. A span cannot
// cross files, so if last is in another it returns s.
func (s Span) To(last Span) Span {
	if s.Source == last.Source {
		s.End = max(s.End, last.End)
	}
	return s
}

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool {
	return s.Source == inner.Source && s.Start <= inner.Start && inner.End <= s.End
}

// InPrelude reports whether the span is in a language's prelude.
func (s Span) InPrelude() bool { return s.Source != nil && s.Source.Prelude }

// Brief returns the span's text on one line, without comments, cut to at most
// limit characters. Its cost depends on limit, not on the size of the span.
func (s Span) Brief(limit int) string {
	return Shorten(strings.TrimSpace(s.OneLine(limit+2)), limit)
}

// OneLine returns up to limit characters from the start of the span, with each
// run of comments and white space as one space.
func (s Span) OneLine(limit int) string {
	if s.Source == nil {
		return ""
	}
	var out []rune
	for at := s.Start; at < s.End && len(out) < limit; {
		r, size := utf8.DecodeRuneInString(s.Source.Text[at:s.End])
		comment, inComment := SpanAt(s.Source.Comments, at)
		_, inString := SpanAt(s.Source.Strings, at)
		at = max(at+size, comment.End)
		switch {
		case inString || !inComment && !unicode.IsSpace(r):
			out = append(out, r)
			continue
		case len(out) == 0 || out[len(out)-1] != ' ':
			out = append(out, ' ')
		}
		if at < s.End {
			at = s.End - len(strings.TrimLeft(s.Source.Text[at:s.End], " "))
		}
	}
	return Printable(string(out))
}

// SpanAt finds the span that holds an offset, among spans in ascending order.
func SpanAt(spans []Span, offset int) (Span, bool) {
	i := sort.Search(len(spans), func(i int) bool { return spans[i].End > offset })
	if i < len(spans) && spans[i].Start <= offset {
		return spans[i], true
	}
	return Span{}, false
}
