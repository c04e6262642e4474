package engine

import (
	"maps"
	"slices"
	"strings"

	"backstep/syntax"
)

// Completions returns words that could be the argument of a command here.
func (d *Debugger) Completions(command string) []string {
	own, standard := d.vocabulary(command)
	return sortedSet(append(own, standard...))
}

// Complete returns the Completions that have a start, which may name a module of the library.
// It leaves out the language's own names if any of the program's will do.
func (d *Debugger) Complete(command, start string) []string {
	own, standard := d.vocabulary(command)
	if module, _, qualified := strings.Cut(start, "."); qualified && len(own)+len(standard) > 0 {
		standard = d.program.code().LibraryMembers(module)
	}
	other := func(word string) bool { return !strings.HasPrefix(word, start) }
	if own = slices.DeleteFunc(own, other); len(own) > 0 {
		return sortedSet(own)
	}
	return sortedSet(slices.DeleteFunc(standard, other))
}

func sortedSet(words []string) []string {
	slices.Sort(words)
	return slices.Compact(words)
}

func (d *Debugger) vocabulary(command string) (own, standard []string) {
	switch c, _ := Lookup(command); {
	case c.Name == "goto":
		return slices.Collect(maps.Keys(d.marks)), nil
	case c.Name == "view":
		return []string{Evaluation.String(), Types.String()}, nil
	case c.Name == "calls":
		return slices.Collect(maps.Keys(d.program.code().Functions())), nil
	case strings.HasPrefix(c.Args, "PLACE"):
		return append(slices.Collect(maps.Keys(d.program.code().Functions())), "raise", "uncaught"), nil
	case c.Name == "call":
		file := d.program.file()
		for _, e := range file.definitions() {
			for _, binder := range syntax.Binders(e) {
				own = append(own, valueNames(binder.Pattern.Names()...)...)
			}
		}
		return file.vocabularyAt(nil, own)
	case d.run != nil && (strings.Contains(c.Args, "EXPR") || c.Args == "NAME"):
		at := d.run.Site()
		for name := range at.Node.Scope.Bindings(at.Env) {
			own = append(own, valueNames(name)...)
		}
		return d.program.vocabularyAt(at.Node.Expr, own)
	}
	return nil, nil
}

// valueNames leaves out the names that a program cannot write, such as "include M".
func valueNames(patterns ...*syntax.Pattern) (names []string) {
	for _, p := range patterns {
		if p.Name != syntax.Unnamed && !strings.Contains(p.Name, " ") {
			names = append(names, p.Name)
		}
	}
	return names
}

// vocabularyAt adds to the names bound at a place all else that can be named there.
func (p *Program) vocabularyAt(at syntax.Expr, bound []string) (own, standard []string) {
	own = bound
	for path := range p.code().Functions() {
		if module, _, qualified := strings.Cut(path, "."); qualified && slices.Contains(bound, module) {
			own = append(own, path)
		}
	}
	if p.Language.Prelude != nil {
		for _, let := range p.Language.Prelude() {
			standard = append(standard, valueNames(let.Pattern.Names()...)...)
		}
	}
	if p.Types != nil {
		standard = append(standard, p.Types.NamesAt(at)...)
	}
	return own, standard
}
