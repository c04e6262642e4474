package infer

import (
	"fmt"
	"strings"

	"backstep/syntax"
)

func quote(text string) string {
	// A name in backticks is V's way to call it infix, and would end the quotation.
	return "`" + strings.ReplaceAll(text, "`", "'") + "`"
}

// code quotes the start of some source.
func code(span syntax.Span) string { return quote(span.Brief(codeWidth)) }

// count returns "1 argument" or "2 arguments".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// enumerate returns "a", "a and b" or "a, b and c", and sums up a long list.
func enumerate(items []string) string {
	const most = 4
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprintf("%d more", len(items)-most+1))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

func quoteAll(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return quoted
}

// either returns one of two wordings, for one thing or for several.
func either(n int, one, several string) string {
	if n == 1 {
		return one
	}
	return several
}

// sortOf names the outermost part of a type: "`Int`", "a list".
func sortOf(lang *syntax.Language, t *Type) string {
	switch {
	case t.isVariable && len(t.traitsAt(forever).fields) > 0, t.is(syntax.RecordType):
		return "a record"
	case t.isVariable:
		return "a value"
	case t == stringType:
		return "a string"
	case t.kind == syntax.ListType:
		return "a list"
	case t.kind == syntax.FunctionType:
		return "a function"
	case t.kind == syntax.AccessorType:
		return "an accessor"
	case t.kind == syntax.TupleType && len(t.args) == 2:
		return "a pair"
	case t.kind == syntax.TupleType:
		return "a tuple of " + count(len(t.args), "item")
	}
	return quote(baseName(lang, t.kind))
}

// operator returns the built-in whose rule asked for k, quoted.
func (k *constraint) operator(lang *syntax.Language) string {
	return quote(lang.Spelling.Ops[k.rule.(*syntax.Prim).Op])
}

// callee returns the function that the argument of k is passed to, quoted.
func (k *constraint) callee() string { return code(spanOf(k.rule.(*syntax.Apply).Fn)) }

// explain returns the reason for a constraint, in a few words about its subject.
func (k *constraint) explain(lang *syntax.Language) string {
	switch k.reason {
	case isOperand:
		return k.explainOperand(lang)
	case isCondition:
		return "a condition must be " + sortOf(lang, boolType)
	case isGuard:
		return "a guard must be " + sortOf(lang, boolType)
	case isDiscarded:
		return "the left of `;` must be " + sortOf(lang, unitType)
	case isBound:
		return "the bounds of a range must be " + sortOf(lang, intType)
	case isSource:
		return "a comprehension draws its items from a list"
	case isJoined:
		return "the parts of `#(…)` are accessors of one record"
	case isResult:
		return "the body must have the declared result type"
	case isArm:
		return "all arms of a `match` give one type"
	case isMatched:
		return "this pattern matches " + sortOf(lang, k.right)
	case isPattern:
		if k.left.is(syntax.RecordType) {
			return "this pattern matches a record with just these labels"
		}
		return "this pattern matches " + sortOf(lang, k.left)
	case isComparand:
		return "both sides of " + k.operator(lang) + " have one type"
	case isComparable:
		return k.operator(lang) + " needs " + traitPhrase(lang, k.left.traitsAt(outset).comparison)
	case isTail:
		return k.operator(lang) + " needs a list of what is on its left"
	case isBranch:
		return "both branches of an `if` have one type"
	case isHandler:
		return "both parts of a `try` have one type"
	case isItem:
		return "all items of a list have one type"
	case isAnnotated:
		return "this must have its declared type"
	case isArgument:
		return code(k.span) + " is passed to " + k.callee()
	case isRecursive:
		return code(k.span) + " has the same type inside its own body"
	}
	return ""
}

func (k *constraint) explainOperand(lang *syntax.Language) string {
	switch op := k.rule.(*syntax.Prim).Op; {
	case op == syntax.Set && k.index == 1:
		return k.operator(lang) + " stores this in the field"
	case op == syntax.Set && k.index == 2, op == syntax.Get && k.index == 1:
		return k.operator(lang) + " uses its accessor on this"
	}
	return k.operator(lang) + " needs " + sortOf(lang, k.right)
}

// traitPhrase names the types with a trait. Only the inferred languages speak of traits.
func traitPhrase(lang *syntax.Language, kind traitKind) string {
	switch {
	case lang.Typing.Inferred:
		return "an " + kind.String() + " type"
	case kind == equatable:
		return "an equality type"
	}
	return "an ordered type"
}
