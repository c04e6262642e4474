package calls

// A hunt is algorithmic debugging, by Shapiro's "divide and query". If a call is wrong
// though all that it called was right, the fault is in its own code. The suspects are the
// calls within the last one found wrong, less those within any found right. Each question
// is about the call that comes nearest to holding half of them, so either answer halves them.

import (
	"context"
	"maps"
	"slices"

	"backstep/engine/internal/machine"
)

// A Verdict is an answer to a question.
type Verdict uint8

// The verdicts.
const (
	Right Verdict = iota + 1
	Wrong
	Skip
)

// A Hunt is the search after some answers. It never changes, so going back to an earlier
// one takes answers back.
type Hunt struct {
	// Call is the one in question, or if the hunt is Over, the culprit. That is the root if
	// every call was right.
	Call     Call
	Question Question
	Over     bool
	// Doubts is how many calls that the culprit made were skipped.
	Doubts int
	// Earlier is the hunt at the last question, and Verdict the answer to that.
	Earlier *Hunt
	Verdict Verdict

	tree    *Tree
	wrong   Call
	cleared []span // ascending, and apart
	skipped map[int]bool
	known   map[fingerprint]Verdict
	asked   map[*machine.Node]int
}

// A span is the numbers from one up to another.
type span struct{ from, to int }

// Hunt begins a search within a call that is known to be wrong. It returns nil if it is interrupted.
func (t *Tree) Hunt(ctx context.Context, wrong Call) *Hunt {
	h := &Hunt{tree: t, wrong: wrong, skipped: map[int]bool{}, known: map[fingerprint]Verdict{}, asked: map[*machine.Node]int{}}
	return h.ask(ctx)
}

// Answer returns the hunt after an answer to its question, or nil if it is interrupted.
func (h *Hunt) Answer(ctx context.Context, v Verdict) *Hunt {
	next := &Hunt{Earlier: h, Verdict: v, tree: h.tree, wrong: h.wrong, cleared: slices.Clone(h.cleared),
		skipped: maps.Clone(h.skipped), known: maps.Clone(h.known), asked: maps.Clone(h.asked)}
	next.known[h.tree.fingerprints([]Call{h.Call})[0]] = v
	next.asked[h.Call.Function]++
	next.learn(h.Call, v)
	return next.ask(ctx)
}

// Suspects returns how many calls may yet be the culprit.
func (h *Hunt) Suspects() int {
	if h.wrong.IsRoot() {
		return h.weight(h.wrong) - 1
	}
	return h.weight(h.wrong)
}

func (h *Hunt) learn(c Call, v Verdict) {
	switch v {
	case Wrong:
		h.wrong = c
	case Skip:
		h.skipped[c.Number] = true
	case Right:
		joined, from := span{c.Number, c.After}, h.clearedFrom(c.Number-1)
		to := from
		for ; to < len(h.cleared) && h.cleared[to].from <= c.After; to++ {
			joined = span{min(joined.from, h.cleared[to].from), max(joined.to, h.cleared[to].to)}
		}
		h.cleared = slices.Replace(h.cleared, from, to, joined)
	}
}

// clearedFrom returns the index of the first cleared span that ends after a number.
func (h *Hunt) clearedFrom(number int) int {
	i, _ := slices.BinarySearchFunc(h.cleared, number+1, func(s span, to int) int { return s.to - to })
	return i
}

// weight returns how many suspects a call comes to.
func (h *Hunt) weight(c Call) int {
	weight := c.Size()
	for i := h.clearedFrom(c.Number); i < len(h.cleared) && h.cleared[i].from < c.After; i++ {
		weight -= min(h.cleared[i].to, c.After) - max(h.cleared[i].from, c.Number)
	}
	return weight
}

// ask finds the next question that no earlier answer settles.
func (h *Hunt) ask(ctx context.Context) *Hunt {
	for ctx.Err() == nil {
		candidates := h.candidates()
		if len(candidates) == 0 {
			return h.conclude()
		}
		total := h.weight(h.wrong)
		imbalance := func(c Call) int { return max(h.weight(c), total-h.weight(c)) }
		best := slices.MinFunc(candidates, func(a, b Call) int {
			if by := imbalance(a) - imbalance(b); by != 0 {
				return by
			}
			return h.asked[a.Function] - h.asked[b.Function]
		})
		v := h.known[h.tree.fingerprints([]Call{best})[0]]
		if v == 0 {
			h.Call, h.Question = best, h.tree.questions([]Call{best}, questionRoom)[0]
			return h
		}
		if h.learn(best, v); v != Wrong {
			h.learnAlike(candidates, best)
		}
	}
	return nil
}

