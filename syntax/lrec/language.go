// Package lrec defines LRec: the simply typed lambda calculus with naturals,
// booleans, `let` and recursive functions. See docs/languages/lrec.md.
package lrec

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

// Language is LRec.
var Language = &syntax.Language{
	Name:      "LRec",
	ID:        "lrec",
	Extension: ".lrec",

	Parse: parseProgram,
	Print: printTree,

	Lexicon:  lexicon,
	Layout:   syntax.Layout{Values: []string{"let"}, Terminators: []string{"in"}},
	Spelling: spelling,
	Typing:   syntax.Typing{Equality: syntax.AnyOperands, Order: syntax.IntegerOperands},
	Rules:    syntax.Rules{Eval: evalRule, Type: typeRule, Evaluates: "⇓", Context: "Γ"},
	Foreign:  foreign,
}

var lexicon = syntax.Lexicon{
	Keywords:  []string{"let", "in", "rec", "if", "then", "else"},
	Constants: []string{"true", "false"},
	TypeNames: []string{"int", "bool"},

	NameMarks: "'", LineComments: true,
}

var spelling = syntax.Spelling{
	Int: "int", Bool: "bool", Arrow: "->", FunctionValue: "<function>",
	Ops:       map[syntax.Op]string{syntax.Add: "+", syntax.Mul: "*", syntax.Eq: "=="},
	Recursive: "rec %s(x:int):int. …",
}

var config = parse.Config{
	Tokens:  scan.Options{Lexicon: lexicon, NotEqual: "!=", ReservedTypes: true},
	Foreign: foreign,
	Slips:   slips,

	Operators: operators,
	BaseTypes: map[string]syntax.TypeKind{"int": syntax.IntType, "bool": syntax.BoolType},
}
