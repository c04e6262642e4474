package infer_test

import (
	"testing"

	"backstep/infer"
	"backstep/infer/internal/infertest"
	"backstep/syntax"
	"backstep/syntax/languages"
)

func TestASurveyFindsTheErrorThatCheckDoes(t *testing.T) {
	for _, lang := range languages.All {
		infertest.Mutants(t, lang, func(program syntax.Expr) {
			_, want := infer.Check(lang, program)
			for _, got := range infer.Examine(lang, program).Errors() {
				if got.Render() == want.Render() {
					return
				}
			}
			t.Errorf("%s: the survey lacks\n%s", lang.Name, want.Render())
		})
	}
}
