package engine

import (
	"slices"
	"strings"
	"testing"
)

func refusal(t *testing.T, d *Debugger, line string) string {
	t.Helper()
	before := d.Position()
	_, err := d.Execute(t.Context(), line)
	if err == nil || d.Position() != before {
		t.Fatalf("%s should fail and stay put, but gives %v at %s", line, err, where(d))
	}
	return err.Error()
}

func TestACallFollowsTheDefinitions(t *testing.T) {
	for _, c := range []struct{ language, program, call, value, output string }{
		{"l1", `let a = 2 in output "set"; let f x = a * x in output "old"; f 1`, "f 21", "42", "set\n"},
		{"v", "type alias N = Int; let infixl 6 (<+>) a b = a + b; 0", "(\\(n : N) -> n <+> 2) 40", "42", ""},
		{"hawkfun", "local fun f (a : int) = a + 1 in f 0 end", "f 41", "42", ""},
		{"trfae", "val a = 6; def f(n: Number): Number = a * n; f(1)", "f(7)", "42", ""},
		{"l1", "1 / 0", "42", "42", ""},
		{"ocaml", "type t = A of int", "A 42", "A 42", ""},
		{"ocaml", `let n = ref 41;; let k = 1 in n := !n + k; print_string "old"`, "!n;;", "42", "old"},
		{"ocaml", "module M = struct let ( + ) = ( * ) end open M", "6 + 7", "42", ""},
	} {
		d := debug(t, c.language, c.program)
		do(t, d, "call "+c.call)
		if at := d.Position(); at.Mode != "eval" || at.Focus.Text() != strings.TrimSuffix(c.call, ";;") {
			t.Errorf("%s opens at %s", c.call, where(d))
		}
		start := d.Position().Step
		if do(t, d, "end"); d.Position().Value != c.value || string(d.Output()) != c.output {
			t.Errorf("%s ends at %s, with the output %q", c.call, where(d), d.Output())
		}
		for _, want := range []int{start, 0} {
			if do(t, d, "start", "stack"); d.Position().Step != want {
				t.Errorf("%s: start goes to step %d, want %d", c.call, d.Position().Step, want)
			}
		}
	}
}

const lengthProgram = "let rec len = function\n  | [] -> 0\n  | _ :: r -> 1 + len r\n"

func TestABadCallChangesNothing(t *testing.T) {
	d := debug(t, "ocaml", lengthProgram)
	do(t, d, "call len [1]", "step 3")
	for _, line := range []string{"call len (", "call len 3", "call lem []"} {
		refusal(t, d, line)
	}
	if do(t, d, "end"); d.Position().Value != "1" {
		t.Errorf("the first call ends at %s", where(d))
	}
	if note := do(t, debug(t, "ocaml", "let x = List.hd []"), "call 1"); !strings.Contains(note, "before it gets to the call") {
		t.Errorf("a call that is never reached says %q", note)
	}
}

func TestACallSurvivesReloads(t *testing.T) {
	d := debug(t, "ocaml", lengthProgram)
	do(t, d, "break 3", "call len [7; 8; 9]", "continue", "continue")
	for _, text := range []string{"let len = true", "let unused = 1 + 1\n" + lengthProgram} {
		d, _ = d.Reload(t.Context(), load(t, "ocaml", text))
	}
	if got := do(t, d, "print r"); got != "[9]" {
		t.Errorf("r is %s at %s", got, where(d))
	}
}

func TestQueriesLeaveTheRunAlone(t *testing.T) {
	d := debug(t, "ocaml", `exception Bad of int
module M = struct type t = {v : int} let one = {v = 1} end
let n = ref 0
let next () = incr n; print_int !n; !n
let () = for _ = 1 to 3 do
  ignore (next ()) done`)
	do(t, d, "watch next ()", "break 6 if next () = 3", "continue")
	for _, c := range [][2]string{{"next () + next ()", "7"}, {"!n", "2"}, {"M.(one.v)", "1"}, {"List.map succ [!n]", "[3]"}} {
		if got := do(t, d, "print "+c[0]); got != c[1] {
			t.Errorf("%s is %s, want %s", c[0], got, c[1])
		}
	}
	for text, want := range map[string]string{"raise (Bad !n)": "raises `Bad 2`", "exit 1": "end the program", "read_line ()": "reads input",
		"let rec l = 1 :: l in List.length l": "has not ended"} {
		if got := refusal(t, d, "print "+text); !strings.Contains(got, want) {
			t.Errorf("%s: %s", text, got)
		}
	}
	if do(t, d, "end", "print next ()"); string(d.Output()) != "123" || d.Printed() != "4" {
		t.Errorf("the run wrote %q, and the query %q", d.Output(), d.Printed())
	}
}

