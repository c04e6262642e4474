package syntax

// A Language is all that Backstep knows about one language. The type checker,
// the machine and the screen read these fields, and never ask which language
// they have.
type Language struct {
	Name      string // for people: "HawkFun"
	ID        string // for --lang: "hawkfun"
	Extension string // ".hawk"

	// Parse reads a whole source as one expression.
	Parse func(*Source, Context) (Expr, *Diagnostic)
	// Print writes a tree so that Parse reads it back, and finds the marked
	// expressions in the text.
	Print func(e Expr, marked ...Expr) Printed
	// Prelude returns the definitions that every program starts with, in order.
	// It is nil if there are none. Their bodies are not part of them.
	Prelude func() []*Let
	// Library is the modules that every program can use. It is nil if there are none.
	Library *Library
	// Phrases is set where a file is a row of definitions and expressions, which are
	// answered one by one, and not a single expression.
	Phrases bool

	Lexicon    Lexicon
	Layout     Layout
	Spelling   Spelling
	Typing     Typing
	Evaluation Evaluation
	Rules      Rules

	// Foreign explains the words and symbols that belong to sister languages. A
	// word is not reserved, so it may reach the type checker as an unbound name.
	Foreign map[string]Advice
}

// A Library is a language's own modules, written in that language. Each is read,
// checked and evaluated only when a program first names it.
//
// A call into a library is a single step, unless it could call the user's code.
type Library struct {
	// Root is the module that every program, and every other module, starts with open.
	Root string
	// FormerRoot is another name for Root, which older programs use. It may be empty.
	FormerRoot string
	// Names lists the modules, Root included.
	Names []string
	// Common lists the modules in which to look for a name that a program uses without its module.
	Common []string
	// Module returns the phrases of a module, which finish with an End, or nil if
	// there is no such module. It returns the same tree each time.
	Module func(name string) Expr
	// Lacks reports whether a name that is not defined here is one that the real
	// language has, so that using it is no mistake of the user's. A path is a module
	// ("Unix"), or any item of one ("Sys.command", "Stdlib.open_in"). It may be nil.
	Lacks func(path string) bool
	// Containers says how to read the library's abstract data as what it holds. A key is
	// the name of a source and of a record type or a constructor in it: "map.ml Node".
	Containers map[string]Container
}

// A Container is a record or a constructor of a library that holds the user's values.
type Container struct {
	Open, Close string // around its contents
	Fields      []Holds
}

// Holds says what a field of a Container has in it.
type Holds uint8

// What a field can hold.
const (
	HoldsNothing Holds = iota // that the user put there
	HoldsKey                  // of the next item, which is left out if it is unit
	HoldsItem
	HoldsItems   // a list
	HoldsMore    // another Container, or an option of one
	HoldsBuckets // an array of lists of keys paired with items
	HoldsText    // a list of its pieces, the last first
)

// Evaluation holds the few ways in which the languages evaluate differently.
type Evaluation struct {
	// RightToLeft is set where the parts of data and the operands of a built-in go
	// from the last to the first, and all the arguments of a call come before its function.
	RightToLeft bool
	// IntegerBits is where arithmetic wraps round. It is 0 if integers have no bound.
	IntegerBits int
	// Exceptions is set where a raise carries a value, which handlers match. A guard
	// then catches nothing, and a comparison raises when it meets a function.
	Exceptions bool
}

// Advice is the message and the hint of a diagnostic.
type Advice struct{ Message, Hint string }

// A Context is what the text around an expression has declared. A program has no
// such text, but an expression typed into the debugger does.
type Context struct {
	Operators map[string]Fixity
	Aliases   map[string]*Type
	// Edited are read in place of the files at their paths, where a program needs those.
	Edited []*Source
}

// Printed is a tree as text on one line.
type Printed struct {
	Text  string
	Marks [][2]int // the start and end byte of each marked expression; zeros if it is absent
}

// A Lexicon lists the tokens of a language, for scanning and highlighting.
type Lexicon struct {
	Keywords, Constants, Builtins, TypeNames []string

	NameMarks string // the characters besides letters, digits and _ that may go on a name

	LineComments  bool // from // to the end of the line
	BlockComments bool // between (* and *), nesting
	TextLiterals  bool // 'c' and "text"
	QuotedStrings bool // {|text|} and {id|text|id}
	Floats        bool // 1.5e3, and _ among the digits of any number
	TypeVariables bool // 'a
	Constructors  bool // a capitalised name is a constructor or a module
	Labels        bool // ~x and ?x
}

// A Layout says how to tell a file's definitions apart without parsing it, so that reading
// can go on after a syntax error. With the zero Layout it stops at the first.
type Layout struct {
	// These are the words that start a definition: of values, of any other names, and of
	// names that its text does not show.
	Values, Declarations, Openers []string
	// Terminators end a definition, so that anything may follow. In a file of phrases, the first may stand alone.
	Terminators []string
	// Finals are the keywords that a definition can end in.
	Finals []string
	// Begin and End are the words around the definitions of a module.
	Begin, End string
}

// Spelling is how a language writes types, values and operations.
type Spelling struct {
	Int, Bool, Char, Unit string // the base types
	Arrow                 string // "->"
	ListType              string // with %s for the item type: "%s list", "[%s]"
	StringType            string // the name for a list of characters, if it prints as one

	UnitValue     string // "skip"
	FunctionValue string // "<function>"
	ListSeparator string // ", "
	// ByteText is set where a character is a byte and a list of them is no string.
	// Literals are then written as QuoteBytes does.
	ByteText bool

	Ops map[Op]string // every operation that the language has

	// Raises is false where the definition knows no exceptions, so that a
	// division by zero is worded as an error.
	Raises bool
	// Arm is the word for an alternative of a Match, if that is not "arm".
	Arm string
	// Recursive shows how to declare a recursive function, with %s for its name.
	Recursive string
}

// Typing holds the few ways in which the type systems differ.
type Typing struct {
	// Inferred is short for DeferredSolving, LetPolymorphism, TypeVariables and NamedTraits.
	Inferred bool

	Equality Operands // of = and ≠
	Order    Operands // of < ≤ > ≥

	EquatableUnit bool // the unit type has equality
	DiscardsAny   bool // the left of `;` may have any type, not only unit

	// Features is what the type system can do; ask with Has. With none, every
	// parameter is annotated, and each rule is checked as soon as it concludes.
	Features TypingFeature
}

// A TypingFeature is something that a type system can do, or a set of such things.
type TypingFeature uint16

// The features of a type system.
const (
	DeferredSolving TypingFeature = 1 << iota // constraints are collected, and solved in steps of their own
	LetPolymorphism                           // a `let` generalises
	TypeVariables                             // a type may hold variables, so annotations can be left out
	NamedTraits                               // Equatable and Orderable are words of the language
	// TypeDirected is set where types are declared, and the type that a context expects chooses among
	// constructors, labels and ways to pass arguments. So each constraint is solved as soon as it is added.
	TypeDirected
)

// Has reports whether the type system has a feature.
func (t Typing) Has(feature TypingFeature) bool {
	if t.Inferred {
		t.Features |= DeferredSolving | LetPolymorphism | TypeVariables | NamedTraits
	}
	return t.Features&feature == feature
}

// Operands says which types a comparison accepts.
type Operands uint8

// The operands of a comparison both have one type, which is:
const (
	TraitOperands   Operands = iota // any with the trait, Equatable or Orderable
	IntegerOperands                 // the integers
	AnyOperands                     // any at all
)
