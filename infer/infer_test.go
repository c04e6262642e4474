package infer

import (
	"flag"
	"os"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/languages"
)

var update = flag.Bool("update", false, "rewrite the golden files and docs/prelude.md")

func language(t testing.TB, id string) *syntax.Language {
	t.Helper()
	lang, ok := languages.ByID(id)
	if !ok {
		t.Fatalf("no language %q", id)
	}
	return lang
}

func parse(t testing.TB, lang *syntax.Language, text string) syntax.Expr {
	t.Helper()
	e, err := lang.Parse(syntax.NewSource("a"+lang.Extension, text), syntax.Context{})
	if err != nil {
		t.Fatalf("cannot parse: %s", err.Render())
	}
	return e
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// golden compares a file with what it should hold, or rewrites it.
func golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	wantLines, gotLines := strings.Split(read(t, path)+"(end)", "\n"), strings.Split(got+"(end)", "\n")
	for i := range min(len(wantLines), len(gotLines)) {
		if wantLines[i] != gotLines[i] {
			t.Fatalf("%s:%d is stale; run `go test ./infer -update`\n has: %s\nwant: %s", path, i+1, wantLines[i], gotLines[i])
		}
	}
}
