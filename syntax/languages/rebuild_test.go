package languages_test

import (
	"slices"
	"testing"

	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

func generatedTree(t *testing.T, lang *syntax.Language, seed uint64) syntax.Expr {
	tree, problem := lang.Parse(syntax.NewSource("test", syntaxtest.Program(lang, seed)), syntax.Context{})
	if problem != nil {
		t.Fatal(problem.Render())
	}
	return tree
}

func rebuilt(e syntax.Expr) syntax.Expr {
	children := slices.Clone(syntax.Children(e))
	for i, child := range children {
		children[i] = rebuilt(child)
	}
	return syntax.Rebuild(e, children, nil)
}

func TestRebuildUndoesChildren(t *testing.T) {
	for _, lang := range languages.All {
		for seed := range uint64(20) {
			tree := generatedTree(t, lang, seed)
			if got, want := lang.Print(rebuilt(tree)).Text, lang.Print(tree).Text; got != want {
				t.Fatalf("%s: got\n%s\nwant\n%s", lang.ID, got, want)
			}
		}
	}
}

func TestBindersSayWhereNamesAreInScope(t *testing.T) {
	lang, _ := languages.ByID("v")
	const text = "let rec f a = [b for b in c]; match d with (x, y) when g -> h | z -> i"
	tree, problem := lang.Parse(syntax.NewSource("test", text), syntax.Context{})
	if problem != nil {
		t.Fatal(problem.Render())
	}
	var got []string
	syntax.Walk(tree, func(e syntax.Expr) bool {
		for _, b := range syntax.Binders(e) {
			for _, child := range syntax.Children(e)[b.First : b.Last+1] {
				got = append(got, b.Pattern.Span.Text()+" in "+child.At().Span.Text()[:1])
			}
		}
		return true
	})
	if want := []string{"f in m", "f in [", "a in [", "b in b", "(x, y) in g", "(x, y) in h", "z in i"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
