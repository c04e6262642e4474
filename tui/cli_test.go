package tui

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"backstep/examples"
	"backstep/syntax"
	"backstep/syntax/languages"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// The test binary is also the backstep command, for the tests that need a process.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"backstep": func() { os.Exit(Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/scripts", UpdateScripts: *update, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// exits CODE ARGS... runs backstep, and checks its exit code.
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			err := ts.Exec("backstep", args[1:]...)
			if got := fmt.Sprint(err); got != "exit status "+args[0] && (args[0] != "0" || err != nil) {
				ts.Fatalf("got %s, want exit status %s", got, args[0])
			}
		},
	}})
}

func backstep(stdin string, args ...string) (stdout, stderr string, code int) {
	var out, errs bytes.Buffer
	code = Main(args, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), code
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return syntax.DecodeText(data)
}

// A case is a `## name` line, a program, and `#> field expected` lines.
func TestConformance(t *testing.T) {
	for _, lang := range languages.All {
		cases := readText(t, "../engine/testdata/cases/"+lang.ID+".txt")
		further, _ := filepath.Glob("../engine/testdata/cases/" + lang.ID + "-*.txt")
		for _, path := range further {
			cases += "\n" + readText(t, path)
		}
		for _, block := range strings.Split("\n"+cases, "\n## ")[1:] {
			name, body, _ := strings.Cut(block, "\n")
			program, want := "", map[string]string{"status": "ok"}
			for line := range strings.Lines(body) {
				if expectation, is := strings.CutPrefix(strings.TrimSuffix(line, "\n"), "#> "); is {
					field, value, _ := strings.Cut(expectation, " ")
					want[field] = value
				} else {
					program += line
				}
			}
			t.Run(lang.ID+"/"+name, func(t *testing.T) { checkCase(t, lang.ID, program, want) })
		}
	}
}

func checkCase(t *testing.T, lang, program string, want map[string]string) {
	unquote := func(field string) (text string) {
		if err := json.Unmarshal([]byte(want[field]), &text); err != nil && want[field] != "" {
			t.Fatal(err)
		}
		return text
	}
	stdout, _, code := backstep(unquote("input"), "run", "--json", "--lang", lang, "-e", program)
	got := result{Output: new(string), Diagnostics: []diagnostic{{}}}
	if err := json.Unmarshal([]byte(stdout), &got); err != nil {
		t.Fatal(err)
	}
	for field, value := range map[string]string{"status": got.Status, "value": got.Value, "type": got.Type, "exception": got.Exception} {
		if expected, given := want[field]; given && value != expected {
			t.Errorf("%s is %s, want %s", field, value, expected)
		}
	}
	if _, given := want["output"]; given && *got.Output != unquote("output") || exit(code).status() != got.Status {
		t.Errorf("output %q and exit %d", *got.Output, code)
	}
	lines := []string{fmt.Sprint(got.Diagnostics[0].Line)}
	for _, related := range got.Diagnostics[0].Related {
		lines = append(lines, fmt.Sprint(related.Line))
	}
	for field, covered := range map[string]bool{"lines": true, "not-lines": false} {
		for line := range strings.FieldsSeq(want[field]) {
			if slices.Contains(lines, line) != covered {
				t.Errorf("the diagnostic covers lines %v, but %s has %s", lines, field, line)
			}
		}
	}
}

