package derive

import (
	"fmt"
	"maps"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// A legend names the environments of a tree as they are first mentioned.
type legend struct {
	writer
	numbers   map[*machine.Env]int
	named     []environment
	locations map[machine.Address]machine.Value
	// closed is set once the tree is written. A definition names nothing new, or
	// one closure could bring in every environment of the run.
	closed bool
}

type environment struct {
	env   *machine.Env
	scope *machine.Scope
}

const maxBindings = 8 // that one definition lists

func newLegend(w writer) *legend {
	return &legend{writer: w, numbers: map[*machine.Env]int{}, locations: map[machine.Address]machine.Value{}}
}

func (l *legend) conclusion(j *judgement) Phrase {
	var env Phrase
	if !l.substitutes() && !j.prelude {
		env = l.name(environment{j.env, j.node.Scope})
	}
	result := code(l.result(j))
	if !j.raised {
		result = l.closure(j.value, l.typeOf(j.typed))
	}
	return l.sentence(env, code(l.term(j)), result)
}

// closure writes a value, and if it is a closure, the environment in it.
func (l *legend) closure(v machine.Value, t *infer.Type) Phrase {
	if v.IsLocation() && v.Block().Len > 0 {
		l.locations[v.Block().Base] = v
	}
	if l.substitutes() || v.Kind() != machine.ClosureKind {
		return code(l.value(v, t))
	}
	c := v.Closure()
	text := syntax.AsOperand(c.Function.Name)
	if !c.Function.Recursive && !declared(c.Function.Expr) {
		if text = SourceTerm(l.lang, c.Function.Expr, valueWidth); c.Given > 0 {
			text = "(" + text + ")"
		}
	}
	for i, arg := range c.Arguments() {
		text += " " + l.argument(arg, l.types.TypeOfName(c.Function.Params[i].Source), valueWidth/c.Given+4)
	}
	captured := environment{c.Captured(), c.Function.Scope}
	if c.Function.Recursive && l.lang.Rules.DeclaresInOneRule {
		self := c.Function.Expr.(*syntax.Lambda).Self.Bare()
		captured = environment{c.Env.Drop(c.Given), &machine.Scope{Pattern: self, Next: c.Function.Scope}}
	}
	return slices.Concat(notation("⟨"), code(text), notation(", "), l.name(captured), notation("⟩"))
}

// identity returns what tells e from other environments. A rule that declares a
// recursive function makes one environment, for the closure and for the rest of the
// program, where the machine makes two that are alike.
func (l *legend) identity(e environment) *machine.Env {
	if e.env == nil || !l.lang.Rules.DeclaresInOneRule || e.env.Value.Kind() != machine.ClosureKind {
		return e.env
	}
	c := e.env.Value.Closure()
	if c.Function.Recursive && c.Given == 0 && c.Env.Next == e.env.Next && c.Function.Name == e.scope.Pattern.Name {
		return c.Env
	}
	return e.env
}

func (l *legend) hasPrelude() bool { return l.lang.Prelude != nil || l.lang.Library != nil }

func (l *legend) name(e environment) Phrase {
	id := l.identity(e)
	switch {
	case id == nil && !l.hasPrelude():
		return notation("∅")
	case id == nil || l.numbers[id] > 0:
	case l.closed:
		return notation("…")
	default:
		l.named = append(l.named, e)
		l.numbers[id] = len(l.named)
	}
	return notation(fmt.Sprint(l.lang.Rules.Environment, l.numbers[id]))
}

// definitions writes each environment as an extension of the nearest that has a name.
func (l *legend) definitions() []Phrase {
	l.closed = true
	var lines []Phrase
	if l.hasPrelude() && !l.substitutes() {
		lines = append(lines, slices.Concat(l.name(environment{}), notation(" = the "+PreludeRule(l.lang))))
	}
	for _, e := range l.named {
		var bindings []Phrase
		parent := e
		for parent == e || parent.env != nil && l.numbers[l.identity(parent)] == 0 {
			if parent.scope.Named() && len(bindings) <= maxBindings {
				bindings = append(bindings, slices.Concat(code(shownName(parent.scope.Pattern.Name)), notation(" ↦ "), l.closure(parent.env.Value, l.types.TypeOfName(parent.scope.Pattern))))
			}
			parent = environment{parent.env.Next, parent.scope.Next}
		}
		if len(bindings) > maxBindings {
			bindings[maxBindings] = notation("…")
		}
		slices.Reverse(bindings)
		lines = append(lines, extension(l.name(e), l.name(parent), bindings))
	}
	return append(lines, l.finalStore()...)
}

// finalStore says what the locations that are values of judgements hold when the run ends.
func (l *legend) finalStore() (lines []Phrase) {
	for _, base := range slices.Sorted(maps.Keys(l.locations)) {
		if v := l.locations[base]; l.store.Item(v, 0).Kind() != machine.ReclaimedKind {
			lines = append(lines, slices.Concat(code(v.Block().Location()), notation(" ends as "), code(l.store.DescribeAlone(l.lang, v, termWidth))))
		}
	}
	return lines
}

// extension writes `name = parent[entry, entry]`.
func extension(name, parent Phrase, entries []Phrase) Phrase {
	line := slices.Concat(name, notation(" = "), parent, notation("["))
	for i, entry := range entries {
		if i > 0 {
			line = append(line, notation(", ")...)
		}
		line = append(line, entry...)
	}
	return append(line, notation("]")...)
}
