package modules

import (
	"slices"
	"strings"
	"unicode"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Printer writes items as OCaml does, each on one line.
type Printer struct{ *types.Printer }

// NewPrinter returns a printer that stands inside a module. If limit is positive, it cuts each type to that.
func NewPrinter(lang *syntax.Language, inside *types.Home, limit int) Printer {
	p := Printer{types.Lettered(lang, types.Forever, limit)}
	p.Enter(inside)
	return p
}

// Item writes an item.
func (p Printer) Item(it *Item) string {
	p.Forget()
	//exhaustive:ignore
	switch it.Kind {
	case Value:
		return "val " + Operand(it.Name) + " : " + p.Plain(it.Value.Type)
	case Type:
		return it.Keyword + " " + p.decl(it.Decl)
	case Constructor:
		return "exception " + p.constructor(it.Exception)
	case Signature:
		return "module type " + it.Name + " = " + p.module(it.Module)
	}
	if it.Module.Alias != nil {
		return "module " + it.Name + " = " + p.Path(it.Module.Alias)
	}
	return "module " + it.Name + " : " + p.module(it.Module)
}

// Items writes the items of one signature.
func (p Printer) Items(items []*Item) []string {
	texts, last := make([]string, 0, len(items)), map[string]*types.Decl{}
	for _, it := range items {
		if it.Kind == Type {
			last[it.Name] = it.Decl
		}
	}
	for i, it := range items {
		if it.Kind == Type && last[it.Name] != it.Decl && last[it.Name].Shadows == nil {
			continue // it was included, and then replaced
		}
		for j := i; it.Kind == Type && it.Keyword != "and" && j < len(items) && (j == i || items[j].Keyword == "and"); j++ {
			p.Declare(items[j].Decl)
		}
		texts = append(texts, p.Item(it))
	}
	return texts
}

// Operand writes the name of a value, an operator in brackets.
func Operand(name string) string {
	symbol := func(r rune) bool { return r != '_' && r != '\'' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	if strings.ContainsFunc(name, symbol) || slices.Contains([]string{"or", "mod", "land", "lor", "lxor", "lsl", "lsr", "asr"}, name) {
		return "( " + name + " )"
	}
	return name
}

func (p Printer) module(m *Module) string {
	if m.Named != nil {
		return p.Path(m.Named)
	}
	if m.Functor == nil {
		if !p.Inside(m.Home) {
			p.EnterOnly(m.Home)
			defer p.Leave(m.Home)
		}
		return strings.Join(slices.Concat([]string{"sig"}, p.Items(m.Items), []string{"end"}), " ")
	}
	result := p.module(m.Functor.Result)
	param := "()"
	if given := m.Functor.Param; given != nil {
		if param = p.module(given); given.Home.Name == "_" {
			return param + " -> " + result
		}
		param = "(" + given.Home.Name + " : " + param + ")"
	}
	if rest, curried := strings.CutPrefix(result, "functor "); curried {
		return "functor " + param + " " + rest
	}
	return "functor " + param + " -> " + result
}

func (p Printer) decl(d *types.Decl) string {
	equal := d.Equal
	if equal != nil && unnameable(equal) {
		equal = nil
	}
	p.Survey(d.Params...)
	var params []string
	for i, param := range d.Params {
		sign := ""
		if !d.IsData() && (equal == nil || d.Private) {
			sign = [...]string{"", "+", "-", ""}[d.Variance[i]]
		}
		params = append(params, sign+p.Name(param))
	}
	text := d.Name
	if len(params) == 1 {
		text = params[0] + " " + text
	} else if len(params) > 1 {
		text = "(" + strings.Join(params, ", ") + ") " + text
	}
	var sides []string
	if equal != nil {
		sides = append(sides, p.Plain(equal))
	}
	if d.IsData() {
		sides = append(sides, p.data(d))
	}
	if d.RepeatsList {
		sides = append(sides, "[] | (::) of "+params[0]+" * "+params[0]+" list")
	}
	if d.Private && len(sides) > 0 {
		sides[len(sides)-1] = "private " + sides[len(sides)-1]
	}
	return strings.Join(append([]string{text}, sides...), " = ")
}

// unnameable reports whether t mentions a type of a module that has no name.
func unnameable(t *types.Type) bool {
	t = t.Resolve()
	return t.Decl != nil && nameless(t.Decl.Home) || slices.ContainsFunc(t.Args, unnameable)
}

func (p Printer) data(d *types.Decl) string {
	var parts []string
	for _, c := range d.Constructors {
		parts = append(parts, p.constructor(c))
	}
	if len(parts) > 0 {
		return strings.Join(parts, " | ")
	}
	for _, f := range d.Fields {
		text := f.Name + " : "
		if f.Mutable {
			text = "mutable " + text
		}
		if len(f.Universal) > 0 {
			p.Survey(f.Universal...)
			var names []string
			for _, v := range f.Universal {
				names = append(names, p.Name(v))
			}
			text += strings.Join(names, " ") + ". "
		}
		parts = append(parts, text+p.Plain(f.Holds)+"; ")
	}
	return "{ " + strings.Join(parts, "") + "}"
}

func (p Printer) constructor(c *types.Constructor) string {
	switch {
	case c.Record != nil:
		return c.Name + " of " + p.data(c.Params[0].Decl)
	case len(c.Params) == 0:
		return c.Name
	}
	var params []string
	for _, param := range c.Params {
		params = append(params, p.Operand(param))
	}
	return c.Name + " of " + strings.Join(params, " * ")
}
