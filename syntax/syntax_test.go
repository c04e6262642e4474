package syntax

import (
	"errors"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

func TestDecodeText(t *testing.T) {
	for name, c := range map[string]struct{ data, want string }{
		"UTF-8":                {"é×1", "é×1"},
		"UTF-8 with a mark":    {"\xef\xbb\xbfé", "é"},
		"a mark and bad bytes": {"\xef\xbb\xbfa\xff", "a\ufffd"},
		"UTF-16 LE":            {"\xff\xfe\xbb\x03x\x00", "λx"},
		"UTF-16 BE":            {"\xfe\xff\x03\xbb\x00x", "λx"},
		"UTF-16 LE, no mark":   {"1\x00+\x002\x00", "1+2"},
		"UTF-16 BE, no mark":   {"\x001\x00+\x002", "1+2"},
		"Windows-1252":         {"\x93\xe9\x94 \xd7", "“é” ×"},
		"line ends":            {"a\r\nb\rc\n\x1a", "a\nb\nc\n"},
		"nothing":              {"", ""},
	} {
		if got := DecodeText([]byte(c.data)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestReadRefusesWhatIsNoProgram(t *testing.T) {
	for data, want := range map[string]ErrorKind{
		"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00": SyntaxError,
		strings.Repeat("1", MaxSourceBytes+1):     LimitError,
	} {
		_, err := Read("file", strings.NewReader(data))
		if problem, ok := errors.AsType[*Diagnostic](err); !ok || problem.Kind != want || !strings.HasPrefix(problem.Render(), "file:1:1: ") {
			t.Errorf("got %v, want an error of kind %d", err, want)
		}
	}
}

func TestPositionsCountCharacters(t *testing.T) {
	s := NewSource("file", "λx\n\né + y\n")
	for offset, want := range map[int]Position{0: {1, 1}, 2: {1, 2}, 3: {1, 3}, 4: {2, 1}, 10: {3, 5}} {
		if got := s.Position(offset); got != want || s.Offset(want) != offset {
			t.Errorf("offset %d is at %v, and %v at offset %d", offset, got, want, s.Offset(want))
		}
	}
	if s.Lines() != 3 || s.Line(3).Text() != "é + y" || s.Offset(Position{1, 99}) != 3 {
		t.Errorf("%d lines, of which the third is %q", s.Lines(), s.Line(3).Text())
	}
}

// find returns the span of the first occurrence of some text.
func find(s *Source, text string) Span {
	start := strings.Index(s.Text, text)
	return s.Span(start, start+len(text))
}

func TestSpans(t *testing.T) {
	s, other := NewSource("file", "a + b"), NewSource("other", "a + b + c")
	whole := find(s, "a").To(find(s, "b"))
	if whole.Text() != "a + b" || whole.To(find(other, "c")) != whole {
		t.Errorf("To gives %q, and across files %q", whole.Text(), whole.To(find(other, "c")).Text())
	}
	if !whole.Contains(find(s, "+")) || whole.Contains(find(other, "+")) || find(s, "+").Contains(whole) {
		t.Error("Contains is wrong")
	}
	if nowhere := (Span{}); nowhere.Text()+nowhere.String()+nowhere.Brief(9) != "" || nowhere.InPrelude() {
		t.Error("the zero span is somewhere")
	}
}

func TestBrief(t *testing.T) {
	s := NewSource("file", "f (* why *)\n  \"a  b\" // end\n  x")
	s.Comments, s.Strings = []Span{find(s, "(* why *)"), find(s, "// end")}, []Span{find(s, `"a  b"`)}
	for limit, want := range map[int]string{10: `f "a  b" x`, 9: `f "a  b"…`, 3: "f…"} {
		if got := s.Span(0, len(s.Text)).Brief(limit); got != want {
			t.Errorf("Brief(%d) is %q, want %q", limit, got, want)
		}
	}
}

func TestRender(t *testing.T) {
	s, library := NewSource("main", "if 日本\n\tthen \x1b[2J x"), NewSource("library", "let y")
	problem := &Diagnostic{Span: find(s, "x"), Message: "wrong", Hint: "mend it", Related: []Note{
		{find(s, "日本"), "wide"}, {find(s, "x"), "here"}, {find(library, "y"), "elsewhere"}, {Message: "nowhere"},
	}}
	want := `main:2:12: wrong
 1 | if 日本
   |    ---- wide
 2 |     then ␛[2J x
   |               ^ here
   in library:
 1 | let y
   |     - elsewhere
   = nowhere
   hint: mend it
`
	if got := problem.Render(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestRenderCutsLongLines(t *testing.T) {
	s := NewSource("main", strings.Repeat("é ", 10_000)+"x"+strings.Repeat(" b", 10_000))
	lines := strings.Split((&Diagnostic{Span: find(s, "x"), Message: "wrong"}).Render(), "\n")
	shown := []rune(lines[1])
	if len(shown) > 120 || slices.Index(shown, 'x') != strings.Index(lines[2], "^") {
		t.Errorf("got\n%s\n%s", lines[1], lines[2])
	}
}

func TestFoldedKeepsTheEndsAndTheBlame(t *testing.T) {
	source := NewSource("a", "abcdefghijklm")
	for blamed, want := range map[int]string{0: "a b … and on through 9 more places l m", 3: "a b c d … and on through 7 more places l m"} {
		d := &Diagnostic{Span: source.Span(blamed, blamed+1)}
		for i, letter := range source.Text {
			d.Related = append(d.Related, Note{source.Span(i, i+1), string(letter)})
		}
		var got []string
		for _, note := range d.Folded(6).Related {
			got = append(got, note.Message)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("blaming %d: got %q, want %s", blamed, got, want)
		}
	}
}

func TestQuote(t *testing.T) {
	if got, want := Quote("a\"'\\\n\t\r\b", '"'), `"a\"'\\\n\t\r\b"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWalkVisitsParentsFirstAndCanSkip(t *testing.T) {
	name := func(text string) Expr { return &Var{Name: text} }
	var got []string
	Walk(&If{Cond: name("a"), Then: &Lambda{Body: name("hidden")}, Else: &Apply{Fn: name("b"), Args: []Expr{name("c")}}}, func(e Expr) bool {
		if v, ok := e.(*Var); ok {
			got = append(got, v.Name)
		}
		_, isLambda := e.(*Lambda)
		return !isLambda
	})
	if want := []string{"a", "b", "c"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func countDown(r *Recursion, n int, bottom func() int) int {
	if n == 0 {
		return bottom()
	}
	return 1 + Descend(r, func() int { return countDown(r, n-1, bottom) })
}

func TestDescendOutgrowsOneStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(16 << 20))
	if got := countDown(&Recursion{}, 500_000, func() int { return 0 }); got != 500_000 {
		t.Errorf("got %d", got)
	}
}

func TestDescendPassesOnAPanic(t *testing.T) {
	defer func() {
		if got := recover(); got != "bottom" {
			t.Errorf("recovered %v", got)
		}
	}()
	countDown(&Recursion{}, 50_000, func() int { panic("bottom") })
}
