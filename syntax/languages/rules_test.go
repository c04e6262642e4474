package languages_test

import (
	"strings"
	"testing"

	"backstep/syntax"
)

func evalCase(e syntax.Expr, outcome syntax.Outcome, left, right syntax.Shape) syntax.Case {
	c := syntax.Case{Expr: e, Outcome: outcome, Left: left, Right: right}
	if prim, ok := e.(*syntax.Prim); ok {
		c.Op = prim.Op
	}
	return c
}

// named reports whether a rule's name is more than the prefix that all share.
func named(rule string) bool {
	return strings.TrimSpace(rule) == rule && !strings.Contains("BS- T- E- τ- Rule", rule)
}

func TestEveryCaseHasARule(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language *syntax.Language) {
		var cases []syntax.Case
		for op := range language.Spelling.Ops {
			cases = append(cases, syntax.Case{Expr: &syntax.Prim{Op: op}, Op: op}, syntax.Case{Expr: &syntax.Apply{}, Op: op})
		}
		for _, program := range corpus(t, language) {
			if e, problem := parse(language, program); problem == nil {
				for _, node := range preorder(e) {
					cases = append(cases, evalCase(node, syntax.Undecided, syntax.ConsShape, syntax.NilShape))
				}
			}
		}
		for _, c := range cases {
			if rule := language.Rules.Type(c.Expr); !named(rule) {
				t.Errorf("%s has the typing rule %q", dumpHead(c.Expr), rule)
			}
			for c.Outcome = range syntax.Caught + 1 {
				if rule := language.Rules.Eval(c); !named(rule) {
					t.Errorf("%s with outcome %d has the rule %q", dumpHead(c.Expr), c.Outcome, rule)
				}
			}
		}
	})
}

func TestEvaluationRules(t *testing.T) {
	const other, number, char, empty, cons = syntax.OtherShape, syntax.IntShape, syntax.CharShape, syntax.NilShape, syntax.ConsShape
	for _, c := range []struct {
		id, program string
		outcome     syntax.Outcome
		left, right syntax.Shape
		want        string
	}{
		{"l1", "a = b", syntax.Undecided, other, other, "BS-="},
		{"l1", "a = b", syntax.WasTrue, number, number, "BS-=NumTrue"},
		{"l1", "a = b", syntax.WasFalse, cons, empty, "BS-=NilFalse1"},
		{"l1", "a = b", syntax.WasFalse, cons, cons, "BS-=ListFalse"},
		{"l1", "a != b", syntax.WasFalse, number, number, "BS-≠False"},
		{"l1", "a > b", syntax.WasFalse, char, char, "BS-IneqCharFalse"},
		{"l1", "a < b", syntax.WasFalse, empty, empty, "BS-<Nil"},
		{"l1", "a >= b", syntax.WasTrue, cons, empty, "BS-≥ListNil"},
		{"l1", "a / b", syntax.Failed, number, number, "BS-÷Zero"},
		{"l1", "a + b", syntax.PropagatedLater, number, other, "BS-+Raise"},
		{"l1", "a || b", syntax.ShortCircuited, other, other, "BS-∨Short"},
		{"l1", "a :: b", syntax.Evaluated, number, cons, "BS-List2"},
		{"l1", "hd a", syntax.Failed, empty, other, "BS-HeadEmpty"},
		{"l1", "isempty a", syntax.WasTrue, empty, other, "BS-EmptyTrue"},
		{"l1", "output a", syntax.Evaluated, empty, other, "BS-OutputEmpty"},
		{"l1", "f a", syntax.CalledRecursive, other, other, "BS-AppRec"},
		{"l1", "let a = b in a", syntax.Evaluated, other, other, "BS-Let2"},
		{"l1", "let a = b in a", syntax.Propagated, other, other, "BS-LetRaise"},
		{"l1", "try a with b", syntax.Caught, other, other, "BS-TryRaise"},
		{"l1", "raise", syntax.Failed, other, other, "BS-Raise"},
		{"v", "1", syntax.Evaluated, other, other, "BS-Con0"},
		{"v", "a = b", syntax.WasFalse, number, number, "BS-=ConFalse2"},
		{"v", "a = b", syntax.WasFalse, cons, cons, "BS-=ConFalse"},
		{"v", "a && b", syntax.ShortCircuited, other, other, "BS-∧False"},
		{"v", "a || b", syntax.Evaluated, other, other, "BS-∨False"},
		{"v", "a + b", syntax.PropagatedLater, other, other, "BS-AppRaise2"},
		{"v", "let [] = a; b", syntax.Failed, other, other, "BS-Let2"},
		{"v", "{a: b}", syntax.Propagated, other, other, "BS-RecordRaise"},
		{"hawkfun", "tl a", syntax.Failed, empty, other, "E-TlEmpty"},
		{"trfae", "if (a) b else c", syntax.WasTrue, other, other, "If_T"},
		{"trfae", "a < b", syntax.WasTrue, number, number, "Lt"},
		{"trfae", "def f(a: Number): Number = a; f", syntax.Evaluated, other, other, "Rec"},
		{"lrec", "f a", syntax.CalledRecursive, other, other, "E-AppRec"},
	} {
		language := language(t, c.id)
		if got := language.Rules.Eval(evalCase(mustParse(t, language, c.program), c.outcome, c.left, c.right)); got != c.want {
			t.Errorf("%s: %s: got %s, want %s", c.id, c.program, got, c.want)
		}
	}
}

func TestTypingRules(t *testing.T) {
	for _, c := range []struct{ id, program, want string }{
		{"l1", "let a = 1 in a", "T-Let2"},
		{"l1", "let a : Int = 1 in a", "T-Let"},
		{"l1", "fn a : Int => a", "T-Fn"},
		{"l1", "rec f a => a", "T-Rec2"},
		{"l1", "rec f : Int -> Int a : Int => a", "T-Rec"},
		{"l1", "a <= b", "T-≤"},
		{"v", "rec f : Int a => a", "T-Rec"},
		{"v", "a :: b", "T-List"},
		{"hawkfun", "local fun f (a : int) = a in f end", "Rule 8"},
		{"trfae", "a + b", "τ-Add"},
		{"lrec", `\a:int. a`, "T-Lam"},
	} {
		language := language(t, c.id)
		if got := language.Rules.Type(mustParse(t, language, c.program)); got != c.want {
			t.Errorf("%s: %s: got %s, want %s", c.id, c.program, got, c.want)
		}
	}
}

func TestDesugaringsAreInTheLanguage(t *testing.T) {
	trfae, derived := language(t, "trfae"), 0
	for op := range trfae.Spelling.Ops {
		if text := trfae.Rules.Derived(op); text != "" {
			mustParse(t, trfae, text)
			derived++
		}
	}
	if derived != 9 {
		t.Errorf("%d operators are derived, want 9", derived)
	}
}
