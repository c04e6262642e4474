package screen

import (
	"context"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/lesson"
	"backstep/tui/internal/theme"
)

// A quiz is the questions that wait for an answer at the position.
type quiz struct {
	questions []engine.Question // the first is being asked
	ofLesson  bool              // it is the stop's own
	last      engine.Question   // that was asked about an earlier step
}

func (q *quiz) open() bool { return len(q.questions) > 0 }

// begin drops what was left unanswered. If questions are wanted it takes up those about a
// new step, unless they are what was asked last, and reports whether it did.
func (q *quiz) begin(questions []engine.Question, wanted bool) bool {
	q.questions, q.ofLesson = nil, false
	if !wanted {
		q.last = engine.Question{} // whoever goes back wants to be asked again
	} else if len(questions) > 0 && !questions[0].Repeats(q.last) {
		q.questions, q.last = questions, questions[0]
	}
	return q.open()
}

// set asks a stop's own question, if it has one, in place of any other.
func (q *quiz) set(stop lesson.Stop) {
	if stop.Question == "" {
		return
	}
	q.ofLesson, q.questions = true, []engine.Question{{Text: stop.Question, Answer: strings.Trim(stop.Answers[0], "`"),
		Accepts: func(_ context.Context, guess string) bool {
			return slices.ContainsFunc(stop.Answers, func(answer string) bool { return engine.SameAnswer(guess, answer) })
		}}}
}

// reveal gives up the questions, and shows the step.
func (m *Model) reveal() { m.hidden, m.quiz.questions, m.quiz.ofLesson = false, nil, false }

// judge says whether a guess answers the question, and goes on to the next one or shows the step.
func (m *Model) judge(guess string) {
	if !m.quiz.open() {
		return
	}
	q := m.quiz.questions[0]
	if strings.TrimSpace(guess) == "" {
		if m.quiz.ofLesson {
			m.inform("The answer: " + code(q.Answer) + ".")
		}
		m.reveal()
		m.keepPlaying()
		return
	}
	truth := "it is " + code(q.Answer)
	if m.sight.Raised && !m.quiz.ofLesson {
		truth = "it raises"
	}
	m.start(nil, func(ctx context.Context) later {
		verdict := note{"✗ Not " + code(guess) + ": " + truth + ".", theme.Bad}
		if q.Accepts(ctx, guess) {
			verdict = note{"✓ Right: " + code(q.Answer) + ".", theme.Good}
		}
		return func(m *Model) {
			if m.note = verdict; len(m.quiz.questions) > 1 {
				m.quiz.questions = m.quiz.questions[1:]
				m.ask(guessPrompt, "")
				return
			}
			m.reveal()
			m.keepPlaying()
		}
	})
}
