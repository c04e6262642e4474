package ocaml

import (
	"backstep/syntax"
	"backstep/syntax/ocaml/internal/parser"
)

// foreign explains the names and operators that parse, but that only other languages define.
var foreign = map[string]syntax.Advice{
	"//":      {Message: "`//` does not start a comment in OCaml", Hint: parser.CommentHint},
	"/*":      {Message: "`/*` does not start a comment in OCaml", Hint: parser.CommentHint},
	"=>":      {Message: "`=>` is not defined; OCaml's arrow is `->`", Hint: "write `fun x -> e`; \"at least\" is `>=`"},
	"%":       {Message: "`%` is not defined", Hint: "the remainder is `a mod b`"},
	"++":      {Message: "`++` is not defined", Hint: "join lists with `@` and strings with `^`; add one to a reference with `incr`"},
	"+=":      {Message: "`+=` is not defined", Hint: "add to a reference with `r := !r + 1`"},
	"/=":      {Message: "`/=` is not defined", Hint: "\"not equal\" is `<>`"},
	"!!":      {Message: "`!!` belongs to L1 and V", Hint: "write `List.nth l i`"},
	"fn":      {Message: "`fn` is not defined; it is L1's and HawkFun's word for a function", Hint: "write `fun x -> e`"},
	"def":     {Message: "`def` is not defined; it belongs to TRFAE", Hint: "write `let rec f x = …`"},
	"nil":     {Message: "`nil` is not defined; it belongs to L1 and V", Hint: "the empty list is `[]`"},
	"skip":    {Message: "`skip` is not defined; it belongs to L1", Hint: "the unit value is `()`"},
	"null":    {Message: "`null` is not defined; it belongs to HawkFun", Hint: "the unit value is `()`, the empty list `[]`, and a missing value `None`"},
	"isempty": {Message: "`isempty` is not defined; it belongs to L1", Hint: "write `l = []`, or take the list apart with `match`"},
	"print":   {Message: "`print` is not defined", Hint: "each type has its own: `print_string`, `print_int`, `print_endline`"},
	"return":  {Message: "`return` is not defined", Hint: "leave it out: a function's result is the value of its body"},
	"elif":    {Message: "OCaml has no `elif`", Hint: "write `else if`"},
	"True":    {Message: "`True` is not defined; it is V's spelling", Hint: "write `true`"},
	"False":   {Message: "`False` is not defined; it is V's spelling", Hint: "write `false`"},
}
