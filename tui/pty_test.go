//go:build unix

package tui

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"
)

// A console is the real command in a terminal that answers no query.
type console struct {
	*testing.T
	command         *exec.Cmd
	keyboard, slave *os.File
	cooked          *term.State
	chunks          chan string
	seen            string
}

func launch(t *testing.T, args ...string) *console {
	return start(t, exec.Command("backstep", args...))
}

func start(t *testing.T, command *exec.Cmd) *console {
	keyboard, slave, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	s := &console{T: t, command: command, keyboard: keyboard, slave: slave, chunks: make(chan string, 1024)}
	s.command.Env = append(os.Environ(), "TERM=xterm-256color", "COLORTERM=truecolor", "CI=", "NO_COLOR=", "COLORFGBG=", "VISUAL=")
	s.command.Stdin, s.command.Stdout, s.command.Stderr = slave, slave, slave
	s.command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	s.must(pty.Setsize(keyboard, &pty.Winsize{Rows: 24, Cols: 80}))
	s.cooked, err = term.GetState(int(keyboard.Fd()))
	s.must(err)
	s.must(s.command.Start())
	t.Cleanup(func() { _, _, _ = s.command.Process.Kill(), keyboard.Close(), slave.Close() })
	go func() {
		for buffer := make([]byte, 4096); ; {
			n, err := keyboard.Read(buffer)
			if s.chunks <- string(buffer[:n]); err != nil {
				return
			}
		}
	}()
	return s
}

func (s *console) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *console) send(keys string) {
	_, err := io.WriteString(s.keyboard, keys)
	s.must(err)
}

// await reads up to and including some text, and returns what it read.
func (s *console) await(text string) string {
	s.Helper()
	for giveUp := time.After(time.Minute); !strings.Contains(s.seen, text); {
		select {
		case chunk := <-s.chunks:
			s.seen += chunk
		case <-giveUp:
			s.Fatalf("no %q in %q", text, s.seen)
		}
	}
	before, after, _ := strings.Cut(s.seen, text)
	s.seen = after
	return before + text
}

const leaveAltScreen = "\x1b[?1049l"

func (s *console) expectRestored() {
	s.Helper()
	if goodbye := s.await(leaveAltScreen); !strings.Contains(goodbye, "\x1b[?1002l") {
		s.Errorf("the mouse was left on: %q", goodbye)
	}
	s.must(s.command.Wait())
	if now, err := term.GetState(int(s.keyboard.Fd())); err != nil || !reflect.DeepEqual(now, s.cooked) {
		s.Errorf("the terminal was left in another mode (%v)", err)
	}
}

// Nothing is asked of the terminal before the first frame, so there is nothing to
// wait for; and an answer that comes late still chooses the theme.
func TestASilentTerminalCausesNoWait(t *testing.T) {
	s := launch(t, "average")
	if before := s.await("step 0 of"); strings.Contains(before, "\x1b]11;?") || strings.Contains(before, "\x1b[6n") {
		t.Errorf("a query came before the first frame: %q", before)
	}
	s.await("\x1b]11;?")
	s.send("!c")
	s.await("divides by zero")
	s.send("\x1b]11;rgb:ffff/ffff/ffff\x1b\\")
	s.await("48;2;255;201;199") // the light theme's background for a raise
	s.send("q")
	s.expectRestored()
}

func TestEveryWayOutRestoresTheTerminal(t *testing.T) {
	for name, leave := range map[string]func(*console){
		"ctrl+c":  func(s *console) { s.send("\x03"); s.await("Stopped."); s.send("\x03") },
		"q":       func(s *console) { s.send("q") },
		"SIGTERM": func(s *console) { s.must(s.command.Process.Signal(syscall.SIGTERM)) },
		"ctrl+z": func(s *console) {
			s.send("\x1a") // it leads its session, so nothing could resume it
			s.send("\x03")
			s.await("Stopped.")
			s.send("q")
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := launch(t, "-e", "let rec spin n = spin n in spin 0")
			s.await("step 0")
			s.send("c")
			s.await("Working")
			leave(s)
			s.expectRestored()
		})
	}
}

