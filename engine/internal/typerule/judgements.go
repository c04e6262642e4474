package typerule

import (
	"errors"

	"backstep/engine/internal/derive"
	"backstep/engine/internal/move"
	"backstep/syntax"
)

// Judgements returns the derivation as far as a position. The rows of the turned steps are
// unfolded if they would be folded, and the other way round.
func Judgements(typing *move.Inference, turned map[int]bool) ([]derive.Row, error) {
	const room = 60
	trace, step := typing.Trace(), typing.Step()
	judgements := trace.Judgements(step, turned)
	if len(judgements) == 0 {
		return nil, errors.New("no typing rule is applied here, so there is no derivation")
	}
	rows := make([]derive.Row, len(judgements))
	for i, j := range judgements {
		row := derive.Row{Indent: j.Depth - judgements[0].Depth, Depth: j.Depth, Rule: j.Rule, Folded: j.Folded, Step: j.Step, Span: j.Span,
			Subject: j.Span.Brief(room), Outcome: " : " + j.Type, State: derive.Finished}
		if let, ok := j.Expr.(*syntax.Let); ok && let.Phrase {
			row.Subject = let.Decl.Brief(room/2) + " …" // the rest of the file is its body
		} else if j.Span == j.Expr.At().Span {
			row.Subject = derive.SourceTerm(typing.Language, j.Expr, room)
		}
		if j.Type == "" {
			row.Outcome, row.State = " : ?", map[bool]derive.State{false: derive.Pending, true: derive.Open}[j.Begun]
		}
		if j.Current {
			row.State = derive.Current
		}
		// Γ is the first thing to give way in a narrow pane.
		for n := 1; n < len(row.Given); n++ {
			row.Given[n] = typing.Language.Rules.Context + " ⊢ "
		}
		row.Text = row.Given[1] + row.Subject + row.Outcome
		rows[i] = row
	}
	return rows, nil
}
