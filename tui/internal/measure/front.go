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
	if ocaml, err := exec.LookPath("ocamlc"); err == nil {
		peer := best(3, command("", ocaml, "-stop-after", "typing", "-c", b.write("chain.ml", definitions(10_000, "fun", "->", ""))))
		compare("`check` on 10,000 polymorphic definitions", times[0], "ocamlc", peer[0], "0.25")
	} else {
		row("`check` on 10,000 polymorphic definitions", short(times[0]), "ocamlc is not installed", "", "0.25")
	}
	compare("`check` on 100,000", times[1], "on 10,000", times[0], "12")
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

func (b bench) start() {
	firstFrame := func() time.Duration {
		c := exec.Command(b.backstep, "average")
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
	times := best(50, firstFrame, command("", b.backstep, "run", "-e", "1"), command("", b.python, "-S", "-c", "pass"))
	compare("start to first frame", times[0], "`python3 -S -c pass`", times[2], "1")
	compare("`run -e 1`", times[1], "`python3 -S -c pass`", times[2], "1")
}
