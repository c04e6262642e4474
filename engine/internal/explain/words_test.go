package explain_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"backstep/engine/internal/derive"
	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/term"
	"backstep/infer"
	"backstep/syntax"
	"backstep/syntax/ocaml"
	"backstep/syntax/syntaxtest"
)

var (
	update = flag.Bool("update", false, "rewrite the sentences in testdata")
	seeds  = flag.Uint64("seeds", 12, "how many programs to generate")
)

func start(t *testing.T, text string) (*machine.Machine, *explain.Explainer) {
	t.Helper()
	x := &explain.Explainer{Language: ocaml.Language, Source: syntax.NewSource("test.ml", text)}
	tree, problem := x.Language.Parse(x.Source, syntax.Context{})
	if problem == nil {
		x.Types, problem = infer.Check(x.Language, tree)
	}
	if problem != nil {
		t.Fatal(problem.Render())
	}
	m := machine.New(machine.Compile(x.Language, tree, x.Types.Resolution()), machine.DefaultLimits)
	m.Log.Give("12\n")
	m.Log.Closed = true
	return m, x
}

// Each file of testdata is a program, a rule, and then for each step in the user's code its
// rule, its sentence and the frame that it has pushed.
func TestSentences(t *testing.T) {
	const rule = "----\n"
	paths, err := filepath.Glob("testdata/*.ml.txt")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		text, want, _ := strings.Cut(string(data), rule)
		if got := transcript(start(t, text)); *update {
			if err := os.WriteFile(path, []byte(text+rule+got), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if got != want {
			t.Errorf("%s differs; after a deliberate change, run with -update:\n%s", path, got)
		}
	}
}

func transcript(m *machine.Machine, x *explain.Explainer) string {
	var b strings.Builder
	for m.Mode != machine.Done {
		step := m.Observe()
		if step.Subject().InPrelude && m.Focus.InPrelude && step.Action != machine.Began {
			continue
		}
		fmt.Fprintf(&b, "%-14s %s", x.Rule(&step, &m.State), x.Sentence(&step, &m.State))
		//exhaustive:ignore
		switch step.Action {
		case machine.Began:
			_, handler := m.Handler()
			if b.WriteString(" " + x.Fate(&m.State, handler)); handler == nil {
				b.WriteString("\n  " + x.Uncaught(&step, &m.State).Message)
				for _, call := range x.Calls(&m.State, nil) {
					b.WriteString("\n  in " + call.Text)
				}
			}
		case machine.Descended, machine.Advanced, machine.Iterated, machine.Rejected, machine.Caught:
			fmt.Fprintf(&b, "  ⟦%s⟧", x.Frame(&m.Store, m.Stack.Top(), 50))
		}
		b.WriteString("\n")
	}
	return b.String()
}

func TestEveryViewHasWordsForEveryStep(t *testing.T) {
	const mostSteps = 600
	texts := map[string]string{}
	for seed := range *seeds {
		texts[fmt.Sprint("seed ", seed)] = syntaxtest.Program(ocaml.Language, seed)
	}
	paths, _ := filepath.Glob("testdata/*.ml.txt")
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		texts[path], _, _ = strings.Cut(string(data), "----\n")
	}
	for name, text := range texts {
		t.Run(name, func(t *testing.T) {
			m, x := start(t, text)
			follower, reader := derive.Join(m.Fork(&m.State), x.Types, len(text)%2 == 0, 0), term.New(m.Program, x.Types)
			for m.Steps < mostSteps && follower.Advance() {
				step := m.Observe()
				for _, words := range append(explained(x, &step, &m.State), shown(follower, reader, &m.State)...) {
					if words == "" || strings.Contains(strings.TrimPrefix(words, "env"+syntax.Unnamed), syntax.Unnamed) || strings.Contains(words, "``") ||
						strings.Contains(words, "%!") || strings.Contains(words, "<reclaimed>") || strings.Contains(words, "\n") {
						t.Fatalf("step %d has the words %q, after %q, in\n%s", m.Steps, words, x.Sentence(&step, &m.State), text)
					}
				}
			}
		})
	}
}

func explained(x *explain.Explainer, step *machine.Transition, s *machine.State) []string {
	words := []string{x.Sentence(step, s), x.Rule(step, s)}
	for i, f := range s.Stack.From(0) {
		if text := x.Frame(&s.Store, f, 40); i < 2 {
			_, hole, _ := strings.Cut(text+" ", explain.Hole)
			words = append(words, text, hole, x.DiscardRule(f))
		}
		if step.Action == machine.Began && f.Catches() {
			_, why := x.Verdict(s, f)
			words = append(words, why)
		} else if step.Action != machine.Began && i > 0 {
			break
		}
	}
	if step.Action == machine.Began {
		_, handler := s.Handler()
		words = append(words, x.Fate(s, handler), x.Uncaught(step, s).Message, x.Exception(s, 40))
	}
	if step.Action == machine.Began || step.Action == machine.Called {
		for _, call := range x.Calls(s, nil) {
			words = append(words, fmt.Sprint(call.Text, call.Omitted))
		}
	}
	return words
}

func shown(follower *derive.Follower, reader *term.Reader, s *machine.State) []string {
	rule := follower.Rule()
	words := []string{rule.Name, reader.Term(s, 60).Text}
	for _, line := range append(rule.Premises, rule.Conclusion) {
		words = append(words, line.Schema, line.Filled)
	}
	for _, row := range follower.Rows(2) {
		words = append(words, row.Text)
	}
	return words
}
