package parts

import (
	"slices"

	"backstep/syntax"
)

// Obstacle returns a way from one of the parts that start at an index, through earlier ones that each
// needs, to a part that is broken in itself. It returns nil if those parts need only sound ones.
func (p *Program) Obstacle(from int) (way []*Part) {
	sound := map[syntax.Expr]bool{}
	for _, e := range p.Sound() {
		sound[e] = true
	}
	next := func(part *Part) *Part {
		for _, q := range slices.Concat(p.Needs(part), before(p.openers, part)) {
			if q.Index < from && !sound[q.Node] {
				return q
			}
		}
		return nil
	}
	for _, part := range p.Parts[from:] {
		if q := next(part); q != nil {
			for way = []*Part{part}; q != nil; q = next(q) {
				if way = append(way, q); p.ErrorIn(q) != nil || isUnread(q.Alone) {
					break
				}
			}
			return way
		}
	}
	return nil
}

// ErrorIn returns the first error of a part, or nil.
func (p *Program) ErrorIn(part *Part) *syntax.Diagnostic {
	if i := slices.IndexFunc(p.Errors, func(e *Error) bool { return e.Part == part }); i >= 0 {
		return p.Errors[i].Diagnostic
	}
	return nil
}

// NameIn returns the name by which another part uses this one, or "" if it names none of its own.
func (part *Part) NameIn(user *Part) string {
	used := Words(user.Text.Text())
	for _, v := range FreeNames(user.Alone) {
		used = append(used, v.Name)
	}
	names := slices.Clone(part.declares)
	for _, value := range part.Values {
		names = append(names, value.Name)
	}
	if i := slices.IndexFunc(names, func(name string) bool { return slices.Contains(used, name) }); i >= 0 {
		return names[i]
	}
	return ""
}
