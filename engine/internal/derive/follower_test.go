package derive

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"backstep/engine/internal/machine"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// finish advances f to the end, and shows it each step.
func finish(f *Follower, see func() error) error {
	for {
		if err := see(); err != nil {
			return fmt.Errorf("step %d: %w", f.Steps(), err)
		}
		if f.machine.Read == len(f.machine.Log.Input) {
			f.machine.Log.Input = append(f.machine.Log.Input, "")
		}
		if !f.Advance() {
			return nil
		}
	}
}

func TestAFollowerEndsWithTheWholeTreesRoot(t *testing.T) {
	forGenerated(t, 6, func(t *testing.T, p program) error {
		f := p.follow(true)
		err := finish(f, func() error {
			rows, rule := f.Rows(3), f.Rule()
			if len(rows) > 3 || !slices.ContainsFunc(rows, func(r Row) bool { return r.State == Current }) {
				return fmt.Errorf("three rows are %v", rows)
			}
			if rule.Name == "" || strings.HasSuffix(rule.Conclusion.Filled, " ?") != (rule.Conclusion.State == Open) {
				return fmt.Errorf("the rule is %v", rule)
			}
			return nil
		})
		if err != nil {
			return err
		}
		root, rows := p.whole(t, Options{OpenPrelude: true}).Root, f.Rows(100)
		for i, n := range append([]*Inference{root}, root.Premises...) {
			if i > 0 && rows[i].Folded != size(n)-1 || rows[i].Depth != min(i, 1) {
				return fmt.Errorf("row %d is %v, for %s with %d judgements", i, rows[i], n.Conclusion, size(n))
			}
		}
		if rows[0].Rule != root.Rule {
			return fmt.Errorf("the root is by %s, want %s", rows[0].Rule, root.Rule)
		}
		return nil
	})
}

func size(n *Inference) int {
	total := 1
	for _, premise := range n.Premises {
		total += size(premise)
	}
	return total
}

func TestLoopsDoNotGrowTheBranch(t *testing.T) {
	for text, result := range map[string]string{
		"let rec count n = if n = 5000 then n else count (n + 1) in 1 + count 0": "⇓ 5001",
		"isempty [x + 1 for x in [1 .. 5000]]":                                   "⇓ false",
	} {
		f := load(t, "l1", text).follow(false)
		err := finish(f, func() error {
			kept := 0
			for g := f.branch.top; g != nil; g = g.below {
				kept += 1 + len(g.inOrder())
			}
			if kept > 4*maxTails {
				return fmt.Errorf("the branch holds %d judgements", kept)
			}
			return nil
		})
		if root := f.Rows(10)[0].Text; err != nil || !strings.HasSuffix(root, result) {
			t.Errorf("%s concludes %s, with error %v", text, root, err)
		}
	}
}

func TestFoldedTailCallsKeepTheirPlaceInTheOutline(t *testing.T) {
	f := load(t, "l1", endless).follow(false)
	for range 10_000 {
		f.Advance()
	}
	rows := f.Rows(1000)
	i := slices.IndexFunc(rows, func(r Row) bool { return r.State == Omitted })
	if i < 0 || rows[0].Depth != 0 {
		t.Fatalf("the outline is %v", rows)
	}
	// The row before the note is a finished premise of the last goal that was kept.
	if before, note, after := rows[i-1], rows[i], rows[i+1]; note.Folded < 1000 || before.Depth+note.Folded != after.Depth {
		t.Errorf("the fold is %v, between %v and %v", note, before, after)
	}
}

func TestACloneGoesOnAlone(t *testing.T) {
	f := load(t, "l1", "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 300").follow(false)
	advance := func(f *Follower, steps int) []Row {
		for range steps {
			f.Advance()
		}
		return f.Rows(40)
	}
	before := advance(f, 4000)
	clone := f.Clone()
	after := advance(f, 2000)
	if got := clone.Rows(40); !reflect.DeepEqual(got, before) {
		t.Errorf("the clone moved with its original, to %v", got)
	}
	if got := advance(clone, 2000); !reflect.DeepEqual(got, after) {
		t.Errorf("the clone came to %v, want %v", got, after)
	}
}

