package directed

import (
	"fmt"

	"backstep/infer/internal/check"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A structure is the items of a file or of `struct … end`, as far as its phrases have been checked.
type structure struct {
	isProgram bool
	items     []*modules.Item
	at        []syntax.Reference // of each item
	declared  map[string]*modules.Item
	module    *modules.Module // once it has ended
}

func (s *structure) add(it *modules.Item, at syntax.Reference) {
	s.items, s.at = append(s.items, it), append(s.at, at)
}

// checkUnique refuses a second declaration of one name. Only values, and the phrases of a program, may repeat one.
func (c *checker) checkUnique(s *structure, it *modules.Item) {
	if s.isProgram || it.Kind == modules.Value || it.Name == "_" {
		return
	}
	if s.declared == nil {
		s.declared = map[string]*modules.Item{}
	}
	what := it.Kind.String()
	if first := s.declared[what+it.Name]; first != nil {
		c.refuse(twice(what, it.Name, first.Span, it.Span).hint("within one module, give each its own name"))
	}
	s.declared[what+it.Name] = it
}

// moduleDecl stands in where the rule for a module has to conclude a type.
var moduleDecl = types.Abstract("sig … end")

// phrases types the rest of a file or of a structure.
func (c *checker) phrases(e syntax.Expr) *types.Type {
	isPhrase := false
	switch e := e.(type) {
	case *syntax.Let:
		isPhrase = e.Phrase
	case *syntax.LetGroup:
		isPhrase = e.Phrase
	case *syntax.Declare:
		isPhrase = e.Phrase
	case *syntax.Seq:
		isPhrase = e.Phrase
	case *syntax.End:
		isPhrase = true
	}
	if isPhrase {
		return c.infer(e)
	}
	c.closeStructure()
	return c.evaluation(e, e)
}

func (c *checker) beginPhrase() { c.variables = typeVariables{level: c.Level + 1} }

// evaluation types an expression that is a phrase.
func (c *checker) evaluation(phrase, e syntax.Expr) *types.Type {
	c.beginPhrase()
	c.Level++
	t := c.infer(e)
	c.Level--
	c.restrict(e, t)
	c.answerValue(phrase, e, t)
	return t
}

func (c *checker) closeStructure() {
	s := c.structure
	s.module = modules.New(c.Home, c.declaring().NewLevel(), s.items)
	if s.isProgram {
		c.last = c.scope.Here
	}
}

// finish is the rule for the end of a file or of a structure.
func (c *checker) finish(e *syntax.End) *types.Type {
	s := c.structure
	if c.closeStructure(); s.isProgram {
		return c.Named(types.UnitDecl)
	}
	exports, index := []syntax.Export{}, map[string]int{}
	for i, it := range s.items {
		export := syntax.Export{Key: it.Key(), Reference: s.at[i]}
		if j, again := index[export.Key]; again {
			exports[j] = export
		} else if export.Key != "" {
			exports, index[export.Key] = append(exports, export), len(exports)
		}
	}
	c.result.Resolution.Exports[e] = exports
	return c.Named(moduleDecl)
}

// declare types what follows a declaration that is no step.
func (c *checker) declare(e *syntax.Declare, w want) *types.Type {
	c.places.note(e, c.scope.Here)
	before, level := c.scope.Here, c.Level
	items := c.declaration(e.Declaration)
	var t *types.Type
	if e.Phrase {
		for _, it := range items {
			c.checkUnique(c.structure, it)
			c.structure.add(it, syntax.Reference{})
		}
		c.answer(e, items)
		t = c.phrases(e.Body)
	} else if e.Declaration.Kind == syntax.AbstractDeclaration {
		t = c.infer(e.Body)
		c.Level = level
		t = c.abstractedFrom(items[0].Decl, t)
		c.meet(t, w, e.Span)
		c.Solve()
	} else {
		t = c.expect(e.Body, w)
	}
	c.scope.Return(before)
	c.result.Remember(e, t)
	return t
}

// abstractedFrom returns t as it is seen from outside `fun (type a)`, with a variable for that type.
func (c *checker) abstractedFrom(abstract *types.Decl, t *types.Type) *types.Type {
	variable, r := c.Fresh().Call(abstract.Name), c.NewRewriter()
	r.Named = func(d *types.Decl, args []*types.Type) *types.Type {
		if d == abstract {
			return variable
		}
		return c.Named(d, args...)
	}
	return r.Rewrite(t)
}

// letModule is the rule for a declaration of a module or an exception, or of what is in a module.
func (c *checker) letModule(e *syntax.Let, g *goal) *types.Type {
	before, level, variables := c.scope.Here, c.Level, c.variables
	w := g.handOn()
	if !e.Phrase && w.Type == nil {
		w = c.wanting(c.Fresh(), check.IsLocal, 0) // being older, it cannot stand for a type of the module
	}
	items, at := c.bindModule(e)
	c.variables = variables
	if !e.Phrase {
		c.expect(e.Body, w)
		c.scope.Return(before)
		c.Level = level
		return w.Type
	}
	// The module that another file is has no name in the text, and is no item of this file.
	if isFile := e.Pattern.Span.Start == e.Pattern.Span.End; !isFile || !c.structure.isProgram {
		for i := range at {
			if e.Form != syntax.IncludeLet {
				c.checkUnique(c.structure, items[i])
			}
			c.structure.add(items[i], at[i])
		}
		c.answer(e, items)
	}
	t := c.phrases(e.Body)
	c.scope.Return(before)
	return t
}

// bindModule brings into scope what such a declaration defines. It returns those items
// and, unless they are only opened, where each is.
func (c *checker) bindModule(e *syntax.Let) (items []*modules.Item, at []syntax.Reference) {
	own := syntax.Reference{Binding: e.Pattern}
	//exhaustive:ignore
	switch e.Form {
	case syntax.ExceptionLet:
		items, at = []*modules.Item{c.exception(e)}, []syntax.Reference{own}
	case syntax.ModuleLet:
		m := c.moduleIn(e.Value, &types.Home{Name: e.Pattern.Name, Outer: c.Home})
		if e.Pattern.Name != "_" {
			items, at = []*modules.Item{{Kind: modules.Submodule, Name: e.Pattern.Name, Span: e.Decl, Module: m}}, []syntax.Reference{own}
		}
	default:
		m := c.structureOf(c.moduleIn(e.Value, c.Home), []string{e.Value.At().Span.Brief(nameWidth)}, e.Value.At().Span)
		if items = m.Items; e.Form == syntax.OpenLet {
			c.scope.Open(m, own)
			return items, nil
		}
		for _, it := range items {
			at = append(at, modules.MemberOf(own, it).At())
		}
	}
	for i, it := range items {
		c.scope.Add(it, at[i])
	}
	return items, at
}

const nameWidth = 40

func (c *checker) exception(e *syntax.Let) (it *modules.Item) {
	outer := c.begin(e.Value)
	switch value := e.Value.(type) {
	case *syntax.NewException:
		it = c.declareException(value.Constructor)
	case *syntax.Construct:
		same := *c.constructor(value.Name, types.ExnDecl)
		if same.Owner != types.ExnDecl {
			c.refuse(wrong(value.Span, "%s is a constructor of the type %s, and not an exception", syntax.Code(same.Name), syntax.Code(same.Owner.Path())))
		}
		same.ConstructorDecl = new(*same.ConstructorDecl)
		same.Name = e.Pattern.Name
		it = &modules.Item{Kind: modules.Constructor, Name: same.Name, Span: e.Decl, Exception: &same}
	}
	c.end(outer, c.Named(types.ExnDecl), nil)
	return it
}

// moduleIn returns the type of a module, whose types belong to home.
func (c *checker) moduleIn(e syntax.Expr, home *types.Home) *modules.Module {
	m, named := c.moduleOf(e, home)
	if !named {
		return m
	}
	c.Level++
	same := c.declaring().Strengthen(m, home)
	if _, isPath := e.(*syntax.ModulePath); isPath && m.CanBeAliased() {
		same.Alias = m.Home
	}
	return same
}

// moduleOf is moduleIn, but leaves a module that already has a name, such as `M` or `F (M)`, where it is.
func (c *checker) moduleOf(e syntax.Expr, home *types.Home) (m *modules.Module, named bool) {
	outer := c.begin(e)
	m = syntax.Descend(&c.recursion, func() *modules.Module {
		switch e := e.(type) {
		case *syntax.ModulePath:
			m, c.result.Resolution.Names[e] = c.moduleNamed(e.Name)
			named = true
			return m
		case *syntax.Unit:
			return modules.New(home, types.GroundLevel, nil)
		case *syntax.Structure:
			return c.structureIn(e, home)
		case *syntax.Annotated:
			return c.seal(e, home)
		case *syntax.Lambda:
			return c.functor(e.Params, home, func(result *types.Home) *modules.Module { return c.moduleIn(e.Body, result) })
		case *syntax.Apply:
			m, named = c.applyFunctor(e, home)
			return m
		}
		panic(fmt.Sprintf("infer: no module rule for %T", e))
	})
	c.end(outer, c.Named(moduleDecl), nil)
	return m, named
}

func (c *checker) structureIn(e *syntax.Structure, home *types.Home) *modules.Module {
	outer, outerHome, own := c.structure, c.Home, &structure{}
	c.structure, c.Home = own, home
	c.phrases(e.Body)
	c.structure, c.Home = outer, outerHome
	return own.module
}

// seal gives a module a signature, and hides all that the signature does not say.
func (c *checker) seal(e *syntax.Annotated, home *types.Home) *modules.Module {
	m, _ := c.moduleOf(e.Expr, home)
	signature := c.signature(e.Type.Signature, home)
	c.checkFits(m, signature, e.Expr.At().Span)
	modules.Seal(m, signature)
	return signature
}

// functor returns the type of a functor, or of a signature of one. Body gives that of its result.
func (c *checker) functor(params []*syntax.Pattern, home *types.Home, body func(*types.Home) *modules.Module) *modules.Module {
	if len(params) == 0 {
		return body(home)
	}
	before, f := c.scope.Here, &modules.Functor{}
	if p := params[0]; p.Kind == syntax.TypedPattern {
		name := p.Bare()
		f.Param = c.signature(p.Type.Signature, &types.Home{Name: name.Name, Parameter: true})
		c.scope.Add(&modules.Item{Kind: modules.Submodule, Name: name.Name, Span: p.Span, Module: f.Param}, syntax.Reference{Binding: name})
	}
	f.Result = c.functor(params[1:], &types.Home{Outer: home}, body)
	c.scope.Return(before)
	return &modules.Module{Home: home, Level: c.declaring().NewLevel(), Functor: f}
}

func (c *checker) applyFunctor(e *syntax.Apply, home *types.Home) (m *modules.Module, named bool) {
	m, named = c.moduleOf(e.Fn, &types.Home{Nameless: true})
	for i, arg := range e.Args {
		given, isNamed := c.moduleOf(arg, &types.Home{Nameless: true})
		_, isUnit := arg.(*syntax.Unit)
		switch at := check.Applied(e, i); {
		case m.Functor == nil:
			c.refuse(wrong(at, "the module %s is not a functor, so it takes no argument", syntax.Code(at.Brief(nameWidth))))
		case m.Functor.Param != nil:
			c.checkFits(given, m.Functor.Param, arg.At().Span)
		case !isUnit && (isNamed || len(given.Items) > 0):
			c.refuse(wrong(arg.At().Span, "the functor %s takes only `()`", syntax.Code(at.Brief(nameWidth))))
		}
		c.Level++
		if named = named && isNamed; named {
			m = c.declaring().Applied(m, given)
		} else {
			m = c.declaring().Instance(m, given, home)
		}
	}
	return m, named
}
