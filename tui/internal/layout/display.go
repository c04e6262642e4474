// Package layout has the user's choice of panes, and how panes share a column. It is plain data,
// and draws nothing. Start at Display.
package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"backstep/engine"
	"backstep/syntax"
)

// A Display is the user's choice of what to show. It is plain data, so that a
// lesson can work one out off the UI loop.
type Display struct {
	Active  Pane    // gets the cursor keys
	Beside  [2]Pane // for each view, the pane last chosen other than the source
	kept    Pane    // a detail pane that stays open beside the other panes
	Zoomed  bool
	Predict bool

	Presenter   bool
	OpenPrelude bool
	Trail       bool // of `why` is shown, if there is one

	// What the commands need to know about the screen.
	View  engine.View
	Roomy bool
}

// Detail returns the detail pane that is open, or else Source.
func (d Display) Detail(view engine.View) Pane {
	switch p := d.Beside[view]; {
	case p.IsDetail():
		return p
	case view == engine.Evaluation:
		return d.kept
	}
	return Source
}

// Second returns the pane that the presenter layout puts with the source.
func (d Display) Second(view engine.View, solving bool) Pane {
	switch {
	case d.Beside[view] != Source:
		return d.Beside[view]
	case view == engine.Evaluation:
		return Continuation
	case solving:
		return Equation
	}
	return Context
}

// Choose makes a pane the active one. A detail pane that is chosen again closes.
func (d *Display) Choose(name string) error {
	offered := PanesOf[d.View]
	i := slices.IndexFunc(offered, func(p Pane) bool { return name != "" && strings.HasPrefix(p.Name(), name) })
	number, err := strconv.Atoi(name)
	if err == nil && 1 <= number && number <= len(offered) {
		i = number - 1
	}
	if i < 0 {
		var names []string
		for n, p := range offered {
			names = append(names, fmt.Sprintf("%d %s", n+1, p.Name()))
		}
		return fmt.Errorf("the panes of this view are %s", strings.Join(names, ", "))
	}
	switch p := offered[i]; {
	case p.IsDetail() && p == d.Detail(d.View) && err == nil && !d.Presenter:
		d.Active, d.Beside[d.View], d.Zoomed = Source, Source, false
		if d.View == engine.Evaluation {
			d.kept = Source
		}
	case p == Source:
		d.Active = p
	default:
		if d.View == engine.Evaluation {
			if d.kept = d.Detail(d.View); !d.Roomy || d.Presenter || p.IsDetail() {
				d.kept = Source
			}
		}
		d.Active, d.Beside[d.View] = p, p
	}
	return nil
}

// Flip returns the command that turns a setting on, off, or over.
func Flip(setting func(*Display) *bool) func(*Display, string) error {
	return func(d *Display, arg string) error {
		if arg != "" && arg != "on" && arg != "off" {
			return fmt.Errorf("expected `on`, `off` or nothing, not %s", syntax.Code(arg))
		}
		*setting(d) = arg == "on" || arg == "" && !*setting(d)
		return nil
	}
}
