package syntax

import "strings"

// A Fix is a change to one source that has been checked to remove an error, and to add none.
type Fix struct {
	Message string // what it does, and what type the definition then has
	Edits   []Edit // in the order of the text; no two overlap
}

// An Edit puts some text in the place of a span, which may be empty.
type Edit struct {
	Span Span
	Text string
}

// Within returns the text of a span that holds all the edits, as it reads after them.
func (f Fix) Within(span Span) string {
	var b strings.Builder
	for _, edit := range f.Edits {
		b.WriteString(span.Source.Text[span.Start:edit.Span.Start])
		b.WriteString(edit.Text)
		span.Start = edit.Span.End
	}
	return b.String() + span.Text()
}

// Text returns the whole of the source, as it reads after the edits.
func (f Fix) Text() string {
	source := f.Edits[0].Span.Source
	return f.Within(source.Span(0, len(source.Text)))
}

// A Hunk is some lines in a row, before a fix and after it.
type Hunk struct {
	Line     int // of the first
	Old, New []string
}

// Diff returns the lines that a fix changes.
func (f Fix) Diff() []Hunk {
	var hunks []Hunk
	for edits := f.Edits; len(edits) > 0; {
		source := edits[0].Span.Source
		first := source.LineOf(edits[0].Span.Start)
		lines, n := source.Line(first), 0
		for ; n < len(edits) && edits[n].Span.Start <= lines.End; n++ {
			lines = lines.To(source.Line(source.LineOf(edits[n].Span.End)))
		}
		hunks = append(hunks, Hunk{first, strings.Split(lines.Text(), "\n"), strings.Split(Fix{Edits: edits[:n]}.Within(lines), "\n")})
		edits = edits[n:]
	}
	return hunks
}
