package directed

// A `let rec` may define more than functions, so long as no value is needed before it
// exists. This file finds how each definition uses the names of its group.

import (
	"maps"
	"slices"

	"backstep/syntax"
)

// A use is how much of a value some code needs, from least to most.
type use uint8

const (
	unused    use = iota
	delayed       // only later, in a function or a lazy value
	stored        // only its address, to put in new data
	returned      // it is the result
	inspected     // its contents, now
)

// inside returns the use of a part, given that of the whole.
func (whole use) inside(part use) use {
	switch {
	case whole == unused || part == unused:
		return unused
	case whole == returned || whole == stored && part != returned:
		return part
	}
	return whole
}

// A need is the greatest use of a name, and where that is.
type need struct {
	use
	at syntax.Span
}

type needs map[string]need

func (all needs) add(more needs, as use) {
	for name, n := range more {
		if n.use = as.inside(n.use); n.use > all[name].use {
			all[name] = n
		}
	}
}

// bind removes the names of a pattern, and returns the use that it makes of what it matches.
func (all needs) bind(p *syntax.Pattern) use {
	most := stored
	for _, name := range p.Names() {
		most = max(most, all[name.Name].use)
		delete(all, name.Name)
	}
	if kind := p.Bare().Kind; kind != syntax.NamePattern && kind != syntax.WildcardPattern {
		return inspected
	}
	return most
}

func (c *checker) checkRecursion(lets []*syntax.Let) {
	for _, let := range lets {
		if _, isFunction := syntax.Unwrapped(let.Value).(*syntax.Lambda); isFunction {
			continue
		}
		all := c.needsOf(let.Value)
		for _, other := range lets {
			name := other.Pattern.Bare().Name
			switch n := all[name]; {
			case n.use > stored || n.use > unused && !c.hasKnownShape(let.Value, nil):
				c.refuse(wrong(let.Value.At().Span, "this `let rec` would need the value of %s before it exists", syntax.Code(name)).
					note(n.at, "it is used here").
					hint("a recursive value must be a function, or data that only holds the name; is a parameter missing?"))
			case n.use == stored && !c.onlyInData(let.Value, name):
				c.refuse(lacking(n.at, "a recursive value that is used other than in a function, a lazy value or data"))
			}
		}
	}
}

// onlyInData reports whether each use of a name that is not delayed is directly an item of data.
func (c *checker) onlyInData(e syntax.Expr, name string) bool {
	if c.needsOf(e)[name].use <= delayed {
		return true
	}
	if c.isData(e) {
		return !slices.ContainsFunc(syntax.Children(e), func(part syntax.Expr) bool {
			_, direct := syntax.Unwrapped(part).(*syntax.Var)
			return !direct && !c.onlyInData(part, name)
		})
	}
	if inner := syntax.Unwrapped(e); inner != e {
		return c.onlyInData(inner, name)
	}
	let, ok := e.(*syntax.Let)
	return ok && c.onlyInData(let.Value, name) && c.onlyInData(let.Body, name)
}

func (c *checker) isData(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Construct, *syntax.Tuple, *syntax.List, *syntax.Array, *syntax.NamedRecord:
		return true
	case *syntax.Prim:
		return e.Op == syntax.Cons || e.Op == syntax.Delay
	case *syntax.Apply:
		return c.calls(e, "ref")
	}
	return false
}

// hasKnownShape reports whether room can be made for the value of e before it is evaluated.
// Local has the answers for the names that e itself has bound.
func (c *checker) hasKnownShape(e syntax.Expr, local map[string]bool) bool {
	switch e := syntax.Unwrapped(e).(type) {
	case *syntax.Let:
		inner := map[string]bool{}
		maps.Copy(inner, local)
		for _, name := range e.Pattern.Names() {
			inner[name.Name] = name == e.Pattern.Bare() && c.hasKnownShape(e.Value, local)
		}
		return c.hasKnownShape(e.Body, inner)
	case *syntax.LetGroup:
		return c.hasKnownShape(e.Body, local)
	case *syntax.Seq:
		return c.hasKnownShape(e.Second, local)
	case *syntax.Var:
		return local[e.Name]
	case *syntax.Lambda:
		return true
	default:
		return c.isData(e)
	}
}

// needsOf returns the use that e makes of each free name.
func (c *checker) needsOf(e syntax.Expr) needs {
	all := needs{}
	part := func(e syntax.Expr, as use) {
		all.add(syntax.Descend(&c.recursion, func() needs { return c.needsOf(e) }), as)
	}
	switch e := syntax.Unwrapped(e).(type) {
	case *syntax.Var:
		if _, elsewhere := c.result.Resolution.Names[e]; !elsewhere {
			all[e.Name] = need{returned, e.Span}
		}
	case *syntax.Lambda:
		part(e.Body, delayed)
		for _, binder := range syntax.Binders(e) {
			all.bind(binder.Pattern)
		}
	case *syntax.Let:
		part(e.Body, returned)
		part(e.Value, all.bind(e.Pattern))
	case *syntax.LetGroup:
		part(e.Body, returned)
		all.addGroup(e, part)
	case *syntax.Match:
		for _, arm := range e.Arms {
			inArm := c.needsOf(arm.Body)
			if arm.Guard != nil {
				inArm.add(c.needsOf(arm.Guard), inspected)
			}
			inArm.bind(arm.Pattern)
			all.add(inArm, returned)
		}
		part(e.Scrutinee, inspected)
	case *syntax.If:
		part(e.Cond, inspected)
		part(e.Then, returned)
		part(e.Else, returned)
	case *syntax.Seq:
		part(e.First, stored)
		part(e.Second, returned)
	default:
		record, _ := e.(*syntax.NamedRecord)
		for _, child := range syntax.Children(e) {
			if c.isData(e) && (record == nil || child != record.Base) {
				part(child, stored)
			} else {
				part(child, inspected)
			}
		}
	}
	return all
}

func (all needs) addGroup(e *syntax.LetGroup, part func(syntax.Expr, use)) {
	most := unused
	for _, b := range e.Bindings {
		most = max(most, all.bind(b.Pattern))
	}
	for _, b := range e.Bindings {
		part(b.Value, most)
	}
	for _, b := range e.Bindings {
		if e.Recursive {
			all.bind(b.Pattern)
		}
	}
}