// learnAlike settles at once the other candidates that are known. Where one call repeats an
// earlier one, many often do.
func (h *Hunt) learnAlike(candidates []Call, like Call) {
	candidates = slices.DeleteFunc(candidates, func(c Call) bool { return c.Function != like.Function })
	for i, mark := range h.tree.fingerprints(candidates) {
		if v := h.known[mark]; v != Wrong {
			h.learn(candidates[i], v)
		}
	}
}

func (h *Hunt) conclude() *Hunt {
	h.Call, h.Over = h.wrong, true
	for number := range h.skipped {
		if h.wrong.holds(number) && h.weight(h.tree.Call(number)) > 0 {
			h.Doubts++
		}
	}
	if !h.wrong.IsRoot() {
		h.Question = h.tree.questions([]Call{h.wrong}, questionRoom)[0]
	}
	return h
}

// askable reports whether a call can be asked about. The library's are taken to be right
// if the calls that they make are.
func (h *Hunt) askable(c Call) bool {
	return !c.Function.InPrelude && c.End != Unfinished && !h.skipped[c.Number]
}

// candidates returns suspects, among which is one that splits them about as evenly as any.
// A call that holds more than half of them holds the one in the middle, so the best is the
// innermost of those, or a child of that.
func (h *Hunt) candidates() []Call {
	t, total := h.tree, h.weight(h.wrong)
	middle := h.wrong.Number + total/2
	for i := h.clearedFrom(h.wrong.Number); i < len(h.cleared) && h.cleared[i].from <= middle; i++ {
		middle += h.cleared[i].to - h.cleared[i].from
	}
	heavy := t.deepest(t.Call(middle), func(c Call) bool { return c.Depth <= h.wrong.Depth || 2*h.weight(c) > total })
	found := h.below(heavy)
	for heavy.Depth > h.wrong.Depth && !h.askable(heavy) {
		heavy = t.Parent(heavy)
	}
	if heavy.Depth > h.wrong.Depth {
		return append(found, heavy)
	}
	if len(found) == 0 {
		return h.below(h.wrong)
	}
	return found
}

// below returns the first of the outermost suspects within a call that can be asked about.
func (h *Hunt) below(outer Call) (found []Call) {
	const most = 256
	for number := outer.Number + 1; number < outer.After && len(found) < most; {
		if i := h.clearedFrom(number); i < len(h.cleared) && h.cleared[i].from <= number {
			number = h.cleared[i].to
		} else if c := h.tree.Call(number); h.askable(c) {
			found, number = append(found, c), c.After
		} else {
			number++
		}
	}
	return found
}

// Branch returns the step at which a call last chose between its own branches, other than
// within an operand. If it never did, that is its start.
func (t *Tree) Branch(ctx context.Context, c Call) int {
	m := t.timeline.Replica(context.WithoutCancel(ctx), c.Start)
	step, depth := c.Start, m.Stack.Len()
	goal := machine.Goal{Step: c.End, Depth: depth, Watch: func(s *machine.State, a machine.Action) bool {
		if a == machine.Called {
			return true // a tail call, which has branches of its own
		}
		if parent := s.Focus.Parent; s.Mode == machine.Evaluating && parent != nil &&
			(parent.Form == machine.If || parent.Form == machine.Match || parent.Form == machine.Try) {
			step = s.Steps
		}
		return false
	}}
	for m.Run(&goal) == machine.Paused && ctx.Err() == nil {
		m.Work = 0
	}
	return step
}

// VerdictOn returns the answer that has been given about a call, or 0. The hunt may be nil.
func (h *Hunt) VerdictOn(c Call) Verdict {
	for ; h != nil && h.Earlier != nil; h = h.Earlier {
		if h.Earlier.Call.Number == c.Number {
			return h.Verdict
		}
	}
	return 0
}

// Answers returns how many questions have been answered.
func (h *Hunt) Answers() (count int) {
	for ; h.Earlier != nil; h = h.Earlier {
		count++
	}
	return count
}
