package screen

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func (d *driver) paste(text string) *driver {
	d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
	return d
}

func (d *driver) alt(key string) *driver {
	msg := keyMsg(key)
	msg.Alt = true
	d.send(msg)
	return d
}

func TestAPasteKeepsItsLines(t *testing.T) {
	for _, end := range []string{"\n", "\r", "\r\n"} {
		text := "20 // a score" + end + "\t* 3" + end
		d := drive(t, typed("a.l1", "0"), 80, 24).press("p").paste(text).shows("20 // a score↵ * 3").press("enter").shows("= 60")
		d.press("esc", "i").paste(text).press("enter", ">").shows("⇒ 60")
		d.press("esc", ":", "up", "enter", ">").shows("⇒ 60")
	}
	drive(t, typed("a.l1", "let a = input in let b = input in [b, a]"), 80, 24).
		press("c").paste("one\ntwo\n").press("enter").shows("a line: two").press("enter").shows(`["two", "one"]`)
}

func TestAPromptGetsKeysWithAlt(t *testing.T) {
	d := drive(t, typed("a.l1", "0"), 80, 24).press("p", "1 + 2").alt("b").press("4", "enter").shows("1 + 42 = 43", "not ●  1")
	d.press("p", "1 ").alt("[").alt("@").alt("left").shows(":print 1 [@")
	d.alt("esc").shows("not :print").alt("s").shows("step 1")
}

func TestAGuessThatNobodyAskedForDoesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, guess := range []string{"15", "-4", "true", "false", "[1, 2]", `"quite"`, "'e'", "(1, 2)", "{a: 1}", "Int -> Int", "X3 list", "Char", "empty"} {
		d := drive(t, example(t, "factorial"), 80, 24).press(":goto 20", "G", "left")
		before := d.press("esc").text()
		d.press("ctrl+l").press(strings.Split(guess, "")...).shows("Nothing to guess yet: " + guess).press("enter").shows("nothing to guess yet")
		if after := d.press("esc").text(); after != before {
			t.Errorf("%s changed the screen to\n%s", guess, after)
		}
	}
	d := drive(t, typed("a.l1", "let f x = x in f 1"), 80, 24).press("G", "r", "a", "i", "s", "e", "enter")
	if d.play.direction != 0 || d.doc.Source.Path != "" {
		t.Errorf("`raise` played or edited:\n%s", d.text())
	}
	d.press("4", "esc", "4").shows("4 Term")
}
