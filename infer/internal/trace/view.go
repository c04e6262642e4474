package trace

import (
	"fmt"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// A View is a trace, looked at just after one step.
type View struct {
	*Trace
	*Step
	Now      types.Instant
	Previous *Step
}

// At looks at a trace just after step n.
func (t *Trace) At(n int) View { return View{t, t.Steps[n], types.Instant(n), t.Steps[max(0, n-1)]} }

// InHand returns the constraint that the step's goal is a part of.
func (v View) InHand() *check.Constraint { return v.Trace.Constraints[v.Solved-1] }

// Reason says in a few words why there is a constraint.
func (v View) Reason(k *check.Constraint) string {
	if v.Equations() {
		return fmt.Sprint("equation ", k.Index+1)
	}
	reason := wording.Reason(v.Lang, k)
	if strings.HasPrefix(reason, "`=") {
		return "comparing with " + reason // or it would read as more of the equation
	}
	return reason
}

// Subject returns the variable that the step binds, restricts, or finds inside its own type; or nil.
func (v View) Subject() *types.Type {
	switch {
	case !v.ShowsSolving() || v.Goal == nil:
		return nil
	case v.Kind == Failed && v.Clash.Kind == types.Circular:
		return v.Clash.Left
	}
	return v.Type
}

// Before returns the time at which to read the equation in hand. In an annotated
// language one step holds all of unification, and its bindings show no variables.
func (v View) Before() types.Instant {
	if !v.ShowsSolving() {
		return v.Now
	}
	return v.Now - 1
}

// Phase names the part of inference that the step belongs to.
func (v View) Phase() string {
	switch {
	case v.Kind == Failed:
		return "failed"
	case v.Kind == Finished:
		return "done"
	case !v.ShowsSolving():
		return "checking"
	case v.Kind == Solving || v.Kind == Generalized || v.Goal != nil || v.Equations():
		return "solving"
	}
	return "collecting"
}

// Rule names the typing rule, or what the solver did.
func (v View) Rule() string {
	switch v.Kind {
	case Entered, Concluded, Instantiated, Assumed: // the typing rule
	case Started:
		return "Start"
	case Finished:
		return "Done"
	case Solving:
		return "Solve"
	case Dropped:
		return "Drop"
	case Decomposed:
		return "Decompose"
	case Expanded:
		return "Expand"
	case Bound:
		return "Bind"
	case TraitChecked:
		return "Trait"
	case Generalized:
		return "Generalise"
	case Failed:
		switch {
		case v.Err.Kind == syntax.LimitError:
			return "Limit"
		case v.Clash != nil && v.ShowsSolving():
			return [...]string{types.Mismatch: "Clash", types.Circular: "Occurs check", types.MissingTrait: "Trait", types.Escape: "Scope"}[v.Clash.Kind]
		}
		if _, ok := v.Expr.(*syntax.Alias); ok {
			return "Alias"
		}
	}
	return v.Lang.Rules.Type(v.Expr)
}

// Fresh names the variables that the step made.
func (v View) Fresh() []string {
	const most = 50
	if !v.Lang.Typing.Has(syntax.TypeVariables) {
		return nil
	}
	var names []string
	for _, variable := range v.Trace.Variables[v.Previous.Variables:v.Step.Variables] {
		if len(names) == most {
			return append(names, "…")
		}
		names = append(names, v.Printer(v.Now, 0).Name(variable))
	}
	return names
}
