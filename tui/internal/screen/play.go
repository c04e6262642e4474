package screen

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"time"

	"backstep/engine"
)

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
