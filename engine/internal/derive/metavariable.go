package derive

import (
	"fmt"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// The metavariables are those that the definitions share: e for an expression, x
// for a name, f for a function's own, p for a pattern, n, b, c and s for integers,
// booleans, characters and strings, r for a float, and v for any value. Where there are
// modules and a store, C is a constructor, E an exception's, l a label, M a module, ℓ a
// location and S the store.

// form writes the expression of a rule's conclusion.
func (r *instance) form() string {
	if r.prelude {
		return "f v1 … vn"
	}
	parts := make([]syntax.Expr, len(r.node.Parts))
	for i := range parts {
		parts[i] = verbatim(fmt.Sprint("e", i+1))
	}
	general := r.node.Expr
	switch e := syntax.Exhaustive(general).(type) {
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.String, *syntax.Float, *syntax.ByteString:
		return literalName(e)
	case *syntax.Var:
		if r.substitutes() {
			return "v"
		} else if e.Path != nil {
			return "M.x"
		}
		return "x"
	case *syntax.ModulePath:
		return "M"
	case *syntax.End:
		return "end"
	case *syntax.NewException:
		return "exception E"
	case *syntax.Apply:
		if r.node.Form == machine.Apply {
			return r.lang.Print(&syntax.Apply{Fn: verbatim("e1"), Args: []syntax.Expr{verbatim("e2")}}).Text
		}
		general = callInGeneral(e, parts)
	case *syntax.Lambda:
		if e.Form == syntax.Declared && !r.lang.Evaluation.RightToLeft {
			return "func"
		}
		general = schematic(e, "e")
	case *syntax.Let:
		if general = letInGeneral(e, parts); r.declaresAtOnce() {
			general = &syntax.Let{Pattern: name("f"), Value: schematic(e.Value.(*syntax.Lambda), "e1"), Body: parts[1]}
		}
	case *syntax.Match:
		match := &syntax.Match{Scrutinee: parts[0], Form: e.Form, Arms: []syntax.Arm{{Pattern: name("p"), Body: verbatim("e"), Handles: r.handling()}}}
		return r.lang.Print(match).Text + " | …"
	case *syntax.List, *syntax.Array:
		if len(parts) > maxItems {
			parts = []syntax.Expr{parts[0], verbatim("…"), parts[len(parts)-1]}
		}
		general = inGeneral(e, parts)
	case *syntax.Construct, *syntax.NamedRecord, *syntax.Field, *syntax.SetField, *syntax.LetGroup:
		general = declaredInGeneral(e, parts)
	case *syntax.Prim, *syntax.If, *syntax.Seq, *syntax.Try, *syntax.Range, *syntax.Comprehension, *syntax.Tuple, *syntax.Record,
		*syntax.Joined, *syntax.While, *syntax.For:
		general = inGeneral(e, parts)
	case *syntax.Unit, *syntax.Nil, *syntax.Builtin, *syntax.Label, *syntax.Raise, *syntax.Input, *syntax.Native:
	case *syntax.Alias, *syntax.Declare, *syntax.Annotated, *syntax.Structure, *syntax.Verbatim, *syntax.Node: // no judgement is about these
	}
	return r.lang.Print(general).Text
}

// inGeneral returns an expression of e's form, with metavariables for its patterns.
func inGeneral(e syntax.Expr, parts []syntax.Expr) syntax.Expr {
	return syntax.Rebuild(e, parts, func(b syntax.Binder) *syntax.Pattern { return patternName(b.Pattern) })
}

// literalName returns the metavariable for a literal, or "" for any other expression.
func literalName(e syntax.Expr) string {
	switch e.(type) {
	case *syntax.Int:
		return "n"
	case *syntax.Bool:
		return "b"
	case *syntax.Char:
		return "c"
	case *syntax.Float:
		return "r"
	case *syntax.String, *syntax.ByteString:
		return "s"
	}
	return ""
}

func typeNamed(text string) *syntax.Type { return &syntax.Type{Kind: syntax.NamedType, Name: text} }

func annotated(p *syntax.Pattern, t string) *syntax.Pattern {
	return &syntax.Pattern{Kind: syntax.TypedPattern, Items: []*syntax.Pattern{p}, Type: typeNamed(t)}
}

func name(text string) *syntax.Pattern { return &syntax.Pattern{Kind: syntax.NamePattern, Name: text} }

func patternName(p *syntax.Pattern) *syntax.Pattern {
	if p.Bare().Kind == syntax.NamePattern {
		return name("x")
	}
	return name("p")
}

// schematic returns a function with metavariables for its names, its types and its body.
func schematic(e *syntax.Lambda, body string) *syntax.Lambda {
	f := &syntax.Lambda{Form: e.Form, Body: verbatim(body)}
	if e.Self != nil {
		f.Self = name("f")
	}
	if e.Result != nil {
		f.Result = typeNamed("T'")
	}
	for i, written := range e.Params {
		param, index := patternName(written), ""
		if len(e.Params) > 1 {
			index = fmt.Sprint(i + 1)
		}
		if param.Name += index; written.Kind == syntax.TypedPattern {
			param = annotated(param, "T"+index)
		}
		f.Params = append(f.Params, param)
	}
	return f
}

func (r *instance) declaresAtOnce() bool { return declaresAtOnce(r.lang, r.node) }

func arithmetic(op syntax.Op) bool { return syntax.Add <= op && op <= syntax.Neg }

func (r *instance) resultName() string {
	n := r.node
	if r.prelude {
		return "v"
	}
	switch n.Expr.(type) {
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.String, *syntax.Float, *syntax.ByteString, *syntax.Nil, *syntax.Unit, *syntax.Label:
		return r.form()
	case *syntax.Raise:
		return r.raise()
	case *syntax.Lambda:
		if r.substitutes() {
			return r.form()
		}
		return "⟨" + r.form() + ", " + r.lang.Rules.Environment + "⟩"
	}
	switch {
	case r.modularResult() != "":
		return r.modularResult()
	case arithmetic(n.Op):
		return "n"
	case n.Form == machine.Logic || isTest(n.Op) || n.Op == syntax.Not || n.Op == syntax.IsEmpty:
		return "b"
	}
	return "v"
}

// operandName names the value of one of the node's parts.
func (r *instance) operandName(part int) string {
	letter := "v"
	switch n := r.node; {
	case part == 0 && r.usesLocation():
		return "ℓ"
	case arithmetic(n.Op), n.Form == machine.For && part < 2:
		letter = "n"
	case n.Form == machine.If || n.Form == machine.While && part == 0 || n.Op == syntax.Assert || n.Form == machine.Logic || n.Op == syntax.Not || n.Form == machine.Match && part > 0:
		letter = "b"
	case n.Form == machine.Comprehension:
		return "[u1, …, uk]"
	}
	return fmt.Sprint(letter, part+1)
}

// functionTurn returns which of an application's first two premises is about the
// function. The other is about the argument.
func (r *instance) functionTurn() int {
	if r.node.TurnOf(0) < r.node.TurnOf(r.args) {
		return 0
	}
	return 1
}

// function returns the value of an application's function, once it is known.
func (r *instance) function() (f machine.Value, known bool) {
	i := r.functionTurn()
	if r.skipped > 0 || len(r.premises) <= i || r.premises[i].state() != Finished {
		return f, false
	}
	return r.premises[i].value, true
}

func (r *instance) callsRecursive() bool {
	f, known := r.function()
	return known && f.Kind() == machine.ClosureKind && f.Closure().Function.Recursive && f.Closure().Given == 0 &&
		!r.lang.Rules.DeclaresInOneRule
}

// functionName names the value of an application's function.
func (r *instance) functionName() string {
	switch f, known := r.function(); {
	case known && f.Kind() == machine.PartialKind:
		return "v1"
	case r.substitutes() && r.callsRecursive():
		return "rec f(x). e"
	case r.substitutes():
		return "λx. e"
	case r.callsRecursive():
		return "⟨f, x, e, " + r.lang.Rules.Environment + "'⟩"
	}
	return "⟨x, e, " + r.lang.Rules.Environment + "'⟩"
}

// entering returns the premise for the body of a function that is applied.
func (r *instance) entering() (env, term, result string) {
	env = r.lang.Rules.Environment + "'"
	switch {
	case r.substitutes() && r.callsRecursive():
		return "", "e[rec f(x). e/f, v2/x]", "v"
	case r.substitutes():
		return "", "e[v2/x]", "v"
	case r.callsRecursive():
		return env + "[f ↦ " + r.functionName() + ", x ↦ v2]", "e", "v"
	}
	return env + "[x ↦ v2]", "e", "v"
}

// binding returns the environment and the term of a premise that is under a pattern.
func (r *instance) binding(env, term string, p *machine.Pattern, value string) (string, string) {
	switch {
	case r.substitutes():
		return "", term + "[" + value + "/x]"
	case r.declaresAtOnce():
		return env + "'", term
	case p.Kind == syntax.NamePattern && r.node.Form == machine.Let:
		return env + "[" + boundName(r.node.Expr.(*syntax.Let)) + " ↦ " + value + "]", term
	case p.Kind == syntax.NamePattern:
		return env + "[x ↦ " + value + "]", term
	}
	return "match(p, " + value + ") ∪ " + env, term
}
