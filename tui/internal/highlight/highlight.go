// Package highlight colours source text, with a chroma lexer for each language.
package highlight

import (
	"sort"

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
	for _, r := range []struct {
		wanted  bool
		pattern string
		token   chroma.TokenType
	}{
		{lexicon.LineComments, `//.*`, chroma.Comment},
		{lexicon.TextLiterals, `"(\\.|[^"\\])*"?|'(\\([0-9xo][0-9A-Fa-f]{2,3}|.)|[^'\\])'`, chroma.LiteralString},
		{lexicon.QuotedStrings, `\{([a-z_]*)\|.*?(\|\1\}|$)`, chroma.LiteralString},
		{lexicon.TypeVariables, `'[A-Za-z_][\w']*`, chroma.KeywordType},
		{lexicon.Labels, `[~?][a-z_][\w']*:?`, chroma.NameLabel},
		{lexicon.Constructors, `[A-Z][\w']*(?=\.)`, chroma.NameNamespace},
		{lexicon.Constructors, `[A-Z][\w']*`, chroma.NameClass},
		{lexicon.Floats, `0[xXoObB][\w.]*|[0-9][0-9_]*(\.[0-9_]*)?([eE][+-]?[0-9][0-9_]*)?`, chroma.LiteralNumber},
		{true, `[0-9][0-9A-Za-z]*`, chroma.LiteralNumber},
	} {
		if r.wanted {
			add(r.pattern, r.token, nil)
		}
	}
	if lexicon.BlockComments {
		add(`\(\*(?!\))`, chroma.Comment, chroma.Push("comment"))
	}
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
	case chroma.LiteralNumber, chroma.KeywordConstant, chroma.NameClass:
		return theme.Literal
	case chroma.KeywordType, chroma.NameNamespace, chroma.NameLabel:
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
	// The scanner knows best where comments and strings are: one may have begun on an
	// earlier line, and a string inside a comment may hold what would otherwise end it.
	source := span.Source
	for at := span.Start; at < span.End; at = span.Start + len(colors) {
		if comment, inside := syntax.SpanAt(source.Comments, at); inside {
			paint(comment.End-at, theme.Muted)
		} else if text, inside := syntax.SpanAt(source.Strings, at); inside {
			paint(text.End-at, theme.Quoted)
		} else {
			end := nextStart(source.Strings, at, nextStart(source.Comments, at, span.End))
			if next, err := h.lexer.Tokenise(nil, source.Text[at:end]); err == nil {
				for token := next(); token != chroma.EOF; token = next() {
					paint(len(token.Value), colorOf(token.Type))
				}
			}
			paint(end-span.Start-len(colors), theme.Plain)
		}
	}
	if len(h.cache) > mostCached {
		clear(h.cache)
	}
	h.cache[span] = colors
	return colors
}

// nextStart returns where the first of some spans starts after an offset, but at most limit.
func nextStart(spans []syntax.Span, offset, limit int) int {
	if i := sort.Search(len(spans), func(i int) bool { return spans[i].Start > offset }); i < len(spans) {
		return min(spans[i].Start, limit)
	}
	return limit
}
