package engine

import (
	"context"
	"strings"
	"testing"
	"time"
)

// A dialogue is a table of commands and their replies. A reply that starts with
// "error: " is a failure, and one that ends with an ellipsis is a prefix.
type dialogue [][2]string

func (lines dialogue) check(t *testing.T, d *Debugger) {
	t.Helper()
	for _, line := range lines {
		got, err := d.Execute(t.Context(), line[0])
		if err != nil {
			got = "error: " + err.Error()
		}
		if start, open := strings.CutSuffix(line[1], "..."); got != line[1] && (!open || !strings.HasPrefix(got, start)) {
			t.Errorf("%s:\n got %s\nwant %s", line[0], got, line[1])
		}
	}
}

func TestBreakpointCommands(t *testing.T) {
	dialogue{
		{"break 4", "Breakpoint 1, on line 5. No expression starts on line 4, so it has moved."},
		{"break 99", "error: there is no line 99: the lines are 1 to 5"},
		{"break 0", "error: there is no line 0: the lines are 1 to 5"},
		{"break fcat", "error: no function is declared as `fcat`..."},
		{"break fact if n", "error: a condition must have type `Bool`, but this has type `Int`"},
		{"break fact if m = 1", "error: ..."},
		{"break fact when n = 1", "error: after the place, write `if`..."},
		{"break 3:13", "Breakpoint 2, on line 3, column 18."},
		{"break map", "Breakpoint 3, in `map`."},
		{"toggle 5", "Removed the breakpoint on line 5."},
		{"delete 2", "Removed breakpoint 2."},
		{"delete 2", "error: there is no breakpoint 2..."},
		{"break fact if 6 / (n - 2) < 0", "Breakpoint 4, in `fact` if `6 / (n - 2) < 0`."},
		{"breakpoints", "3  in `map`\n4  in `fact` if `6 / (n - 2) < 0`"},
		{"continue", "Breakpoint 4, in `fact` if `6 / (n - 2) < 0`. Its condition has no value here: it raises."},
		{"continue", "Breakpoint 4, in `fact` if `6 / (n - 2) < 0`."},
		{"print n", "1"},
		{"delete", "Removed all breakpoints."},
		{"break fact if fact (0 - 1) = 0", "Breakpoint 5..."},
		{"reverse-continue", "Breakpoint 5, in `fact` if `fact (0 - 1) = 0`. Its condition has no value here: it has not ended after 1000000 steps."},
	}.check(t, debug(t, "l1", factorial))

	dialogue{
		{"break raise if nowhere", "error: ..."},
		{"break raise if n = 2", "Breakpoint 1..."},
		{"continue", "Breakpoint 1, at every raise if `n = 2`."},
		{"print n", "2"},
		{"continue", "At the end of the run."},
	}.check(t, debug(t, "l1", "let f n = try 1 + hd nil with 0 in map f [1, 2, 3]"))
}

func TestInspection(t *testing.T) {
	dialogue{
		{"until 4", ""},
		{"print x <+> 2", "32"},
		{"print (\\(p : Pair) -> fst p) (1, 2)", "1"},
		{"type map f", "[Int] -> [Int]"},
		{"print \"\"", `""`},
		{"print 1 +", "error: ..."},
		{"print head []", "error: `head []` has no value: it raises"},
		{"print (rec go n => go n) 1", "error: `(rec go n => go n) 1` has no value: it has not ended after 50000000 steps"},
		{"watch x * 2", "x * 2 = 6"},
		{"unfold r", "The environment now shows the parts of `r`."},
		{"env", `x    = 3               : Int
f    = <f>             : Int -> Int
r    = {a: 1, b: [2]}  : {a: Int, b: [Int]}
  a  = 1               : Int
  b  = [2]             : [Int]
x    = 'c'             : Char (shadowed)
<+>  = <(<+>)>         : Int -> Int -> Int
prelude...`},
		{"stack", "1  1 + □  line 3"},
		{"frame 1", "Frame 1, on line 3: 1 + □"},
		{"print x", "'c'"},
		{"frame 2", "error: there is no frame 2..."},
		{"start", ""},
		{"watch", "x * 2: here x is not defined"},
		{"why x", "error: `x` is not in the environment here..."},
		{"handler", "error: no raise is under way here..."},
		{"step two", "error: `two` is not a number from 0 up"},
		{"goto nowhere", "error: `nowhere` is neither the number of a step nor a mark"},
		{"back", "At the start of the run."},
		{"goto 99999999999999999999999", "At the end of the run."},
		{"jump", "error: there is no command `jump`..."},
	}.check(t, debug(t, "v", `type alias Pair = (Int, Int); let infixl 7 (<+>) a b = 10 * a + b;
let x = 'c'; let r = {a: 1, b: [2]}; let f n = n + 1;
1 + (let x = 3;
x)`))
}

