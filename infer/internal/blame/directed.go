package blame

// The words for a clash in a language whose rules are those of package directed, and the
// slips that its beginners make.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

func (e *explanation) describeDirected() {
	e.printer.Enter(e.Home)
	e.printer.Survey(e.found, e.wanted)
	switch {
	case e.clash.Kind == types.Escape:
		d := e.clash.Right.Decl
		e.Message = fmt.Sprintf("the type %s would escape its scope: it is needed by code that comes before it, or outside its module", e.latest(e.clash.Right))
		e.Related = []syntax.Note{{Span: d.Span, Message: "it is declared here"}, {Span: e.Span, Message: "and would get out through this"}}
		e.Hint = "declare the type earlier, or further out"
		return
	case e.clash.Kind == types.Circular:
		e.infiniteType()
	case e.failing.Reason == check.IsCalled:
		e.calledInVain()
	case e.stillAFunction():
	default:
		e.Message, e.Hint = e.mismatch(), wording.Hint(e.Lang, e.failing)
	}
	e.Hint = cmp.Or(wording.SwallowedCase(e.Program, e.failing.Span), e.minusHint(), e.commaHint(), e.recHint(), e.weakHint(), e.slipHint(), e.Hint)
	e.Related = e.notes()
}

// head returns the outermost part of t before the failing constraint, without abbreviations.
func (e *explanation) head(t *types.Type) *types.Type { return e.before(t).Expanded() }

func (e *explanation) calledInVain() {
	k := e.failing
	call, taken := k.Rule.(*syntax.Apply), int(k.Index)
	argument := call.Args[taken].At().Span
	if taken > 0 {
		e.Message = fmt.Sprintf("%s takes %s, but is given %d: %s has type %s, which is not a function",
			wording.Callee(k), wording.Count(taken, "argument"), len(call.Args), wording.Excerpt(k.Span), e.show(k.Left))
		e.Hint = fmt.Sprintf("remove %s, or add the operator or brackets that are missing", wording.Excerpt(argument))
		if inner, ok := call.Args[taken-1].(*syntax.Var); ok && !call.Infix && (inner.Path != nil || e.isFunction(inner.Name)) {
			e.Hint = "to pass the result of a call, put brackets around it: " + syntax.Code("("+inner.Span.To(call.Span).Brief(wording.CodeWidth)+")")
		} else if hint := e.oneTupleHint(call, e.calleeParameter(call)); hint != "" {
			e.Hint = hint
		}
	} else {
		e.Message = fmt.Sprintf("%s is not a function: it has type %s, but is called with %s", wording.Callee(k), e.show(k.Left), wording.Excerpt(argument))
		e.Hint = fmt.Sprintf("is an operator missing between %s and %s?", wording.Callee(k), wording.Excerpt(argument))
	}
	if line := k.Span.Source.LineOf(k.Span.End); line < argument.Position().Line {
		e.Hint = fmt.Sprintf("is a `;` or a `;;` missing at the end of line %d?", line)
	} else if e.head(k.Left).Is(syntax.UnitType) && e.isFunction(argument.Text()) {
		e.Hint = "is a `;` missing before " + wording.Excerpt(argument) + "?"
	}
}

func (e *explanation) isFunction(name string) bool {
	b := e.Rules.Lookup(name)
	return b != nil && b.Type.Expanded().Is(syntax.FunctionType)
}

// calleeParameter returns the type of the first parameter of what a call calls.
func (e *explanation) calleeParameter(call *syntax.Apply) *types.Type {
	return e.Result.TypeOf(call.Fn).Expanded().Args[0].Expanded()
}

// oneTupleHint is for the items of a tuple, passed one by one.
func (e *explanation) oneTupleHint(call *syntax.Apply, param *types.Type) string {
	if !param.Is(syntax.TupleType) || len(param.Args) != len(call.Args) || call.Infix {
		return ""
	}
	var items []string
	for _, arg := range call.Args {
		items = append(items, arg.At().Span.Brief(wording.CodeWidth))
	}
	return "it takes one tuple; write " + syntax.Code("("+strings.Join(items, ", ")+")")
}

// stillAFunction words a call that lacks arguments, if that is the mistake.
func (e *explanation) stillAFunction() bool {
	missing, result, wanted := 0, e.head(e.found), e.head(e.wanted)
	for ; result.Is(syntax.FunctionType); result = e.head(result.Args[1]) {
		missing++
	}
	_, isLambda := e.Rule.(*syntax.Lambda)
	if missing == 0 || isLambda || e.failing.Left != e.found || wanted.Is(syntax.FunctionType) || e.clash.Goal.Root().Left != e.found ||
		!result.IsVariable && (result.Kind != wanted.Kind || result.Decl != wanted.Decl) {
		return false
	}
	e.Message = fmt.Sprintf("%s is missing %s: it is still a function, %s, where %s is needed",
		wording.Excerpt(e.Span), wording.Count(missing, "argument"), e.show(e.found), e.show(e.wanted))
	e.Hint = "add the " + wording.Either(missing, "argument that is", "arguments that are") + " missing"
	if e.head(e.head(e.found).Args[0]).Is(syntax.UnitType) {
		e.Hint = "to call it, write `()` after it"
	}
	if call, ok := e.Rule.(*syntax.Apply); ok && len(call.Args) == 1 && !call.Infix {
		if _, isTuple := call.Args[0].(*syntax.Tuple); isTuple {
			e.Hint = curriedHint
		}
	}
	e.hintAtBrackets(e.Span)
	return true
}

