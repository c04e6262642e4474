package parts

import (
	"slices"

	"backstep/infer/internal/blame"
	"backstep/infer/internal/check"
	"backstep/infer/internal/directed"
	"backstep/syntax"
)

// Limits on the search for errors.
const (
	MaxErrors   = 20
	maxInPart   = 12        // failures looked at in one part
	maxPartWork = 1_000_000 // spent on failures after the first in a part, in all
)

// An Error is a failure that does not follow from any other.
type Error struct {
	*syntax.Diagnostic
	Part    *Part
	Failure check.Failure
	Checker *check.Checker // as it stood then
	At      syntax.Span    // where it came to light

	// Others are the pieces of its part that hold other errors. With a hole for each, this one is left.
	Others []syntax.Span

	pieces []syntax.Span // those that hold it, and the failures that follow from it
	near   []*Part
	plans  map[planKey][]step
}

// Explain is blame.Explain for a checker that has failed on a whole program. In a long
// one, it follows a clash only through the definitions that are near.
func Explain(c *check.Checker, failed check.Failure) *syntax.Diagnostic {
	const long = 2_000 // names
	if _, clashed := failed.(*check.Unsolvable); clashed && len(c.Result.Bindings) > long {
		if p := Split(c.Lang, c.Program); len(p.Parts) > fewParts {
			if p.Examine(1); len(p.Errors) > 0 {
				return p.Errors[0].Diagnostic
			}
		}
	}
	return blame.Explain(c, failed)
}

// Examine checks every part, and explains the first so many errors. If it is asked for one, it stops there.
func (p *Program) Examine(most int) {
	c := directed.New(p.Lang, p.Tree, nil)
	var top *directed.Toplevel
	if c.Attempt(func() { top = directed.ToplevelOf(c) }) != nil {
		return
	}
	// Lost marks the parts whose declarations are missing, and lostAll is set once those could be any.
	lost, anyLost, lostAll := make([]bool, len(p.Parts)), false, false
	for _, part := range p.Parts {
		var failed check.Failure
		blocked := lostAll || isUnread(part.Alone) || anyLost && slices.ContainsFunc(p.Needs(part), func(q *Part) bool { return lost[q.Index] })
		if !blocked {
			if failed = c.Attempt(func() { part.settled = top.Define(part.Alone) }); failed == nil {
				continue
			}
			if limit, ok := failed.(*check.TooLarge); ok {
				if len(p.Errors) == 0 {
					p.Errors = []*Error{{Diagnostic: blame.Explain(c, limit), Part: part, Failure: limit, Checker: c, At: limit.Span}}
				}
				return
			}
			if top.Abandon(); len(p.Errors) < most {
				p.explain(part, failed, most)
			}
			if most == 1 && len(p.Errors) == 1 {
				return
			}
		}
		assumeAnything(top, part)
		lost[part.Index] = len(part.declares) > 0
		anyLost, lostAll = anyLost || lost[part.Index], lostAll || part.opens
	}
}

// isUnread reports whether a part stands for a definition that could not be parsed.
func isUnread(e syntax.Expr) bool {
	return slices.ContainsFunc(syntax.Children(e), func(value syntax.Expr) bool {
		_, is := value.(*syntax.Verbatim)
		return is
	})
}

func assumeAnything(top *directed.Toplevel, part *Part) {
	for _, name := range part.Values {
		top.Assume(top.Anything(name, false))
	}
}

// explain adds the errors of a part that has failed. After each, the smallest branch, definition
// or statement around it becomes a hole. What fails next is another error, unless the two chains meet.
func (p *Program) explain(part *Part, first check.Failure, most int) {
	_, clashed := first.(*check.Unsolvable)
	near := p.closure(part)
	plan := p.planToExplain(part, near, !clashed)
	var errors []*Error
	var masks []syntax.Span
	for range maxInPart {
		run := p.run(plan, part, Masked(part.Alone, masks), p.Tree)
		if run.Failure == nil || run.Part != part {
			break
		}
		e := &Error{Diagnostic: blame.Explain(run.Checker, run.Failure), Part: part, Failure: run.Failure, Checker: run.Checker, At: run.At, near: near}
		if len(p.Errors)+len(errors) == 0 && fewParts < part.Index && part.Index <= manyParts && len(near) == maxNear && slices.ContainsFunc(e.Places(), near[0].Text.Contains) {
			if whole := p.run(p.plan(p.Parts[:part.Index+1], nil), part, part.Alone, p.Tree); whole.At == run.At {
				e.Diagnostic = blame.Explain(whole.Checker, whole.Failure)
			}
		}
		piece, found := pieceAround(part.Alone, run.At, masks)
		if i := slices.IndexFunc(errors, func(earlier *Error) bool { return earlier.meets(e, piece) }); i >= 0 {
			e = errors[i]
		} else if len(p.Errors)+len(errors) < most {
			errors = append(errors, e)
		}
		if !found || most == 1 || p.Work > maxPartWork {
			break
		}
		e.pieces, masks = append(e.pieces, piece), append(masks, piece)
	}
	for _, e := range errors {
		for _, other := range errors {
			for _, piece := range other.pieces {
				if other != e && !piece.Contains(e.At) {
					e.Others = append(e.Others, piece)
				}
			}
		}
	}
	slices.SortStableFunc(errors[min(1, len(errors)):], func(a, b *Error) int { return a.At.Start - b.At.Start })
	p.Errors = append(p.Errors, errors...)
}

// Places returns the spans that the explanation points at.
func (e *Error) Places() []syntax.Span {
	places := []syntax.Span{e.At, e.Span}
	for _, note := range e.Related {
		places = append(places, note.Span)
	}
	return places
}

// meets reports whether a later failure, in a piece of the same part, could have the same cause as e.
func (e *Error) meets(later *Error, piece syntax.Span) bool {
	theirs := later.Places()
	return slices.ContainsFunc(e.Places(), func(place syntax.Span) bool {
		return e.Part.Text.Contains(place) && (piece.Contains(place) || slices.Contains(theirs, place))
	})
}

// pieceAround returns the smallest branch, definition, statement or item that holds a span, and is no hole yet.
func pieceAround(root syntax.Expr, at syntax.Span, masks []syntax.Span) (piece syntax.Span, found bool) {
	parent := root
	for _, e := range PathTo(root, at) {
		if slices.Contains(masks, e.At().Span) {
			break
		}
		switch parent.(type) {
		case *syntax.Match, *syntax.If, *syntax.Let, *syntax.LetGroup, *syntax.Seq, *syntax.Try, *syntax.Lambda,
			*syntax.While, *syntax.For, *syntax.Tuple, *syntax.Record, *syntax.NamedRecord:
			if _, function := e.(*syntax.Lambda); !function {
				piece, found = e.At().Span, true
			}
		}
		parent = e
	}
	return piece, found
}

// Precedes reports whether checking gets past the error before it comes to a place in a part.
func (e *Error) Precedes(part *Part, at syntax.Span) bool {
	return part == e.Part && (at.End > e.At.End || at.End == e.At.End && at.Start < e.At.Start)
}

// Next returns the failure that comes to light at a place once there are holes for some pieces of the error's part.
func (e *Error) Next(holes []syntax.Span, at syntax.Span) *Error {
	next := *e
	next.Others, next.At = slices.Concat(e.Others, holes), at
	return &next
}
