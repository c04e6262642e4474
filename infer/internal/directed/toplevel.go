package directed

import (
	"backstep/infer/internal/check"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Toplevel takes the parts of a program one at a time, by whichever rules its checker has.
type Toplevel struct {
	*check.Checker
	own      *checker // nil for the rules of package check
	recalled bool

	// These are as they stood before the part in hand.
	level    types.Level
	bindings int
	place    *modules.Place
}

// Settled is what one part adds to the scope.
type Settled struct {
	Values []*check.Binding // if it defines nothing else
	Weak   bool             // a later part could change its types

	signatures []*check.Binding // of the values, once they are asked for
	added      []*modules.Place
	level      types.Level
	world      *modules.World
}

// ToplevelOf starts the top level of a checker that has done nothing yet.
func ToplevelOf(c *check.Checker) *Toplevel {
	own, _ := c.Rules.(*checker)
	if own != nil {
		own.prepare()
	}
	return &Toplevel{Checker: c, own: own}
}

// Define types a part whose body is empty, and leaves what it defines in scope.
func (t *Toplevel) Define(e syntax.Expr) *Settled {
	t.level, t.bindings = t.Level, len(t.Result.Bindings)
	c := t.own
	if c == nil {
		return &Settled{Values: t.Checker.Define(e)}
	}
	t.place, c.structure, c.restricted = c.scope.Here, &structure{isProgram: true}, false
	c.phrases(e)
	s := &Settled{added: c.last.Since(t.place), level: c.Level, world: c.world}
	for _, p := range s.added {
		c.scope.Repeat(p)
	}
	s.Weak = c.restricted && len(s.added) > 0
	if let, ok := e.(*syntax.Let); !ok || let.Form == syntax.ValueLet {
		s.Values, s.Weak = values(c.structure.items), false
		for _, b := range s.Values {
			s.Weak = s.Weak || len(b.Unquantified()) > 0
		}
	}
	return s
}

func values(items []*modules.Item) (all []*check.Binding) {
	for _, it := range items {
		if it.Kind == modules.Value {
			all = append(all, it.Value)
		}
	}
	return all
}

// Abandon forgets a part that has failed.
func (t *Toplevel) Abandon() {
	if t.Checker.Abandon(t.level, t.bindings); t.own != nil {
		t.own.scope.Return(t.place)
	}
}

// Assume brings names into scope.
func (t *Toplevel) Assume(names ...*check.Binding) {
	if t.own != nil {
		t.own.enter(names)
	} else {
		t.Enter(names)
	}
}

// Recall brings into scope what another checker has settled, which must not be Weak.
func (t *Toplevel) Recall(s *Settled) {
	t.Level = max(t.Level, s.level)
	if len(s.Values) > 0 || t.own == nil {
		for _, b := range s.Values[len(s.signatures):] {
			s.signatures = append(s.signatures, b.Signature())
		}
		t.Assume(s.signatures...)
		return
	}
	if !t.recalled {
		t.own.world, t.recalled = modules.NewWorld(t.Aside(), s.world), true
	}
	for _, p := range s.added {
		t.own.scope.Repeat(p)
	}
}
