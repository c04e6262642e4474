// Package ocaml defines the part of OCaml that courses teach: its core, its state and its
// modules, as OCaml 4.13 has them. See docs/languages/ocaml.md.
//
// The grammar is in internal/parser, and the library's sources are in library.
package ocaml

import (
	"io/fs"
	"strings"
	"sync"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
	"backstep/syntax/ocaml/internal/parser"
	"backstep/syntax/ocaml/internal/printer"
	"backstep/syntax/ocaml/library"
)

// Language is OCaml.
var Language = &syntax.Language{
	Name:      "OCaml",
	ID:        "ocaml",
	Extension: ".ml",

	Parse: func(source *syntax.Source, context syntax.Context) (syntax.Expr, *syntax.Diagnostic) {
		return parser.Program(source, context, standard)
	},
	Print:   printer.Print,
	Library: standard,
	Phrases: true,

	Lexicon:    lexicon,
	Layout:     layout,
	Spelling:   spelling,
	Typing:     syntax.Typing{Equality: syntax.AnyOperands, Order: syntax.AnyOperands, EquatableUnit: true, DiscardsAny: true, Features: features},
	Evaluation: syntax.Evaluation{RightToLeft: true, IntegerBits: 63, Exceptions: true},
	Rules:      syntax.Rules{Eval: evalRule, Type: typeRule, Environment: "env", Evaluates: "⇓", Context: "Γ"},
	Foreign:    foreign,
}

const features = syntax.DeferredSolving | syntax.LetPolymorphism | syntax.TypeVariables | syntax.TypeDirected

var lexicon = syntax.Lexicon{
	Keywords:  lexer.Keywords,
	Constants: []string{"true", "false"},
	TypeNames: []string{"int", "bool", "char", "unit", "float", "string", "bytes", "exn", "list", "array", "option"},
	NameMarks: "'",

	BlockComments: true, TextLiterals: true, QuotedStrings: true, Floats: true,
	TypeVariables: true, Constructors: true, Labels: true,
}

var layout = syntax.Layout{
	Values: []string{"let", "external"}, Declarations: []string{"type", "exception", "module", "class"}, Openers: []string{"open", "include", "#use", "#mod_use"},
	Terminators: []string{";;"}, Finals: []string{"end", "done"}, Begin: "struct", End: "end",
}

var spelling = syntax.Spelling{
	Int: "int", Bool: "bool", Char: "char", Unit: "unit",
	Arrow: "->", ListType: "%s list",
	UnitValue: "()", FunctionValue: "<fun>", ListSeparator: "; ", ByteText: true,
	Ops:       lexer.Ops,
	Raises:    true,
	Arm:       "case",
	Recursive: "let rec %s x = …",
}

var standard = newLibrary()

// newLibrary lists the library's modules. It reads none until that one is asked for.
func newLibrary() *syntax.Library {
	l, trees := &syntax.Library{Root: parser.Root, Lacks: library.Lacks, Containers: library.Containers}, map[string]func() syntax.Expr{}
	l.FormerRoot, l.Common = "Pervasives", []string{"List", "Printf", "String"}
	files, _ := library.Files.ReadDir(".") // an embedded folder can always be listed
	for _, file := range files {
		if name := parser.ModuleOf(file.Name()); strings.HasSuffix(file.Name(), ".ml") {
			l.Names = append(l.Names, name)
			trees[name] = sync.OnceValue(func() syntax.Expr { return readModule(name, file.Name()) })
		}
	}
	l.Module = func(name string) syntax.Expr {
		if tree := trees[name]; tree != nil {
			return tree()
		}
		return nil
	}
	return l
}

// readModule panics at an error, which can only be a bug in the library.
func readModule(name, file string) syntax.Expr {
	text, err := fs.ReadFile(library.Files, file)
	if err != nil {
		panic(err)
	}
	source := syntax.NewSource(file, string(text))
	source.Prelude = true
	tree, problem := parser.LibraryModule(name, source)
	if problem != nil {
		panic(problem.Render())
	}
	return tree
}
