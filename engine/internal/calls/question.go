package calls

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A Question is all that somebody needs in order to judge a call.
type Question struct {
	Description
	// Given has what else the result may depend on, each as `name = value`: the variables
	// of the functions around it, and mutable data that it names.
	Given  []string
	Writes []string // each a clause, with code between backticks
	Prints string
}

// A fingerprint is the same for two calls if nobody could judge them differently.
type fingerprint [sha256.Size]byte

var questionRoom = explain.Room{Argument: 200, Function: 60}

// wholeRoom is how many characters of two values are compared.
const wholeRoom = 20_000

// questions words the question about each of some calls.
func (t *Tree) questions(calls []Call, room explain.Room) []Question {
	all, starts := make([]Question, len(calls)), make([]machine.State, len(calls))
	t.visitEnds(calls, func(i int, s *machine.State) {
		all[i].begin(t.x, s, room)
		starts[i] = machine.State{Focus: s.Focus, Env: s.Env, World: machine.World{Store: s.Store.Snapshot(), Written: s.Written}}
	}, func(i int, end *machine.State) {
		q, start := &all[i], &starts[i]
		q.end(t.x, calls[i], end, room)
		q.Prints = string(t.timeline.Log().Output[start.Written:end.Written])
		q.Given, q.Writes = t.surroundings(start, end, room.Argument)
	})
	return all
}

func (t *Tree) fingerprints(calls []Call) []fingerprint {
	prints := make([]fingerprint, len(calls))
	for i, q := range t.questions(calls, explain.Room{Argument: wholeRoom, Function: wholeRoom}) {
		prints[i] = sha256.Sum256(fmt.Appendf(nil, "%p %q %d %q %q %q %q", calls[i].Function, q.Text, q.Ending, q.Result, q.Given, q.Writes, q.Prints))
	}
	return prints
}

// surroundings says what a call depends on and what it changes, other than its arguments
// and its result, given its first and last states.
func (t *Tree) surroundings(start, end *machine.State, room int) (given, writes []string) {
	body := start.Focus
	function, outermost := named(body.Within), body.Within
	for outermost.Within != nil {
		outermost = outermost.Within
	}
	changed := 0
	for range end.Store.Changes(&start.Store) {
		changed++
	}
	used, env := body.Scope.Used(body.Expr), start.Env
	for scope := body.Scope; scope != nil; scope, env = scope.Next, env.Next {
		v, isUsed := env.Value, slices.Contains(used, scope)
		if !scope.Named() || v.IsFunction() || v.Kind() == machine.ModuleKind || !isUsed && changed == 0 {
			continue
		}
		describe := func(store *machine.Store, room int) string {
			return store.Describe(t.x.Language, v, t.x.Types.TypeOfName(scope.Pattern), room)
		}
		isArgument, isLocal := scope.Len() > function.Scope.Len(), scope.Len() > outermost.Scope.Len()
		if isUsed && !isArgument && (isLocal || v.Kind() == machine.MutableKind) {
			given = append(given, scope.Pattern.Name+" = "+describe(&start.Store, room))
		}
		if changed > 0 && (describe(&start.Store, wholeRoom) != describe(&end.Store, wholeRoom)) {
			writes = append(writes, t.change(scope.Pattern.Name, v, start, end, describe(&end.Store, room), describe(&start.Store, room)))
		}
	}
	if changed > 0 && writes == nil {
		writes = []string{fmt.Sprintf("writes to data that has no name here (cells changed: %d)", changed)}
	}
	slices.Reverse(given)
	slices.Reverse(writes)
	return given, writes
}

// change says how what a name holds has changed. Of an array too long to show, it lists the items that have.
func (t *Tree) change(name string, v machine.Value, start, end *machine.State, after, before string) string {
	const most, itemRoom = 4, 30
	if v.Kind() != machine.MutableKind || v.Block().Form != machine.ArrayLayout || !strings.Contains(after, "…") {
		return fmt.Sprintf("changes %s from %s to %s", syntax.Code(name), syntax.Code(before), syntax.Code(after))
	}
	var items []string
	for c := range end.Store.Changes(&start.Store) {
		i := int(c.Address - v.Block().Base)
		if i < 0 || i >= v.Block().Len {
			continue
		}
		if len(items) == most {
			items = append(items, "and more")
			break
		}
		items = append(items, fmt.Sprintf("item %d to %s", i, syntax.Code(t.x.Value(&end.Store, c.New, nil, itemRoom))))
	}
	if items == nil {
		return "writes within the items of " + syntax.Code(name)
	}
	return fmt.Sprintf("sets, in %s, %s", syntax.Code(name), strings.Join(items, ", "))
}

// Claim says what a call does, as a clause with code between backticks, each piece of it cut
// to so many characters.
func (q Question) Claim(room int) string {
	code := func(text string) string { return syntax.Code(syntax.Shorten(text, room)) }
	subject := code(q.Text)
	if len(q.Given) > 0 {
		given := make([]string, len(q.Given))
		for i, binding := range q.Given {
			given[i] = code(binding)
		}
		subject += ", where " + series(given) + ","
	}
	deeds := slices.Clone(q.Writes)
	if q.Prints != "" {
		deeds = append(deeds, "prints "+code(strconv.Quote(q.Prints)))
	}
	switch {
	case q.Ending == Exits:
		deeds = append(deeds, "ends the program")
	case q.Ending == Raises && q.Carries:
		deeds = append(deeds, "raises "+code(q.Result))
	case q.Ending == Raises:
		deeds = append(deeds, "ends in "+map[string]string{"raise": "a raise", "error": "an error"}[q.Result])
	default:
		deeds = append(deeds, "gives "+code(q.Result))
	}
	return subject + " " + series(deeds)
}

func series(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return items[0]
}
