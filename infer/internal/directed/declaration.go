package directed

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// typeVariables says what the variables in written types stand for.
type typeVariables struct {
	named  map[string]*types.Type
	level  types.Level // of those that are still to come
	closed bool        // there may be no more, as in the declaration of a type
}

// A reader turns written types into types.
type reader struct {
	*checker
	solver *types.Solver
	known  *typeVariables
}

// written returns the type that an annotation stands for. A named variable is one type throughout its phrase.
func (c *checker) written(t *syntax.Type) *types.Type {
	return reader{c, &c.Solver, &c.variables}.read(t)
}

func (c *checker) annotation(t *syntax.Type) *types.Type {
	return c.Place(c.written(t), check.IsWritten, t.Span, nil)
}

// quantified is written for `'a. t`, and also returns the fresh variables for those before the dot.
func (c *checker) quantified(t *syntax.Type) (*types.Type, []*types.Type) {
	return reader{c, &c.Solver, &c.variables}.quantify(t)
}

// templates returns a reader for the types in a declaration that has some parameters.
func (c *checker) templates(params []*types.Type, written []syntax.TypeParam) reader {
	known := &typeVariables{named: map[string]*types.Type{}, closed: true}
	for i, param := range written {
		if known.named[param.Name] != nil && param.Name != "" {
			c.refuse(wrong(param.Span, "the parameter %s is there twice", syntax.Code("'"+param.Name)))
		}
		known.named[param.Name] = params[i]
	}
	return reader{c, c.declaring().Solver, known}
}

func (r reader) quantify(t *syntax.Type) (*types.Type, []*types.Type) {
	if t.Kind != syntax.PolymorphicType {
		return r.read(t), nil
	}
	last := len(t.Args) - 1
	var variables []*types.Type
	for _, v := range t.Args[:last] {
		outer := r.known.named[v.Name]
		defer func() { r.known.named[v.Name] = outer }()
		variables = append(variables, r.name(v.Name, r.solver.Level))
	}
	return r.read(t.Args[last]), variables
}

func (r reader) name(name string, level types.Level) *types.Type {
	if r.known.named == nil {
		r.known.named = map[string]*types.Type{}
	}
	r.known.named[name] = r.solver.FreshAt(level).Call(name)
	return r.known.named[name]
}

func (r reader) read(t *syntax.Type) *types.Type {
	if t.Kind == syntax.VariableType || t.Kind == syntax.WildcardType {
		return r.variable(t)
	}
	if t.Kind == syntax.PolymorphicType {
		r.refuse(lacking(t.Span, "a polymorphic type in this place"))
	}
	args := make([]*types.Type, len(t.Args))
	for i, arg := range t.Args {
		args[i] = syntax.Descend(&r.recursion, func() *types.Type { return r.read(arg) })
	}
	//exhaustive:ignore
	switch t.Kind {
	case syntax.FunctionType:
		if t.Label.Optional {
			args[0] = r.solver.Named(r.rootType("option"), args[0])
		}
		return r.solver.Arrow(t.Label, args[0], args[1])
	case syntax.ConstructedType:
		d := r.find(modules.Type, t.Path).Decl
		// A lone `_` stands for all of a type's arguments.
		for len(t.Args) == 1 && t.Args[0].Kind == syntax.WildcardType && len(args) < len(d.Params) {
			args = append(args, r.read(t.Args[0]))
		}
		if len(d.Params) != len(args) {
			r.refuse(wrongArity(t, d))
		}
		return r.solver.Named(d, args...)
	}
	return r.solver.Construct(t.Kind, nil, args...)
}

func (r reader) variable(t *syntax.Type) *types.Type {
	switch known := r.known.named[t.Name]; {
	case t.Kind == syntax.VariableType && known != nil:
		return known
	case r.known.closed:
		r.refuse(wrong(t.Span, "the type variable %s is not a parameter of this declaration", wording.Excerpt(t.Span)).
			hint("a type lists its variables before its name, as in `type 'a t = …`, and an exception can have none"))
	case t.Kind == syntax.WildcardType:
		return r.solver.Fresh()
	case t.Name[0] == '_':
		r.refuse(wrong(t.Span, "a type variable's name may not start with `_`").hint("write `'a`, or `_` to have the type inferred"))
	}
	return r.name(t.Name, r.known.level)
}

