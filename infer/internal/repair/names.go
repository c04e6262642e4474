package repair

import (
	"slices"
	"strings"

	"backstep/infer/internal/blame"
	"backstep/infer/internal/check"
	"backstep/syntax"
)

// families are names that do one job for different types, and so are taken for each other.
var families = [][]string{
	{"print_int", "print_string", "print_float", "print_char"}, {"print_endline", "print_int"},
	{"string_of_int", "string_of_float", "string_of_bool", "int_of_string"}, {"float_of_int", "int_of_float"},
	{"abs", "abs_float"}, {"fst", "snd"}, {"head", "tail"}, {"hd", "tl"}, {"List.hd", "List.tl"},
	{"List.length", "String.length", "Array.length"}, {"List.map", "List.iter", "Array.map"}, {"List.iter", "Array.iter"},
	{"List.append", "List.combine", "List.cons"}, {"List.concat", "List.append", "String.concat"},
	{"List.mem", "List.exists"}, {"concat", "append"}, {"printInt", "printBool", "parseInt"}, {"exists", "any"}, {"fold", "reduce"},
}

// otherNames is for the wrong one of the names in scope.
func (o *offerer) otherNames(e *syntax.Var) {
	use := func(cost float64, name string) {
		if name != e.Name {
			o.offer("name", cost, "use "+syntax.Code(name)+" for "+syntax.Code(e.Name), put(e.Span, syntax.AsOperand(name)))
		}
	}
	if o.names.Binders[e] == nil {
		for _, family := range families {
			for _, name := range family {
				if slices.Contains(family, e.Name) && o.has(name) {
					use(2.1, name)
				}
			}
		}
		if _, unbound := o.err.Failure.(*check.UnboundName); !unbound {
			return
		}
	}
	for _, name := range o.locals(o.Suspect, nil) {
		use(3.4, name)
	}
}

// spelling is for a name that nothing defines, if the suspect is the smallest that holds it.
func (o *offerer) spelling() {
	at := o.err.At
	holds := func(e syntax.Expr) bool { return e.At().Span.Contains(at) }
	if !holds(o.Expr) || slices.ContainsFunc(syntax.Children(o.Expr), holds) {
		return
	}
	var name, within string
	var known []string
	if f, ok := o.err.Failure.(*check.UnboundName); ok {
		name, within, known = f.Name.Name, f.Within, slices.Concat(o.err.Checker.NamesInScope(), o.Lang.Lexicon.Builtins, o.Lang.Lexicon.Constants)
		o.recursion(name)
	} else if f, ok := o.err.Failure.(*check.Unknown); ok {
		name, within, known = f.Path.Name, f.Within, slices.Concat(f.Known, o.Lang.Lexicon.Constants)
	} else {
		return
	}
	start := strings.LastIndex(at.Text(), name)
	if start < 0 {
		return
	}
	// A name's modules count towards its length, and so towards how far off it may be.
	modules, qualified := at.Text()[:start], make([]string, len(known))
	for i, other := range known {
		qualified[i] = modules + other
	}
	at, name, known = at.Source.Span(at.Start, at.Start+start+len(name)), modules+name, qualified
	if within != "" {
		o.offer("spelling", 0.8, "write "+syntax.Code(within+"."+name), put(at, within+"."+name))
	}
	for _, cost := range []float64{1, 1.2, 1.4} {
		if near := blame.Nearest(name, known); near != "" {
			o.offer("spelling", cost, "write "+syntax.Code(near)+" for "+syntax.Code(name), put(at, near))
			known = slices.DeleteFunc(known, func(other string) bool { return other == near })
		}
	}
}

// recursion is for a function that calls itself, and is not declared to.
func (o *offerer) recursion(name string) {
	for _, let := range o.err.Checker.Defining {
		written := let.Decl.Text()
		if _, isFunction := let.Value.(*syntax.Lambda); isFunction && strings.HasPrefix(written, "let") && (let.Pattern.Bare().Name == name || len(o.err.Checker.Defining) == 1) {
			o.offer("rec", 0.5, "add `rec`", after(let.Decl.Source.Span(let.Decl.Start, let.Decl.Start+len("let")), " rec"))
		}
	}
}
