package machine_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/machinetest"
	"backstep/syntax/ocaml"
	"backstep/syntax/syntaxtest"
)

const forever = 1 << 40

func startOCaml(t *testing.T, text string) *machine.Machine {
	t.Helper()
	return machinetest.StartIn(t, ocaml.Language, text)
}

func result(m *machine.Machine) string {
	text, _ := m.Store.Format(m.Program.Language, m.Value, nil, 200)
	return text
}

func TestALibraryCallIsOneStepUnlessItCanCallBack(t *testing.T) {
	for text, wantStepped := range map[string]bool{
		`List.length [1; 2; 3]`:                                           false,
		`List.map String.length ["a"]`:                                    false,
		`List.fold_left ( + ) 0 [1; 2]`:                                   false,
		`Printf.sprintf "%d %s" 1 "a"`:                                    false,
		`let module S = Set.Make (Int) in 0 + S.(cardinal (add 1 empty))`: false,
		`List.map (fun x -> x) [1]`:                                       true,
		`let f = List.map (fun x -> x) in f [1]`:                          true,
		`List.of_seq (Seq.map (fun x -> x) (List.to_seq [1]))`:            true,
		`Lazy.force (lazy (1 + 1))`:                                       true,
		`let module S = Set.Make (struct type t = int let compare a b = a - b end) in S.(mem 1 (singleton 2))`: true,
	} {
		m, stepped, calledBack := startOCaml(t, text), false, false
		for m.Mode != machine.Done {
			step := m.Observe()
			if step.Action == machine.Called && !strings.HasSuffix(m.Focus.Within.Name, ".Make") {
				stepped, calledBack = stepped || m.Focus.InPrelude, calledBack || !m.Focus.InPrelude
			}
		}
		if stepped != wantStepped || calledBack != wantStepped {
			t.Errorf("%s: stepped into the library: %v; into the user's function: %v", text, stepped, calledBack)
		}
	}
}

func TestCellsThatNothingReachesAreReclaimed(t *testing.T) {
	m := startOCaml(t, `let kept = Array.init 100 ref
		let () = for i = 1 to 300_000 do let r = ref i in kept.(i mod 100) := !r done
		;; Array.fold_left (fun sum r -> sum + !r) 0 kept`)
	var most int64
	for m.Mode != machine.Done {
		runTo(m, &machine.Goal{Step: m.Steps + 50_000})
		most = max(most, new(machine.Retained).Add(&m.State))
	}
	if got := result(m); got != "29995050" || most > 1<<20 {
		t.Errorf("it gave %s, and kept up to %d bytes", got, most)
	}
}

// A replay makes a top-level value anew, and the fast path must not mix it up with the first.
func TestPhysicalEqualitySurvivesAReplay(t *testing.T) {
	m := startOCaml(t, `let l = List.init 3 succ
		let is x = x == l
		let rec spin n x = if n = 0 then is x else spin (n - 1) x
		;; List.map (spin 50) [l; l; List.map Fun.id l]`)
	first := m.Clone()
	runTo(m, &machine.Goal{Step: forever})
	for step := range m.Steps {
		m.Restore(&first)
		for m.Steps < step {
			m.Step()
		}
		if runTo(m, &machine.Goal{Step: forever}); result(m) != "[true; true; false]" {
			t.Fatalf("after %d single steps, the run gives %s", step, result(m))
		}
	}
}

func TestAWatchStopsJustAfterEachWrite(t *testing.T) {
	stops := 0
	for seed := range *seeds {
		text, random := syntaxtest.Program(ocaml.Language, seed), rand.New(rand.NewPCG(seed, 2))
		want := machinetest.Steps(startOCaml(t, text), longest)
		skipped := machine.Address(random.IntN(3))
		find := func(watch func(*machine.State, machine.Action) bool) (steps []int) {
			m := startOCaml(t, text)
			goal := &machine.Goal{Step: forever, Depth: forever, Watch: watch, Writes: func(a machine.Address) bool { return a%3 != skipped }}
			for runTo(m, goal) == machine.Hit {
				expectState(t, m, want)
				steps = append(steps, m.Steps)
			}
			return steps
		}
		if len(want) > longest {
			continue
		}
		fast, single := find(nil), find(func(*machine.State, machine.Action) bool { return false })
		if stops += len(single); !slices.Equal(fast, single) || t.Failed() {
			t.Fatalf("seed %d stops at %v, but by single steps at %v:\n%s", seed, fast, single, text)
		}
	}
	if stops < 20 {
		t.Errorf("only %d writes were tried", stops)
	}
}

