package widget

import (
	"slices"
	"strings"

	"backstep/tui/internal/canvas"
)

// HangType is Hang for a type, or a list of bindings. It breaks a line where that reads
// best: after a comma if there is any, and otherwise before an arrow or after a
// quantifier, but never inside brackets unless it has to.
func HangType(r canvas.Region, lead, text canvas.Text) (lines []canvas.Text) {
	indent := r.Measure(lead)
	_, room := r.Left(indent)
	var line canvas.Text
	flush := func() {
		lines, lead, line = append(lines, Hang(r, lead, line)...), Plain(strings.Repeat(" ", indent)), nil
	}
	for _, part := range typeParts(text) {
		if line != nil && r.Measure(line)+1+r.Measure(part) > room.W {
			flush()
		}
		if line != nil {
			line = slices.Concat(line, Plain(" "))
		}
		line = append(line, part...)
	}
	flush()
	return lines
}

// typeParts cuts a text at the spaces where HangType would rather break it.
func typeParts(text canvas.Text) []canvas.Text {
	var whole strings.Builder
	for _, piece := range text {
		whole.WriteString(piece.Text)
	}
	all := whole.String()
	listed := strings.Contains(all, "↦")
	parts, offset, depth := []canvas.Text{nil}, 0, 0
	for _, piece := range text {
		start := 0
		for i, c := range piece.Text {
			before, after := all[:offset+i], all[offset+i:]
			switch {
			case strings.ContainsRune("([{", c):
				depth++
			case strings.ContainsRune(")]}", c):
				depth--
			case c == ' ' && depth == 0 && (strings.HasSuffix(before, ",") || !listed &&
				(strings.HasSuffix(before, ".") || strings.HasSuffix(before, " :") || strings.HasPrefix(after, " -> ") || strings.HasPrefix(after, " => "))):
				parts[len(parts)-1] = parts[len(parts)-1].Add(piece.Text[start:i], piece.Style)
				parts, start = append(parts, nil), i+1
			}
		}
		parts[len(parts)-1] = parts[len(parts)-1].Add(piece.Text[start:], piece.Style)
		offset += len(piece.Text)
	}
	return parts
}
