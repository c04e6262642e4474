package engine

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"backstep/engine/internal/machine"
	"backstep/syntax/syntaxtest/ocamlgen"
)

// squeezed returns text with each run of spaces as one.
func squeezed(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.Join(strings.Fields(line), " ")
	}
	return strings.Join(lines, "\n")
}

// A session is commands on a program, and lines that the reply to the last must have.
type session struct {
	name, program, commands string
	want                    []string
}

func (s session) check(t *testing.T, language string) {
	t.Run(s.name, func(t *testing.T) {
		d := debug(t, language, s.program)
		got := squeezed(do(t, d, strings.Split(s.commands, " / ")...) + "\n" + where(d))
		for _, want := range s.want {
			if unwanted, negated := strings.CutPrefix(want, "not "); strings.Contains(got, unwanted) == negated {
				t.Errorf("want %q in\n%s", want, got)
			}
		}
	})
}

func TestTheStore(t *testing.T) {
	for _, s := range []session{
		{"aliases", "let a = [|1; 2; 3|] let b = a let () = b.(2) <- 9", "break change a / c / store", []string{"0 1 2\nℓ1 a, b 1 2 [9]\n* a.(2) 3 → 9"}},
		{"a write of the same value", "let n = ref 4 let () =\nn := 4", "until 2 / next / store", []string{"* ℓ1 n 4 → 4"}},
		{"a cycle", "type t = {mutable next : t option} let p = {next = None} let () = p.next <- Some p", "break change p.next / c / store",
			[]string{"ℓ1 p {next = Some ℓ1}\n* p.next None → Some ℓ1"}},
		{"shared rows", "let m = Array.make 2 (Array.make 2 0) let () = m.(1).(0) <- 7", "break change m / c / store", []string{"0 ℓ1 [7] 0\n1 ℓ1 [7] 0"}},
		{"a long array", "let a = Array.make 1_000_000 0 let () = a.(543_210) <- 5; ()", "break change a / c / store / s / store", []string{"not [5]", "not \n0 1 2"}},
		{"its written item", "let a = Array.make 1_000_000 0 let () = a.(543_210) <- 5", "break change a / c / store", []string{" 543210", "[5]", "* a.(543210) 0 → 5"}},
		{"a large matrix", "let m = Array.make_matrix 300 300 0 let () = m.(200).(150) <- 5", "break change m / c / store", []string{"\n200 ℓ", "[5]", "* m.(200).(150) 0 → 5"}},
		{"many writes", "let a = Array.make 4 0 let () = Array.fill a 1 3 8", "break change a / c / store", []string{"0 [8][8][8]", "and 2 more"}},
		{"a captured cell", "let tick = let n = ref 0 in fun () -> incr n\n;; tick ()", "until 2 / next / store", []string{"n in tick 0 → 1"}},
		{"a table", "let h = Hashtbl.create 1 let () = Hashtbl.add h 1 'x'", "break change h / c / store", []string{"h {} → {1 ↦ 'x'}"}},
		{"going back", "let n = ref 0 let () = n := 1", "break change !n / c / back / store", []string{"ℓ1 n 0\n"}},
		{"none", "let x = 1\n;; x", "until 2 / store", []string{"reaches no mutable cell"}},

		{"why through an alias", "let a = [|1; 2|] let b = a let () =\nb.(1) <- 5;\nb.(0) <- 6;\n()", "until 4 / why a.(1)", []string{"the write that put `5`", "return 2:1"}},
		{"why of a first value", "let a =\n[|1; 2|] let () = a.(0) <- 6;\n()", "until 3 / why a.(1)", []string{"made its cell", "return 2:1"}},
		{"why of a field", "type t = {mutable x : int} let p = {x = 0} let () =\np.x <- 1;\n()", "until 3 / why p.x / why p.x", []string{"return 2:1"}},
		{"why of a row put in place", "let m = [|[|1|]|] let r = [|2|] let () =\nm.(0) <- r;\n()", "until 3 / why m.(0).(0)", []string{"return 2:1"}},

		{"a change with a condition", "let n = ref 0 let () = for i = 1 to 9 do n := i done", "break change !n if !n > 6 / c", []string{"from `6` to `7`"}},
		{"a change from the end", "let n = ref 0 let () = for i = 1 to 9 do n := min i 4 done", "end / break change !n / rc", []string{"from `3` to `4`"}},
		{"a change of a local", "let f () = let k = ref 0 in incr k let () = f ()", "break change !k / c", []string{"from `0` to `1`"}},
		{"a function called change", "let change n = n + 1 ;; change 2", "break change / c", []string{"in `change`"}},

		{"a turn", "let () = for i = 1 to 3 do\nignore i done", "until 2 / n / n / env", []string{"i = 2"}},
		{"a turn back", "let () = for i = 1 to 4 do\nignore i done", "until 2 / n / n / n / n / rn / rn / env", []string{"i = 2"}},
		{"past the last turn and back", "let n = ref 0 let () = while !n < 2 do\nincr n done", "until 2 / n / n / n / rn / rn / p !n", []string{"1\n"}},
	} {
		s.check(t, "ocaml")
	}
}

