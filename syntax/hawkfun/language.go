// Package hawkfun defines HawkFun: a monomorphic language with annotated
// parameters, lists, `local` and `print`. See docs/languages/hawkfun.md.
package hawkfun

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

// Language is HawkFun.
var Language = &syntax.Language{
	Name:      "HawkFun",
	ID:        "hawkfun",
	Extension: ".hawk",

	Parse: parseProgram,
	Print: printTree,

	Lexicon:  lexicon,
	Spelling: spelling,
	Typing:   syntax.Typing{Order: syntax.IntegerOperands, EquatableUnit: true, DiscardsAny: true},
	Rules: syntax.Rules{Eval: evalRule, Type: typeRule,
		Environment: "env", Evaluates: "⇓", Context: "ρ", DeclaresInOneRule: true},
	Foreign: foreign,
}

var lexicon = syntax.Lexicon{
	Keywords:  []string{"local", "var", "fun", "rec", "in", "end", "fn", "if", "then", "else"},
	Constants: []string{"true", "false", "null"},
	Builtins:  []string{"not", "hd", "tl", "ise", "print"},
	TypeNames: []string{"int", "bool", "unit", "list"},

	BlockComments: true,
}

var spelling = syntax.Spelling{
	Int: "int", Bool: "bool", Unit: "unit",
	Arrow: "->", ListType: "%s list",
	UnitValue: "null", FunctionValue: "closure", ListSeparator: "; ",
	Ops: map[syntax.Op]string{
		syntax.Add: "+", syntax.Sub: "-", syntax.Mul: "*", syntax.Div: "/",
		syntax.Eq: "=", syntax.Ne: "<>", syntax.Lt: "<", syntax.Le: "<=", syntax.Cons: "::",
		syntax.Not: "not", syntax.Head: "hd", syntax.Tail: "tl", syntax.IsEmpty: "ise", syntax.Print: "print",
	},
	Raises:    true,
	Recursive: "fun rec %s (x : int) : int = …",
}

var config = parse.Config{
	Tokens:  scan.Options{Lexicon: lexicon, NotEqual: "<>", ReservedTypes: true},
	Foreign: foreign,
	Slips:   slips,

	Operators: operators,
	BaseTypes: map[string]syntax.TypeKind{"int": syntax.IntType, "bool": syntax.BoolType, "unit": syntax.UnitType},
}
