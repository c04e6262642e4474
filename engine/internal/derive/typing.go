package derive

import (
	"fmt"
	"slices"

	"backstep/infer"
	"backstep/syntax"
)

// Typing turns a typing derivation into text, within the Depth and MaxNodes of the
// options. Its only error is ErrTooLarge.
func Typing(lang *syntax.Language, root *infer.Derivation, options Options) (*Derivation, error) {
	t := &typing{lang: lang, options: options, numbers: map[*infer.Context]int{}}
	if lang.Library != nil {
		t.legend = []Phrase{slices.Concat(t.name(nil), notation(" = the library, and what is declared"))}
	} else if lang.Prelude != nil {
		t.legend = []Phrase{slices.Concat(t.name(nil), notation(" = the prelude"))}
	}
	tree := t.inference(root, root.Expr, 1)
	if t.tooLarge() {
		return nil, ErrTooLarge
	}
	return &Derivation{tree, t.legend}, nil
}

type typing struct {
	lang      *syntax.Language
	options   Options
	numbers   map[*infer.Context]int
	legend    []Phrase
	nodes     int
	recursion syntax.Recursion
}

func (t *typing) tooLarge() bool { return t.options.MaxNodes > 0 && t.nodes > t.options.MaxNodes }

func (t *typing) inference(d *infer.Derivation, e syntax.Expr, level int) *Inference {
	if t.nodes++; t.tooLarge() {
		return nil
	}
	n := &Inference{Rule: d.Rule, Folded: level == t.options.Depth && len(d.Premises) > 0}
	n.Conclusion = slices.Concat(t.name(d.Context), notation(" ⊢ "), code(SourceTerm(t.lang, e, termWidth)), notation(" : "), code(d.Type))
	if n.Folded {
		return n
	}
	for i, premise := range d.Premises {
		part := premise.Expr
		if call, ok := e.(*syntax.Apply); ok && i == 0 && len(call.Args) > 1 && !t.lang.Typing.Has(syntax.TypeDirected) {
			part = TypingPremises(t.lang, e)[0] // no stretch of the text is `(@) a` in `a @ b`, so it is printed instead
		}
		n.Premises = append(n.Premises, syntax.Descend(&t.recursion, func() *Inference { return t.inference(premise, part, level+1) }))
	}
	return n
}

// name names a context, and defines it if this is its first mention.
func (t *typing) name(context *infer.Context) Phrase {
	if context == nil && t.lang.Prelude == nil && t.lang.Library == nil {
		return notation("∅")
	}
	if context != nil && t.numbers[context] == 0 {
		var assumptions []Phrase
		parent := context
		for ; parent != nil && t.numbers[parent] == 0; parent = parent.Parent {
			assumptions = append(assumptions, slices.Concat(code(shownName(parent.Name)), notation(" : "), code(parent.Type)))
		}
		slices.Reverse(assumptions)
		t.numbers[context] = len(t.numbers) + 1
		t.legend = append(t.legend, extension(t.name(context), t.name(parent), assumptions))
	}
	return notation(fmt.Sprint(t.lang.Rules.Context, t.numbers[context]))
}
