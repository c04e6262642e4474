package engine

import (
	"fmt"
	"maps"
	"slices"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// The environment is shown as an outline: a list of bindings, any of which can be
// unfolded into a list of its parts. A list may have a million items, so no rows
// are built ahead: a listing can count its entries and make any one of them.

// An Item is a row of the environment.
type Item struct {
	Indent            int
	Name, Value, Type string
	AbridgedType      string // with an ellipsis for its traits

	Function       bool
	Foldable, Open bool
	Shadowed       bool // a newer binding has the same name
	Fresh          bool // the last step bound it
}

// An entry is a name or a part of a value.
type entry struct {
	name     string
	value    machine.Value
	typ      *infer.Type
	shadowed bool
	prelude  bool // it stands for the whole prelude, and has no value
}

// A listing is the entries at one level of the outline.
type listing struct {
	count int
	at    func(i int) entry
	// An environment grows at the front, so its entries are identified by their
	// distance from the back.
	fromBack bool
}

// key maps an index to a number that still means the same entry after a step, and back.
func (l listing) key(i int) int {
	if l.fromBack {
		return l.count - 1 - i
	}
	return i
}

// A fold holds the unfolded entries of a listing, by key.
type fold map[int]*unfolded

type unfolded struct {
	name  string // a different binding may come to have the same key
	parts fold
	list  indexedList
}

type inspector struct {
	open    fold
	aliases map[string]*syntax.Type
}

func (in *inspector) aliasesOf(tree syntax.Expr) map[string]*syntax.Type {
	if in.aliases == nil {
		in.aliases = map[string]*syntax.Type{}
		syntax.Walk(tree, func(e syntax.Expr) bool {
			if alias, ok := e.(*syntax.Alias); ok {
				in.aliases[alias.Name] = alias.Type
			}
			return true
		})
	}
	return in.aliases
}

// An indexedList finds any item of a list quickly, by way of every so many cells.
type indexedList struct {
	list   machine.Value
	length int
	posts  []*machine.Cell
}

const postGap = 256

func (x *indexedList) index(list machine.Value) {
	if x.list == list {
		return
	}
	*x = indexedList{list: list}
	for cell := list.Cell(); cell != nil; cell, x.length = cell.Tail.Cell(), x.length+1 {
		if x.length%postGap == 0 {
			x.posts = append(x.posts, cell)
		}
	}
}

func (x *indexedList) at(i int) machine.Value {
	cell := x.posts[i/postGap]
	for range i % postGap {
		cell = cell.Tail.Cell()
	}
	return cell.Head
}

// bindings lists an environment, newest first.
func (d *Debugger) bindings(scope *machine.Scope, env *machine.Env) listing {
	return listing{fromBack: true, count: scope.Len(), at: func(i int) entry {
		s := scope
		for range i {
			s = s.Next
		}
		e := entry{name: s.Pattern.Name, value: env.Drop(i).Value}
		if !s.Named() {
			e.name = "(" + s.Pattern.Span.Brief(16) + ")"
			return e
		}
		for newer := scope; newer != s && !e.shadowed; newer = newer.Next {
			e.shadowed = newer.Pattern.Name == e.name
		}
		e.typ = d.program.Types.TypeOfName(s.Pattern)
		return e
	}}
}

// roots lists an environment, and then the prelude if there is one.
func (d *Debugger) roots(scope *machine.Scope, env *machine.Env) listing {
	own := d.bindings(scope, env)
	if len(d.code.Prelude) == 0 {
		return own
	}
	return listing{fromBack: true, count: own.count + 1, at: func(i int) entry {
		if i == own.count {
			return entry{name: fmt.Sprintf("prelude (%d)", len(d.code.Prelude)), prelude: true}
		}
		return own.at(i)
	}}
}

func (e entry) foldable() bool {
	switch e.value.Kind() {
	case machine.ConsKind, machine.TupleKind, machine.RecordKind:
		return true
	case machine.ClosureKind:
		return e.value.Closure().Env != nil
	}
	return e.prelude
}

// parts lists what an entry unfolds into.
func (d *Debugger) parts(e entry, list *indexedList) listing {
	switch v := e.value; {
	case !e.foldable():
		return listing{}
	case e.prelude:
		return listing{count: len(d.code.Prelude), at: func(i int) entry {
			definition := d.code.Prelude[i]
			return entry{name: definition.Name.Name, value: definition.Value, typ: d.program.Types.TypeOfName(definition.Name)}
		}}
	case v.Kind() == machine.ConsKind:
		list.index(v)
		return listing{count: list.length, at: func(i int) entry {
			return entry{name: fmt.Sprintf("[%d]", i), value: list.at(i), typ: machine.TypePart(e.typ, 0)}
		}}
	case v.Kind() == machine.ClosureKind:
		return d.bindings(v.Closure().Scope(), v.Closure().Env)
	}
	f := e.value.Fields()
	return listing{count: len(f.Items), at: func(i int) entry {
		part := entry{name: fmt.Sprintf("(%d)", i+1), value: f.Items[i], typ: machine.TypePart(e.typ, i)}
		if f.Labels != nil {
			part.name = f.Labels[i]
		}
		return part
	}}
}

// A branch is a listing together with those of its entries that are unfolded.
type branch struct {
	listing
	fold     fold
	indices  []int // of the unfolded entries, ascending
	branches []*branch
	rows     int
}

func (d *Debugger) grow(l listing, f fold) *branch {
	b := &branch{listing: l, fold: f, rows: l.count}
	keys := slices.Sorted(maps.Keys(f))
	if l.fromBack {
		slices.Reverse(keys)
	}
	for _, key := range keys {
		if key >= l.count {
			continue
		}
		if e := l.at(l.key(key)); e.name == f[key].name && e.foldable() {
			inner := d.grow(d.parts(e, &f[key].list), f[key].parts)
			b.indices, b.branches, b.rows = append(b.indices, l.key(key)), append(b.branches, inner), b.rows+inner.rows
		}
	}
	return b
}

// find returns the branch that has a row, and the indices that lead to the row.
func (b *branch) find(row int) (*branch, []int) {
	for i, index := range b.indices {
		if row <= index {
			break
		}
		if inner := b.branches[i]; row-index <= inner.rows {
			owner, path := inner.find(row - index - 1)
			return owner, append([]int{index}, path...)
		}
		row -= b.branches[i].rows
	}
	return b, []int{row}
}

// An Outline is the environment at the position. It is valid until the next command.
type Outline struct {
	d     *Debugger
	root  *branch
	fresh int // how many of the bindings are
}

// Environment returns the environment of the focus, or of the selected frame.
func (d *Debugger) Environment() *Outline {
	if d.inspector.open == nil {
		d.inspector.open = fold{}
	}
	at := d.site()
	return &Outline{d, d.grow(d.roots(at.scope, at.env), d.inspector.open), d.freshBindings()}
}

func (d *Debugger) freshBindings() int {
	t, focus := d.timeline.Transition(), d.state().Focus
	if t == nil || d.frame > 0 || d.over != nil {
		return 0
	}
	switch t.Action {
	case machine.Bound, machine.Matched, machine.Iterated:
		return focus.Scope.Len() - t.Subject().Scope.Len()
	case machine.Called:
		return focus.Scope.Len() - focus.Within.ClosureSize()
	}
	return 0
}

// Len returns the number of rows.
func (o *Outline) Len() int { return o.root.rows }

// Items returns some of the rows, with values and types of about width characters.
func (o *Outline) Items(first, count, width int) []Item {
	var items []Item
	var types []*infer.Type // printed together, so that a variable has one name, and with room for traits
	lang := o.d.program.Language
	for row := first; row < min(first+count, o.Len()); row++ {
		owner, path := o.root.find(row)
		index := path[len(path)-1]
		e := owner.at(index)
		item := Item{Indent: len(path) - 1, Name: syntax.Printable(e.name), Foldable: e.foldable(), Open: slices.Contains(owner.indices, index),
			Shadowed: e.shadowed, Fresh: owner == o.root && index < o.fresh}
		if !e.prelude {
			item.Value = machine.Describe(lang, e.value, e.typ, width)
			item.Function = e.value.Kind() == machine.ClosureKind || e.value.Kind() == machine.PartialKind
		}
		if len(path) > 1 && o.root.at(path[0]).prelude {
			whole, abridged := infer.FormatAbridged(lang, 4*width, e.typ) // unrelated to the others
			item.Type, item.AbridgedType, e.typ = whole[0], abridged[0], nil
		}
		items, types = append(items, item), append(types, e.typ)
	}
	whole, abridged := infer.FormatAbridged(lang, 4*width, types...)
	for i, t := range types {
		if t != nil {
			items[i].Type, items[i].AbridgedType = whole[i], abridged[i]
		}
	}
	return items
}

// Toggle folds or unfolds a row.
func (o *Outline) Toggle(row int) {
	if row < 0 || row >= o.Len() {
		return
	}
	owner, path := o.root.find(row)
	owner.toggle(path[len(path)-1])
}

// toggle folds or unfolds an entry, and reports whether it has parts.
func (b *branch) toggle(index int) bool {
	e := b.at(index)
	if slices.Contains(b.indices, index) {
		delete(b.fold, b.key(index))
	} else if e.foldable() {
		b.fold[b.key(index)] = &unfolded{name: e.name, parts: fold{}}
	}
	return e.foldable()
}

// indexOf finds a name among the bindings at the position.
func (d *Debugger) indexOf(name string) (int, error) {
	index := 0
	for s := d.site().scope; s != nil; s, index = s.Next, index+1 {
		if s.Named() && (s.Pattern.Name == name || syntax.AsOperand(s.Pattern.Name) == name) {
			return index, nil
		}
	}
	return 0, fmt.Errorf("%s is not in the environment here; `env` lists what is", explain.Code(name))
}

func (d *Debugger) unfold(name string) (string, error) {
	root := d.Environment().root
	index, err := d.indexOf(name)
	if err != nil && name == "prelude" && len(d.code.Prelude) > 0 {
		index, err = root.count-1, nil
	}
	switch {
	case err != nil:
		return "", err
	case !root.toggle(index):
		return "", fmt.Errorf("%s has no parts to unfold", explain.Code(name))
	case slices.Contains(root.indices, index):
		return fmt.Sprintf("%s is folded again.", explain.Code(name)), nil
	}
	return fmt.Sprintf("The environment now shows the parts of %s.", explain.Code(name)), nil
}
