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

func (b *Breakpoint) covers(e syntax.Expr) bool { return slices.Contains(b.exprs, e) }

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
	if b.Number == 0 {
		return ""
	}
	return fmt.Sprintf("Breakpoint %d, %s.", b.Number, b)
}

// newBreakpoint reads `LOCATION [if EXPR]`. The note says if the place had to move.
func (d *Debugger) newBreakpoint(text string) (b *Breakpoint, note string, err error) {
	where, rest, _ := strings.Cut(text, " ")
	condition, conditional := strings.CutPrefix(strings.TrimSpace(rest), "if")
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
	b.nodes, b.conditions = nil, map[*machine.Scope]*probe{}
	if b.exprs, err = d.resolve(&b.Location); err != nil || d.code == nil {
		return err
	}
	var scopes []*machine.Scope
	d.eachNode(func(n *machine.Node) {
		if b.covers(n.Expr) {
			b.nodes = append(b.nodes, n)
		}
		if b.covers(n.Expr) || b.Raises != NoRaises && !n.InPrelude && (len(scopes) == 0 || scopes[len(scopes)-1] != n.Scope) {
			scopes = append(scopes, n.Scope)
		}
	})
	if b.Condition == "" {
		return nil
	}
	// A raise can begin anywhere, so its condition need only make sense somewhere.
	const mostTries = 200
	for _, scope := range slices.Backward(scopes[max(0, len(scopes)-mostTries):]) {
		if _, err = d.conditionIn(b, scope); (err == nil) == (b.Raises != NoRaises) {
			break
		}
	}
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
		stop := fmt.Sprintf("Breakpoint %d, %s.", b.Number, b)
		if b.Condition == "" || b.Problem != "" {
			return stop
		}
		scope, env := s.Focus.Scope, s.Env
		if b.Raises != NoRaises {
			scope, env = userEnv(s)
		}
		p, err := d.conditionIn(b, scope)
		if err != nil {
			continue
		}
		switch v, err := d.evaluate(d.breakpoints.interrupt, p, env, watchBudget); {
		case errors.Is(err, errUnfit):
		case err != nil:
			return fmt.Sprintf("%s Its condition has no value here: %v.", stop, err)
		case v.Kind() == machine.BoolKind && v.IsTrue():
			return stop
		}
	}
	return ""
}

// userEnv returns the innermost environment that belongs to the user's code.
func userEnv(s *machine.State) (*machine.Scope, *machine.Env) {
	if s.Focus.InPrelude {
		for _, f := range s.Stack.From(0) {
			if !f.Node.InPrelude {
				return f.Scope(), f.Env
			}
		}
	}
	return s.Focus.Scope, s.Env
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
			return !slices.Contains(b.nodes, s.Focus)
		case b.Raises == UncaughtRaises:
			_, handler := s.Stack.Handler()
			return handler != nil
		}
		return b.Raises != AllRaises
	})
}

func (d *Debugger) announceBreakpoint() string {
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
