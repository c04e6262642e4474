package machine

// Compiling what checking has resolved: constructors, labels and modules.

import (
	"cmp"
	"slices"

	"backstep/syntax"
)

// place turns a reference into a position in the environment, or into a constant.
func (c *compiler) place(ref syntax.Reference) *Place {
	p := &Place{}
	for _, key := range ref.Members {
		p.members = append(p.members, member{key: key})
	}
	start, known := c.program.constants[ref.Binding]
	if ref.Library != nil {
		start, known = c.program.load(ref.Library), true
	}
	if known {
		return &Place{Known: true, Value: p.descend(start)}
	}
	p.binding = c.scopeOf(ref.Binding)
	p.Index = c.scope.Len() - p.binding.Len()
	return p
}

func (c *compiler) scopeOf(name *syntax.Pattern) *Scope {
	for _, s := range slices.Backward(c.names[name.Name]) {
		if s.Pattern == name {
			return s
		}
	}
	s := c.scope // it is bound outside the expression that is being compiled
	for s.Pattern != name {
		s = s.Next
	}
	return s
}

// reference makes n a name for what a reference leads to.
func (c *compiler) reference(n *Node, ref syntax.Reference) {
	switch place := c.place(ref); {
	case place.Known:
		n.Form, n.Constant = Defined, place.Value
	case len(ref.Members) == 0:
		c.local(n, place.binding)
	default:
		n.Form, n.Place, n.binding = Member, place, place.binding
	}
}

func (c *compiler) construct(n *Node, e *syntax.Construct) {
	meant := c.resolution.Constructors[e.Name]
	if meant.Exception == nil {
		n.layout = c.program.variantLayout(meant.Decl)
	} else if n.Place = c.place(*meant.Exception); n.Place.Known {
		n.layout = n.Place.Value.Fields().Layout
	}
	switch {
	case len(e.Args) > 0:
		c.operands(n, Build)
	case meant.Exception == nil:
		n.Form, n.Constant = Constant, fieldsOf(n.layout)
	case n.Place.Known:
		n.Form, n.Constant = Constant, n.Place.Value
	default:
		n.Form, n.binding = Member, n.Place.binding
	}
}

func (p *Program) variantLayout(decl *syntax.ConstructorDecl) *Layout {
	if p.variants[decl] == nil {
		p.variants[decl] = &Layout{Form: VariantLayout, Name: decl.Name, Arity: decl.Arity(), Index: decl.Index, Constructor: decl}
	}
	return p.variants[decl]
}

// record compiles a record of a declared type. What it copies comes first, and then
// its fields in the order of their declaration, or against it.
func (c *compiler) record(n *Node, e *syntax.NamedRecord) {
	c.operands(n, Build)
	decl := c.resolution.Fields[e.Labels[0]].Owner
	n.layout, n.fields = &Layout{Form: NamedRecordLayout, Record: decl}, slices.Repeat([]int{-1}, len(decl.Fields))
	for _, field := range decl.Fields {
		n.layout.Labels, n.mutable = append(n.layout.Labels, field.Name), n.mutable || field.Mutable
	}
	n.acts = n.mutable
	first := len(n.Parts) - len(e.Items)
	for i, label := range e.Labels {
		n.fields[c.resolution.Fields[label].Index] = first + i
	}
	order := slices.DeleteFunc(slices.Clone(n.fields), func(part int) bool { return part < 0 })
	if c.evaluation.RightToLeft {
		slices.Reverse(order)
	}
	n.setOrder(append(make([]int, first), order...))
}

// call compiles an application whose arguments come first, against the order of the
// parameters that they are for.
func (c *compiler) call(n *Node, e *syntax.Apply) {
	c.operands(n, Call)
	if n.Arguments = c.resolution.Calls[e]; n.Arguments == nil {
		return
	}
	var order []int
	pending := false // the arguments after a parameter that is left for later go from left to right
	for _, a := range n.Arguments {
		switch pending = pending || a.Kind == syntax.PendingArgument; {
		case a.Kind == syntax.PendingArgument, a.Kind == syntax.DefaultedArgument:
		case pending:
			order = append(order, a.Index+1)
		default:
			order = slices.Insert(order, 0, a.Index+1)
		}
	}
	n.setOrder(append(order, 0))
}

func (n *Node) setOrder(order []int) {
	n.order, n.turns = make([]int32, len(order)), make([]int32, len(order))
	for turn, part := range order {
		n.order[turn], n.turns[part] = int32(part), int32(turn)
	}
}

func (c *compiler) group(n *Node, e *syntax.LetGroup) {
	n.Form, n.Recursive = Group, e.Recursive
	var names []*syntax.Pattern
	for _, b := range e.Bindings {
		_, isFunction := syntax.Unwrapped(b.Value).(*syntax.Lambda)
		n.forwards = n.forwards || e.Recursive && !isFunction
		n.Params, names = append(n.Params, c.pattern(b.Pattern)), append(names, b.Pattern.Names()...)
		n.Params[len(n.Params)-1].blamed = blamedBy(e.Phrase || len(e.Bindings) > 1, b.Pattern, e)
	}
	if e.Recursive {
		c.bind(names...)
	}
	for s := c.scope; n.forwards && s != n.Scope; s = s.Next {
		s.forward, s.once = true, false
	}
	for _, b := range e.Bindings {
		c.operand(n, b.Value).name(b.Pattern.Bare())
	}
	if !n.closesAtOnce() {
		c.unbind(n.Scope)
		c.bind(names...)
	}
	n.cost += len(names)
	c.tail(n, e.Body)
}

func blamedBy(itself bool, p *syntax.Pattern, around syntax.Expr) syntax.Span {
	if itself {
		return p.Span
	}
	return around.At().Outer
}

// end compiles the end of the program, or that of a structure.
func (c *compiler) end(n *Node, e *syntax.End) {
	if !c.structures[e] {
		n.Form, n.Constant = Constant, Unit()
		return
	}
	n.Form, n.layout = Export, &Layout{Form: ModuleLayout, End: e}
	for _, export := range c.resolution.Exports[e] {
		n.layout.Labels, n.exports = append(n.layout.Labels, export.Key), append(n.exports, *c.place(export.Reference))
	}
}

// unwrap is syntax.Unwrapped, and notes the End of each structure that it enters.
func (c *compiler) unwrap(e syntax.Expr) syntax.Expr {
	for inner := syntax.Unwrapped(e); e != inner; e = syntax.Children(e)[0] {
		if s, ok := e.(*syntax.Structure); ok {
			c.noteEnd(s.Body)
		}
	}
	return e
}

func (c *compiler) noteEnd(phrases syntax.Expr) {
	for children := syntax.Children(phrases); len(children) > 0; children = syntax.Children(phrases) {
		phrases = children[len(children)-1]
	}
	c.structures[phrases.(*syntax.End)] = true
}

func newException(n *Node, e *syntax.NewException) {
	n.Form, n.layout = Fresh, &Layout{Form: ExceptionLayout, Name: cmp.Or(e.FullName, e.Constructor.Name), Arity: e.Constructor.Arity(), Constructor: e.Constructor}
}
