package screen

import (
	"context"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/infer"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/typepane"
	"backstep/tui/internal/widget"
)

// What the panes of the Types view hold. layout.go says where they go.

// A typesSight is the part of a sight that only the Types view has.
type typesSight struct {
	scene  infer.Scene
	before infer.Scene // what is shown while the step is being guessed
	// These are cheap here, and so are at hand whenever there is room. Either may be nil.
	rule, derivation pane.Pane
}

func (s *sight) lookAtTypes(ctx context.Context, r request) {
	trace := r.debugger.Inference()
	s.types = &typesSight{scene: trace.Scene(s.Step), before: trace.Before(s.Step)}
	if s.types.scene.Kind == infer.Failed {
		s.problems = r.debugger.ErrorsAsShown()
	}
	if rule, err := fetchRule(ctx, r); err == nil {
		s.types.rule = rule
	} else if s.types.scene.Phase == "solving" {
		s.types.rule = pane.SolvingRules{}
	}
	s.types.derivation, _ = fetchDerivation(ctx, r) // equations have none
}

// scene returns what the Types view shows.
func (m *Model) scene() *infer.Scene {
	if m.hidden {
		return &m.sight.types.before
	}
	return &m.sight.types.scene
}

// isSolving reports whether the Equation pane has something to show.
func (m *Model) isSolving() bool {
	return m.sight.types != nil && (m.scene().Equation != nil || m.scene().Working != nil)
}

// solvesInSteps reports whether unification has steps of its own.
func (m *Model) solvesInSteps() bool {
	return m.doc.Program.IsEquations() || m.doc.Program.Language.Typing.Has(syntax.DeferredSolving)
}

const hiddenPane = pane.Message("Hidden until you have guessed.")

func (m *Model) typesContent(p layout.Pane) pane.Pane {
	at := m.sight.types
	concluding := at.scene.Concluded != ""
	switch rule, applies := at.rule.(pane.Rule); {
	case p == layout.Context && m.hidden && at.scene.Kind == infer.Finished:
		return hiddenPane // it has the substitution applied already
	case !p.IsDetail():
		return specOf(p).content(m)
	case p == layout.Rule && at.rule == nil:
		return pane.Message("This step applies no rule.")
	case p == layout.Rule && !m.hidden:
		return at.rule
	case p == layout.Rule && at.scene.Equation != nil:
		return pane.SolvingRules{}
	case p == layout.Rule && applies && concluding:
		rule.Conclusion.Filled = "?"
		return rule
	case p == layout.Derivation && at.derivation == nil:
		return pane.Message("No typing rule is applied here, so there is no derivation.")
	case p == layout.Derivation && !m.hidden:
		return at.derivation
	case p == layout.Derivation && concluding:
		rows := slices.Clone(at.derivation.(pane.Derivation).Rows)
		for i := range rows {
			if rows[i].State == engine.JudgementCurrent {
				rows[i].Outcome = " : ?"
			}
		}
		return pane.Derivation{Rows: rows}
	}
	return hiddenPane
}

func (m *Model) typeList(rows infer.List, relation, none string) typepane.TypeList {
	return typepane.TypeList{Rows: rows, Relation: relation, None: none, Variable: m.scene().Variable, Value: m.scene().Value}
}

func (m *Model) context() pane.Pane {
	const mostNames = 30
	s := m.scene()
	list := m.typeList(s.Known, ":", "")
	if m.doc.Program.IsEquations() {
		list.Relation, list.Title = "=", "With the substitution applied"
		return list
	}
	list.Title, list.Wanted, list.Aligned = "Types so far", s.Wanted, true
	var names []string
	for i := range min(s.Context.Len, mostNames) {
		names = append(names, s.Context.Row(i).Left)
	}
	if gamma := m.doc.Program.Language.Rules.Context; names != nil {
		list.Foot = widget.Muted("in "+gamma+": ").Add(strings.Join(names, ", "), theme.Style{})
	}
	return list
}

func (m *Model) constraints() pane.Pane {
	list := m.typeList(m.scene().Constraints, "=", "none waiting")
	if m.doc.Program.IsEquations() {
		list.Title = "To solve"
	} else if !m.solvesInSteps() {
		list.None, list.Title = "none at this step", "Premises checked"
	}
	return list
}

func (m *Model) substitution() pane.Pane {
	list := m.typeList(m.scene().Substitution, "↦", "no variable is bound yet")
	if list.Aligned = true; m.doc.Program.IsEquations() && m.scene().Kind == infer.Finished {
		list.Title, list.None = "Most general unifier", "the empty substitution"
	}
	return list
}

func (m *Model) equation() pane.Pane {
	if s := m.scene(); s.Working != nil {
		return typepane.Working(s.Working)
	}
	return typepane.Equation{Moment: &m.scene().Moment, Note: m.scene().Meaning}
}

// selectedTypeRow returns the selected row of the active pane, if that is a list of types.
func (m *Model) selectedTypeRow() (infer.Row, bool) {
	if p := m.display.Active; m.sight.types != nil && specOf(p).selects && slices.Contains(layout.PanesOf[engine.Types], p) {
		if list, ok := m.content(p).(typepane.TypeList); ok && m.lists[p].Selected < list.Rows.Len {
			return list.Rows.Row(m.lists[p].Selected), true
		}
	}
	return infer.Row{}, false
}

// owner returns the code that the step's variable was made for, to be lit in the source.
func (m *Model) owner() []syntax.Note {
	if span := m.scene().Owner; span.Source != nil {
		return []syntax.Note{{Span: span}}
	}
	return nil
}

var litVariable = theme.Style{Ink: theme.Warning, Paper: theme.Involved, Bold: true, Underline: true}

// lightVariable lights the variable of the step, or of the selected row, wherever it has been drawn.
func (m *Model) lightVariable() {
	if m.sight.types == nil {
		return
	}
	variable := m.scene().Variable
	if row, ok := m.selectedTypeRow(); ok && m.lists[m.display.Active].Free {
		variable = row.Variable
	}
	light := func(r canvas.Region, prose bool) {
		r.Restyle(variable, func(s theme.Style) theme.Style {
			if s.Ink == theme.Muted || prose && s.Ink == theme.Plain { // the word `a`, not the variable
				return s
			}
			return litVariable
		})
	}
	if variable == "" {
		return
	}
	light(m.regions.sentence, true)
	for p, r := range m.regions.panes {
		// The rule in general has an X and a T of its own.
		if p := layout.Pane(p); p != layout.Rule || len(variable) > 1 {
			light(r.Inside(), p == layout.Error)
		}
	}
}
