package wording

import (
	"fmt"

	"backstep/syntax"
)

// SwallowedCase returns a hint if a place is in a case that seems to be meant for an outer match,
// but belongs to an inner one because that has no brackets. Otherwise it returns "".
func SwallowedCase(program syntax.Expr, at syntax.Span) (hint string) {
	syntax.Walk(program, func(e syntax.Expr) bool {
		outer, ok := e.(*syntax.Match)
		if !ok || !outer.Span.Contains(at) {
			return hint == ""
		}
		last := outer.Arms[len(outer.Arms)-1]
		for inner := trailingMatch(last.Body); inner != nil; inner = trailingMatch(inner.Arms[len(inner.Arms)-1].Body) {
			own := inner.Arms[0].Pattern.Span.Position()
			for _, arm := range inner.Arms[1:] {
				start := arm.Pattern.Span.Position()
				linedUp := start.Line > own.Line && start.Col != own.Col && start.Col <= last.Pattern.Span.Position().Col
				if arm.Pattern.Span.To(arm.Body.At().Span).Contains(at) && (linedUp || start.Line == outer.Span.Position().Line && at == arm.Pattern.Span) {
					hint = fmt.Sprintf("this case belongs to the inner match on line %d; if it is meant for the outer one, put brackets around the inner",
						inner.Span.Position().Line)
				}
			}
		}
		return hint == ""
	})
	return hint
}

// trailingMatch returns the match without brackets that e ends in, or nil.
func trailingMatch(e syntax.Expr) *syntax.Match {
	for e.At().Span == e.At().Outer {
		if m, ok := e.(*syntax.Match); ok {
			return m
		}
		parts := syntax.Children(e)
		if len(parts) == 0 || parts[len(parts)-1].At().Outer.End != e.At().Span.End {
			break
		}
		e = parts[len(parts)-1]
	}
	return nil
}
