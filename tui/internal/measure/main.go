//go:build unix

// Measure times Backstep beside its peers, and prints the table of
// docs/performance.md. Run it from the top of the repository, on an idle machine:
//
//	go run ./tui/internal/measure [GROUP...]
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A bench is where the measurements take place.
type bench struct{ dir, backstep, python string }

func main() {
	log.SetFlags(0)
	dir := must(os.MkdirTemp("", "backstep-measure"))
	defer func() { _ = os.RemoveAll(dir) }()
	b := bench{dir: dir, backstep: filepath.Join(dir, "backstep")}
	execute("", "go", "build", "-o", b.backstep, ".")
	// The command on the path may be a version manager's script, which is slow to start.
	b.python = strings.TrimSpace(execute("", "python3", "-c", "import sys; print(sys.executable)").output)

	fmt.Printf("%s, %s/%s, %d cores; %s\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), execute("", b.python, "-V").output)
	fmt.Println("| what | Backstep | beside | ratio | target |\n|---|---|---|---|---|")
	for _, group := range []struct {
		name    string
		measure func()
	}{
		// A child starts with its parent's peak memory, so that is measured while this process is small.
		{"memory", b.memory}, {"speed", b.speed}, {"ocaml", b.ocaml}, {"travel", b.travel}, {"store", b.store}, {"search", b.search},
		{"limits", b.limits}, {"check", b.check}, {"frame", b.frame}, {"start", b.start},
	} {
		if len(os.Args) == 1 || slices.Contains(os.Args[1:], group.name) {
			group.measure()
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func (b bench) write(name, text string) string {
	path := filepath.Join(b.dir, name)
	return must(path, os.WriteFile(path, []byte(text), 0o666))
}

// A process is one finished run of a command.
type process struct {
	output    string
	elapsed   time.Duration
	megabytes float64 // its peak resident size
}

func execute(stdin string, command ...string) process {
	c := exec.Command(command[0], command[1:]...)
	c.Stdin, c.Stderr = strings.NewReader(stdin), os.Stderr
	began := time.Now()
	output := must(c.Output())
	p := process{string(output), time.Since(began), float64(c.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e6}
	if runtime.GOOS != "darwin" {
		p.megabytes *= 1024 // elsewhere it is in kibibytes
	}
	return p
}

// best returns the least time that each of some tasks takes. They take turns, so
// that a slow spell of the machine falls on all alike.
func best(rounds int, tasks ...func() time.Duration) []time.Duration {
	least := slices.Repeat([]time.Duration{time.Hour}, len(tasks))
	for range rounds {
		for i, task := range tasks {
			least[i] = min(least[i], task())
		}
	}
	return least
}

func command(stdin string, words ...string) func() time.Duration {
	return func() time.Duration { return execute(stdin, words...).elapsed }
}

func timed(do func()) time.Duration {
	began := time.Now()
	do()
	return time.Since(began)
}

func row(what, ours, theirs, ratio, target string) {
	fmt.Printf("| %s | %s | %s | %s | %s |\n", what, ours, theirs, ratio, target)
}

// compare prints a row for two times, and returns their ratio.
func compare(what string, ours time.Duration, peer string, theirs time.Duration, target string) float64 {
	ratio := float64(ours) / float64(theirs)
	text := fmt.Sprintf("%.2f", ratio)
	if ratio < 0.05 {
		text = fmt.Sprintf("1/%.0f", 1/ratio)
	}
	row(what, short(ours), peer+" "+short(theirs), text, target)
	return ratio
}

func short(d time.Duration) string {
	if d >= time.Second {
		return fmt.Sprintf("%.2f s", d.Seconds())
	}
	return fmt.Sprintf("%.3g ms", d.Seconds()*1000)
}
