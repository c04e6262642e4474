package screen

import (
	"testing"

	"backstep/tui/internal/help"
)

const offByOne = `let rec sum lo hi =
  if lo >= hi then 0
  else lo + sum (lo + 1) hi in
let twice n = 2 * n in
let main n = twice (sum 1 n) in
main 4
`

func TestTheCallsShowAWrongResultInFiveKeys(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {140, 40}, {60, 30}} {
		d := drive(t, typed("a.l1", offByOne), size[0], size[1])
		d.press("c").shows("9 calls", "d hunt", "w why", "▶ 6 main 4").press("9").shows("sum 1 4 ⇒ 6", "not sum 4 4")
		d.press("down", "enter").shows("sum 4 4 ⇒ 0").press("enter").shows("not sum 4 4")
		d.press("O").shows("Call sum with lo = 1").press("o").shows("The body of sum gives 6")
		d.press("f").shows("Calls of sum", "sum 4 4 ⇒ 0", "not twice 6").press("f").shows("twice 6 ⇒ 12")
		d.press(":calls twice").shows("Calls of twice", "not sum 1 4 ⇒").press("9").shows("Environment", "not Calls")
	}
}

func TestALongChainOfCallsFoldsAroundThePosition(t *testing.T) {
	d := drive(t, typed("a.l1", "let rec go n =\n  if n = 0 then 0 else go (n - 1) in go 500000"), 80, 24)
	d.press(":break go if n = 1000", "c", "9").shows("go 500000 ⇒ 0", "498997 more calls of go", "go 1000 ⇒ 0", "not go 499998")
	d.press("up", "up", "enter").shows("go 499998")
}

func TestAHuntTakesItsKeysOnlyAtItsQuestion(t *testing.T) {
	d := drive(t, typed("a.l1", offByOne), 80, 24)
	d.press("d").shows("Question 1", "sum 2 4 gives 5. Is that right?", "y right", "n wrong")
	d.press("right", "n").shows("hunting", "d back to the question", "not Question")
	d.press("d", "y").shows("Question 2").press("u").shows("Question 1", "sum 2 4")
	d.press("n", "n").shows("Found", "sum 4 4 gives 0", "▶ 2")
	d.press("d", "esc").shows("not Question", "not hunting")
}

func TestTheTrailStaysInSight(t *testing.T) {
	d := drive(t, typed("a.l1", offByOne), 80, 24)
	d.press("w").shows("has no value yet", "not Why").press("c", "w").shows("Why", "main 4 ⇒ 12 from 2 * n", "[2] n ⇒ 6")
	d.press("2", "2").shows("main 4 ⇒ 12", "n ⇒ 6 from", "sum (lo + 1) hi ⇒ 5").press("up", "up").shows("2 * 6 gives 12")
	d.press("esc").shows("not Why").press("2").shows("enter unfold")
}

func TestARaiseInTheLibraryIsShownAsTheUsersCall(t *testing.T) {
	d := drive(t, typed("a.v", "let best ms = maximum ms;\nlet pick n = best (filter (\\m -> m > n) [1]);\nmap pick [0, 0, 0, 5]"), 80, 24)
	d.press("c").shows("in best [] ‹ pick 5").press("H").shows("▶ 1 let best", "H go in", "□ in map pick", "4 frames", "not prelude.v")
	d.press("H").shows("prelude.v").press("H", "w").shows("ms ⇒ [] from filter")
}

func TestTheHelpOpensOnOnePageForABeginner(t *testing.T) {
	keyFor := helpTable().KeysByLine()
	for _, row := range help.Primer() {
		for _, line := range row.Lines {
			if keyFor[line] == "" {
				t.Errorf("no key stands for %q", line)
			}
		}
	}
	drive(t, typed("a.l1", "1"), 80, 24).press("?").shows("Find a wrong answer", "edit the file", "not reduce").press(" ").shows("Moving", "reduce")
}
