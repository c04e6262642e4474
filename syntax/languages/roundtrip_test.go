package languages_test

import (
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/internal/treetest"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

func conformanceCases(t testing.TB, language *syntax.Language) []testCase {
	return readCases(t, "../../engine/testdata/cases/"+language.ID+".txt")
}

func examples(t testing.TB, language *syntax.Language) []*syntax.Source {
	paths, _ := filepath.Glob("../../examples/*" + language.Extension)
	if len(paths) == 0 {
		t.Fatalf("%s has no examples", language.Name)
	}
	var sources []*syntax.Source
	for _, path := range paths {
		source, err := syntax.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		sources = append(sources, source)
	}
	return sources
}

// corpus returns every written program of a language, with or without errors.
func corpus(t testing.TB, language *syntax.Language) []string {
	cases := conformanceCases(t, language)
	for _, folder := range []string{"trees", "errors"} {
		path := filepath.Join("testdata", folder, language.ID+".txt")
		if language.Phrases {
			path = filepath.Join("..", language.ID, "testdata", folder+".txt")
		}
		cases = append(cases, readCases(t, path)...)
	}
	var programs []string
	for _, c := range cases {
		programs = append(programs, c.program)
	}
	for _, source := range examples(t, language) {
		programs = append(programs, source.Text)
	}
	return programs
}

// checkTree holds a parsed tree to the conventions on spans, and prints it and
// reads it back. Each node must be marked where the second parse finds it.
func checkTree(t *testing.T, language *syntax.Language, e syntax.Expr) {
	t.Helper()
	if language.Phrases { // some of its nodes have no text, so it has other conventions
		text := language.Print(e).Text
		if got, want := treetest.Dump(language, mustParse(t, language, text)), treetest.Dump(language, e); got != want {
			t.Fatalf("%s\nis      %s\nand not %s", text, got, want)
		}
		return
	}
	nodes := preorder(e)
	for _, node := range nodes {
		checkSpans(t, node)
	}
	printed := language.Print(e, nodes...)
	if strings.Contains(printed.Text, "\n") {
		t.Fatalf("%q is not one line", printed.Text)
	}
	again := mustParse(t, language, printed.Text)
	if want, got := dump(e), dump(again); got != want {
		t.Fatalf("%s\nprints as %s\nwhich is  %s\nand not   %s", e.At().Outer.Text(), printed.Text, got, want)
	}
	for i, node := range preorder(again) {
		if span := node.At().Span; printed.Marks[i] != [2]int{span.Start, span.End} {
			t.Fatalf("in %s, %s is marked at %v", printed.Text, span.Text(), printed.Marks[i])
		}
	}
}

func preorder(e syntax.Expr) (nodes []syntax.Expr) {
	syntax.Walk(e, func(e syntax.Expr) bool {
		nodes = append(nodes, e)
		return true
	})
	return nodes
}

func checkSpans(t *testing.T, e syntax.Expr) {
	t.Helper()
	node := e.At()
	if node.Span.Text() == "" || !node.Outer.Contains(node.Span) {
		t.Fatalf("%s has the span %q within %q", dump(e), node.Span.Text(), node.Outer.Text())
	}
	var inner []syntax.Span
	for _, child := range syntax.Children(e) {
		inner = append(inner, child.At().Outer)
	}
	switch e := e.(type) {
	case *syntax.Let:
		inner = append(inner, e.Decl, e.Pattern.Span)
	case *syntax.Lambda:
		for _, param := range e.Params {
			inner = append(inner, param.Span)
		}
	}
	for _, span := range inner {
		if span.Text() == "" || !node.Span.Contains(span) {
			t.Fatalf("%q does not cover its part %q", node.Span.Text(), span.Text())
		}
	}
}

func TestConformanceCasesParse(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language *syntax.Language) {
		for _, c := range conformanceCases(t, language) {
			if _, problem := parse(language, c.program); (problem != nil) != strings.Contains(c.want, "syntax-error") {
				t.Errorf("%s: got the error %v, want %s", c.name, problem, c.want)
			}
		}
	})
}

