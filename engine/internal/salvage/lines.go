package salvage

import (
	"slices"
	"strings"
	"unicode"

	"backstep/syntax"
)

// A line is one that has code, and does not begin inside a string.
type line struct {
	offset, indent int  // of its first token
	depth          int  // how many modules are around it, by their indentation
	starts         bool // it stands where a definition would, and looks like one or comes after the end of one
	defines        bool // it looks like one
	closes         bool // it holds only a terminator
	continues      bool // what comes before it is unfinished
	apart          bool // a blank line or a comment comes before it
	begins         bool // it ends in the word that begins a module
}

// linesOf returns the lines of a source that a parser has noted the comments and strings of.
func linesOf(lang *syntax.Language, source *syntax.Source) (lines []line) {
	code := []byte(source.Text)
	for _, comment := range source.Comments {
		blank(code[comment.Start:comment.End])
	}
	// If the last string is never closed, one has lost a quote, and those after it are inside out.
	literals := source.Strings
	if n := len(literals); n > 0 && literals[n-1].End == len(code) {
		literals = nil
	}
	var around []line // each indented more than the last
	offset, previous, apart := 0, "", false
	for text := range strings.Lines(string(code)) {
		indent := len(text) - len(strings.TrimLeft(text, " \t"))
		l := line{offset: offset + indent, indent: indent, apart: apart}
		offset, text = offset+len(text), strings.TrimSpace(text)
		if apart = text == ""; apart {
			continue
		}
		if literal, inside := syntax.SpanAt(literals, l.offset); !inside || literal.Start == l.offset {
			for len(around) > 0 && around[len(around)-1].indent >= indent {
				around = around[:len(around)-1]
			}
			ended := slices.Contains(lang.Layout.Terminators, previous)
			l.defines, l.closes = startsDefinition(lang, text), slices.Contains(lang.Layout.Terminators, text)
			l.starts, l.continues = l.defines || ended, !ended && isUnfinished(lang, previous)
			if len(around) > 0 {
				parent := around[len(around)-1]
				l.starts = l.starts && parent.begins || lang.Phrases && ended && l.defines
				if l.depth = parent.depth; parent.begins {
					l.depth, l.continues = l.depth+1, l.continues && previous != lang.Layout.Begin
				}
			}
			l.begins = lastToken(text) == lang.Layout.Begin
			around, lines = append(around, l), append(lines, l)
		}
		previous = lastToken(text)
	}
	return lines
}

// endOf returns where the definition on the first of some lines ends, and whether it may go on from there.
func endOf(lang *syntax.Language, lines []line, last int) (end int, doubtful bool) {
	first := lines[0]
	if !lang.Phrases && !first.defines { // it is the program's value
		return last, false
	}
	for _, l := range lines[1:] {
		switch {
		case l.depth < first.depth:
			return l.offset, doubtful
		case !l.starts || l.depth > first.depth:
			// Where a terminator also ends local definitions, only the indentation tells the two apart.
			doubtful = doubtful || !lang.Phrases && l.indent <= first.indent && !l.closes
		case !l.continues || l.apart:
			return l.offset, doubtful || l.continues || l.indent > first.indent
		default: // a local definition that is not indented, so there may be more
			doubtful = true
		}
	}
	return last, doubtful
}

func startsDefinition(lang *syntax.Language, text string) bool {
	word, layout := firstWord(text), lang.Layout
	return slices.Contains(layout.Values, word) || slices.Contains(layout.Declarations, word) || slices.Contains(layout.Openers, word)
}

// isUnfinished reports whether more must follow a token.
func isUnfinished(lang *syntax.Language, token string) bool {
	if slices.Contains(lang.Lexicon.Keywords, token) {
		return !slices.Contains(lang.Layout.Finals, token)
	}
	return token != "" && strings.ContainsAny(token[len(token)-1:], operatorCharacters+"([{,;")
}

const operatorCharacters = ":!%$&*+-/<=>@^|~"

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '\'' }

func firstWord(text string) string {
	rest := strings.TrimLeftFunc(strings.TrimPrefix(text, "#"), inWord)
	return text[:len(text)-len(rest)]
}

// lastToken returns the word, the semicolons, or else the one character that a line ends in.
func lastToken(text string) string {
	for _, rest := range []string{strings.TrimRightFunc(text, inWord), strings.TrimRight(text, ";")} {
		if rest != text {
			return text[len(rest):]
		}
	}
	return text[len(text)-1:]
}
