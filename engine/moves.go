package engine

import (
	"context"
	"errors"
	"fmt"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/timeline"
)

// An overview puts a whole expression in focus when the machine has finished with
// it. The machine's own focus is then on the last thing that it evaluated, which
// after a call is in another function. The user who stepped over the expression
// wants to see the expression.
type overview struct {
	node *machine.Node
	env  *machine.Env
	// The node's evaluation was under way at this step, and if begins is set it
	// began there. find returns its environment, given that step's state.
	step   int
	begins bool
	find   func(*machine.State) *machine.Env
}

func newOverview(n *machine.Node, s *machine.State, find func(*machine.State) *machine.Env) *overview {
	return &overview{n, find(s), s.Steps, s.Mode == machine.Evaluating && s.Focus == n, find}
}

func (o *overview) site() site { return site{o.node.Scope, o.env, o.step, o.find} }

func focusEnv(s *machine.State) *machine.Env { return s.Env }

// holeOverview returns the overview of the expression that the top frame waits for.
func holeOverview(s *machine.State) *overview {
	if s.Mode == machine.Evaluating || s.Stack.Len() == 0 {
		return nil
	}
	f := s.Stack.Top()
	if f.Hole() == nil || f.Hole().Scope != f.Scope() {
		return nil
	}
	return newOverview(f.Hole(), s, func(s *machine.State) *machine.Env { return s.Stack.Top().Env })
}

// arrive words the end of a move, and keeps the move if it has to wait for input.
func (d *Debugger) arrive(arrival timeline.Arrival, again move) string {
	switch arrival {
	case timeline.AtStart:
		return "At the start of the run."
	case timeline.AtEnd:
		if limit := d.timeline.Limit(); limit != nil {
			return "The run has hit a limit. You can still step back."
		}
		return "At the end of the run."
	case timeline.NeedsInput:
		d.resume = again
		return "The program waits for a line of input: give it with `input TEXT`."
	case timeline.Interrupted:
		return "Stopped."
	}
	return ""
}

func (d *Debugger) seek(step int) move {
	var m move
	m = func(ctx context.Context) (string, error) {
		arrival := d.timeline.Seek(ctx, max(0, step))
		if step < 0 && arrival == timeline.Arrived {
			arrival = timeline.AtStart
		}
		return d.arrive(arrival, m), nil
	}
	return m
}

// search is the move to the nearest state, one way or the other, that a goal
// stops at. If it finds one, it calls found.
func (d *Debugger) search(forward bool, goal machine.Goal, found func(context.Context) string) move {
	var m move
	m = func(ctx context.Context) (string, error) {
		var arrival timeline.Arrival
		if forward {
			arrival = d.timeline.Forward(ctx, goal)
		} else {
			from := d.state().Steps
			if arrival = d.timeline.Backward(ctx, goal); arrival == timeline.AtStart && from > 0 && stopsAtStart(goal, d.state()) {
				arrival = timeline.Found
			}
		}
		if arrival == timeline.Found && found != nil {
			return found(ctx), nil
		}
		return d.arrive(arrival, m), nil
	}
	return m
}

// stopsAtStart asks a goal about step 0, which no step leads to.
func stopsAtStart(goal machine.Goal, s *machine.State) bool {
	return goal.Stops(s) || goal.Watch != nil && goal.Watch(s, machine.Blocked)
}

// reduce treats a whole call into the prelude as one reduction.
func (d *Debugger) reduce(forward bool) move {
	return d.search(forward, machine.Goal{Depth: timeline.Forever, Watch: func(s *machine.State, a machine.Action) bool {
		if !s.Focus.InPrelude {
			return a.Reduces()
		}
		return leavesPrelude(s)
	}}, func(ctx context.Context) string {
		d.showCall(ctx)
		return ""
	})
}

// finish is the move to where the expression that is under way at some depth has
// its value or its raise.
func (d *Debugger) finish(depth int, over *overview) move {
	return d.search(true, machine.Goal{Depth: depth, Watch: func(s *machine.State, _ machine.Action) bool {
		return s.Mode != machine.Evaluating
	}}, func(ctx context.Context) string {
		if d.over = over; over.node.InPrelude {
			d.showCall(ctx)
		}
		return ""
	})
}

