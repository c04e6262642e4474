package highlight

import (
	"testing"

	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/ocaml"
	"backstep/tui/internal/theme"
)

// Under each last line is a letter for the colour of each byte.
func TestEachLanguageHasItsOwnColours(t *testing.T) {
	letters := map[theme.Color]byte{theme.Plain: '.', theme.Keyword: 'k', theme.Literal: 'n', theme.Quoted: 's', theme.TypeName: 't', theme.Muted: 'c'}
	for _, c := range [][3]string{
		{"l1", "(* it's\nall *) try hd \"//\" with (*) 1 x' // end",
			"cccccc.kkk.kk.ssss.kkkk.....n....cccccc"},
		{"v", "\"a\nb\" (try : Int) True match",
			"ss........ttt..nnnn.kkkkk"},
		{"hawkfun", "local var val = null in (* a *) ise 1 end",
			"kkkkk.kkk.......nnnn.kk.ccccccc.kkk.n.kkk"},
		{"trfae", "val let = (x: Number) => 1; let // a",
			"kkk...........tttttt.....n......cccc"},
		{"lrec", "rec fn(x:int):int. true",
			"kkk......ttt..ttt..nnnn"},
		{"ocaml", "(* \"*)\" *) fun (x' : 'a list) -> 'a', '\\065' // 1",
			"cccccccccc.kkk.......tt.tttt.....sss..ssssss....n"},
		{"ocaml", "{x|a\n|}|x} List.map ~f:Some 1_0.5e-3 {|\"|} mod",
			"sssss.tttt.....tttnnnn.nnnnnnnn.sssss.kkk"},
	} {
		lang, listed := languages.ByID(c[0])
		if !listed {
			lang = ocaml.Language
		}
		source := syntax.NewSource("test", c[1])
		_, _ = lang.Parse(source, syntax.Context{}) // for its notes on comments and strings
		var got []byte
		for _, color := range New(lang).Colors(source.Line(source.Lines())) {
			got = append(got, letters[color])
		}
		if string(got) != c[2] {
			t.Errorf("%s:\n%s\n%s, want\n%s", c[0], source.Line(source.Lines()).Text(), got, c[2])
		}
	}
}