func TestExpressionsInsideAPolymorphicFunction(t *testing.T) {
	dialogue{
		{"break same if x = 3", "Breakpoint 1..."},
		{"continue", "Breakpoint 1, in `same` if `x = 3`."},
		{"print x + 1", "4"},
		{"reverse-until same", ""},
		{"print x", `"a"`},
		{"print x + 1", "error: `x + 1` has no value: `x` is `\"a\"` here, which does not have the type..."},
	}.check(t, debug(t, "l1", `let same x = x in isempty (same "a") || same 3 = 3`))
}

func TestATypeAliasMeansWhatItDoesAtThePosition(t *testing.T) {
	const ofT = `type \(q: T) -> q`
	dialogue{
		{"until 3", "..."},
		{`print (\(q: T) -> q + 1) 1`, "2"},
		{`watch (\(q: T) -> q) 7`, `(\(q: T) -> q) 7 = 7`},
		{"until 5", "..."},
		{ofT, "Char -> Char"},
		{"frame 1", "..."},
		{ofT, "Int -> Int"},
		{`break 7 if (\(q: T) -> q) true`, "Breakpoint 1..."},
		{`break 3 if (\(q: T) -> q) true`, "error: ..."},
		{"continue", "Breakpoint 1..."},
		{ofT, "Bool -> Bool"},
		{"view types", ""},
		{"until 3", ""},
		{ofT, "Int -> Int"},
		{"until 7", ""},
		{ofT, "Bool -> Bool"},
	}.check(t, debug(t, "v", `type alias T = Int;
let x: T = 1;
let y = x + (
type alias T = Char;
2);
type alias T = Bool;
y`))
}

func TestTypeInAnIllTypedProgram(t *testing.T) {
	dialogue{
		{"type twice", "(a -> a) -> a -> a"},
		{"type twice not", "Bool -> Bool"},
		{"type n <+> n", "Int"},
		{"type later", "error: `later` is not defined..."},
		{"start", ""},
		{"type n", "error: `n` is not defined..."},
	}.check(t, debug(t, "v", "let twice f x = f (f x);\nlet (<+>) a b = a + b;\nlet bad n = if n > 0 then twice else n;\nlet later = 1; later"))
	dialogue{
		{"view types", ""},
		{"type f", "Int -> Int"},
		{"end", "At the end of the inference."},
		{"type f 1", "Int"},
	}.check(t, debug(t, "l1", "let f x = x + 1 in f 2"))
}

func TestInputIsAskedForOnceAndOutputGoesBack(t *testing.T) {
	dialogue{
		{"end", "The program waits for a line of input..."},
		{"output", "name?"},
		{"view types", ""},
		{"step", ""},
		{"input  Ada ", "At the end of the run."},
		{"output", "name?\n Ada !"},
		{"print output \"no effect\"", "skip"},
		{"print input", "error: `input` has no value: it reads input..."},
		{"start", ""},
		{"output", ""},
		{"end", "At the end of the run."},
		{"output", "name?\n Ada !"},
	}.check(t, debug(t, "l1", `output "name?"; output (input @ "!")`))
}

func TestTheDebuggerStaysUsableAtALimit(t *testing.T) {
	for _, c := range []struct {
		text    string
		options Options
		limit   string
	}{
		{"let rec f n = 1 + f (n + 1) in f 0", Options{MaxDepth: 5000}, "continuation depth limit"},
		{"let rec f n = f (n + 1) in f 0", Options{MaxSteps: 300_000}, "step limit"},
		{"let rec f n = f (n * n) in f 2", Options{}, "integer size limit"},
		{"let rec f l n = f (n :: l) (n + 1) in f nil 0", Options{MaxMemory: 4 << 20}, "live data limit"},
		{"let n = 1 in [n..1000000000000]", Options{}, "live data limit"},
	} {
		p := load(t, "l1", c.text)
		if outcome, err := Run(t.Context(), p, c.options, nil); err != nil || !strings.HasPrefix(outcome.Problem.Message, c.limit) {
			t.Errorf("run %s: %v, %v", c.text, outcome.Problem, err)
		}
		d := NewDebugger(p, c.options)
		do(t, d, "end")
		at := d.Position()
		if at.Limit == nil || !strings.HasPrefix(at.Limit.Message, c.limit) || !at.Whole || at.Length != at.Step {
			t.Fatalf("%s ends at %+v", c.text, at)
		}
		if do(t, d, "step", "back 3", "env", "stack", "continue"); d.Position() != at {
			t.Errorf("%s: back and on again leads to %+v, not %+v", c.text, d.Position(), at)
		}
	}
}

