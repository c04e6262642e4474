package derive

import (
	"fmt"
	"slices"
	"strings"

	"backstep/infer"
	"backstep/syntax"
)

// A Schema is a typing rule with metavariables. Those of types are T or U for the type
// of a part or an annotation, and X for a new variable.
type Schema struct {
	Premises   []string // one for each of TypingPremises
	Side       string   // the new variables, or the traits that it requires
	Conclusion string
}

// TypingPremises returns the expressions that the typing rule for e has premises about.
// Unless types are declared, a call is typed one argument at a time, and so has two.
func TypingPremises(lang *syntax.Language, e syntax.Expr) []syntax.Expr {
	parts := syntax.Children(e)
	if call, ok := e.(*syntax.Apply); ok && len(call.Args) > 1 && !lang.Typing.Has(syntax.TypeDirected) {
		return []syntax.Expr{syntax.Rebuild(call, parts[:len(call.Args)], nil), parts[len(call.Args)]}
	}
	return parts
}

// TypingSchema writes the typing rule for e. The rules that read or extend Γ are
// spelt out here, and the others are read off the type checker.
func TypingSchema(lang *syntax.Language, e syntax.Expr) Schema {
	s := &schemer{lang: lang, parts: make([]syntax.Expr, len(TypingPremises(lang, e)))}
	for i := range s.parts {
		s.parts[i] = &syntax.Var{Node: *e.At(), Name: fmt.Sprint("e", i+1)}
	}
	if lang.Typing.Has(syntax.TypeDirected) {
		s.directed(e)
		return s.Schema
	}
	switch e := e.(type) {
	case *syntax.Var:
		s.conclude("x", s.polymorphic("inst", lang.Rules.Context+"(x)"))
	case *syntax.Lambda:
		s.function(e)
	case *syntax.Let:
		s.let(e)
	case *syntax.Match:
		s.match(e)
	case *syntax.Comprehension:
		s.comprehension(e)
	case *syntax.Nil:
		if e.Type == nil {
			s.other(e)
		} else {
			list := s.listOf("T")
			s.conclude(s.print(&syntax.Nil{Type: typeNamed(list)}), list)
		}
	default:
		s.other(e)
	}
	return s.Schema
}

type schemer struct {
	Schema
	lang        *syntax.Language
	parts       []syntax.Expr
	constraints []string
}

func (s *schemer) print(e syntax.Expr) string { return s.lang.Print(e).Text }

func (s *schemer) listOf(item string) string { return fmt.Sprintf(s.lang.Spelling.ListType, item) }

// polymorphic applies gen or inst to a type, in a language that has type schemes.
func (s *schemer) polymorphic(operation, t string) string {
	if s.lang.Typing.Has(syntax.LetPolymorphism) {
		return operation + "(" + t + ")"
	}
	return t
}

func (s *schemer) premise(term, t string, assumed ...string) {
	context := strings.Join(append([]string{s.lang.Rules.Context}, assumed...), ", ")
	s.Premises = append(s.Premises, context+" ⊢ "+term+" : "+t)
}

// part adds the premise for the next part, and returns the type that it gives that.
func (s *schemer) part(assumed ...string) string {
	n := len(s.Premises) + 1
	s.premise(fmt.Sprint("e", n), fmt.Sprint("T", n), assumed...)
	return fmt.Sprint("T", n)
}

func (s *schemer) require(left, right string) {
	s.constraints = append(s.constraints, left+" = "+right)
}

func (s *schemer) conclude(term, t string) {
	s.Conclusion = s.lang.Rules.Context + " ⊢ " + term + " : " + t
	if len(s.constraints) > 0 {
		s.Conclusion += " | {" + strings.Join(s.constraints, "; ") + "}"
	}
}

func (s *schemer) other(e syntax.Expr) {
	e = syntax.Rebuild(e, s.parts, nil)
	general := infer.InGeneral(s.lang, e)
	for i, t := range general.Parts {
		s.premise(fmt.Sprint("e", i+1), t)
	}
	if s.Side = strings.Join(general.Fresh, ", "); s.Side != "" && s.lang.Typing.Has(syntax.TypeVariables) {
		s.Side = "new: " + s.Side
	}
	s.constraints = general.Constraints
	term := literalName(e)
	if term == "" {
		term = s.print(e)
	}
	s.conclude(term, general.Type)
}

func (s *schemer) function(e *syntax.Lambda) {
	f := schematic(e, "e")
	var assumed, names, types []string
	for _, param := range f.Params {
		name := param.Bare().Name
		t := "X" + name[1:]
		if param.Kind == syntax.TypedPattern {
			t = param.Type.Name
		}
		assumed, names, types = append(assumed, name+" : "+t), append(names, name), append(types, t)
	}
	body, whole := "T'", strings.Join(append(types, "T'"), " "+s.lang.Spelling.Arrow+" ")
	if e.Result != nil && s.lang.Typing.Has(syntax.DeferredSolving) {
		body = "T''"
		s.require(body, "T'")
	}
	switch {
	case e.Self == nil:
	case e.Result == nil || e.Self.Kind == syntax.TypedPattern:
		assumed = slices.Insert(assumed, 0, "f : Y")
		s.require("Y", whole)
	default:
		assumed = slices.Insert(assumed, 0, "f : "+whole)
	}
	s.premise("e", body, assumed...)
	if declared(e) {
		s.conclude("f "+strings.Join(names, " ")+" = e", whole)
	} else {
		s.conclude(s.print(f), whole)
	}
}

func (s *schemer) let(e *syntax.Let) {
	let := &syntax.Let{Pattern: patternName(e.Pattern), Value: s.parts[0], Body: s.parts[1]}
	value, valueType, bodyType := "e1", "T1", "T2"
	switch {
	case declared(e.Value): // whose annotations are the Ts
		let.Pattern, let.Value = name("f"), schematic(e.Value.(*syntax.Lambda), "e1")
		value, valueType, bodyType = "f … = e1", "U1", "U2"
	case e.Pattern.Kind == syntax.TypedPattern:
		let.Pattern = annotated(let.Pattern, valueType)
	}
	s.premise(value, valueType)
	s.premise("e2", bodyType, let.Pattern.Bare().Name+" : "+s.polymorphic("gen", valueType))
	s.conclude(s.print(let), bodyType)
}

func (s *schemer) match(e *syntax.Match) {
	match, scrutinee := syntax.Rebuild(e, s.parts, nil).(*syntax.Match), s.part()
	for i := range match.Arms {
		arm := &match.Arms[i]
		arm.Pattern = name(fmt.Sprint("p", i+1))
		assumed := arm.Pattern.Name + " : " + scrutinee
		if arm.Guard != nil {
			s.require(s.part(assumed), s.lang.Spelling.Bool)
		}
		s.require(s.part(assumed), "X")
	}
	s.Side = "new: X"
	s.conclude(s.print(match), "X")
}

func (s *schemer) comprehension(e *syntax.Comprehension) {
	s.premise("e1", s.listOf("X"))
	body := s.part(patternName(e.Pattern).Name + " : X")
	s.conclude(s.print(inGeneral(e, s.parts)), s.listOf(body))
}
