package types

import (
	"strconv"
	"strings"

	"backstep/syntax"
)

// A Printer prints types as they stood at one time.
type Printer struct {
	lang    *syntax.Language
	When    Instant
	limit   int
	letters map[*Type]int    // the names given so far; nil if variables print as X1, X2, …
	Spell   func(int) string // the ith of those names, if it is not a letter

	// Known names the variables that the reader already knows by a name, and returns "" for others. It may be nil.
	Known   func(*Type) string
	*Naming // nil unless types are declared

	out   strings.Builder
	nodes int     // how many more may be printed
	met   []*Type // the variables with traits in the type being printed
}

// Lettered returns a printer that names variables a, b, … as it meets them.
func Lettered(lang *syntax.Language, when Instant, limit int) *Printer {
	p := Numbered(lang, when, limit)
	p.letters = map[*Type]int{}
	return p
}

// Numbered returns a printer that names variables X1, X2, ….
func Numbered(lang *syntax.Language, when Instant, limit int) *Printer {
	p := &Printer{lang: lang, When: when, limit: limit}
	if lang.Typing.Has(syntax.TypeDirected) {
		p.Naming = newNaming()
	}
	return p
}

// AsOf returns a printer for another time and limit, which shares the names of p.
func (p *Printer) AsOf(when Instant, limit int) *Printer {
	return &Printer{lang: p.lang, When: when, limit: limit, letters: p.letters, Known: p.Known, Naming: p.Naming}
}

// How tightly the forms of type hold together.
type precedence uint8

const (
	arrowForm precedence = iota
	tupleForm
	accessorForm
	atomForm
)

// Plain prints a type without its traits.
func (p *Printer) Plain(t *Type) string {
	p.met, p.nodes = p.met[:0], 4*MaxTypeSize
	if p.limit > 0 {
		p.nodes = p.limit
	}
	return p.cut(p.part(t))
}

// Qualified prints a type after its traits: `Equatable a => a -> Bool`.
func (p *Printer) Qualified(t *Type) string {
	body := p.Plain(t)
	var traits []string
	seen := map[*Type]bool{}
	for i := 0; i < len(p.met); i++ { // printing a label trait may meet more variables
		if v := p.met[i]; !seen[v] {
			seen[v] = true
			set := v.TraitsAt(p.When)
			if set.Comparison != NoTrait {
				traits = append(traits, set.Comparison.String()+" "+p.Name(v))
			}
			if len(set.Fields) > 0 {
				traits = append(traits, p.Name(v)+" "+p.fields(set.Fields))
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

// Traits prints the traits of one variable: `Equatable, has {a: Int}`.
func (p *Printer) Traits(v *Type) string {
	p.nodes = p.limit
	set := v.TraitsAt(p.When)
	var texts []string
	if set.Comparison != NoTrait {
		texts = append(texts, set.Comparison.String())
	}
	if len(set.Fields) > 0 {
		texts = append(texts, p.fields(set.Fields))
	}
	return p.cut(strings.Join(texts, ", "))
}

// Scheme prints the type of a name, with its quantifiers: `∀X1. X1 -> X1`.
func (p *Printer) Scheme(s Scheme) string {
	var names []string
	for _, v := range s.Quantified(p.When, p.limit) {
		names = append(names, p.Name(v))
	}
	if len(names) == 0 {
		return p.Plain(s.Type)
	}
	return p.cut("∀" + strings.Join(names, " ") + ". " + p.Qualified(s.Type))
}

func (p *Printer) fields(fields []*trait) string {
	var texts []string
	for _, field := range fields {
		if p.nodes <= 0 {
			texts = append(texts, "…")
			break
		}
		texts = append(texts, field.Label+": "+p.part(field.Field))
	}
	return "has {" + strings.Join(texts, ", ") + "}"
}

func (p *Printer) cut(text string) string {
	if p.limit > 0 {
		return syntax.Shorten(text, p.limit)
	}
	return text
}

func (p *Printer) part(t *Type) string {
	p.out.Reset()
	if p.Naming != nil {
		p.Survey(t)
		p.writeDeclared(t, arrowForm)
	} else {
		p.write(t, arrowForm)
	}
	return p.out.String()
}

// Name returns the name of a variable.
func (p *Printer) Name(v *Type) string {
	if !p.lang.Typing.Has(syntax.TypeVariables) && p.Spell == nil {
		return "?" // these languages have no type variables to speak of
	}
	if p.Known != nil && p.Known(v) != "" {
		return p.Known(v)
	}
	if p.letters == nil {
		return v.NumberedName()
	}
	if p.Naming != nil && p.Spell == nil {
		return p.quoted(v)
	}
	i, named := p.letters[v]
	if !named {
		i = len(p.letters)
		p.letters[v] = i
	}
	if p.Spell != nil {
		return p.Spell(i)
	}
	return Letter(i)
}

// NumberedName returns the name of a variable while inference is under way.
func (t *Type) NumberedName() string {
	return "X" + strconv.Itoa(int(t.Number)) + strings.Repeat("'", int(t.Primes))
}

// Letter returns the ith of a, b, …, z, a1, b1, ….
func Letter(i int) string {
	if i < 26 {
		return string(rune('a' + i))
	}
	return string(rune('a'+i%26)) + strconv.Itoa(i/26)
}

// write prints t, in parentheses if it is looser than its place needs.
func (p *Printer) write(t *Type, needed precedence) {
	if p.nodes--; p.nodes < 0 {
		p.out.WriteString("…")
		return
	}
	switch t = t.At(p.When); {
	case t.IsVariable:
		p.out.WriteString(p.Name(t))
		if t.Traits != nil {
			p.met = append(p.met, t)
		}
	case t.Kind == syntax.FunctionType:
		p.infix(t, p.lang.Spelling.Arrow, needed > arrowForm, accessorForm, arrowForm)
	case t.Kind == syntax.AccessorType:
		p.infix(t, "#", needed > accessorForm, atomForm, atomForm)
	case t.Kind == syntax.ListType:
		p.list(t.Args[0])
	case t.Kind == syntax.TupleType:
		p.items("(", t, ")")
	case t.Kind == syntax.RecordType:
		p.items("{", t, "}")
	default:
		p.out.WriteString(baseName(p.lang, t.Kind))
	}
}

func baseName(lang *syntax.Language, kind syntax.TypeKind) string {
	//exhaustive:ignore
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

func (p *Printer) infix(t *Type, symbol string, parenthesized bool, left, right precedence) {
	if parenthesized {
		p.out.WriteByte('(')
	}
	p.write(t.Args[0], left)
	p.out.WriteString(" " + symbol + " ")
	p.write(t.Args[1], right)
	if parenthesized {
		p.out.WriteByte(')')
	}
}

func (p *Printer) list(item *Type) {
	if name := p.lang.Spelling.StringType; name != "" && item.At(p.When).Is(syntax.CharType) {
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

func (p *Printer) items(opening string, t *Type, closing string) {
	p.out.WriteString(opening)
	for i, item := range t.Args {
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

// Label names the outermost part of t.
func (p *Printer) Label(t *Type) string {
	const width = 30
	if t.IsVariable {
		return p.Name(t)
	}
	//exhaustive:ignore
	switch t.Kind {
	case syntax.ConstructedType:
		return p.nameOf(t.Decl)
	case syntax.FunctionType:
		if len(t.labels) > 0 {
			return t.labels[0] + ": " + p.lang.Spelling.Arrow
		}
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
	return baseName(p.lang, t.Kind)
}
