// Package lesson reads lessons: a program, and stops to make in it, each with some
// debugger commands and a caption. docs/teaching.md describes the format.
package lesson

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/languages"
)

// Extension is the extension of a lesson's file.
const Extension = ".lesson"

const (
	magic   = "backstep lesson"
	version = 2
)

// A Lesson is a parsed lesson.
type Lesson struct {
	Title   string
	Program *engine.Program // it parses, but may be ill-typed
	Stops   []Stop

	format int
}

// A Stop is one slide of a lesson.
type Stop struct {
	Commands []syntax.Span // each is a command line, where it stands in the file
	Caption  string        // a line for each paragraph and each `- ` item, and the blank lines between

	// The stop's own question, if it has one; the answers that are right; and what is said afterwards.
	Question    string
	Answers     []string
	Explanation string
}

// Text returns the caption of a stop, before or after any question of its own is answered.
func (s Stop) Text(answered bool) string {
	switch {
	case s.Question == "":
		return s.Caption
	case answered:
		return cmp.Or(s.Explanation, s.Caption, s.Question)
	}
	return cmp.Or(s.Caption, "Type your answer, or press `enter` to see it.")
}

// Is reports whether a source is meant as a lesson.
func Is(source *syntax.Source) bool {
	return strings.HasPrefix(source.Text, magic) || strings.EqualFold(filepath.Ext(source.Name), Extension)
}

func mistake(at syntax.Span, message string) *syntax.Diagnostic {
	return &syntax.Diagnostic{Kind: syntax.SyntaxError, Span: at, Message: message}
}

func trimmed(s syntax.Span) syntax.Span {
	text := s.Text()
	s.Start += len(text) - len(strings.TrimLeft(text, " \t"))
	s.End = s.Start + len(strings.TrimSpace(text))
	return s
}

// A section is a `--- name` line and the lines under it.
type section struct {
	head  syntax.Span
	lines []syntax.Span
}

func (s section) name() string { return strings.TrimSpace(strings.TrimPrefix(s.head.Text(), "---")) }

// Parse reads a lesson.
func Parse(source *syntax.Source) (*Lesson, *syntax.Diagnostic) {
	sections := []section{{head: trimmed(source.Line(1))}}
	for n := 2; n <= source.Lines(); n++ {
		if line := source.Line(n); strings.HasPrefix(line.Text(), "---") {
			sections = append(sections, section{head: trimmed(line)})
		} else {
			sections[len(sections)-1].lines = append(sections[len(sections)-1].lines, line)
		}
	}
	l := &Lesson{Title: strings.TrimSuffix(filepath.Base(source.Name), Extension)}
	lang, problem := l.readHeader(sections[0])
	if problem != nil {
		return nil, problem
	}
	switch first := sections[min(1, len(sections)-1)]; {
	case first.name() == "equations" && l.format < 2:
		return nil, mistake(first.head, "a lesson about equations starts with the line `"+magic+" 2`")
	case first.name() != "program" && first.name() != "equations":
		return nil, mistake(first.head, "a lesson's first section must be `--- program` or `--- equations`")
	}
	if problem := l.readProgram(lang, sections[1]); problem != nil {
		return nil, problem
	}
	for _, s := range sections[2:] {
		if s.name() != "stop" {
			return nil, mistake(s.head, "after the program, each section must be `--- stop`")
		}
		if problem := l.readStop(s); problem != nil {
			return nil, problem
		}
	}
	if len(l.Stops) == 0 {
		return nil, mistake(trimmed(source.Line(source.Lines())), "a lesson needs at least one `--- stop`")
	}
	return l, nil
}

func (l *Lesson) readHeader(s section) (*syntax.Language, *syntax.Diagnostic) {
	number, marked := strings.CutPrefix(s.head.Text(), magic)
	switch n, err := strconv.Atoi(strings.TrimSpace(number)); {
	case !marked || err != nil || n < 1:
		return nil, mistake(s.head, fmt.Sprintf("a lesson starts with the line `%s %d`", magic, version))
	case n > version:
		return nil, mistake(s.head, fmt.Sprintf("this lesson has format %d, and this Backstep reads only up to %d", n, version))
	default:
		l.format = n
	}
	lang := languages.All[0]
	for _, line := range s.lines {
		field, value, _ := strings.Cut(line.Text(), ":")
		switch field, value = strings.TrimSpace(field), strings.TrimSpace(value); field {
		case "":
		case "title":
			l.Title = value
		case "language":
			var known bool
			if lang, known = languages.ByID(strings.ToLower(value)); !known {
				return nil, mistake(trimmed(line), "there is no language "+syntax.Code(value))
			}
		default:
			return nil, mistake(trimmed(line), "expected `title:`, `language:` or `--- program`")
		}
	}
	return lang, nil
}

