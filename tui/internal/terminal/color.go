// Package terminal deals with the ways in which terminals and systems differ: how
// keys arrive (start at Input), which colours there are, whether the process can be
// suspended, and how an editor is called. It never waits for a terminal to answer.
package terminal

import (
	"os"
	"strconv"
	"strings"

	"github.com/muesli/termenv"
)

// BackgroundQuery asks a terminal for its background colour. One that understands
// answers through its input, at its leisure.
const BackgroundQuery = "\x1b]11;?\x1b\\"

const replyStart = "\x1b]11;"

// Colors returns the colours that a terminal has. Nearly all have 16, including the
// many whose names do not say so.
func Colors(display *os.File) termenv.Profile {
	output := termenv.NewOutput(display, termenv.WithTTY(true))
	profile, name := output.EnvColorProfile(), os.Getenv("TERM")
	monochrome := name == "" || strings.HasPrefix(name, "vt") && !strings.HasPrefix(name, "vte") ||
		strings.HasSuffix(name, "-m") || strings.HasSuffix(name, "-mono")
	if profile == termenv.Ascii && !output.EnvNoColor() && !monochrome {
		return termenv.ANSI
	}
	return profile
}

// isLight reads a reply such as "\x1b]11;rgb:ffff/ffff/dddd\a".
func isLight(reply string) (light, ok bool) {
	_, color, _ := strings.Cut(strings.TrimRight(reply, "\a\x1b\\"), ":")
	channels := strings.Split(color, "/")
	if len(channels) < 3 {
		return false, false
	}
	luminance := 0.0
	for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
		level, err := strconv.ParseUint(channels[i], 16, 16)
		if err != nil || len(channels[i]) > 4 {
			return false, false
		}
		luminance += weight * float64(level) / float64(uint(1)<<(4*len(channels[i]))-1)
	}
	return luminance > 0.5, true
}

// SaysLight reports whether the environment says that the background is light.
func SaysLight() bool {
	colors := os.Getenv("COLORFGBG")
	return strings.HasSuffix(colors, ";15") || strings.HasSuffix(colors, ";7")
}
