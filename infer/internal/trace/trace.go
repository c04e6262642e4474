// Package trace records an inference, and shows it as it stood at any step. Start
// at recorder.go, which writes a trace, and moment.go, which reads one.
package trace

// A trace keeps no copy of the state of inference. Constraints, variables and
// the rows of the substitution are only ever appended, so a step notes how many
// there were. Γ and the agenda are lists that share their tails, so it notes
// their heads. Bindings carry the step that made them, so a type can be read as
// of any step. Text is made only for the moment that is being looked at.

import (
	"slices"
	"sort"
	"strconv"
	"strings"
	"sync"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// An EventKind is a kind of step.
type EventKind uint8

// The kinds of step.
const (
	Started      EventKind = iota
	Entered                // an expression's premises are about to be typed
	Concluded              // a rule gave an expression its type
	Instantiated           // Concluded, for a polymorphic name
	Assumed                // a parameter or a pattern was given a type
	Solving                // the waiting constraints are about to be solved
	Dropped                // an equation's sides were the same
	Decomposed             // an equation was replaced by equations between its parts
	Bound                  // a variable passed the occurs check, and was bound
	TraitChecked           // a trait was confirmed, or passed on
	Generalized            // the names of a `let` entered Γ
	Failed
	Finished
)

// String returns one word for the kind.
func (k EventKind) String() string {
	return [...]string{
		"start", "enter", "conclude", "instantiate", "assume", "solve",
		"drop", "decompose", "bind", "trait", "generalise", "fail", "finish",
	}[k]
}

// An Event is the outline of a step.
type Event struct {
	Kind EventKind
	// Expr is the expression whose rule is being applied, or whose rule asked
	// for the constraint in hand.
	Expr syntax.Expr
	Span syntax.Span // what to light
	// Depth is the nesting of Expr. An Entered and its Concluded have the same,
	// and a leaf has no Entered. In `f a b`, the part `f a` concludes like a
	// leaf, one deeper than the whole, which is its Expr.
	Depth int
}

// A Trace is the record of one inference.
type Trace struct {
	lang    *syntax.Language
	program syntax.Expr
	err     *syntax.Diagnostic
	clash   *types.Clash // if that is what the error is

	steps       []*step
	constraints []*check.Constraint
	variables   []*types.Type // X1, X2, …
	listed      []*types.Type // the rows of the substitution
	rows        map[*types.Type]int
	typeKnown   int // the step that concludes the program's type; 0 if none does

	indexPlaces sync.Once
	places      map[*syntax.Source][]place
}

type step struct {
	kind  EventKind
	depth int32
	expr  syntax.Expr
	span  syntax.Span

	// How many of each there were after the step.
	variables, constraints, solved, listed int32

	context *scope
	names   []*check.Binding // assumed, generalized or used
	typ     *types.Type      // concluded or matched; or the variable that was bound or given a trait
	goal    *types.Goal      // in hand
	agenda  *types.Goal
}

// findProgramType finds the step that types what follows the program's declarations.
func (t *Trace) findProgramType() {
	body := t.program
	for done := false; !done; {
		switch e := body.(type) {
		case *syntax.Let:
			body = e.Body
		case *syntax.Alias:
			body = e.Body
		default:
			done = true
		}
	}
	for n := t.Last(); n > 0 && t.typeKnown == 0; n-- {
		if s := t.steps[n]; s.concludes() && s.expr == body && !s.partial() {
			t.typeKnown = n
		}
	}
}

func (s *step) concludes() bool { return s.kind == Concluded || s.kind == Instantiated }

// partial reports whether a conclusion is about a call without its last arguments.
func (s *step) partial() bool { return s.span != s.expr.At().Span }

// Last returns the number of the last step, which is Finished or Failed. Step 0 is Started.
func (t *Trace) Last() int { return len(t.steps) - 1 }

// Type returns the type of a well-typed program, or nil.
func (t *Trace) Type() *types.Type { return t.steps[t.Last()].typ }

// Error returns what Check says about an ill-typed program, or nil.
func (t *Trace) Error() *syntax.Diagnostic { return t.err }

// Event returns the outline of step n.
func (t *Trace) Event(n int) Event {
	s := t.steps[n]
	if s.goal != nil {
		k := t.constraints[s.solved-1]
		return Event{s.kind, k.Rule, k.Span, int(k.Depth)}
	}
	return Event{s.kind, s.expr, s.span, int(s.depth)}
}

// Origin returns the step that added the constraint that step n is solving, or else n.
func (t *Trace) Origin(n int) int {
	if t.steps[n].goal == nil {
		return n
	}
	return sort.Search(n, func(i int) bool { return t.steps[i].constraints >= t.steps[n].solved })
}

// NamesAt returns the language, and the names in scope at the expression that step n is about,
// outermost first; or for the whole program, those after its declarations.
func NamesAt(t *Trace, n int) (*syntax.Language, []*check.Binding) {
	n = t.Origin(n)
	if kind := t.steps[n].kind; kind == Started || kind == Finished {
		n = t.typeKnown
	}
	var names []*check.Binding
	for s := t.steps[n].context; s != nil; s = s.outer {
		names = append(names, s.Binding)
	}
	slices.Reverse(names)
	return t.lang, names
}

// BindingOf returns the step that binds a variable such as "X3".
func (t *Trace) BindingOf(variable string) (step int, ok bool) {
	digits, named := strings.CutPrefix(strings.ToUpper(variable), "X")
	n, err := strconv.Atoi(digits)
	if !named || err != nil || n < 1 || n > len(t.variables) || !t.lang.Typing.Has(syntax.TypeVariables) {
		return 0, false
	}
	v := t.variables[n-1]
	return int(v.BoundAt), v.Binding != nil
}

func hasPremises(e syntax.Expr) bool { return len(syntax.Children(e)) > 0 }

// showsSolving reports whether unification has steps of its own. Where rules are
// checked one by one, they would only be noise.
func (t *Trace) showsSolving() bool { return t.lang.Typing.Has(syntax.DeferredSolving) }
