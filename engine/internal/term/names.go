package term

// A declared function is written as its name even after its `let` has gone from the
// term, and far outside that `let`'s scope. So names are left blank while the tree is
// built, and are settled when all that it holds is known:
//
//   - A function that has been shown before keeps the name that it had.
//   - A new one gets its own name, with primes if another function has that on this line
//     or had it on the line before.
//   - A binder that would capture a function's name gets primes, as in any substitution.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A namedFunction is one that the term refers to by name.
type namedFunction struct {
	identity
	closure *machine.Closure // nil for a name of the prelude
	uses    []*syntax.Var
}

// names is what one reading knows about its names.
type names struct {
	bound map[string]bool  // by the patterns in the tree
	named []*namedFunction // in the order of their first uses
	byID  map[identity]*namedFunction
}

// A naming gives each function of one reading its name.
type naming map[identity]string

// A nameMemory is what the readings so far have called their functions.
type nameMemory struct {
	latest naming
	step   int // of the latest
	ever   map[likeness]string
}

func (m *nameMemory) remember(given naming, step int) {
	const most = 1 << 16
	if m.latest, m.step = given, step; m.ever == nil || len(m.ever) > most {
		m.ever = map[likeness]string{}
	}
	for id, name := range given {
		m.ever[id.likeness] = name
	}
}

// use returns a use of a function's name, which is blank as yet.
func (n *names) use(id identity, c *machine.Closure) syntax.Expr {
	f := n.byID[id]
	if f == nil {
		f = &namedFunction{identity: id, closure: c}
		n.byID[id], n.named = f, append(n.named, f)
	}
	use := &syntax.Var{Fixity: id.name.Fixity}
	f.uses = append(f.uses, use)
	return use
}

// preludeName reads a Defined node.
func (b *builder) preludeName(n *machine.Node, reach int) syntax.Expr {
	if b.lang.Library != nil {
		return b.libraryName(n, reach)
	}
	return b.use(identity{likeness: likeness{declaration: b.prelude[n.Expr.(*syntax.Var).Name]}}, nil)
}

// settleNames fills in the names of the tree for a step.
func (b *builder) settleNames(root syntax.Expr, step int) naming {
	given, taken := naming{}, map[string]bool{}
	offer := func(f *namedFunction, name string) {
		if given[f.identity] == "" && name != "" && !taken[name] {
			given[f.identity], taken[name] = name, true
		}
	}
	slices.SortStableFunc(b.named, func(f, g *namedFunction) int {
		return cmp.Or(cmp.Compare(f.primes, g.primes), cmp.Compare(f.order, g.order))
	})
	own := map[string]bool{}
	for _, f := range b.named {
		offer(f, b.memory.latest[f.identity])
		own[f.name.Name] = true
	}
	for _, f := range b.named {
		offer(f, b.memory.ever[f.likeness])
	}
	if step > b.memory.step {
		for _, name := range b.memory.latest {
			taken[name] = true
		}
	}

	isInUse := func(name string) bool { return own[name] || b.bound[name] || b.prelude[name] != nil }
	tried := map[string]int{} // so that many closures of one name take linear time
	for _, f := range b.named {
		for primes := max(f.primes, tried[f.name.Name]); given[f.identity] == ""; primes++ {
			if name := b.primed(f.name, primes); primes == 0 || !isInUse(name) {
				offer(f, name)
			}
			tried[f.name.Name] = primes
		}
	}

	functions, mayBeCaptured := map[*syntax.Var]bool{}, false
	for _, f := range b.named {
		for _, use := range f.uses {
			use.Name, functions[use] = given[f.identity], true
		}
		mayBeCaptured = mayBeCaptured || b.bound[given[f.identity]]
	}
	if mayBeCaptured {
		avoidCapture(root, functions, func(binder *syntax.Pattern) string {
			for primes := 1; ; primes++ {
				if name := b.primed(binder, primes); !taken[name] && !isInUse(name) {
					return name
				}
			}
		})
	}
	return given
}

// primed returns a name with some primes, or what its language has in their place.
func (r *Reader) primed(name *syntax.Pattern, primes int) string {
	const easyToCount = 2
	switch {
	case primes == 0:
		return name.Name
	case name.Fixity != nil:
		return name.Name + strings.Repeat("?", primes)
	case r.hasPrime && primes <= easyToCount:
		return name.Name + strings.Repeat("'", primes)
	}
	return fmt.Sprintf("%s_%d", name.Name, primes)
}
