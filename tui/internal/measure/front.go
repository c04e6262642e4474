//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/creack/pty"
)

// definitions writes n polymorphic functions in a chain, with the spelling given.
func definitions(n int, fn, arrow, end string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "let f0 = %s g %s %[1]s x %[2]s g x%s\n", fn, arrow, end)
	for i := 1; i < n; i++ {
		fmt.Fprintf(&b, "let f%d = %s g %s %[2]s x %[3]s if x = x then f%d g x else g x%s\n", i, fn, arrow, i-1, end)
	}
	return b.String()
}

func (b bench) check() {
	ours := func(n int) func() time.Duration {
		return command("", b.backstep, "check", b.write(fmt.Sprint(n, ".l1"), definitions(n, "fn", "=>", " in")+"0"))
	}
	times := best(5, ours(10_000), ours(100_000))
	if hasOCaml() {
		chain := b.write("chain.ml", definitions(10_000, "fun", "->", ""))
		both := best(5, command("", b.backstep, "check", chain), command("", "ocamlc", "-stop-after", "typing", "-c", chain))
		compare("`check` on 10,000 polymorphic definitions, in L1", times[0], "`ocamlc`", both[1], "0.15")
		compare("the same in OCaml", both[0], "`ocamlc`", both[1], "0.15")
	}
	compare("`check` on 100,000", times[1], "on 10,000", times[0], "12")
	labels := func(n int) func() time.Duration {
		var fields []string
		for i := range n {
			fields = append(fields, fmt.Sprintf("get #f%d r", i))
		}
		return command("", b.backstep, "check", b.write(fmt.Sprint(n, ".v"), `\r -> [`+strings.Join(fields, ", ")+"]"))
	}
	times = best(3, labels(40_000), labels(4_000))
	compare("`check` of a record variable with 40,000 labels", times[0], "with 4,000", times[1], "12")
}

// frame runs the screen's own benchmark, which can reach inside it.
func (b bench) frame() {
	report := execute("", "go", "test", "./tui/internal/screen", "-run", "^$", "-bench", "Frame", "-count", "3").output
	least := map[string]time.Duration{"small": time.Hour, "large": time.Hour}
	for _, match := range regexp.MustCompile(`Frame/(\w+)\S*\s+\d+\s+(\d+) ns/op`).FindAllStringSubmatch(report, -1) {
		least[match[1]] = min(least[match[1]], time.Duration(must(strconv.Atoi(match[2]))))
	}
	compare("a frame with 10,000 lines and 10^6 frames", least["large"], "with 10 lines", least["small"], "2")
}

func (b bench) firstFrame(program string) func() time.Duration {
	return func() time.Duration {
		c := exec.Command(b.backstep, program)
		c.Env = append(os.Environ(), "TERM=xterm-256color")
		began := time.Now()
		terminal := must(pty.StartWithSize(c, &pty.Winsize{Rows: 24, Cols: 80}))
		var seen []byte
		for buffer := make([]byte, 1<<16); !bytes.Contains(seen, []byte("quit")); {
			seen = append(seen, buffer[:must(terminal.Read(buffer))]...)
		}
		elapsed := time.Since(began)
		_, _, _ = c.Process.Kill(), c.Wait(), terminal.Close()
		return elapsed
	}
}

func (b bench) start() {
	definitions, _, _ := strings.Cut(string(must(programs.ReadFile("programs/sort.ml"))), "let items")
	homework := b.write("homework.ml", strings.Repeat(definitions, 100/strings.Count(definitions, "\n")+1))
	times := best(50, command("", b.python, "-S", "-c", "pass"), b.firstFrame("average"), b.firstFrame(homework), command("", b.backstep, "run", "-e", "1"))
	const python = "`python3 -S -c pass`"
	compare("start to first frame", times[1], python, times[0], "1")
	compare("the same for 100 lines of OCaml", times[2], python, times[0], "1.5")
	compare("`run -e 1`", times[3], python, times[0], "1")
}
