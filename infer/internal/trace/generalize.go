package trace

import (
	"fmt"
	"slices"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// Generalizes sorts the variables in the types of some names into those that their schemes quantify, and the rest.
func (v View) Generalizes(names ...*check.Binding) (general, kept []*types.Type) {
	for _, b := range names {
		for _, variable := range types.Variables(v.Now, wording.RowWidth, b.Type) {
			list := &kept
			if b.Quantifies(variable) {
				list = &general
			}
			if !slices.Contains(*list, variable) {
				*list = append(*list, variable)
			}
		}
	}
	return general, kept
}

func (v View) generalizing() string {
	names := v.Names[:min(len(v.Names), wording.RowWidth)]
	general, kept := v.Generalizes(names...)
	list := func(variables []*types.Type) string {
		texts := make([]string, len(variables))
		for i, variable := range variables {
			texts[i] = v.is(variable)
		}
		return wording.Enumerate(texts)
	}
	var text strings.Builder
	if len(general) > 0 {
		fmt.Fprintf(&text, "%s %s nowhere in %s, so %s generalised. ",
			list(general), wording.Either(len(general), "appears", "appear"), v.gamma(), wording.Either(len(general), "it is", "they are"))
	}
	if len(kept) > 0 {
		fmt.Fprintf(&text, "%s %s not generalised, because %s. ", list(kept), wording.Either(len(kept), "is", "are"), v.WhyKept(kept))
	}
	if text.Len() == 0 {
		text.WriteString("There is no variable to generalise. ")
	}
	var entries []string
	for _, b := range names {
		entries = append(entries, syntax.Code(b.Pattern.Name+" : "+v.Printer(v.Now, wording.TypeWidth).Scheme(b.Scheme)))
	}
	fmt.Fprintf(&text, "%s gains %s.", v.gamma(), wording.Enumerate(entries))
	return text.String()
}

// WhyKept says why the step does not generalize some variables.
func (v View) WhyKept(kept []*types.Type) string {
	const searched = 100
	var holders []string
	unexplained := slices.Clone(kept)
	for i := len(v.Names); i < min(v.Context.Len(), len(v.Names)+searched) && len(unexplained) > 0; i++ {
		b := v.Context.Entry(i)
		inside, before := types.Variables(v.Now, wording.RowWidth, b.Type), len(unexplained)
		unexplained = slices.DeleteFunc(unexplained, func(variable *types.Type) bool { return slices.Contains(inside, variable) })
		if len(unexplained) < before {
			holders = append(holders, syntax.Code(b.Pattern.Name))
		}
	}
	appears := wording.Either(len(kept), "it appears", "they appear")
	switch {
	case len(unexplained) == 0:
		return appears + " in the " + wording.Either(len(holders), "type", "types") + " of " + wording.Enumerate(holders)
	case slices.ContainsFunc(v.Names, func(b *check.Binding) bool { return b.Weak }):
		return "of the value restriction: the definition could make a mutable cell, so its type stays weak"
	}
	return appears + " in a type outside this definition"
}
