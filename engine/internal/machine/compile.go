package machine

import (
	"cmp"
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

	arguments []string
	spareBits int // of a word, that an integer does not use; 0 if integers have no bound

	defined   map[string]Value          // by the prelude
	constants map[*syntax.Pattern]Value // by the prelude and the library
	root      *syntax.CheckedModule
	modules   map[*syntax.CheckedModule]Value
	variants  map[*syntax.ConstructorDecl]*Layout

	// The fast path's.
	scratch    [innerLevel + 1][]Env
	remembered []*Node
	lineage    token
}

// Compile prepares a tree that has been type-checked, given what that resolved, which
// may be nil. The arguments are for the program to read.
func Compile(lang *syntax.Language, tree syntax.Expr, resolution *syntax.Resolution, arguments ...string) *Program {
	p := &Program{Language: lang, arguments: arguments, defined: map[string]Value{}, constants: map[*syntax.Pattern]Value{},
		modules: map[*syntax.CheckedModule]Value{}, variants: map[*syntax.ConstructorDecl]*Layout{}}
	if bits := lang.Evaluation.IntegerBits; bits > 0 {
		p.spareBits = 64 - bits
	}
	c := p.newCompiler(resolution)
	p.root = c.resolution.Root
	if lang.Prelude != nil {
		for _, let := range lang.Prelude() {
			c.defineLet(*let, "")
		}
	}
	c.repeats = false
	p.Root = c.compile(tree, 0)
	return p
}

// CompileIn prepares a type-checked expression to run in the environment of a node, or
// if that is nil, in an empty one.
func (p *Program) CompileIn(at *Node, e syntax.Expr, resolution *syntax.Resolution) *Node {
	c := p.newCompiler(resolution)
	if at == nil {
		return c.compile(e, 0)
	}
	if c.scope = at.Scope; at.InPrelude && p.Language.Library != nil {
		c.defined = p.definedBefore(at)
	}
	for _, s := range at.Scope.Used(e) {
		c.names[s.Pattern.Name] = []*Scope{s}
	}
	return c.compile(e, 0)
}

type compiler struct {
	program    *Program
	evaluation syntax.Evaluation
	resolution *syntax.Resolution
	defined    map[string]Value // the names of the prelude, or those so far of a library's module

	scope      *Scope
	names      map[string][]*Scope // the bindings of each name, the innermost last
	structures map[*syntax.End]bool
	within     *Node
	repeats    bool // the code at hand may run more than once
	recursion  syntax.Recursion
}

func (p *Program) newCompiler(resolution *syntax.Resolution) *compiler {
	return &compiler{program: p, evaluation: p.Language.Evaluation, resolution: cmp.Or(resolution, &syntax.Resolution{}),
		defined: p.defined, names: map[string][]*Scope{}, structures: map[*syntax.End]bool{}, repeats: true}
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
	e = c.unwrap(e)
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
	if c.evaluation.RightToLeft && len(n.Parts) > 1 {
		n.order = backwards(len(n.Parts))
		n.turns = n.order
	}
}

func backwards(count int) []int32 {
	order := make([]int32, count)
	for i := range order {
		order[i] = int32(count - 1 - i)
	}
	return order
}

// repeatedly compiles code that may run any number of times.
func (c *compiler) repeatedly(compile func()) {
	repeats := c.repeats
	c.repeats = true
	compile()
	c.repeats = repeats
}

