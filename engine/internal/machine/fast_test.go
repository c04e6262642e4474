package machine_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/machinetest"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

var seeds = flag.Uint64("seeds", 60, "how many programs to generate in each language")

const longest = 2000 // steps that a test follows

// runTo runs to a goal, giving the machine its input.
func runTo(m *machine.Machine, goal *machine.Goal) machine.Stop {
	for {
		//exhaustive:ignore
		switch stop := m.Run(goal); stop {
		case machine.NeedsInput:
			m.Log.Input = append(m.Log.Input, machinetest.Line(len(m.Log.Input)))
		case machine.Paused:
			m.Work = 0
		default:
			return stop
		}
	}
}

func eachProgram(t *testing.T, test func(t *testing.T, start func() *machine.Machine, want []string, random *rand.Rand)) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			t.Parallel()
			for seed := range *seeds {
				text := syntaxtest.Program(lang, seed)
				start := func() *machine.Machine { return machinetest.Start(t, lang.ID, text) }
				test(t, start, machinetest.Steps(start(), longest), rand.New(rand.NewPCG(seed, 1)))
				if t.Failed() {
					t.Fatalf("seed %d:\n%s", seed, text)
				}
			}
		})
	}
}

func expectState(t *testing.T, m *machine.Machine, want []string) {
	t.Helper()
	if m.Steps >= len(want) {
		t.Errorf("ran to step %d, but single steps end at %d", m.Steps, len(want)-1)
	} else if got := machinetest.Digest(&m.State, m.Log); got != want[m.Steps] {
		t.Errorf("the fast path reached\n%s\nbut single steps reach\n%s", got, want[m.Steps])
	}
}

func TestRunReachesTheStatesOfSingleSteps(t *testing.T) {
	eachProgram(t, func(t *testing.T, start func() *machine.Machine, want []string, random *rand.Rand) {
		m := start()
		first := m.Clone()
		for range 30 {
			if m.Steps == len(want)-1 || random.IntN(2) == 0 {
				m.Restore(&first)
			}
			target := m.Steps + 1 + random.IntN(len(want)-1-m.Steps)
			if runTo(m, &machine.Goal{Step: target}); m.Steps != target {
				t.Errorf("stopped at %d on the way to %d", m.Steps, target)
			}
			expectState(t, m, want)
		}
	})
}

// With plenty of steps to spare the fast path takes everything on, and it is traps
// and raises that make it stop, in the middle of any construct.
func TestTrapsAndRaisesStopTheFastPathExactly(t *testing.T) {
	eachProgram(t, func(t *testing.T, start func() *machine.Machine, want []string, random *rand.Rand) {
		if len(want) > longest {
			return
		}
		m := start()
		first, always := m.Clone(), func(*machine.State) bool { return true }
		var nodes []*machine.Node
		m.Program.Root.Walk(func(n *machine.Node) { nodes = append(nodes, n) })
		for range 6 {
			trapped := nodes[random.IntN(len(nodes))]
			trapped.SetTrap(&machine.Trap{Fires: always})
			goal := &machine.Goal{Step: 1 << 30, Traps: true, Raise: always, CaughtRaises: random.IntN(2) == 0}

			var stops, expected []int
			for m.Restore(&first); runTo(m, goal) == machine.Hit; {
				stops = append(stops, m.Steps)
				expectState(t, m, want)
			}
			if expectState(t, m, want); m.Mode != machine.Done {
				t.Errorf("the run ended at step %d, before it was done", m.Steps)
			}
			for m.Restore(&first); m.Step() != machine.Blocked; {
				if goal.Stops(&m.State) {
					expected = append(expected, m.Steps)
				}
			}
			if !slices.Equal(stops, expected) {
				t.Errorf("stopped at %v, but single steps stop at %v", stops, expected)
			}
			trapped.SetTrap(nil)
		}
	})
}

func TestBothPathsLogTheSameRaises(t *testing.T) {
	eachProgram(t, func(t *testing.T, start func() *machine.Machine, want []string, _ *rand.Rand) {
		slow, fast := start(), start()
		machinetest.Steps(slow, longest)
		runTo(fast, &machine.Goal{Step: len(want) - 1})
		if !slices.Equal(fast.Log.Raises, slow.Log.Raises) {
			t.Errorf("raises at %v, but single steps have them at %v", fast.Log.Raises, slow.Log.Raises)
		}
	})
}

// These go deeper than the fast path's scratch space, so it hands over again and again.
func TestDeepRunsMatchSingleSteps(t *testing.T) {
	for _, c := range []struct{ language, text string }{
		{"l1", "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 5000"},
		{"l1", "let rec fall n = if n = 0 then raise else 1 + fall (n - 1) in try fall 5000 with 0"},
		{"l1", "let rec wrap n f = if n = 0 then f 0 else let k = n in 1 + wrap (n - 1) (fn x => f (x + k)) in wrap 3000 id"},
		{"v", "[x * y for (x, y) in zip [1..3000] (sort [3000, 2999..1])]"},
		{"trfae", "def f(a: Number): Number => Number = (b: Number) => if (a == 0) b else 1 + f(a - 1)(b); f(4000)(1)"},
	} {
		slow, fast := machinetest.Start(t, c.language, c.text), machinetest.Start(t, c.language, c.text)
		for target := 1; slow.Mode != machine.Done; target = target*2 + 7 {
			for slow.Steps < target && slow.Step() != machine.Blocked {
			}
			runTo(fast, &machine.Goal{Step: target})
			if machinetest.Digest(&fast.State, fast.Log) != machinetest.Digest(&slow.State, slow.Log) {
				t.Fatalf("%s: the paths differ at step %d", c.text, slow.Steps)
			}
		}
	}
}
