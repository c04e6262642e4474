package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// An ErrorKind says what went wrong. It decides the exit code.
type ErrorKind uint8

// The kinds of diagnostic.
const (
	SyntaxError ErrorKind = iota
	TypeError
	RunError // an uncaught raise
	LimitError
	UnsupportedError // the program may well be right, but Backstep lacks something that it uses
	Warning          // the program runs all the same
)

// A Diagnostic is a located error. Its texts are single lines that start in
// lower case, have no full stop, and mark code as [Code] does.
type Diagnostic struct {
	Kind    ErrorKind
	Span    Span
	Message string
	Related []Note // in reading order; may include Span itself, to give it a reason
	Hint    string // what to try; optional

	// These are empty unless a search for the mistake was asked for. Both have the best first.
	Suspects []Note // whole expressions, of which one is likely to be the mistake
	Fixes    []Fix
}

// A Note is a place that plays a part in a diagnostic.
type Note struct {
	Span    Span
	Message string
}

// Error returns "file:line:col: message".
func (d *Diagnostic) Error() string {
	message := Printable(d.Message)
	if d.Kind == Warning {
		message = "warning: " + message
	}
	if d.Span.Source == nil {
		return message
	}
	return d.Span.String() + ": " + message
}

// MaxNotes is how many notes are worth listing where there is room for any number.
const MaxNotes = 99

// Folded returns the diagnostic with about so many notes at most. It keeps both ends
// of a longer chain, and the place that is blamed.
func (d *Diagnostic) Folded(most int) *Diagnostic {
	if len(d.Related) <= most {
		return d
	}
	folded, ends := *d, most/2-1
	folded.Related = nil
	from, blameShown := 0, false // from is the first note not yet dealt with
	for i, note := range d.Related {
		if i >= ends && i < len(d.Related)-ends && (note.Span != d.Span || blameShown) {
			continue
		}
		if i-from > 1 {
			folded.Related, from = append(folded.Related, Note{Message: fmt.Sprintf("… and on through %d more places", i-from)}), i
		}
		folded.Related = append(folded.Related, d.Related[from:i+1]...)
		from, blameShown = i+1, blameShown || note.Span == d.Span
	}
	return &folded
}

// Render returns the diagnostic, with each place underlined in its line.
func (d *Diagnostic) Render() string {
	const mostNotes = 12
	notes := d.Folded(mostNotes).Related
	explained := false
	for _, note := range notes {
		explained = explained || note.Span == d.Span
	}
	if !explained {
		notes = append([]Note{{Span: d.Span}}, notes...)
	}
	gutter := 2
	for _, note := range notes {
		gutter = max(gutter, len(fmt.Sprint(note.Span.Position().Line))+1)
	}

	var b strings.Builder
	b.WriteString(d.Error() + "\n")
	file, shown := d.Span.Source, ""
	for _, note := range notes {
		if note.Span.Source == nil || note.Span.Source.Text == "" {
			if note.Message != "" {
				fmt.Fprintf(&b, "%*s = %s\n", gutter, "", Printable(note.Message))
			}
			continue
		}
		if note.Span.Source != file {
			file = note.Span.Source
			fmt.Fprintf(&b, "%*s in %s:\n", gutter, "", Printable(file.Name))
		}
		text, marks := underline(note.Span)
		if line := fmt.Sprintf("%*d | %s", gutter, note.Span.Position().Line, text); line != shown {
			b.WriteString(strings.TrimRight(line, " ") + "\n")
			shown = line
		}
		mark := "-"
		if note.Span == d.Span {
			mark = "^"
		}
		row := fmt.Sprintf("%*s | %*s%s %s", gutter, "", marks.indent, "", strings.Repeat(mark, marks.width), Printable(note.Message))
		b.WriteString(strings.TrimRight(row, " ") + "\n")
	}
	if d.Hint != "" {
		fmt.Fprintf(&b, "%*s hint: %s\n", gutter, "", Printable(d.Hint))
	}
	return b.String()
}

type marking struct{ indent, width int }

// underline returns the first line of a span, cut down if it is very long, and
// the columns that the span takes in it.
func underline(span Span) (string, marking) {
	const context = 70 // characters kept before, of and after the span
	line := span.Source.Line(span.Source.LineOf(span.Start))
	end := min(span.End, line.End)
	show := func(text string) string { return Printable(strings.ReplaceAll(text, "\t", "    ")) }

	before := line.Source.Text[line.Start:span.Start]
	if utf8.RuneCountInString(before) > context {
		runes := []rune(before[max(0, len(before)-utf8.UTFMax*context):])
		before = "…" + string(runes[len(runes)-context/2:])
	}
	before = show(before)
	inside := show(Shorten(line.Source.Text[span.Start:end], context))
	after := show(Shorten(line.Source.Text[end:line.End], context))
	return before + inside + after, marking{uniseg.StringWidth(before), max(1, uniseg.StringWidth(inside))}
}