func TestACallThatWaitsForInputIsMadeAgainWhole(t *testing.T) {
	const text = `print_string "?"; let sum = Scanf.sscanf "1" "%d" succ in Scanf.scanf " %d %d" ( + ) + sum`
	patient, ready := startOCaml(t, text), startOCaml(t, text)
	for _, line := range []string{"\n", "40\n", "\n", "1"} {
		if stop := patient.Run(&machine.Goal{Step: forever}); stop != machine.NeedsInput {
			t.Fatalf("before %q it stopped with %d", line, stop)
		}
		patient.Log.Give(line)
		ready.Log.Give(line)
	}
	patient.Run(&machine.Goal{Step: forever})
	ready.Run(&machine.Goal{Step: forever})
	if got, want := machinetest.Digest(&patient.State, patient.Log), machinetest.Digest(&ready.State, ready.Log); got != want || result(patient) != "43" {
		t.Errorf("it gives %s, in\n%s\nand not\n%s", result(patient), got, want)
	}
}

func TestACycleEndsInALimit(t *testing.T) {
	for call, want := range map[string]string{
		"List.length ones":   "library call limit",
		"ones @ []":          "limit",
		"Array.of_list ones": "limit",
	} {
		m := startOCaml(t, "let rec ones = 1 :: ones;; "+call)
		m.Limits = machine.Limits{Depth: 10_000, Memory: 64 << 20, CallSteps: 100_000}
		if stop := runTo(m, &machine.Goal{Step: forever}); stop != machine.Limited || !strings.Contains(m.Exceeded.Message, want) || m.Exceeded.Span.Text() != call {
			t.Errorf("%s: %d, %v", call, stop, m.Exceeded)
		}
	}
}

func TestALongLibraryCallCanBeInterrupted(t *testing.T) {
	m := startOCaml(t, "let rec ones = 1 :: ones;; List.length ones")
	m.Interrupted = func() bool { return true }
	if stop := runTo(m, &machine.Goal{Step: forever}); stop != machine.Abandoned {
		t.Errorf("it stopped with %d", stop)
	}
}

func TestCyclesPrintFinitely(t *testing.T) {
	for text, want := range map[string]string{
		"let rec l = 1 :: 2 :: l in 0 :: l":                                                 "[0; 1; 2; <cycle>]",
		"type t = S of t;; let rec n = S n in n":                                            "S <cycle>",
		"type n = {mutable next : n option};; let a = {next = None} in a.next <- Some a; a": "{next = Some <cycle>}",
		"let shared = [1] in (shared, shared)":                                              "([1], [1])",
	} {
		m := startOCaml(t, text)
		if runTo(m, &machine.Goal{Step: forever}); result(m) != want {
			t.Errorf("%s prints as %s", text, result(m))
		}
	}
}

func TestAFunctionIsDescribedAsItWasWritten(t *testing.T) {
	for text, want := range map[string]string{
		`let f ~x ~y = x - y ;; f ~y:1`:                                                  "<f ~y:1>",
		`let f ?(by = 1) ?upto a b = a + b + by ;; f ~by:2 3`:                            "<f ~by:2 3>",
		`let f ?(by = 1) a = a + by ;; (fun (g : int -> int) -> g) f`:                    "<f>",
		`Printf.printf "%d"`:                                                             "<library function>",
		`let ( let* ) _ f = f ;; let* x = 1 in x + 1`:                                    "<fun x -> x + 1>",
		`let ( let* ) _ f = f and ( and* ) a b = a, b ;; let* x = 1 and* y = 2 in x + y`: "<fun (x, y) -> x + y>",
	} {
		m := startOCaml(t, text)
		runTo(m, &machine.Goal{Step: forever})
		if got := m.Store.Describe(m.Program.Language, m.Value, nil, 60); got != want {
			t.Errorf("%s is described as %s, want %s", text, got, want)
		}
	}
}
