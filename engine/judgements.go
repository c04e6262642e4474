package engine

import (
	"context"
	"errors"
	"slices"

	"backstep/engine/internal/derive"
	"backstep/syntax"
)

// A turnedRow is a row of a derivation that the user has unfolded, or folded.
type turnedRow struct {
	view        View
	step, depth int
}

// Judgements returns the derivation of the current view, as far as the position, in about so many rows.
func (d *Debugger) Judgements(ctx context.Context, limit int) ([]JudgementRow, error) {
	if d.view == Types {
		return d.typeJudgements()
	}
	growth, err := d.Derivation(ctx)
	if err != nil {
		return nil, err
	}
	rows := growth.Rows(limit)
	for i := 0; i < len(rows); i++ {
		if row := rows[i]; row.Folded > 0 && d.turned[turnedRow{Evaluation, row.Step, row.Depth}] {
			then, err := d.run.Replays.DerivationAt(ctx, row.Step, growth)
			if err != nil {
				return nil, err
			}
			rows = slices.Insert(rows, i+1, then.Premises(row)...)
			rows[i].Folded = 0
		}
	}
	return rows, nil
}

// Unfold shows the premises of one of the Judgements, or hides them again.
func (d *Debugger) Unfold(row JudgementRow) {
	f := turnedRow{d.view, row.Step, row.Depth}
	d.turned[f] = !d.turned[f]
}

func (d *Debugger) typeJudgements() ([]JudgementRow, error) {
	const room = 60
	turned := map[int]bool{}
	for f, on := range d.turned {
		turned[f.step] = turned[f.step] || on && f.view == Types
	}
	trace, step := d.Inference(), d.typing.Step()
	judgements := trace.Judgements(step, turned)
	if len(judgements) == 0 {
		return nil, errors.New("no typing rule is applied here, so there is no derivation")
	}
	rows := make([]JudgementRow, len(judgements))
	for i, j := range judgements {
		row := JudgementRow{Indent: j.Depth - judgements[0].Depth, Depth: j.Depth, Rule: j.Rule, Folded: j.Folded, Step: j.Step, Span: j.Span,
			Subject: j.Span.Brief(room), Outcome: " : " + j.Type, State: JudgementFinished}
		if let, ok := j.Expr.(*syntax.Let); ok && let.Phrase {
			row.Subject = let.Decl.Brief(room/2) + " …" // the rest of the file is its body
		} else if j.Span == j.Expr.At().Span {
			row.Subject = derive.SourceTerm(d.program.Language, j.Expr, room)
		}
		if j.Type == "" {
			row.Outcome, row.State = " : ?", map[bool]JudgementState{false: JudgementPending, true: JudgementOpen}[j.Begun]
		}
		if j.Current {
			row.State = JudgementCurrent
		}
		// Γ is the first thing to give way in a narrow pane.
		for n := 1; n < len(row.Given); n++ {
			row.Given[n] = d.program.Language.Rules.Context + " ⊢ "
		}
		row.Text = row.Given[1] + row.Subject + row.Outcome
		rows[i] = row
	}
	return rows, nil
}

// solvesInSteps reports whether unification has steps of its own.
func (d *Debugger) solvesInSteps() bool {
	return d.program.IsEquations() || d.program.Language.Typing.Has(syntax.DeferredSolving)
}
