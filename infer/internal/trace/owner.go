package trace

import (
	"fmt"
	"sort"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// An Owner is the name or the expression that a variable was made for.
type Owner struct {
	Span syntax.Span
	Name *check.Binding // nil for an expression
	Type *types.Type    // as its rule gave it; nil if only a constraint of that rule has the variable
	Step int            // that gives it the type
}

// Label is the owner as the user wrote it.
func (o *Owner) Label() string {
	switch {
	case o.Name == nil:
		return o.Span.Brief(wording.CodeWidth)
	case o.Name.Pattern.Name == syntax.Unnamed:
		return syntax.Unnamed
	}
	return syntax.AsOperand(o.Name.Pattern.Name)
}

// OwnerOf returns the owner of one of the trace's variables, or nil if it has none.
func (t *Trace) OwnerOf(v *types.Type) *Owner {
	t.indexOwners.Do(t.findOwners)
	return t.owners[v]
}

// findOwners gives a variable to the first name or expression whose whole type it is, or
// that has it in its type and is of the rule that made it. One that no type has, such as
// the item of the list in `empty? l`, goes to the expression of its rule.
func (t *Trace) findOwners() {
	t.owners = map[*types.Type]*Owner{}
	makers, waiting := map[*types.Type]syntax.Expr{}, map[syntax.Expr]int{}
	for i, maker := range t.makers {
		makers[t.Variables[i]] = maker
		waiting[maker]++
	}
	claim := func(v *types.Type, o Owner) {
		if maker, ours := makers[v]; ours && t.owners[v] == nil {
			t.owners[v] = &o
			waiting[maker]--
		}
	}
	claimParts := func(whole *types.Type, rule syntax.Expr, o Owner) {
		if waiting[rule] == 0 {
			return
		}
		for _, v := range types.Variables(types.Outset, wording.RowWidth, whole) {
			if makers[v] == rule {
				claim(v, o)
			}
		}
	}
	for n, s := range t.Steps {
		var typed []Owner
		if s.Concludes() {
			typed = []Owner{{s.Span, nil, s.Type, n}}
		} else {
			for _, b := range s.Names {
				typed = append(typed, Owner{b.Pattern.Span, b, b.Type, n})
			}
		}
		for _, o := range typed {
			claim(o.Type, o)
		}
		for _, o := range typed {
			claimParts(o.Type, s.Expr, o)
		}
	}
	for _, k := range t.Constraints {
		claimParts(k.Left, k.Rule, Owner{Span: k.Rule.At().Span})
		claimParts(k.Right, k.Rule, Owner{Span: k.Rule.At().Span})
	}
}

// Meaning says what a variable stands for, as in "the type of `g x`", or returns "".
func (t *Trace) Meaning(v *types.Type) string {
	switch o := t.OwnerOf(v); {
	case o == nil:
		return ""
	case o.Type == nil:
		return "an unknown of the rule for " + syntax.Code(o.Label())
	case o.Type == v:
		return "the type of " + syntax.Code(o.Label())
	default:
		return "part of the type of " + syntax.Code(o.Label())
	}
}

// MadeAt returns the first step that has a variable.
func (t *Trace) MadeAt(v *types.Type) int {
	return min(t.Last(), sort.Search(len(t.Steps), func(n int) bool { return t.Steps[n].Variables >= v.Number }))
}

// Variable finds a variable by the name that the steps give it, or returns nil.
func (t *Trace) Variable(name string) *types.Type {
	p := t.Printer(types.Forever, 0)
	for _, v := range t.Variables {
		if own := p.Name(v); own == name || t.given == nil && (strings.EqualFold(own, name) || strings.EqualFold(strings.TrimRight(own, "'"), name)) {
			return v
		}
	}
	return nil
}

// Story returns the step that binds a variable, or if none does, the one that makes it,
// and says where it came from.
func (t *Trace) Story(v *types.Type) (step int, sentence string) {
	name, step := syntax.Code(t.Printer(types.Forever, 0).Name(v)), t.MadeAt(v)
	origin := fmt.Sprintf("%s was made at step %d", name, step)
	if meaning := t.Meaning(v); t.given != nil {
		origin = name + " is an unknown of the equations"
	} else if meaning != "" {
		origin += ", as " + meaning
	}
	if v.Binding == nil {
		return step, origin + ". No step binds it."
	}
	return min(int(v.BoundAt), t.Last()), origin + ". This step binds it."
}
