package syntax

import (
	"bytes"
	"errors"
	"strings"
)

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

// Patch makes a fix in the bytes of the file that its source was decoded from. Every byte outside
// the edits stays. New text gets the file's encoding, and the line end of the line that it is on.
func (f Fix) Patch(data []byte) ([]byte, error) {
	code := encodingOf(data)
	decoded, err := code.NewDecoder().Bytes(data)
	if err != nil {
		return nil, err
	}
	// An offset is mapped twice: past the "\r" of each "\r\n", and then by decoding just so much.
	locate := func(offset int) (inDecoded, inData int) {
		for ; offset > 0 && inDecoded < len(decoded); offset, inDecoded = offset-1, inDecoded+1 {
			if bytes.HasPrefix(decoded[inDecoded:], []byte("\r\n")) {
				inDecoded++
			}
		}
		_, inData, _ = code.NewDecoder().Transform(make([]byte, inDecoded), data, true) // it runs out of room
		return inDecoded, inData
	}
	// An encoder starts with a byte-order mark, which a character in front takes with it.
	lead, _ := code.NewEncoder().Bytes([]byte(" "))
	var patched []byte
	kept := 0
	for _, edit := range f.Edits {
		at, start := locate(edit.Span.Start)
		text, err := code.NewEncoder().Bytes(bytes.ReplaceAll([]byte(" "+edit.Text), []byte("\n"), lineEndAt(decoded, at)))
		if err != nil {
			return nil, errEncoding
		}
		patched = append(append(patched, data[kept:start]...), text[len(lead):]...)
		_, kept = locate(edit.Span.End)
	}
	if patched = append(patched, data[kept:]...); DecodeText(patched) != f.Text() {
		return nil, errEncoding
	}
	return patched, nil
}

var errEncoding = errors.New("its encoding cannot hold the change")

// lineEndAt returns the end of the line that holds an offset, or if that has none, of the one before.
func lineEndAt(text []byte, offset int) []byte {
	i := offset + bytes.IndexAny(text[offset:], "\r\n")
	if i < offset {
		i = bytes.LastIndexAny(text, "\r\n")
	}
	switch {
	case i < 0:
		return []byte("\n")
	case bytes.HasPrefix(text[i:], []byte("\r\n")), bytes.HasSuffix(text[:i+1], []byte("\r\n")):
		return []byte("\r\n")
	}
	return text[i : i+1]
}
