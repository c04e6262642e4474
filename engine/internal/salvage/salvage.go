// Package salvage reads what it can of a file that has syntax errors. Start at [Read].
//
// A parser stops at its first error. The definition that holds it is found by the layout
// (lines.go), and blanked in a copy of the text, which is parsed again; and so on until what
// is left parses. So no parser needs a mode in which it guesses, and every offset stays put.
//
// The error of each later gap is the one that the file has with all the other gaps blank, so
// none follows from another. Where the layout leaves that in doubt, two gaps become one.
package salvage

import (
	"slices"
	"strings"

	"backstep/syntax"
)

const (
	maxGaps = 20
	maxWork = 24 << 20 // bytes parsed
)

// A Remainder is what can be made of a source with syntax errors.
type Remainder struct {
	Errors []*syntax.Diagnostic // the parser's own comes first
	// Tree is the program without its Gaps, or nil if that was not reached. It is in Source, a twin
	// of the source that was read. If the last gap has taken a program's value, `0` stands for that.
	Tree   syntax.Expr
	Source *syntax.Source
	Gaps   []Gap // in the order of the text
}

// A Gap is one or more definitions that were left out.
type Gap struct {
	Span  syntax.Span // in the twin
	Error *syntax.Diagnostic
	// Doubtful is set if the definition may go on after the gap.
	Doubtful bool
}

type reader struct {
	lang   *syntax.Language
	source *syntax.Source
	gaps   []Gap
	work   int
}

// Read goes on after first, the error that parsing the source gives.
func Read(lang *syntax.Language, source *syntax.Source, first *syntax.Diagnostic) Remainder {
	left := Remainder{Errors: []*syntax.Diagnostic{first}}
	if first.Kind == syntax.LimitError || first.Span.Source != source || lang.Layout.Values == nil {
		return left
	}
	r := &reader{lang: lang, source: source}
	tree, scratch, problem := r.parse(source.Text)
	for tries := 0; problem != nil && problem.Span.Source == source && problem.Kind != syntax.LimitError; tries++ {
		if len(r.gaps) == maxGaps || tries == 3*maxGaps || r.work > maxWork {
			break
		}
		r.add(r.gapAt(scratch, problem), scratch)
		tree, scratch, problem = r.parse(r.without(r.gaps))
	}
	left.Errors = r.errors(first)
	if problem == nil {
		*scratch = *source
		for i := range r.gaps {
			r.gaps[i].Span.Source = scratch
		}
		left.Tree, left.Source, left.Gaps = tree, scratch, r.gaps
	}
	return left
}

// parse reads a text that has the offsets of the source. The error is placed in the source itself.
func (r *reader) parse(text string) (syntax.Expr, *syntax.Source, *syntax.Diagnostic) {
	r.work += len(text)
	scratch := syntax.NewSource(r.source.Name, text)
	scratch.Path = r.source.Path
	tree, problem := r.lang.Parse(scratch, syntax.Context{})
	if problem == nil {
		return tree, scratch, nil
	}
	restore := func(span *syntax.Span) {
		if end := len(r.source.Text); span.Source == scratch {
			*span = r.source.Span(min(span.Start, end), min(span.End, end))
		}
	}
	restore(&problem.Span)
	for i := range problem.Related {
		restore(&problem.Related[i].Span)
	}
	return nil, scratch, problem
}

func (r *reader) parses(text string) bool {
	_, _, problem := r.parse(text)
	return problem == nil
}

// without returns the text with some gaps blank.
func (r *reader) without(gaps []Gap) string {
	text := []byte(r.source.Text)
	for _, gap := range gaps {
		part := text[gap.Span.Start:gap.Span.End]
		blank(part)
		if r.lang.Phrases {
			copy(part, r.lang.Layout.Terminators[0])
		} else if gap.Span.End == len(text) {
			copy(part, "0")
		}
	}
	return string(text)
}

func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}

