package terminal

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"backstep/syntax"
)

// Editor returns the command that opens the user's editor at a place in a file.
func Editor(path string, at syntax.Position) *exec.Cmd {
	setting := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")), defaultEditor())
	words := strings.Fields(setting)
	if _, err := exec.LookPath(setting); err == nil {
		words = []string{setting} // a path that has spaces in it
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute // so that it cannot be taken for an option
	}
	place := fmt.Sprintf("%s:%d:%d", path, at.Line, at.Col)
	switch strings.TrimSuffix(filepath.Base(words[0]), filepath.Ext(words[0])) {
	case "code", "codium":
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

func defaultEditor() string {
	if runtime.GOOS == "windows" {
		return "notepad"
	}
	if _, err := exec.LookPath("nano"); err == nil {
		return "nano"
	}
	return "vi"
}
