package engine

import (
	"fmt"
	"strings"
	"testing"

	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

// checkReductions holds the terms on the screen, at each line of the trace, to that
// trace: each is the term that its rule made, not one that came of it later.
func checkReductions(t *testing.T, language, text string) (trace []Reduction) {
	t.Helper()
	const whole, shown = 0, 4
	p, options := load(t, language, text), Options{MaxSteps: 300, ReadLine: func() string { return "" }}
	if _, err := TraceTerms(t.Context(), p, options, whole, func(r Reduction) error { trace = append(trace, r); return nil }); err != nil {
		t.Fatal(err)
	}
	// The negation `- 2` becomes the number `-2` without a line of its own.
	tight := func(r Reduction) string { return strings.ReplaceAll(r.Term.Text, "- ", "-") }
	d := NewDebugger(p, options)
	for i, line := range trace {
		do(t, d, fmt.Sprint("goto ", line.Step))
		lines := d.Reductions(t.Context(), shown, whole)
		if len(lines) != min(shown, i+1) {
			t.Fatalf("%s\nhas %d lines at step %d", text, len(lines), line.Step)
		}
		for j, got := range lines {
			if want := trace[i+1-len(lines)+j]; got.Step != want.Step || got.Rule != want.Rule || tight(got) != tight(want) {
				t.Fatalf("%s\nat step %d shows\n%v, but the trace has\n%v", text, line.Step, got, want)
			}
		}
	}
	return trace
}

func TestTheLatestReductionsAreTheEndOfTheTrace(t *testing.T) {
	for _, lang := range languages.All {
		for seed := range uint64(6) {
			checkReductions(t, lang.ID, syntaxtest.Program(lang, seed))
		}
	}
}

func TestEachReductionAroundThePreludeIsNew(t *testing.T) {
	const text = `let xs = filter (\n -> n > 5) [1, 2]; fold (\a n -> a + n) 0 [3, 4] / length (7 :: xs)`
	trace := checkReductions(t, "v", text)
	rules := map[string]string{}
	for i, line := range trace {
		if rules[line.Term.Text] = line.Rule; i > 0 && line.Term.Text == trace[i-1].Term.Text {
			t.Errorf("step %d repeats %s", line.Step, line.Term.Text)
		}
	}
	if rules["7 / 1"] != "prelude" || rules["7"] != "BS-÷" {
		t.Errorf("the terms and their rules are %v", rules)
	}

	d := debug(t, "v", "1 + length [1, 2, 3]")
	do(t, d, "until length", "step 12")
	if lines := d.Reductions(t.Context(), 4, 0); len(lines) != 2 || lines[0].Term.Text != "1 + length [1, 2, 3]" || lines[1].Rule != "prelude" {
		t.Errorf("part of the way through a call, the lines are %v", lines)
	}
}
