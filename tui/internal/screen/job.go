package screen

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"backstep/engine"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/pane"
)

// A job is work on the debugger, off the UI loop. While there is one the loop must
// not touch the debugger, so it shows the last frame with a line of progress, and
// queues what the user does.
type job struct {
	cancel      context.CancelFunc
	progress    func() int // the step that it has got to; may be nil
	queue       []func()
	typingAhead bool   // a queued key opens a prompt, so a `q` may be a letter
	saved       bool   // a file has changed meanwhile
	dragTo      func() // the latest of the drags along the timeline
}

const (
	// Work that ends within this time is never shown as under way.
	patience     = 40 * time.Millisecond
	progressTick = 100 * time.Millisecond
	longestQueue = 256
)

// start runs work, and then on the UI loop whatever that returns. Work may use only
// what it has been given, not the model.
func (m *Model) start(progress func() int, work func(context.Context) later) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan later, 1)
	go func() {
		defer cancel()
		defer func() {
			// Bubbletea restores the terminal after a panic, but only one on its loop.
			if problem := recover(); problem != nil {
				report := fmt.Sprintf("%v\n%s", problem, debug.Stack())
				done <- func(*Model) { panic(report) }
			}
		}()
		done <- work(ctx)
	}()
	select {
	case finish := <-done:
		finish(m)
		return
	case <-time.After(patience):
	}

	j := &job{cancel: cancel, progress: progress}
	m.job = j
	m.tick(j)
	m.await(func() later {
		finish := <-done
		return func(m *Model) {
			m.job = nil
			finish(m)
			for _, do := range j.queue {
				m.whenIdle(do)
			}
			if j.dragTo != nil {
				m.whenIdle(j.dragTo)
			}
			if j.saved {
				m.checkFiles()
			}
		}
	})
}

// tick redraws a job's progress for as long as it runs.
func (m *Model) tick(j *job) {
	m.after(progressTick, func(m *Model) {
		if m.job == j {
			m.tick(j)
		}
	})
}

func (m *Model) whenIdle(do func()) {
	if m.job == nil {
		do()
	} else if len(m.job.queue) < longestQueue {
		m.job.queue = append(m.job.queue, do)
	}
}

// interrupt stops the job, if there is one, and forgets what was typed ahead.
func (m *Model) interrupt() {
	if m.play.direction = 0; m.job != nil {
		m.job.cancel()
		m.job.queue, m.job.dragTo, m.job.typingAhead = nil, nil, false
	}
}

// perform has the debugger do something, and shows the outcome.
func (m *Model) perform(do func(context.Context, *engine.Debugger) (string, error)) {
	m.performThen(do, func(*Model) {})
}

// performThen is perform, with something to do once the new position has been taken in.
func (m *Model) performThen(do func(context.Context, *engine.Debugger) (string, error), then later) {
	d, display, width, height := m.debugger, m.display, m.width, m.height
	m.start(d.Progress, func(ctx context.Context) later {
		reply, err := do(ctx, d)
		seen := look(ctx, d, display, width, height)
		return func(m *Model) {
			m.see(seen)
			then(m)
			m.showReply(reply, err)
			m.afterMove()
		}
	})
}

// relook brings the sight up to date after a change of display.
func (m *Model) relook() {
	d, display, width, height := m.debugger, m.display, m.width, m.height
	m.start(d.Progress, func(ctx context.Context) later {
		seen := look(ctx, d, display, width, height)
		return func(m *Model) { m.sight = seen }
	})
}

// see takes in a new sight. If the position has changed, the panes follow it.
func (m *Model) see(s sight) {
	was := m.sight
	m.sight = s
	if s.program != m.doc.Program {
		m.doc.Program, m.doc.Problem, m.source.Pinned, m.link = s.program, s.program.Problem(), false, 0
		m.errorIndex, m.warnings = 0, s.program.Warnings()
	}
	if s.View != was.View {
		m.display.Active, m.display.Zoomed, m.source.Pinned = layout.Source, false, false
	}
	if m.display.Active == layout.Trail && s.trail == nil {
		m.display.Active = layout.Source
	}
	if s.frame != was.frame {
		m.source.Reveal, m.lists[layout.Continuation].Free = cmp.Or(s.frameSpan, s.Focus), false
	}
	if s.Step == was.Step && s.View == was.View && s.Focus == was.Focus && s.program == was.program {
		return
	}
	m.link, m.source.Reveal, m.call.Reveal = 0, s.Focus, s.Focus
	m.source.Pinned = m.source.Pinned && s.View == engine.Types // there, the cursor watches a type
	for p := range m.lists {
		m.lists[p].Free = false
	}
	if m.errorIndex = 0; len(s.problems) > 0 {
		m.source.Reveal = pane.Problem{Diagnostic: s.problems[0]}.Place()
	}
	m.hidden = m.quiz.Begin(s.questions, m.display.Predict && s.View == was.View && s.Step > was.Step)
}

// afterMove asks the user for whatever the new position needs.
func (m *Model) afterMove() {
	switch {
	case m.sight.Waiting && m.sight.View == engine.Evaluation && !m.prompt.declined:
		m.note = note{}
		m.ask(inputPrompt, "")
	case m.quiz.Open():
		m.ask(guessPrompt, "")
	default:
		m.keepPlaying()
	}
}
