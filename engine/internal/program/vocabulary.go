package program

import (
	"slices"
	"strings"

	"backstep/syntax"
)

// VocabularyOfCall returns what a call can name: the program's own words, and the language's.
func VocabularyOfCall(p *Program) (own, standard []string) {
	file := File(p)
	for _, e := range file.definitions() {
		for _, binder := range syntax.Binders(e) {
			own = append(own, ValueNames(binder.Pattern.Names()...)...)
		}
	}
	return VocabularyAt(file, nil, own)
}

// ValueNames leaves out the names that a program cannot write, such as "include M".
func ValueNames(patterns ...*syntax.Pattern) (names []string) {
	for _, p := range patterns {
		if p.Name != syntax.Unnamed && !strings.Contains(p.Name, " ") {
			names = append(names, p.Name)
		}
	}
	return names
}

// VocabularyAt adds to the names bound at a place all else that can be named there.
func VocabularyAt(p *Program, at syntax.Expr, bound []string) (own, standard []string) {
	own = bound
	for path := range Code(p).Functions() {
		if module, _, qualified := strings.Cut(path, "."); qualified && slices.Contains(bound, module) {
			own = append(own, path)
		}
	}
	if p.Language.Prelude != nil {
		for _, let := range p.Language.Prelude() {
			standard = append(standard, ValueNames(let.Pattern.Names()...)...)
		}
	}
	if p.Types != nil {
		standard = append(standard, p.Types.NamesAt(at)...)
	}
	return own, standard
}
