package term

// A declaration that is evaluated many times makes many functions. A pointer cannot tell
// which is which from one reading to the next, because a replay makes them all again. So
// a function is known by its declaration and by the values of its free names.

import (
	"fmt"
	"hash/maphash"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A likeness is what a function has in common with its copy in any replay.
type likeness struct {
	*declaration
	captured uint64 // a hash of the values
}

// An identity tells one named function from another.
type identity struct {
	likeness
	env *machine.Env // only if the values were too large to hash whole
}

var hashSeed = maphash.MakeSeed()

func (r *Reader) identify(store *machine.Store, d *declaration, c *machine.Closure) identity {
	const fuel = 100
	id := identity{likeness: likeness{declaration: d}}
	if d.once {
		return id
	}
	b := r.builder(store, fuel, 0)
	b.functions = byContents
	id.captured = maphash.String(hashSeed, r.lang.Print(b.contents(c, unlimited)).Text)
	if b.abridged || b.fuel < 0 {
		id.env = c.Captured()
	}
	return id
}

// contents writes a closure as the address of its code, and the values that the code uses.
func (b *builder) contents(c *machine.Closure, reach int) syntax.Expr {
	if !b.shows(reach) {
		return elided()
	}
	free, sub := b.freePositions(c.Function), at(c.Function, c.Captured())
	return b.apply(&syntax.Verbatim{Text: fmt.Sprintf("%p", c.Function)}, b.row(len(free), reach, func(i, reach int) syntax.Expr {
		return b.value(sub.env.At(sub.length, free[i]), nil, reach)
	})...)
}

// freePositions returns the bindings around a function that it uses.
func (r *Reader) freePositions(function *machine.Node) []int {
	free, known := r.free[function]
	if !known {
		group, outer := []*machine.Node{function}, function.Scope
		if let := function.Parent; let != nil && let.Form == machine.Group && let.Recursive && function != let.Last() {
			group, outer = let.Parts[:len(let.Params)], let.Scope // these hold one another
		}
		for _, member := range group {
			member.Walk(func(n *machine.Node) {
				if position(n) > 0 && position(n) <= outer.Len() {
					free = append(free, position(n))
				}
			})
		}
		slices.Sort(free)
		free = slices.Compact(free)
		r.free[function] = free
	}
	return free
}
