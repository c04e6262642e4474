package machine

import (
	"slices"

	"backstep/syntax"
)

// A Pattern is a syntax.Pattern without its types, and with its literal built and its
// constructor or its labels looked up.
type Pattern struct {
	Kind     syntax.PatternKind
	Constant Value
	// Items has, for a constructor, either none or one for each of its arguments.
	Items  []*Pattern
	Source *syntax.Pattern

	index     int64  // of a variant's constructor
	exception *Place // of an exception's
	// positions has the field of each item of a NamedRecordPattern. For an OrPattern, it
	// has where each name of the left side is among those of the right.
	positions []int
	shallow   bool        // see isShallow
	blamed    syntax.Span // what a failure to match reports as its place
}

func (c *compiler) pattern(written *syntax.Pattern) *Pattern {
	written = written.Bare()
	p := &Pattern{Kind: written.Kind, Source: written}
	for _, item := range written.Items {
		p.Items = append(p.Items, syntax.Descend(&c.recursion, func() *Pattern { return c.pattern(item) }))
	}
	switch written.Kind {
	case syntax.LiteralPattern:
		if p.Constant = constant(written.Literal); p.Constant.Kind() == UnitKind {
			p.Kind = syntax.WildcardPattern
		}
	case syntax.ConstructorPattern:
		meant := c.resolution.Constructors[written.Paths[0]]
		if p.index = int64(meant.Decl.Index); meant.Exception != nil {
			p.exception = c.place(*meant.Exception)
		}
		if arity := meant.Decl.Arity(); arity == 1 && len(p.Items) > 1 {
			p.Items = []*Pattern{{Kind: syntax.TuplePattern, Items: p.Items, Source: written}}
		} else if arity != len(p.Items) {
			p.Items = nil // `C _`
		}
	case syntax.NamedRecordPattern:
		for _, label := range written.Paths {
			p.positions = append(p.positions, c.resolution.Fields[label].Index)
		}
	case syntax.OrPattern:
		right := written.Items[1].Names()
		for _, name := range written.Items[0].Names() {
			p.positions = append(p.positions, slices.IndexFunc(right, func(other *syntax.Pattern) bool { return other.Name == name.Name }))
		}
	case syntax.NamePattern, syntax.WildcardPattern, syntax.ListPattern, syntax.ConsPattern, syntax.TuplePattern, syntax.RecordPattern,
		syntax.TypedPattern, syntax.ArrayPattern, syntax.AliasPattern, syntax.RangePattern:
	}
	p.shallow = p.isShallow()
	return p
}

// IsName reports whether the pattern is a plain name.
func (p *Pattern) IsName() bool { return p.Kind == syntax.NamePattern }

func (p *Pattern) takesApart() bool {
	return p.Kind != syntax.NamePattern && p.Kind != syntax.WildcardPattern
}

// A Mismatch is the part of a pattern that failed, and the part of the value
// that it met. The zero Mismatch is none.
type Mismatch struct {
	Pattern *Pattern
	Value   Value
}

// Mismatch returns why v does not match, if it does not. The environment is that of the
// pattern's node, or for a parameter, the one that has all the arguments.
func (p *Pattern) Mismatch(v Value, env *Env, store *Store) (why Mismatch, fails bool) {
	m := matcher{store: store}
	fails = !m.match(p, v, env)
	return m.failure, fails
}

// A matcher is the specification's match function, with room for its results.
type matcher struct {
	store   *Store
	env     *Env    // which has the exceptions that the pattern names
	found   []Value // for the names of the pattern, in order
	failure Mismatch
}

func (m *Machine) matching() *matcher {
	m.matcher.store = &m.Store
	return &m.matcher
}

func (m *Machine) match(p *Pattern, v Value, env *Env) bool { return m.matching().match(p, v, env) }

func (m *matcher) start(env *Env) { m.found, m.env = m.found[:0], env }

func (m *matcher) match(p *Pattern, v Value, env *Env) bool {
	m.start(env)
	return m.visit(p, v)
}

