package term

import (
	"fmt"
	"strings"
	"testing"

	"backstep/engine/internal/machine"
)

// A scene is a program, and the state of it that is to be read.
type scene struct {
	name, lang, text string
	arrived          func(*machine.State) bool
}

func (s scene) reach(t testing.TB) run {
	r := start(t, language(t, s.lang), s.text)
	for !s.arrived(&r.State) {
		if r.Step() == machine.Blocked {
			t.Fatal("the run ended first")
		}
	}
	return r
}

func atDepth(frames int) func(*machine.State) bool {
	return func(s *machine.State) bool { return s.Stack.Len() == frames }
}

func atStep(step int) func(*machine.State) bool {
	return func(s *machine.State) bool { return s.Steps == step }
}

func atEnd(s *machine.State) bool { return s.Mode == machine.Done }

func repeat(count int, format, separator string) string {
	items := make([]string, count)
	for i := range items {
		items[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(items, separator)
}

func deepStack(frames int) scene {
	return scene{fmt.Sprint(frames, " frames"), "l1", "let rec sum n = n + sum (n + 1) in sum 1", atDepth(frames)}
}

// longProgram stops halfway through declarations that all use the first.
func longProgram(lines int) scene {
	text := "let first = 7 in\n" + repeat(lines, "let f%d x = x * first in\n", "") + "f0 1"
	return scene{fmt.Sprint(lines, " lines"), "l1", text, atStep(3 * lines / 2)}
}

func longList(items int) scene {
	return scene{fmt.Sprint(items, " items"), "l1", fmt.Sprintf("[x * x for x in [1..%d]]", items), atStep(3 * items)}
}

func TestElision(t *testing.T) {
	const size = 60
	for _, test := range []struct {
		scene
		want string
	}{
		{deepStack(1000),
			`… (994 + (995 + (996 + (997 + (998 + sum (⟦998⟧ + 1)))))) …`},
		{longProgram(1000),
			`⟦let f499 x = x * 7 in let f500 x = … in let f501 x = … in …⟧`},
		{longList(1000),
			`… :: 247009 :: 248004 :: ⟦249001⟧ :: [… for x in [500, …]]`},
		{scene{"literal", "l1", "[" + repeat(1000, "%d + 0", ", ") + "]", atStep(3001)},
			`[…, 498, 499, ⟦500 + 0⟧, 501 + 0, 502 + 0, 503 + 0, …]`},
		{scene{"record", "v", "{" + repeat(90, "f%02[1]d: %[1]d", ", ") + "}", atStep(81)},
			`{…: …, f39: 39, f40: ⟦40⟧, f41: 41, f42: 42, f43: 43, …: …}`},
		{scene{"arms", "v", "match 99 with " + repeat(100, "%d -> true", " | "), atStep(50)},
			`match ⟦99⟧ with 48 -> true | 49 -> true | 50 -> true | … -> …`},
		{scene{"pattern", "v", "let [" + repeat(100, "x%d", ", ") + "] = []; 0", atStep(0)},
			`⟦let [x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, …] = []; 0⟧`},
		{scene{"shared", "l1", "let two x = [x, x] in " + strings.Repeat("two (", 40) + "1" + strings.Repeat(")", 40), atEnd},
			`⟦[[[[[…], […]], […]], [[…], […]]], [[[…], […]], [[…], […]]]]⟧`},
		{scene{"string", "l1", "repeat 1000 '\x1b'", atEnd},
			`⟦"␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛␛…"⟧`},
		{scene{"number", "l1", "fold (*) 1 [1..1000]", atEnd},
			`⟦<about 2568 digits>⟧`},
		{scene{"cons", "hawkfun", "local fun rec to (n : int) : int list = if n = 0 then ([] : int list) else n :: to (n - 1) in to 99 end", atEnd},
			`⟦99 :: 98 :: 97 :: 96 :: 95 :: 94 :: 93 :: 92 :: 91 :: …⟧`},
	} {
		t.Run(test.name, func(t *testing.T) {
			r := test.reach(t)
			if got := marked(r.reader.Term(&r.State, size)); got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}
}

// Allocations stand for work here, since they do not depend on the clock.
func TestWorkDoesNotGrowWithTheState(t *testing.T) {
	for _, grow := range []func(int) scene{deepStack, longProgram, longList} {
		work := func(s scene) float64 {
			r := s.reach(t)
			return testing.AllocsPerRun(1, func() { r.reader.Term(&r.State, 200) })
		}
		if small, large := work(grow(500)), work(grow(10_000)); large > 2*small {
			t.Errorf("%s take %.0f allocations, against %.0f for a twentieth of them", grow(10_000).name, large, small)
		}
	}
}

func TestWholeOfADeepStack(t *testing.T) {
	const frames = 50_000
	r := deepStack(frames).reach(t)
	if got := strings.Count(r.whole(), " + ("); got < frames-3 {
		t.Errorf("the term has %d additions, for %d frames", got, frames)
	}
}

func BenchmarkTerm(b *testing.B) {
	for _, s := range []scene{
		deepStack(100), deepStack(1_000_000),
		longProgram(100), longProgram(10_000),
		longList(100), longList(1_000_000),
	} {
		b.Run(s.name, func(b *testing.B) {
			r := s.reach(b)
			r.reader.Term(&r.State, 200) // the first reading indexes the types
			for b.Loop() {
				r.reader.Term(&r.State, 200)
			}
		})
	}
}
