package ml

import "backstep/syntax"

// stringAlias names the list of characters, wherever a program has not redefined it.
const stringAlias = "String"

// DefaultFixity is that of an operator whose declaration gives none, and of a
// name in backticks.
var DefaultFixity = syntax.Fixity{Level: 9, Assoc: syntax.LeftAssoc}

// A Scope holds the declarations that change how the text after them is read.
type Scope struct {
	operators map[string]*syntax.Fixity
	aliases   map[string]*syntax.Type
	undo      []func() // one for each declaration in force, innermost last
}

func newScope() Scope {
	return Scope{operators: map[string]*syntax.Fixity{}, aliases: map[string]*syntax.Type{}}
}

// mark returns the present scope, for restore to go back to.
func (s *Scope) mark() int { return len(s.undo) }

func (s *Scope) restore(mark int) {
	for ; len(s.undo) > mark; s.undo = s.undo[:len(s.undo)-1] {
		s.undo[len(s.undo)-1]()
	}
}

// declareOperator brings a name into scope, if it is an operator's.
func (s *Scope) declareOperator(name *syntax.Pattern) {
	if name.Fixity == nil {
		return
	}
	shadowed := s.operators[name.Name]
	s.operators[name.Name] = name.Fixity
	s.undo = append(s.undo, func() { s.operators[name.Name] = shadowed })
}

// DeclareAlias brings the name of a type into scope.
func (s *Scope) DeclareAlias(name string, t *syntax.Type) {
	shadowed := s.aliases[name]
	s.aliases[name] = t
	s.undo = append(s.undo, func() { s.aliases[name] = shadowed })
}

// fixity returns how an operator binds. One that is not declared still parses,
// so that the type checker can report it as it does any unbound name.
func (s *Scope) fixity(operator string) *syntax.Fixity {
	if fixity := s.operators[operator]; fixity != nil {
		return fixity
	}
	fixity := DefaultFixity
	return &fixity
}
