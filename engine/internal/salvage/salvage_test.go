package salvage

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
	"backstep/syntax/syntaxtest/ocamlgen"
)

var seeds = flag.Int("seeds", 60, "how many programs to plant slips in, for each language")

func read(lang *syntax.Language, text string) (Remainder, bool) {
	source := syntax.NewSource("test", text)
	_, problem := lang.Parse(source, syntax.Context{})
	if problem == nil {
		return Remainder{}, false
	}
	return Read(lang, source, problem), true
}

func TestErrorsAndGaps(t *testing.T) {
	for _, c := range []struct{ name, file, text, lines, lost string }{
		{"three slips", ".ml", "let a = (1\nlet b = 2\nlet c = [1; 2\nlet d = 4\nlet e x = if x 1 else 2\n", "2 4 5", "a c e"},
		{"an unfinished definition", ".ml", "let a x =\n\nlet b = 2\n\nlet c = )\n", "1 5", "a c"},
		{"expressions", ".ml", "f (1;;\nf 2;;\nf 3);;\nf 4", "1 3", ""},
		{"in a module", ".ml", "module M = struct\n  let a = )\n  let b = 2\n  let c = ]\nend\nlet d = }\n", "2 4 6", "a c d"},
		{"a module that is not indented", ".ml", "module M = struct\nlet a = )\nlet b = 2\nend\nlet d = 1\n", "2", "M a b"},
		{"a module's head", ".ml", "module m = struct\n  let a = 1\nend\nlet d = )\n", "1 4", "m d"},
		{"locals that are not indented", ".ml", "let f x =\nlet a = 1 + in\nlet b = 2 in\na + b\nlet g = 1\n", "2", "f a b"},
		{"a lost quote", ".ml", "let a = \"x\nlet b = \"y\"\nlet c = \"z\"\n", "3", "a"},
		{"a definition in a comment", ".ml", "let a = )\n(*\nlet b = ]\n*)\nlet c = 1", "1", "a"},
		{"a definition in a string", ".ml", "let a = ) \"\nlet b = ]\n\"\nlet c = 1", "1", "a b"},
		{"an open comment", ".ml", "let a = 1\nlet b = 2 (* two\nlet c = )", "2", "b"},
		{"patterns and groups", ".ml", "let (a, b) = )\nlet rec f x = ]\nand g y = 1\nlet ( +! ) a b = }", "1 2 4", "a b f g +!"},
		{"a type", ".ml", "type 'a t = Leaf | node of 'a\nlet a = )", "1 2", "t Leaf node a"},
		{"what is not supported", ".ml", "class c = object end\nlet a = )", "1 2", "c a"},
		{"three slips", ".l1", "let a = (1 in\nlet b = 2 in\nlet c = 1 + in\nb +", "1 3 4", "a c"},
		{"a lost in", ".l1", "let a = 1\nlet b = 2 in\nlet c = ) in\nb", "3 4", "a c"},
		{"locals that are not indented", ".l1", "let f x =\nlet a = + in\nlet b = 2 in\na + b\nin\nf 1", "2", "f a b"},
		{"an operator's level", ".v", "let infixl 1 (<|>) a b = );\nlet c = 1 == 2 <|> 3 == 4;\nc", "1", "<|> c"},
		{"two slips", ".v", "let a = (1;\ntype alias T = ;\nlet b = 2;\nb", "1 2", "a T"},
		{"two slips", ".trfae", "val a = (1;\nval b = 2;\nval c = *;\nb", "1 3", "a c"},
	} {
		t.Run(c.name+c.file, func(t *testing.T) {
			lang, _ := languages.ForFile(c.file)
			left, _ := read(lang, c.text)
			var lines, lost []string
			for _, e := range left.Errors {
				lines = append(lines, fmt.Sprint(e.Span.Position().Line))
			}
			for _, gap := range left.Gaps {
				for _, let := range gap.StandIns(lang) {
					lost = append(lost, let.Pattern.Name)
				}
			}
			if got, want := fmt.Sprint(lines, lost, left.Tree != nil), fmt.Sprintf("[%s] [%s] true", c.lines, c.lost); got != want {
				t.Errorf("got %s, want %s\n%v", got, want, left.Errors)
			}
		})
	}
}

var token = regexp.MustCompile(`\w+|[-+*/<>=:;|&.]+|\S`)

// slip drops, doubles or replaces one token of a definition.
func slip(random *rand.Rand, definition string) string {
	tokens := token.FindAllStringIndex(definition, -1)
	at := tokens[random.IntN(len(tokens))]
	old := definition[at[0]:at[1]]
	choices := []string{"", "", "", old + " " + old, ")", "(", "in", "then", "=", ",", `"`}
	return definition[:at[0]] + " "[:min(at[0], 1)] + choices[random.IntN(len(choices))] + " " + definition[at[1]:]
}

// definitionsOf cuts a program before each of its top-level definitions that starts a line.
func definitionsOf(lang *syntax.Language, text string) (parts []string) {
	e, _ := lang.Parse(syntax.NewSource("test", text), syntax.Context{})
	start := 0
	for {
		switch e.(type) {
		case *syntax.Let, *syntax.LetGroup, *syntax.Declare, *syntax.Alias:
		default:
			if !syntax.IsPhrase(e) {
				return append(parts, text[start:])
			}
		}
		children := syntax.Children(e)
		e = children[len(children)-1]
		if at := e.At().Outer; at.Position().Col == 1 && at.Start > start && at.End > at.Start {
			parts, start = append(parts, text[start:at.Start]), at.Start
		}
	}
}

func TestSlipsInKDefinitionsGiveAtMostKErrors(t *testing.T) {
	for _, lang := range languages.All {
		if lang.Layout.Values == nil {
			continue
		}
		t.Run(lang.Name, func(t *testing.T) {
			planted, found := 0, 0
			for seed := range uint64(*seeds) {
				text, random := syntaxtest.Program(lang, seed), rand.New(rand.NewPCG(seed, 1))
				if lang.Phrases {
					text = ocamlgen.Program(seed, 7)
				}
				whole := definitionsOf(lang, text)
				parts, k := slices.Clone(whole), 0
				for _, i := range random.Perm(len(parts))[:min(len(parts), 1+random.IntN(3))] {
					for range 10 {
						alone := slices.Clone(whole)
						alone[i] = slip(random, whole[i])
						if _, problem := lang.Parse(syntax.NewSource("test", strings.Join(alone, "")), syntax.Context{}); problem != nil {
							parts[i], k = alone[i], k+1
							break
						}
					}
				}
				left, _ := read(lang, strings.Join(parts, ""))
				if planted, found = planted+k, found+len(left.Errors); len(left.Errors) > k {
					t.Errorf("seed %d: %d slips give %v in\n%s", seed, k, left.Errors, strings.Join(parts, ""))
				}
			}
			if t.Logf("%d errors for %d slips", found, planted); found*100 < planted*80 {
				t.Error("too few were found")
			}
		})
	}
}

func BenchmarkLostInAmongManyDefinitions(b *testing.B) {
	lang, _ := languages.ForFile(".l1")
	text := "let a = 1\n" + strings.Repeat("let f x = if x < 1 then x + 1 else x * 2 in\n", 10_000) + "a"
	for b.Loop() {
		read(lang, text)
	}
}
