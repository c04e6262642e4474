package infer

import (
	"strconv"
	"strings"

	"backstep/syntax"
)

// formatAll prints finished types, giving a variable one name in all of them. If
// limit is positive, each is cut to that many characters, at a cost to match.
// A nil type prints as "".
func formatAll(lang *syntax.Language, limit int, types ...*Type) []string {
	whole, _ := FormatAbridged(lang, limit, types...)
	return whole
}

// FormatAbridged is formatAll, and also writes each type with an ellipsis for its
// traits, if it has any: `… => a -> Bool`.
func FormatAbridged(lang *syntax.Language, limit int, types ...*Type) (whole, abridged []string) {
	p := lettered(lang, forever, limit)
	whole, abridged = make([]string, len(types)), make([]string, len(types))
	for i, t := range types {
		if t == nil {
			continue
		}
		if whole[i], abridged[i] = p.qualified(t), p.plain(t); whole[i] != abridged[i] {
			abridged[i] = "… => " + abridged[i]
		}
	}
	return whole, abridged
}

// A printer prints types as they stood at one time.
type printer struct {
	lang    *syntax.Language
	when    instant
	limit   int
	letters map[*Type]int    // the names given so far; nil if variables print as X1, X2, …
	spell   func(int) string // the ith of those names, if it is not a letter

	out   strings.Builder
	nodes int     // how many more may be printed
	met   []*Type // the variables with traits in the type being printed
}

// lettered returns a printer that names variables a, b, … as it meets them.
func lettered(lang *syntax.Language, when instant, limit int) *printer {
	return &printer{lang: lang, when: when, limit: limit, letters: map[*Type]int{}}
}

// numbered returns a printer that names variables X1, X2, ….
func numbered(lang *syntax.Language, when instant, limit int) *printer {
	return &printer{lang: lang, when: when, limit: limit}
}

// asOf returns a printer for another time and limit, which shares the names of p.
func (p *printer) asOf(when instant, limit int) *printer {
	return &printer{lang: p.lang, when: when, limit: limit, letters: p.letters}
}

// How tightly the forms of type hold together.
type precedence uint8

const (
	arrowForm precedence = iota
	accessorForm
	atomForm
)

// plain prints a type without its traits.
func (p *printer) plain(t *Type) string {
	p.met, p.nodes = p.met[:0], 4*maxTypeSize
	if p.limit > 0 {
		p.nodes = p.limit
	}
	return p.cut(p.part(t))
}

// qualified prints a type after its traits: `Equatable a => a -> Bool`.
func (p *printer) qualified(t *Type) string {
	body := p.plain(t)
	var traits []string
	seen := map[*Type]bool{}
	for i := 0; i < len(p.met); i++ { // printing a label trait may meet more variables
		if v := p.met[i]; !seen[v] {
			seen[v] = true
			set := v.traitsAt(p.when)
			if set.comparison != noTrait {
				traits = append(traits, set.comparison.String()+" "+p.name(v))
			}
			if len(set.fields) > 0 {
				traits = append(traits, p.name(v)+" "+p.fields(set.fields))
			}
		}
	}
	switch len(traits) {
	case 0:
		return body
	case 1:
		return p.cut(traits[0] + " => " + body)
	}
	return p.cut("(" + strings.Join(traits, ", ") + ") => " + body)
}

// traits prints the traits of one variable: `Equatable, has {a: Int}`.
func (p *printer) traits(v *Type) string {
	p.nodes = p.limit
	set := v.traitsAt(p.when)
	var texts []string
	if set.comparison != noTrait {
		texts = append(texts, set.comparison.String())
	}
	if len(set.fields) > 0 {
		texts = append(texts, p.fields(set.fields))
	}
	return p.cut(strings.Join(texts, ", "))
}

// scheme prints the type of a name, with its quantifiers: `∀X1. X1 -> X1`.
func (p *printer) scheme(s scheme) string {
	var names []string
	for _, v := range s.quantified(p.when, p.limit) {
		names = append(names, p.name(v))
	}
	if len(names) == 0 {
		return p.plain(s.typ)
	}
	return p.cut("∀" + strings.Join(names, " ") + ". " + p.qualified(s.typ))
}

