package machine

import "backstep/syntax"

// A Pattern is a syntax.Pattern without its types, and with its literal built.
type Pattern struct {
	Kind     syntax.PatternKind
	Constant Value
	Items    []*Pattern
	Source   *syntax.Pattern
}

func (c *compiler) pattern(written *syntax.Pattern) *Pattern {
	written = written.Bare()
	p := &Pattern{Kind: written.Kind, Source: written}
	if p.Kind == syntax.LiteralPattern {
		p.Constant = constant(written.Literal)
	}
	for _, item := range written.Items {
		p.Items = append(p.Items, syntax.Descend(&c.recursion, func() *Pattern { return c.pattern(item) }))
	}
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

// Mismatch returns why v does not match, if it does not.
func (p *Pattern) Mismatch(v Value) (why Mismatch, fails bool) {
	var m matcher
	fails = !m.match(p, v)
	return m.failure, fails
}

// A matcher is the specification's match function, with room for its results.
type matcher struct {
	found   []Value // for the names of the pattern, in order
	failure Mismatch
}

func (m *matcher) match(p *Pattern, v Value) bool {
	m.found = m.found[:0]
	return m.visit(p, v)
}

// matchParams matches the parameters of a function that take their arguments
// apart. If one fails, it returns that one.
func (m *matcher) matchParams(function *Node, args *Env) *Pattern {
	m.found = m.found[:0]
	for i, p := range function.Params {
		if p.takesApart() && !m.visit(p, args.Drop(len(function.Params)-1-i).Value) {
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

func (m *matcher) visit(p *Pattern, v Value) bool {
	for ; p.Kind == syntax.ConsPattern; p = p.Items[1] {
		cell := v.Cell()
		if cell == nil {
			return m.fail(p, v)
		}
		if !m.visit(p.Items[0], cell.Head) {
			return false
		}
		v = cell.Tail
	}
	switch p.Kind {
	case syntax.NamePattern:
		m.found = append(m.found, v)
	case syntax.LiteralPattern:
		if order, _ := compare(p.Constant, v); order != 0 {
			return m.fail(p, v)
		}
	case syntax.ListPattern:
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
	case syntax.TuplePattern, syntax.RecordPattern:
		fields := v.Fields()
		for i, item := range p.Items {
			if p.Source.Open {
				i = fields.index(p.Source.Labels[i])
			}
			if !m.visit(item, fields.Items[i]) {
				return false
			}
		}
	}
	return true
}

func (m *matcher) fail(p *Pattern, v Value) bool {
	m.failure = Mismatch{p, v}
	return false
}
