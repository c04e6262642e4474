package screen

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/teatest"
	"github.com/muesli/termenv"

	"backstep/engine"
	"backstep/examples"
	"backstep/syntax"
	"backstep/tui/internal/document"
)

// Under bubbletea itself: break at a raise, watch it travel, go back, and step the types.
func TestDebuggingAtBothSizes(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {140, 40}} {
		t.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(t *testing.T) {
			m := New(Config{Document: example(t, "average"), Profile: termenv.ANSI256}, size[0], size[1])
			program := teatest.NewTestModel(t, m, teatest.WithInitialTermSize(size[0], size[1]))
			for _, turn := range [][2]string{
				{"jjjjb", "Breakpoint 1, on line 6."},
				{"cc", "marks  []"},
				{"!c", "divides by zero"},
				{"s", "discards the frame 1 + □"},
				{"h", "catches the raise"},
				{"HR", "length l gives 0"},
				{"\t", "[Types]"},
				{"rrr", "does not occur in"},
				{"<", "step 0 of"},
				{"\t5", "Derivation"},
			} {
				for _, key := range turn[0] {
					program.Send(keyMsg(strings.ReplaceAll(string(key), "\t", "tab")))
				}
				teatest.WaitFor(t, program.Output(), func(out []byte) bool {
					return strings.Contains(strings.Join(strings.Fields(ansi.Strip(string(out))), " "), strings.Join(strings.Fields(turn[1]), " "))
				}, teatest.WithDuration(30*time.Second), teatest.WithCheckInterval(10*time.Millisecond))
			}
			program.Type("q")
			golden(t, filepath.Join("testdata", t.Name()+".txt"), ansi.Strip(program.FinalModel(t).View())+"\n")
		})
	}
}

// Each stop of each lesson is a golden screen, and is the same when reached backwards.
func TestLessons(t *testing.T) {
	for _, e := range examples.All() {
		if e.Language != nil {
			continue
		}
		t.Run(e.Name, func(t *testing.T) {
			d := drive(t, example(t, e.Name), 80, 24)
			if d.mode != stepping {
				t.Fatal(d.text())
			}
			var stops []string
			for range d.doc.Lesson.Stops {
				stops = append(stops, d.text())
				d.press("esc", "s", "esc", "n", "esc", "b", "esc", "5", " ") // free stepping must not disturb the next stop
			}
			golden(t, filepath.Join("testdata", "lessons", e.Name+".txt"), strings.Join(stops, "\n\n")+"\n")
			for i := len(stops) - 2; i >= 0; i-- {
				if got := d.press("esc", "[").text(); got != stops[i] {
					t.Errorf("stop %d backwards is\n%s\nbut forwards\n%s", i+1, got, stops[i])
				}
			}
		})
	}
}

func TestThePickerOffersTheTourFirst(t *testing.T) {
	drive(t, nil, 80, 24).shows("▶ tour").press("enter").shows("1 of 11", "Welcome").
		press("E", "end").shows("OCaml").press("i", "2 * 21", "enter", "c").shows("<expr>  OCaml", "⇒ 42")
}

func TestErrorsOpenInPlace(t *testing.T) {
	drive(t, typed("a.l1", "let x = (1 +\n 2 in x"), 80, 24).shows("Syntax error", "▶ 2").press("s", "tab", "b", "esc", "w", "x").shows("Syntax error")
	drive(t, example(t, "trait-error"), 80, 24).shows("[Types]", "failed", "Type error", "‹3› line 3").
		press("x", "x").shows("▶ 2 let larger", " ▶  line 2").press("X", "X").shows("▶ 3").
		press("tab").shows("does not run").press("left").shows("Substitution", "not Type error")
	drive(t, typed("a.lesson", "backstep lesson 1\n--- program\n1\n--- stop\n: brake 1\nText."), 80, 24).shows("▶ 5 : brake 1", "no command brake")
}

