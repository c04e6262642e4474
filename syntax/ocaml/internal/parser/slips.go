package parser

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// A slip is a common mistake, known by the tokens at which parsing stops. An empty
// field matches anything.
type slip struct {
	expected, after, found string
	within                 string // a token that the phrase has before these
	message                string // in place of "expected …, found …"; optional
	hint                   string
}

const (
	caseHint   = "a case is `| pattern -> expression`"
	recordHint = "a record is `{x = 1; y = 2}`, and its type `{x : int; y : int}`; to group expressions, use `begin … end`"
	rangeHint  = "OCaml has no ranges: write `List.init n (fun i -> i)`, or `for i = 1 to n do … done`"
)

var slips = []slip{
	{expected: anExpression, after: "in", hint: "after `in` comes the expression that uses the definition; a top-level `let` has no `in`"},
	{expected: anExpression, after: "(", found: "|", hint: caseHint + ", after `match … with` or `function`"},
	{expected: anExpression, after: "=", found: "|", hint: "cases come after `function` or `match … with`"},
	{expected: anExpression, after: "*", found: ")", message: "this `*)` closes no comment", hint: "remove it, or add the `(*` that it should match"},
	{expected: aDefinition, found: "*", hint: CommentHint},
	{expected: anExpression, after: ",", hint: "`,` goes between the parts of a tuple; the items of a list have `;` between them"},
	{expected: anExpression, after: "then", found: "else", hint: "a branch that does nothing is `()`"},
	{found: "'", expected: anExpression, hint: "a string goes between double quotes; single ones hold just one character"},
	{found: "`", hint: "backticks make no operator here: put the function before its arguments"},
	{found: "#", hint: "a directive needs `;;` before it, the toplevel's prompt is left out, and " + CommentHint},
	{found: "<-", message: "`<-` can change only a mutable field, `r.x`, or an item of an array, `a.(i)`", hint: "change a reference with `r := v`; a name bound by `let` never changes"},
	{found: "..", hint: rangeHint},
	{expected: aField, after: ".", within: "[", hint: rangeHint},

	{expected: anArrow, found: "=>", hint: caseHint},
	{expected: anArrow, found: "=", hint: caseHint + "; to compare, add a guard: `| x when x = y -> …`"},
	{expected: anArrow, found: "if", hint: "a guard starts with `when`"},
	{expected: anArrow, found: "@", hint: "a pattern takes a list apart only with `::`"},
	{expected: anArrow, hint: caseHint + "; a pattern holds only constants, constructors and new names"},
	{expected: "`->`", hint: "a function is `fun x -> e`, and " + caseHint},
	{expected: aParameter, found: "|", hint: "a function with cases starts with `function`"},
	{expected: aPattern, after: "|", hint: caseHint},
	{expected: aPattern, after: "with", hint: caseHint},
	{found: "->", within: "with", message: "this `->` belongs to no case", hint: "is the `|` before its pattern missing?"},
	{found: "->", within: "function", message: "this `->` belongs to no case", hint: "is the `|` before its pattern missing?"},
	{expected: anExpression, found: "_", hint: "`_` can stand only in a pattern; if a new case starts here, it needs a `|` before it"},
	{found: "of", within: "case", message: "OCaml has no `case … of`", hint: "write `match e with | pattern -> …`"},
	{expected: "`with`", hint: "write `match e with | pattern -> …`, or `try e with | pattern -> …`"},

	{found: "then", within: "elif", message: "OCaml has no `elif`", hint: "write `else if`"},
	{found: "then", within: "elsif", message: "OCaml has no `elsif`", hint: "write `else if`"},
	{expected: "`then`", found: "and", hint: "the boolean \"and\" is `&&`"},
	{expected: "`then`", hint: "write `if condition then a else b`"},
	{expected: aDefinition, found: "then", message: "this `then` belongs to no `if`"},
	{expected: aDefinition, found: "else", message: "this `else` belongs to no `if`"},
	{expected: "`=`", found: "in", within: "for", hint: "a loop is `for i = 1 to n do … done`; go through a list with `List.iter`"},
	{expected: "`to`", hint: "a loop is `for i = 1 to n do … done`"},
	{expected: "`do`", hint: "the body of a loop goes between `do` and `done`"},
	{expected: "`done`", found: "end", hint: "a loop ends with `done`"},

	{expected: "`=`", found: "==", hint: "a definition takes a single `=`"},
	{expected: "`=`", found: ":=", hint: "a definition takes `=`; `:=` changes a reference"},
	{expected: "`=`", found: "->", hint: "a definition is `let f x = e`; only `fun x -> e` and cases take an arrow"},
	{expected: "`=`", found: ",", hint: "write parameters one after another, `let f a b = …`, or bracket a tuple"},
	{expected: "`=`", found: "::", hint: "a parameter that is a pattern goes in brackets: `(x :: rest)`"},
	{after: "and", found: "rec", hint: "the `rec` after `let` covers every `and`"},
	{after: "and", found: "let", hint: "`and` takes the place of `let`"},
	{after: "and", found: "type", hint: "`and` takes the place of `type`"},
	{expected: aDefinition, found: "in", message: "this `in` belongs to no `let`", hint: "a top-level definition has no `in`; a local one starts with `let`"},
	{expected: aDefinition, found: ";", message: "a definition does not end with `;`", hint: "remove it, or write `;;`"},
	{expected: aDefinition, found: "and", message: "this `and` continues no definition", hint: "remove any `;;` before it; the boolean \"and\" is `&&`"},
	{expected: aDefinition, found: "val", message: "`val` belongs in a signature", hint: "define a value with `let x = …`"},
	{expected: aDefinition, found: "|", within: "type", hint: "a constructor starts with a capital letter, and its arguments follow `of`: `Leaf | Node of int`"},
	{expected: aDefinition, found: "of", within: "type", hint: "a constructor starts with a capital letter: `Node of int`"},
	{expected: aDefinition, found: "->", within: "of", hint: "a function type after `of` goes in brackets"},
	{expected: aDefinition, found: "|", message: "this `|` belongs to no `match`", hint: "the boolean \"or\" is `||`; a `;;` or an `in` above may have ended the `match`"},
	{expected: aDefinition, found: ":", hint: "an expression with a type goes in brackets, `(e : int)`; the head of a list is joined on with `::`"},
	{expected: aSpecification, found: "let", hint: "a signature gives a value's type: `val f : int -> int`"},
	{expected: aModule, found: "sig", hint: "a module is `struct … end`; a signature is declared with `module type S = sig … end`"},
	{expected: aSignature, found: "struct", hint: "a signature is `sig … end`"},
	{expected: "`end`", found: ";;", hint: "`;;` ends a whole phrase; inside one, write a single `;`"},
	{expected: "`done`", found: ";;", hint: "`;;` ends a whole phrase; inside one, write a single `;`"},

	{expected: aType, found: "[", hint: "the type of a list is written `int list`"},
	{expected: aType, found: "{", hint: "a record type needs a declaration of its own: `type point = {x : int}`"},
	{expected: aType, after: "(", found: ")", hint: "the type of `()` is `unit`"},
	{expected: aTypeAfterArguments, hint: "the type of a pair is written `int * int`"},
	{expected: aLabelledArrow, hint: "give each parameter its own brackets: `(x : int) (y : int)`"},
	{expected: "`}`", found: ",", hint: "fields have `;` between them"},
	{expected: aType, within: "{", hint: recordHint},
	{expected: aRecordBase, hint: recordHint},
	{expected: aField, after: "{", hint: recordHint},
}

