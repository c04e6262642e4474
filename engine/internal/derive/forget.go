package derive

import "backstep/engine/internal/machine"

// A loop has a branch as long as its run, and a comprehension a premise for each
// item. A branch that forgets keeps both within these bounds, so that its size
// depends only on the depth of the continuation.
const (
	maxPremises = 16 // at least the latest so many are kept, and at most twice that

	maxTails   = 32
	firstTails = 4  // of a long run of tail goals, the first show how it began
	lastTails  = 12 // and the last where it has got to
)

// latest returns a copy of the list with at most n premises.
func (p *premise) latest(n int) *premise {
	if p == nil || n == 0 {
		return nil
	}
	return &premise{p.judgement, p.earlier.latest(n - 1)}
}

// foldTails returns the branch g without the middle of the tail goals below g. They
// all conclude with g's result, so nothing that is still needed goes with them.
func foldTails(g *goal) *goal {
	anchor := g
	for anchor.tails >= firstTails {
		anchor = anchor.below
	}
	var graft func(g *goal, left int) *goal
	graft = func(g *goal, left int) *goal {
		c := *g
		if left == 0 {
			c.below, c.elided = anchor, g.level-anchor.level-1
		} else {
			c.below = graft(g.below, left-1)
		}
		c.tails = c.below.tails + 1
		return &c
	}
	return graft(g, lastTails)
}

// Weigh returns the bytes of the program's data that a follower keeps alive, and what
// some others add to that.
func (f *Follower) Weigh(others []*Follower) (own, extra int64) {
	var retained machine.Retained
	seen := map[*goal]bool{}
	weigh := func(f *Follower) int64 {
		bytes := retained.Add(&f.machine.State)
		for g := f.branch.top; g != nil && !seen[g]; g = g.below {
			seen[g] = true
			bytes += retained.Add(&machine.State{Env: g.env, Value: g.value})
			for p := g.premises; p != nil; p = p.earlier {
				bytes += retained.Add(&machine.State{Env: p.env, Value: p.value})
			}
		}
		return bytes
	}
	own = weigh(f)
	for _, other := range others {
		extra += weigh(other)
	}
	return own, extra
}
