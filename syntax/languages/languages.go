// Package languages is the table of the languages that Backstep knows.
package languages

import (
	"path/filepath"
	"strings"

	"backstep/syntax"
	"backstep/syntax/hawkfun"
	"backstep/syntax/l1"
	"backstep/syntax/lrec"
	"backstep/syntax/ocaml"
	"backstep/syntax/trfae"
	"backstep/syntax/v"
)

// All lists the languages. The first is the default.
var All = []*syntax.Language{
	l1.Language,
	v.Language,
	hawkfun.Language,
	trfae.Language,
	lrec.Language,
	ocaml.Language,
}

// ByID finds the language that --lang names, in any letter case.
func ByID(id string) (*syntax.Language, bool) {
	return find(func(language *syntax.Language) bool { return strings.EqualFold(language.ID, id) })
}

// ForFile finds the language of a file by its extension, in any letter case.
func ForFile(path string) (*syntax.Language, bool) {
	extension := filepath.Ext(path)
	return find(func(language *syntax.Language) bool { return strings.EqualFold(language.Extension, extension) })
}

// Guess finds a language, other than except, in which a source parses.
func Guess(source *syntax.Source, except *syntax.Language) (*syntax.Language, bool) {
	trial := *source // parsing notes its comments and strings in the source
	return find(func(language *syntax.Language) bool {
		if language == except {
			return false
		}
		program, problem := language.Parse(&trial, syntax.Context{})
		return problem == nil && !borrows(language, program)
	})
}

// borrows reports whether a program uses a word of a sister language that it
// never declares. TRFAE's `val x = 1; x` parses as L1, but only by accident.
func borrows(language *syntax.Language, program syntax.Expr) bool {
	used, binders := map[string]bool{}, &syntax.Pattern{Kind: syntax.TuplePattern}
	syntax.Walk(program, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case *syntax.Var:
			if _, foreign := language.Foreign[e.Name]; foreign {
				used[e.Name] = true
			}
		case *syntax.Let:
			binders.Items = append(binders.Items, e.Pattern)
		case *syntax.Comprehension:
			binders.Items = append(binders.Items, e.Pattern)
		case *syntax.Lambda:
			if binders.Items = append(binders.Items, e.Params...); e.Self != nil {
				binders.Items = append(binders.Items, e.Self)
			}
		case *syntax.Match:
			for _, arm := range e.Arms {
				binders.Items = append(binders.Items, arm.Pattern)
			}
		}
		return true
	})
	for _, name := range binders.Names() {
		delete(used, name.Name)
	}
	return len(used) > 0
}

func find(fits func(*syntax.Language) bool) (*syntax.Language, bool) {
	for _, language := range All {
		if fits(language) {
			return language, true
		}
	}
	return nil, false
}
