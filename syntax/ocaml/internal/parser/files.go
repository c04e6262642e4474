package parser

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/ocaml/internal/lexer"
)

// Root is the module of the library that every program starts with open.
const Root = "Stdlib"

// A program is what the parsers of all its files share.
type program struct {
	folder     string // where its files are; empty if it is not on disk
	library    *syntax.Library
	seen       map[string]bool // the operators and modules that it has defined anywhere so far
	everywhere map[string]bool // see isRebound
	recursion  syntax.Recursion

	units      map[string]*unit // by the name of the module; nil where there is no such file
	neighbours []syntax.Expr    // their definitions, each after those that it needs
	sources    map[string]*syntax.Source
	reading    map[*syntax.Source]bool
	imports    []syntax.Span // the places that led to the file being read, outermost first
	// size counts a file each time that it is used: a few small files could otherwise double without end.
	size int
}

// A unit is a file that is a module, together with the files that it splices in.
type unit struct {
	name    string
	defined map[string]bool // the modules that it has defined so far, at any depth
	adopted map[*unit]bool  // the neighbours whose modules it has too
	rebound []string        // see isRebound
	done    bool
}

func newProgram() *program {
	return &program{library: &syntax.Library{}, seen: map[string]bool{}, everywhere: map[string]bool{}, units: map[string]*unit{},
		sources: map[string]*syntax.Source{}, reading: map[*syntax.Source]bool{}}
}

func newUnit(name string) *unit { return &unit{name: name, defined: map[string]bool{}} }

// Program reads a program, with the files beside it that it needs, as one expression.
func Program(source *syntax.Source, context syntax.Context, library *syntax.Library) (e syntax.Expr, problem *syntax.Diagnostic) {
	g, main := newProgram(), newUnit(ModuleOf(source.Path))
	g.library = library
	for name := range context.Operators {
		g.seen[name], g.everywhere[name] = true, true
	}
	for _, edited := range context.Edited {
		g.sources[filepath.Clean(edited.Path)] = edited
	}
	if source.Path != "" {
		g.folder, g.size = filepath.Dir(source.Path), len(source.Text)
		g.units[main.name], g.sources[filepath.Clean(source.Path)], g.reading[source] = main, source, true
	}
	problem = parse.Catch(func() {
		p := g.parser(source, main)
		chain := p.file(nil)
		chain = append(g.neighbours, chain...)
		if n := len(chain) - 1; n >= 0 {
			if last, ok := chain[n].(*syntax.Seq); ok {
				e = p.link(chain[:n], last.First)
				return
			}
		}
		e = p.ended(chain)
	})
	return e, problem
}

// LibraryModule reads the source of a module of the library.
func LibraryModule(name string, source *syntax.Source) (e syntax.Expr, problem *syntax.Diagnostic) {
	problem = parse.Catch(func() {
		p := newProgram().parser(source, newUnit(name))
		switch {
		case name == Root, strings.HasPrefix(name, "Camlinternal"): // OCaml keeps those outside its root
			p.modulePrefix = name + "."
		default:
			p.modulePrefix = Root + "." + name + "."
		}
		e = p.ended(p.file(nil))
	})
	return e, problem
}

// ModuleOf returns the name of the module that a file is.
func ModuleOf(path string) string {
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	if name != "" && 'a' <= name[0] && name[0] <= 'z' {
		return strings.ToUpper(name[:1]) + name[1:]
	}
	return name
}

// need reads the file of a module that the program names but has not defined. If there
// is none, the module is the library's, or else it is for the checker to report.
func (p *parser) need(module lexer.Token) {
	name, at := module.Text, p.spanOf(module)
	if p.folder == "" || p.defined[name] || name == p.name || name == Root {
		return
	}
	if u, known := p.units[name]; known {
		if u != nil && !u.done && !slices.Contains(p.library.Names, name) {
			p.fail(at, fmt.Sprintf("the modules `%s` and `%s` need each other", p.name, name), "move what both need into a third file")
		}
		return
	}
	p.units[name] = nil
	for _, file := range []string{strings.ToLower(name[:1]) + name[1:] + ".ml", name + ".ml"} {
		if p.exists(file) && (!slices.Contains(p.library.Names, name) || p.standsIn(file, name, at)) {
			u := newUnit(name)
			p.units[name] = u
			definition := p.fileModule(u, file, at, p.exists(file+"i"))
			p.neighbours, u.done = append(p.neighbours, definition), true
			if p.define(name); isBuiltIn(name) {
				p.everywhere[name] = true
			}
			return
		}
	}
}

// isLibrary reports whether a path is certain to name a module of the library.
func (p *parser) isLibrary(path *syntax.Path) bool {
	return path.Modules == nil && !p.seen[path.Name] && slices.Contains(p.library.Names, path.Name)
}

