// Package quiz keeps the questions that wait for a class's answer: those about a step, or a lesson's own.
package quiz

import (
	"context"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/lesson"
)

// A Quiz is the questions that wait for an answer at the position.
type Quiz struct {
	Questions []engine.Question // the first is being asked
	OfLesson  bool              // it is the stop's own
	last      engine.Question   // that was asked about an earlier step
}

// Open reports whether a question waits.
func (q *Quiz) Open() bool { return len(q.Questions) > 0 }

// Begin drops what was left unanswered. If questions are wanted it takes up those about a
// new step, unless they are what was asked last, and reports whether it did.
func (q *Quiz) Begin(questions []engine.Question, wanted bool) bool {
	q.GiveUp()
	if !wanted {
		q.last = engine.Question{} // whoever goes back wants to be asked again
	} else if len(questions) > 0 && !questions[0].Repeats(q.last) {
		q.Questions, q.last = questions, questions[0]
	}
	return q.Open()
}

// Set asks a stop's own question, if it has one, in place of any other.
func (q *Quiz) Set(stop lesson.Stop) {
	if stop.Question == "" {
		return
	}
	q.OfLesson, q.Questions = true, []engine.Question{{Text: stop.Question, Answer: strings.Trim(stop.Answers[0], "`"),
		Accepts: func(_ context.Context, guess string) bool {
			return slices.ContainsFunc(stop.Answers, func(answer string) bool { return engine.SameAnswer(guess, answer) })
		}}}
}

// GiveUp drops the questions that wait.
func (q *Quiz) GiveUp() { q.Questions, q.OfLesson = nil, false }
