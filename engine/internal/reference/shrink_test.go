package reference

import (
	"cmp"
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/ocaml"
)

// An edit replaces some bytes of a text with fewer.
type edit struct {
	start, end int
	with       string
}

func (e edit) saving() int { return e.end - e.start - len(e.with) }

// shrink returns as short a text as it can find of which something still holds.
func shrink(text string, holds func(string) bool) string {
	for changed := true; changed; {
		changed = false
		// An edit that failed will mostly fail again, so each pass goes on from where it was.
		all := edits(text)
		for i := 0; i < len(all); i++ {
			if shorter := text[:all[i].start] + all[i].with + text[all[i].end:]; holds(shorter) {
				text, all, changed = shorter, edits(shorter), true
				i = i * 3 / 4
			}
		}
	}
	return text
}

// edits returns ways to drop a line, a phrase or a case, or to simplify an expression, boldest first.
func edits(text string) (all []edit) {
	start := 0
	for line := range strings.Lines(text) {
		all, start = append(all, edit{start, start + len(line), ""}), start+len(line)
	}
	replace := func(span syntax.Span, with ...string) {
		for _, text := range with {
			all = append(all, edit{span.Start, span.End, text})
		}
	}
	if tree, problem := ocaml.Language.Parse(syntax.NewSource("shrinking", text), syntax.Context{}); problem == nil {
		syntax.Walk(tree, func(e syntax.Expr) bool {
			replace(e.At().Outer, "", "0", "()", "[]", `""`, "0.", "true", "'a'", "None", "(raise Exit)")
			for _, child := range syntax.Children(e) {
				replace(e.At().Outer, child.At().Outer.Text(), "("+child.At().Span.Text()+")")
			}
			if match, ok := e.(*syntax.Match); ok {
				for i, arm := range match.Arms[1:] {
					all = append(all, edit{match.Arms[i].Body.At().Outer.End, arm.Body.At().Outer.End, ""})
				}
			}
			return true
		})
	}
	all = slices.DeleteFunc(all, func(e edit) bool { return e.saving() <= 0 })
	slices.SortStableFunc(all, func(a, b edit) int { return cmp.Compare(b.saving(), a.saving()) })
	return all
}
