package screen

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFileOfDefinitionsInvitesACall(t *testing.T) {
	d := drive(t, example(t, "homework"), 100, 30).shows("Signature", "val rev : 'a list -> 'a list", "line 15: this match", "i call a function")
	d.press("i", "tab").shows("compress  last  rev  sum").press("re", "tab", "[1; 2]", "enter").shows("Call", "▶ 1 rev [1; 2]", "not Signature")
	d.press("c").shows("rev [1; 2]  ⇒ [2; 1]").press("home").shows("rev [1; 2] is next")
	d.press("i", "List.fold_l", "tab").shows(":call List.fold_left").press("esc")
	d.press("i", "rev 3", "enter").shows("Type error", "line 1 of <call>")
	d.press("i", "rev (", "enter").shows("not Call rev (").press("i", "sum [1]", "enter").shows("[Evaluation]", "▶ 1 sum [1]")
	d.press("esc").shows("Signature", "not ─ Call")
}

func TestDroppingACallGoesBackToWhereTheFileWas(t *testing.T) {
	d := drive(t, example(t, "factorial"), 80, 24).press(":break 4", "c")
	before := d.press("esc").text()
	if after := d.press("i", "fact 1", "enter", "end").shows("⇒ 1").press("esc").text(); after != before {
		t.Errorf("came back to\n%s\nfrom\n%s", after, before)
	}
}

func TestReloadingReachesNeighboursAndKeepsTheCall(t *testing.T) {
	folder := t.TempDir()
	save := func(name, text string) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	save("main.ml", "let deal n = Deck.top n\n")
	open, err := read(filepath.Join(folder, "main.ml"), nil)
	if err != nil {
		t.Fatal(err)
	}
	d := driveWith(t, Config{Document: new(open()), Call: "deal 1", Theme: "dark"}, 100, 30).shows("Type error")
	await := func(text string) { d.until(func() bool { return d.job == nil && strings.Contains(d.text(), text) }) }
	save("deck.ml", "let top n =\n  n + 1\n")
	await("deal 1 is next")
	d.press(":break Deck.top", "c").shows("deck.ml", "●▶ 2").press("end").shows("⇒ 2")
	save("deck.ml", "let top n =\n  n + 2\n")
	await("is now 3")
}

func TestWhatIsLeftOutIsNoMistake(t *testing.T) {
	drive(t, typed("a.ml", "let f = open_in"), 80, 24).shows("Not supported", "not Type error")
}
