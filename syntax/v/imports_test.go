package v

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"backstep/syntax"
)

// parseFiles writes files into a new working folder, and parses src/main.v.
func parseFiles(t *testing.T, files map[string]string) (syntax.Expr, *syntax.Diagnostic) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	source, err := syntax.ReadFile(filepath.Join("src", "main.v"))
	if err != nil {
		t.Fatal(err)
	}
	return Language.Parse(source, syntax.Context{})
}

func TestImportSplicesDeclarations(t *testing.T) {
	e, problem := parseFiles(t, map[string]string{
		"src/main.v":     `(import "lib/a"; import "empty.v" in fn x : T => x <+> x * y) <+> 1 * 2`,
		"src/lib/a.v":    `import "b"; let infixl 2 (<+>) a b = a; import "shared"`,
		"src/lib/b":      "type alias T = Int;",
		"src/empty.v":    "// nothing",
		"src/lib/a/keep": "a folder of the same name is passed over",
		"shared.v":       "let y = 1",
	})
	if problem != nil {
		t.Fatal(problem.Render())
	}
	want := "(type alias T = Int; let infixl 2 (<+>) a b = a; let y = 1; fn x : T => x <+> x * y) <+> 1 * 2"
	if got := Language.Print(e).Text; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	product := e.(*syntax.Prim) // outside the import, <+> is left 9 again
	let := product.Args[0].(*syntax.Apply).Args[0].(*syntax.Alias).Body.(*syntax.Let)
	if let.Span != let.Decl || filepath.Base(let.Span.Source.Name) != "a.v" || product.Span.Text() != product.Span.Source.Text {
		t.Errorf("the import spans %q in %s, and the program %q", let.Span.Text(), let.Span, product.Span.Text())
	}
}

func TestImportErrors(t *testing.T) {
	for _, c := range []struct{ name, library, want string }{
		{"missing", "", "there is no such file"},
		{"..", "", "not a regular file"},
		{"a", `import "main";`, "import cycle"},
		{"a", `import "../src/a.v";`, "import cycle"},
		{"a", "let x = 1; x", "expected a declaration"},
		{"a", "let x = (1;", "imported here"},
		{"a", "\x00\x00\x00\x00binary", "binary file"},
	} {
		t.Run(c.want, func(t *testing.T) {
			_, problem := parseFiles(t, map[string]string{"src/main.v": fmt.Sprintf("import %q; 1", c.name), "src/a.v": c.library})
			if problem == nil || problem.Kind != syntax.SyntaxError || !strings.Contains(problem.Render(), c.want) {
				t.Errorf("got %v", problem)
			}
		})
	}
}

func TestImportsCannotDoubleWithoutEnd(t *testing.T) {
	files := map[string]string{"src/main.v": `import "0"; 1`, "src/60.v": "let x = 1; // " + strings.Repeat("-", 1000)}
	for i := range 60 {
		files[fmt.Sprintf("src/%d.v", i)] = strings.Repeat(fmt.Sprintf(`import "%d";`, i+1), 2)
	}
	if _, problem := parseFiles(t, files); problem == nil || problem.Kind != syntax.LimitError {
		t.Errorf("got %v, want the source size limit", problem)
	}
}
