package directed

import (
	"slices"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// declaration brings into scope what a declaration defines, and returns those items.
func (c *checker) declaration(d *syntax.Declaration) []*modules.Item {
	var items []*modules.Item
	switch d.Kind {
	case syntax.TypesDeclaration, syntax.AbstractDeclaration:
		return c.declareTypes(d)
	case syntax.OpenDeclaration:
		m, at := c.moduleNamed(d.Module)
		c.scope.Open(c.structureOf(m, []string{d.Module.String()}, d.Module.Span), at)
	case syntax.SkippedDirective:
	case syntax.SignatureDeclaration:
		if d.Signature == nil {
			c.refuse(lacking(d.Span, "abstract module types"))
		}
		items = append(items, &modules.Item{Kind: modules.Signature, Name: d.Name, Span: d.Span, Module: c.signature(d.Signature, &types.Home{Outer: c.Home})})
	case syntax.ValueDeclaration:
		items = append(items, c.declareValue(d))
	case syntax.ExceptionDeclaration:
		items = append(items, c.declareException(d.Exception))
	case syntax.ModuleDeclaration:
		items = append(items, &modules.Item{Kind: modules.Submodule, Name: d.Name, Span: d.Span, Module: c.declareModule(d)})
	case syntax.IncludeDeclaration:
		items = c.structureOf(c.signature(d.Signature, c.Home), []string{d.Signature.Span.Brief(nameWidth)}, d.Span).Items
	}
	for _, it := range items {
		c.scope.Add(it, syntax.Reference{})
	}
	return items
}

func (c *checker) declareValue(d *syntax.Declaration) *modules.Item {
	w := c.declaring()
	w.Level++
	t, _ := reader{c, w.Solver, &typeVariables{level: w.Level}}.quantify(d.Type)
	w.Level--
	w.BeginWalk()
	return valueItem(&check.Binding{Pattern: &syntax.Pattern{Span: d.Span, Name: d.Name}, Scheme: w.Generalize(t), Role: check.Given})
}

func (c *checker) declareModule(d *syntax.Declaration) *modules.Module {
	home := &types.Home{Name: d.Name, Outer: c.Home}
	if d.Module == nil {
		return c.signature(d.Signature, home)
	}
	m, _ := c.moduleNamed(d.Module)
	same := c.declaring().Strengthen(m, home)
	same.Alias = m.Home
	return same
}

// signature returns a new module type for a written one, whose types belong to home.
func (c *checker) signature(s *syntax.Signature, home *types.Home) *modules.Module {
	c.Level++
	return syntax.Descend(&c.recursion, func() *modules.Module {
		switch s.Kind {
		case syntax.NamedSignature:
			it := c.find(modules.Signature, s.Name)
			m := c.declaring().Copy(it.Module, home)
			m.Named = &types.Home{Name: it.Name, Outer: it.Module.Home.Outer}
			return m
		case syntax.FunctorSignature:
			return c.functor([]*syntax.Pattern{s.Param}, home, func(result *types.Home) *modules.Module { return c.signature(s.Inner, result) })
		case syntax.RefinedSignature:
			m := c.signature(s.Inner, home)
			for _, r := range s.Refinements {
				m = c.refine(m, r)
			}
			return m
		case syntax.ModuleSignature:
			path, ok := s.Module.(*syntax.ModulePath)
			if !ok {
				c.refuse(lacking(s.Span, "`module type of` for a module that has no name"))
			}
			m, _ := c.moduleNamed(path.Name)
			m = c.declaring().Copy(m, home)
			m.Alias = nil
			return m
		case syntax.ListedSignature:
		}
		return c.listed(s.Items, home)
	})
}

func (c *checker) listed(written []*syntax.Declaration, home *types.Home) *modules.Module {
	before, outerHome, own := c.scope.Here, c.Home, &structure{}
	c.Home = home
	for _, d := range written {
		for _, it := range c.declaration(d) {
			if own.items = append(own.items, it); d.Kind != syntax.IncludeDeclaration {
				c.checkUnique(own, it)
			}
		}
	}
	c.Home = outerHome
	c.scope.Return(before)
	return modules.New(home, c.declaring().NewLevel(), own.items)
}

// refine is `with type` and `with module`. It may change m, which is new.
func (c *checker) refine(m *modules.Module, r syntax.Refinement) *modules.Module {
	kind := modules.Submodule
	if r.Type != nil {
		kind = modules.Type
	}
	it, names := &modules.Item{Module: m}, append(slices.Clip(r.Name.Modules), r.Name.Name)
	for i, name := range names {
		in, sought := it.Module, modules.Submodule
		if i == len(names)-1 {
			sought = kind
		}
		if in.Named, it = nil, in.Find(sought, name); it == nil {
			c.refuse(wrong(r.Name.Span, "this signature has no %s %s", sought, syntax.Code(name)))
		}
	}
	var other *modules.Module
	if kind == modules.Type {
		c.refineType(it, r.Type)
	} else {
		other, _ = c.moduleNamed(r.Module)
		c.checkFits(other, it.Module, r.Module.Span)
	}
	switch {
	case r.Removes:
		return c.declaring().Without(m, it, other)
	case other != nil:
		return c.declaring().With(m, it, other)
	}
	return m
}

func (c *checker) refineType(it *modules.Item, t *syntax.TypeDecl) {
	d, given := it.Decl, c.outlineType(t)
	given.Equal = c.templates(given.Params, t.Params).read(t.Equal)
	inferVariance([]*types.Decl{given})
	w, has := c.declaring(), given
	if repeated := w.Concrete(given.Equal).Decl; d.IsData() && repeated != nil {
		has = repeated
	}
	if !w.SameType(has, d) {
		p := modules.NewPrinter(c.Lang, d.Home, wording.RowWidth)
		c.refuse(wrong(t.Span, "this does not agree with %s in the signature", syntax.Code(p.Item(it))).
			note(it.Span, "it is declared here").note(t.Span, "and refined here"))
	}
	if d.IsData() {
		d.Equal = w.Substitute(given.Equal, given.Params, d.Params)
		return
	}
	d.Params, d.Variance, d.Equal, d.Private, d.Hides = given.Params, given.Variance, given.Equal, t.Private, nil
}

// checkFits refuses a module, written at a place, that does not have a signature.
func (c *checker) checkFits(m, signature *modules.Module, at syntax.Span) {
	c.Solve()
	mismatch := c.declaring().Match(m, signature)
	if mismatch == nil {
		return
	}
	subject := "this module"
	if len(mismatch.Within) > 0 {
		subject = "the module " + syntax.Code(strings.Join(mismatch.Within, "."))
	}
	p := modules.NewPrinter(c.Lang, c.Home, wording.RowWidth)
	for _, inside := range []*modules.Module{m, signature} {
		p.Enter(inside.Home)
		for _, name := range mismatch.Within {
			if it := inside.Find(modules.Submodule, name); it != nil {
				inside = it.Module
				p.Enter(inside.Home)
			}
		}
	}
	has, wanted := mismatch.Has, mismatch.Wanted
	if has != nil {
		c.nameWeakIn([]*modules.Item{has})
	}
	switch {
	case wanted == nil:
		c.refuse(wrong(at, "%s does not fit its signature: they do not take the same parameters", subject).
			hint("a functor has to be applied to its arguments to give a structure"))
	case has == nil:
		c.refuse(wrong(at, "%s lacks %s, which its signature asks for", subject, syntax.Code(p.Item(wanted))).
			note(wanted.Span, "the signature asks for it here").note(at, "but this has no "+syntax.Code(wanted.Name)).
			hint("define %s in the module, or check its spelling", syntax.Code(wanted.Name)))
	}
	if at.Contains(has.Span) {
		at = has.Span
	}
	c.refuse(wrong(at, "%s does not fit the signature: the module has %s, but the signature asks for %s",
		syntax.Code(strings.Join(append(mismatch.Within, has.Name), ".")), syntax.Code(p.Item(has)), syntax.Code(p.Item(wanted))).
		note(wanted.Span, "the signature declares it here").note(has.Span, "and the module defines it here").
		hint("%s", mismatchHint(has)))
}

func mismatchHint(has *modules.Item) string {
	if has.Kind == modules.Value && has.Value.Weak {
		return "its type is weak, because evaluating it could make a mutable cell; if it is a function, give its definition a parameter"
	}
	if has.Kind == modules.Value {
		return "a value must have the type in the signature, or a more general one"
	}
	return "a definition that a signature spells out must be the same in the module, in the same order"
}
