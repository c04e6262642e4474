package derive

// The rules of a language with declared data, exceptions, a store and modules. A call with
// all its arguments is one rule, and so is a loop. Judgements leave the store out: there is
// one, S, which the premises change in their order, and side conditions read and write it.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

func path(text string) *syntax.Path { return &syntax.Path{Name: text} }

func callInGeneral(e *syntax.Apply, parts []syntax.Expr) syntax.Expr {
	call := &syntax.Apply{Fn: parts[0], Args: parts[1:], Form: e.Form}
	for i, label := range e.Labels {
		if label.Name != "" {
			label.Name = fmt.Sprint("l", i+2)
		}
		call.Labels = append(call.Labels, label)
	}
	return call
}

func letInGeneral(e *syntax.Let, parts []syntax.Expr) syntax.Expr {
	let := inGeneral(e, parts).(*syntax.Let)
	let.Pattern = name(boundName(e))
	return let
}

// boundName returns the metavariable for what a Let binds.
func boundName(e *syntax.Let) string {
	switch e.Form {
	case syntax.ExceptionLet:
		return "E"
	case syntax.ModuleLet, syntax.IncludeLet, syntax.OpenLet:
		return "M"
	case syntax.ValueLet, syntax.DefaultLet:
	}
	return patternName(e.Pattern).Name
}

// declaredInGeneral is inGeneral for the expressions that have constructors, labels or
// several patterns.
func declaredInGeneral(e syntax.Expr, parts []syntax.Expr) syntax.Expr {
	general := inGeneral(e, parts)
	switch e := general.(type) {
	case *syntax.Construct:
		e.Name = path("C")
	case *syntax.Field:
		e.Label = path("l")
	case *syntax.SetField:
		e.Label = path("l")
	case *syntax.NamedRecord:
		e.Labels = nil
		for i := range e.Items {
			e.Labels = append(e.Labels, path(fmt.Sprint("l", len(parts)-len(e.Items)+i+1)))
		}
	case *syntax.LetGroup:
		for i, binding := range e.Bindings {
			binding.Pattern.Name += fmt.Sprint(i + 1)
		}
	}
	return general
}

func isTry(n *machine.Node) bool {
	match, ok := n.Expr.(*syntax.Match)
	return ok && match.Form == syntax.TryMatch
}

func isTest(op syntax.Op) bool {
	return machine.IsComparison(op) || op == syntax.Same || op == syntax.NotSame
}

// handling reports whether the arms of a Match are for an exception: one has come, or no
// other arm could be used.
func (r *instance) handling() bool {
	return isTry(r.node) || r.node.Handles && r.skipped == 0 && len(r.premises) > 0 && r.premises[0].raised
}

// armEnvironment is that of a guard or the body of an arm.
func (r *instance) armEnvironment() string {
	if r.handling() {
		return "match(p, exn) ∪ " + r.lang.Rules.Environment
	}
	return "match(p, v1) ∪ " + r.lang.Rules.Environment
}

func (r *instance) armToCome() string {
	text := "the " + cmp.Or(r.lang.Spelling.Arm, "arm") + " that fits"
	if isTry(r.node) && (len(r.premises) == 0 || !r.premises[0].raised) {
		text += ", if that raises"
	}
	return text
}

// unhandled returns the condition under which an exception passes a handler.
func (r *instance) unhandled() []Line {
	if !r.node.Handles || r.by.Outcome != syntax.Propagated {
		return nil
	}
	return []Line{r.noArm("exn", r.describe(r.judgement.value, nil, valueWidth))}
}

func (r *instance) noArm(general, filled string) Line {
	none := "no " + cmp.Or(r.lang.Spelling.Arm, "arm") + " fits "
	return Line{none + general, none + filled, Finished}
}

// called returns the value of a Call's function, once it is known.
func (r *instance) called() (f machine.Value, known bool) {
	i := len(r.node.Parts) - 1 - r.skipped
	if i < 0 || i >= len(r.premises) || r.premises[i].state() != Finished {
		return f, false
	}
	return r.premises[i].value, true
}

// mayEnterBody reports whether a Call that has entered no body may yet do so.
func (r *instance) mayEnterBody() bool {
	f, known := r.called()
	if function := r.node.Parts[0]; function.Form == machine.Defined {
		f, known = function.Constant, true
	}
	if !known {
		return true
	}
	c, _ := machine.Callee(f, nil)
	return !c.Function.InPrelude && (r.node.Arguments != nil || machine.Awaits(f) < len(r.node.Parts))
}