func TestExamples(t *testing.T) {
	var all strings.Builder
	for _, e := range examples.All() {
		if e.Summary == "" {
			t.Errorf("%s has no summary", e.Name)
		}
		if found, _ := examples.Find(e.Name); found.File != e.File {
			t.Errorf("%s and %s have one name", e.File, found.File)
		}
		stdout, stderr, code := backstep("Ada\n36\n", "run", e.Name)
		fmt.Fprintf(&all, "== %s, exit %d\n%s%s\n", e.File, code, stdout, stderr)
	}
	const path = "testdata/examples.txt"
	if *update {
		if err := os.WriteFile(path, []byte(all.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got := all.String(); got != readText(t, path) {
		t.Errorf("%s is stale; the examples now give:\n%s", path, got)
	}
}

func TestProgramsAsPeopleSaveThem(t *testing.T) {
	encode := func(encode func(string) (string, error)) func(string) string {
		return func(text string) string {
			encoded, err := encode(strings.ReplaceAll(text, "\n", "\r\n"))
			if err != nil {
				t.Fatal(err)
			}
			return encoded
		}
	}
	ways := map[string]func(string) string{
		"byte-order mark": encode(unicode.UTF8BOM.NewEncoder().String),
		"UTF-16 LE":       encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String),
		"UTF-16 BE, bare": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String),
		"Windows-1252": func(text string) string {
			return encode(charmap.Windows1252.NewEncoder().String)(strings.ReplaceAll(text, "  ", "\u00a0 "))
		},
		"CR":         strings.NewReplacer("\n", "\r").Replace,
		"from a PDF": strings.NewReplacer("=>", "⇒", "->", "→", " * ", " × ", " - ", " − ", "<=", "≤", "fi", "ﬁ").Replace,
	}
	for _, name := range []string{"average", "accessors", "keep", "gcd", "triangle"} {
		e, _ := examples.Find(name)
		want, _, _ := backstep("", "run", "--json", name)
		for way, save := range ways {
			path := filepath.Join(t.TempDir(), strings.ToUpper(e.File))
			if err := os.WriteFile(path, []byte(save(e.Text)), 0o666); err != nil {
				t.Fatal(err)
			}
			if got, _, code := backstep("", "run", "--json", path); got != want || code != 0 {
				t.Errorf("%s, %s: %s", name, way, got)
			}
		}
	}
}

func TestInputIsDecodedAsProgramsAre(t *testing.T) {
	for _, input := range []string{"é\nb", "\ufeffé\r\nb\r\n", "\xe9\r\nb\r\n", "é\rb\r", "\xff\xfe\xe9\x00\r\x00\n\x00b\x00"} {
		if got, _, _ := backstep(input, "run", "-e", "[input, input, input]"); got != "[\"é\", \"b\", \"\"] : Char list list\n" {
			t.Errorf("the input %q gives %s", input, got)
		}
	}
}

func TestLongFlatPrograms(t *testing.T) {
	const n = 100_000
	for text, want := range map[string]string{
		"let a = 0 in " + strings.Repeat("let x = a + 1 in ", n) + "x":                  "1 : Int",
		strings.Repeat("1 + ", n) + "0":                                                 "100000 : Int",
		"length (" + strings.Repeat("1 :: ", n) + "nil)":                                "100000 : Int",
		strings.Repeat("skip; ", n) + "1":                                               "1 : Int",
		"[" + strings.Repeat("1, ", n) + "1] = repeat 100001 1":                         "true : Bool",
		"(fn y => " + strings.Repeat("if y = 0 then 0 else ", n/10) + "y) 3":            "3 : Int",
		"let f x = " + strings.Repeat("let x = x + 1 in ", n) + "fn y => x in f 0 true": "100000 : Int",
	} {
		if got, complaint, _ := backstep(text, "run", "-"); got != want+"\n" {
			t.Errorf("%.40s gives %s%s", text, got, complaint)
		}
	}
	if got, _, _ := backstep("", "run", "-e", "[1..300000]"); !strings.HasSuffix(got, ", 299999, 300000] : Int list\n") {
		t.Errorf("a long list ends %q", got[len(got)-40:])
	}
}

func TestLimits(t *testing.T) {
	doubling := "let p0 x = (x, x);\n"
	for i := range 8 {
		doubling += fmt.Sprintf("let p%d x = p%d (p%d x);\n", i+1, i, i)
	}
	for _, c := range []struct{ program, flag, limit string }{
		{"let rec f n = 1 + f n; f 0", "--max-depth=100000", "continuation depth limit"},
		{"let rec f l = f (1 :: l); f []", "--max-memory=8MiB", "live data limit"},
		{"let rec f n = f (n * n); f 2", "--ascii", "integer size limit"},
		{"let rec f n = f n; f 0", "--max-steps=1000", "step limit"},
		{doubling + "p8", "--ascii", "type size limit"},
		{strings.Repeat("(", 100_000), "--ascii", "nesting limit"},
		{strings.Repeat(" ", 17<<20), "--ascii", "source size limit"},
	} {
		if _, complaint, code := backstep(c.program, "run", "--lang=v", c.flag, "-"); code != int(exitLimit) || !strings.Contains(complaint, c.limit) {
			t.Errorf("%.30q: exit %d, %s", c.program, code, complaint)
		}
	}
	shared := "let d x = [x, x] in " + strings.Repeat("d (", 40) + "0" + strings.Repeat(")", 40)
	if value, complaint, code := backstep("", "run", "-e", shared); code != 0 || len(value) > 17<<20 || !strings.Contains(complaint, "it was cut") {
		t.Errorf("a value with much sharing: exit %d, %d bytes, %s", code, len(value), complaint)
	}
}

// The walk-through's transcript is what its commands print.
func TestWalkthrough(t *testing.T) {
	const prompt = "(backstep) "
	var program, commands, transcript string
	for i, block := range strings.Split(readText(t, "../docs/walkthrough.md"), "```") {
		switch kind, body, _ := strings.Cut(block, "\n"); {
		case i%2 == 0:
		case kind == "l1":
			program = body
		case kind == "console":
			for line := range strings.Lines(body) {
				if command, is := strings.CutPrefix(line, prompt); is {
					commands += command
				} else {
					transcript += line
				}
			}
		}
	}
	got, _, _ := backstep(commands, "debug", "--plain", "-e", program)
	if got = strings.SplitN(got, "\n", 3)[2]; got != transcript || commands == "" {
		t.Errorf("after its greeting, the debugger says:\n%s", got)
	}
}