// restart is the move back to where the evaluation of a node began, given the
// depth of its stack and a step at which it was under way.
func (d *Debugger) restart(n *machine.Node, depth, step int) move {
	return d.search(false, machine.Goal{Depth: depth, Watch: func(s *machine.State, _ machine.Action) bool {
		return s.Focus == n && s.Mode == machine.Evaluating && s.Steps <= step
	}}, nil)
}

func (d *Debugger) next() move {
	s := d.state()
	if s.Mode != machine.Evaluating {
		return d.seek(s.Steps + 1)
	}
	return d.finish(s.Stack.Len(), newOverview(s.Focus, s, focusEnv))
}

func (d *Debugger) reverseNext() move {
	s := d.state()
	switch {
	case d.over != nil && d.over.begins:
		return d.seek(d.over.step)
	case d.over != nil:
		return d.restart(d.over.node, s.Stack.Len(), d.over.step)
	case s.Mode != machine.Evaluating:
		return d.restart(s.Focus, s.Stack.Len(), s.Steps)
	}
	back := d.seek(s.Steps - 1)
	return func(ctx context.Context) (string, error) {
		note, err := back(ctx)
		d.over = holeOverview(d.state())
		return note, err
	}
}

func (d *Debugger) out() move {
	s := d.state()
	within, depth, find := s.Focus.Within, s.CallDepth(), focusEnv
	scope := s.Focus.Scope
	if s.Mode != machine.Evaluating && s.Focus.Nesting == 0 && s.Stack.Len() > 0 {
		// This call has just ended, so the one to finish is its caller.
		f := s.Stack.Top()
		within, depth, scope = f.Node.Within, max(0, s.Stack.Len()-1-f.Node.Nesting), f.Scope()
		find = func(s *machine.State) *machine.Env { return s.Stack.Top().Env }
	}
	if within == nil || s.Mode != machine.Evaluating && s.Stack.Len() == 0 {
		return d.seek(timeline.Forever)
	}
	body := within.Body()
	return d.finish(depth, newOverview(body, s, func(s *machine.State) *machine.Env {
		return find(s).Drop(scope.Len() - body.Scope.Len())
	}))
}

func (d *Debugger) reverseOut() move {
	s := d.state()
	n, step := s.Focus, s.Steps
	switch t := d.timeline.Transition(); {
	case d.over != nil:
		n, step = d.over.node, d.over.step
	case t != nil && t.Action == machine.Called:
		n = t.Frame.Node // this call has just begun, so the one to go back over is its caller
	}
	if n.Within == nil {
		return d.seek(0)
	}
	return d.restart(n.Within.Body(), max(0, s.Stack.Len()-n.Nesting), step)
}

func (d *Debugger) toBreakpoint(forward bool) move {
	return d.search(forward, d.breakpointGoal(), d.announceBreakpoint)
}

var errNoRaise = errors.New("no raise is under way here; `break raise` and `continue` find the next one")

func (d *Debugger) toHandler() (move, error) {
	s := d.state()
	switch {
	case d.raise == nil:
		return nil, errNoRaise
	case s.Mode != machine.Raising:
		return nil, errors.New("this is where the raise ended; `origin` goes back to where it began")
	}
	distance, _ := s.Stack.Handler()
	return d.seek(s.Steps + distance + 1), nil
}

func (d *Debugger) toOrigin() (move, error) {
	if d.raise == nil {
		return nil, errNoRaise
	}
	return d.seek(d.raise.origin.Steps), nil
}

// supply gives the program a line of input, and goes on with the move that wanted it.
func (d *Debugger) supply(line string) (move, error) {
	if d.timeline == nil {
		return nil, errIllTyped
	}
	waiting := d.resume
	return func(ctx context.Context) (string, error) {
		log := d.timeline.Log()
		d.view = Evaluation
		log.Input = append(log.Input, line)
		d.timeline.Scout()
		if waiting == nil {
			return fmt.Sprintf("That will be line %d of the input.", len(log.Input)), nil
		}
		return waiting(ctx)
	}, nil
}
