package machine

import (
	"iter"
	"slices"
)

// A Frame is an expression with a hole: work that waits for a value.
type Frame struct {
	Kind  FrameKind
	Index int32
	Node  *Node
	Env   *Env
	Held  Value // what has been computed so far
	Site  *Node // the State's, while the frame's function runs
}

// A FrameKind says where the hole is.
type FrameKind uint8

// The kinds of frame.
const (
	// OperandFrame waits for the part of a Unary, Binary, Build or Call whose turn is
	// Index. Operands returns the ones that had theirs.
	OperandFrame   FrameKind = iota
	LogicFrame               // □ && e
	ConditionFrame           // if □ then e else e
	SequenceFrame            // □; e
	LetFrame                 // let p = □ in e
	TryFrame                 // try □ with e, and any Match that Handles
	// FunctionFrame is `□ e …`: it waits for the function to apply to part Index.
	FunctionFrame
	// ArgumentFrame is `Held □ …`: it waits for part Index.
	ArgumentFrame
	// MatchFrame is `match □ with …`, where the arms before Index have failed.
	MatchFrame
	// GuardFrame waits for the guard of arm Index, whose pattern has matched
	// Held. Its Env includes what the pattern bound.
	GuardFrame
	SourceFrame // [e for p in □]
	// ItemFrame is `[□ for p in …]`. See Progress.
	ItemFrame
	// AccessorFrame waits for a distortion's function. See Tasks.
	AccessorFrame
	// ResultFrame is `□ v …`: it waits for the function that a Call's function returns.
	// It holds a list of the Index arguments that are left.
	ResultFrame
	// HandlerFrame is a MatchFrame for the exception that a TryFrame has caught.
	HandlerFrame
	// GroupFrame waits for value Index of a Group. Operands returns the ones before it.
	GroupFrame
	TestFrame // while □ do e done
	// BoundFrame waits for bound Index of a For. Operands returns the one before it.
	BoundFrame
	// TurnFrame waits for the body of a loop. See Turn.
	TurnFrame
)

// Operands returns the values that a frame has so far, in the order of their turns.
func (f *Frame) Operands() []Value {
	switch {
	case f.Index == 0:
		return nil
	case f.Node.Form == Binary, f.Kind == BoundFrame:
		return []Value{f.Held}
	}
	return inOrder(f.Held, int(f.Index)+1)
}

// Progress returns the lists of an ItemFrame: the results so far, the latest
// first, and the items after the current one.
func (f *Frame) Progress() (results, rest Value) { return f.Held.Cell().Head, f.Held.Cell().Tail }

// Turn returns the index of the For that a TurnFrame is in, and the last that it will have.
func (f *Frame) Turn() (index, last int64) { return f.Held.Cell().Head.Int(), f.Held.Cell().Tail.Int() }

// Tasks returns what an AccessorFrame has left to do.
func (f *Frame) Tasks() *Task { return f.Held.task() }

// Hole returns the node whose value the frame waits for, or nil if it waits for
// the result of a call that is no expression of its own.
func (f *Frame) Hole() *Node {
	switch {
	case f.Kind == GuardFrame:
		return f.Node.Arms[f.Index].Guard
	case f.Kind == AccessorFrame, f.Kind == ResultFrame, f.Kind == FunctionFrame && f.Index > 1:
		return nil
	}
	return f.Node.Parts[f.HolePart()]
}

// Scope names the frame's Env.
func (f *Frame) Scope() *Scope {
	if f.Kind == GuardFrame || f.Kind == GroupFrame {
		return f.Hole().Scope
	}
	return f.Node.Scope
}

// A Stack is a continuation. Its newest frames are in a slice of its own, where
// pushing and popping are cheap. The others are in chunks that never change, so
// that a copy of the stack shares them however deep it is.
type Stack struct {
	top   []Frame
	below *chunk
	under int // the number of frames in chunks
}

const chunkSize = 64

type chunk struct {
	frames [chunkSize]Frame
	below  *chunk
}

// Len returns the number of frames.
func (s *Stack) Len() int { return s.under + len(s.top) }

// Top returns the newest frame of a stack that has one. It is valid until the
// stack changes.
func (s *Stack) Top() *Frame {
	if len(s.top) == 0 {
		return &s.below.frames[chunkSize-1]
	}
	return &s.top[len(s.top)-1]
}

// From yields the frames from the newest to the oldest, skipping the first few,
// each with its distance from the top.
func (s *Stack) From(skip int) iter.Seq2[int, *Frame] {
	return func(yield func(int, *Frame) bool) {
		frames, below, passed := s.top, s.below, 0
		for {
			for i := max(0, skip-passed); i < len(frames); i++ {
				if !yield(passed+i, &frames[len(frames)-1-i]) {
					return
				}
			}
			if below == nil {
				return
			}
			frames, below, passed = below.frames[:], below.below, passed+len(frames)
		}
	}
}

// push spills only half of a full top, so that a program that hovers around one
// depth does not spill and refill at every step.
func (s *Stack) push(f Frame) {
	if len(s.top) == 2*chunkSize {
		s.below = &chunk{[chunkSize]Frame(s.top), s.below}
		s.under += chunkSize
		s.top = s.top[:copy(s.top, s.top[chunkSize:])]
	}
	s.top = append(s.top, f)
}

func (s *Stack) pop() Frame {
	if len(s.top) == 0 {
		s.top = append(s.top, s.below.frames[:]...)
		s.below, s.under = s.below.below, s.under-chunkSize
	}
	f := s.top[len(s.top)-1]
	s.top = s.top[:len(s.top)-1]
	return f
}

func (s Stack) clone() Stack {
	s.top = slices.Clone(s.top)
	return s
}
