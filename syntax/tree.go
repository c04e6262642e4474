package syntax

import "math/big"

// An Expr is one of the node types in this file. All languages parse to the same
// tree, and the tree keeps their sugar: nothing in it is generated, so every
// node can be shown as the text that the user wrote.
type Expr interface{ At() *Node }

// A Node is the place of an expression. Every expression embeds one.
type Node struct {
	Span  Span // the expression itself
	Outer Span // the same, with any brackets that only group it
}

// At returns the expression's place.
func (n *Node) At() *Node { return n }

// Constants and names.
type (
	// Int is `42`.
	Int struct {
		Node
		Value *big.Int
	}
	// Bool is `true` or `false`.
	Bool struct {
		Node
		Value bool
	}
	// Char is `'c'`.
	Char struct {
		Node
		Value rune
	}
	// String is `"text"`, a list of characters.
	String struct {
		Node
		Value string
	}
	// Unit is `skip` or `null`.
	Unit struct{ Node }
	// Nil is `nil`, `[]` or `([] : Type)`.
	Nil struct {
		Node
		Type *Type // optional
	}
	// Var is a name, or an operator that a program or a prelude defines.
	Var struct {
		Node
		Name   string
		Fixity *Fixity // of an operator, where it is used
	}
	// Builtin is a built-in operation as a function value: `(+)`, `hd`, `get`.
	Builtin struct {
		Node
		Op Op
	}
	// Label is the accessor `#Name`.
	Label struct {
		Node
		Name string
	}
)

// Operations and control.
type (
	// Prim is a built-in operation with all its operands: `a + b`, `hd l`,
	// `set acc v r`. And and Or may leave their second operand unevaluated.
	Prim struct {
		Node
		Op   Op
		Args []Expr
	}
	// If is `if Cond then Then else Else`.
	If struct {
		Node
		Cond, Then, Else Expr
	}
	// Seq is `First; Second`.
	Seq struct {
		Node
		First, Second Expr
	}
	// Raise is `raise`.
	Raise struct{ Node }
	// Try is `try Body with Handler`.
	Try struct {
		Node
		Body, Handler Expr
	}
	// Input is `input`.
	Input struct{ Node }
	// Match is `match Scrutinee with | arm | arm`.
	Match struct {
		Node
		Scrutinee Expr
		Arms      []Arm
	}
)

// An Arm is `Pattern when Guard -> Body`.
type Arm struct {
	Pattern *Pattern
	Guard   Expr // optional
	Body    Expr
}

// Functions and declarations.
type (
	// Lambda is a function of one or more parameters. It is curried, but its
	// patterns are matched only when the last argument arrives.
	Lambda struct {
		Node
		Self   *Pattern // a recursive function's name for itself, perhaps with a type
		Params []*Pattern
		Result *Type // optional: the type of Body
		Body   Expr
		Form   LambdaForm
	}
	// Apply is `Fn a b c`, which means `((Fn a) b) c`. If Infix is set it was
	// written `a Fn b`, with a defined operator or a name in backticks.
	Apply struct {
		Node
		Fn    Expr
		Args  []Expr
		Infix bool
	}
	// Let is `let Pattern = Value in Body`. A function declaration is a Let
	// whose Value is a Lambda of the form Declared. A Let read from an imported
	// file has its Body in another file, and so spans only its Decl.
	Let struct {
		Node
		Decl    Span // from the keyword to the end of Value
		Pattern *Pattern
		Value   Expr
		Body    Expr
	}
	// Alias is `type alias Name = Type; Body`. It takes no step to evaluate.
	Alias struct {
		Node
		Name string
		Type *Type
		Body Expr
	}
)

// A LambdaForm says how a function was written.
type LambdaForm uint8

// The ways to write a function.
const (
	Keyword   LambdaForm = iota // `fn x => e`, `rec f x => e`, or the language's only form
	Backslash                   // `\x -> e`, where there is also a keyword
	Declared                    // the `f x = e` of `let f x = e`
)

// Data.
type (
	// List is `[a, b, c]`, with at least one item.
	List struct {
		Node
		Items []Expr
	}
	// Range is `[From..To]` or `[From, Next..To]`.
	Range struct {
		Node
		From, Next, To Expr // Next is optional
	}
	// Comprehension is `[Body for Pattern in Source]`.
	Comprehension struct {
		Node
		Body    Expr
		Pattern *Pattern
		Source  Expr
	}
	// Tuple is `(a, b, c)`.
	Tuple struct {
		Node
		Items []Expr
	}
	// Record is `{a: 1, b: 2}`. Its labels are sorted, whatever their order in
	// the source, because that is the order of evaluation.
	Record struct {
		Node
		Labels []string
		Items  []Expr
	}
	// Joined is the accessor `#(a, b)`.
	Joined struct {
		Node
		Items []Expr
	}
)

// Verbatim is never parsed. In a tree built to be printed it stands for text
// that needs no brackets, such as a hole or an ellipsis.
type Verbatim struct {
	Node
	Text string
}
