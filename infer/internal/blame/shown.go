package blame

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// ExplainAsShown is Explain for a reader who has seen the steps. Shown is the variables
// that c made, in order: the message calls them by their numbers, and is about the very
// clash that stopped c.
func ExplainAsShown(c *check.Checker, failed check.Failure, shown []*types.Type) *syntax.Diagnostic {
	if f, ok := failed.(*check.Unsolvable); ok {
		return explainClash(c, f.Clash, shown)
	}
	return Explain(c, failed)
}

// namesAsShown names the variables of c after their twins in shown. A checker with places
// makes the same variables in the same order, and among them one for each place. Those
// never outlive a binding, since the older of two variables is kept.
func namesAsShown(c *check.Checker, shown []*types.Type) func(*types.Type) string {
	return func(v *types.Type) string {
		earlier, isPlace := slices.BinarySearch(c.Places, v.Number)
		if i := int(v.Number) - earlier - 1; !isPlace && 0 <= i && i < len(shown) {
			return shown[i].NumberedName()
		}
		return ""
	}
}
