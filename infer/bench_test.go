package infer

import (
	"fmt"
	"maps"
	"slices"
	"testing"
)

// definitions returns a program of n polymorphic functions, each of which uses the one before.
func definitions(n int) string {
	return "let f0 g x l = g x :: l in\n" +
		numberedLines("let f%d g x l = if isempty l then f%[2]d g x l else f%[2]d (fn y => y) (g x) (tl l) in", n) +
		fmt.Sprintf("f%d abs 1 nil", n)
}

// BenchmarkCheck includes parsing.
func BenchmarkCheck(b *testing.B) {
	lang := language(b, "l1")
	for _, n := range []int{1_000, 10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			text := definitions(n)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Check(lang, parse(b, lang, text)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkExplain(b *testing.B) {
	lang := language(b, "l1")
	e := parse(b, lang, definitions(10_000)+" = [true]")
	for b.Loop() {
		if _, err := Check(lang, e); err == nil {
			b.Fatal("well typed")
		}
	}
}

func BenchmarkRecord(b *testing.B) {
	lang := language(b, "l1")
	e := parse(b, lang, definitions(10_000))
	b.ReportAllocs()
	for b.Loop() {
		Record(lang, e)
	}
}

// BenchmarkAt draws a screenful of each list, at steps all over the trace.
func BenchmarkAt(b *testing.B) {
	lang := language(b, "l1")
	for _, n := range []int{10, 10_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			trace, step := Record(lang, parse(b, lang, definitions(n))), 0
			for b.Loop() {
				step = (step + 7919) % trace.Last()
				m := trace.At(step)
				for _, list := range []List{m.Context, m.Constraints, m.Substitution} {
					for i := max(0, list.Focus-3); i < min(list.Len, list.Focus+4); i++ {
						list.Row(i)
					}
				}
			}
		})
	}
}

// BenchmarkSteps should take ten times as long at ten times the size.
func BenchmarkSteps(b *testing.B) {
	lang := language(b, "v")
	for _, name := range slices.Sorted(maps.Keys(wide)) {
		for _, n := range []int{1_000, 10_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				trace := Record(lang, parse(b, lang, wide[name](n)))
				for b.Loop() {
					writeOut(trace)
				}
			})
		}
	}
}
