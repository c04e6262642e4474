package screen

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/lesson"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/widget"
)

// A slide is a lesson at one of its stops.
type slide struct {
	debugger *engine.Debugger
	display  display
	printed  string // by the stop's own commands
}

// replay takes a lesson to a stop, starting from a display.
func replay(ctx context.Context, l *lesson.Lesson, options engine.Options, stop int, start display) (s slide, mistake *syntax.Diagnostic) {
	s.display = start
	s.debugger, mistake = l.Replay(options, stop, func(d *engine.Debugger, line string, last bool) error {
		name, arg := engine.SplitCommand(line)
		switch c, known := lookup(name); {
		case !known:
			return fmt.Errorf("there is no command %s", code(name))
		case c.run != nil:
			return fmt.Errorf("a lesson cannot use %s", code(name))
		case c.arrange != nil:
			s.display.view = d.View()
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
	_, mistake := replay(ctx, l, engine.Options{}, len(l.Stops)-1, display{})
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
	fresh := display{presenter: m.config.Presenter, roomy: m.roomy()}
	m.start(nil, func(ctx context.Context) later {
		s, mistake := replay(ctx, l, options, stop, fresh)
		if mistake != nil {
			return func(m *Model) { m.complain(mistake) }
		}
		seen := look(ctx, s.debugger, s.display, width, height)
		return func(m *Model) {
			m.stop, m.debugger, m.display = stop, s.debugger, s.display
			m.inform(s.printed)
			m.source, m.lists, m.sight = sourceview.View{}, [panes]widget.List{}, sight{Position: engine.Position{View: seen.View, Step: -1}}
			m.see(seen)
			if !slices.Contains(panesOf[seen.View], m.display.active) {
				m.display.active = sourcePane
			}
			m.afterMove()
		}
	})
}
