// Package blame explains why a program has no type. Start at [Explain].
//
// For a clash, conflict.go finds the few constraints that are to blame, and chain.go
// makes a note of each. The message is worded in explanation.go, or in messages.go for
// a mistake that has its own. The hint comes from parse_hints.go or hints.go.
package blame

import (
	"fmt"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// Explain says why a checker failed.
func Explain(c *check.Checker, failed check.Failure) *syntax.Diagnostic {
	switch f := failed.(type) {
	case *check.Unsolvable:
		return explainClash(c, f.Clash, nil)
	case *check.UnboundName:
		return explainName(c, f.Name, f.Within)
	case *check.Unknown:
		return explainPath(c, f)
	case *check.Refused:
		return f.Diagnostic
	case *check.UnboundType:
		return explainTypeName(c, f.Name)
	case *check.NotAList:
		p := types.Lettered(c.Lang, types.Forever, wording.TypeWidth)
		return &syntax.Diagnostic{
			Kind:    syntax.TypeError,
			Span:    f.Annotation.Span,
			Message: fmt.Sprintf("an empty list needs a list type, and %s is not one", syntax.Code(p.Plain(f.Type))),
			Hint:    "give the type of the whole list, not of its items: " + syntax.Code(p.Plain(c.List(f.Type))),
		}
	case *check.TooLarge:
		return explainLimit(f)
	case *check.BrokenPrelude:
		if inside, ok := f.Failure.(*check.Unsolvable); ok { // a prelude is no program, to be run again
			return describe(f.Checker, inside.Clash, nil, nil)
		}
		return Explain(f.Checker, f.Failure)
	}
	return nil
}

func explainClash(c *check.Checker, first *types.Clash, shown []*types.Type) *syntax.Diagnostic {
	if first.Kind == types.Escape { // it is a matter of order, which the search knows nothing of
		return describe(c, first, nil, shown)
	}
	again := c.WithPlaces()
	if failed, ok := again.Run().(*check.Unsolvable); ok {
		if _, minimal := minimalConflict(again); minimal != nil {
			found := failed.Clash
			if minimal.Kind == types.Circular && shown == nil {
				found = minimal.Clash // no change to the types involved would help
			}
			return describe(again, found, orient(minimal), shown)
		}
	}
	// The types are too large to follow, so the failing constraint must do.
	return describe(c, first, nil, shown)
}

func explainLimit(f *check.TooLarge) *syntax.Diagnostic {
	d := &syntax.Diagnostic{Kind: syntax.LimitError, Span: f.Span}
	if f.InAll {
		d.Message = "type size limit: checking stopped here, because the program's types are too large in all"
		d.Hint = "look for a very large type that is used many times"
	} else {
		d.Message = fmt.Sprintf("type size limit: a type here has more than %d million nodes", types.MaxTypeSize/1_000_000)
		d.Hint = "look for definitions that each use the one before twice, and so double its type"
	}
	return d
}
