package repair

import (
	"slices"
	"strconv"
	"strings"

	"backstep/infer/internal/parts"
	"backstep/infer/internal/suspect"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// may reports whether a shape is one of some, or could turn out to be.
func may(shape string, among ...string) bool {
	return shape == "any" || shape == "none" || slices.Contains(among, shape)
}

// has reports whether the language's library or prelude could have a name.
func (o *offerer) has(name string) bool {
	c := o.err.Checker
	if c.Rules == nil {
		return c.InPrelude(name) != nil
	}
	return strings.Contains(name, ".") || c.Rules.Lookup(name) != nil
}

// A conversion is a function from one shape of type to another. It is offered in whichever languages have it.
type conversion struct {
	name, from, to string
	cost           float64
}

var conversions = []conversion{
	{"float_of_int", "int", "float", 2}, {"int_of_float", "float", "int", 2.5},
	{"string_of_int", "int", "string", 2}, {"int_of_string", "string", "int", 3},
	{"string_of_float", "float", "string", 2}, {"float_of_string", "string", "float", 3},
	{"string_of_bool", "bool", "string", 2.5}, {"String.make 1", "char", "string", 2.5},
	{"Char.code", "char", "int", 3}, {"Char.chr", "int", "char", 3.5},
	{"Array.of_list", "list", "data", 3.5}, {"Array.to_list", "data", "list", 3.5},
	{"printInt", "int", "list", 2.5}, {"parseInt", "list", "int", 3.5}, {"printBool", "bool", "list", 3},
}

// selections keep only something of a value, so they are not for one that is written out.
var selections = []conversion{
	{"List.length", "list", "int", 5}, {"length", "list", "int", 5}, {"List.concat", "list", "list", 5},
	{"fst", "tuple", "", 3.5}, {"snd", "tuple", "", 3.5}, {"List.hd", "list", "", 5.5}, {"head", "list", "", 4.5},
}

// wrappings are for an expression that is right in itself, and needs something around it.
func (o *offerer) wrappings() {
	e := o.Expr
	switch e.(type) {
	case *syntax.Let, *syntax.LetGroup, *syntax.Seq, *syntax.Match, *syntax.If:
		return // what it ends in is a suspect too
	}
	if !o.Sound && o.found == "none" {
		return
	}
	if may(o.wanted, "list") && (o.found != "function" || o.wanted == "list" && suspect.Shape(o.Wanted.Expanded().Args[0]) == "function") {
		o.offer("list", 2, "put "+excerpt(e)+" in a list", wrap(e, "[", "]"))
	}
	if isConstant(e) && o.found != "tuple" && o.found != "float" && o.wanted != "tuple" && o.wanted != "data" {
		return
	}
	for _, c := range conversions {
		if o.found == c.from && may(o.wanted, c.to) && o.has(c.name) {
			o.offer("convert", c.cost, "apply "+syntax.Code(c.name)+" to "+excerpt(e), wrap(e, c.name+" ", ""))
		}
	}
	for _, c := range selections {
		if o.found == c.from && (c.to == "" || o.wanted == c.to) && o.has(c.name) && !isWrittenOut(e) {
			o.offer("select", c.cost, "apply "+syntax.Code(c.name)+" to "+excerpt(e), wrap(e, c.name+" ", ""))
		}
	}
	if deref := o.Lang.Spelling.Ops[syntax.Deref]; deref != "" && o.found == "data" {
		o.offer("reference", 1, "read the reference with "+syntax.Code(deref), wrap(e, deref, ""))
	}
	if o.found == "int" && o.wanted == "bool" {
		o.offer("convert", 3.5, "compare "+excerpt(e)+" with 0", wrap(e, "", " "+o.Lang.Spelling.Ops[syntax.Ne]+" 0"))
	}
	if _, called := e.(*syntax.Apply); o.found == "function" && !called || o.found == "any" && !called {
		for n := 1; n <= 3 && (n == 1 || n <= suspect.Arity(o.Found)); n++ {
			o.offer("argument", 2+float64(n)/2, "give "+excerpt(e)+" its "+wording.Either(n, "argument", "arguments"), wrap(e, "", strings.Repeat(" "+slot, n)))
		}
	}
	if o.wanted == "data" && o.Wanted.Expanded().Decl != nil {
		d := o.Wanted.Expanded().Decl
		if d.Name == "ref" {
			o.offer("reference", 2, "make "+excerpt(e)+" a reference", wrap(e, "ref ", ""))
		}
		for _, k := range d.Constructors[:min(len(d.Constructors), 8)] {
			if len(k.Params) == 1 {
				o.offer("constructor", 1+float64(min(len(d.Constructors), 6))/2, "put "+excerpt(e)+" in "+syntax.Code(k.Name), wrap(e, k.Name+" ", ""))
			}
		}
	}
	if _, isTuple := e.(*syntax.Tuple); o.wanted == "tuple" && !isTuple {
		for n, i := len(o.Wanted.Expanded().Args), 0; i < n && n <= 4; i++ {
			o.offer("tuple", 3.5, "make "+excerpt(e)+" part of a tuple", wrap(e, "("+strings.Repeat(slot+", ", i), strings.Repeat(", "+slot, n-1-i)+")"))
		}
	}
	if _, isName := e.(*syntax.Var); o.wanted != "any" && o.wanted != "function" && o.found != "function" && (isName || o.Sound) {
		// One of the user's own functions may be the step that was left out.
		for _, f := range o.Locals() {
			if o.names.IsUnused(f) {
				o.offer("call", 5, "apply "+syntax.Code(f.Name)+" to "+excerpt(e), wrap(e, syntax.AsOperand(f.Name)+" ", ""))
			}
		}
	}
}

func isWrittenOut(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Tuple, *syntax.List, *syntax.Nil:
		return true
	case *syntax.Prim:
		return e.Op == syntax.Cons
	}
	return false
}

