package machine

import (
	"cmp"
	"fmt"

	"backstep/syntax"
)

// Limits bound what a run may use.
type Limits struct {
	Depth  int   // frames
	Memory int64 // bytes of live data
	// CallSteps bounds the uncounted steps within one call into a library. It is optional.
	CallSteps int
}

func (l Limits) callSteps() int { return cmp.Or(l.CallSteps, 10_000_000_000) }

// DefaultLimits are the limits that the manual states.
var DefaultLimits = Limits{Depth: 10_000_000, Memory: 2 << 30}

// Exceed records that the run cannot go on from where it is.
func (m *Machine) Exceed(message, hint string) {
	m.Exceeded = &syntax.Diagnostic{Kind: syntax.LimitError, Span: m.UserNode().Span(), Message: message, Hint: hint}
}

func (m *Machine) exceedDepth() Action {
	hint := "look for a recursion that never reaches its base case, or raise --max-depth"
	if inPrelude := m.deepInPrelude(); inPrelude && m.Program.Language.Library != nil {
		hint = "the library needs a frame here for each item of a list; look for one that is cyclic or too long, or raise --max-depth"
	} else if inPrelude {
		hint = "the prelude needs a frame here for each item of a list; use a comprehension or `fold`, or raise --max-depth"
	}
	m.Exceed(fmt.Sprintf("continuation depth limit: more than %d frames are waiting", m.Limits.Depth), hint)
	return Blocked
}

// deepInPrelude reports whether the middle of the stack is the prelude's alone.
func (m *Machine) deepInPrelude() bool {
	const sample = 100
	middle := m.Stack.Len() / 2
	for i, f := range m.Stack.From(middle) {
		if !f.Node.InPrelude || i == middle+sample {
			return f.Node.InPrelude
		}
	}
	return false
}

func (m *Machine) exceedMemory() {
	m.Exceed("live data limit: the program needs more than "+Bytes(m.Limits.Memory),
		"look for data that grows without end, or raise --max-memory")
}

// exceedSize refuses the result of the operation at n.
func (m *Machine) exceedSize(n *Node, cause Cause) Action {
	//exhaustive:ignore
	switch cause {
	case dataTooLarge:
		m.exceedMemory()
	case endlessComparison:
		m.Exceed("comparison limit: these values have no end", "look for a cycle; `==` tells whether two values are the same one")
	default:
		m.Exceed(fmt.Sprintf("integer size limit: the result needs more than %d million bits", syntax.MaxIntegerBits/1_000_000), "")
	}
	if !n.InPrelude {
		m.Exceeded.Span = n.Span()
	}
	return Blocked
}

// Bytes writes a size in the largest unit that measures it exactly.
func Bytes(size int64) string {
	units := []string{"bytes", "KiB", "MiB", "GiB"}
	for len(units) > 1 && size > 0 && size%1024 == 0 {
		units, size = units[1:], size/1024
	}
	return fmt.Sprintf("%d %s", size, units[0])
}
