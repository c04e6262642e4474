package explain

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// WithRecursion returns a limit, which may be nil, with a hint that first says which calls
// have piled up in a state, if many have, and what becomes of their arguments.
func (x *Explainer) WithRecursion(limit *syntax.Diagnostic, s *machine.State) *syntax.Diagnostic {
	const sample, least = 60, 20
	if limit == nil {
		return nil
	}
	var latest []activation // innermost first
	for a := range activations(s) {
		if !a.function.InPrelude {
			latest = append(latest, a)
		}
		if len(latest) == sample {
			break
		}
	}
	if len(latest) < least {
		return limit
	}
	// The innermost few may be helpers, and no part of the cycle.
	cycle := latest[len(latest)/6:]
	rounds := slices.DeleteFunc(slices.Clone(latest), func(a activation) bool { return a.function != cycle[0].function })
	var names []string
	for _, a := range cycle {
		if name := Code(syntax.AsOperand(a.function.Name)); a.function.Name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	const enough = 3
	if len(rounds) < enough || len(names) == 0 {
		return limit
	}
	slices.Sort(names)
	story := names[0] + " keeps calling itself"
	if len(names) > 1 {
		story = strings.Join(names, " and ") + " keep calling one another"
	}
	if trend := (writer{x, &s.Store}).trends(rounds); trend != "" {
		story += ", and " + trend
	}
	told := *limit
	told.Hint = story + "; " + limit.Hint
	return &told
}

// trends says what becomes of the arguments over some calls of one function, innermost
// first. Those that stay the same are worth a word only if all do.
func (x writer) trends(rounds []activation) string {
	function := rounds[0].function
	var changing, steady []string
	for i, param := range function.Params {
		values := make([]machine.Value, len(rounds))
		for j, a := range rounds {
			values[j] = a.env.Drop(a.scope.Len() - function.ClosureSize() - i - 1).Value
		}
		name := fmt.Sprintf("argument %d", i+1)
		if bare := param.Source.Bare(); bare.Kind == syntax.NamePattern && bare.Span.Text() == bare.Name {
			name = Code(bare.Name)
		}
		text := func(v machine.Value, room int) string {
			return x.store.Describe(x.Language, v, x.Types.TypeOfName(param.Source), room)
		}
		const compared = 1000
		newest, oldest := values[0], values[len(values)-1]
		switch trend := trendOf(oldest, newest); {
		case trend != "":
			changing = append(changing, fmt.Sprintf("%s %s %s", name, trend, Code(text(newest, valueRoom))))
		case newest.IsFunction():
		case !slices.ContainsFunc(values, func(v machine.Value) bool { return text(v, compared) != text(newest, compared) }):
			steady = append(steady, fmt.Sprintf("%s never shrinks: it stays %s", name, Code(text(newest, valueRoom))))
		default:
			steady = append(steady, fmt.Sprintf("%s keeps changing: it is now %s", name, Code(text(newest, valueRoom))))
		}
	}
	if changing == nil {
		changing = steady
	}
	return strings.Join(changing, ", and ")
}

// trendOf words how a number or the length of a list has changed, to go before the new value.
func trendOf(old, now machine.Value) string {
	switch kind := now.Kind(); {
	case kind == machine.IntKind && old.Kind() == kind:
		switch change := now.Big().Cmp(old.Big()); {
		case change > 0:
			return "grows: it has reached"
		case change < 0 && now.Big().Sign() < 0:
			return "has fallen past zero, to"
		case change < 0:
			return "shrinks, but is still"
		}
	case kind == machine.ConsKind && old.Kind() == kind:
		const furthest = 20_000_000 // a list may be cyclic
		a, b := old.Cell(), now.Cell()
		for i := 0; a != nil && b != nil && a != b && i < furthest; i++ {
			a, b = a.Tail.Cell(), b.Tail.Cell()
		}
		if a == nil && b != nil {
			return "grows: it has reached"
		} else if a != nil && b == nil {
			return "shrinks, but is still"
		}
	}
	return ""
}
