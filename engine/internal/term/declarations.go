package term

import (
	"slices"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A declaration gives a name to a function, or to anything in the prelude.
type declaration struct {
	name  *syntax.Pattern
	order int // the user's come first, as they are written
	// primes counts the later functions of the same name that hide this one. It is
	// known before the run, so that f' stays f' when f is no longer in the term.
	primes int
	global bool // it is the prelude's, and so needs no definition
	once   bool // it is evaluated at most once, so all its closures are the same
}

// declarations are those of a program and its prelude.
type declarations struct {
	byFunction map[*machine.Node]*declaration // by the Lambda that they name
	prelude    map[string]*declaration
}

func declare(p *machine.Program) declarations {
	ds := declarations{byFunction: map[*machine.Node]*declaration{}, prelude: map[string]*declaration{}}
	next := map[string]*machine.Node{} // for each name, the nearest later Let of it
	primes := func(name string) int { return ds.byFunction[next[name].Parts[0]].primes + 1 }
	for _, let := range slices.Backward(ds.collect(p.Root)) {
		d := ds.byFunction[let.Parts[0]]
		if later := next[d.name.Name]; later != nil && encloses(let.Span(), later.Span()) {
			d.primes = primes(d.name.Name)
		}
		next[d.name.Name] = let
	}
	for _, definition := range p.Prelude {
		d := &declaration{name: definition.Name, order: len(ds.byFunction), global: true, once: true}
		if next[d.name.Name] != nil {
			d.primes = primes(d.name.Name)
		}
		ds.prelude[d.name.Name], ds.byFunction[definition.Code] = d, d
		ds.collect(definition.Code)
	}
	return ds
}

// encloses reports whether a later Let is inside an earlier one. An imported Let
// does not span its body, which is the rest of the program.
func encloses(earlier, later syntax.Span) bool {
	return earlier.Source != later.Source || earlier.Contains(later)
}

// collect notes the functions that are declared in some code, and returns their
// Lets in order.
func (ds *declarations) collect(code *machine.Node) []*machine.Node {
	var lets []*machine.Node
	repeated := map[*machine.Node]bool{} // the nodes in the bodies of comprehensions
	code.Walk(func(n *machine.Node) {
		if p := n.Parent; p != nil && (repeated[p] || p.Form == machine.Comprehension && n == p.Parts[1]) {
			repeated[n] = true
		}
		if n.Form == machine.Let && n.Pattern.Kind == syntax.NamePattern && n.Parts[0].Form == machine.Lambda {
			once := n.Within == nil && !repeated[n]
			ds.byFunction[n.Parts[0]] = &declaration{name: n.Pattern.Source, order: len(ds.byFunction), once: once}
			lets = append(lets, n)
		}
	})
	return lets
}
