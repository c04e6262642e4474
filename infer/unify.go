package infer

import (
	"backstep/infer/internal/trace"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// Unify solves equations between types, written as a language writes types, and keeps
// every step. If they have no unifier, the last step is Failed. The diagnostic is a syntax error.
func Unify(lang *syntax.Language, source *syntax.Source) (*Trace, *syntax.Diagnostic) {
	record, problem := trace.RecordEquations(lang, source)
	if problem != nil {
		return nil, problem
	}
	return &Trace{record}, nil
}

// Unifier returns the most general unifier that Unify has found, fully applied: each variable
// that is bound, in the order in which they are first written, and its whole type. The
// diagnostic is the trace's Error, or says that the unifier is too large to write out.
func (t *Trace) Unifier() ([]Row, *syntax.Diagnostic) {
	if t.record.Err != nil {
		return nil, t.record.Err
	}
	var rows []Row
	room := types.MaxTypeSize
	for _, v := range t.record.Variables {
		if v.Binding == nil {
			continue
		}
		p := t.record.Printer(types.Forever, room)
		rows = append(rows, Row{Left: p.Name(v), Right: p.Plain(v)})
		if room -= len(rows[len(rows)-1].Right); room <= 0 {
			return nil, &syntax.Diagnostic{Kind: syntax.LimitError, Span: eventOf(t.record, int(v.BoundAt)).Span,
				Message: "type size limit: there is a unifier, but it is too large to write out",
				Hint:    "look for equations that each use the one before twice"}
		}
	}
	return rows, nil
}
