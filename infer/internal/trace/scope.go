package trace

import "backstep/infer/internal/check"

// A Scope is Γ as a list, innermost first. The jumps are those of a skew-binary
// list, and reach any entry in logarithmic time.
type Scope struct {
	*check.Binding
	Outer, jump *Scope
	length      int
}

// Len returns the number of bindings.
func (s *Scope) Len() int {
	if s == nil {
		return 0
	}
	return s.length
}

func (s *Scope) extend(b *check.Binding) *Scope {
	jump := s
	if s != nil && s.jump != nil && s.length-s.jump.length == s.jump.length-s.jump.jump.Len() {
		jump = s.jump.jump
	}
	return &Scope{b, s, jump, s.Len() + 1}
}

// Entry returns the ith binding from the inside.
func (s *Scope) Entry(i int) *check.Binding {
	for wanted := s.length - i; s.length > wanted; {
		if s.jump.Len() >= wanted {
			s = s.jump
		} else {
			s = s.Outer
		}
	}
	return s.Binding
}
