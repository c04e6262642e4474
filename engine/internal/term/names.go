package term

// A declared function is written as its name even after its `let` has gone from
// the term, and far outside that `let`'s scope. There the name may well mean
// something else: a parameter, a later function of that name, or another closure
// of the same declaration. So names are left blank while the tree is built. When
// it is finished and all that it binds is known, each function gets its own name
// with as many primes as it takes to be unlike every other name in the term.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// An identity tells one named function from another.
type identity struct {
	*declaration
	env *machine.Env
}

// A namedFunction is one that the term refers to by name.
type namedFunction struct {
	*declaration
	uses []*syntax.Var
	// captured is a glimpse of its environment, by which the closures of one
	// declaration keep their order as they move about in the term.
	captured string
	// binder is the name in its definition, if the term is closed.
	binder *syntax.Pattern
}

// names is what one reading knows about its names.
type names struct {
	taken     map[string]bool
	functions map[identity]*namedFunction
	uses      map[*syntax.Var]*namedFunction

	// definitions go in front of a closed term, each after those that it uses.
	definitions []*syntax.Let
}

func newNames() names {
	return names{taken: map[string]bool{}, functions: map[identity]*namedFunction{}, uses: map[*syntax.Var]*namedFunction{}}
}

// use returns a use of a function's name, and the function if it is the first.
func (n *names) use(id identity) (use *syntax.Var, first *namedFunction) {
	f := n.functions[id]
	if f == nil {
		f = &namedFunction{declaration: id.declaration}
		n.functions[id], first = f, f
	}
	use = &syntax.Var{Fixity: id.name.Fixity}
	f.uses, n.uses[use] = append(f.uses, use), f
	return use, first
}

// preludeName reads a Defined node.
func (b *builder) preludeName(n *machine.Node) syntax.Expr {
	use, _ := b.use(identity{declaration: b.prelude[n.Expr.(*syntax.Var).Name]})
	return use
}

// functionName reads a closure of a declared function.
func (b *builder) functionName(d *declaration, c *machine.Closure) syntax.Expr {
	id := identity{declaration: d}
	if !d.once {
		id.env = c.Captured()
	}
	use, first := b.use(id)
	if first != nil {
		first.captured = b.glimpse(id.env)
		if b.closed && !d.global {
			b.define(first, c)
		}
	}
	return use
}

func (r *Reader) glimpse(env *machine.Env) string {
	const bindings, width = 3, 12
	var text strings.Builder
	for i := 0; i < bindings && env != nil; i, env = i+1, env.Next {
		fmt.Fprintf(&text, "%*s", width, machine.Describe(r.lang, env.Value, nil, width))
	}
	return text.String()
}

func (b *builder) define(f *namedFunction, c *machine.Closure) {
	f.binder = f.newBinder()
	// A recursive function finds itself in its environment, like any other function.
	sub := substitution{c.Env.Drop(c.Given), c.Function.Scope.Len()}
	if c.Function.Recursive {
		sub.length++
	}
	function := b.anonymous(c.Function, sub, unlimited)
	if function.Form = syntax.Declared; c.Function.Recursive {
		function.Self = f.binder
	}
	b.definitions = append(b.definitions, &syntax.Let{Pattern: f.binder, Value: function})
}

func (d *declaration) newBinder() *syntax.Pattern {
	return &syntax.Pattern{Kind: syntax.NamePattern, Name: d.name.Name, Fixity: d.name.Fixity}
}

// finish fills in the names of a tree. If the tree is to be closed, it returns it
// with the definitions in front.
func (b *builder) finish(root syntax.Expr) syntax.Expr {
	for _, let := range slices.Backward(b.definitions) {
		let.Body, root = root, let
	}
	functions := b.inOrder(root)
	own := map[string]bool{}
	for _, f := range functions {
		own[f.name.Name] = true
	}
	tried := map[string]int{} // so that many closures of one name take linear time
	for _, f := range functions {
		primes := max(f.primes, tried[f.name.Name])
		name := b.primed(f.name, primes)
		for b.taken[name] || primes > 0 && (own[name] || b.prelude[name] != nil) {
			primes++
			name = b.primed(f.name, primes)
		}
		b.taken[name], tried[f.name.Name] = true, primes
		for _, use := range f.uses {
			use.Name = name
		}
		if b.closed && f.global && primes > 0 {
			// Only in front of everything is the prelude's name sure to be its own.
			f.binder = f.newBinder()
			root = &syntax.Let{Pattern: f.binder, Value: &syntax.Var{Name: f.name.Name}, Body: root}
		}
		if f.binder != nil {
			f.binder.Name = name
		}
	}
	return root
}

// inOrder returns the functions of a tree in the order in which they choose their
// names. It must not depend on where the focus is, or a step that only moves the
// focus could swap two names.
func (n *names) inOrder(root syntax.Expr) []*namedFunction {
	var functions []*namedFunction
	seen := map[*namedFunction]bool{}
	syntax.Walk(root, func(e syntax.Expr) bool {
		if use, ok := e.(*syntax.Var); ok {
			if f := n.uses[use]; f != nil && !seen[f] {
				functions, seen[f] = append(functions, f), true
			}
		}
		return true
	})
	slices.SortStableFunc(functions, func(f, g *namedFunction) int {
		return cmp.Or(cmp.Compare(f.primes, g.primes), cmp.Compare(f.order, g.order), cmp.Compare(g.captured, f.captured))
	})
	return functions
}

// primed returns a name with some primes, or what its language has in their place.
func (r *Reader) primed(name *syntax.Pattern, primes int) string {
	const easyToCount = 2
	switch {
	case primes == 0:
		return name.Name
	case name.Fixity != nil:
		return name.Name + strings.Repeat("?", primes)
	case r.hasPrime && primes <= easyToCount:
		return name.Name + strings.Repeat("'", primes)
	}
	return fmt.Sprintf("%s_%d", name.Name, primes)
}
