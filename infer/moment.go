package infer

import (
	"backstep/infer/internal/trace"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
)

// A Moment is the state of inference just after one step.
type Moment struct {
	Event
	Phase       string    // "collecting", "solving", "checking", "done" or "failed"
	Rule        string    // a typing rule, or what the solver did
	Sentence    string    // the step in words, with code between backticks
	Judgement   string    // "f x : X3", when a rule concludes
	Concluded   string    // the type in Judgement
	Fresh       []string  // the variables that the step made
	Equation    *Equation // the equation in hand, as it stood before the step; nil if there is none
	ProgramType string    // as known so far; "" until the program's last rule gives it one

	// Context is Γ without the prelude, innermost first: a name and its scheme.
	Context List
	// Constraints is the equation in hand and then those that wait, each with
	// its reason. A trait that waits to be checked reads `T = any Equatable type`.
	// In an annotated language it is the premises that the step checked.
	Constraints List
	// Substitution is the variables that are bound or have traits, oldest first:
	// a variable, its type ("" if it is unbound) and its traits.
	Substitution List
}

// A view builds the parts of a Moment.
type view struct{ trace.View }

// At returns the state just after step n.
func (t *Trace) At(n int) Moment {
	v := view{t.record.At(n)}
	m := Moment{
		Event:        t.Event(n),
		Phase:        v.Phase(),
		Rule:         v.Rule(),
		Sentence:     v.Sentence(),
		Fresh:        v.Fresh(),
		Context:      v.contextRows(),
		Constraints:  v.constraintRows(),
		Substitution: v.substitutionRows(),
	}
	if v.Concludes() {
		m.Concluded = v.row(v.Type, v.Now)
		m.Judgement = v.Span.Brief(2*wording.CodeWidth) + " : " + m.Concluded
	}
	if v.Goal != nil {
		m.Equation = v.equation()
	}
	if t.record.TypeKnown > 0 && n >= t.record.TypeKnown {
		m.ProgramType = t.record.Printer(v.Now, wording.RowWidth).Qualified(t.record.Steps[t.record.TypeKnown].Type)
	}
	return m
}

func (v view) row(t *types.Type, when types.Instant) string {
	return v.Printer(when, wording.RowWidth).Plain(t)
}
