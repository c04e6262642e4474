package syntax

import "slices"

// Children returns the expressions directly inside e, in the order in which
// they would be evaluated from left to right.
func Children(e Expr) []Expr {
	switch e := Exhaustive(e).(type) {
	case *Prim:
		return e.Args
	case *If:
		return []Expr{e.Cond, e.Then, e.Else}
	case *Seq:
		return []Expr{e.First, e.Second}
	case *Try:
		return []Expr{e.Body, e.Handler}
	case *Match:
		children := []Expr{e.Scrutinee}
		for _, arm := range e.Arms {
			if arm.Guard != nil {
				children = append(children, arm.Guard)
			}
			children = append(children, arm.Body)
		}
		return children
	case *Lambda:
		return []Expr{e.Body}
	case *Apply:
		return append([]Expr{e.Fn}, e.Args...)
	case *Let:
		return []Expr{e.Value, e.Body}
	case *Alias:
		return []Expr{e.Body}
	case *List:
		return e.Items
	case *Range:
		if e.Next == nil {
			return []Expr{e.From, e.To}
		}
		return []Expr{e.From, e.Next, e.To}
	case *Comprehension:
		return []Expr{e.Source, e.Body}
	case *Tuple:
		return e.Items
	case *Record:
		return e.Items
	case *Joined:
		return e.Items
	case *Construct:
		return e.Args
	case *NamedRecord:
		if e.Base == nil {
			return e.Items
		}
		return append([]Expr{e.Base}, e.Items...)
	case *Field:
		return []Expr{e.Record}
	case *SetField:
		return []Expr{e.Record, e.Value}
	case *Array:
		return e.Items
	case *While:
		return []Expr{e.Cond, e.Body}
	case *For:
		return []Expr{e.From, e.To, e.Body}
	case *LetGroup:
		var children []Expr
		for _, b := range e.Bindings {
			children = append(children, b.Value)
		}
		return append(children, e.Body)
	case *Declare:
		return []Expr{e.Body}
	case *Annotated:
		return []Expr{e.Expr}
	case *Structure:
		return []Expr{e.Body}
	case *Int, *Bool, *Char, *String, *Unit, *Nil, *Var, *Builtin, *Label, *Raise, *Input, *Verbatim, *Node,
		*Float, *ByteString, *NewException, *Native, *ModulePath, *End:
	}
	return nil
}

// A Binder is a pattern of an expression, and the children of that expression, from
// First to Last, in which the pattern's names are in scope.
type Binder struct {
	Pattern     *Pattern
	First, Last int
}

// Binders returns the patterns of e. Where two bind one name, the later hides the earlier.
func Binders(e Expr) (binders []Binder) {
	Rebuild(e, Children(e), func(b Binder) *Pattern {
		binders = append(binders, b)
		return b.Pattern
	})
	return binders
}

