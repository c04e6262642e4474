package screen

import (
	"regexp"
	"slices"
	"testing"

	"backstep/tui/internal/layout"
)

func TestEveryPaneOnOfferCanBeDrawn(t *testing.T) {
	for _, p := range slices.Concat(layout.PanesOf[:]...) {
		if spec := specOf(p); p.Name() == "" || (spec.content == nil) == (spec.fetch == nil) || (spec.fetch != nil) != p.IsDetail() {
			t.Errorf("pane %d, %q, needs a name, and content, or fetch if it is a detail pane", p, p.Name())
		}
	}
}

func TestScrollingMovesADerivationByOneRow(t *testing.T) {
	d := drive(t, typed("a.l1", "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 9"), 80, 24).press(":until 1:31", "5", "z")
	rules := func() []string { return regexp.MustCompile(`(?m)BS-\S+ │$`).FindAllString(d.text(), -1) }
	d.press(":up 13") // the selection is now at the top of the window
	for range 12 {
		before := rules()
		if d.press("up"); len(before) != 14 || !slices.Equal(rules()[1:], before[:13]) {
			t.Fatalf("after the rules %q comes\n%s", before, d.text())
		}
	}
}

func TestANarrowEnvironmentSaysThatATraitIsLeftOut(t *testing.T) {
	drive(t, typed("a.v", "let score theRecordOfOneStudent = 1 + get #marks theRecordOfOneStudent;\nscore {marks: 1}"), 80, 24).
		press(":until 2").shows("… => a -> Int").press("2", "z").shows("marks: Int", "not … =>")
}

func TestACaptionKeepsItsParagraphsAndItems(t *testing.T) {
	d := drive(t, typed("a.lesson", "backstep lesson 1\n--- program\n1\n--- stop\n\nOne\nline.\n\n\n- first\n  item\n: step\n- second\n\n"), 80, 24)
	if !regexp.MustCompile(`╮\n│ One line\. +│\n│ +│\n│ - first item +│\n│ - second +│\n╰`).MatchString(d.text()) {
		t.Errorf("the caption is not as it was written:\n%s", d.text())
	}
}
