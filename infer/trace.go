package infer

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
	clash   *clash // if that is what the error is

	steps       []*step
	taken       pool[step]
	constraints []*constraint
	variables   []*Type // X1, X2, …
	listed      []*Type // the rows of the substitution
	rows        map[*Type]int
	context     *scope // Γ, while recording
	typeKnown   int    // the step that concludes the program's type; 0 if none does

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
	names   []*binding // assumed, generalized or used
	typ     *Type      // concluded or matched; or the variable that was bound or given a trait
	goal    *goal      // in hand
	agenda  *goal
}

// Record infers the type of a program, and keeps every step. If the program has
// no type, the last step is Failed.
func Record(lang *syntax.Language, e syntax.Expr) *Trace {
	t := &Trace{lang: lang, program: e, rows: map[*Type]int{}}
	c := newChecker(lang, preludeOf(lang))
	c.trace = t
	t.steps = []*step{{kind: Started, expr: e, span: spanOf(e)}}
	refused := c.run(e)
	t.constraints = c.constraints
	switch {
	case refused == nil:
		c.note(step{kind: Finished, typ: c.result.Type})
	case refused.clash != nil:
		t.clash = refused.clash
		_, t.err = Check(lang, e)
		c.note(step{kind: Failed, goal: t.clash.goal, agenda: c.agenda})
	default:
		t.err = refused.diagnostic
		if c.rule == nil {
			c.rule, c.depth = e, 0
		}
		c.note(step{kind: Failed, span: t.err.Span})
	}
	t.findProgramType()
	return t
}

// note records a step of the rule being applied.
func (c *checker) note(s step) {
	s.expr, s.depth, s.constraints = c.rule, c.depth, int32(len(c.constraints))
	if s.span.Source == nil {
		s.span = spanOf(c.rule)
	}
	c.add(s)
}

func (c *checker) noteEntry() {
	if hasPremises(c.rule) {
		c.note(step{kind: Entered})
	}
}

// noteSolving records that solving begins: at the end of the program, which then
// has a type, or at the end of a declaration.
func (c *checker) noteSolving() {
	s := step{kind: Solving, typ: c.result.Type}
	if s.typ == nil {
		s.span = c.rule.(*syntax.Let).Decl
	}
	c.note(s)
}

func (c *checker) noteConclusion(t *Type, span syntax.Span, name *binding) {
	s := step{kind: Concluded, span: span, typ: t}
	if name != nil {
		if s.names = []*binding{name}; name.polymorphic() {
			s.kind = Instantiated
		}
	}
	c.note(s)
}

// record records a step of unification, which changed the variable v, if any.
// Where rules are checked one by one, such steps would only be noise.
func (s *solver) record(kind EventKind, g *goal, v *Type) {
	if s.trace == nil || !s.typing.Inferred {
		return
	}
	if v != nil {
		s.trace.list(v)
	}
	last := s.trace.steps[s.trace.Last()]
	s.add(step{kind: kind, typ: v, goal: g, agenda: s.agenda, constraints: last.constraints})
}

func (s *solver) add(next step) {
	t := s.trace
	next.variables, next.solved, next.listed, next.context = s.variables, int32(s.solved), int32(len(t.listed)), t.context
	t.steps = append(t.steps, t.taken.add(next))
}

// list gives a variable a row in the substitution, unless it has one.
func (t *Trace) list(v *Type) {
	if _, listed := t.rows[v]; !listed && t.lang.Typing.Inferred {
		t.rows[v] = len(t.listed)
		t.listed = append(t.listed, v)
	}
}

// hasNews reports whether c has made a variable or a constraint since the last step.
func (t *Trace) hasNews(c *checker) bool {
	last := t.steps[t.Last()]
	return last.variables < c.variables || int(last.constraints) < len(c.constraints)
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
func (s *step) partial() bool { return s.span != spanOf(s.expr) }

// Last returns the number of the last step, which is Finished or Failed. Step 0 is Started.
func (t *Trace) Last() int { return len(t.steps) - 1 }

// Error returns what Check says about an ill-typed program, or nil.
func (t *Trace) Error() *syntax.Diagnostic { return t.err }

// Event returns the outline of step n.
func (t *Trace) Event(n int) Event {
	s := t.steps[n]
	if s.goal != nil {
		k := t.constraints[s.solved-1]
		return Event{s.kind, k.rule, k.span, int(k.depth)}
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

// BindingOf returns the step that binds a variable such as "X3".
func (t *Trace) BindingOf(variable string) (step int, ok bool) {
	digits, named := strings.CutPrefix(strings.ToUpper(variable), "X")
	n, err := strconv.Atoi(digits)
	if !named || err != nil || n < 1 || n > len(t.variables) || !t.lang.Typing.Inferred {
		return 0, false
	}
	v := t.variables[n-1]
	return int(v.boundAt), v.binding != nil
}

// A scope is Γ as a list, innermost first. The jumps are those of a skew-binary
// list, and reach any entry in logarithmic time.
type scope struct {
	*binding
	outer, jump *scope
	length      int
}

func (s *scope) len() int {
	if s == nil {
		return 0
	}
	return s.length
}

func (s *scope) extend(b *binding) *scope {
	jump := s
	if s != nil && s.jump != nil && s.length-s.jump.length == s.jump.length-s.jump.jump.len() {
		jump = s.jump.jump
	}
	return &scope{b, s, jump, s.len() + 1}
}

// entry returns the ith binding from the inside.
func (s *scope) entry(i int) *binding {
	for wanted := s.length - i; s.length > wanted; {
		if s.jump.len() >= wanted {
			s = s.jump
		} else {
			s = s.outer
		}
	}
	return s.binding
}
