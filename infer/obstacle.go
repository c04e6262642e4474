package infer

import "backstep/syntax"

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
