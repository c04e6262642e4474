package machine

import (
	"fmt"
	"slices"

	"backstep/syntax"
)

// A Program is a well-typed tree, compiled, with its prelude evaluated. It
// belongs to one run: all machines that share it must read the same input, and
// only one of them may run at a time.
type Program struct {
	Language *syntax.Language
	Root     *Node
	Prelude  []Definition

	defined map[string]Value
	scratch []Env // the fast path's
}

// A Definition is a name of the prelude.
type Definition struct {
	Name  *syntax.Pattern
	Code  *Node
	Value Value
}

// Compile prepares a tree that has been type-checked.
func Compile(lang *syntax.Language, tree syntax.Expr) *Program {
	p := &Program{Language: lang, defined: map[string]Value{}}
	c := &compiler{program: p, names: map[string][]*Scope{}, repeats: true}
	if lang.Prelude != nil {
		for _, let := range lang.Prelude() {
			name, code := let.Pattern.Bare(), c.compile(let.Value, 0)
			code.name(name)
			m := &Machine{State: State{Focus: code}, Program: p, Log: &Log{}, Limits: DefaultLimits}
			for m.Mode != Done {
				m.Step()
			}
			p.defined[name.Name] = m.Value
			p.Prelude = append(p.Prelude, Definition{name, code, m.Value})
		}
	}
	c.repeats = false
	p.Root = c.compile(tree, 0)
	return p
}

// CompileIn prepares a type-checked expression to run in a node's environment.
func (p *Program) CompileIn(scope *Scope, e syntax.Expr) *Node {
	c := &compiler{program: p, names: map[string][]*Scope{}, scope: scope, repeats: true}
	for _, s := range scope.Used(e) {
		c.names[s.Pattern.Name] = []*Scope{s}
	}
	return c.compile(e, 0)
}

type compiler struct {
	program   *Program
	scope     *Scope
	names     map[string][]*Scope // the bindings of each name, the innermost last
	within    *Node
	repeats   bool // the code at hand may run more than once
	recursion syntax.Recursion
}

func (c *compiler) bind(patterns ...*syntax.Pattern) {
	for _, p := range patterns {
		c.scope = &Scope{Pattern: p, Next: c.scope, size: c.scope.Len() + 1, once: !c.repeats}
		if c.scope.Named() {
			c.names[p.Name] = append(c.names[p.Name], c.scope)
		}
	}
}

// unbind ends the bindings made since the scope was outer.
func (c *compiler) unbind(outer *Scope) {
	for ; c.scope != outer; c.scope = c.scope.Next {
		if name := c.scope.Pattern.Name; c.scope.Named() {
			c.names[name] = c.names[name][:len(c.names[name])-1]
		}
	}
}

func (c *compiler) compile(e syntax.Expr, nesting int) *Node {
	for alias, ok := e.(*syntax.Alias); ok; alias, ok = e.(*syntax.Alias) {
		e = alias.Body
	}
	n := &Node{Expr: e, InPrelude: e.At().Span.InPrelude(), Within: c.within, Scope: c.scope, Nesting: nesting, hints: hints{cost: 2}}
	syntax.Descend(&c.recursion, func() *Node { c.fill(n); return n })
	n.prepare()
	return n
}

// operand adds a part that is evaluated under a frame.
func (c *compiler) operand(n *Node, e syntax.Expr) *Node { return n.add(c.compile(e, n.Nesting+1)) }

// tail adds a part whose value is the node's own.
func (c *compiler) tail(n *Node, e syntax.Expr) *Node { return n.add(c.compile(e, n.Nesting)) }

func (n *Node) add(part *Node) *Node {
	part.Parent = n
	n.Parts = append(n.Parts, part)
	n.cost += part.cost + 2
	return part
}

func (c *compiler) operands(n *Node, form Form) {
	n.Form = form
	for _, e := range syntax.Children(n.Expr) {
		c.operand(n, e)
	}
}

