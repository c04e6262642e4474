package runner

import (
	"io"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/program"
	"backstep/syntax"
)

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

// Input returns the source of lines for a machine's log, or nil.
func Input(o Options) func() string {
	if o.NextLine != nil || o.ReadLine == nil {
		return o.NextLine
	}
	return func() string { return o.ReadLine() + "\n" }
}

// newLog returns the log of a run that nobody attends, and that has all its input from the options.
func (o Options) newLog() *machine.Log {
	return &machine.Log{More: Input(o), Closed: Input(o) == nil, ErrorSink: o.Errors}
}

// Start returns a machine at step 0 of a well-typed program.
func Start(p *program.Program, options Options, log *machine.Log) *machine.Machine {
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
