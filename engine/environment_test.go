package engine

import (
	"fmt"
	"regexp"
	"testing"

	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

func TestOCamlsEnvironment(t *testing.T) {
	const sealed = "module S : sig type t val one : t end = struct type t = int list let one = [1] end let s = S.one"
	for _, s := range []session{
		{"constructors", "type t = L | N of t * int let x = N (L, 3)\n;; x", "until 2 / unfold x / env", []string{"(1) = L : t", "(2) = 3 : int"}},
		{"aliases", "let a = [|'x'|] let b = a\n;; a", "until 2 / unfold a / env", []string{"b = ℓ1 [|'x'|]", "a = ℓ1 [|'x'|]", ".(0) = 'x' : char"}},
		{"a reference", "let r = ref (Some 1)\n;; r", "until 2 / unfold r / env", []string{"r = ℓ1 ref (Some 1) : int option ref", "contents = Some 1 : int option"}},
		{"a cyclic list", "let rec l = 0 :: m and m = 1 :: 2 :: m\n;; l", "until 2 / unfold l / env", []string{"[2] = 2", "not [3]"}},
		{"a list that is being defined", "let rec l = let t = 1 :: l in\n2 :: t", "until 2 / unfold t / env", []string{"t = [1; …]"}},
		{"after a library call in a loop", "let f _ = () let () = for i = 5 to 6 do List.iter\nf [i] done", "break f / c / out / r / env", []string{"i = 5"}},
		{"a group", "let rec f x = g x and g x = f x\n;; 1", "until 2 / unfold f / env", []string{"g = <g> : 'a -> 'b\nf = <f> : 'a -> 'b\ng = <g>"}},
		{"noise", "exception E let e = E let f () = function x ->\nx ;; f () (List.length [])", "until 2 / env", []string{"e = E", "(argument) = 0 : int", "not E =", "not prelude", "not ()"}},
		{"a module", "module M = struct exception E let x = 1 end\n;; 1", "until 2 / unfold M / env", []string{"\nx = 1 : int", "not E ="}},
		{"a functor", "module F (A : sig val n : int end) = struct let m =\nA.n end module X = F (struct let n = 7 end)", "until 2 / unfold A / env", []string{"A = <module: n>\nn = 7"}},
		{"an abstract value", sealed + "\n;; s", "until 2 / unfold s / env", []string{"s = [1] : S.t (abstract)", "[0] = 1 : int"}},
		{"containers", `module M = Map.Make (Int) module S = Set.Make (Int) let m = M.add 2 "b" (M.singleton 1 "a") let s = S.of_list [2; 1] ` +
			`let q = Queue.of_seq (List.to_seq [1; 2]) let k = Stack.create () let b = Buffer.create 1 let h = Hashtbl.create 1 ` +
			"let () = Stack.push 3 k; Buffer.add_char b 'x'; Buffer.add_char b 'y'; Hashtbl.add h 'k' 1.5\n;; 1", "until 2 / unfold h / env",
			[]string{`m = {1 ↦ "a"; 2 ↦ "b"}`, "s = {1; 2}", "queue [1; 2]", "stack [3]", `buffer "xy"`, "{'k' ↦ 1.5}", "'k' = 1.5 : float"}},

		{"a type from the site", "let f l =\nl ;; f ([] : string list)", "until 2 / env", []string{"l = [] : string list"}},
		{"a type from the callers", "let f l =\nl let g m = ignore (f [m]) let h k = g k; 1 ;; h (None : float option)", "until 2 / env", []string{"l = [None] : float option list"}},
		{"a type from a callback", "let f x =\nx ;; List.map f [Some 1.5]", "until 2 / env", []string{"x = Some 1.5 : float option"}},
		{"an abstract type stays one", sealed + " let f x =\nx ;; f s", "until 2 / env", []string{"x = [1] : S.t"}},
		{"and is not guessed", sealed + " let f x =\n0 ;; List.iter (fun g -> ignore (g s)) [f]", "until 2 / env", []string{"x = [1] : 'a"}},
		{"a site that only shares the name", "let f x =\n0 let f = List.map f ;; f [[]]", "until 2 / env", []string{"not list list"}},
	} {
		s.check(t, "ocaml")
	}
}

func TestAPolymorphicNameHasTheTypeOfThisCall(t *testing.T) {
	const twice = "let first x y =\nx in if first 1 true = 1 then first [true] nil else nil"
	for _, s := range []session{
		{"one call", twice, "break first / c / env", []string{"y = true : Bool", "x = 1 : Int"}},
		{"another", twice, "break first / c / c / env", []string{"y = [] : a list", "x = [true] : Bool list"}},
		{"after tail calls", "let rec last x l = if empty? l then\nx else last (hd l) (tl l) in last 1 [2, 3]", "until 2:1 / env", []string{"l = [] : Int list"}},
		{"in a frame", "let id x =\nx in let f y = id 1 + 1 in f true", "until 2 / frame 1 / env", []string{"y = true : Bool"}},
	} {
		s.check(t, "l1")
	}
}

func TestARowHasOneTypeWhereverTheWindowIs(t *testing.T) {
	d := debug(t, "ocaml", "let id x = x let pair a b = a, b let f p q r =\np ;; f [] None []")
	do(t, d, "until 2")
	outline := d.Environment()
	all := outline.Items(0, outline.Len(), 60)
	for row, item := range all {
		if alone := outline.Items(row, 1, 60)[0]; alone != item {
			t.Errorf("%v alone, but %v among the others", alone, item)
		}
	}
	if got := fmt.Sprint(all[2].Type, ", ", all[1].Type, ", ", all[0].Type); got != "'a list, 'b option, 'c list" {
		t.Error(got)
	}
}

func TestAnExceptionTravelsToTheHandlerThatTakesIt(t *testing.T) {
	const nested = "exception E of int ;;\ntry 1 + (\ntry 2 + (\ntry 3 + (\nraise (E 4)) with Not_found -> 0) with E n when n > 9 -> 0) with E 4 ->\n5"
	const several = "exception A let f e = try raise e with _ -> () let () =\nf A;\nf Not_found;\nf Queue.Empty;\nf A"
	for _, s := range []session{
		{"verdicts", nested, "break raise / c / stack", []string{"Raised: E 4", "line 4 lets it pass: it handles only `Not_found`", "line 3 lets it pass: its `when` is false", "line 2 catches it"}},
		{"past a guard", nested, "break raise / c / handler / stack", []string{"- try □ with E n", "1 try □ with E 4 -> 5 line 2 catches it"}},
		{"and back", nested, "break raise / c / handler / origin", []string{"raise 5:1"}},
		{"from the case", nested, "break raise / c / handler / step / origin", []string{"raise 5:1"}},
		{"arriving backwards", nested, "end / reverse-until 6 / origin", []string{"raise 5:1"}},
		{"one stop for one raise", nested, "break raise / c / c", []string{"At the end"}},
		{"one constructor", several, "break raise Not_found / c / p e", []string{"Not_found"}},
		{"only it", several, "break raise Not_found / c / c", []string{"At the end"}},
		{"backwards", several, "end / break raise Not_found / rc / p e", []string{"Not_found"}},
		{"of the library", several, "break raise Empty / c / p e", []string{"Queue.Empty"}},
		{"with a condition", several, "break raise A if e = Exit / c", []string{"At the end"}},
	} {
		s.check(t, "ocaml")
	}
}

func TestNoRowHasATypeThatItsValueBelies(t *testing.T) {
	integer, truth := regexp.MustCompile(`^-?[0-9…]+$`), regexp.MustCompile(`^(true|false)$`)
	for _, lang := range languages.All {
		looks, rows := map[string]*regexp.Regexp{lang.Spelling.Int: integer, lang.Spelling.Bool: truth}, 0
		for seed := range uint64(10) {
			d := debug(t, lang.ID, syntaxtest.Program(lang, seed))
			for step := 0; step < 250 && d.Position().Mode != "done"; step++ {
				do(t, d, []string{"step", "step", "step", "step", "reduce", "step", "step 2"}[step%7])
				if frames, gone := d.FrameCount(); frames > gone && step%3 == 0 {
					do(t, d, fmt.Sprint("frame ", 1+step%(frames-gone)))
				}
				outline := d.Environment()
				outline.Toggle(step % 4)
				for _, item := range d.Environment().Items(0, 8, 40) {
					if look := looks[item.Type]; look != nil {
						if rows++; !look.MatchString(item.Value) {
							t.Fatalf("%s, seed %d, step %d: %+v", lang.Name, seed, d.Position().Step, item)
						}
					}
				}
			}
		}
		if rows == 0 {
			t.Errorf("no row of %s was looked at", lang.Name)
		}
	}
}
