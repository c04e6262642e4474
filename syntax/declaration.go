package syntax

// A Declaration is what a Declare says, or an item of a signature.
type Declaration struct {
	Span Span
	Kind DeclarationKind
	Name string // of a value, a module, a signature or a directive

	Types        []*TypeDecl      // TypesDeclaration; the one of an AbstractDeclaration
	NotRecursive bool             // TypesDeclaration: `type nonrec`
	Exception    *ConstructorDecl // ExceptionDeclaration
	Type         *Type            // ValueDeclaration
	Signature    *Signature       // SignatureDeclaration, ModuleDeclaration, IncludeDeclaration
	Module       *Path            // OpenDeclaration; a ModuleDeclaration that is an alias
}

// A DeclarationKind is a form of declaration.
type DeclarationKind uint8

// The forms of declaration.
const (
	TypesDeclaration     DeclarationKind = iota // type t = … and u = …
	SignatureDeclaration                        // module type S = …
	OpenDeclaration                             // open M
	SkippedDirective                            // #require "x", which earns a warning

	// These stand only in a signature.
	ValueDeclaration     // val x : t
	ExceptionDeclaration // exception E of t
	ModuleDeclaration    // module M : S, module M = N
	IncludeDeclaration   // include S

	// AbstractDeclaration is `fun (type a) ->`. Inside its body the type is abstract, and outside it is a variable.
	AbstractDeclaration
)

// A TypeDecl is `type Params Name = Equal = Constructors or Fields`. With none of
// the three, the type is abstract.
type TypeDecl struct {
	Span   Span
	Name   string
	Params []TypeParam

	Equal        *Type // what it abbreviates
	Constructors []*ConstructorDecl
	Fields       []*FieldDecl

	Private bool // only its own module may build its values
	Hidden  bool // it is a library's, and abstract outside its module
}

// A TypeParam is `'a`, `+'a`, `-'a` or `_`.
type TypeParam struct {
	Span     Span
	Name     string // without its quote; empty for `_`
	Variance int8   // 1, -1, or 0 if none is written
}

// A ConstructorDecl is `Name of Args`, in a variant or as an exception.
type ConstructorDecl struct {
	Span      Span
	Name      string
	Args      []*Type
	Record    *TypeDecl // `Name of {…}`: the one argument, in place of Args
	Index     int       // among its type's constructors
	Constants int       // how many of those before it have no argument
}

// Arity returns the number of arguments.
func (c *ConstructorDecl) Arity() int {
	if c.Record != nil {
		return 1
	}
	return len(c.Args)
}

// Tag returns how many of the constructors before this one have arguments. It is 0 for nil.
func (c *ConstructorDecl) Tag() int {
	if c == nil {
		return 0
	}
	return c.Index - c.Constants
}

// A FieldDecl is `mutable Name : Type`.
type FieldDecl struct {
	Span    Span
	Name    string
	Type    *Type
	Mutable bool
	Index   int // among the fields of Owner
	Owner   *TypeDecl
}

// A Signature is the type of a module, as it is written.
type Signature struct {
	Span Span
	Kind SignatureKind

	Name        *Path          // NamedSignature
	Items       []*Declaration // ListedSignature
	Param       *Pattern       // FunctorSignature: as a parameter of a Functor
	Inner       *Signature     // FunctorSignature: the result; RefinedSignature: what is refined
	Refinements []Refinement   // RefinedSignature
	Module      Expr           // ModuleSignature
}

// A SignatureKind is a form of signature.
type SignatureKind uint8

// The forms of signature.
const (
	NamedSignature   SignatureKind = iota // S
	ListedSignature                       // sig … end, or an interface file
	FunctorSignature                      // functor (M : S) -> T
	RefinedSignature                      // S with type t = int
	ModuleSignature                       // module type of M
)

// A Refinement is `type Params Name = t` or `module Name = Module`, after `with`.
type Refinement struct {
	Name    *Path
	Type    *TypeDecl // with its Params and what it is Equal to
	Module  *Path
	Removes bool // it is written with `:=`
}
