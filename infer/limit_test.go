package infer

import (
	"fmt"
	"strings"
	"testing"

	"backstep/syntax"
)

// numberedLines repeats a format for i from 1 to n, with i and i-1 as its arguments.
func numberedLines(format string, n int) string {
	var b strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&b, format+"\n", i, i-1)
	}
	return b.String()
}

func TestHugeTypesAreRefused(t *testing.T) {
	lang := language(t, "v")
	nested := strings.Repeat("dup (", 40) + "%s" + strings.Repeat(")", 40)
	for name, program := range map[string]string{
		"doubling with sharing":    "let a0 = 1;" + numberedLines("let a%d = (a%[2]d, a%[2]d);", 60) + "0",
		"doubling without sharing": "let a0 = [];" + numberedLines("let a%d = (a%[2]d, a%[2]d);", 60) + "0",
		"squaring":                 "let f0 x = (x, x);" + numberedLines("let f%d x = f%[2]d (f%[2]d x);", 10) + "0",
		"aliases":                  "type alias T0 = Int;" + numberedLines("type alias T%d = (T%[2]d, T%[2]d);", 60) + "0",
		"thrown away":              "let dup x = (x, x); const 0 (" + fmt.Sprintf(nested, "1") + ")",
		"compared":                 "let dup x = (x, x); " + fmt.Sprintf(nested+" = "+nested, "1", "1"),
		"grown from the top": "\\x0 " + strings.Join(strings.Fields(numberedLines("x%[1]d", 50)), " ") +
			" -> [" + numberedLines("x%[2]d = (x%[1]d, x%[1]d),", 50) + "true]",
		"used many times": "let a0 = [];" + numberedLines("let a%d = (a%[2]d, a%[2]d);", 16) + numberedLines("let b%[1]d = a16;", 1000) + "0",
	} {
		t.Run(name, func(t *testing.T) {
			_, err := Check(lang, parse(t, lang, program))
			if err == nil || err.Kind != syntax.LimitError || !strings.Contains(err.Message, "limit") || err.Span.Source == nil {
				t.Fatalf("got %v, want a limit", err)
			}
		})
	}
}

func TestLargeTypePrintsWithinItsLimit(t *testing.T) {
	lang := language(t, "v")
	e := parse(t, lang, "let a0 = 1;"+numberedLines("let a%d = (a%[2]d, a%[2]d);", 18)+"a18")
	result, err := Check(lang, e)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := FormatAll(lang, 25, result.Type)[0], "((((((((((((((((((Int, I…"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := strings.Count(Format(lang, result.Type), "Int"); got != 1<<18 {
		t.Errorf("the whole type has %d leaves", got)
	}
	agreesWithRecord(t, lang, e)
}

func TestManyLabelsHideNoClash(t *testing.T) {
	lang := language(t, "v")
	for last, wellTyped := range map[string]bool{
		"get #f3 r + 1": true, "r = r": true, "get #f3 r && true": false, "get #f20 r && true": false, "r < r": false,
		"get #own r = r": false, "get #own (get #inner r) = r": false, "(\\s -> [get #own r = s, s = r])": false,
	} {
		program := "\\r -> ([" + numberedLines("get #f%[1]d r,", 20) + "1], " + last + ")"
		if _, err := Check(lang, parse(t, lang, program)); wellTyped != (err == nil) {
			t.Errorf("with %s: %v", last, err)
		}
	}
}

func TestLongPrograms(t *testing.T) {
	const n = 100_000
	lang := language(t, "v")
	for name, c := range map[string]struct{ program, want string }{
		"lets":         {"let a0 = 1;" + numberedLines("let a%d = a%d;", n) + "a7", "Int"},
		"sums":         {strings.Repeat("1 + ", n) + "1", "Int"},
		"items":        {"[" + strings.Repeat("[], ", n) + "[1]]", "[[Int]]"},
		"conses":       {strings.Repeat("raise :: ", n) + "[]", "[a]"},
		"patterns":     {"\\(" + strings.Repeat("_ :: ", n) + "_) -> 1", "[a] -> Int"},
		"deeper lists": {"\\a0 -> " + numberedLines("let a%d = [a%d];", n) + "a1", "a -> [a]"},
		// These would pass the limit on work if each label cost as much as those before it.
		"labels":       {"const 1 (\\r -> [" + numberedLines("get #f%[1]d r,", n/2) + "1])", "Int"},
		"inner labels": {"const 1 (\\r -> [" + numberedLines("get #f%[1]d (get #in1 r),", n/2) + "1])", "Int"},
	} {
		t.Run(name, func(t *testing.T) {
			result, err := Check(lang, parse(t, lang, c.program))
			if err != nil {
				t.Fatal(err)
			}
			if got := Format(lang, result.Type); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}