// gapAt returns the definition that an error comes from: the last before it that follows only whole ones.
func (r *reader) gapAt(text *syntax.Source, problem *syntax.Diagnostic) Gap {
	lines := linesOf(r.lang, text)
	var starts []int
	for i, l := range lines {
		if l.starts && !l.continues && l.offset <= problem.Span.Start && !r.inGap(l.offset) {
			starts = append(starts, i)
		}
	}
	follows := func(i int) bool {
		l, last := lines[starts[i]], "0"
		if r.lang.Phrases {
			last = strings.Repeat(" "+r.lang.Layout.End, l.depth)
		}
		return r.parses(text.Text[:l.offset] + last)
	}
	// The slip is mostly in the last few. Failing that, all that follow it fail, so halving finds it.
	const near = 3
	good, bad := -1, len(starts)
	for tries := 0; bad-good > 1; tries++ {
		i := bad - 1
		if tries >= near {
			i = (good + bad) / 2
		}
		if follows(i) {
			good = i
		} else {
			bad = i
		}
	}
	gap := Gap{Span: r.source.Span(0, len(text.Text)), Error: problem}
	first := slices.IndexFunc(lines, func(l line) bool { return !r.inGap(l.offset) })
	if good >= 0 {
		first = starts[good]
	}
	if first >= 0 {
		gap.Span.Start = lines[first].offset
		gap.Span.End, gap.Doubtful = endOf(r.lang, lines[first:], len(text.Text))
	}
	// A phrase needs no terminator, so one that the parser read far beyond is a module that is not indented.
	gap.Doubtful = gap.Doubtful || r.lang.Phrases && problem.Span.Start > gap.Span.End
	return gap
}

func (r *reader) inGap(offset int) bool {
	return slices.ContainsFunc(r.gaps, func(g Gap) bool { return g.Span.Start <= offset && offset < g.Span.End })
}

// add notes a gap, or widens an earlier one that it may be the rest of.
func (r *reader) add(gap Gap, text *syntax.Source) {
	r.gaps = slices.DeleteFunc(r.gaps, func(inner Gap) bool {
		if gap.Span.Contains(inner.Span) {
			gap.Error = inner.Error
		}
		return gap.Span.Contains(inner.Span)
	})
	i, _ := slices.BinarySearchFunc(r.gaps, gap, func(a, b Gap) int { return a.Span.Start - b.Span.Start })
	if i > 0 && r.mayFollow(gap, r.gaps[i-1], text) {
		r.gaps[i-1].Span, r.gaps[i-1].Doubtful = r.gaps[i-1].Span.To(gap.Span), true
	} else {
		r.gaps = slices.Insert(r.gaps, i, gap)
	}
}

// mayFollow reports whether a gap's error could be the doing of an earlier gap.
func (r *reader) mayFollow(gap, earlier Gap, text *syntax.Source) bool {
	at := gap.Error.Span
	if earlier.Doubtful && (earlier.Span.End == gap.Span.Start || at == earlier.Error.Span) {
		return true
	}
	// What looks like the program's value may be the body of a local definition.
	isValue := !r.lang.Phrases && !startsDefinition(r.lang, gap.Span.Text())
	if text := earlier.Span.Text(); isValue && (earlier.Doubtful || earlier.Span.End == gap.Span.Start && strings.Count(text, "(") > strings.Count(text, ")")) {
		return true
	}
	// Without its declaration, an operator binds differently.
	if operator := operatorOf(earlier.Span.Text()); operator != "" && !r.lang.Phrases && strings.Contains(gap.Span.Text(), operator) {
		return true
	}
	// A word such as `in` or `end`, after what is whole without it, may close what the earlier gap opened.
	return (earlier.Doubtful || isValue || slices.Contains(r.lang.Lexicon.Keywords, at.Text()) || slices.Contains(r.lang.Layout.Terminators, at.Text())) &&
		!startsDefinition(r.lang, at.Text()) && r.parses(text.Text[:at.Start])
}

// errors gives each gap the error that it has alone, and returns those, after the parser's own.
func (r *reader) errors(first *syntax.Diagnostic) []*syntax.Diagnostic {
	errors := []*syntax.Diagnostic{first}
	for i := range r.gaps {
		gap := &r.gaps[i]
		if len(r.gaps) > 1 && r.work < 2*maxWork {
			if _, _, alone := r.parse(r.without(slices.Delete(slices.Clone(r.gaps), i, i+1))); alone != nil && alone.Span.Source == r.source {
				gap.Error = alone
			}
		}
		same := slices.IndexFunc(errors, func(e *syntax.Diagnostic) bool { return e.Span == gap.Error.Span })
		if same >= 0 {
			gap.Error = errors[same]
		} else {
			errors = append(errors, gap.Error)
		}
	}
	// If no gap has the parser's own error alone, that is how the first gap's shows in the whole file.
	if len(errors) > len(r.gaps) && len(r.gaps) > 0 && !slices.ContainsFunc(r.gaps, func(g Gap) bool { return g.Error == first }) {
		r.gaps[0].Error, errors = first, slices.Delete(errors, 1, 2)
	}
	return errors
}
