// Package unparse holds what the printers of all languages are made of.
//
// An expression needs brackets exactly when the parser, meeting it between the
// operators on its two sides, would give one of them a part of it. So each
// expression is printed in a Context of those two operators, and the decision
// is the parser's own, parse.Group.
//
// A language lays out one node at a time. The methods that it calls only queue
// their work, which then joins an explicit stack, so that the depth of a tree
// costs no Go stack.
package unparse

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"backstep/syntax"
	"backstep/syntax/internal/parse"
)

// A Context is the operators on the two sides of an expression.
type Context struct{ Left, Right syntax.Fixity }

var (
	// Free is the context of an expression between two delimiters.
	Free = Context{syntax.Fixity{Level: -10}, syntax.Fixity{Level: -10}}
	// Atom is the context of a function or an argument.
	Atom = Context{syntax.Fixity{Level: parse.ApplicationLevel}, syntax.Fixity{Level: parse.ApplicationLevel}}
)

// A Printer writes one tree.
type Printer struct {
	Spelling *syntax.Spelling
	// InScope, if set, reports whether an alias may be printed by its name.
	InScope func(*syntax.Type) bool

	layout    func(syntax.Expr, Context)
	queue     []func() // the work of the node being laid out, in order
	bracketed bool     // that node needs brackets

	out      strings.Builder
	apart    string // the characters that may not come next without a space
	marks    map[syntax.Expr]*[2]int
	starting []*[2]int // the marks that start at the next text
}

// Print writes a tree, calling layout for each node that is not a plain constant
// or name.
func (p *Printer) Print(e syntax.Expr, marked []syntax.Expr, layout func(syntax.Expr, Context)) syntax.Printed {
	p.layout, p.marks = layout, map[syntax.Expr]*[2]int{}
	for _, m := range marked {
		p.marks[m] = new([2]int)
	}
	var todo []func()
	for p.Whole(e); len(p.queue)+len(todo) > 0; {
		slices.Reverse(p.queue)
		todo, p.queue = append(todo, p.queue...), p.queue[:0]
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		next()
	}
	printed := syntax.Printed{Text: p.out.String()}
	for _, m := range marked {
		printed.Marks = append(printed.Marks, *p.marks[m])
	}
	return printed
}

// Then queues an action, to run when all before it has been written.
func (p *Printer) Then(action func()) { p.queue = append(p.queue, action) }

// Text writes text.
func (p *Printer) Text(text string) { p.Then(func() { p.write(text) }) }

func (p *Printer) write(text string) {
	if text != "" && strings.IndexByte(p.apart, text[0]) >= 0 {
		p.out.WriteByte(' ')
	}
	for _, mark := range p.starting {
		mark[0] = p.out.Len()
	}
	p.apart, p.starting = "", p.starting[:0]
	p.out.WriteString(text)
}

// Apart writes a space if the next text starts with one of some characters.
func (p *Printer) Apart(characters string) { p.Then(func() { p.apart = characters }) }

// Whole writes an expression that has delimiters on both sides.
func (p *Printer) Whole(e syntax.Expr) { p.Expr(e, Free) }

// Expr writes an expression.
func (p *Printer) Expr(e syntax.Expr, context Context) {
	p.Then(func() {
		p.bracketed = false
		p.Marked(e, func() { p.node(e, context) })
		if p.bracketed {
			p.write("(")
			p.Text(")")
		}
	})
}

func (p *Printer) node(e syntax.Expr, context Context) {
	switch e := e.(type) {
	case *syntax.Verbatim:
		p.Text(e.Text)
	case *syntax.Unit:
		p.Text(p.Spelling.UnitValue)
	case *syntax.Bool, *syntax.Char, *syntax.String:
		p.Text(Literal(e))
	default:
		p.layout(e, context)
	}
}

// Common lays out the nodes that most languages write alike. A language calls it
// for whatever it has no layout of its own for.
func (p *Printer) Common(e syntax.Expr, context Context) {
	switch e := e.(type) {
	case *syntax.Var:
		p.Text(syntax.AsOperand(e.Name))
	case *syntax.If:
		p.If(context, e)
	case *syntax.Apply:
		p.Expr(e.Fn, Atom)
		p.Arguments(context, e.Args)
	default:
		p.Text(Literal(e))
	}
}

// Literal returns the text of an Int, a Bool, a Char, a String or a Verbatim.
func Literal(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Verbatim:
		return e.Text
	case *syntax.Int:
		return e.Value.String()
	case *syntax.Bool:
		return strconv.FormatBool(e.Value)
	case *syntax.Char:
		return syntax.Quote(string(e.Value), '\'')
	case *syntax.String:
		return syntax.Quote(e.Value, '"')
	}
	panic(Inexpressible(e))
}

