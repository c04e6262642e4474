package calls

// A run may make billions of calls, so none is kept. The run is cut into stretches, and one
// pass over it, at nearly full speed, notes a few figures about each: how many calls start
// there, how shallow they get, and where calls from earlier stretches end. Those are enough
// to tell which stretch has the answer to any question about the tree, and that one is then
// run again to list its calls.

import (
	"context"
	"math"
	"slices"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/timeline"
)

// A Tree is the calls of one run, as far as that has been surveyed. It costs nothing until then.
type Tree struct {
	timeline *timeline.Timeline
	x        *explain.Explainer

	stretchSteps int
	stretches    []*stretch
	count        int // of calls
	surveyed     int // the last step looked at
	surveyor     surveyor
	watch        machine.CallWatch

	listed map[int][]Call // the calls of a few stretches
}

// New returns the tree of a timeline's run.
func New(t *timeline.Timeline, x *explain.Explainer) *Tree {
	tree := &Tree{timeline: t, x: x, stretchSteps: 1 << 16, listed: map[int][]Call{}}
	tree.surveyor.nest, tree.watch.CallWatcher = tree.nestAt(place{}), &tree.surveyor
	return tree
}

// Surveyed returns the last step that the tree covers.
func (t *Tree) Surveyed() int { return t.surveyed }

// A place is how a run stands among its calls.
type place struct {
	depth   int  // how many are under way
	library bool // the library's code is running
}

// A stretch is the steps after from, up to and with to.
type stretch struct {
	from, to     int
	start        place
	first, count int // of the calls that start in it

	shallowest, atShallowest int // the least depth of those, and how many have it
	functions                []uses
	closings                 []closing // of calls that started before it
}

type uses struct {
	function *machine.Node
	count    int
}

// A closing is a step that ends calls.
type closing struct {
	step    int
	after   place
	started int // calls, by then
}

func (s *stretch) callsTo(chosen choice) (count int) {
	for _, u := range s.functions {
		if chosen(u.function) {
			count += u.count
		}
	}
	return count
}

// A nest follows the machine's calls, and decides which are the tree's.
type nest struct {
	at    place
	outer []place // to go back to
	// Where the machine steps a library call only if it could call back, each is in the tree.
	// In a prelude, that takes a function among the arguments.
	anyLibraryCall bool
}

func (t *Tree) nestAt(at place) nest {
	return nest{at: at, anyLibraryCall: t.x.Language.Library != nil}
}

func (n *nest) enter(body *machine.Node, env *machine.Env, tail bool) (inTree bool) {
	if !tail {
		n.outer = append(n.outer, n.at)
	}
	if body.InPrelude {
		inTree = !n.at.library && (n.anyLibraryCall || takesFunction(body, env))
	} else {
		inTree = body.Form != machine.Lambda // which only waits for the next argument
	}
	if n.at.library = body.InPrelude; inTree {
		n.at.depth++
	}
	return inTree
}

func (n *nest) leave() { n.at, n.outer = n.outer[len(n.outer)-1], n.outer[:len(n.outer)-1] }

func takesFunction(body *machine.Node, env *machine.Env) bool {
	for range body.Scope.Len() - body.Within.ClosureSize() {
		if env.Value.IsFunction() {
			return true
		}
		env = env.Next
	}
	return false
}

// A surveyor fills in the figures of a stretch.
type surveyor struct {
	nest
	*stretch
	older int // how much of outer is from earlier stretches
}

// Enter is part of machine.CallWatcher.
func (s *surveyor) Enter(body *machine.Node, env *machine.Env, _ int, tail bool) {
	if !s.enter(body, env, tail) {
		return
	}
	s.count++
	if depth := s.at.depth - 1; depth < s.shallowest {
		s.shallowest, s.atShallowest = depth, 1
	} else if depth == s.shallowest {
		s.atShallowest++
	}
	for i := len(s.functions) - 1; i >= 0; i-- {
		if s.functions[i].function == body.Within {
			s.functions[i].count++
			return
		}
	}
	s.functions = append(s.functions, uses{body.Within, 1})
}

