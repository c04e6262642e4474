package screen

import (
	"testing"
)

func TestSyntaxErrorsAreListedAndTheRestCanBeCalled(t *testing.T) {
	d := drive(t, typed("a.ml", "let one = (1\nlet double x = 2 * x\nlet two = one + one\nlet three = ]\n"), 80, 24)
	d.shows("Syntax error, 1 of 2", "v next error").press("v").shows("2 of 2", "found ]")
	d.press("i", "two", "enter").shows("needs two, and so one", "Syntax error")
	d.press("i", "double 4", "enter", "end").shows("⇒ 8", "not Syntax error").press("v").shows("Syntax error, 1 of 2")
}
