package screen

import (
	"os"
	"strings"
	"testing"
)

func TestSyntaxErrorsAreListedAndTheRestCanBeCalled(t *testing.T) {
	d := drive(t, typed("a.ml", "let one = (1\nlet double x = 2 * x\nlet two = one + one\nlet three = ]\n"), 80, 24)
	d.shows("Syntax error, 1 of 2", "v next error").press("v").shows("2 of 2", "found ]")
	d.press("i", "two", "enter").shows("needs two, and so one", "Syntax error")
	d.press("i", "double 4", "enter", "end").shows("⇒ 8", "not Syntax error").press("v").shows("Syntax error, 1 of 2")
}

const twoSlips = "let half x = x / 2.\r\nlet sum = function\r\n  | [] -> 0\n  | h :: t -> h + sum t\r\n"

func TestAFixIsSavedAndTakenBack(t *testing.T) {
	d, save := driveFile(t, "a.ml", twoSlips)
	holds := func(want string) {
		t.Helper()
		if got, _ := os.ReadFile(d.doc.Source.Path); string(got) != want {
			t.Errorf("the file holds %q, want %q", got, want)
		}
	}
	d.shows("1 of 2").press("v").shows("2 - let sum = function", "2 + let rec sum = function", "y fix")
	d.press("y").shows("saved the file", "One error is left")
	holds(strings.Replace(twoSlips, "let sum", "let rec sum", 1))
	d.press("Y").shows("Took the fix back", "1 of 2")
	holds(twoSlips)

	save(twoSlips + "let mine = 1") // the screen has not yet heard of it
	d.execute("fix")
	holds(twoSlips + "let mine = 1")
}

func TestWhatHasNoFileIsFixedInMemory(t *testing.T) {
	d := drive(t, typed("a.ml", "let sum = function [] -> 0 | h :: t -> h + sum t"), 80, 24)
	d.press("i", "sum [1; 2]", "enter").shows("The call needs sum").press("y").shows("in memory only").press("end").shows("⇒ 3")
}