func TestDiscardedFramesKeepTheirRulesWhole(t *testing.T) {
	d := drive(t, typed("a.l1", "let aRatherLongNameThatWidensTheSource x = x in\noutput (aRatherLongNameThatWidensTheSource ('a' :: raise))"), 80, 24)
	d.press("end").shows("□ BS-ListRaise", "Source □ BS-AppRaise", "BS-OutputRaise").press("3", "down").shows("has discarded these frames")
}

func TestANarrowFrameKeepsTheTextNextToItsHole(t *testing.T) {
	drive(t, typed("a.v", "match (1, [2, 3]) with (first, second :: third :: others) when raise -> 1 | _ -> 2"), 80, 24).
		press("!", "c").shows("when □")
}

func TestTheRuleIsDrawnOnceAtATypeError(t *testing.T) {
	d := drive(t, example(t, "trait-error"), 140, 40).press("6").shows("must have a trait", "Equation")
	if n := strings.Count(d.text(), "6 Rule"); n != 1 {
		t.Errorf("the screen has %d Rule panes:\n%s", n, d.text())
	}
}

func TestALessonShowsItsPaneInASmallWindow(t *testing.T) {
	drive(t, example(t, "scope"), 60, 18).press(" ", " ").shows("Environment", "reward", "10", "not Continuation")
	drive(t, example(t, "generalisation"), 60, 18).press(" ").shows("∀X1", "not Equation")
}

func TestInputIsPromptedForOnce(t *testing.T) {
	d := drive(t, typed("a.l1", `output "name?"; output ("hi " @ input)`), 80, 24)
	d.press("c").shows("The program reads a line", "name?").press("esc", "left").shows("not reads a line")
	d.press("c", "quincy", "enter").shows("hi quincy", "done")
	d.press("home").shows("not hi quincy").press("c").shows("hi quincy", "not reads a line")
}

func TestAnEndlessLoopCanBeStoppedAndSteppedBack(t *testing.T) {
	d := drive(t, typed("a.l1", "let rec spin n = spin (n + 1) in spin 0"), 80, 24)
	d.send(keyMsg("c"))
	d.until(func() bool { return d.debugger.Progress() > 1000 })
	d.shows("Working: step", "esc stop")
	d.send(tea.WindowSizeMsg{Width: 70, Height: 20})
	stopped := d.press("esc").shows("Stopped.").sight.Step
	if d.press("left"); stopped < 1000 || d.sight.Step != stopped-1 {
		t.Errorf("stopped at %d and stepped back to %d", stopped, d.sight.Step)
	}
}

func TestInspecting(t *testing.T) {
	d := drive(t, typed("a.v", "let xs = [10, 6 * 7];\nlet xs = {old: xs};\nlet f n = 1 + n;\n2 * f 3"), 80, 24)
	d.press(":until 3:15").shows("shadowed", "1 + □", "2 * □")
	d.press("3", "down", "down").shows("Environment of frame 2", "▶ 4 2 * f 3", "not n   3").press("esc").shows("▶ 3")
	d.press("2", "down", "enter", "down", "enter", "down", "down").shows("▾ xs", "▾ old", "[1]  42")
	d.press("w").shows("6 * 7 gives 42").press("u").shows("▶ 3")
	d.press("esc", "/", "2 *", "enter").shows("› 4", "4:1").press("T").shows("▶ 4")
	d.press("W", "f 1", "enter").shows("○ f 1 = 2").press("p", "f 9", "enter").shows("f 9 = 10")
	d.press("z").shows("not Environment").press("z").shows("Environment")
}

func TestAFarFrameComesIntoSight(t *testing.T) {
	d := drive(t, typed("a.l1", "let rec f n = if n = 0\nthen 0 else n + f (n - 1) in f 50000"), 80, 24).press(":until 2:6")
	d.press(":frame 40000").shows("40000 + □", "50,000", "n  40000").press("3", "pgup").shows("frame 39990").press("esc").shows(" 1 + □")
}

