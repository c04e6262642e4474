package derive

import (
	"fmt"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/term"
	"backstep/syntax"
)

// A Rule is one rule, whole, as the last step is using it.
type Rule struct {
	Name       string
	Premises   []Line
	Conclusion Line
}

// A Line is a judgement or a side condition of a rule.
type Line struct {
	Schema string // with metavariables: env ⊢ e1 ⇓ n1
	Filled string // with what they stand for, and ? for what is not yet known
	State  State
}

// Rule returns the rule that the last step belongs to, or at step 0, the root's.
func (f *Follower) Rule() Rule {
	const widest = 300 // a record or a match can have any number of parts
	shorten := func(l Line) Line {
		return Line{syntax.Shorten(l.Schema, widest), syntax.Shorten(l.Filled, widest), l.State}
	}
	rule := f.wholeRule()
	for i, premise := range rule.Premises {
		rule.Premises[i] = shorten(premise)
	}
	rule.Conclusion = shorten(rule.Conclusion)
	return rule
}

func (f *Follower) wholeRule() Rule {
	g, begun := f.branch.top, (*goal)(nil)
	if f.turned {
		g, begun = g.below, g
	}
	r := &instance{writer: f.writer, goal: g}
	rule := Rule{Name: r.rule(&g.judgement), Conclusion: r.conclusion()}
	if g.prelude {
		return rule
	}

	r.premises = g.inOrder()
	if begun != nil {
		r.premises = append(r.premises, &begun.judgement)
	}
	r.skipped = g.count - len(g.inOrder())
	if r.skipped > 0 && g.old {
		rule.Premises = []Line{{"…", "… earlier premises", Omitted}}
	} else if r.skipped > 0 {
		rule.Premises = []Line{{"…", omission(r.skipped, "earlier premise"), Omitted}}
	}
	for i, p := range r.premises {
		state := p.state()
		if state == Open {
			state = Current
		}
		rule.Premises = append(rule.Premises, Line{r.schema(r.skipped+i, p), r.line(p), state})
	}
	if !g.concluded && !g.tail {
		rule.Premises = append(rule.Premises, r.pending()...)
	}
	rule.Premises = append(rule.Premises, r.conditions()...)
	return rule
}

// An instance is a goal with the premises that it has begun.
type instance struct {
	writer
	*goal
	premises []*judgement
	skipped  int // earlier ones that are forgotten
}

func (r *instance) judge(env, term, result string) string {
	if r.substitutes() || r.prelude {
		env = ""
	}
	return r.sentence(notation(env), code(term), code(result)).String()
}

func (r *instance) conclusion() Line {
	result := r.resultName()
	switch {
	case r.exited:
		result = "exit n"
	case r.raised && !r.tail:
		result = r.raise()
	case r.node.Form != machine.If && r.by.Outcome == syntax.WasTrue:
		result = "true"
	case r.node.Form != machine.If && r.by.Outcome == syntax.WasFalse:
		result = "false"
	}
	return Line{r.judge(r.lang.Rules.Environment, r.form(), result), r.line(&r.judgement), r.state()}
}

// schema writes premise i of the rule, which p is an instance of.
func (r *instance) schema(i int, p *judgement) string {
	env, n := r.lang.Rules.Environment, r.node
	part := slices.Index(n.Parts, p.node)
	if part < 0 && (n.Form == machine.For || n.Form == machine.Comprehension) {
		part = len(n.Parts) - 1 // the turn was under way when the follower joined the run
	}
	term, result := fmt.Sprint("e", part+1), r.operandName(part)
	switch operands := r.operands(); {
	case n.Form == machine.Call && part < 0:
		env, term, result = r.calledBody(i)
	case n.Form == machine.Call && part == 0:
		result = r.calledName()
	case n.Form == machine.Group:
		env = r.groupEnvironment(part)
	case n.Form == machine.For && part == 2:
		env += "[x ↦ n]"
	case n.Form == machine.Apply && i == r.functionTurn():
		term, result = "e1", r.functionName()
	case n.Form == machine.Apply && i < operands:
		term, result = "e2", "v2"
	case n.Form == machine.Apply && r.by.Op == syntax.NoOp:
		env, term, result = r.entering()
	case operands > 0 && i >= operands:
		// A function of a distortion, called while a path is traversed.
		env, term, result = env+"'", "e", "v'"
	case n.Form == machine.Let && part == 1:
		env, term = r.binding(env, term, n.Pattern, "v1")
	case n.Form == machine.Comprehension && part == 1:
		env, term = r.binding(env, term, n.Pattern, fmt.Sprint("u", i))
		result = fmt.Sprint("w", i)
	case n.Form == machine.Match && part > 0:
		env = r.armEnvironment()
	}

	switch last := r.tail && p == r.premises[len(r.premises)-1]; {
	case p.exited:
		result = "exit n"
	case p.raised && !last:
		result = r.raise()
	case last, n.Form == machine.Try, isTry(n) && part == 0, n.Form == machine.Group && part == len(n.Params), part == 1 && (n.Form == machine.Let || n.Form == machine.Sequence || n.Form == machine.Logic):
		result = r.resultName()
	case p.concluded && (part == 0 && (n.Form == machine.If || n.Form == machine.Logic || n.Form == machine.While) || n.Form == machine.Match && part > 0):
		result = fmt.Sprint(p.value.IsTrue())
	}
	return r.judge(env, term, result)
}

