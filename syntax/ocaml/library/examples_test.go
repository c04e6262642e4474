package library_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/ocaml"
)

var record = flag.Bool("record", false, "rewrite the answers in testdata/examples with those of ocaml")

// input is the standard input of every example.
const input = "12\n2.5\nthird line\nx y\n"

// In a file of examples, a line that starts with # is a comment, and one that ends
// in ;; is a definition for those after it. Any other is an expression, and the
// indented line after it is its answer: its value, or in console.txt its output.
type example struct {
	line                          int // from 0
	definitions, expression, want string
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// eachFile calls test with the lines and the examples of each file.
func eachFile(t *testing.T, test func(t *testing.T, path string, lines []string, examples []example)) {
	paths, _ := filepath.Glob("testdata/examples/*.txt")
	if len(paths) == 0 {
		t.Fatal("no examples")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			definitions := readFile(t, "testdata/examples/common.ml") + ";;\n"
			lines := strings.Split(strings.TrimSpace(readFile(t, path)), "\n")
			var examples []example
			for i, line := range lines {
				switch {
				case strings.HasPrefix(line, "#"):
				case strings.HasSuffix(line, ";;"):
					definitions += line + "\n"
				case strings.HasPrefix(line, "  "):
					examples[len(examples)-1].want = line[2:]
				default:
					examples = append(examples, example{line: i, definitions: definitions, expression: line})
				}
			}
			test(t, path, lines, examples)
		})
	}
}

func isConsole(path string) bool { return filepath.Base(path) == "console.txt" }

func quote(output string) string { return `"` + strings.ReplaceAll(output, "\n", `\n`) + `"` }

func load(text string) (*engine.Program, *syntax.Diagnostic) {
	return engine.Load(ocaml.Language, syntax.NewSource("example.ml", text))
}

func TestExamples(t *testing.T) {
	eachFile(t, func(t *testing.T, path string, _ []string, examples []example) {
		for _, e := range examples {
			if got := answer(t, e, isConsole(path)); got != e.want {
				t.Errorf("%s:%d:\n got %s\nwant %s", path, e.line+1, got, e.want)
			}
		}
	})
}

func answer(t *testing.T, e example, console bool) string {
	program, problem := load(e.definitions + e.expression)
	if problem != nil {
		return problem.Render()
	}
	rest := input
	nextLine := func() string {
		line := rest[:strings.IndexByte(rest, '\n')+1]
		rest = rest[len(line):]
		return line
	}
	outcome, err := engine.Run(t.Context(), program, engine.Options{NextLine: nextLine, MaxSteps: 20_000_000}, nil)
	switch {
	case err != nil:
		return err.Error()
	case outcome.Problem != nil:
		return outcome.Problem.Render()
	case console:
		return quote(outcome.Output)
	}
	return outcome.Value
}

// reference runs ocaml, and skips the test if it is not installed.
func reference(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath("ocaml"); err != nil {
		t.Skip("OCaml is not installed")
	}
	command := exec.CommandContext(t.Context(), "ocaml", append([]string{"-w", "-a", "-alert", "-all"}, args...)...)
	command.Stdin = strings.NewReader(stdin)
	var complaints strings.Builder
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("ocaml: %v\n%s", err, &complaints)
	}
	return string(output)
}

// toplevel gives what OCaml says to some phrases, with no line broken or value cut short.
func toplevel(t *testing.T, phrases string) string {
	const wide = "let () = Format.set_geometry ~max_indent:99999 ~margin:100000;;\n#print_length 100000;;\n"
	return reference(t, wide+phrases, "-noprompt", "-noinit", "-no-version")
}

func sourceFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "example.ml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

var toplevelAnswer = regexp.MustCompile(`(?m)^- : [^=]*=\s(.*)$`)

func referenceAnswers(t *testing.T, examples []example, console bool) (answers []string) {
	session := examples[len(examples)-1].definitions
	for _, e := range examples {
		if console {
			answers = append(answers, quote(reference(t, input, sourceFile(t, e.definitions+e.expression))))
		}
		session += e.expression + ";;\n"
	}
	if console {
		return answers
	}
	said := toplevel(t, session)
	for _, match := range toplevelAnswer.FindAllStringSubmatch(said, -1) {
		answers = append(answers, match[1])
	}
	if len(answers) != len(examples) {
		t.Fatalf("ocaml did not answer every example:\n%s", said)
	}
	return answers
}

func TestAnswersAreOCamls(t *testing.T) {
	eachFile(t, func(t *testing.T, path string, lines []string, examples []example) {
		if filepath.Base(path) == "newer.txt" {
			return
		}
		for i, got := range referenceAnswers(t, examples, isConsole(path)) {
			switch e := examples[i]; {
			case *record && e.want == "":
				lines[e.line] += "\n  " + got
			case *record:
				lines[e.line+1] = "  " + got
			case got != e.want:
				t.Errorf("%s:%d: ocaml answers %s", path, e.line+1, got)
			}
		}
		if *record {
			if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	})
}
