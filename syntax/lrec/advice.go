package lrec

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
)

const (
	lambdaHint = "write `\\x:int. e`"
	recHint    = "write `rec f(x:int):int. e`"
	letHint    = "write `let x = 1 in e`"
	valuesHint = "LRec's values are natural numbers, booleans and functions"
)

var (
	noOrder    = syntax.Advice{Message: "ordering belongs to the other four languages; LRec compares only with `==`", Hint: "count up until `==` holds"}
	noNotEqual = syntax.Advice{Message: "\"not equal\" belongs to the other four languages", Hint: "write `if a == b then false else true`"}
	noDivision = syntax.Advice{Message: "division belongs to the other four languages; LRec has only `+` and `*`", Hint: "count up with a recursive function"}
	noLists    = syntax.Advice{Message: "lists belong to L1, V and HawkFun", Hint: valuesHint}
)

var foreign = map[string]syntax.Advice{
	"-": {Message: "`-` belongs to the other four languages; LRec's numbers are naturals, with no subtraction",
		Hint: "count up instead of down: `if i == n then … else f (i + 1)`"},
	"<": noOrder, "<=": noOrder, ">": noOrder, ">=": noOrder,
	"!=": noNotEqual, "<>": noNotEqual,
	"/": noDivision, "%": noDivision,
	"[": noLists, "::": noLists,
	"&&":    {Message: "`&&` belongs to L1, V and TRFAE", Hint: "write `if a then b else false`"},
	"||":    {Message: "`||` belongs to L1, V and TRFAE", Hint: "write `if a then true else b`"},
	"!":     {Message: "`!` belongs to TRFAE", Hint: "write `if b then false else true`"},
	"not":   {Message: "`not` belongs to L1, V and HawkFun", Hint: "write `if b then false else true`"},
	";":     {Message: "`;` belongs to the other four languages", Hint: letHint},
	"{":     {Message: "braces belong to V and TRFAE", Hint: "group with `( … )`"},
	`"`:     {Message: "strings belong to L1 and V", Hint: valuesHint},
	"fn":    {Message: "`fn` belongs to L1, V and HawkFun", Hint: lambdaHint},
	"fun":   {Message: "`fun` belongs to HawkFun", Hint: lambdaHint},
	"local": {Message: "`local` belongs to HawkFun", Hint: letHint},
	"val":   {Message: "`val` belongs to TRFAE", Hint: letHint},
	"def":   {Message: "`def` belongs to TRFAE", Hint: "write `let f = rec f(x:int):int. … in e`"},
	"try":   {Message: "`try` belongs to L1; LRec has no exceptions", Hint: "leave it out: no LRec expression can fail"},
	"raise": {Message: "`raise` belongs to L1 and V; LRec has no exceptions", Hint: "return a value that stands for failure"},
	"match": {Message: "`match` belongs to V; LRec has no patterns", Hint: "choose with `if`"},
}

var slips = []parse.Slip{
	{Expected: "`:`", After: ")", Hint: "a recursive function declares its result type: `rec f(x:int):int. e`"},
	{Expected: "`:`", Message: "a parameter needs its type: LRec does not infer it, as L1 and V do", Hint: "write `\\x:int. e` or `rec f(x:int):int. e`"},
	{Expected: "`.`", Hint: "a dot separates the type from the body: `\\x:int. e`"},
	{Expected: "`(`", Hint: recHint},
	{Expected: parse.AName, After: "let", Found: "rec", Message: "`let rec` belongs to L1 and V", Hint: "write `let f = rec f(x:int):int. … in e`"},
	{Expected: "`=`", Hint: "a `let` binds one name, with no type or parameters: `let f = \\x:int. x in e`"},
	{Found: "=", Hint: "equality is written `==`"},
	{Expected: "`)`", Found: ",", Message: "tuples belong to V; an LRec function has one parameter", Hint: "return a function for the next: `\\a:int. \\b:int. e`, called as `f 1 2`"},
	{Expected: parse.AType, Hint: "a type is `int`, `bool` or `T -> T`"},
}
