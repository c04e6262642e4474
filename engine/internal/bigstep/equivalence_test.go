package bigstep_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"backstep/engine/internal/bigstep"
	"backstep/engine/internal/machine"
	"backstep/infer"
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
				resolution := resolve(t, lang, tree)
				want, err := bigstep.Run(lang, tree, bigstep.Options{Input: syntaxtest.Input(), MaxSteps: 10_000_000, Resolution: resolution})
				if err != nil {
					t.Fatalf("seed %d: %v\n%s", seed, err, text)
				}
				for name, drive := range drivers {
					m := runMachine(machine.Compile(lang, tree, resolution), drive)
					if !endsWith(m, want.Value) || string(m.Log.Output) != want.Output {
						t.Fatalf("seed %d: %s gives %s (raise: %d, limit: %v) and writes %q, but the rules give %s and write %q\n%s",
							seed, name, m.Store.Describe(lang, m.Value, nil, 500), m.Raise.Cause, m.Exceeded, m.Log.Output, want.Value, want.Output, text)
					}
				}
				if _, ok := want.Value.(bigstep.Raise); ok {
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

// resolve returns what checking finds out, if the language needs that to run.
func resolve(t *testing.T, lang *syntax.Language, tree syntax.Expr) *syntax.Resolution {
	t.Helper()
	if lang.Library == nil {
		return nil
	}
	checked, problem := infer.Check(lang, tree)
	if problem != nil {
		t.Fatal(problem.Render())
	}
	return checked.Resolution()
}

func runMachine(program *machine.Program, drive func(*machine.Machine)) *machine.Machine {
	m := machine.New(program, machine.DefaultLimits)
	m.Log.Input = syntaxtest.Input()
	for drive(m); m.Obstacle() == machine.NeedsInput; drive(m) {
		m.Log.Input = append(m.Log.Input, "")
	}
	return m
}

// endsWith reports whether a machine's result is the one that the rules give.
func endsWith(m *machine.Machine, want bigstep.Value) bool {
	raise, raises := want.(bigstep.Raise)
	switch {
	case m.Exceeded != nil || raises != (m.Raise.Cause != machine.NoCause):
		return false
	case raises:
		return raise.Exception == nil || agree(&m.Store, m.Raise.Exception, raise.Exception, map[*bigstep.Block]bool{})
	case m.Program.Language.Library != nil:
		return agree(&m.Store, m.Value, want, map[*bigstep.Block]bool{})
	}
	return plain(m.Value).String() == want.String()
}

// agree compares values that may be in a store, and may have cycles.
func agree(store *machine.Store, v machine.Value, want bigstep.Value, within map[*bigstep.Block]bool) bool {
	v = store.Follow(v)
	b, ok := want.(*bigstep.Block)
	if !ok {
		return plain(v).String() == want.String()
	}
	if within[b] {
		return true
	}
	within[b] = true
	defer delete(within, b)
	var items []machine.Value
	var layout *machine.Layout
	switch kind := v.Kind(); {
	case kind == machine.NilKind:
		layout = &machine.Layout{Name: "[]"}
	case kind == machine.ConsKind:
		layout, items = &machine.Layout{Name: "::"}, []machine.Value{v.Cell().Head, v.Cell().Tail}
	case kind == machine.MutableKind:
		layout, items = v.Block().Layout, slices.Collect(store.Items(v.Block()))
	case kind.HasFields():
		layout, items = v.Fields().Layout, v.Fields().Items
	default:
		return false
	}
	if layout.Record != nil && layout.Record.Span.InPrelude() && layout.Record.Hidden {
		return true // the two hash in different ways, and so lay out tables differently
	}
	return layout.Name == b.Name && slices.EqualFunc(items, b.Items, func(item machine.Value, want bigstep.Value) bool {
		return agree(store, item, want, within)
	})
}

// plain converts as much of a value as a program can print.
func plain(v machine.Value) bigstep.Value {
	all := func(values []machine.Value) (items []bigstep.Value) {
		for _, item := range values {
			items = append(items, plain(item))
		}
		return items
	}
	//exhaustive:ignore
	switch v.Kind() {
	case machine.IntKind:
		return bigstep.Int{Int: v.Big()}
	case machine.FloatKind:
		return bigstep.Float(v.Float())
	case machine.StringKind:
		return bigstep.Text(v.Bytes())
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
