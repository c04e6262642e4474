package screen

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"backstep/examples"
	"backstep/syntax"
	"backstep/tui/internal/document"
)

// A driver works a model as bubbletea would, but on the test's own goroutine.
type driver struct {
	tb testing.TB
	*Model
	messages chan tea.Msg
}

func example(tb testing.TB, name string) *document.Document {
	tb.Helper()
	e, found := examples.Find(name)
	if !found {
		tb.Fatalf("no example %s", name)
	}
	doc := document.Open(e.Source(), nil)
	return &doc
}

func typed(name, text string) *document.Document {
	doc := document.Open(syntax.NewSource(name, text), nil)
	return &doc
}

func drive(tb testing.TB, doc *document.Document, width, height int) *driver {
	return driveWith(tb, Config{Document: doc, Theme: "dark", Profile: termenv.TrueColor}, width, height)
}

func driveWith(tb testing.TB, config Config, width, height int) *driver {
	d := &driver{tb, New(config, width, height), make(chan tea.Msg, 4096)}
	tb.Cleanup(d.Close)
	d.run(d.Init())
	d.settle()
	return d
}

func (d *driver) run(cmd tea.Cmd) {
	if cmd != nil {
		go func() { d.messages <- cmd() }()
	}
}

// send delivers a message, and does not wait for any job that it starts.
func (d *driver) send(msg tea.Msg) {
	if batch, ok := msg.(tea.BatchMsg); ok {
		for _, cmd := range batch {
			d.run(cmd)
		}
		return
	}
	_, cmd := d.Update(msg)
	d.run(cmd)
	d.draw()
}

// until delivers the messages of timers, jobs and watchers until done reports true.
func (d *driver) until(done func() bool) {
	for d.draw(); !done(); {
		d.send(<-d.messages)
	}
}

func (d *driver) settle() { d.until(func() bool { return d.job == nil }) }

func keyMsg(name string) tea.KeyMsg {
	for kind := tea.KeyType(-100); kind < 128 && utf8.RuneCountInString(name) > 1; kind++ {
		if kind.String() == name {
			return tea.KeyMsg{Type: kind}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// press presses keys by name. One that starts with a colon is a whole command.
func (d *driver) press(keys ...string) *driver {
	for _, key := range keys {
		d.send(keyMsg(key))
		if len(key) > 1 && key[0] == ':' {
			d.send(keyMsg("enter"))
		}
		d.settle()
	}
	return d
}

func (d *driver) mouseAt(x, y int, button tea.MouseButton, action tea.MouseAction) {
	d.send(tea.MouseMsg{X: x, Y: y, Button: button, Action: action})
	d.settle()
}

func (d *driver) text() string { return ansi.Strip(d.View()) }

func (d *driver) shows(texts ...string) *driver {
	d.tb.Helper()
	for _, text := range texts {
		absent, wantAbsent := strings.CutPrefix(text, "not ")
		if screen := d.text(); wantAbsent && strings.Contains(screen, absent) || !wantAbsent && !strings.Contains(screen, text) {
			d.tb.Errorf("the screen should show %q:\n%s", text, screen)
		}
	}
	return d
}

// golden compares text with a file, or with -update, writes it there.
func golden(tb testing.TB, path, got string) {
	tb.Helper()
	if flag.Lookup("update").Value.String() == "true" { // teatest declares the flag
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); err != nil || syntax.DecodeText(want) != got {
		tb.Errorf("%s is stale (%v); check this, then run the test with -update:\n%s", path, err, syntax.Shorten(got, 6000))
	}
}
