package tui

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"

	"backstep/syntax"
	"backstep/tui/internal/canvas"
)

// linesOf returns a source of input for a program, as Options.NextLine wants it. It reads
// nothing until it is called, by when the language is known.
func (in *invocation) linesOf(r io.Reader) func() string {
	buffered := bufio.NewReader(r)
	decoded := lineReader(buffered)
	return func() string {
		if in.rawInput {
			return rawLine(buffered)
		}
		if line, more := decoded(); more {
			return line + "\n"
		}
		return ""
	}
}

// rawLine returns the bytes up to a line end, and that too if there is one.
func rawLine(r *bufio.Reader) string {
	const longest = 1 << 28 // what has no line ends at all comes in pieces
	var line []byte
	for len(line) < longest {
		piece, err := r.ReadSlice('\n')
		if line = append(line, piece...); !errors.Is(err, bufio.ErrBufferFull) {
			return string(line)
		}
	}
	return string(line) + "\n"
}

// lineReader returns a function that gives the next line of r without its line end, and
// whether there was one. It decodes them as a program's source would be.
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

// A filter rewrites what is written to it. It holds back a character until it has all of it.
type filter struct {
	to      io.Writer
	rewrite func(string) string
	held    []byte
}

func (f *filter) Write(p []byte) (int, error) {
	text := append(f.held, p...)
	whole := len(text)
	for i := max(0, whole-utf8.UTFMax+1); i < whole; i++ {
		if !utf8.FullRune(text[i:]) {
			whole = i
		}
	}
	_, err := io.WriteString(f.to, f.rewrite(string(text[:whole])))
	f.held = append(text[:0], text[whole:]...)
	return len(p), err
}

// programOutput guards a stream for a program's own text. A pipe or a file gets that
// byte for byte, but a terminal gets no control characters.
func (in *invocation) programOutput(w io.Writer) io.Writer {
	if _, ok := asTerminal(w); !ok {
		return w
	}
	return &filter{to: w, rewrite: func(text string) string {
		if text != "" {
			in.midLine = !strings.HasSuffix(text, "\n")
		}
		return harmless(text)
	}}
}

// endLine lets Backstep's own text start a line on a terminal, whatever the program wrote last.
func (in *invocation) endLine() {
	if _, shown := asTerminal(in.stdout); in.midLine && shown {
		_, _ = io.WriteString(in.stdout, "\n") // the next write reports any error
	} else if in.midLine {
		in.complain("\n")
	}
	in.midLine = false
}

// report guards a writer on standard output for Backstep's text about a program.
func (in *invocation) report(w io.Writer) io.Writer {
	if in.ascii {
		w = &filter{to: w, rewrite: canvas.ASCII}
	}
	return &filter{to: w, rewrite: harmless}
}

// writeJSON writes an object on one line.
func writeJSON[Object any](w io.Writer, object Object) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}
