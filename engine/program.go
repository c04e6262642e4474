// Package engine runs and debugs programs. It knows nothing of terminals: a
// Debugger takes commands as lines of text, and describes where it is in strings
// and source spans.
//
// Start at the table in commands.go. A Debugger only holds its parts together, and they
// are under internal: move, breakpoint, query, inspect, locate and replay, on top of the
// timeline and the machine.
package engine

import (
	"backstep/engine/internal/explain"
	"backstep/engine/internal/locate"
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// A Program is a source that has been read as far as it can be.
type Program struct {
	Language *syntax.Language
	Source   *syntax.Source
	Tree     syntax.Expr   // nil after a syntax error
	Types    *infer.Result // nil after any error
}

// Load parses and type-checks a source. It returns a program even with a
// diagnostic, but only one without may be run.
func Load(lang *syntax.Language, source *syntax.Source) (*Program, *syntax.Diagnostic) {
	p := &Program{Language: lang, Source: source}
	tree, problem := lang.Parse(source, syntax.Context{})
	if problem != nil {
		return p, problem
	}
	p.Tree = tree
	types, problem := infer.Check(lang, tree)
	if problem != nil {
		return p, problem
	}
	p.Types = types
	return p, nil
}

// Type returns the type of a well-typed program, as its language prints it.
func (p *Program) Type() string { return infer.Format(p.Language, p.Types.Type) }

// Sources returns the program's file, those that it imports, and its prelude.
func (p *Program) Sources() []*syntax.Source { return p.code().Sources() }

func (p *Program) code() locate.Code {
	return locate.Code{Language: p.Language, Source: p.Source, Tree: p.Tree}
}

// Options say how to run a program. The zero Options have the default limits.
type Options struct {
	// ReadLine gives the next line of input, or "" at the end of the input. If it
	// is nil, Run finds the input empty, and a Debugger stops and waits for a line.
	ReadLine func() string

	MaxSteps  int
	MaxDepth  int
	MaxMemory int64
}

// The limits that hold unless Options change them.
var (
	DefaultMaxDepth  = machine.DefaultLimits.Depth
	DefaultMaxMemory = machine.DefaultLimits.Memory
)

func (p *Program) start(options Options) *machine.Machine {
	limits := machine.DefaultLimits
	if options.MaxDepth > 0 {
		limits.Depth = options.MaxDepth
	}
	if options.MaxMemory > 0 {
		limits.Memory = options.MaxMemory
	}
	return machine.New(machine.Compile(p.Language, p.Tree, p.Types.Resolution(), p.Source.Name), limits)
}

func (p *Program) explainer() *explain.Explainer {
	return &explain.Explainer{Language: p.Language, Source: p.Source, Types: p.Types}
}
