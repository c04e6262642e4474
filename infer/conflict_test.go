package infer

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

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

// mutants calls visit with ill-typed programs, made by putting one expression
// of a well-typed program in the place of another.
func mutants(t *testing.T, lang *syntax.Language, visit func(syntax.Expr, *syntax.Diagnostic)) {
	visited := 0
	for seed := range uint64(seeds) {
		text := syntaxtest.Program(lang, seed)
		var parts []syntax.Span
		syntax.Walk(parse(t, lang, text), func(e syntax.Expr) bool {
			parts = append(parts, e.At().Span)
			return true
		})
		random := rand.New(rand.NewPCG(seed, 0))
		for range 8 {
			from, to := parts[random.IntN(len(parts))], parts[random.IntN(len(parts))]
			mutant := text[:to.Start] + "(" + from.Text() + ")" + text[to.End:]
			e, err := lang.Parse(syntax.NewSource("mutant", mutant), syntax.Context{})
			if err != nil {
				continue
			}
			if _, err := Check(lang, e); err != nil {
				visit(e, err)
				visited++
			}
		}
	}
	if visited < seeds {
		t.Errorf("only %d mutants are ill-typed", visited)
	}
}

func TestConflictsAreMinimal(t *testing.T) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			mutants(t, lang, func(e syntax.Expr, err *syntax.Diagnostic) {
				c := newChecker(lang, e, nil)
				failed, ok := c.run().(*unsolvable)
				if !ok {
					return // an unbound name
				}
				if bare := describe(c, failed.clash, nil); bare.Message == "" || bare.Span.Source == nil {
					t.Fatalf("without its chain there is no message for\n%s", err.Render())
				}
				c = c.withPlaces()
				c.run()
				facts, found := minimalConflict(c)
				s := search{checker: c}
				if s.solve(facts) == nil {
					t.Fatalf("the reported constraints do not conflict:\n%s", err.Render())
				}
				for i, f := range facts {
					if s.solve(slices.Delete(slices.Clone(facts), i, i+1)) != nil {
						t.Fatalf("the conflict does not need the constraint at %s:\n%s", f.span, err.Render())
					}
				}
				if chain := orient(found); len(chain) != len(facts) {
					t.Fatalf("the chain has %d of %d constraints:\n%s", len(chain), len(facts), err.Render())
				}
			})
		})
	}
}

// contrasts matches the messages that set one type against another.
var contrasts = regexp.MustCompile("(?:needs|as|gives?|with|matches|compare|both|type) `([^`]*)`.*(?:type|gives?|second|with|and|as) `([^`]*)`")

func TestMessagesAreSound(t *testing.T) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			n := 0
			mutants(t, lang, func(e syntax.Expr, err *syntax.Diagnostic) {
				text := err.Render()
				if types := contrasts.FindStringSubmatch(err.Message); types != nil && types[1] == types[2] && !strings.Contains(err.Message, "not a function") {
					t.Fatalf("two types print alike:\n%s", text)
				}
				if err.Hint == "" || strings.Contains(text, "%!") || !lang.Typing.Inferred && strings.Contains(err.Message, "?") {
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
