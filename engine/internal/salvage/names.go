package salvage

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"backstep/syntax"
)

var (
	namedOperator = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[\w\s]*\(\s*([` + regexp.QuoteMeta(strings.ReplaceAll(operatorCharacters, "-", "")) + `.?-]+)\s*\)`)
	})
	word = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\pL_][\pL\pN_'?]*`) })
)

// operatorOf returns the operator that a definition names, or "".
func operatorOf(definition string) string {
	if match := namedOperator().FindStringSubmatch(definition); match != nil {
		return match[1]
	}
	return ""
}

// StandIns returns definitions, with no bodies, for the names that a gap may define. They
// may be too many, but are seldom too few. The value of each is a [syntax.Verbatim].
func (g Gap) StandIns(lang *syntax.Language) (lets []*syntax.Let) {
	add := func(form syntax.LetForm, name string) {
		at := syntax.Node{Span: g.Span, Outer: g.Span}
		lets = append(lets, &syntax.Let{Node: at, Decl: g.Span, Form: form, Phrase: lang.Phrases,
			Pattern: &syntax.Pattern{Span: g.Span, Name: name}, Value: &syntax.Verbatim{Node: at}})
	}
	for _, definition := range g.definitions(lang) {
		switch keyword := firstWord(definition); {
		case slices.Contains(lang.Layout.Openers, keyword):
			add(syntax.IncludeLet, "")
		case slices.Contains(lang.Layout.Declarations, keyword):
			for _, name := range declaredIn(lang, definition) {
				add(syntax.ModuleLet, name)
			}
		default:
			for _, name := range boundIn(lang, definition) {
				add(syntax.ValueLet, name)
			}
		}
	}
	return lets
}

// definitions cuts the code of a gap before each line in its margin that starts a definition.
func (g Gap) definitions(lang *syntax.Language) (all []string) {
	source, code := g.Span.Source, []byte(g.Span.Text())
	for _, comment := range source.Comments {
		if comment.Start >= g.Span.Start && comment.End <= g.Span.End {
			blank(code[comment.Start-g.Span.Start : comment.End-g.Span.Start])
		}
	}
	margin, start, offset := source.Position(g.Span.Start).Col-1, 0, 0
	for text := range strings.Lines(string(code)) {
		bare := strings.TrimLeft(text, " \t")
		if indent := len(text) - len(bare); offset > 0 && indent <= margin && startsDefinition(lang, bare) {
			all, start = append(all, string(code[start:offset])), offset+indent
		}
		offset += len(text)
	}
	return append(all, string(code[start:]))
}

var joined = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\band\b`) })

// boundIn returns the names before the `=` of a definition, and of each that is joined to it. A function's parameters are left out.
func boundIn(lang *syntax.Language, definition string) (names []string) {
	if !startsDefinition(lang, definition) {
		return nil
	}
	for _, binding := range joined().Split(definition, -1) {
		if operator := operatorOf(binding); operator != "" {
			names = append(names, operator)
			continue
		}
		head, _, _ := strings.Cut(binding, "=")
		words := ownWords(lang, head)
		if len(words) > 0 {
			before, after, _ := strings.Cut(head, words[0])
			if after = strings.TrimSpace(after); !strings.ContainsAny(before, "([{") && !strings.HasPrefix(after, ",") && !strings.HasPrefix(after, "::") {
				words = words[:1]
			}
		}
		names = append(names, words...)
	}
	return names
}

// declaredIn returns the name of a module, or all that could be the name of a type, a constructor or a label.
func declaredIn(lang *syntax.Language, definition string) []string {
	if head, _, found := strings.Cut(definition, lang.Layout.Begin); found && lang.Layout.Begin != "" {
		definition = head
	}
	return ownWords(lang, definition)
}

// ownWords returns the words of a text that are not the language's.
func ownWords(lang *syntax.Language, text string) (words []string) {
	for _, at := range word().FindAllStringIndex(text, -1) {
		w := text[at[0]:at[1]]
		isVariable := at[0] > 0 && text[at[0]-1] == '\''
		if !isVariable && w != "_" && !slices.Contains(lang.Lexicon.Keywords, w) && !slices.Contains(lang.Lexicon.TypeNames, w) && !slices.Contains(words, w) {
			words = append(words, w)
		}
	}
	return words
}

// Touches reports whether a type error could come from the gap's being left out: it
// points into the gap, or at a name that is written there.
func (g Gap) Touches(e *syntax.Diagnostic) bool {
	return g.Span.Contains(e.Span) || slices.Contains(word().FindAllString(g.Span.Text(), -1), e.Span.Text()) && len(e.Related) < 2 ||
		slices.ContainsFunc(e.Related, func(n syntax.Note) bool { return g.Span.Contains(n.Span) })
}
