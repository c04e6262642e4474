package languages_test

import (
	"slices"
	"strings"
	"testing"

	"backstep/syntax"
)

// The bracket is put at each space of a sound program, before any of its kind opens.
func TestABracketThatClosesNothingIsNamed(t *testing.T) {
	eachSmallLanguage(t, func(t *testing.T, language *syntax.Language) {
		tried := 0
		for _, c := range readCases(t, "testdata/trees/"+language.ID+".txt") {
			source := syntax.NewSource("test", c.program)
			if _, problem := language.Parse(source, syntax.Context{}); problem != nil {
				t.Fatal(problem)
			}
			for at, r := range c.program {
				inside := func(s syntax.Span) bool { return s.Start <= at && at <= s.End }
				if r != ' ' || slices.ContainsFunc(slices.Concat(source.Strings, source.Comments), inside) {
					continue
				}
				for _, pair := range []string{"()", "[]", "{}"} {
					before := c.program[:at]
					if strings.Contains(before, pair[:1]) {
						continue
					}
					text := before + " " + pair[1:] + c.program[at:]
					_, problem := parse(language, text)
					if problem != nil && problem.Span.End <= at {
						continue // what it cuts short is refused first
					}
					if tried++; problem == nil || problem.Span.Start != at+1 || !strings.Contains(problem.Message, "closes nothing") {
						t.Errorf("%s\ngot %v", text, problem)
					}
				}
			}
		}
		if tried < 50 {
			t.Errorf("only %d places were tried", tried)
		}
	})
}

func TestAStringThatLostItsQuoteIsPointedAt(t *testing.T) {
	const program = "let a = \"one\" in\nlet b = f \"Two, (2\" in\nlet c = \\x -> [\" \", \"\\n\"] in\nlet d = \"\" in\ng \"last\""
	eachLanguage(t, func(t *testing.T, language *syntax.Language) {
		if language.ID != "l1" && language.ID != "v" {
			t.Skip("the program is not of this language")
		}
		for _, lost := range []string{`"one"`, `"Two, (2"`, `"\n"`, `""`} {
			at := strings.Index(program, lost)
			_, problem := parse(language, strings.Replace(program, lost, lost[:len(lost)-1], 1))
			if problem == nil || !slices.ContainsFunc(problem.Related, func(n syntax.Note) bool { return n.Span.Start == at && n.Span.Text() == `"` }) {
				t.Errorf("%s without its quote gives %v", lost, problem)
			}
		}
		if _, problem := parse(language, "let a = \"one\ntwo\" in\nf \"x\" +"); problem == nil || strings.Contains(problem.Render(), "string") {
			t.Errorf("a sound string of two lines is blamed: %v", problem)
		}
	})
}
