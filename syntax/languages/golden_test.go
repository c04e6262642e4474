package languages_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/languages"
)

var update = flag.Bool("update", false, "rewrite the expectations in testdata")

// A testCase is a `## name` line, a program, and lines that start with `#>`.
type testCase struct{ name, program, want string }

func readCases(t testing.TB, path string) []testCase {
	t.Helper()
	source, err := syntax.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var cases []testCase
	for _, block := range strings.Split("\n"+source.Text, "\n## ")[1:] {
		name, rest, _ := strings.Cut(strings.TrimRight(block, "\n"), "\n")
		program, want, _ := strings.Cut(rest, "\n#> ")
		cases = append(cases, testCase{name, program, strings.ReplaceAll(want, "\n#> ", "\n")})
	}
	if len(cases) == 0 {
		t.Fatalf("%s holds no cases", path)
	}
	return cases
}

func eachLanguage(t *testing.T, test func(*testing.T, *syntax.Language)) {
	for _, language := range languages.All {
		t.Run(language.ID, func(t *testing.T) { test(t, language) })
	}
}

// eachSmallLanguage leaves out a language of phrases, whose own package has these tests.
func eachSmallLanguage(t *testing.T, test func(*testing.T, *syntax.Language)) {
	for _, language := range languages.All {
		if !language.Phrases {
			t.Run(language.ID, func(t *testing.T) { test(t, language) })
		}
	}
}

func parse(language *syntax.Language, text string) (syntax.Expr, *syntax.Diagnostic) {
	return language.Parse(syntax.NewSource("test", text), syntax.Context{})
}

func mustParse(t testing.TB, language *syntax.Language, text string) syntax.Expr {
	t.Helper()
	e, problem := parse(language, text)
	if problem != nil {
		t.Fatalf("%s does not parse:\n%s", syntax.Shorten(text, 2000), problem.Render())
	}
	return e
}

// golden holds each case in a folder of testdata to what describe says of it.
func golden(t *testing.T, folder string, describe func(t *testing.T, language *syntax.Language, program string) string) {
	eachSmallLanguage(t, func(t *testing.T, language *syntax.Language) {
		path := filepath.Join("testdata", folder, language.ID+".txt")
		var blocks []string
		for _, c := range readCases(t, path) {
			got := strings.TrimSuffix(describe(t, language, c.program), "\n")
			blocks = append(blocks, "## "+c.name+"\n"+c.program+strings.ReplaceAll("\n"+got, "\n", "\n#> ")+"\n")
			if got != c.want && !*update {
				t.Errorf("%s:\ngot\n%s\nwant\n%s", c.name, got, c.want)
			}
		}
		if *update {
			if err := os.WriteFile(path, []byte(strings.Join(blocks, "\n")), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	})
}

// Each case shows a program's tree, and then how that prints.
func TestTrees(t *testing.T) {
	golden(t, "trees", func(t *testing.T, language *syntax.Language, program string) string {
		e := mustParse(t, language, program)
		return dump(e) + "\n" + language.Print(e).Text
	})
}

func TestErrors(t *testing.T) {
	golden(t, "errors", func(t *testing.T, language *syntax.Language, program string) string {
		_, problem := parse(language, program)
		if problem == nil || problem.Kind != syntax.SyntaxError {
			t.Fatalf("%s: got %v, want a syntax error", program, problem)
		}
		return problem.Render()
	})
}
