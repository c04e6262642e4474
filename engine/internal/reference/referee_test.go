package reference

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"
)

// A referee is OCaml itself, as two processes that each serve many programs. One is the
// toplevel. The other is the type checker alone, in native code, which is far quicker.
type referee struct {
	t                 *testing.T
	file              string // where each program is put
	checker, toplevel *server
}

var scratch string // a folder that lasts as long as the tests

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "reference"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	m.Run()
}

var buildChecker = sync.OnceValue(func() error {
	if err := os.CopyFS(scratch, os.DirFS("testdata")); err != nil {
		return err
	}
	build := exec.Command("ocamlopt", "-w", "-a", "-I", "+compiler-libs", "ocamlcommon.cmxa", "check.ml", "-o", "check.exe")
	build.Dir = scratch
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building check.ml: %w\n%s", err, output)
	}
	return nil
})

func newReferee(t *testing.T) *referee {
	for _, tool := range []string{"ocaml", "ocamlopt"} {
		if version, _ := exec.Command(tool, "-vnum").Output(); !strings.HasPrefix(string(version), "4.13.") {
			t.Skipf("the reference, %s 4.13, is not installed", tool)
		}
	}
	check(t, buildChecker())
	file := filepath.Join(t.TempDir(), "program.ml")
	r := &referee{t: t, file: file,
		checker: &server{t: t, file: file, command: []string{filepath.Join(scratch, "check.exe")}},
		// Run as a script, run.ml could not see the answers to phrases.
		toplevel: &server{t: t, file: file, command: []string{"ocaml", "-noinit", "-noprompt", "-w", "-a", "-alert", "-all"}, opening: "#use \"testdata/run.ml\";;\n"},
	}
	t.Cleanup(r.checker.stop)
	t.Cleanup(r.toplevel.stop)
	return r
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A server is a process that answers as testdata/run.ml describes.
type server struct {
	t       *testing.T
	file    string
	command []string
	opening string // its first input

	process  *exec.Cmd
	kill     context.CancelFunc
	requests io.Writer
	replies  *bufio.Reader
	served   int
}

const (
	lifetime = 1000 // requests; a toplevel never frees what a program defined
	patience = time.Minute
)

func (s *server) start() {
	ctx, kill := context.WithCancel(context.Background())
	s.process, s.kill = exec.CommandContext(ctx, s.command[0], s.command[1:]...), kill
	requests, err := s.process.StdinPipe()
	check(s.t, err)
	replies, err := s.process.StdoutPipe()
	check(s.t, err)
	check(s.t, s.process.Start())
	s.requests, s.replies = requests, bufio.NewReader(replies)
	s.exchange(s.opening, "being started")
}

func (s *server) stop() {
	if s.process != nil {
		s.kill()
		_ = s.process.Wait() // it reports only that it was killed
	}
}

// ask gives the server a program. It returns the "output", and the other fields with each on a line.
func (s *server) ask(text string) map[string]string {
	if s.served%lifetime == 0 {
		s.stop()
		s.start()
	}
	s.served++
	check(s.t, os.WriteFile(s.file, []byte(text), 0o600))
	parts := strings.Split(s.exchange(s.file+"\n", text), "\x00field\x00")
	fields := map[string]string{"output": parts[0]}
	for _, part := range parts[1:] {
		name, content, _ := strings.Cut(part, " ")
		fields[name] += lineBreak.ReplaceAllString(content, " ") + "\n"
	}
	return fields
}

var lineBreak = regexp.MustCompile(`\n *`)

func (s *server) exchange(request, subject string) string {
	_, err := io.WriteString(s.requests, request)
	check(s.t, err)
	defer time.AfterFunc(patience, s.kill).Stop()
	const end = "\x00end\x00\n"
	var reply strings.Builder
	for !strings.HasSuffix(reply.String(), end) {
		line, err := s.replies.ReadString('\n')
		if err != nil {
			s.t.Fatalf("%s gave no answer (%v) to\n%s", s.command[0], err, subject)
		}
		reply.WriteString(line)
	}
	return strings.TrimSuffix(reply.String(), end)
}
