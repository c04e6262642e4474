package infer

import (
	"sync"

	"backstep/syntax"
)

// A prelude holds the types of a language's prelude. It is built once, and only
// read from then on.
type prelude struct {
	names  map[string]*binding
	result *Result
	broken *syntax.Diagnostic // why the prelude itself is ill-typed
}

var preludes = struct {
	sync.Mutex
	of map[*syntax.Language]*prelude
}{of: map[*syntax.Language]*prelude{}}

func preludeOf(lang *syntax.Language) *prelude {
	preludes.Lock()
	defer preludes.Unlock()
	if preludes.of[lang] == nil {
		preludes.of[lang] = inferPrelude(lang)
	}
	return preludes.of[lang]
}

func inferPrelude(lang *syntax.Language) *prelude {
	c := newChecker(lang, &prelude{})
	c.result.prelude = nil
	p := &prelude{names: map[string]*binding{}, result: c.result}
	if lang.Prelude == nil {
		return p
	}
	refused := attempt(func() {
		for _, let := range lang.Prelude() {
			c.rule, c.program = let, let.Value
			for _, b := range c.declare(let) {
				c.level++
				p.names[b.pattern.Name] = &binding{pattern: b.pattern, typ: c.detach(b.typ, map[*Type]*Type{}), above: b.above, role: given}
				c.level--
			}
		}
		c.measureAll()
	})
	if refused != nil {
		if p.broken = refused.diagnostic; p.broken == nil {
			p.broken = c.describe(refused.clash, nil)
		}
	}
	return p
}

// detach copies a finished type, leaving out its bound variables. Unification
// writes to those as it follows them, so only a detached type can be shared.
func (s *solver) detach(t *Type, copies map[*Type]*Type) *Type {
	if t = t.resolve(); !t.isVariable && len(t.args) == 0 {
		return t
	}
	if copies[t] != nil {
		return copies[t]
	}
	if t.isVariable {
		copies[t] = s.fresh()
		s.inherit(copies[t], t.traits, forever, func(field *Type) *Type { return s.detach(field, copies) })
		return copies[t]
	}
	args := make([]*Type, len(t.args))
	for i, arg := range t.args {
		args[i] = s.detach(arg, copies)
	}
	copies[t] = s.construct(t.kind, t.labels, args...)
	return copies[t]
}