// calledName names the value of a Call's function.
func (r *instance) calledName() string {
	if r.count <= len(r.node.Parts) && !r.tail && r.entered == syntax.Undecided && r.mayEnterBody() ||
		r.entered == syntax.CalledFunction || r.entered == syntax.CalledRecursive {
		return "⟨p…, e, " + r.lang.Rules.Environment + "'⟩"
	}
	return "v1"
}

// calledBody returns premise i of a Call, which is for a body. One after the first is that
// of the function which the one before it has returned.
func (r *instance) calledBody(i int) (env, term, result string) {
	primes := strings.Repeat("'", min(3, i-len(r.node.Parts)))
	return "match(p" + primes + "…, " + r.valueNames(1) + ") ∪ " + r.lang.Rules.Environment + "'" + primes, "e" + primes, "v" + primes
}

// valueNames names the values of the parts from a given one on.
func (r *instance) valueNames(from int) string {
	var names []string
	for i := from; i < len(r.node.Parts); i++ {
		names = append(names, fmt.Sprint("v", i+1))
	}
	if len(names) > maxItems {
		names = []string{names[0], "…", names[len(names)-1]}
	}
	return strings.Join(names, " ")
}

// groupEnvironment is the one in which a part of a Group is evaluated.
func (r *instance) groupEnvironment(part int) string {
	if r.node.Recursive || part == len(r.node.Params) {
		return r.lang.Rules.Environment + "'"
	}
	return r.lang.Rules.Environment
}

// restOfGroup returns the premises of a Group from a given one on.
func (r *instance) restOfGroup(from int) (lines []Line) {
	for i, part := range r.node.Parts[from:] {
		if i == maxPremises {
			return append(lines, Line{"…", omission(len(r.node.Parts)-from-i, "later premise"), Omitted})
		}
		p := &judgement{node: part}
		lines = append(lines, Line{r.schema(from+i, p), r.judge(r.groupEnvironment(from+i), r.term(p), "?"), Pending})
	}
	return lines
}

func (r *instance) turnsToCome() Line {
	if r.node.Form == machine.While {
		return Line{"e2 and e1 in turn, until e1 gives false", "any turns to come", Pending}
	}
	return Line{"e3 for each n from n1 to n2", "any turns to come", Pending}
}

// usesLocation reports whether the rule reads or writes the cells that its first part gives.
func (r *instance) usesLocation() bool {
	switch r.node.Expr.(type) {
	case *syntax.SetField:
		return true
	case *syntax.Field:
		return len(r.premises) > 0 && r.premises[0].state() == Finished && r.premises[0].value.IsLocation()
	}
	return slices.Contains([]syntax.Op{syntax.Deref, syntax.Assign, syntax.Index, syntax.SetIndex}, r.node.Op)
}

func (r *instance) allocates() bool {
	return r.node.Form == machine.Build && r.node.Allocates() || r.node.Op == syntax.Delay
}

// withValues writes the node's form with the names of its parts' values.
func (r *instance) withValues() string {
	parts := make([]syntax.Expr, len(r.node.Parts))
	for i := range parts {
		parts[i] = verbatim(r.operandName(i))
	}
	return r.lang.Print(declaredInGeneral(r.node.Expr, parts)).Text
}

// filledIn is withValues with the values themselves.
func (r *instance) filledIn() string {
	parts := make([]syntax.Expr, len(r.node.Parts))
	for i := range parts {
		if parts[i] = verbatim(r.operand(i)); r.node.Form == machine.Call {
			parts[i] = verbatim(r.argumentOf(i))
		}
	}
	return r.lang.Print(syntax.Rebuild(r.node.Expr, parts, nil)).Text
}

// argumentOf is operand for a part of a Call.
func (r *instance) argumentOf(part int) string {
	if i := r.node.TurnOf(part) - r.skipped; i >= 0 && i < len(r.premises) && r.premises[i].state() == Finished {
		return r.argument(r.premises[i].value, nil, valueWidth)
	}
	return "?"
}

// modularResult names the result of a rule, or returns "" if that is any value.
func (r *instance) modularResult() string {
	n := r.node
	_, constructs := n.Expr.(*syntax.Construct)
	_, setsField := n.Expr.(*syntax.SetField)
	switch {
	case r.allocates():
		return "ℓ"
	case setsField, n.Op == syntax.Assign, n.Op == syntax.SetIndex, n.Op == syntax.Assert, n.Form == machine.While, n.Form == machine.For:
		return r.lang.Spelling.UnitValue
	case constructs && n.Form != machine.Member:
		return r.withValues()
	}
	return ""
}

