package terminal

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// A recording feeds reads through an Input to bubbletea, and notes what it makes of them.
type recording struct {
	reads  []string
	events []string
	light  []bool
	input  Input
}

func (r *recording) Read(p []byte) (int, error) {
	if len(r.reads) == 0 {
		return 0, io.EOF
	}
	data := r.reads[0]
	r.reads = r.reads[1:]
	return copy(p, r.input.take([]byte(data), func() bool { return len(r.reads) > 0 && r.reads[0] != pause })), nil
}

const pause = "" // a read that stands for a time with no input

func (r *recording) Init() tea.Cmd { return nil }
func (r *recording) View() string  { return "" }

func (r *recording) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.MouseMsg:
		r.events = append(r.events, fmt.Sprintf("%v at %d,%d", msg, msg.X, msg.Y))
	case tea.KeyMsg:
		switch {
		case msg.Type == tea.KeyCtrlD:
			return r, tea.Quit
		case msg.Type == tea.KeyRunes && !msg.Alt && !msg.Paste:
			r.events = append(r.events, strings.Split(msg.String(), "")...)
		default:
			r.events = append(r.events, msg.String())
		}
	}
	return r, nil
}

func record(t *testing.T, reads ...string) *recording {
	t.Helper()
	r := &recording{reads: append(reads, pause, "\x04")}
	r.input.Background = func(light bool) { r.light = append(r.light, light) }
	if _, err := tea.NewProgram(r, tea.WithInput(r), tea.WithoutRenderer(), tea.WithoutSignalHandler()).Run(); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAnySplitOfTheBytesGivesTheSameKeys(t *testing.T) {
	const esc = "alt+esc"
	units := []struct {
		bytes  string
		events []string
	}{
		{"q", []string{"q"}}, {"λ", []string{"λ"}}, {"👍", []string{"👍"}}, {"\r", []string{"enter"}}, {" ", []string{" "}},
		{"\x1b[C", []string{"right"}}, {"\x1bOP", []string{"f1"}}, {"\x1b[1;2D", []string{"shift+left"}}, {"\x1b[6~", []string{"pgdown"}},
		{"\x1b[[A", []string{"f1"}}, {"\x1b[7$", []string{"shift+home"}}, {"\x1b[?1;2c", nil},
		{"\x1bb", []string{"alt+b"}}, {"\x1bé", []string{"alt+é"}}, {"\x1b\x1b[D", []string{"alt+left"}},
		{"\x1b[<65;20;10M", []string{"wheel down at 19,9"}}, {"\x1b[Ma5+", []string{"wheel down at 20,10"}},
		{"\x1b\x1b[<64;1;1M", []string{esc, "wheel up at 0,0"}}, {"\x1b\x1b\x1b[6~", []string{esc, esc, "pgdown"}},
		{"\x1b[200~1 // é\r+ q\x1b[201~", []string{"[1 // é\r+ q]"}},
		{"\x1b]11;rgb:ffff/ffff/dddd\a", nil}, {"\x1b\x1b]11;rgb:1e/1e/2e\x1b\\", []string{esc}},
	}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		var stream string
		var want, reads []string
		for range 60 {
			unit := units[random.IntN(len(units))]
			stream, want = stream+unit.bytes, append(want, unit.events...)
		}
		stream, want = stream+"\x1b\x1b", append(want, esc, esc)
		for most := []int{1, 3, 10, longestRead}[seed%4]; stream != ""; {
			n := min(1+random.IntN(most), len(stream))
			reads, stream = append(reads, stream[:n]), stream[n:]
		}
		if got := record(t, reads...).events; !slices.Equal(got, want) {
			t.Fatalf("%q gave\n%q, not\n%q", reads, got, want)
		}
	}
}

func TestAPauseEndsOnlyWhatCouldBeTyped(t *testing.T) {
	got := record(t, "\x1b", pause, "[", "\x1b[", pause, "C", "\x1b[<65;2", pause, "0;10M", "\xce", pause, "\xbb").events
	if want := []string{"alt+esc", "[", "alt+[", "C", "wheel down at 19,9", "λ"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAReplyIsTakenOutOfTheKeys(t *testing.T) {
	r := record(t, "a\x1b]11;rgb:ffff/ffff/dddd\ab", "\x1b]11;rgb:1e/", "1e/2e\x1b", "\\c", "\x1b]11;nonsense\ad")
	if keys := strings.Join(r.events, ""); keys != "abcd" || !slices.Equal(r.light, []bool{true, false}) {
		t.Errorf("got the keys %q and the answers %v", keys, r.light)
	}
}
