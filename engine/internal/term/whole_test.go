package term

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"backstep/engine/internal/machine"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

var seeds = flag.Uint64("seeds", 15, "how many programs to generate in each language")

// everyProgramOf tests the programs of testdata at every step, and generated ones
// at about so many steps, spread over the run.
func everyProgramOf(t *testing.T, langs []*syntax.Language, samples int, test func(t *testing.T, r, ended run)) {
	check := func(t *testing.T, lang *syntax.Language, text string, samples int) {
		r := start(t, lang, text)
		if lang.Library == nil && strings.Contains(text, "alias") { // a term keeps their names, but not their declarations
			r = start(t, lang, lang.Print(withoutAliases(r.Program.Root.Expr)).Text)
		}
		ended := run{r.Fork(&r.State), r.reader, r.tree}
		ended.finish()
		stride := ended.Steps/samples + 1
		for {
			if r.Steps%stride == 0 || r.Raise.Cause != machine.NoCause || r.Mode == machine.Done {
				test(t, run{r.Fork(&r.State), r.reader, r.tree}, ended)
			}
			if t.Failed() {
				t.Fatalf("at step %d of\n%s", r.Steps, text)
			}
			if r.step().Action == machine.Blocked {
				return
			}
		}
	}
	everyExample(t, func(t *testing.T, e example) {
		if slices.Contains(langs, e.lang) {
			check(t, e.lang, e.text, unlimited)
		}
	})
	for _, lang := range langs {
		for seed := range *seeds {
			t.Run(fmt.Sprint(lang.ID, "/", seed), func(t *testing.T) { check(t, lang, syntaxtest.Program(lang, seed), samples) })
		}
	}
}

func (r run) finish() {
	for r.step().Action != machine.Blocked {
	}
}

// outcome returns how a finished run ended, and its output after so many bytes.
func (r run) outcome(written int) string {
	result := "raise"
	if r.Raise.Cause == machine.NoCause {
		result, _ = r.Store.Format(r.Program.Language, r.Value, nil, machine.MaxPrinted)
	} else if r.Raise.Carries() {
		result += " " + r.Store.Describe(r.Program.Language, r.Raise.Exception, nil, machine.MaxPrinted)
	}
	return string(r.Log.Output[written:]) + result
}

func TestWholeDoesTheRestOfTheRun(t *testing.T) {
	everyProgramOf(t, withoutStore, 20, func(t *testing.T, r, ended run) {
		whole := r.whole()
		rest := start(t, r.Program.Language, whole)
		rest.Log.Input = slices.Clone(r.Log.Input[r.Read:])
		rest.finish()
		if got, want := rest.outcome(0), ended.outcome(r.Written); got != want {
			t.Errorf("got %q, want %q, from\n%s", got, want, whole)
		}
	})
}

// Each function has a long environment, which branches off that of the next.
func TestNamesAreFoundInLongEnvironments(t *testing.T) {
	text := repeat(100, "let x%[1]d = %[1]d in ", "") +
		"let make a = " + repeat(80, "let y%[1]d = a + %[1]d in ", "") + "fn b => a + b + x1 + y2 in " +
		"let f = make 100 in let g = make 200 in [f x3, g x99, f x0]"
	r := start(t, language(t, "l1"), text)
	for r.Mode != machine.Done {
		if step := r.step(); step.Action == machine.Called {
			rest := start(t, r.Program.Language, r.whole())
			rest.finish()
			if got, want := rest.outcome(0), "[206, 502, 203]"; got != want {
				t.Fatalf("from step %d, got %s, want %s", r.Steps, got, want)
			}
		}
	}
}

func TestChangesSaysWhetherTheTextChanges(t *testing.T) {
	everyProgramOf(t, languages.All, 80, func(t *testing.T, r, _ run) {
		before := r.reader.Redex(&r.State, 0)
		step := r.step()
		after := r.reader.Term(&r.State, 0)
		changes := r.reader.Changes(&step)
		if changes == (before.Text != after.Text) {
			return
		}
		if changes || plain(before.Text) != plain(after.Text) {
			t.Errorf("Changes is %v for action %d from\n%s\nto\n%s", changes, step.Action, marked(before), marked(after))
		}
	})
}

// plain hides the differences of notation that a step can make without being a
// rewrite: an empty string is known to be one only where the types say so, and one
// language keeps the negation of a number apart from a negative number.
var plain = strings.NewReplacer(`""`, "[]", "nil", "[]", "- ", "-").Replace

func TestElidedTermsFit(t *testing.T) {
	everyProgramOf(t, languages.All, 5, func(t *testing.T, r, _ run) {
		whole := r.reader.Term(&r.State, 0)
		least := utf8.RuneCountInString(r.reader.Term(&r.State, 1).Text)
		size := []int{30, 60, 150, 400}[r.Steps%4]
		term, redex := r.reader.Term(&r.State, size), r.reader.Redex(&r.State, size)
		switch length := utf8.RuneCountInString(term.Text); {
		case length > max(size, least):
			t.Errorf("%d characters are more than %d: %s", length, size, term.Text)
		case utf8.RuneCountInString(whole.Text) <= size && term.Text != syntax.Printable(whole.Text):
			t.Errorf("%s\nfits in %d characters, but is elided to\n%s", whole.Text, size, term.Text)
		case term.Text != redex.Text:
			t.Errorf("the texts differ:\n%s\n%s", term.Text, redex.Text)
		case term.Start >= term.End || term.Text[term.Start:term.End] == ellipsis:
			t.Errorf("the mark is on nothing: %s", marked(term))
		case redex.Start > term.Start || redex.End < term.End:
			t.Errorf("the redex of\n%s\ndoes not hold the control of\n%s", marked(redex), marked(term))
		}
	})
}