func TestATypedExpressionSetsTheFileAside(t *testing.T) {
	d := drive(t, example(t, "factorial"), 80, 24).press(":break 4", "c")
	before := d.press("esc").text()
	if after := d.press(":try 1 +").shows("Syntax error", "esc back to factorial").press("i", "2", "enter", "esc").text(); after != before {
		t.Errorf("came back to\n%s\nfrom\n%s", after, before)
	}
}

func TestThePromptCompletesAndRecalls(t *testing.T) {
	d := drive(t, example(t, "factorial"), 80, 24)
	d.press(":", "reverse-", "tab").shows("reverse-continue", "reverse-next").press("esc")
	d.press(":", "unt", "tab", "fac", "tab").shows(":until fact").press("enter").shows("Call fact")
	d.press(":", "up").shows(":until fact").press("down").shows("not until fact")
	d.press("esc").send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("q"), Paste: true})
	d.press(":nonsense").shows("There is no command nonsense")
}

func TestTypesCursorAndSelection(t *testing.T) {
	d := drive(t, typed("a.l1", "fn f => f 1 + 2"), 80, 24).press("tab", ".", ".", ".", ".")
	d.shows("f : ? now, Int -> Int finally").press("s", "s", "s", "s", "s").shows("f : X1 now")
	d.press("end", "4", "up", "up", "enter").shows("X1, the type of f, does not occur in Int -> X2")
}

func TestTheMouse(t *testing.T) {
	d := drive(t, example(t, "factorial"), 80, 24)
	d.mouseAt(20, 5, tea.MouseButtonLeft, tea.MouseActionPress)
	d.shows("Breakpoint 1, on line 3", "●")
	d.mouseAt(78, 22, tea.MouseButtonLeft, tea.MouseActionPress)
	d.shows("done")
	d.mouseAt(0, 3, tea.MouseButtonLeft, tea.MouseActionMotion)
	d.shows("step 0 of")

	d = drive(t, typed("a.l1", strings.Repeat("1 +\n", 99)+"0"), 80, 24)
	d.mouseAt(5, 5, tea.MouseButtonWheelDown, tea.MouseActionPress)
	d.shows(" 17 1 +", "not   3 1 +")
}

func TestPredicting(t *testing.T) {
	d := drive(t, typed("a.l1", "(6 * 7 = 42) && 1 / 0 = 0"), 80, 24).press("4", "G", "r")
	d.shows("What does 6 * 7 give?", "⇒ ?", "not ⇒ 42", "Hidden until").press("0x2a", "enter").shows("Right: 42")
	d.press("r").shows("not BS-=NumTrue", "not true").press("false", "enter").shows("Not false: it is true")
	d.press("r", "r").shows("not raises").press("raise", "enter").shows("Right: raise")
}

func TestAutoplayGoesBothWays(t *testing.T) {
	d := drive(t, typed("a.l1", "1 + 2"), 80, 24).press(":pace 0.001", "a").shows("playing")
	d.until(func() bool { return d.play.direction == 0 })
	d.shows("done").press("A")
	d.until(func() bool { return d.play.direction == 0 })
	d.shows("step 0 of").press(":pace 10", "a", "a").shows("step 1 of", "not playing")
}

func TestThePresenterLayout(t *testing.T) {
	d := driveWith(t, Config{Document: example(t, "factorial"), Presenter: true}, 60, 18).press(":until 2:1", ":break 3 if n = 2", "c", "s")
	var screens []string
	for _, key := range []string{"3", "2", "4", "5", "6", "tab"} {
		screens = append(screens, d.press(key).text())
	}
	golden(t, "testdata/presenter.txt", strings.Join(screens, "\n\n")+"\n")
}

// saveAs writes a file as editors do, by replacing it.
func saveAs(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.WriteFile(path+".new", []byte(text), 0o666), os.Rename(path+".new", path)); err != nil {
		t.Fatal(err)
	}
}

