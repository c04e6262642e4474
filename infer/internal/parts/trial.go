package parts

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/directed"
	"backstep/syntax"
)

// Limits on the parts that are checked again. All others are known by the types that they had.
const (
	fewParts  = 200   // up to here, an error is explained by all that comes before it
	manyParts = 4_000 // and so is the first error up to here, if its chain goes beyond those that are near
	maxNear   = 24    // the definitions that a failing one rests on
	maxUsers  = 24    // the other users of a changed definition
)

// A step of a plan brings one part into scope.
type step struct {
	*Part
	again bool // by checking it
}

// A Run is how a trial ended.
type Run struct {
	Checker *check.Checker
	Failure check.Failure // nil if all checks
	Part    *Part         // that failed
	At      syntax.Span
	Values  []*check.Binding // that the changed part defines, if it checks
}

var holes = [...]*syntax.Pattern{{Name: holeName}, {Name: alikeName}}

// run follows a plan, with other code for one part. Explanations look for names in the program given.
func (p *Program) run(plan []step, changed *Part, code, program syntax.Expr, masked ...*Error) (r Run) {
	const setUp, recall = 150, 4
	r.Checker = directed.New(p.Lang, program, nil)
	p.Work += setUp
	r.Checker.Script = func(c *check.Checker) {
		top := directed.ToplevelOf(c)
		for _, s := range plan {
			e := s.Alone
			switch {
			case s.Part == changed:
				e = code
			case len(masked) > 0 && s.Part == masked[0].Part:
				e = Masked(e, masked[0].Others)
			case !s.Checks():
				assumeAnything(top, s.Part)
				continue
			case !s.again:
				p.Work += recall
				top.Recall(s.settled)
				continue
			}
			if e != s.Alone {
				top.Assume(top.Anything(holes[0], false), top.Anything(holes[1], true))
			}
			p.Work += s.Text.End - s.Text.Start
			if r.Part = s.Part; s.Part == changed {
				r.Values = top.Define(e).Values
			} else {
				top.Define(e)
			}
		}
	}
	if r.Failure = r.Checker.Run(); r.Failure != nil {
		r.At = r.Checker.PlaceOf(r.Failure)
	}
	return r
}

// closure returns a part and the nearest of those that it rests on, in order.
func (p *Program) closure(part *Part) []*Part {
	near := []*Part{part}
	for i := 0; i < len(near); i++ {
		for _, q := range p.Needs(near[i]) {
			if len(near) < maxNear && q.Checks() && !slices.Contains(near, q) {
				near = append(near, q)
			}
		}
	}
	return inOrder(near)
}

func (p *Program) planToExplain(part *Part, near []*Part, everyName bool) []step {
	if part.Index <= fewParts {
		return p.plan(p.Parts[:part.Index+1], nil)
	}
	again := slices.DeleteFunc(slices.Clone(near), func(q *Part) bool { return q != part && len(q.Values) == 0 })
	if everyName {
		return p.plan(again, p.Parts[:part.Index])
	}
	return p.plan(again, nil)
}

// plan returns the steps that check some parts again, with all that they need and some more in scope.
func (p *Program) plan(again, more []*Part) []step {
	again = inOrder(slices.Clone(again))
	last := again[len(again)-1]
	checked, included := map[*Part]bool{}, slices.Concat(again, more, before(p.openers, last))
	for _, part := range again {
		checked[part] = true
	}
	// A type that is still open is not for sharing, and it is its users that close it. And
	// to check a declaration again makes new types, which all that names it must then have.
	for done, scanned := 0, 0; done < len(again) || scanned < len(included); {
		for ; done < len(again); done++ {
			included = append(included, p.Needs(again[done])...)
		}
		for ; scanned < len(included); scanned++ {
			part := included[scanned]
			if weak := part.Checks() && part.settled.Weak; weak || checked[part] && len(part.declares) > 0 && len(again) <= last.Index {
				for _, q := range append(p.users([]*Part{part}, last.Index, fewParts), part) {
					if !checked[q] {
						checked[q], again, included = true, append(again, q), append(included, q)
					}
				}
			}
		}
	}
	var plan []step
	for _, part := range inOrder(included) {
		plan = append(plan, step{part, checked[part]})
	}
	return plan
}

// users returns up to so many parts that check, come before an index, and rest on one of some others.
func (p *Program) users(of []*Part, end, most int) (users []*Part) {
	if p.usedBy == nil {
		p.usedBy = make([][]*Part, len(p.Parts))
		for _, part := range p.Parts {
			for _, q := range p.Needs(part) {
				p.usedBy[q.Index] = append(p.usedBy[q.Index], part)
			}
		}
	}
	all := slices.Clone(of)
	for i := 0; i < len(all); i++ {
		for _, q := range p.usedBy[all[i].Index] {
			if len(all) == len(of)+most || q.Index >= end {
				break
			}
			if q.Checks() && !slices.Contains(all, q) {
				all = append(all, q)
			}
		}
	}
	return all[len(of):]
}

// Near returns the part of an error and the nearest of those that it rests on, in order.
func (e *Error) Near() []*Part { return e.near }

// Code returns a part as trials for an error should have it: with a hole for each other error.
func (e *Error) Code(part *Part) syntax.Expr {
	if part == e.Part {
		return Masked(part.Alone, e.Others)
	}
	return part.Alone
}

type planKey struct {
	changed *Part
	wide    bool
}

// A Change is other code for one of the parts near an error.
type Change struct {
	Part  *Part
	Code  syntax.Expr
	Names []string // that the code may use, and the part does not
}

// Try checks a change, and what lies between it and the error.
func (p *Program) Try(e *Error, change Change) Run {
	return p.run(p.planFor(e, change, false), change.Part, change.Code, change.Code, e)
}

// TryWidely is for a change that has passed Try, with the result given. It adds the other users of all that has changed.
func (p *Program) TryWidely(e *Error, change Change, narrow Run) Run {
	plan := p.planFor(e, change, true)
	if slices.Equal(plan, p.planFor(e, change, false)) {
		return narrow
	}
	return p.run(plan, change.Part, change.Code, change.Code, e)
}

func (p *Program) planFor(e *Error, change Change, wide bool) []step {
	var more []*Part
	for _, name := range change.Names {
		more = appendLast(appendLast(more, p.definers[name], change.Part), p.declarers[name], change.Part)
	}
	key := planKey{change.Part, wide}
	if plan := e.plans[key]; plan != nil && len(more) == 0 {
		return plan
	}
	again := []*Part{change.Part, e.Part}
	for _, part := range e.near {
		if slices.ContainsFunc(p.Needs(part), func(q *Part) bool { return slices.Contains(again, q) }) {
			again = append(again, part)
		}
	}
	if wide {
		again = append(again, p.users(again, len(p.Parts), maxUsers)...)
	}
	plan := p.plan(again, more)
	if len(more) == 0 {
		if e.plans == nil {
			e.plans = map[planKey][]step{}
		}
		e.plans[key] = plan
	}
	return plan
}
