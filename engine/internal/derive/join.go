package derive

// Far into a run it would take too long to follow from step 0. A follower can join the
// run on its way instead, and read the open branch off the continuation: each frame is a
// judgement under way, and the values that it holds are those of its finished premises.
// What the continuation has forgotten, such as how those were derived, is left out.

import (
	"slices"

	"backstep/engine/internal/machine"
	"backstep/infer"
)

// Join takes over a machine that is about to evaluate something. The follower is good
// for so many steps, or at step 0, for any number. Unless the prelude is open, a call into
// it is one judgement with no premises.
func Join(m *machine.Machine, types *infer.Result, openPrelude bool, steps int) *Follower {
	const shown = 256 // frames that are only ever looked at
	b := branch{policy: policy{openPrelude: openPrelude, forget: true}, program: m.Program, steps: m.Steps}
	var frames []*machine.Frame
	for i, f := range m.Stack.From(0) {
		if i == steps+shown {
			break
		}
		frames = append(frames, f)
	}
	depth := m.Stack.Len() - len(frames)
	hole, env := m.Program.Root, (*machine.Env)(nil)
	for _, f := range slices.Backward(frames) {
		b.passOver(hole, env, f.Node, depth)
		b.reopen(f, depth)
		if hole, env, depth = f.Hole(), f.Env, depth+1; hole != nil && hole.Scope != f.Scope() {
			hole = nil // it has a binding that the frame lacks
		}
	}
	if len(frames) == 0 || !declaresAtOnce(m.Program.Language, frames[0].Node) {
		b.passOver(hole, env, m.Focus, depth)
		b.open(m.Focus, len(m.Focus.Parts)-1, m.Env, depth)
	}
	return &Follower{writer: newWriter(m, types), machine: m, branch: b}
}

// passOver opens the judgement for a hole, if that has gone on to another node in tail position.
func (b *branch) passOver(hole *machine.Node, env *machine.Env, next *machine.Node, depth int) {
	if hole != nil && hole != next {
		g := b.open(hole, len(hole.Parts)-1, env, depth)
		g.old, g.tail = true, true
	}
}

// reopen opens the judgements that a frame stands for.
func (b *branch) reopen(f *machine.Frame, depth int) {
	n, env := f.Node, f.Env.Drop(f.Scope().Len()-f.Node.Scope.Len())
	g := b.open(n, len(n.Parts)-1, env, depth)
	g.old = true
	for args := g.args - 1; n.Form == machine.Apply && f.Kind != machine.AccessorFrame && args >= max(1, f.HolePart()); args-- {
		g = b.open(n, args, env, depth+1)
		g.old = true
	}
	finished := func(node *machine.Node, args int, v machine.Value) {
		j := judgement{node: node, args: args, env: env, typed: node, old: true, began: b.steps}
		j.conclude(v, false)
		g.premises, g.count = &premise{j, g.premises}, g.count+1
	}
	switch part := f.HolePart(); {
	case f.Kind == machine.ArgumentFrame && part == 1:
		finished(n.Parts[0], len(n.Parts[0].Parts)-1, f.Function())
	case f.Kind == machine.ArgumentFrame:
		finished(n, part-1, f.Function())
	case f.Kind == machine.FunctionFrame && part > 0:
		g.count, g.tail = 2, true
	case f.Hole() == nil:
		g.count = len(n.Parts)
	case f.Kind == machine.GroupFrame && n.Recursive, f.Kind == machine.ItemFrame, f.Kind == machine.TurnFrame:
		g.count = part
	default:
		var latest []machine.Evaluated
		for done := range f.Done() {
			if latest = append(latest, done); len(latest) == maxPremises {
				g.count = n.TurnOf(part) - maxPremises
				break
			}
		}
		for _, done := range slices.Backward(latest) {
			finished(n.Parts[done.Part], len(n.Parts[done.Part].Parts)-1, done.Value)
		}
	}
}
