package advice_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"backstep/infer"
	"backstep/syntax"
	"backstep/syntax/languages"
)

func languageOf(t testing.TB, file string) *syntax.Language {
	i := slices.IndexFunc(languages.All, func(lang *syntax.Language) bool { return lang.Extension == filepath.Ext(file) })
	if i < 0 {
		t.Fatalf("no language for %s", file)
	}
	return languages.All[i]
}

// advise returns the errors of a program with their advice, and how it prints. That is empty after a syntax error.
func advise(lang *syntax.Language, name, text string) (errors []*syntax.Diagnostic, printed string) {
	source := syntax.NewSource(name, text)
	tree, problem := lang.Parse(source, syntax.Context{})
	if problem != nil {
		return nil, ""
	}
	return infer.Examine(lang, tree).Advise(source, nil), lang.Print(tree).Text
}

// slipsAt returns the slips that could be made in writing an expression.
func slipsAt(lang *syntax.Language, e syntax.Expr) (slips []syntax.Edit) {
	span := e.At().Span
	slip := func(at syntax.Span, text string) { slips = append(slips, syntax.Edit{Span: at, Text: text}) }
	text := func(e syntax.Expr) string { return e.At().Outer.Text() }
	operator := func(left syntax.Expr, symbol string, right syntax.Expr) {
		for _, other := range map[string][]string{"::": {"@"}, "@": {"::", "+"}, "^": {"+", "@"}, ":=": {"="}, "+.": {"+"}, "*.": {"*"}, "/.": {"/"}}[symbol] {
			slip(span, text(left)+" "+other+" "+text(right))
		}
	}
	switch e := e.(type) {
	case *syntax.Var:
		if n := len(e.Name); n > 4 {
			slip(span, e.Name[:n-2]+e.Name[n-1:])
		}
	case *syntax.Float:
		slip(span, fmt.Sprint(e.Value))
	case *syntax.Int:
		if e.Value.Sign() == 0 {
			slip(span, "[]")
		}
	case *syntax.Nil:
		slip(span, "0")
	case *syntax.List:
		if len(e.Items) == 1 {
			slip(span, text(e.Items[0]))
		}
	case *syntax.Let:
		if rest, ok := strings.CutPrefix(e.Decl.Text(), "let rec"); ok {
			slip(e.Decl, "let"+rest)
		}
	case *syntax.Prim:
		if e.Op == syntax.Deref {
			slip(span, text(e.Args[0]))
		} else if e.Op.Infix() {
			operator(e.Args[0], lang.Spelling.Ops[e.Op], e.Args[1])
		}
	case *syntax.Apply:
		first, last := e.Args[0], e.Args[len(e.Args)-1]
		if e.Infix {
			operator(first, e.Fn.At().Span.Text(), last)
			break
		}
		for _, arg := range e.Args {
			if arg.At().Outer != arg.At().Span {
				slip(arg.At().Outer, arg.At().Span.Text())
			}
		}
		slip(span, span.Text()+" "+text(first))
		if len(e.Args) == 1 && strings.Contains(text(e.Fn), "_of_") || text(e.Fn) == "printInt" {
			slip(span, text(first))
		}
		if len(e.Args) > 1 {
			slip(span, strings.TrimSuffix(span.Text(), text(last)))
			slip(first.At().Outer.To(e.Args[1].At().Outer), text(e.Args[1])+" "+text(first))
			slip(first.At().Outer.To(e.Args[1].At().Outer), "("+text(first)+", "+text(e.Args[1])+")")
		}
	}
	return slips
}

// With -v, this prints the figures that docs/types.md gives.
func TestTheFirstFixUndoesMostSlips(t *testing.T) {
	for _, file := range []string{"sound.ml", "sound.l1", "sound.v"} {
		data, err := os.ReadFile(filepath.Join("testdata", file))
		if err != nil {
			t.Fatal(err)
		}
		lang := languageOf(t, file)
		tree, problem := lang.Parse(syntax.NewSource(file, string(data)), syntax.Context{})
		if problem == nil {
			_, problem = infer.Check(lang, tree)
		}
		if problem != nil {
			t.Fatal(problem.Render())
		}
		var planted, single, pointed, restored int
		original := lang.Print(tree).Text
		syntax.Walk(tree, func(e syntax.Expr) bool {
			for _, slip := range slipsAt(lang, e) {
				errors, _ := advise(lang, file, syntax.Fix{Edits: []syntax.Edit{slip}}.Text())
				if len(errors) == 0 {
					continue
				}
				if planted++; len(errors) == 1 {
					single++
				}
				first := errors[0]
				if len(first.Suspects) > 0 && first.Suspects[0].Span.Start < slip.Span.Start+len(slip.Text) && slip.Span.Start < first.Suspects[0].Span.End {
					pointed++
				}
				undone := false
				for i, fix := range first.Fixes {
					left, printed := advise(lang, file, fix.Text())
					if undone = undone || i == 0 && printed == original; printed == "" || i == 0 && len(left) >= len(errors) {
						t.Errorf("a fix does not work:\n%s", first.Render())
					}
				}
				if undone {
					restored++
				} else if os.Getenv("SHOW") != "" {
					fmt.Printf("%q => %q\n%s\n", slip.Span.Brief(40), syntax.Shorten(slip.Text, 40), first.Render())
				}
			}
			return true
		})
		t.Logf("%s: of %d slips, %d are one error, the first suspect overlaps %d, and the first fix undoes %d", file, planted, single, pointed, restored)
		if planted < 25 || restored*10 < planted*7 {
			t.Errorf("%s: only %d of %d slips are undone", file, restored, planted)
		}
	}
}
