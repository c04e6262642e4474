package export

import (
	"strings"
	"unicode"

	"backstep/engine"
)

// A character is a glyph that remembers its type face, so that a phrase can be
// broken into lines anywhere.
type character struct {
	glyph
	code, space bool
}

func characters(p engine.Phrase) []character {
	var all []character
	for _, piece := range p {
		afterName := false
		for _, r := range piece.Text {
			g, index := typewriter(r), afterName && '0' <= r && r <= '9'
			if !piece.Code {
				g = roman(r, index)
			}
			all = append(all, character{g, piece.Code, r == ' '})
			afterName = index || unicode.IsLetter(r)
		}
	}
	return all
}

// typeset returns a phrase as lines of at most limit columns, and the width of the widest.
func typeset(p engine.Phrase, limit int) (lines []string, widest int) {
	for rest := characters(p); len(rest) > 0; {
		n, width, afterSpace := 0, 0, 0
		for ; n < len(rest) && width+rest[n].width <= limit; n++ {
			width += rest[n].width
			if rest[n].space && width > limit/2 {
				afterSpace = n + 1
			}
		}
		if n < len(rest) && afterSpace > 0 {
			n = afterSpace
		}
		lines, widest, rest = append(lines, line(rest[:n])), max(widest, width), rest[n:]
	}
	return lines, widest
}

func line(chars []character) string {
	var b strings.Builder
	for i, c := range chars {
		if c.code && (i == 0 || !chars[i-1].code) {
			b.WriteString(`\texttt{`)
		}
		b.WriteString(c.latex)
		if c.code && (i == len(chars)-1 || !chars[i+1].code) {
			b.WriteString("}")
		}
	}
	return b.String()
}

// ruleName sets the name of a rule, whose digits are not indices.
func ruleName(rule string) glyph {
	var name glyph
	for _, r := range rule {
		g := roman(r, false)
		if r == '-' {
			g.latex = "{-}" // two together would make a dash
		}
		name.latex += g.latex
		name.width += g.width
	}
	name.width -= name.width / 5 // it is set in smaller type
	return name
}