func TestAQueryMayNarrowAPolymorphicName(t *testing.T) {
	d := debug(t, "ocaml", "let id x = x\nlet _ = id 1.5\nlet _ = id [|Some 1|]\nlet _ = id (Some \"a\")\nlet _ = id (Some 1)")
	if do(t, d, "break id if x = Some 1", "continue"); d.Position().Mode == "done" || do(t, d, "print x") != "Some 1" {
		t.Errorf("stopped at %s", where(d))
	}
	refusal(t, d, `print x ^ "a"`)
}

func TestAReclaimedCellIsAnError(t *testing.T) {
	d := debug(t, "ocaml", "let rec churn n = if n > 0 then (ignore (Array.make 9000 0); churn (n - 1))\nlet a = Array.make 1000 1")
	do(t, d, "call churn 50", "next")
	if got := refusal(t, d, "print a.(500) + 1"); !strings.Contains(got, "no longer reaches") {
		t.Errorf("got %s", got)
	}
}

func TestAQueryInTheLibraryHasThatModulesNames(t *testing.T) {
	d := debug(t, "ocaml", "List.map succ [], List.map (fun x -> x) [1]")
	if got := do(t, d, "until List.map", "print length (rev [1; 2])"); got != "2" {
		t.Errorf("got %s", got)
	}
}

func TestPlacesInOCaml(t *testing.T) {
	const program = `module Deck = struct
  let top l = (List.hd l : int)
end
module Make (X : sig end) = struct let top n = n - 1 end
module Made = Make (struct end)
let rec even n = n = 0 || odd (n - 1)
and odd n =
  n <> 0 && even (n - 1)
type t = A
let _ = Made.top 1, List.map even [Deck.top [1]]`
	for place, want := range map[string]string{
		"Deck.top": "eval 2:16 List.hd l", "Made.top": "eval 4:48 n - 1", "odd": "eval 8:3 n <> 0 && even (n - 1)",
		"7": "eval 8:3 n <> 0 && even (n - 1)", "9": "eval 10:1 let _ = Made.top 1, Lis…", "List.map": "eval 10:21 ",
	} {
		d := debug(t, "ocaml", program)
		if do(t, d, "break "+place, "continue"); !strings.HasPrefix(where(d), want) {
			t.Errorf("%s stops at %s, want %s", place, where(d), want)
		}
	}
	if got := debug(t, "ocaml", program).Complete("call", "Deck"); !slices.Equal(got, []string{"Deck", "Deck.top"}) {
		t.Errorf("the completions are %v", got)
	}
}

func TestMovesAroundTheLibraryAndGroups(t *testing.T) {
	const program = "let a = 1 and b = 2\nlet inc x = x + a\nlet l = List.map inc [b]\nlet n = List.length l"
	for _, c := range []struct{ moves, want string }{
		{"until 3:9, next", "return 3:9 List.map inc [b] ⇒ [3]"},
		{"until 3:9, next, reverse-next", "eval 3:9 List.map inc [b]"},
		{"until inc, out", "return 2:13 x + a ⇒ 3"},
		{"until inc, out, reduce", "return 3:9 List.map inc [b] ⇒ [3]"},
		{"until List.map, out", "return 3:9 List.map inc [b] ⇒ [3]"},
		{"until 4:9, reduce", "return 4:9 List.length l ⇒ 1"},
		{"end, reverse-reduce, reverse-reduce, reverse-next", "eval 4:9 List.length l"},
	} {
		d := debug(t, "ocaml", program)
		if do(t, d, strings.Split(c.moves, ", ")...); where(d) != c.want {
			t.Errorf("%s: at %s, want %s", c.moves, where(d), c.want)
		}
	}
}

func TestTheInputCanEnd(t *testing.T) {
	const program = "let rec sum () = match read_int () with n -> n + sum () | exception End_of_file -> 0;; sum ()"
	d := debug(t, "ocaml", program)
	do(t, d, "end", "input 4", "input 5", "eof", "start", "end")
	refusal(t, d, "input 6")
	reloaded, _ := d.Reload(t.Context(), load(t, "ocaml", program+" + 1"))
	if d.Position().Value != "9" || reloaded.Position().Value != "10" {
		t.Errorf("ends at %s, and after a reload at %s", where(d), where(reloaded))
	}
}

func TestGuessesOfOCamlValues(t *testing.T) {
	for _, c := range []struct{ program, right, wrong string }{
		{"type t = {a : int; b : string option};; {a = 1 - 2; b = Some \"x\"}", `{b=Some"x";a= -1}`, `{a = 1 - 2; b = Some "x"}`},
		{"[|1. +. 1.|]", "[| 2.0 |]", "[|2|]"},
		{"exception E of int;; raise (E (1 + 1))", "raise (E 2)", "E 3"},
		{"List.hd []", "Failure", "Not_found"},
	} {
		d := debug(t, "ocaml", c.program)
		if do(t, d, "end"); !d.Guess(t.Context(), c.right) || d.Guess(t.Context(), c.wrong) {
			t.Errorf("%s should be %s, and not %s", c.program, c.right, c.wrong)
		}
	}
}