// operands returns how many premises come before the operation or the call, in a
// rule that has one.
func (r *instance) operands() int {
	switch r.node.Form {
	case machine.Apply:
		return 2
	case machine.Unary, machine.Binary, machine.Build, machine.Call:
		return len(r.node.Parts)
	case machine.Constant, machine.Variable, machine.Defined, machine.Lambda, machine.Raise, machine.Input,
		machine.Logic, machine.If, machine.Sequence, machine.Let, machine.Match, machine.Comprehension, machine.Try,
		machine.Member, machine.Forward, machine.Group, machine.While, machine.For, machine.Export, machine.Fresh:
	}
	return 0
}

// pending returns the premises that are certain to come, unless one before them raises.
func (r *instance) pending() []Line {
	n, begun := r.node, r.skipped+len(r.premises)
	var lines []Line
	expect := func(i int, p judgement) {
		lines = append(lines, Line{r.schema(i, &p), r.line(&p), Pending})
	}
	part := func(i int) judgement {
		return judgement{node: n.Parts[i], args: len(n.Parts[i].Parts) - 1, env: r.env}
	}
	env := r.lang.Rules.Environment

	switch {
	case n.Form == machine.Apply:
		for i := begun; i < r.operands(); i++ {
			switch {
			case i != r.functionTurn():
				expect(i, part(r.args))
			case r.args > 1:
				expect(i, judgement{node: n, args: r.args - 1, env: r.env})
			default:
				expect(i, part(0))
			}
		}
		if f, known := r.function(); !known || f.Kind() == machine.ClosureKind && machine.Awaits(f) == 1 {
			lines = append(lines, r.body(f, known))
		}
		return lines
	case len(n.Parts) == 0 || n.Form == machine.Lambda:
		return nil
	case n.Form == machine.Group:
		return r.restOfGroup(begun)
	case begun == 0 && !r.declaresAtOnce():
		expect(0, part(n.PartAt(0)))
	}

	switch n.Form {
	case machine.If:
		then, otherwise := part(1), part(2)
		filled := r.judge(env, r.term(&then), "?") + "  or  " + r.judge(env, r.term(&otherwise), "?")
		lines = append(lines, Line{r.judge(env, "e2", "v") + "  or  " + r.judge(env, "e3", "v"), filled, Pending})
	case machine.Let, machine.Comprehension:
		if p := part(1); n.Form == machine.Let || begun <= 1 {
			lines = append(lines, Line{r.schema(1, &p), r.unbound(env, n.Pattern, p.node, environment{r.env, n.Scope}), Pending})
		}
	case machine.Match:
		lines = append(lines, Line{r.judge(r.armEnvironment(), "e", "v"), r.armToCome(), Pending})
	case machine.Constant, machine.Variable, machine.Defined, machine.Lambda, machine.Raise, machine.Input, machine.Apply, machine.Try,
		machine.Member, machine.Forward, machine.Group, machine.Export, machine.Fresh:
	case machine.While, machine.For:
		if n.Form == machine.For && begun < 2 {
			expect(1, part(1))
		}
		lines = append(lines, r.turnsToCome())
	case machine.Unary, machine.Binary, machine.Build, machine.Logic, machine.Sequence, machine.Call:
		for i := max(1, begun); i < len(n.Parts); i++ {
			if len(lines) == maxPremises {
				return append(lines, Line{"…", omission(len(n.Parts)-i, "later premise"), Omitted})
			}
			expect(i, part(n.PartAt(i)))
		}
		if n.Form == machine.Call && begun <= len(n.Parts) && r.mayEnterBody() {
			lines = append(lines, Line{r.judge(r.calledBody(len(n.Parts))), "the function's body", Pending})
		}
	}
	return lines
}

