package bigstep_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"backstep/engine/internal/bigstep"
	"backstep/engine/internal/machine"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

var seeds = flag.Uint64("seeds", 200, "how many programs to generate in each language")

func parse(t *testing.T, lang *syntax.Language, text string) syntax.Expr {
	t.Helper()
	tree, problem := lang.Parse(syntax.NewSource("test", text), syntax.Context{})
	if problem != nil {
		t.Fatalf("%s\n%s", problem.Render(), text)
	}
	return tree
}

// The machine has two ways to run, and both are held to the rules.
var drivers = map[string]func(*machine.Machine){
	"stepping": func(m *machine.Machine) {
		for m.Step() != machine.Blocked {
		}
	},
	"running": func(m *machine.Machine) {
		for m.Run(&machine.Goal{Step: math.MaxInt}) == machine.Paused {
			m.Housekeep()
		}
	},
}

func TestMachineAgreesWithTheRules(t *testing.T) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			var raises, outputs uint64
			for seed := range *seeds {
				text := syntaxtest.Program(lang, seed)
				tree := parse(t, lang, text)
				want, err := bigstep.Run(lang, tree, bigstep.Options{Input: syntaxtest.Input(), MaxSteps: 10_000_000})
				if err != nil {
					t.Fatalf("seed %d: %v\n%s", seed, err, text)
				}
				for name, drive := range drivers {
					value, output := runMachine(lang, tree, drive)
					if value.String() != want.Value.String() || output != want.Output {
						t.Fatalf("seed %d: %s gives %s and writes %q, but the rules give %s and write %q\n%s",
							seed, name, value, output, want.Value, want.Output, text)
					}
				}
				if want.Value == (bigstep.Raise{}) {
					raises++
				}
				if want.Output != "" {
					outputs++
				}
			}

			t.Logf("of %d programs, %d raise and %d write", *seeds, raises, outputs)
			ops := lang.Spelling.Ops
			if raises > *seeds/2 || raises == 0 && ops[syntax.Div] != "" {
				t.Errorf("%d of %d programs raise, but some should and most should not", raises, *seeds)
			}
			if outputs == 0 && ops[syntax.Output]+ops[syntax.Print] != "" {
				t.Error("no program writes anything")
			}
		})
	}
}

func runMachine(lang *syntax.Language, tree syntax.Expr, drive func(*machine.Machine)) (bigstep.Value, string) {
	m := machine.New(machine.Compile(lang, tree, nil), machine.DefaultLimits)
	m.Log.Input = syntaxtest.Input()
	for drive(m); m.Obstacle() == machine.NeedsInput; drive(m) {
		m.Log.Input = append(m.Log.Input, "")
	}
	switch {
	case m.Exceeded != nil:
		return bigstep.Raise{}, m.Exceeded.Error()
	case m.Raise.Cause != machine.NoCause:
		return bigstep.Raise{}, string(m.Log.Output)
	}
	return plain(m.Value), string(m.Log.Output)
}

// plain converts as much of a value as a program can print.
func plain(v machine.Value) bigstep.Value {
	all := func(values []machine.Value) (items []bigstep.Value) {
		for _, item := range values {
			items = append(items, plain(item))
		}
		return items
	}
	switch v.Kind() {
	case machine.IntKind:
		return bigstep.Int{Int: v.Big()}
	case machine.BoolKind:
		return bigstep.Bool(v.IsTrue())
	case machine.CharKind:
		return bigstep.Char(v.Rune())
	case machine.UnitKind:
		return bigstep.Unit{}
	case machine.NilKind, machine.ConsKind:
		return bigstep.List(all(slices.Collect(v.Items())))
	case machine.TupleKind:
		return bigstep.Tuple(all(v.Fields().Items))
	case machine.RecordKind:
		return bigstep.Record{Labels: v.Fields().Labels, Items: all(v.Fields().Items)}
	case machine.AccessorKind:
		return bigstep.Accessor{}
	}
	return bigstep.Closure{}
}