func driveFile(t *testing.T, name, text string) (d *driver, save func(string)) {
	path := filepath.Join(t.TempDir(), name)
	saveAs(t, path, text)
	source, err := syntax.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	doc := document.Open(source, nil)
	return drive(t, &doc, 80, 24), func(text string) { saveAs(t, path, text) }
}

func (d *driver) awaits(text string) *driver {
	d.until(func() bool { return d.job == nil && strings.Contains(d.text(), text) })
	return d
}

func TestWatchingOutlastsInterruptionsAndMissingFiles(t *testing.T) {
	d, save := driveFile(t, "a.v", "let rec spin n = spin n; spin 0")
	d.send(keyMsg("c"))
	save("import \"lib\"; one")
	d.until(func() bool { return d.job != nil && d.job.saved })
	d.press("esc").awaits("Syntax error").press("i", "2", "enter").shows("<expr>").press("esc").shows("Syntax error")

	path := d.latest().Source.Path
	library := filepath.Join(filepath.Dir(path), "lib.v")
	saveAs(t, library, "let one = 1;")
	d.awaits("step 0 of")
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	saveAs(t, library, "let one = 11;")
	d.awaits("still the last version").press(":", "print o")
	save("import \"lib\"; one + 1")
	d.until(func() bool { return d.job == nil && strings.Contains(d.doc.Source.Text, "+ 1") })
	d.shows(":print o").press("esc", "end").shows("the value 12")
}

func TestEachStopOfALessonReadsTheSameInput(t *testing.T) {
	lines := 0
	options := engine.Options{ReadLine: func() string { lines++; return fmt.Sprint("line ", lines) }}
	doc := typed("a.lesson", "backstep lesson 1\n--- program\ninput\n--- stop\nOne.\n--- stop\n: end\n: print 6 * 7\nTwo.")
	driveWith(t, Config{Document: doc, Options: options}, 80, 24).press("]", "[", "]").shows(`"line 1"`, "6 * 7 = 42")
}

func TestSavingReloads(t *testing.T) {
	d, save := driveFile(t, "a.l1", "let x = 1 in\nx + 1\n")
	d.press(":break 2")

	save("let x = (1 in\nx + 1\n")
	d.until(func() bool { return d.mode == mending })
	d.shows("Syntax error").press("esc").shows("let x = 1 in", "old version", "●┆ 2")

	save("let y = 5 in\nlet x = y in\nx + 1\n")
	d.until(func() bool { return d.broken == nil && d.job == nil })
	d.shows("Reloaded", "●┆ 3 x + 1").press("c").shows("Breakpoint 1, on line 3")
}

func TestEditingAnExampleMakesANewCopy(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("VISUAL", "no-such-editor")
	if err := os.WriteFile("factorial.l1", []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	doc := example(t, "factorial")
	drive(t, doc, 80, 24).press("e").shows("factorial-2.l1")
	mine, _ := os.ReadFile("factorial.l1")
	copied, _ := os.ReadFile("factorial-2.l1")
	if string(mine) != "mine" || !bytes.Equal(copied, []byte(doc.Source.Text)) {
		t.Errorf("the files hold %q and %q", mine, copied)
	}
}

func TestEveryKeyHasOneMeaning(t *testing.T) {
	owners := map[string]string{}
	for _, c := range table() {
		for _, b := range c.keys {
			if other := owners[b.key]; other != "" {
				t.Errorf("%q is both %s and %s", b.key, other, c.Name)
			}
			owners[b.key] = c.Name
		}
		if twin, _ := lookup(c.Twin); c.Twin != "" && (len(c.keys) == 0 || len(twin.keys) == 0) {
			t.Errorf("%s and its twin should both have keys", c.Name)
		}
	}
	for name := range engineKeys() {
		if _, known := lookup(name); !known {
			t.Errorf("there are keys for %s, which is no command", name)
		}
	}
}
