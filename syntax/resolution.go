package syntax

// A Resolution is what checking finds out about a tree that evaluating it needs:
// the things that the text alone does not tell, because types or modules decide them.
type Resolution struct {
	// Names has each ModulePath, and each Var that does not simply mean the nearest
	// pattern of that name around it.
	Names map[Expr]Reference
	// Constructors and Fields have the paths of expressions and of patterns.
	Constructors map[*Path]Constructor
	Fields       map[*Path]*FieldDecl
	// Exports has the End of each module, with the last member of each key.
	Exports map[*End][]Export
	// Calls has each Apply whose arguments cannot just be given in the order written.
	Calls map[*Apply][]Argument
	// Root is the root module of the library, which declares the built-in exceptions.
	Root *CheckedModule
}

// A Reference says where a value, a module or an exception is when the program runs.
// It starts at a name that is bound around it, or else at a module of the library,
// and goes down through members.
type Reference struct {
	Binding *Pattern
	Library *CheckedModule
	Members []string // their keys
}

// A CheckedModule is a module of the library, with what checking it resolved.
type CheckedModule struct {
	Name       string
	Tree       Expr
	Resolution *Resolution
}

// An Export is a member of a module. Members are found by key and not by position, so
// giving a module a signature changes nothing at run time.
type Export struct {
	Key string // the name of a value or a module, or an ExceptionKey
	Reference
}

// ExceptionKey returns the key of an exception, which a module of the same name does not have.
func ExceptionKey(name string) string { return "exception " + name }

// A Constructor is what the name in a Construct or a ConstructorPattern means.
type Constructor struct {
	Decl      *ConstructorDecl
	Exception *Reference // nil for a variant's
}

// An Argument says what one parameter of a function gets in a call. A call has one
// for each parameter, in the order of the function's type, up to the last that it fills.
type Argument struct {
	Kind  ArgumentKind
	Index int // in the Args of the Apply, if it is written
	// Defaults is how many optional parameters the written argument starts with and
	// must do without, because it is passed where a function with no label is expected.
	Defaults int
}

// An ArgumentKind is a way to fill a parameter.
type ArgumentKind uint8

// The ways to fill a parameter.
const (
	WrittenArgument   ArgumentKind = iota
	WrappedArgument                // `~x:v` for an optional parameter, which gets `Some v`
	DefaultedArgument              // an optional parameter gets `None`
	PendingArgument                // it is left for a later call
)