func (c *compiler) fill(n *Node) {
	switch e := syntax.Exhaustive(n.Expr).(type) {
	case *syntax.Var:
		c.variable(n, e)
	case *syntax.ModulePath:
		c.reference(n, c.resolution.Names[e])
	case *syntax.Prim:
		c.primitive(n, e)
	case *syntax.List, *syntax.Range, *syntax.Joined:
		c.operands(n, Build)
	case *syntax.Tuple:
		n.layout = tupleLayout
		c.operands(n, Build)
	case *syntax.Record:
		n.layout = &Layout{Form: RecordLayout, Labels: e.Labels}
		c.operands(n, Build)
	case *syntax.Array:
		if c.operands(n, Build); len(e.Items) == 0 {
			n.Form = Fresh
		}
		n.layout, n.acts = arrayLayout, true
	case *syntax.Construct:
		c.construct(n, e)
	case *syntax.NamedRecord:
		c.record(n, e)
	case *syntax.Field:
		n.Index = c.resolution.Fields[e.Label].Index
		c.operands(n, Build)
	case *syntax.SetField:
		n.Index, n.acts = c.resolution.Fields[e.Label].Index, true
		c.operands(n, Build)
	case *syntax.Apply:
		if c.evaluation.RightToLeft {
			c.call(n, e)
		} else {
			c.operands(n, Apply)
		}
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
		if n.Pattern.blamed = blamedBy(!e.IsMatch(), e.Pattern, e); e.IsMatch() {
			n.Parts[0].asScrutinee()
		}
		c.tail(n, e.Body)
	case *syntax.LetGroup:
		c.group(n, e)
	case *syntax.Match:
		c.match(n, e)
	case *syntax.Comprehension:
		n.Form = Comprehension
		c.operand(n, e.Source)
		c.repeatedly(func() {
			n.Pattern = c.enter(n, e.Pattern)
			c.operand(n, e.Body)
		})
	case *syntax.While:
		n.Form = While
		c.repeatedly(func() {
			c.operand(n, e.Cond)
			c.operand(n, e.Body)
		})
	case *syntax.For:
		n.Form = For
		c.operand(n, e.From)
		c.operand(n, e.To)
		c.repeatedly(func() {
			n.Pattern = c.enter(n, e.Index)
			c.operand(n, e.Body)
		})
	case *syntax.Lambda:
		c.lambda(n, e)
	case *syntax.NewException:
		newException(n, e)
	case *syntax.End:
		c.end(n, e)
	case *syntax.Native:
		c.within.native, n.Form, n.Constant = nativeNamed(e.Name), Constant, Unit()
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.String, *syntax.Unit, *syntax.Nil, *syntax.Builtin, *syntax.Label, *syntax.Float, *syntax.ByteString:
		n.Form, n.Constant = Constant, constant(e)
	case *syntax.Alias, *syntax.Declare, *syntax.Annotated, *syntax.Structure, *syntax.Verbatim, *syntax.Node:
		panic(fmt.Sprintf("a %T takes no step", e))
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
	case *syntax.Float:
		return Float(e.Value)
	case *syntax.ByteString:
		return ByteString(e.Value)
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

func (c *compiler) variable(n *Node, e *syntax.Var) {
	if ref, resolved := c.resolution.Names[e]; resolved {
		c.reference(n, ref)
	} else if bindings := c.names[e.Name]; len(bindings) > 0 {
		c.local(n, bindings[len(bindings)-1])
	} else {
		n.Form, n.Constant = Defined, c.defined[e.Name]
	}
}

func (c *compiler) local(n *Node, binding *Scope) {
	if n.Form, n.binding, n.Index = Variable, binding, c.scope.Len()-binding.Len(); binding.forward {
		n.Form = Forward
	}
}

func (c *compiler) primitive(n *Node, e *syntax.Prim) {
	n.Op, n.acts = e.Op, primitives[e.Op].acts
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
	n.Form, n.guardsCatch = Match, !c.evaluation.Exceptions
	scrutinee := c.operand(n, e.Scrutinee)
	costliest := 0 // of the bodies, only one is taken
	for _, written := range e.Arms {
		arm := Arm{Pattern: c.enter(n, written.Pattern), Handles: written.Handles}
		n.Handles = n.Handles || arm.Handles
		if written.Guard != nil {
			arm.Guard = c.operand(n, written.Guard)
		}
		arm.Body = c.tail(n, written.Body)
		n.cost -= min(costliest, arm.Body.cost)
		n.Arms, costliest = append(n.Arms, arm), max(costliest, arm.Body.cost)
		c.unbind(n.Scope)
	}
	if !n.Handles {
		scrutinee.asScrutinee()
	}
}

// asScrutinee has the tuple of `match a, b with` go from left to right, as it always does.
func (n *Node) asScrutinee() {
	if _, several := n.Expr.(*syntax.Tuple); several {
		n.order, n.turns = nil, nil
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
		c.bind(param.Bare())
	}
	for i, param := range e.Params {
		n.Params = append(n.Params, c.pattern(param))
		n.Params[i].blamed = blamedBy(i > 0 || e.Form == syntax.Declared, param, e)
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
