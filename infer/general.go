package infer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"backstep/infer/internal/directed"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// A General is what a typing rule says of any expression of its form.
type General struct {
	Parts       []string // the type of each
	Type        string   // that it concludes
	Fresh       []string // the variables that it makes, with their traits
	Constraints []string
}

// InGeneral applies the rule for e to parts of unknown types, so that the rule
// shown is the rule used. The parts of e must be distinct names, and it must neither
// bind a name nor hold an annotation.
//
// Where types are inferred, the parts have the types T1, T2, …, and the new variables
// are X, Y, Z. Elsewhere the constraints are solved, which gives the rule as those
// definitions write it: a condition has type bool, and both branches T1.
func InGeneral(lang *syntax.Language, e syntax.Expr) General {
	parts, t, constraints := directed.ApplyToUnknowns(lang, e)
	deferred := lang.Typing.Has(syntax.DeferredSolving) && !lang.Typing.Has(syntax.TypeDirected)
	all := append(slices.Clone(parts), t)
	for _, k := range constraints {
		all = append(all, k.Left, k.Right)
	}
	unknowns := types.Variables(types.Forever, types.MaxTypeSize, all...)
	p := types.Lettered(lang, types.Forever, wording.RowWidth)
	p.Spell = func(i int) string {
		if fresh := i - len(parts); fresh >= 0 && deferred {
			return string("XYZ"[fresh%3]) + strings.Repeat("'", fresh/3)
		}
		return "T" + strconv.Itoa(i+1)
	}
	if deferred { // name them in the order in which they were made
		slices.SortFunc(unknowns, func(a, b *types.Type) int { return cmp.Compare(a.Number, b.Number) })
	}
	for _, v := range unknowns {
		p.Name(v)
	}

	g := General{Type: p.Plain(t)}
	for _, part := range parts {
		g.Parts = append(g.Parts, p.Plain(part))
	}
	for _, k := range constraints {
		g.Constraints = append(g.Constraints, p.Plain(k.Left)+" = "+p.Plain(k.Right))
	}
	for _, v := range unknowns {
		if traits := p.Traits(v); traits != "" {
			g.Fresh = append(g.Fresh, p.Name(v)+" ("+traits+")")
		} else if deferred && int(v.Number) > len(parts) {
			g.Fresh = append(g.Fresh, p.Name(v))
		}
	}
	return g
}
