package wording

import (
	"fmt"
	"os"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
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
	check.IsOperand:   {true, "$operator needs $right", "$operator needs $wanted, but " + has, eitherEnd},
	check.IsCondition: {true, "a condition must be $right", butHas, eitherEnd},
	check.IsGuard:     {true, "a guard must be $right", butHas, eitherEnd},
	check.IsDiscarded: {true, "the left of `;` must be $right", butHas, "its value would be lost; if that is meant, bind it with `let`"},
	check.IsBound:     {true, "the bounds of a range must be $right", butHas, eitherEnd},
	check.IsSource:    {true, "a comprehension draws its items from a list", butHas, eitherEnd},
	check.IsJoined:    {true, "the parts of `#(…)` are accessors of one record", butHas, eitherEnd},
	check.IsResult: {true, "the body must have the declared result type",
		"the result is declared as $wanted, but the body has type $found", eitherType},
	check.IsArm: {true, "all arms of a `match` give one type",
		"this arm gives $found, but the arms before it give $wanted", eitherWay},
	check.IsMatched: {true, "this pattern matches $right", wrongPattern, samePattern},
	check.IsPattern: {false, "this pattern matches $left", wrongPattern, samePattern},
	check.IsComparand: {false, "both sides of $operator have one type",
		"$operator cannot compare $wanted with $found", "only values of one type can be compared"},
	check.IsComparable: {false, "$operator needs $trait", neededHere, eitherEnd},
	check.IsTail: {false, "$operator needs a list of what is on its left",
		"$operator needs $wanted on its right, but " + has, eitherItem},
	check.IsBranch: {false, "both branches of an `if` have one type",
		"the branches of this `if` differ: the first gives $wanted, the second $found", eitherWay},
	check.IsHandler: {false, "both parts of a `try` have one type",
		"the handler gives $found, but the code that it guards gives $wanted", eitherWay},
	check.IsItem:      {false, "all items of a list have one type", "this list starts with $wanted, but " + has, eitherItem},
	check.IsAnnotated: {false, "this must have its declared type", "the type is declared as $wanted, but " + has, eitherType},
	check.IsArgument: {false, "$subject is passed to $callee",
		"$callee needs $wanted$position, but " + has, "change the argument, or what $callee takes"},
	check.IsRecursive: {false, "$subject has the same type inside its own body", has + ", but its own body uses it as $wanted",
		"check each recursive call against the parameters, and what is done with its result"},

	check.IsPassed:   {true, "$subject is passed to $callee", "$callee needs $wanted$position, but " + has, "change the argument, or what $callee takes"},
	check.IsCalled:   {true, "$subject is called as a function", butHas, eitherEnd},
	check.IsPiped:    {true, "`|>` passes its left side to this function", neededHere, eitherEnd},
	check.IsCompared: {true, "both sides of $operator have one type", "$operator cannot compare $wanted with $found", "only values of one type can be compared"},
	check.IsStored:   {true, "this is stored, and a cell keeps one type", "this cell holds $wanted, but " + has, eitherEnd},
	check.IsCounted:  {true, "the bounds of a `for` must be $right", butHas, eitherEnd},
	check.IsOtherBranch: {true, "both branches of an `if` have one type",
		"the branches of this `if` differ: the first gives $wanted, the second $found", eitherWay},
	check.IsOneArmed: {true, "an `if` with no `else` must give $right", butHas, "add an `else` branch, to give a value when the condition is false"},
	check.IsCaught:   {true, "both parts of a `try` have one type", "the handler gives $found, but the code that it guards gives $wanted", eitherWay},
	check.IsElement: {true, "all items of the $collection have one type", "the items of this $collection must be $wanted, but " + has,
		"the items all have one type; change this one, or what decides that type"},
	check.IsHead:       {true, "`::` makes this an item of the list", "the items of this list must be $wanted, but " + has, eitherItem},
	check.IsRest:       {true, "`::` needs a list of what is on its left", "`::` needs $wanted on its right, but " + has, eitherItem},
	check.IsPart:       {true, "$subject is a part of this tuple", neededHere, eitherEnd},
	check.IsPayload:    {true, "$subject is given to $constructor", "$constructor needs $wanted, but " + has, "compare it with the declaration of $constructor"},
	check.IsFieldValue: {true, "$subject goes into the field $field", "the field $field holds $wanted, but " + has, eitherType},
	check.IsRecord: {true, "the field $field belongs to $right", "the field $field belongs to $wanted, but " + has,
		"a label means the last record declared with it, unless an annotation says which"},
	check.IsKept:     {true, "the other fields are copied from this", "a field that is copied has type $found, but must be $wanted", eitherEnd},
	check.IsDeclared: {true, "this must have its declared type", "the type is declared as $wanted, but " + has, eitherType},
	check.IsReturned: {true, "this is what the function gives", "this function must give $wanted, but " + has, eitherEnd},
	check.IsDefined:  {true, "the value must fit the pattern of its `let`", "the pattern of this `let` matches $wanted, but " + has, samePattern},
	check.IsSelf: {true, "a name has one type throughout its `let rec`", "this definition has type $found, but it is used as $wanted",
		"check each recursive call against the parameters, and what is done with its result"},
	check.IsLocal: {true, "this is the value of the whole `let`", neededHere, eitherEnd},
	check.IsAlternative: {true, "$subject has one type on both sides of `|`", "$subject has type $wanted on the left of `|`, but $found on the right",
		"give each side a case of its own"},
	check.IsAliased: {true, "this is a part of what `as` names", neededHere, samePattern},

	check.IsTyped:   {false, "", neededHere, eitherEnd},
	check.IsWritten: {false, "", neededHere, eitherEnd},
	check.IsNamed:   {false, "", neededHere, eitherEnd},
}

