package export_test

import (
	"errors"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/tui/internal/export"
)

var update = flag.Bool("update", false, "rewrite the golden files")

type sample struct {
	name, lang, text string
	types            bool
	depth            int
}

var golden = []sample{
	{name: "raise", lang: "l1", text: "try 1 + 2 / 0 with 7"},
	{name: "closure", lang: "l1", text: "let add x = fn y => x + y in add 1 (length [2])"},
	{name: "polymorphism", lang: "l1", text: "let same x = x in same 1 = 1 && same true", types: true},
	{name: "special", lang: "l1", text: "let a_b' = \"_#%\\\\{}~^&$ <>|`--é中🙂\x1b\" in a_b'"},
	{name: "items", lang: "v", text: "(1, 2, 3, 4, 5, 6)"},
	{name: "accessor", lang: "v", text: "let r = {a: 1}; get #a r", types: true},
	{name: "folded", lang: "hawkfun", text: "local var x = 1 + 2 in print (x * x) end", depth: 2},
	{name: "def", lang: "trfae", text: "def f(n: Number): Number = n % 2; f(5)"},
	{name: "substitution", lang: "lrec", text: `(\x:int. x * x) (1 + 2)`},
}

// These are too large to read as golden files, and must be split to fit a page.
var large = []sample{
	{name: "wide", lang: "l1", text: "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 4"},
	{name: "tall", lang: "trfae", text: strings.Repeat("!", 90) + "true"},
	{name: "many", lang: "v", text: "[x * x for x in [1 .. 12]] @ [x for x in [1 .. 40]]"},
	{name: "long", lang: "l1", text: "fn f => f" + strings.Repeat(" [[1]]", 14), types: true},
}

func (s sample) derive(t *testing.T) *engine.Derivation {
	t.Helper()
	lang, _ := languages.ByID(s.lang)
	p, problem := engine.Load(lang, syntax.NewSource(s.name, s.text))
	if problem != nil {
		t.Fatal(problem.Render())
	}
	var d *engine.Derivation
	var err error
	if options := (engine.DeriveOptions{Depth: s.depth}); s.types {
		d, err = engine.DeriveTypes(p, options)
	} else {
		d, err = engine.DeriveEvaluation(t.Context(), p, options)
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

type format func(io.Writer, *engine.Derivation) error

func (s sample) write(t *testing.T, f format) string {
	t.Helper()
	var b strings.Builder
	if err := f(&b, s.derive(t)); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// body returns a document without its preamble, which is always the same.
func body(document string) string {
	_, trees, _ := strings.Cut(document, "\n\n")
	return trees
}

func TestGolden(t *testing.T) {
	for _, s := range golden {
		latex := body(s.write(t, export.LaTeX))
		got := s.write(t, export.Text) + "\n" + latex
		path := filepath.Join("testdata", s.name+".golden")
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || got != string(want) {
			t.Errorf("%s differs (%v); after a deliberate change, run with -update:\n%s", path, err, got)
		}
		if strings.ContainsFunc(latex, func(r rune) bool { return r > unicode.MaxASCII || r < ' ' && r != '\n' }) {
			t.Errorf("the LaTeX for %s is not plain ASCII", s.name)
		}
	}
}

func TestSplittingLosesNoInference(t *testing.T) {
	for _, s := range large {
		want := 0
		for todo := []*engine.Inference{s.derive(t).Root}; len(todo) > 0; todo = append(todo[1:], todo[0].Premises...) {
			want++
		}
		latex := body(s.write(t, export.LaTeX))
		if got, trees := strings.Count(latex, `\by{`), strings.Count(latex, `\tree{`); got != want || trees < 2 {
			t.Errorf("%s has %d inferences in %d trees, want %d in several", s.name, got, trees, want)
		}
	}
}

func TestDocumentsCompileAndFitThePage(t *testing.T) {
	pdflatex, err := exec.LookPath("pdflatex")
	if err != nil || exec.Command("kpsewhich", "bussproofs.sty").Run() != nil {
		t.Skip("pdflatex with bussproofs is not installed")
	}
	for _, s := range append(large, golden...) {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			command := exec.CommandContext(t.Context(), pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "tree.tex")
			command.Dir = t.TempDir()
			if err := os.WriteFile(filepath.Join(command.Dir, "tree.tex"), []byte(s.write(t, export.LaTeX)), 0o644); err != nil {
				t.Fatal(err)
			}
			if log, err := command.CombinedOutput(); err != nil || strings.Contains(string(log), "Overfull") {
				t.Errorf("pdflatex: %v\n%s", err, log)
			}
		})
	}
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorsAreReturned(t *testing.T) {
	for _, f := range []format{export.Text, export.LaTeX} {
		if err := f(fullDisk{}, golden[0].derive(t)); !errors.Is(err, errFull) {
			t.Errorf("writing to a full disk gave %v", err)
		}
	}
}
