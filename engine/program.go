// Package engine runs and debugs programs. It knows nothing of terminals: a
// Debugger takes commands as lines of text, and describes where it is in strings
// and source spans.
//
// Start at the table in commands.go. A Debugger only holds its parts together, and they
// are under internal: move, breakpoint, query, inspect, locate and replay, on top of the
// timeline and the machine.
package engine

import (
	"cmp"
	"io"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/locate"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/salvage"
	"backstep/infer"
	"backstep/syntax"
)

// A Program is a source that has been read as far as it can be.
type Program struct {
	Language *syntax.Language
	Source   *syntax.Source
	Tree     syntax.Expr   // nil after a syntax error
	Types    *infer.Result // nil after any error

	equations *infer.Trace // see LoadEquations

	problem  *syntax.Diagnostic   // that checking found
	problems []*syntax.Diagnostic // once they are asked for
	unread   *syntax.Diagnostic   // the syntax error of a file
	left     *salvage.Remainder   // of that file, once it is asked for
	edited   []*syntax.Source     // other files that fixes have changed, which need not be on disk
	call     *graft               // nil unless Calling made the program
}

// Load parses and type-checks a source. It returns a program even with a
// diagnostic, but only one without may be run.
func Load(lang *syntax.Language, source *syntax.Source) (*Program, *syntax.Diagnostic) {
	p := parse(lang, source, nil)
	if p.unread != nil {
		return p, p.unread
	}
	return p, p.check()
}

func parse(lang *syntax.Language, source *syntax.Source, edited []*syntax.Source) *Program {
	p := &Program{Language: lang, Source: source, edited: edited}
	if p.Tree, p.unread = lang.Parse(source, syntax.Context{Edited: edited}); p.unread != nil {
		p.Tree = nil
	}
	return p
}

func (p *Program) check() *syntax.Diagnostic {
	types, problem := infer.Check(p.Language, p.Tree)
	if p.problem = problem; problem == nil {
		p.Types = types
	}
	return problem
}

// Problem returns why a program has no Types, or nil.
func (p *Program) Problem() *syntax.Diagnostic { return cmp.Or(p.unread, p.problem) }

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
	// NextLine is used in its place if it is set. It keeps the "\n" of each line, and text
	// without one ends the input. Only so can a program tell that from an empty line.
	NextLine func() string
	// Errors gets what the program writes to its standard error. If it is nil, and always
	// in a Debugger, that is output like any other.
	Errors io.Writer
	// Arguments are for the program to read, after its own name.
	Arguments []string
	// Save makes the fix that the command `fix` has chosen in its file, and returns how to take
	// it back. If either is nil, the fix is made only in memory.
	Save func(syntax.Fix) (takeBack func() error, err error)

	MaxSteps  int
	MaxDepth  int
	MaxMemory int64
}

// The limits that hold unless Options change them.
var (
	DefaultMaxDepth  = machine.DefaultLimits.Depth
	DefaultMaxMemory = machine.DefaultLimits.Memory
)

// input returns the source of lines for a machine's log, or nil.
func (o Options) input() func() string {
	if o.NextLine != nil || o.ReadLine == nil {
		return o.NextLine
	}
	return func() string { return o.ReadLine() + "\n" }
}

// newLog returns the log of a run that nobody attends, and that has all its input from the options.
func (o Options) newLog() *machine.Log {
	return &machine.Log{More: o.input(), Closed: o.input() == nil, ErrorSink: o.Errors}
}

func (p *Program) start(options Options, log *machine.Log) *machine.Machine {
	limits := machine.DefaultLimits
	if options.MaxDepth > 0 {
		limits.Depth = options.MaxDepth
	}
	if options.MaxMemory > 0 {
		limits.Memory = options.MaxMemory
	}
	if options.MaxSteps > 0 {
		const leastCallSteps = 100_000_000 // a bound on steps is there to end the run, not to refuse one long call
		limits.CallSteps = max(options.MaxSteps, leastCallSteps)
	}
	arguments := append([]string{p.Source.Name}, options.Arguments...)
	m := machine.New(machine.Compile(p.Language, p.Tree, p.Types.Resolution(), arguments...), limits)
	m.Log = log
	return m
}

func (p *Program) explainer() *explain.Explainer {
	return &explain.Explainer{Language: p.Language, Source: p.Source, Types: p.Types}
}
