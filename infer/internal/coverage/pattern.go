package coverage

import (
	"slices"
	"strconv"
	"strings"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A pattern is anything, a choice, or a head with its arguments.
type pattern struct {
	head    head
	args    []*pattern
	choices []*pattern
}

var anything = &pattern{}

// A head is the outermost part of a value.
type head struct {
	identity
	arity int
	decl  *types.Decl // of a variant or a record
}

// An identity tells apart the heads of one type.
type identity struct {
	form      form
	text      string             // of a literal or a constructor
	length    int                // of an array
	exception *types.Constructor // two exceptions may have one name, or one declaration in a functor
}

type form uint8

const (
	variant form = iota
	exception
	list
	tuple // unit too
	record
	array
	boolean
	character
	integer
	float
	text
)

var (
	empty = head{identity: identity{form: list, text: "[]"}}
	cons  = head{identity: identity{form: list, text: "::"}, arity: 2}
)

// open returns the pattern for all values with the head.
func (h head) open() *pattern {
	return &pattern{head: h, args: slices.Repeat([]*pattern{anything}, h.arity)}
}

func literal(f form, text string) head { return head{identity: identity{form: f, text: text}} }
func byteHead(b int) head {
	return literal(character, syntax.QuoteBytes(string([]byte{byte(b)}), '\''))
}
func arrayHead(n int) head { return head{identity: identity{form: array, length: n}, arity: n} }

func floatHead(f float64) head {
	written := strconv.FormatFloat(f+0, 'g', -1, 64) // the sum makes -0. the same as 0.
	if !strings.ContainsAny(written, ".e") {
		written += "."
	}
	return literal(float, written)
}

func constructorHead(c *types.Constructor) head {
	h := head{identity{form: variant, text: c.Name}, c.Arity(), c.Owner}
	if c.Owner == types.ExnDecl {
		h.form, h.exception = exception, c
	}
	return h
}

func tupleOf(items []*pattern) *pattern {
	return &pattern{head: head{identity: identity{form: tuple}, arity: len(items)}, args: items}
}

func (m Meanings) simplify(p *syntax.Pattern) *pattern {
	items := make([]*pattern, len(p.Items))
	for i, item := range p.Items {
		items[i] = m.simplify(item)
	}
	switch p.Kind {
	case syntax.TypedPattern, syntax.AliasPattern:
		return items[0]
	case syntax.OrPattern:
		return &pattern{choices: items}
	case syntax.LiteralPattern:
		return literalHead(p.Literal).open()
	case syntax.RangePattern:
		from, to := p.Items[0].Literal.(*syntax.Char).Value, p.Items[1].Literal.(*syntax.Char).Value
		var all pattern
		for b := min(from, to); b <= max(from, to); b++ {
			all.choices = append(all.choices, byteHead(int(b)).open())
		}
		return &all
	case syntax.TuplePattern:
		return tupleOf(items)
	case syntax.ArrayPattern:
		return &pattern{head: arrayHead(len(items)), args: items}
	case syntax.ConsPattern:
		return &pattern{head: cons, args: items}
	case syntax.ListPattern:
		whole := empty.open()
		for _, item := range slices.Backward(items) {
			whole = &pattern{head: cons, args: []*pattern{item, whole}}
		}
		return whole
	case syntax.ConstructorPattern:
		whole := constructorHead(m.Constructors[p.Paths[0]]).open()
		if len(items) == len(whole.args) {
			whole.args = items
		} else if len(whole.args) == 1 {
			whole.args[0] = tupleOf(items)
		}
		return whole
	case syntax.NamedRecordPattern:
		d := m.Fields[p.Paths[0]].Of
		whole := head{identity{form: record}, len(d.Fields), d}.open()
		for i, item := range items {
			whole.args[m.Fields[p.Paths[i]].Index] = item
		}
		return whole
	case syntax.NamePattern, syntax.WildcardPattern, syntax.RecordPattern:
	}
	return anything
}

func literalHead(e syntax.Expr) head {
	switch e := e.(type) {
	case *syntax.Int:
		return literal(integer, e.Value.String())
	case *syntax.Bool:
		return literal(boolean, strconv.FormatBool(e.Value))
	case *syntax.Char:
		return byteHead(int(e.Value))
	case *syntax.Float:
		return floatHead(e.Value)
	case *syntax.ByteString:
		return literal(text, syntax.QuoteBytes(e.Value, '"'))
	}
	return tupleOf(nil).head
}

// absentFrom returns a pattern for values that have none of the heads, or nil if there are none.
func absentFrom(heads []head) *pattern {
	if len(heads) == 0 {
		return anything
	}
	if heads[0].form == exception {
		return anything
	}
	present := map[identity]bool{}
	for _, h := range heads {
		present[h.identity] = true
	}
	for i := 0; ; i++ {
		h, exists := heads[0].sibling(i)
		if !exists {
			return nil
		}
		if !present[h.identity] {
			return h.open()
		}
	}
}

// sibling returns the ith head of the same type, if there are so many.
func (h head) sibling(i int) (head, bool) {
	const bytes = 256
	//exhaustive:ignore
	switch h.form {
	case variant:
		return constructorHead(h.decl.Constructors[i%len(h.decl.Constructors)]), i < len(h.decl.Constructors)
	case list:
		return [...]head{empty, cons}[i%2], i < 2
	case boolean:
		return literal(boolean, strconv.FormatBool(i == 1)), i < 2
	case character:
		return byteHead(('a' + i) % bytes), i < bytes
	case array:
		return arrayHead(i), true
	case integer:
		return literal(integer, strconv.Itoa(i)), true
	case float:
		return floatHead(float64(i)), true
	case text:
		return literal(text, `"`+strings.Repeat("*", i)+`"`), true
	}
	return h, i == 0
}

// How tightly a pattern must hold together where it stands.
const (
	loosest = iota
	beforeCons
	argument
)

func (p *pattern) text(place int) string {
	if p == anything {
		return "_"
	}
	bracketed := func(text string, from int) string {
		if place >= from {
			return "(" + text + ")"
		}
		return text
	}
	joined := func(separator string) string {
		texts := make([]string, len(p.args))
		for i, arg := range p.args {
			texts[i] = arg.text(loosest)
		}
		return strings.Join(texts, separator)
	}
	switch h := p.head; {
	case h.form == tuple:
		return "(" + joined(", ") + ")"
	case h.form == array:
		return "[|" + joined("; ") + "|]"
	case h.form == record:
		return p.fields()
	case h == cons:
		return bracketed(p.args[0].text(beforeCons)+" :: "+p.args[1].text(loosest), beforeCons)
	case h.arity == 1:
		return bracketed(h.text+" "+p.args[0].text(argument), argument)
	case h.arity > 1:
		return bracketed(h.text+" ("+joined(", ")+")", argument)
	case strings.HasPrefix(h.text, "-"):
		return bracketed(h.text, argument)
	}
	return p.head.text
}

func (p *pattern) fields() string {
	var texts []string
	for i, arg := range p.args {
		if arg != anything {
			texts = append(texts, p.head.decl.Fields[i].Name+" = "+arg.text(loosest))
		}
	}
	if len(texts) == 0 {
		return "_"
	}
	if len(texts) < len(p.args) {
		texts = append(texts, "_")
	}
	return "{" + strings.Join(texts, "; ") + "}"
}
