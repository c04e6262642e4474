package syntax

import (
	"bytes"
	"errors"
)

// Patch makes a fix in the bytes of the file that its source was decoded from. Every byte outside
// the edits stays. New text gets the file's encoding, and the line end of the line that it is on.
func (f Fix) Patch(data []byte) ([]byte, error) {
	code := encodingOf(data)
	decoded, err := code.NewDecoder().Bytes(data)
	if err != nil {
		return nil, err
	}
	// An offset is mapped twice: past the "\r" of each "\r\n", and then by decoding just so much.
	locate := func(offset int) (inDecoded, inData int) {
		for ; offset > 0 && inDecoded < len(decoded); offset, inDecoded = offset-1, inDecoded+1 {
			if bytes.HasPrefix(decoded[inDecoded:], []byte("\r\n")) {
				inDecoded++
			}
		}
		_, inData, _ = code.NewDecoder().Transform(make([]byte, inDecoded), data, true) // it runs out of room
		return inDecoded, inData
	}
	// An encoder starts with a byte-order mark, which a character in front takes with it.
	lead, _ := code.NewEncoder().Bytes([]byte(" "))
	var patched []byte
	kept := 0
	for _, edit := range f.Edits {
		at, start := locate(edit.Span.Start)
		text, err := code.NewEncoder().Bytes(bytes.ReplaceAll([]byte(" "+edit.Text), []byte("\n"), lineEndAt(decoded, at)))
		if err != nil {
			return nil, errEncoding
		}
		patched = append(append(patched, data[kept:start]...), text[len(lead):]...)
		_, kept = locate(edit.Span.End)
	}
	if patched = append(patched, data[kept:]...); DecodeText(patched) != f.Text() {
		return nil, errEncoding
	}
	return patched, nil
}

var errEncoding = errors.New("its encoding cannot hold the change")

// lineEndAt returns the end of the line that holds an offset, or if that has none, of the one before.
func lineEndAt(text []byte, offset int) []byte {
	i := offset + bytes.IndexAny(text[offset:], "\r\n")
	if i < offset {
		i = bytes.LastIndexAny(text, "\r\n")
	}
	switch {
	case i < 0:
		return []byte("\n")
	case bytes.HasPrefix(text[i:], []byte("\r\n")), bytes.HasSuffix(text[:i+1], []byte("\r\n")):
		return []byte("\r\n")
	}
	return text[i : i+1]
}
