package machine

// To its user `List.length l` is one operation, however the library goes about it. So a
// call into a library is one step, unless it could come back to the user's code, as
// `List.map f l` does. The steps inside it are taken by a second machine, and not counted.
//
// Whether it could come back is known without trying. A function or a module carries one
// bit, set if it is self-contained: it is the library's, and so is all that it holds.

import "fmt"

// mayCallBack reports whether the library could get from a value to the user's code. It
// never calls what it finds inside lists and other data.
func (v Value) mayCallBack() bool { return !v.selfContained() }

func (v Value) selfContained() bool {
	//exhaustive:ignore
	switch v.Kind() {
	case ClosureKind, ModuleKind:
		return v.payload() == 1
	case MutableKind:
		return v.Block().Form != LazyLayout
	case PendingKind:
		p := v.Pending()
		for _, arg := range p.Args {
			if !arg.selfContained() {
				return false
			}
		}
		return p.Function.selfContained()
	}
	return true
}

// contains reports whether the functions of a node are self-contained in an environment.
func (m *Machine) contains(n *Node, env *Env) bool {
	if !n.InPrelude || m.Program.Language.Library == nil {
		return false
	}
	for ; env != nil && !m.uncounted; env = env.Next {
		if env.Value.mayCallBack() {
			return false
		}
	}
	return true
}

// callNative carries out a function that the library does not write out.
func (m *Machine) callNative(function *Node, args []Value) (Value, Cause) {
	copy(m.operands[:], args)
	return function.native(m, &m.operands)
}

// callLibrary evaluates the body of a function to its end.
func (m *Machine) callLibrary(site, function *Node, env *Env) (Value, Cause) {
	if function.native != nil {
		return m.callNative(function, (&Closure{function, env, len(function.Params)}).Arguments())
	}
	inner := m.innerMachine()
	inner.Mode, inner.Focus, inner.Env, inner.Site = Evaluating, function.Body(), env, site
	return m.finishInner(m.progress())
}

func (m *Machine) innerMachine() *Machine {
	if m.inner == nil {
		m.inner = &Machine{caller: m, uncounted: true, Program: m.Program}
	}
	m.inner.Log, m.inner.Limits, m.inner.Steps, m.inner.Raise, m.inner.World = m.Log, m.Limits, 0, Raised{}, m.World
	return m.inner
}

// A progress is what a call has to take back if it cannot end for want of input. The
// library reads before it writes, so there is nothing else.
type progress struct {
	read, offset int
	next         Address
}

func (m *Machine) progress() progress { return progress{m.Read, m.Offset, m.Store.next} }

// finishInner runs the second machine to the end of a call.
func (m *Machine) finishInner(start progress) (Value, Cause) {
	inner := m.inner
	cause := inner.runToEnd()
	m.Work += inner.Steps + inner.Work
	result := inner.Value
	if cause == NoCause && inner.Raise.Cause != NoCause {
		result, cause = inner.Raise.Exception, LibraryRaise
	}
	if m.World = inner.World; cause == needsInput {
		m.Read, m.Offset, m.Store.next = start.read, start.offset, start.next
	}
	if cause == abandoned {
		m.Exceeded, m.abandoned = inner.Exceeded, true
	}
	inner.Stack, inner.Value, inner.Env, inner.World = Stack{top: inner.Stack.top[:0]}, Value{}, nil, World{}
	inner.Work, inner.Exceeded = 0, nil
	return result, cause
}

func (m *Machine) runToEnd() Cause {
	for m.Mode == Evaluating || m.Stack.Len() > 0 {
		m.goal = Goal{Step: m.Steps + Quantum, Roughly: true}
		switch stop := m.Run(&m.goal); {
		case stop == Ended && m.Exited:
			return exited
		case stop == Ended:
			return NoCause
		case stop == NeedsInput:
			return needsInput
		case stop == Limited, m.caller.Interrupted != nil && m.caller.Interrupted():
			return abandoned
		case m.Steps > m.Limits.callSteps():
			m.Exceed(fmt.Sprintf("library call limit: this one call has not ended after %d steps of its own", m.Limits.callSteps()),
				"look for a cyclic list or an endless sequence")
			return abandoned
		}
		m.caller.Work += m.Work
		if !m.Housekeep() {
			return abandoned
		}
	}
	return NoCause
}
