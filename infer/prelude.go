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
	broken *brokenPrelude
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
	c := checkerOver(&prelude{}, lang, nil, nil)
	c.result.prelude = nil
	p := &prelude{names: map[string]*binding{}, result: c.result}
	if lang.Prelude == nil {
		return p
	}
	failed := c.attempt(func() {
		for _, let := range lang.Prelude() {
			c.rule, c.program = let, let.Value
			for _, b := range c.declare(let) {
				c.level++
				p.names[b.pattern.Name] = &binding{pattern: b.pattern, scheme: scheme{typ: c.detach(b.typ, map[*Type]*Type{}), above: b.above}, role: given}
				c.level--
			}
		}
		c.measureAll()
	})
	if failed != nil {
		p.broken = &brokenPrelude{c, failed}
	}
	return p
}
