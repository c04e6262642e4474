// Package theme turns styles, which say what a piece of text is, into a terminal's
// escape sequences.
package theme

import (
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// A Color is a part that colour plays on the screen.
type Color uint8

// The inks, then the papers.
const (
	Plain Color = iota
	Muted
	Border
	Accent
	Good
	Bad
	Warning
	Keyword
	Literal
	Quoted
	TypeName

	Page      // the background of everything
	Focus     // behind an expression about to be evaluated
	Result    // behind one that has a value
	Failure   // behind one that raises, or is in conflict
	Involved  // behind the other places of an error, and search matches
	Selection // behind a selected row
	colors
)

// A Style is how a piece of text looks. The zero Style is plain.
type Style struct {
	Ink, Paper                       Color
	Bold, Underline, Reverse, Strike bool
}

// Ink returns a style with only a colour.
func Ink(c Color) Style { return Style{Ink: c} }

// Strong returns a bold style with a colour.
func Strong(c Color) Style { return Style{Ink: c, Bold: true} }

// Names lists the themes.
var Names = []string{"dark", "light", "contrast"}

// Each colour is given for terminals with 16 million, 256 and 16 colours. The
// nearest of 16 to a soft background would be no background at all.
var palettes = map[string]*[colors][3]string{
	"dark": {
		Plain: {"#dfe3ea", "254", "15"}, Muted: {"#939cab", "246", "7"}, Border: {"#566070", "240", "8"},
		Accent: {"#6cb6ff", "75", "14"}, Good: {"#7fdc8f", "114", "10"}, Bad: {"#ff8a85", "210", "9"}, Warning: {"#f2c55c", "221", "11"},
		Keyword: {"#d5a8ff", "183", "13"}, Literal: {"#ffb77a", "216", "11"}, Quoted: {"#a9dc8c", "150", "10"}, TypeName: {"#6fd6d6", "80", "14"},
		Page: {"#14171c", "233", "0"}, Focus: {"#1f4a80", "24", "4"}, Result: {"#1d5434", "22", "2"}, Failure: {"#7a2328", "88", "1"},
		Involved: {"#544515", "58", "5"}, Selection: {"#2c3340", "237", "8"},
	},
	"light": {
		Plain: {"#1c2128", "234", "0"}, Muted: {"#5c6570", "241", "8"}, Border: {"#a3acb7", "248", "8"},
		Accent: {"#0757ba", "25", "4"}, Good: {"#136c2e", "22", "2"}, Bad: {"#b81824", "124", "1"}, Warning: {"#855700", "94", "5"},
		Keyword: {"#7332c4", "55", "5"}, Literal: {"#9c4200", "130", "1"}, Quoted: {"#20661c", "22", "2"}, TypeName: {"#00666e", "23", "4"},
		Page: {"#ffffff", "231", "15"}, Focus: {"#bfdfff", "153", "14"}, Result: {"#bdf0c6", "157", "10"}, Failure: {"#ffc9c7", "224", "11"},
		Involved: {"#fceba0", "229", "7"}, Selection: {"#e4e8ee", "254", "7"},
	},
	"contrast": {
		Plain: {"#ffffff", "231", "15"}, Muted: {"#e0e0e0", "254", "15"}, Border: {"#ffffff", "231", "15"},
		Accent: {"#00ffff", "51", "14"}, Good: {"#55ff55", "83", "10"}, Bad: {"#ff9090", "210", "9"}, Warning: {"#ffff00", "226", "11"},
		Keyword: {"#ffff00", "226", "11"}, Literal: {"#ffffff", "231", "15"}, Quoted: {"#55ff55", "83", "10"}, TypeName: {"#00ffff", "51", "14"},
		Page: {"#000000", "16", "0"}, Focus: {"#0020e0", "20", "4"}, Result: {"#005a00", "22", "2"}, Failure: {"#b00000", "124", "1"},
		Involved: {"#6a008a", "54", "5"}, Selection: {"#404040", "238", "8"},
	},
}

// A Theme is a palette on one terminal.
type Theme struct {
	Name string

	renderer *lipgloss.Renderer
	palette  *[colors][3]string // nil without colour
	paint    bool
	escapes  map[Style][2]string
}

// New returns the theme with one of the Names. With paint it covers the terminal's
// own background, and otherwise it is drawn on that. Without colour, which the
// profile termenv.Ascii stands for, bold, underline and reverse video remain.
func New(name string, profile termenv.Profile, paint bool) *Theme {
	t := &Theme{Name: name, renderer: lipgloss.NewRenderer(io.Discard), palette: palettes[name], paint: paint, escapes: map[Style][2]string{}}
	if profile == termenv.Ascii {
		t.palette, profile = nil, termenv.ANSI
	}
	t.renderer.SetColorProfile(profile)
	return t
}

// Escapes returns what to write before and after text in a style.
func (t *Theme) Escapes(s Style) (before, after string) {
	pair, known := t.escapes[s]
	if !known {
		const sample = "\uE000"
		pair[0], pair[1], _ = strings.Cut(t.style(s).Render(sample), sample)
		t.escapes[s] = pair
	}
	return pair[0], pair[1]
}

func (t *Theme) style(s Style) lipgloss.Style {
	style := t.renderer.NewStyle().Bold(s.Bold).Underline(s.Underline).Reverse(s.Reverse).Strikethrough(s.Strike)
	if t.palette == nil {
		return style.Reverse(s.Reverse != (s.Paper != Plain && s.Paper != Involved))
	}
	color := func(c Color) lipgloss.CompleteColor {
		return lipgloss.CompleteColor{TrueColor: t.palette[c][0], ANSI256: t.palette[c][1], ANSI: t.palette[c][2]}
	}
	if s.Paper != Plain && t.renderer.ColorProfile() == termenv.ANSI {
		s.Ink = Plain // too few colours to be sure that two go together
	}
	if s.Paper == Plain && t.paint {
		s.Paper = Page
	}
	if s.Paper != Plain {
		style = style.Background(color(s.Paper))
	}
	if s.Ink != Plain || s.Paper != Plain {
		style = style.Foreground(color(s.Ink))
	}
	return style
}
