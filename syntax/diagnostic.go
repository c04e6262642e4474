package syntax

import (
	"fmt"
	"slices"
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

// Render returns the diagnostic, with each place underlined in its line. If it has
// suspects, the likeliest and the first fix come before the chain.
func (d *Diagnostic) Render() string {
	const mostNotes = 12
	notes := d.Folded(mostNotes).Related
	if !slices.ContainsFunc(notes, func(note Note) bool { return note.Span == d.Span }) {
		notes = append([]Note{{Span: d.Span}}, notes...)
	}
	r := report{file: d.Span.Source, gutter: 2}
	for _, note := range slices.Concat(notes, d.Suspects) {
		r.fit(note.Span.Position().Line)
	}
	var diff []Hunk
	if len(d.Fixes) > 0 {
		diff = d.Fixes[0].Diff()
		last := diff[len(diff)-1]
		r.fit(last.Line + len(last.Old))
	}

	r.WriteString(d.Error() + "\n")
	// Where there is no chain, the error's own place says all that a suspect would.
	leads := len(d.Suspects) > 0 && (d.Suspects[0].Span != d.Span || len(d.Related) > 2)
	if leads {
		r.heading("the likeliest mistake:")
		r.note(d.Suspects[0], "^")
		r.fix(d, diff)
		r.others(d.Suspects[1:])
		r.heading("how the conflict arises:")
	}
	for _, note := range notes {
		if note.Span == d.Span {
			r.note(note, "^")
		} else {
			r.note(note, "-")
		}
	}
	// A hint is about the place where the conflict came to light.
	if d.Hint != "" && (!leads || d.Suspects[0].Span.Contains(d.Span) || d.Span.Contains(d.Suspects[0].Span)) {
		r.heading("hint: " + d.Hint)
	}
	if !leads {
		r.fix(d, diff)
	}
	return r.String()
}

// A report is a diagnostic being written.
type report struct {
	strings.Builder
	gutter int
	file   *Source // of the last place
	shown  string  // the last line of source
}

func (r *report) fit(line int) { r.gutter = max(r.gutter, len(fmt.Sprint(line))+1) }

func (r *report) heading(text string) {
	fmt.Fprintf(&r.Builder, "%*s %s\n", r.gutter, "", Printable(text))
	r.shown = ""
}

func (r *report) enter(file *Source) {
	if file != r.file {
		r.file = file
		r.heading("in " + file.Name + ":")
	}
}

func (r *report) note(note Note, mark string) {
	if note.Span.Source == nil || note.Span.Source.Text == "" {
		if note.Message != "" {
			fmt.Fprintf(&r.Builder, "%*s = %s\n", r.gutter, "", Printable(note.Message))
		}
		return
	}
	r.enter(note.Span.Source)
	text, marks := underline(note.Span)
	if line := fmt.Sprintf("%*d | %s", r.gutter, note.Span.Position().Line, text); line != r.shown {
		r.WriteString(strings.TrimRight(line, " ") + "\n")
		r.shown = line
	}
	row := fmt.Sprintf("%*s | %*s%s %s", r.gutter, "", marks.indent, "", strings.Repeat(mark, marks.width), Printable(note.Message))
	r.WriteString(strings.TrimRight(row, " ") + "\n")
}

func (r *report) fix(d *Diagnostic, diff []Hunk) {
	if len(diff) == 0 {
		return
	}
	r.heading("a fix that checks: " + d.Fixes[0].Message)
	r.enter(d.Fixes[0].Edits[0].Span.Source)
	for _, hunk := range diff {
		// Of a very long line, only the stretch from a little before the first change is shown.
		const lead, width = 35, 160
		same := 0
		for same < min(len(hunk.Old[0]), len(hunk.New[0])) && hunk.Old[0][same] == hunk.New[0][same] {
			same++
		}
		for sign, lines := range [][]string{hunk.Old, hunk.New} {
			for i, line := range lines {
				if i == 0 && same > width-lead {
					line = "…" + strings.ToValidUTF8(line[same-lead:], "")
				}
				fmt.Fprintf(&r.Builder, "%*d %c %s\n", r.gutter, hunk.Line+i, "-+"[sign], Printable(Shorten(strings.ReplaceAll(line, "\t", "    "), width)))
			}
		}
	}
}

func (r *report) others(suspects []Note) {
	const most, width = 2, 24
	var texts []string
	for _, s := range suspects[:min(most, len(suspects))] {
		place := fmt.Sprintf("on line %d", s.Span.Position().Line)
		if s.Span.Source != r.file {
			place += " of " + s.Span.Source.Name
		}
		texts = append(texts, Code(s.Span.Brief(width))+" "+place)
	}
	if len(texts) > 0 {
		r.heading("less likely: " + strings.Join(texts, ", or "))
	}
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
