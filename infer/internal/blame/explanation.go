package blame

import (
	"cmp"
	"fmt"
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// An explanation puts a clash into words.
type explanation struct {
	*check.Checker
	clash   *types.Clash
	failing *check.Constraint
	chain   []*fact
	typed   map[syntax.Span]bool // the expressions in the chain

	// One printer serves the whole message, so that a variable keeps its name.
	// It reads types as they were before the failing constraint was taken up.
	printer *types.Printer
	// The subject of the failing constraint has the type found, and should have
	// the type wanted. Both are nil for a call of something that is not a function.
	found, wanted *types.Type
	incomplete    *fact       // the call that lacks arguments, if that is the mistake
	misspelt      syntax.Span // the label that is nearly a record's, if that is the mistake

	syntax.Diagnostic
}

// describe words the clash that stopped c, given the chain of facts behind it.
func describe(c *check.Checker, found *types.Clash, chain []*fact, shown []*types.Type) *syntax.Diagnostic {
	e := &explanation{Checker: c, clash: found, failing: c.InHand(), chain: chain, typed: map[syntax.Span]bool{}}
	for _, f := range chain {
		e.typed[f.Span] = e.typed[f.Span] || f.Reason == check.IsTyped
	}
	e.printer = types.Lettered(c.Lang, c.Now()-1, wording.TypeWidth)
	e.printer.Known = namesAsShown(c, shown)
	e.findSides()
	e.Kind, e.Span = syntax.TypeError, e.failing.Span

	if c.Rules != nil {
		e.describeDirected()
		return &e.Diagnostic
	}
	switch {
	case found.Kind == types.Circular:
		e.infiniteType()
	case found.Kind == types.MissingTrait && found.Right.IsVariable:
		e.orderedRecord()
	case found.Kind == types.MissingTrait && found.Goal.Trait.Kind == types.HasLabel:
		e.missingLabel()
	case found.Kind == types.MissingTrait:
		e.missingComparison()
	case e.wanted == nil:
		e.notAFunction()
	case found.Left.Is(syntax.RecordType) && found.Right.Is(syntax.RecordType):
		e.differentLabels()
	case e.tooFewArguments():
	case e.monomorphicParameter():
	default:
		e.Message, e.Hint = e.mismatch(), e.mismatchHint()
	}
	e.Hint, e.Related = cmp.Or(e.sequenceHint(), e.subtractionHint(), e.bracketHint(), e.Hint), e.notes()
	if n := len(e.Related); n > 0 && e.Related[n-1].Span == e.misspelt {
		slices.Reverse(e.Related)
	}
	return &e.Diagnostic
}

func (e *explanation) findSides() {
	k := e.failing
	if k.Reason != check.IsArgument {
		e.found, e.wanted = wording.Sides(k)
	} else if function := e.before(k.Left); function.Is(syntax.FunctionType) {
		e.found, e.wanted = k.Right.Args[0], function.Args[0]
	}
}

// before follows the bindings made before the failing constraint.
func (e *explanation) before(t *types.Type) *types.Type { return t.At(e.printer.When) }

func (e *explanation) show(t *types.Type) string { return syntax.Code(e.printer.Plain(t)) }

// signature shows a type with its traits.
func (e *explanation) signature(t *types.Type, when types.Instant) string {
	return syntax.Code(e.printer.AsOf(when, 2*wording.TypeWidth).Qualified(t))
}

// written shows a type as its rule made it, before any variable was bound.
func (e *explanation) written(t *types.Type) string {
	return syntax.Code(e.printer.AsOf(types.Outset, wording.TypeWidth).Plain(t))
}

// latest shows a type with the bindings that the failing constraint made before it failed.
func (e *explanation) latest(t *types.Type) string {
	return syntax.Code(e.printer.AsOf(types.Forever, wording.TypeWidth).Plain(t))
}

// outline shows a type, or only what sort it is if its parts are unknown.
func (e *explanation) outline(t *types.Type) string {
	if len(types.Variables(types.Forever, wording.RowWidth, t)) > 0 {
		return wording.SortOf(e.Lang, t)
	}
	return e.latest(t)
}

// contrast shows the types found and wanted, in a way that tells them apart.
func (e *explanation) contrast() (found, wanted string) {
	wanted, found = e.show(e.wanted), e.show(e.found)
	if found != wanted {
		return found, wanted
	}
	// They were cut before the point where they differ.
	inFound, inWanted := e.clashing()
	return "… " + wording.SortOf(e.Lang, inFound) + " …", "… " + wording.SortOf(e.Lang, inWanted) + " …"
}

// clashing returns the two types that clash: the part of found, and that of wanted.
func (e *explanation) clashing() (inFound, inWanted *types.Type) {
	inFound, inWanted = e.clash.Right, e.clash.Left
	swapped := e.found == e.failing.Left
	for g := e.clash.Goal; g.Parent != nil; g = g.Parent {
		if g.Trait != nil && g.Parent.Trait == nil && !g.Parent.Left.LeadsTo(g.Left) {
			swapped = !swapped // a trait's goals put the variable that asked for it on the left
		}
	}
	if swapped {
		return inWanted, inFound
	}
	return inFound, inWanted
}

// mismatch is the message for two types that differ, in the terms of the failing rule.
func (e *explanation) mismatch() string {
	k := e.failing
	if inFound, inWanted := e.clashing(); e.underLabel() != "" {
		found, wanted := e.latest(inFound), e.latest(inWanted)
		if found == wanted {
			found, wanted = wording.SortOf(e.Lang, inFound), wording.SortOf(e.Lang, inWanted)
		}
		return fmt.Sprintf("the field %s cannot hold both %s and %s", syntax.Code(e.underLabel()), found, wanted)
	}
	found, wanted := e.contrast()
	switch t, outermost := e.before(e.wanted), e.clash.Goal.Parent == nil; {
	case outermost && k.Reason == check.IsOperand && len(t.Args) > 0 && t != types.String && t == k.Right:
		wanted = wording.SortOf(e.Lang, t)
	case outermost && k.Reason == check.IsPattern:
		wanted = wording.SortOf(e.Lang, k.Left)
	case k.Reason == check.IsRecursive:
		e.blameRecursiveUse()
	}
	return wording.Mismatch(e.Lang, k, found, wanted)
}

// underLabel returns the label trait through which the clash was reached, or "".
func (e *explanation) underLabel() string {
	for g := e.clash.Goal; g != nil; g = g.Parent {
		if g.Trait != nil {
			return g.Trait.Label
		}
	}
	return ""
}

// blameRecursiveUse moves the blame from a function's name to an argument of its recursive call.
func (e *explanation) blameRecursiveUse() {
	self := e.failing.Rule.(*syntax.Lambda).Self.Bare()
	i := slices.IndexFunc(e.chain, func(f *fact) bool {
		call, ok := f.Rule.(*syntax.Apply)
		return ok && f.Reason == check.IsArgument && e.involves(f.Span) && isNameOf(call.Fn, self.Name)
	})
	if i >= 0 {
		e.Span = e.chain[i].Span
	}
}

func isNameOf(e syntax.Expr, name string) bool {
	v, ok := e.(*syntax.Var)
	return ok && v.Name == name
}
