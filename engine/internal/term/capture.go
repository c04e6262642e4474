package term

import "backstep/syntax"

// A binding is a name that a term binds, with all the places where it is written.
type binding struct {
	pattern  *syntax.Pattern
	places   []*string
	hidden   *binding // the one of the same name around it
	captures bool
}

// avoidCapture renames each binder that has in its scope a function of the same name.
// Binders of one name may all get one new name, since they then hide each other as before.
func avoidCapture(root syntax.Expr, functions map[*syntax.Var]bool, fresh func(*syntax.Pattern) string) {
	c := captureFinder{functions: functions, scope: map[string]*binding{}}
	c.visit(root, nil)
	for _, b := range c.capturing {
		name := fresh(b.pattern)
		for _, place := range b.places {
			*place = name
		}
	}
}

type captureFinder struct {
	functions map[*syntax.Var]bool
	scope     map[string]*binding
	capturing []*binding
	recursion syntax.Recursion
}

// visit looks through e. If e is a declared function, then declared is the name that the
// text has once, both for its `let` and for the function itself.
func (c *captureFinder) visit(e syntax.Expr, declared *binding) {
	if use, ok := e.(*syntax.Var); ok {
		c.note(use)
		return
	}
	children := syntax.Children(e)
	over := map[int][]*binding{}
	for i, binder := range syntax.Binders(e) {
		twins := rightNames(binder.Pattern)
		for _, p := range binder.Pattern.Names() {
			b := &binding{pattern: p}
			if function, ok := e.(*syntax.Lambda); ok && i == 0 && function.Self != nil && declared != nil {
				b = declared
			}
			b.places = append(append(b.places, &p.Name), twins[p.Name]...)
			for child := binder.First; child <= binder.Last; child++ {
				over[child] = append(over[child], b)
			}
		}
	}
	for i, child := range children {
		var declares *binding
		if function, ok := child.(*syntax.Lambda); ok && function.Form == syntax.Declared && function.Self != nil && len(over[len(children)-1]) == 1 {
			declares = over[len(children)-1][0]
		}
		c.under(over[i], func() { c.visit(child, declares) })
	}
}

// rightNames returns the places where names are written again, after the `|` of a pattern.
func rightNames(p *syntax.Pattern) map[string][]*string {
	var places map[string][]*string
	for todo := []*syntax.Pattern{p}; len(todo) > 0; todo = append(todo[1:], todo[0].Items...) {
		if todo[0].Kind != syntax.OrPattern {
			continue
		}
		if places == nil {
			places = map[string][]*string{}
		}
		for _, name := range todo[0].Items[1].Names() {
			places[name.Name] = append(places[name.Name], &name.Name)
		}
	}
	return places
}

func (c *captureFinder) under(bindings []*binding, visit func()) {
	for _, b := range bindings {
		b.hidden, c.scope[b.pattern.Name] = c.scope[b.pattern.Name], b
	}
	syntax.Descend(&c.recursion, func() struct{} { visit(); return struct{}{} })
	for i := len(bindings) - 1; i >= 0; i-- {
		c.scope[bindings[i].pattern.Name] = bindings[i].hidden
	}
}

func (c *captureFinder) note(use *syntax.Var) {
	b := c.scope[use.Name]
	if b != nil && !c.functions[use] {
		b.places = append(b.places, &use.Name)
		return
	}
	for ; b != nil && !b.captures; b = b.hidden {
		b.captures, c.capturing = true, append(c.capturing, b)
	}
}