// advice returns what is known about an error at the next token, if anything.
func (p *parser) advice(expected string) syntax.Advice {
	if hint := p.nameHint(expected); hint != "" {
		return syntax.Advice{Hint: hint}
	}
	matches := func(want, got string) bool { return want == "" || want == got }
	phrase := p.Tokens[min(p.phrase, p.index):p.index]
	for _, s := range slips {
		if matches(s.expected, expected) && matches(s.after, p.peek(-1).Text) && matches(s.found, p.token.Text) &&
			(s.within == "" || slices.ContainsFunc(phrase, func(t lexer.Token) bool { return t.Text == s.within })) {
			return syntax.Advice{Message: s.message, Hint: s.hint}
		}
	}
	if opener := openers[p.token.Text]; opener != "" && expected == aDefinition {
		return syntax.Advice{Message: fmt.Sprintf("this `%s` closes nothing", p.token.Text), Hint: fmt.Sprintf("remove it, or add the %s that it should match", opener)}
	}
	if expected == aDefinition && p.is("'") {
		return syntax.Advice{Hint: "a string goes between double quotes, and a type's parameter before its name"}
	}
	return syntax.Advice{}
}

var openers = map[string]string{")": "`(`", "]": "`[`", "|]": "`[|`", "}": "`{`", "end": "`begin` or `struct`", "done": "`do`"}

