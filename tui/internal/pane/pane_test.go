package pane_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"backstep/engine"
	"backstep/infer"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/typepane"
	"backstep/tui/internal/widget"
)

// A picture is a pane as it is drawn, in plain text.
type picture struct {
	rows  []string // inside the box
	whole string
}

func show(p pane.Pane, list *widget.List, width, height int) picture {
	c := canvas.New(width, height, false)
	pane.Show(c.All(), 0, "pane", p, pane.State{List: list})
	whole := ansi.Strip(c.Render(theme.New("dark", termenv.Ascii, false)))
	lines := strings.Split(whole, "\n")
	rows := lines[1 : len(lines)-1]
	for i, line := range rows {
		rows[i] = strings.TrimRight(strings.TrimSuffix(strings.TrimPrefix(line, "│"), "│"), " ")
	}
	return picture{rows, whole}
}

func (p picture) has(t *testing.T, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(p.whole, text) {
			t.Errorf("%q is not in\n%s", text, p.whole)
		}
	}
}

// outline is an environment whose values do not depend on the width.
type outline []engine.Item

func (o outline) Len() int { return len(o) }

func (o outline) Items(first, count, _ int) []engine.Item { return slices.Clone(o[first:][:count]) }

// randomDerivation has judgements named j0, j1, …, whose rules' names vary in width.
func randomDerivation(random *rand.Rand) (rows []engine.JudgementRow) {
	depth, given := 0, [...]string{"env[…] ⊢ ", "env[xs ↦ [70, 80, 90, …], …] ⊢ ", "env[xs ↦ [70, 80, 90, …], lo ↦ 2, …] ⊢ ", "env[xs ↦ [70, 80, 90, …], lo ↦ 2, hi ↦ 4] ⊢ "}
	for i := range 80 {
		rows = append(rows, engine.JudgementRow{Indent: depth, Depth: depth, State: engine.JudgementFinished, Rule: strings.Repeat("R", 1+random.IntN(15)),
			Given: given, Subject: fmt.Sprintf("j%d %s", i, strings.Repeat("x", random.IntN(50))), Outcome: fmt.Sprint(" ⇓ ", 1000+i)})
		depth = max(0, depth+1-random.IntN(5)/2)
	}
	rows[len(rows)-1].State = engine.JudgementCurrent
	return rows
}

func TestScrollingKeepsADerivationsShapeAndResults(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 1))
		rows, width, height := randomDerivation(random), 70+random.IntN(70), 6+random.IntN(20)
		var list widget.List
		for top := len(rows) - (height - 2); top >= 0; top-- {
			drawn := show(pane.Derivation{Rows: rows}, &list, width, height)
			column := func(y int) int { return ansi.StringWidth(drawn.rows[y][:strings.IndexAny(drawn.rows[y], "✓▶")]) }
			for y, line := range drawn.rows {
				row := rows[top+y]
				if !strings.Contains(line, fmt.Sprintf("⊢ j%d ", top+y)) || !strings.Contains(line, row.Outcome+" ") || !strings.HasSuffix(line, " "+row.Rule) {
					t.Fatalf("row %d is not %v:\n%s", y, row, drawn.whole)
				}
				for above := range y {
					deeper, right := row.Depth-rows[top+above].Depth, column(y)-column(above)
					if right != deeper && right != 2*deeper {
						t.Fatalf("row %d is %d deeper than row %d, but %d to its right:\n%s", y, deeper, above, right, drawn.whole)
					}
				}
			}
			list.Scroll(-1)
		}
	}
}

func TestAScrolledPaneIsAWindowOnTheWholeOne(t *testing.T) {
	var output pane.Output
	var terms pane.Term
	var rule pane.Rule
	for i := range 12 {
		long := strings.Repeat(fmt.Sprint(i, " + "), 1+i*i%17)
		output = fmt.Appendln(output, long)
		terms = append(terms, engine.Reduction{Step: i, Rule: "Add", Term: engine.Term{Text: long + "0"}})
		rule.Premises = append(rule.Premises, engine.RuleLine{Filled: long})
	}
	types := typepane.TypeList{Relation: ":", Rows: infer.List{Len: 12, Focus: 11, Row: func(i int) infer.Row { return infer.Row{Left: fmt.Sprint("x", i), Right: "Int"} }}}
	for _, p := range []pane.Pane{output, terms, rule, types} {
		const width, shown = 36, 5
		var all, list widget.List
		whole := show(p, &all, width, 100).rows[:all.Total]
		for top := len(whole) - shown; top >= 0; top-- {
			drawn := show(p, &list, width, shown+2)
			if !slices.Equal(drawn.rows, whole[top:top+shown]) || !strings.Contains(drawn.whole, fmt.Sprint(" of ", len(whole))) && !strings.Contains(drawn.whole, " more") {
				t.Fatalf("%T from row %d is\n%s\nof\n%s", p, top, drawn.whole, strings.Join(whole, "\n"))
			}
			list.Scroll(-1)
		}
	}
}