// isConstant reports whether e is a literal, or a small tuple or list of them.
func isConstant(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.Int, *syntax.Float, *syntax.Bool, *syntax.Char, *syntax.String, *syntax.ByteString, *syntax.Unit, *syntax.Nil:
		return true
	case *syntax.Tuple, *syntax.List:
		items := syntax.Children(e)
		return len(items) <= 3 && !slices.ContainsFunc(items, func(item syntax.Expr) bool { return !isConstant(item) })
	}
	return false
}

// otherConstants write a constant as one of another type, or take it for the wrong base case.
func (o *offerer) otherConstants() {
	if !isConstant(o.Expr) {
		return
	}
	text := o.Span().Text()
	respell := func(cost float64, other string, wanted ...string) {
		if may(o.wanted, wanted...) {
			o.offer("literal", cost, "write "+syntax.Code(other)+" for "+excerpt(o.Expr), replace(o.Expr, other))
		}
	}
	inside := strings.Trim(text, `"'`)
	switch o.Expr.(type) {
	case *syntax.Int:
		if o.Lang.Lexicon.Floats {
			respell(1, text+".0", "float")
		}
		respell(2.5, `"`+text+`"`, "string", "list")
		if truth, ok := map[string]string{"0": "false", "1": "true"}[text]; ok {
			respell(2, truth, "bool")
		}
	case *syntax.Bool:
		if text == "true" && o.wanted == "int" {
			respell(1.8, "1", "int") // and not the base case, which would say the opposite
			return
		}
	case *syntax.Float:
		if whole := strings.TrimRight(text, "0"); strings.HasSuffix(whole, ".") {
			respell(1.2, strings.TrimSuffix(whole, "."), "int")
		}
	case *syntax.Char:
		respell(1, `"`+inside+`"`, "string", "list")
	case *syntax.String, *syntax.ByteString:
		respell(1, "'"+inside+"'", "char")
		if _, err := strconv.ParseFloat(inside, 64); err == nil || inside == "true" || inside == "false" {
			respell(1.5, inside, "int", "float", "bool")
		}
	}
	// Only the plainest constants pass for a base case. Any other says something, which a fix should keep.
	if strings.Trim(text, `-01.,;"[]() `) != "" && text != "nil" && o.found != "bool" {
		return
	}
	const cost = 1.8
	_, operand := o.Around.(*syntax.Prim)
	if base := o.constant(o.Wanted); base != "" && base != text && (o.wanted != "unit" || !operand) {
		o.offer("base", cost, "write "+syntax.Code(base)+" for "+excerpt(o.Expr), replace(o.Expr, base))
	}
	for _, name := range o.Locals() {
		if o.names.Sort(name) != "itself" {
			o.offer("name", cost+2.5, "use "+syntax.Code(name.Name)+" for "+excerpt(o.Expr), replace(o.Expr, syntax.AsOperand(name.Name)))
		}
	}
}

