package machine

import "backstep/syntax"

// A Node is an expression made ready for the machine: its names are resolved
// and its constants built. There is one for each expression of the tree, except
// those that take no step: see syntax.Unwrapped.
type Node struct {
	Form Form
	Op   syntax.Op // of a Unary, Binary or Logic, and of a Build that is a primitive
	// InPrelude is set if the node is not the user's code.
	InPrelude bool
	hints

	Index int // of a Variable or a Forward, in the environment; of a field, in its record
	// Constant is the value of a Constant or a Defined. The fast path also keeps
	// here the value of a name that can have only one.
	Constant Value
	// Parts are the nodes directly inside, in the order of syntax.Children.
	Parts []*Node

	Params  []*Pattern // of a Lambda; the patterns of a Group
	native  native     // of a Lambda whose body is a syntax.Native
	unpacks bool       // some parameter is more than a name or a wildcard
	// Recursive is set for a Lambda that binds itself, and a Group that does.
	Recursive bool
	Pattern   *Pattern // of a Let, a Comprehension or a For
	Arms      []Arm    // of a Match
	// Handles is set for a Match with arms for exceptions.
	Handles     bool
	guardsCatch bool // a raise in a guard of the Match counts as false
	forwards    bool // the Group is recursive, and not all functions
	acts        bool // the operation changes the World
	mutable     bool // the record that it builds is in the store

	// order has the part for each turn, and turns is its inverse. Both are nil where
	// the parts go from left to right.
	order, turns []int32
	layout       *Layout // of what the node builds; nil for an exception that is not the library's
	fields       []int   // for each field of a declared record, its part, or -1 if it is copied
	// Place is that of a Member, and of the constructor of an exception.
	Place   *Place
	exports []Place
	// Arguments says how a Call fills its function's parameters, unless just as written.
	Arguments []syntax.Argument

	trap    *Trap
	binding *Scope // of a Variable

	Expr   syntax.Expr
	Name   string // of a Lambda, if a declaration gives it one
	Parent *Node
	Within *Node  // the innermost Lambda around the node
	Scope  *Scope // the environment in which the node is evaluated
	// Nesting is how many frames the body of Within has pushed when it comes to
	// this node. It is 0 in tail position.
	Nesting int
}

// An Arm is one alternative of a Match.
type Arm struct {
	Pattern *Pattern
	Guard   *Node // optional
	Body    *Node
	Handles bool // it is for an exception
}

// A Form is a kind of node: expressions that the machine treats alike.
type Form uint8

// The forms.
const (
	Constant      Form = iota // a literal, a built-in function or a label
	Variable                  // a name bound by the program
	Defined                   // a name from the prelude, whose value is known
	Unary                     // hd e
	Binary                    // e1 + e2
	Logic                     // e1 && e2
	Build                     // any number of operands, then one operation: [a, b], C (a, b), r.x, set a v r
	If                        // if e1 then e2 else e3
	Sequence                  // e1; e2
	Let                       // let p = e1 in e2
	Lambda                    // fn p q => e
	Apply                     // e0 e1 e2, which gives e0 each argument as soon as it has it
	Match                     // match e with arms
	Comprehension             // [e2 for p in e1]
	Try                       // try e1 with e2
	Raise                     // raise
	Input                     // input
	Call                      // e0 e1 e2, which gives e0 all its arguments at once
	Member                    // M.x, a module, or an exception without arguments, that is not the library's
	Forward                   // a name of a `let rec` that is not all functions, within it
	Group                     // let p = e1 and q = e2 in e3
	While                     // while e1 do e2 done
	For                       // for i = e1 to e2 do e3 done
	Export                    // the end of a structure
	Fresh                     // a new exception; an empty array
)

// Span returns the node's text.
func (n *Node) Span() syntax.Span { return n.Expr.At().Span }

// Body returns the body of a Lambda.
func (n *Node) Body() *Node { return n.Parts[0] }

// Last returns the last part: the body of a Let, a Group or a loop.
func (n *Node) Last() *Node { return n.Parts[len(n.Parts)-1] }

// nextArm returns the first arm from i on that is for exceptions, or that is for values.
func (n *Node) nextArm(i int32, handles bool) int32 {
	for int(i) < len(n.Arms) && n.Arms[i].Handles != handles {
		i++
	}
	return i
}

// Walk visits n and the nodes inside it, parents first.
func (n *Node) Walk(visit func(*Node)) {
	for todo := []*Node{n}; len(todo) > 0; {
		n, todo = todo[len(todo)-1], todo[:len(todo)-1]
		visit(n)
		for i := len(n.Parts) - 1; i >= 0; i-- {
			todo = append(todo, n.Parts[i])
		}
	}
}
