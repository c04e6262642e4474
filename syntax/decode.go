package syntax

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// The limits on a program's text.
const (
	MaxSourceBytes = 16 << 20
	MaxNesting     = 10_000
	MaxIntegerBits = 16_000_000
)

// ReadFile reads and decodes a program. The error is a *Diagnostic if the file
// can be read but is no program.
func ReadFile(path string) (*Source, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	source, err := Read(path, file)
	if source != nil {
		source.Path = path
	}
	return source, err
}

// Read reads and decodes a program. With a *Diagnostic it also returns an empty
// source, for the diagnostic to point at.
func Read(name string, r io.Reader) (*Source, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSourceBytes+1))
	if err != nil {
		return nil, err
	}
	empty := NewSource(name, "")
	if len(data) > MaxSourceBytes {
		return empty, &Diagnostic{Kind: LimitError, Span: empty.Span(0, 0),
			Message: fmt.Sprintf("source size limit: the file is larger than %d MiB", MaxSourceBytes>>20)}
	}
	text := DecodeText(data)
	if strings.ContainsRune(text, 0) {
		return empty, &Diagnostic{Kind: SyntaxError, Span: empty.Span(0, 0),
			Message: "this is a binary file, not a program",
			Hint:    "save the program as plain text"}
	}
	return NewSource(name, text), nil
}

// DecodeText turns the bytes of a text file into UTF-8 with "\n" line ends. It
// reads UTF-8 and UTF-16, with or without a byte-order mark, and takes anything
// else for Windows-1252.
func DecodeText(data []byte) string {
	if decoded, err := encodingOf(data).NewDecoder().Bytes(data); err == nil {
		data = decoded
	}
	text := strings.TrimSuffix(string(data), "\x1a") // the end-of-file mark of DOS editors
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return strings.ReplaceAll(text, "\r", "\n")
}

func encodingOf(data []byte) encoding.Encoding {
	// Program text is mostly ASCII, so in UTF-16 most high bytes are zero.
	var zeros [2]int
	sample := data[:min(len(data), 4096)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), zeros[0] > len(sample)/4 && zeros[1] < zeros[0]/4+1:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), zeros[1] > len(sample)/4 && zeros[0] < zeros[1]/4+1:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case utf8.Valid(data), bytes.HasPrefix(data, []byte("\ufeff")):
		return unicode.UTF8BOM
	}
	return charmap.Windows1252
}
