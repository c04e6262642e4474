package tui

import (
	"bufio"
	"encoding/json"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"

	"backstep/syntax"
	"backstep/tui/internal/canvas"
)

// linesOf returns a function that gives the next line of r, without its line end,
// and "" once there are no more. It reads nothing until it is called.
func linesOf(r io.Reader) func() string {
	next := lineReader(r)
	return func() string {
		line, _ := next()
		return line
	}
}

// lineReader is linesOf for a caller that needs to know where the lines end. It
// decodes them as a program's source would be.
func lineReader(r io.Reader) func() (string, bool) {
	lines, begun, afterReturn := bufio.NewReader(r), false, false
	return func() (string, bool) {
		if first, err := lines.Peek(1); !begun && err == nil && first[0] >= 0xfe {
			utf16, _ := io.ReadAll(io.LimitReader(lines, syntax.MaxSourceBytes))
			lines.Reset(strings.NewReader(syntax.DecodeText(utf16)))
		}
		var line []byte
		b, err := lines.ReadByte()
		if afterReturn && b == '\n' {
			b, err = lines.ReadByte()
		}
		for ; err == nil && b != '\n' && b != '\r'; b, err = lines.ReadByte() {
			if line = append(line, b); len(line) == syntax.MaxSourceBytes {
				break // what has no line ends comes in pieces
			}
		}
		afterReturn = b == '\r'
		text := string(line)
		if !utf8.Valid(line) {
			text = syntax.DecodeText(line)
		} else if !begun {
			text = strings.TrimPrefix(text, "\ufeff")
		}
		begun = true
		return text, err == nil || text != ""
	}
}

// asTerminal returns a stream as a file, if it is a terminal.
func asTerminal[Stream any](stream Stream) (*os.File, bool) {
	file, ok := any(stream).(*os.File)
	return file, ok && term.IsTerminal(int(file.Fd()))
}

// harmless is syntax.Printable for text of several lines.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\n' || r == '\t' {
			return r
		}
		return syntax.PrintableRune(r)
	}, text)
}

// A filter rewrites what is written to it, which must be whole characters.
type filter struct {
	to      io.Writer
	rewrite func(string) string
}

func (f filter) Write(p []byte) (int, error) {
	_, err := io.WriteString(f.to, f.rewrite(string(p)))
	return len(p), err
}

// programOutput guards a writer on standard output for a program's own text. A pipe
// or a file gets that byte for byte, but a terminal gets no control characters.
func (in *invocation) programOutput(w io.Writer) io.Writer {
	if _, ok := asTerminal(in.stdout); ok {
		return filter{w, harmless}
	}
	return w
}

// report guards a writer on standard output for Backstep's text about a program.
func (in *invocation) report(w io.Writer) io.Writer {
	if in.ascii {
		w = filter{w, canvas.ASCII}
	}
	return filter{w, harmless}
}

// writeJSON writes an object on one line.
func writeJSON[Object any](w io.Writer, object Object) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}
