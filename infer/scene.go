package infer

import (
	"cmp"
	"slices"
	"strings"

	"backstep/infer/internal/trace"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// A Scene is a Moment, and what it means for the program: what is being solved for, what
// is known so far, and what the step has added to that.
type Scene struct {
	Moment
	// Wanted is what the work under way is for: the innermost definition, or the program.
	// Its Right has "?" for what no rule has given yet. It is empty for equations.
	Wanted Row
	// Known is the names, and the expressions that own a variable, with their types as they
	// stand. For equations it is those, with the substitution applied.
	Known List
	// Variable is the one that the step binds or fails on, Value what it is bound to, and
	// Owner the code that it was made for. Any of them may be empty.
	Variable, Value string
	Owner           syntax.Span
	Meaning         string // "`X4` is the type of `g x`"
	// Working is what a step does in several stages, when it generalises or finishes.
	// A row has the name of a stage, its result, and perhaps a reason.
	Working []Row
}

// Scene returns the state just after step n.
func (t *Trace) Scene(n int) Scene {
	v := view{t.record.At(n)}
	s := Scene{Moment: t.At(n), Wanted: v.wanted(), Known: v.known(), Working: v.working()}
	if variable := v.Subject(); variable != nil {
		s.Variable = v.Printer(v.Now, 0).Name(variable)
		if owner := v.OwnerOf(variable); owner != nil {
			s.Owner, s.Meaning = owner.Span, syntax.Code(s.Variable)+" is "+v.Meaning(variable)
		}
		if v.Kind == trace.Bound {
			s.Value = v.row(variable, v.Now)
		}
	}
	rowOf := s.Substitution.Row
	s.Substitution.Row = func(i int) Row {
		row := rowOf(i)
		row.Note = cmp.Or(row.Note, strings.TrimPrefix(v.Meaning(v.Trace.Listed[i]), "the "))
		return row
	}
	return s
}

// Before returns the scene in which step n is about to be taken. It has what the step is
// about in hand, and nothing that the step finds out.
func (t *Trace) Before(n int) Scene {
	s, coming := t.Scene(max(0, n-1)), t.At(n)
	s.Variable, s.Value, s.Owner, s.Working, s.Wanted.Mark = "", "", syntax.Span{}, nil, Unmarked
	done := 0
	if s.Equation != nil {
		done = 1
	}
	s.Equation, s.Judgement, s.Phase = coming.Equation, "", coming.Phase
	s.Known, s.Substitution, s.Constraints = s.Known.unmarked(0), s.Substitution.unmarked(0), s.Constraints.unmarked(done)
	if rowOf := s.Constraints.Row; s.Equation != nil {
		s.Constraints.Focus, s.Constraints.Row = 0, func(i int) Row {
			row := rowOf(i)
			if i == 0 {
				row.Mark = Current
			}
			return row
		}
	}
	return s
}

// unmarked returns the list without its first so many rows, and with no marks.
func (list List) unmarked(skipped int) List {
	skipped = min(skipped, list.Len)
	return List{Len: list.Len - skipped, Focus: min(list.Focus, list.Len-skipped-1), Row: func(i int) Row {
		row := list.Row(i + skipped)
		row.Mark = Unmarked
		return row
	}}
}

// typed returns a row for something that has a type.
func (v view) typed(label string, span syntax.Span, t *types.Type) Row {
	row := Row{Left: label, Right: v.row(t, v.Now), Span: span}
	if v.rewrites(t) {
		row.Mark, row.RightWas = Rewritten, v.row(t, v.Now-1)
	}
	return row
}

func (v view) wanted() Row {
	if v.Equations() {
		return Row{}
	}
	n := int(v.Now)
	label, span, value := "the type", syntax.Span{}, v.Body()
	if d := v.BoardAt(n).Definition; d != nil {
		// Of a group, the binding that the step is in, or else the first.
		at := eventOf(v.Trace, n).Span
		b := d.Bindings[max(0, slices.IndexFunc(d.Bindings, func(b syntax.Binding) bool { return b.Value.At().Span.Contains(at) }))]
		if span, value = b.Value.At().Span, b.Value; b.Pattern != nil {
			span = b.Pattern.Bare().Span
		}
		label = span.Brief(wording.CodeWidth)
	} else if _, ends := value.(*syntax.End); ends {
		return Row{}
	}
	t := v.TypeSoFar(n, value)
	row := v.typed(label, span, t)
	if row.Mark == Unmarked && row.Right != v.row(v.TypeSoFar(n-1, value), v.Now) {
		row.Mark = Added
	}
	if v.Kind == trace.Generalized && v.Names[0].Pattern.Span == span {
		row.Right, row.Mark = v.Printer(v.Now, wording.RowWidth).Scheme(v.Names[0].Scheme), Added
	}
	return row
}

func (v view) known() List {
	const most = 1000
	if v.Equations() {
		return v.givenRows()
	}
	entries := v.BoardAt(int(v.Now)).Entries(most)
	about := func(e *trace.Entry) bool { return v.Concludes() && len(v.Names) > 0 && e.Name == v.Names[0] }
	if owner := v.OwnerOf(v.Subject()); owner != nil {
		about = func(e *trace.Entry) bool { return e.Span == owner.Span }
	}
	list := List{Len: len(entries), Focus: slices.IndexFunc(entries, about)}
	if list.Focus < 0 {
		list.Focus = len(entries) - 1
		if first := slices.IndexFunc(entries, func(e *trace.Entry) bool { return !e.Finished }); v.Goal != nil && first >= 0 {
			list.Focus = min(list.Focus, first+2) // the parameters say most about the answer
		}
	}
	list.Row = func(i int) Row {
		e := entries[i]
		row := v.typed(e.Label(), e.Span, e.Type)
		row.Step = e.Step
		if e.Name == nil && v.Steps[e.Step].Kind == trace.Instantiated {
			row.Left = "this " + row.Left // and not the name itself, which has a scheme
		}
		if o := v.OwnerOf(e.Type); o != nil && o.Span == e.Span {
			row.Variable = v.Printer(v.Now, 0).Name(e.Type)
		}
		switch collected := v.row(e.Type, types.Outset); {
		case e.Finished:
			row.Right = v.Printer(v.Now, wording.RowWidth).Scheme(e.Name.Scheme)
		case row.Mark == Rewritten:
			row.Note = "was " + syntax.Code(row.RightWas)
		case collected != row.Right:
			row.Note = "was " + syntax.Code(collected)
		}
		if e.Since == int(v.Now) {
			row.Mark = Added
		} else if row.Mark == Unmarked && about(e) {
			row.Mark = Current
		}
		return row
	}
	return list
}

// givenRows lists equations as they were set, with the substitution so far applied to them.
func (v view) givenRows() List {
	return List{Len: len(v.Trace.Constraints), Focus: max(0, int(v.Solved)-1), Row: func(i int) Row {
		k := v.Trace.Constraints[i]
		row := v.equationRow(k.Left, k.Right, k.Span)
		if i < int(v.Solved)-1 || i < int(v.Solved) && v.Agenda == nil && v.Kind != trace.Failed {
			row.Note = "solved"
		}
		return row
	}}
}

// Why returns the step that binds a variable such as "X3", or if none does, the step that
// makes it. The sentence says where the variable came from.
func (t *Trace) Why(variable string) (step int, sentence string, ok bool) {
	v := t.record.Variable(variable)
	if v == nil || !t.record.Lang.Typing.Has(syntax.TypeVariables) {
		return 0, "", false
	}
	step, sentence = t.record.Story(v)
	return step, sentence, true
}