// Leave is part of machine.CallWatcher.
func (s *surveyor) Leave(step int) {
	if s.leave(); len(s.outer) < s.older {
		s.older, s.closings = len(s.outer), append(s.closings, closing{step, s.at, s.first + s.count})
	}
}

// Survey extends the tree to a step, or as far as the run goes on the input that it has.
// It reports false if it was interrupted.
func (t *Tree) Survey(ctx context.Context, step int) bool {
	step = t.timeline.Explore(ctx, step)
	if step <= t.surveyed {
		return ctx.Err() == nil
	}
	clear(t.listed) // they may have calls that are about to end
	for m := t.timeline.Replica(ctx, t.surveyed); ctx.Err() == nil && t.surveyed < step; {
		m.Interrupted = nil // a stretch is done whole
		s := &stretch{from: m.Steps, start: t.surveyor.at, first: t.count, shallowest: math.MaxInt}
		t.surveyor.stretch, t.surveyor.older = s, len(t.surveyor.outer)
		m.Work = 0
		m.WatchCalls(&t.watch, min(step, m.Steps+t.stretchSteps))
		if s.to = m.Steps; s.to == s.from {
			break
		}
		t.stretches, t.count, t.surveyed = append(t.stretches, s), t.count+s.count, s.to
		t.timeline.NoteProgress(s.to)
	}
	return ctx.Err() == nil
}

// A lister lists the calls of a stretch.
type lister struct {
	nest
	first    int
	calls    []Call
	open     []int     // indices of those under way
	closings []closing // of the stretch, that are still to come
}

// Enter is part of machine.CallWatcher.
func (l *lister) Enter(body *machine.Node, env *machine.Env, step int, tail bool) {
	for ; len(l.closings) > 0 && l.closings[0].step < step; l.closings = l.closings[1:] {
		l.close(l.closings[0])
	}
	if l.enter(body, env, tail) {
		l.open = append(l.open, len(l.calls))
		l.calls = append(l.calls, Call{Number: l.first + len(l.calls), Depth: l.at.depth - 1, Start: step, Function: body.Within})
	}
}

// Leave is part of machine.CallWatcher.
func (l *lister) Leave(step int) {
	l.leave()
	l.close(closing{step, l.at, l.first + len(l.calls)})
}

func (l *lister) close(c closing) {
	for l.at = c.after; len(l.open) > 0; l.open = l.open[:len(l.open)-1] {
		call := &l.calls[l.open[len(l.open)-1]]
		if call.Depth < c.after.depth {
			break
		}
		call.End, call.After = c.step, c.started
	}
}

// callsOf returns the calls that start in a stretch. That is short, so it is not interrupted.
func (t *Tree) callsOf(i int) []Call {
	const kept = 64
	s := t.stretches[i]
	if calls, known := t.listed[i]; known || s.count == 0 {
		return calls
	}
	l := &lister{nest: t.nestAt(s.start), first: s.first, calls: make([]Call, 0, s.count), closings: s.closings}
	m, watch := t.timeline.Replica(context.Background(), s.from), &machine.CallWatch{CallWatcher: l}
	for m.Work = 0; m.WatchCalls(watch, s.to) == machine.Paused; {
		m.Work = 0
	}
	for _, c := range l.closings {
		l.close(c)
	}
	for _, later := range t.stretches[i+1:] {
		if len(l.open) == 0 {
			break
		}
		innermost := l.calls[l.open[len(l.open)-1]].Depth
		ending, _ := slices.BinarySearchFunc(later.closings, innermost, func(c closing, depth int) int { return depth - c.after.depth })
		for j := ending; j < len(later.closings) && len(l.open) > 0; j++ {
			l.close(later.closings[j])
		}
	}
	l.close(closing{step: Unfinished, started: t.count})
	if len(t.listed) >= kept {
		clear(t.listed)
	}
	t.listed[i] = l.calls
	return l.calls
}
