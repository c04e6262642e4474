package directed

import (
	"slices"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// moduleAt finds the module that some names lead to, and where it is when the program runs.
func (c *checker) moduleAt(names []string, at syntax.Span) (m *modules.Module, ref syntax.Reference) {
	for i, name := range names {
		var found modules.Found
		if i == 0 {
			found = c.scope.Find(modules.Submodule, name)
		} else {
			found = modules.MemberOf(ref, c.structureOf(m, names[:i], at).Find(modules.Submodule, name))
		}
		if found.Item != nil {
			m, ref = found.Module, found.At()
			continue
		}
		var l *loaded
		if i == 0 || c.rootModule != nil && m == c.rootModule.module {
			l = c.load(name)
		}
		if l == nil {
			c.unknown(modules.Submodule, &syntax.Path{Span: at, Modules: names[:i], Name: name}, m)
			continue
		}
		m, ref = l.module, l.reference()
	}
	return m, ref
}

func (c *checker) moduleNamed(p *syntax.Path) (*modules.Module, syntax.Reference) {
	return c.moduleAt(append(slices.Clip(p.Modules), p.Name), p.Span)
}

// structureOf returns m, unless it is a functor.
func (c *checker) structureOf(m *modules.Module, names []string, at syntax.Span) *modules.Module {
	if m.Functor != nil {
		name := strings.Join(names, ".")
		c.refuse(wrong(at, "%s is a functor, so it has no items of its own", syntax.Code(name)).
			hint("apply it to a module first, as in %s", syntax.Code("module M = "+name+" (…)")))
	}
	return m
}

// candidates returns the items that a path may mean, newest first, and the module that it looks in, if any.
func (c *checker) candidates(kind modules.Kind, p *syntax.Path) (all []modules.Found, in *modules.Module) {
	if len(p.Modules) == 0 {
		return slices.Collect(c.scope.All(kind, p.Name)), nil
	}
	in, ref := c.moduleAt(p.Modules, p.Span)
	for _, it := range slices.Backward(c.structureOf(in, p.Modules, p.Span).All(kind, p.Name)) {
		all = append(all, modules.MemberOf(ref, it))
	}
	return all, in
}

// find returns the newest item that a path names.
func (c *checker) find(kind modules.Kind, p *syntax.Path) modules.Found {
	if len(p.Modules) == 0 {
		if found := c.scope.Find(kind, p.Name); found.Item != nil {
			return found
		}
	}
	in, ref := c.moduleAt(p.Modules, p.Span)
	if in == nil || c.structureOf(in, p.Modules, p.Span).Find(kind, p.Name) == nil {
		c.unknown(kind, p, in)
	}
	return modules.MemberOf(ref, in.Find(kind, p.Name))
}

// refuseIfLacking stops at a name that only the real language's library has.
func (c *checker) refuseIfLacking(kind modules.Kind, p *syntax.Path, in *modules.Module) {
	searched := []*modules.Module{in}
	if in == nil {
		searched = c.scope.Opened()
	}
	for _, m := range searched {
		home := m.Home
		if m.Alias != nil {
			home = m.Alias
		}
		if path := new(types.Naming).Prefix(home) + p.Name; c.Lang.Library.Lacks != nil && c.Lang.Library.Lacks(path) {
			c.refuse(lacking(p.Span, "the "+kind.String()+" "+syntax.Code(path)))
		}
	}
}

// unknown stops at a path that names nothing. Likelier are names that the context suggests.
func (c *checker) unknown(kind modules.Kind, p *syntax.Path, in *modules.Module, likelier ...string) {
	c.refuseIfLacking(kind, p, in)
	known := c.scope.Names(kind)
	if in != nil {
		known = in.Names(kind)
	} else if kind == modules.Submodule {
		known = append(known, c.Lang.Library.Names...)
	}
	c.Solve()
	check.Fail(&check.Unknown{What: kind.String(), Path: p, Known: append(likelier, known...), Within: c.holder(kind, p)})
}

// holder returns a module in scope that has the name, which is then only short of its prefix.
func (c *checker) holder(kind modules.Kind, p *syntax.Path) string {
	if len(p.Modules) > 0 {
		return ""
	}
	for _, name := range c.scope.Names(modules.Submodule) {
		if c.scope.Find(modules.Submodule, name).Module.Find(kind, p.Name) != nil {
			return name
		}
	}
	for _, name := range c.Lang.Library.Common {
		if l := c.load(name); l != nil && l.module.Find(kind, p.Name) != nil {
			return name
		}
	}
	return ""
}

// value finds what a name means, and notes the way to it.
func (c *checker) value(e *syntax.Var) *check.Binding {
	var found modules.Found
	if e.Path != nil {
		found = c.find(modules.Value, e.Path)
	} else if found = c.scope.Find(modules.Value, e.Name); found.Item == nil {
		p := &syntax.Path{Span: e.Span, Name: e.Name}
		c.refuseIfLacking(modules.Value, p, nil)
		c.Solve()
		check.Fail(&check.UnboundName{Name: e, Within: c.holder(modules.Value, p)})
	}
	if !found.Lexical() {
		c.result.Resolution.Names[e] = found.At()
	}
	if c.query && !slices.Contains(c.result.Bindings, found.Value) {
		return c.Adopt(found.Value)
	}
	return found.Value
}

// expected returns the declaration of the variant or record that t is known to be, or nil.
func (c *checker) expected(t *types.Type) *types.Decl {
	if t == nil {
		return nil
	}
	if t.Resolve().IsVariable {
		c.Solve()
	}
	if d := c.Concrete(t).Decl; d != nil && (d.IsData() || d == types.ExnDecl) {
		return d
	}
	return nil
}

// constructor finds what a constructor means: that of the expected type, or else the newest.
func (c *checker) constructor(p *syntax.Path, expected *types.Decl) *types.Constructor {
	var chosen *types.Constructor
	var meaning syntax.Constructor
	if expected != nil {
		chosen = c.asInScope(expected, modules.Constructor, p.Name).Constructor(p.Name)
	}
	if chosen == nil || len(p.Modules) > 0 {
		found := c.constructorItem(p, expected)
		if found.Kind == modules.Constructor {
			chosen, meaning.Exception = found.Exception, new(found.At())
		} else {
			chosen = found.Decl.Constructor(p.Name)
		}
	}
	meaning.Decl = chosen.ConstructorDecl
	c.result.Resolution.Constructors[p], c.meanings.Constructors[p] = meaning, chosen
	return chosen
}

func (c *checker) constructorItem(p *syntax.Path, expected *types.Decl) modules.Found {
	if len(p.Modules) == 0 && expected != types.ExnDecl {
		if found := c.scope.Find(modules.Constructor, p.Name); found.Item != nil {
			return found
		}
	}
	all, in := c.candidates(modules.Constructor, p)
	if len(all) == 0 {
		c.unknown(modules.Constructor, p, in, memberNames(expected)...)
	}
	return all[max(0, slices.IndexFunc(all, func(f modules.Found) bool {
		return f.Kind == modules.Constructor && expected == types.ExnDecl || f.Kind == modules.Type && sameData(f.Decl, expected)
	}))]
}

// asInScope returns the newest type in scope that repeats d and so has a member of d's, or else d.
func (c *checker) asInScope(d *types.Decl, kind modules.Kind, member string) *types.Decl {
	for found := range c.scope.All(kind, member) {
		if found.Kind == modules.Type && sameData(found.Decl, d) {
			return found.Decl
		}
	}
	return d
}

// listType returns the type that `[]` and `::` make here.
func (c *checker) listType() *types.Decl {
	if found := c.scope.Find(modules.Constructor, modules.EmptyList); found.Item != nil {
		return found.Decl
	}
	return types.ListDecl
}

// sameData reports whether two variants or records are one, or repeat one.
func sameData(a, b *types.Decl) bool {
	original := func(d *types.Decl) *types.Decl {
		for d.Abbreviates() {
			d = d.Equal.Resolve().Decl
		}
		return d
	}
	return original(a) == original(b)
}

func memberNames(d *types.Decl) (names []string) {
	if d == nil {
		return nil
	}
	for _, c := range d.Constructors {
		names = append(names, c.Name)
	}
	for _, f := range d.Fields {
		names = append(names, f.Name)
	}
	return names
}

// fields finds what the labels of one record mean. Complete is set if they must be all that it has.
func (c *checker) fields(labels []*syntax.Path, expected *types.Decl, complete bool) []*types.Field {
	d := expected
	qualified := slices.IndexFunc(labels, func(p *syntax.Path) bool { return len(p.Modules) > 0 })
	if d == nil || qualified >= 0 || d.Field(labels[0].Name) == nil {
		d = c.recordWith(labels, labels[max(0, qualified)], expected, complete)
	} else {
		d = c.asInScope(d, modules.Label, labels[0].Name)
	}
	fields, given := make([]*types.Field, len(labels)), make([]*syntax.Path, len(d.Fields))
	for i, p := range labels {
		f := d.Field(p.Name)
		if f == nil {
			c.strayField(p, d)
			continue
		}
		if first := given[f.Index]; first != nil {
			c.refuse(wrong(p.Span, "the field %s is given twice", syntax.Code(p.Name)).note(first.Span, "first here").note(p.Span, "and again here"))
		}
		fields[i], given[f.Index] = f, p
		c.result.Resolution.Fields[p], c.meanings.Fields[p] = f.FieldDecl, f
	}
	return fields
}

// recordWith chooses among the records that have one label: the newest that has them all.
func (c *checker) recordWith(labels []*syntax.Path, by *syntax.Path, expected *types.Decl, complete bool) *types.Decl {
	all, in := c.candidates(modules.Label, by)
	if len(all) == 0 {
		c.unknown(modules.Label, by, in, memberNames(expected)...)
	}
	fit := func(d *types.Decl) int {
		switch {
		case expected != nil && sameData(d, expected):
			return 3
		case slices.ContainsFunc(labels, func(p *syntax.Path) bool { return d.Field(p.Name) == nil }):
			return 0
		case complete && len(d.Fields) != len(labels):
			return 1
		}
		return 2
	}
	return slices.MaxFunc(all, func(a, b modules.Found) int { return fit(a.Decl) - fit(b.Decl) }).Decl
}

func (c *checker) strayField(p *syntax.Path, d *types.Decl) {
	all, in := c.candidates(modules.Label, p)
	if len(all) == 0 {
		c.unknown(modules.Label, p, in, memberNames(d)...)
	}
	c.refuse(wrong(p.Span, "the field %s belongs to the type %s, but this record has type %s",
		syntax.Code(p.Name), syntax.Code(all[0].Decl.Path()), syntax.Code(d.Path())).
		note(d.Span, "its fields are declared here").note(p.Span, "and this is not one of them"))
}
