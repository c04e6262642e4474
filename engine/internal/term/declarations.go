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
	hasCycles  bool // some `let rec` is of more than functions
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
		name := qualified(definition.Module, definition.Name)
		d := &declaration{name: name, order: len(ds.byFunction), once: true, primes: primes(slot{name: name.Name})}
		ds.collect(definition.Code)
		ds.prelude[d.name.Name], ds.byFunction[definition.Code] = d, d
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
		if n.Form == machine.Variable || n.Form == machine.Forward {
			used.position = position(n)
		}
		when := number
		if call := n.Parent; call == nil || call.Form != machine.Apply && call.Form != machine.Call || call.Parts[0] != n || n.Within != nil && n.Within.Name != use.Name {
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
	repeated := map[*machine.Node]bool{}  // the nodes in the bodies of comprehensions and loops
	modules := map[*machine.Node]string{} // the path of the module that each phrase is in
	note := func(let *machine.Node, p *machine.Pattern, value *machine.Node) bool {
		declares := p.IsName() && value.Form == machine.Lambda && !syntax.Generated(p.Source.Name)
		if declares {
			ds.byFunction[value] = &declaration{name: qualified(modules[let], p.Source), order: len(ds.byFunction), once: let.Within == nil && !repeated[let]}
		}
		return declares
	}
	code.Walk(func(n *machine.Node) {
		if p := n.Parent; p != nil && (repeated[p] || p.Form == machine.While || (p.Form == machine.Comprehension || p.Form == machine.For) && n == p.Last()) {
			repeated[n] = true
		}
		if path := moduleOf(n, modules[n.Parent]); path != "" {
			modules[n] = path
		}
		ds.hasCycles = ds.hasCycles || n.Form == machine.Forward
		if n.Form == machine.Let && note(n, n.Pattern, n.Parts[0]) {
			lets = append(lets, n)
		}
		for i := 0; n.Form == machine.Group && i < len(n.Params); i++ {
			note(n, n.Params[i], n.Parts[i])
		}
	})
	return lets
}

// moduleOf returns the path of the module whose phrase n is, given that of its parent. It
// is empty at the top of the program, and in a functor, which makes many modules.
func moduleOf(n *machine.Node, around string) string {
	if n.Parent == nil || !syntax.IsPhrase(n.Expr) {
		return ""
	}
	if n == n.Parent.Last() {
		return around
	}
	if let, ok := n.Parent.Expr.(*syntax.Let); ok && let.Form == syntax.ModuleLet && n.Within == nil {
		return qualified(around, let.Pattern).Name
	}
	return ""
}

// qualified returns a name with the path of its module, which may be empty.
func qualified(module string, name *syntax.Pattern) *syntax.Pattern {
	switch {
	case module == "":
		return name
	case name.Fixity != nil:
		return &syntax.Pattern{Name: module + ".( " + name.Name + " )"}
	}
	return &syntax.Pattern{Name: module + "." + name.Name}
}
