// Package l1 defines L1: a functional language with inferred types, traits,
// lists, exceptions, and input and output. See docs/languages/l1.md.
package l1

import (
	_ "embed" // for the prelude

	"backstep/syntax"
	"backstep/syntax/internal/ml"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

// Language is L1.
var Language = &syntax.Language{
	Name:      "L1",
	ID:        "l1",
	Extension: ".l1",

	Parse:   dialect.Parse,
	Print:   printTree,
	Prelude: dialect.Prelude,

	Lexicon:  lexicon,
	Layout:   syntax.Layout{Values: []string{"let"}, Terminators: dialect.Terminators},
	Spelling: spelling,
	Typing:   syntax.Typing{Inferred: true},
	Rules:    syntax.Rules{Eval: evalRule, Type: typeRule, Environment: "env", Evaluates: "⇓", Context: "Γ"},
	Foreign:  foreign,
}

var lexicon = syntax.Lexicon{
	Keywords:  []string{"let", "rec", "in", "fn", "if", "then", "else", "try", "with", "raise", "for"},
	Constants: []string{"true", "false", "nil", "skip"},
	Builtins:  []string{"hd", "tl", "isempty", "output", "input"},
	TypeNames: []string{"Int", "Bool", "Char", "Unit", "String", "list"},

	NameMarks: "'?", LineComments: true, BlockComments: true, TextLiterals: true,
}

var spelling = syntax.Spelling{
	Int: "Int", Bool: "Bool", Char: "Char", Unit: "Unit",
	Arrow: "->", ListType: "%s list",
	UnitValue: "skip", FunctionValue: "<function>", ListSeparator: ", ",
	Ops:       ml.Ops(builtins),
	Raises:    true,
	Recursive: "let rec %s x = …",
}

var builtins = map[string]syntax.Op{"hd": syntax.Head, "tl": syntax.Tail, "isempty": syntax.IsEmpty, "output": syntax.Output}

var dialect = &ml.Dialect{
	Config: parse.Config{
		Tokens: scan.Options{
			Lexicon: lexicon, NotEqual: "!=", Symbols: []string{"!!"},
			UnicodeNames: true, Radixes: true,
		},
		Foreign: foreign,
		Slips:   append(slips, ml.Slips...),

		Operators: ml.Operators,
		BaseTypes: map[string]syntax.TypeKind{"Int": syntax.IntType, "Bool": syntax.BoolType, "Char": syntax.CharType, "Unit": syntax.UnitType},
	},
	Builtins:    builtins,
	OpenForms:   []string{"if", "let", "fn", "rec", "try"},
	Terminators: []string{"in"},
	PreludeName: "prelude.l1",
	PreludeText: preludeText,
	Extend:      func(shared *ml.Parser) ml.Extension { return parser{shared} },
}

//go:embed prelude.l1
var preludeText string
