package infer

import (
	"slices"
	"strings"

	"backstep/infer/internal/trace"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// working writes out the stages between a type as its rules gave it, and as it is printed.
// The algorithm has no such stages, since a bound variable is simply followed.
func (v view) working() []Row {
	switch {
	case !v.ShowsSolving():
		return nil
	case v.Kind == trace.Generalized:
		const most = 3
		var rows []Row
		for _, b := range v.Names[:min(len(v.Names), most)] {
			rows = append(rows, v.substituting(b.Type)...)
			general, kept := v.Generalizes(b)
			if len(general) > 0 {
				rows = append(rows, Row{Left: "generalise", Right: v.names(general), Note: "nowhere in " + v.Lang.Rules.Context})
			}
			if len(kept) > 0 {
				rows = append(rows, Row{Left: "keep", Right: v.names(kept), Note: "because " + v.WhyKept(kept)})
			}
			rows = append(rows, Row{Left: "scheme", Right: b.Pattern.Name + " : " + v.Printer(v.Now, wording.RowWidth).Scheme(b.Scheme), Mark: Added})
		}
		return rows
	case v.Kind != trace.Finished || v.Equations():
		return nil
	}
	if _, ends := v.Body().(*syntax.End); !ends {
		return append(v.substituting(v.Type), v.renaming("", v.Type)...)
	}
	// A file of declarations has no type to speak of, but each of its names has.
	const most = 100
	var rows []Row
	for _, e := range v.BoardAt(int(v.Now)).Entries(most) {
		if e.Finished {
			rows = append(rows, v.renaming(e.Label()+" : ", e.Type)...)
		}
	}
	return rows
}

// substituting applies the substitution to a type as it was collected.
func (v view) substituting(t *types.Type) []Row {
	rows := []Row{{Left: "collected", Right: v.row(t, types.Outset)}}
	var bindings []string
	for _, variable := range types.Variables(types.Outset, wording.RowWidth, t) {
		if variable.At(v.Now) != variable {
			bindings = append(bindings, v.row(variable, types.Outset)+" ↦ "+v.row(variable, v.Now))
		}
	}
	if bindings == nil {
		return rows
	}
	return append(rows, Row{Left: "apply", Right: strings.Join(bindings, ", ")}, Row{Left: "gives", Right: v.row(t, v.Now)})
}

// renaming gives the variables of a finished type their letters.
func (v view) renaming(label string, t *types.Type) []Row {
	p := types.Lettered(v.Lang, types.Forever, wording.RowWidth)
	result := Row{Left: "result", Right: label + p.Qualified(t), Mark: Added}
	var pairs []string
	for _, variable := range types.Variables(v.Now, wording.RowWidth, t) {
		pairs = append(pairs, v.row(variable, v.Now)+" to "+p.Name(variable))
	}
	if pairs == nil {
		return []Row{result}
	}
	return []Row{{Left: "rename", Right: strings.Join(pairs, ", ")}, result}
}

func (v view) names(variables []*types.Type) string {
	names := make([]string, len(variables))
	for i, variable := range variables {
		names[i] = v.row(variable, v.Now)
	}
	return strings.Join(slices.Compact(names), ", ")
}
