// Package trace records an inference, and shows it as it stood at any step. Start
// at recorder.go, which writes a trace. A [View] reads one, and sentence.go words its step.
// The rest is indexes of a trace: owner.go has what each variable was made for, board.go the
// types that matter at each step, and judgement.go the derivation.
package trace

// A trace keeps no copy of the state of inference. Constraints, variables and
// the rows of the substitution are only ever appended, so a step notes how many
// there were. Γ and the agenda are lists that share their tails, so it notes
// their heads. Bindings carry the step that made them, so a type can be read as
// of any step. Text is made only for the moment that is being looked at.

import (
	"sort"
	"strconv"
	"strings"
	"sync"

	"backstep/infer/internal/check"
	"backstep/infer/internal/directed"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Kind is a kind of step.
type Kind uint8

// The kinds of step, which infer.EventKind describes.
const (
	Started Kind = iota
	Entered
	Concluded
	Instantiated
	Assumed
	Solving
	Dropped
	Decomposed
	Bound
	TraitChecked
	Generalized
	Failed
	Finished
	Expanded
)

// A Trace is the record of one inference.
type Trace struct {
	Lang         *syntax.Language
	Program      syntax.Expr
	ProgramNames map[string]bool // which no type variable may have
	Err          *syntax.Diagnostic
	Findings     *directed.Findings // nil unless the language has those rules
	Clash        *types.Clash       // if that is what the error is

	// Problem is Err with its variables named as the steps name them.
	Problem func() *syntax.Diagnostic

	Steps       []*Step
	Constraints []*check.Constraint
	Variables   []*types.Type // X1, X2, …
	Listed      []*types.Type // the rows of the substitution
	Rows        map[*types.Type]int
	TypeKnown   int // the step that concludes the program's type; 0 if none does

	makers []syntax.Expr          // the rule that made each variable
	given  map[*types.Type]string // the names of the variables, for equations that have no program

	// Only the screen looks these up, so they are built on demand.
	indexPlaces, indexOwners, indexBoards, indexJudgements sync.Once
	places                                                 map[*syntax.Source][]place
	owners                                                 map[*types.Type]*Owner
	boards                                                 []Board
	judgements                                             Judgements
}

// A Step is one step, and how much of each growing list there was after it.
type Step struct {
	Kind  Kind
	Depth int32
	Expr  syntax.Expr
	Span  syntax.Span

	// How many of each there were after the step.
	Variables, Constraints, Solved, Listed int32

	Context *Scope
	Names   []*check.Binding // assumed, generalized or used
	Type    *types.Type      // concluded or matched; or the variable that was bound or given a trait
	Goal    *types.Goal      // in hand
	Agenda  *types.Goal
}

// Body returns what follows the program's declarations.
func (t *Trace) Body() syntax.Expr {
	for body := t.Program; ; {
		switch e := body.(type) {
		case *syntax.Let:
			body = e.Body
		case *syntax.LetGroup:
			body = e.Body
		case *syntax.Alias:
			body = e.Body
		case *syntax.Declare:
			body = e.Body
		case *syntax.Seq:
			if !e.Phrase {
				return e
			}
			body = e.Second
		default:
			return e
		}
	}
}

// Printer returns a printer that names variables as every step does.
func (t *Trace) Printer(when types.Instant, limit int) *types.Printer {
	p := types.Numbered(t.Lang, when, limit)
	p.Known = func(v *types.Type) string {
		if v == Unknown {
			return "?"
		}
		return t.given[v]
	}
	return p
}

// findProgramType finds the step that types the body.
func (t *Trace) findProgramType() {
	body := t.Body()
	for n := t.Last(); n > 0 && t.TypeKnown == 0; n-- {
		if s := t.Steps[n]; s.Concludes() && s.Expr == body && !s.Partial() {
			t.TypeKnown = n
		}
	}
}

// Concludes reports whether the step gives an expression its type.
func (s *Step) Concludes() bool { return s.Kind == Concluded || s.Kind == Instantiated }

// Partial reports whether a conclusion is about a call without its last arguments.
func (s *Step) Partial() bool { return s.Span != s.Expr.At().Span }

// Last returns the number of the last step, which is Finished or Failed. Step 0 is Started.
func (t *Trace) Last() int { return len(t.Steps) - 1 }

// Origin returns the step that added the constraint that step n is solving, or else n.
func (t *Trace) Origin(n int) int {
	if t.Steps[n].Goal == nil {
		return n
	}
	return sort.Search(n, func(i int) bool { return t.Steps[i].Constraints >= t.Steps[n].Solved })
}

// BindingOf returns the step that binds a variable such as "X3".
func (t *Trace) BindingOf(variable string) (step int, ok bool) {
	digits, named := strings.CutPrefix(strings.ToUpper(variable), "X")
	n, err := strconv.Atoi(digits)
	if !named || err != nil || n < 1 || n > len(t.Variables) || !t.Lang.Typing.Has(syntax.TypeVariables) {
		return 0, false
	}
	v := t.Variables[n-1]
	return int(v.BoundAt), v.Binding != nil
}

// HasPremises reports whether the rule for e is entered before it concludes.
func HasPremises(e syntax.Expr) bool { return len(syntax.Children(e)) > 0 }

// ShowsSolving reports whether unification has steps of its own. Where rules are
// checked one by one, they would only be noise.
func (t *Trace) ShowsSolving() bool { return t.Lang.Typing.Has(syntax.DeferredSolving) }
