package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// A Breakpoint is a reason for `continue` to stop, in either direction.
type Breakpoint struct {
	Number int
	Location
	Condition string
	// Problem says why the breakpoint no longer fits the program, after a reload.
	Problem string

	exprs      []syntax.Expr
	covered    map[syntax.Expr]bool // the same, as a set
	nodes      []*machine.Node
	conditions map[*machine.Scope]*probe // nil for a scope in which it means nothing
}

type breakpoints struct {
	list []*Breakpoint
	last int // the highest number given out
	// interrupt is the context of the move under way, for the conditions that it tests.
	interrupt context.Context
}

// Breakpoints returns the breakpoints, oldest first.
func (d *Debugger) Breakpoints() []*Breakpoint { return d.breakpoints.list }

// Spans returns the expressions that the breakpoint stops before.
func (b *Breakpoint) Spans() []syntax.Span {
	spans := make([]syntax.Span, len(b.exprs))
	for i, e := range b.exprs {
		spans[i] = e.At().Span
	}
	return spans
}

func (b *Breakpoint) covers(e syntax.Expr) bool { return b.covered[e] }

func (b *Breakpoint) String() string {
	text := b.describe()
	if b.Condition != "" {
		text += " if " + explain.Code(b.Condition)
	}
	if b.Problem != "" {
		text += " (" + b.Problem + ")"
	}
	return text
}

func (b *Breakpoint) announcement() string {
	if b.Number == 0 { // it is the place of an `until`
		return "Arrived."
	}
	return fmt.Sprintf("Breakpoint %d, %s.", b.Number, b)
}

// newBreakpoint reads `LOCATION [if EXPR]`. The note says if the place had to move.
func (d *Debugger) newBreakpoint(text string) (b *Breakpoint, note string, err error) {
	where, rest, _ := strings.Cut(text, " ")
	condition, conditional := strings.CutPrefix(strings.TrimSpace(rest), "if")
	conditional = conditional && strings.IndexAny(condition, " \t(") == 0
	b = &Breakpoint{Condition: strings.TrimSpace(condition)}
	if !conditional && rest != "" || conditional && b.Condition == "" {
		return nil, "", errors.New("after the place, write `if` and a condition, as in `break 4 if n = 0`")
	}
	if b.Location, err = d.parseLocation(where); err != nil {
		return nil, "", err
	}
	asked := b.Location
	if err := d.place(b); err != nil {
		return nil, "", err
	}
	if b.Line != asked.Line {
		note = fmt.Sprintf(" No expression starts %s, so it has moved.", asked.describe())
	}
	if name := declaredOnOneLine(b); name != "" {
		note += fmt.Sprintf(" That stops where %s is defined; %s stops in each call.", explain.Code(name), explain.Code("break "+name))
	}
	return b, note, nil
}

// declaredOnOneLine returns the name of the function whose declaration and body both
// start on a breakpoint's line. Whoever breaks there probably means the body.
func declaredOnOneLine(b *Breakpoint) string {
	if b.Line == 0 || b.Col > 0 {
		return ""
	}
	if let, ok := b.exprs[0].(*syntax.Let); ok {
		if lambda, ok := let.Value.(*syntax.Lambda); ok && lambda.Body.At().Span.Position().Line == b.Line {
			return let.Pattern.Bare().Name
		}
	}
	return ""
}

// place finds a breakpoint's expressions, and checks its condition there.
func (d *Debugger) place(b *Breakpoint) (err error) {
	b.nodes, b.covered, b.conditions = nil, map[syntax.Expr]bool{}, map[*machine.Scope]*probe{}
	b.exprs, err = d.resolve(&b.Location)
	for _, e := range b.exprs {
		b.covered[e] = true
	}
	if err != nil || d.code == nil {
		return err
	}
	d.eachNode(func(n *machine.Node) {
		if b.covers(n.Expr) {
			b.nodes = append(b.nodes, n)
		}
	})
	if b.Condition != "" && b.Raises != NoRaises {
		return d.checkSomewhere(b)
	}
	for i := 0; b.Condition != "" && err == nil && i < len(b.nodes); i++ {
		_, err = d.conditionIn(b, b.nodes[i].Scope)
	}
	return err
}

// checkSomewhere checks the condition of a breakpoint on raises. A raise can begin
// anywhere, so it need only make sense where one of its names has just been bound.
func (d *Debugger) checkSomewhere(b *Breakpoint) error {
	const mostTries = 200
	_, err := d.conditionIn(b, nil)
	d.code.Root.Walk(func(n *machine.Node) {
		if err == nil || n.Parent == nil || len(b.conditions) > mostTries {
			return
		}
		for s := n.Scope; s != n.Parent.Scope; s = s.Next {
			if s.Named() && strings.Contains(b.Condition, s.Pattern.Name) {
				_, err = d.conditionIn(b, n.Scope)
				return
			}
		}
	})
	return err
}

func (d *Debugger) eachNode(visit func(*machine.Node)) {
	for _, definition := range d.code.Prelude {
		definition.Code.Walk(visit)
	}
	d.code.Root.Walk(visit)
}

func (d *Debugger) conditionIn(b *Breakpoint, scope *machine.Scope) (*probe, error) {
	if p, tried := b.conditions[scope]; tried && p != nil {
		return p, nil
	} else if tried {
		return nil, errors.New("the condition has no meaning here")
	}
	p, err := d.newProbe(scope, b.Condition)
	if err == nil {
		if kind, _, known := p.typing.Type.Shape(); known && kind != syntax.BoolType {
			lang := d.program.Language
			p, err = nil, fmt.Errorf("a condition must have type %s, but this has type %s",
				explain.Code(lang.Spelling.Bool), explain.Code(infer.Format(lang, p.typing.Type)))
		}
	}
	b.conditions[scope] = p
	return p, err
}

