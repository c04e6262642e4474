package terminal

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/mattn/go-shellwords"

	"backstep/syntax"
)

// Editor returns the command that opens the user's editor at a place in a file. If the
// setting makes no sense, running the command says so.
func Editor(path string, at syntax.Position) *exec.Cmd {
	setting := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")), defaultEditor())
	words, err := split(setting)
	if err != nil {
		return &exec.Cmd{Path: setting, Err: err}
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute // so that it cannot be taken for an option
	}
	place := fmt.Sprintf("%s:%d:%d", path, at.Line, at.Col)
	switch strings.TrimSuffix(filepath.Base(words[0]), filepath.Ext(words[0])) {
	case "code", "code-insiders", "codium", "cursor":
		words = append(words, "--goto", place)
	case "subl", "zed", "hx":
		words = append(words, place)
	case "notepad":
		words = append(words, path)
	default:
		words = append(words, fmt.Sprintf("+%d", at.Line), path)
	}
	return exec.Command(words[0], words[1:]...)
}

// split reads a command and its arguments as a shell would.
func split(setting string) ([]string, error) {
	if _, err := exec.LookPath(setting); err == nil {
		return []string{setting}, nil // a path, whatever it has in it
	}
	line := setting
	if runtime.GOOS == "windows" {
		line = strings.ReplaceAll(line, `\`, `\\`) // there it separates folders
	}
	parser := shellwords.Parser{ParseEnv: true}
	words, err := parser.Parse(line)
	if err != nil || len(words) == 0 || parser.Position >= 0 {
		return nil, fmt.Errorf("%q is not one command with its quotes closed", setting)
	}
	return words, nil
}

func defaultEditor() string {
	if runtime.GOOS == "windows" {
		return "notepad"
	}
	if _, err := exec.LookPath("nano"); err == nil {
		return "nano"
	}
	return "vi"
}
