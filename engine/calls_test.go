package engine

import (
	"slices"
	"strings"
	"testing"
)

func walked(t *testing.T, language, text string, levels int) string {
	var b strings.Builder
	if _, err := WalkCalls(t.Context(), load(t, language, text), Options{}, levels, true, func(row CallRow) error {
		b.WriteString(strings.Repeat(" ", row.Indent) + row.String() + "\n")
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestTheCallTree(t *testing.T) {
	for _, c := range []struct {
		language, text string
		levels         int
		want           string
	}{
		{"l1", "let f x = 6 / x in let g x = f (x - 1) in try g 2 + g 1 with 0", 0, "g 2 ⇒ 6\n ↳ f 1 ⇒ 6\ng 1 ✗ raise\n ↳ f 0 ✗ raise\n"},
		{"l1", "let f x = 6 / x in let g x = f (x - 1) in g 2", 1, "g 2 ⇒ 6\n"},
		{"v", "let sq x = x * x; length (map sq [2, 3])", 0, "map <sq> [2, 3] ⇒ [4, 9]\n sq 2 ⇒ 4\n sq 3 ⇒ 9\n"},
		{"l1", "let rec go n = if n = 0 then 0 else go (n - 1) in go 100000", 0,
			"go 100000 ⇒ 0\n ↳ go 99999 ⇒ 0\n  ⋮ 99997 more calls of go, each within the last\n   ↳ go 1 ⇒ 0\n    ↳ go 0 ⇒ 0\n"},
		{"ocaml", "let f i = ()\nlet () = for i = 1 to 50000 do f i done", 0, "f 1 ⇒ ()\nf 2 ⇒ ()\n… 49996 more calls of f\nf 49999 ⇒ ()\nf 50000 ⇒ ()\n"},
		{"ocaml", "let f ~by x = if x then failwith by else exit 0\nlet () = try f ~by:\"no\" true with _ -> f ~by:\"\" false", 0,
			"f ~by:\"no\" true ✗ Failure \"no\"\nf ~by:\"\" false exits\n"},
	} {
		if got := walked(t, c.language, c.text, c.levels); got != c.want {
			t.Errorf("%s has the calls\n%s", c.text, got)
		}
	}
}

func TestAReportHasTailCallers(t *testing.T) {
	lines := []string{"", "x"}
	options := Options{ReadLine: func() (line string) { line, lines = lines[0], lines[1:]; return line }}
	outcome, err := Run(t.Context(), load(t, "l1", "let best l = maximum l in let pick l = best l in pick input :: input"), options, nil)
	var got []string
	for _, c := range outcome.Calls {
		got = append(got, c.Text)
	}
	if err != nil || !slices.Equal(got, []string{"maximum []", "best []", "pick []"}) {
		t.Errorf("the calls are %q (%v)", got, err)
	}
}

func TestAnEndlessRecursionIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"let rec f n = if n = 0 then 1 else 1 + f (n - 2)\nlet _ = f 7":               "`f` keeps calling itself, and `n` has fallen past zero",
		"let rec a l = 1 + b (0 :: l) and b l = 1 + a l\nlet _ = a []":                "`a` and `b` keep calling one another, and `l` grows",
		"let rec len l = match l with [] -> 0 | _ :: _ -> 1 + len l\nlet _ = len [1]": "`len` keeps calling itself, and `l` never shrinks: it stays `[1]`",
		"let rec sum n = if n = 0 then 0 else n + sum (n - 1)\nlet _ = sum 5000":      "`sum` keeps calling itself, and `n` shrinks, but is still",
	} {
		outcome, _ := Run(t.Context(), load(t, "ocaml", text), Options{MaxDepth: 1000}, nil)
		if outcome.Problem == nil || !strings.HasPrefix(outcome.Problem.Hint, want) {
			t.Errorf("%s: got %+v", text, outcome.Problem)
		}
	}
}

func asked(t *testing.T, d *Debugger, lines ...string) Hunt {
	t.Helper()
	do(t, d, lines...)
	h, _ := d.Hunt()
	return h
}

func TestAHuntEndsInTheBranchAtFault(t *testing.T) {
	d := debug(t, "l1", upTo)
	first := asked(t, d, "hunt")
	if first.Sentence != "`sum 4 5` gives `4`. Is that right?" || asked(t, d, "right", "undo").Sentence != first.Sentence {
		t.Errorf("it asks %q, and does again after `undo`", first.Sentence)
	}
	if h := asked(t, d, "wrong", "step", "wrong"); !h.Over || h.Text != "sum 5 5" || where(d) != "eval 2:20 0" {
		t.Errorf("it ends at %s with %+v", where(d), h)
	}
	if h := asked(t, d, "hunt", "right", "right"); !h.Over || h.Place.Text() != "total * 10" {
		t.Errorf("with every call right it ends with %+v", h)
	}
	dialogue{{"right", "error: no question is waiting..."}}.check(t, d)
}

func TestAQuestionShowsWhatACallReadsWritesAndPrints(t *testing.T) {
	d := debug(t, "ocaml", "let count = ref 4\nlet bump a = incr count; a.(0) <- 9; print_string \"hi\"\nlet () = bump [|1; 2|]")
	got := asked(t, d, "hunt").Sentence
	for _, want := range []string{"`bump [|1; 2|]`, where `count = ", "changes `count` from", "changes `a` from `[|1; 2|]` to `[|9; 2|]`", "prints `\"hi\"`"} {
		if !strings.Contains(got, want) {
			t.Errorf("%s\nlacks %s", got, want)
		}
	}
}

// Each case includes a run to the end, which is all that the first does.
func BenchmarkLookingBackOverALongLoop(b *testing.B) {
	p := load(b, "l1", "let rec go n k = if n > 0 then go (n - 1) k else k in go 5000000 (go 100000 (6 * 7))")
	for _, command := range []string{"end", "calls", "hunt", "why"} {
		b.Run(command, func(b *testing.B) {
			for b.Loop() {
				do(b, NewDebugger(p, Options{}), "end", command)
			}
		})
	}
}
