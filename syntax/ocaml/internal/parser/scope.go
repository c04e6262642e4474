package parser

import (
	"maps"
	"slices"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// An operator is a Prim only where it is certain to be the built-in one. Elsewhere it is
// a name like any other, which the checker looks up. The same holds for the modules Array
// and String, which indexing stands for. So the parser keeps a rough scope of these few
// names, which may hold too many but never too few.

var builtInNames = slices.AppendSeq([]string{"|>", "@@", "~-", "~-.", "!", "Array", "String"}, maps.Keys(lexer.Primitives))

func isBuiltIn(name string) bool { return slices.Contains(builtInNames, name) }

// isRebound reports whether a name may mean something other than what is built in.
func (p *parser) isRebound(name string) bool {
	return slices.Contains(p.rebound, name) || len(p.everywhere) > 0 && p.everywhere[name]
}

// rebind notes a definition, which lasts to the end of the phrase unless keepNames keeps it.
func (p *parser) rebind(name string) {
	if p.source.Prelude {
		return
	}
	p.seen[name] = true
	if isBuiltIn(name) && !slices.Contains(p.rebound, name) {
		p.rebound = append(p.rebound, name)
	}
}

// rebindAll notes that a module is opened, which may have any name that has been defined so far.
func (p *parser) rebindAll() {
	for _, name := range builtInNames {
		if p.seen[name] {
			p.rebind(name)
		}
	}
}

// keepNames ends a phrase before which so many names were rebound, and keeps those that it defines.
func (p *parser) keepNames(before int, phrase syntax.Expr) {
	if len(p.rebound) == before {
		return
	}
	var bindings []syntax.Binding
	switch e := phrase.(type) {
	case *syntax.Declare:
		if e.Declaration.Kind == syntax.OpenDeclaration {
			return
		}
	case *syntax.Let:
		if e.Form == syntax.IncludeLet || e.Form == syntax.OpenLet {
			return
		}
		bindings = append(bindings, syntax.Binding{Pattern: e.Pattern})
	case *syntax.LetGroup:
		bindings = e.Bindings
	}
	p.rebound = p.rebound[:before]
	for _, b := range bindings {
		for _, name := range b.Pattern.Names() {
			p.rebind(name.Name)
		}
	}
}

// definesLate reports whether the later bindings of a `let rec` define an operator that the
// earlier ones may have taken for the built-in one. If so, it is never taken for that again.
func (p *parser) definesLate(later []syntax.Binding) (found bool) {
	for _, b := range later {
		if name := b.Pattern.Bare().Name; isBuiltIn(name) && !p.everywhere[name] && !p.source.Prelude {
			p.everywhere[name], found = true, true
		}
	}
	return found
}

// define notes that a module's name is the program's own from here on.
func (p *parser) define(name string) {
	p.defined[name] = true
	p.rebind(name)
}
