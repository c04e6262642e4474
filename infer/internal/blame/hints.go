package blame

import (
	"cmp"
	"slices"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// mismatchHint is the hint for a plain mismatch: the likeliest slip, or else what the failing rule suggests.
func (e *explanation) mismatchHint() string {
	var hint string
	switch rule := e.failing.Rule.(type) {
	case *syntax.Prim:
		hint = e.operatorHint(rule)
	case *syntax.Apply:
		hint = e.callHint(rule)
	}
	return cmp.Or(hint, e.conversionHint(), e.ruleHint())
}

func (e *explanation) preludeHas(name string) bool { return e.InPrelude(name) != nil }

func isText(t *types.Type) bool {
	return t.Is(syntax.ListType) && t.Args[0].Resolve().Is(syntax.CharType)
}

func (e *explanation) operatorHint(rule *syntax.Prim) string {
	k, found := e.failing, e.before(e.found)
	inFound, _ := e.clashing()
	switch {
	case rule.Op == syntax.Add && found.Is(syntax.ListType) && e.nextOperandIsList() && e.preludeHas("@"):
		return "to join two lists or strings, use `@`"
	case k.Reason == check.IsTail && !found.Is(syntax.ListType):
		return wording.Operator(e.Lang, k) + " puts one item before a list, so the list goes on its right"
	case k.Reason == check.IsTail && k.Left.Args[0].Resolve().Is(syntax.ListType) && !inFound.Is(syntax.ListType) && e.preludeHas("@"):
		return wording.Operator(e.Lang, k) + " puts one item before a list; to join two lists, use `@`"
	case k.Reason == check.IsOperand && k.Index == 0 && !found.Is(syntax.FunctionType) &&
		slices.ContainsFunc(rule.Args[1:], isLabel) && (rule.Op == syntax.Get || rule.Op == syntax.Set):
		return wording.Operator(e.Lang, k) + " takes the accessor first, and the record last"
	case k.Reason != check.IsOperand || !check.IsComparison(rule.Op):
		return ""
	}
	if left, ok := rule.Args[0].(*syntax.Prim); ok && left.Span == left.Outer && e.Lang.Spelling.Ops[syntax.And] != "" {
		if check.IsComparison(left.Op) {
			return "comparisons do not chain; make two, and join them with " + syntax.Code(e.Lang.Spelling.Ops[syntax.And])
		}
	}
	return "in " + e.Lang.Name + ", " + wording.Operator(e.Lang, k) + " compares only numbers"
}

func isLabel(e syntax.Expr) bool {
	_, ok := e.(*syntax.Label)
	return ok
}

func (e *explanation) nextOperandIsList() bool {
	waiting := e.Waiting()
	return len(waiting) > 0 && waiting[0].Reason == check.IsOperand && waiting[0].Rule == e.failing.Rule && waiting[0].Left.Resolve().Is(syntax.ListType)
}

func (e *explanation) callHint(rule *syntax.Apply) string {
	if name, ok := rule.Fn.(*syntax.Var); ok && rule.Infix && name.Name == "." {
		if _, isNumber := rule.Args[0].(*syntax.Int); isNumber {
			return "there are only whole numbers; `.` composes two functions"
		}
	}
	found, wanted := e.before(e.found), e.before(e.wanted)
	if left, ok := rule.Args[0].(*syntax.Prim); ok && rule.Infix && left.Op == syntax.Output && left.Span == left.Outer && e.failing.Index == 0 {
		return syntax.Code(e.Lang.Spelling.Ops[left.Op]) + " takes only what comes next; put all of its text in brackets"
	}
	if found.IsVariable || wanted.Is(found.Kind) {
		return ""
	}
	rest := e.before(e.before(e.failing.Left).Args[1])
	if found.Is(syntax.TupleType) && len(rule.Args) == 1 && rest.Is(syntax.FunctionType) {
		return "write the arguments one after another, with no brackets or commas around them"
	}
	for later := len(rule.Args) - int(e.failing.Index) - 1; later > 0 && rest.Is(syntax.FunctionType); later-- {
		if e.before(rest.Args[0]).Is(found.Kind) {
			return "check the order of the arguments"
		}
		rest = e.before(rest.Args[1])
	}
	return e.tupleHint(rule, wanted)
}

// tupleHint is for a tuple's items passed one by one, which makes too many arguments.
func (e *explanation) tupleHint(rule *syntax.Apply, wanted *types.Type) string {
	these, takes := rule.Args[e.failing.Index:], 0
	for t := e.before(e.failing.Left); t.Is(syntax.FunctionType); t = e.before(t.Args[1]) {
		takes++
	}
	if !wanted.Is(syntax.TupleType) || rule.Infix || len(these) < len(wanted.Args) || len(these) <= takes {
		return ""
	}
	var items []string
	for _, item := range these[:len(wanted.Args)] {
		items = append(items, item.At().Span.Brief(wording.CodeWidth))
	}
	return "to pass these as one tuple, write " + syntax.Code("("+strings.Join(items, ", ")+")")
}

// conversionHint is for a value that says the right thing in the wrong type.
func (e *explanation) conversionHint() string {
	k, found, wanted := e.failing, e.before(e.found), e.before(e.wanted)
	inFound, inWanted := e.clashing()
	passed := k.Reason == check.IsOperand || k.Reason == check.IsArgument
	switch {
	case isText(inFound) && inWanted.Is(syntax.CharType), isText(inWanted) && inFound.Is(syntax.CharType):
		return "a character has single quotes, as in `'a'`, and a string has double quotes, as in `\"a\"`"
	case passed && isText(wanted) && found.Is(syntax.IntType) && e.preludeHas("printInt"):
		return "`printInt` turns a number into a string"
	case passed && isText(found) && wanted.Is(syntax.IntType) && e.preludeHas("parseInt"):
		return "`parseInt` turns a string of digits into a number"
	case (k.Reason == check.IsCondition || k.Reason == check.IsGuard) && found.Is(syntax.IntType):
		return "a number is not a truth value; compare it, as in " + syntax.Code(k.Span.Brief(wording.CodeWidth)+" "+e.Lang.Spelling.Ops[syntax.Eq]+" 0")
	case e.underLabel() != "":
		return "a field keeps one type; to change it, build a new record"
	}
	return ""
}

func (e *explanation) ruleHint() string {
	k := e.failing
	callsGiven := func(f *fact) bool {
		return f.Rule == k.Rule.(*syntax.Apply).Fn && f.Name != nil && f.Name.Role == check.Given
	}
	switch {
	case k.Reason == check.IsDiscarded && followsSquareBracket(k.Rule.At().Span):
		return "the items of a list are separated by commas"
	case k.Reason == check.IsArgument && slices.ContainsFunc(e.chain, callsGiven):
		return "compare the arguments with the type of " + wording.Callee(k)
	}
	return wording.Hint(e.Lang, k)
}

// followsSquareBracket reports whether the last bracket before a span opens a list.
func followsSquareBracket(span syntax.Span) bool {
	before := span.Source.Text[:span.Start]
	last := strings.LastIndexAny(before, "[]()")
	return last >= 0 && before[last] == '['
}