const curriedHint = "write the arguments one after another, with no brackets or commas around them"

// minusHint is for `f -1`, which subtracts from a function.
func (e *explanation) minusHint() (hint string) {
	syntax.Walk(e.Program, func(expr syntax.Expr) bool {
		sub, ok := expr.(*syntax.Prim)
		if ok && (sub.Op == syntax.Sub || sub.Op == syntax.SubFloat) && sub.Args[0].At().Span == e.failing.Span && e.head(e.found).Is(syntax.FunctionType) {
			if before := sub.Span.Source.Text[:sub.Args[1].At().Outer.Start]; strings.HasSuffix(before, " -") {
				hint = negativeArgument(sub)
			}
		}
		return hint == ""
	})
	return hint
}

// commaHint is for `[1, 2]`, which is a list of one pair.
func (e *explanation) commaHint() string {
	if !e.clash.Left.Is(syntax.TupleType) && !e.clash.Right.Is(syntax.TupleType) {
		return ""
	}
	spans := []syntax.Span{e.failing.Span}
	for _, f := range e.chain {
		if f.Right.Is(syntax.TupleType) && f.Reason == check.IsTyped || f.Left.Is(syntax.TupleType) && f.Reason == check.IsPattern {
			spans = append(spans, f.Span)
		}
	}
	for _, span := range spans {
		before, after := strings.TrimRight(span.Source.Text[:span.Start], " |"), strings.TrimLeft(span.Source.Text[span.End:], " |")
		if text := span.Brief(wording.CodeWidth); strings.HasSuffix(before, "[") && strings.HasPrefix(after, "]") && text[0] != '(' && strings.Contains(text, ",") {
			return "commas make one tuple; the items of a list are separated by `;`, as in " + syntax.Code("["+strings.ReplaceAll(text, ",", ";")+"]")
		}
	}
	return ""
}

// recHint is for a function that means to call itself, and calls an earlier one of its name.
func (e *explanation) recHint() string {
	for _, f := range e.chain {
		use, ok := f.Rule.(*syntax.Var)
		if !ok || f.Reason != check.IsTyped || f.Name.Role != check.Declared && f.Name.Role != check.Given {
			continue
		}
		for _, let := range e.Defining {
			if value := let.Value.At().Span; let.Pattern.Bare().Name == use.Name && isFunction(let.Value) && value.Contains(use.Span) && !value.Contains(f.Name.Pattern.Span) {
				return fmt.Sprintf("this %s is an earlier one; for the function to call itself, write %s", syntax.Code(use.Name), syntax.Code("let rec "+use.Name))
			}
		}
	}
	return ""
}

// weakHint is for a name that is used at two types, although the value restriction gave it one.
func (e *explanation) weakHint() string {
	for _, f := range e.chain {
		if f.Reason != check.IsTyped || f.Name == nil || !f.Name.Weak {
			continue
		}
		for _, earlier := range e.chain {
			if earlier.Reason != check.IsTyped || earlier.Name != f.Name || earlier.Span.Start >= f.Span.Start {
				continue
			}
			advice := "a value that may hold a mutable cell has only one type"
			if f.Name.Type.Expanded().Is(syntax.FunctionType) {
				advice = "give its definition a parameter to make it polymorphic"
			}
			return fmt.Sprintf("the type of %s was weak, and its use on line %d fixed it; %s", wording.Excerpt(f.Span), earlier.Span.Position().Line, advice)
		}
	}
	return ""
}

// conversions has the function from one type to another.
var conversions = map[[2]*types.Decl]string{
	{types.IntDecl, types.FloatDecl}: "float_of_int", {types.FloatDecl, types.IntDecl}: "int_of_float",
	{types.IntDecl, types.StringDecl}: "string_of_int", {types.StringDecl, types.IntDecl}: "int_of_string",
	{types.FloatDecl, types.StringDecl}: "string_of_float", {types.BoolDecl, types.StringDecl}: "string_of_bool",
	{types.CharDecl, types.StringDecl}: "String.make 1", {types.CharDecl, types.IntDecl}: "Char.code",
}

