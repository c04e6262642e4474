package check

import (
	"sync"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A prelude holds the types of a language's prelude. It is built once, and only
// read from then on.
type prelude struct {
	names  map[string]*Binding
	result *Result
	broken *BrokenPrelude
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
	c.Result.prelude = nil
	p := &prelude{names: map[string]*Binding{}, result: c.Result}
	if lang.Prelude == nil {
		return p
	}
	failed := c.Attempt(func() {
		for _, let := range lang.Prelude() {
			c.Rule, c.Program = let, let.Value
			for _, b := range c.declare(let) {
				c.Level++
				p.names[b.Pattern.Name] = &Binding{Pattern: b.Pattern, Scheme: types.Scheme{Type: c.Detach(b.Type, map[*types.Type]*types.Type{}), Above: b.Above}, Role: Given}
				c.Level--
			}
		}
		c.measureAll()
	})
	if failed != nil {
		p.broken = &BrokenPrelude{c, failed}
	}
	return p
}
