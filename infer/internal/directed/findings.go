package directed

import (
	"cmp"
	"slices"
	"sync"

	"backstep/infer/internal/check"
	"backstep/infer/internal/coverage"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// Findings is what these rules find out about a program, beyond the types of its parts.
// Several goroutines may use it at once.
type Findings struct {
	result     *check.Result
	program    syntax.Expr
	library    *library
	rootModule *loaded
	around     *Findings // the program, if this is about a query

	world      *modules.World
	module     *modules.Module // the program's own items
	places     places
	last       *modules.Place // at its end
	meanings   coverage.Meanings
	exceptions map[*syntax.ConstructorDecl]*types.Constructor
	answers    []Phrase
}

// Of returns the findings of a checker that has run, or nil if its language has other rules.
func Of(c *check.Checker) *Findings {
	if own, ok := c.Rules.(*checker); ok {
		if own.last == nil && own.scope != nil {
			own.last = own.scope.Here // it stopped early
		}
		return own.Findings
	}
	return nil
}

// places has what is in scope at each expression. Most callers never ask, so the index is built on demand.
type places struct {
	noted []placed
	once  sync.Once
	index map[syntax.Expr]*modules.Place
}

type placed struct {
	expr  syntax.Expr
	place *modules.Place
}

func (p *places) note(e syntax.Expr, at *modules.Place) {
	if len(p.noted) == cap(p.noted) {
		p.noted = slices.Grow(p.noted, len(p.noted)) // append grows a long slice by only a quarter
	}
	p.noted = append(p.noted, placed{e, at})
}

// placeOf returns what is in scope at an expression of the program or the library, or else at the end.
func (f *Findings) placeOf(at syntax.Expr) *modules.Place {
	if at == nil {
		return f.last
	}
	if inLibrary := f.library.findingsFor(at.At().Span.Source); inLibrary != nil && inLibrary != f {
		return cmp.Or(inLibrary.placeOf(at), f.last)
	}
	p := &f.places
	p.once.Do(func() {
		p.index = make(map[syntax.Expr]*modules.Place, len(p.noted))
		for _, entry := range p.noted {
			p.index[entry.expr] = entry.place
		}
	})
	return cmp.Or(p.index[at], f.last)
}

// Query returns a checker for an expression that stands where another does, with some more names in scope.
func (f *Findings) Query(at syntax.Expr, names []*syntax.Pattern, e syntax.Expr) *check.Checker {
	base := check.NewQuery(f.result, nil, e)
	scope := modules.Scope{Here: f.placeOf(at)}
	for _, p := range names {
		if b := f.result.BindingOf(p); b != nil {
			scope.Add(valueItem(b), syntax.Reference{Binding: p})
		}
	}
	attach(base, f.library, f).standing = scope.Here
	return base
}

// NamesAt returns the values, constructors and modules that an expression can name.
func (f *Findings) NamesAt(at syntax.Expr) []string {
	scope := modules.ScopeAt(f.placeOf(at))
	names := slices.Concat(scope.Names(modules.Value), scope.Names(modules.Constructor), scope.Names(modules.Submodule))
	return slices.DeleteFunc(names, func(name string) bool { return name == syntax.Unnamed })
}

func (f *Findings) printer() modules.Printer { return modules.NewPrinter(f.library.lang, nil, 0) }

// Signature returns the items of the program, as an interface would list them.
func (f *Findings) Signature() []string { return f.printer().Items(f.module.Items) }

// An Answer is one line of what the toplevel says to a phrase, without the value.
type Answer struct {
	Name    string
	Text    string
	Pattern *syntax.Pattern // of a value that a pattern names
	Type    *types.Type     // of a value
	of      syntax.Expr     // a value with no name
}

// Values returns the values that the program leaves in scope. The text of each is its type.
func (f *Findings) Values() []Answer {
	p := f.printer()
	var values []Answer
	for _, it := range f.module.Items {
		if it.Kind == modules.Type {
			p.Declare(it.Decl)
		}
		if it.Kind == modules.Value {
			p.Forget()
			values = append(values, Answer{Name: it.Name, Text: p.Plain(it.Value.Type), Pattern: it.Value.Pattern, Type: it.Value.Type})
		}
	}
	return values
}

// A Phrase is a phrase of the program, and the toplevel's answer to it.
type Phrase struct {
	Expr    syntax.Expr
	Answers []Answer
}

// Phrases returns the answer to each phrase. A later phrase can change how an earlier type
// reads, so the program is checked again, and each answer is written down in its turn.
func (f *Findings) Phrases() []Phrase {
	base := check.New(f.library.lang, f.program, nil)
	again := attach(base, f.library, nil)
	again.answering = new(f.printer())
	base.Run()
	for _, phrase := range again.answers {
		for i := range phrase.Answers {
			if a := &phrase.Answers[i]; a.of != nil {
				a.Type = f.result.TypeOf(a.of)
			} else if a.Pattern != nil {
				a.Type = f.result.TypeOfName(a.Pattern)
			}
		}
	}
	return again.answers
}

func (c *checker) answer(phrase syntax.Expr, items []*modules.Item) {
	if c.answering == nil || !c.structure.isProgram || len(c.answers) > 0 && c.answers[len(c.answers)-1].Expr == phrase {
		return
	}
	c.nameWeakIn(items)
	answers := make([]Answer, len(items))
	let, _ := phrase.(*syntax.Let)
	for i, text := range c.answering.Items(items) {
		if answers[i].Text = text; items[i].Kind == modules.Value && (let == nil || let.Form == syntax.ValueLet) {
			answers[i].Pattern = items[i].Value.Pattern
		}
	}
	c.answers = append(c.answers, Phrase{phrase, answers})
}

func (c *checker) answerValue(phrase, e syntax.Expr, t *types.Type) {
	if c.answering != nil && c.structure.isProgram {
		c.nameWeak(types.Scheme{Type: t, Above: c.Level})
		c.answering.Forget()
		c.answers = append(c.answers, Phrase{phrase, []Answer{{Text: "- : " + c.answering.Plain(t), of: e}}})
	}
}

// An Inspector tells what is needed to print a value by its type, as seen from one place.
type Inspector struct {
	findings *Findings
	scope    func() *modules.Scope
}

// Inspect returns an inspector that stands at an expression, or at the end if that is nil.
func (f *Findings) Inspect(at syntax.Expr) *Inspector {
	return &Inspector{f, sync.OnceValue(func() *modules.Scope { return modules.ScopeAt(f.placeOf(at)) })}
}

func (in *Inspector) solver() *types.Solver { return new(types.NewSolver(syntax.Typing{}, nil)) }

// IsAbstract reports whether nothing is known of a type but its name.
func (in *Inspector) IsAbstract(t *types.Type) bool {
	d := t.Expanded().Decl
	return d != nil && !d.IsData() && d.Equal == nil && !slices.Contains(types.Predefined, d)
}

// Reveal returns what an abstract or a private type stands for, or nil.
func (in *Inspector) Reveal(t *types.Type) *types.Type {
	switch t = t.Expanded(); {
	case t.Decl == nil:
	case t.Decl.Hides != nil:
		return in.solver().Named(t.Decl.Hides, t.Args...)
	case t.Decl.Equal != nil:
		return in.solver().Substitute(t.Decl.Equal, t.Decl.Params, t.Args)
	}
	return nil
}

// Prefix returns the modules to write before a constructor or a label of a type.
func (in *Inspector) Prefix(t *types.Type, name string) string {
	d, kind := in.solver().Concrete(t).Decl, modules.Constructor
	if d == nil || d.Home == nil {
		return ""
	}
	if len(d.Fields) > 0 {
		kind = modules.Label
	}
	if found := in.scope().Find(kind, name); found.Item != nil && found.Decl == d {
		return ""
	}
	return new(types.Naming).Prefix(d.Home)
}

// Arguments returns the types of a constructor's arguments in a value of type t, or nil if they are unknown.
func (in *Inspector) Arguments(t *types.Type, written *syntax.ConstructorDecl) []*types.Type {
	s := in.solver()
	k := in.findings.exception(written)
	if k != nil || t == nil {
		t = s.Named(types.ExnDecl)
	} else if t = s.Concrete(t); t.Decl != nil {
		k = t.Decl.Constructor(written.Name)
	}
	if k == nil {
		return nil
	}
	args := make([]*types.Type, len(k.Params))
	for i, param := range k.Params {
		args[i] = s.Substitute(param, k.Owner.Params, t.Args)
	}
	return args
}

func (f *Findings) exception(written *syntax.ConstructorDecl) *types.Constructor {
	if inLibrary := f.library.findingsFor(written.Span.Source); inLibrary != nil {
		f = inLibrary
	}
	return f.exceptions[written]
}

// Fields returns the types of the fields in a record of type t, or nil if it is none.
func (in *Inspector) Fields(t *types.Type) (fields []*types.Type) {
	s := in.solver()
	if t = s.Concrete(t); t.Decl != nil {
		for _, f := range t.Decl.Fields {
			fields = append(fields, s.Substitute(f.Holds, t.Decl.Params, t.Args))
		}
	}
	return fields
}
