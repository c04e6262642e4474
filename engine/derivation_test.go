package engine

import (
	"errors"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/l1"
)

func toDerive(text string) *Program {
	p, _ := Load(l1.Language, syntax.NewSource("test", text))
	return p
}

func TestAHugeDerivationIsRefusedWithAdvice(t *testing.T) {
	p := toDerive("1" + strings.Repeat(" + 1", MaxJudgements))
	for conclusion, derive := range map[string]func(DeriveOptions) (*Derivation, error){
		"⇓ 10001": func(o DeriveOptions) (*Derivation, error) { return DeriveEvaluation(t.Context(), p, o) },
		": Int":   func(o DeriveOptions) (*Derivation, error) { return DeriveTypes(p, o) },
	} {
		var limit *syntax.Diagnostic
		if _, err := derive(DeriveOptions{}); !errors.As(err, &limit) || limit.Kind != syntax.LimitError || !strings.Contains(limit.Hint, "--depth") {
			t.Errorf("the whole tree for %s gave %v", conclusion, err)
		}
		d, err := derive(DeriveOptions{Depth: 2})
		if err != nil {
			t.Fatal(err)
		}
		if root := d.Root; !strings.HasSuffix(root.Conclusion.String(), conclusion) || !root.Premises[0].Folded || root.Premises[1].Folded {
			t.Errorf("two levels conclude %s, from %+v and %+v", root.Conclusion, root.Premises[0], root.Premises[1])
		}
	}
}

func TestADerivationReadsInput(t *testing.T) {
	d, err := DeriveEvaluation(t.Context(), toDerive("parseInt input"), DeriveOptions{Run: Options{ReadLine: func() string { return "12" }}})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := d.Root.Conclusion.String(), "env0 ⊢ parseInt input ⇓ 12"; got != want {
		t.Errorf("the conclusion is %s, want %s", got, want)
	}
}

func TestAnIllTypedProgramHasNoTypingDerivation(t *testing.T) {
	var problem *syntax.Diagnostic
	if _, err := DeriveTypes(toDerive("1 + true"), DeriveOptions{}); !errors.As(err, &problem) || problem.Kind != syntax.TypeError {
		t.Errorf("got %v, want a type error", err)
	}
}

func TestTheRuleIsKnownAtAnyStep(t *testing.T) {
	for text, want := range map[string]string{
		"let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in 1 + fib 27": "196419 = 1 + 196418",
		"let rec sum n = if n = 0 then 0 else 1 + sum (n - 1) in 2 * sum 200000":       "400000 = 2 * 200000",
	} {
		d := debug(t, "l1", text)
		do(t, d, "end", "back")
		rule, err := d.Rule(t.Context())
		if err != nil || d.Position().Step < 3_000_000 || rule.Premises[len(rule.Premises)-1].Filled != want {
			t.Errorf("at step %d of %s the rule is %v, %v", d.Position().Step, text, rule, err)
		}
	}
}
