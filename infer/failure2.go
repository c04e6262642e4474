package infer

import (
	"fmt"

	"backstep/syntax"
)

// explain says why a checker failed.
func explain(c *checker, failed failure) *syntax.Diagnostic {
	switch f := failed.(type) {
	case *unsolvable:
		return explainClash(c, f.clash)
	case *unboundName:
		return explainName(c, f.name)
	case *unboundType:
		return explainTypeName(c, f.name)
	case *notAList:
		texts := formatAll(c.lang, typeWidth, f.typ, c.list(f.typ))
		return &syntax.Diagnostic{
			Kind:    syntax.TypeError,
			Span:    f.annotation.Span,
			Message: fmt.Sprintf("an empty list needs a list type, and %s is not one", quote(texts[0])),
			Hint:    "give the type of the whole list, not of its items: " + quote(texts[1]),
		}
	case *tooLarge:
		return explainLimit(f)
	case *brokenPrelude:
		if inside, ok := f.failure.(*unsolvable); ok { // a prelude is no program, to be run again
			return describe(f.checker, inside.clash, nil)
		}
		return explain(f.checker, f.failure)
	}
	return nil
}

func explainClash(c *checker, first *clash) *syntax.Diagnostic {
	again := c.withPlaces()
	if failed, ok := again.run().(*unsolvable); ok {
		if _, minimal := minimalConflict(again); minimal != nil {
			found := failed.clash
			if minimal.kind == circular {
				found = minimal.clash // no change to the types involved would help
			}
			return describe(again, found, orient(minimal))
		}
	}
	// The types are too large to follow, so the failing constraint must do.
	return describe(c, first, nil)
}

func explainLimit(f *tooLarge) *syntax.Diagnostic {
	d := &syntax.Diagnostic{Kind: syntax.LimitError, Span: f.span}
	if f.inAll {
		d.Message = "type size limit: checking stopped here, because the program's types are too large in all"
		d.Hint = "look for a very large type that is used many times"
	} else {
		d.Message = fmt.Sprintf("type size limit: a type here has more than %d million nodes", maxTypeSize/1_000_000)
		d.Hint = "look for definitions that each use the one before twice, and so double its type"
	}
	return d
}
