package infer

import (
	"cmp"
	"fmt"
	"slices"

	"backstep/syntax"
)

// An explanation puts a clash into words.
type explanation struct {
	*checker
	clash   *clash
	failing *constraint
	chain   []*fact
	typed   map[syntax.Span]bool // the expressions in the chain

	// One printer serves the whole message, so that a variable keeps its name.
	// It reads types as they were before the failing constraint was taken up.
	printer *printer
	// The subject of the failing constraint has the type found, and should have
	// the type wanted. Both are nil for a call of something that is not a function.
	found, wanted *Type
	incomplete    *fact       // the call that lacks arguments, if that is the mistake
	misspelt      syntax.Span // the label that is nearly a record's, if that is the mistake

	syntax.Diagnostic
}

// describe words the clash that stopped c, given the chain of facts behind it.
func describe(c *checker, found *clash, chain []*fact) *syntax.Diagnostic {
	e := &explanation{checker: c, clash: found, failing: c.inHand(), chain: chain, typed: map[syntax.Span]bool{}}
	for _, f := range chain {
		e.typed[f.span] = e.typed[f.span] || f.reason == isTyped
	}
	e.printer = lettered(c.lang, c.now()-1, typeWidth)
	e.findSides()
	e.Kind, e.Span = syntax.TypeError, e.failing.span

	switch {
	case found.kind == circular:
		e.infiniteType()
	case found.kind == missingTrait && found.right.isVariable:
		e.orderedRecord()
	case found.kind == missingTrait && found.goal.trait.kind == hasLabel:
		e.missingLabel()
	case found.kind == missingTrait:
		e.missingComparison()
	case e.wanted == nil:
		e.notAFunction()
	case found.left.is(syntax.RecordType) && found.right.is(syntax.RecordType):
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
	if k.reason != isArgument {
		e.found, e.wanted = sidesOf(k)
	} else if function := e.before(k.left); function.is(syntax.FunctionType) {
		e.found, e.wanted = k.right.args[0], function.args[0]
	}
}

// before follows the bindings made before the failing constraint.
func (e *explanation) before(t *Type) *Type { return t.at(e.printer.when) }

func (e *explanation) show(t *Type) string { return quote(e.printer.plain(t)) }

// signature shows a type with its traits.
func (e *explanation) signature(t *Type, when instant) string {
	return quote(e.printer.asOf(when, 2*typeWidth).qualified(t))
}

// written shows a type as its rule made it, before any variable was bound.
func (e *explanation) written(t *Type) string {
	return quote(e.printer.asOf(outset, typeWidth).plain(t))
}

// latest shows a type with the bindings that the failing constraint made before it failed.
func (e *explanation) latest(t *Type) string {
	return quote(e.printer.asOf(forever, typeWidth).plain(t))
}

// outline shows a type, or only what sort it is if its parts are unknown.
func (e *explanation) outline(t *Type) string {
	if len(variables(forever, rowWidth, t)) > 0 {
		return sortOf(e.lang, t)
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
	return "… " + sortOf(e.lang, inFound) + " …", "… " + sortOf(e.lang, inWanted) + " …"
}

// clashing returns the two types that clash: the part of found, and that of wanted.
func (e *explanation) clashing() (inFound, inWanted *Type) {
	inFound, inWanted = e.clash.right, e.clash.left
	swapped := e.found == e.failing.left
	for g := e.clash.goal; g.parent != nil; g = g.parent {
		if g.trait != nil && g.parent.trait == nil && !g.parent.left.leadsTo(g.left) {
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
			found, wanted = sortOf(e.lang, inFound), sortOf(e.lang, inWanted)
		}
		return fmt.Sprintf("the field %s cannot hold both %s and %s", quote(e.underLabel()), found, wanted)
	}
	found, wanted := e.contrast()
	switch t, outermost := e.before(e.wanted), e.clash.goal.parent == nil; {
	case outermost && k.reason == isOperand && len(t.args) > 0 && t != stringType && t == k.right:
		wanted = sortOf(e.lang, t)
	case outermost && k.reason == isPattern:
		wanted = sortOf(e.lang, k.left)
	case k.reason == isRecursive:
		e.blameRecursiveUse()
	}
	return mismatchIn(e.lang, k, found, wanted)
}

// underLabel returns the label trait through which the clash was reached, or "".
func (e *explanation) underLabel() string {
	for g := e.clash.goal; g != nil; g = g.parent {
		if g.trait != nil {
			return g.trait.label
		}
	}
	return ""
}

// blameRecursiveUse moves the blame from a function's name to an argument of its recursive call.
func (e *explanation) blameRecursiveUse() {
	self := e.failing.rule.(*syntax.Lambda).Self.Bare()
	i := slices.IndexFunc(e.chain, func(f *fact) bool {
		call, ok := f.rule.(*syntax.Apply)
		return ok && f.reason == isArgument && e.involves(f.span) && isNameOf(call.Fn, self.Name)
	})
	if i >= 0 {
		e.Span = e.chain[i].span
	}
}

func isNameOf(e syntax.Expr, name string) bool {
	v, ok := e.(*syntax.Var)
	return ok && v.Name == name
}
