// Package suspect finds the expressions that could be the mistake behind a type error, and
// ranks them. Start at [Find]. features.go describes each, and model.go weighs the descriptions.
//
// An expression is a suspect if the error goes when a hole, which has any type, takes its place.
// If a hole for an expression does not help, then no hole inside it would, so the search goes down
// from each definition near the error, and only into suspects.
package suspect

import (
	"slices"

	"backstep/infer/internal/parts"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Suspect is an expression without which an error goes.
type Suspect struct {
	Expr   syntax.Expr
	Part   *parts.Part
	Around syntax.Expr // the expression or the part that it is an operand of
	Parent *Suspect    // nil for the outermost
	Inside []*Suspect

	Cures  bool // no other failure then takes the error's place
	Agrees bool // nor do the other users of its definition fail
	Alike  bool // one type for it serves every use
	Sound  bool // nothing is wrong within it: it only does not fit

	Found, Wanted *types.Type // nil where they could not be told

	Repairs  []string // the kinds of edit to it that work
	Cost     float64  // of the cheapest of those
	Features []string
	Score    float64
}

// Span returns the place of the suspect.
func (s *Suspect) Span() syntax.Span { return s.Expr.At().Span }

// Find returns the suspects for an error in some parts, outer ones first. It stops when the program's work reaches a limit.
func Find(p *parts.Program, e *parts.Error, in []*parts.Part, limit int) (found []*Suspect) {
	// Expressions that hold a place of the chain go first, so that a limit cuts off the least likely.
	var queues [2][]*Suspect
	places := e.Places()
	push := func(part *parts.Part, parent *Suspect, around syntax.Expr, operands []syntax.Expr) {
		for _, operand := range operands {
			s, i := &Suspect{Expr: operand, Part: part, Around: around, Parent: parent}, 1
			if slices.ContainsFunc(places, s.Span().Contains) {
				i = 0
			}
			if part != e.Part || !slices.Contains(e.Others, s.Span()) {
				queues[i] = append(queues[i], s)
			}
		}
	}
	for _, part := range slices.Backward(in) {
		push(part, nil, part.Alone, parts.Outermost(part.Alone))
	}
	for len(queues[0])+len(queues[1]) > 0 && p.Work < limit {
		queue := &queues[0]
		if len(*queue) == 0 {
			queue = &queues[1]
		}
		s := (*queue)[0]
		if *queue = (*queue)[1:]; !s.test(p, e) {
			continue
		}
		if found = append(found, s); s.Parent != nil {
			s.Parent.Inside = append(s.Parent.Inside, s)
		}
		push(s.Part, s, s.Expr, parts.Operands(s.Expr))
	}
	return found
}

// test reports whether a hole for s removes the error and, if so, finds out the rest.
func (s *Suspect) test(p *parts.Program, e *parts.Error) bool {
	code := e.Code(s.Part)
	with := func(other syntax.Expr) parts.Change {
		return parts.Change{Part: s.Part, Code: parts.Replace(code, s.Span(), func(syntax.Expr) syntax.Expr { return other })}
	}
	hole := parts.Hole(s.Expr.At(), false)
	change := with(hole)
	run := p.Try(e, change)
	if s.Cures = run.Failure == nil; !s.Cures && !e.Precedes(run.Part, run.At) {
		return false
	}
	s.Agrees = s.Cures && p.TryWidely(e, change, run).Failure == nil
	if IsDeclaration(s.Expr) {
		return true
	}
	same := func(other parts.Run) bool { return other.At == run.At }
	s.Wanted = run.Checker.Result.TypeOf(hole)
	alike := parts.Hole(s.Expr.At(), true)
	if again := p.Try(e, with(alike)); same(again) {
		s.Alike, s.Wanted, hole = true, again.Checker.Result.TypeOf(alike), alike
	}
	kept := p.Try(e, with(&syntax.Let{Node: *s.Expr.At(), Pattern: &syntax.Pattern{Name: syntax.Unnamed}, Value: s.Expr, Body: hole}))
	if s.Sound, s.Found = same(kept), kept.Checker.Result.TypeOf(s.Expr); s.Sound {
		s.Wanted = kept.Checker.Result.TypeOf(hole)
	}
	return true
}

// IsDeclaration reports whether e is the `f x = …` of a `let`, which is no expression as it is written.
func IsDeclaration(e syntax.Expr) bool {
	function, ok := e.(*syntax.Lambda)
	return ok && function.Form == syntax.Declared
}

// Shape names the outermost part of a type, alike in all languages.
func Shape(t *types.Type) string {
	if t == nil {
		return "none"
	}
	switch t = t.Expanded(); {
	case t.IsVariable:
		return "any"
	case t.Decl == types.FloatDecl:
		return "float"
	case t.Decl == types.StringDecl:
		return "string"
	}
	if name, known := shapes[t.Kind]; known {
		return name
	}
	return "data"
}

var shapes = map[syntax.TypeKind]string{
	syntax.IntType: "int", syntax.BoolType: "bool", syntax.CharType: "char", syntax.UnitType: "unit",
	syntax.ListType: "list", syntax.FunctionType: "function", syntax.TupleType: "tuple",
}
