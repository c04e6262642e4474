package explain_test

import (
	"slices"
	"testing"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/machinetest"
	"backstep/infer"
)

func TestAFrameShowsOnlyItsOwnArguments(t *testing.T) {
	const declarations = "let add a b = a + b in let pick b = add 1 in "
	for call, want := range map[string]string{"add (2 * 2) 3": "add 4 □", "pick true 3": "pick true □"} {
		m := machinetest.Start(t, "l1", declarations+call)
		types, _ := infer.Check(m.Program.Language, m.Program.Root.Expr)
		x := explain.Explainer{Language: m.Program.Language, Types: types}
		var frames []string
		for m.Step() != machine.Blocked {
			if m.Stack.Len() > 0 {
				frames = append(frames, x.Frame(&m.Store, m.Stack.Top(), 40))
			}
		}
		if !slices.Contains(frames, want) {
			t.Errorf("the frames of %s are %q, want %q among them", call, frames, want)
		}
	}
}
