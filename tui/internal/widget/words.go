package widget

import (
	"fmt"
	"slices"
	"strings"

	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
)

// Plain is text in no style.
func Plain(text string) canvas.Text { return canvas.Styled(text, theme.Style{}) }

// Muted is text that should not draw the eye.
func Muted(text string) canvas.Text { return canvas.Styled(text, theme.Ink(theme.Muted)) }

// Prose is a sentence with code between backticks.
func Prose(sentence string) canvas.Text {
	return canvas.Prose(sentence, theme.Style{}, theme.Strong(theme.Accent))
}

// Aside is prose that should not draw the eye.
func Aside(sentence string) canvas.Text {
	return canvas.Prose(sentence, theme.Ink(theme.Muted), theme.Style{})
}

// Capitalized gives text a capital, if it starts with a plain letter.
func Capitalized(text string) string {
	if text == "" || text[0] < 'a' || text[0] > 'z' {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// AsSentence gives a message a capital and a full stop.
func AsSentence(message string) string {
	if message == "" || strings.HasSuffix(message, "?") {
		return Capitalized(message)
	}
	return Capitalized(message) + "."
}

// Grouped writes a number with commas between its thousands.
func Grouped(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", Grouped(n/1000), n%1000)
}

// Caption wraps prose that has blank lines and `- ` items. If that takes more than
// so many rows, it closes up, since the words matter more than their layout.
func Caption(r canvas.Region, text string, rows int) (lines []canvas.Text) {
	styled := func(text string) canvas.Text { return canvas.Prose(text, theme.Style{}, theme.Strong(theme.Warning)) }
	for _, text := range []string{text, strings.ReplaceAll(text, "\n\n", "\n"), strings.Join(strings.Fields(text), " ")} {
		lines = nil
		for paragraph := range strings.SplitSeq(text, "\n") {
			item, _ := strings.CutPrefix(paragraph, "- ")
			lines = append(lines, Hang(r, Plain(paragraph[:len(paragraph)-len(item)]), styled(item))...)
		}
		if len(lines) <= rows {
			break
		}
	}
	return lines
}

// Hang wraps a text after a lead, and sets its further lines in by as much.
func Hang(r canvas.Region, lead, text canvas.Text) []canvas.Text {
	indent := r.Measure(lead)
	_, rest := r.Left(indent)
	lines := rest.Wrap(text)
	for i, line := range lines {
		lines[i], lead = slices.Concat(lead, line), Plain(strings.Repeat(" ", indent))
	}
	return lines
}
