// Package breakpoint keeps the reasons for `continue` to stop. Start at Set.Add, which
// finds a breakpoint's expressions, and then at fire.go, which decides when they stop a run.
package breakpoint

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/locate"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/query"
	"backstep/engine/internal/replay"
	"backstep/syntax"
)

// A Breakpoint is a reason for `continue` to stop, in either direction.
type Breakpoint struct {
	Number int
	locate.Location
	Exception string // the only one whose raises it stops at, if it names one
	Change    string // the expression at whose changes it stops, in place of a Location
	Condition string
	// Problem says why the breakpoint no longer fits the program, after a reload.
	Problem string

	exprs      []syntax.Expr
	covered    map[syntax.Expr]bool // the same, as a set
	nodes      []*machine.Node
	conditions map[*machine.Node]*query.Query // nil for a node at which it means nothing

	exceptions []*syntax.ConstructorDecl
	subject    *subject                   // of a Change; nil while its names have yet to be met
	unmet      map[*machine.Node]*subject // and then, where they may be
}

// Spans returns the expressions that the breakpoint stops before.
func (b *Breakpoint) Spans() []syntax.Span {
	spans := make([]syntax.Span, len(b.exprs))
	for i, e := range b.exprs {
		spans[i] = e.At().Span
	}
	return spans
}

func (b *Breakpoint) String() string {
	var text string
	switch {
	case b.Change != "":
		text = "when " + explain.Code(b.Change) + " changes"
	case b.Exception != "" && b.Raises == locate.UncaughtRaises:
		text = "at an uncaught " + explain.Code(b.Exception)
	case b.Exception != "":
		text = "at every raise of " + explain.Code(b.Exception)
	default:
		text = locate.Describe(b.Location)
	}
	if b.Condition != "" {
		text += " if " + explain.Code(b.Condition)
	}
	if b.Problem != "" {
		text += " (" + b.Problem + ")"
	}
	return text
}

func (b *Breakpoint) announcement() string {
	return fmt.Sprintf("Breakpoint %d, %s.", b.Number, b)
}

// A Set is the breakpoints of one program.
type Set struct {
	// Here returns what the user is looking at, if the program runs.
	Here func() *replay.Site

	code    locate.Code
	queries *query.Evaluator
	replays *replay.Replayer // nil if the program is ill-typed

	list []*Breakpoint
	last int // the highest number given out
	// quiet is set for the place of an `until`, where the user needs no word of why it stopped.
	quiet bool
}

// NewSet returns an empty set.
func NewSet(code locate.Code, queries *query.Evaluator, replays *replay.Replayer) *Set {
	return &Set{code: code, queries: queries, replays: replays}
}

// List returns the breakpoints, oldest first.
func (set *Set) List() []*Breakpoint { return set.list }

// Add sets a breakpoint, written `LOCATION [if EXPR]`, and says where.
func (set *Set) Add(text string) (string, error) {
	b, note, err := set.parse(text)
	if err != nil {
		return "", err
	}
	set.last++
	b.Number = set.last
	set.list = append(set.list, b)
	return b.announcement() + note, nil
}

// Toggle removes the breakpoints at a place, or sets one if it has none.
func (set *Set) Toggle(text string) (string, error) {
	wanted, _, err := set.parse(text)
	if err != nil {
		return "", err
	}
	others := slices.DeleteFunc(slices.Clone(set.list), func(b *Breakpoint) bool {
		return b.Location == wanted.Location && b.Exception == wanted.Exception && b.Change == wanted.Change || wanted.Line > 0 && wanted.Col == 0 &&
			slices.ContainsFunc(b.Spans(), func(s syntax.Span) bool { return s.Source == wanted.Source && s.Position().Line == wanted.Line })
	})
	if len(others) == len(set.list) {
		return set.Add(text)
	}
	set.list = others
	return fmt.Sprintf("Removed the breakpoint %s.", wanted), nil
}

// Delete removes one breakpoint.
func (set *Set) Delete(number int) (string, error) {
	i := slices.IndexFunc(set.list, func(b *Breakpoint) bool { return b.Number == number })
	if i < 0 {
		return "", fmt.Errorf("there is no breakpoint %d; `breakpoints` lists them", number)
	}
	set.list = slices.Delete(slices.Clone(set.list), i, i+1)
	return fmt.Sprintf("Removed breakpoint %d.", number), nil
}

// Clear removes all the breakpoints.
func (set *Set) Clear() { set.list = nil }

// Only returns a set of its own, with one breakpoint that is not announced.
func (set *Set) Only(text string) (*Set, error) {
	b, _, err := set.parse(text)
	return &Set{Here: set.Here, code: set.code, queries: set.queries, replays: set.replays, list: []*Breakpoint{b}, quiet: true}, err
}

// Inherit sets the breakpoints of an earlier version of the program on the same code.
func (set *Set) Inherit(earlier *Set) {
	for _, old := range earlier.list {
		location, exists := set.code.Follow(old.Location)
		if !exists {
			continue
		}
		b := &Breakpoint{Number: old.Number, Location: location, Exception: old.Exception, Change: old.Change, Condition: old.Condition}
		if err := set.place(b); err != nil {
			b.Problem = err.Error()
		}
		set.list = append(set.list, b)
	}
	set.last = earlier.last
}

