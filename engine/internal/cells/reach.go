// Package cells shows the part of a store that an environment reaches. Start at
// Surveyor.Survey, which finds the locations and what they are called. write.go says
// what the last step did to them, and sheet.go lays them out as lines.
package cells

import (
	"cmp"
	"fmt"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A survey is made for each frame of the screen, so it gives up on data that is larger than this.
const (
	mostValues    = 20_000
	mostLocations = 200
)

// A Surveyor looks at the stores of one run.
type Surveyor struct {
	// lastWritten keeps the window on a long array where it was last seen to change.
	lastWritten map[machine.Address]spot
}

// A spot is an index of an array, or a row and an index of a matrix.
type spot struct{ row, index int }

// A Survey is the locations that an environment reaches, oldest first. It is valid
// until the machine moves.
type Survey struct {
	language  *syntax.Language
	store     *machine.Store
	step      step
	locations []*location
	partial   bool // there may be more
}

// A location is a block, with the ways to get to it.
type location struct {
	value  machine.Value
	names  []string // that are bound to it, or else one path
	window spot
	write  *write
}

func (l *location) block() *machine.Block { return l.value.Block() }

// A path is how a value was reached. It is only spelt out for a location.
type path struct {
	from   *path
	format string // with a %s for from; the name itself if from is nil
	index  int    // for a %d
	inside bool   // the value is somewhere within what the path spells
}

func (p *path) String() string {
	const longest = 40
	var formats []*path
	for ; p.from != nil; p = p.from {
		if formats = append(formats, p); len(formats) > longest/2 {
			return ""
		}
	}
	text := p.format
	for _, step := range slices.Backward(formats) {
		if text != "" && text[0] == '!' && step.format[0] == '%' {
			text = "(" + text + ")"
		}
		if text != "" {
			text = fmt.Sprintf(step.format, text, step.index)
		}
	}
	return syntax.Shorten(syntax.Printable(text), longest)
}

// then extends a path, if it is still exact.
func (p *path) then(format string, index int) *path {
	if p.inside {
		return p
	}
	return &path{from: p, format: format, index: index}
}

func (p *path) within() *path {
	if p.inside {
		return p
	}
	return &path{from: p, format: "in %[1]s", inside: true}
}

type found struct {
	value machine.Value
	path  *path
}

// A search goes breadth first, so that a location gets its shortest path.
type search struct {
	*Survey
	todo   []found
	byBase map[machine.Address]*location
	seen   map[machine.Value]bool
	envs   map[*machine.Env]bool
}

// Survey finds the locations that an environment of a state reaches, and those that the
// state's last step wrote or gave. That step is nil at the start.
func (sv *Surveyor) Survey(lang *syntax.Language, s *machine.State, last *machine.Transition, scope *machine.Scope, env *machine.Env) *Survey {
	survey := &Survey{language: lang, store: &s.Store}
	if s.Store.Next() == 0 {
		return survey
	}
	survey.step = stepOf(last, &s.Store)
	se := search{survey, nil, map[machine.Address]*location{}, map[machine.Value]bool{}, map[*machine.Env]bool{}}
	se.addNames(scope, env)
	if s.Mode == machine.Returning {
		se.add(s.Value, &path{inside: true})
	}
	for i := 0; i < len(se.todo); i++ {
		se.visit(se.todo[i])
	}
	shown := false
	for _, l := range survey.locations {
		l.write = survey.writeTo(l)
		shown = shown || l.write != nil
	}
	if target := survey.step.target; !shown && target.IsLocation() {
		l := &location{value: target}
		l.write, survey.locations = survey.writeTo(l), append(survey.locations, l)
	}
	slices.SortFunc(survey.locations, func(a, b *location) int { return cmp.Compare(a.block().Base, b.block().Base) })
	sv.placeWindows(survey)
	return survey
}

func (sv *Surveyor) placeWindows(survey *Survey) {
	kept := map[machine.Address]spot{}
	for _, l := range survey.locations {
		if l.window = sv.lastWritten[l.block().Base]; l.write != nil {
			l.window = l.write.at
		}
		kept[l.block().Base] = l.window
	}
	sv.lastWritten = kept
}

// Empty reports whether there is nothing to show.
func (s *Survey) Empty() bool { return len(s.locations) == 0 }

func (se *search) addNames(scope *machine.Scope, env *machine.Env) {
	for e := env; e != nil; e = e.Next {
		se.envs[e] = true
	}
	var names []found
	taken := map[string]bool{}
	for name, v := range scope.Bindings(env) {
		if v = se.store.Follow(v); !v.MayHoldCells() {
			taken[name.Name] = true
			continue
		}
		p := &path{format: name.Name}
		if taken[name.Name] {
			p = &path{format: "an older " + name.Name, inside: true}
		}
		names, taken[name.Name] = append(names, found{v, p}), true
	}
	slices.Reverse(names)
	se.todo = names
}

// add queues a value, and reports whether it is worth going on to others of its type.
func (se *search) add(v machine.Value, p *path) bool {
	if v = se.store.Follow(v); !v.MayHoldCells() {
		return false
	}
	if len(se.todo) >= mostValues {
		se.partial = true
		return false
	}
	se.todo = append(se.todo, found{v, p})
	return true
}

func (se *search) visit(f found) {
	v, p := f.value, f.path
	if v.IsLocation() && !se.locate(f) || se.seen[v] {
		return
	}
	switch se.seen[v] = true; {
	case machine.ContainerOf(se.language.Library, v) != nil:
		for content := range se.store.Contents(se.language.Library, v) {
			if key := content.Keyed && se.add(content.Key, p.within()); !se.add(content.Item, p.within()) && !key {
				break
			}
		}
	case v.IsLocation():
		se.visitBlock(v, p)
	case v.Kind() == machine.ConsKind:
		for v.Kind() == machine.ConsKind && se.add(v.Cell().Head, p.within()) {
			v = v.Cell().Tail
		}
	case v.Kind().HasFields():
		for i, item := range v.Fields().Items {
			se.add(item, field(p, v.Layout(), i))
		}
	case v.Kind() == machine.ClosureKind:
		se.visitClosure(v.Closure(), p)
	case v.Kind() == machine.PendingKind:
		for _, part := range append([]machine.Value{v.Pending().Function}, v.Pending().Args...) {
			se.add(part, p.within())
		}
	}
}

// locate notes a way to a location, and reports whether it is the first.
func (se *search) locate(f found) bool {
	l, known := se.byBase[f.value.Block().Base]
	switch {
	case !known && len(se.locations) == mostLocations:
		se.partial = true
		return false
	case !known:
		l = &location{value: f.value}
		se.byBase[l.block().Base], se.locations = l, append(se.locations, l)
	case f.path.from != nil || f.path.inside:
		return false
	}
	if name := f.path.String(); name != "" {
		l.names = append(l.names, name)
	}
	return !known
}

func field(p *path, layout *machine.Layout, i int) *path {
	switch {
	case layout.Labels == nil:
		return p.within()
	case layout.IsReference():
		return p.then("!%[1]s", 0)
	}
	return p.then("%[1]s."+syntax.AsOperand(layout.Labels[i]), 0)
}

func (se *search) visitBlock(v machine.Value, p *path) {
	b := v.Block()
	switch {
	case se.isMatrix(b):
		for i := 0; i < min(b.Len, mostValues) && se.visitItems(se.store.Item(v, i).Block(), p.then("%s.(%d)", i)); i++ {
		}
	case b.Form == machine.ArrayLayout:
		se.visitItems(b, p)
	case b.Form != machine.BytesLayout:
		for i := range b.Len {
			se.add(se.store.Item(v, i), field(p, b.Layout, i))
		}
	}
}

func (se *search) visitItems(b *machine.Block, p *path) bool {
	for i := range b.Len {
		if !se.add(se.store.Read(b.At(i)), p.then("%s.(%d)", i)) {
			return false
		}
	}
	return true
}

func (s *Survey) isMatrix(b *machine.Block) bool {
	if b.Form != machine.ArrayLayout || b.Len == 0 {
		return false
	}
	first := s.store.Read(b.Base)
	return first.Kind() == machine.MutableKind && first.Block().Form == machine.ArrayLayout
}

// visitClosure goes through the bindings that the closure does not share with what has been seen.
func (se *search) visitClosure(c *machine.Closure, p *path) {
	for scope, env := c.Scope(), c.Env; scope != nil && !se.envs[env]; scope, env = scope.Next, env.Next {
		se.envs[env] = true
		if !scope.Named() || c.Function.InPrelude || p.inside || !env.Value.IsLocation() {
			se.add(env.Value, p.within())
		} else {
			se.add(env.Value, &path{from: p, format: scope.Pattern.Name + " in %[1]s", inside: true})
		}
	}
}
