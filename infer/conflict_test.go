package infer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"backstep/infer/internal/infertest"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

const seeds = 80

func TestGeneratedProgramsAreWellTyped(t *testing.T) {
	for _, lang := range languages.All {
		for seed := range uint64(seeds) {
			text := syntaxtest.Program(lang, seed)
			e := parse(t, lang, text)
			result, err := Check(lang, e)
			if err != nil {
				t.Fatalf("%s\n%s", text, err.Render())
			}
			syntax.Walk(e, func(part syntax.Expr) bool {
				if result.TypeOf(part) == nil {
					t.Fatalf("%s\n%s has no type", text, part.At().Span)
				}
				return true
			})
			if seed%5 == 0 {
				agreesWithRecord(t, lang, e)
			}
		}
	}
}

// contrasts matches the messages that set one type against another.
var contrasts = regexp.MustCompile("(?:needs|as|gives?|with|matches|compare|both|type) `([^`]*)`.*(?:type|gives?|second|with|and|as) `([^`]*)`")

func TestMessagesAreSound(t *testing.T) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			n := 0
			infertest.Mutants(t, lang, func(e syntax.Expr) {
				_, err := Check(lang, e)
				text := err.Render()
				if types := contrasts.FindStringSubmatch(err.Message); types != nil && types[1] == types[2] && !strings.Contains(err.Message, "not a function") {
					t.Fatalf("two types print alike:\n%s", text)
				}
				if err.Hint == "" || strings.Contains(text, "%!") || !lang.Typing.Has(syntax.TypeVariables) && strings.Contains(err.Message, "?") {
					t.Fatalf("badly worded:\n%s", text)
				}
				explained := slices.ContainsFunc(err.Related, func(note syntax.Note) bool { return note.Span == err.Span })
				if len(err.Related) > 0 && !explained {
					t.Fatalf("the place that is blamed has no reason:\n%s", text)
				}
				if n++; n%10 == 0 {
					agreesWithRecord(t, lang, e)
				}
			})
		})
	}
}

func TestLongTypesAreToldApart(t *testing.T) {
	lang := language(t, "v")
	same := strings.Repeat("1, ", 40)
	for program, want := range map[string]string{
		"(%[1]s 1) = (%[1]s true)":                "`Bool`",
		"(%[1]s 1) = (%[1]s 1, 1)":                "a tuple of 42 items",
		"{a: (%[1]s 1), b: 1} = {a: (%[1]s 1)}":   "lacks the label `b`",
		"set #a (%[1]s 1) {a: (%[1]s 1, 1)}":      "a tuple of 41 items",
		"if true then (%[1]s 1) else (%[1]s 'c')": "`Char`",
	} {
		_, err := Check(lang, parse(t, lang, fmt.Sprintf(program, same)))
		if err == nil || !strings.Contains(err.Message, want) {
			t.Errorf("%s: got %v, want a message with %s", program, err, want)
		}
	}
}

func TestConflictInALongProgram(t *testing.T) {
	lang := language(t, "l1")
	var b strings.Builder
	b.WriteString("let f0 x = x + 1 in\n")
	for i := 1; i < 3000; i++ {
		fmt.Fprintf(&b, "let f%d x = f%d x in\n", i, i-1)
	}
	_, err := Check(lang, parse(t, lang, b.String()+"f2999 true"))
	if err == nil || strings.Count(err.Render(), "\n") > 2*12+2 {
		t.Fatalf("got %v, want a chain that is short in print", err)
	}
	first, last := err.Related[0].Span.Position().Line, err.Related[len(err.Related)-1].Span.Position().Line
	if first != 3001 || last != 1 {
		t.Errorf("the chain runs from line %d to line %d:\n%s", first, last, err.Render())
	}
}
