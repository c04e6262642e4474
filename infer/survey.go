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