func (c *compiler) fill(n *Node) {
	switch e := syntax.Exhaustive(n.Expr).(type) {
	case *syntax.Var:
		c.variable(n, e.Name)
	case *syntax.Prim:
		c.primitive(n, e)
	case *syntax.List, *syntax.Range, *syntax.Tuple, *syntax.Record, *syntax.Joined:
		c.operands(n, Build)
	case *syntax.Apply:
		c.operands(n, Apply)
	case *syntax.If:
		n.Form = If
		c.operand(n, e.Cond)
		then, otherwise := c.tail(n, e.Then), c.tail(n, e.Else)
		n.cost -= min(then.cost, otherwise.cost) // only one is taken
	case *syntax.Seq:
		n.Form = Sequence
		c.operand(n, e.First)
		c.tail(n, e.Second)
	case *syntax.Try:
		n.Form = Try
		c.operand(n, e.Body)
		c.tail(n, e.Handler)
	case *syntax.Raise:
		n.Form = Raise
	case *syntax.Input:
		n.Form = Input
	case *syntax.Let:
		n.Form = Let
		c.operand(n, e.Value).name(e.Pattern.Bare())
		n.Pattern = c.enter(n, e.Pattern)
		c.tail(n, e.Body)
	case *syntax.Match:
		c.match(n, e)
	case *syntax.Comprehension:
		n.Form = Comprehension
		c.operand(n, e.Source)
		repeats := c.repeats
		c.repeats = true
		n.Pattern = c.enter(n, e.Pattern)
		c.operand(n, e.Body)
		c.repeats = repeats
	case *syntax.Lambda:
		c.lambda(n, e)
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.String, *syntax.Unit, *syntax.Nil, *syntax.Builtin, *syntax.Label:
		n.Form, n.Constant = Constant, constant(e)
	default:
		panic(fmt.Sprintf("no rule for %T", e))
	}
	c.unbind(n.Scope)
}

func constant(e syntax.Expr) Value {
	switch e := e.(type) {
	case *syntax.Int:
		return BigInt(e.Value)
	case *syntax.Bool:
		return Bool(e.Value)
	case *syntax.Char:
		return Char(e.Value)
	case *syntax.String:
		return String(e.Value)
	case *syntax.Unit:
		return Unit()
	case *syntax.Nil:
		return Nil()
	case *syntax.Builtin:
		return (&Partial{Op: e.Op}).value()
	case *syntax.Label:
		return (&Path{Kind: LabelPath, Label: e.Name}).value()
	}
	panic(fmt.Sprintf("no rule for %T", e))
}

func (c *compiler) variable(n *Node, name string) {
	if bindings := c.names[name]; len(bindings) > 0 {
		n.Form, n.binding = Variable, bindings[len(bindings)-1]
		n.Index = c.scope.Len() - n.binding.Len()
		return
	}
	n.Form, n.Constant = Defined, c.program.defined[name]
}

func (c *compiler) primitive(n *Node, e *syntax.Prim) {
	n.Op = e.Op
	switch {
	case e.Op == syntax.And || e.Op == syntax.Or:
		n.Form = Logic
		c.operand(n, e.Args[0])
		c.tail(n, e.Args[1])
	case len(e.Args) == 1:
		c.operands(n, Unary)
	case len(e.Args) == 2:
		c.operands(n, Binary)
	default:
		c.operands(n, Build)
	}
}

// enter brings the names of one of n's patterns into scope.
func (c *compiler) enter(n *Node, p *syntax.Pattern) *Pattern {
	pattern := c.pattern(p)
	names := p.Names()
	c.bind(names...)
	n.cost += len(names) + 2
	return pattern
}

func (c *compiler) match(n *Node, e *syntax.Match) {
	n.Form = Match
	c.operand(n, e.Scrutinee)
	for _, written := range e.Arms {
		arm := Arm{Pattern: c.enter(n, written.Pattern)}
		if written.Guard != nil {
			arm.Guard = c.operand(n, written.Guard)
		}
		arm.Body = c.tail(n, written.Body)
		n.Arms = append(n.Arms, arm)
		c.unbind(n.Scope)
	}
}

// lambda lays out a call's environment: the function itself if it is recursive,
// each argument, then the names inside those parameters that are patterns.
func (c *compiler) lambda(n *Node, e *syntax.Lambda) {
	within, repeats := c.within, c.repeats
	n.Form, n.Recursive = Lambda, e.Self != nil
	if n.Recursive {
		c.bind(e.Self.Bare())
		n.Name = e.Self.Bare().Name
	}
	c.within, c.repeats = n, true
	for _, param := range e.Params {
		n.Params = append(n.Params, c.pattern(param))
		c.bind(param.Bare())
	}
	n.unpacks = slices.ContainsFunc(n.Params, (*Pattern).takesApart)
	for _, param := range n.Params {
		if param.takesApart() {
			c.bind(param.Source.Names()...)
		}
	}
	body := c.compile(e.Body, 0)
	body.Parent, n.Parts = n, []*Node{body}
	body.cost += c.scope.Len() - n.Scope.Len()
	c.within, c.repeats = within, repeats
}

// name gives a function the name that it is declared under.
func (n *Node) name(p *syntax.Pattern) {
	if n.Form == Lambda && p.Kind == syntax.NamePattern {
		n.Name = p.Name
	}
}
