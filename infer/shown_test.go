package infer

import (
	"regexp"
	"strings"
	"testing"

	"backstep/infer/internal/infertest"
	"backstep/syntax"
)

func TestAMessageNamesVariablesAsTheStepsDo(t *testing.T) {
	quoted := regexp.MustCompile("occurs check fails on `(X\\d+) = ([^`…]*)`")
	circular := 0
	for _, id := range []string{"l1", "v"} {
		lang := language(t, id)
		infertest.Mutants(t, lang, func(e syntax.Expr) {
			trace := Record(lang, e)
			last, message := trace.At(trace.Last()), trace.ErrorAsShown().Message
			sides := quoted.FindStringSubmatch(message)
			if sides == nil {
				if last.Rule == "Occurs check" && !strings.Contains(message, "occurs check") {
					t.Errorf("%s\ndoes not name the occurs check: %s", e.At().Span.Text(), message)
				}
				return
			}
			circular++
			row := last.Constraints.Row(0)
			if (row.Left != sides[1] || row.Right != sides[2]) && (row.Left != sides[2] || row.Right != sides[1]) {
				t.Errorf("%s\nfails on %s = %s, but says: %s", e.At().Span.Text(), row.Left, row.Right, message)
			}
		})
	}
	if circular == 0 {
		t.Error("no mutant fails the occurs check")
	}
}
