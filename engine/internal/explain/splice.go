package explain

// Frames and operations are shown as the user's own text, with values in place of some parts.

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// An edit replaces a stretch of the user's text.
type edit struct {
	span syntax.Span
	text string
}

// inPlace puts text in place of part i. Brackets that only group the part go with
// it, unless they are all that separates it from the function, as in `f(x)`. A label
// that was written once, as both itself and its value, stays.
func inPlace(n *machine.Node, i int, text string) edit {
	at := syntax.Children(n.Expr)[i].At()
	before := at.Outer.Source.Text[:at.Outer.Start]
	switch e := n.Expr.(type) {
	case *syntax.Apply:
		if i == 0 {
			break
		}
		if label := labelOf(e.Labels, i-1).Name; label != "" && (strings.HasSuffix(before, "~") || strings.HasSuffix(before, "?")) {
			return edit{at.Outer, label + ":" + text}
		}
		if at.Outer != at.Span && e.Form == syntax.PlainApply && strings.TrimRight(before, " \t\n") == before && (n.Form == machine.Apply || !e.Infix) {
			return edit{at.Span, text}
		}
	case *syntax.NamedRecord:
		if field := i - (len(n.Parts) - len(e.Items)); field >= 0 && e.Labels[field].Span.Contains(at.Span) {
			return edit{at.Outer, e.Labels[field].Name + " = " + text}
		}
	}
	return edit{at.Outer, text}
}

// valueEdits puts values in place of the parts of a node that are done, as many as could
// be seen.
func (x writer) valueEdits(n *machine.Node, parts iter.Seq[machine.Evaluated], limit int) []edit {
	var edits []edit
	for done := range parts {
		if len(edits) >= limit {
			break
		}
		if keepsText(n, done) {
			continue
		}
		text := x.describe(done.Value, n.Parts[done.Part], max(8, limit/3))
		if isArgument(n) {
			text = x.bracketed(text, done.Value)
		} else if n.Op != syntax.NoOp && (done.Part > 0 || !n.Op.Infix()) && !isIndex(n, done.Part) {
			text = signBracketed(text)
		}
		edits = append(edits, inPlace(n, done.Part, text))
	}
	return edits
}

// keepsText reports whether the text of a part says more than its value: it is a function
// that is given or declared, or it names something that can change.
func keepsText(n *machine.Node, done machine.Evaluated) bool {
	part := n.Parts[done.Part]
	if _, isField := part.Expr.(*syntax.Field); done.Value.Kind() == machine.MutableKind {
		return isField || part.Op == syntax.Index || part.Op == syntax.Deref || len(part.Parts) == 0
	}
	return (n.Form == machine.Apply || n.Form == machine.Call || n.Form == machine.Group) &&
		(done.Value.IsFunction() || done.Value.Kind() == machine.AccessorKind || done.Value.Kind() == machine.ModuleKind)
}

// isArgument reports whether the parts of n stand after a function or a constructor.
func isArgument(n *machine.Node) bool {
	_, constructs := n.Expr.(*syntax.Construct)
	return n.Form == machine.Apply || n.Form == machine.Call || constructs && len(n.Parts) == 1
}

func isIndex(n *machine.Node, part int) bool {
	return part == 1 && (n.Op == syntax.Index || n.Op == syntax.SetIndex || n.Op == syntax.CharAt)
}

// bracketed makes the text of a value fit to be an argument.
func (x writer) bracketed(text string, v machine.Value) string {
	if x.store.NeedsBrackets(v) && !strings.HasPrefix(text, "<") && !strings.HasPrefix(text, "{") { // as a set or a map does
		return "(" + text + ")"
	}
	return text
}

func signBracketed(value string) string {
	if strings.HasPrefix(value, "-") {
		return "(" + value + ")"
	}
	return value
}

// arguments writes values as they follow a function, each in so many characters.
func (x writer) arguments(args []machine.Value, room int) string {
	words := make([]string, len(args))
	for i, arg := range args {
		words[i] = x.bracketed(x.describe(arg, nil, room), arg)
	}
	return strings.Join(words, " ")
}

// splice returns the text of a span with edits made, on one line. If that is too
// long it gives up the start before it gives up the hole. The parts of some sugar share
// their text, and then the first of the edits wins.
func splice(whole syntax.Span, edits []edit, limit int) string {
	if len(edits) > 0 {
		first := edits[0]
		edits = slices.DeleteFunc(edits, func(e edit) bool { return e != first && e.span.Start < first.span.End && first.span.Start < e.span.End })
	}
	slices.SortFunc(edits, func(a, b edit) int { return a.span.Start - b.span.Start })
	var b strings.Builder
	at, hole := whole.Start, 0
	for _, e := range edits {
		b.WriteString(ending(whole.Source, at, e.span.Start, limit) + e.text)
		if at = max(at, e.span.End); strings.HasSuffix(strings.TrimSuffix(e.text, " with"), Hole) {
			hole = utf8.RuneCountInString(b.String())
		}
	}
	if at < whole.End {
		b.WriteString(whole.Source.Span(at, whole.End).OneLine(limit + 1))
	}
	text := []rune(b.String())
	if excess := min(hole+2, len(text)) - limit; excess > 0 && limit > 4 {
		text = append([]rune("…"), text[excess+1:]...)
	}
	return syntax.Shorten(string(text), limit)
}

// ending returns a stretch of text on one line, or if it is long, its end.
func ending(source *syntax.Source, start, end, limit int) string {
	if start >= end {
		return ""
	}
	for window := 2 * max(1, limit); ; window *= 4 { // comments and indentation may take up any amount
		from := max(start, end-window)
		for !utf8.RuneStart(source.Text[from]) {
			from--
		}
		text := source.Span(from, end).OneLine(end - from + 1)
		if from == start {
			return text
		} else if utf8.RuneCountInString(text) > limit {
			return "…" + text
		}
	}
}
