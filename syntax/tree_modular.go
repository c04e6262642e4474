package syntax

import (
	"path/filepath"
	"slices"
	"strings"
)

// The nodes of a language with declared types, state and modules.
//
// A file is one expression there too. Each phrase has the rest of the file as its
// body, and the last is either an expression or followed by an End. A module is a
// value, a functor is a function and an exception is made when its declaration is
// evaluated, so Let, Lambda and Apply serve for those as well.

// A Path is a name that may lie inside modules: `Leaf`, `Deck.Card.t`. Its address
// is the identity of that one use, by which a Resolution says what it means.
type Path struct {
	Span    Span
	Modules []string
	Name    string
}

func (p *Path) String() string {
	if len(p.Modules) == 0 {
		return p.Name
	}
	return strings.Join(p.Modules, ".") + "." + AsOperand(p.Name)
}

// Constants.
type (
	// Float is `1.5`.
	Float struct {
		Node
		Value float64
	}
	// ByteString is `"text"` where that is no list. Its bytes need not be UTF-8.
	ByteString struct {
		Node
		Value string
	}
)

// Declared data.
type (
	// Construct is `Leaf`, `Some e` or `Node (l, x, r)`, of a variant or an exception.
	// A tuple written after the name gives its items as Args, even to a constructor
	// whose one argument is a tuple.
	Construct struct {
		Node
		Name *Path
		Args []Expr
	}
	// NamedRecord is `{a = 1; b}` or `{Base with a = 1}`, in the order written.
	NamedRecord struct {
		Node
		Base   Expr // optional
		Labels []*Path
		Items  []Expr
	}
	// Field is `Record.Label`.
	Field struct {
		Node
		Record Expr
		Label  *Path
	}
	// SetField is `Record.Label <- Value`.
	SetField struct {
		Node
		Record Expr
		Label  *Path
		Value  Expr
	}
	// Array is `[|a; b|]`, perhaps with no item.
	Array struct {
		Node
		Items []Expr
	}
)

// Loops.
type (
	// While is `while Cond do Body done`.
	While struct {
		Node
		Cond, Body Expr
	}
	// For is `for Index = From to To do Body done`, or with `downto`.
	For struct {
		Node
		Index          *Pattern // a name or a wildcard
		From, To, Body Expr
		Down           bool
	}
)

// Declarations.
type (
	// LetGroup is `let [rec] p = e and q = e in Body`, and also a `let rec` of one
	// value that is no Lambda. Its functions have no Self.
	LetGroup struct {
		Node
		Decl      Span // from the keyword to the end of the last value
		Recursive bool // then each pattern is a name, perhaps with a type
		Bindings  []Binding
		Body      Expr
		Phrase    bool // as for a Let
	}
	// NewException makes an exception's constructor, another each time it is evaluated.
	NewException struct {
		Node
		Constructor *ConstructorDecl
		FullName    string // as it prints, with the modules around it: "Pile.Empty"
	}
	// Native is the body of a library's function that the machine itself carries out,
	// on the parameters of the Lambda around it. It has any type.
	Native struct {
		Node
		Name string
	}
)

// A Binding is one `Pattern = Value` of a LetGroup.
type Binding struct {
	Pattern *Pattern
	Value   Expr
}

// Modules.
type (
	// ModulePath is `List` or `Deck.Card`, where a module is expected.
	ModulePath struct {
		Node
		Name *Path
	}
	// End follows the last declaration of a file or of a Structure, and spans `end` or
	// nothing. Its value is the module, or at the end of the program, unit.
	End struct{ Node }
)

// These only matter to the checker. Like an Alias, they take no step to evaluate.
type (
	// Declare is `type t = …`, `module type S = …`, `open M` or a directive, then Body.
	// It is also `let open M in Body` and `M.(Body)`.
	Declare struct {
		Node
		Declaration *Declaration
		Body        Expr
		Phrase      bool // as for a Let
	}
	// Annotated is `(Expr : Type)`, or a module with its signature.
	Annotated struct {
		Node
		Expr Expr
		Type *Type
	}
	// Structure is `struct Body end`, or a whole file that is used as a module.
	Structure struct {
		Node
		Body Expr // phrases, down to an End
	}
)

// IsPhrase reports whether e stands at the top of a file or of a Structure, with the
// rest of that as its last child.
func IsPhrase(e Expr) bool {
	switch e := e.(type) {
	case *Let:
		return e.Phrase
	case *LetGroup:
		return e.Phrase
	case *Declare:
		return e.Phrase
	case *Seq:
		return e.Phrase
	}
	return false
}

// Unwrapped returns e without the nodes around it that take no step.
func Unwrapped(e Expr) Expr {
	for {
		switch outer := e.(type) {
		case *Alias:
			e = outer.Body
		case *Declare:
			e = outer.Body
		case *Annotated:
			e = outer.Expr
		case *Structure:
			e = outer.Body
		default:
			return e
		}
	}
}

// IsImmediate reports whether e is a constant, a name or a function, which `lazy` does not delay.
func IsImmediate(e Expr) bool {
	switch e := Unwrapped(e).(type) {
	case *Int, *Float, *Bool, *Char, *ByteString, *Unit, *Nil, *Var, *Lambda:
		return true
	case *Construct:
		return len(e.Args) == 0
	}
	return false
}

// IsMatch reports whether OCaml treats a `let` as a `match`, which shows in the order of a
// tuple's items and in the place of a failure. It does if the pattern names a constructor.
func (e *Let) IsMatch() bool { return !e.Phrase && e.Form == ValueLet && namesConstructor(e.Pattern) }

func namesConstructor(p *Pattern) bool {
	_, isBool := p.Literal.(*Bool)
	_, isUnit := p.Literal.(*Unit)
	return isBool || isUnit || p.Kind == ConstructorPattern || p.Kind == ListPattern || p.Kind == ConsPattern ||
		slices.ContainsFunc(p.Items, namesConstructor)
}

// RunTimePlace returns the start of a span as a running program is told it, in an Assert_failure
// for one. The column counts bytes from 0, and a relative path starts with "./" as in `ocaml FILE`.
func (s Span) RunTimePlace() (file string, line, column int) {
	file, line = s.Source.Name, s.Source.LineOf(s.Start)
	if filepath.Ext(file) == ".ml" && filepath.IsLocal(file) && !strings.HasPrefix(file, "./") && !s.Source.Prelude {
		file = "./" + file
	}
	return file, line, s.Start - s.Source.Line(line).Start
}