func (l *Lesson) readProgram(lang *syntax.Language, s section) *syntax.Diagnostic {
	if len(s.lines) == 0 {
		return mistake(s.head, "the program is empty")
	}
	whole := s.lines[0].To(s.lines[len(s.lines)-1])
	file := whole.Source
	source := syntax.NewSource(file.Name, strings.TrimRight(whole.Text(), " \t\n")+"\n")
	source.Path = file.Path // imports are beside the lesson
	load := engine.Load
	if s.name() == "equations" {
		load = engine.LoadEquations
	}
	program, problem := load(lang, source)
	if l.Program = program; program.Tree != nil {
		return nil
	}
	// The program counts its own lines, but a mistake in it needs the file's.
	inFile := func(span *syntax.Span) {
		if span.Source == source {
			*span = file.Span(min(whole.Start+span.Start, whole.End), min(whole.Start+span.End, whole.End))
		}
	}
	inFile(&problem.Span)
	for i := range problem.Related {
		inFile(&problem.Related[i].Span)
	}
	return problem
}

func (l *Lesson) readStop(s section) *syntax.Diagnostic {
	var stop Stop
	var caption, question, explanation []string
	text := &caption
	for _, line := range s.lines {
		line = trimmed(line)
		switch mark, rest, _ := strings.Cut(line.Text(), " "); {
		case strings.HasPrefix(mark, ":"):
			line.Start++
			stop.Commands = append(stop.Commands, trimmed(line))
		case l.format < 2 || mark != "?" && mark != "=":
			*text = append(*text, line.Text())
		case rest == "":
			return mistake(line, "write the question after `?`, and an answer after `=`")
		case mark == "?" && question != nil:
			return mistake(line, "a stop has only one question; start another with `--- stop`")
		case mark == "?":
			question, text = []string{rest}, &question
		case question == nil:
			return mistake(line, "an answer needs a question before it, on a line that starts with `?`")
		default:
			stop.Answers, text = append(stop.Answers, strings.TrimSpace(rest)), &explanation
		}
	}
	stop.Caption, stop.Explanation = paragraphs(caption), paragraphs(explanation)
	switch stop.Question = strings.Join(strings.Fields(strings.Join(question, " ")), " "); {
	case question != nil && stop.Answers == nil:
		return mistake(s.head, "this stop's question has no answer; give it on a line that starts with `=`")
	case question == nil && stop.Caption == "":
		return mistake(s.head, "this stop has no caption")
	}
	l.Stops = append(l.Stops, stop)
	return nil
}

// paragraphs joins the lines of a caption that belong together.
func paragraphs(lines []string) string {
	var b strings.Builder
	blank := false
	for _, line := range lines {
		switch line = strings.Join(strings.Fields(line), " "); {
		case line == "" || b.Len() == 0:
		case blank:
			b.WriteString("\n\n")
		case strings.HasPrefix(line, "- "):
			b.WriteString("\n")
		default:
			b.WriteString(" ")
		}
		b.WriteString(line)
		blank = line == ""
	}
	return b.String()
}

// Replay returns a new debugger at a stop, counted from 0. Starting afresh is what
// makes a stop the same whichever way it is reached. It has execute carry out each
// command, and tells it whether that is one of the last stop's.
func (l *Lesson) Replay(options engine.Options, stop int, execute func(d *engine.Debugger, line string, last bool) error) (*engine.Debugger, *syntax.Diagnostic) {
	const endless = 100_000_000
	if options.MaxSteps == 0 {
		options.MaxSteps = endless
	}
	d := engine.NewDebugger(l.Program, options)
	for i, s := range l.Stops[:stop+1] {
		for _, command := range s.Commands {
			if err := execute(d, command.Text(), i == stop); err != nil {
				return nil, mistake(command, err.Error())
			}
		}
	}
	return d, nil
}