// Inexpressible describes the bug of printing a node in a language without it.
func Inexpressible(e syntax.Expr) string {
	return fmt.Sprintf("the language has no syntax for a %T", e)
}

// Marked notes that what write writes is e, for a node that its parent lays out.
func (p *Printer) Marked(e syntax.Expr, write func()) {
	p.Begin(e)
	write()
	p.End(e)
}

// Begin notes that e starts here. Of a node that a tree holds more than once,
// the first is marked.
func (p *Printer) Begin(e syntax.Expr) {
	if mark := p.marks[e]; mark != nil {
		p.Then(func() {
			if mark[1] == 0 {
				p.starting = append(p.starting, mark)
			}
		})
	}
}

// End notes that e ends here.
func (p *Printer) End(e syntax.Expr) {
	if mark := p.marks[e]; mark != nil {
		p.Then(func() { mark[1] = cmp.Or(mark[1], p.out.Len()) })
	}
}

// BracketIf puts the node in brackets if they are needed, and returns the
// context that it then has.
func (p *Printer) BracketIf(needed bool, context Context) Context {
	if !needed {
		return context
	}
	p.bracketed = true
	return Free
}

// Infix lays out two operands with what operator writes between them.
func (p *Printer) Infix(context Context, fixity syntax.Fixity, left syntax.Expr, operator func(), right syntax.Expr) {
	holds := parse.Group(context.Left, fixity) == parse.ToRight && parse.Group(fixity, context.Right) == parse.ToLeft
	context = p.BracketIf(!holds, context)
	p.Expr(left, Context{context.Left, fixity})
	operator()
	p.Expr(right, Context{fixity, context.Right})
}

// Binary lays out a built-in infix operation.
func (p *Printer) Binary(context Context, operators parse.Operators, op syntax.Op, left, right syntax.Expr) {
	symbol := p.Spelling.Ops[op]
	p.Infix(context, operators[symbol].Fixity, left, func() { p.Text(" " + symbol + " ") }, right)
}

// Sequence lays out `first; second`.
func (p *Printer) Sequence(context Context, e *syntax.Seq) {
	p.Infix(context, parse.Sequence.Fixity, e.First, func() { p.Text("; ") }, e.Second)
}

// Last ends the layout of a prefix form of some level with its last operand.
func (p *Printer) Last(context Context, level int, last syntax.Expr) {
	p.Expr(last, Context{syntax.Fixity{Level: level}, p.Prefix(context, level).Right})
}

// Prefix puts a prefix form in brackets if its last operand would run on into
// what follows, and returns the context that it then has.
func (p *Printer) Prefix(context Context, level int) Context {
	return p.BracketIf(context == Atom || parse.Group(syntax.Fixity{Level: level}, context.Right) == parse.ToRight, context)
}

// Body ends the layout of a form that reaches as far right as it can.
func (p *Printer) Body(context Context, body syntax.Expr) { p.Last(context, parse.BodyLevel, body) }

// If lays out `if a then b else c`.
func (p *Printer) If(context Context, e *syntax.If) {
	p.Text("if ")
	p.Whole(e.Cond)
	p.Text(" then ")
	p.Whole(e.Then)
	p.Text(" else ")
	p.Last(context, parse.ElseLevel, e.Else)
}

// Arguments ends the layout of an application. A last argument such as
// `fn x => x` would parse without brackets, but is hard to read so.
func (p *Printer) Arguments(context Context, args []syntax.Expr) {
	p.BracketIf(context == Atom, context)
	for _, arg := range args {
		p.Text(" ")
		p.Expr(arg, Atom)
	}
}

// Items writes expressions between brackets, with commas.
func (p *Printer) Items(open string, items []syntax.Expr, closer string) {
	p.Text(open)
	for i, item := range items {
		if i > 0 {
			p.Text(", ")
		}
		p.Whole(item)
	}
	p.Text(closer)
}

// Declares returns the function that a Let declares with its parameters, as in
// `let f x = e`, or nil if the Let has to be written with its value after `=`.
func Declares(let *syntax.Let) *syntax.Lambda {
	function, ok := let.Value.(*syntax.Lambda)
	if !ok || function.Form != syntax.Declared || let.Pattern.Kind != syntax.NamePattern ||
		function.Self != nil && function.Self.Bare().Name != let.Pattern.Name {
		return nil
	}
	return function
}

// Declaration returns `let rec f x = e in f` for a recursive function, which is
// how to write it where it cannot stand alone.
func Declaration(function *syntax.Lambda) *syntax.Let {
	declared, name := *function, function.Self.Bare()
	declared.Form = syntax.Declared
	return &syntax.Let{Pattern: name, Value: &declared, Body: &syntax.Var{Name: name.Name, Fixity: name.Fixity}}
}
