package infer

import (
	"cmp"
	"fmt"
	"strings"

	"backstep/syntax"
)

// orient returns the facts behind a clash, from where one type is given to
// where the other is needed, or else in the order of the source.
func orient(found *conflict) []*fact {
	chain, backwards := found.along(found.why), found.along(found.why.reverse())
	first, last := chain[0], backwards[0]
	if cmp.Or(cmp.Compare(first.demands(), last.demands()), cmp.Compare(first.span.Start, last.span.Start)) > 0 {
		chain, first, last = backwards, last, first
	}

	// A path that goes into a function and out again passes a call twice. The
	// call belongs next to its argument, and the last fact at the end.
	ahead := map[syntax.Span]bool{}
	for _, f := range chain {
		ahead[f.span] = ahead[f.span] || f.reason == isTyped
	}
	var ordered []*fact
	calls := map[syntax.Span][]*fact{}
	for _, f := range chain {
		if f.reason == isArgument && ahead[f.span] && f != first && f != last {
			calls[f.span] = append(calls[f.span], f)
			continue
		}
		if f.reason == isTyped && ahead[f.span] {
			ordered, ahead[f.span] = append(ordered, calls[f.span]...), false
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
	if f.reason != isTyped {
		return 2
	}
	switch f.rule.(type) {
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
		if l := e.link(f, e.clash.kind != circular && (i == 0 || i == len(e.chain)-1)); l.Message != "" {
			links = append(links, l)
			strong[l.Span] = strong[l.Span] || !l.weak
			if f.constraint == e.failing && e.Span == f.span {
				e.Span = l.Span // a call may be at fault through its function, not its argument
			}
		}
		if b := e.sharedAt(i); b != nil {
			message := "every use of " + quote(b.pattern.Name) + " has the same type"
			links = append(links, link{Note: syntax.Note{Span: b.pattern.Span, Message: message}, fact: f})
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
	if f.reason == isNamed && f.name.role == declared && f.name.owner.Pattern == f.name.pattern {
		return f.name.owner.Value.At().Span
	}
	return syntax.Span{}
}

// merge makes one sentence of two notes on the same code, saying first what the code is.
func merge(a, b link) string {
	if b.fact.reason == isTyped && a.fact.reason != isTyped {
		a, b = b, a
	}
	subject := code(a.Span) + " "
	switch {
	case a.end && b.end:
		return a.Message + ", but " + strings.TrimPrefix(b.Message, subject)
	case strings.HasPrefix(b.Message, subject):
		return a.Message + ", and " + strings.TrimPrefix(b.Message, subject)
	}
	return a.Message + "; " + b.Message
}

// sharedAt returns the name whose two uses are fact i of the chain and the next, if they are.
func (e *explanation) sharedAt(i int) *binding {
	if i+1 == len(e.chain) && e.clash.kind != circular {
		return nil
	}
	f, next := e.chain[i], e.chain[(i+1)%len(e.chain)]
	if f == next || f.reason != isTyped || next.reason != isTyped || f.name == nil || f.name != next.name ||
		f.name.definition != nil || f.name.role == given {
		return nil
	}
	return f.name
}

// link describes one fact, or leaves the message empty.
func (e *explanation) link(f *fact, end bool) link {
	l := link{Note: syntax.Note{Span: f.span}, fact: f, end: end}
	switch f.reason {
	case isTyped:
		e.describeType(&l)
	case isWritten:
		l.Message = "the type is declared as " + e.written(f.right)
	case isNamed:
		l.Message, l.weak = naming(f.name, end), !end
	case isArgument:
		call := f.rule.(*syntax.Apply)
		switch {
		case e.involves(f.span) && !end:
			l.Message = reasonFor(e.lang, f.constraint)
		case end && f.index > 0:
			l.Message = fmt.Sprintf("%s is given %s as one more argument", code(applied(call, int(f.index))), code(f.span))
		case end, f.constraint == e.failing:
			l.Span, l.Message = call.Fn.At().Span, callee(f.constraint)+" is called as a function"
		}
	case isOperand:
		l.Message = reasonFor(e.lang, f.constraint)
		switch op := f.rule.(*syntax.Prim).Op; {
		case end:
		case op == syntax.Head:
			l.Message = operator(e.lang, f.constraint) + " takes an item from this list"
		case op == syntax.Tail:
			l.Message = operator(e.lang, f.constraint) + " gives a list of the same type"
		default:
			l.weak = f.right.is(syntax.AccessorType)
		}
	default:
		l.Message = reasonFor(e.lang, f.constraint)
	}
	return l
}

// describeType says what an expression is, where that is news.
func (e *explanation) describeType(l *link) {
	f, subject := l.fact, code(l.Span)
	switch rule := f.rule.(type) {
	case *syntax.Var:
		switch {
		case f.name.role == given && f.name.pattern.Span.InPrelude():
			l.Message = fmt.Sprintf("the prelude's %s has type %s", quote(rule.Name), e.signature(f.right, outset))
		case f.name.role == given, f.name.polymorphic() && !f.opened:
			l.Message = fmt.Sprintf("%s has type %s", subject, e.signature(f.name.typ, e.printer.when))
		}
	case *syntax.Builtin:
		l.Message = fmt.Sprintf("%s has type %s", subject, e.signature(f.right, outset))
	case *syntax.Label:
		if l.Message = subject + " reaches the field " + quote(rule.Name); l.end {
			l.Message = subject + " is an accessor for records with the label " + quote(rule.Name)
		}
	case *syntax.Apply:
		if f == e.incomplete {
			l.Message = subject + " still waits for an argument"
		} else if f.span == rule.Span {
			l.Message, l.weak = "this is what "+code(rule.Fn.At().Span)+" returns", true
		}
	case *syntax.Lambda:
		if l.end || e.clash.kind == circular && !f.right.isVariable && rule.Self == nil {
			l.Span, l.Message = header(rule), "this is a function of "+count(len(rule.Params), "parameter")
		}
	default:
		switch t := f.right; {
		case t.isVariable, !l.end && e.clash.kind != circular:
		case len(variables(outset, rowWidth, t)) == 0:
			l.Message = subject + " has type " + e.written(t)
		case t.is(syntax.RecordType):
			l.Message = "this record has the " + either(len(t.Labels()), "label ", "labels ") + enumerate(quoteAll(t.Labels()))
		default:
			l.Message = subject + " is " + sortOf(e.lang, t)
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
func naming(b *binding, end bool) string {
	name := quote(b.pattern.Name)
	switch {
	case b.role == itself && end:
		return name + " is declared as a function"
	case b.role == itself:
		return ""
	case b.role == parameter && b.owner != nil:
		return name + " is a parameter of " + code(b.owner.Pattern.Bare().Span)
	case b.role == parameter:
		return name + " is a parameter of this function"
	case b.role == matched || b.owner.Pattern.Bare() != b.pattern:
		return name + " is bound by this pattern"
	case isFunction(b.owner.Value) || b.owner.Pattern.Kind == syntax.TypedPattern:
		return ""
	}
	return name + " is defined as " + code(b.owner.Value.At().Span)
}
