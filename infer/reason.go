package infer

import (
	"fmt"
	"os"

	"backstep/syntax"
)

// A reasonRow is all that is said about the constraints of one reason. Its texts
// have $holes, which fill lists.
type reasonRow struct {
	foundOnLeft bool   // the type found is the left side, and the type wanted the right
	note        string // why the rule asks for the constraint
	mismatch    string // the message when its sides differ
	hint        string // what to try then, if nothing likelier is known
}

const (
	has          = "$subject has type $found"
	butHas       = "$note, but " + has
	neededHere   = "$wanted is needed here, but " + has
	wrongPattern = "this pattern matches $wanted, but the value has type $found"

	eitherEnd   = "change either where this value comes from, or how it is used here"
	eitherWay   = "the type cannot depend on which way the program goes; change one so that they agree"
	eitherItem  = "a list cannot mix types; change one item so that they agree"
	eitherType  = "change either the declared type or the code"
	samePattern = "a pattern must have the type of the value, and so of any other pattern for it"
)

var reasons = [...]reasonRow{
	isOperand:   {true, "$operator needs $right", "$operator needs $wanted, but " + has, eitherEnd},
	isCondition: {true, "a condition must be $right", butHas, eitherEnd},
	isGuard:     {true, "a guard must be $right", butHas, eitherEnd},
	isDiscarded: {true, "the left of `;` must be $right", butHas, "its value would be lost; if that is meant, bind it with `let`"},
	isBound:     {true, "the bounds of a range must be $right", butHas, eitherEnd},
	isSource:    {true, "a comprehension draws its items from a list", butHas, eitherEnd},
	isJoined:    {true, "the parts of `#(…)` are accessors of one record", butHas, eitherEnd},
	isResult: {true, "the body must have the declared result type",
		"the result is declared as $wanted, but the body has type $found", eitherType},
	isArm: {true, "all arms of a `match` give one type",
		"this arm gives $found, but the arms before it give $wanted", eitherWay},
	isMatched: {true, "this pattern matches $right", wrongPattern, samePattern},
	isPattern: {false, "this pattern matches $left", wrongPattern, samePattern},
	isComparand: {false, "both sides of $operator have one type",
		"$operator cannot compare $wanted with $found", "only values of one type can be compared"},
	isComparable: {false, "$operator needs $trait", neededHere, eitherEnd},
	isTail: {false, "$operator needs a list of what is on its left",
		"$operator needs $wanted on its right, but " + has, eitherItem},
	isBranch: {false, "both branches of an `if` have one type",
		"the branches of this `if` differ: the first gives $wanted, the second $found", eitherWay},
	isHandler: {false, "both parts of a `try` have one type",
		"the handler gives $found, but the code that it guards gives $wanted", eitherWay},
	isItem:      {false, "all items of a list have one type", "this list starts with $wanted, but " + has, eitherItem},
	isAnnotated: {false, "this must have its declared type", "the type is declared as $wanted, but " + has, eitherType},
	isArgument: {false, "$subject is passed to $callee",
		"$callee needs $wanted$position, but " + has, "change the argument, or what $callee takes"},
	isRecursive: {false, "$subject has the same type inside its own body", has + ", but its own body uses it as $wanted",
		"check each recursive call against the parameters, and what is done with its result"},

	isTyped:   {false, "", neededHere, eitherEnd},
	isWritten: {false, "", neededHere, eitherEnd},
	isNamed:   {false, "", neededHere, eitherEnd},
}

// sidesOf returns the type that the subject of k has, and the type that it should have.
func sidesOf(k *constraint) (found, wanted *Type) {
	if reasons[k.reason].foundOnLeft {
		return k.left, k.right
	}
	return k.right, k.left
}

// reasonFor returns why a rule asks for k, in a few words about its subject.
func reasonFor(lang *syntax.Language, k *constraint) string {
	note := reasons[k.reason].note
	if k.reason == isPattern && k.left.is(syntax.RecordType) {
		note += " with just these labels"
	}
	if k.reason == isOperand {
		switch op := k.rule.(*syntax.Prim).Op; {
		case op == syntax.Set && k.index == 1:
			note = "$operator stores this in the field"
		case op == syntax.Set && k.index == 2, op == syntax.Get && k.index == 1:
			note = "$operator uses its accessor on this"
		}
	}
	return fill(note, lang, k, "", "")
}

// mismatchIn returns the message for a constraint whose sides differ, given how they read.
func mismatchIn(lang *syntax.Language, k *constraint, found, wanted string) string {
	return fill(reasons[k.reason].mismatch, lang, k, found, wanted)
}

// hintFor returns what the rule behind k suggests when its sides differ.
func hintFor(lang *syntax.Language, k *constraint) string {
	return fill(reasons[k.reason].hint, lang, k, "", "")
}

// fill fills the holes in a text of the table. What goes into one is never read for more.
func fill(text string, lang *syntax.Language, k *constraint, found, wanted string) string {
	return os.Expand(text, func(hole string) string {
		switch hole {
		case "subject":
			return code(k.span)
		case "found":
			return found
		case "wanted":
			return wanted
		case "left":
			return sortOf(lang, k.left)
		case "right":
			return sortOf(lang, k.right)
		case "trait":
			return traitPhrase(lang, k.left.traitsAt(outset).comparison)
		case "operator":
			return operator(lang, k)
		case "callee":
			return callee(k)
		case "position":
			return position(k)
		case "note":
			return reasonFor(lang, k)
		}
		panic("wording: no hole $" + hole)
	})
}

// operator returns the built-in whose rule asked for k, quoted.
func operator(lang *syntax.Language, k *constraint) string {
	return quote(lang.Spelling.Ops[k.rule.(*syntax.Prim).Op])
}

// callee returns the function that the argument of k is passed to, quoted.
func callee(k *constraint) string { return code(k.rule.(*syntax.Apply).Fn.At().Span) }

// position says which argument k is about, if the call has several.
func position(k *constraint) string {
	call, i := k.rule.(*syntax.Apply), int(k.index)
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
