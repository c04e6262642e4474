package repair

// A rewrite is made as edits to the user's own text, so comments and layout stay. It brackets all
// that it moves or adds, with marks that come out at the end wherever the code reads the same without.

import (
	"slices"
	"strings"

	"backstep/infer/internal/parts"
	"backstep/infer/internal/suspect"
	"backstep/syntax"
)

// Each mark is as long as the text that it stands for.
const (
	opening, closing = "\x01", "\x02"
	slot             = "\x03\x03\x03\x03\x03\x03" // for a name or a constant, yet to be chosen
	slotName         = "slot_0"
)

var unmarked = strings.NewReplacer(opening, "(", closing, ")", slot, slotName)

func grouped(text string) string { return opening + text + closing }

// code returns the text of e, to be put elsewhere.
func code(e syntax.Expr) string { return grouped(e.At().Span.Text()) }

func codes(all []syntax.Expr) (texts []string) {
	for _, e := range all {
		texts = append(texts, code(e))
	}
	return texts
}

func put(span syntax.Span, text string) []syntax.Edit { return []syntax.Edit{{Span: span, Text: text}} }

func before(span syntax.Span, text string) []syntax.Edit {
	return put(span.Source.Span(span.Start, span.Start), text)
}

func after(span syntax.Span, text string) []syntax.Edit {
	return put(span.Source.Span(span.End, span.End), text)
}

func between(a, b syntax.Span) syntax.Span { return a.Source.Span(a.End, max(a.End, b.Start)) }

func outer(e syntax.Expr) syntax.Span { return e.At().Outer }

func replace(e syntax.Expr, text string) []syntax.Edit { return put(e.At().Span, grouped(text)) }

// exchange is replace, and also takes the brackets that e has.
func exchange(e syntax.Expr, text string) []syntax.Edit { return put(outer(e), grouped(text)) }

// wrap puts text on the two sides of e.
func wrap(e syntax.Expr, left, right string) []syntax.Edit {
	return slices.Concat(before(e.At().Span, opening+left+opening), after(e.At().Span, closing+right+closing))
}

// ordered sorts edits, and reports whether they keep clear of each other.
func ordered(edits []syntax.Edit) bool {
	slices.SortStableFunc(edits, func(a, b syntax.Edit) int { return a.Span.Start + a.Span.End - b.Span.Start - b.Span.End })
	for i := 1; i < len(edits); i++ {
		if edits[i].Span.Start < edits[i-1].Span.End {
			return false
		}
	}
	return true
}

// parse reads a part as it is after some edits, or returns nil.
func (s *search) parse(part *parts.Part, edits []syntax.Edit) syntax.Expr {
	if !ordered(edits) || edits[0].Span.Start < part.Text.Start || edits[len(edits)-1].Span.End > part.Text.End {
		return nil
	}
	text := unmarked.Replace(syntax.Fix{Edits: edits}.Within(part.Text))
	if s.Work += len(text); !s.Lang.Phrases && part.Alone != part.Node {
		text += " 0"
	}
	tree, problem := s.Lang.Parse(syntax.NewSource("", text), s.contextOf(part))
	if problem != nil {
		return nil
	}
	first, _ := parts.First(s.Lang, tree)
	return first.Alone
}

// contextOf returns the operators and the aliases that the parts before one declare.
func (s *search) contextOf(part *parts.Part) syntax.Context {
	context, known := s.contexts[part]
	if known {
		return context
	}
	context = syntax.Context{Operators: map[string]syntax.Fixity{}, Aliases: map[string]*syntax.Type{}}
	for _, earlier := range s.Parts[:part.Index] {
		if alias, ok := earlier.Node.(*syntax.Alias); ok {
			context.Aliases[alias.Name] = alias.Type
		}
		for _, name := range earlier.Values {
			if name.Fixity != nil {
				context.Operators[name.Name] = *name.Fixity
			}
		}
	}
	s.contexts[part] = context
	return context
}

