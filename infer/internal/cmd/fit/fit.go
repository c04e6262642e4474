package main

// The score of a suspect is a sum of weights. They are fitted so that, with each program's suspects
// drawn in proportion to e^score, a changed one is likely. Rules of one or two features are added
// a few at a time: those along which that likelihood rises most steeply.

import (
	"cmp"
	"math"
	"slices"

	"backstep/infer/internal/suspect"
)

const (
	rulesAtOnce = 5
	shrinkage   = 8.0 // pulls each weight towards 0
	forSingles  = 2.0 // a rule of one feature is likelier to hold of other programs
	mostAlike   = 80  // no exercise counts for more programs than this
	evenness    = 0.5 // how far each changed suspect should be likely, and not only some one of them
)

type fitter struct {
	names     []string
	features  [][]int // of each row, in ascending order
	changed   []bool
	exercises [][]int   // the rows of each
	starts    []int     // of each program's rows, and then their end
	weight    []float64 // of each row's program, so that a much-tried exercise does not decide everything

	score, slope, curve []float64 // of each row
}

type term struct {
	pair   [2]int // the same feature twice, for a rule of one
	rows   []int
	weight float64
}

func fit(examples []example, rules int) (model suspect.Model) {
	f := newFitter(examples)
	var terms []*term
	for len(terms) < rules {
		f.differentiate()
		for _, pair := range f.steepest(terms) {
			t := &term{pair: pair}
			for i, has := range f.features {
				if slices.Contains(has, pair[0]) && slices.Contains(has, pair[1]) {
					t.rows = append(t.rows, i)
				}
			}
			terms = append(terms, t)
		}
		for i, t := range slices.Backward(terms) {
			if f.improve(t); i%rulesAtOnce == 0 {
				f.differentiate()
			}
		}
	}
	// The students checked each definition before they wrote the next, so their programs say little
	// about a mistake that shows only later. This one weight is set, and not fitted.
	model = suspect.Model{{Weight: 6, Features: []string{suspect.FarCause}}}
	for _, t := range terms {
		model = append(model, suspect.Rule{Weight: t.weight, Features: slices.Compact([]string{f.names[t.pair[0]], f.names[t.pair[1]]})})
	}
	slices.SortStableFunc(model, func(a, b suspect.Rule) int { return cmp.Compare(b.Weight, a.Weight) })
	return model
}

func newFitter(examples []example) *fitter {
	f, number, size := &fitter{starts: []int{0}}, map[string]int{}, map[string]float64{}
	exercise := map[string]int{}
	for _, e := range examples {
		if size[e.Exercise]++; size[e.Exercise] == 1 {
			exercise[e.Exercise], f.exercises = len(f.exercises), append(f.exercises, nil)
		}
	}
	for _, e := range examples {
		if !slices.ContainsFunc(e.Suspects, func(r row) bool { return r.Changed }) {
			continue
		}
		for _, r := range e.Suspects {
			var has []int
			for _, name := range r.Features {
				if _, known := number[name]; !known {
					number[name], f.names = len(f.names), append(f.names, name)
				}
				has = append(has, number[name])
			}
			slices.Sort(has)
			f.exercises[exercise[e.Exercise]] = append(f.exercises[exercise[e.Exercise]], len(f.features))
			f.features, f.changed = append(f.features, has), append(f.changed, r.Changed)
			f.weight = append(f.weight, min(1, mostAlike/size[e.Exercise]))
		}
		f.starts = append(f.starts, len(f.features))
	}
	n := len(f.features)
	f.score, f.slope, f.curve = make([]float64, n), make([]float64, n), make([]float64, n)
	return f
}

// differentiate finds the slope and the curvature of the log-likelihood in the score of each row.
func (f *fitter) differentiate() {
	for k, end := range f.starts[1:] {
		var all, right, count float64
		for i := f.starts[k]; i < end; i++ {
			f.curve[i] = math.Exp(f.score[i])
			if all += f.curve[i]; f.changed[i] {
				right, count = right+f.curve[i], count+1
			}
		}
		for i := f.starts[k]; i < end; i++ {
			p, target := f.curve[i]/all, 0.0
			if f.changed[i] {
				target = (1-evenness)*f.curve[i]/right + evenness/count
			}
			f.slope[i], f.curve[i] = f.weight[i]*(target-p), f.weight[i]*p*(1-p)
		}
	}
}

// improve takes a step of Newton's method for one weight.
func (f *fitter) improve(t *term) {
	slope, curve := -shrinkage*t.weight, shrinkage
	for _, i := range t.rows {
		slope, curve = slope+f.slope[i], curve+f.curve[i]
	}
	step := max(-1, min(1, slope/curve))
	t.weight += step
	for _, i := range t.rows {
		f.score[i] += step
		f.slope[i] -= step * f.curve[i]
	}
}

// steepest returns the new rules that promise most. No two share a feature, as those would promise the same.
func (f *fitter) steepest(terms []*term) (best [][2]int) {
	n := len(f.names)
	slope, curve, gain := make([]float64, n*n), make([]float64, n*n), make([]float64, n*n)
	for _, rows := range f.exercises {
		own := make([]float64, n*n)
		for _, i := range rows {
			for j, a := range f.features[i] {
				for _, b := range f.features[i][j:] {
					own[a*n+b] += f.slope[i]
					curve[a*n+b] += f.curve[i]
				}
			}
		}
		// Only the agreement of one exercise with another counts, so no rule is made for a single one.
		for k := range own {
			gain[k] += own[k] * slope[k]
			slope[k] += own[k]
		}
	}
	for k := range gain {
		if gain[k] /= curve[k] + shrinkage; k/n == k%n {
			gain[k] *= forSingles
		}
	}
	for _, t := range terms {
		gain[t.pair[0]*n+t.pair[1]] = 0
	}
	for range rulesAtOnce {
		k := slices.Index(gain, slices.Max(gain))
		best = append(best, [2]int{k / n, k % n})
		for _, a := range best[len(best)-1] {
			for b := range n {
				gain[a*n+b], gain[b*n+a] = 0, 0
			}
		}
	}
	return best
}