// nameHint explains a word that is reserved, or that starts with the wrong kind of letter.
func (p *parser) nameHint(expected string) string {
	t, previous := p.token, p.peek(-1)
	switch {
	case p.meantAsName(expected):
		return "`" + t.Text + "` is a reserved word, so it cannot be a name"
	case t.Kind == lexer.Lower && (expected == aConstructor || expected == aModuleName || expected == aModule):
		return "the name of a constructor, an exception or a module starts with a capital letter: `" + capitalised(t.Text) + "`"
	case t.Kind == lexer.Upper && slices.Contains([]string{aName, aLabel, aField, aType, aTypeName}, expected):
		return lowerCaseHint(t.Text)
	case previous.Kind == lexer.Upper && expected == aRecordBase:
		return lowerCaseHint(previous.Text)
	case previous.Kind == lexer.Lower && expected == anArrow && p.startsSimplePattern() && (p.peek(-2).Text == "|" || p.peek(-2).Text == "with") && p.arrowOnLine():
		return "if `" + previous.Text + "` is a constructor, it starts with a capital letter; a pattern cannot call a function"
	case expected == "`=`" && p.startsSimplePattern():
		for i := p.index - 1; i > 0 && p.Tokens[i].Text != "="; i-- {
			if before := p.Tokens[i-1].Text; p.Tokens[i].Kind == lexer.Upper && (before == "let" || before == "rec" || before == "and") {
				return lowerCaseHint(p.Tokens[i].Text)
			}
		}
	}
	return ""
}

// arrowOnLine reports whether the rest of the line has a `->`.
func (p *parser) arrowOnLine() bool {
	line, _, _ := strings.Cut(p.source.Text[p.token.Start:], "\n")
	return strings.Contains(line, "->")
}

func capitalised(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

func lowerCaseHint(name string) string {
	return "the name of a value, a field or a type starts in lower case: `" + strings.ToLower(name[:1]) + name[1:] + "`"
}

// meantAsName reports whether the next token is a reserved word where a name would fit.
func (p *parser) meantAsName(expected string) bool {
	if _, isWord := slices.BinarySearch(lexer.Keywords, p.token.Text); !isWord {
		return false
	}
	switch p.token.Text {
	case "class", "constraint", "inherit", "initializer", "method", "new", "object", "private", "virtual":
		return true
	case "let", "rec", "in", "match", "if", "fun":
		return p.peek(1).Text == "=" && expected == aPattern
	}
	switch expected {
	case aName, aLabel, aField, aTypeName, aParameter, aPattern:
		return !p.startsLine()
	case "`=`", "`->`": // after parameters
		return !p.startsLine() && !p.is("function")
	}
	return p.is("val") && expected != aDefinition
}
