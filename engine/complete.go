package engine

import (
	"maps"
	"slices"
	"strings"

	"backstep/engine/internal/program"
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
		standard = program.Code(d.program).LibraryMembers(module)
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
		return slices.Collect(maps.Keys(program.Code(d.program).Functions())), nil
	case strings.HasPrefix(c.Args, "PLACE"):
		return append(slices.Collect(maps.Keys(program.Code(d.program).Functions())), "raise", "uncaught"), nil
	case c.Name == "call":
		return program.VocabularyOfCall(d.program)
	case d.run != nil && (strings.Contains(c.Args, "EXPR") || c.Args == "NAME"):
		at := d.run.Site()
		for name := range at.Node.Scope.Bindings(at.Env) {
			own = append(own, program.ValueNames(name)...)
		}
		return program.VocabularyAt(d.program, at.Node.Expr, own)
	}
	return nil, nil
}