func TestWhateverIsCutShowsIt(t *testing.T) {
	for _, item := range []engine.Item{
		{Name: "marks", Value: "[70, 80, 90]", Type: "[Int]", AbridgedType: "[Int]"},
		{Name: "r", Value: "{a: 1}", Type: "{a: Int, averyLongLabel: Bool}", AbridgedType: "{a: Int, averyLongLabel: Bool}"},
		{Name: "theNumberOfStudentsWhoHavePassedTheCourse", Value: "42", Type: "Int", AbridgedType: "Int"},
		{Name: "score", Value: "<score>", Function: true, Type: "c {marks: [Int]} => c -> Int", AbridgedType: "… => c -> Int"},
	} {
		for width := 27; width < 70; width++ { // from where the longest value fits
			row := show(pane.Environment{Outline: outline{item}}, &widget.List{}, width, 3).rows[0]
			missing := 0
			for _, part := range []string{item.Name, item.Type} {
				if !strings.Contains(row, part) {
					missing++
				}
			}
			if strings.Count(row, "…") != missing || !item.Function && !strings.Contains(row, " "+item.Value+" ") {
				t.Errorf("in %d columns, %v is %q", width, item, row)
			}
		}
	}
}

func TestAWatchKeepsItsValue(t *testing.T) {
	watches := []engine.Watch{{Text: "fold (+) 0 numbers / length numbers", Value: "2"}, {Text: "n", Value: "1"}, {Text: "m", Value: "0"}}
	show(pane.Environment{Outline: outline{}, Watches: watches}, &widget.List{}, 32, 6).has(t, "○ fold (+) 0 numbers / … = 2", "○ n = 1", "lists 1 more")
}

func TestAGuessIsNotGivenAway(t *testing.T) {
	p := pane.Environment{Outline: outline{{Name: "n", Value: "41"}, {Name: "m", Value: "7"}}, Watches: []engine.Watch{{Text: "n + 1", Value: "42"}}, Guessing: true, Focus: "n"}
	show(p, &widget.List{}, 30, 6).has(t, "n + 1 = ?", "n  ?", "m  7")
}

func TestBothSidesOfARowOfTypesStayInSight(t *testing.T) {
	row := infer.Row{Left: strings.Repeat("Int -> ", 9) + "Int", Right: "Bool", Note: "both branches have one type"}
	p := typepane.TypeList{Relation: "=", Rows: infer.List{Len: 1, Row: func(int) infer.Row { return row }}}
	show(p, &widget.List{}, 32, 3).has(t, "… = Bool")
	show(p, &widget.List{}, 120, 3).has(t, row.Left+" = Bool", "("+row.Note+")")
}

func TestEachTermHasItsRule(t *testing.T) {
	p := pane.Term{{Term: engine.Term{Text: "1 + 2 + 3 + 4 + 5 + 6"}}, {Step: 5, Rule: "BS-Addition", Term: engine.Term{Text: "3 + 3 + 4 + 5 + 6"}}}
	show(p, &widget.List{}, 30, 6).has(t, "  1 + 2 + 3 + 4 + 5 + 6", "→ 3 + 3 + 4 +  BS-Addition", "  5 + 6 ")
}

// stack is a continuation through which a raise has passed the first frame.
type stack []engine.Frame

func (s stack) FrameCount() (rows, gone int) { return len(s), 1 }

func (s stack) RowOf(number int) int { return number }

func (s stack) Frames(first, count, _ int) []engine.Frame { return s[first:][:count] }

func TestFramesShowWhatARaiseDoesUnlessItIsToBeGuessed(t *testing.T) {
	source := syntax.NewSource("a.l1", "try 1 + raise with 0")
	p := pane.Continuation{Source: source, Stack: stack{
		{Text: "1 + □", Span: source.Span(4, 13), Fate: engine.Discarded, Rule: "BS-OpRaise"},
		{Number: 1, Text: "try □ with 0", Span: source.Span(0, 20), Fate: engine.Catching, Handler: true},
	}}
	show(p, &widget.List{}, 40, 4).has(t, "✗ 1 + □", "BS-OpRaise 1:5", "◆ try □ with 0", "catches 1:1")
	p.Guessing = true
	if drawn := show(p, &widget.List{}, 40, 4).whole; strings.Contains(drawn, "✗") || strings.Contains(drawn, "catches") {
		t.Errorf("the raise is given away:\n%s", drawn)
	}
}

func TestAnEquationIsTreesIfTheyFit(t *testing.T) {
	arrow := &infer.Tree{Label: "->", Children: []*infer.Tree{{Label: "X1"}, {Label: "Int"}}}
	p := typepane.Equation{Moment: &infer.Moment{Equation: &infer.Equation{Left: arrow, Right: &infer.Tree{Label: "X2"}, LeftText: "X1 -> Int", RightText: "X2"}}}
	show(p, &widget.List{}, 30, 5).has(t, "╭─┴──╮", "X1  Int")
	show(p, &widget.List{}, 30, 3).has(t, "X1 -> Int = X2")
}
