package syntax

import (
	"math/big"
	"strings"
)

// An Expr is one of the node types in this file or in tree_modular.go. All languages parse to the same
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

// A Sealed is an Expr that the linter knows every kind of. Expr itself has to stay open.
// A bare *Node counts as a kind, though no tree holds one.
//
//sumtype:decl
type Sealed interface {
	Expr
	sealed()
}

func (*Node) sealed() {}

// Exhaustive returns e for a type switch that must have a case for every kind of node.
// It returns nil if e is no node of this package.
func Exhaustive(e Expr) Sealed {
	sealed, _ := e.(Sealed)
	return sealed
}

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
		Name   string  // with its modules, if it has any: "List.map"
		Fixity *Fixity // of an operator, where it is used
		Path   *Path   // nil unless it has modules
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
		OneArmed         bool // no `else` was written: Else is a Unit with an empty span at the end
	}
	// Seq is `First; Second`.
	Seq struct {
		Node
		First, Second Expr
		Phrase        bool // First is a phrase of its own, `First;; Second`, and may have any type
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
		Form      MatchForm
	}
)

// A MatchForm says how a choice among arms was written.
type MatchForm uint8

// The ways to write a choice among arms.
const (
	PlainMatch MatchForm = iota // `match e with arms`
	// FunctionMatch is `function arms`. It is the body of a Lambda whose last
	// parameter is Unnamed, and both that and the scrutinee span the keyword.
	FunctionMatch
	// TryMatch is `try e with arms`. Every arm Handles, and a value passes through.
	TryMatch
	// DefaultMatch is the `x = e` of a parameter `?(x = e)`, with the arms `Some x -> x`
	// and `None -> e`. It is the value of a DefaultLet.
	DefaultMatch
)

// Unnamed is the name of the parameter that `function` takes. No program can write it.
const Unnamed = "(argument)"

// Generated reports whether a name is one that a parser has made up, as Unnamed is.
func Generated(name string) bool { return strings.HasPrefix(name, "(") }

// An Arm is `Pattern when Guard -> Body`.
type Arm struct {
	Pattern *Pattern
	Guard   Expr // optional
	Body    Expr
	Handles bool // the pattern is for an exception that the scrutinee raises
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
		Labels []ArgumentLabel // one for each parameter, or nil if none has a label
	}
	// Apply is `Fn a b c`, which means `((Fn a) b) c`. If Infix is set it was
	// written `a Fn b`, with a defined operator or a name in backticks.
	Apply struct {
		Node
		Fn     Expr
		Args   []Expr
		Infix  bool
		Form   ApplyForm
		Labels []ArgumentLabel // one for each argument, or nil if none has a label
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
		Form    LetForm
		Phrase  bool // it has no `in`: it stands at the top of a file or of a Structure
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
	Delayed                     // the `e` of `lazy e`, as a function of `()`
	Functor                     // `functor (M : S) -> e`: each parameter is a name with a SignatureType, or `()`
)

// An ArgumentLabel is the `~x` or `?x` of a parameter, an argument or a function type.
// The zero ArgumentLabel is none.
type ArgumentLabel struct {
	Name     string
	Optional bool
}

// An ApplyForm says how an application was written.
type ApplyForm uint8

// The ways to write an application.
const (
	PlainApply   ApplyForm = iota // `f a b`, or `a f b` if it is Infix
	PipeApply                     // `a |> f`
	LooseApply                    // `f @@ a`
	BindingApply                  // `let* p = a in e`, which applies `( let* )` to a and to a Lambda
	FunctorApply                  // `F (M)`
)

// A LetForm says what a Let binds. But for a ValueLet and a DefaultLet, its pattern is a name.
type LetForm uint8

// The things that a Let can bind.
const (
	ValueLet     LetForm = iota
	DefaultLet           // a parameter `?(x = e)`, at the start of its function's body
	ExceptionLet         // `exception E of t`: Value is a NewException, or the Construct of `exception E = F`
	ModuleLet            // `module M = m`
	// The name that these two bind is their own text, such as "include M".
	IncludeLet // `include m`
	OpenLet    // `open m`, where m is more than a ModulePath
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
