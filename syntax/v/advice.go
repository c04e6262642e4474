package v

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
)

// What V's parser can expect, besides what all parsers do.
const (
	aTypeName    = "the name of a type"
	aFileName    = "a file name in double quotes"
	aDeclaration = "a declaration"
)

var foreign = map[string]syntax.Advice{
	"try":     {Message: "`try` belongs to L1; V cannot catch a raise", Hint: "test before the raise with `if` or `match`; a guard that raises counts as false"},
	"skip":    {Message: "`skip` belongs to L1; V has no unit value", Hint: "a V expression has no effects, so give the value that you need"},
	"input":   {Message: "`input` belongs to L1; V has no input", Hint: "put the text in the program: `let line = \"…\";`"},
	"output":  {Message: "`output` belongs to L1; V has no output", Hint: "make the text the program's result"},
	"hd":      {Message: "`hd` belongs to L1", Hint: "write `head`, or match the pattern `x :: _`"},
	"tl":      {Message: "`tl` belongs to L1", Hint: "write `tail`, or match the pattern `_ :: rest`"},
	"isempty": {Message: "`isempty` belongs to L1", Hint: "write `empty?`, or match the pattern `[]`"},
	"local":   {Message: "`local` belongs to HawkFun", Hint: "write `let x = 1; e`"},
	"var":     {Message: "`var` belongs to HawkFun", Hint: "write `let x = 1; e`"},
	"fun":     {Message: "`fun` belongs to HawkFun", Hint: "write `\\x -> e`, or declare a function with `let f x = …;`"},
	"end":     {Message: "`end` belongs to HawkFun", Hint: "leave it out: `let` and `fn` reach as far right as they can"},
	"ise":     {Message: "`ise` belongs to HawkFun", Hint: "write `empty?`"},
	"print":   {Message: "`print` belongs to HawkFun; V has no output", Hint: "make the value the program's result"},
	"val":     {Message: "`val` belongs to TRFAE", Hint: "write `let x = 1; e`"},
	"def":     {Message: "`def` belongs to TRFAE", Hint: "write `let rec f x = …; e`"},
}

const noSequence = "a sequence belongs to L1; in V, `;` only ends a declaration"

var slips = []parse.Slip{
	{Expected: parse.EndOfProgram, Found: ";", Message: noSequence, Hint: "a program is declarations and then one expression, with no `;` after it"},
	{Expected: "`)`", Found: ";", Message: noSequence, Hint: "the parts of a tuple are separated by commas"},
	{Expected: "`]`", Found: ";", Hint: "the items of a list are separated by commas"},
	{Expected: "`;` or `in`", Hint: "a declaration ends with `;`, and an expression follows the last: `let x = 1; x + 1`"},
	{Expected: parse.AnExpression, After: ";", Hint: "a program ends with an expression, after its declarations"},
	{Expected: parse.AnExpression, Found: "!", Message: "`!` belongs to TRFAE", Hint: "write `not b`"},
	{Expected: parse.AnExpression, After: "(", Found: ")", Message: "V has no unit value and no empty tuple"},
	{Expected: "`=`", Found: "::", Hint: "a parameter with `::` goes in brackets: `let f (x :: rest) = …;`"},
	{Expected: "`:`", Found: "=", Hint: "a field is written with a colon: `{age: 30}`"},
	{Expected: "`->`", Found: "=>", Hint: "a match arm and a `\\` function take `->`; only `fn` and `rec` take `=>`"},
	{Expected: parse.ALabel, After: "{", Found: "}", Message: "a record needs at least one field"},
	{Expected: parse.ALabel, Found: "...", Hint: "`...` can only end a record pattern, after at least one field"},
	{Expected: aTypeName, Hint: "it starts with a capital: `type alias Age = Int;`"},
	{Expected: aDeclaration, Hint: "an imported file holds only `let`, `type alias` and `import`"},
	{Expected: "`alias`", Hint: "V's only type declaration is `type alias Name = T;`"},
	{Expected: parse.AType, Hint: "a type is `Int`, `Bool`, `Char`, `String`, `[T]`, `(T, T)`, `{l: T}` or `T -> T`; it has no variables"},
	{After: "Int", Found: "list", Message: "`Int list` is how L1 writes a list type", Hint: "write `[Int]`"},
	{Expected: parse.EndOfProgram, Found: "|", Message: "this `|` belongs to no `match`", Hint: "the boolean \"or\" is `||`"},
}
