package move

// What `why` follows when it is given a number, or nothing.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/replay"
	"backstep/syntax"
)

// nameRoom is how many characters of code name a subject.
const nameRoom = 40

// inHand returns the value of a node, which the machine has in hand at a step.
func inHand(x *explain.Explainer, n *machine.Node, step int) Subject {
	return Subject{Name: n.Span().Brief(nameRoom), Type: x.Types.TypeOf(n.Expr), Step: step, Pick: func(s *machine.State) machine.Value { return s.Value }}
}

// inFocus returns the evaluation that the position is about. It has no node if that is only beginning.
func (e *Evaluation) inFocus(ctx context.Context) replay.Evaluation {
	s, t := e.State(), e.Timeline.Transition()
	switch {
	case e.Raise != nil && e.Raise.Origin.Focus.InPrelude && (e.Outside || s.Steps > e.Raise.Origin.Steps):
		return replay.CallAt(&e.Raise.Origin)
	case e.Raise != nil:
		return replay.Evaluation{Node: e.Raise.Origin.Focus, Depth: e.Raise.Origin.Stack.Len(), Step: e.Raise.Origin.Steps}
	case e.Over != nil:
		return replay.Evaluation{Node: e.Over.Node, Depth: s.Stack.Len(), Step: s.Steps}
	case t == nil || t.Action == machine.Descended || s.Mode == machine.Done:
		return replay.Evaluation{}
	case t.Frame == nil:
		return replay.Evaluation{Node: s.Focus, Depth: s.Stack.Len(), Step: s.Steps}
	}
	before := e.Timeline.Replica(context.WithoutCancel(ctx), s.Steps-1)
	return replay.Evaluation{Node: t.Frame.Node, Depth: before.Stack.Len() - 1, Step: s.Steps}
}

// operandsOf returns the parts whose values a node works with.
func operandsOf(n *machine.Node) []*machine.Node {
	//exhaustive:ignore
	switch n.Form {
	case machine.Apply, machine.Call:
		return n.Parts[1:]
	case machine.Unary, machine.Binary, machine.Build:
		return n.Parts
	case machine.Logic, machine.If, machine.Match, machine.Let, machine.Comprehension, machine.While:
		return n.Parts[:1]
	}
	return nil
}

// Operands returns the operands or arguments of the step in focus, as they are written. A
// constant or a name has none, so if it is a branch, it has what was tested to choose it.
func (e *Evaluation) Operands(ctx context.Context, x *explain.Explainer) []Subject {
	var subjects []Subject
	for _, o := range e.operands(ctx) {
		subjects = append(subjects, inHand(x, o.Node, o.Step))
	}
	return subjects
}

func (e *Evaluation) operands(ctx context.Context) []replay.Operand {
	of := e.inFocus(ctx)
	for n := of.Node; n != nil && len(operandsOf(of.Node)) == 0; n = n.Parent {
		if n.IsBody() || n.Parent == nil || n.Parent.Nesting != n.Nesting {
			return nil
		}
		if n.Parent.Form == machine.If || n.Parent.Form == machine.Match {
			of.Node = n.Parent
		}
	}
	if of.Node == nil {
		return nil
	}
	return e.Replays.Operands(ctx, of, operandsOf(of.Node))
}

// likeliest returns the operand that is most likely to be wrong: the first that is neither
// written out nor a function, and no string if there is a choice. It reports false if there is none.
func (e *Evaluation) likeliest(ctx context.Context, x *explain.Explainer, operands []replay.Operand) (s Subject, found bool) {
	for _, o := range operands {
		switch v := e.Timeline.Replica(context.WithoutCancel(ctx), o.Step).Value; {
		case o.Node.Form == machine.Constant || v.IsFunction():
		case v.Kind() != machine.StringKind:
			return inHand(x, o.Node, o.Step), true
		case !found:
			s, found = inHand(x, o.Node, o.Step), true
		}
	}
	return s, found
}

