package suspect

import (
	"fmt"
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/parts"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// Describe gives each suspect its features. None depends on a name in the program, or on its language.
func Describe(e *parts.Error, all []*Suspect) {
	d := describer{Error: e, places: e.Places(), names: map[*parts.Part]*Names{}}
	for _, s := range all {
		d.anyCures = d.anyCures || s.Cures && len(s.Inside) == 0
		if len(s.Repairs) > 0 && (d.cheapest == 0 || s.Cost < d.cheapest) {
			d.cheapest = s.Cost
		}
		if d.names[s.Part] == nil {
			d.names[s.Part] = NamesIn(s.Part.Alone)
		}
	}
	for _, s := range all {
		d.Suspect = s
		d.describeTrials()
		d.describeCode()
		d.describePlace()
		d.describeTypes()
		d.describeNames(all)
	}
}

type describer struct {
	*Suspect
	Error    *parts.Error
	places   []syntax.Span
	names    map[*parts.Part]*Names
	anyCures bool    // some innermost suspect does
	cheapest float64 // of all repairs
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
	d.when(!d.anyCures, "no-leaf-cures")
	d.when(len(d.Inside) == 0, "innermost")
	d.when(d.Cures && !slices.ContainsFunc(d.Inside, cures), "innermost-cure")
	d.when(!d.Sound && !slices.ContainsFunc(d.Inside, func(s *Suspect) bool { return !s.Sound }), "innermost-wrong")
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
	d.when(slices.ContainsFunc(d.Inside, repaired), "operand-repairable")
	if p := d.Parent; p != nil {
		d.when(repaired(p), "parent-repairable")
		d.when(repaired(p) && p.Cost == d.cheapest, "parent-cheapest-repair")
		d.when(p.Sound, "parent-sound")
		d.when(len(p.Inside) > 1, "sibling-suspect")
	}
}

func construct(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Int, *syntax.Float, *syntax.Bool, *syntax.Char, *syntax.String, *syntax.ByteString, *syntax.Unit:
		return "literal"
	case *syntax.Nil:
		return "nil"
	case *syntax.Var, *syntax.Builtin:
		return "name"
	case *syntax.Apply:
		if e.Infix {
			return "infix"
		}
		return "call"
	case *syntax.Prim:
		switch {
		case e.Op == syntax.Cons:
			return "cons"
		case check.IsComparison(e.Op):
			return "comparison"
		case e.Op.Infix():
			return "operation"
		}
		return "call"
	case *syntax.If:
		if e.OneArmed {
			return "if-then"
		}
		return "if"
	case *syntax.Match, *syntax.Try:
		return "match"
	case *syntax.Lambda:
		return "function"
	case *syntax.Let, *syntax.LetGroup:
		return "let"
	case *syntax.Seq:
		return "sequence"
	case *syntax.List, *syntax.Array, *syntax.Range:
		return "list"
	case *syntax.Tuple:
		return "tuple"
	}
	return "data"
}

// role names what an expression is to the one around it.
func role(e, around syntax.Expr) string {
	children := syntax.Children(around)
	i, kind := slices.Index(children, e), construct(around)
	switch kind {
	case "call":
		if _, isApply := around.(*syntax.Apply); isApply && i == 0 {
			return "callee"
		}
		return "argument"
	case "infix":
		if i == 0 {
			return "operator"
		}
	case "if", "if-then", "match":
		if i == 0 {
			return "tested"
		}
		return "branch"
	case "let":
		if i < len(children)-1 {
			return "definition"
		}
		return "let-body"
	}
	return "of-" + kind
}

// IsOperator reports whether s is the operator between two operands, for which its operation is blamed.
func (s *Suspect) IsOperator() bool {
	call, ok := s.Around.(*syntax.Apply)
	return ok && call.Infix && call.Fn == s.Expr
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
	if call, ok := d.Expr.(*syntax.Apply); ok {
		d.when(slices.ContainsFunc(d.Inside, func(s *Suspect) bool { return s.Expr == call.Fn && s.Cures }), "callee-cures")
		d.when(slices.ContainsFunc(d.Inside, func(s *Suspect) bool { return s.Expr != call.Fn && s.Cures }), "argument-cures")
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
	d.add(prefix + names.Sort(binder))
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
