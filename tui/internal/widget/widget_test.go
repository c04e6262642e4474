package widget

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"backstep/tui/internal/canvas"
)

func words(t canvas.Text) string {
	var b strings.Builder
	for _, piece := range t {
		b.WriteString(piece.Text)
	}
	return b.String()
}

func TestFitKeepsToTheWidthAndMarksEachCut(t *testing.T) {
	random, letters := rand.New(rand.NewPCG(1, 1)), []rune("abcdef漢é")
	for range 2000 {
		r := canvas.New(4+random.IntN(50), 1, false).All()
		parts, wanted := make([]Part, 1+random.IntN(4)), 0
		for i := range parts {
			text := make([]rune, random.IntN(30))
			for j := range text {
				text[j] = letters[random.IntN(len(letters))]
			}
			parts[i] = Part{Plain(string(text)), random.IntN(3), random.IntN(12)}
			wanted += r.Width(string(text))
		}
		fitted := Fit(r, parts...)
		if r.Measure(slices.Concat(fitted...)) > r.W {
			t.Fatalf("%v is wider than %d", fitted, r.W)
		}
		for i, part := range parts {
			whole := words(part.Text)
			start, cut := strings.CutSuffix(words(fitted[i]), "…")
			if cut && wanted <= r.W || !cut && start != whole || !strings.HasPrefix(whole, start) {
				t.Fatalf("in %d columns, %q has become %q", r.W, whole, words(fitted[i]))
			}
		}
	}
}

func TestACaptionClosesUpBeforeItIsCut(t *testing.T) {
	const caption = "Two points:\n\n- the first of them\n- b"
	for rows, want := range map[int]string{
		5: "Two points:||- the first of |  them|- b",
		4: "Two points:|- the first of |  them|- b",
		3: "Two points: - |the first of |them - b",
	} {
		var lines []string
		for _, line := range Caption(canvas.New(16, 1, false).All(), caption, rows) {
			lines = append(lines, words(line))
		}
		if got := strings.Join(lines, "|"); got != want {
			t.Errorf("in %d rows it is %q, want %q", rows, got, want)
		}
	}
}
