package infer

// The mistakes that have a wording of their own.

import (
	"fmt"
	"slices"

	"backstep/syntax"
)

func (e *explanation) infiniteType() {
	variable := e.latest(e.clash.left)
	if trait := e.clash.goal.trait; trait != nil || e.clash.right.isVariable {
		e.Message = fmt.Sprintf("this needs an infinite type: a record %s with a field that holds %[1]s again", variable)
		e.Hint = "a record cannot contain a record of its own type"
		return
	}
	whole := e.clash.right.resolve()
	e.Message = fmt.Sprintf("the type %s would be infinite: it has to be %s, which contains it",
		variable, quote(e.printer.asOf(forever, typeWidth).qualified(whole)))
	switch {
	case whole.is(syntax.ListType):
		e.Hint = "one value is used both as a list and as an item of that list; look for a list where an item belongs, or the reverse"
	case whole.is(syntax.FunctionType) && e.failing.reason == isRecursive:
		e.Hint = "a function cannot take or return itself; check that each recursive call has all its arguments, in order"
	case whole.is(syntax.FunctionType):
		e.Hint = "a function cannot take or return itself; look for a missing or a surplus argument"
	default:
		e.Hint = "a value cannot be a part of itself; look for a whole where one of its parts belongs"
	}
}

// demander returns the comparison or the function that asks for a trait, quoted.
func (e *explanation) demander(kind traitKind) string {
	compared := func(v *Type) bool { return v.traitsAt(outset).comparison >= kind }
	for _, f := range slices.Backward(e.chain) {
		if f.reason == isComparable {
			return operator(e.lang, f.constraint)
		}
	}
	for _, f := range slices.Backward(e.chain) {
		_, builtin := f.rule.(*syntax.Builtin)
		if builtin || f.reason == isTyped && f.name != nil && (f.name.role == given || f.name.polymorphic() && !f.opened) {
			if slices.ContainsFunc(variables(outset, rowWidth, f.right), compared) {
				return code(f.span)
			}
		}
	}
	return "this"
}

func (e *explanation) missingComparison() {
	kind, culprit := e.clash.goal.trait.kind, e.clash.right
	e.Message = fmt.Sprintf("%s needs %s, but %s is not one", e.demander(kind), traitPhrase(e.lang, kind), e.latest(culprit))
	if whole, _ := e.clash.goal.whole(); e.latest(whole.right) != e.latest(culprit) {
		e.Message = fmt.Sprintf("%s needs %s, but %s is not one, because it holds %s",
			e.demander(kind), traitPhrase(e.lang, kind), e.latest(whole.right), e.latest(culprit))
	}
	switch {
	case culprit.is(syntax.FunctionType):
		e.Hint = "functions cannot be compared; compare their results, or look for a missing argument"
	case kind == orderable:
		e.Hint = fmt.Sprintf("only %s, %s and lists of them have an order", sortOf(e.lang, intType), sortOf(e.lang, charType))
		if culprit.is(syntax.TupleType) || culprit.is(syntax.RecordType) {
			e.Hint += "; compare the parts one by one"
		}
	case culprit.is(syntax.UnitType):
		e.Hint = fmt.Sprintf("%s has only one value, so there is nothing to compare", sortOf(e.lang, unitType))
	default:
		e.Hint = "accessors cannot be compared; compare the values that they reach"
	}
}

func (e *explanation) orderedRecord() {
	e.Message = fmt.Sprintf("%s needs %s, but this value is also used as a record, and records have no order",
		e.demander(orderable), traitPhrase(e.lang, orderable))
	e.Hint = "compare one of its fields"
}

func (e *explanation) missingLabel() {
	label, t := e.clash.goal.trait.label, e.clash.right
	if !t.is(syntax.RecordType) {
		e.Message = fmt.Sprintf("a record with the label %s is needed, but %s is not a record", quote(label), e.latest(t))
		e.Hint = "only records have fields; check the order of the arguments"
		if t.is(syntax.FunctionType) {
			e.Hint = "this is still a function; look for a missing argument"
			e.hintAtBrackets(e.failing.span)
		}
		return
	}
	e.Message = fmt.Sprintf("the record %s has no label %s", e.latest(t), quote(label))
	e.Hint = "add the field where the record is made; an accessor cannot add one"
	near := nearest(label, t.Labels())
	if near == "" {
		return
	}
	e.Hint = "did you mean " + quote(near) + "?"
	for _, f := range e.chain {
		if accessor, ok := f.rule.(*syntax.Label); ok && accessor.Name == label && f.span.Position().Line != e.Span.Position().Line {
			e.misspelt = f.span
			e.Hint = fmt.Sprintf("line %d has %s; did you mean %s?", f.span.Position().Line, code(f.span), quote(near))
		}
	}
}

