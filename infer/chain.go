package infer

import (
	"fmt"
	"slices"

	"backstep/syntax"
)

// maxChain is the most places that a message shows. The middle of a longer chain is folded.
const maxChain = 12

// orient returns the facts behind a clash, from where one type is given to
// where the other is needed, or else in the order of the source.
func orient(found *clash) []*fact {
	forwards, backwards := found.why.facts(), found.why.reverse().facts()
	first, last := forwards[0], backwards[0]
	if first.gives() == last.gives() && last.span.Start < first.span.Start || last.gives() && !first.gives() {
		forwards, first, last = backwards, last, first
	}
	if first != last {
		// A path can pass through its last fact on the way there.
		forwards = append(slices.DeleteFunc(forwards, func(f *fact) bool { return f == last }), last)
	}
	return forwards
}

// gives reports whether f says what some code is, rather than what it must be.
func (f *fact) gives() bool {
	switch f.rule.(type) {
	case *syntax.Var, *syntax.Builtin, *syntax.Label:
		return false // a signature may do either
	}
	return f.reason == isTyped
}

// involves reports whether the type of the code in span plays a part in the conflict.
func (e *explanation) involves(span syntax.Span) bool { return e.typed[span] }

// A link is a note in the making.
type link struct {
	syntax.Note
	weak bool // it only passes a type along, so any other note on its span says enough
}

// notes describes the chain. Most facts only carry a type from an expression to
// the one around it, and go without saying.
func (e *explanation) notes(blamed syntax.Span) []syntax.Note {
	var links []link
	for i, f := range e.chain {
		end := e.clash.kind != circular && (i == 0 || i == len(e.chain)-1)
		if l := e.link(f, end); l.Message != "" {
			links = append(links, l)
		}
		if b := e.sharedAt(i); b != nil {
			links = append(links, link{Note: syntax.Note{Span: b.pattern.Span, Message: e.oneType(b)}})
		}
	}
	strong := map[syntax.Span]bool{}
	for _, l := range links {
		strong[l.Span] = strong[l.Span] || !l.weak
	}
	var notes []syntax.Note
	seen := map[syntax.Note]bool{}
	for _, l := range links {
		if !seen[l.Note] && (!l.weak || !strong[l.Span]) {
			seen[l.Note] = true
			notes = append(notes, l.Note)
		}
	}
	return fold(notes, blamed)
}

// sharedAt returns the name whose two uses are facts i and i+1 of the chain, if they are.
func (e *explanation) sharedAt(i int) *binding {
	if i+1 >= len(e.chain) {
		return nil
	}
	f, next := e.chain[i], e.chain[i+1]
	if f.reason != isTyped || next.reason != isTyped || f.name == nil || f.name != next.name || f.name.polymorphic() || f.name.role == given {
		return nil
	}
	return f.name
}

func (e *explanation) oneType(b *binding) string {
	return "both are this " + quote(b.pattern.Name) + ", which has one type"
}

// link describes one fact. At an end of the chain, a fact is where a side of the clash comes from.
func (e *explanation) link(f *fact, end bool) link {
	l := link{Note: syntax.Note{Span: f.span}}
	switch f.reason {
	case isTyped:
		return e.typedLink(f, end)
	case isWritten:
		l.Message = "the type is declared as " + e.written(f.right)
	case isNamed:
		l.Message, l.weak = e.naming(f.name, end), !end
	case isArgument:
		call := f.rule.(*syntax.Apply)
		switch {
		case e.involves(f.span) && !end:
			l.Message = f.explain(e.lang)
		case end && f.index > 0:
			l.Message = fmt.Sprintf("%s is given %s as one more argument", code(applied(call, int(f.index))), code(f.span))
		case end, f.constraint == e.failing, e.clash.kind == circular && e.involves(spanOf(call.Fn)) && f.index == 0:
			l.Span, l.Message = spanOf(call.Fn), f.callee()+" is called as a function"
		}
	default:
		l.Message = f.explain(e.lang)
	}
	return l
}

func (e *explanation) typedLink(f *fact, end bool) link {
	l := link{Note: syntax.Note{Span: f.span}}
	subject := code(f.span)
	if f == e.incomplete && f.span != e.failing.span {
		l.Message = subject + " still waits for an argument"
		return l
	}
	switch rule := f.rule.(type) {
	case *syntax.Var:
		switch {
		case f.name.role == given && f.name.pattern.Span.InPrelude():
			l.Message = fmt.Sprintf("the prelude's %s has type %s", quote(rule.Name), e.signature(f.name.typ))
		case f.name.role == given, f.name.polymorphic() && !f.opened:
			l.Message = fmt.Sprintf("%s has type %s", subject, e.signature(f.name.typ))
		}
		return l
	case *syntax.Builtin:
		l.Message = fmt.Sprintf("%s has type %s", subject, quote(e.asWritten().qualified(f.right)))
		return l
	case *syntax.Label:
		if l.Message = subject + " reaches the field " + quote(rule.Name); end {
			l.Message = subject + " is an accessor for records with the label " + quote(rule.Name)
		}
		return l
	case *syntax.Apply:
		if f.span == rule.Span {
			l.Message, l.weak = "this is what "+code(spanOf(rule.Fn))+" returns", true
		}
		return l
	case *syntax.Lambda:
		if end {
			l.Span, l.Message = header(rule), "this is a function of "+count(len(rule.Params), "parameter")
		}
		return l
	}
	switch t := f.right; {
	case !end || t.isVariable:
	case len(variables(0, rowWidth, t)) == 0:
		l.Message = subject + " has type " + e.written(t)
	case t.is(syntax.RecordType):
		l.Message = "this record has the " + either(len(t.labels), "label ", "labels ") + enumerate(quoteAll(t.labels))
	default:
		l.Message = subject + " is " + sortOf(e.lang, t)
	}
	return l
}

// header returns the span of a function up to its last parameter, if the whole takes several lines.
func header(e *syntax.Lambda) syntax.Span {
	span := e.Span
	if span.Source != nil && span.Source.LineOf(span.Start) != span.Source.LineOf(span.End) {
		span.End = max(span.Start, e.Params[len(e.Params)-1].Span.End)
	}
	return span
}

// naming describes the place where a name is bound.
func (e *explanation) naming(b *binding, end bool) string {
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
	return name + " is defined as " + code(spanOf(b.owner.Value))
}

// fold keeps both ends of a long chain, and the place that is blamed.
func fold(notes []syntax.Note, blamed syntax.Span) []syntax.Note {
	if len(notes) <= maxChain {
		return notes
	}
	const kept = maxChain/2 - 1
	var folded []syntax.Note
	skipped, blameShown := 0, false
	for i, note := range notes {
		if i >= kept && i < len(notes)-kept && (note.Span != blamed || blameShown) {
			skipped++
			continue
		}
		if skipped > 0 {
			folded = append(folded, syntax.Note{Message: "… and on through " + count(skipped, "more place")})
		}
		folded, skipped, blameShown = append(folded, note), 0, blameShown || note.Span == blamed
	}
	return folded
}
