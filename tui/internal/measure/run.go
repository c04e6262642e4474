//go:build unix

package main

import (
	"context"
	"embed"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/l1"
	"backstep/tui/internal/collector"
)

// Line 2 of each of these that has a twin in Python is never reached.
//
//go:embed programs
var programs embed.FS

func (b bench) program(name string) string {
	return b.write(name, string(must(programs.ReadFile("programs/"+name))))
}

func (b bench) debug(path, commands string) func() time.Duration {
	return command(commands, b.backstep, "debug", "--plain", path)
}

func (b bench) speed() {
	const rounds = 7
	tasks := [][2]string{{"fib.l1", "fib 32"}, {"tak.l1", "tak 27 18 9"}, {"queens.l1", "8 queens, 30 times"},
		{"mergesort.l1", "merge sort of 100,000"}, {"catch.l1", "a loop that raises and catches"}, {"records.v", "a V record loop"}}
	var ratios, slowdowns []float64
	for _, task := range tasks {
		stem, _, _ := strings.Cut(task[0], ".")
		ours, theirs := b.program(task[0]), b.program(stem+".py")
		if got, want := execute("", b.backstep, "run", ours).output, execute("", b.python, theirs).output; got != strings.TrimSpace(want)+" : Int\n" {
			log.Fatalf("%s gives %s but Python gives %s", task[0], got, want)
		}
		times := best(rounds, b.debug(ours, "continue"), command("", b.python, theirs), b.debug(ours, "break 2\ncontinue"))
		ratios = append(ratios, compare(task[1], times[0], "Python", times[1], "1.5"))
		slowdowns = append(slowdowns, float64(times[2])/float64(times[0]))
	}
	row("geometric mean of those six", "", "", geometricMean(ratios), "0.6")
	row("the six with a breakpoint never reached, geometric mean", "", "without", geometricMean(slowdowns), "1.2")
	fib := b.program("fib.l1")
	times := best(rounds, b.debug(fib, "break fib if n < 0\ncontinue"), b.debug(fib, "continue"))
	compare("fib 32 with a condition tested at each call", times[0], "without", times[1], "3")
}

const (
	counting = "let rec loop n total = loop (n + 1) (total + n) in loop 0 0"
	deep     = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 1000000"
	churning = "let rec build n l = if n = 0 then l else build (n - 1) (n :: l) in\n" +
		"let rec loop k = if k = 0 then 0 else loop (k - 1 + 0 * hd (build 1000000 nil)) in loop 50"
)

// A trip is a debugger that has been to a far step of a program.
type trip struct {
	*engine.Debugger
	steps   int
	elapsed time.Duration
}

func (t trip) do(command string) time.Duration {
	return timed(func() {
		must(t.Execute(context.Background(), command))
		t.Position()
	})
}

func setOut(lang *syntax.Language, text, command string) trip {
	p, problem := engine.Load(lang, syntax.NewSource("measure", text))
	if problem != nil {
		log.Fatal(problem)
	}
	t := trip{Debugger: engine.NewDebugger(p, engine.Options{})}
	t.elapsed = t.do(command)
	t.steps = t.Position().Step
	return t
}

// wander jumps to random steps, and from each steps back many times, as a held key
// would. It returns the times of the jumps and of the steps, in ascending order.
func (t trip) wander(places, held int) (jumps, backs []time.Duration) {
	random := rand.New(rand.NewPCG(1, 1))
	for range places {
		jumps = append(jumps, t.do(fmt.Sprint("goto ", random.IntN(t.steps))))
		for range held {
			backs = append(backs, t.do("back"))
		}
	}
	slices.Sort(jumps)
	slices.Sort(backs)
	return jumps, backs
}

func (b bench) travel() {
	collector.Relax() // as the real command does
	t := setOut(l1.Language, counting, "goto 1000000000")
	jumps, backs := t.wander(100, 300)
	compare("a step back in 10^9 steps, median of 30,000", backs[len(backs)/2], "the run", t.elapsed, "1/1000")
	compare("the same, 99.9th percentile", backs[len(backs)*999/1000], "the run", t.elapsed, "1/1000")
	compare("the same, slowest", backs[len(backs)-1], "the run", t.elapsed, "1/1000")
	compare("a jump in 10^9 steps, slowest of 100", jumps[len(jumps)-1], "the run", t.elapsed, "1/100")
	for _, c := range [][2]string{{deep, "a recursion 10^6 deep"}, {churning, "50 lists of 10^6 built and dropped"}} {
		t := setOut(l1.Language, c[0], "end")
		jumps, backs := t.wander(10, 300)
		compare(c[1]+": slowest step back of 3,000", backs[len(backs)-1], "the run", t.elapsed, "instant")
		compare(c[1]+": slowest jump of 10", jumps[len(jumps)-1], "the run", t.elapsed, "")
	}
}

func (b bench) memory() {
	peak := func(lang, text, commands string) string {
		return fmt.Sprintf("%.0f MB", execute(commands, b.backstep, "debug", "--plain", "--lang", lang, "-e", text).megabytes)
	}
	withAndWithout := func(what, lang, text string) {
		row("peak memory, "+what, peak(lang, text, "end"), fmt.Sprintf("`run` %.0f MB", execute("", b.backstep, "run", "--lang", lang, "-e", text).megabytes), "", "")
	}
	row("peak memory, a loop of 10^9 steps", peak("l1", counting, "goto 1000000000"), "10^8 steps "+peak("l1", counting, "goto 100000000"), "", "100 MB, flat")
	row("peak memory, a loop that makes 10^8 references", peak("ocaml", fmt.Sprintf(referencing, 100_000_000), "end"),
		"10^7 "+peak("ocaml", fmt.Sprintf(referencing, 10_000_000), "end"), "", "flat")
	withAndWithout("a recursion 10^6 deep", "l1", deep)
	withAndWithout("50 lists of 10^6", "l1", churning)
	withAndWithout("an array of 10^6 rewritten 50 times", "ocaml", rewriting)
}
