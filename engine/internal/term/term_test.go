package term

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

var update = flag.Bool("update", false, "rewrite the sequences in testdata")

// withoutStore has the languages that are no more than their terms.
var withoutStore = slices.DeleteFunc(slices.Clone(languages.All), func(lang *syntax.Language) bool { return lang.Library != nil })

// A run is a machine with a reader for its states.
type run struct {
	*machine.Machine
	reader *Reader
	tree   syntax.Expr
}

func start(t testing.TB, lang *syntax.Language, text string) run {
	t.Helper()
	tree, problem := lang.Parse(syntax.NewSource("test", text), syntax.Context{})
	var types *infer.Result
	if problem == nil {
		types, problem = infer.Check(lang, tree)
	}
	if problem != nil {
		t.Fatalf("%s\n%s", problem.Error(), text)
	}
	program := machine.Compile(lang, tree, types.Resolution())
	r := run{machine.New(program, machine.DefaultLimits), New(program, types), tree}
	r.Log.Input = syntaxtest.Input()
	return r
}

// step takes a step, and supplies empty lines when the input has ended.
func (r run) step() machine.Transition {
	if r.Mode == machine.Evaluating && r.Focus.Form == machine.Input && r.Read == len(r.Log.Input) {
		r.Log.Input = append(r.Log.Input, "")
	}
	return r.Observe()
}

func marked(term Term) string {
	return term.Text[:term.Start] + "⟦" + term.Text[term.Start:term.End] + "⟧" + term.Text[term.End:]
}

// sequence returns each term of a run with its redex marked, and then the last.
func (r run) sequence(size int) string {
	var lines strings.Builder
	for r.Mode != machine.Done {
		redex := r.reader.Redex(&r.State, size)
		if step := r.step(); r.reader.Changes(&step) {
			lines.WriteString(marked(redex) + "\n")
		}
	}
	return lines.String() + r.reader.Term(&r.State, size).Text + "\n"
}

// An example is a file of testdata: a program, a rule, and its reduction sequence
// with each redex between ⟦ and ⟧.
type example struct {
	path           string
	lang           *syntax.Language
	text, sequence string
}

const rule = "----\n"

func everyExample(t *testing.T, test func(*testing.T, example)) {
	paths, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			i := slices.IndexFunc(languages.All, func(lang *syntax.Language) bool { return strings.HasSuffix(path, lang.Extension+".txt") })
			if err != nil || i < 0 {
				t.Fatalf("not a program: %v", err)
			}
			text, sequence, _ := strings.Cut(string(data), rule)
			test(t, example{path, languages.All[i], text, sequence})
		})
	}
}

func TestSequences(t *testing.T) {
	const size = 120
	everyExample(t, func(t *testing.T, e example) {
		got := start(t, e.lang, e.text).sequence(size)
		if *update {
			if err := os.WriteFile(e.path, []byte(e.text+rule+got), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if got != e.sequence {
			t.Errorf("got\n%swant\n%s", got, e.sequence)
		}
	})
}

func language(t testing.TB, id string) *syntax.Language {
	lang, ok := languages.ByID(id)
	if !ok {
		t.Fatalf("there is no language %q", id)
	}
	return lang
}

func TestTermMarksWhatTheRedexBecame(t *testing.T) {
	r := start(t, language(t, "l1"), "let add a b = a + b in let pick b = if b then add 1 else add 2 in 2 * pick true 3")
	var got []string
	for r.Mode != machine.Done {
		if step := r.step(); Changes(&step) {
			got = append(got, marked(r.reader.Term(&r.State, 0)))
		}
	}
	want := `⟦let pick b = if b then add 1 else add 2 in 2 * pick true 3⟧
⟦2 * pick true 3⟧
2 * (⟦if true then add 1 else add 2⟧) 3
2 * ⟦add 1⟧ 3
2 * (⟦1 + 3⟧)
2 * ⟦4⟧
⟦8⟧`
	if got := strings.Join(got, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
