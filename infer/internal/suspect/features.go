package suspect

import (
	"fmt"
	"slices"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/parts"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// Describe gives each suspect its features. None depends on a name in the program, or on its language.
func Describe(e *parts.Error, all []*Suspect) {
	d := describer{Error: e, places: e.Places(), names: map[*parts.Part]*Names{}}
	for _, s := range all {
		if s.Cures && len(s.Inside) == 0 {
			d.cures++
		}
		if len(s.Repairs) > 0 && (d.cheapest == 0 || s.Cost < d.cheapest) {
			d.cheapest = s.Cost
		}
		d.repairNear = d.repairNear || s.Part == e.Part && repaired(s) && s.Cost <= 3
		if d.names[s.Part] == nil {
			d.names[s.Part] = NamesIn(s.Part.Alone)
		}
	}
	for _, s := range all {
		d.Suspect = s
		d.describeTrials()
		d.describeNeighbours()
		d.describeCode()
		d.describePlace()
		d.describeTypes()
		d.describeNames(all)
	}
}

// FarCause is the feature of a suspect in an earlier definition that has a small repair, when the failing one has none.
const FarCause = "far-cause"

type describer struct {
	*Suspect
	Error      *parts.Error
	places     []syntax.Span
	names      map[*parts.Part]*Names
	cures      int     // how many innermost suspects do
	repairNear bool    // the failing definition has a modest repair
	cheapest   float64 // of all repairs
}

func (d *describer) add(feature string) { d.Features = append(d.Features, feature) }

func (d *describer) when(holds bool, feature string) {
	if holds {
		d.add(feature)
	}
}

// atLeast adds a feature for each threshold that a count reaches.
func (d *describer) atLeast(name string, count int, thresholds ...int) {
	for _, n := range thresholds {
		d.when(count >= n, fmt.Sprintf("%s>=%d", name, n))
	}
}

func cures(s *Suspect) bool    { return s.Cures }
func repaired(s *Suspect) bool { return len(s.Repairs) > 0 }

func (d *describer) describeTrials() {
	d.when(d.Cures, "cures")
	d.when(!d.Cures, "only-delays")
	d.when(d.Cures && !d.Agrees, "breaks-users")
	d.when(!d.Alike, "needs-two-types")
	d.when(d.Sound, "sound-inside")
	d.when(!d.Sound, "wrong-inside")
	d.when(d.cures == 0, "no-leaf-cures")
	d.atLeast("leaves-cure", d.cures, 3, 7)
	d.when(len(d.Inside) == 0, "innermost")
	d.when(d.Cures && !slices.ContainsFunc(d.Inside, cures), "innermost-cure")
	d.when(innermostWrong(d.Suspect), "innermost-wrong")
	d.when(d.Sound && !slices.ContainsFunc(d.Inside, func(s *Suspect) bool { return s.Sound }), "innermost-sound")
	d.atLeast("suspects-inside", len(d.Inside), 2, 3)
	for _, kind := range d.Repairs {
		d.add("repair:" + kind)
	}
	d.when(repaired(d.Suspect), "repairable")
	d.when(repaired(d.Suspect) && d.Cost == d.cheapest, "cheapest-repair")
	d.when(repaired(d.Suspect) && d.Cost <= 2, "small-repair")
	d.when(d.cheapest == 0, "no-repair-anywhere")
	d.when(d.cheapest > 0 && d.cheapest <= 2 && d.Cost != d.cheapest, "small-repair-elsewhere")
	d.when(repaired(d.Suspect) && d.Cost <= 3, "modest-repair")
	d.when(repaired(d.Suspect) && d.Cost == d.cheapest && d.Cost < 2 && !d.repairNear, FarCause)
}

// innermostWrong reports whether the conflict lies wholly within s, and within none of its operands.
func innermostWrong(s *Suspect) bool {
	return !s.Sound && !slices.ContainsFunc(s.Inside, func(s *Suspect) bool { return !s.Sound })
}

func (d *describer) describeNeighbours() {
	cheapest := func(s *Suspect) bool { return repaired(s) && s.Cost == d.cheapest }
	d.when(slices.ContainsFunc(d.Inside, repaired), "operand-repairable")
	d.when(slices.ContainsFunc(d.Inside, cheapest), "operand-cheapest-repair")
	d.when(slices.ContainsFunc(d.Inside, innermostWrong), "operand-innermost-wrong")
	d.when(slices.ContainsFunc(d.Inside, func(s *Suspect) bool { return Shape(s.Found) == "function" && role(s.Expr, d.Expr) != "callee" }), "operand-function")
	d.when(len(d.Inside) > 0 && len(d.Inside) == len(parts.Operands(d.Expr)), "all-operands-suspect")
	p := d.Parent
	if p == nil {
		return
	}
	d.when(repaired(p), "parent-repairable")
	d.when(cheapest(p), "parent-cheapest-repair")
	d.when(repaired(p) && p.Cost <= 2, "parent-small-repair")
	d.when(p.Sound, "parent-sound")
	d.when(innermostWrong(p), "parent-innermost-wrong")
	d.when(len(p.Inside) > 1, "sibling-suspect")
	d.when(Shape(p.Found) == "function" && Shape(p.Wanted) != "function", "parent-stray-function")
	for above := p.Parent; above != nil; above = above.Parent {
		if innermostWrong(above) {
			d.add("deep-in-innermost-wrong")
			break
		}
	}
}

func (d *describer) describeCode() {
	d.add("is:" + construct(d.Expr))
	d.add("as:" + role(d.Expr, d.Around))
	if d.Parent != nil {
		d.add("parent-as:" + role(d.Around, d.Parent.Around))
	}
	siblings := parts.Operands(d.Around)
	d.when(len(siblings) > 1 && siblings[len(siblings)-1] == d.Expr, "last-operand")
	size, names := 0, 0
	syntax.Walk(d.Expr, func(e syntax.Expr) bool {
		if size++; construct(e) == "name" {
			names++
		}
		return size < 40
	})
	d.atLeast("size", size, 2, 4, 7, 12, 20, 40)
	d.when(names == 0, "constant")
	d.when(size > 2 && strings.Count(d.Part.Text.Text(), d.Span().Text()) > 1, "repeated")
	d.when(len(siblings) == 1 || construct(d.Around) == "call" && len(siblings) == 2, "sole-operand")
	if call, ok := d.Expr.(*syntax.Apply); ok {
		d.when(slices.ContainsFunc(d.Inside, func(s *Suspect) bool { return s.Expr == call.Fn && s.Cures }), "callee-cures")
		d.when(slices.ContainsFunc(d.Inside, func(s *Suspect) bool { return s.Expr != call.Fn && s.Cures }), "argument-cures")
		for _, s := range d.Inside {
			if s.Expr == call.Fn && Shape(s.Found) != "none" && Shape(s.Found) != "any" {
				d.when(Arity(s.Found) == 0, "calls-no-function")
				d.when(Arity(s.Found) > len(call.Args), "too-few-arguments")
				d.when(Arity(s.Found) == len(call.Args), "all-arguments")
				d.when(Arity(s.Found) < len(call.Args), "too-many-arguments")
			}
		}
	}
}

func (d *describer) describePlace() {
	e, span := d.Error, d.Span()
	switch {
	case d.Part != e.Part:
		d.add("earlier-definition")
	case span == e.At:
		d.add("at-failure")
	case span.Contains(e.At):
		d.add("around-failure")
		d.when(slices.ContainsFunc(parts.Operands(d.Expr), func(o syntax.Expr) bool { return o.At().Span == e.At }), "parent-of-failure")
	case e.At.Contains(span):
		d.add("inside-failure")
	case span.Start < e.At.Start:
		d.add("before-failure")
	default:
		d.add("after-failure")
	}
	d.when(span != e.At && d.Around.At().Span.Contains(e.At) && !span.Contains(e.At), "beside-failure")
	d.when(slices.Contains(d.places, span), "in-chain")
	if n := len(e.Related); n > 0 {
		first, last := e.Related[0].Span, e.Related[n-1].Span
		d.when(first == span, "starts-chain")
		d.when(last == span, "ends-chain")
		d.when(first != span && span.Contains(first), "holds-chain-start")
		d.when(last != span && span.Contains(last), "holds-chain-end")
	}
	d.atLeast("chain", len(e.Related), 4, 8)
	clash, ok := e.Failure.(*check.Unsolvable)
	d.when(!ok, "no-clash")
	d.when(ok && clash.Clash.Kind == types.Circular, "circular")
}

func (d *describer) describeTypes() {
	found, wanted := Shape(d.Found), Shape(d.Wanted)
	d.add("found:" + found)
	d.add("wanted:" + wanted)
	d.when(found == wanted && found != "any", "same-shape")
	d.when(found != wanted && d.Found != nil && d.Wanted != nil && found != "any" && wanted != "any", "other-shape")
	d.when(found == "list" && Shape(d.Found.Expanded().Args[0]) == wanted || wanted == "list" && Shape(d.Wanted.Expanded().Args[0]) == found, "list-for-item")
	if found == "function" {
		result := d.Found.Expanded()
		for result.Is(syntax.FunctionType) {
			result = result.Args[1].Expanded()
		}
		d.when(wanted != "function" && (result.IsVariable || Shape(result) == wanted), "lacks-arguments")
	}
	if found == "function" && wanted == "function" {
		d.when(Arity(d.Found) < Arity(d.Wanted), "takes-too-few")
		d.when(Arity(d.Found) > Arity(d.Wanted), "takes-too-many")
	}
}

// Arity returns how many parameters a type shows.
func Arity(t *types.Type) (n int) {
	for t = t.Expanded(); t.Is(syntax.FunctionType); t = t.Args[1].Expanded() {
		n++
	}
	return n
}

func (d *describer) describeNames(all []*Suspect) {
	names := d.names[d.Part]
	for s := d.Suspect; s != nil; s = s.Parent {
		if function, ok := s.Around.(*syntax.Lambda); ok {
			d.when(slices.ContainsFunc(function.Params, names.HasUnused), "unused-parameter")
			d.when(s.Parent != nil && s.Parent.Parent != nil, "in-local-function")
			break
		}
	}
	head, prefix := d.Expr, "name:"
	if call, ok := head.(*syntax.Apply); ok {
		head, prefix = call.Fn, "calls:"
	}
	name, ok := head.(*syntax.Var)
	if !ok {
		return
	}
	binder := names.Binders[name]
	if binder == nil && !slices.ContainsFunc(d.Error.Near(), func(part *parts.Part) bool {
		return slices.ContainsFunc(part.Values, func(p *syntax.Pattern) bool { return p.Name == name.Name })
	}) {
		d.add(prefix + "library")
	} else {
		d.add(prefix + names.Sort(binder))
	}
	// The uses of a name that are no suspects agree with this one.
	rivals := 0
	for _, s := range all {
		if other, ok := s.Expr.(*syntax.Var); ok && other != name && other.Name == name.Name {
			rivals++
		}
	}
	d.when(rivals > 0, prefix+"suspected-elsewhere")
	if binder != nil {
		d.atLeast(prefix+"agreeing-uses", names.Uses[binder]-rivals-1, 1, 3)
	}
}
