package screen

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"backstep/engine"
	"backstep/examples"
	"backstep/tui/internal/document"
)

var storms = flag.Uint64("storms", 1, "how many storms each document weathers")

var styling = regexp.MustCompile("\x1b\\[([0-9;]*m|[0-9]*[GX]|\\?7[hl])")

// checkFrame holds a frame to the window's size, and to having no control
// characters but those of its own styles, and its guards around characters of doubtful width.
func (d *driver) checkFrame() {
	d.tb.Helper()
	lines := strings.Split(styling.ReplaceAllString(d.View(), ""), "\n")
	if len(lines) != d.height {
		d.tb.Fatalf("%d lines in a window of %d", len(lines), d.height)
	}
	for _, line := range lines {
		if ansi.StringWidth(line) != d.width || strings.ContainsFunc(line, unicode.IsControl) {
			d.tb.Fatalf("in a window %d wide, the line %q", d.width, line)
		}
		if d.config.ASCII && strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII }) {
			d.tb.Fatalf("not ASCII: %q", line)
		}
	}
}

func awkward() []*document.Document {
	return []*document.Document{
		typed("\x1b]0;title\a\n.l1", "(* \x1b[2J\t漢字 \u202e *)\n\tlet 名前 = \"\x1b[31m👩‍👩‍👧 e\u0301\n\u009b\" in\noutput 名前; output (repeat 3000 '界'); [input, 名前]"),
		typed("long.l1", "length ["+strings.Repeat("\"é漢\", ", 700)+"\"\"] / 0\n\n\n"),
		typed("empty.v", ""),
		typed("open.l1", "let x = [1,\n\n"),
		typed("unbound.hawk", "local var a = 1 in b end"),
		nil,
	}
}

func TestAStormOfKeysClicksAndResizes(t *testing.T) {
	t.Chdir(t.TempDir()) // where `e` puts its copies
	keys := strings.Fields("right right right left r r n enter enter tab up down x 1 : é")
	for _, c := range table() {
		for _, b := range c.keys {
			keys = append(keys, b.key)
		}
	}
	keys = append(keys, ":break raise", ":watch 1", ":prelude", ":stack", ":frame 1", ":unfold prelude", ":search a", ":mark m", ":try fn x => x x", ":up 999999", ":lesson 3")
	documents := awkward()
	for i, e := range examples.All() {
		if i%3 == 0 || *storms > 1 {
			documents = append(documents, example(t, e.Name))
		}
	}
	for seed := range *storms * uint64(len(documents)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 4))
			d := driveWith(t, Config{Document: documents[seed%uint64(len(documents))], ASCII: seed%5 == 4,
				Profile: termenv.Profile(seed % 4), Options: engine.Options{MaxSteps: 20_000}}, 80, 24)
			for range 250 {
				switch roll := random.IntN(20); {
				case roll == 0:
					sizes := []int{1, 2, 3, 5, 9, 17, 18, 24, 40, 60, 80, 110}
					d.send(tea.WindowSizeMsg{Width: sizes[random.IntN(len(sizes))], Height: sizes[random.IntN(9)]})
				case roll == 1:
					d.send(tea.WindowSizeMsg{Width: 80 + 30*random.IntN(2), Height: 24 + 10*random.IntN(2)})
				case roll < 6:
					buttons := []tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown}
					d.mouseAt(random.IntN(d.width+1), random.IntN(d.height+1), buttons[random.IntN(4)], tea.MouseAction(random.IntN(3)))
				case d.prompt.kind != noPrompt && roll < 14:
					d.press("enter")
				default:
					d.press(keys[random.IntN(len(keys))])
				}
				d.checkFrame()
			}
		})
	}
}

func TestEverySmallWindow(t *testing.T) {
	for _, keys := range [][]string{{"!", "c"}, {"4"}, {"5"}, {"6"}, {"tab", "r"}, {"?"}, {"E"}, {":"}} {
		d := drive(t, example(t, "average"), 80, 24).press(keys...)
		for width := 1; width <= 64; width += 1 + width/6 {
			for height := 1; height <= 20; height += 1 + height/6 {
				d.send(tea.WindowSizeMsg{Width: width, Height: height})
				d.checkFrame()
			}
		}
	}
}

func TestWithoutColourTheFocusIsStillMarked(t *testing.T) {
	view := driveWith(t, Config{Document: typed("a.l1", "1 + 2"), Profile: termenv.Ascii}, 80, 24).View()
	for _, sequence := range styling.FindAllString(view, -1) {
		if !regexp.MustCompile(`^\x1b\[([01479];?)*m$`).MatchString(sequence) {
			t.Fatalf("a colour: %q", sequence)
		}
	}
	if !regexp.MustCompile(`\x1b\[[0-9;]*7[0-9;]*m1 \+ 2`).MatchString(view) {
		t.Errorf("the focus is not in reverse video:\n%q", view)
	}
}

// A frame should cost about the same for a small program and for a huge one.
func BenchmarkFrame(b *testing.B) {
	const recursion = "let rec sum n =\n  if n = 0 then 0\n  else n + sum (n - 1) in\nsum %d\n"
	for name, size := range map[string][2]int{"small": {6, 10}, "large": {9996, 1_000_000}} {
		b.Run(name, func(b *testing.B) {
			var text strings.Builder
			for i := range size[0] {
				fmt.Fprintf(&text, "let value%d = %d + 1 in\n", i, i)
			}
			d := drive(b, typed("a.l1", text.String()+fmt.Sprintf(recursion, size[1])), 80, 24).press(":until sum if n = 0", "s")
			for b.Loop() {
				d.View()
			}
		})
	}
}
