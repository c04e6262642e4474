package derive

import (
	"slices"
	"unicode/utf8"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A judgement has one line for its expression. Where the user's text is longer,
// the expression is printed again with its deeper parts left out, since
// `let rec f n = … in f 3` says more than the first few words would.

const maxItems = 8 // of a list, or the like, in an expression that is cut down

func verbatim(text string) syntax.Expr { return &syntax.Verbatim{Text: text} }

// shorten writes the deepest version of a tree that fits a width. The function
// makes the version with so many levels, and says whether that is all of it.
func shorten(lang *syntax.Language, width int, tree func(levels int) (e syntax.Expr, whole bool)) string {
	var best string
	for levels := 1; levels <= width; levels++ {
		e, whole := tree(levels)
		text := lang.Print(e).Text
		fits := utf8.RuneCountInString(text) <= width
		if fits || levels == 1 {
			best = text
		}
		if !fits || whole {
			break
		}
	}
	return syntax.Printable(syntax.Shorten(best, width))
}

// written returns the text of a span on one line, if it fits a width.
func written(span syntax.Span, width int) (string, bool) {
	text := span.Brief(width + 1)
	return text, utf8.RuneCountInString(text) <= width
}

// SourceTerm writes an expression of the program, or one of its TypingPremises, within a width.
func SourceTerm(lang *syntax.Language, e syntax.Expr, width int) string {
	if name, ok := e.(*syntax.Var); ok {
		return syntax.Printable(syntax.Shorten(syntax.AsOperand(name.Name), width))
	}
	// A declaration from an imported file does not span its body.
	let, declares := e.(*syntax.Let)
	if text, fits := written(e.At().Span, width); fits && text != "" && (!declares || let.Span.Contains(let.Body.At().Span)) {
		return text
	}
	return shorten(lang, width, func(levels int) (syntax.Expr, bool) {
		c := cutter{whole: true}
		return c.cut(e, levels), c.whole
	})
}

// A cutter copies the top levels of a tree.
type cutter struct{ whole bool }

func (c *cutter) cut(e syntax.Expr, levels int) syntax.Expr {
	return c.copy(e, levels, func(_ int, part syntax.Expr, levels int) syntax.Expr { return c.cut(part, levels) })
}

// copy copies e, and has its parts copied by inner with the levels that are left.
func (c *cutter) copy(e syntax.Expr, levels int, inner func(i int, part syntax.Expr, levels int) syntax.Expr) syntax.Expr {
	parts := syntax.Children(e)
	switch {
	case declared(e):
		levels++ // it is the middle of its declaration, and cannot be left out
	case levels == 0 && len(parts) > 0:
		c.whole = false
		return verbatim("…")
	}
	if _, isList := e.(*syntax.List); isList && len(parts) > maxItems {
		parts = append(slices.Clone(parts[:maxItems]), verbatim("…"))
	}
	copies := make([]syntax.Expr, len(parts))
	for i, part := range parts {
		copies[i] = inner(i, part, levels-1)
	}
	return withParts(e, copies)
}

func declared(e syntax.Expr) bool {
	f, ok := e.(*syntax.Lambda)
	return ok && f.Form == syntax.Declared
}

// substituted copies e, which is n or a partial application of it, with the values
// of its free names put in. Those are the outermost so many bindings, in env.
func (c *cutter) substituted(e syntax.Expr, n *machine.Node, env *machine.Env, outer, levels int) syntax.Expr {
	if bound := n.Scope.Len() - outer; n.Form == machine.Variable && n.Index >= bound {
		return c.value(env.Drop(n.Index-bound).Value, levels)
	}
	return c.copy(e, levels, func(i int, part syntax.Expr, levels int) syntax.Expr {
		return c.substituted(part, n.Parts[i], env, outer, levels)
	})
}

// value returns the term that a value is, in a language that substitutes.
func (c *cutter) value(v machine.Value, levels int) syntax.Expr {
	switch v.Kind() {
	case machine.IntKind:
		return &syntax.Int{Value: v.Big()}
	case machine.BoolKind:
		return &syntax.Bool{Value: v.IsTrue()}
	}
	f := v.Closure().Function
	if levels == 0 && f.Name != "" {
		c.whole = false
		return verbatim("⟨" + f.Name + "⟩")
	}
	return c.substituted(f.Expr, f, v.Closure().Captured(), f.Scope.Len(), levels)
}

// withParts returns a copy of e with other parts, in the order of syntax.Children.
func withParts(e syntax.Expr, parts []syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Prim:
		return &syntax.Prim{Op: e.Op, Args: parts}
	case *syntax.If:
		return &syntax.If{Cond: parts[0], Then: parts[1], Else: parts[2]}
	case *syntax.Seq:
		return &syntax.Seq{First: parts[0], Second: parts[1]}
	case *syntax.Try:
		return &syntax.Try{Body: parts[0], Handler: parts[1]}
	case *syntax.Match:
		match := &syntax.Match{Scrutinee: parts[0]}
		for _, arm := range e.Arms {
			if arm.Guard != nil {
				arm.Guard, parts = parts[1], parts[1:]
			}
			arm.Body, parts = parts[1], parts[1:]
			match.Arms = append(match.Arms, arm)
		}
		return match
	case *syntax.Lambda:
		f := *e
		f.Body = parts[0]
		return &f
	case *syntax.Apply:
		_, named := parts[0].(*syntax.Var)
		return &syntax.Apply{Fn: parts[0], Args: parts[1:], Infix: e.Infix && named && len(parts) == 3}
	case *syntax.Let:
		return &syntax.Let{Pattern: e.Pattern, Value: parts[0], Body: parts[1]}
	case *syntax.Alias:
		return &syntax.Alias{Name: e.Name, Type: e.Type, Body: parts[0]}
	case *syntax.List:
		return &syntax.List{Items: parts}
	case *syntax.Range:
		if e.Next == nil {
			return &syntax.Range{From: parts[0], To: parts[1]}
		}
		return &syntax.Range{From: parts[0], Next: parts[1], To: parts[2]}
	case *syntax.Comprehension:
		return &syntax.Comprehension{Source: parts[0], Pattern: e.Pattern, Body: parts[1]}
	case *syntax.Tuple:
		return &syntax.Tuple{Items: parts}
	case *syntax.Record:
		return &syntax.Record{Labels: e.Labels, Items: parts}
	case *syntax.Joined:
		return &syntax.Joined{Items: parts}
	}
	return e
}
