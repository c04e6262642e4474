package languages_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"backstep/syntax"
	"backstep/syntax/internal/treetest"
	"backstep/syntax/languages"
)

func TestLookUp(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language *syntax.Language) {
		if got, _ := languages.ByID(language.ID); got != language {
			t.Errorf("ByID gives %v", got)
		}
		if got, _ := languages.ForFile("a.b/WEEK 1" + strings.ToUpper(language.Extension)); got != language {
			t.Errorf("ForFile gives %v", got)
		}
	})
	if got, ok := languages.ForFile("a.v/l1"); ok {
		t.Errorf("a file with no extension is taken for %s", got.Name)
	}
}

func TestGuess(t *testing.T) {
	for text, want := range map[string]string{
		"let rec f = function [] -> 0 | _ -> 1": "OCaml",
		"let (a, b) = (1, 2); a // pair":        "V",
		"local var x = 1 in x end (* local *)":  "HawkFun",
		"let hd (x :: _) = x; hd [1]":           "V",
		"val x = 1; x":                          "TRFAE",
		`\x:int. x`:                             "LRec",
		"try 1 with 2":                          "",
	} {
		source, got := syntax.NewSource("test", text), ""
		if guess, ok := languages.Guess(source, languages.All[0]); ok {
			got = guess.Name
		}
		if got != want || source.Comments != nil {
			t.Errorf("%s: got %q with the comments %v, want %q", text, got, source.Comments, want)
		}
	}
}

func TestCommentsAndStringsAreNoted(t *testing.T) {
	l1 := language(t, "l1")
	for _, start := range []string{"", ") "} { // also past an error
		source := syntax.NewSource("test", start+"f ( (* a (* b *) *) \"// c\" ) 'd' // e\n")
		for range 2 {
			_, _ = l1.Parse(source, syntax.Context{})
		}
		var got []string
		for _, span := range slices.Concat(source.Comments, source.Strings) {
			got = append(got, span.Text())
		}
		if want := []string{"(* a (* b *) *)", "// e", `"// c"`, "'d'"}; !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestContext(t *testing.T) {
	e, problem := language(t, "v").Parse(syntax.NewSource("test", "fn a : T => a <+> a * a"), syntax.Context{
		Operators: map[string]syntax.Fixity{"<+>": {Level: 2, Assoc: syntax.RightAssoc}},
		Aliases:   map[string]*syntax.Type{"T": {Kind: syntax.IntType}},
	})
	if problem != nil {
		t.Fatal(problem)
	}
	if got, want := dump(e), "(Lambda [a:T[int]] (Infix <+>‹R2› a (Mul a a)))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEncodingsGiveOneTree(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8 with a mark":  unicode.UTF8BOM,
		"UTF-16 with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16, big-endian": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1252":       charmap.Windows1252,
	}
	eachLanguage(t, func(t *testing.T, language *syntax.Language) {
		times := " × "
		if language.Phrases {
			times = " * " // OCaml itself takes no other sign, so nor may Backstep
		}
		for _, example := range examples(t, language) {
			want := treetest.Dump(language, mustParse(t, language, example.Text))
			for name, encoding := range encodings {
				for _, lineEnd := range []string{"\r\n", "\r"} {
					data, err := encoding.NewEncoder().Bytes([]byte(strings.NewReplacer("\n", lineEnd, " * ", times).Replace(example.Text)))
					if err != nil {
						t.Fatal(err)
					}
					source, err := syntax.Read(name, bytes.NewReader(data))
					if err != nil {
						t.Fatal(err)
					}
					if got := treetest.Dump(language, mustParse(t, language, source.Text)); got != want {
						t.Errorf("%s in %s: got %s, want %s", example.Name, name, got, want)
					}
				}
			}
		}
	})
}

func TestPastedTextGivesTheSameTree(t *testing.T) {
	for _, c := range []struct{ id, pasted, typed string }{
		{"l1", "λﬁx→ﬁx×2÷−1≤3∧‘a’≥’b’∨“x\"”≠nil", `\fix->fix*2/ -1<=3&&'a'>='b'||"x\""!=nil`},
		{"l1", "fn\u00a0x’ cafe\u0301 ⇒ \"×“ﬁ\"", "fn x' caf\u00e9 => \"×“ﬁ\""},
		{"v", "fn oﬀ⇒−oﬀ×−2≠3∧λx−>x", `fn off => -off * -2 != 3 && \x -> x`},
		{"hawkfun", "fn (ﬂag : int → int) ⇒ 1 × 2 ÷ 3 − 4 ≤ 5 ≠ true end", "fn (flag : int -> int) => 1 * 2 / 3 - 4 <= 5 <> true end"},
		{"trfae", "(f: Number ⇒ Number) ⇒ −1 ≠ 2 ∧ 3 ≥ 4 ∨ ﬁn", "(f: Number => Number) => -1 != 2 && 3 >= 4 || fin"},
		{"lrec", "fλg:int→int.\u00a0g 1×2", `f \g:int->int. g 1*2`},
	} {
		language := language(t, c.id)
		if got, want := dump(mustParse(t, language, c.pasted)), dump(mustParse(t, language, c.typed)); got != want {
			t.Errorf("%s: got %s, want %s", c.pasted, got, want)
		}
	}
}

const sharedPrelude = `id const flip apply $ compose . remainder % negate abs not xor and or
	head tail last init empty? length append concat @ reverse map filter sort range repeat
	fold reduce maximum minimum all any take drop takeWhile dropWhile sublist nth !! deleteN
	exists indexOf zipWith parseInt parseBool printInt printBool`

func TestPreludes(t *testing.T) {
	for id, names := range map[string]string{
		"l1": sharedPrelude,
		"v":  sharedPrelude + " fst snd swap zip unzip modify ^. ^= ^~ & :. ~.",
	} {
		language := language(t, id)
		var got []string
		for _, let := range language.Prelude() {
			got = append(got, let.Pattern.Name)
			if !let.Span.InPrelude() || let.Span.Source.Name != "prelude"+language.Extension {
				t.Errorf("%s is declared at %s", let.Pattern.Name, let.Span)
			}
			if let.Pattern.Fixity == nil || id == "v" { // an L1 program cannot declare an operator
				whole := *let
				whole.Body = &syntax.Raise{}
				printed := mustParse(t, language, language.Print(&whole).Text)
				if dump(printed) != dump(&whole) {
					t.Errorf("%s prints as %s", let.Pattern.Name, dump(printed))
				}
			}
		}
		slices.Sort(got)
		if want := slices.Sorted(strings.FieldsSeq(names)); !slices.Equal(got, want) {
			t.Errorf("%s defines %v, want %v", id, got, want)
		}
	}
}
