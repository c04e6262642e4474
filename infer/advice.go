package infer

import (
	"cmp"
	"slices"
	"strings"

	"backstep/syntax"
)

// mismatchHint is the hint for a plain mismatch: the likeliest slip, or else what the failing rule suggests.
func (e *explanation) mismatchHint() string {
	var hint string
	switch rule := e.failing.rule.(type) {
	case *syntax.Prim:
		hint = e.operatorHint(rule)
	case *syntax.Apply:
		hint = e.callHint(rule)
	}
	return cmp.Or(hint, e.conversionHint(), e.ruleHint())
}

func (e *explanation) preludeHas(name string) bool { return e.checker.inPrelude(name) != nil }

func isText(t *Type) bool { return t.is(syntax.ListType) && t.args[0].resolve().is(syntax.CharType) }

func (e *explanation) operatorHint(rule *syntax.Prim) string {
	k, found := e.failing, e.before(e.found)
	inFound, _ := e.clashing()
	switch {
	case rule.Op == syntax.Add && found.is(syntax.ListType) && e.nextOperandIsList() && e.preludeHas("@"):
		return "to join two lists or strings, use `@`"
	case k.reason == isTail && !found.is(syntax.ListType):
		return operator(e.lang, k) + " puts one item before a list, so the list goes on its right"
	case k.reason == isTail && k.left.args[0].resolve().is(syntax.ListType) && !inFound.is(syntax.ListType) && e.preludeHas("@"):
		return operator(e.lang, k) + " puts one item before a list; to join two lists, use `@`"
	case k.reason == isOperand && k.index == 0 && !found.is(syntax.FunctionType) && slices.ContainsFunc(rule.Args[1:], isLabel) && (rule.Op == syntax.Get || rule.Op == syntax.Set):
		return operator(e.lang, k) + " takes the accessor first, and the record last"
	case k.reason != isOperand || !isComparison(rule.Op):
		return ""
	}
	if left, ok := rule.Args[0].(*syntax.Prim); ok && left.Span == left.Outer && e.lang.Spelling.Ops[syntax.And] != "" {
		if isComparison(left.Op) {
			return "comparisons do not chain; make two, and join them with " + quote(e.lang.Spelling.Ops[syntax.And])
		}
	}
	return "in " + e.lang.Name + ", " + operator(e.lang, k) + " compares only numbers"
}

func isLabel(e syntax.Expr) bool {
	_, ok := e.(*syntax.Label)
	return ok
}

func (e *explanation) nextOperandIsList() bool {
	waiting := e.waiting()
	return len(waiting) > 0 && waiting[0].reason == isOperand && waiting[0].rule == e.failing.rule && waiting[0].left.resolve().is(syntax.ListType)
}

func (e *explanation) callHint(rule *syntax.Apply) string {
	if name, ok := rule.Fn.(*syntax.Var); ok && rule.Infix && name.Name == "." {
		if _, isNumber := rule.Args[0].(*syntax.Int); isNumber {
			return "there are only whole numbers; `.` composes two functions"
		}
	}
	found, wanted := e.before(e.found), e.before(e.wanted)
	if left, ok := rule.Args[0].(*syntax.Prim); ok && rule.Infix && left.Op == syntax.Output && left.Span == left.Outer && e.failing.index == 0 {
		return quote(e.lang.Spelling.Ops[left.Op]) + " takes only what comes next; put all of its text in brackets"
	}
	if found.isVariable || wanted.is(found.kind) {
		return ""
	}
	rest := e.before(e.before(e.failing.left).args[1])
	if found.is(syntax.TupleType) && len(rule.Args) == 1 && rest.is(syntax.FunctionType) {
		return "write the arguments one after another, with no brackets or commas around them"
	}
	for later := len(rule.Args) - int(e.failing.index) - 1; later > 0 && rest.is(syntax.FunctionType); later-- {
		if e.before(rest.args[0]).is(found.kind) {
			return "check the order of the arguments"
		}
		rest = e.before(rest.args[1])
	}
	return e.tupleHint(rule, wanted)
}

// tupleHint is for a tuple's items passed one by one, which makes too many arguments.
func (e *explanation) tupleHint(rule *syntax.Apply, wanted *Type) string {
	these, takes := rule.Args[e.failing.index:], 0
	for t := e.before(e.failing.left); t.is(syntax.FunctionType); t = e.before(t.args[1]) {
		takes++
	}
	if !wanted.is(syntax.TupleType) || rule.Infix || len(these) < len(wanted.args) || len(these) <= takes {
		return ""
	}
	var items []string
	for _, item := range these[:len(wanted.args)] {
		items = append(items, item.At().Span.Brief(codeWidth))
	}
	return "to pass these as one tuple, write " + quote("("+strings.Join(items, ", ")+")")
}

// conversionHint is for a value that says the right thing in the wrong type.
func (e *explanation) conversionHint() string {
	k, found, wanted := e.failing, e.before(e.found), e.before(e.wanted)
	inFound, inWanted := e.clashing()
	passed := k.reason == isOperand || k.reason == isArgument
	switch {
	case isText(inFound) && inWanted.is(syntax.CharType), isText(inWanted) && inFound.is(syntax.CharType):
		return "a character has single quotes, as in `'a'`, and a string has double quotes, as in `\"a\"`"
	case passed && isText(wanted) && found.is(syntax.IntType) && e.preludeHas("printInt"):
		return "`printInt` turns a number into a string"
	case passed && isText(found) && wanted.is(syntax.IntType) && e.preludeHas("parseInt"):
		return "`parseInt` turns a string of digits into a number"
	case (k.reason == isCondition || k.reason == isGuard) && found.is(syntax.IntType):
		return "a number is not a truth value; compare it, as in " + quote(k.span.Brief(codeWidth)+" "+e.lang.Spelling.Ops[syntax.Eq]+" 0")
	case e.underLabel() != "":
		return "a field keeps one type; to change it, build a new record"
	}
	return ""
}

func (e *explanation) ruleHint() string {
	k := e.failing
	callsGiven := func(f *fact) bool {
		return f.rule == k.rule.(*syntax.Apply).Fn && f.name != nil && f.name.role == given
	}
	switch {
	case k.reason == isDiscarded && followsSquareBracket(k.rule.At().Span):
		return "the items of a list are separated by commas"
	case k.reason == isArgument && slices.ContainsFunc(e.chain, callsGiven):
		return "compare the arguments with the type of " + callee(k)
	}
	return hintFor(e.lang, k)
}

// followsSquareBracket reports whether the last bracket before a span opens a list.
func followsSquareBracket(span syntax.Span) bool {
	before := span.Source.Text[:span.Start]
	last := strings.LastIndexAny(before, "[]()")
	return last >= 0 && before[last] == '['
}