// body returns the last premise of an application that has not yet made its call.
func (r *instance) body(f machine.Value, known bool) Line {
	line := Line{r.judge(r.entering()), "the function's body", Pending}
	if known && !f.Closure().Function.InPrelude {
		function := f.Closure().Function
		line.Filled = r.unbound(r.lang.Rules.Environment+"'", function.Params[len(function.Params)-1], function.Body(),
			environment{f.Closure().Captured(), function.Scope})
	}
	return line
}

// unbound writes the premise for n, which is under a pattern that has no value yet.
func (r *instance) unbound(env string, p *machine.Pattern, n *machine.Node, outer environment) string {
	pattern := patternText(p)
	if r.substitutes() {
		body := r.substituted(func(s term.Substituter, levels int) syntax.Expr { return s.Code(n, outer.env, outer.scope, levels) })
		return r.judge("", "("+body+")[?/"+pattern+"]", "?")
	}
	return r.judge(env+"["+pattern+" ↦ ?]", SourceTerm(r.lang, n.Expr, termWidth), "?")
}

// conditions returns what the rule requires beside its premises.
func (r *instance) conditions() []Line {
	n, state := r.node, Pending
	if r.concluded {
		state = Finished
	}
	operand := r.operand
	spelling := " " + r.lang.Spelling.Ops[n.Op] + " "
	switch {
	case r.by.Outcome == syntax.Propagated || r.by.Outcome == syntax.PropagatedLater:
		return r.unhandled()
	case r.exited:
		return nil
	case (n.Form == machine.Variable || n.Form == machine.Defined || n.Form == machine.Member || n.Form == machine.Forward) && !r.substitutes():
		env, name := r.lang.Rules.Environment, SourceTerm(r.lang, n.Expr, termWidth)
		if use, ok := n.Expr.(*syntax.Var); ok {
			name = shownName(use.Name)
		}
		return []Line{{env + "(" + r.form() + ") = v", env + "(" + name + ") = " + r.result(&r.judgement), state}}
	case n.Form == machine.Binary && arithmetic(n.Op) && r.raised:
		return []Line{{"n2 = 0", operand(1) + " = 0", state}}
	case n.Form == machine.Binary && arithmetic(n.Op):
		return []Line{{"n = n1" + spelling + "n2", r.result(&r.judgement) + " = " + operand(0) + spelling + operand(1), state}}
	case n.Form == machine.Binary && isTest(n.Op) && !r.raised:
		line := Line{"v1" + spelling + "v2", operand(0) + spelling + operand(1), state}
		if r.by.Outcome == syntax.WasFalse {
			line.Schema, line.Filled = "¬("+line.Schema+")", "¬("+line.Filled+")"
		}
		return []Line{line}
	case r.declaresAtOnce():
		env, f := r.lang.Rules.Environment, n.Parts[0].Name
		return []Line{{env + "' = " + env + "[f ↦ ⟨x, e1, " + env + "'⟩]", env + "' = " + env + "[" + f + " ↦ <" + f + ">]", Finished}}
	case n.Form == machine.Let && r.by.Outcome == syntax.Failed:
		return []Line{{"¬match(p, v1)", "¬match(" + n.Pattern.Source.Span.Brief(valueWidth) + ", " + operand(0) + ")", state}}
	}
	return r.modularConditions(state)
}

// operand writes the value of one of the node's parts, or ? if it has none yet.
func (r *instance) operand(part int) string {
	if i := r.node.TurnOf(part) - r.skipped; i >= 0 && i < len(r.premises) {
		return r.result(r.premises[i])
	}
	return "?"
}

// patternText writes a pattern. The name of a neighbouring file's module has no text.
func patternText(p *machine.Pattern) string {
	if p.IsName() && p.Source.Fixity == nil {
		return syntax.Shorten(shownName(p.Source.Name), valueWidth)
	}
	return p.Source.Span.Brief(valueWidth)
}