func (o *offerer) list(e *syntax.List) {
	items := strings.Join(codes(e.Items), ", ")
	if len(e.Items) > 1 {
		if may(o.wanted, "tuple") {
			o.offer("tuple", 2, "write a tuple, not a list", replace(e, "("+items+")"))
		}
		return
	}
	o.offer("unwrap", 1.8, "take "+excerpt(e.Items[0])+" out of its list", replace(e, items))
	if inner, ok := e.Items[0].(*syntax.Tuple); ok {
		o.offer("list", 1, "separate the items with "+syntax.Code(strings.TrimSpace(o.Lang.Spelling.ListSeparator)), replace(e, o.listOf(inner.Items)))
	}
}

func (o *offerer) listOf(items []syntax.Expr) string {
	return "[" + strings.Join(codes(items), o.Lang.Spelling.ListSeparator) + "]"
}

func (o *offerer) tuple(items []syntax.Expr) {
	if may(o.wanted, "list") {
		o.offer("list", 2.5, "write a list, not a tuple", exchange(o.Expr, o.listOf(items)))
	}
	o.row(items, ", ", "item")
}

func (o *offerer) construction(e *syntax.Construct) {
	switch len(e.Args) {
	case 0:
		o.offer("argument", 3, "give "+excerpt(e)+" its argument", wrap(e, "", " "+slot))
	case 1:
		o.offer("unwrap", 3, "leave out "+syntax.Code(e.Name.Name), replace(e, code(e.Args[0])))
		o.offer("tuple", 3.5, "add the missing argument", wrap(e.Args[0], "(", ", "+slot+")"))
	default:
		o.row(e.Args, ", ", "argument")
	}
}

// row offers to swap two items of a row, to add one, and to leave one out.
func (o *offerer) row(items []syntax.Expr, separator, noun string) {
	const longest = 6
	if len(items) > longest {
		return
	}
	for i, item := range items {
		for j, other := range items[i+1:] {
			o.offer("swap", 1.5+float64(j)/2, "swap "+excerpt(item)+" and "+excerpt(other), exchange(item, code(other)), exchange(other, code(item)))
		}
		o.offer("argument", 2.6, "add the missing "+noun, before(outer(item), slot+separator))
		gone := outer(item)
		if i > 0 {
			gone.Start = outer(items[i-1]).End
		} else if len(items) > 1 {
			gone.End = outer(items[1]).Start
		}
		lost := loss(item)
		if slices.ContainsFunc(items[:i], func(other syntax.Expr) bool { return outer(other).Text() == outer(item).Text() }) {
			lost = 0
		}
		if len(items) > 1 && lost <= mostLoss && o.hasSpare() {
			o.offer("drop", 3+lost, "leave out "+excerpt(item), put(gone, ""))
		}
	}
	o.offer("argument", 2.4, "add the missing "+noun, after(outer(items[len(items)-1]), separator+slot))
}

// mostLoss is that of a name with an argument or two.
const mostLoss = 1.5

// loss returns the cost of leaving out an expression.
func loss(e syntax.Expr) (cost float64) {
	syntax.Walk(e, func(inner syntax.Expr) bool {
		if len(parts.Operands(inner)) == 0 {
			cost += 0.5
		}
		return cost <= mostLoss
	})
	return cost
}

// patterns is for `[h :: t]`, which is a list of lists.
func (o *offerer) patterns(e *syntax.Match) {
	var edits []syntax.Edit
	for _, arm := range e.Arms {
		if p := arm.Pattern; p.Kind == syntax.ListPattern && len(p.Items) == 1 && p.Items[0].Kind == syntax.ConsPattern {
			edits = append(edits, put(p.Span, p.Items[0].Span.Text())...)
		}
	}
	if edits != nil {
		o.offer("unwrap", 1, "leave out the square brackets around the pattern", edits)
	}
}
