package languages_test

import (
	"math/big"
	"testing"

	"backstep/syntax"
)

// substitute puts a tree in place of each x that is an operand, a function or
// an argument, as the debugger does when it shows a term.
func substitute(e, x syntax.Expr) syntax.Expr {
	replace := func(e *syntax.Expr) {
		if name, ok := (*e).(*syntax.Var); ok && name.Name == "x" {
			*e = x
		}
	}
	for _, node := range preorder(e) {
		var args []syntax.Expr
		switch node := node.(type) {
		case *syntax.Prim:
			args = node.Args
		case *syntax.Apply:
			replace(&node.Fn)
			args = node.Args
		}
		for i := range args {
			replace(&args[i])
		}
	}
	return e
}

func TestPrintNegativeNumbers(t *testing.T) {
	for _, c := range []struct{ id, program, want string }{
		{"l1", "f x", "f (-3)"},
		{"l1", "x * x - x", "(-3) * -3 - -3"},
		{"l1", "-x + 1", "- -3 + 1"},
		{"v", "(1 + x) . x", "(1 + -3) . -3"},
		{"hawkfun", "x + x * f x", "0 - 3 + (0 - 3) * f (0 - 3)"},
		{"hawkfun", "x :: print x", "0 - 3 :: print (0 - 3)"},
		{"trfae", "f(x) - x * -x", "f(-3) - -3 * - -3"},
	} {
		language := language(t, c.id)
		e := substitute(mustParse(t, language, c.program), &syntax.Int{Value: big.NewInt(-3)})
		if got := language.Print(e).Text; got != c.want {
			t.Errorf("%s: got %s, want %s", c.id, got, c.want)
		}
	}
}

func TestPrintFunctionsAwayFromTheirDeclarations(t *testing.T) {
	for _, c := range []struct{ id, declaration, want string }{
		{"l1", "let f a b = a in f", "(fn a b => a) 1"},
		{"l1", "let rec f a : Int = f a in f", "(rec f a : Int => f a) 1"},
		{"l1", `let rec f = \a -> f a in f`, "(rec f a => f a) 1"},
		{"v", "let rec infixr 3 (<+>) a b = a <+> b; 0", "(let rec infixr 3 (<+>) a b = a <+> b; (<+>)) 1"},
		{"hawkfun", "local fun f (a : int) = a in f end", "fn (a : int) => a end 1"},
		{"hawkfun", "local fun rec f (a : int) : int = f a in 0 end", "local fun rec f (a : int) : int = f a in f end 1"},
		{"trfae", "def f(a: Number): Number = f(a); 0", "(def f(a: Number): Number = f(a); f)(1)"},
	} {
		language := language(t, c.id)
		function := mustParse(t, language, c.declaration).(*syntax.Let).Value
		got := language.Print(substitute(mustParse(t, language, "x(1)"), function)).Text
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.id, got, c.want)
		}
		mustParse(t, language, got)
	}
}

func TestPrintAnAliasAwayFromItsDeclaration(t *testing.T) {
	v := language(t, "v")
	inner := mustParse(t, v, "type alias T = Int -> Int; type alias U = [T]; fn f : T -> U -> String => f").(*syntax.Alias).Body
	want := "type alias U = [Int -> Int]; fn f : (Int -> Int) -> U -> String => f"
	if got := v.Print(inner).Text; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPrintMarksTheFirstOfASharedNode(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language *syntax.Language) {
		hole, absent := &syntax.Verbatim{Text: "□"}, &syntax.Verbatim{Text: "…"}
		got := language.Print(substitute(mustParse(t, language, "1 + x * x"), hole), absent, hole)
		if got.Text != "1 + □ * □" || got.Marks[0] != [2]int{} || got.Marks[1] != [2]int{4, 4 + len("□")} {
			t.Errorf("got %v", got)
		}
	})
}
