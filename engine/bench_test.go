package engine

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/languages"
)

const fib = `let rec fib n =
  if n < 2 then n
  else fib (n - 1) + fib (n - 2) in
fib 32
`

// Running to the end under the debugger, with history on.
func BenchmarkFib32(b *testing.B) {
	for name, breakpoint := range map[string]string{"plain": "delete", "conditional": "break fib if n < 0"} {
		b.Run(name, func(b *testing.B) {
			p := load(b, "l1", fib)
			for b.Loop() {
				do(b, NewDebugger(p, Options{}), breakpoint, "continue")
			}
		})
	}
}

func BenchmarkStepBack(b *testing.B) {
	d := debug(b, "l1", fib)
	do(b, d, "end")
	for b.Loop() {
		do(b, d, "back")
	}
}

// The programs that tui/internal/measure times beside Python.
func BenchmarkPrograms(b *testing.B) {
	paths, _ := filepath.Glob("../tui/internal/measure/programs/*")
	for _, path := range paths {
		lang, known := languages.ForFile(path)
		source, err := syntax.ReadFile(path)
		if !known || err != nil {
			continue
		}
		b.Run(filepath.Base(path), func(b *testing.B) {
			p := load(b, lang.ID, source.Text)
			for b.Loop() {
				do(b, NewDebugger(p, Options{}), "continue")
			}
		})
	}
}

// The time for each step should not depend on the size of the program.
func BenchmarkLargePrograms(b *testing.B) {
	for _, size := range []int{4_000, 40_000} {
		lets := "let x = 1 in\n" + strings.Repeat("let y = x + 1 in\n", size) + "x"
		for name, text := range map[string]string{"list": "[0" + strings.Repeat(", 1", size) + "]", "lets": lets} {
			b.Run(fmt.Sprint("trace/", name, "/", size), func(b *testing.B) {
				p := load(b, "l1", text)
				for b.Loop() {
					if _, err := Trace(b.Context(), p, Options{}, func(s Step) error { s.Place.Position(); return nil }); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		b.Run(fmt.Sprint("why/", size), func(b *testing.B) {
			d := debug(b, "l1", lets)
			do(b, d, fmt.Sprint("until ", size+2))
			for b.Loop() {
				do(b, d, "why x", "undo")
			}
		})
	}
}
