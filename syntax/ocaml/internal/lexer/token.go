// Package lexer cuts OCaml's source text into tokens. Start at Scan.
package lexer

import (
	"strings"

	"backstep/syntax"
)

// A Token is a word, a symbol or a literal.
type Token struct {
	Text       string // as it is written
	Start, End int32
	Kind       Kind
}

// A Kind is a class of token.
type Kind uint8

// The classes of token.
const (
	End           Kind = iota // of the source
	Invalid                   // see Scanned.Problems
	Lower                     // x, _x
	Upper                     // Leaf
	Keyword                   // let
	Symbol                    // ( ; ->
	Infix                     // + mod :: :=
	Prefix                    // ! ~-
	LetOperator               // let*
	AndOperator               // and*
	Label                     // ~x:
	OptionalLabel             // ?x:
	Int
	Float
	Char
	String
)

// Keywords lists the reserved words, but for `true` and `false`.
var Keywords = strings.Fields(`and as asr assert begin class constraint do done downto else end exception external
	for fun function functor if in include inherit initializer land lazy let lor lsl lsr lxor match method mod module
	mutable new nonrec object of open or private rec sig struct then to try type val virtual when while with`)

var reserved = func() map[string]Kind {
	kinds := map[string]Kind{"true": Keyword, "false": Keyword, "_": Symbol}
	for _, word := range Keywords {
		kinds[word] = Keyword
	}
	for _, word := range strings.Fields("asr land lor lsl lsr lxor mod or") {
		kinds[word] = Infix
	}
	return kinds
}()

// The levels of precedence in an expression, from the loosest.
const (
	SequenceLevel = iota // a; b
	AssignLevel          // := <-
	TupleLevel           // a, b
	OrLevel              // ||
	AndLevel             // &&
	CompareLevel         // = < |> $
	AppendLevel          // @ ^
	ConsLevel            // ::
	SumLevel             // + -
	ProductLevel         // * / mod
	PowerLevel           // ** lsl
	SignLevel            // -a
	ApplyLevel           // f a
	DotLevel             // a.b
	PrefixLevel          // !a
)

var fixities = func() (table [PrefixLevel + 1]syntax.Fixity) {
	for level := range table {
		table[level].Level = level
	}
	for _, level := range []int{AssignLevel, OrLevel, AndLevel, AppendLevel, ConsLevel, PowerLevel} {
		table[level].Assoc = syntax.RightAssoc
	}
	table[PrefixLevel].Assoc = syntax.NonAssoc
	return table
}()

// Fixity returns how an operator binds, which its first characters decide, or nil for
// a name that is no operator. Prefix and binding operators have the PrefixLevel.
func Fixity(name string) *syntax.Fixity {
	if level := levelOf(name); level != SequenceLevel {
		return &fixities[level]
	}
	return nil
}

func levelOf(name string) int {
	switch name {
	case "":
		return SequenceLevel
	case ":=":
		return AssignLevel
	case "||", "or":
		return OrLevel
	case "&&", "&":
		return AndLevel
	case "!=":
		return CompareLevel
	case "::":
		return ConsLevel
	case "mod", "land", "lor", "lxor":
		return ProductLevel
	case "lsl", "lsr", "asr":
		return PowerLevel
	}
	switch name[0] {
	case '=', '<', '>', '|', '&', '$':
		return CompareLevel
	case '@', '^':
		return AppendLevel
	case '+', '-':
		return SumLevel
	case '*', '/', '%':
		if strings.HasPrefix(name, "**") {
			return PowerLevel
		}
		return ProductLevel
	}
	if isSymbol(name[len(name)-1]) {
		return PrefixLevel
	}
	return SequenceLevel
}

// Primitives are the infix operators that are built in, until a program defines them again.
var Primitives = map[string]syntax.Op{
	"+": syntax.Add, "-": syntax.Sub, "*": syntax.Mul, "/": syntax.Div, "mod": syntax.Mod,
	"+.": syntax.AddFloat, "-.": syntax.SubFloat, "*.": syntax.MulFloat, "/.": syntax.DivFloat,
	"=": syntax.Eq, "<>": syntax.Ne, "<": syntax.Lt, "<=": syntax.Le, ">": syntax.Gt, ">=": syntax.Ge,
	"==": syntax.Same, "!=": syntax.NotSame, "&&": syntax.And, "&": syntax.And, "||": syntax.Or, "or": syntax.Or,
	"::": syntax.Cons, "^": syntax.Concat, ":=": syntax.Assign,
}

// Ops spells each built-in operation.
var Ops = func() map[syntax.Op]string {
	ops := map[syntax.Op]string{
		syntax.Neg: "-", syntax.NegFloat: "-.", syntax.Deref: "!", syntax.Assert: "assert", syntax.Delay: "lazy",
		syntax.CharAt: ".[ ]", syntax.Index: ".( )", syntax.SetIndex: ".( ) <-",
	}
	for symbol, op := range Primitives {
		if symbol != "&" && symbol != "or" {
			ops[op] = symbol
		}
	}
	return ops
}()

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
func isLower(c byte) bool { return 'a' <= c && c <= 'z' || c == '_' }
func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
func isWord(c byte) bool  { return isLower(c) || isUpper(c) || isDigit(c) || c == '\'' }
func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func isSymbol(c byte) bool { return strings.IndexByte("!$%&*+-./:<=>?@^|~", c) >= 0 }
