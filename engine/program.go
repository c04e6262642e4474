// Package engine runs and debugs programs. It knows nothing of terminals: a
// Debugger takes commands as lines of text, and describes where it is in strings
// and source spans.
//
// Start at the table in commands.go. A Debugger only holds its parts together, and they
// are under internal: program reads a source, runner runs one with no history, move has
// the position, and the rest each give one view of it, on top of the timeline and the machine.
package engine

import (
	"backstep/engine/internal/program"
	"backstep/syntax"
)

// A Program is a source that has been read as far as it can be. Its Tree is nil after a
// syntax error, and its Types after any error.
type Program = program.Program

// Load parses and type-checks a source. It returns a program even with a
// diagnostic, but only one without may be run.
func Load(lang *syntax.Language, source *syntax.Source) (*Program, *syntax.Diagnostic) {
	return program.Load(lang, source)
}

// LoadEquations reads equations between types, as a program that has only an inference.
// The diagnostic is a syntax error, or says why they have no unifier.
func LoadEquations(lang *syntax.Language, source *syntax.Source) (*Program, *syntax.Diagnostic) {
	return program.LoadEquations(lang, source)
}
