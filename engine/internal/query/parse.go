package query

import (
	"iter"
	"maps"
	"slices"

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
	if ev.declared == nil {
		ev.declared = findDeclarations(ev.Language, ev.Tree)
	}
	e, problem := ev.Language.Parse(syntax.NewSource("expression", text), ev.declared.context(at, names))
	if problem != nil {
		return nil, typedError{problem}
	}
	return e, nil
}

// ContextAfter returns how text parses after some of the outermost definitions of a tree.
func ContextAfter(lang *syntax.Language, tree syntax.Expr, definitions []syntax.Expr) syntax.Context {
	var last syntax.Expr
	var names []*syntax.Pattern
	for _, e := range definitions {
		if let, ok := e.(*syntax.Let); ok {
			names = append(names, let.Pattern.Names()...)
		}
		children := syntax.Children(e)
		last = children[len(children)-1]
	}
	slices.Reverse(names)
	return findDeclarations(lang, tree).context(last, slices.Values(names))
}

// declarations are those of a program that affect parsing.
type declarations struct {
	last   map[string]*syntax.Type       // the last meaning of each type alias
	around map[syntax.Expr]*syntax.Alias // the innermost, for each expression that has one
	// Where there are modules, any operator or module of the program may have been opened.
	opened map[string]syntax.Fixity
}

func (a *declarations) context(at syntax.Expr, names iter.Seq[*syntax.Pattern]) syntax.Context {
	known := syntax.Context{Operators: maps.Clone(a.opened), Aliases: a.aliasesAt(at)}
	for name := range names {
		if _, shadowed := known.Operators[name.Name]; name.Fixity != nil && !shadowed {
			known.Operators[name.Name] = *name.Fixity
		}
	}
	return known
}

func findDeclarations(lang *syntax.Language, tree syntax.Expr) *declarations {
	a := &declarations{map[string]*syntax.Type{}, map[syntax.Expr]*syntax.Alias{}, map[string]syntax.Fixity{}}
	syntax.Walk(tree, func(e syntax.Expr) bool {
		if lang.Phrases && syntax.IsPhrase(e) {
			a.open(e)
		}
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

func (a *declarations) open(phrase syntax.Expr) {
	let, _ := phrase.(*syntax.Let)
	for _, binder := range syntax.Binders(phrase) {
		for _, name := range binder.Pattern.Names() {
			if name.Fixity != nil {
				a.opened[name.Name] = *name.Fixity
			} else if let != nil && let.Form == syntax.ModuleLet {
				a.opened[name.Name] = syntax.Fixity{}
			}
		}
	}
}

// aliasesAt returns what each alias means at an expression. One that is not in scope there can
// still be used, in its last meaning, so that a query about the prelude or the result may.
func (a *declarations) aliasesAt(e syntax.Expr) map[string]*syntax.Type {
	meanings, inScope := maps.Clone(a.last), map[string]bool{}
	for alias := a.around[e]; alias != nil; alias = a.around[alias] {
		if !inScope[alias.Name] {
			meanings[alias.Name], inScope[alias.Name] = alias.Type, true
		}
	}
	return meanings
}
