package reference

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/ocaml"
	"backstep/syntax/syntaxtest/ocamlgen"
)

var (
	seeds = flag.Uint64("seeds", 100, "how many programs to generate, and as many mutants")
	first = flag.Uint64("first", 0, "the first seed")
	most  = flag.Int("most", 3, "how many differences to report before giving up")
)

// A verdict is how a comparison came out.
type verdict struct {
	kind   string // one of the constants, or else the aspect in which the two differ
	detail string
}

const (
	sameValue     = "ran alike"
	sameException = "raised alike"
	sameTypes     = "typed alike"
	bothReject    = "rejected by both"
	// These two decide nothing, and so must be rare.
	refused = "refused by name"
	limited = "reached a limit"
)

func (v verdict) differs() bool { return v.detail != "" }

func differ(aspect, got, want string) verdict {
	return verdict{aspect, fmt.Sprintf("Backstep: %s\nocaml:    %s", strings.TrimSpace(got), strings.TrimSpace(want))}
}

// compare checks a program in both, and then runs it if it is to be run.
func (r *referee) compare(text string, run bool) (v verdict) {
	defer func() {
		if problem := recover(); problem != nil {
			v = verdict{"a panic", fmt.Sprint(problem)}
		}
	}()
	program, problem := engine.Load(ocaml.Language, syntax.NewSource(r.file, text))
	want := r.checker.ask(text)
	switch rejection := want["error"]; {
	case problem != nil && rejection != "":
		return verdict{kind: bothReject}
	case problem != nil && problem.Kind == syntax.UnsupportedError:
		return verdict{kind: refused}
	case problem != nil:
		return differ("rejecting", problem.Error(), "no error")
	case strings.Contains(rejection, "Multiple definition of the"):
		// The toplevel allows that, though the compiler does not.
	case rejection != "":
		return differ("accepting", "no error", rejection)
	default:
		if v := compareLines("the signature", normalised(strings.Join(program.Types.Signature(), "\n")), normalised(want["signature"])); v.differs() {
			return v
		}
		if v := compareLines("the warnings", warnings(program.Types.Warnings()), sorted(strings.Split(strings.TrimSuffix(want["warnings"], "\n"), "\n"))); v.differs() {
			return v
		}
	}
	if !run {
		return verdict{kind: sameTypes}
	}
	return r.compareRuns(program)
}

func (r *referee) compareRuns(program *engine.Program) verdict {
	got, err := engine.Run(context.Background(), program, engine.Options{MaxSteps: 5_000_000, MaxMemory: 256 << 20}, nil)
	check(r.t, err)
	if got.Problem != nil && got.Problem.Kind == syntax.LimitError {
		return verdict{kind: limited}
	}
	want := r.toplevel.ask(program.Source.Text)
	exception, value := escaped(want["exception"]), escaped(want["value"])
	switch {
	case want["error"] != "":
		return differ("accepting", "no error", want["error"])
	case got.Output != want["output"]:
		return differ("the output", fmt.Sprintf("%q", got.Output), fmt.Sprintf("%q", want["output"]))
	case escaped(got.Exception) != exception:
		return differ("the exception", got.Exception, exception)
	case exception != "":
		return verdict{kind: sameException}
	case value == "" || !program.HasValue(): // the toplevel also answers `let _ = e` with a value
	case escaped(got.Value) != value && !got.Cut:
		return differ("the value", got.Value, value)
	case renumbered(program.Type()) != renumbered(want["type"]):
		return differ("the type", program.Type(), want["type"])
	}
	return verdict{kind: sameValue}
}

// escaped writes a value in ASCII. The toplevel lets any other byte through to the
// terminal, and Backstep only those that make printable characters.
func escaped(value string) string {
	var text strings.Builder
	for _, b := range []byte(strings.TrimSpace(value)) {
		if b < utf8.RuneSelf {
			text.WriteByte(b)
		} else {
			fmt.Fprintf(&text, `\%d`, b)
		}
	}
	return text.String()
}

