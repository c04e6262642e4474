package syntax

import (
	"iter"
	"strings"
)

// Code marks code inside a sentence, and leaves the code as it is. As in Markdown,
// code that holds backticks goes between longer runs of them, and is set off by a space
// where it would touch one.
func Code(code string) string {
	if !strings.Contains(code, "`") {
		return "`" + code + "`"
	}
	fence := "``"
	for strings.Contains(code, fence) {
		fence += "`"
	}
	if strings.Trim(code, "` ") != code {
		code = " " + code + " "
	}
	return fence + code + fence
}

// Pieces splits a sentence into its words and its code, without the marks of Code.
// It yields each piece, and whether it is code. A backtick that nothing closes is a word.
func Pieces(sentence string) iter.Seq2[string, bool] {
	return func(yield func(string, bool) bool) {
		words := 0 // where those that are yet to be yielded start
		for open, from := backticks(sentence, 0); open < from; open, from = backticks(sentence, from) {
			closing, end := backticks(sentence, from)
			for closing < end && end-closing != from-open {
				closing, end = backticks(sentence, end)
			}
			if closing == end {
				continue
			}
			code := sentence[from:closing]
			if from-open > 1 && len(code) > 2 && code[0] == ' ' && code[len(code)-1] == ' ' {
				code = code[1 : len(code)-1]
			}
			if !yield(sentence[words:open], false) || !yield(code, true) {
				return
			}
			words, from = end, end
		}
		yield(sentence[words:], false)
	}
}

// Unmarked returns a sentence without the marks of Code.
func Unmarked(sentence string) string {
	var b strings.Builder
	for piece := range Pieces(sentence) {
		b.WriteString(piece)
	}
	return b.String()
}

// backticks finds the next run of backticks, which is empty if there is none.
func backticks(text string, from int) (start, end int) {
	before, _, _ := strings.Cut(text[from:], "`")
	start = from + len(before)
	return start, len(text) - len(strings.TrimLeft(text[start:], "`"))
}
