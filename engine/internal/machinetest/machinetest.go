// Package machinetest helps tests to start machines and to compare their states.
package machinetest

import (
	"fmt"
	"hash/maphash"
	"math"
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
	return StartIn(tb, lang, text)
}

// StartIn is Start, given the language itself.
func StartIn(tb testing.TB, lang *syntax.Language, text string) *machine.Machine {
	tb.Helper()
	var types *infer.Result
	tree, problem := lang.Parse(syntax.NewSource("test", text), syntax.Context{})
	if problem == nil {
		types, problem = infer.Check(lang, tree)
	}
	if problem != nil {
		tb.Fatalf("%s\n%s", problem.Render(), text)
	}
	return machine.New(machine.Compile(lang, tree, types.Resolution()), machine.DefaultLimits)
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
			if stack = hash("", stack, uint64(t.Kind), h.value(t.Value), h.values(t.Collected)); t.Path != nil {
				stack = hash("", stack, h.value(t.Path.Accessor()))
			}
		}
	}
	r := s.Raise
	raise := hash("", node(r.Node), h.value(r.Operand), h.value(r.Exception))
	if r.Pattern != nil {
		raise = hash("", raise, uint64(r.Pattern.Source.Span.Start))
	}
	return fmt.Sprintf("step %d %v at %v (%x) site %x env %x value %x stack %d %x raise %d@%d %x store %d %x read %d+%d ticks %d exit %v %d output %q",
		s.Steps, s.Mode, s.Focus.Span(), node(s.Focus), node(s.Site), h.env(s.Env), h.value(s.Value), s.Stack.Len(), stack,
		r.Cause, r.Step, raise, s.Store.Next(), h.store(&s.Store), s.Read, s.Offset, s.Ticks, s.Exited, s.ExitCode, log.Output[:s.Written])
}

// store covers every cell, and so is only for runs that are too short to be swept.
func (h hasher) store(s *machine.Store) (sum uint64) {
	for a := range s.Next() {
		sum = hash("", sum, h.value(s.Read(a)))
	}
	return sum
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

// value hashes the first parts of a value, which may be a cycle.
func (h hasher) value(v machine.Value) (sum uint64) {
	const mostParts = 2000
	for i, queue := 0, []machine.Value{v}; i < min(len(queue), mostParts); i++ {
		own, parts := h.outside(queue[i])
		sum, queue = hash("", sum, uint64(queue[i].Kind()), own, uint64(len(parts))), append(queue, parts...)
	}
	return sum
}

// outside returns the hash of a value without its parts, and those.
func (h hasher) outside(v machine.Value) (uint64, []machine.Value) {
	switch kind := v.Kind(); {
	case kind == machine.IntKind:
		return hash(v.Big().String()), nil
	case kind == machine.FloatKind:
		return math.Float64bits(v.Float()), nil
	case kind == machine.StringKind:
		return hash(v.Bytes()), nil
	case kind == machine.ConsKind:
		return 0, []machine.Value{v.Cell().Head, v.Cell().Tail}
	case kind.HasFields():
		return hash(v.Fields().Name+strings.Join(v.Fields().Labels, ","), uint64(v.Rune())), v.Fields().Items
	case kind == machine.MutableKind:
		return hash("", uint64(v.Block().Form), uint64(v.Block().Base), uint64(v.Block().Len)), nil
	case kind == machine.ClosureKind:
		c := v.Closure()
		return hash("", node(c.Function), h.env(c.Outer()), uint64(v.Rune())), c.Arguments()
	case kind == machine.PartialKind:
		return uint64(v.Partial().Op), machine.Arguments(v)
	case kind == machine.PendingKind:
		return 0, append([]machine.Value{v.Pending().Function}, v.Pending().Args...)
	case kind == machine.AccessorKind:
		p := v.Path()
		parts := []machine.Value{p.Out, p.In}
		for _, part := range p.Parts {
			parts = append(parts, part.Accessor())
		}
		return hash(p.Label, uint64(p.Kind)), parts
	}
	return uint64(v.Rune()), nil
}
