package trace

import "backstep/infer/internal/check"

// A scope is Γ as a list, innermost first. The jumps are those of a skew-binary
// list, and reach any entry in logarithmic time.
type scope struct {
	*check.Binding
	outer, jump *scope
	length      int
}

func (s *scope) len() int {
	if s == nil {
		return 0
	}
	return s.length
}

func (s *scope) extend(b *check.Binding) *scope {
	jump := s
	if s != nil && s.jump != nil && s.length-s.jump.length == s.jump.length-s.jump.jump.len() {
		jump = s.jump.jump
	}
	return &scope{b, s, jump, s.len() + 1}
}

// entry returns the ith binding from the inside.
func (s *scope) entry(i int) *check.Binding {
	for wanted := s.length - i; s.length > wanted; {
		if s.jump.len() >= wanted {
			s = s.jump
		} else {
			s = s.outer
		}
	}
	return s.Binding
}
