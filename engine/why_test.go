package engine

import (
	"strings"
	"testing"
)

const upTo = `let rec sum lo hi =
  if lo >= hi then 0
  else lo + sum (lo + 1) hi in
let total = sum 3 5 in
total * 10
`

func TestWhyFollowsTheResultAndItsOperands(t *testing.T) {
	tour{
		{"end; why", "return 5:1 total * 10 ⇒ 70"},
		{"why", "return 3:8 lo + sum (lo + 1) hi ⇒ 7"},
		{"why 2", "return 3:8 lo + sum (lo + 1) hi ⇒ 4"},
		{"why 2", "return 2:20 0 ⇒ 0"},
		{"why", "return 2:6 lo >= hi ⇒ true"},
		{"why 2", "return 4:19 5 ⇒ 5"},
		{"trail 2", "return 3:8 lo + sum (lo + 1) hi ⇒ 7"},
		{"why 1", "return 4:17 3 ⇒ 3"},
		{"end; why total", "return 3:8 lo + sum (lo + 1) hi ⇒ 7"},
		{"start; until 2; until 2; why 1", "return 3:18 lo + 1 ⇒ 4"},
	}.check(t, "l1", upTo)
	dialogue{
		{"why", "error: `let rec sum lo hi..."},
		{"why 1", "error: this step has no operands..."},
		{"end", "At the end of the run."},
		{"why", "This is where `70`, the value of `total * 10`, came from."},
		{"why 3", "error: there is no operand 3: this step has 2"},
		{"why total + 1", "error: no step of the run computed `total + 1` by itself..."},
		{"trail 5", "error: the trail has no stop 5..."},
		{"why 2", "This is where `10` came from."},
		{"why", "error: the trail ends here..."},
	}.check(t, debug(t, "l1", upTo))
}

func TestATrailBranchesAtTheStopThatItIsTakenUpFrom(t *testing.T) {
	d := debug(t, "l1", upTo)
	do(t, d, "end", "why", "why", "why 2", "trail 1", "why 2")
	if got := d.Trail(t.Context()); len(got.Stops) != 3 || got.Here != 2 || got.Stops[2].Value != "10" {
		t.Errorf("the trail is %+v", got)
	}
	if got := do(t, d, "undo", "trail"); !strings.Contains(got, "sum (lo + 1) hi ⇒ 4") || !strings.Contains(got, "why 1  total ⇒ 7") {
		t.Errorf("after `undo` the trail is\n%s", got)
	}
}

func TestWhyAtARaiseFollowsAnArgument(t *testing.T) {
	tour{{"end; why", "return 2:7 tl [1] ⇒ []"}}.check(t, "l1", "let best ms = maximum ms in\nbest (tl [1])")
	tour{{"end; why", "return 2:10 2 - 2 ⇒ 0"}}.check(t, "l1", "let f a b = a / b in\nf (1+1) (2 - 2)")
	tour{{"end; why", "return 2:4 1 + 1 ⇒ 2"}}.check(t, "l1", "let f a = 1 + raise in\nf (1 + 1)")
	tour{{"end; why", "return 2:16 List.tl [1] ⇒ []"}}.check(t, "ocaml", "let first l = List.hd l\nlet x = first (List.tl [1])")
}

func TestWhyFollowsAPart(t *testing.T) {
	tour{{"until 2; why get #age p", "return 1:15 20 + 1 ⇒ 21"}}.check(t, "v", "let p = {age: 20 + 1, name: \"A\"};\np")
	tour{
		{"until 4:10; why p.age", "return 2:17 20 + 1 ⇒ 21"},
		{"undo; why List.nth l 1", "return 3:13 2 * 3 ⇒ 6"},
	}.check(t, "ocaml", "type t = { age : int }\nlet p = { age = 20 + 1 }\nlet l = [1; 2 * 3]\nlet () = ignore (p, l)")
}

func TestWhyAtTheEndOfAProgramWithNoResult(t *testing.T) {
	tour{
		{"end; why", "return 2:10 Printf.printf \"%d\" x ⇒ ()"},
		{"why", "return 1:9 6 * 7 ⇒ 42"},
	}.check(t, "ocaml", "let x = 6 * 7\nlet () = Printf.printf \"%d\" x\nlet y = 1")
	tour{{"end; why", "return 2:9 x + 1 ⇒ 2"}}.check(t, "ocaml", "let x = 1\nlet y = x + 1")
}

func TestTheOriginOfALibrarysRaiseIsTheUsersCall(t *testing.T) {
	d := debug(t, "v", "let best ms = maximum ms;\n1 + best []")
	dialogue{{"end", "At the end of the run."}, {"origin", ""}, {"print ms", "[]"}}.check(t, d)
	outside := d.Position()
	if do(t, d, "origin"); outside.Focus.Text() != "maximum ms" || !d.Position().Focus.InPrelude() || d.Position().Step != outside.Step {
		t.Errorf("it leads to %+v, and then to %+v", outside, d.Position())
	}
}
