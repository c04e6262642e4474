package calls

import (
	"flag"
	"slices"
	"testing"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/machinetest"
	"backstep/engine/internal/timeline"
	"backstep/infer"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

var seeds = flag.Uint64("seeds", 30, "how many programs to generate in each language")

// surveyed returns the tree of a program's first steps, and a machine at its start.
func surveyed(tb testing.TB, lang *syntax.Language, text string, stretchSteps, steps int) (*Tree, *machine.Machine) {
	tb.Helper()
	source := syntax.NewSource("test"+lang.Extension, text)
	tree, problem := lang.Parse(source, syntax.Context{})
	if problem != nil {
		tb.Fatal(problem.Render())
	}
	types, problem := infer.Check(lang, tree)
	if problem != nil {
		tb.Fatal(problem.Render())
	}
	m := machine.New(machine.Compile(lang, tree, types.Resolution()), machine.DefaultLimits)
	for i := range 100 {
		m.Log.Input = append(m.Log.Input, machinetest.Line(i))
	}
	start := m.Fork(&m.State)
	t := New(timeline.New(m, 0), &explain.Explainer{Language: lang, Source: source, Types: types})
	t.stretchSteps = stretchSteps
	t.Survey(tb.Context(), steps/3) // so that some calls end only in the next
	t.At(steps / 3)
	t.Survey(tb.Context(), steps)
	return t, start
}

// bySingleSteps lists the calls of a run, and the innermost under way at each step.
func bySingleSteps(m *machine.Machine, steps int) (calls []Call, at []int) {
	var open, depths []int
	at = []int{-1}
	for m.Steps < steps {
		t := m.Observe()
		if t.Action == machine.Blocked {
			break
		}
		if body := m.Focus; t.Action == machine.Called && (!body.InPrelude && body.Form != machine.Lambda ||
			body.InPrelude && !t.Subject().InPrelude && (m.Program.Language.Library != nil || takesFunction(body, m.Env))) {
			calls = append(calls, Call{Number: len(calls), Depth: len(open), Start: m.Steps, End: Unfinished, Function: body.Within})
			open, depths = append(open, len(calls)-1), append(depths, m.Stack.Len())
		}
		at = append(at, append([]int{-1}, open...)[len(open)])
		for ; m.Mode != machine.Evaluating && len(open) > 0 && depths[len(open)-1] >= m.Stack.Len(); open, depths = open[:len(open)-1], depths[:len(open)-1] {
			c := &calls[open[len(open)-1]]
			c.End, c.After = m.Steps, len(calls)
		}
	}
	for _, number := range open {
		calls[number].After = len(calls)
	}
	return calls, at
}

func eachTree(t *testing.T, test func(t *testing.T, tree *Tree, want []Call, at []int)) {
	const steps = 1500
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			t.Parallel()
			total := 0
			for seed := range *seeds {
				text := syntaxtest.Program(lang, seed)
				tree, start := surveyed(t, lang, text, []int{7, 150, 1 << 16}[seed%3], steps)
				want, at := bySingleSteps(start, steps)
				if test(t, tree, want, at); t.Failed() {
					t.Fatalf("seed %d:\n%s", seed, text)
				}
				total += len(want)
			}
			if total == 0 {
				t.Error("no program made a call")
			}
		})
	}
}

func TestTheTreeHasTheCallsOfSingleSteps(t *testing.T) {
	eachTree(t, func(t *testing.T, tree *Tree, want []Call, at []int) {
		if tree.count != len(want) {
			t.Errorf("it has %d calls, not %d", tree.count, len(want))
			return
		}
		for _, c := range want {
			if got := tree.Call(c.Number); got != c {
				t.Errorf("a call is %+v, not %+v", got, c)
			}
		}
		for step, number := range at {
			if got := tree.At(step); got.Number != number {
				t.Errorf("call %d is under way at step %d, not %d", got.Number, step, number)
			}
		}
	})
}

// missing returns how many calls at the top level the rows neither show nor count.
func missing(calls []Call, rows []Row) (count int) {
	for _, c := range calls {
		if c.Depth == 0 {
			count++
		}
	}
	for _, r := range rows {
		if r.Indent == 0 {
			count -= max(1, r.Hidden)
		}
	}
	return count
}

func TestAnOutlineShowsThePositionAndCountsWhatItLeavesOut(t *testing.T) {
	eachTree(t, func(t *testing.T, tree *Tree, want []Call, at []int) {
		o := NewOutline(tree)
		for step := 0; step < len(at) && len(want) > 0; step += 17 {
			rows, nearest := o.Rows(step)
			if at[step] >= 0 && nearest != at[step] || !slices.ContainsFunc(rows, func(r Row) bool { return r.Number == nearest && r.Hidden == 0 }) {
				t.Errorf("at step %d, in call %d, the rows are %+v", step, at[step], rows)
			}
			if !slices.IsSortedFunc(rows, func(a, b Row) int { return a.Number - b.Number }) || missing(want, rows) != 0 {
				t.Errorf("at step %d the rows are %+v", step, rows)
			}
			o.Toggle(rows[step%len(rows)])
		}
	})
}