// Rebuild is the inverse of Children: it returns a copy of e, with no place, that has
// the given children. Where they are a row of any length, there may be fewer than e has.
// If rebind is not nil, it replaces each of e's patterns. A leaf is returned as it is.
func Rebuild(e Expr, children []Expr, rebind func(Binder) *Pattern) Expr {
	next := 0
	fill := func(slots ...*Expr) { // those that are optional and empty stay so
		for _, slot := range slots {
			if *slot != nil {
				*slot, next = children[next], next+1
			}
		}
	}
	bind := func(p **Pattern, first, last int) {
		if *p != nil && rebind != nil {
			*p = rebind(Binder{*p, first, last})
		}
	}
	switch e := Exhaustive(e).(type) {
	case *Prim:
		return edited(e, func(c *Prim) { c.Args = children })
	case *If:
		return edited(e, func(c *If) { fill(&c.Cond, &c.Then, &c.Else) })
	case *Seq:
		return edited(e, func(c *Seq) { fill(&c.First, &c.Second) })
	case *Try:
		return edited(e, func(c *Try) { fill(&c.Body, &c.Handler) })
	case *Match:
		return edited(e, func(c *Match) {
			fill(&c.Scrutinee)
			c.Arms = slices.Clone(c.Arms)
			for i := range c.Arms {
				arm, first := &c.Arms[i], next
				fill(&arm.Guard, &arm.Body)
				bind(&arm.Pattern, first, next-1)
			}
		})
	case *Lambda:
		return edited(e, func(c *Lambda) {
			c.Params, c.Body = slices.Clone(c.Params), children[0]
			bind(&c.Self, 0, 0)
			for i := range c.Params {
				bind(&c.Params[i], 0, 0)
			}
		})
	case *Apply:
		return edited(e, func(c *Apply) {
			_, named := children[0].(*Var) // only a name can stand between its operands
			c.Fn, c.Args, c.Infix = children[0], children[1:], c.Infix && named && len(children) == 3
		})
	case *Let:
		return edited(e, func(c *Let) {
			fill(&c.Value, &c.Body)
			bind(&c.Pattern, 1, 1)
		})
	case *Alias:
		return edited(e, func(c *Alias) { fill(&c.Body) })
	case *List:
		return edited(e, func(c *List) { c.Items = children })
	case *Range:
		return edited(e, func(c *Range) { fill(&c.From, &c.Next, &c.To) })
	case *Comprehension:
		return edited(e, func(c *Comprehension) {
			fill(&c.Source, &c.Body)
			bind(&c.Pattern, 1, 1)
		})
	case *Tuple:
		return edited(e, func(c *Tuple) { c.Items = children })
	case *Record:
		return edited(e, func(c *Record) { c.Labels, c.Items = c.Labels[:len(children)], children })
	case *Joined:
		return edited(e, func(c *Joined) { c.Items = children })
	case *Construct:
		return edited(e, func(c *Construct) { c.Args = children })
	case *NamedRecord:
		return edited(e, func(c *NamedRecord) {
			fill(&c.Base)
			c.Labels, c.Items = c.Labels[:len(children)-next], children[next:]
		})
	case *Field:
		return edited(e, func(c *Field) { fill(&c.Record) })
	case *SetField:
		return edited(e, func(c *SetField) { fill(&c.Record, &c.Value) })
	case *Array:
		return edited(e, func(c *Array) { c.Items = children })
	case *While:
		return edited(e, func(c *While) { fill(&c.Cond, &c.Body) })
	case *For:
		return edited(e, func(c *For) {
			fill(&c.From, &c.To, &c.Body)
			bind(&c.Index, 2, 2)
		})
	case *LetGroup:
		return edited(e, func(c *LetGroup) {
			body, first := len(c.Bindings), len(c.Bindings)
			if c.Recursive {
				first = 0
			}
			c.Bindings, c.Body = slices.Clone(c.Bindings), children[body]
			for i := range c.Bindings {
				fill(&c.Bindings[i].Value)
				bind(&c.Bindings[i].Pattern, first, body)
			}
		})
	case *Declare:
		return edited(e, func(c *Declare) { fill(&c.Body) })
	case *Annotated:
		return edited(e, func(c *Annotated) { fill(&c.Expr) })
	case *Structure:
		return edited(e, func(c *Structure) { fill(&c.Body) })
	case *Int, *Bool, *Char, *String, *Unit, *Nil, *Var, *Builtin, *Label, *Raise, *Input, *Verbatim, *Node,
		*Float, *ByteString, *NewException, *Native, *ModulePath, *End:
	}
	return e
}

// edited returns a copy of a node, with no place and with some changes.
func edited[T any, E interface {
	*T
	Expr
}](e E, edit func(E)) Expr {
	copied := E(new(T))
	*copied = *e
	*copied.At() = Node{}
	edit(copied)
	return copied
}

// Walk visits e and everything inside it, parents first. It skips the inside of
// an expression for which visit returns false.
func Walk(e Expr, visit func(Expr) bool) {
	for todo := []Expr{e}; len(todo) > 0; {
		e, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if !visit(e) {
			continue
		}
		children := Children(e)
		for i := len(children) - 1; i >= 0; i-- {
			todo = append(todo, children[i])
		}
	}
}

// A Recursion lets a recursive function go as deep as its input. A chain of a
// million `let`s or `+`s is a tree a million deep, and Go ends the process when
// one goroutine's stack passes a gigabyte, so every so many levels the work
// moves to a new goroutine. The zero Recursion is ready to use.
type Recursion struct{ depth int }

// Descend returns f(), one level deeper. A panic in f reaches the caller.
func Descend[T any](r *Recursion, f func() T) T {
	var result T
	if r.Enter() {
		result = f()
	} else {
		r.depth++
		result = onNewStack(f)
	}
	r.Leave()
	return result
}

// Enter goes a level deeper, if that needs no new stack, and reports whether it did. It spares
// a busy function the closure for Descend, which it then needs only if the answer is no.
func (r *Recursion) Enter() bool {
	const levelsPerStack = 20_000
	if (r.depth+1)%levelsPerStack == 0 {
		return false
	}
	r.depth++
	return true
}

// Leave comes back from the level that Enter went to.
func (r *Recursion) Leave() { r.depth-- }

func onNewStack[T any](f func() T) T {
	var result T
	failure := make(chan func())
	go func() {
		defer close(failure)
		defer func() {
			if problem := recover(); problem != nil {
				failure <- func() { panic(problem) }
			}
		}()
		result = f()
	}()
	if fail := <-failure; fail != nil {
		fail()
	}
	return result
}
