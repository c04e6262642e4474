package screen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"backstep/engine"
)

// A pane is a boxed part of the screen.
type pane uint8

const (
	sourcePane pane = iota
	environmentPane
	continuationPane
	termPane
	derivationPane
	rulePane
	outputPane
	contextPane
	constraintsPane
	substitutionPane
	equationPane
	errorPane
	panes
)

var paneNames = [panes]string{"source", "environment", "continuation", "term", "derivation", "rule", "output",
	"context", "constraints", "substitution", "equation", "error"}

// panesOf lists the panes of each view in the order of their numbers.
var panesOf = [...][]pane{
	engine.Evaluation: {sourcePane, environmentPane, continuationPane, termPane, derivationPane, rulePane, outputPane},
	engine.Types:      {sourcePane, contextPane, constraintsPane, substitutionPane, equationPane, rulePane},
}

// isLens reports whether a pane is shown only on request, being wide and costly.
func (p pane) isLens() bool { return p == termPane || p == derivationPane || p == rulePane }

// A display is the user's choice of what to show. It is plain data, so that a
// lesson can work one out off the UI loop.
type display struct {
	active  pane    // gets the cursor keys
	beside  [2]pane // for each view, the pane last chosen other than the source
	kept    pane    // a lens that stays open beside the other panes
	zoomed  bool
	predict bool

	presenter   bool
	openPrelude bool

	// What the commands need to know about the screen.
	view  engine.View
	roomy bool
}

// lens returns the lens that is open, or else sourcePane.
func (d display) lens(view engine.View) pane {
	switch p := d.beside[view]; {
	case p.isLens():
		return p
	case view == engine.Evaluation:
		return d.kept
	}
	return sourcePane
}

// second returns the pane that the presenter layout puts with the source.
func (d display) second(view engine.View, solving bool) pane {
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

// choose makes a pane the active one. A lens that is chosen again closes.
func (d *display) choose(name string) error {
	offered := panesOf[d.view]
	i := slices.IndexFunc(offered, func(p pane) bool { return name != "" && strings.HasPrefix(paneNames[p], name) })
	number, err := strconv.Atoi(name)
	if err == nil && 1 <= number && number <= len(offered) {
		i = number - 1
	}
	if i < 0 {
		var names []string
		for n, p := range offered {
			names = append(names, fmt.Sprintf("%d %s", n+1, paneNames[p]))
		}
		return fmt.Errorf("the panes of this view are %s", strings.Join(names, ", "))
	}
	switch p := offered[i]; {
	case p.isLens() && p == d.lens(d.view) && err == nil && !d.presenter:
		d.active, d.beside[d.view], d.zoomed = sourcePane, sourcePane, false
		if d.view == engine.Evaluation {
			d.kept = sourcePane
		}
	case p == sourcePane:
		d.active = p
	default:
		if d.view == engine.Evaluation {
			if d.kept = d.lens(d.view); !d.roomy || d.presenter || p.isLens() {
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
	m.hidden = m.hidden && m.display.predict
	m.source.Reveal = m.sight.Focus
	if command == "presenter" {
		m.config.Presenter = m.display.presenter // so that it outlasts a lesson's stop
	}
	if command == "predict" && m.display.predict {
		m.inform("Predicting: each new value or type stays hidden until you have guessed.")
	}
	m.relook()
}

func (m *Model) nextPane() {
	offered := slices.DeleteFunc(slices.Clone(panesOf[m.sight.View]), func(p pane) bool {
		return m.regions.panes[p].W == 0 && !m.display.zoomed
	})
	if len(offered) > 0 {
		m.execute("pane " + paneNames[offered[(slices.Index(offered, m.display.active)+1)%len(offered)]])
	}
}