func (e *explanation) differentLabels() {
	found, wanted := e.clashing()
	only := func(t, other *Type) []string {
		return slices.DeleteFunc(slices.Clone(t.Labels()), func(label string) bool {
			_, shared := slices.BinarySearch(other.Labels(), label)
			return shared
		})
	}
	labels := func(names []string) string {
		return either(len(names), "the label ", "the labels ") + enumerate(quoteAll(names))
	}
	missing, surplus := only(wanted, found), only(found, wanted)
	record, expected := e.latest(found), "the pattern"
	if e.failing.reason != isPattern {
		expected = e.latest(wanted)
	}
	if expected == record {
		expected = "the record needed here"
	}
	switch {
	case len(surplus) == 0:
		e.Message = fmt.Sprintf("the record %s lacks %s, which %s has", record, labels(missing), expected)
		e.Hint = "add the missing " + either(len(missing), "field", "fields")
	case len(missing) == 0:
		e.Message = fmt.Sprintf("the record %s has %s, which %s does not", record, labels(surplus), expected)
		e.Hint = "records have one type only if they have just the same labels"
	default:
		e.Message = fmt.Sprintf("the record %s has %s where %s has %s", record, labels(surplus), expected, enumerate(quoteAll(missing)))
		e.Hint = "records have one type only if they have just the same labels"
		if near := nearest(surplus[0], missing); near != "" {
			e.Hint = "did you mean " + quote(near) + "?"
			return
		}
	}
	closed := func(f *fact) bool { return f.reason == isPattern && f.left.is(syntax.RecordType) }
	if len(missing) == 0 && slices.ContainsFunc(e.chain, closed) {
		e.Hint = "end the pattern with `...` to let it match records with more fields"
	}
}

// notAFunction words a call of something else, which may be a function that has had all its arguments.
func (e *explanation) notAFunction() {
	k := e.failing
	call, taken := k.rule.(*syntax.Apply), int(k.index)
	if taken > 0 {
		e.Message = fmt.Sprintf("%s takes %s, but is given %d: %s has type %s, which is not a function",
			callee(k), count(taken, "argument"), len(call.Args), code(applied(call, taken)), e.show(k.left))
		e.Hint = fmt.Sprintf("remove %s, or add the operator or brackets that are missing", code(k.span))
		return
	}
	e.Span = call.Fn.At().Span
	e.Message = fmt.Sprintf("%s is not a function: it has type %s, but is called with %s", callee(k), e.show(k.left), code(k.span))
	e.Hint = fmt.Sprintf("is an operator missing between %s and %s?", callee(k), code(k.span))
	if e.before(k.left).is(syntax.AccessorType) {
		accessor := call.Fn.At().Outer.Brief(codeWidth)
		if _, compound := call.Fn.(*syntax.Prim); compound && call.Fn.At().Outer == call.Fn.At().Span {
			accessor = "(" + accessor + ")"
		}
		e.Hint = "to read through an accessor, write " + quote(e.lang.Spelling.Ops[syntax.Get]+" "+accessor+" "+call.Args[0].At().Outer.Brief(codeWidth))
	}
	if op, isWord := map[string]syntax.Op{"and": syntax.And, "or": syntax.Or}[k.span.Text()]; isWord && e.lang.Spelling.Ops[op] != "" {
		e.Hint = "between two operands, write " + quote(e.lang.Spelling.Ops[op])
	}
	if v, ok := call.Fn.(*syntax.Var); ok {
		for _, f := range e.chain {
			if f.rule == call.Fn && f.name != nil && f.name.role != given && e.hidesFunction(f.name) {
				e.Hint = fmt.Sprintf("this %s hides a function of the same name; rename one of them", quote(v.Name))
			}
		}
	}
}

