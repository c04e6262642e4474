package reference

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/ocaml"
)

// eachHomework calls test with each program of testdata/homework, which are untidy on
// purpose, and the output that `ocaml FILE` gave for it in that folder.
func eachHomework(t *testing.T, test func(t *testing.T, name, text, output string)) {
	t.Chdir("testdata/homework")
	names, _ := filepath.Glob("*.ml")
	if len(names) == 0 {
		t.Fatal("no homework")
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(name)
			check(t, err)
			output, err := os.ReadFile(strings.TrimSuffix(name, ".ml") + ".out")
			check(t, err)
			test(t, name, string(text), string(output))
		})
	}
}

func TestHomeworkGivesItsRecordedOutput(t *testing.T) {
	eachHomework(t, func(t *testing.T, name, text, want string) {
		program, problem := engine.Load(ocaml.Language, syntax.NewSource(name, text))
		if problem != nil {
			t.Fatal(problem.Render())
		}
		got, err := engine.Run(t.Context(), program, engine.Options{MaxSteps: 5_000_000}, nil)
		if check(t, err); got.Problem != nil || got.Output != want {
			t.Errorf("the output is %q with the problem %v, want %q", got.Output, got.Problem, want)
		}
	})
}

func TestRecordedOutputIsOCamls(t *testing.T) {
	if _, err := exec.LookPath("ocaml"); err != nil {
		t.Skip("OCaml is not installed")
	}
	eachHomework(t, func(t *testing.T, name, _, recorded string) {
		output, err := exec.CommandContext(t.Context(), "ocaml", name).Output()
		if check(t, err); string(output) != recorded {
			t.Errorf("ocaml writes %q, but %q is recorded", output, recorded)
		}
	})
}
