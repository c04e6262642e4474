package blame

// Some type errors only show that the program was parsed otherwise than it was meant.
// Their hints go before any about the types.

import (
	"fmt"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// sequenceHint is for two lines with no `;` between them, which read as a call.
func (e *explanation) sequenceHint() string {
	k := e.failing
	if k.Reason != check.IsArgument || !e.before(k.Left).Is(syntax.UnitType) {
		return ""
	}
	first := check.Applied(k.Rule.(*syntax.Apply), int(k.Index))
	if line := first.Source.LineOf(first.End); line < k.Span.Position().Line {
		return fmt.Sprintf("is a `;` missing at the end of line %d?", line)
	}
	return ""
}

// subtractionHint is for `f -x y`, which subtracts `x y` from a function.
func (e *explanation) subtractionHint() (hint string) {
	syntax.Walk(e.Program, func(expr syntax.Expr) bool {
		sub, ok := expr.(*syntax.Prim)
		if ok && sub.Op == syntax.Sub && sub.Span.Contains(e.failing.Span) &&
			strings.HasSuffix(sub.Span.Source.Text[:sub.Args[1].At().Outer.Start], " -") {
			if left := e.Result.TypeOf(sub.Args[0]); left != nil && e.before(left).Is(syntax.FunctionType) {
				hint = negativeArgument(sub)
			}
		}
		return true
	})
	return hint
}

func negativeArgument(sub *syntax.Prim) string {
	number := sub.Args[1].At().Outer
	if call, ok := sub.Args[1].(*syntax.Apply); ok && !call.Infix && call.Span == call.Outer {
		number = call.Fn.At().Outer
	}
	return "this is a subtraction; to pass a negative number, write " +
		syntax.Code(sub.Args[0].At().Outer.Brief(wording.CodeWidth)+" (-"+number.Brief(wording.CodeWidth)+")")
}

// bracketHint is for `f tl l`, where a keyword that takes one operand has become an
// argument of its own. That is nearly always a slip for `f (tl l)`, unless f is the
// prelude's, such as map.
func (e *explanation) bracketHint() string {
	rules := []syntax.Expr{e.failing.Rule}
	for _, f := range e.chain {
		rules = append(rules, f.Rule)
	}
	for _, rule := range rules {
		call, ok := rule.(*syntax.Apply)
		if !ok || call.Infix || e.preludeHas(call.Fn.At().Span.Text()) {
			continue
		}
		for i, arg := range call.Args[:len(call.Args)-1] {
			if keyword, ok := arg.(*syntax.Builtin); ok && keyword.Op.Arity() == 1 {
				both := keyword.Span.To(call.Args[i+1].At().Outer).Brief(wording.CodeWidth)
				return wording.Excerpt(keyword.Span) + " is passed as an argument of its own; to apply it first, write " + syntax.Code("("+both+")")
			}
		}
	}
	return ""
}
