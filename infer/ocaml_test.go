package infer

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"backstep/syntax"
	"backstep/syntax/ocaml"
	"backstep/syntax/syntaxtest/ocamlgen"
)

const (
	ocamlSignatures = "testdata/ocaml/signatures.txtar"
	ocamlMistakes   = "testdata/mistakes-ocaml.txtar"
	ocamlWarnings   = "testdata/ocaml/warnings.txtar"
)

func wellTyped(t testing.TB, e syntax.Expr) *Result {
	t.Helper()
	result, err := Check(ocaml.Language, e)
	if err != nil {
		t.Fatal(err.Render())
	}
	return result
}

func TestOCamlSignatures(t *testing.T) {
	goldenArchive(t, ocamlSignatures, func(lang *syntax.Language, e syntax.Expr) string {
		agreesWithRecord(t, lang, e)
		return strings.Join(wellTyped(t, e).Signature(), "\n")
	})
}

func TestOCamlWarnings(t *testing.T) {
	goldenArchive(t, ocamlWarnings, func(_ *syntax.Language, e syntax.Expr) string {
		text := fmt.Sprintln(len(wellTyped(t, e).Warnings()), "in all")
		for _, warning := range wellTyped(t, e).Warnings() {
			text += warning.Render()
		}
		return text
	})
}

func TestOCamlPhrases(t *testing.T) {
	goldenArchive(t, "testdata/ocaml/phrases.txtar", func(_ *syntax.Language, e syntax.Expr) string {
		var b strings.Builder
		for _, phrase := range wellTyped(t, e).Phrases() {
			for _, a := range phrase.Answers {
				if b.WriteString(a.Text); a.Type != nil {
					b.WriteString(" = …")
				}
				b.WriteString("\n")
			}
		}
		return b.String()
	})
}

func TestOCamlSteps(t *testing.T) { goldenArchive(t, "testdata/ocaml/steps.txtar", showSteps) }

func TestEveryModuleOfTheLibraryChecks(t *testing.T) {
	for _, name := range ocaml.Language.Library.Names {
		wellTyped(t, parse(t, ocaml.Language, "module M = "+name))
	}
}

func TestRecordAgreesOnGeneratedOCaml(t *testing.T) {
	for seed := range uint64(40) {
		if e, err := ocaml.Language.Parse(syntax.NewSource("a.ml", ocamlgen.Mutant(seed, 2)), syntax.Context{}); err == nil {
			agreesWithRecord(t, ocaml.Language, e)
		}
	}
}

// programsIn returns the programs of an archive by their names.
func programsIn(t *testing.T, file string) map[string]string {
	programs := map[string]string{}
	for _, section := range strings.Split(read(t, file), "\n-- ")[1:] {
		if name, program, _ := strings.Cut(section, " --\n"); name != "output" {
			programs[name] = program
		}
	}
	return programs
}

// ocamlc returns what `ocamlc -i` prints, with only the warnings about matches, and whether it accepts the program.
func ocamlc(t *testing.T, program string) (signature, complaints string, accepted bool) {
	file := filepath.Join(t.TempDir(), "a.ml")
	if err := os.WriteFile(file, []byte(program), 0o644); err != nil {
		t.Fatal(err)
	}
	var out, errors strings.Builder
	command := exec.CommandContext(t.Context(), "ocamlc", "-w", "-a+8+11", "-i", file)
	command.Stdout, command.Stderr = &out, &errors
	accepted = command.Run() == nil
	return out.String(), errors.String(), accepted
}

func TestOCamlAgreesWithOcamlc(t *testing.T) {
	if version, err := exec.CommandContext(t.Context(), "ocamlc", "-version").Output(); err != nil || !strings.HasPrefix(string(version), "4.13") {
		t.Skip("OCaml 4.13 is not installed")
	}
	oneLine := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for _, file := range []string{ocamlSignatures, ocamlMistakes, ocamlWarnings} {
		for name, program := range programsIn(t, file) {
			result, err := Check(ocaml.Language, parse(t, ocaml.Language, program))
			if err != nil && err.Kind == syntax.UnsupportedError {
				continue
			}
			switch signature, complaints, accepted := ocamlc(t, program); {
			case accepted != (err == nil):
				t.Errorf("%s: Check says %v, and ocamlc says %q", name, err, complaints)
			case !accepted:
			case oneLine(signature) != strings.Join(result.Signature(), " "):
				t.Errorf("%s:\n  ours: %s\ntheirs: %s", name, strings.Join(result.Signature(), " "), oneLine(signature))
			case strings.Count(complaints, "\nWarning ") != len(result.Warnings()):
				t.Errorf("%s has %d warnings, and ocamlc says\n%s", name, len(result.Warnings()), complaints)
			}
		}
	}
}

// find returns the last expression that is written as text.
func find(t *testing.T, program syntax.Expr, text string) (found syntax.Expr) {
	syntax.Walk(program, func(e syntax.Expr) bool {
		if e.At().Span.Text() == text {
			found = e
		}
		return true
	})
	if found == nil {
		t.Fatalf("no expression %q", text)
	}
	return found
}

