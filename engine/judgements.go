package engine

import (
	"context"
	"slices"

	"backstep/engine/internal/typerule"
)

// A turnedRow is a row of a derivation that the user has unfolded, or folded.
type turnedRow struct {
	view        View
	step, depth int
}

// Judgements returns the derivation of the current view, as far as the position, in about so many rows.
func (d *Debugger) Judgements(ctx context.Context, limit int) ([]JudgementRow, error) {
	if d.view == Types {
		turned := map[int]bool{}
		for f, on := range d.turned {
			turned[f.step] = turned[f.step] || on && f.view == Types
		}
		return typerule.Judgements(d.typing, turned)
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

// Rule returns the rule of evaluation or of typing that the position is applying.
func (d *Debugger) Rule(ctx context.Context) (Rule, error) {
	if d.view == Types {
		return typerule.At(d.typing)
	}
	growth, err := d.Derivation(ctx)
	if err != nil {
		return Rule{}, err
	}
	return growth.Rule(), nil
}

// OpenPrelude says whether the derivation always shows the inside of prelude calls.
func (d *Debugger) OpenPrelude(open bool) { d.openPrelude = open }

// Derivation follows the run up to the position. A call into the prelude is one leaf,
// except while that has called back into the user's code.
func (d *Debugger) Derivation(ctx context.Context) (*Growth, error) {
	return d.run.Replays.Derivation(ctx, d.openPrelude)
}

// Reductions returns up to count of the latest terms, of about size characters,
// oldest first. The last is the state at the position, with its control marked. In
// the others the mark is on the redex that led to the next.
func (d *Debugger) Reductions(ctx context.Context, count, size int) []Reduction {
	return d.run.Replays.Reductions(ctx, count, size)
}
