package machine

import (
	"fmt"

	"backstep/engine/internal/scalar"
	"backstep/syntax"
)

// A Definition is a name of the prelude, or of a module of the library that has been loaded.
type Definition struct {
	Name   *syntax.Pattern
	Code   *Node
	Value  Value
	Module string // empty for the prelude, and for the library's root
}

// define evaluates one declaration of a prelude or a library, and makes constants of
// its names. So no environment holds them, and they take no time to find.
func (c *compiler) define(declaration syntax.Expr, module string) {
	n := c.compile(declaration, 0)
	m := &Machine{State: State{Focus: n}, Program: c.program, Log: &Log{}, Limits: DefaultLimits}
	for m.uncounted = true; m.Focus != n.Last() && m.Step() != Blocked; {
	}
	for name, v := range n.Last().Scope.Bindings(m.Env) {
		code := n.Parts[0]
		if v.Kind() == ClosureKind && v.Closure().Function.Parent == n {
			if code = v.Closure().Function; module != "" {
				code.Name = module + "." + syntax.AsOperand(name.Name)
			}
		}
		c.program.constants[name], c.defined[name.Name] = v, v
		c.program.Prelude = append(c.program.Prelude, Definition{name, code, v, module})
	}
}

func (c *compiler) defineLet(alone syntax.Let, module string) {
	alone.Body = &syntax.Unit{Node: alone.Node}
	c.define(&alone, module)
}

// load returns the value of a module of the library, which it evaluates the first time.
func (p *Program) load(module *syntax.CheckedModule) Value {
	if v, loaded := p.modules[module]; loaded {
		return v
	}
	c, prefix := p.newCompiler(module.Resolution), module.Name
	c.defined = map[string]Value{}
	c.noteEnd(module.Tree)
	if module.Name == p.Language.Library.Root {
		prefix = ""
	}
	for e := module.Tree; ; {
		switch phrase := syntax.Unwrapped(e).(type) {
		case *syntax.Let:
			c.defineLet(*phrase, prefix)
			e = phrase.Body
		case *syntax.LetGroup:
			alone := *phrase
			alone.Body, e = &syntax.Unit{Node: phrase.Node}, phrase.Body
			c.define(&alone, prefix)
		default:
			end := c.compile(phrase, 0)
			end.layout.Name = module.Name
			p.modules[module] = end.module(nil).containedIf(true)
			return p.modules[module]
		}
	}
}

// definedBefore returns the names that a module of the library has defined at one of its nodes.
func (p *Program) definedBefore(n *Node) map[string]Value {
	for n.Parent != nil {
		n = n.Parent
	}
	defined, phrase := map[string]Value{}, n.Span()
	for _, d := range p.Prelude {
		if name := d.Name.Span; name.Source == phrase.Source && name.Start < phrase.Start {
			defined[d.Name.Name] = d.Value
		}
	}
	return defined
}

// builtinException returns one of the exceptions that the library's root module declares.
func (p *Program) builtinException(name string, args ...Value) Value {
	root := p.load(p.root).Fields()
	constructor := root.Items[root.index(syntax.ExceptionKey(name))]
	if len(args) == 0 {
		return constructor
	}
	return fieldsOf(constructor.Fields().Layout, args...)
}

// libraryCells is how many cells the library has for state of its own.
const libraryCells = 8

// flush calls the function that the library may have left in its last cell, for the end
// of the run. That is how it writes output which it has been holding back.
func (m *Machine) flush() {
	const cell = libraryCells - 1
	if m.caller != nil { // it is only a call into the library that has ended
		return
	}
	m.Store.OnRead(nil) // no value depends on what is read from here on
	if last := m.Store.Read(cell); last.Kind() == ClosureKind {
		m.Store.set(cell, Int(0))
		m.applyAll(m.Site, last.containedIf(true), []Value{Unit()})
	}
}

// reserved returns the cells that a run starts with: the library's, then the arguments.
func (p *Program) reserved() *Block {
	if p.Language.Library == nil {
		return &Block{}
	}
	return &Block{Len: libraryCells + len(p.arguments)}
}

func (p *Program) firstStore() (s Store) {
	if p.Language.Library != nil {
		s.allocateFilled(arrayLayout, libraryCells, Int(0))
		for _, argument := range p.arguments {
			s.allocate(arrayLayout, ByteString(argument))
		}
		s.sweptAt = s.next
	}
	return s
}

// nativeNamed returns the machine's own native of a name, or else one on scalars.
func nativeNamed(name string) native {
	if own := ownNative(name); own != nil {
		return own
	}
	f, found := scalar.Lookup(name)
	if !found {
		panic(fmt.Sprintf("the library names a native %q that does not exist", name))
	}
	return func(m *Machine, args *operands) (Value, Cause) {
		var in [3]scalar.Value
		for i, kind := range f.Params {
			in[i] = toScalar(kind, args[i])
			m.Work += len(in[i].Text) / 256
		}
		out, failure := f.Do(in[0], in[1], in[2])
		switch {
		case failure == nil:
			m.Work += len(out.Text) / 8
			return fromScalar(f.Result, out), NoCause
		case failure.Exception == "Failure" || failure.Exception == "Invalid_argument":
			return m.Program.builtinException(failure.Exception, ByteString(failure.Message)), LibraryRaise
		}
		return m.Program.builtinException(failure.Exception), LibraryRaise
	}
}

func toScalar(kind scalar.Kind, v Value) (s scalar.Value) {
	switch kind {
	case scalar.Int, scalar.Char, scalar.Bool:
		s.Int = v.Int()
	case scalar.Float:
		s.Float = v.Float()
	case scalar.Text:
		s.Text = v.Bytes()
	}
	return s
}

func fromScalar(kind scalar.Kind, s scalar.Value) (v Value) {
	switch kind {
	case scalar.Int:
		v = Int(s.Int)
	case scalar.Char:
		v = Char(rune(s.Int))
	case scalar.Bool:
		v = Bool(s.Int != 0)
	case scalar.Float:
		v = Float(s.Float)
	case scalar.Text:
		v = ByteString(s.Text)
	}
	return v
}