func TestExamplesRoundTrip(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language *syntax.Language) {
		for _, source := range examples(t, language) {
			checkTree(t, language, mustParse(t, language, source.Text))
			if guess, _ := languages.ForFile(source.Path); guess != language {
				t.Errorf("%s is taken for %v", source.Path, guess)
			}
		}
	})
}

func TestGeneratedProgramsRoundTrip(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language *syntax.Language) {
		for seed := range uint64(200) {
			checkTree(t, language, mustParse(t, language, syntaxtest.Program(language, seed)))
		}
	})
}

// forms are the ways to build an expression around others, which stand at each @.
var forms = map[string]string{
	"l1": `@ + @ ¦ @ - @ ¦ @ * @ ¦ @ % @ ¦ @ . @ ¦ @ !! @ ¦ @ :: @ ¦ @ = @ ¦ @ < @ ¦ @ && @ ¦ @ || @ ¦ @ $ @ ¦ - @ ¦ @ ; @ ¦
		@ x ¦ hd x ¦ if @ then @ else @ ¦ let x = @ in @ ¦ fn x => @ ¦ try @ with @ ¦ [ @ .. @ ] ¦ [ @ for x in @ ]`,
	"v": `@ + @ ¦ @ * @ ¦ @ ^= @ ¦ @ . @ ¦ @ & @ ¦ @ $ @ ¦ @ = @ ¦ @ <?> @ ¦ @ ` + "`f`" + ` @ ¦ - @ ¦ @ x ¦ get x x ¦ {a: @ } ¦
		if @ then @ else @ ¦ let infix 7 (<?>) = @ ; @ ¦ let infixr 7 (<?>) = x; @ ¦ type alias T = Int; @ ¦ \x -> @ ¦
		match @ with x -> @ ¦ match x with x when @ -> @ | _ -> @`,
	"hawkfun": `@ + @ ¦ @ - @ ¦ @ * @ ¦ @ :: @ ¦ @ < @ ¦ @ = @ ¦ @ ; @ ¦ not @ ¦ @ @ ¦ if @ then @ else @ ¦
		local var x = @ in @ end ¦ fn (x : int) => @ end`,
	"trfae": `@ + @ ¦ @ - @ ¦ @ * @ ¦ @ < @ ¦ @ == @ ¦ @ && @ ¦ @ || @ ¦ - @ ¦ ! @ ¦ -1 ¦ 2 ¦ @ ( @ ) ¦ if ( @ ) @ else @ ¦
		val x = @ ; @ ¦ (x: Number) => @`,
	"lrec": `@ + @ ¦ @ * @ ¦ @ == @ ¦ @ x ¦ if @ then @ else @ ¦ let x = @ in @ ¦ \x:int. @ ¦ rec f(x:int):int. @`,
}

// bracketedProgram nests forms at random, each in brackets and with no regard to types.
func bracketedProgram(r *rand.Rand, forms []string, depth int) string {
	if depth == 0 || r.IntN(5) == 0 {
		return "x"
	}
	parts := strings.Split(strings.TrimSpace(forms[r.IntN(len(forms))]), "@")
	text := parts[0]
	for _, part := range parts[1:] {
		text += bracketedProgram(r, forms, depth-1) + part
	}
	return "(" + text + ")"
}

func TestBracketsAreEnoughAndNeeded(t *testing.T) {
	eachSmallLanguage(t, func(t *testing.T, language *syntax.Language) {
		r := rand.New(rand.NewPCG(1, 2))
		for range 2000 {
			e := mustParse(t, language, bracketedProgram(r, strings.Split(forms[language.ID], "¦"), 4))
			checkTree(t, language, e)
			text := language.Print(e).Text
			for _, node := range preorder(mustParse(t, language, text)) {
				span, outer := node.At().Span, node.At().Outer
				if span == outer {
					continue
				}
				without := text[:outer.Start] + " " + span.Text() + text[outer.End:]
				if other, problem := parse(language, without); problem == nil && dump(other) == dump(e) {
					t.Fatalf("%s needs no brackets in %s", outer.Text(), text)
				}
			}
		}
	})
}
