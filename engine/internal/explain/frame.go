package explain

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// Hole stands where a frame waits for a value.
const Hole = "□"

// An edit replaces a stretch of the user's text.
type edit struct {
	span syntax.Span
	text string
}

// Frame writes a frame as the user's own text with a hole in it, and with values
// in place of the parts that are done, in at most limit characters.
func (x *Explainer) Frame(store *machine.Store, f *machine.Frame, limit int) string {
	return writer{x, store}.frame(f, limit)
}

func (x writer) frame(f *machine.Frame, limit int) string {
	n := f.Node
	whole, edits := n.Span(), []edit{{outer(n, f.HolePart()), Hole}}
	switch f.Kind {
	case machine.OperandFrame, machine.FunctionFrame, machine.ArgumentFrame:
		if edits[0] = inPlace(n, f.HolePart(), Hole); f.Hole() == nil {
			edits[0].span = whole.Source.Span(whole.Start, outer(n, f.HolePart()+1).Start)
			edits[0].text += " "
		}
		edits = append(edits, x.valueEdits(n, f.Done(), limit)...)
	case machine.MatchFrame:
		if f.Arm() > 0 {
			edits = append(edits, skippedArms(n, f.Arm()))
		}
	case machine.GuardFrame:
		whole = n.Expr.(*syntax.Match).Arms[f.Arm()].Pattern.Span.To(n.Arms[f.Arm()].Body.Expr.At().Outer)
		edits = []edit{{f.Hole().Expr.At().Outer, Hole}}
	case machine.AccessorFrame:
		return syntax.Shorten(x.tasks(f.Tasks(), limit), limit)
	case machine.LetFrame:
		return x.letFrame(n, limit)
	case machine.LogicFrame, machine.ConditionFrame, machine.SequenceFrame, machine.TryFrame, machine.SourceFrame, machine.ItemFrame:
	}
	return splice(whole, edits, limit)
}

// outer returns the text of a part of n, with any brackets that group it.
func outer(n *machine.Node, part int) syntax.Span { return syntax.Children(n.Expr)[part].At().Outer }

func (x writer) letFrame(n *machine.Node, limit int) string {
	let := n.Expr.(*syntax.Let)
	hole := edit{let.Value.At().Outer, Hole}
	if lambda, ok := let.Value.(*syntax.Lambda); ok && lambda.Form == syntax.Declared {
		hole.text = syntax.AsOperand(n.Parts[0].Name) + " = " + Hole
	}
	return splice(let.Decl, []edit{hole}, limit-2) + " …"
}

// skippedArms elides the first arms of a match.
func skippedArms(n *machine.Node, count int) edit {
	first := n.Expr.(*syntax.Match).Arms[0].Pattern.Span
	return edit{first.To(n.Arms[count-1].Body.Expr.At().Outer), "…"}
}

// inPlace puts text in place of part i. Brackets that only group the part go with
// it, unless they are all that separates it from the function, as in `f(x)`.
func inPlace(n *machine.Node, i int, text string) edit {
	at := syntax.Children(n.Expr)[i].At()
	before := at.Outer.Source.Text[:at.Outer.Start]
	if at.Outer != at.Span && i > 0 && n.Form == machine.Apply && strings.TrimRight(before, " \t\n") == before {
		return edit{at.Span, text}
	}
	return edit{at.Outer, text}
}

// valueEdits puts values in place of the parts of a node that are done, as many as could
// be seen. In an application a function keeps its text, which says more.
func (x writer) valueEdits(n *machine.Node, parts iter.Seq[machine.Evaluated], limit int) []edit {
	var edits []edit
	for done := range parts {
		if len(edits) >= limit {
			break
		}
		if kind := done.Value.Kind(); n.Form == machine.Apply && (kind == machine.ClosureKind || kind == machine.PartialKind || kind == machine.AccessorKind) {
			continue
		}
		text := x.describe(done.Value, n.Parts[done.Part], max(8, limit/3))
		if n.Form == machine.Apply || n.Op != syntax.NoOp && (done.Part > 0 || !n.Op.Infix()) {
			text = bracketed(text)
		}
		edits = append(edits, inPlace(n, done.Part, text))
	}
	return edits
}

func bracketed(value string) string {
	if strings.HasPrefix(value, "-") {
		return "(" + value + ")"
	}
	return value
}

// splice returns the text of a span with edits made, on one line. If that is too
// long it gives up the start before it gives up the hole.
func splice(whole syntax.Span, edits []edit, limit int) string {
	slices.SortFunc(edits, func(a, b edit) int { return a.span.Start - b.span.Start })
	var b strings.Builder
	at, hole := whole.Start, 0
	for _, e := range edits {
		b.WriteString(ending(whole.Source, at, e.span.Start, limit) + e.text)
		if at = e.span.End; strings.HasSuffix(e.text, Hole) {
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

// tasks writes what is left of a traversal, around a hole.
func (x writer) tasks(todo *machine.Task, limit int) string {
	ops, room := x.Language.Spelling.Ops, max(8, limit/3)
	text := Hole
	for ; todo != nil && len(text) < 2*limit; todo = todo.Next {
		if text != Hole {
			text = "(" + text + ")"
		}
		value := x.describe(todo.Value, nil, room)
		switch todo.Kind {
		case machine.ReadTask:
			text = ops[syntax.Get] + " " + x.describe(todo.Path.Accessor(), nil, room) + " " + text
		case machine.PutTask:
			text = ops[syntax.Set] + " " + x.describe(todo.Path.Accessor(), nil, room) + " " + bracketed(value) + " " + text
		case machine.PutIntoTask:
			text = ops[syntax.Set] + " " + x.describe(todo.Path.Accessor(), nil, room) + " " + text + " " + value
		case machine.CallTask:
			text = value + " " + text
		case machine.GatherTask:
			text = "(" + strings.Repeat("…, ", min(1, len(todo.Collected))) + text +
				strings.Repeat(", …", min(1, len(todo.Path.Parts)-len(todo.Collected)-1)) + ")"
		}
	}
	return text + " in an accessor"
}