func wrongArity(t *syntax.Type, d *types.Decl) *mistake {
	name := t.Path.String()
	m := wrong(t.Span, "the type %s takes %s, but is given %d", syntax.Code(name), wording.Count(len(d.Params), "argument"), len(t.Args))
	if len(d.Params) == 1 {
		return m.hint("its argument goes before it, as in %s or %s", syntax.Code("int "+name), syntax.Code("'a "+name))
	} else if len(d.Params) > 1 {
		return m.hint("its arguments go before it, as in %s", syntax.Code("(int, …) "+name))
	}
	return m.hint("a tuple type is written with `*`, as in `int * %s`", name)
}

// declareTypes brings the types of `type t = … and u = …` into scope, and returns their items.
func (c *checker) declareTypes(written *syntax.Declaration) []*modules.Item {
	c.Level++
	items, decls := make([]*modules.Item, len(written.Types)), make([]*types.Decl, len(written.Types))
	for i, t := range written.Types {
		decls[i] = c.outlineType(t)
		items[i] = &modules.Item{Kind: modules.Type, Name: t.Name, Span: t.Span, Decl: decls[i], Keyword: "and"}
		if j := slices.IndexFunc(items[:i], func(it *modules.Item) bool { return it.Name == t.Name }); j >= 0 {
			c.refuse(twice("type", t.Name, items[j].Span, t.Span))
		}
		if old := c.scope.Find(modules.Type, t.Name); old.Item != nil && c.Home == nil && old.Decl.Home == nil {
			decls[i].Shadows = old.Decl
		}
	}
	bring := func() {
		for _, it := range items {
			c.scope.Add(it, syntax.Reference{})
		}
	}
	if items[0].Keyword = "type nonrec"; !written.NotRecursive {
		items[0].Keyword = "type"
		bring()
	}
	for i, t := range written.Types {
		c.fillType(decls[i], t)
	}
	if written.NotRecursive {
		bring()
	}
	c.checkAcyclic(decls)
	inferVariance(decls)
	for i, t := range written.Types {
		c.checkType(decls[i], t)
	}
	return items
}

func twice(what, name string, first, again syntax.Span) *mistake {
	return wrong(again, "the %s %s is declared twice", what, syntax.Code(name)).note(first, "first here").note(again, "and again here")
}

// outlineType makes a declaration with the names of its constructors and fields, but no type in it yet.
func (c *checker) outlineType(t *syntax.TypeDecl) *types.Decl {
	w := c.declaring()
	d := &types.Decl{Name: t.Name, Home: c.Home, Span: t.Span, Private: t.Private, Level: w.NewLevel()}
	abstract := t.Equal == nil && len(t.Constructors)+len(t.Fields) == 0
	for _, param := range t.Params {
		name, variance := param.Name, types.Variance(0)
		if name == "" {
			name = "_"
		}
		if abstract {
			variance = declaredVariance(param)
		}
		d.Params, d.Variance = append(d.Params, w.Fresh().Call(name)), append(d.Variance, variance)
	}
	seen := map[string]syntax.Span{}
	distinct := func(what, name string, at syntax.Span) {
		if first, taken := seen[name]; taken {
			c.refuse(twice(what, name, first, at))
		}
		seen[name] = at
	}
	for _, k := range t.Constructors {
		distinct("constructor", k.Name, k.Span)
		d.Constructors = append(d.Constructors, &types.Constructor{ConstructorDecl: k, Owner: d})
	}
	for _, f := range t.Fields {
		distinct("field", f.Name, f.Span)
		d.Fields = append(d.Fields, &types.Field{FieldDecl: f, Of: d})
	}
	if t.Hidden && c.loading != nil {
		c.hidden[d] = true
	}
	return d
}

func declaredVariance(param syntax.TypeParam) types.Variance {
	return [...]types.Variance{types.Contravariant, types.Invariant, types.Covariant}[param.Variance+1]
}