func TestAShellCanSuspendAndResume(t *testing.T) {
	s := start(t, exec.Command("sh", "-mc", "backstep factorial; echo at the shell; read line; fg"))
	s.await("step 0")
	s.send("\x1a")
	s.await(leaveAltScreen)
	s.await("at the shell")
	s.send("\n")
	s.await("step 0")
	s.send("q")
	s.expectRestored()
}

func TestAFloodOfReportsRunsNoKeys(t *testing.T) {
	for _, command := range []string{"backstep -e '1 + 2'", "echo 1 + 2 | backstep -"} {
		s := start(t, exec.Command("sh", "-c", command))
		s.await("step 0")
		s.send("s" + strings.Repeat("\x1b[<65;20;10M", 100) + "s")
		if seen := s.await("step 2 of"); strings.Contains(seen, "mouse is") {
			t.Errorf("a report ran as keys: %q", seen)
		}
		s.send("p\x1b")
		s.send("\x1b[<65;20;10Mq")
		s.expectRestored()
	}
}

func TestTheScreenAsksForInputFromItsOwnTerminal(t *testing.T) {
	for _, input := range []string{"-", "/dev/tty"} {
		s := launch(t, "-e", "reverse input", "--input", input)
		s.await("step 0")
		s.send("c")
		s.await("The program reads a line")
		s.send("quiet\r")
		s.await("teiuq")
		s.send("q")
		s.expectRestored()
	}
}

func TestClosingTheTerminalEndsALongRun(t *testing.T) {
	// The terminal is closed here by its only reader, which a console would not be.
	command := exec.Command("sh", "-c", "trap '' HUP; exec backstep -e 'let rec spin n = spin n in spin 0'")
	command.Env = append(os.Environ(), "TERM=xterm")
	keyboard, err := pty.Start(command)
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	defer time.AfterFunc(time.Minute, func() { _ = command.Process.Kill() }).Stop()
	for screen, seen := bufio.NewScanner(keyboard), ""; !strings.Contains(seen, "Working") && screen.Scan(); {
		if seen = screen.Text(); strings.Contains(seen, "step 0") {
			_, _ = keyboard.WriteString("c") // or else the scan ends with the process
		}
	}
	if err := errors.Join(keyboard.Close(), command.Wait()); err != nil {
		t.Errorf("it ended with %v", err)
	}
}

func TestTheEditorGetsTheTerminal(t *testing.T) {
	t.Chdir(t.TempDir())
	script := "#!/bin/sh\ntest -t 0 && echo \"at $1?\" && read text && echo \"$text\" > \"$2\"\n"
	if err := errors.Join(os.WriteFile("editor", []byte(script), 0o777), os.WriteFile("a.l1", []byte("// line 1\n1"), 0o666)); err != nil {
		t.Fatal(err)
	}
	t.Setenv("EDITOR", "./editor")
	s := launch(t, "a.l1")
	s.await("step 0")
	s.send("e")
	s.await("at +2?")
	s.send("40 + 2\n")
	s.await("step 0 of 6")
	s.send("q")
	s.expectRestored()
}

func TestOutputReachesATerminalAsText(t *testing.T) {
	s := launch(t, "run", "-e", "output \"\x1b[2J\"; \"\x1b[31m\"")
	if got := s.await("Char list"); got != "␛[2J\r\n\"␛[31m\" : Char list" {
		t.Errorf("the terminal got %q", got)
	}
}

func TestAClosedPipeEndsATraceQuietly(t *testing.T) {
	command := exec.Command("backstep", "trace", "-e", "let rec spin n = spin n in spin 0")
	var complaints strings.Builder
	command.Stderr = &complaints
	pipe, err := command.StdoutPipe()
	if err != nil || command.Start() != nil {
		t.Fatal(err)
	}
	if heading, _ := bufio.NewReader(pipe).ReadString('\n'); !strings.Contains(heading, "rule") || pipe.Close() != nil {
		t.Errorf("the trace begins %q", heading)
	}
	if err := command.Wait(); err != nil || complaints.Len() > 0 {
		t.Errorf("it ended with %v and %q", err, complaints.String())
	}
}
