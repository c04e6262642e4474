package infer

import (
	"cmp"
	"slices"
	"strings"

	"backstep/syntax"
)

// advice is the hint for a plain mismatch: the likeliest slip, or else what the failing rule suggests.
func (e *explanation) advice() string {
	var hint string
	switch rule := e.failing.rule.(type) {
	case *syntax.Prim:
		hint = e.operatorAdvice(rule)
	case *syntax.Apply:
		hint = e.callAdvice(rule)
	}
	return cmp.Or(hint, e.conversionAdvice(), e.ruleAdvice())
}

func (e *explanation) inPrelude(name string) bool { return e.prelude.names[name] != nil }

func isText(t *Type) bool { return t.is(syntax.ListType) && t.args[0].resolve().is(syntax.CharType) }

func (e *explanation) operatorAdvice(rule *syntax.Prim) string {
	k, found := e.failing, e.before(e.found)
	inFound, _ := e.clashing()
	_, compares := e.comparison(rule.Op)
	switch {
	case rule.Op == syntax.Add && found.is(syntax.ListType) && e.nextOperandIsList() && e.inPrelude("@"):
		return "to join two lists or strings, use `@`"
	case k.reason == isTail && !found.is(syntax.ListType):
		return k.operator(e.lang) + " puts one item before a list, so the list goes on its right"
	case k.reason == isTail && k.left.args[0].resolve().is(syntax.ListType) && !inFound.is(syntax.ListType) && e.inPrelude("@"):
		return k.operator(e.lang) + " puts one item before a list; to join two lists, use `@`"
	case k.reason == isOperand && k.index == 0 && !found.is(syntax.FunctionType) && slices.ContainsFunc(rule.Args[1:], isLabel) && (rule.Op == syntax.Get || rule.Op == syntax.Set):
		return k.operator(e.lang) + " takes the accessor first, and the record last"
	case k.reason != isOperand || compares == noTrait:
		return ""
	}
	if left, ok := rule.Args[0].(*syntax.Prim); ok && left.Span == left.Outer && e.lang.Spelling.Ops[syntax.And] != "" {
		if _, chained := e.comparison(left.Op); chained != noTrait {
			return "comparisons do not chain; make two, and join them with " + quote(e.lang.Spelling.Ops[syntax.And])
		}
	}
	return "in " + e.lang.Name + ", " + k.operator(e.lang) + " compares only numbers"
}

func isLabel(e syntax.Expr) bool {
	_, ok := e.(*syntax.Label)
	return ok
}

func (e *explanation) nextOperandIsList() bool {
	waiting := e.constraints[e.solved-e.forgotten:]
	return len(waiting) > 0 && waiting[0].reason == isOperand && waiting[0].rule == e.failing.rule && waiting[0].left.resolve().is(syntax.ListType)
}

func (e *explanation) callAdvice(rule *syntax.Apply) string {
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
	return e.tupleAdvice(rule, wanted)
}

// tupleAdvice is for a tuple's items passed one by one, which makes too many arguments.
func (e *explanation) tupleAdvice(rule *syntax.Apply, wanted *Type) string {
	these, takes := rule.Args[e.failing.index:], 0
	for t := e.before(e.failing.left); t.is(syntax.FunctionType); t = e.before(t.args[1]) {
		takes++
	}
	if !wanted.is(syntax.TupleType) || rule.Infix || len(these) < len(wanted.args) || len(these) <= takes {
		return ""
	}
	var items []string
	for _, item := range these[:len(wanted.args)] {
		items = append(items, spanOf(item).Brief(codeWidth))
	}
	return "to pass these as one tuple, write " + quote("("+strings.Join(items, ", ")+")")
}

// conversionAdvice is for a value that says the right thing in the wrong type.
func (e *explanation) conversionAdvice() string {
	k, found, wanted := e.failing, e.before(e.found), e.before(e.wanted)
	inFound, inWanted := e.clashing()
	passed := k.reason == isOperand || k.reason == isArgument
	switch {
	case isText(inFound) && inWanted.is(syntax.CharType), isText(inWanted) && inFound.is(syntax.CharType):
		return "a character has single quotes, as in `'a'`, and a string has double quotes, as in `\"a\"`"
	case passed && isText(wanted) && found.is(syntax.IntType) && e.inPrelude("printInt"):
		return "`printInt` turns a number into a string"
	case passed && isText(found) && wanted.is(syntax.IntType) && e.inPrelude("parseInt"):
		return "`parseInt` turns a string of digits into a number"
	case (k.reason == isCondition || k.reason == isGuard) && found.is(syntax.IntType):
		return "a number is not a truth value; compare it, as in " + quote(k.span.Brief(codeWidth)+" "+e.lang.Spelling.Ops[syntax.Eq]+" 0")
	case e.underLabel() != "":
		return "a field keeps one type; to change it, build a new record"
	}
	return ""
}

func (e *explanation) ruleAdvice() string {
	switch k := e.failing; k.reason {
	case isBranch, isHandler, isArm:
		return "the type cannot depend on which way the program goes; change one so that they agree"
	case isItem, isTail:
		return "a list cannot mix types; change one item so that they agree"
	case isResult, isAnnotated:
		return "change either the declared type or the code"
	case isDiscarded:
		if span := k.rule.At().Span; followsSquareBracket(span) {
			return "the items of a list are separated by commas"
		}
		return "its value would be lost; if that is meant, bind it with `let`"
	case isRecursive:
		return "check each recursive call against the parameters, and what is done with its result"
	case isPattern, isMatched:
		return "a pattern must have the type of the value, and so of any other pattern for it"
	case isComparand:
		return "only values of one type can be compared"
	case isArgument:
		fn := k.rule.(*syntax.Apply).Fn
		if slices.ContainsFunc(e.chain, func(f *fact) bool { return f.rule == fn && f.name != nil && f.name.role == given }) {
			return "compare the arguments with the type of " + k.callee()
		}
		return "change the argument, or what " + k.callee() + " takes"
	}
	return "change either where this value comes from, or how it is used here"
}

// followsSquareBracket reports whether the last bracket before a span opens a list.
func followsSquareBracket(span syntax.Span) bool {
	before := span.Source.Text[:span.Start]
	last := strings.LastIndexAny(before, "[]()")
	return last >= 0 && before[last] == '['
}
