package languages_test

import (
	"bytes"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/hawkfun"
	"backstep/syntax/l1"
	"backstep/syntax/lrec"
	"backstep/syntax/trfae"
	"backstep/syntax/v"
)

func FuzzL1(f *testing.F)      { fuzz(f, l1.Language) }
func FuzzV(f *testing.F)       { fuzz(f, v.Language) }
func FuzzHawkFun(f *testing.F) { fuzz(f, hawkfun.Language) }
func FuzzTRFAE(f *testing.F)   { fuzz(f, trfae.Language) }
func FuzzLRec(f *testing.F)    { fuzz(f, lrec.Language) }

// fuzz checks that any bytes give a sound tree or an error that can be shown.
func fuzz(f *testing.F, language *syntax.Language) {
	for _, program := range corpus(f, language) {
		f.Add([]byte(program))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		source, err := syntax.Read("fuzz", bytes.NewReader(data))
		if err != nil || strings.Contains(source.Text, "import") { // which would read arbitrary files
			return
		}
		e, problem := language.Parse(source, syntax.Context{})
		for _, spans := range [][]syntax.Span{source.Comments, source.Strings} {
			for i := 1; i < len(spans); i++ {
				if spans[i-1].End > spans[i].Start {
					t.Fatalf("%q and %q are out of order", spans[i-1].Text(), spans[i].Text())
				}
			}
		}
		if problem == nil {
			checkTree(t, language, e)
		} else if problem.Message == "" || problem.Span.Source != source || !strings.HasPrefix(problem.Render(), "fuzz:") {
			t.Fatalf("an error without a message or a place: %#v", problem)
		}
	})
}
