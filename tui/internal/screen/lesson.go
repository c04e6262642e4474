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
)

// replay takes a lesson to a stop, and works out the display that it has there.
func replay(ctx context.Context, l *lesson.Lesson, options engine.Options, stop int, d display) (*engine.Debugger, display, *syntax.Diagnostic) {
	debugger, mistake := l.Replay(ctx, options, stop, func(debugger *engine.Debugger, line string) error {
		name, arg := engine.SplitCommand(line)
		c, known := lookup(name)
		if !known {
			return fmt.Errorf("there is no command %s", code(name))
		}
		if c.arrange == nil {
			return fmt.Errorf("a lesson cannot use %s", code(name))
		}
		d.view = debugger.View()
		return c.arrange(&d, strings.TrimSpace(arg))
	})
	return debugger, d, mistake
}

// CheckLesson plays a lesson through, and returns the first command that fails.
func CheckLesson(ctx context.Context, l *lesson.Lesson) *syntax.Diagnostic {
	_, _, mistake := replay(ctx, l, engine.Options{}, len(l.Stops)-1, display{})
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
	l, options, width, height := m.doc.Lesson, m.config.Options, m.width, m.height
	fresh := display{presenter: m.config.Presenter, roomy: m.roomy()}
	m.start(func(ctx context.Context) later {
		debugger, display, mistake := replay(ctx, l, options, stop, fresh)
		if mistake != nil {
			return func(m *Model) { m.complain(mistake) }
		}
		seen := look(ctx, debugger, display, width, height)
		return func(m *Model) {
			m.stop, m.debugger, m.display = stop, debugger, display
			m.source, m.lists, m.sight = sourceView{}, [panes]scroller{}, sight{Position: engine.Position{View: seen.View, Step: -1}}
			m.see(seen)
			if !slices.Contains(panesOf[seen.View], m.display.active) {
				m.display.active = sourcePane
			}
			m.afterMove()
		}
	})
}
