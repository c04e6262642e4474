// Package trfae defines TRFAE: a monomorphic language with Scala's syntax,
// most of whose operators are derived. See docs/languages/trfae.md.
package trfae

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

// Language is TRFAE.
var Language = &syntax.Language{
	Name:      "TRFAE",
	ID:        "trfae",
	Extension: ".trfae",

	Parse: parseProgram,
	Print: printTree,

	Lexicon:  lexicon,
	Layout:   syntax.Layout{Values: []string{"val", "def"}, Terminators: []string{";"}},
	Spelling: spelling,
	Typing:   syntax.Typing{Equality: syntax.IntegerOperands, Order: syntax.IntegerOperands},
	Rules: syntax.Rules{Eval: evalRule, Type: typeRule, Derived: derived,
		Environment: "σ", Evaluates: "⇒", Context: "Γ", DeclaresInOneRule: true},
	Foreign: foreign,
}

var lexicon = syntax.Lexicon{
	Keywords:  []string{"val", "def", "if", "else"},
	Constants: []string{"true", "false"},
	TypeNames: []string{"Number", "Boolean"},

	LineComments: true,
}

var spelling = syntax.Spelling{
	Int: "Number", Bool: "Boolean", Arrow: "=>", FunctionValue: "<function>",
	Ops: map[syntax.Op]string{
		syntax.Add: "+", syntax.Sub: "-", syntax.Mul: "*", syntax.Div: "/", syntax.Mod: "%", syntax.Neg: "-",
		syntax.Eq: "==", syntax.Ne: "!=", syntax.Lt: "<", syntax.Le: "<=", syntax.Gt: ">", syntax.Ge: ">=",
		syntax.Not: "!", syntax.And: "&&", syntax.Or: "||",
	},
	Recursive: "def %s(x: Number): Number = …;",
}

var config = parse.Config{
	Tokens:  scan.Options{Lexicon: lexicon, NotEqual: "!=", ReservedTypes: true},
	Foreign: foreign,
	Slips:   slips,

	Operators: operators,
	BaseTypes: map[string]syntax.TypeKind{"Number": syntax.IntType, "Boolean": syntax.BoolType},
}
