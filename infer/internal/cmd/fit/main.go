// Fit fits the weights that rank suspects, and measures them on exercises that the fitting has not seen.
//
//	go run ./infer/internal/cmd/fit CASES.jsonl > infer/internal/suspect/weights.txt
//
// Each line of the file is an object with an ill-typed OCaml program in "bad", and in "changed" the
// expressions that its author went on to change, as [line, col, end_line, end_col]. Figures go to standard error.
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"

	"backstep/infer/internal/advice"
	"backstep/infer/internal/parts"
	"backstep/infer/internal/suspect"
	"backstep/syntax"
	"backstep/syntax/ocaml"
)

// An example is the suspects of one program's first error.
type example struct {
	Exercise string // the name of its last definition, which serves only to keep like programs in one fold
	Suspects []row
	Repaired bool
}

type row struct {
	Start, End int
	Features   []string
	Changed    bool
}

func main() {
	cache := flag.String("cache", "", "keep the features in this `file`, and read them from it if it exists")
	rules := flag.Int("rules", 150, "how many weights to fit")
	flag.Parse()
	examples, err := load(flag.Arg(0), *cache)
	if err != nil {
		fmt.Fprintln(os.Stderr, "fit:", err)
		os.Exit(1)
	}
	const folds = 12
	fold := foldsOf(examples, folds)
	models := make([]suspect.Model, folds+1) // no exercise is in the last fold, so its model is fitted to all
	var fitting sync.WaitGroup
	for k := range models {
		fitting.Go(func() {
			models[k] = fit(slices.DeleteFunc(slices.Clone(examples), func(e example) bool { return fold[e.Exercise] == k }), *rules)
		})
	}
	fitting.Wait()
	var unseen tally
	for _, e := range examples {
		unseen.add(models[fold[e.Exercise]], []example{e})
	}
	model := models[folds]
	var seen tally
	seen.add(model, examples)
	fmt.Fprintf(os.Stderr, "%d programs, %d exercises\nleft out: %v\nfitted:   %v\n", len(examples), len(fold), unseen, seen)

	fmt.Println("# Each line adds its weight to the score of a suspect that has all its features: see features.go.")
	fmt.Println("# Written by infer/internal/cmd/fit, from the data of Seidel, Jhala and colleagues (\"Learning to Blame\", OOPSLA 2017).")
	for _, rule := range model {
		fmt.Printf("%+.2f %s\n", rule.Weight, strings.Join(rule.Features, " "))
	}
}

func load(path, cache string) (examples []example, err error) {
	if kept, err := os.ReadFile(cache); err == nil {
		return examples, json.Unmarshal(kept, &examples)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var studied []*example
	var studying sync.WaitGroup
	running := make(chan bool, runtime.GOMAXPROCS(0))
	for lines := json.NewDecoder(strings.NewReader(string(data))); ; {
		var c struct {
			Bad     string
			Changed [][4]int
		}
		if err := lines.Decode(&c); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		e := new(example)
		studied = append(studied, e)
		running <- true
		studying.Go(func() {
			*e = study(syntax.NewSource("", c.Bad), c.Changed)
			<-running
		})
	}
	studying.Wait()
	for _, e := range studied {
		examples = append(examples, *e)
	}
	if cache == "" {
		return examples, nil
	}
	if data, err = json.Marshal(examples); err != nil {
		return nil, err
	}
	return examples, os.WriteFile(cache, data, 0o600)
}

// study returns the example for a program. It has no suspects, and so counts as a miss, unless that has a type error.
func study(source *syntax.Source, changed [][4]int) (e example) {
	tree, problem := ocaml.Language.Parse(source, syntax.Context{})
	if problem != nil {
		return e
	}
	p := parts.Split(ocaml.Language, tree)
	for _, part := range p.Parts {
		if len(part.Values) > 0 {
			e.Exercise = part.Values[0].Name
		}
	}
	if p.Examine(parts.MaxErrors); len(p.Errors) == 0 {
		return e
	}
	all, repairs := advice.Investigate(p, p.Errors[0])
	e.Repaired = len(repairs) > 0
	for _, s := range advice.Nameable(all) {
		e.Suspects = append(e.Suspects, row{s.Span().Start, s.Span().End, s.Features, slices.ContainsFunc(changed, func(c [4]int) bool {
			span := source.Span(source.Offset(syntax.Position{Line: c[0], Col: c[1]}), source.Offset(syntax.Position{Line: c[2], Col: c[3]}))
			return span == s.Span() || span == s.Expr.At().Outer
		})})
	}
	return e
}

// foldsOf deals out the exercises, largest first, each to the fold that has the fewest programs.
func foldsOf(examples []example, folds int) map[string]int {
	size := map[string]int{}
	var names []string
	for _, e := range examples {
		if size[e.Exercise]++; size[e.Exercise] == 1 {
			names = append(names, e.Exercise)
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return size[b] - size[a] })
	fold, filled := map[string]int{}, make([]int, folds)
	for _, name := range names {
		fold[name] = slices.Index(filled, slices.Min(filled))
		filled[fold[name]] += size[name]
	}
	return fold
}

// A tally counts the programs in which a changed expression is ranked first, among three, or at all.
type tally struct{ all, first, three, any, repaired int }

func (t *tally) add(model suspect.Model, examples []example) {
	count := func(n *int, holds bool) {
		if holds {
			*n++
		}
	}
	for _, e := range examples {
		var guesses []suspect.Guess
		for _, r := range e.Suspects {
			guesses = append(guesses, suspect.Guess{Span: syntax.Span{Start: r.Start, End: r.End}, Score: model.Score(r.Features)})
		}
		rank := slices.IndexFunc(suspect.Choose(guesses, len(guesses)), func(i int) bool { return e.Suspects[i].Changed })
		t.all++
		count(&t.first, rank == 0)
		count(&t.three, rank >= 0 && rank < 3)
		count(&t.any, rank >= 0)
		count(&t.repaired, e.Repaired)
	}
}

func (t tally) String() string {
	share := func(n int) float64 { return 100 * float64(n) / float64(t.all) }
	return fmt.Sprintf("first %.1f, three %.1f, any %.1f, repaired %.1f", share(t.first), share(t.three), share(t.any), share(t.repaired))
}
