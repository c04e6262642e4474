package machine

import "io"

// A Log is what a run has exchanged with the world. Evaluation is deterministic
// given the input, so a machine that repeats steps reads the logged lines again
// and writes nothing twice.
type Log struct {
	Input  []string
	Output []byte
	// Sink, if it is set, gets the output in place of Output.
	Sink io.Writer
	// SinkError is the first error from Sink. It blocks the machine.
	SinkError error
	written   int

	// Raises are the steps at which raises began, ascending. When there are too
	// many to keep, those close to an earlier one are left out.
	Raises   []int
	raiseGap int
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
