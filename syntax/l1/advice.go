package l1

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
)

var foreign = map[string]syntax.Advice{
	"match":  {Message: "`match` belongs to V; L1 has no patterns", Hint: "take a list apart with `if isempty l then … else … hd l … tl l`"},
	"|":      {Message: "`|` separates the arms of V's `match`; L1 has no patterns", Hint: "choose with `if`; the boolean \"or\" is `||`"},
	"{":      {Message: "braces belong to V's records and TRFAE's blocks; L1 has neither", Hint: "group with `( … )`, and give each value a `let` of its own"},
	"#":      {Message: "accessors belong to V; L1 has no records", Hint: "if this is meant as a comment, start it with `//`"},
	"`":      {Message: "backticks belong to V", Hint: "put the function before its arguments: `f a b`"},
	"import": {Message: "`import` belongs to V; an L1 program is one file", Hint: "copy the declarations in, each as `let … in`"},
	"type":   {Message: "type aliases belong to V", Hint: "write the type out in full"},
	"infixl": {Message: "only V lets a program declare operators", Hint: "declare a named function: `let f a b = … in`"},
	"True":   {Message: "`True` is V's spelling", Hint: "write `true`"},
	"False":  {Message: "`False` is V's spelling", Hint: "write `false`"},
	"Nil":    {Message: "`Nil` is V's spelling", Hint: "write `nil` or `[]`"},
	"local":  {Message: "`local` belongs to HawkFun", Hint: "write `let x = 1 in e`"},
	"var":    {Message: "`var` belongs to HawkFun", Hint: "write `let x = 1 in e`"},
	"fun":    {Message: "`fun` belongs to HawkFun", Hint: "write `fn x => e`, or declare a function with `let f x = … in e`"},
	"end":    {Message: "`end` belongs to HawkFun", Hint: "leave it out: `let` and `fn` reach as far right as they can"},
	"null":   {Message: "`null` belongs to HawkFun", Hint: "the unit value is `skip`, and the empty list is `nil`"},
	"ise":    {Message: "`ise` belongs to HawkFun", Hint: "write `isempty`"},
	"print":  {Message: "`print` belongs to HawkFun", Hint: "`output` writes a string: `output (printInt 1)`"},
	"val":    {Message: "`val` belongs to TRFAE", Hint: "write `let x = 1 in e`"},
	"def":    {Message: "`def` belongs to TRFAE", Hint: "write `let rec f x = … in e`"},
	"!":      {Message: "`!` belongs to TRFAE", Hint: "write `not b`"},
}

const noTuples = "tuples belong to V; L1 has none"

var slips = []parse.Slip{
	{Expected: "`)`", Found: ",", Message: noTuples, Hint: "pass arguments one after another, `f a b`, or make a list, `[a, b]`"},
	{Expected: "`:`", Found: ",", Message: noTuples, Hint: "write parameters one after another: `fn a b => e`"},
	{Expected: "`:`", Found: ")", Hint: "a parameter is in brackets only with its type: write `x` or `(x : Int)`"},
	{Expected: parse.AName, After: "let", Found: "(", Message: "patterns and new operators belong to V; an L1 `let` binds one name", Hint: "write `let x = … in e`"},
	{Expected: parse.AnExpression, After: "(", Found: ")", Hint: "the unit value is written `skip`"},
	{Expected: parse.AnExpression, After: ";", Hint: "`;` goes between two expressions, never after the last"},
	{Expected: "`in`", Found: ":", Hint: "a name with a type goes in brackets here: `(x : Int)`"},
	{Expected: "`in`", Hint: "every `let` needs `in` and a body; ending one with `;` works only in V"},
	{Expected: "`=`", Found: "::", Message: "patterns belong to V; an L1 `let` binds one name", Hint: "take a list apart with `hd` and `tl`"},
	{Expected: parse.EndOfProgram, Found: "with", Message: "this `with` belongs to no `try`"},
}
