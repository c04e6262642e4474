package screen

import (
	"fmt"
	"strings"
	"testing"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
	"backstep/tui/internal/document"
)

const compose = "let compose f g x = f (g x) in compose"

func equations(lang string, lines ...string) *document.Document {
	chosen, _ := languages.ByID(lang)
	doc := document.Open(syntax.NewSource(document.TypedEquations, strings.Join(lines, "\n")), chosen)
	return &doc
}

func TestTheViewSaysWhatIsBeingSolvedFor(t *testing.T) {
	d := drive(t, typed("a.l1", compose), 80, 24).press("tab", ":goto 3").shows("find compose : X1 -> X2 -> X3 -> ?")
	d.press(":goto 12").shows("find compose : X1 -> X2 -> X3 -> X5", "g x     : X4", "Rules of unification")
	d.press("s").shows("X1 -> (X3 -> X4) -> X3 -> X5", "~ g       : X3 -> X4", "(was X2)", "X2, the type of g,")
	d.press("s", "s").shows("collected  X1 -> X2 -> X3 -> X5", "apply      X1 ↦ X4 -> X5", "generalise X4, X5, X3")
	d.press("end").shows("X6 to a, X7 to b, X8 to c")
	d.press(":why X4").shows("step 9 of", "as the type of g x. No step binds it")
}

func TestTheBoundVariableIsLitInEveryPane(t *testing.T) {
	d := drive(t, typed("a.l1", compose), 140, 40).press("tab", ":goto 13")
	lit, _ := d.theme.Escapes(litVariable)
	if all, shown := strings.Count(d.text(), "X2"), strings.Count(d.View(), lit+"X2"); all < 8 || shown != all {
		t.Errorf("X2 is lit in %d places of %d:\n%s", shown, all, d.text())
	}
}

func TestAnOccursFailureHasOneNameForItsVariable(t *testing.T) {
	drive(t, example(t, "occurs"), 80, 24).shows("occurs check fails on X1 = X1 list", "‹1›", "x : X1").
		press("6").shows("X occurs inside T", "X1 occurs inside X1 list")
}

func TestTheValueRestrictionIsNamed(t *testing.T) {
	drive(t, typed("a.ml", "let cache = ref []\nlet id x = x"), 140, 40).press("tab", `:until "let id"`, "left").shows("keep", "value restriction").
		press("end").shows("id : 'a -> 'a")
}

func TestRowsOfBothDerivationsUnfoldAndAreGoneTo(t *testing.T) {
	d := drive(t, typed("a.l1", "(1 + 2 * 3) - 4"), 80, 24).press(`:until "4"`, "5").shows("1 + 2 * 3 ⇓ 7", "not 2 * 3 ⇓ 6")
	d.press("up", "enter").shows("2 * 3 ⇓ 6", "not 3 ⇓ 3").press("down", "down", "enter").shows("3 ⇓ 3").press("w").shows("2 * 3 gives 6")
	d.press("esc", "tab", `:until "4"`, "7").shows("1 + 2 * 3 : Int", "not ⊢ 2 * 3")
	d.press("up", "enter").shows("⊢ 2 * 3 : Int").press("down", "down", "w").shows("2 * 3 has type Int")
}

func TestPredictingAsksBeforeTheStep(t *testing.T) {
	d := drive(t, typed("a.l1", compose), 140, 40).press("tab", ":goto 8", "G", "s")
	d.shows("We have g : X2 and x : X3. Which equation does T-App add for g x?", "not X3 -> X4").press("X3->X4 = X2", "enter").shows("Right")
	d.press(":goto 13").shows("Which rule applies to X2 = X3 -> X4", "g       : X2", "Rules of unification", "not X2 ↦", "not Bind")
	d.press("clash", "enter").shows("Not clash: it is bind", "What does X2 = X3 -> X4 bind", "not X2 ↦")
	d.press("X2 := X3 -> X4", "enter").shows("Right", "+ X2 ↦ X3 -> X4")
	d.press(":goto 15").shows("Which of its variables", "not ∀").press("X3 X4, X5", "enter").shows("Right", "∀X4 X5 X3")

	d = drive(t, equations("l1", "a = a list"), 80, 24).press("G", "s").shows("Which rule", "not No unifier", "not ≠", "not ✗")
	d.press("occurs", "enter").shows("Right", "No unifier")
}

func TestPredictingDoesNotAskTwice(t *testing.T) {
	d := drive(t, typed("a.l1", "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 2"), 80, 24).press(`:until "0"#2`, "G")
	d.press("r").shows("What does 1 + 0 give?").press("enter", "r").shows("What does 2 + 1 give?")
	d.press("enter", "r").shows("ends with the value 3", "not Predict")
}

func TestALessonAsksItsOwnQuestion(t *testing.T) {
	const lesson = "backstep lesson 2\n--- equations\na -> Int = Bool -> b\n--- stop\n: step\nLook.\n? What will `a` be?\n= Bool\n= a boolean\nIt is the parameter.\n--- stop\n: end\nDone."
	d := drive(t, typed("a.lesson", lesson), 80, 24).shows("What will a be?", "Look.", "not It is the parameter")
	d.press("A Boolean", "enter").shows("Right: Bool", "It is the parameter").press(" ").shows("Most general unifier", "a ↦ Bool")
	d.press("[", "Int", "enter").shows("Not Int: it is Bool").press(" ", "[", "pgdown").shows("The answer: Bool")

	// In format 1 those lines are a part of the caption.
	drive(t, typed("a.lesson", "backstep lesson 1\n--- program\n1\n--- stop\n? Why\n= so"), 80, 24).shows("? Why = so", "not Predict")
}

func TestEquationsHaveNoEvaluation(t *testing.T) {
	d := drive(t, equations("ocaml", "'a -> int = bool -> 'b"), 80, 24).shows("[Unification]", "step 0 of")
	d.press("s", "s").shows("bool -> int = bool -> 'b", "'a ↦ bool").press("tab").shows("nothing to run")
	d.press("7").shows("no derivation").press(":why 'b").shows("step 3 of")
}

// Whatever the construct, each step has a rule or says that it has none, and can be asked about.
func TestEveryTypingStepCanBeShown(t *testing.T) {
	for _, lang := range languages.All {
		for seed := range uint64(2) {
			d := drive(t, typed("a"+lang.Extension, syntaxtest.Program(lang, seed)), 120, 32).press("tab", "G")
			for step := 1; step <= d.sight.Length; step += 1 + d.sight.Length/40 {
				d.execute(fmt.Sprint("goto ", step))
				d.settle()
				for d.quiz.Open() {
					if q := d.quiz.Questions[0]; !strings.Contains(q.Answer, "…") && !q.Accepts(t.Context(), q.Answer) {
						t.Fatalf("%s seed %d step %d: %s does not accept %s", lang.ID, seed, step, q.Text, q.Answer)
					}
					d.press("?", "enter")
				}
				if d.sight.View != engine.Types || !strings.Contains(d.text(), "Types so far") {
					t.Fatalf("%s seed %d step %d:\n%s", lang.ID, seed, step, d.text())
				}
			}
		}
	}
}
