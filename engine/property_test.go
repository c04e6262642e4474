package engine

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/machinetest"
	"backstep/engine/internal/runner"
	"backstep/infer"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

const longestRun = 1200

// eachRun tests debuggers on generated programs. want has the digest of each state
// that single steps pass. Whatever the test does, input must be asked for once.
func eachRun(t *testing.T, seeds uint64, test func(t *testing.T, d *Debugger, want []string, random *rand.Rand)) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			t.Parallel()
			for seed := range seeds {
				text := syntaxtest.Program(lang, seed)
				p := load(t, lang.ID, text)
				reference := runner.Start(p, Options{}, &machine.Log{})
				want, asked := machinetest.Steps(reference, longestRun), 0
				d := NewDebugger(p, Options{MaxSteps: longestRun, ReadLine: func() string { asked++; return machinetest.Line(asked - 1) }})
				test(t, d, want, rand.New(rand.NewPCG(seed, 3)))
				if do(t, d, "view evaluation", "end", "start", "end"); asked != len(reference.Log.Input) {
					t.Errorf("asked for %d lines of input, want %d", asked, len(reference.Log.Input))
				}
				if t.Failed() {
					t.Fatalf("seed %d:\n%s", seed, text)
				}
			}
		})
	}
}

// scatterBreakpoints sets some breakpoints. Those that make no sense are refused.
func scatterBreakpoints(t *testing.T, d *Debugger, random *rand.Rand) {
	places := append(d.Completions("break"), "raise", "raise")
	for range 4 {
		place := places[random.IntN(len(places))]
		if random.IntN(3) > 0 {
			place = fmt.Sprintf("%d:%d", 1+random.IntN(d.program.Source.Lines()), random.IntN(20))
		}
		condition := []string{"", "", " if true", " if false", " if 1 / 0 == 1"}[random.IntN(5)]
		_, _ = d.Execute(t.Context(), "break "+place+condition)
	}
}

func TestAnySequenceOfMovesKeepsToTheRun(t *testing.T) {
	moves := []string{"undo", "step 40", "back 17", "goto 100", "view", "env", "stack", "term", "rule", "derivation", "frame 1"}
	for _, c := range Commands() {
		if c.Twin != "" && c.Args != "PLACE" {
			moves = append(moves, c.Name, c.Name)
		}
	}
	eachRun(t, 25, func(t *testing.T, d *Debugger, want []string, random *rand.Rand) {
		scatterBreakpoints(t, d, random)
		for range 80 {
			move, before := moves[random.IntN(len(moves))], d.Position()
			if names := d.Completions("why"); len(names) > 0 && random.IntN(8) == 0 {
				move = []string{"why ", "print ", "unfold "}[random.IntN(3)] + names[random.IntN(len(names))]
			}
			if _, err := d.Execute(t.Context(), move); err != nil && d.Position() != before {
				t.Errorf("%s failed, yet moved", move)
			}
			if at := d.Position(); at.Sentence == "" || at.Rule == "" || at.Place.Source == nil || at.Place.InPrelude() {
				t.Errorf("after %s the position is %+v", move, at)
			}
			if got := machinetest.Digest(d.run.State(), d.run.Timeline.Log()); got != want[d.run.State().Steps] {
				t.Errorf("after %s:\n%s\nbut single steps reach\n%s", move, got, want[d.run.State().Steps])
				return
			}
			d.Reductions(t.Context(), 4, 60)
		}
	})
}

func TestBackwardTwinsVisitTheSameStopsInReverse(t *testing.T) {
	eachRun(t, 25, func(t *testing.T, d *Debugger, want []string, random *rand.Rand) {
		scatterBreakpoints(t, d, random)
		for _, view := range []string{"evaluation", "types"} {
			for _, move := range []string{"continue", "reduce"} {
				do(t, d, "view "+view, "end")
				last := d.here().step
				stops := func(from, move string, end int) (steps []int) {
					for do(t, d, from); d.here().step != end; do(t, d, move) {
						steps = append(steps, d.here().step)
					}
					return steps[1:]
				}
				forwards, backwards := stops("start", move, last), stops("end", "reverse-"+move, 0)
				if slices.Reverse(backwards); !slices.Equal(forwards, backwards) {
					t.Errorf("%s in the %s stops at %v, but its twin at %v", move, view, forwards, backwards)
				}
			}
		}
	})
}

