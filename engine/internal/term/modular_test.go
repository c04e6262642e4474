package term

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
	"backstep/syntax/ocaml"
)

// A closer writes definitions for the functions and the locations that a term names, each
// after those that it uses. Those that use one another make one `let rec`.
type closer struct {
	*builder
	text    strings.Builder
	index   map[string]int // in pending, or -1 once it is written
	pending []string
}

// define adds the definitions that e needs, and returns the oldest pending one among them.
func (c *closer) define(e syntax.Expr) (oldest int) {
	oldest = unlimited
	syntax.Walk(e, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case *syntax.Var:
			if i := slices.IndexFunc(c.named, func(f *namedFunction) bool { return slices.Contains(f.uses, e) }); i >= 0 {
				f := c.named[i]
				if e.Name = f.name.Name; c.prelude[e.Name] != f.declaration {
					e.Name = fmt.Sprint("named", i)
					oldest = min(oldest, c.add(e.Name, func() syntax.Expr { return c.function(f.closure) }))
				}
			}
		case *syntax.Verbatim:
			if i := slices.IndexFunc(c.met, func(v machine.Value) bool { return v.Block().Location() == e.Text }); i >= 0 {
				e.Text = fmt.Sprint("location", i)
				oldest = min(oldest, c.add(e.Text, func() syntax.Expr { return c.allocation(c.met[i]) }))
			}
		}
		return true
	})
	return oldest
}

func (c *closer) function(f *machine.Closure) syntax.Expr {
	return c.anonymous(f.Function, substitution{f.Env.Drop(f.Given), f.Function.ClosureSize()}, unlimited)
}

func (c *closer) allocation(v machine.Value) syntax.Expr {
	if isReference(v.Block()) {
		return recordOf(v.Block().Labels, []syntax.Expr{c.content(v, unlimited)})
	}
	return c.content(v, unlimited)
}

func (c *closer) add(name string, value func() syntax.Expr) int {
	if i, known := c.index[name]; known && i >= 0 {
		return i
	} else if known {
		return unlimited
	}
	own, e := len(c.pending), value()
	c.index[name], c.pending = own, append(c.pending, "")
	oldest := c.define(e)
	if c.pending[own] = name + " = " + c.lang.Print(e).Text; oldest < own {
		return oldest
	}
	fmt.Fprintf(&c.text, "let rec %s;;\n", strings.Join(c.pending[own:], " and "))
	for other, i := range c.index {
		if i >= own {
			c.index[other] = -1
		}
	}
	c.pending = c.pending[:own]
	return unlimited
}

// closed is whole, for a language with declared types and a store. A term keeps no types,
// so the program's own declarations go in front.
func (r run) closed() string {
	c := &closer{builder: r.reader.builder(&r.Store, unlimited, 0), index: map[string]int{}}
	for e := r.tree; syntax.IsPhrase(e); e = syntax.Children(e)[len(syntax.Children(e))-1] {
		if declare, ok := e.(*syntax.Declare); ok && declare.Declaration.Kind != syntax.OpenDeclaration {
			c.text.WriteString(declare.Declaration.Span.Text() + ";;\n")
		} else if let, ok := e.(*syntax.Let); ok && let.Form == syntax.ExceptionLet {
			c.text.WriteString(let.Decl.Text() + ";;\n")
		}
	}
	root := c.state(&r.State, unlimited)
	c.define(root)
	return c.text.String() + c.lang.Print(root).Text
}

// A term that has been into a module, or into the library's private code, may name what no
// program can. The others must do what is left of the run.
func TestAnOCamlTermDoesTheRestOfTheRun(t *testing.T) {
	place := regexp.MustCompile(`_failure \(.*`) // it is another in the term
	tried, checked := 0, 0
	everyProgramOf(t, []*syntax.Language{ocaml.Language}, 8, func(t *testing.T, r, ended run) {
		text := r.closed()
		tree, problem := r.Program.Language.Parse(syntax.NewSource("test", text), syntax.Context{})
		if problem == nil {
			_, problem = infer.Check(r.Program.Language, tree)
		}
		if tried++; problem != nil {
			return
		}
		checked++
		rest := start(t, r.Program.Language, text)
		rest.finish()
		if got, want := rest.outcome(0), ended.outcome(r.Written); place.ReplaceAllString(got, "") != place.ReplaceAllString(want, "") {
			t.Errorf("got %q, want %q, from\n%s", got, want, text)
		}
	})
	if t.Logf("%d of %d terms are programs", checked, tried); checked < tried/2 {
		t.Error("too few terms were compared")
	}
}

func TestAnOCamlTermParses(t *testing.T) {
	notation := strings.NewReplacer("ℓ", "location", "…", "elided")
	everyProgramOf(t, []*syntax.Language{ocaml.Language}, 40, func(t *testing.T, r, _ run) {
		text, _, _ := strings.Cut(r.reader.Term(&r.State, 0).Text, "  where ")
		_, problem := r.Program.Language.Parse(syntax.NewSource("test", notation.Replace(text)), syntax.Context{})
		if problem != nil && !r.raisesInModule() {
			t.Errorf("%s\nin\n%s", problem.Render(), text)
		}
	})
}

// raisesInModule reports whether a raise, for which modules have no syntax, stands for one.
func (r run) raisesInModule() bool {
	if r.Mode != machine.Raising || r.Stack.Len() == 0 {
		return false
	}
	let, isLet := r.Stack.Top().Node.Expr.(*syntax.Let)
	call, isCall := r.Stack.Top().Node.Expr.(*syntax.Apply)
	return isLet && let.Form != syntax.ValueLet || isCall && call.Form == syntax.FunctorApply
}
