package machine

import "backstep/syntax"

// A Node is an expression made ready for the machine: its names are resolved
// and its constants built. There is one for each expression of the tree, except
// type aliases.
type Node struct {
	Form Form
	Op   syntax.Op // of a Unary, Binary or Logic, and of a Build that is a primitive
	// InPrelude is set if the node is not the user's code.
	InPrelude bool
	hints

	Index int // of a Variable, in the environment
	// Constant is the value of a Constant or a Defined. The fast path also keeps
	// here the value of a Variable that can have only one.
	Constant Value
	// Parts are the nodes directly inside, in the order of syntax.Children.
	Parts []*Node

	Params  []*Pattern // of a Lambda
	unpacks bool       // some parameter is more than a name or a wildcard
	// Recursive is set for a Lambda that binds itself.
	Recursive bool
	Pattern   *Pattern // of a Let or a Comprehension
	Arms      []Arm    // of a Match
	trap      *Trap
	binding   *Scope // of a Variable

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
	Build                     // any number of operands, then one operation: [a, b], (a, b), set a v r
	If                        // if e1 then e2 else e3
	Sequence                  // e1; e2
	Let                       // let p = e1 in e2
	Lambda                    // fn p q => e
	Apply                     // e0 e1 e2
	Match                     // match e with arms
	Comprehension             // [e2 for p in e1]
	Try                       // try e1 with e2
	Raise                     // raise
	Input                     // input
)

// Span returns the node's text.
func (n *Node) Span() syntax.Span { return n.Expr.At().Span }

// Body returns the body of a Lambda.
func (n *Node) Body() *Node { return n.Parts[0] }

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
