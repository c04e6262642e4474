// Package machinetest helps tests to start machines and to compare their states.
package machinetest

import (
	"fmt"
	"hash/maphash"
	"strings"
	"testing"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
	"backstep/syntax/languages"
)

// Start returns a machine at step 0 of a program, which must be well-typed.
func Start(tb testing.TB, language, text string) *machine.Machine {
	tb.Helper()
	lang, _ := languages.ByID(language)
	tree, problem := lang.Parse(syntax.NewSource("test", text), syntax.Context{})
	if problem == nil {
		_, problem = infer.Check(lang, tree)
	}
	if problem != nil {
		tb.Fatalf("%s\n%s", problem.Render(), text)
	}
	return machine.New(machine.Compile(lang, tree), machine.DefaultLimits)
}

// Line returns line n of an endless input.
func Line(n int) string { return fmt.Sprint(7 * n) }

// Steps takes a machine by single steps to its end, or to the limit, and returns
// the digest of every state on the way, step 0 included.
func Steps(m *machine.Machine, limit int) []string {
	h := hasher{map[*machine.Env]uint64{}}
	digests := []string{h.digest(&m.State, m.Log)}
	for m.Mode != machine.Done && m.Steps < limit {
		if m.Step() != machine.Blocked {
			digests = append(digests, h.digest(&m.State, m.Log))
		} else if m.Obstacle() == machine.NeedsInput {
			m.Log.Input = append(m.Log.Input, Line(len(m.Log.Input)))
		} else {
			break
		}
	}
	return digests
}

// Digest describes all of a state, with hashes for its larger parts. Two states
// have one digest if they differ only in which parts they share.
func Digest(s *machine.State, log *machine.Log) string {
	return hasher{map[*machine.Env]uint64{}}.digest(s, log)
}

func (h hasher) digest(s *machine.State, log *machine.Log) string {
	var stack uint64
	for _, f := range s.Stack.From(0) {
		stack = hash("", stack, uint64(f.Kind), uint64(f.Index), node(f.Node), node(f.Site), h.env(f.Env))
		if f.Kind != machine.AccessorFrame {
			stack = hash("", stack, h.value(f.Held))
			continue
		}
		for t := f.Tasks(); t != nil; t = t.Next {
			stack = hash("", stack, uint64(t.Kind), h.value(t.Value), h.values(t.Collected))
		}
	}
	return fmt.Sprintf("step %d %v at %v (%x) site %x env %x value %x stack %d %x raise %d@%d read %d output %q",
		s.Steps, s.Mode, s.Focus.Span(), node(s.Focus), node(s.Site), h.env(s.Env), h.value(s.Value), s.Stack.Len(), stack,
		s.Raise.Cause, s.Raise.Step, s.Read, log.Output[:s.Written])
}

// node identifies a node by its place, so that two compilations of a text agree.
func node(n *machine.Node) uint64 {
	if n == nil {
		return 0
	}
	return hash(n.Span().Source.Name, uint64(n.Span().Start), uint64(n.Span().End))
}

type hasher struct{ envs map[*machine.Env]uint64 }

var seed = maphash.MakeSeed()

func hash(text string, parts ...uint64) uint64 {
	sum := maphash.String(seed, text)
	for _, part := range parts {
		sum = (sum<<7 | sum>>57 ^ part) * 0x9e3779b97f4a7c15
	}
	return sum
}

func (h hasher) env(env *machine.Env) uint64 {
	if env == nil {
		return 0
	}
	if _, known := h.envs[env]; !known {
		h.envs[env] = hash("env", h.value(env.Value), h.env(env.Next))
	}
	return h.envs[env]
}

func (h hasher) values(values []machine.Value) (sum uint64) {
	for _, v := range values {
		sum = hash("", sum, h.value(v))
	}
	return sum
}

func (h hasher) value(v machine.Value) uint64 {
	switch v.Kind() {
	case machine.IntKind:
		return hash(v.Big().String())
	case machine.ConsKind:
		return hash("cons", h.value(v.Cell().Head), h.value(v.Cell().Tail))
	case machine.TupleKind, machine.RecordKind:
		return hash(strings.Join(v.Fields().Labels, ","), h.values(v.Fields().Items))
	case machine.ClosureKind:
		c := v.Closure()
		return hash("closure", node(c.Function), h.env(c.Captured()), h.values(c.Arguments()))
	case machine.PartialKind:
		return hash("partial", uint64(v.Partial().Op), h.values(v.Partial().Args[:v.Partial().Given]))
	case machine.AccessorKind:
		p := v.Path()
		sum := hash(p.Label, uint64(p.Kind), h.value(p.Out), h.value(p.In))
		for _, part := range p.Parts {
			sum = hash("", sum, h.value(part.Accessor()))
		}
		return sum
	}
	return hash("constant", uint64(v.Kind()), uint64(v.Rune()))
}
