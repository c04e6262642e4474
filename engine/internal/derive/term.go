package derive

import (
	"slices"
	"unicode/utf8"

	"backstep/engine/internal/term"
	"backstep/syntax"
)

// A judgement has one line for its expression. Where the user's text is longer,
// the expression is printed again with its deeper parts left out, since
// `let rec f n = … in f 3` says more than the first few words would.

const maxItems = 8 // of a list, or the like, in an expression that is cut down

func verbatim(text string) syntax.Expr { return &syntax.Verbatim{Text: text} }

// shorten writes the deepest version of a tree that fits a width. The function
// makes the version with so many levels, and says whether that is all of it.
func shorten(lang *syntax.Language, width int, tree func(levels int) (e syntax.Expr, whole bool)) string {
	var best string
	for levels := 1; levels <= width; levels++ {
		e, whole := tree(levels)
		text := lang.Print(e).Text
		fits := utf8.RuneCountInString(text) <= width
		if fits || levels == 1 {
			best = text
		}
		if !fits || whole {
			break
		}
	}
	return syntax.Printable(syntax.Shorten(best, width))
}

// written returns the text of a span on one line, if it fits a width.
func written(span syntax.Span, width int) (string, bool) {
	text := span.Brief(width + 1)
	return text, utf8.RuneCountInString(text) <= width
}

// SourceTerm writes an expression of the program, or one of its TypingPremises, within a width.
func SourceTerm(lang *syntax.Language, e syntax.Expr, width int) string {
	if name, ok := e.(*syntax.Var); ok {
		return syntax.Printable(syntax.Shorten(syntax.AsOperand(shownName(name.Name)), width))
	}
	// A declaration from an imported file does not span its body.
	// The cases of a `function` and a parameter's default share their text with the function.
	parts := syntax.Children(e)
	hasText := (declared(e) || !term.IsHead(e)) && (len(parts) == 0 || e.At().Span.Contains(parts[len(parts)-1].At().Span))
	if text, fits := written(e.At().Span, width); fits && text != "" && hasText {
		return text
	}
	return shorten(lang, width, func(levels int) (syntax.Expr, bool) {
		c := cutter{whole: true}
		return c.cut(e, levels), c.whole
	})
}

// A cutter copies the top levels of a tree.
type cutter struct{ whole bool }

func (c *cutter) cut(e syntax.Expr, levels int) syntax.Expr {
	parts := syntax.Children(e)
	switch {
	case term.IsHead(e):
		levels++
	case isUnnamed(e):
		return verbatim(shownName(syntax.Unnamed))
	case levels == 0 && len(parts) > 0:
		c.whole = false
		return verbatim("…")
	}
	if _, isList := e.(*syntax.List); isList && len(parts) > maxItems {
		parts = append(slices.Clone(parts[:maxItems]), verbatim("…"))
	}
	copies := make([]syntax.Expr, len(parts))
	for i, part := range parts {
		copies[i] = c.cut(part, levels-1)
	}
	return syntax.Rebuild(e, copies, nil)
}

func isUnnamed(e syntax.Expr) bool {
	name, ok := e.(*syntax.Var)
	return ok && name.Name == syntax.Unnamed
}

func declared(e syntax.Expr) bool {
	f, ok := e.(*syntax.Lambda)
	return ok && f.Form == syntax.Declared
}
