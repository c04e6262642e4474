package infer

import (
	"maps"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"backstep/syntax"
)

func TestTypeAt(t *testing.T) {
	lang := language(t, "l1")
	const text = "let twice f x = f (f x) in twice abs 1 "
	e := parse(t, lang, text)
	trace := Record(lang, e)
	bound, _ := trace.BindingOf("X1")
	for _, c := range []struct {
		from       string
		step       int
		expr       string
		now, final string
	}{
		{"f x =", 0, "", "", "X2 -> X2"},
		{"f x =", bound - 1, "", "X1", "X2 -> X2"},
		{"f x =", bound, "", "X2 -> X3", "X2 -> X2"},
		{"twice f", bound, "", "", "∀X2. (X2 -> X2) -> X2 -> X2"},
		{" x) in", bound, "f x", "X3", "X2"},
		{"twice abs", trace.Last(), "twice", "(Int -> Int) -> Int -> Int", "(Int -> Int) -> Int -> Int"},
		{"in twice", 1, strings.TrimSpace(text), "", "Int"},
	} {
		offset := strings.Index(text, c.from)
		found, now, final, ok := trace.TypeAt(c.step, e.At().Span.Source.Span(offset, offset))
		expr := ""
		if found != nil {
			expr = found.At().Span.Text()
		}
		if !ok || expr != c.expr || now != c.now || final != c.final {
			t.Errorf("%+v: got %q, %q, %q, %v", c, expr, now, final, ok)
		}
	}
	if _, _, _, ok := trace.TypeAt(0, e.At().Span.Source.Span(len(text)-1, len(text))); ok {
		t.Error("the space after the program has a type")
	}
}

func TestBindingOf(t *testing.T) {
	lang := language(t, "l1")
	trace := Record(lang, parse(t, lang, "fn x y => y + 1"))
	if n, ok := trace.BindingOf("X2"); !ok || trace.Event(n).Kind != Bound || trace.At(n).Substitution.Row(0).Step != n {
		t.Errorf("X2: got step %d, %v", n, ok)
	}
	for _, variable := range []string{"X1", "X3", "X0", "2", ""} {
		if n, ok := trace.BindingOf(variable); ok {
			t.Errorf("%q is bound at step %d", variable, n)
		}
	}
}

func TestProgramTypeFollowsTheSolver(t *testing.T) {
	lang := language(t, "l1")
	trace := Record(lang, parse(t, lang, "let one = 1 in fn l => hd l + one"))
	var seen []string
	for n := range trace.Last() + 1 {
		if known := trace.At(n).ProgramType; len(seen) == 0 || known != seen[len(seen)-1] {
			seen = append(seen, known)
		}
	}
	if got, want := strings.Join(seen, "; "), "; X1 -> Int; X2 list -> Int; Int list -> Int"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLongContext(t *testing.T) {
	const n = 500
	lang := language(t, "l1")
	trace := Record(lang, parse(t, lang, numberedLines("let a%[1]d = 0 in", n)+"a1"))
	context := trace.At(trace.record.TypeKnown).Context
	if context.Len != n {
		t.Fatalf("Γ has %d names", context.Len)
	}
	for i := range n {
		if got := context.Row(i).Left; got != "a"+strconv.Itoa(n-i) {
			t.Fatalf("row %d is %s", i, got)
		}
	}
}

func TestTraceEndsAtALimit(t *testing.T) {
	lang := language(t, "v")
	for _, program := range []string{
		"let f0 x = (x, x);" + numberedLines("let f%d x = f%[2]d (f%[2]d x);", 10) + "0",
		"type alias T0 = Int;" + numberedLines("type alias T%d = (T%[2]d, T%[2]d);", 60) + "0",
	} {
		e := parse(t, lang, program)
		if err := Record(lang, e).Error(); err == nil || err.Kind != syntax.LimitError {
			t.Errorf("got %v, want a limit", err)
		}
		agreesWithRecord(t, lang, e)
	}
}

// wide has programs in which one rule, type or agenda grows with n.
var wide = map[string]func(n int) string{
	"list":    func(n int) string { return "[" + strings.Repeat("1, ", n) + "1]" },
	"empties": func(n int) string { return "[" + strings.Repeat("[], ", n) + "[1]]" },
	"tuples": func(n int) string {
		return "[(" + strings.Repeat("raise, ", n) + "1), (" + strings.Repeat("1, ", n) + "1)]"
	},
	"traits": func(n int) string { return "let t = (" + strings.Repeat("1, ", n) + "1); t = t" },
	"arms":   func(n int) string { return "match 0 with " + numberedLines("| %[1]d -> %[2]d", n) },
	"lets":   func(n int) string { return "let a0 = 1;" + numberedLines("let a%[1]d = a0 + %[2]d;", n) + "a0" },
}

// writeOut reads what a handout has of every step.
func writeOut(trace *Trace) {
	for n := range trace.Last() + 1 {
		m := trace.At(n)
		for _, list := range []List{m.Context, m.Constraints, m.Substitution} {
			list.Added("=")
		}
	}
}

func TestAStepCostsNoMoreInALargerProgram(t *testing.T) {
	lang := language(t, "v")
	for name, program := range wide {
		bytesPerStep := func(n int) uint64 {
			trace := Record(lang, parse(t, lang, program(n)))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			writeOut(trace)
			runtime.ReadMemStats(&after)
			return (after.TotalAlloc - before.TotalAlloc) / uint64(trace.Last())
		}
		if small, large := bytesPerStep(300), bytesPerStep(3000); large > small*3/2 {
			t.Errorf("%s: a step takes %d bytes, and %d at ten times the size", name, small, large)
		}
	}
}

func TestQuotedCodeIsTheUsers(t *testing.T) {
	lang := language(t, "v")
	const condition = "2 `least` 3"
	trace := Record(lang, parse(t, lang, "let least m n = m - n; if "+condition+" then 'y' else 'n'"))
	entering := trace.Last()
	for e := trace.Event(entering); e.Kind != Entered || e.Span.Text() != condition; e = trace.Event(entering) {
		entering--
	}
	for sentence, want := range map[string]string{
		trace.Error().Message: condition, trace.Error().Hint: condition + " = 0", trace.At(entering).Sentence: condition,
	} {
		if pieces := maps.Collect(syntax.Pieces(sentence)); !pieces[want] {
			t.Errorf("%s does not quote %s", sentence, want)
		}
	}
}
