// Package locate finds the expressions that a user means by a place: a line, a column
// or a function's name. Start at Code.Parse and Code.Resolve. follow.go finds a place
// again after the program has been edited.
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

	elsewhere bool // Source is not the program's own file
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

// Parse reads `[FILE:]LINE[:COL]`, `NAME`, `raise` or `uncaught`.
func (c Code) Parse(text string) (Location, error) {
	switch text {
	case "raise":
		return Location{Raises: AllRaises}, nil
	case "uncaught":
		return Location{Raises: UncaughtRaises}, nil
	}
	parts := regexp.MustCompile(`^(?:(.*?[^:\d].*?):)??(-?\d+)(?::(\d+))?$`).FindStringSubmatch(text)
	if parts == nil {
		return Location{Function: strings.Trim(text, "()")}, nil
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
	for _, tree := range c.trees() {
		syntax.Walk(tree, func(e syntax.Expr) bool {
			if source := e.At().Span.Source; !slices.Contains(sources, source) {
				sources = append(sources, source)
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
	return nil
}

// Resolve finds the expressions that a location stops before. If none starts on
// its line, it moves the location down to the next line on which one does.
func (c Code) Resolve(l *Location) ([]syntax.Expr, error) {
	switch {
	case l.Raises != NoRaises:
		return nil, nil
	case l.Function != "":
		return c.functionBodies(l.Function)
	}
	from := l.Source.Offset(syntax.Position{Line: l.Line, Col: max(l.Col, 1)})
	var found []syntax.Expr // the outermost expressions that start at from or later
	branches := map[syntax.Expr]bool{}
	for _, tree := range c.trees() {
		syntax.Walk(tree, func(e syntax.Expr) bool {
			_, isAlias := e.(*syntax.Alias)
			if span := e.At().Span; span.Source == l.Source && span.Start >= from && !isAlias {
				found = append(found, e)
				return false
			}
			for _, branch := range branchesOf(e) {
				branches[branch] = true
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
	end := l.Source.Line(l.Line).End
	return slices.DeleteFunc(found, func(e syntax.Expr) bool {
		return e != first && (!branches[first] || !branches[e] || e.At().Span.Start > end)
	}), nil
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

// Functions maps each function's name to its bodies: what is left to evaluate when
// all its parameters are bound. The program's own names hide the prelude's.
func (c Code) Functions() map[string][]syntax.Expr {
	bodies := map[string][]syntax.Expr{}
	add := func(name *syntax.Pattern, e syntax.Expr) {
		lambda, ok := e.(*syntax.Lambda)
		if !ok || name.Kind != syntax.NamePattern {
			return
		}
		for ; ok; lambda, ok = e.(*syntax.Lambda) {
			e = lambda.Body
		}
		// A recursive declaration is met twice in a row, as a Let and as a Lambda.
		if known := bodies[name.Name]; len(known) == 0 || known[len(known)-1] != e {
			bodies[name.Name] = append(bodies[name.Name], e)
		}
	}
	syntax.Walk(c.Tree, func(e syntax.Expr) bool {
		if let, ok := e.(*syntax.Let); ok {
			add(let.Pattern.Bare(), let.Value)
		} else if lambda, ok := e.(*syntax.Lambda); ok && lambda.Self != nil {
			add(lambda.Self.Bare(), lambda)
		}
		return true
	})
	if c.Language.Prelude != nil {
		for _, let := range c.Language.Prelude() {
			if bodies[let.Pattern.Bare().Name] == nil {
				add(let.Pattern.Bare(), let.Value)
			}
		}
	}
	return bodies
}

func (c Code) functionBodies(name string) ([]syntax.Expr, error) {
	if bodies := c.Functions()[name]; bodies != nil {
		return bodies, nil
	}
	return nil, fmt.Errorf("no function is declared as %s; give a function's name, a line, `raise` or `uncaught`", explain.Code(name))
}
