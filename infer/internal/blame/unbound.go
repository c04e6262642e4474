package blame

import (
	"cmp"
	"slices"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// explainName explains a name that is not in Γ.
func explainName(c *check.Checker, v *syntax.Var, within string) *syntax.Diagnostic {
	name := syntax.Code(v.Name)
	d := &syntax.Diagnostic{Kind: syntax.TypeError, Span: v.Span, Message: name + " is not defined"}
	if v.Fixity != nil && !isWord(v.Name) {
		d.Message = "the operator " + d.Message
	}
	for _, let := range slices.Backward(c.Defining) {
		if p := let.Pattern.Bare(); p.Kind == syntax.NamePattern && p.Name == v.Name {
			d.Message = name + " is used in its own definition, which is not recursive"
			d.Related = []syntax.Note{
				{Span: p.Span, Message: name + " is only in scope after this definition"},
				{Span: v.Span, Message: "but it is used inside it"},
			}
			if d.Hint = "only a function can refer to itself; use another name, or define this one earlier"; isFunction(let.Value) {
				d.Hint = "to let it call itself, write " + syntax.Code(strings.ReplaceAll(strings.Trim(c.Lang.Spelling.Recursive, "`"), "%s", v.Name))
			}
			return d
		}
	}

	near := Nearest(v.Name, slices.Concat(c.NamesInScope(), c.Lang.Lexicon.Builtins, c.Lang.Lexicon.Constants))
	if elsewhere := boundElsewhere(c, v); elsewhere != nil {
		if elsewhere.Span.Start > v.Span.Start {
			d.Message = name + " is used before it is defined"
			d.Related = []syntax.Note{{Span: v.Span, Message: "it is used here"}, {Span: elsewhere.Span, Message: "and only defined here"}}
			d.Hint = "move the definition above its first use"
		} else {
			d.Message = name + " is not in scope here"
			d.Related = []syntax.Note{
				{Span: elsewhere.Span, Message: "this " + name + " is local to the code that binds it"},
				{Span: v.Span, Message: "and this is outside that code"},
			}
			d.Hint = "define it further out, or pass it as an argument"
		}
		return d
	}
	if strings.HasSuffix(v.Span.Source.Text[:v.Span.Start], ".") && c.Lang.Spelling.Ops[syntax.Get] != "" {
		d.Hint = "`.` composes functions; to read a field, write " + syntax.Code(c.Lang.Spelling.Ops[syntax.Get]+" #"+v.Name+" r")
		return d
	}
	if before := v.Span.Source.Text[:v.Span.Start]; before != strings.TrimRight(before, "0123456789") {
		d.Hint = "a number is decimal digits only, and a name cannot start with a digit"
		return d
	}
	if advice, foreign := c.Lang.Foreign[v.Name]; foreign {
		d.Message, d.Hint = advice.Message, advice.Hint
		return d
	}
	if within != "" {
		d.Hint = "did you mean " + syntax.Code(within+"."+syntax.AsOperand(v.Name)) + "?"
		return d
	}
	if d.Hint = "define it before this point, or check its spelling"; near != "" {
		d.Hint = "did you mean " + syntax.Code(near) + "?"
		if b := c.InScope(near); b != nil {
			d.Related = []syntax.Note{{Span: b.Pattern.Span, Message: syntax.Code(near) + " is defined here"}, {Span: v.Span, Message: "but this says " + name}}
		}
	}
	return d
}

// explainPath explains a type, a constructor, a field, a module or a member of one that nothing defines.
func explainPath(c *check.Checker, f *check.Unknown) *syntax.Diagnostic {
	p := f.Path
	d := &syntax.Diagnostic{Kind: syntax.TypeError, Span: p.Span, Message: "there is no " + f.What + " " + syntax.Code(p.Name)}
	if len(p.Modules) > 0 {
		d.Message = "the module " + syntax.Code(strings.Join(p.Modules, ".")) + " has no " + f.What + " " + syntax.Code(p.Name)
	}
	advice, foreign := c.Lang.Foreign[p.Name]
	switch near := Nearest(p.Name, f.Known); {
	case foreign && len(p.Modules) == 0:
		d.Message, d.Hint = advice.Message, advice.Hint
	case f.Within != "":
		d.Hint = "did you mean " + syntax.Code(f.Within+"."+p.Name) + "?"
	case near != "":
		d.Hint = "did you mean " + syntax.Code(near) + "?"
	case len(p.Modules) > 0:
		d.Hint = "check its spelling, and that no signature hides it"
	case f.What == "module":
		d.Hint = "define it before this point, or put " + syntax.Code(strings.ToLower(p.Name[:1])+p.Name[1:]+".ml") + " beside this file"
	default:
		d.Hint = "declare it before this point, or check its spelling"
	}
	return d
}

func isFunction(e syntax.Expr) bool {
	_, ok := e.(*syntax.Lambda)
	return ok
}

func isWord(name string) bool { return !strings.ContainsAny(name[:1], ":?!%$&*+-./<=>@^|~") }

// boundElsewhere finds a binding of the same name in the same file: the last
// one before v or, failing that, the first declaration after it.
func boundElsewhere(c *check.Checker, v *syntax.Var) *syntax.Pattern {
	fits := func(p *syntax.Pattern) bool { return p.Name == v.Name && p.Span.Source == v.Span.Source }
	for _, b := range slices.Backward(c.Result.Bindings) {
		if fits(b.Pattern) && b.Pattern.Span.Start < v.Span.Start {
			return b.Pattern
		}
	}
	var found *syntax.Pattern
	syntax.Walk(c.Program, func(e syntax.Expr) bool {
		if let, ok := e.(*syntax.Let); ok && found == nil && fits(let.Pattern.Bare()) {
			found = let.Pattern.Bare()
		}
		return found == nil
	})
	return found
}

// explainTypeName explains a type name that no alias defines.
func explainTypeName(c *check.Checker, t *syntax.Type) *syntax.Diagnostic {
	d := &syntax.Diagnostic{Kind: syntax.TypeError, Span: t.Span, Message: "there is no type " + syntax.Code(t.Name)}
	known := slices.Clone(c.Lang.Lexicon.TypeNames)
	var own *syntax.Alias
	syntax.Walk(c.Program, func(e syntax.Expr) bool {
		switch alias, ok := e.(*syntax.Alias); {
		case !ok:
		case alias.Name != t.Name:
			known = append(known, alias.Name)
		case alias.Type.Span.Contains(t.Span):
			own = alias
		}
		return true
	})
	spelling := c.Lang.Spelling
	synonym := map[string]string{"int": spelling.Int, "integer": spelling.Int, "number": spelling.Int, "bool": spelling.Bool, "boolean": spelling.Bool}
	switch near := cmp.Or(synonym[strings.ToLower(t.Name)], Nearest(t.Name, known)); {
	case own != nil:
		d.Message = "the alias " + syntax.Code(t.Name) + " is used in its own definition"
		d.Hint = "an alias only abbreviates a type, so it cannot be recursive"
	case near != "":
		d.Hint = "did you mean " + syntax.Code(near) + "?"
	case c.Typing.Has(syntax.TypeVariables) && t.Name == strings.ToLower(t.Name):
		d.Hint = "an annotation cannot hold a type variable; leave it out, and the most general type is inferred"
	case len(c.Lang.Lexicon.TypeNames) > 0:
		d.Hint = "types are built from " + wording.Enumerate(wording.QuoteAll(c.Lang.Lexicon.TypeNames))
	}
	return d
}
