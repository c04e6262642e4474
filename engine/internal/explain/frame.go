package explain

import (
	"fmt"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// Hole stands where a frame waits for a value.
const Hole = "□"

// Frame writes a frame as the user's own text with a hole in it, and with values
// in place of the parts that are done, in at most limit characters.
func (x *Explainer) Frame(store *machine.Store, f *machine.Frame, limit int) string {
	return writer{x, store}.frame(f, limit)
}

func (x writer) frame(f *machine.Frame, limit int) string {
	n := f.Node
	whole, edits := n.Span(), []edit{{outer(n, f.HolePart()), Hole}}
	switch f.Kind {
	case machine.OperandFrame, machine.FunctionFrame, machine.ArgumentFrame, machine.BoundFrame:
		if edits[0] = inPlace(n, f.HolePart(), Hole); f.Hole() == nil {
			edits[0].span = whole.Source.Span(whole.Start, outer(n, f.HolePart()+1).Start)
			edits[0].text += " "
		}
		edits = append(edits, x.valueEdits(n, f.Done(), limit)...)
	case machine.ResultFrame:
		_, args, _ := f.Giving(machine.Unit())
		return syntax.Shorten(Hole+" "+x.arguments(args, max(8, limit/3)), limit)
	case machine.MatchFrame, machine.HandlerFrame:
		return matchFrame(f, limit)
	case machine.GuardFrame:
		whole = n.Expr.(*syntax.Match).Arms[f.Arm()].Pattern.Span.To(n.Expr.(*syntax.Match).Arms[f.Arm()].Body.At().Outer)
		edits = []edit{{n.Expr.(*syntax.Match).Arms[f.Arm()].Guard.At().Outer, Hole}}
	case machine.AccessorFrame:
		return syntax.Shorten(x.tasks(f.Tasks(), limit), limit)
	case machine.LetFrame:
		return letFrame(n, limit)
	case machine.GroupFrame:
		edits = append([]edit{definedBy(n, f.HolePart())}, x.valueEdits(n, f.Done(), limit)...)
		return splice(n.Expr.(*syntax.LetGroup).Decl, edits, limit-2) + " …"
	case machine.SequenceFrame:
		if n.Expr.(*syntax.Seq).Phrase {
			return Hole + ";; …"
		}
	case machine.TurnFrame:
		if n.Form == machine.For {
			index, last := f.Turn()
			return x.turnFrame(n, index, last, limit)
		}
	case machine.LogicFrame, machine.ConditionFrame, machine.TryFrame, machine.SourceFrame, machine.ItemFrame, machine.TestFrame:
	}
	return splice(whole, edits, limit)
}

// outer returns the text of a part of n, with any brackets that group it.
func outer(n *machine.Node, part int) syntax.Span { return syntax.Children(n.Expr)[part].At().Outer }

// turnFrame writes a For as the loop that is left, which starts at the index of this turn.
// Where room is short the index outlasts the rest.
func (x writer) turnFrame(n *machine.Node, index, last int64, limit int) string {
	edits := []edit{{outer(n, 2), Hole}, {outer(n, 0), fmt.Sprint(index)}, {outer(n, 1), fmt.Sprint(last)}}
	if text := splice(n.Span(), edits, limit); !strings.HasPrefix(text, "…") {
		return text
	}
	return syntax.Shorten(fmt.Sprintf("for %s = %d … %s", n.Pattern.Source.Span.Brief(limit), index, Hole), limit)
}

func letFrame(n *machine.Node, limit int) string {
	switch let := n.Expr.(*syntax.Let); {
	case let.Form == syntax.ModuleLet: // that of a neighbouring file has no text
		return syntax.Shorten("module "+let.Pattern.Name+" = "+Hole+" …", limit)
	case let.Form == syntax.ExceptionLet:
		return syntax.Shorten("exception "+let.Pattern.Name+" = "+Hole+" …", limit)
	case let.Form == syntax.DefaultLet:
		return syntax.Shorten("?("+let.Pattern.Span.Brief(limit)+" = "+Hole+") …", limit)
	case syntax.Generated(let.Pattern.Name):
		return splice(let.Span, []edit{definedBy(n, 0)}, limit)
	default:
		return splice(let.Decl, []edit{definedBy(n, 0)}, limit-2) + " …"
	}
}

// definedBy puts the hole in place of a value that a declaration binds.
func definedBy(n *machine.Node, part int) edit {
	if lambda, ok := syntax.Children(n.Expr)[part].(*syntax.Lambda); ok && lambda.Form == syntax.Declared {
		return edit{lambda.Outer, syntax.AsOperand(n.Parts[part].Name) + " = " + Hole}
	}
	return edit{outer(n, part), Hole}
}

// matchFrame writes a choice without the arms that have failed.
func matchFrame(f *machine.Frame, limit int) string {
	match := f.Node.Expr.(*syntax.Match)
	edits := []edit{{outer(f.Node, 0), Hole}}
	switch {
	case match.Form == syntax.DefaultMatch:
		return syntax.Shorten(Hole+", or by default "+match.Arms[1].Body.At().Outer.Brief(limit), limit)
	case match.Form == syntax.FunctionMatch:
		edits[0].text = "match " + Hole + " with"
	case f.Kind == machine.HandlerFrame:
		edits[0].text = "raise " + Hole
	}
	if f.Arm() > 0 {
		edits = append(edits, edit{match.Arms[0].Pattern.Span.To(match.Arms[f.Arm()-1].Body.At().Outer), "…"})
	}
	return splice(match.Span, edits, limit)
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
			text = ops[syntax.Set] + " " + x.describe(todo.Path.Accessor(), nil, room) + " " + signBracketed(value) + " " + text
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
