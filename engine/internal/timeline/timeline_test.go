package timeline

import (
	"context"
	"math/rand/v2"
	"testing"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/machinetest"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

func TestAnyStepIsTheStateOfSingleSteps(t *testing.T) {
	for _, lang := range languages.All {
		for seed := range uint64(40) {
			text := syntaxtest.Program(lang, seed)
			reference := machinetest.Start(t, lang.ID, text)
			want := machinetest.Steps(reference, 1500)

			line := New(machinetest.Start(t, lang.ID, text), len(want)-1)
			line.history.stride = 32 // so that a short run has checkpoints
			asked := 0
			line.More = func() string { asked++; return machinetest.Line(asked-1) + "\n" }
			random := rand.New(rand.NewPCG(seed, 2))
			for range 40 {
				step := random.IntN(len(want))
				if random.IntN(2) == 0 {
					step = min(max(line.State().Steps+random.IntN(5)-3, 0), len(want)-1)
				}
				line.Seek(t.Context(), step)
				if got := machinetest.Digest(line.State(), line.Log()); got != want[step] {
					t.Fatalf("%s seed %d: got\n%s\nwant\n%s\n%s", lang.ID, seed, got, want[step], text)
				}
			}
			if line.Seek(t.Context(), Forever); asked != len(reference.Log.Input) {
				t.Fatalf("%s seed %d: asked for %d lines of input, want %d", lang.ID, seed, asked, len(reference.Log.Input))
			}
		}
	}
}

const loop = "let rec loop n = if n = 0 then 0 else loop (n - 1) in loop 1000000"

func TestCheckpointsAreThinnedAndStayCloseBehindThePosition(t *testing.T) {
	line := New(machinetest.Start(t, "l1", loop), 0)
	line.history.stride = 256
	line.Seek(t.Context(), Forever)
	h, length := &line.history, line.State().Steps
	if len(h.far) > maxFar || len(h.far) < maxFar/2 || len(h.near) > 64 {
		t.Errorf("%d far and %d near checkpoints", len(h.far), len(h.near))
	}
	for i := 1; i < len(h.far); i++ {
		if gap := h.far[i].Steps - h.far[i-1].Steps; gap > length/1000 {
			t.Fatalf("a gap of %d steps in a run of %d", gap, length)
		}
	}
	line.Seek(t.Context(), length/3)
	replayed := 0
	for range 5000 {
		step := line.State().Steps - 1
		replayed += step - h.before(step).Steps
		line.Seek(t.Context(), step)
	}
	if replayed/5000 > 200 {
		t.Errorf("a step back replays %d steps on average", replayed/5000)
	}
}

func TestHistoryKeepsToItsBudget(t *testing.T) {
	line := New(machinetest.Start(t, "l1", "let rec loop n = if n = 0 then 0 else loop (n - 1 + 0 * length [1..5000]) in loop 100"), 0)
	h := &line.history
	h.stride = 4096
	line.Seek(t.Context(), Forever)
	h.budget = 2 << 20
	weight := func() (total int64) {
		var retained machine.Retained
		for _, list := range [][]*checkpoint{h.far, h.near} {
			for _, c := range list {
				total += retained.Add(&c.State)
			}
		}
		return total
	}
	if before := weight(); before < 4*h.budget {
		t.Fatalf("the history weighs only %d before it is trimmed", before)
	}
	if h.trim(line.State()); weight() > h.budget || len(h.far) < 2 {
		t.Errorf("%d far checkpoints weigh %d, with a budget of %d", len(h.far), weight(), h.budget)
	}
	if line.Seek(t.Context(), 12345); line.State().Steps != 12345 {
		t.Errorf("at step %d after trimming", line.State().Steps)
	}
}

// churn returns the end of a run that builds 40 lists and drops each.
func churn(t *testing.T) *Timeline {
	line := New(machinetest.Start(t, "l1", `let rec build n l = if n = 0 then l else build (n - 1) (n :: l) in
		let rec loop k = if k = 0 then 0 else loop (k - 1 + 0 * hd (build 10000 nil)) in loop 40`), 0)
	line.history.stride = 4096
	line.Seek(t.Context(), Forever)
	return line
}

func TestTwoPassesWeighEachCheckpointAsIfAlone(t *testing.T) {
	h := &churn(t).history
	h.weighFar()
	for i := 1; i < len(h.far); i += 7 {
		c := h.far[i]
		if want := new(machine.Retained).Add(&c.State); c.weight != want {
			t.Fatalf("step %d weighs %d, want %d", c.Steps, c.weight, want)
		}
	}
}

func TestTrimmingKeepsTheMomentsBetweenLargeLists(t *testing.T) {
	line := churn(t)
	h, length := &line.history, line.State().Steps
	h.budget = 2 << 20 // half of it holds three of the lists
	h.trim(line.State())
	for step := 1; step < length; step += 1000 {
		if replay := step - h.before(step).Steps; replay > length/20+h.stride {
			t.Fatalf("a jump to step %d of %d replays %d steps", step, length, replay)
		}
	}
}

func TestAHeavyEndDoesNotCostALightRunItsCheckpoints(t *testing.T) {
	line := New(machinetest.Start(t, "l1", `let rec spin n = if n = 0 then 0 else spin (n - 1) in
		let rec build n l = if n = 0 then l else build (n - 1) (n :: l) in
		spin 500000 + hd (build 500000 nil) + spin 1000`), 0)
	line.Seek(t.Context(), Forever)
	h := &line.history
	h.budget = 16 << 20 // the list alone weighs nearly that
	h.trim(line.State())
	if step := line.State().Steps / 3; step-h.before(step).Steps > 2*h.stride {
		t.Errorf("a jump to step %d starts at %d", step, h.before(step).Steps)
	}
}

func TestInterruption(t *testing.T) {
	line := New(machinetest.Start(t, "l1", "let rec spin n = spin (n + 1) in spin 0"), 0)
	ctx, cancel := context.WithCancel(t.Context())
	arrival := line.Forward(ctx, machine.Goal{Depth: Forever, Watch: func(s *machine.State, _ machine.Action) bool {
		if s.Steps == 1000 {
			cancel()
		}
		return false
	}})
	stopped := line.State().Steps
	if arrival != Interrupted || stopped < 1000 || line.Transition().Action == machine.Blocked {
		t.Fatalf("arrival %d at step %d", arrival, stopped)
	}
	if arrival := line.Backward(ctx, machine.Goal{}); arrival != Interrupted || line.State().Steps != stopped {
		t.Errorf("an interrupted move back gave arrival %d at step %d, want to stay at %d", arrival, line.State().Steps, stopped)
	}
	if line.Seek(t.Context(), stopped-1); line.State().Steps != stopped-1 {
		t.Errorf("a step back went to %d", line.State().Steps)
	}
}
