package query

import (
	"iter"
	"maps"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// How text parses depends on where it stands: on the operators and the type aliases
// that have been declared around that place.

func scopeOf(n *machine.Node) *machine.Scope {
	if n == nil {
		return nil
	}
	return n.Scope
}

func (ev *Evaluator) parseAt(n *machine.Node, text string) (syntax.Expr, error) {
	var at syntax.Expr
	if n != nil {
		at = n.Expr
	}
	return ev.parse(at, func(yield func(*syntax.Pattern) bool) {
		for s := scopeOf(n); s != nil && yield(s.Pattern); s = s.Next {
		}
	}, text)
}

// parse parses text at an expression, where some names are in scope, the newest first.
func (ev *Evaluator) parse(at syntax.Expr, names iter.Seq[*syntax.Pattern], text string) (syntax.Expr, error) {
	if ev.aliases == nil {
		ev.aliases = findAliases(ev.Tree)
	}
	known := syntax.Context{Operators: map[string]syntax.Fixity{}, Aliases: ev.aliases.at(at)}
	for name := range names {
		if _, shadowed := known.Operators[name.Name]; name.Fixity != nil && !shadowed {
			known.Operators[name.Name] = *name.Fixity
		}
	}
	e, problem := ev.Language.Parse(syntax.NewSource("expression", text), known)
	if problem != nil {
		return nil, typedError{problem}
	}
	return e, nil
}

// aliases are the type aliases of a program.
type aliases struct {
	last   map[string]*syntax.Type
	around map[syntax.Expr]*syntax.Alias // the innermost, for each expression that has one
}

func findAliases(tree syntax.Expr) *aliases {
	a := &aliases{map[string]*syntax.Type{}, map[syntax.Expr]*syntax.Alias{}}
	syntax.Walk(tree, func(e syntax.Expr) bool {
		innermost := a.around[e]
		if alias, ok := e.(*syntax.Alias); ok {
			innermost, a.last[alias.Name] = alias, alias.Type
		}
		if innermost != nil {
			for _, child := range syntax.Children(e) {
				a.around[child] = innermost
			}
		}
		return true
	})
	return a
}

// at returns what each alias means at an expression. One that is not in scope there can
// still be used, in its last meaning, so that a query about the prelude or the result may.
func (a *aliases) at(e syntax.Expr) map[string]*syntax.Type {
	meanings, inScope := maps.Clone(a.last), map[string]bool{}
	for alias := a.around[e]; alias != nil; alias = a.around[alias] {
		if !inScope[alias.Name] {
			meanings[alias.Name], inScope[alias.Name] = alias.Type, true
		}
	}
	return meanings
}
