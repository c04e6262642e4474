package screen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/lesson"
	"backstep/tui/internal/quiz"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// What the screen does for a class: the stops of a lesson, autoplay, and guesses.

// A slide is a lesson at one of its stops.
type slide struct {
	debugger *engine.Debugger
	display  layout.Display
	printed  string // by the stop's own commands
}

// replay takes a lesson to a stop, starting from a display.
func replay(ctx context.Context, l *lesson.Lesson, options engine.Options, stop int, start layout.Display) (s slide, mistake *syntax.Diagnostic) {
	s.display = start
	s.debugger, mistake = l.Replay(options, stop, func(d *engine.Debugger, line string, last bool) error {
		name, arg := engine.SplitCommand(line)
		switch c, known := lookup(name); {
		case !known:
			return fmt.Errorf("there is no command %s", code(name))
		case c.run != nil:
			return fmt.Errorf("a lesson cannot use %s", code(name))
		case c.arrange != nil:
			s.display.View = d.View()
			return c.arrange(&s.display, strings.TrimSpace(arg))
		default:
			reply, err := c.perform(ctx, d, line)
			if last && c.relation() != "" {
				s.printed += reply + "  "
			}
			return err
		}
	})
	return s, mistake
}

// CheckLesson plays a lesson through, and returns the first command that fails.
func CheckLesson(ctx context.Context, l *lesson.Lesson) *syntax.Diagnostic {
	_, mistake := replay(ctx, l, engine.Options{}, len(l.Stops)-1, layout.Display{})
	return mistake
}

func (m *Model) turnLesson(arg string) error {
	if m.doc.Lesson == nil {
		return errors.New("no lesson is open; `E` lists them")
	}
	stop, last := m.stop, len(m.doc.Lesson.Stops)-1
	switch number, err := strconv.Atoi(arg); {
	case arg == "next" && stop == last:
		m.inform("That was the last stop. Step on by yourself, or press `E` for another lesson.")
		return nil
	case arg == "next":
		stop++
	case arg == "back":
		stop = max(0, stop-1)
	case err != nil || number < 1 || number > last+1:
		return fmt.Errorf("write `lesson next`, `lesson back`, or a stop from 1 to %d", last+1)
	default:
		stop = number - 1
	}
	m.goToStop(stop)
	return nil
}

func (m *Model) goToStop(stop int) {
	l, options, width, height := m.doc.Lesson, m.options(), m.width, m.height
	fresh := layout.Display{Presenter: m.config.Presenter, Roomy: m.roomy()}
	m.start(nil, func(ctx context.Context) later {
		s, mistake := replay(ctx, l, options, stop, fresh)
		if mistake != nil {
			return func(m *Model) { m.complain(mistake) }
		}
		seen := look(ctx, s.debugger, s.display, width, height)
		return func(m *Model) {
			m.stop, m.debugger, m.display = stop, s.debugger, s.display
			m.inform(s.printed)
			m.source, m.lists, m.sight = sourceview.View{}, [layout.Count]widget.List{}, sight{Position: engine.Position{View: seen.View, Step: -1}}
			m.quiz = quiz.Quiz{}
			m.see(seen)
			m.quiz.Set(l.Stops[stop])
			if !slices.Contains(layout.PanesOf[seen.View], m.display.Active) {
				m.display.Active = layout.Source
			}
			m.afterMove()
		}
	})
}

// An autoplay repeats a move until something stops it.
type autoplay struct {
	direction int // 1 or -1, or 0 when it is not playing
	move      string
	pace      time.Duration
	round     int // tells the timer that is due from any earlier ones
}

const (
	defaultPace = 800 * time.Millisecond
	fastestPace = 25 * time.Millisecond
	slowestPace = 12800 * time.Millisecond
)

func playing(direction int) func(*Model, string) error {
	return func(m *Model, arg string) error {
		c, known := engine.Lookup(cmp.Or(arg, "step"))
		if !known || c.Twin == "" {
			return errors.New("the move to play can be `step`, `reduce`, `next`, `out` or `continue`")
		}
		if m.play.direction, m.play.move = direction, c.Name; direction < 0 {
			m.play.move = c.Twin
		}
		m.execute(m.play.move)
		return nil
	}
}

// keepPlaying arranges the next move of the autoplay, if it is on.
func (m *Model) keepPlaying() {
	at := m.sight
	if m.play.direction > 0 && at.Whole && at.Step == at.Length || m.play.direction < 0 && at.Step == 0 {
		m.play.direction = 0
	}
	if m.play.direction == 0 {
		return
	}
	m.play.round++
	round := m.play.round
	m.after(m.play.pace, func(m *Model) {
		m.whenIdle(func() {
			if m.play.direction != 0 && m.play.round == round {
				m.note = note{}
				m.execute(m.play.move)
			}
		})
	})
}

func (m *Model) setPace(arg string) error {
	pace := m.play.pace
	switch seconds, err := strconv.ParseFloat(arg, 64); {
	case arg == "faster":
		pace /= 2
	case arg == "slower":
		pace *= 2
	case err != nil || !(seconds > 0 && seconds < 1000):
		return errors.New("write `pace faster`, `pace slower`, or seconds as in `pace 1.5`")
	default:
		pace = time.Duration(seconds * float64(time.Second))
	}
	m.play.pace = min(max(pace, fastestPace), slowestPace)
	m.inform(fmt.Sprintf("Autoplay makes a move every %v.", m.play.pace))
	m.keepPlaying()
	return nil
}

// reveal gives up the questions, and shows the step.
func (m *Model) reveal() {
	m.hidden = false
	m.quiz.GiveUp()
}

// judge says whether a guess answers the question, and goes on to the next one or shows the step.
func (m *Model) judge(guess string) {
	if !m.quiz.Open() {
		return
	}
	q := m.quiz.Questions[0]
	if strings.TrimSpace(guess) == "" {
		if m.quiz.OfLesson {
			m.inform("The answer: " + code(q.Answer) + ".")
		}
		m.reveal()
		m.keepPlaying()
		return
	}
	truth := "it is " + code(q.Answer)
	if m.sight.Raised && !m.quiz.OfLesson {
		truth = "it raises"
	}
	m.start(nil, func(ctx context.Context) later {
		verdict := note{"✗ Not " + code(guess) + ": " + truth + ".", theme.Bad}
		if q.Accepts(ctx, guess) {
			verdict = note{"✓ Right: " + code(q.Answer) + ".", theme.Good}
		}
		return func(m *Model) {
			if m.note = verdict; len(m.quiz.Questions) > 1 {
				m.quiz.Questions = m.quiz.Questions[1:]
				m.ask(guessPrompt, "")
				return
			}
			m.reveal()
			m.keepPlaying()
		}
	})
}
