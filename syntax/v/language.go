// Package v defines V: a sister of L1 with patterns, tuples, records,
// accessors, declared operators and imports. See docs/languages/v.md.
package v

import (
	_ "embed" // for the prelude

	"backstep/syntax"
	"backstep/syntax/internal/ml"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

// Language is V.
var Language = &syntax.Language{
	Name:      "V",
	ID:        "v",
	Extension: extension,

	Parse:   dialect.Parse,
	Print:   printTree,
	Prelude: dialect.Prelude,

	Lexicon:  lexicon,
	Layout:   syntax.Layout{Values: []string{"let"}, Declarations: []string{"type"}, Openers: []string{"import"}, Terminators: dialect.Terminators},
	Spelling: spelling,
	Typing:   syntax.Typing{Inferred: true},
	Rules:    syntax.Rules{Eval: evalRule, Type: typeRule, Environment: "env", Evaluates: "⇓", Context: "Γ"},
	Foreign:  foreign,
}

const extension = ".v"

var lexicon = syntax.Lexicon{
	Keywords: []string{"let", "rec", "in", "fn", "if", "then", "else", "match", "with", "when", "raise", "for",
		"type", "alias", "import", "infix", "infixl", "infixr"},
	Constants: []string{"true", "false", "nil", "True", "False", "Nil"},
	Builtins:  []string{"get", "set", "stack", "distort"},
	TypeNames: []string{"Int", "Bool", "Char", "String", "List"},

	NameMarks: "'?", LineComments: true, TextLiterals: true,
}

var spelling = syntax.Spelling{
	Int: "Int", Bool: "Bool", Char: "Char",
	Arrow: "->", ListType: "[%s]", StringType: "String",
	FunctionValue: "<function>", ListSeparator: ", ",
	Ops:       ml.Ops(builtins),
	Raises:    true,
	Recursive: "let rec %s x = …",
}

var builtins = map[string]syntax.Op{"get": syntax.Get, "set": syntax.Set, "stack": syntax.Stack, "distort": syntax.Distort}

var dialect = &ml.Dialect{
	Config: parse.Config{
		Tokens: scan.Options{
			Lexicon: lexicon, NotEqual: "!=", OperatorRuns: true,
			UnicodeNames: true, CapitalTypes: true, Wildcard: true, Radixes: true,
		},
		Foreign: foreign,
		Slips:   append(slips, ml.Slips...),

		Operators: ml.Operators,
		BaseTypes: baseTypes,
	},
	Builtins:          builtins,
	OpenForms:         []string{"if", "let", "fn", "rec", "match", "type", "import"},
	Terminators:       []string{";", "in"},
	DeclaresOperators: true,
	PreludeName:       "prelude.v",
	PreludeText:       preludeText,
	Extend:            newParser,
}

//go:embed prelude.v
var preludeText string