func (p *printer) fields(fields []*trait) string {
	var texts []string
	for _, field := range fields {
		if p.nodes <= 0 {
			texts = append(texts, "…")
			break
		}
		texts = append(texts, field.label+": "+p.part(field.field))
	}
	return "has {" + strings.Join(texts, ", ") + "}"
}

func (p *printer) cut(text string) string {
	if p.limit > 0 {
		return syntax.Shorten(text, p.limit)
	}
	return text
}

func (p *printer) part(t *Type) string {
	p.out.Reset()
	p.write(t, arrowForm)
	return p.out.String()
}

// name returns the name of a variable.
func (p *printer) name(v *Type) string {
	if !p.lang.Typing.Has(syntax.TypeVariables) && p.spell == nil {
		return "?" // these languages have no type variables to speak of
	}
	if p.letters == nil {
		return "X" + strconv.Itoa(int(v.number))
	}
	i, named := p.letters[v]
	if !named {
		i = len(p.letters)
		p.letters[v] = i
	}
	switch {
	case p.spell != nil:
		return p.spell(i)
	case i < 26:
		return string(rune('a' + i))
	}
	return string(rune('a'+i%26)) + strconv.Itoa(i/26)
}

// write prints t, in parentheses if it is looser than its place needs.
func (p *printer) write(t *Type, needed precedence) {
	if p.nodes--; p.nodes < 0 {
		p.out.WriteString("…")
		return
	}
	switch t = t.at(p.when); {
	case t.isVariable:
		p.out.WriteString(p.name(t))
		if t.traits != nil {
			p.met = append(p.met, t)
		}
	case t.kind == syntax.FunctionType:
		p.infix(t, p.lang.Spelling.Arrow, needed > arrowForm, accessorForm, arrowForm)
	case t.kind == syntax.AccessorType:
		p.infix(t, "#", needed > accessorForm, atomForm, atomForm)
	case t.kind == syntax.ListType:
		p.list(t.args[0])
	case t.kind == syntax.TupleType:
		p.items("(", t, ")")
	case t.kind == syntax.RecordType:
		p.items("{", t, "}")
	default:
		p.out.WriteString(baseName(p.lang, t.kind))
	}
}

func baseName(lang *syntax.Language, kind syntax.TypeKind) string {
	switch kind {
	case syntax.IntType:
		return lang.Spelling.Int
	case syntax.BoolType:
		return lang.Spelling.Bool
	case syntax.CharType:
		return lang.Spelling.Char
	}
	return lang.Spelling.Unit
}

func (p *printer) infix(t *Type, symbol string, parenthesized bool, left, right precedence) {
	if parenthesized {
		p.out.WriteByte('(')
	}
	p.write(t.args[0], left)
	p.out.WriteString(" " + symbol + " ")
	p.write(t.args[1], right)
	if parenthesized {
		p.out.WriteByte(')')
	}
}

func (p *printer) list(item *Type) {
	if name := p.lang.Spelling.StringType; name != "" && item.at(p.when).is(syntax.CharType) {
		p.out.WriteString(name)
		return
	}
	before, after, _ := strings.Cut(p.lang.Spelling.ListType, "%s")
	needed := atomForm
	if before != "" && after != "" {
		needed = arrowForm
	}
	p.out.WriteString(before)
	p.write(item, needed)
	p.out.WriteString(after)
}

func (p *printer) items(opening string, t *Type, closing string) {
	p.out.WriteString(opening)
	for i, item := range t.args {
		if i > 0 {
			p.out.WriteString(", ")
		}
		if t.labels != nil {
			p.out.WriteString(t.labels[i] + ": ")
		}
		if p.write(item, arrowForm); p.nodes < 0 {
			break
		}
	}
	p.out.WriteString(closing)
}

// label names the outermost part of t.
func (p *printer) label(t *Type) string {
	const width = 30
	if t.isVariable {
		return p.name(t)
	}
	switch t.kind {
	case syntax.FunctionType:
		return p.lang.Spelling.Arrow
	case syntax.AccessorType:
		return "#"
	case syntax.ListType:
		return "list"
	case syntax.TupleType:
		return "tuple"
	case syntax.RecordType:
		return "{" + syntax.Shorten(strings.Join(t.labels[:min(len(t.labels), width)], ", "), width) + "}"
	}
	return baseName(p.lang, t.kind)
}