// slipHint is for what the two types themselves suggest.
func (e *explanation) slipHint() string {
	k, found, wanted := e.failing, e.head(e.found), e.head(e.wanted)
	if k.Reason == check.IsCalled {
		return ""
	}
	if k.Reason == check.IsPattern || k.Reason == check.IsAnnotated {
		return e.namesakeHint()
	}
	from, to, subject := found.Declaration(), wanted.Declaration(), k.Span.Brief(wording.CodeWidth)
	isRef := func(d *types.Decl) bool { return d != nil && d.Name == "ref" && d.Span.InPrelude() }
	switch call, _ := k.Rule.(*syntax.Apply); {
	case isRef(to) && k.Reason == check.IsCompared && !isRef(from):
		return "to compare what a reference holds, read it with `!`; to change it, use `:=`"
	case isRef(from) && !isRef(to) && !wanted.IsVariable:
		return "this is a reference; to read what it holds, write " + syntax.Code("!"+subject)
	case isRef(to) && !isRef(from) && k.Reason == check.IsOperand:
		return "only a reference can be read with `!` or changed with `:=`; make one with `ref`, as in `let n = ref 0`"
	case k.Reason == check.IsRest && from != types.ListDecl:
		return "`::` puts one item before a list; to add one at the end, write `l @ [x]`"
	case k.Reason == check.IsRest && e.head(wanted.Args[0]).Is(syntax.ListType) && !e.head(found.Args[0]).Is(syntax.ListType):
		return "`::` puts one item before a list; to join two lists, use `@`"
	case from == types.StringDecl && to == types.FormatDecl:
		return "a format must be written out; to print a string that is computed, use the format `\"%s\"`"
	case k.Reason == check.IsPassed && found.Is(syntax.TupleType) && !wanted.Is(syntax.TupleType) && len(call.Args) == 1 && e.takesSeveral(call):
		return curriedHint
	case k.Reason == check.IsPassed && k.Index == 0 && !found.Is(syntax.TupleType) && e.oneTupleHint(call, wanted) != "":
		return e.oneTupleHint(call, wanted)
	}
	return cmp.Or(e.numberHint(from, to), e.conversion(from, to), e.namesakeHint())
}

func (e *explanation) takesSeveral(call *syntax.Apply) bool {
	t := e.Result.TypeOf(call.Fn)
	return t != nil && t.Expanded().Args[1].Expanded().Is(syntax.FunctionType)
}

// numberHint is for an operator on the wrong sort of operand.
func (e *explanation) numberHint(from, to *types.Decl) string {
	operation, _ := e.failing.Rule.(*syntax.Prim)
	if own, ok := e.Rule.(*syntax.Prim); ok && own.Span == e.failing.Span && from == types.IntDecl && to == types.FloatDecl {
		operation, from, to = own, to, from // it is the operator inside that gives an int
	} else if e.failing.Reason != check.IsOperand {
		return ""
	}
	forFloats := []syntax.Op{syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Neg}
	switch symbol := e.Lang.Spelling.Ops[operation.Op]; {
	case from == types.FloatDecl && to == types.IntDecl && slices.Contains(forFloats, operation.Op):
		return fmt.Sprintf("%s is for ints; the operator for floats is %s", syntax.Code(symbol), syntax.Code(symbol+"."))
	case from == types.IntDecl && to == types.FloatDecl && !isLiteral(e.Rule):
		return fmt.Sprintf("%s is for floats; convert with `float_of_int`, or use %s for ints", syntax.Code(symbol), syntax.Code(strings.TrimSuffix(symbol, ".")))
	case operation.Op == syntax.Add && from == types.StringDecl:
		return "to join two strings, use `^`"
	case (operation.Op == syntax.Add || operation.Op == syntax.Concat) && from == types.ListDecl:
		return "to join two lists, use `@`"
	}
	return ""
}

func isLiteral(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.Int, *syntax.Char, *syntax.ByteString:
		return true
	}
	return false
}

func (e *explanation) conversion(from, to *types.Decl) string {
	literal, reason := isLiteral(e.Rule) && e.Rule.At().Span == e.failing.Span, e.failing.Reason
	switch function := conversions[[2]*types.Decl{from, to}]; {
	case literal && from == types.IntDecl && to == types.FloatDecl:
		return "a float is written with a point: " + syntax.Code(e.failing.Span.Brief(wording.CodeWidth)+".")
	case literal && (from == types.CharDecl && to == types.StringDecl || from == types.StringDecl && to == types.CharDecl):
		return "a character has single quotes, as in `'a'`, and a string has double quotes, as in `\"a\"`"
	case function != "" && (!literal || from != types.StringDecl) && (reason == check.IsOperand || reason == check.IsPassed):
		return fmt.Sprintf("%s converts %s to %s", syntax.Code(function), syntax.Code(from.Name), syntax.Code(to.Name))
	}
	return ""
}

// namesakeHint is for two types of one name.
func (e *explanation) namesakeHint() string {
	a, b := e.clash.Left.Declaration(), e.clash.Right.Declaration()
	if a == nil || b == nil || a.Path() != b.Path() {
		return ""
	}
	return fmt.Sprintf("the type %s is declared twice, which makes two types; what was defined between them uses the first", syntax.Code(a.Path()))
}
