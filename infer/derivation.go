package infer

import (
	"slices"

	"backstep/infer/internal/trace"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// A Derivation is one use of a typing rule: Context ⊢ Expr : Type.
type Derivation struct {
	Rule     string
	Expr     syntax.Expr // for the `f a` of `f a b`, an Apply that is not in the program's tree
	Type     string
	Context  *Context
	Premises []*Derivation
}

// A Context is Γ, innermost name first. Judgements with the same Γ share one
// pointer, and nil is the prelude alone.
type Context struct {
	Parent     *Context
	Name, Type string
}

// Derivation returns the program's typing derivation with its final types, or
// nil if it is ill-typed. A very long type is cut.
func (t *Trace) Derivation() *Derivation {
	if t.record.Err != nil || t.record.Equations() {
		return nil
	}
	p := types.Lettered(t.record.Lang, types.Forever, wording.RowWidth)
	if t.record.Lang.Typing.Has(syntax.TypeVariables) {
		p.Spell = t.unusedLetters()
	}
	p.Qualified(t.record.Steps[t.Last()].Type) // so that the program's type has the first letters

	contexts := map[*trace.Scope]*Context{}
	var contextOf func(*trace.Scope) *Context
	contextOf = func(s *trace.Scope) *Context {
		if s != nil && contexts[s] == nil {
			contexts[s] = &Context{contextOf(s.Outer), s.Pattern.Name, p.Scheme(s.Scheme)}
		}
		return contexts[s]
	}

	var finished []*Derivation // conclusions that wait for the rule they are premises of
	var open []int             // where the premises of each entered rule start
	for _, s := range t.record.Steps {
		context := contextOf(s.Context)
		if s.Kind == trace.Entered {
			open = append(open, len(finished))
		}
		if !s.Concludes() {
			continue
		}
		d := &Derivation{Rule: t.record.Lang.Rules.Type(s.Expr), Expr: s.Expr, Type: p.Plain(s.Type), Context: context}
		if trace.HasPremises(s.Expr) {
			first := open[len(open)-1]
			d.Premises, finished = slices.Clone(finished[first:]), finished[:first]
			if s.Partial() {
				d.Expr = extendCall(d.Premises[0].Expr, d.Premises[1].Expr, s.Span)
			} else {
				open = open[:len(open)-1]
			}
		}
		if t.record.Lang.Rules.DeclaresInOneRule && declaresRecursion(s.Expr) {
			d.Premises = append(d.Premises[0].Premises, d.Premises[1])
		}
		finished = append(finished, d)
	}
	return finished[0]
}

// unusedLetters spells the ith variable with the ith letter that is no name of the program.
func (t *Trace) unusedLetters() func(int) string {
	var unused []string
	next := 0
	return func(i int) string {
		for ; len(unused) <= i; next++ {
			if letter := types.Letter(next); !t.record.ProgramNames[letter] {
				unused = append(unused, letter)
			}
		}
		return unused[i]
	}
}

func extendCall(fn, arg syntax.Expr, span syntax.Span) syntax.Expr {
	return &syntax.Apply{Node: syntax.Node{Span: span, Outer: span}, Fn: fn, Args: []syntax.Expr{arg}}
}

func declaresRecursion(e syntax.Expr) bool {
	let, ok := e.(*syntax.Let)
	if !ok {
		return false
	}
	function, ok := let.Value.(*syntax.Lambda)
	return ok && function.Self != nil && function.Form == syntax.Declared
}
