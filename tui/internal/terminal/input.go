package terminal

import (
	"bytes"
	"os"
	"strings"
	"time"
	"unicode/utf8"
)

// An Input is a terminal's input, in reads that each hold whole keys and reports.
// Bubbletea takes the end of a read for the end of a sequence, so the rest of one
// that was cut would run as keys.
//
// The Esc key is passed on doubled, which bubbletea reads as one Alt+Esc: a single
// escape could join whatever follows it.
type Input struct {
	*os.File
	// Background is called with the answer to BackgroundQuery, which is not passed on.
	Background func(light bool)
	// Gone is called if the terminal has been closed.
	Gone func()

	held []byte // the start of a sequence
}

const (
	escape = 0x1b
	// Bubbletea has room for 256 bytes, and holds back the last key of a read that
	// fills them. These two leave it room, even if every byte is doubled.
	longestRead, longestSequence = 60, 64
	// escapeDelay is how long an Esc waits, in case it is the start of a sequence.
	escapeDelay = 40 * time.Millisecond
)

// Read needs room for 256 bytes. It holds back only what more input must complete,
// since it is not called again until there is some.
func (in *Input) Read(p []byte) (int, error) {
	n, err := in.File.Read(p[:longestRead])
	if err != nil {
		in.Gone()
		return 0, err
	}
	return copy(p, in.take(p[:n], func() bool { return readable(in.File, escapeDelay) })), nil
}

// take adds data to what is held, and returns all that is now whole. It calls more
// to learn whether anything follows what might be a key by itself.
func (in *Input) take(data []byte, more func() bool) (whole []byte) {
	for in.held = append(in.held, data...); len(in.held) > 0; {
		n := firstUnit(in.held)
		if n == 0 {
			if n = typedUnit(in.held); n == 0 || more() {
				break
			}
		}
		unit := in.held[:n]
		switch in.held = in.held[n:]; {
		case n == 1 && unit[0] == escape:
			whole = append(whole, escape, escape)
		case bytes.HasPrefix(unit, []byte(replyStart)):
			if light, ok := isLight(string(unit)); ok {
				in.Background(light)
			}
		default:
			whole = append(whole, unit...)
		}
	}
	return whole
}

// firstUnit returns the length of the key or report that b starts with, or 0 if
// that depends on what follows.
func firstUnit(b []byte) int {
	switch {
	case b[0] != escape:
		return runeLength(b)
	case len(b) == 1:
		return 0
	case b[1] == escape: // Alt with an arrow, on some terminals; or else Esc
		switch rest := string(b[2:min(4, len(b))]); {
		case rest == "" || rest == "[":
			return 0
		case rest[0] == '[' && 'A' <= rest[1] && rest[1] <= 'D':
			return 4
		}
		return 1
	case b[1] == '[':
		return controlLength(b)
	case b[1] == 'O':
		return ifThere(b, 3)
	case bytes.HasPrefix(b, []byte(replyStart)):
		if end := bytes.IndexAny(b[:min(len(b), longestSequence)], "\a\\"); end >= 0 {
			return end + 1
		}
		return ifThere(b, longestSequence)
	case strings.HasPrefix(replyStart, string(b)):
		return 0
	}
	if n := runeLength(b[1:]); n > 0 { // Alt with a key
		return 1 + n
	}
	return 0
}

// controlLength is firstUnit for what starts with Esc and `[`.
func controlLength(b []byte) int {
	switch {
	case len(b) > 2 && b[2] == 'M': // an older form of mouse report
		return ifThere(b, 6)
	case len(b) > 2 && b[2] == '[': // a function key of the Linux console
		return ifThere(b, 4)
	}
	for i := 2; i < min(len(b), longestSequence); i++ {
		switch c := b[i]; {
		case '@' <= c && c <= '~' || c == '$': // rxvt ends some keys with `$`
			return i + 1
		case c < ' ' || c > '~':
			return i
		}
	}
	return ifThere(b, longestSequence)
}

// typedUnit returns the length of the key that an unfinished sequence starts with,
// if a person could have typed it so, and otherwise 0.
func typedUnit(b []byte) int {
	switch {
	case b[0] != escape:
		return 0
	case len(b) == 1 || b[1] == escape:
		return 1
	case len(b) == 2 && b[1] < utf8.RuneSelf:
		return 2
	}
	return 0
}

func runeLength(b []byte) int {
	if !utf8.FullRune(b) {
		return 0
	}
	_, n := utf8.DecodeRune(b)
	return n
}

func ifThere(b []byte, n int) int {
	if len(b) < n {
		return 0
	}
	return n
}
