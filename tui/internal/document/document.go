// Package document opens what the user names: a program or a lesson, in whichever
// language it is.
package document

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/tui/internal/lesson"
)

// A Document is a source, read as far as it can be.
type Document struct {
	Source *syntax.Source
	Chosen *syntax.Language // by the user; nil to go by the extension

	Program *engine.Program
	Lesson  *lesson.Lesson // if the source is one
	Problem *syntax.Diagnostic
}

// Open reads a source in a language, which may be nil.
func Open(source *syntax.Source, chosen *syntax.Language) Document {
	d := Document{Source: source, Chosen: chosen}
	lang, certain := languageOf(source, chosen)
	if lesson.Is(source) {
		if d.Lesson, d.Problem = lesson.Parse(source); d.Lesson == nil {
			d.Program = &engine.Program{Language: lang, Source: source}
		} else if d.Program = d.Lesson.Program; d.Program.IsEquations() {
			d.Problem = d.Program.Inference().Error()
		} else {
			d.Program, d.Problem = engine.Load(d.Lesson.Program.Language, d.Lesson.Program.Source)
		}
		return d
	}
	if source.Name == TypedEquations || filepath.Ext(source.Name) == EquationsExtension {
		return openEquations(source, chosen)
	}
	d.Program, d.Problem = engine.Load(lang, source)
	if d.Problem != nil && d.Problem.Kind != syntax.LimitError && !certain {
		if other, ok := betterLanguage(d.Program); ok {
			d.Problem.Hint = fmt.Sprintf("this was read as %s, but it looks like %s: add `--lang %s`, or give the file the extension `%s`",
				lang.Name, other.Name, other.ID, other.Extension)
			if d.Program.Tree == nil { // its other errors would be as idle as this one
				d.Program = &engine.Program{Language: lang, Source: source}
			} else if all := d.Program.Problems(); len(all) > 0 {
				all[0].Hint = d.Problem.Hint
			}
		}
	}
	return d
}

// A source holds equations between types if it has this name, or this extension.
const (
	TypedEquations     = "<equations>"
	EquationsExtension = ".unify"
)

// openEquations reads equations in the chosen language, or else in the first that can read them.
func openEquations(source *syntax.Source, chosen *syntax.Language) Document {
	d := Document{Source: source, Chosen: chosen}
	candidates := languages.All
	if chosen != nil {
		candidates = []*syntax.Language{chosen}
	} else if strings.ContainsAny(source.Text, "'*") { // any language takes these, but only some print them
		candidates = append(slices.DeleteFunc(slices.Clone(candidates), func(l *syntax.Language) bool { return !l.Typing.Has(syntax.TypeDirected) }), candidates...)
	}
	for _, lang := range candidates {
		p, problem := engine.LoadEquations(lang, source)
		if p.Tree != nil || d.Program == nil || problem.Span.Start > d.Problem.Span.Start {
			d.Program, d.Problem = p, problem
		}
		if p.Tree != nil {
			break
		}
	}
	return d
}

// Problems returns all the errors of a document that has a Problem. The first call searches for them.
func (d Document) Problems() []*syntax.Diagnostic {
	if d.Program.Problem() == d.Problem {
		return d.Program.Problems()
	}
	return []*syntax.Diagnostic{d.Problem}
}

// Unreadable returns the document for a file that was refused before it was parsed.
func Unreadable(source *syntax.Source, chosen *syntax.Language, problem *syntax.Diagnostic) Document {
	lang, _ := languageOf(source, chosen)
	return Document{Source: source, Chosen: chosen, Program: &engine.Program{Language: lang, Source: source}, Problem: problem}
}

func languageOf(source *syntax.Source, chosen *syntax.Language) (lang *syntax.Language, certain bool) {
	if chosen != nil {
		return chosen, true
	}
	if lang, known := languages.ForFile(source.Name); known {
		return lang, true
	}
	return languages.All[0], false
}

// betterLanguage finds a language that gets further with a source than its own did.
func betterLanguage(p *engine.Program) (*syntax.Language, bool) {
	scratch := *p.Source // parsing takes notes in a source
	scratch.Comments, scratch.Strings = nil, nil
	for _, other := range languages.All {
		if other == p.Language {
			continue
		}
		if _, problem := engine.Load(other, &scratch); problem == nil {
			return other, true
		}
	}
	if p.Tree != nil {
		return nil, false
	}
	return languages.Guess(p.Source, p.Language)
}
