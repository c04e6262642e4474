// Package parts checks a program one top-level definition at a time. That finds all its
// independent errors, and lets a change be tried at a cost that depends only on the
// definitions concerned. Start at [Examine]; trial.go tries a change.
//
// A definition that fails is given every type, so that no use of it is an error too.
package parts

import (
	"slices"
	"strings"
	"unicode"

	"backstep/infer/internal/directed"
	"backstep/syntax"
)

// A Part is a definition, a declaration or an expression at the top level of a program.
type Part struct {
	Index  int
	Node   syntax.Expr // as it is in the tree, with the rest of the program as its body
	Alone  syntax.Expr // the same, with an empty body
	Text   syntax.Span // all that it takes to parse it, but for a body
	Values []*syntax.Pattern

	declares []string          // types, constructors, labels and modules
	opens    bool              // it brings in names that its text does not show
	settled  *directed.Settled // nil unless it checks
	needs    []*Part
	analysed bool // needs is known
}

// A Program is the parts of a program, and what checking them has found.
type Program struct {
	Lang   *syntax.Language
	Tree   syntax.Expr
	Parts  []*Part
	Errors []*Error // in the order of the text
	Work   int      // spent on trials, in about the cost of checking a byte of text

	definers, declarers map[string][]*Part
	openers             []*Part
	usedBy              [][]*Part // by index, once it is asked for
}

// Split returns the parts of a program, unchecked.
func Split(lang *syntax.Language, tree syntax.Expr) *Program {
	p := &Program{Lang: lang, Tree: tree, definers: map[string][]*Part{}, declarers: map[string][]*Part{}}
	for e := tree; e != nil; {
		var part *Part
		part, e = First(lang, e)
		part.Index = len(p.Parts)
		p.Parts = append(p.Parts, part)
		for _, name := range part.Values {
			p.definers[name.Name] = append(p.definers[name.Name], part)
		}
		for _, name := range part.declares {
			p.declarers[name] = append(p.declarers[name], part)
		}
		if part.opens {
			p.openers = append(p.openers, part)
		}
	}
	return p
}

// First returns the first part of a program, and the rest or nil.
func First(lang *syntax.Language, e syntax.Expr) (part *Part, rest syntax.Expr) {
	part = &Part{Node: e, Alone: e, Text: e.At().Outer}
	if lang.Phrases && !syntax.IsPhrase(e) {
		return part, nil
	}
	switch e := e.(type) {
	case *syntax.Let:
		if part.Text = e.Decl; e.Form == syntax.ValueLet {
			part.Values = e.Pattern.Names()
		} else {
			part.declares, part.opens = []string{e.Pattern.Name}, e.Form == syntax.IncludeLet || e.Form == syntax.OpenLet
		}
	case *syntax.LetGroup:
		part.Text = e.Decl
		for _, b := range e.Bindings {
			part.Values = append(part.Values, b.Pattern.Names()...)
		}
	case *syntax.Declare:
		part.Text, part.declares, part.opens = e.Declaration.Span, declaredBy(e.Declaration), e.Declaration.Kind == syntax.OpenDeclaration
	case *syntax.Seq:
		part.Text = e.First.At().Outer
	case *syntax.Alias:
	default:
		return part, nil
	}
	children := slices.Clone(syntax.Children(e))
	rest = children[len(children)-1]
	if next := rest.At().Outer; !lang.Phrases && next.Source == e.At().Span.Source && next.Start > e.At().Span.Start {
		part.Text = next.Source.Span(e.At().Span.Start, next.Start)
	}
	after := part.Text
	after.Start = after.End
	if end := (syntax.Node{Span: after, Outer: after}); lang.Phrases {
		children[len(children)-1] = &syntax.End{Node: end}
	} else {
		children[len(children)-1] = &syntax.Unit{Node: end}
	}
	part.Alone = syntax.Rebuild(e, children, nil)
	*part.Alone.At() = syntax.Node{Span: part.Text, Outer: part.Text}
	return part, rest
}

func declaredBy(d *syntax.Declaration) []string {
	names := []string{d.Name}
	for _, t := range d.Types {
		names = append(names, t.Name)
		for _, k := range t.Constructors {
			names = append(names, k.Name)
		}
		for _, f := range t.Fields {
			names = append(names, f.Name)
		}
	}
	return names
}

// Checks reports whether the part has a type, given any for the definitions that have none.
func (part *Part) Checks() bool { return part.settled != nil }

// Words splits text into what could be names.
func Words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_'?", r)
	})
}

// Needs returns the earlier parts that define what a part names. Those that only open a module are left out.
func (p *Program) Needs(part *Part) []*Part {
	if part.analysed {
		return part.needs
	}
	part.analysed = true
	for _, v := range FreeNames(part.Alone) {
		part.needs = appendLast(part.needs, p.definers[v.Name], part)
	}
	if len(p.declarers) > 0 {
		for _, word := range Words(part.Text.Text()) {
			// An earlier declaration of a constructor or a label may be the one that its type chooses.
			const mostAlike = 4
			for _, name := range []string{word, strings.TrimRight(word, "?")} {
				all := before(p.declarers[name], part)
				part.needs = append(part.needs, all[max(0, len(all)-mostAlike):]...)
			}
		}
	}
	part.needs = inOrder(part.needs)
	return part.needs
}

func byIndex(a, b *Part) int { return a.Index - b.Index }

func inOrder(all []*Part) []*Part {
	slices.SortFunc(all, byIndex)
	return slices.Compact(all)
}

func before(all []*Part, part *Part) []*Part {
	i, _ := slices.BinarySearchFunc(all, part, byIndex)
	return all[:i]
}

// appendLast appends the last of all that comes before a part, if there is one.
func appendLast(to, all []*Part, part *Part) []*Part {
	all = before(all, part)
	return append(to, all[max(0, len(all)-1):]...)
}

// Sound returns the parts that check, and need nothing that does not, as they are in the tree.
func (p *Program) Sound() (sound []syntax.Expr) {
	tainted, opened := make([]bool, len(p.Parts)), false
	for _, part := range p.Parts {
		tainted[part.Index] = !part.Checks() || opened || slices.ContainsFunc(p.Needs(part), func(q *Part) bool { return tainted[q.Index] })
		if opened = opened || part.opens && tainted[part.Index]; !tainted[part.Index] {
			sound = append(sound, part.Node)
		}
	}
	return sound
}
