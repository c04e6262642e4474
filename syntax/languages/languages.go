// Package languages is the table of the languages that Backstep knows.
package languages

import (
	"path/filepath"
	"strings"

	"backstep/syntax"
	"backstep/syntax/hawkfun"
	"backstep/syntax/l1"
	"backstep/syntax/lrec"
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
		_, problem := language.Parse(&trial, syntax.Context{})
		return problem == nil
	})
}

func find(fits func(*syntax.Language) bool) (*syntax.Language, bool) {
	for _, language := range All {
		if fits(language) {
			return language, true
		}
	}
	return nil, false
}
