package engine

import (
	"strings"
	"testing"

	"backstep/engine/internal/move"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

func TestRules(t *testing.T) {
	dialogue{
		{"until 1:11", ""},
		{"reduce", ""},
		{"rule", "env ⊢ e1 ⇓ n1..."}, // though it is the prelude's map that has called f
		{"view types", ""},
		{"rule", "error: this step applies no typing rule"},
		{"until 1:24", ""},
		{"rule", `Γ ⊢ e1 : T1                     Γ ⊢ map f : ?
Γ ⊢ e2 : T2                     Γ ⊢ [1] : ?
new: X...`},
		{"next", ""},
		{"rule", `Γ ⊢ e1 : T1                     Γ ⊢ map f : X4
Γ ⊢ e2 : T2                     Γ ⊢ [1] : Int list
new: X                          new: X5
--------                        T-App
Γ ⊢ e1 e2 : X | {T1 = T2 -> X}  Γ ⊢ map f [1] : X5 | {X4 = Int list -> X5}`},
	}.check(t, debug(t, "l1", "let f x = 1 + x + 1 in map f [1]"))
}

func TestTheRuleThatAnAnnotatedProgramBreaks(t *testing.T) {
	dialogue{
		{"rule", `Γ ⊢ e1 : Boolean             Γ ⊢ true : Boolean
Γ ⊢ e2 : T1                  Γ ⊢ 1 : Number
Γ ⊢ e3 : T1                  Γ ⊢ false : Boolean
--------                     τ-If
Γ ⊢ if (e1) e2 else e3 : T1  Γ ⊢ if (true) 1 else false : ?`},
	}.check(t, debug(t, "trfae", "if (true) 1 else false"))
}

func TestTheRuleBehindAFailure(t *testing.T) {
	rule, err := debug(t, "hawkfun", "if 1 then 2 else 3").Rule(t.Context())
	if err != nil || rule.Premises[0].State != JudgementRaised || rule.Premises[1].State != JudgementFinished {
		t.Errorf("only the condition should be marked: %+v (%v)", rule, err)
	}
	d := debug(t, "l1", "xor 1 true")
	if rule, err = d.Rule(t.Context()); err != nil || rule.Name != "Clash" || rule.Premises[1].Filled != "Bool and Int differ" {
		t.Errorf("got %+v (%v), want a clash", rule, err)
	}
	d.typing.Set(d.Inference().Origin(d.typing.Step()))
	rule, err = d.Rule(t.Context())
	if want := "Γ ⊢ xor 1 : X1 | {Bool -> Bool -> Bool = Int -> X1}"; err != nil || rule.Conclusion.Filled != want {
		t.Errorf("got %+v (%v), want the conclusion %s", rule, err, want)
	}
}

func TestVTellsAnAnnotatedRecursionApart(t *testing.T) {
	for text, want := range map[string]string{"(rec f x => x) 1": "BS-AppFnRec", "(rec f x : Int => x) 1": "BS-AppFnRec2"} {
		d := debug(t, "v", text)
		if do(t, d, "reduce"); d.Position().Rule != want {
			t.Errorf("%s is called by %s, want %s", text, d.Position().Rule, want)
		}
	}
}

func TestEachTypingStepIsAnInstanceOfItsSchema(t *testing.T) {
	equations := func(judgement string) int {
		at := strings.LastIndex(judgement, " | {")
		if at < 0 || !strings.HasSuffix(judgement, "}") || strings.Contains(judgement[at:], " : ") {
			return 0 // that was an arm with a record pattern
		}
		return strings.Count(judgement[at:], " = ")
	}
	for _, lang := range languages.All {
		for seed := range uint64(15) {
			d := debug(t, lang.ID, syntaxtest.Program(lang, seed))
			do(t, d, "view types")
			for step := range d.Inference().Last() {
				d.typing.Set(step)
				rule, err := d.Rule(t.Context())
				if !move.Concludes(d.Inference().Event(d.typing.Step())) {
					continue
				}
				fits := err == nil && (strings.Contains(rule.Conclusion.Filled, "…") || equations(rule.Conclusion.Schema) == equations(rule.Conclusion.Filled))
				for _, premise := range rule.Premises {
					fits = fits && (!strings.Contains(premise.Schema, "⊢") || premise.State == JudgementFinished)
				}
				if !fits {
					t.Fatalf("%s seed %d, step %d: %v %+v", lang.ID, seed, d.typing.Step(), err, rule)
				}
			}
		}
	}
}
