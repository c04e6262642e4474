package directed

import (
	"sync"

	"backstep/infer/internal/check"
	"backstep/infer/internal/modules"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A library holds the types of a language's own modules. Each is checked when
// it is first named, and only read from then on.
type library struct {
	lang     *syntax.Language
	lock     sync.Mutex // held by the program that asked, while any are being checked
	byName   map[string]*loaded
	bySource sync.Map // from a *syntax.Source to its *loaded
}

type loaded struct {
	*syntax.CheckedModule
	*Findings
	broken *check.BrokenPrelude
}

func (l *loaded) reference() syntax.Reference { return syntax.Reference{Library: l.CheckedModule} }

var libraries sync.Map // from a *syntax.Language to its *library

func libraryOf(lang *syntax.Language) *library {
	lib, _ := libraries.LoadOrStore(lang, &library{lang: lang, byName: map[string]*loaded{}})
	return lib.(*library)
}

var predefined = sync.OnceValue(func() *modules.Module {
	var items []*modules.Item
	for _, d := range types.Predefined {
		items = append(items, &modules.Item{Kind: modules.Type, Name: d.Name, Decl: d})
	}
	return modules.New(nil, types.GroundLevel, items)
})

// load returns a module of the library, or nil if there is none of that name.
func (c *checker) load(name string) *loaded {
	lib := c.library
	if name == c.Lang.Library.FormerRoot {
		name = c.Lang.Library.Root
	}
	if c.loading == nil {
		lib.lock.Lock()
		defer lib.lock.Unlock()
	}
	l, known := lib.byName[name]
	if !known {
		l = lib.check(name)
	}
	if l != nil && l.broken != nil {
		check.Fail(l.broken)
	}
	return l
}

func (lib *library) check(name string) *loaded {
	tree := lib.lang.Library.Module(name)
	if tree == nil {
		return nil
	}
	lib.byName[name] = nil // a module is not in scope within itself
	base := check.New(lib.lang, tree, nil)
	c := attach(base, lib, nil)
	l := &loaded{CheckedModule: &syntax.CheckedModule{Name: name, Tree: tree, Resolution: &base.Result.Resolution}, Findings: c.Findings}
	c.beginModule(l)
	if failed := base.Run(); failed != nil {
		l.broken = &check.BrokenPrelude{Checker: base, Failure: failed}
	} else {
		for _, it := range c.module.Items {
			if d := it.Decl; d.Abbreviates() && d.Equal.Is(syntax.ListType) && d.Equal.Args[0].IsVariable && !c.hidden[d] {
				d.RepeatsList = true
			}
		}
		c.module.Hide(c.hidden)
		for _, b := range base.Result.Bindings {
			b.Role = check.Given
		}
	}
	lib.byName[name] = l
	lib.bySource.Store(tree.At().Span.Source, l)
	return l
}

func (c *checker) beginModule(l *loaded) {
	c.loading, c.hidden, c.Scoped, c.result.Library = l, map[*types.Decl]bool{}, false, nil
	if l.Name != c.Lang.Library.Root {
		c.Home = &types.Home{Name: l.Name}
	}
}

// root returns the root module, or nil while that is being checked.
func (c *checker) root() *loaded {
	if c.rootModule == nil {
		c.rootModule = c.load(c.Lang.Library.Root)
	}
	return c.rootModule
}

// rootType returns a type of the root module that the rules themselves speak of.
func (c *checker) rootType(name string) *types.Decl {
	if c.rootModule == nil {
		return c.scope.Find(modules.Type, name).Decl
	}
	return c.rootModule.module.Find(modules.Type, name).Decl
}

func (lib *library) findingsFor(source *syntax.Source) *Findings {
	if l, ok := lib.bySource.Load(source); ok {
		return l.(*loaded).Findings
	}
	return nil
}

func (lib *library) resultFor(source *syntax.Source) *check.Result {
	if f := lib.findingsFor(source); f != nil {
		return f.result
	}
	return nil
}
