package derive

import (
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/term"
	"backstep/infer"
	"backstep/syntax"
)

// PreludeRule stands in place of a rule's name where a call into the prelude is a leaf.
func PreludeRule(lang *syntax.Language) string {
	if lang.Library != nil {
		return "library"
	}
	return "prelude"
}

// The most characters that each part of a judgement takes.
const (
	termWidth  = 56
	valueWidth = 32
)

// A writer puts judgements in the notation of a language.
type writer struct {
	lang    *syntax.Language
	program *machine.Program
	types   *infer.Result
	store   *machine.Store
}

func newWriter(m *machine.Machine, types *infer.Result) writer {
	return writer{m.Program.Language, m.Program, types, &m.Store}
}

// describe writes a value. What can change is written as its location, since a judgement
// is still shown long after its moment.
func (w writer) describe(v machine.Value, t *infer.Type, width int) string {
	switch v = w.store.Follow(v); {
	case v.IsLocation():
		return v.Block().Location()
	case w.lang.Library != nil:
		return w.store.DescribeAlone(w.lang, v, width)
	}
	return w.store.Describe(w.lang, v, t, width)
}

// argument is describe for a value that follows a function.
func (w writer) argument(v machine.Value, t *infer.Type, width int) string {
	if !v.IsLocation() && w.store.NeedsBrackets(v) {
		return "(" + w.describe(v, t, width) + ")"
	}
	return w.describe(v, t, width)
}

// shownName returns a name of the environment as a derivation has it. One that the parser
// made up goes by the word in it, and that of an `include` is its text.
func shownName(name string) string {
	if syntax.Generated(name) {
		return strings.Trim(name, "()")
	} else if strings.Contains(name, " ") {
		return syntax.Shorten(name, valueWidth/2)
	}
	return name
}

func (w writer) substitutes() bool { return w.lang.Rules.Environment == "" }

func (w writer) rule(j *judgement) string {
	by := j.by
	switch {
	case j.prelude:
		return PreludeRule(w.lang)
	case by.Expr == nil:
		return "" // it was finished before the follower joined the run
	case w.substitutes() && j.node.Form == machine.Variable:
		// By the time that such rules come to a name, its value stands there.
		by.Expr = term.NewSubstituter(w.program, w.types).Value(j.env.Lookup(j.node), 1)
	}
	return w.lang.Rules.Eval(by)
}

// expr returns the e of a judgement.
func (j *judgement) expr() syntax.Expr {
	if !j.partial() {
		return j.node.Expr
	}
	return syntax.Rebuild(j.node.Expr, syntax.Children(j.node.Expr)[:j.args+1], nil)
}

func (w writer) term(j *judgement) string {
	switch {
	case j.prelude:
		return w.call(j)
	case w.substitutes():
		return w.substituted(func(s term.Substituter, levels int) syntax.Expr {
			if !j.partial() {
				return s.Code(j.node, j.env, j.node.Scope, levels)
			}
			var parts []syntax.Expr
			for _, part := range j.node.Parts[:j.args+1] {
				parts = append(parts, s.Code(part, j.env, j.node.Scope, levels-1))
			}
			return syntax.Rebuild(j.node.Expr, parts, nil)
		})
	}
	return SourceTerm(w.lang, j.expr(), termWidth)
}

// substituted writes as many levels as fit of an expression with values put in.
func (w writer) substituted(write func(s term.Substituter, levels int) syntax.Expr) string {
	return shorten(w.lang, termWidth, func(levels int) (syntax.Expr, bool) {
		s := term.NewSubstituter(w.program, w.types)
		return write(s, levels), s.Whole()
	})
}

