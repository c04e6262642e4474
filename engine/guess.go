package engine

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/engine/internal/query"
	"backstep/infer"
	"backstep/syntax"
)

// Predictable reports whether the position has just found a value, a raise or a
// type that is worth asking a class for: one that is not written in the source.
func (d *Debugger) Predictable() bool {
	if d.view == Types {
		e := d.Inference().Event(d.typing.Step())
		_, isName := e.Expr.(*syntax.Var)
		return e.Kind == infer.Finished || move.Concludes(e) && (isName || len(syntax.Children(e.Expr)) > 0)
	}
	s, t := d.run.State(), d.run.Timeline.Transition()
	switch {
	case t == nil || s.Mode == machine.Evaluating || isOpaque(s.Value):
		return false
	case d.run.Over != nil:
		return d.run.Over.Node.Form != machine.Constant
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
func (d *Debugger) Guess(ctx context.Context, text string) bool {
	at := d.Position()
	switch text = strings.TrimSpace(text); {
	case d.view == Types:
		unknowns := d.Inference().Unknowns(at.Step)
		return canonicalType(text, unknowns) == canonicalType(at.Value, unknowns)
	case at.Raised && (text == "raise" || text == "error"):
		return true
	case at.Raised:
		raise := &d.run.State().Raise
		text = strings.TrimPrefix(strings.TrimPrefix(text, "raise "), "Exception: ")
		return raise.Carries() && (text == raise.Exception.Fields().Name || d.spells(ctx, text, raise.Exception))
	}
	return text == at.Value || d.spells(ctx, text, d.run.State().Value)
}

// spells reports whether text is a value, written out.
func (d *Debugger) spells(ctx context.Context, text string, v machine.Value) bool {
	store, at := &d.run.State().Store, d.run.Site()
	want, _ := store.Format(d.program.Language, v, nil, printRoom)
	if text == want {
		return true
	}
	q, err := d.queries.Prepare(at.Node, text)
	if err != nil || !isWrittenOut(q.Code) {
		return false
	}
	answer, err := q.Evaluate(ctx, at.Env, store, query.RepeatBudget)
	if err != nil {
		return false
	}
	got, _ := answer.Store.Format(d.program.Language, answer.Value, nil, printRoom)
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
var typeVariable = regexp.MustCompile(`'?\b([a-z]\d*|X\d+)\b(\s*:)?`)

// canonicalType drops a type's spaces, and numbers its variables as they appear,
// except for the first so many of X1, X2, …, which keep their names.
func canonicalType(text string, unknowns int) string {
	numbers := map[string]int{}
	text = typeVariable.ReplaceAllStringFunc(text, func(name string) string {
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
