// Package highlight colours source text, with a chroma lexer for each language.
package highlight

import (
	"github.com/alecthomas/chroma/v2"

	"backstep/syntax"
	"backstep/tui/internal/theme"
)

// A Highlighter colours the sources of one language, a stretch at a time, so that
// its cost depends on what is on the screen and not on the size of the file.
type Highlighter struct {
	lexer chroma.Lexer
	cache map[syntax.Span][]theme.Color
}

// New returns a highlighter whose lexer is built from the language's lexicon.
func New(lang *syntax.Language) *Highlighter {
	config := &chroma.Config{Name: lang.Name, Aliases: []string{lang.ID}, Filenames: []string{"*" + lang.Extension}}
	lexer := chroma.MustNewLexer(config, func() chroma.Rules { return rules(&lang.Lexicon) })
	return &Highlighter{lexer, map[syntax.Span][]theme.Color{}}
}

func rules(lexicon *syntax.Lexicon) chroma.Rules {
	var root []chroma.Rule
	add := func(pattern string, token chroma.TokenType, then chroma.Mutator) {
		root = append(root, chroma.Rule{Pattern: pattern, Type: token, Mutator: then})
	}
	add(`\s+`, chroma.Whitespace, nil)
	if lexicon.LineComments {
		add(`//.*`, chroma.Comment, nil)
	}
	if lexicon.BlockComments {
		add(`\(\*(?!\))`, chroma.Comment, chroma.Push("comment"))
	}
	if lexicon.TextLiterals {
		add(`"(\\.|[^"\\])*"?|'(\\.|[^'\\])'`, chroma.LiteralString, nil)
	}
	add(`[0-9][0-9A-Za-z]*`, chroma.LiteralNumber, nil)
	add(`λ`, chroma.Keyword, nil)

	// One rule finds every word, and a table tells them apart.
	words := map[string]chroma.TokenType{}
	for token, list := range map[chroma.TokenType][]string{chroma.Keyword: lexicon.Keywords, chroma.KeywordType: lexicon.TypeNames,
		chroma.KeywordConstant: lexicon.Constants, chroma.NameBuiltin: lexicon.Builtins} {
		for _, word := range list {
			words[word] = max(words[word], token)
		}
	}
	root = append(root, chroma.Rule{Pattern: `[\p{L}_][\p{L}\p{M}0-9_'?]*`, Type: chroma.EmitterFunc(func(groups []string, _ *chroma.LexerState) chroma.Iterator {
		token, reserved := words[groups[0]]
		if !reserved {
			token = chroma.Name
		}
		return chroma.Literator(chroma.Token{Type: token, Value: groups[0]})
	})})
	add(`.`, chroma.Operator, nil)

	return chroma.Rules{"root": root, "comment": {
		{Pattern: `\(\*`, Type: chroma.Comment, Mutator: chroma.Push("comment")},
		{Pattern: `\*\)`, Type: chroma.Comment, Mutator: chroma.Pop(1)},
		{Pattern: `[^(*]+|.`, Type: chroma.Comment},
	}}
}

func colorOf(token chroma.TokenType) theme.Color {
	switch token {
	case chroma.Comment:
		return theme.Muted
	case chroma.LiteralString:
		return theme.Quoted
	case chroma.LiteralNumber, chroma.KeywordConstant:
		return theme.Literal
	case chroma.KeywordType:
		return theme.TypeName
	case chroma.Keyword, chroma.NameBuiltin:
		return theme.Keyword
	}
	return theme.Plain
}

// Colors returns a colour for each byte of a stretch within one line.
func (h *Highlighter) Colors(span syntax.Span) []theme.Color {
	const mostCached = 1000
	if colors, cached := h.cache[span]; cached {
		return colors
	}
	colors := make([]theme.Color, 0, span.End-span.Start)
	paint := func(length int, c theme.Color) {
		for range min(length, cap(colors)-len(colors)) {
			colors = append(colors, c)
		}
	}
	// The stretch may begin inside a comment or a string from an earlier line.
	if comment, inside := syntax.SpanAt(span.Source.Comments, span.Start); inside {
		paint(comment.End-span.Start, theme.Muted)
	} else if text, inside := syntax.SpanAt(span.Source.Strings, span.Start); inside {
		paint(text.End-span.Start, theme.Quoted)
	}
	if next, err := h.lexer.Tokenise(nil, span.Text()[len(colors):]); err == nil {
		for token := next(); token != chroma.EOF; token = next() {
			paint(len(token.Value), colorOf(token.Type))
		}
	}
	paint(cap(colors), theme.Plain)
	if len(h.cache) > mostCached {
		clear(h.cache)
	}
	h.cache[span] = colors
	return colors
}
