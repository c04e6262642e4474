package quiz

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/engine/internal/position"
	"backstep/engine/internal/query"
	"backstep/infer"
	"backstep/syntax"
)

// Predictable reports whether the position has just found a value, a raise or a
// type that is worth asking a class for: one that is not written in the source.
func (z Quiz) Predictable() bool {
	if z.View == position.Types {
		e := z.Typing.Trace().Event(z.Typing.Step())
		_, isName := e.Expr.(*syntax.Var)
		return e.Kind == infer.Finished || move.Concludes(e) && (isName || len(syntax.Children(e.Expr)) > 0)
	}
	s, t := z.Run.State(), z.Run.Timeline.Transition()
	switch {
	case t == nil || s.Mode == machine.Evaluating || isOpaque(s.Value):
		return false
	case z.Run.Over != nil:
		return z.Run.Over.Node.Form != machine.Constant
	case t.Action == machine.Began:
		return s.Focus.Form != machine.Raise && s.Raise.Cause != machine.ExplicitRaise
	}
	return t.Action == machine.LookedUp || t.Action == machine.Computed || t.Action == machine.CutShort || t.Action == machine.Finished
}

// isOpaque reports whether a value has no written form to guess.
func isOpaque(v machine.Value) bool {
	return v.IsFunction() || v.Kind() == machine.AccessorKind || v.Kind() == machine.ModuleKind
}

// Guess reports whether text is the position's value, however it is spelt; or its
// type, whatever its generalised variables are called; or if it raises, `raise`, with or
// without the exception.
func (z Quiz) Guess(ctx context.Context, text string) bool {
	at := z.Position()
	switch text = strings.TrimSpace(text); {
	case z.View == position.Types:
		unknowns := z.Typing.Trace().Unknowns(at.Step)
		return canonicalType(text, unknowns) == canonicalType(at.Value, unknowns)
	case at.Raised && (text == "raise" || text == "error"):
		return true
	case at.Raised:
		raise := &z.Run.State().Raise
		text = strings.TrimPrefix(strings.TrimPrefix(text, "raise "), "Exception: ")
		return raise.Carries() && (text == raise.Exception.Fields().Name || z.spells(ctx, text, raise.Exception))
	}
	return text == at.Value || z.spells(ctx, text, z.Run.State().Value)
}

// valueRoom is how many characters of two values are compared.
const valueRoom = 10_000

// spells reports whether text is a value, written out.
func (z Quiz) spells(ctx context.Context, text string, v machine.Value) bool {
	store, at := &z.Run.State().Store, z.Run.Site()
	want, _ := store.Format(z.Typing.Language, v, nil, valueRoom)
	if text == want {
		return true
	}
	q, err := z.Queries.Prepare(at.Node, text)
	if err != nil || !isWrittenOut(q.Code) {
		return false
	}
	answer, err := q.Evaluate(ctx, at.Env, store, query.RepeatBudget)
	if err != nil {
		return false
	}
	got, _ := answer.Store.Format(z.Typing.Language, answer.Value, nil, valueRoom)
	return got == want
}

// isWrittenOut reports whether code only spells a value. Otherwise the question would
// be a right answer to itself.
func isWrittenOut(code *machine.Node) bool {
	written := true
	code.Walk(func(n *machine.Node) {
		switch n.Expr.(type) {
		case *syntax.Construct, *syntax.Array:
		case *syntax.Field, *syntax.SetField:
			written = false
		default:
			written = written && (n.Form == machine.Constant || n.Form == machine.Build && n.Op == syntax.NoOp || n.Op == syntax.Cons || n.Op == syntax.Neg)
		}
	})
	return written
}

// typeVariable matches a type variable, or a label with its colon.
var typeVariable = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`'?\b([a-z]\d*|X\d+)\b(\s*:)?`) })

// canonicalType drops a type's spaces, and numbers its variables as they appear,
// except for the first so many of X1, X2, …, which keep their names.
func canonicalType(text string, unknowns int) string {
	numbers := map[string]int{}
	text = typeVariable().ReplaceAllStringFunc(text, func(name string) string {
		if strings.HasSuffix(name, ":") {
			return name
		}
		if n, err := strconv.Atoi(strings.TrimPrefix(strings.ToUpper(name), "X")); err == nil && 0 < n && n <= unknowns {
			return strings.ToUpper(name)
		}
		if numbers[name] == 0 {
			numbers[name] = len(numbers) + 1
		}
		return fmt.Sprintf("'%d", numbers[name])
	})
	return strings.NewReplacer(" ", "", "→", "->", "⇒", "=>").Replace(text)
}
