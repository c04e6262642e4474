package derive

import (
	"cmp"
	"fmt"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A Follower runs a machine, and knows its derivation so far. It keeps only the
// open judgements and the conclusions of their finished premises.
type Follower struct {
	writer
	machine *machine.Machine
	branch  branch
	// turned is set if the last step opened the top goal, and so belongs to the
	// rule of the goal below.
	turned bool
}

// Machine returns the machine that it follows, to look at.
func (f *Follower) Machine() *machine.Machine { return f.machine }

// Steps returns the number of steps that have been followed.
func (f *Follower) Steps() int { return f.machine.Steps }

// HidesUserCode reports whether the machine is in a function of the user's that the
// prelude has called, which is inside a leaf.
func (f *Follower) HidesUserCode() bool {
	return f.branch.top.prelude && !f.branch.top.concluded && !f.machine.Focus.InPrelude
}

// Clone returns a follower that later steps of f leave alone. Its cost does not
// depend on the depth of the derivation.
func (f *Follower) Clone() *Follower {
	c := *f
	c.machine = f.machine.Fork(&f.machine.State)
	c.store = &c.machine.Store
	return &c
}

// Advance takes one step. It returns false, and does nothing, if the machine has
// ended, needs input that is not in its log, or is at a limit.
func (f *Follower) Advance() bool {
	t := f.machine.Observe()
	if t.Action == machine.Blocked {
		return false
	}
	opened := f.branch.opened
	f.branch.observe(&t, &f.machine.State)
	f.turned = f.branch.opened > opened
	return true
}

// A State says how far a judgement has got.
type State uint8

// The states.
const (
	Pending  State = iota // not begun
	Open                  // it waits for a premise
	Current               // the machine's focus: just begun, or just concluded
	Finished              // it has a value
	Raised                // it has raised
	Omitted               // no judgement, but a note that some are left out
)

func (j *judgement) state() State {
	switch {
	case !j.concluded:
		return Open
	case j.raised:
		return Raised
	}
	return Finished
}

// A Row is a line of the derivation as an outline, with conclusions before their premises.
type Row struct {
	Indent int // among the rows returned; the least is 0
	Depth  int // in the whole derivation; the root's is 0
	Rule   string
	Text   string
	State  State
	Folded int // the number of judgements above this one that have no row

	Step int // that concludes it, or until then, that begins it
	Span syntax.Span

	// The three parts of Text: `env[n ↦ 3] ⊢ `, the expression, and ` ⇓ 3`. For a narrow
	// window, Given[n] has an ellipsis for all but n of the bindings.
	Given            [mostNames + 1]string
	Subject, Outcome string
}

// Rows returns the end of the outline, where the current judgement always is, in
// at most limit rows. The first has Depth 0 only if that is the whole outline.
func (f *Follower) Rows(limit int) []Row {
	w, top := f.writer, f.branch.top
	var rows []Row // from the last upwards
	add := func(j *judgement, state State, indent, depth int) {
		rows = append(rows, w.row(j, state, indent, depth))
	}
	omit := func(n int, what string, indent, depth int) {
		if n > 0 {
			text := omission(n, what)
			rows = append(rows, Row{Indent: indent, Depth: depth, Text: text, Subject: text, State: Omitted, Folded: n})
		}
	}

	known := top.concluded // the result of the goal in hand, by way of tail positions
	for g, indent := top, 0; g != nil && len(rows) < limit; g, indent = g.below, indent-1 {
		room := min(maxPremises, limit-len(rows))
		if g == top {
			room = min(room, limit/2-1)
		}
		shown := 0
		for p := g.premises; p != nil && shown < room; p, shown = p.earlier, shown+1 {
			add(&p.judgement, p.state(), indent+1, g.level+1)
		}
		if g.old && (g.count > shown || g.tail && g.count == 0 || g.node.Form == machine.While) {
			const text = "… premises from long ago"
			rows = append(rows, Row{Indent: indent + 1, Depth: g.level + 1, Text: text, Subject: text, State: Omitted})
		} else if room >= 0 {
			omit(g.count-shown, "earlier premise", indent+1, g.level+1)
		}

		j := g.judgement
		if known = known && (g == top || g.tail); known {
			j.conclude(top.value, top.raised)
		}
		if g == top {
			add(&j, Current, indent, g.level)
		} else {
			add(&j, j.state(), indent, g.level)
		}
		omit(g.elided, "tail premise", indent, g.level-1)
	}

	rows = rows[:min(len(rows), max(0, limit))]
	slices.Reverse(rows)
	least := 0
	for _, row := range rows {
		least = min(least, row.Indent)
	}
	for i := range rows {
		rows[i].Indent -= least
	}
	return rows
}

func (w writer) row(j *judgement, state State, indent, depth int) Row {
	given, subject, outcome := w.parts(j)
	return Row{Indent: indent, Depth: depth, Rule: w.rule(j), Text: given[mostNames] + subject + outcome, State: state, Folded: max(0, j.size-1),
		Step: cmp.Or(j.ended, j.began), Span: j.node.Span(), Given: given, Subject: subject, Outcome: outcome}
}

// OpensPrelude reports whether calls into the prelude have premises.
func (f *Follower) OpensPrelude() bool { return f.branch.openPrelude }

// Premises returns the rows that a finished row of a later outline has folded away.
// The follower must be at that row's Step, when its judgement is still on the branch.
func (f *Follower) Premises(of Row) []Row {
	top := f.branch.top
	var rows []Row // from the last upwards
	g := top
	for ; g != nil && g.level > of.Depth; g = g.below {
		if g.level == of.Depth+1 { // the last premise, which ends with it
			j := g.judgement
			j.conclude(top.value, top.raised)
			j.size, j.ended = f.branch.opened-g.serial, of.Step
			rows = append(rows, f.row(&j, j.state(), of.Indent+1, g.level))
		}
	}
	omitted := func(text string) Row {
		return Row{Indent: of.Indent + 1, Depth: of.Depth + 1, Text: text, Subject: text, State: Omitted}
	}
	if g == nil || g.level < of.Depth || g != top && len(rows) == 0 {
		rows = append(rows, omitted("… the middle of a long run of tail premises"))
	}
	if g != nil && g.level == of.Depth {
		shown := 0
		for p := g.premises; p != nil; p, shown = p.earlier, shown+1 {
			rows = append(rows, f.row(&p.judgement, p.state(), of.Indent+1, g.level+1))
		}
		if shown < g.count {
			rows = append(rows, omitted(omission(g.count-shown, "earlier premise")))
		}
	}
	slices.Reverse(rows)
	return rows
}

func omission(n int, what string) string {
	if n > 1 {
		what += "s"
	}
	return fmt.Sprintf("… %d %s", n, what)
}