func TestWhyOnARowOfACell(t *testing.T) {
	d := debug(t, "ocaml", "let a = [|1; 2|] let () =\na.(1) <- 5;\na.(0) <- 6;\n()")
	do(t, d, "until 4", "unfold a")
	if note, err := d.Why(t.Context(), 2); err != nil || !strings.Contains(note, "`a.(1)`") || !strings.HasPrefix(where(d), "return 2:1") {
		t.Errorf("at %s: %s, %v", where(d), note, err)
	}
}

func TestBreakpointsThatCouldNeverStop(t *testing.T) {
	for _, c := range []struct{ language, program, command, want string }{
		{"ocaml", "let x = 1\n;; x", "break change x", "reads no mutable cell"},
		{"ocaml", "let x = 1\n;; x", "break change !y", "`y`"},
		{"ocaml", "let x = 1\n;; x", "break raise Not_fond", "no exception is declared as `Not_fond`"},
		{"l1", "let x = 1 in\nx", "break change x", "no value ever changes"},
		{"l1", "let x = 1 in\nx", "break raise Exit", "carries no exception"},
	} {
		d := debug(t, c.language, c.program)
		do(t, d, "until 2")
		if _, err := d.Execute(t.Context(), c.command); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v", c.command, err)
		}
	}
}

// writingProgram returns a program that declares a few cells on its first line, and then writes to them at random.
func writingProgram(seed uint64) string {
	writes := []string{"a.(!i) <- %d", "b.(%d) <- !n mod 3", "i := %d", "n := !n + %d", "incr n; ignore %d", "Array.fill a 0 %d 1", "p.v <- %d", "q.v <- %d",
		"p.next <- (if %d = 0 then p else q)", "for k = 0 to %d do a.(k) <- a.(2 - k) done", "List.iter (fun k -> n := k) [%d; 1]",
		"(try a.(%d + 2) <- 2; raise Exit with _ -> decr n)", "m.(%d) <- Array.copy a", "m.(0).(%d) <- !i"}
	text := "type node = {mutable v : int; mutable next : node} let a = [|0; 1; 2|] let b = a let i = ref 0 let n = ref 0 " +
		"let rec q = {v = 0; next = q} let p = {v = 0; next = q} let m = Array.make 3 a\nlet () = ()"
	random := rand.New(rand.NewPCG(seed, 0))
	for range 14 {
		text += ";\n" + fmt.Sprintf(writes[random.IntN(len(writes))], random.IntN(3))
	}
	return text + ";\nignore (a, b, i, n, p, q, m)"
}

// stops returns the steps at which a move stops, until it says that it is at an end.
func stops(t *testing.T, d *Debugger, move string) (steps []int) {
	for !strings.HasPrefix(do(t, d, move), "At the ") {
		steps = append(steps, d.Position().Step)
	}
	return steps
}

