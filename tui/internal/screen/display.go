package screen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"backstep/engine"
)

// A display is the user's choice of what to show. It is plain data, so that a
// lesson can work one out off the UI loop.
type display struct {
	active  paneID    // gets the cursor keys
	beside  [2]paneID // for each view, the pane last chosen other than the source
	kept    paneID    // a detail pane that stays open beside the other panes
	zoomed  bool
	predict bool

	presenter   bool
	openPrelude bool
	trail       bool // of `why` is shown, if there is one

	// What the commands need to know about the screen.
	view  engine.View
	roomy bool
}

// detail returns the detail pane that is open, or else sourcePane.
func (d display) detail(view engine.View) paneID {
	switch p := d.beside[view]; {
	case p.isDetail():
		return p
	case view == engine.Evaluation:
		return d.kept
	}
	return sourcePane
}

// second returns the pane that the presenter layout puts with the source.
func (d display) second(view engine.View, solving bool) paneID {
	switch {
	case d.beside[view] != sourcePane:
		return d.beside[view]
	case view == engine.Evaluation:
		return continuationPane
	case solving:
		return equationPane
	}
	return contextPane
}

// choose makes a pane the active one. A detail pane that is chosen again closes.
func (d *display) choose(name string) error {
	offered := panesOf[d.view]
	i := slices.IndexFunc(offered, func(p paneID) bool { return name != "" && strings.HasPrefix(p.spec().name, name) })
	number, err := strconv.Atoi(name)
	if err == nil && 1 <= number && number <= len(offered) {
		i = number - 1
	}
	if i < 0 {
		var names []string
		for n, p := range offered {
			names = append(names, fmt.Sprintf("%d %s", n+1, p.spec().name))
		}
		return fmt.Errorf("the panes of this view are %s", strings.Join(names, ", "))
	}
	switch p := offered[i]; {
	case p.isDetail() && p == d.detail(d.view) && err == nil && !d.presenter:
		d.active, d.beside[d.view], d.zoomed = sourcePane, sourcePane, false
		if d.view == engine.Evaluation {
			d.kept = sourcePane
		}
	case p == sourcePane:
		d.active = p
	default:
		if d.view == engine.Evaluation {
			if d.kept = d.detail(d.view); !d.roomy || d.presenter || p.isDetail() {
				d.kept = sourcePane
			}
		}
		d.active, d.beside[d.view] = p, p
	}
	return nil
}

func flip(setting func(*display) *bool) func(*display, string) error {
	return func(d *display, arg string) error {
		if arg != "" && arg != "on" && arg != "off" {
			return fmt.Errorf("expected `on`, `off` or nothing, not %s", code(arg))
		}
		*setting(d) = arg == "on" || arg == "" && !*setting(d)
		return nil
	}
}

// rearranged brings the screen up to date after a command has changed the display.
func (m *Model) rearranged(command string) {
	if m.hidden && !m.display.predict {
		m.reveal()
	}
	m.source.Reveal = m.sight.Focus
	if command == "presenter" {
		m.config.Presenter = m.display.presenter // so that it outlasts a lesson's stop
	}
	if command == "predict" && m.display.predict {
		m.inform("Predicting: what a step finds stays hidden until you have guessed it.")
	}
	m.relook()
}

func (m *Model) nextPane() {
	offered := slices.DeleteFunc(slices.Clone(panesOf[m.sight.View]), func(p paneID) bool {
		return m.regions.panes[p].W == 0 && !m.display.zoomed
	})
	if len(offered) > 0 {
		m.execute("pane " + offered[(slices.Index(offered, m.display.active)+1)%len(offered)].spec().name)
	}
}
