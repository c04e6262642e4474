package hawkfun

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
)

const aBinding = "`var` or `fun`"

var foreign = map[string]syntax.Advice{
	"let":     {Message: "`let` belongs to L1, V and LRec", Hint: "write `local var x = 1 in e end`"},
	"val":     {Message: "`val` belongs to TRFAE", Hint: "write `local var x = 1 in e end`"},
	"def":     {Message: "`def` belongs to TRFAE", Hint: "write `local fun rec f (x : int) : int = … in e end`"},
	"try":     {Message: "`try` belongs to L1; nothing catches a raise in HawkFun", Hint: "test first: `if ise l then … else hd l`"},
	"raise":   {Message: "`raise` belongs to L1 and V", Hint: "in HawkFun only `hd`, `tl` and `/` can raise"},
	"match":   {Message: "`match` belongs to V; HawkFun has no patterns", Hint: "take a list apart with `ise`, `hd` and `tl`"},
	"nil":     {Message: "`nil` belongs to L1 and V", Hint: "write the empty list with its type: `([] : int list)`"},
	"skip":    {Message: "`skip` belongs to L1", Hint: "the unit value is `null`"},
	"isempty": {Message: "`isempty` belongs to L1", Hint: "write `ise`"},
	"output":  {Message: "`output` belongs to L1", Hint: "write `print`"},
	`\`:       {Message: "`\\` belongs to L1, V and LRec", Hint: "write `fn (x : int) => e end`"},
	"[":       {Message: "in HawkFun `[]` needs its type, and lists such as `[1, 2]` belong to L1 and V", Hint: "write `([] : int list)`, or `1 :: 2 :: ([] : int list)`"},
	"{":       {Message: "braces belong to V and TRFAE", Hint: "group with `( … )`"},
	">":       {Message: "`>` belongs to L1, V and TRFAE; HawkFun has only `<` and `<=`", Hint: "write `b < a` for `a > b`"},
	">=":      {Message: "`>=` belongs to L1, V and TRFAE; HawkFun has only `<` and `<=`", Hint: "write `b <= a` for `a >= b`"},
	"==":      {Message: "`==` is how TRFAE and LRec write equality", Hint: "write `=`"},
	"!=":      {Message: "`!=` is how L1, V and TRFAE write \"not equal\"", Hint: "write `<>`"},
	"&&":      {Message: "`&&` belongs to L1, V and TRFAE", Hint: "write `if a then b else false`"},
	"||":      {Message: "`||` belongs to L1, V and TRFAE", Hint: "write `if a then true else b`"},
	"!":       {Message: "`!` belongs to TRFAE", Hint: "write `not b`"},
	"%":       {Message: "`%` belongs to L1, V and TRFAE", Hint: "write `a - a / b * b`"},
	"@":       {Message: "`@` belongs to L1 and V", Hint: "join two lists with a recursive function of your own"},
	`"`:       {Message: "strings belong to L1 and V", Hint: "HawkFun's values are numbers, booleans, `null`, lists and functions"},
	"'":       {Message: "characters and primes belong to L1 and V", Hint: "a name holds only letters, digits and `_`, and a type has no variables"},
}

var slips = []parse.Slip{
	{Expected: parse.AnExpression, Found: "-", Message: "a minus sign belongs to L1, V and TRFAE; in HawkFun `-` needs two operands", Hint: "write `(0 - n)`"},
	{Expected: parse.AnExpression, Found: "if", Hint: "after `not`, `hd`, `tl`, `ise` or `print`, put an `if` in brackets"},
	{Expected: parse.AnExpression, Found: "var", Hint: "a binding stands between `local` and `in`, with no `;` before it"},
	{Expected: parse.AnExpression, Found: "fun", Hint: "a binding stands between `local` and `in`; a function without a name is `fn (x : int) => e end`"},
	{Expected: parse.AnExpression, Found: "rec", Message: "a `rec` expression belongs to L1, V and LRec", Hint: "write `local fun rec f (x : int) : int = … in f end`"},
	{Expected: parse.AnExpression, After: "(", Found: ")", Hint: "the unit value is written `null`"},
	{Expected: parse.AnExpression, After: ";", Hint: "`;` goes between two expressions, never after the last"},
	{Expected: aBinding, Hint: "a binding is `var x = e` or `fun f (x : int) = e`"},
	{Expected: "`:`", After: "]", Hint: "the empty list always has its type: `([] : int list)`"},
	{Expected: "`:`", Found: "=", Hint: "a recursive function declares its result type: `fun rec f (x : int) : int = e`"},
	{Expected: "`:`", Hint: "every parameter has its type and its own brackets: `(x : int) (y : int)`"},
	{Expected: "`=`", Found: ":", Hint: "only `fun rec` declares a type before its `=`"},
	{Expected: "`=>`", Hint: "a function is written `fn (x : int) => e end`"},
	{Expected: "`)`", Found: ",", Message: "tuples belong to V; HawkFun has none", Hint: "write arguments and parameters one after another: `f a b`"},
	{Expected: parse.AType, Hint: "a type is `int`, `bool`, `unit`, `t list` or `t -> t`"},
	{Expected: parse.EndOfProgram, Found: "end", Message: "this `end` closes nothing", Hint: "only `local` and `fn` take an `end`"},
}