func TestBreakChangeStopsWhereSingleStepsSeeAChange(t *testing.T) {
	subjects := []string{"!n", "a.(!i)", "b", "p.next.v", "m", "m.(1).(!i) + !n", "Array.map succ a", "a.(!n)", "a.(List.length [0])"}
	found := 0
	for seed := range uint64(6) {
		d := debug(t, "ocaml", writingProgram(seed))
		do(t, d, "until 2:10", "mark begun")
		for _, subject := range subjects {
			do(t, d, "watch "+subject)
		}
		want := make([][]int, len(subjects))
		for d.Position().Place.Position().Line < d.Program().Source.Lines() {
			inLibrary, before := d.Position().Focus.InPrelude(), slices.Clone(d.Watches())
			for do(t, d, "step"); d.Position().Focus.InPrelude(); { // where the names are not in scope, and nothing is written
				do(t, d, "step")
			}
			for i, w := range d.Watches() {
				if !inLibrary && w.Value != before[i].Value {
					want[i] = append(want[i], d.Position().Step)
				}
			}
		}
		do(t, d, "unwatch")
		for i, subject := range subjects {
			do(t, d, "delete", "goto begun", "break change "+subject, "start")
			forwards := stops(t, d, "continue")
			backwards := stops(t, d, "reverse-continue")
			slices.Reverse(backwards)
			if found += len(want[i]); !slices.Equal(forwards, want[i]) || !slices.Equal(backwards, want[i]) {
				t.Errorf("%s changes at %v, but stops at %v and back at %v in\n%s", subject, want[i], forwards, backwards, writingProgram(seed))
			}
		}
	}
	if found < 50 {
		t.Errorf("only %d changes were tried", found)
	}
}

func TestWhyLandsOnTheLastWrite(t *testing.T) {
	asked := 0
	for seed := range uint64(12) {
		d := debug(t, "ocaml", ocamlgen.Program(seed, 8))
		last := map[machine.Address]int{} // the step that last wrote or made each cell
		for m := d.run.Timeline.Replica(t.Context(), 0); m.Mode != machine.Done && m.Steps < 600; {
			before, wrote := m.Store.Next(), []machine.Address(nil)
			m.Run(&machine.Goal{Step: m.Steps + 1, Writes: func(a machine.Address) bool { wrote = append(wrote, a); return false }})
			for a := before; a < m.Store.Next(); a++ {
				wrote = append(wrote, a)
			}
			for _, a := range wrote {
				last[a] = m.Steps
			}
			if m.Steps%29 != 0 {
				continue
			}
			do(t, d, fmt.Sprint("goto ", m.Steps), "store", "env")
			for _, v := range d.run.Site().Node.Scope.Bindings(d.run.Site().Env) {
				if !v.IsLocation() {
					continue
				}
				cell := v.Block().At(m.Steps % v.Block().Len)
				if _, err := d.travel(t.Context(), trip{Evaluation, d.run.WhyWritten("", "", []machine.Address{cell})}); err != nil || d.run.Step() != last[cell] {
					t.Fatalf("seed %d: from step %d, cell %d leads to %d and not %d: %v", seed, m.Steps, cell, d.run.Step(), last[cell], err)
				}
				do(t, d, fmt.Sprint("goto ", m.Steps))
				asked++
			}
		}
	}
	if asked < 20 {
		t.Errorf("only %d cells were tried", asked)
	}
}

func BenchmarkSearchesForAWrite(b *testing.B) {
	const program = "let a = Array.make 1000 0 let n = ref 0\nlet () = n := 1; for i = 1 to 2_000_000 do a.(i mod 1000) <- i done;\nignore n"
	for name, commands := range map[string][]string{
		"plain":  {"end"},
		"change": {"until 2", "break change !n", "continue", "continue"},
		"why":    {"until 3", "why !n"}, // a run forwards, and a search all the way back
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				do(b, debug(b, "ocaml", program), commands...)
			}
		})
	}
}