// Moved returns where an offset of the old text is after some edits.
func Moved(offset int, edits []syntax.Edit) int {
	moved := offset
	for _, edit := range edits {
		if edit.Span.End <= offset && edit.Span.Start < offset {
			moved += len(edit.Text) - len(edit.Span.Text())
		}
	}
	return moved
}

// origin is the inverse of Moved. All of an edit's text comes from its end.
func origin(offset int, edits []syntax.Edit) int {
	for _, edit := range edits {
		if offset <= edit.Span.Start {
			break
		}
		offset = max(edit.Span.End, offset-len(edit.Text)+len(edit.Span.Text()))
	}
	return offset
}

// tidy returns the edits of a repair with only the brackets that matter, and no edit that changes nothing.
func (s *search) tidy(r *Repair) []syntax.Edit {
	edits := slices.Clone(r.Edits)
	reading := func(edits []syntax.Edit) string {
		if tree := s.parse(r.Suspect.Part, edits); tree != nil {
			return s.Lang.Print(tree).Text
		}
		return ""
	}
	meant := reading(edits)
	for slices.ContainsFunc(edits, func(e syntax.Edit) bool { return strings.Contains(e.Text, opening) }) {
		if bare := withFirstPair(edits, "", ""); reading(bare) == meant {
			edits = bare
		} else {
			edits = withFirstPair(edits, "(", ")")
		}
	}
	var joined []syntax.Edit
	for _, edit := range edits {
		if n := len(joined) - 1; n >= 0 && joined[n].Span.End == edit.Span.Start {
			joined[n] = syntax.Edit{Span: joined[n].Span.To(edit.Span), Text: joined[n].Text + edit.Text}
		} else {
			joined = append(joined, edit)
		}
	}
	return slices.DeleteFunc(joined, func(e syntax.Edit) bool { return e.Text == e.Span.Text() })
}

// withFirstPair returns edits with other text for their first opening mark, and for the one that closes it.
func withFirstPair(edits []syntax.Edit, left, right string) []syntax.Edit {
	edits = slices.Clone(edits)
	depth, done := 0, false
	for i, edit := range edits {
		var b strings.Builder
		for _, c := range strings.Split(edit.Text, "") {
			switch {
			case done:
			case c == opening:
				if depth++; depth == 1 {
					c = left
				}
			case c == closing:
				if depth--; depth == 0 {
					c, done = right, true
				}
			}
			b.WriteString(c)
		}
		edits[i].Text = b.String()
	}
	return edits
}

// change returns a part as a trial should have it after some edits, with a hole for each slot and each other error.
func (s *search) change(at *suspect.Suspect, edits []syntax.Edit) (change parts.Change, slots []syntax.Expr) {
	part := at.Part
	tree := s.parse(part, edits)
	if tree == nil {
		return change, nil
	}
	change = parts.Change{Part: part}
	for _, edit := range edits {
		for _, word := range parts.Words(edit.Text) {
			if !slices.Contains(s.wordsOf(part), word) {
				change.Names = append(change.Names, word)
			}
		}
		if strings.Contains(edit.Text, slot) && slots == nil {
			syntax.Walk(tree, func(e syntax.Expr) bool {
				if name, ok := e.(*syntax.Var); ok && name.Name == slotName {
					name.Name, slots = parts.Hole(name.At(), true).(*syntax.Var).Name, append(slots, name)
				}
				return true
			})
		}
	}
	var masks []syntax.Span
	for _, other := range s.err.Others {
		if part == s.err.Part {
			start := Moved(other.Start, edits) - part.Text.Start
			masks = append(masks, tree.At().Span.Source.Span(start, start+other.End-other.Start))
		}
	}
	change.Code = parts.Masked(tree, masks)
	return change, slots
}

func (s *search) wordsOf(part *parts.Part) []string {
	if s.words[part] == nil {
		s.words[part] = slices.Compact(slices.Sorted(slices.Values(parts.Words(part.Text.Text()))))
	}
	return s.words[part]
}