// Sides returns the type that the subject of k has, and the type that it should have.
func Sides(k *check.Constraint) (found, wanted *types.Type) {
	if reasons[k.Reason].foundOnLeft {
		return k.Left, k.Right
	}
	return k.Right, k.Left
}

// Reason returns why a rule asks for k, in a few words about its subject.
func Reason(lang *syntax.Language, k *check.Constraint) string {
	note := reasons[k.Reason].note
	if k.Reason == check.IsPattern && k.Left.Is(syntax.RecordType) {
		note += " with just these labels"
	}
	if k.Reason == check.IsOperand {
		switch op := k.Rule.(*syntax.Prim).Op; {
		case op == syntax.Set && k.Index == 1:
			note = "$operator stores this in the field"
		case op == syntax.Set && k.Index == 2, op == syntax.Get && k.Index == 1:
			note = "$operator uses its accessor on this"
		}
	}
	return fill(note, lang, k, "", "")
}

// Mismatch returns the message for a constraint whose sides differ, given how they read.
func Mismatch(lang *syntax.Language, k *check.Constraint, found, wanted string) string {
	return fill(reasons[k.Reason].mismatch, lang, k, found, wanted)
}

// Hint returns what the rule behind k suggests when its sides differ.
func Hint(lang *syntax.Language, k *check.Constraint) string {
	return fill(reasons[k.Reason].hint, lang, k, "", "")
}

// fill fills the holes in a text of the table. What goes into one is never read for more.
func fill(text string, lang *syntax.Language, k *check.Constraint, found, wanted string) string {
	return os.Expand(text, func(hole string) string {
		switch hole {
		case "subject":
			return Excerpt(k.Span)
		case "found":
			return found
		case "wanted":
			return wanted
		case "left":
			return SortOf(lang, k.Left)
		case "right":
			return SortOf(lang, k.Right)
		case "trait":
			return TraitPhrase(lang, k.Left.TraitsAt(types.Outset).Comparison)
		case "operator":
			return Operator(lang, k)
		case "callee":
			return Callee(k)
		case "constructor":
			return syntax.Code(k.Rule.(*syntax.Construct).Name.String())
		case "field":
			return syntax.Code(fieldOf(k).Name)
		case "collection":
			if _, isArray := k.Rule.(*syntax.Array); isArray {
				return "array"
			}
			return "list"
		case "position":
			return position(k)
		case "note":
			return Reason(lang, k)
		}
		panic("wording: no hole $" + hole)
	})
}

// fieldOf returns the label that k is about.
func fieldOf(k *check.Constraint) *syntax.Path {
	switch rule := k.Rule.(type) {
	case *syntax.Field:
		return rule.Label
	case *syntax.SetField:
		return rule.Label
	}
	return k.Rule.(*syntax.NamedRecord).Labels[k.Index]
}

// Operator returns the built-in whose rule asked for k, quoted.
func Operator(lang *syntax.Language, k *check.Constraint) string {
	return syntax.Code(lang.Spelling.Ops[k.Rule.(*syntax.Prim).Op])
}

// Callee returns the function that the argument of k is passed to, quoted.
func Callee(k *check.Constraint) string { return Excerpt(k.Rule.(*syntax.Apply).Fn.At().Span) }

// position says which argument k is about, if the call has several.
func position(k *check.Constraint) string {
	call, i := k.Rule.(*syntax.Apply), int(k.Index)
	switch {
	case call.Labels != nil && call.Labels[i].Name != "":
		return " for " + syntax.Code("~"+call.Labels[i].Name)
	case call.Infix && i < 2 && len(call.Args) > 1:
		return [...]string{" on its left", " on its right"}[i]
	case len(call.Args) == 1:
		return ""
	case i < 4:
		return " as its " + [...]string{"first", "second", "third", "fourth"}[i] + " argument"
	}
	return fmt.Sprintf(" as argument %d", i+1)
}