// modularConditions returns the side conditions of the rules in this file.
func (r *instance) modularConditions(state State) []Line {
	n, result := r.node, r.result(&r.judgement)
	_, readsField := n.Expr.(*syntax.Field)
	switch {
	case !r.lang.Evaluation.Exceptions:
	case n.Form == machine.Match && r.by.Outcome == syntax.Failed:
		return []Line{r.noArm("v1", r.operand(0))}
	case n.Form == machine.Group:
		return []Line{r.groupCondition(state)}
	case n.Form == machine.Call && r.concluded && !r.tail && r.count == len(n.Parts):
		return []Line{r.callCondition()}
	case r.by.Outcome == syntax.Failed && (n.Op == syntax.Index || n.Op == syntax.SetIndex || n.Op == syntax.CharAt):
		return []Line{{"v2 is no index of " + r.operandName(0), r.operand(1) + " is no index of " + r.operand(0), state}}
	case r.by.Outcome == syntax.Failed && isTest(n.Op):
		return []Line{{"the comparison comes to functions", r.filledIn(), state}}
	case n.Op == syntax.Assert:
		return []Line{{fmt.Sprint("b1 = ", !r.raised), fmt.Sprint(r.operand(0), " = ", !r.raised), state}}
	case r.allocates():
		return []Line{{"ℓ is new, S(ℓ) ← " + r.withValues(), fmt.Sprintf("%[1]s is new, S(%[1]s) ← %s", result, r.filledIn()), state}}
	case r.usesLocation():
		return []Line{r.storeCondition(state)}
	case readsField, n.Form == machine.Binary && !isTest(n.Op), n.Form == machine.Unary:
		return []Line{{r.resultName() + " = " + r.withValues(), result + " = " + r.filledIn(), state}}
	case n.Form == machine.Export:
		return []Line{{"v has the structure's definitions", result, state}}
	case n.Form == machine.Fresh && n.Layout().Form == machine.ExceptionLayout:
		return []Line{{"v is a new exception", result + " is a new exception", state}}
	}
	return nil
}

// callCondition says what came of a Call that entered no body.
func (r *instance) callCondition() Line {
	general := "v1 " + r.valueNames(1)
	f, _ := r.called()
	switch c, _ := machine.Callee(f, nil); {
	case r.by.Outcome == syntax.PartlyApplied:
		return Line{"v is " + general + ", which waits for more", r.filledIn() + " waits for more", Finished}
	case !c.Function.InPrelude:
		return Line{"¬match(p…, " + r.valueNames(1) + ")", r.filledIn() + " does not match", Finished}
	case r.raised:
		return Line{"the library: " + general + " = " + r.raise(), r.filledIn() + " = " + r.result(&r.judgement), Finished}
	}
	return Line{"the library: " + general + " = v", r.filledIn() + " = " + r.result(&r.judgement), Finished}
}

func (r *instance) groupCondition(state State) Line {
	if r.tail {
		state = Finished
	}
	var general, filled []string
	for i, p := range r.node.Params[:min(len(r.node.Params), maxItems)] {
		general = append(general, fmt.Sprintf("%s%d ↦ v%[2]d", patternName(p.Source).Name, i+1))
		filled = append(filled, patternText(p)+" ↦ "+r.operand(i))
	}
	env := r.lang.Rules.Environment
	extended := func(bindings []string) string { return env + "' = " + env + "[" + strings.Join(bindings, ", ") + "]" }
	return Line{extended(general), extended(filled), state}
}

// storeCondition is the read or the write of a rule that usesLocation.
func (r *instance) storeCondition(state State) Line {
	n := r.node
	general, filled := "S(ℓ)", "S("+r.operand(0)+")"
	writes := n.Op == syntax.Assign || n.Op == syntax.SetIndex
	switch e := n.Expr.(type) {
	case *syntax.Field:
		general, filled = general+".l", filled+"."+e.Label.Name
	case *syntax.SetField:
		general, filled, writes = general+".l", filled+"."+e.Label.Name, true
	}
	if n.Op == syntax.Index || n.Op == syntax.SetIndex {
		general, filled = general+".(v2)", filled+".("+r.operand(1)+")"
	}
	if last := len(n.Parts) - 1; writes {
		return Line{general + " ← " + r.operandName(last), filled + " ← " + r.operand(last), state}
	}
	return Line{general + " = v", filled + " = " + r.result(&r.judgement), state}
}
