package blame

import (
	"cmp"
	"fmt"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// orient returns the facts behind a clash, from where one type is given to
// where the other is needed, or else in the order of the source.
func orient(found *conflict) []*fact {
	chain, backwards := found.along(found.Why), found.along(found.Why.Reverse())
	first, last := chain[0], backwards[0]
	if cmp.Or(cmp.Compare(first.demands(), last.demands()), cmp.Compare(first.Span.Start, last.Span.Start)) > 0 {
		chain, first, last = backwards, last, first
	}

	// A path that goes into a function and out again passes a call twice. The
	// call belongs next to its argument, and the last fact at the end.
	ahead := map[syntax.Span]bool{}
	for _, f := range chain {
		ahead[f.Span] = ahead[f.Span] || f.Reason == check.IsTyped
	}
	var ordered []*fact
	calls := map[syntax.Span][]*fact{}
	for _, f := range chain {
		if f.Reason == check.IsArgument && ahead[f.Span] && f != first && f != last {
			calls[f.Span] = append(calls[f.Span], f)
			continue
		}
		if f.Reason == check.IsTyped && ahead[f.Span] {
			ordered, ahead[f.Span] = append(ordered, calls[f.Span]...), false
		}
		if f != last || f == first {
			ordered = append(ordered, f)
		}
	}
	if first != last {
		ordered = append(ordered, last)
	}
	return ordered
}

// demands ranks a fact: 0 if it says what some code is, 2 if it says what it
// must be, and 1 for a signature, which may do either.
func (f *fact) demands() int {
	if f.Reason != check.IsTyped {
		return 2
	}
	switch f.Rule.(type) {
	case *syntax.Var, *syntax.Builtin, *syntax.Label:
		return 1
	}
	return 0
}

// involves reports whether the type of the code in span plays a part in the conflict.
func (e *explanation) involves(span syntax.Span) bool { return e.typed[span] }

// A link is a note in the making.
type link struct {
	syntax.Note
	fact *fact
	end  bool // one side of the clash comes from here
	weak bool // it only passes a type along, so any other note on its span says enough
}

// notes describes the chain. Most facts only carry a type from an expression to
// the one around it, and go without saying.
func (e *explanation) notes() []syntax.Note {
	var links []link
	strong := map[syntax.Span]bool{} // has an entry for every span with a note
	for i, f := range e.chain {
		if l := e.link(f, e.clash.Kind != types.Circular && (i == 0 || i == len(e.chain)-1)); l.Message != "" {
			links = append(links, l)
			strong[l.Span] = strong[l.Span] || !l.weak
			if f.Constraint == e.failing && e.Span == f.Span {
				e.Span = l.Span // a call may be at fault through its function, not its argument
			}
		}
		if b := e.sharedAt(i); b != nil {
			message := "every use of " + syntax.Code(b.Pattern.Name) + " has the same type"
			links = append(links, link{Note: syntax.Note{Span: b.Pattern.Span, Message: message}, fact: f})
		}
	}
	var kept []link
	seen := map[syntax.Note]bool{}
	for _, l := range links {
		_, restates := strong[namedValue(l.fact)]
		if seen[l.Note] || l.weak && (strong[l.Span] || restates) {
			continue
		}
		seen[l.Note] = true
		if n := len(kept); n > 0 && kept[n-1].Span == l.Span {
			kept[n-1].Message = merge(kept[n-1], l)
		} else {
			kept = append(kept, l)
		}
	}
	notes := make([]syntax.Note, len(kept))
	for i, l := range kept {
		notes[i] = l.Note
	}
	return notes
}

// namedValue returns the value of the `let` that f names, if it does.
// A note there says all that one on the name would.
func namedValue(f *fact) syntax.Span {
	if f.Reason == check.IsNamed && f.Name.Role == check.Declared && f.Name.Owner.Pattern == f.Name.Pattern {
		return f.Name.Owner.Value.At().Span
	}
	return syntax.Span{}
}

// merge makes one sentence of two notes on the same code, saying first what the code is.
func merge(a, b link) string {
	if b.fact.Reason == check.IsTyped && a.fact.Reason != check.IsTyped {
		a, b = b, a
	}
	subject := wording.Excerpt(a.Span) + " "
	switch {
	case a.end && b.end:
		return a.Message + ", but " + strings.TrimPrefix(b.Message, subject)
	case strings.HasPrefix(b.Message, subject):
		return a.Message + ", and " + strings.TrimPrefix(b.Message, subject)
	}
	return a.Message + "; " + b.Message
}

// sharedAt returns the name whose two uses are fact i of the chain and the next, if they are.
func (e *explanation) sharedAt(i int) *check.Binding {
	if i+1 == len(e.chain) && e.clash.Kind != types.Circular {
		return nil
	}
	f, next := e.chain[i], e.chain[(i+1)%len(e.chain)]
	if f == next || f.Reason != check.IsTyped || next.Reason != check.IsTyped || f.Name == nil || f.Name != next.Name ||
		f.Name.Definition != nil || f.Name.Role == check.Given {
		return nil
	}
	return f.Name
}

// link describes one fact, or leaves the message empty.
func (e *explanation) link(f *fact, end bool) link {
	l := link{Note: syntax.Note{Span: f.Span}, fact: f, end: end}
	//exhaustive:ignore
	switch f.Reason {
	case check.IsTyped:
		e.describeType(&l)
	case check.IsWritten:
		l.Message = "the type is declared as " + e.written(f.Right)
	case check.IsNamed:
		l.Message, l.weak = naming(f.Name, end), !end
		if end && e.Rules != nil && f.Name.Role == check.Matched && !f.Right.IsVariable {
			l.Message += ", as " + e.written(f.Right)
		}
	case check.IsArgument:
		call := f.Rule.(*syntax.Apply)
		switch {
		case e.involves(f.Span) && !end:
			l.Message = wording.Reason(e.Lang, f.Constraint)
		case end && f.Index > 0:
			l.Message = fmt.Sprintf("%s is given %s as one more argument", wording.Excerpt(check.Applied(call, int(f.Index))), wording.Excerpt(f.Span))
		case end, f.Constraint == e.failing:
			l.Span, l.Message = call.Fn.At().Span, wording.Callee(f.Constraint)+" is called as a function"
		}
	case check.IsCalled:
		if end || f.Constraint == e.failing {
			l.Message = wording.Reason(e.Lang, f.Constraint)
		}
	case check.IsPart, check.IsLocal, check.IsAliased:
		l.Message, l.weak = wording.Reason(e.Lang, f.Constraint), !end
	case check.IsOperand:
		l.Message = wording.Reason(e.Lang, f.Constraint)
		switch op := f.Rule.(*syntax.Prim).Op; {
		case end:
		case op == syntax.Head:
			l.Message = wording.Operator(e.Lang, f.Constraint) + " takes an item from this list"
		case op == syntax.Tail:
			l.Message = wording.Operator(e.Lang, f.Constraint) + " gives a list of the same type"
		default:
			l.weak = f.Right.Is(syntax.AccessorType)
		}
	default:
		l.Message = wording.Reason(e.Lang, f.Constraint)
	}
	return l
}

// describeType says what an expression is, where that is news.
func (e *explanation) describeType(l *link) {
	f, subject := l.fact, wording.Excerpt(l.Span)
	switch rule := f.Rule.(type) {
	case *syntax.Var:
		switch {
		case f.Name.Role == check.Given && f.Name.Pattern.Span.InPrelude():
			l.Message = fmt.Sprintf("the %s's %s has type %s", wording.Given(e.Lang), syntax.Code(rule.Name), e.signature(f.Right, types.Outset))
		case f.Name.Role == check.Given, f.Name.Polymorphic() && !f.opened:
			l.Message = fmt.Sprintf("%s has type %s", subject, e.signature(f.Name.Type, e.printer.When))
		}
	case *syntax.Builtin:
		l.Message = fmt.Sprintf("%s has type %s", subject, e.signature(f.Right, types.Outset))
	case *syntax.Label:
		if l.Message = subject + " reaches the field " + syntax.Code(rule.Name); l.end {
			l.Message = subject + " is an accessor for records with the label " + syntax.Code(rule.Name)
		}
	case *syntax.Apply:
		if f == e.incomplete {
			l.Message = subject + " still waits for an argument"
		} else if f.Span == rule.Span {
			l.Message, l.weak = "this is what "+wording.Excerpt(rule.Fn.At().Span)+" returns", true
		}
	case *syntax.Lambda:
		if l.end || e.clash.Kind == types.Circular && !f.Right.IsVariable && rule.Self == nil {
			l.Span, l.Message = header(rule), "this is a function of "+wording.Count(len(rule.Params), "parameter")
		}
	default:
		switch t := f.Right; {
		case t.IsVariable, !l.end && e.clash.Kind != types.Circular:
		case len(types.Variables(types.Outset, wording.RowWidth, t)) == 0:
			l.Message = subject + " has type " + e.written(t)
		case t.Is(syntax.RecordType):
			l.Message = "this record has the " + wording.Either(len(t.Labels()), "label ", "labels ") + wording.Enumerate(wording.QuoteAll(t.Labels()))
		default:
			l.Message = subject + " is " + wording.SortOf(e.Lang, t)
		}
	}
}

// header returns the span of a function up to its last parameter, unless it is a short anonymous one.
func header(e *syntax.Lambda) syntax.Span {
	span := e.Span
	if e.Form == syntax.Declared || span.Source.LineOf(span.Start) != span.Source.LineOf(span.End) {
		span.End = max(span.Start, e.Params[len(e.Params)-1].Span.End)
	}
	return span
}

// naming describes the place where a name is bound.
func naming(b *check.Binding, end bool) string {
	name := syntax.Code(b.Pattern.Name)
	switch {
	case b.Role == check.Itself && end:
		return name + " is declared as a function"
	case b.Role == check.Itself:
		return ""
	case b.Role == check.Parameter && b.Owner != nil:
		return name + " is a parameter of " + wording.Excerpt(b.Owner.Pattern.Bare().Span)
	case b.Role == check.Parameter:
		return name + " is a parameter of this function"
	case b.Role == check.Matched || b.Owner.Pattern.Bare() != b.Pattern:
		return name + " is bound by this pattern"
	case isFunction(b.Owner.Value) || b.Owner.Pattern.Kind == syntax.TypedPattern:
		return ""
	}
	return name + " is defined as " + wording.Excerpt(b.Owner.Value.At().Span)
}
