package parts

import (
	"slices"

	"backstep/syntax"
)

// The two names that stand for any code. No program can write them.
const (
	holeName  = "(hole)"
	alikeName = "(one hole)"
)

// Hole returns an expression that fits anywhere. If alike is set, no `let` generalizes
// its type, so that the uses of the definition around it tell what that is.
func Hole(at *syntax.Node, alike bool) syntax.Expr {
	if alike {
		return &syntax.Var{Node: *at, Name: alikeName}
	}
	return &syntax.Var{Node: *at, Name: holeName}
}

// Replace returns a copy of a part, with another expression for the outermost of its
// [Operands], at any depth, that has a span. Only the nodes above that one are copied.
func Replace(root syntax.Expr, at syntax.Span, with func(syntax.Expr) syntax.Expr) syntax.Expr {
	path := PathTo(root, at)
	i := slices.IndexFunc(path, func(e syntax.Expr) bool { return e.At().Span == at })
	if i < 0 {
		return root
	}
	var copyTo func(e syntax.Expr) syntax.Expr
	copyTo = func(e syntax.Expr) syntax.Expr {
		if e == path[i] {
			return with(e)
		}
		children := syntax.Children(e)
		for j, child := range children {
			if !child.At().Span.Contains(at) {
				continue
			}
			if changed := copyTo(child); changed != child {
				children = slices.Clone(children)
				children[j] = changed
				copied := syntax.Rebuild(e, children, nil)
				*copied.At() = *e.At()
				return copied
			}
		}
		return e
	}
	return copyTo(root)
}

// Masked returns a part with a hole at each of some spans.
func Masked(root syntax.Expr, spans []syntax.Span) syntax.Expr {
	for _, span := range spans {
		root = Replace(root, span, func(e syntax.Expr) syntax.Expr { return Hole(e.At(), false) })
	}
	return root
}

// PathTo returns the expressions of a part that hold a span, outermost first.
func PathTo(root syntax.Expr, at syntax.Span) (path []syntax.Expr) {
	for inside := Outermost(root); ; {
		i := slices.IndexFunc(inside, func(e syntax.Expr) bool { return e.At().Span.Contains(at) })
		if i < 0 {
			return path
		}
		path, inside = append(path, inside[i]), Operands(inside[i])
	}
}

// Outermost returns the largest expressions of a part that stand for values.
func Outermost(root syntax.Expr) []syntax.Expr {
	children := syntax.Children(root)
	if n := len(children); n > 0 && isEmpty(children[n-1]) && !isOneArmed(root) {
		return Operands(root)
	}
	if isEmpty(root) {
		return nil
	}
	return []syntax.Expr{root}
}

func isOneArmed(e syntax.Expr) bool {
	conditional, ok := e.(*syntax.If)
	return ok && conditional.OneArmed
}

func isEmpty(e syntax.Expr) bool {
	_, ended := e.(*syntax.End)
	return ended || e.At().Span.Start == e.At().Span.End
}

// Operands returns the written expressions directly inside e that stand for values. It looks through modules.
func Operands(e syntax.Expr) (operands []syntax.Expr) {
	children := syntax.Children(e)
	if let, ok := e.(*syntax.Let); ok && let.Form != syntax.ValueLet && let.Form != syntax.DefaultLet {
		operands, children = inModule(let.Value), children[1:]
	}
	for _, child := range children {
		if name, ok := child.(*syntax.Var); !isEmpty(child) && (!ok || !syntax.Generated(name.Name)) {
			operands = append(operands, child)
		}
	}
	return operands
}

func inModule(m syntax.Expr) (operands []syntax.Expr) {
	syntax.Walk(m, func(e syntax.Expr) bool {
		s, ok := e.(*syntax.Structure)
		if !ok {
			return true
		}
		for phrase := s.Body; syntax.IsPhrase(phrase); {
			children := syntax.Children(phrase)
			next := children[len(children)-1]
			operands = append(operands, slices.DeleteFunc(Operands(phrase), func(e syntax.Expr) bool { return e == next })...)
			phrase = next
		}
		return false
	})
	return operands
}

// Resolve calls visit with each use of a name in e, and the pattern in e that binds it, or nil.
func Resolve(e syntax.Expr, visit func(use *syntax.Var, binder *syntax.Pattern)) {
	scope := map[string][]*syntax.Pattern{}
	var recursion syntax.Recursion
	var walk func(e syntax.Expr)
	walk = func(e syntax.Expr) {
		var binders []syntax.Binder
		switch e := e.(type) {
		case *syntax.Var:
			if all := scope[e.Name]; len(all) > 0 {
				visit(e, all[len(all)-1])
			} else {
				visit(e, nil)
			}
		case *syntax.Prim, *syntax.Apply, *syntax.If, *syntax.Tuple:
		default:
			binders = syntax.Binders(e)
		}
		for i, child := range syntax.Children(e) {
			for _, b := range binders {
				if b.First == i {
					for _, name := range b.Pattern.Names() {
						scope[name.Name] = append(scope[name.Name], name)
					}
				}
			}
			syntax.Descend(&recursion, func() bool { walk(child); return true })
			for ; len(binders) > 0 && binders[0].Last == i; binders = binders[1:] {
				for _, name := range binders[0].Pattern.Names() {
					scope[name.Name] = scope[name.Name][:len(scope[name.Name])-1]
				}
			}
		}
	}
	walk(e)
}

// FreeNames returns the uses of names that e does not bind.
func FreeNames(e syntax.Expr) (free []*syntax.Var) {
	Resolve(e, func(use *syntax.Var, binder *syntax.Pattern) {
		if binder == nil {
			free = append(free, use)
		}
	})
	return free
}
