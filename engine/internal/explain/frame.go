package explain

import (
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
func (x *Explainer) Frame(f *machine.Frame, limit int) string {
	n := f.Node
	parts, whole := syntax.Children(n.Expr), n.Span()
	outer := func(i int) syntax.Span { return parts[i].At().Outer }
	edits := []edit{{outer(0), Hole}}
	switch f.Kind {
	case machine.OperandFrame:
		edits = x.operandEdits(n, f.Operands(), limit)
		edits = append(edits, x.inPlace(n, int(f.Index), Hole))
	case machine.FunctionFrame:
		if f.Index > 1 {
			return syntax.Shorten(Hole+" "+outer(int(f.Index)).To(whole).Brief(limit), limit)
		}
	case machine.ArgumentFrame:
		edits = append(x.argumentEdits(f, limit), x.inPlace(n, int(f.Index), Hole))
	case machine.MatchFrame:
		if f.Index > 0 {
			edits = append(edits, skippedArms(n, int(f.Index)))
		}
	case machine.GuardFrame:
		whole = n.Expr.(*syntax.Match).Arms[f.Index].Pattern.Span.To(n.Arms[f.Index].Body.Expr.At().Outer)
		edits = []edit{{f.Hole().Expr.At().Outer, Hole}}
	case machine.ItemFrame:
		edits = []edit{{outer(1), Hole}}
	case machine.AccessorFrame:
		return syntax.Shorten(x.tasks(f.Tasks(), limit), limit)
	case machine.LetFrame:
		return x.letFrame(n, limit)
	}
	return splice(whole, edits, limit)
}

func (x *Explainer) letFrame(n *machine.Node, limit int) string {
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
func (x *Explainer) inPlace(n *machine.Node, i int, text string) edit {
	at := syntax.Children(n.Expr)[i].At()
	before := at.Outer.Source.Text[:at.Outer.Start]
	if at.Outer != at.Span && i > 0 && n.Form == machine.Apply && strings.TrimRight(before, " \t\n") == before {
		return edit{at.Span, text}
	}
	return edit{at.Outer, text}
}

// operandEdits puts values in place of the first parts of a node.
func (x *Explainer) operandEdits(n *machine.Node, values []machine.Value, limit int) []edit {
	var edits []edit
	for i := max(0, len(values)-limit); i < len(values); i++ {
		text := x.Value(values[i], n.Parts[i], max(8, limit/3))
		if n.Op != syntax.NoOp && (i > 0 || !n.Op.Infix()) {
			text = bracketed(text)
		}
		edits = append(edits, x.inPlace(n, i, text))
	}
	return edits
}

// argumentEdits puts the arguments that a frame's function has collected in their places.
func (x *Explainer) argumentEdits(f *machine.Frame, limit int) []edit {
	var given []machine.Value
	if f.Held.Kind() == machine.PartialKind {
		given = f.Held.Partial().Args[:f.Held.Partial().Given]
	} else {
		given = f.Held.Closure().Arguments()
	}
	var edits []edit
	for i := int(f.Index) - 1; i > 0 && len(given) > 0; i, given = i-1, given[:len(given)-1] {
		if v := given[len(given)-1]; v.Kind() < machine.ClosureKind {
			edits = append(edits, x.inPlace(f.Node, i, bracketed(x.Value(v, f.Node.Parts[i], max(8, limit/3)))))
		}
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
func (x *Explainer) tasks(todo *machine.Task, limit int) string {
	ops, room := x.Language.Spelling.Ops, max(8, limit/3)
	text := Hole
	for ; todo != nil && len(text) < 2*limit; todo = todo.Next {
		if text != Hole {
			text = "(" + text + ")"
		}
		value := x.Value(todo.Value, nil, room)
		switch todo.Kind {
		case machine.ReadTask:
			text = ops[syntax.Get] + " " + x.Value(todo.Path.Accessor(), nil, room) + " " + text
		case machine.PutTask:
			text = ops[syntax.Set] + " " + x.Value(todo.Path.Accessor(), nil, room) + " " + bracketed(value) + " " + text
		case machine.PutIntoTask:
			text = ops[syntax.Set] + " " + x.Value(todo.Path.Accessor(), nil, room) + " " + text + " " + value
		case machine.CallTask:
			text = value + " " + text
		case machine.GatherTask:
			text = "(" + strings.Repeat("…, ", min(1, len(todo.Collected))) + text +
				strings.Repeat(", …", min(1, len(todo.Path.Parts)-len(todo.Collected)-1)) + ")"
		}
	}
	return text + " in an accessor"
}
