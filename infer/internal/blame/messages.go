package blame

// The mistakes that have a wording of their own.

import (
	"fmt"
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

func (e *explanation) infiniteType() {
	variable := e.latest(e.clash.Left)
	if trait := e.clash.Goal.Trait; trait != nil || e.clash.Right.IsVariable {
		e.Message = fmt.Sprintf("the occurs check fails, as this needs an infinite type: a record %s with a field that holds %[1]s again", variable)
		e.Hint = "a record cannot contain a record of its own type"
		return
	}
	whole := e.clash.Right.Resolve()
	p := e.printer.AsOf(types.Forever, wording.TypeWidth)
	e.Message = fmt.Sprintf("the occurs check fails on %s: the type %s would contain itself, and so be infinite",
		syntax.Code(p.Plain(e.clash.Left)+" = "+p.Plain(whole)), variable)
	switch {
	case whole.Is(syntax.ListType):
		e.Hint = "one value is used both as a list and as an item of that list; look for a list where an item belongs, or the reverse"
	case whole.Is(syntax.FunctionType) && e.failing.Reason == check.IsRecursive:
		e.Hint = "a function cannot take or return itself; check that each recursive call has all its arguments, in order"
	case whole.Is(syntax.FunctionType):
		e.Hint = "a function cannot take or return itself; look for a missing or a surplus argument"
	default:
		e.Hint = "a value cannot be a part of itself; look for a whole where one of its parts belongs"
	}
}

// demander returns the comparison or the function that asks for a trait, quoted.
func (e *explanation) demander(kind types.TraitKind) string {
	compared := func(v *types.Type) bool { return v.TraitsAt(types.Outset).Comparison >= kind }
	for _, f := range slices.Backward(e.chain) {
		if f.Reason == check.IsComparable {
			return wording.Operator(e.Lang, f.Constraint)
		}
	}
	for _, f := range slices.Backward(e.chain) {
		_, builtin := f.Rule.(*syntax.Builtin)
		if builtin || f.Reason == check.IsTyped && f.Name != nil && (f.Name.Role == check.Given || f.Name.Polymorphic() && !f.opened) {
			if slices.ContainsFunc(types.Variables(types.Outset, wording.RowWidth, f.Right), compared) {
				return wording.Excerpt(f.Span)
			}
		}
	}
	return "this"
}

func (e *explanation) missingComparison() {
	kind, culprit := e.clash.Goal.Trait.Kind, e.clash.Right
	e.Message = fmt.Sprintf("%s needs %s, but %s is not one", e.demander(kind), wording.TraitPhrase(e.Lang, kind), e.latest(culprit))
	if whole, _ := e.clash.Goal.Whole(); e.latest(whole.Right) != e.latest(culprit) {
		e.Message = fmt.Sprintf("%s needs %s, but %s is not one, because it holds %s",
			e.demander(kind), wording.TraitPhrase(e.Lang, kind), e.latest(whole.Right), e.latest(culprit))
	}
	switch {
	case culprit.Is(syntax.FunctionType):
		e.Hint = "functions cannot be compared; compare their results, or look for a missing argument"
	case kind == types.Orderable:
		e.Hint = fmt.Sprintf("only %s, %s and lists of them have an order", wording.SortOf(e.Lang, types.Int), wording.SortOf(e.Lang, types.Char))
		if culprit.Is(syntax.TupleType) || culprit.Is(syntax.RecordType) {
			e.Hint += "; compare the parts one by one"
		}
	case culprit.Is(syntax.UnitType):
		e.Hint = fmt.Sprintf("%s has only one value, so there is nothing to compare", wording.SortOf(e.Lang, types.Unit))
	default:
		e.Hint = "accessors cannot be compared; compare the values that they reach"
	}
}

func (e *explanation) orderedRecord() {
	e.Message = fmt.Sprintf("%s needs %s, but this value is also used as a record, and records have no order",
		e.demander(types.Orderable), wording.TraitPhrase(e.Lang, types.Orderable))
	e.Hint = "compare one of its fields"
}

func (e *explanation) missingLabel() {
	label, t := e.clash.Goal.Trait.Label, e.clash.Right
	if !t.Is(syntax.RecordType) {
		e.Message = fmt.Sprintf("a record with the label %s is needed, but %s is not a record", syntax.Code(label), e.latest(t))
		e.Hint = "only records have fields; check the order of the arguments"
		if t.Is(syntax.FunctionType) {
			e.Hint = "this is still a function; look for a missing argument"
			e.hintAtBrackets(e.failing.Span)
		}
		return
	}
	e.Message = fmt.Sprintf("the record %s has no label %s", e.latest(t), syntax.Code(label))
	e.Hint = "add the field where the record is made; an accessor cannot add one"
	near := Nearest(label, t.Labels())
	if near == "" {
		return
	}
	e.Hint = "did you mean " + syntax.Code(near) + "?"
	for _, f := range e.chain {
		if accessor, ok := f.Rule.(*syntax.Label); ok && accessor.Name == label && f.Span.Position().Line != e.Span.Position().Line {
			e.misspelt = f.Span
			e.Hint = fmt.Sprintf("line %d has %s; did you mean %s?", f.Span.Position().Line, wording.Excerpt(f.Span), syntax.Code(near))
		}
	}
}

func (e *explanation) differentLabels() {
	found, wanted := e.clashing()
	only := func(t, other *types.Type) []string {
		return slices.DeleteFunc(slices.Clone(t.Labels()), func(label string) bool {
			_, shared := slices.BinarySearch(other.Labels(), label)
			return shared
		})
	}
	labels := func(names []string) string {
		return wording.Either(len(names), "the label ", "the labels ") + wording.Enumerate(wording.QuoteAll(names))
	}
	missing, surplus := only(wanted, found), only(found, wanted)
	record, expected := e.latest(found), "the pattern"
	if e.failing.Reason != check.IsPattern {
		expected = e.latest(wanted)
	}
	if expected == record {
		expected = "the record needed here"
	}
	switch {
	case len(surplus) == 0:
		e.Message = fmt.Sprintf("the record %s lacks %s, which %s has", record, labels(missing), expected)
		e.Hint = "add the missing " + wording.Either(len(missing), "field", "fields")
	case len(missing) == 0:
		e.Message = fmt.Sprintf("the record %s has %s, which %s does not", record, labels(surplus), expected)
		e.Hint = "records have one type only if they have just the same labels"
	default:
		e.Message = fmt.Sprintf("the record %s has %s where %s has %s", record, labels(surplus), expected, wording.Enumerate(wording.QuoteAll(missing)))
		e.Hint = "records have one type only if they have just the same labels"
		if near := Nearest(surplus[0], missing); near != "" {
			e.Hint = "did you mean " + syntax.Code(near) + "?"
			return
		}
	}
	closed := func(f *fact) bool { return f.Reason == check.IsPattern && f.Left.Is(syntax.RecordType) }
	if len(missing) == 0 && slices.ContainsFunc(e.chain, closed) {
		e.Hint = "end the pattern with `...` to let it match records with more fields"
	}
}

// notAFunction words a call of something else, which may be a function that has had all its arguments.
func (e *explanation) notAFunction() {
	k := e.failing
	call, taken := k.Rule.(*syntax.Apply), int(k.Index)
	if taken > 0 {
		e.Message = fmt.Sprintf("%s takes %s, but is given %d: %s has type %s, which is not a function",
			wording.Callee(k), wording.Count(taken, "argument"), len(call.Args), wording.Excerpt(check.Applied(call, taken)), e.show(k.Left))
		e.Hint = fmt.Sprintf("remove %s, or add the operator or brackets that are missing", wording.Excerpt(k.Span))
		return
	}
	e.Span = call.Fn.At().Span
	e.Message = fmt.Sprintf("%s is not a function: it has type %s, but is called with %s", wording.Callee(k), e.show(k.Left), wording.Excerpt(k.Span))
	e.Hint = fmt.Sprintf("is an operator missing between %s and %s?", wording.Callee(k), wording.Excerpt(k.Span))
	if e.before(k.Left).Is(syntax.AccessorType) {
		accessor := call.Fn.At().Outer.Brief(wording.CodeWidth)
		if _, compound := call.Fn.(*syntax.Prim); compound && call.Fn.At().Outer == call.Fn.At().Span {
			accessor = "(" + accessor + ")"
		}
		e.Hint = "to read through an accessor, write " + syntax.Code(e.Lang.Spelling.Ops[syntax.Get]+" "+accessor+" "+call.Args[0].At().Outer.Brief(wording.CodeWidth))
	}
	if op, isWord := map[string]syntax.Op{"and": syntax.And, "or": syntax.Or}[k.Span.Text()]; isWord && e.Lang.Spelling.Ops[op] != "" {
		e.Hint = "between two operands, write " + syntax.Code(e.Lang.Spelling.Ops[op])
	}
	if v, ok := call.Fn.(*syntax.Var); ok {
		for _, f := range e.chain {
			if f.Rule == call.Fn && f.Name != nil && f.Name.Role != check.Given && e.hidesFunction(f.Name) {
				e.Hint = fmt.Sprintf("this %s hides a function of the same name; rename one of them", syntax.Code(v.Name))
			}
		}
	}
}

func (e *explanation) hidesFunction(b *check.Binding) bool {
	hidden := b.Shadowed
	if hidden == nil {
		hidden = e.InPrelude(b.Pattern.Name)
	}
	return hidden != nil && hidden.Type.Resolve().Is(syntax.FunctionType)
}

// tooFewArguments words a function that is used where its result belongs, if that is the mistake.
func (e *explanation) tooFewArguments() bool {
	function, other := e.clashing()
	if other.Is(syntax.FunctionType) {
		function, other = other, function
	}
	missing, result := 0, function
	for ; result.Is(syntax.FunctionType); result = result.Args[1].Resolve() {
		missing++
	}
	if missing == 0 || !result.IsVariable && result.Kind != other.Kind {
		return false
	}
	for _, f := range e.chain {
		if f.Reason != check.IsTyped || f.Span != f.Rule.At().Span {
			continue
		}
		callee, supplied := f.Rule, 0
		if call, ok := f.Rule.(*syntax.Apply); ok {
			callee, supplied = call.Fn, len(call.Args)
		}
		if _, named := callee.(*syntax.Var); !named || !e.standsFor(f, callee, supplied, function) {
			continue
		}
		e.Message = fmt.Sprintf("%s is missing %s: it is still a function, %s, where %s is needed",
			wording.Excerpt(f.Span), wording.Count(missing, "argument"), e.latest(function), e.outline(other))
		e.Span, e.incomplete = f.Span, f
		e.Hint = fmt.Sprintf("call %s with %s", wording.Excerpt(callee.At().Span), wording.Count(supplied+missing, "argument"))
		e.hintAtBrackets(f.Span)
		return true
	}
	return false
}

// standsFor reports whether the call in f, or the bare name, is the function that clashes.
func (e *explanation) standsFor(f *fact, callee syntax.Expr, supplied int, function *types.Type) bool {
	if self, ok := e.failing.Rule.(*syntax.Lambda); ok && e.failing.Reason == check.IsRecursive {
		// Inside its body the function has the type that its uses gave it, so count instead.
		return isNameOf(callee, self.Self.Bare().Name) && supplied > 0 && supplied < len(self.Params)
	}
	return f.Left.Resolve() == function && (supplied > 0 || f.Span == e.failing.Span)
}

// hintAtBrackets spots a function that has lost its argument to the grammar.
func (e *explanation) hintAtBrackets(function syntax.Span) {
	if function != e.failing.Span {
		return
	}
	bracket := func(argument syntax.Expr) {
		e.Hint = fmt.Sprintf("if %s is its argument, put brackets around the call: %s",
			wording.Excerpt(argument.At().Span), syntax.Code("("+function.To(argument.At().Outer).Brief(wording.CodeWidth)+")"))
	}
	i := int(e.failing.Index)
	switch rule := e.failing.Rule.(type) {
	case *syntax.Prim:
		if rule.Op == syntax.Sub && i == 0 && rule.Span.Source.Text[rule.Args[1].At().Outer.Start-1] == '-' {
			e.Hint = negativeArgument(rule)
		}
		for _, k := range e.Waiting() {
			if call, ok := k.Rule.(*syntax.Apply); ok && call.Fn == rule && rule.Outer.End == function.End {
				bracket(call.Args[0])
			}
		}
	case *syntax.Apply:
		if !rule.Infix && i+1 < len(rule.Args) && rule.Args[i].At().Outer == function {
			bracket(rule.Args[i+1])
		}
	}
}

// monomorphicParameter words a function that is called at two types although
// no `let` binds it, if that is the mistake.
func (e *explanation) monomorphicParameter() bool {
	if !e.Typing.Has(syntax.LetPolymorphism) || e.failing.Reason != check.IsArgument {
		return false
	}
	for i := range e.chain {
		b := e.sharedAt(i)
		if b == nil || b.Role != check.Parameter && b.Role != check.Matched || !e.isCalled(e.chain[i]) || !e.isCalled(e.chain[i+1]) ||
			!isNameOf(e.failing.Rule.(*syntax.Apply).Fn, b.Pattern.Name) {
			continue
		}
		found, wanted := e.contrast()
		kind := "a parameter"
		if b.Role == check.Matched {
			kind = "a name bound by this pattern"
		}
		e.Message = fmt.Sprintf("%s is called with %s and with %s, but %s has only one type", syntax.Code(b.Pattern.Name), wanted, found, kind)
		e.Hint = fmt.Sprintf("only `let` makes a name polymorphic: define %s with `let`, or take one function for each type", syntax.Code(b.Pattern.Name))
		return true
	}
	return false
}

func (e *explanation) isCalled(use *fact) bool {
	return slices.ContainsFunc(e.chain, func(f *fact) bool {
		call, ok := f.Rule.(*syntax.Apply)
		return ok && f.Reason == check.IsArgument && call.Fn == use.Rule
	})
}