func (d *Debugger) addBreakpoint(text string) (string, error) {
	b, note, err := d.newBreakpoint(text)
	if err != nil {
		return "", err
	}
	d.breakpoints.last++
	b.Number = d.breakpoints.last
	d.setBreakpoints(append(d.breakpoints.list, b))
	return b.announcement() + note, nil
}

// toggleBreakpoint removes the breakpoints at a place, or sets one if it has none.
func (d *Debugger) toggleBreakpoint(text string) (string, error) {
	wanted, _, err := d.newBreakpoint(text)
	if err != nil {
		return "", err
	}
	others := slices.DeleteFunc(slices.Clone(d.breakpoints.list), func(b *Breakpoint) bool {
		return b.Location == wanted.Location || wanted.Line > 0 && wanted.Col == 0 &&
			slices.ContainsFunc(b.Spans(), func(s syntax.Span) bool { return s.Source == wanted.Source && s.Position().Line == wanted.Line })
	})
	if len(others) == len(d.breakpoints.list) {
		return d.addBreakpoint(text)
	}
	d.setBreakpoints(others)
	return fmt.Sprintf("Removed the breakpoint %s.", wanted), nil
}

func (d *Debugger) deleteBreakpoint(number int) (string, error) {
	i := slices.IndexFunc(d.breakpoints.list, func(b *Breakpoint) bool { return b.Number == number })
	if i < 0 {
		return "", fmt.Errorf("there is no breakpoint %d; `breakpoints` lists them", number)
	}
	d.setBreakpoints(slices.Delete(slices.Clone(d.breakpoints.list), i, i+1))
	return fmt.Sprintf("Removed breakpoint %d.", number), nil
}

// setBreakpoints replaces the list, and the traps that carry it out.
func (d *Debugger) setBreakpoints(list []*Breakpoint) {
	for _, b := range d.breakpoints.list {
		for _, n := range b.nodes {
			n.SetTrap(nil)
		}
	}
	d.breakpoints.list = list
	at := map[*machine.Node][]*Breakpoint{}
	for _, b := range list {
		for _, n := range b.nodes {
			at[n] = append(at[n], b)
		}
	}
	for n, here := range at {
		trap := &machine.Trap{Fires: func(s *machine.State) bool { return d.firstToFire(here, s) != "" }}
		for _, b := range here {
			p := b.conditions[n.Scope]
			if p == nil || len(p.typing.Assumed) > 0 {
				trap.Unless = nil
				break
			}
			trap.Unless = append(trap.Unless, p.code)
		}
		n.SetTrap(trap)
	}
}

// firstToFire announces the first of some breakpoints whose condition does not
// fail in a state, or returns "". A condition with no value stops the run too, or
// the user would never hear of it.
func (d *Debugger) firstToFire(candidates []*Breakpoint, s *machine.State) string {
	for _, b := range candidates {
		if b.Condition == "" || b.Problem != "" {
			return b.announcement()
		}
		ctx, at := d.breakpoints.interrupt, site{scope: s.Focus.Scope, env: s.Env}
		if b.Raises != NoRaises {
			at = d.userSite(ctx, s)
		}
		p, err := d.conditionIn(b, at.scope)
		if err != nil {
			continue
		}
		switch v, err := d.evaluate(ctx, p, at.env, watchBudget); {
		case ctx.Err() != nil:
			return "Stopped."
		case errors.Is(err, errUnfit):
		case err != nil:
			return fmt.Sprintf("%s Its condition has no value here: %v.", b.announcement(), err)
		case v.Kind() == machine.BoolKind && v.IsTrue():
			return b.announcement()
		}
	}
	return ""
}

func (d *Debugger) breakpointGoal() machine.Goal {
	goal := machine.Goal{Traps: true}
	for _, b := range d.breakpoints.list {
		if b.Raises != NoRaises {
			goal.Raise = func(s *machine.State) bool { return d.firstToFire(d.breakpointsAt(s), s) != "" }
			goal.CaughtRaises = goal.CaughtRaises || b.Raises == AllRaises
		}
	}
	return goal
}

// breakpointsAt returns the breakpoints that apply to a state, conditions aside.
func (d *Debugger) breakpointsAt(s *machine.State) []*Breakpoint {
	return slices.DeleteFunc(slices.Clone(d.breakpoints.list), func(b *Breakpoint) bool {
		switch {
		case s.Mode == machine.Evaluating:
			return !b.covers(s.Focus.Expr)
		case b.Raises == UncaughtRaises:
			_, handler := s.Stack.Handler()
			return handler != nil
		}
		return b.Raises != AllRaises
	})
}

func (d *Debugger) announceBreakpoint(context.Context) string {
	return d.firstToFire(d.breakpointsAt(d.state()), d.state())
}

// until is `continue` with one breakpoint, at a place, and no other.
func (d *Debugger) until(forward bool, text string) (move, error) {
	b, _, err := d.newBreakpoint(text)
	if err != nil {
		return nil, err
	}
	var m move
	m = func(ctx context.Context) (string, error) {
		saved := d.breakpoints.list
		d.setBreakpoints([]*Breakpoint{b})
		defer d.setBreakpoints(saved)
		if d.view == Types {
			return d.toTypeBreakpoint(forward)(ctx)
		}
		note, err := d.search(forward, d.breakpointGoal(), nil)(ctx)
		if d.resume != nil {
			d.resume = m
		}
		return note, err
	}
	return m, nil
}
