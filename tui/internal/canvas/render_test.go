package canvas

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"backstep/tui/internal/theme"
)

// play returns the column of each ASCII letter of a row, on a terminal that gives
// every other character one width; and whether the row could have wrapped.
func play(row string, others int) (columns map[rune]int, wraps bool) {
	columns = map[rune]int{}
	x, wrapping, parser := 0, true, ansi.NewParser()
	parser.SetHandler(ansi.Handler{
		Print: func(r rune) {
			if columns[r] = x; r < 0x80 {
				x++
			} else {
				x, wraps = x+others, wraps || wrapping
			}
		},
		HandleCsi: func(command ansi.Cmd, params ansi.Params) {
			switch n, _, _ := params.Param(0, 1); {
			case command.Final() == 'G':
				x = n - 1
			case command.Prefix() == '?' && n == 7:
				wrapping = command.Final() == 'h'
			}
		},
	})
	parser.Parse([]byte(row))
	return columns, wraps || !wrapping
}

func TestADisagreementOverWidthMovesNothingElse(t *testing.T) {
	for _, text := range []string{"👍🏽", "বাংলা", "👨‍👩‍👧", "🇧🇷", "❤️", "漢字", "e\u0301", "☺"} {
		c := New(20, 1, false)
		after := c.All().Put(1, 0, text, theme.Style{})
		c.All().Put(after, 0, "a", theme.Ink(theme.Good))
		c.All().Put(19, 0, "z", theme.Style{})
		row := c.Render(theme.New("dark", termenv.ANSI, false))
		if !strings.Contains(strings.ReplaceAll(ansi.Strip(row), " ", ""), text) || ansi.StringWidth(row) != 20 {
			t.Errorf("%s is drawn as %q, which is %d wide", text, row, ansi.StringWidth(row))
		}
		for width := range 3 {
			if columns, wraps := play(row, width); columns['a'] != after || columns['z'] != 19 || wraps {
				t.Errorf("%s at width %d: columns %d and %d, wrapping %v", text, width, columns['a'], columns['z'], wraps)
			}
		}
	}
}