func TestReloadKeepsBreakpointsOnTheirCode(t *testing.T) {
	d := debug(t, "l1", factorial)
	do(t, d, "break 3 if n = 2", "break 5:6", "break fact", "watch n", "continue")

	edited := "// a new first line\n" + strings.NewReplacer("then 1", "then\n    1", "n * fact", "n + fact", "10 +", "1000 +").Replace(factorial)
	d, kept := d.Reload(t.Context(), load(t, "l1", edited))
	if got := do(t, d, "breakpoints"); got != "1  on line 5 if `n = 2`\n2  on line 7, column 8\n3  in `fact`" {
		t.Errorf("the breakpoints are\n%s", got)
	}
	if got := where(d); !kept || got != "eval 7:8 fact 3" {
		t.Errorf("kept = %v, at %s", kept, got)
	}

	// A version with a type error cannot run, but loses nothing.
	if d, _ = d.Reload(t.Context(), load(t, "l1", strings.Replace(edited, "1000", "true", 1))); d.View() != Types {
		t.Errorf("an ill-typed version opens in the %s", d.View())
	}
	if d, kept = d.Reload(t.Context(), load(t, "l1", edited)); !kept || where(d) != "eval 7:8 fact 3" {
		t.Errorf("mended again, kept = %v, at %s", kept, where(d))
	}
	d, _ = d.Reload(t.Context(), load(t, "l1", strings.ReplaceAll(edited, "fact", "total")))
	dialogue{
		{"breakpoints", "1  on line 5 if `n = 2`\n2  on line 7, column 8\n3  in `fact` (no function is declared as `fact`..."},
		{"start", ""},
		{"continue", "Breakpoint 2..."},
		{"continue", "Breakpoint 1..."},
		{"watch", "n = 2"},
	}.check(t, d)
}

func TestAnyRowOfALongListOrStack(t *testing.T) {
	d := debug(t, "l1", "let l = [1..100000] in let rec f n = if n = 0\nthen length l else n + f (n - 1) in f 100000")
	do(t, d, "until 2:6", "unfold l")
	outline := d.Environment()
	if item := outline.Items(outline.Len()-2, 1, 20)[0]; outline.Len() != 100_004 || item.Name != "[99999]" || item.Value != "100000" {
		t.Errorf("of %d rows, the last item is %+v", outline.Len(), item)
	}
	if frame := d.Frames(77_776, 1, 20)[0]; frame.Text != "77777 + □" || frame.Number != 77_777 {
		t.Errorf("frame 77777 is %+v", frame)
	}
	if _, err := d.Why(t.Context(), 500); err != nil || !strings.HasPrefix(where(d), "return 1:9 [1..100000]") {
		t.Errorf("an item came from %s, %v", where(d), err)
	}
}

func TestASlowConditionCanBeInterrupted(t *testing.T) {
	d := debug(t, "l1", "let rec spin n = spin (n + 1) in spin 0")
	do(t, d, "break spin if length [1..20000] = 0")
	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(20*time.Millisecond, cancel)
	// One slice of the run, which is as often as the timeline looks up, is 131,072 steps.
	if _, err := d.Execute(ctx, "continue"); err != nil || d.Position().Step > 100_000 {
		t.Errorf("it ran on to step %d (%v)", d.Position().Step, err)
	}
}

func TestAnInterruptedMoveBackChangesNothing(t *testing.T) {
	d := debug(t, "l1", "let rec loop n = if n = 0 then 0 else loop (n - 1) in 1 + loop 1000")
	do(t, d, "goto 500", "goto 0", "until 1:59", "next", "mark over", "start", "goto over")
	before, undoable := d.Position(), len(d.undo)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := d.Execute(cancelled, "goto 7000"); err != nil || d.Position() != before || !before.Overview || len(d.undo) != undoable {
		t.Errorf("it is at %s (%v)", where(d), err)
	}
	if reloaded, kept := d.Reload(t.Context(), load(t, "l1", d.program.Source.Text+"\n")); !kept || where(reloaded) != where(d) {
		t.Errorf("after a reload it is at %s", where(reloaded))
	}
}

func TestAConditionOnRaisesMayUseAnyName(t *testing.T) {
	d := debug(t, "l1", "let g q = 1 / q in\n"+strings.Repeat("let f a = let b = a in b in\n", 300)+"g 0")
	dialogue{{"break raise if q = 0", "Breakpoint 1..."}, {"continue", "Breakpoint 1..."}}.check(t, d)
}

func TestGuess(t *testing.T) {
	d := debug(t, "l1", "let n = 2 in [n, n + 1]")
	do(t, d, "end")
	for guess, right := range map[string]bool{"[2, 3]": true, "2::3::nil": true, "[2,3]": true, "[3, 2]": false, "[2, 2 + 1]": false, "raise": false, "[": false} {
		if d.Guess(t.Context(), guess) != right {
			t.Errorf("the guess %s should be %v", guess, right)
		}
	}
	d = debug(t, "l1", "fn x y => x")
	do(t, d, "view types", "end")
	for guess, right := range map[string]bool{"a -> b -> a": true, "'p→'q→'p": true, "X2 -> X1 -> X2": true, "a -> b -> b": false, "Int": false} {
		if d.Guess(t.Context(), guess) != right {
			t.Errorf("the guess %s should be %v", guess, right)
		}
	}
}
