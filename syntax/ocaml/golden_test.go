package ocaml_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/internal/treetest"
	"backstep/syntax/ocaml"
)

var update = flag.Bool("update", false, "rewrite the expectations in testdata")

// A testCase is a `## name` line, a program, and lines that start with `#>`.
type testCase struct{ name, program, want string }

func readCases(t testing.TB, file string) (cases []testCase) {
	t.Helper()
	source, err := syntax.ReadFile(filepath.Join("testdata", file))
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range strings.Split("\n"+source.Text, "\n## ")[1:] {
		name, rest, _ := strings.Cut(strings.TrimRight(block, "\n"), "\n")
		program, want, _ := strings.Cut(rest, "\n#> ")
		cases = append(cases, testCase{name, program, strings.ReplaceAll(want, "\n#> ", "\n")})
	}
	return cases
}

func parse(text string) (syntax.Expr, *syntax.Diagnostic) {
	return ocaml.Language.Parse(syntax.NewSource("test", text), syntax.Context{})
}

func dump(e syntax.Expr) string { return treetest.Dump(ocaml.Language, e) }

func mustParse(t testing.TB, text string) syntax.Expr {
	t.Helper()
	e, problem := parse(text)
	if problem != nil {
		t.Fatalf("%s does not parse:\n%s", syntax.Shorten(text, 2000), problem.Render())
	}
	return e
}

// golden holds each case in a file to what describe says of it.
func golden(t *testing.T, file string, describe func(program string) string) {
	var blocks []string
	for _, c := range readCases(t, file) {
		got := strings.TrimSuffix(describe(c.program), "\n")
		blocks = append(blocks, "## "+c.name+"\n"+c.program+strings.ReplaceAll("\n"+got, "\n", "\n#> ")+"\n")
		if got != c.want && !*update {
			t.Errorf("%s:\ngot\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
	if *update {
		if err := os.WriteFile(filepath.Join("testdata", file), []byte(strings.Join(blocks, "\n")), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// Each case shows a program's tree, and then how that prints.
func TestTrees(t *testing.T) {
	golden(t, "trees.txt", func(program string) string {
		e := mustParse(t, program)
		checkTree(t, e)
		return dump(e) + "\n" + ocaml.Language.Print(e).Text
	})
}

func TestErrors(t *testing.T) {
	golden(t, "errors.txt", func(program string) string {
		_, problem := parse(program)
		if problem == nil || problem.Kind == syntax.UnsupportedError {
			t.Fatalf("%s: got %v, want an error of the program's own", program, problem)
		}
		return problem.Render()
	})
}

func TestWhatIsLeftOutIsRefusedByName(t *testing.T) {
	golden(t, "unsupported.txt", func(program string) string {
		_, problem := parse(program)
		if problem == nil || problem.Kind != syntax.UnsupportedError {
			t.Fatalf("%s: got %v, want it refused", program, problem)
		}
		return problem.Error()
	})
}

// checkTree holds a parsed tree to what the rest of Backstep relies on: its spans nest,
// each of its nodes has rules and can be marked, and its print reads back as itself.
func checkTree(t testing.TB, e syntax.Expr) {
	t.Helper()
	var nodes []syntax.Expr
	syntax.Walk(e, func(parent syntax.Expr) bool {
		place := parent.At()
		if place.Span.Source == nil || place.Span.Start > place.Span.End || !place.Outer.Contains(place.Span) {
			t.Fatalf("%s has the place %v", dump(parent), place)
		}
		for _, child := range syntax.Children(parent) {
			if !place.Span.Contains(child.At().Span) {
				t.Fatalf("%q is not inside %q", child.At().Span.Text(), place.Span.Text())
			}
		}
		nodes = append(nodes, parent)
		return true
	})
	printed := ocaml.Language.Print(e, nodes...)
	for i, mark := range printed.Marks {
		if mark[1] == 0 || mark[0] > mark[1] {
			t.Fatalf("%s is marked at %v in %s", dump(nodes[i]), mark, printed.Text)
		}
	}
	if strings.Contains(printed.Text, "infinity") { // a literal too large for a float prints as this name
		return
	}
	if got, want := dump(mustParse(t, printed.Text)), dump(e); got != want {
		t.Fatalf("%s\nprints as\n%s\nwhich is\n%s\nand not\n%s", e.At().Span.Text(), printed.Text, got, want)
	}
}

// FuzzOCaml checks that any text gives a sound tree or an error that can be shown.
func FuzzOCaml(f *testing.F) {
	for _, file := range []string{"trees.txt", "errors.txt", "unsupported.txt"} {
		for _, c := range readCases(f, file) {
			f.Add(c.program)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		source, err := syntax.Read("fuzz", strings.NewReader(text))
		if err != nil {
			return
		}
		e, problem := ocaml.Language.Parse(source, syntax.Context{})
		for _, spans := range [][]syntax.Span{source.Comments, source.Strings} {
			for i := 1; i < len(spans); i++ {
				if spans[i-1].End > spans[i].Start {
					t.Fatalf("%q and %q are out of order", spans[i-1].Text(), spans[i].Text())
				}
			}
		}
		if problem == nil {
			checkTree(t, e)
		} else if problem.Message == "" || problem.Span.Source != source || !strings.HasPrefix(problem.Render(), "fuzz:") {
			t.Fatalf("an error without a message or a place: %#v", problem)
		}
	})
}
