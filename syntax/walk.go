package syntax

// Children returns the expressions directly inside e, in the order in which
// they would be evaluated from left to right.
func Children(e Expr) []Expr {
	switch e := e.(type) {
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
	}
	return nil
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
	const levelsPerStack = 20_000
	r.depth++
	var result T
	if r.depth%levelsPerStack == 0 {
		result = onNewStack(f)
	} else {
		result = f()
	}
	r.depth--
	return result
}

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
