package explain

import "backstep/engine/internal/machine"

// Called writes the call that a state has just begun, with about so many characters for
// each argument.
func (x *Explainer) Called(s *machine.State, _ int) string {
	function := s.Focus.Within
	return writer{x, &s.Store}.call(activation{function: function, scope: s.Focus.Scope, env: s.Env, site: s.Site, direct: function.Name != ""})
}
