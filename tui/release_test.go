package tui

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"backstep/engine"
	"backstep/examples"
	"backstep/syntax"
	"backstep/tui/internal/lesson"
)

// Handouts and lessons quote step numbers and rule names, so these may never change
// for a program that was released. That is why -update does not rewrite the file.
// An example that is not in it is not held to anything.
func TestReleasedExamplesKeepTheirSteps(t *testing.T) {
	pinned, err := os.ReadFile("testdata/release-59afbd9.txt")
	if err != nil {
		t.Fatal(err)
	}
	for record := range strings.SplitSeq(strings.TrimSpace(strings.ReplaceAll(string(pinned), "\r", "")), "\n\n") {
		file, want, _ := strings.Cut(record, "\n")
		t.Run(file, func(t *testing.T) {
			example, found := examples.Find(file)
			if !found {
				t.Fatal("it is no longer built in")
			}
			// A lesson that has been rewritten since is held to this in its released words.
			if text, err := os.ReadFile("testdata/released/" + file); err == nil {
				example.Text = syntax.DecodeText(text)
			}
			if got := releaseRecord(t, example); got != want {
				t.Errorf("it now gives\n%s\nbut was released with\n%s", got, want)
			}
		})
	}
}

func releaseRecord(t *testing.T, example examples.Example) string {
	options := engine.Options{ReadLine: func() string { return "Ada" }}
	if example.Language != nil {
		p, _ := engine.Load(example.Language, example.Source())
		return programRecord(t, p, options)
	}
	l, problem := lesson.Parse(example.Source())
	if problem != nil {
		t.Fatal(problem.Render())
	}
	var stops []string
	for i := range l.Stops {
		d, problem := l.Replay(options, i, func(d *engine.Debugger, line string, _ bool) (err error) {
			name, _ := engine.SplitCommand(line)
			if _, known := engine.Lookup(name); known { // the rest only arrange the screen
				_, err = d.Execute(t.Context(), line)
			}
			return err
		})
		if problem != nil {
			t.Fatal(problem.Render())
		}
		stops = append(stops, fmt.Sprint(d.View(), " ", d.Position().Step))
	}
	return programRecord(t, l.Program, options) + "\nstops: " + strings.Join(stops, ", ")
}

func programRecord(t *testing.T, p *engine.Program, options engine.Options) string {
	inference := engine.NewDebugger(p, options).Inference()
	var typing, evaluation []string
	for step := range inference.Last() + 1 {
		typing = append(typing, inference.At(step).Rule)
	}
	if p.Types == nil {
		return fmt.Sprintf("type error at %v\ninference: %s", inference.Error().Span.Position(), rulesRecord(typing))
	}
	var output string
	outcome, err := engine.Trace(t.Context(), p, options, func(s engine.Step) error {
		evaluation, output = append(evaluation, s.Rule), output+s.Wrote
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if outcome.Problem != nil {
		outcome.Value = fmt.Sprint("raises at ", outcome.Problem.Span.Position())
	}
	return fmt.Sprintf("result: %s : %s\noutput: %q\ninference: %s\nevaluation: %s",
		outcome.Value, p.Type(), output, rulesRecord(typing), rulesRecord(evaluation))
}

// rulesRecord says how often each rule is used, and by a hash, in what order.
func rulesRecord(byStep []string) string {
	uses := map[string]int{}
	for _, rule := range byStep {
		uses[rule]++
	}
	order := sha256.Sum256([]byte(strings.Join(byStep, "\n")))
	text := fmt.Sprintf("%d steps, order %x", len(byStep)-1, order[:4])
	for _, rule := range slices.Sorted(maps.Keys(uses)) {
		text += fmt.Sprintf("; %s %d", rule, uses[rule])
	}
	return text
}
