// Package term reads a state of the machine back as one program.
//
// A CEK machine is a reduction semantics taken apart. The environment is a
// substitution that has been put off, and the continuation is an evaluation
// context turned inside out. Reading back undoes both: it substitutes the
// environment into the control (code.go), writes values as expressions
// (value.go), and puts the result in the hole of each frame in turn, from the
// newest to the oldest (frame.go). The language's own printer does the rest.
//
// Most steps only move the boundary between control and continuation, or carry
// out a substitution that the term already shows, and so leave it as it was. The
// others (changes.go) make the reduction sequence of a textbook:
//
//	fact 3
//	if 3 = 0 then 1 else 3 * fact (3 - 1)
//	if false then 1 else 3 * fact (3 - 1)
//	3 * fact (3 - 1)
//	3 * fact 2
//
// As in a textbook, a declared function keeps its name (names.go, with identity.go
// and capture.go), and what is far from the action can be left out (elide.go).
//
// Data that can change is written as its location, and the term is followed by what the
// store has there (store.go).
//
// A new construct needs its Form listed in code.go and its FrameKind in frame.go. If it
// waits for its first part, or for each part in turn, syntax.Rebuild does the rest.
package term

import (
	"math/big"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// A Reader reads back the states of one program. It remembers what it has called each
// function, so states are best read in their order. It serves one goroutine at a time.
type Reader struct {
	lang    *syntax.Language
	program *machine.Program
	types   *infer.Result

	declarations
	memory nameMemory
	free   map[*machine.Node][]int // see freePositions

	hasRaise bool // there is an expression that just raises
	hasLists bool // there are list literals; with annotations, a list must end in a typed []
	hasPrime bool // a name may end in '
	hasSign  bool // a negative number looks like the negation of a positive one
}

// New returns a reader for a program with the given types.
func New(p *machine.Program, types *infer.Result) *Reader {
	r := withoutNames(p, types)
	r.declarations, r.free = declare(p), map[*machine.Node][]int{}
	return r
}

func withoutNames(p *machine.Program, types *infer.Result) *Reader {
	lang := p.Language
	negation := &syntax.Prim{Op: syntax.Neg, Args: []syntax.Expr{&syntax.Int{Value: big.NewInt(1)}}}
	return &Reader{
		lang: lang, program: p, types: types,
		hasRaise: slices.Contains(lang.Lexicon.Keywords, "raise"),
		hasLists: lang.Typing.Has(syntax.TypeVariables),
		hasPrime: strings.Contains(lang.Lexicon.NameMarks, "'"),
		hasSign:  lang.Spelling.Ops[syntax.Neg] == "" || !strings.Contains(lang.Print(negation).Text, "("),
	}
}

// A Term is a state as one line of program text, with a part of it marked.
type Term struct {
	Text       string
	Start, End int // the bytes of the marked part
}

// Term reads a state and marks its control: the expression in focus, or what
// that has just become.
//
// If size is positive, the text is safe to send to a terminal, and is elided to
// at most so many characters, or else to the top level of the control and of the
// frame around it. The work then depends on size, and not on the state.
func (r *Reader) Term(s *machine.State, size int) Term {
	d := r.read(s, size)
	return d.term(d.control, size)
}

// Redex has the same text as Term, but marks the part that the next step
// rewrites. It is for a state whose next step Changes the term.
func (r *Reader) Redex(s *machine.State, size int) Term {
	d := r.read(s, size)
	return d.term(d.redex, size)
}

func (r *Reader) read(s *machine.State, size int) draft {
	d := r.fit(s, size)
	r.memory.remember(d.naming, s.Steps)
	return d
}

// A functionStyle is a way to write a closure.
type functionStyle uint8

const (
	byName     functionStyle = iota // if it is declared, and otherwise by its text
	byText                          // with a name only where the text is out of reach
	byContents                      // not for people: see identify
)

// A builder makes the tree for one reading of one state. Every node that it
// returns is new, so a node stands for one place in the text.
type builder struct {
	*Reader
	budget
	names
	locations
	cycles

	functions      functionStyle
	control, redex mark
	recursion      syntax.Recursion
}

func (r *Reader) builder(store *machine.Store, fuel, spare int) *builder {
	return &builder{Reader: r, locations: locations{store: store}, budget: budget{fuel: fuel, spare: spare}, names: names{bound: map[string]bool{}, byID: map[identity]*namedFunction{}}}
}

// A mark is a part of the tree: an expression, or if that is an application and
// before is one of its arguments, the application as far as that argument.
type mark struct{ expr, before syntax.Expr }

// A draft is a state in print, with the bytes of its two marks.
type draft struct {
	text           string
	control, redex [2]int
	naming         naming
}

func (b *builder) print(root syntax.Expr, step int) draft {
	given := b.settleNames(root, step)
	absent := &syntax.Verbatim{}
	marked := []syntax.Expr{b.control.expr, b.control.before, b.redex.expr, b.redex.before}
	for i, e := range marked {
		if e == nil {
			marked[i] = absent
		}
	}
	printed := b.lang.Print(root, marked...)
	locate := func(expr, before [2]int) [2]int {
		if before[0] > 0 {
			expr[1] = len(strings.TrimRight(printed.Text[:before[0]], "( "))
		}
		return expr
	}
	d := draft{printed.Text, locate(printed.Marks[0], printed.Marks[1]), locate(printed.Marks[2], printed.Marks[3]), given}
	if b.framesLeft {
		d.enclose(ellipsis+" (", ") "+ellipsis)
	}
	d.text += b.printStore()
	return d
}

func (d *draft) enclose(before, after string) {
	d.text = before + d.text + after
	for i := range 2 {
		d.control[i] += len(before)
		d.redex[i] += len(before)
	}
}

func (d *draft) term(marked [2]int, size int) Term {
	start, end := marked[0], marked[1]
	if size <= 0 {
		return Term{d.text, start, end}
	}
	before, inside := syntax.Printable(d.text[:start]), syntax.Printable(d.text[start:end])
	return Term{before + inside + syntax.Printable(d.text[end:]), len(before), len(before) + len(inside)}
}
