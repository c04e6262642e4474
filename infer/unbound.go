package infer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
)

// unboundName explains a name that is not in Γ.
func (c *checker) unboundName(v *syntax.Var) *syntax.Diagnostic {
	name := quote(v.Name)
	d := &syntax.Diagnostic{Kind: syntax.TypeError, Span: v.Span, Message: name + " is not defined"}
	if v.Fixity != nil && !isWord(v.Name) {
		d.Message = "the operator " + d.Message
	}
	for _, let := range slices.Backward(c.defining) {
		if p := let.Pattern.Bare(); p.Kind == syntax.NamePattern && p.Name == v.Name {
			d.Message = name + " is used in its own definition, which is not recursive"
			d.Related = []syntax.Note{
				{Span: p.Span, Message: name + " is only in scope after this definition"},
				{Span: v.Span, Message: "but it is used inside it"},
			}
			if d.Hint = "only a function can refer to itself; use another name, or define this one earlier"; isFunction(let.Value) {
				d.Hint = "to let it call itself, write " + quote(strings.ReplaceAll(strings.Trim(c.lang.Spelling.Recursive, "`"), "%s", v.Name))
			}
			return d
		}
	}

	near := nearest(v.Name, c.namesInScope())
	if elsewhere := c.boundElsewhere(v); elsewhere != nil {
		if elsewhere.Span.Start > v.Span.Start {
			d.Message = name + " is used before it is defined"
			d.Related = []syntax.Note{{Span: v.Span, Message: "it is used here"}, {Span: elsewhere.Span, Message: "and only defined here"}}
			d.Hint = "move the definition above its first use"
		} else {
			d.Message = name + " is not in scope here"
			d.Related = []syntax.Note{{Span: elsewhere.Span, Message: "this " + name + " is local to the code that binds it"}, {Span: v.Span, Message: "and this is outside that code"}}
			d.Hint = "define it further out, or pass it as an argument"
		}
		return d
	}
	if strings.HasSuffix(v.Span.Source.Text[:v.Span.Start], ".") && c.lang.Spelling.Ops[syntax.Get] != "" {
		d.Hint = "`.` composes functions; to read a field, write " + quote(c.lang.Spelling.Ops[syntax.Get]+" #"+v.Name+" r")
		return d
	}
	if before := v.Span.Source.Text[:v.Span.Start]; before != strings.TrimRight(before, "0123456789") {
		d.Hint = "a number is decimal digits only, and a name cannot start with a digit"
		return d
	}
	if advice, foreign := c.lang.Foreign[v.Name]; foreign {
		d.Message, d.Hint = advice.Message, advice.Hint
		return d
	}
	if d.Hint = "define it before this point, or check its spelling"; near != "" {
		d.Hint = "did you mean " + quote(near) + "?"
		if b := c.scope[near]; b != nil {
			d.Related = []syntax.Note{{Span: b.pattern.Span, Message: quote(near) + " is defined here"}, {Span: v.Span, Message: "but this says " + name}}
		}
	}
	return d
}

func isFunction(e syntax.Expr) bool {
	_, ok := e.(*syntax.Lambda)
	return ok
}

func isWord(name string) bool { return !strings.ContainsAny(name[:1], ":?!%$&*+-./<=>@^|~") }

// namesInScope returns the names that could be written here, the program's own first.
func (c *checker) namesInScope() []string {
	var own, others []string
	for name, b := range c.scope {
		if b != nil {
			own = append(own, name)
		}
	}
	if c.surrounding != nil {
		for _, p := range c.surrounding.scope {
			own = append(own, p.Name)
		}
	}
	for name := range c.prelude.names {
		others = append(others, name)
	}
	slices.Sort(own)
	slices.Sort(others)
	return slices.Concat(own, others, c.lang.Lexicon.Builtins, c.lang.Lexicon.Constants)
}

// boundElsewhere finds a binding of the same name in the same file: the last
// one before v or, failing that, the first declaration after it.
func (c *checker) boundElsewhere(v *syntax.Var) *syntax.Pattern {
	fits := func(p *syntax.Pattern) bool { return p.Name == v.Name && p.Span.Source == v.Span.Source }
	for _, b := range slices.Backward(c.result.bindings) {
		if fits(b.pattern) && b.pattern.Span.Start < v.Span.Start {
			return b.pattern
		}
	}
	var found *syntax.Pattern
	syntax.Walk(c.program, func(e syntax.Expr) bool {
		if let, ok := e.(*syntax.Let); ok && found == nil && fits(let.Pattern.Bare()) {
			found = let.Pattern.Bare()
		}
		return found == nil
	})
	return found
}

// unboundType explains a type name that no alias defines.
func (c *checker) unboundType(t *syntax.Type) *syntax.Diagnostic {
	d := &syntax.Diagnostic{Kind: syntax.TypeError, Span: t.Span, Message: "there is no type " + quote(t.Name)}
	known := slices.Clone(c.lang.Lexicon.TypeNames)
	var own *syntax.Alias
	syntax.Walk(c.program, func(e syntax.Expr) bool {
		switch alias, ok := e.(*syntax.Alias); {
		case !ok:
		case alias.Name != t.Name:
			known = append(known, alias.Name)
		case alias.Type.Span.Contains(t.Span):
			own = alias
		}
		return true
	})
	spelling := c.lang.Spelling
	synonym := map[string]string{"int": spelling.Int, "integer": spelling.Int, "number": spelling.Int, "bool": spelling.Bool, "boolean": spelling.Bool}
	switch near := cmp.Or(synonym[strings.ToLower(t.Name)], nearest(t.Name, known)); {
	case own != nil:
		d.Message = "the alias " + quote(t.Name) + " is used in its own definition"
		d.Hint = "an alias only abbreviates a type, so it cannot be recursive"
	case near != "":
		d.Hint = "did you mean " + quote(near) + "?"
	case c.typing.Inferred && t.Name == strings.ToLower(t.Name):
		d.Hint = "an annotation cannot hold a type variable; leave it out, and the most general type is inferred"
	case len(c.lang.Lexicon.TypeNames) > 0:
		d.Hint = "types are built from " + enumerate(quoteAll(c.lang.Lexicon.TypeNames))
	}
	return d
}

func (c *checker) notListAnnotation(e *syntax.Nil, t *Type) *syntax.Diagnostic {
	texts := FormatAll(c.lang, typeWidth, t, c.list(t))
	return &syntax.Diagnostic{
		Kind:    syntax.TypeError,
		Span:    e.Type.Span,
		Message: fmt.Sprintf("an empty list needs a list type, and %s is not one", quote(texts[0])),
		Hint:    fmt.Sprintf("give the type of the whole list, not of its items: %s", quote(texts[1])),
	}
}

// nearest returns the first of the candidates that are closest to a misspelt
// name, or "" if none is close.
func nearest(name string, candidates []string) string {
	const longest = 64
	wanted := []rune(strings.ToLower(name))
	if len(wanted) > longest {
		return ""
	}
	best, allowed := "", min(2, len(wanted)/3)
	for _, candidate := range candidates {
		other := []rune(strings.ToLower(candidate))
		if candidate == name || max(len(other)-len(wanted), len(wanted)-len(other)) > allowed {
			continue
		}
		if d := editDistance(wanted, other); d <= allowed {
			best, allowed = candidate, d-1
		}
	}
	return best
}

// editDistance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
