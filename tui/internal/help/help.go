// Package help lays out the table of commands for a reader: a first page for beginners
// (primer.go), then every key, in a Pager that also serves long replies. Start at Table.Page.
package help

import (
	"slices"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Table is the commands, in the order of the help.
type Table []Entry

// An Entry is a command with its keys.
type Entry struct {
	engine.Command
	Keys []Binding
}

// A Binding is a key, and what it adds to its command's name. If that ends with
// TypeRest, the key opens the prompt for the user to type the rest.
type Binding struct{ Key, Arg string }

// What the Arg of a Binding can stand for.
const (
	TypeRest   = "…"
	CursorLine = "<line>"
	CursorSpot = "<line:col>"
)

// Page returns the whole help.
func (t Table) Page() Pager {
	return Pager{Title: "Help", Lines: func(r canvas.Region) []canvas.Text { return append(t.primerLines(r), t.lines(r)...) }}
}

func keyName(key string) string {
	if name, special := map[string]string{"right": "→", "left": "←", "up": "↑", "down": "↓", " ": "space"}[key]; special {
		return name
	}
	return key
}

// KeyNames lists a command's keys, with a run of digits as a range.
func (c Entry) KeyNames() []string {
	var names []string
	for _, b := range c.Keys {
		names = append(names, keyName(b.Key))
	}
	if len(names) > 0 && names[0] == "1" {
		return []string{"1-" + names[len(names)-1]}
	}
	return names
}

// Usage returns how the command is typed.
func (c Entry) Usage() string { return strings.TrimSpace(c.Name + " " + c.Args) }

// lines lays out the table. A move and its backward twin share a row.
func (t Table) lines(r canvas.Region) []canvas.Text {
	const keyWidth, usageWidth = 12, 22
	_, summaries := r.Left(keyWidth + usageWidth)
	var lines []canvas.Text
	var group engine.Group
	for i, c := range t {
		if c.Group != group {
			if group = c.Group; lines != nil {
				lines = append(lines, nil)
			}
			lines = append(lines, canvas.Styled(string(group), theme.Strong(theme.Warning)))
			if group == engine.Moving {
				lines[len(lines)-1] = lines[len(lines)-1].Add("   forwards / backwards", theme.Ink(theme.Muted))
			}
		}
		keys, usage := c.KeyNames(), c.Usage()
		switch twin := slices.IndexFunc(t, func(other Entry) bool { return other.Name == c.Twin }); {
		case twin >= 0 && twin < i:
			continue
		case twin >= 0:
			keys = []string{keys[0], "/", t[twin].KeyNames()[0]}
			if !strings.HasPrefix(c.Twin, "reverse-") {
				usage += " / " + c.Twin
			}
		}
		for len(keys) > 1 && r.Width(strings.Join(keys, " ")) >= keyWidth {
			keys = keys[:len(keys)-1]
		}
		pad := func(text string, width int) string { return text + strings.Repeat(" ", max(1, width-r.Width(text))) }
		start := canvas.Styled(pad(strings.Join(keys, " "), keyWidth), theme.Strong(theme.Accent)).Add(pad(usage, usageWidth), theme.Ink(theme.TypeName))
		if r.Measure(start) > keyWidth+usageWidth || summaries.W < 20 {
			lines, start = append(lines, start), widget.Plain(strings.Repeat(" ", keyWidth+usageWidth))
		}
		if summaries.W < 20 {
			lines = append(lines, r.Wrap(widget.Prose(c.Summary))...)
			continue
		}
		lines = append(lines, widget.Hang(r, start, widget.Prose(c.Summary))...)
	}
	return lines
}

// KeysByLine returns the first key for each command line that has one.
func (t Table) KeysByLine() map[string]string {
	keyFor := map[string]string{}
	for _, c := range t {
		for i := len(c.Keys) - 1; i >= 0; i-- {
			keyFor[strings.TrimSpace(c.Name+" "+c.Keys[i].Arg)] = keyName(c.Keys[i].Key)
		}
	}
	return keyFor
}
