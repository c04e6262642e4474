package locate

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/syntax"
)

// An index has the functions that some trees declare.
type index struct {
	// bodies has what is left to evaluate when all of a function's parameters are bound. A
	// function in a module is there by its name alone, and with each longer part of its path.
	bodies map[string][]syntax.Expr
	// made has, for a module that is another's alias or a functor's result, the path of that.
	made map[string]string
}

func newIndex() *index { return &index{map[string][]syntax.Expr{}, map[string]string{}} }

// addTree adds the functions of a tree that lies within some modules.
func (x *index) addTree(tree syntax.Expr, modules []string) {
	inner := map[syntax.Expr]bool{} // modules, which have been added under their names
	syntax.Walk(tree, func(e syntax.Expr) bool {
		if inner[e] {
			return false
		}
		switch e := e.(type) {
		case *syntax.Let:
			if e.Form != syntax.ModuleLet {
				x.add(modules, e.Pattern, e.Value)
				break
			}
			inner[e.Value] = true
			x.addTree(e.Value, append(slices.Clip(modules), e.Pattern.Name))
			if origin := originOf(e.Value); origin != "" {
				x.made[e.Pattern.Name] = origin
			}
		case *syntax.LetGroup:
			for _, b := range e.Bindings {
				x.add(modules, b.Pattern, b.Value)
			}
		case *syntax.Lambda:
			if e.Self != nil {
				x.add(modules, e.Self, e)
			}
		}
		return true
	})
}

func (x *index) add(modules []string, name *syntax.Pattern, value syntax.Expr) {
	body := bodyOf(value)
	if name = name.Bare(); body == nil || name.Kind != syntax.NamePattern {
		return
	}
	for i := range len(modules) + 1 {
		path := strings.Join(append(slices.Clip(modules[i:]), name.Name), ".")
		// A recursive declaration is met twice in a row, as a Let and as a Lambda.
		if known := x.bodies[path]; len(known) == 0 || known[len(known)-1] != body {
			x.bodies[path] = append(known, body)
		}
	}
}

// bodyOf returns the body of a function, which may come after some local definitions, or nil.
func bodyOf(value syntax.Expr) (body syntax.Expr) {
	value = syntax.Unwrapped(value)
	for let, ok := value.(*syntax.Let); ok && !let.Phrase; let, ok = value.(*syntax.Let) {
		value = syntax.Unwrapped(let.Body)
	}
	for lambda, ok := value.(*syntax.Lambda); ok && lambda.Form != syntax.Functor; lambda, ok = body.(*syntax.Lambda) {
		body = syntax.Unwrapped(lambda.Body)
	}
	return body
}

// declaredBody returns the body of the function that an expression starts by declaring, or nil.
func declaredBody(e syntax.Expr) syntax.Expr {
	switch declaration := e.(type) {
	case *syntax.Let:
		e = declaration.Value
	case *syntax.LetGroup:
		e = declaration.Bindings[0].Value
	}
	if _, isFunction := syntax.Unwrapped(e).(*syntax.Lambda); !isFunction {
		return nil
	}
	return bodyOf(e)
}

// originOf returns the path of the module or the functor that a module is made from, or "".
func originOf(module syntax.Expr) string {
	for {
		switch e := syntax.Unwrapped(module).(type) {
		case *syntax.ModulePath:
			return e.Name.String()
		case *syntax.Apply:
			module = e.Fn
		default:
			return ""
		}
	}
}

func (c Code) index() *index {
	x := newIndex()
	x.addTree(c.Tree, nil)
	if c.Language.Prelude != nil {
		for _, let := range c.Language.Prelude() {
			if x.bodies[let.Pattern.Bare().Name] == nil {
				x.add(nil, let.Pattern, let.Value)
			}
		}
	}
	return x
}

// Functions maps each function's name to its bodies. The program's own names hide the prelude's.
func (c Code) Functions() map[string][]syntax.Expr { return c.index().bodies }

func (c Code) functionBodies(l *Location) ([]syntax.Expr, error) {
	x, path := c.index(), l.Function
	for range len(x.made) {
		module, member, _ := strings.Cut(path, ".")
		if x.bodies[path] != nil || x.made[module] == "" {
			break
		}
		path = x.made[module] + "." + member
	}
	bodies := x.bodies[path]
	if l.library = bodies == nil && c.Language.Library != nil; l.library {
		bodies = libraryBodies(c.Language.Library, path)
	}
	if bodies == nil {
		return nil, fmt.Errorf("no function is declared as %s; give a function's name, a line, `raise` or `uncaught`", explain.Code(l.Function))
	}
	return bodies, nil
}

func libraryBodies(library *syntax.Library, path string) []syntax.Expr {
	path = strings.TrimPrefix(path, library.Root+".")
	module, _, _ := strings.Cut(path, ".")
	if !slices.Contains(library.Names, module) {
		module, path = library.Root, library.Root+"."+path
	}
	x := newIndex()
	x.addTree(library.Module(module), []string{module})
	return x.bodies[path]
}

// LibraryMembers returns the paths of the values in a module of the library, if there is one so called.
func (c Code) LibraryMembers(module string) (paths []string) {
	if c.Language.Library == nil {
		return nil
	}
	for e := c.Language.Library.Module(module); e != nil && syntax.IsPhrase(e); {
		if let, ok := e.(*syntax.Let); !ok || let.Form != syntax.OpenLet && let.Form != syntax.IncludeLet {
			for _, binder := range syntax.Binders(e) {
				for _, name := range binder.Pattern.Names() {
					paths = append(paths, module+"."+syntax.AsOperand(name.Name))
				}
			}
		}
		children := syntax.Children(e)
		e = children[len(children)-1]
	}
	return paths
}