// matchParams matches the parameters of a function that take their arguments
// apart. If one fails, it returns that one.
func (m *matcher) matchParams(function *Node, args *Env) *Pattern {
	m.start(args)
	for i, p := range function.Params {
		if p.takesApart() && !m.visit(p, args.Drop(len(function.Params)-1-i).Value) {
			return p
		}
	}
	return nil
}

// matchAll matches each pattern with its value. If one fails, it returns that one.
func (m *matcher) matchAll(patterns []*Pattern, values []Value, env *Env) *Pattern {
	m.start(env)
	for i, p := range patterns {
		if !m.visit(p, values[i]) {
			return p
		}
	}
	return nil
}

// extend binds what the last match found.
func (m *matcher) extend(env *Env) *Env {
	for _, v := range m.found {
		env = env.bind(v)
	}
	return env
}

// part is visit, without a call for the commonest pattern.
func (m *matcher) part(p *Pattern, v Value) bool {
	if p.Kind != syntax.NamePattern {
		return m.visit(p, v)
	}
	m.found = append(m.found, v)
	return true
}

func (m *matcher) visit(p *Pattern, v Value) bool {
	for ; p.Kind == syntax.ConsPattern; p = p.Items[1] {
		cell := v.Cell()
		if cell == nil {
			return m.fail(p, v)
		}
		if !m.part(p.Items[0], cell.Head) {
			return false
		}
		v = cell.Tail
	}
	switch p.Kind {
	case syntax.WildcardPattern, syntax.ConsPattern, syntax.TypedPattern:
	case syntax.NamePattern:
		m.found = append(m.found, v)
	case syntax.LiteralPattern:
		order, _ := compare(p.Constant, v)
		return order == 0 || m.fail(p, v)
	case syntax.RangePattern:
		low, high := p.Items[0].Constant.Int(), p.Items[1].Constant.Int()
		return min(low, high) <= v.Int() && v.Int() <= max(low, high) || m.fail(p, v)
	case syntax.ListPattern:
		return m.list(p, v)
	case syntax.ConstructorPattern:
		if p.exception == nil && v.payload() != p.index || p.exception != nil && v.Fields().Layout != p.exception.find(m.env).Fields().Layout {
			return m.fail(p, v)
		}
		return m.items(p, v)
	case syntax.ArrayPattern:
		return (v.Block().Len == len(p.Items) || m.fail(p, v)) && m.items(p, v)
	case syntax.TuplePattern, syntax.RecordPattern, syntax.NamedRecordPattern:
		return m.items(p, v)
	case syntax.AliasPattern:
		return m.visit(p.Items[0], v) && m.visit(p.Items[1], v)
	case syntax.OrPattern:
		return m.either(p, v)
	}
	return true
}

func (m *matcher) list(p *Pattern, v Value) bool {
	cell := v.Cell()
	for _, item := range p.Items {
		if cell == nil {
			return m.fail(p, v)
		}
		if !m.visit(item, cell.Head) {
			return false
		}
		cell = cell.Tail.Cell()
	}
	return cell == nil || m.fail(p, v)
}

func (m *matcher) items(p *Pattern, v Value) bool {
	for i, item := range p.Items {
		if p.positions != nil {
			i = p.positions[i]
		} else if p.Kind == syntax.RecordPattern && p.Source.Open {
			i = v.Fields().index(p.Source.Labels[i])
		}
		if !m.part(item, m.store.Item(v, i)) {
			return false
		}
	}
	return true
}

func (m *matcher) either(p *Pattern, v Value) bool {
	before := len(m.found)
	if m.visit(p.Items[0], v) {
		return true
	}
	if m.found = m.found[:before]; !m.visit(p.Items[1], v) {
		return m.fail(p, v)
	}
	after := len(m.found)
	for _, position := range p.positions {
		m.found = append(m.found, m.found[before+position])
	}
	m.found = append(m.found[:before], m.found[after:]...)
	return true
}

func (m *matcher) fail(p *Pattern, v Value) bool {
	m.failure = Mismatch{p, v}
	return false
}
