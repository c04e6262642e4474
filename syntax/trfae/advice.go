package trfae

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
)

const (
	functionHint = "write `(x: Number) => e`"
	noLists      = "lists belong to L1, V and HawkFun"
	valuesHint   = "TRFAE's values are numbers, booleans and functions"
	untyped      = "a parameter needs its type: TRFAE does not infer it, as L1 and V do"
)

var foreign = map[string]syntax.Advice{
	"let":   {Message: "`let` belongs to L1, V and LRec", Hint: "write `val x = 1; e`"},
	"in":    {Message: "`in` belongs to the `let` of L1, V and LRec", Hint: "a declaration ends with `;`: `val x = 1; e`"},
	"local": {Message: "`local` belongs to HawkFun", Hint: "write `val x = 1; e`"},
	"var":   {Message: "`var` belongs to HawkFun", Hint: "write `val x = 1; e`"},
	"fun":   {Message: "`fun` belongs to HawkFun", Hint: "write `def f(x: Number): Number = …; e`"},
	"rec":   {Message: "`rec` belongs to the other four languages", Hint: "a `def` is always recursive: `def f(x: Number): Number = …; e`"},
	"fn":    {Message: "`fn` belongs to L1, V and HawkFun", Hint: functionHint},
	`\`:     {Message: "`\\` belongs to L1, V and LRec", Hint: functionHint},
	"then":  {Message: "`then` belongs to the other four languages", Hint: "write `if (c) a else b`"},
	"not":   {Message: "`not` belongs to L1, V and HawkFun", Hint: "write `!b`"},
	"try":   {Message: "`try` belongs to L1; TRFAE has no exceptions", Hint: "test first: `if (b == 0) 0 else a / b`"},
	"raise": {Message: "`raise` belongs to L1 and V; TRFAE has no exceptions", Hint: "return a value that stands for failure"},
	"match": {Message: "`match` belongs to V; TRFAE has no patterns", Hint: "choose with `if (c) a else b`"},
	"<>":    {Message: "`<>` is how HawkFun writes \"not equal\"", Hint: "write `!=`"},
	"->":    {Message: "`->` is the arrow of the other four languages", Hint: "TRFAE writes `=>`, in types too: `Number => Number`"},
	"[":     {Message: noLists, Hint: valuesHint},
	"::":    {Message: noLists, Hint: valuesHint},
	`"`:     {Message: "strings belong to L1 and V", Hint: valuesHint},
	"'":     {Message: "characters and primes belong to L1 and V", Hint: "a name holds only letters, digits and `_`"},
}

var slips = []parse.Slip{
	{Expected: "`:`", After: ")", Hint: "a `def` declares its result type: `def f(x: Number): Number = e;`"},
	{Found: "=>", Message: untyped, Hint: functionHint},
	{Expected: "`:`", Found: ")", Message: untyped, Hint: "write `(x: Number)`"},
	{Expected: "`=`", Found: ":", Hint: "a `val` has no type annotation: `val x = 1;`"},
	{Expected: "`=`", Found: "(", Hint: "declare a function with `def`, or write `val f = (x: Number) => e;`"},
	{Expected: "`(`", After: "if", Hint: "the condition goes in brackets: `if (c) a else b`"},
	{Expected: "`)`", Found: ",", Message: "a function has exactly one parameter", Hint: "return a function for the next: `(a: Number) => (b: Number) => e`, called as `f(1)(2)`"},
	{Found: "=", Hint: "equality is written `==`; a name is declared with `val`"},
	{Expected: parse.EndOfProgram, Found: ";", Message: "a sequence belongs to L1 and HawkFun; in TRFAE, `;` only ends a `val` or a `def`", Hint: "leave out the `;` after the last expression"},
	{Expected: parse.AnExpression, After: ";", Hint: "an expression must follow the last declaration"},
	{Expected: "`=`", Hint: "a declaration has `=` before its value: `val x = 1;`"},
	{After: "return", Found: parse.AnOperand, Message: "TRFAE has no `return`", Hint: "a function's body is its result: write the expression alone"},
	{After: parse.AName, Found: parse.AnOperand, Hint: "an argument goes in brackets: `f(x)`"},
	{Expected: parse.AType, Hint: "a type is `Number`, `Boolean` or `T => T`"},
}