func TestReverseNextUndoesNext(t *testing.T) {
	eachRun(t, 15, func(t *testing.T, d *Debugger, want []string, random *rand.Rand) {
		for range 20 {
			do(t, d, fmt.Sprint("goto ", random.IntN(len(want))))
			from := d.Position()
			if do(t, d, "next"); from.Mode != "eval" || d.Position().Limit != nil {
				continue
			}
			if to := d.Position(); to.Depth != from.Depth || to.Place.Start != from.Place.Start && !to.Raised && !from.Focus.InPrelude() {
				t.Errorf("next from step %d at %s went to %s", from.Step, from.Place, to.Place)
			}
			if do(t, d, "reverse-next"); d.here().step != from.Step {
				t.Errorf("next and back from step %d came to %d", from.Step, d.here().step)
			}
		}
	})
}

// checkTwins tries each move from a step that is about to evaluate something, and
// then its twin, which must come to the start of what the move went over.
func checkTwins(t *testing.T, d *Debugger, step int) {
	t.Helper()
	there := fmt.Sprint("goto ", step)
	do(t, d, there)
	s := d.run.State()
	if s.Mode != machine.Evaluating {
		return
	}
	callStart := 0
	if within, depth := s.Focus.Within, s.CallDepth(); within != nil {
		for m := d.run.Timeline.Replica(t.Context(), 0); m.Steps <= step; m.Step() {
			if m.Mode == machine.Evaluating && m.Focus == within.Body() && m.Stack.Len() == depth {
				callStart = m.Steps
			}
			if m.Steps == step {
				break
			}
		}
	}
	for move, want := range map[string]int{"next": step, "out": callStart} {
		// The way round by a mark must not forget what was gone over.
		if do(t, d, there, move, "mark m", "start", "goto m"); d.Position().Limit != nil {
			continue
		}
		if do(t, d, "reverse-"+move); d.here().step != want {
			t.Errorf("%s from step %d and its twin came to %d, want %d", move, step, d.here().step, want)
		}
	}
}

func TestATwinComesBack(t *testing.T) {
	eachRun(t, 8, func(t *testing.T, d *Debugger, want []string, random *rand.Rand) {
		for range 12 {
			checkTwins(t, d, random.IntN(len(want)))
		}
	})
}

func TestATwinComesBackInThePrelude(t *testing.T) {
	for _, text := range []string{
		"abs 1",
		"let f l = length l in 1 + f (map (fn x => abs x) [1, 0 - 2])",
		"try fold (+) 0 (filter (fn x => 1 / x = 1) [1, 0]) with nth 3 [1]",
	} {
		d := debug(t, "l1", text)
		for step := range d.Position().Length {
			checkTwins(t, d, step)
		}
	}
}

func TestATwinComesBackInTheTypesView(t *testing.T) {
	eachRun(t, 6, func(t *testing.T, d *Debugger, _ []string, random *rand.Rand) {
		do(t, d, "view types")
		for range 40 {
			step := random.IntN(d.Inference().Last())
			if d.Inference().Event(step).Kind != infer.Entered {
				continue
			}
			if do(t, d, fmt.Sprint("goto ", step), "next", "reverse-next"); d.here().step != step {
				t.Errorf("next and back from step %d came to %d", step, d.here().step)
			}
			do(t, d, fmt.Sprint("goto ", step), "reverse-out")
			start := d.here().step
			if do(t, d, fmt.Sprint("goto ", step), "out", "reverse-next"); start > 0 && d.here().step != start {
				t.Errorf("out from step %d ends a rule that began at %d, not %d", step, d.here().step, start)
			}
		}
	})
}

// Every step of every kind has to be put into words without anything missing.
func TestEveryStepHasASentence(t *testing.T) {
	eachRun(t, 25, func(t *testing.T, d *Debugger, want []string, _ *rand.Rand) {
		for range len(want) - 1 {
			do(t, d, "step")
			if at := d.Position(); len(at.Sentence) < 15 || at.Rule == "" || at.Sentence[len(at.Sentence)-1] != '.' {
				t.Errorf("step %d is %q by rule %q", at.Step, at.Sentence, at.Rule)
			}
			for _, f := range d.Frames(0, 1, 30) {
				if n := len([]rune(f.Text)); n == 0 || n > 30 {
					t.Errorf("step %d has the frame %q", d.here().step, f.Text)
				}
			}
		}
	})
}
