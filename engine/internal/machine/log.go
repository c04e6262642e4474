package machine

import (
	"io"
	"slices"
	"strings"
	"time"
)

// A World is what a run has changed, beyond its control: its store, and how far it has
// got with the Log.
type World struct {
	Store Store

	Read    int // lines of input consumed
	Offset  int // bytes consumed of the next
	Written int // bytes of output produced
	Errors  int // bytes sent to the Log's ErrorSink
	Ticks   int // readings of the clock

	ExitCode uint8 // if the State has Exited
}

// A Log is what a run has exchanged with the world. Evaluation is deterministic
// given the input, so a machine that repeats steps reads the logged lines again
// and writes nothing twice.
type Log struct {
	Input []string
	// Closed is set once the input is known to have no more lines.
	Closed       bool
	unterminated bool // the last line has no line end
	// More, if it is set, is asked for what to Give when the Input runs out. Otherwise the
	// machine stops, and a call into the library that has read some lines starts again.
	More func() string

	Output []byte
	// Sink, if it is set, gets the output in place of Output.
	Sink io.Writer
	// SinkError is the first error from Sink. It blocks the machine.
	SinkError error
	written   int
	// ErrorSink, if it is set, gets what the program writes to its standard error,
	// which is otherwise output like any other.
	ErrorSink io.Writer
	errors    int

	clock   []float64
	started time.Time

	// Raises are the steps at which raises began, ascending. When there are too
	// many to keep, those close to an earlier one are left out.
	Raises   []int
	raiseGap int
}

// Give adds a line of input, with its line end. Text without one ends the input.
func (l *Log) Give(text string) {
	line, terminated := strings.CutSuffix(text, "\n")
	if text != "" {
		l.Input, l.unterminated = append(l.Input, line), !terminated
	}
	l.Closed = !terminated
}

// Again returns a log for another run, which gets the same input and the same times.
// After a nil log, that is an empty one.
func (l *Log) Again() *Log {
	if l == nil {
		return &Log{}
	}
	return &Log{Input: slices.Clip(l.Input), Closed: l.Closed, unterminated: l.unterminated, clock: slices.Clip(l.clock), started: l.started}
}

// line returns what is left of the line of input that the machine has got to.
func (m *Machine) line() (rest string, ended bool, cause Cause) {
	log := m.Log
	if m.Read == len(log.Input) && !log.Closed && log.More != nil {
		log.Give(log.More())
	}
	switch {
	case m.Read < len(log.Input):
		rest = log.Input[m.Read][m.Offset:]
		return rest, rest == "" && log.unterminated && m.Read == len(log.Input)-1, NoCause
	case log.Closed:
		return "", true, NoCause
	}
	return "", false, needsInput
}

// input reads a line as a list of characters, which is empty at the end of the input.
func (m *Machine) input() (Value, Cause) {
	rest, ended, cause := m.line()
	if cause == NoCause && !ended {
		m.Read++
	}
	return String(rest), cause
}

func (m *Machine) readLine(*operands) (Value, Cause) {
	rest, ended, cause := m.line()
	if ended {
		return m.Program.builtinException("End_of_file"), LibraryRaise
	}
	if cause == NoCause {
		m.Read, m.Offset = m.Read+1, 0
	}
	return ByteString(rest), cause
}

func (m *Machine) peekChar(*operands) (Value, Cause) {
	rest, ended, cause := m.line()
	switch {
	case ended:
		return Int(-1), NoCause
	case rest == "":
		return Int('\n'), cause
	}
	return Int(int64(rest[0])), NoCause
}

func (m *Machine) skipChar(*operands) (Value, Cause) {
	switch rest, ended, cause := m.line(); {
	case ended || cause != NoCause:
		return Unit(), cause
	case rest == "":
		m.Read, m.Offset = m.Read+1, 0
	default:
		m.Offset++
	}
	return Unit(), NoCause
}

func (m *Machine) write(text string) {
	m.Work += len(text)
	m.Written += len(text)
	log := m.Log
	if m.Written <= log.written {
		return
	}
	log.written = m.Written
	if log.Sink == nil {
		log.Output = append(log.Output, text...)
	} else if log.SinkError == nil {
		_, log.SinkError = io.WriteString(log.Sink, text)
	}
}

func (m *Machine) complain(text string) {
	log := m.Log
	if log.ErrorSink == nil {
		m.write(text)
	} else if m.Errors += len(text); m.Errors > log.errors {
		log.errors = m.Errors
		_, _ = io.WriteString(log.ErrorSink, text) // there is nowhere left to report a failure
	}
}

// clock returns the seconds since the run first asked. They start at a few microseconds
// that differ from run to run, which is what the library seeds random numbers with.
func (m *Machine) clock() float64 {
	log := m.Log
	if log.started.IsZero() {
		now := time.Now()
		log.started = now.Add(-time.Duration(now.Nanosecond() % 1e6))
	}
	for m.Ticks >= len(log.clock) {
		log.clock = append(log.clock, time.Since(log.started).Seconds())
	}
	m.Ticks++
	return log.clock[m.Ticks-1]
}

func (m *Machine) noteRaise(step int) {
	if !m.uncounted {
		m.Log.noteRaise(step)
	}
}

func (l *Log) noteRaise(step int) {
	const most = 4096
	if len(l.Raises) > 0 && step <= l.Raises[len(l.Raises)-1]+l.raiseGap {
		return
	}
	l.Raises = append(l.Raises, step)
	if len(l.Raises) == most {
		all := l.Raises
		l.Raises, l.raiseGap = nil, 2*step/most
		for _, step := range all {
			l.noteRaise(step)
		}
	}
}