// call writes the body of a prelude function as the call that led to it.
func (w writer) call(j *judgement) string {
	f := j.node.Within
	words := []string{syntax.AsOperand(f.Name)}
	if f.Name == "" {
		words[0] = "(" + SourceTerm(w.lang, f.Expr, valueWidth) + ")"
	}
	// A call binds the function itself, its arguments, and then what their patterns name.
	inPatterns := j.node.Scope.Len() - f.Scope.Len() - len(f.Params)
	if f.Recursive {
		inPatterns--
	}
	env := j.env.Drop(inPatterns)
	for i := range f.Params {
		t := w.types.TypeOfName(f.Params[len(f.Params)-1-i].Source)
		if i < len(j.callArgs) {
			t = w.typeOf(j.callArgs[len(j.callArgs)-1-i])
		}
		words, env = slices.Insert(words, 1, w.argument(env.Value, t, termWidth/len(f.Params))), env.Next
	}
	return strings.Join(words, " ")
}

func (w writer) typeOf(n *machine.Node) *infer.Type { return w.types.TypeOf(n.Expr) }

// value writes a value. Its type tells an empty string from another empty list.
func (w writer) value(v machine.Value, t *infer.Type) string {
	if w.substitutes() && v.Kind() == machine.ClosureKind {
		return w.substituted(func(s term.Substituter, levels int) syntax.Expr { return s.Value(v, levels) })
	}
	return w.describe(v, t, valueWidth)
}

// raise is the result of a rule that raises, in general.
func (w writer) raise() string {
	if w.lang.Evaluation.Exceptions {
		return "raise exn"
	} else if w.lang.Spelling.Raises {
		return "raise"
	}
	return "error"
}

func (w writer) result(j *judgement) string {
	switch {
	case !j.concluded:
		return "?"
	case j.exited:
		return "exit " + w.describe(j.value, nil, valueWidth)
	case j.raised && w.lang.Evaluation.Exceptions:
		return "raise " + w.argument(j.value, nil, valueWidth)
	case j.raised:
		return w.raise()
	}
	return w.value(j.value, w.typeOf(j.typed))
}

// sentence joins the parts of a judgement. An empty environment is left out.
func (w writer) sentence(env, term, result Phrase) Phrase {
	if env.String() != "" {
		env = slices.Concat(env, notation(" ⊢ "))
	}
	return slices.Concat(env, term, notation(" "+w.lang.Rules.Evaluates+" "), result)
}

// line writes a judgement for the screen, where there is no legend: its
// environment shows the values that the expression uses.
func (w writer) line(j *judgement) string {
	given, subject, outcome := w.parts(j)
	return given[mostNames] + subject + outcome
}

// mostNames is how many bindings a line shows.
const mostNames = 3

func (w writer) parts(j *judgement) (given [mostNames + 1]string, subject, outcome string) {
	if !w.substitutes() && !j.prelude {
		bindings := w.relevant(j)
		for n := range given {
			shown := bindings
			if n < len(bindings) {
				shown = append(bindings[:n:n], "…")
			}
			if given[n] = w.lang.Rules.Environment; len(shown) > 0 {
				given[n] += "[" + strings.Join(shown, ", ") + "]"
			}
			given[n] += " ⊢ "
		}
	}
	return given, w.term(j), " " + w.lang.Rules.Evaluates + " " + w.result(j)
}

// relevant writes `n ↦ 3` for the first few names of the expression that stand for data.
func (w writer) relevant(j *judgement) (bindings []string) {
	const mostNodes, width = 64, 16
	var seen []int
	todo := []*machine.Node{j.node}
	if j.partial() {
		todo = slices.Clone(j.node.Parts[:j.args+1])
	}
	for i := 0; i < len(todo) && len(bindings) < mostNames; i++ {
		n := todo[i]
		todo = append(todo, n.Parts[:min(len(n.Parts), max(0, mostNodes-len(todo)))]...)
		index := n.Index - (n.Scope.Len() - j.node.Scope.Len())
		use, isName := n.Expr.(*syntax.Var)
		if !isName || n.Form != machine.Variable && n.Form != machine.Forward || index < 0 || slices.Contains(seen, index) {
			continue
		}
		seen = append(seen, index)
		if v := j.env.At(j.node.Scope.Len(), j.node.Scope.Len()-index); v.Kind() != machine.ClosureKind && v.Kind() != machine.PendingKind {
			bindings = append(bindings, shownName(use.Name)+" ↦ "+w.describe(v, w.typeOf(n), width))
		}
	}
	return bindings
}
