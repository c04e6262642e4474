// Package directed is the typing rules of a language with declared types and modules,
// which are OCaml's. Start at expression.go; structure.go has the phrases and the modules.
//
// It runs on the checker, the solver and the observer of package check. What differs is
// that types direct these rules: the type that a context expects chooses among constructors
// of one name, makes a string a format, and says where a labelled argument goes. So a
// rule hands each premise a [want], and every constraint is solved as soon as it is added.
// An expectation is never only a hint. It is met by a constraint with a reason, at the
// innermost expression that has a type of its own, and that is where a mismatch is reported.
package directed

import (
	"fmt"

	"backstep/infer/internal/check"
	"backstep/infer/internal/coverage"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A checker is one run of the rules: on a program, a module of the library, or a query.
type checker struct {
	*check.Checker
	*Findings
	scope *modules.Scope

	query      bool             // it stands at a place of a finished program
	standing   *modules.Place   // that place
	loading    *loaded          // the module of the library that it checks, if it does
	answering  *modules.Printer // set if it writes down the toplevel's answer to each phrase
	structure  *structure       // whose phrases are being checked
	variables  typeVariables    // of the phrase in hand
	hidden     map[*types.Decl]bool
	expansions map[syntax.Expr]bool // what expansive has found
	restricted bool                 // some variable has been kept weak
	weak       int                  // how many weak variables have a number
	goals      []*goal              // by depth
	recursion  syntax.Recursion
}

// New returns a checker for a program, with the rules that its language has. The observer may be nil.
func New(lang *syntax.Language, program syntax.Expr, o check.Observer) *check.Checker {
	c := check.New(lang, program, o)
	if lang.Typing.Has(syntax.TypeDirected) {
		attach(c, libraryOf(lang), nil)
	}
	return c
}

// attach gives these rules to a checker. Around is the program that it is a query of, if it is one.
func attach(base *check.Checker, lib *library, around *Findings) *checker {
	f := &Findings{result: base.Result, program: base.Program, library: lib, around: around, meanings: coverage.Meanings{
		Constructors: map[*syntax.Path]*types.Constructor{}, Fields: map[*syntax.Path]*types.Field{},
	}}
	f.exceptions = map[*syntax.ConstructorDecl]*types.Constructor{}
	c := &checker{Checker: base, Findings: f, query: around != nil}
	base.Rules, base.Renames, base.Scoped = c, !base.Explaining(), around == nil
	base.Result.Library = lib.resultFor
	base.Result.Resolution = syntax.Resolution{
		Names: map[syntax.Expr]syntax.Reference{}, Constructors: map[*syntax.Path]syntax.Constructor{},
		Fields: map[*syntax.Path]*syntax.FieldDecl{}, Exports: map[*syntax.End][]syntax.Export{}, Calls: map[*syntax.Apply][]syntax.Argument{},
	}
	return c
}

// Again gives the same rules, at the same place, to another checker.
func (c *checker) Again(base *check.Checker) {
	again := attach(base, c.library, c.around)
	again.standing = c.standing
	if c.loading != nil {
		again.beginModule(&loaded{CheckedModule: &syntax.CheckedModule{Name: c.loading.Name}})
	}
}

// Infer returns the type of the whole program.
func (c *checker) Infer() *types.Type {
	c.prepare()
	c.places.noted = make([]placed, 0, c.Expressions())
	t := c.phrases(c.Program)
	c.module = c.structure.module
	if !c.query {
		c.nameWeakIn(c.module.Items)
		c.nameWeak(types.Scheme{Type: t, Above: c.Level})
	}
	return t
}

// ApplyToUnknowns is check.ApplyToUnknowns, by the rules that a language has. These leave no
// constraint unsolved, and tell nothing of an expression that names what a program declares.
func ApplyToUnknowns(lang *syntax.Language, e syntax.Expr) (parts []*types.Type, t *types.Type, unsolved []*check.Constraint) {
	c, directed := New(lang, e, nil).Rules.(*checker)
	if !directed {
		return check.ApplyToUnknowns(lang, e)
	}
	failed := c.Attempt(func() {
		c.prepare()
		for _, part := range syntax.Children(e) {
			parts = append(parts, c.Fresh())
			c.enter([]*check.Binding{c.NewBinding(&syntax.Pattern{Name: part.(*syntax.Var).Name}, parts[len(parts)-1], check.Parameter)})
		}
		t = c.infer(e)
	})
	if failed != nil {
		t = c.Fresh()
	}
	return parts, t, nil
}

// prepare makes the scope in which the checker starts.
func (c *checker) prepare() {
	var earlier *modules.World
	if c.query {
		earlier = c.around.world
	}
	c.world = modules.NewWorld(c.Aside(), earlier)
	if c.scope = modules.ScopeAt(c.standing); !c.query {
		c.scope.Open(predefined(), syntax.Reference{})
	}
	if root := c.root(); root != nil {
		if c.result.Resolution.Root = root.CheckedModule; !c.query {
			c.scope.Open(root.module, root.reference())
		}
	}
	c.structure = &structure{isProgram: c.loading == nil}
}

// Names returns the values in scope where the checker stands.
func (c *checker) Names() []string { return c.scope.Names(modules.Value) }

// Lookup returns the binding of one of those names, or nil.
func (c *checker) Lookup(name string) *check.Binding {
	if found := c.scope.Find(modules.Value, name); found.Item != nil {
		return found.Value
	}
	return nil
}

// declaring returns the world in which declarations are made, which takes no step and adds no constraint.
func (c *checker) declaring() *modules.World {
	c.world.Level, c.world.Allowance = c.Level, c.Allowance
	return c.world
}

// A mistake is a type error that is no clash between two types.
type mistake syntax.Diagnostic

func wrong(at syntax.Span, format string, args ...any) *mistake {
	return &mistake{Kind: syntax.TypeError, Span: at, Message: fmt.Sprintf(format, args...)}
}

func (m *mistake) hint(format string, args ...any) *mistake {
	m.Hint = fmt.Sprintf(format, args...)
	return m
}

func (m *mistake) note(at syntax.Span, message string) *mistake {
	if at.Source != nil {
		m.Related = append(m.Related, syntax.Note{Span: at, Message: message})
	}
	return m
}

// lacking is for what is right in the real language.
func lacking(at syntax.Span, what string) *mistake {
	m := wrong(at, "Backstep does not support %s", what).hint("this is a limit of Backstep, not a mistake in the program")
	m.Kind = syntax.UnsupportedError
	return m
}

// refuse stops at a mistake, unless a constraint that came before it fails.
func (c *checker) refuse(m *mistake) {
	c.Solve()
	check.Fail(&check.Refused{Diagnostic: (*syntax.Diagnostic)(m)})
}
