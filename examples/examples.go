// Package examples holds the programs and lessons that are built into Backstep.
package examples

import (
	"cmp"
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/languages"
)

//go:embed *.l1 *.v *.hawk *.trfae *.lrec *.ml lessons
var files embed.FS

// An Example is a program or a lesson.
type Example struct {
	Name     string
	File     string           // Name, with its extension
	Language *syntax.Language // nil for a lesson
	Summary  string
	Text     string
}

// lessonOrder is the order in which the lessons are best taken.
var lessonOrder = []string{"tour", "scope", "recursion", "raising", "exceptions", "aliasing", "unification", "generalisation"}

// All returns the lessons, then the programs by language.
func All() []Example {
	var all []Example
	programs, _ := fs.Glob(files, "*.*")
	lessons, _ := fs.Glob(files, "lessons/*")
	for _, file := range append(lessons, programs...) {
		data, _ := files.ReadFile(file)
		e := Example{File: path.Base(file), Text: syntax.DecodeText(data)}
		e.Name = strings.TrimSuffix(e.File, path.Ext(file))
		e.Language, _ = languages.ForFile(file)
		summary := e.Text
		if e.Language == nil {
			_, summary, _ = strings.Cut(summary, "title:")
		}
		summary, _, _ = strings.Cut(summary, "\n")
		e.Summary = strings.TrimSpace(strings.TrimSuffix(strings.TrimLeft(summary, "/(*"), "*)"))
		all = append(all, e)
	}
	slices.SortStableFunc(all, func(a, b Example) int {
		return cmp.Or(slices.Index(languages.All, a.Language)-slices.Index(languages.All, b.Language),
			slices.Index(lessonOrder, a.Name)-slices.Index(lessonOrder, b.Name))
	})
	return all
}

// Find returns the example that has a name, with or without its extension.
func Find(name string) (Example, bool) {
	for _, e := range All() {
		if name == e.Name || name == e.File {
			return e, true
		}
	}
	return Example{}, false
}

// Source returns the example as a source with no file behind it.
func (e Example) Source() *syntax.Source { return syntax.NewSource(e.File, e.Text) }

// Kind returns the name of the example's language, or "lesson".
func (e Example) Kind() string {
	if e.Language == nil {
		return "lesson"
	}
	return e.Language.Name
}