func TestResolutionOfCalls(t *testing.T) {
	const written, wrapped, defaulted, pending = syntax.WrittenArgument, syntax.WrappedArgument, syntax.DefaultedArgument, syntax.PendingArgument
	for call, want := range map[string][]syntax.Argument{
		"f ?a:None ~b:1 2": nil,
		"f 2 ~b:1":         {{Kind: defaulted}, {Kind: written, Index: 1}, {Kind: written}},
		"f ~a:1":           {{Kind: wrapped}},
		"f ~b:1":           {{Kind: pending}, {Kind: written}},
		"f 1 2":            {{Kind: defaulted}, {Kind: written}, {Kind: written, Index: 1}},
		"List.map g":       {{Kind: written, Defaults: 1}},
	} {
		e := parse(t, ocaml.Language, "let f ?(a = 0) ~b c = a + b + c let g ?(a = 0) b = a + b;; "+call)
		if got := wellTyped(t, e).Resolution().Calls[find(t, e, call).(*syntax.Apply)]; !slices.Equal(got, want) {
			t.Errorf("%s has the arguments %v, want %v", call, got, want)
		}
	}
}

func TestResolutionOfNames(t *testing.T) {
	const before = "let x = 0 module A = struct let x = 1 module B = struct let y = 2 end end let own = 3 "
	for _, c := range []struct{ program, name, want string }{
		{";; own", "own", ""},
		{"open A;; x", "x", "A x"},
		{"open A let x = 4;; x", "x", ""},
		{"include A;; B.y", "B.y", "include A B y"},
		{";; Stdlib.List.rev", "Stdlib.List.rev", "library List rev"},
		{";; succ", "succ", "library Stdlib succ"},
	} {
		e := parse(t, ocaml.Language, before+c.program)
		ref := wellTyped(t, e).Resolution().Names[find(t, e, c.name)]
		var way []string
		if ref.Binding != nil {
			way = append(way, ref.Binding.Name)
		} else if ref.Library != nil {
			way = append(way, "library", ref.Library.Name)
		}
		if got := strings.Join(append(way, ref.Members...), " "); got != c.want {
			t.Errorf("in %q the way to %s is %q, want %q", c.program, c.name, got, c.want)
		}
	}
}

func TestCheckAt(t *testing.T) {
	e := parse(t, ocaml.Language, `
module M = struct type t = On | Off let all = [ On; Off ] end
let cell = ref []
let f x = let open M in let exception Stop of int in (x, 101)
type late = Late
let last = 0`)
	result, inside := wellTyped(t, e), find(t, e, "101")
	var queries sync.WaitGroup
	for _, c := range []struct {
		at          syntax.Expr
		query, want string
		assumptions int
	}{
		{inside, "(all, Off, Stop 1)", "M.t list * M.t * exn", 0},
		{inside, "x + 1", "int", 1},
		{inside, "Late", "there is no constructor `Late`", 0},
		{inside, "last", "`last` is not defined", 0},
		{nil, "(f Late, f last)", "(late * int) * (int * int)", 0},
		{nil, "cell := [ Late ]", "unit", 1},
		{nil, "cell", "'a list ref", 0},
		{nil, "Off", "there is no constructor `Off`", 0},
		{nil, "last ^ last", "`^` needs `string`, but `last` has type `int`", 0},
	} {
		query := parse(t, ocaml.Language, c.query)
		queries.Go(func() {
			probe, err := result.CheckAt(c.at, query)
			if err != nil && err.Message != c.want {
				t.Errorf("%s: %s, want %s", c.query, err.Message, c.want)
			} else if err == nil && (Format(ocaml.Language, probe.Type) != c.want || len(probe.Assumed) != c.assumptions) {
				t.Errorf("%s : %s with %d assumptions, want %s", c.query, Format(ocaml.Language, probe.Type), len(probe.Assumed), c.want)
			}
		})
	}
	queries.Wait()
}

func TestInspector(t *testing.T) {
	result := wellTyped(t, parse(t, ocaml.Language, `
module M = struct type 'a t = C of 'a * string type 'a r = { item : 'a list } end
module Hidden : sig type 'a t val one : int t end = struct type 'a t = 'a list let one = [ 1 ] end
let c = M.C (1, "") and r = { M.item = [ true ] } and one = Hidden.one`))
	in, values := result.Inspect(nil), result.Values()
	c, r, one := values[0].Type, values[1].Type, values[2].Type
	got := FormatAll(ocaml.Language, 0, slices.Concat(in.Arguments(c, &syntax.ConstructorDecl{Name: "C"}), in.Fields(r))...)
	if want := []string{"int", "string", "bool list"}; !slices.Equal(got, want) {
		t.Errorf("the parts have the types %q, want %q", got, want)
	}
	if prefix := in.Prefix(c, "C"); prefix != "M." {
		t.Errorf("the prefix is %q", prefix)
	}
	if kind, _, _ := in.Reveal(one).Shape(); in.IsAbstract(c) || !in.IsAbstract(one) || kind != syntax.ListType {
		t.Errorf("only %s should be abstract, and hide a list", values[2].Text)
	}
}

// BenchmarkCheckOCaml includes parsing, the signature and the warnings.
func BenchmarkCheckOCaml(b *testing.B) {
	for _, n := range []int{1_000, 10_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			text := "let f0 g x l = g x :: l\n" +
				numberedLines("let f%d g x l = match l with [] -> f%[2]d g x l | h :: t -> if List.length t > 1 then f%[2]d (fun y -> y) (g x) t else [h]", n)
			b.ReportAllocs()
			for b.Loop() {
				result := wellTyped(b, parse(b, ocaml.Language, text))
				result.Signature()
				result.Warnings()
			}
		})
	}
}
