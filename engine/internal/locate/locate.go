// Package locate finds the expressions that a user means by a place: a line, a column
// or a function's name. Start at Code.Parse and Code.Resolve. names.go finds functions,
// and follow.go finds a place again after the program has been edited.
package locate

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/syntax"
)

// Code is a program's text and tree. It need not be well typed.
type Code struct {
	Language *syntax.Language
	Source   *syntax.Source
	Tree     syntax.Expr // nil after a syntax error
}

// A Location is where a breakpoint stops: on a line, in a function, or at raises.
type Location struct {
	Source    *syntax.Source
	Line, Col int // Col is optional
	Function  string
	Raises    Raises

	length    int  // of the text that named the place, if one did
	elsewhere bool // Source is not the program's own file
	library   bool // Function is in a library, whose calls are mostly single steps
}

// Raises says which raises a breakpoint stops at.
type Raises uint8

// The choices.
const (
	NoRaises Raises = iota
	AllRaises
	UncaughtRaises
)

// Describe words a location, for use after "stops".
func Describe(l Location) string {
	switch {
	case l.Raises == AllRaises:
		return "at every raise"
	case l.Raises == UncaughtRaises:
		return "at an uncaught raise"
	case l.library:
		return "in " + explain.Code(l.Function) + ", when it is given a function of yours"
	case l.Function != "":
		return "in " + explain.Code(l.Function)
	}
	text := fmt.Sprintf("on line %d", l.Line)
	if l.Col > 0 {
		text += fmt.Sprintf(", column %d", l.Col)
	}
	if l.elsewhere {
		text += " of " + syntax.Printable(l.Source.Name)
	}
	return text
}

// Parse reads `[FILE:]LINE[:COL]`, `"TEXT"`, `NAME`, `raise` or `uncaught`.
func (c Code) Parse(text string) (Location, error) {
	switch text {
	case "raise":
		return Location{Raises: AllRaises}, nil
	case "uncaught":
		return Location{Raises: UncaughtRaises}, nil
	}
	if quoted.MatchString(text) {
		return c.find(text)
	}
	parts := regexp.MustCompile(`^(?:(.*?[^:\d].*?):)??(-?\d+)(?::(\d+))?$`).FindStringSubmatch(text)
	if parts == nil {
		return Location{Function: strings.NewReplacer("(", "", ")", "").Replace(text)}, nil
	}
	l := Location{Source: c.Source}
	if parts[1] != "" {
		if l.Source = c.sourceNamed(parts[1]); l.Source == nil {
			return l, fmt.Errorf("no file of this program is called %s", explain.Code(parts[1]))
		}
		l.elsewhere = l.Source != c.Source
	}
	l.Line, _ = strconv.Atoi(parts[2])
	l.Col, _ = strconv.Atoi(parts[3])
	if l.Line < 1 || l.Line > l.Source.Lines() {
		return l, fmt.Errorf("there is no line %s: the lines are 1 to %d", parts[2], l.Source.Lines())
	}
	return l, nil
}

// trees returns all the code there is: the program, then the prelude.
func (c Code) trees() []syntax.Expr {
	trees := []syntax.Expr{c.Tree}
	if c.Language.Prelude != nil {
		for _, let := range c.Language.Prelude() {
			trees = append(trees, let.Value)
		}
	}
	return trees
}

// Sources returns the program's file, those that it imports, and its prelude.
func (c Code) Sources() []*syntax.Source {
	sources := []*syntax.Source{c.Source}
	if c.Tree == nil {
		return sources
	}
	add := func(source *syntax.Source) {
		if source != nil && !slices.Contains(sources, source) {
			sources = append(sources, source)
		}
	}
	for _, tree := range c.trees() {
		syntax.Walk(tree, func(e syntax.Expr) bool {
			add(e.At().Span.Source)
			if sealed, ok := e.(*syntax.Annotated); ok {
				add(sealed.Type.Span.Source) // an interface is a file of its own
			}
			return true
		})
	}
	return sources
}

func (c Code) sourceNamed(name string) *syntax.Source {
	for _, source := range c.Sources() {
		base := filepath.Base(source.Name)
		if name == source.Name || name == strings.ReplaceAll(base, " ", "_") || name == strings.TrimSuffix(base, filepath.Ext(base)) {
			return source
		}
	}
	if module := c.libraryFile(name); module != nil {
		return module.At().Span.Source
	}
	return nil
}

// libraryFile returns the module of the library that is in a file, or nil.
func (c Code) libraryFile(name string) syntax.Expr {
	if library := c.Language.Library; library != nil {
		for _, module := range library.Names {
			if strings.EqualFold(module, strings.TrimSuffix(name, c.Language.Extension)) {
				return library.Module(module)
			}
		}
	}
	return nil
}

// Resolve finds the expressions that a location stops before. If none starts on
// its line, it moves the location down to the next line on which one does.
func (c Code) Resolve(l *Location) ([]syntax.Expr, error) {
	switch {
	case l.Raises != NoRaises:
		return nil, nil
	case l.Function != "":
		return c.functionBodies(l)
	}
	from := l.Source.Offset(syntax.Position{Line: l.Line, Col: max(l.Col, 1)})
	if l.length > 0 {
		if e := c.expressions()[l.Source.Span(from, from+l.length)]; e != nil {
			return []syntax.Expr{e}, nil
		}
	}
	var found []syntax.Expr // the outermost expressions that start at from or later
	branches := map[syntax.Expr]bool{}
	trees := c.trees()
	if l.Source.Prelude && c.Language.Library != nil {
		trees = []syntax.Expr{c.libraryFile(l.Source.Name)}
	}
	for _, tree := range trees {
		syntax.Walk(tree, func(e syntax.Expr) bool {
			if span := e.At().Span; span.Source == l.Source && span.Start >= from && isWritten(e) {
				found = append(found, e)
				return false
			}
			for _, branch := range branchesOf(e) {
				branches[syntax.Unwrapped(branch)] = true
			}
			return true
		})
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("no expression starts on or after line %d", l.Line)
	}
	slices.SortStableFunc(found, func(a, b syntax.Expr) int { return a.At().Span.Start - b.At().Span.Start })
	first := found[0]
	if at := first.At().Span.Position(); l.Col > 0 {
		l.Line, l.Col = at.Line, at.Col
		return found[:1], nil
	}
	// On `then a else b`, either branch is the line's outermost expression.
	l.Line = first.At().Span.Position().Line
	if body := declaredBody(first); body != nil && c.Language.Phrases {
		return []syntax.Expr{body}, nil // a file of phrases is mostly definitions, and it is their calls that matter
	}
	end := l.Source.Line(l.Line).End
	return slices.DeleteFunc(found, func(e syntax.Expr) bool {
		return e != first && (!branches[first] || !branches[e] || e.At().Span.Start > end)
	}), nil
}

// isWritten reports whether an expression takes a step, and has text of its own to stop at.
func isWritten(e syntax.Expr) bool {
	if let, ok := e.(*syntax.Let); ok && let.Form == syntax.ModuleLet {
		return let.Pattern.Span.Text() != "" // or else it is a whole file
	}
	return syntax.Unwrapped(e) == e && e.At().Span.Text() != ""
}

func branchesOf(e syntax.Expr) (branches []syntax.Expr) {
	switch e := e.(type) {
	case *syntax.If:
		return []syntax.Expr{e.Then, e.Else}
	case *syntax.Match:
		for _, arm := range e.Arms {
			branches = append(branches, arm.Body)
		}
	}
	return branches
}