// compareLines shows only the first line that differs.
func compareLines(aspect, got, want string) verdict {
	ours, theirs := strings.Split(got+"\n(no more)", "\n"), strings.Split(want+"\n(no more)", "\n")
	for i := range min(len(ours), len(theirs)) {
		if ours[i] != theirs[i] {
			return differ(aspect, ours[i], theirs[i])
		}
	}
	return verdict{}
}

// These modules list the library, which has OCaml 5's additions and an order of its own.
var fromLibrary = regexp.MustCompile(`(module (?:Map|Set|List)\d+ : sig) .*? end\b`)

func normalised(signature string) string {
	return renumbered(fromLibrary.ReplaceAllString(signature, "$1 … end"))
}

var weak = regexp.MustCompile(`'_weak\d+`)

// renumbered counts weak variables from 1, as a toplevel of its own would.
func renumbered(types string) string {
	numbers := map[string]int{}
	return weak.ReplaceAllStringFunc(strings.TrimSpace(types), func(name string) string {
		if numbers[name] == 0 {
			numbers[name] = len(numbers) + 1
		}
		return fmt.Sprint("'_weak", numbers[name])
	})
}

// warnings gives the line and the kind of each, in order.
func warnings(all []*syntax.Diagnostic) string {
	var lines []string
	for _, w := range all {
		kind := "never reached"
		if !strings.Contains(w.Message, "never") {
			kind = "not exhaustive"
		}
		lines = append(lines, fmt.Sprintf("line %3d: %s", w.Span.Position().Line, kind))
	}
	return sorted(lines)
}

func sorted(lines []string) string { return strings.Join(slices.Sorted(slices.Values(lines)), "\n") }

// survey compares the program of each seed, reports each difference as shortly as it can,
// and returns how often each verdict came.
func survey(t *testing.T, generate func(seed uint64, phrases int) string, run bool) map[string]uint64 {
	r, counts := newReferee(t), map[string]uint64{}
	for seed, found := *first, 0; seed < *first+*seeds && found < *most; seed++ {
		text := generate(seed, 1+int(seed%4))
		v := r.compare(text, run)
		if counts[v.kind]++; v.differs() {
			text = shrink(text, func(shorter string) bool { return r.compare(shorter, run).kind == v.kind })
			t.Errorf("seed %d differs in %s\n%s\n%s", seed, v.kind, text, r.compare(text, run).detail)
			found++
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		t.Logf("%6d %s", counts[kind], kind)
	}
	if undecided := counts[refused] + counts[limited]; undecided > 1+*seeds/100 {
		t.Errorf("%d of %d comparisons decided nothing", undecided, *seeds)
	}
	return counts
}

func TestProgramsRunAsInOCaml(t *testing.T) {
	counts := survey(t, ocamlgen.Program, true)
	if n := counts[bothReject] + counts[refused]; n > 0 {
		t.Errorf("%d programs were rejected, but all should be well typed", n)
	}
	if !t.Failed() && (counts[sameException] == 0 || counts[sameException] > counts[sameValue]) {
		t.Error("some programs should raise, and most should not")
	}
}

// A mutant is not run, since it may not end, or may do what OCaml leaves open.
func TestMutantsAreTypedAsInOCaml(t *testing.T) {
	counts := survey(t, ocamlgen.Mutant, false)
	if !t.Failed() && (counts[sameTypes] == 0 || counts[sameTypes] > counts[bothReject]) {
		t.Error("some mutants should be well typed, and most should not")
	}
}

// The cases are programs on which the two once differed, or where OCaml is surprising.
func TestCases(t *testing.T) {
	text, err := os.ReadFile("testdata/cases.txt")
	if err != nil {
		t.Fatal(err)
	}
	r := newReferee(t)
	for _, c := range strings.Split("\n"+strings.ReplaceAll(string(text), "\r\n", "\n"), "\n## ")[1:] {
		title, program, _ := strings.Cut(c, "\n")
		v := r.compare(program, true)
		if rejects := strings.HasPrefix(title, "rejected: "); v.differs() || v.kind == refused || v.kind == limited || rejects != (v.kind == bothReject) {
			t.Errorf("%s: %s\n%s", title, v.kind, v.detail)
		}
	}
}
