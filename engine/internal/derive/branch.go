// Package derive builds the big-step derivation of a run from the machine's steps.
//
// At any step, the judgements that are begun but not concluded form a path from
// the root of the derivation: the open branch. It is much like the continuation. When
// the machine turns to an expression, a judgement opens on top of the branch; when
// the machine has a value or a raise for it, the judgement concludes, and becomes
// a premise of the one below. The two differ in three ways:
//
//   - The machine keeps no frame for a tail position. The branch keeps a judgement
//     there, marked tail, that concludes together with its last premise.
//   - The machine has one frame for `f a b`. Rules that know only `(f a) b` have a
//     judgement for each argument. Those for a Call have one for them all.
//   - A judgement can be opaque: nothing opens above it, and it concludes when the
//     continuation is back at the depth where it began. That is how calls into the
//     prelude, and premises too deep to show, cost no memory.
//
// Nothing on the branch is ever changed, only replaced, so a copy of a branch is a
// copy of one pointer.
package derive

import (
	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A judgement is env ⊢ e ⇓ v, perhaps without its v as yet.
type judgement struct {
	node *machine.Node
	args int // of an Apply: how many of its arguments belong to e
	env  *machine.Env
	// typed has the type of v. In tail position it is the outermost such node, since a
	// call knows more of its result than the body of a polymorphic function does.
	typed    *machine.Node
	callArgs []*machine.Node // of a prelude leaf: the last arguments, as the user's call has them

	by        syntax.Case
	entered   syntax.Outcome // of a Call with arguments to spare: what its function has done with the first
	value     machine.Value
	concluded bool
	raised    bool // then the value is the exception, if there is one
	exited    bool // the program ended itself on the way
	old       bool // it began before the follower joined the run: see join.go
	prelude   bool // it is the body of a prelude function, shown as a leaf

	premises *premise // the latest first; the earlier ones may have been let go
	count    int      // of finished premises, kept or not
	size     int      // of the whole tree above it, once it is concluded

	began, ended int // steps; it has ended once it is a premise
}

type premise struct {
	judgement
	earlier *premise
}

// A goal is a judgement on the branch.
type goal struct {
	judgement
	below  *goal
	level  int // the root's is 0
	serial int // how many judgements were opened before it
	frames int // the depth of the continuation that waits for its value
	tails  int // how many tail goals are directly below it
	elided int // how many more there were between it and below

	tail, opaque bool
}

// A policy says what a branch remembers.
type policy struct {
	openPrelude bool
	depth       int  // the number of levels to keep; 0 for all
	forget      bool // keep only what the screen shows
}

type branch struct {
	policy
	program *machine.Program
	top     *goal
	opened  int
	steps   int // that the machine has taken
	kept    int // judgements that the finished tree will hold
}

func newBranch(m *machine.Machine, p policy) branch {
	b := branch{policy: p, program: m.Program}
	b.open(m.Focus, len(m.Focus.Parts)-1, m.Env, 0)
	return b
}

// observe brings the branch up to date with a step, given the state after it.
func (b *branch) observe(t *machine.Transition, after *machine.State) {
	b.steps = after.Steps
	if b.waiting() {
		b.skipTo(after)
		return
	}
	// A concluded judgement stays for one step, so that it can be seen.
	for b.top.concluded && b.top.below != nil {
		b.close()
	}
	if after.Exited {
		b.exit(after)
	}
	if t.Action == machine.Finished || t.Subject() != b.top.node {
		return
	}
	if b.top.partial() && t.Mode == machine.Returning {
		b.passArguments(t, after)
	}

	g := b.edit()
	depth := after.Stack.Len()
	by := caseOf(t, after, g.by)
	if g.node.Form == machine.Call {
		by.Outcome = g.callOutcome(t, by.Outcome)
	}
	if t.Action == machine.Bound && t.Frame == nil {
		b.closeTogether(after)
		g = b.edit()
	}
	switch {
	case after.Mode != machine.Evaluating && depth <= g.frames:
		g.by = by
		g.concludeAs(after)
		if t.Action == machine.Unwound {
			b.abandonArguments()
		}
	case after.Mode == machine.Evaluating && depth == g.frames && t.Action != machine.Advanced:
		g.by, g.tail = by, true
		b.turnTo(after)
	default:
		g.by, g.by.Outcome = by, syntax.Undecided
		if after.Mode == machine.Evaluating {
			b.descend(after)
		}
	}
}

// caseOf returns the case that a step makes of its judgement, which was so far old.
func caseOf(t *machine.Transition, after *machine.State, old syntax.Case) syntax.Case {
	switch {
	case t.Frame == nil:
	case t.Frame.Kind == machine.AccessorFrame:
		// Only the step that began a get or a set saw its operands.
		if old.Outcome = syntax.Evaluated; t.Action == machine.Unwound {
			old.Outcome = syntax.PropagatedLater
		}
		return old
	}
	return t.Case(after)
}

// callOutcome returns the outcome of a Call, given that of one of its steps. If its function
// takes only some of the arguments, the first body that is entered names the rule.
func (j *judgement) callOutcome(t *machine.Transition, step syntax.Outcome) syntax.Outcome {
	switch {
	case j.entered == syntax.Undecided && t.Action != machine.Unwound:
		j.entered = step
	case j.entered == syntax.Undecided:
		return step
	case j.entered == syntax.Evaluated && step != syntax.PartlyApplied:
		j.entered = step
	}
	return j.entered
}

// closeTogether adds a premise for each function of a recursive group, which the machine
// makes all in one step.
func (b *branch) closeTogether(after *machine.State) {
	n, frames := b.top.node, b.top.frames
	for i, function := range n.Parts[:len(n.Params)] {
		g := b.open(function, 0, after.Env, frames)
		g.by.Outcome = syntax.Evaluated
		g.conclude(after.Env.Drop(len(n.Params)-1-i).Value, false)
		b.close()
	}
}

// exit concludes every open judgement of a program that has ended itself.
func (b *branch) exit(state *machine.State) {
	for {
		g := b.edit()
		g.conclude(machine.Int(int64(state.ExitCode)), true)
		if g.exited = true; g.below == nil {
			return
		}
		b.close()
	}
}

// partial reports whether j is `f a`, within `f a b`.
func (j *judgement) partial() bool {
	return j.node.Form == machine.Apply && j.args < len(j.node.Parts)-1
}

func (j *judgement) conclude(v machine.Value, raised bool) {
	j.value, j.raised, j.concluded = v, raised, true
}

// concludeAs concludes with the value or the raise that a state has.
func (j *judgement) concludeAs(s *machine.State) {
	if s.Mode == machine.Raising {
		j.conclude(s.Raise.Exception, true)
	} else {
		j.conclude(s.Value, false)
	}
}

// waiting reports whether the machine is at work inside an opaque judgement.
func (b *branch) waiting() bool { return b.top.opaque && !b.top.concluded }

// skipTo looks at a state that the machine has come to inside an opaque judgement.
func (b *branch) skipTo(state *machine.State) {
	if state.Exited {
		b.exit(state)
	} else if state.Mode != machine.Evaluating && state.Stack.Len() == b.top.frames {
		b.edit().concludeAs(state)
	}
}

// edit replaces the top goal by a copy, which no other branch can see.
func (b *branch) edit() *goal {
	g := *b.top
	b.top = &g
	return b.top
}

// descend opens a premise that is not in tail position.
func (b *branch) descend(after *machine.State) {
	n := b.top.node
	if declaresAtOnce(b.program.Language, n) {
		return
	}
	if f := after.Stack.Top(); n.Form == machine.Apply && f.Hole() == after.Focus {
		for args := b.top.args - 1; args >= max(1, f.HolePart()); args-- {
			b.open(n, args, b.top.env, after.Stack.Len())
		}
	}
	b.turnTo(after)
}

// declaresAtOnce reports whether n is a declaration whose rule has no premise for
// the function that it binds.
func declaresAtOnce(lang *syntax.Language, n *machine.Node) bool {
	return n.Form == machine.Let && n.Parts[0].Recursive && lang.Rules.DeclaresInOneRule
}

// turnTo opens the judgement for the machine's focus.
func (b *branch) turnTo(state *machine.State) {
	n, caller, args := state.Focus, b.top.node, b.top.args
	g := b.open(n, len(n.Parts)-1, state.Env, state.Stack.Len())
	g.prelude = n.InPrelude && !caller.InPrelude && !b.openPrelude
	if g.prelude && caller.Form == machine.Apply && g.below.by.Op == syntax.NoOp {
		g.callArgs = caller.Parts[1 : args+1]
	}
	g.opaque = g.prelude || b.tooDeep(g.level)
	if b.forget && g.tails == maxTails {
		b.top = foldTails(g)
	}
}

func (b *branch) tooDeep(level int) bool { return b.depth > 0 && level >= b.depth }

func (b *branch) open(n *machine.Node, args int, env *machine.Env, frames int) *goal {
	g := &goal{below: b.top, serial: b.opened, frames: frames}
	g.judgement = judgement{node: n, args: args, env: env, typed: n, began: b.steps, by: syntax.Case{Expr: n.Expr, Op: n.Op}}
	if b.top != nil {
		g.level = b.top.level + 1
		if b.top.tail {
			g.tails = b.top.tails + 1
			if !b.top.partial() {
				g.typed = b.top.typed
			}
		}
	}
	if b.opened++; !b.tooDeep(g.level) {
		b.kept++
	}
	b.top = g
	return g
}

// close makes the concluded top goal a premise of the goal below it.
func (b *branch) close() {
	done := b.top
	b.top = done.below
	g := b.edit()
	if g.count++; !b.tooDeep(done.level) {
		g.premises = &premise{done.judgement, g.premises}
		if g.premises.ended = b.steps - 1; !done.old {
			g.premises.size = b.opened - done.serial
		}
	}
	if b.forget {
		g.premises.premises = nil
		if g.count%maxPremises == 0 {
			g.premises = g.premises.latest(maxPremises)
		}
	}
	if g.tail {
		g.conclude(done.value, done.raised)
	}
}

// passArguments concludes `f a` within `f a b`, where f waits for more. The machine
// takes no step of its own for that, but goes straight on to b.
func (b *branch) passArguments(t *machine.Transition, after *machine.State) {
	alone := *t
	alone.Action = machine.PartlyApplied
	for _, made := range t.Frame.Applications(t.Value) {
		if b.top.partial() && !made.Calls() {
			g := b.edit()
			g.by = alone.Case(after)
			g.conclude(made.Partial(), false)
			b.close()
		}
	}
}

// abandonArguments carries a raise from `f a` to `f a b`, whose frame went with it.
func (b *branch) abandonArguments() {
	for b.top.partial() {
		b.close()
		b.top.by.Outcome = syntax.Propagated
		b.top.conclude(machine.Value{}, true)
	}
}
