package infer

import (
	"backstep/infer/internal/advice"
	"backstep/infer/internal/parts"
	"backstep/syntax"
)

// A Survey is all that is wrong with a program's types. It is for one goroutine at a time.
type Survey struct{ program *parts.Program }

// Examine finds the independent errors of a program: a definition that has no type is taken to have
// any. So is one whose value is a [syntax.Verbatim], which stands for text that could not be parsed.
func Examine(lang *syntax.Language, e syntax.Expr) *Survey {
	program := parts.Split(lang, e)
	program.Examine(parts.MaxErrors)
	return &Survey{program}
}

// Errors returns the first 20 errors, in the order of their definitions.
func (s *Survey) Errors() (errors []*syntax.Diagnostic) {
	for _, e := range s.program.Errors {
		errors = append(errors, e.Diagnostic)
	}
	return errors
}

// Sound returns the definitions and expressions of the top level that check, and use none that
// does not. Each is the node of the tree, with the rest of the program as its last child.
func (s *Survey) Sound() []syntax.Expr { return s.program.Sound() }

// Advise returns the errors with their suspects, and with fixes that edit one source. Parse
// reads an edited text as the program was read, or returns nil; a nil parse is the language's own.
// An error is left out if the first fix of an earlier one removes it too.
func (s *Survey) Advise(source *syntax.Source, parse func(*syntax.Source) syntax.Expr) []*syntax.Diagnostic {
	if parse == nil {
		parse = func(edited *syntax.Source) syntax.Expr {
			if tree, problem := s.program.Lang.Parse(edited, syntax.Context{}); problem == nil {
				return tree
			}
			return nil
		}
	}
	return advice.Give(s.program, source, parse)
}

// An Obstacle is a broken definition that the end of a program needs.
type Obstacle struct {
	Names []string           // those that lead to it, each used by the last; "" for a module that is only opened
	Text  syntax.Span        // of the definition
	Error *syntax.Diagnostic // nil if it could not be parsed, or is past the first 20
}

// Obstacle returns what keeps all that follows so many definitions from running, or nil.
func (s *Survey) Obstacle(definitions int) *Obstacle {
	way := s.program.Obstacle(definitions)
	if way == nil {
		return nil
	}
	last := way[len(way)-1]
	o := &Obstacle{Text: last.Text, Error: s.program.ErrorIn(last)}
	for i, part := range way[1:] {
		o.Names = append(o.Names, part.NameIn(way[i]))
	}
	return o
}