func (c *checker) fillType(d *types.Decl, t *syntax.TypeDecl) {
	r := c.templates(d.Params, t.Params)
	if t.Equal != nil {
		d.Equal = r.read(t.Equal)
	}
	for _, k := range d.Constructors {
		r.fillConstructor(k)
	}
	r.fillFields(d)
}

func (r reader) fillFields(d *types.Decl) {
	for _, f := range d.Fields {
		f.Holds, f.Universal = r.quantify(f.Type)
	}
}

func (r reader) fillConstructor(k *types.Constructor) {
	for _, arg := range k.Args {
		k.Params = append(k.Params, r.read(arg))
	}
	if k.Record != nil {
		d := r.outlineType(k.Record)
		d.Name, d.Inline, d.Private, d.Params, d.Variance = k.Name, true, k.Owner.Private, k.Owner.Params, k.Owner.Variance
		d.Home = k.Owner.Home
		r.fillFields(d)
		k.Params = []*types.Type{r.solver.Named(d, d.Params...)}
	}
}

func (c *checker) declareException(written *syntax.ConstructorDecl) *modules.Item {
	k := &types.Constructor{ConstructorDecl: written, Owner: types.ExnDecl}
	c.templates(nil, nil).fillConstructor(k)
	c.exceptions[written] = k
	return &modules.Item{Kind: modules.Constructor, Name: k.Name, Span: k.Span, Exception: k}
}

// checkAcyclic refuses an abbreviation whose expansion would never end.
func (c *checker) checkAcyclic(group []*types.Decl) {
	finished := map[*types.Decl]bool{}
	var visit func(*types.Type)
	enter := func(d *types.Decl) {
		if done, begun := finished[d]; begun && !done {
			c.refuse(wrong(d.Span, "the type abbreviation %s is cyclic", syntax.Code(d.Name)).
				hint("only a variant or a record can be recursive; give it a constructor, whose name starts with a capital letter"))
		} else if !begun {
			finished[d] = false
			visit(d.Equal)
			finished[d] = true
		}
	}
	visit = func(t *types.Type) {
		if t.Decl != nil && t.Decl.Equal != nil && slices.Contains(group, t.Decl) {
			enter(t.Decl)
		}
		for _, arg := range t.Args {
			visit(arg)
		}
	}
	for _, d := range group {
		if d.Equal != nil {
			enter(d)
		}
	}
}

// inferVariance finds where the parameters of some types occur, going round until nothing changes.
func inferVariance(group []*types.Decl) {
	for changed := true; changed; {
		changed = false
		for _, d := range group {
			before := slices.Clone(d.Variance)
			if d.Equal != nil {
				occurs(d, d.Equal, types.Covariant)
			}
			occursInData(d, d)
			changed = changed || !slices.Equal(before, d.Variance)
		}
	}
}

func occursInData(d, data *types.Decl) {
	for _, k := range data.Constructors {
		if k.Record != nil {
			occursInData(d, k.Params[0].Decl)
		}
		for _, param := range k.Params {
			occurs(d, param, types.Covariant)
		}
	}
	for _, f := range data.Fields {
		if f.Mutable {
			occurs(d, f.Holds, types.Invariant)
		}
		occurs(d, f.Holds, types.Covariant)
	}
}

func occurs(d *types.Decl, t *types.Type, at types.Variance) {
	if i := slices.Index(d.Params, t); i >= 0 {
		d.Variance[i] |= at
	}
	for i, arg := range t.Args {
		occurs(d, arg, t.VarianceOf(i).Within(at))
	}
}

// checkType holds a type to the variance that it declares, and to the type that it repeats.
func (c *checker) checkType(d *types.Decl, t *syntax.TypeDecl) {
	for i, param := range t.Params {
		if d.Variance[i]&^declaredVariance(param) != 0 {
			c.refuse(wrong(param.Span, "the definition of %s does not give its parameter the variance that is declared", syntax.Code(d.Name)))
		}
	}
	if d.Equal == nil || !d.IsData() {
		return
	}
	if other := d.Equal.Decl; other == nil || !slices.Equal(d.Equal.Args, d.Params) || !c.declaring().SameType(other, d) {
		c.refuse(wrong(t.Span, "this definition differs from that of %s, which it repeats", c.show(d.Equal)))
	}
}
