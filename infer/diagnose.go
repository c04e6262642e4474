package infer

import (
	"cmp"
	"fmt"
	"slices"

	"backstep/syntax"
)

// diagnose says why a run was refused.
func (c *checker) diagnose(refused *refusal) *syntax.Diagnostic {
	if refused.clash == nil {
		return refused.diagnostic
	}
	if again, found := c.runExplaining(); found != nil {
		if _, minimal := again.minimalConflict(); minimal != nil {
			if minimal.kind == circular {
				found = minimal // no change to the types involved would help
			}
			return again.describe(found, orient(minimal))
		}
	}
	// The types are too large to follow, so the failing constraint must do.
	return c.describe(refused.clash, nil)
}

// runExplaining repeats a run that ended in a clash, with a place for every type.
func (c *checker) runExplaining() (*checker, *clash) {
	again := newChecker(c.lang, c.prelude)
	again.explaining = true
	if c.surrounding != nil {
		again.surrounding = newSurrounding(c.surrounding.result, c.surrounding.scope)
	}
	if refused := again.run(c.program); refused != nil {
		return again, refused.clash
	}
	return again, nil
}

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
func (c *checker) describe(found *clash, chain []*fact) *syntax.Diagnostic {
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
		e.Message, e.Hint = e.mismatch(), e.advice()
	}
	e.Hint, e.Related = cmp.Or(e.sequenceAdvice(), e.subtractionAdvice(), e.bracketAdvice(), e.Hint), e.notes()
	if n := len(e.Related); n > 0 && e.Related[n-1].Span == e.misspelt {
		slices.Reverse(e.Related)
	}
	return &e.Diagnostic
}

func (e *explanation) findSides() {
	switch k := e.failing; k.reason {
	case isOperand, isCondition, isGuard, isDiscarded, isBound, isSource, isJoined, isResult, isArm, isMatched:
		e.found, e.wanted = k.left, k.right
	case isArgument:
		if function := e.before(k.left); function.is(syntax.FunctionType) {
			e.found, e.wanted = k.right.args[0], function.args[0]
		}
	default:
		e.found, e.wanted = k.right, k.left
	}
}

// before follows the bindings made before the failing constraint.
func (e *explanation) before(t *Type) *Type { return t.at(e.printer.when) }

func (e *explanation) show(t *Type) string { return quote(e.printer.plain(t)) }

// signature shows a type with its traits.
func (e *explanation) signature(t *Type, when instant) string {
	return quote(e.printerAt(when, 2*typeWidth).qualified(t))
}

// written shows a type as its rule made it, before any variable was bound.
func (e *explanation) written(t *Type) string { return quote(e.printerAt(outset, typeWidth).plain(t)) }

func (e *explanation) printerAt(when instant, limit int) *printer {
	return &printer{lang: e.lang, when: when, limit: limit, letters: e.printer.letters}
}

// latest shows a type with the bindings that the failing constraint made before it failed.
func (e *explanation) latest(t *Type) string { return quote(e.printerAt(forever, typeWidth).plain(t)) }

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

// leadsTo reports whether v is on the chain of bindings from t.
func (t *Type) leadsTo(v *Type) bool {
	for t != nil && t != v {
		t = t.binding
	}
	return t == v
}

// mismatch is the message for two types that differ, in the terms of the failing rule.
func (e *explanation) mismatch() string {
	k := e.failing
	subject := code(k.span)
	if inFound, inWanted := e.clashing(); e.underLabel() != "" {
		found, wanted := e.latest(inFound), e.latest(inWanted)
		if found == wanted {
			found, wanted = sortOf(e.lang, inFound), sortOf(e.lang, inWanted)
		}
		return fmt.Sprintf("the field %s cannot hold both %s and %s", quote(e.underLabel()), found, wanted)
	}
	found, wanted := e.contrast()
	has := subject + " has type " + found
	if t := e.before(e.wanted); k.reason == isOperand && len(t.args) > 0 && e.clash.goal.parent == nil && t != stringType && t == k.right {
		wanted = sortOf(e.lang, t)
	}
	switch k.reason {
	case isOperand:
		return fmt.Sprintf("%s needs %s, but %s", k.operator(e.lang), wanted, has)
	case isArgument:
		return fmt.Sprintf("%s needs %s%s, but %s", k.callee(), wanted, e.position(), has)
	case isCondition, isGuard, isDiscarded, isBound, isSource, isJoined:
		return k.explain(e.lang) + ", but " + has
	case isResult:
		return fmt.Sprintf("the result is declared as %s, but the body has type %s", wanted, found)
	case isAnnotated:
		return fmt.Sprintf("the type is declared as %s, but %s", wanted, has)
	case isArm:
		return fmt.Sprintf("this arm gives %s, but the arms before it give %s", found, wanted)
	case isMatched:
		return fmt.Sprintf("this pattern matches %s, but the value has type %s", wanted, found)
	case isPattern:
		if e.clash.goal.parent == nil {
			wanted = sortOf(e.lang, k.left)
		}
		return fmt.Sprintf("this pattern matches %s, but the value has type %s", wanted, found)
	case isComparand:
		return fmt.Sprintf("%s cannot compare %s with %s", k.operator(e.lang), wanted, found)
	case isTail:
		return fmt.Sprintf("%s needs %s on its right, but %s", k.operator(e.lang), wanted, has)
	case isBranch:
		return fmt.Sprintf("the branches of this `if` differ: the first gives %s, the second %s", wanted, found)
	case isHandler:
		return fmt.Sprintf("the handler gives %s, but the code that it guards gives %s", found, wanted)
	case isItem:
		return fmt.Sprintf("this list starts with %s, but %s", wanted, has)
	case isRecursive:
		e.blameRecursiveUse()
		return fmt.Sprintf("%s has type %s, but its own body uses it as %s", subject, found, wanted)
	}
	return fmt.Sprintf("%s is needed here, but %s", wanted, has)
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

// position says which argument the failing one is, if the call has several.
func (e *explanation) position() string {
	call, i := e.failing.rule.(*syntax.Apply), int(e.failing.index)
	switch {
	case call.Infix && i < 2:
		return [...]string{" on its left", " on its right"}[i]
	case len(call.Args) == 1:
		return ""
	case i < 4:
		return " as its " + [...]string{"first", "second", "third", "fourth"}[i] + " argument"
	}
	return fmt.Sprintf(" as argument %d", i+1)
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