func (e *explanation) hidesFunction(b *binding) bool {
	hidden := b.shadowed
	if hidden == nil {
		hidden = e.inPrelude(b.pattern.Name)
	}
	return hidden != nil && hidden.typ.resolve().is(syntax.FunctionType)
}

// tooFewArguments words a function that is used where its result belongs, if that is the mistake.
func (e *explanation) tooFewArguments() bool {
	function, other := e.clashing()
	if other.is(syntax.FunctionType) {
		function, other = other, function
	}
	missing, result := 0, function
	for ; result.is(syntax.FunctionType); result = result.args[1].resolve() {
		missing++
	}
	if missing == 0 || !result.isVariable && result.kind != other.kind {
		return false
	}
	for _, f := range e.chain {
		if f.reason != isTyped || f.span != f.rule.At().Span {
			continue
		}
		callee, supplied := f.rule, 0
		if call, ok := f.rule.(*syntax.Apply); ok {
			callee, supplied = call.Fn, len(call.Args)
		}
		if _, named := callee.(*syntax.Var); !named || !e.standsFor(f, callee, supplied, function) {
			continue
		}
		e.Message = fmt.Sprintf("%s is missing %s: it is still a function, %s, where %s is needed",
			code(f.span), count(missing, "argument"), e.latest(function), e.outline(other))
		e.Span, e.incomplete = f.span, f
		e.Hint = fmt.Sprintf("call %s with %s", code(callee.At().Span), count(supplied+missing, "argument"))
		e.hintAtBrackets(f.span)
		return true
	}
	return false
}

// standsFor reports whether the call in f, or the bare name, is the function that clashes.
func (e *explanation) standsFor(f *fact, callee syntax.Expr, supplied int, function *Type) bool {
	if self, ok := e.failing.rule.(*syntax.Lambda); ok && e.failing.reason == isRecursive {
		// Inside its body the function has the type that its uses gave it, so count instead.
		return isNameOf(callee, self.Self.Bare().Name) && supplied > 0 && supplied < len(self.Params)
	}
	return f.left.resolve() == function && (supplied > 0 || f.span == e.failing.span)
}

// hintAtBrackets spots a function that has lost its argument to the grammar.
func (e *explanation) hintAtBrackets(function syntax.Span) {
	if function != e.failing.span {
		return
	}
	bracket := func(argument syntax.Expr) {
		e.Hint = fmt.Sprintf("if %s is its argument, put brackets around the call: %s",
			code(argument.At().Span), quote("("+function.To(argument.At().Outer).Brief(codeWidth)+")"))
	}
	i := int(e.failing.index)
	switch rule := e.failing.rule.(type) {
	case *syntax.Prim:
		if rule.Op == syntax.Sub && i == 0 && rule.Span.Source.Text[rule.Args[1].At().Outer.Start-1] == '-' {
			e.Hint = negativeArgument(rule)
		}
		for _, k := range e.waiting() {
			if call, ok := k.rule.(*syntax.Apply); ok && call.Fn == rule && rule.Outer.End == function.End {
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
	if !e.typing.Has(syntax.LetPolymorphism) || e.failing.reason != isArgument {
		return false
	}
	for i := range e.chain {
		b := e.sharedAt(i)
		if b == nil || b.role != parameter && b.role != matched || !e.isCalled(e.chain[i]) || !e.isCalled(e.chain[i+1]) ||
			!isNameOf(e.failing.rule.(*syntax.Apply).Fn, b.pattern.Name) {
			continue
		}
		found, wanted := e.contrast()
		kind := "a parameter"
		if b.role == matched {
			kind = "a name bound by this pattern"
		}
		e.Message = fmt.Sprintf("%s is called with %s and with %s, but %s has only one type", quote(b.pattern.Name), wanted, found, kind)
		e.Hint = fmt.Sprintf("only `let` makes a name polymorphic: define %s with `let`, or take one function for each type", quote(b.pattern.Name))
		return true
	}
	return false
}

func (e *explanation) isCalled(use *fact) bool {
	return slices.ContainsFunc(e.chain, func(f *fact) bool {
		call, ok := f.rule.(*syntax.Apply)
		return ok && f.reason == isArgument && call.Fn == use.rule
	})
}