// parse reads `LOCATION [if EXPR]`. The note says if the place had to move.
func (set *Set) parse(text string) (b *Breakpoint, note string, err error) {
	where, rest, _ := locate.Cut(text)
	rest, b = strings.TrimSpace(rest), &Breakpoint{}
	condition, conditional := cutIf(rest)
	switch {
	case rest == "" || conditional: // a function may be called `change`
	case where == "change":
		b, err = set.parseChange(rest)
		return b, "", err
	case where == "raise" || where == "uncaught":
		b.Exception, rest, _ = strings.Cut(rest, " ")
		condition, conditional = cutIf(strings.TrimSpace(rest))
	}
	b.Condition = strings.TrimSpace(condition)
	if !conditional && rest != "" || conditional && b.Condition == "" {
		return nil, "", errors.New("after the place, write `if` and a condition, as in `break 4 if n = 0`")
	}
	if b.Location, err = set.code.Parse(where); err != nil {
		return nil, "", err
	}
	asked := b.Location
	if err := set.place(b); err != nil {
		return nil, "", err
	}
	if b.Line != asked.Line {
		note = fmt.Sprintf(" No expression starts %s, so it has moved.", locate.Describe(asked))
	}
	if name := declaredOnOneLine(b); name != "" {
		note += fmt.Sprintf(" That stops where %s is defined; %s stops in each call.", explain.Code(name), explain.Code("break "+name))
	}
	return b, note, nil
}

func cutIf(text string) (condition string, found bool) {
	condition, found = strings.CutPrefix(text, "if")
	return condition, found && (condition == "" || strings.IndexAny(condition, " \t(") == 0)
}

// declaredOnOneLine returns the name of the function whose declaration and body both
// start on a breakpoint's line. Whoever breaks there probably means the body.
func declaredOnOneLine(b *Breakpoint) string {
	if b.Line == 0 || b.Col > 0 {
		return ""
	}
	if let, ok := b.exprs[0].(*syntax.Let); ok {
		if lambda, ok := let.Value.(*syntax.Lambda); ok && lambda.Body.At().Span.Position().Line == b.Line {
			return let.Pattern.Bare().Name
		}
	}
	return ""
}

// place finds a breakpoint's expressions, and checks its condition there.
func (set *Set) place(b *Breakpoint) (err error) {
	if b.Change != "" {
		return set.placeChange(b)
	}
	if b.Exception != "" {
		if b.exceptions, err = set.findException(b.Exception); err != nil {
			return err
		}
	}
	b.nodes, b.covered, b.conditions = nil, map[syntax.Expr]bool{}, map[*machine.Node]*query.Query{}
	b.exprs, err = set.code.Resolve(&b.Location)
	for _, e := range b.exprs {
		b.covered[e] = true
	}
	if err != nil || set.queries.Program == nil {
		return err
	}
	set.eachNode(func(n *machine.Node) {
		if b.covered[n.Expr] {
			b.nodes = append(b.nodes, n)
		}
	})
	if b.Condition != "" && b.Raises != locate.NoRaises {
		return set.checkSomewhere(b)
	}
	for i := 0; b.Condition != "" && err == nil && i < len(b.nodes); i++ {
		_, err = set.conditionAt(b, b.nodes[i])
	}
	return err
}

// checkSomewhere checks the condition of a breakpoint on raises. A raise can begin
// anywhere, so it need only make sense where one of its names has just been bound.
func (set *Set) checkSomewhere(b *Breakpoint) error {
	_, err := set.conditionAt(b, nil)
	set.afterBindings(b.Condition, func(n *machine.Node) bool {
		if err != nil {
			_, err = set.conditionAt(b, n)
		}
		return err != nil
	})
	return err
}

// afterBindings visits the first few nodes at which a name that some text may use has just
// been bound, until visit returns false.
func (set *Set) afterBindings(text string, visit func(*machine.Node) bool) {
	tries := 200
	set.queries.Program.Root.Walk(func(n *machine.Node) {
		if n.Parent == nil || tries <= 0 {
			return
		}
		for s := n.Scope; s != n.Parent.Scope; s = s.Next {
			if s.Named() && strings.Contains(text, s.Pattern.Name) {
				if tries--; !visit(n) {
					tries = 0
				}
				return
			}
		}
	})
}

func (set *Set) eachNode(visit func(*machine.Node)) {
	for _, definition := range set.queries.Program.Prelude {
		definition.Code.Walk(visit)
	}
	set.queries.Program.Root.Walk(visit)
}

// conditionAt returns a breakpoint's condition as it is meant at a node.
func (set *Set) conditionAt(b *Breakpoint, n *machine.Node) (*query.Query, error) {
	if q, tried := b.conditions[n]; tried && q != nil {
		return q, nil
	} else if tried {
		return nil, errors.New("the condition has no meaning here")
	}
	q, err := set.queries.PrepareCondition(n, b.Condition)
	b.conditions[n] = q
	return q, err
}
