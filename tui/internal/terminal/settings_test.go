//go:build unix

package terminal

import (
	"os"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"backstep/syntax"
)

func TestTheEditorIsSplitAsAShellWould(t *testing.T) {
	t.Setenv("VISUAL", "")
	t.Setenv("TOOLS", "/opt")
	for setting, want := range map[string]string{
		`"/a b/ed" -w`:      "/a b/ed|-w|+3|/p.l1",
		`/a\ b/ed`:          "/a b/ed|+3|/p.l1",
		`vim -c 'set nu'`:   "vim|-c|set nu|+3|/p.l1",
		`emacsclient -a ''`: "emacsclient|-a||+3|/p.l1",
		`$TOOLS/cursor -w`:  "/opt/cursor|-w|--goto|/p.l1:3:7",
		`code-insiders`:     "code-insiders|--goto|/p.l1:3:7",
	} {
		t.Setenv("EDITOR", setting)
		if got := strings.Join(Editor("/p.l1", syntax.Position{Line: 3, Col: 7}).Args, "|"); got != want {
			t.Errorf("%s gave %s, want %s", setting, got, want)
		}
	}
	for _, setting := range []string{`vim -c 'set nu`, `true; vim`, `$NOT_SET`} {
		t.Setenv("EDITOR", setting)
		if err := Editor("/p.l1", syntax.Position{}).Run(); err == nil || !strings.Contains(err.Error(), "not one command") {
			t.Errorf("%s gave %v", setting, err)
		}
	}
}

func TestNearlyEveryTerminalHasColors(t *testing.T) {
	for _, name := range []string{"COLORTERM", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "GOOGLE_CLOUD_SHELL"} {
		t.Setenv(name, "")
	}
	for name, want := range map[string]termenv.Profile{
		"screen": termenv.ANSI, "tmux": termenv.ANSI, "rxvt-unicode": termenv.ANSI, "foot": termenv.ANSI, "vte": termenv.ANSI,
		"tmux-256color": termenv.ANSI256, "vt100": termenv.Ascii, "xterm-mono": termenv.Ascii,
	} {
		t.Setenv("TERM", name)
		if got := Colors(os.Stdout); got != want {
			t.Errorf("%s has %s, want %s", name, got.Name(), want.Name())
		}
	}
	t.Setenv("TERM", "foot")
	t.Setenv("NO_COLOR", "1")
	if got := Colors(os.Stdout); got != termenv.Ascii {
		t.Errorf("NO_COLOR leaves %s", got.Name())
	}
}
