package term

import (
	"math"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A declaration gives a name to a function, or to anything in the prelude.
type declaration struct {
	name  *syntax.Pattern
	order int // the user's come first, as they are written
	// primes counts the later functions of the same name that hide this one while it is
	// still in use. It is known before the run, so that the later one keeps its own name.
	primes int
	once   bool // it is evaluated at most once, so all its closures are the same
}

// declarations are those of a program and its prelude.
type declarations struct {
	byFunction map[*machine.Node]*declaration // by the Lambda that they name
	prelude    map[string]*declaration
}

func declare(p *machine.Program) declarations {
	ds := declarations{byFunction: map[*machine.Node]*declaration{}, prelude: map[string]*declaration{}}
	reached, lastUse := timetable(p.Root)
	next := map[string]*machine.Node{} // for each name, the nearest later Let of it
	primes := func(hidden slot) int {
		later := next[hidden.name]
		if used := lastUse[hidden]; later == nil || used > 0 && used < reached[later] {
			return 0
		}
		return ds.byFunction[later.Parts[0]].primes + 1
	}
	for _, let := range slices.Backward(ds.collect(p.Root)) {
		d := ds.byFunction[let.Parts[0]]
		if later := next[d.name.Name]; later != nil && encloses(let.Span(), later.Span()) {
			d.primes = primes(slot{d.name.Name, let.Scope.Len() + 1})
		}
		next[d.name.Name] = let
	}
	for _, definition := range p.Prelude {
		d := &declaration{name: definition.Name, order: len(ds.byFunction), once: true, primes: primes(slot{name: definition.Name.Name})}
		ds.prelude[d.name.Name], ds.byFunction[definition.Code] = d, d
		ds.collect(definition.Code)
	}
	return ds
}

// A slot is a name and the position of its binding, which is 0 in the prelude.
type slot struct {
	name     string
	position int
}

// timetable numbers the nodes of a program as they are written, and returns the number of
// each Let and of the last use of each name. A function that is passed on, or called by
// another, may be in use for ever.
func timetable(root *machine.Node) (reached map[*machine.Node]int, lastUse map[slot]int) {
	reached, lastUse = map[*machine.Node]int{}, map[slot]int{}
	number := 0
	root.Walk(func(n *machine.Node) {
		if number++; n.Form == machine.Let {
			reached[n] = number
		}
		use, ok := n.Expr.(*syntax.Var)
		if !ok {
			return
		}
		used := slot{name: use.Name}
		if n.Form == machine.Variable {
			used.position = position(n)
		}
		when := number
		if call := n.Parent; call == nil || call.Form != machine.Apply || call.Parts[0] != n || n.Within != nil && n.Within.Name != use.Name {
			when = math.MaxInt
		}
		lastUse[used] = max(lastUse[used], when)
	})
	return reached, lastUse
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
