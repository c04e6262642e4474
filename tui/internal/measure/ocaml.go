//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"os/exec"
	"strings"
	"time"

	"backstep/syntax/ocaml"
	"backstep/tui/internal/collector"
)

func hasOCaml() bool {
	_, err := exec.LookPath("ocaml")
	if err != nil {
		row("OCaml is not installed", "", "", "", "")
	}
	return err == nil
}

// ocaml runs the same files with history on and in OCaml's bytecode.
func (b bench) ocaml() {
	if !hasOCaml() {
		return
	}
	const rounds = 5
	tasks := [][2]string{{"calls", "calls: fib and tak"}, {"tree", "a search tree"}, {"pipeline", "`List` pipelines"}, {"sort", "two sorts of 100,000"},
		{"exceptions", "exceptions"}, {"sieve", "a sieve on an array"}, {"table", "a `Hashtbl` count"}, {"strings", "string building"}}
	var ratios []float64
	for _, task := range tasks {
		path := b.program(task[0] + ".ml")
		if got, want := execute("", b.backstep, "run", path).output, execute("", "ocaml", path).output; got != want {
			log.Fatalf("%s gives %s but OCaml gives %s", path, got, want)
		}
		times := best(rounds, b.debug(path, "continue"), command("", "ocaml", path))
		ratios = append(ratios, compare(task[1], times[0], "`ocaml`", times[1], "8"))
	}
	row("geometric mean of those eight", "", "", geometricMean(ratios), "4")
	b.ocamldebug(b.program("exceptions.ml"))
}

// ocamldebug runs one file to its end in both debuggers, and steps back from there. It is
// too slow for more.
func (b bench) ocamldebug(path string) {
	const backs = 20
	execute("", "ocamlc", "-g", "-o", path+".byte", path)
	peer := exec.Command("ocamldebug", path+".byte")
	commands, answers := must(peer.StdinPipe()), bufio.NewReader(must(peer.StdoutPipe()))
	must(peer, peer.Start())
	say := func(line string) time.Duration {
		return timed(func() {
			must(io.WriteString(commands, line))
			for !strings.HasSuffix(must(answers.ReadString(')')), "(ocd)") {
			}
		})
	}
	say("")
	run := say("run\n")
	t := setOut(ocaml.Language, string(must(os.ReadFile(path))), "end")
	var ours, theirs time.Duration
	for range backs {
		ours, theirs = ours+t.do("back"), theirs+say("backstep\n")
	}
	_, _ = io.WriteString(commands, "quit\ny\n")
	_ = peer.Wait()
	compare("the run of exceptions", t.elapsed, "`ocamldebug`", run, "")
	compare("a step back from its end, mean of 20", ours/backs, "`ocamldebug`", theirs/backs, "")
}

func geometricMean(ratios []float64) string {
	product := 1.0
	for _, ratio := range ratios {
		product *= ratio
	}
	return fmt.Sprintf("%.2f", math.Pow(product, 1/float64(len(ratios))))
}

const (
	rewriting = "let a = Array.make 1_000_000 0\n" +
		"let () = for round = 1 to 50 do for i = 0 to 999_999 do a.(i) <- a.(i) + round done done"
	referencing = "let total = ref 0\n" +
		"let () = for i = 1 to %d do let r = ref i in r := !r + 1; total := !total + !r done"
)

func (b bench) store() {
	collector.Relax()
	t := setOut(ocaml.Language, rewriting, "end")
	jumps, backs := t.wander(20, 300)
	const what = "an array of 10^6 rewritten 50 times: "
	compare(what+"median step back of 6,000", backs[len(backs)/2], "the run", t.elapsed, "instant")
	compare(what+"slowest step back", backs[len(backs)-1], "the run", t.elapsed, "instant")
	compare(what+"slowest jump of 20", jumps[len(jumps)-1], "the run", t.elapsed, "")
}

// search times the moves that look through a long run for something.
func (b bench) search() {
	const rounds = 3
	beside := func(what, file, text, reach, search string) {
		path := b.write(file, text)
		times := best(rounds, b.debug(path, reach+"\n"+search), b.debug(path, reach), b.debug(path, "end"))
		compare(what, times[0]-times[1], "a plain run", times[2], "3")
	}
	beside("`reduce` over a long prelude call", "reduce.l1", "length (sort (reverse [1..200000]))", "break sort\ncontinue", "reduce")
	beside("`why` for a value from the start of a run", "why.l1",
		"let old = 6 * 7 in\nlet rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in\nlet last = fib 32 in\nlast + old", "until 4", "why old")
	beside("`break change` that fires at the end of a run", "change.ml",
		"let busy = ref 0 and flag = ref 0\nlet () =\n  for i = 1 to 10_000_000 do busy := !busy + i done;\n  flag := 1", "until 3", "break change !flag\ncontinue")
}

func (b bench) limits() {
	for _, c := range [][3]string{
		{"refusing an endless recursion", "let rec f n = 1 + f (n + 1) in f 0", "1 s"},
		{"refusing an endless list", "let rec f l = f (1 :: l) in f nil", "5 s"},
	} {
		elapsed := best(2, func() time.Duration {
			run := exec.Command(b.backstep, "run", "-e", c[1])
			elapsed := timed(func() { _ = run.Run() })
			if code := run.ProcessState.ExitCode(); code != 5 {
				log.Fatalf("%s ends with %d", c[1], code)
			}
			return elapsed
		})
		row(c[0], short(elapsed[0]), "", "", c[2])
	}
}