// Obvious returns what `why` follows if it is not told: the value in focus, or if this is
// where that came from, an operand. At a raise it is an argument of the call that raised.
func (e *Evaluation) Obvious(ctx context.Context, x *explain.Explainer) (Subject, error) {
	s, at := e.State(), e.Site()
	switch t := e.Timeline.Transition(); {
	case e.Raise != nil:
		return e.behindRaise(ctx, x)
	case s.Mode == machine.Done:
		return inHand(x, e.Final(), s.Steps), nil
	case s.Mode == machine.Evaluating && s.Focus.Form == machine.Variable:
		focus := s.Focus
		subject := inHand(x, focus, s.Steps)
		subject.Pick = func(s *machine.State) machine.Value { return s.Env.Lookup(focus) }
		return subject, nil
	case s.Mode == machine.Returning && t.Action != machine.Rejected:
		subject := inHand(x, at.Node, s.Steps)
		if step, _ := e.origin(ctx, subject); step != s.Steps && step != 0 {
			return subject, nil
		}
	}
	operands := e.operands(ctx)
	switch subject, found := e.likeliest(ctx, x, operands); {
	case found:
		return subject, nil
	case s.Mode == machine.Evaluating:
		return subject, fmt.Errorf("%s has no value yet; `next` evaluates it, and `why NAME` follows a name", explain.Code(s.Focus.Span().Brief(nameRoom)))
	default:
		return subject, fmt.Errorf("the trail ends here: %s depends on nothing but what is written", explain.Code(at.Node.Span().Brief(nameRoom)))
	}
}

func (e *Evaluation) behindRaise(ctx context.Context, x *explain.Explainer) (Subject, error) {
	origin, at := &e.Raise.Origin, e.Raise.Site
	operands := e.operands(ctx)
	if origin.Raise.Cause == machine.ZeroDivisor && !origin.Focus.InPrelude {
		slices.Reverse(operands)
	}
	if subject, found := e.likeliest(ctx, x, operands); found {
		return subject, nil
	}
	if function := at.Node.Within; function != nil {
		for i, param := range function.Params {
			drop := at.Node.Scope.Len() - function.ClosureSize() - i - 1
			if !at.Env.Drop(drop).Value.IsFunction() {
				return Subject{Name: param.Source.Bare().Span.Brief(nameRoom), Type: x.Types.TypeOfName(param.Source), Step: at.Step,
					Pick: func(s *machine.State) machine.Value { return at.Find(s).Drop(drop).Value }}, nil
			}
		}
	}
	return Subject{}, errors.New("this depends on no value that the run computed; `origin` shows where it began")
}

func afterDeclarations(n *machine.Node) *machine.Node {
	for n.Form == machine.Let || n.Form == machine.Group || n.Form == machine.Sequence {
		n = n.Last()
	}
	return n
}

// Final returns the expression that comes after all the program's declarations. If none does,
// it returns the value of the last of those.
func (e *Evaluation) Final() *machine.Node {
	n := afterDeclarations(e.Replays.Program().Root)
	if _, ends := n.Expr.(*syntax.End); ends && n.Parent != nil {
		return n.Parent.Parts[0]
	}
	return n
}

// Result returns the expression that gives the program's result, or nil if it ends by declaring a value.
func (e *Evaluation) Result(x *explain.Explainer) *machine.Node {
	n := e.Final()
	if kind, _, _ := x.Types.TypeOf(n.Expr).Shape(); n.Nesting > 0 && kind != syntax.UnitType {
		return nil
	}
	return afterDeclarations(n)
}

// NamesInScope returns the site that names are looked up at. At the end of a run, when the
// machine has let go of them all, that is found by running again.
func (e *Evaluation) NamesInScope(ctx context.Context) *replay.Site {
	if e.Ended() && e.lastSite == nil {
		if last := e.Replays.LastPhrase(ctx, afterDeclarations(e.Replays.Program().Root)); last != nil {
			return last
		}
	}
	return e.Site()
}

// AtRest reports whether the run has ended with nothing to show but what it has written or
// bound. Its result is then no value worth following.
func (e *Evaluation) AtRest() bool {
	s := e.State()
	return s.Mode == machine.Done && e.Raise == nil && (s.Value.Kind() == machine.UnitKind || s.Value.Kind() == machine.ModuleKind)
}

// ToLastEffect goes back from the end to the last step that wrote output, or else to where
// the last declaration had its value.
func (e *Evaluation) ToLastEffect(ctx context.Context) (string, error) {
	end, note := e.State(), "This is the last thing that the program wrote."
	var step int
	if last := e.Final(); end.Written > 0 {
		step = e.Replays.LastOutput(ctx, end.Steps, end.Written)
	} else if parent := last.Parent; parent != nil && last != parent.Last() {
		note = "This is the value of the program's last declaration."
		for _, o := range e.Replays.Operands(ctx, replay.Evaluation{Node: parent, Step: end.Steps}, parent.Parts[:1]) {
			step = o.Step
		}
	}
	if ctx.Err() != nil {
		return Stopped, nil
	} else if step == 0 {
		return "", errors.New("the program has no result and has written nothing; `why NAME` follows a name")
	}
	if stopped, err := e.Seek(step)(ctx); stopped != "" || err != nil {
		return stopped, err
	}
	if e.Over = nil; e.State().Focus.InPrelude {
		e.showCall(ctx)
	}
	return note, nil
}