// Each golden file shows the outline and the rule at the steps of one program.
func TestScreens(t *testing.T) {
	for _, c := range []struct {
		name, lang, text string
		every            int
	}{
		{"raise", "l1", "let f x y = x / y in try 1 + f 1 0 with id 2", 1},
		{"loop", "l1", "let rec up n = if n < 20 then up (n + 1) else n in up 0", 101},
		{"match", "v", `match (1, {a: 2}) with | (0, _) -> 0 | (n, r) when n > 0 -> get (distort #a (\x -> x) id) r`, 2},
		{"local", "hawkfun", "local fun rec f (x : int) : int = x in print (f 1); null end", 2},
		{"def", "trfae", "def f(x: Number): Boolean = x < 1 || true; f(2)", 2},
		{"store", "ocaml", "let r = ref 0 in for i = 1 to 1 do r := !r + i done", 2},
		{"exception", "ocaml", "let rec f = function [] -> List.hd [] | _ -> g 1 and g n = n;; try f [] with Failure _ -> 0", 2},
		{"substitution", "lrec", `let k = 2 in (rec f(x:int):int. x * k) 3`, 1},
	} {
		var b strings.Builder
		marks := map[State]string{Pending: "pending", Open: "open", Current: "current", Finished: "done", Raised: "raised"}
		f := load(t, c.lang, c.text).follow(false)
		for more := true; more; more = f.Advance() {
			if f.Steps()%c.every != 0 {
				continue
			}
			fmt.Fprintf(&b, "step %d\n", f.Steps())
			for _, row := range f.Rows(8) {
				fmt.Fprintf(&b, "  %-7s %*s%s  %s +%d\n", marks[row.State], 2*row.Indent, "", row.Text, row.Rule, row.Folded)
			}
			rule := f.Rule()
			fmt.Fprintf(&b, "  rule %s\n", rule.Name)
			for _, line := range append(rule.Premises, rule.Conclusion) {
				fmt.Fprintf(&b, "  %-7s %-44s | %s\n", marks[line.State], line.Schema, line.Filled)
			}
		}
		path := filepath.Join("testdata", c.name+".golden")
		if *update {
			if err := os.WriteFile(path, []byte(b.String()), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || b.String() != string(want) {
			t.Errorf("%s differs (%v); after a deliberate change, run with -update:\n%s", path, err, b.String())
		}
	}
}

func BenchmarkAdvance(b *testing.B) {
	f := load(b, "l1", endless).follow(false)
	for b.Loop() {
		f.Advance()
	}
}

func TestAFollowerThatJoinsLateAgreesOnEachStep(t *testing.T) {
	forGenerated(t, 6, func(t *testing.T, p program) error {
		whole, late, joined := p.follow(true), (*Follower)(nil), 0
		current := func(f *Follower) Row {
			rows := f.Rows(40)
			return rows[slices.IndexFunc(rows, func(r Row) bool { return r.State == Current })]
		}
		return finish(whole, func() error {
			if m := whole.machine; m.Mode == machine.Evaluating && m.Steps >= joined+37 {
				late, joined = Join(m.Fork(&m.State), p.types, true, 10_000), m.Steps
				return nil
			}
			if late == nil || !late.Advance() || whole.machine.Mode == machine.Done || whole.Steps() > 300 {
				return nil
			}
			got, want := late.Rule(), whole.Rule()
			if got.Name != want.Name || got.Conclusion.State != want.Conclusion.State || current(late).Subject != current(whole).Subject {
				return fmt.Errorf("joining at step %d gives\n%v\n%v, not\n%v\n%v", joined, got, current(late), want, current(whole))
			}
			return nil
		})
	})
}