// adopt notes that opening or including a neighbouring file defines the modules that it does.
func (p *parser) adopt(path *syntax.Path) {
	first := path.Name
	if len(path.Modules) > 0 {
		first = path.Modules[0]
	}
	if u := p.units[first]; u != nil && !p.adopted[u] {
		if p.adopted == nil {
			p.adopted = map[*unit]bool{}
		}
		p.adopted[u] = true
		maps.Copy(p.defined, u.defined)
	}
}

// fileModule returns the definition of the module that a file is, sealed by its interface if it has one.
func (p *parser) fileModule(u *unit, file string, at syntax.Span, sealed bool) *syntax.Let {
	var value syntax.Expr
	p.within(file, u, at, func(inner *parser) {
		inner.modulePrefix = u.name + "."
		body := inner.ended(inner.file(nil))
		value = &syntax.Structure{Node: inner.node(0), Body: body}
	})
	place := *value.At()
	if sealed {
		p.within(file+"i", newUnit(u.name), at, func(inner *parser) {
			items := inner.specifications()
			if inner.token.Kind != lexer.End {
				inner.unexpected(aSpecification)
			}
			signature := &syntax.Signature{Span: inner.since(0), Kind: syntax.ListedSignature, Items: items}
			value = &syntax.Annotated{Node: place, Expr: value, Type: signatureType(signature)}
		})
	}
	name := &syntax.Pattern{Span: place.Span.Source.Span(0, 0), Name: u.name}
	return &syntax.Let{Node: place, Decl: place.Span, Pattern: name, Value: value, Form: syntax.ModuleLet, Phrase: true}
}

// use adds the phrases of a file to a chain.
func (p *parser) use(chain []syntax.Expr, file string, at syntax.Span) []syntax.Expr {
	p.within(file, p.unit, at, func(inner *parser) {
		inner.modulePrefix = p.modulePrefix
		chain = inner.file(chain)
	})
	return chain
}

// useAsModule returns the definition that `#mod_use` makes.
func (p *parser) useAsModule(file string, at syntax.Span) syntax.Expr {
	u := newUnit(ModuleOf(file))
	maps.Copy(u.defined, p.defined)
	u.rebound = slices.Clone(p.rebound)
	definition := p.fileModule(u, file, at, false)
	maps.Copy(p.defined, u.defined)
	p.define(u.name)
	return definition
}

// within calls read with a parser for another file, which a place in this one asks for.
func (p *parser) within(file string, u *unit, at syntax.Span, read func(*parser)) {
	source := p.load(file, at)
	if p.reading[source] {
		p.fail(at, fmt.Sprintf("`%s` is already being read, so it would use itself", source.Name), "move what both files need into a third")
	}
	if p.size += len(source.Text); p.size > syntax.MaxSourceBytes {
		p.report(&syntax.Diagnostic{Kind: syntax.LimitError, Span: at,
			Message: fmt.Sprintf("source size limit: with the files that it uses, the program is larger than %d MiB", syntax.MaxSourceBytes>>20)})
	}
	p.reading[source], p.imports = true, append(p.imports, at)
	read(p.parser(source, u))
	p.reading[source], p.imports = false, p.imports[:len(p.imports)-1]
}

// exists accepts only regular files: reading a pipe or a device might never end.
func (p *parser) exists(file string) bool {
	info, err := os.Stat(filepath.Join(p.folder, file))
	return err == nil && info.Mode().IsRegular()
}

// load returns the source of a file in the program's folder, reading each only once.
func (p *parser) load(file string, at syntax.Span) *syntax.Source {
	path, shown := filepath.Join(p.folder, file), syntax.Shorten(file, 60)
	switch {
	case p.sources[path] != nil:
		return p.sources[path]
	case p.folder == "":
		p.fail(at, fmt.Sprintf("cannot read `%s`: this program is not in a file, so nothing is beside it", shown), "save the program, and open that")
	case file != "" && !filepath.IsLocal(file), p.exists(file) && !inside(p.folder, path):
		p.report(lexer.Unsupported(at, "reading a file outside the program's folder", fmt.Sprintf("copy `%s` beside this file", filepath.Base(shown))))
	case !p.exists(file):
		p.fail(at, fmt.Sprintf("cannot read `%s`: there is no such file", shown), "put it beside this one")
	}
	source, err := syntax.ReadFile(path)
	if problem, ok := errors.AsType[*syntax.Diagnostic](err); ok {
		p.report(&syntax.Diagnostic{Kind: problem.Kind, Span: at, Hint: problem.Hint, Message: fmt.Sprintf("cannot read `%s`: %s", shown, problem.Message)})
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil {
		p.fail(at, fmt.Sprintf("cannot read `%s`: %v", shown, err), "")
	}
	p.sources[path] = source
	return source
}

// inside reports whether a file is still in a folder when links are followed.
func inside(folder, path string) bool {
	resolve := func(path string) string {
		path, _ = filepath.Abs(path)
		path, _ = filepath.EvalSymlinks(path)
		return path
	}
	relative, err := filepath.Rel(resolve(folder), resolve(path))
	return err == nil && filepath.IsLocal(relative)
}
