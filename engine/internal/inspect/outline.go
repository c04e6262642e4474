// Package inspect shows an environment as an outline: a list of bindings, any of which
// can be unfolded into a list of its parts. Start at Inspector.Outline.
//
// A list may have a million items, so no rows are built ahead: a listing can count its
// entries and make any one of them. parts.go lists the parts of each kind of value, and
// call.go finds the types that polymorphic names have in one call.
package inspect

import (
	"fmt"
	"maps"
	"slices"
	"sort"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// An Inspector outlines the environments of one program, and remembers what is unfolded.
type Inspector struct {
	Program *machine.Program
	Types   *infer.Result
	Open    Folds
	State   func() *machine.State // at the position

	byType   *infer.Inspector // for the node of the last Scene
	typedAt  *machine.Node
	outer    map[*machine.Scope][]row // see outerRows
	declared *declarations            // made when first needed
}

func (in *Inspector) store() *machine.Store { return &in.State().Store }

// A Scene is an environment, and where it is.
type Scene struct {
	Node *machine.Node
	Env  *machine.Env
	Call Call

	Fresh int                      // how many of the bindings the last step made
	Wrote func(machine.Value) bool // whether that step wrote to a location; it may be nil
}

// An Item is a row of the environment.
type Item struct {
	Indent            int
	Name, Value, Type string
	AbridgedType      string // with an ellipsis for its traits
	Location          string // of a mutable value, as the store names it

	Function       bool
	Foldable, Open bool
	Shadowed       bool // a newer binding has the same name
	Fresh          bool // the last step bound it
	Written        bool // the last step wrote to it
	Abstract       bool // the program cannot see into it from here
}

// Folds holds the unfolded entries of a listing, by key.
type Folds map[int]*unfolded

type unfolded struct {
	name  string // a different binding may come to have the same key
	parts Folds
	list  indexedList
}

// A branch is a listing together with those of its entries that are unfolded.
type branch struct {
	listing
	fold     Folds
	indices  []int // of the unfolded entries, ascending
	branches []*branch
	rows     int
}

func (in *Inspector) grow(l listing, f Folds) *branch {
	b := &branch{listing: l, fold: f, rows: l.count}
	keys := slices.Sorted(maps.Keys(f))
	if l.fromBack {
		slices.Reverse(keys)
	}
	for _, key := range keys {
		if key >= l.count {
			continue
		}
		if e := l.at(l.key(key)); e.name == f[key].name && in.foldable(e) {
			inner := in.grow(in.parts(e, &f[key].list), f[key].parts)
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
	in    *Inspector
	root  *branch
	scene Scene
}

// Outline lays out an environment.
func (in *Inspector) Outline(at Scene) *Outline {
	if in.typedAt != at.Node {
		in.typedAt, in.byType = at.Node, in.Types.Inspect(at.Node.Expr)
	}
	return &Outline{in, in.grow(in.roots(at), in.Open), at}
}

// Len returns the number of rows.
func (o *Outline) Len() int { return o.root.rows }

// Items returns some of the rows, with values and types of about width characters.
func (o *Outline) Items(first, count, width int) []Item {
	var items []Item
	for row := first; row < min(first+count, o.Len()); row++ {
		owner, path := o.root.find(row)
		index := path[len(path)-1]
		e := owner.at(index)
		item := Item{Indent: len(path) - 1, Name: syntax.Printable(e.name), Foldable: o.in.foldable(e), Open: slices.Contains(owner.indices, index), Shadowed: e.shadowed}
		if !e.prelude && !e.elided {
			item.Fresh = owner == o.root && e.depth < o.scene.Fresh
			o.describe(&item, e, width)
		}
		items = append(items, item)
	}
	return items
}

func (o *Outline) describe(item *Item, e entry, width int) {
	lang, shown := o.in.Program.Language, o.in.revealed(e.typ)
	item.Value, item.Function = o.in.store().Describe(lang, e.value, shown, width), e.value.IsFunction()
	item.Abstract = shown != e.typ && !shown.DeclaredInLibrary()
	if e.value.IsLocation() {
		item.Location, item.Written = e.value.Block().Location(), o.scene.Wrote != nil && o.scene.Wrote(e.value)
	}
	if e.value.IsLocation() && e.value.Layout().IsReference() { // `{contents = …}` would leave no room for them
		contents, format := o.in.store().Item(e.value, 0), "ref %s"
		if o.in.store().NeedsBrackets(contents) {
			format = "ref (%s)"
		}
		item.Value = fmt.Sprintf(format, o.in.store().Describe(lang, contents, shown.Part(0), max(4, width-len(format)+len("%s"))))
	}
	// The limit leaves room for traits.
	whole, abridged := infer.FormatAbridged(lang, 4*width, append(slices.Clip(e.related), e.typ)...)
	item.Type, item.AbridgedType = whole[len(e.related)], abridged[len(e.related)]
}

// Toggle folds or unfolds a row.
func (o *Outline) Toggle(row int) {
	if row < 0 || row >= o.Len() {
		return
	}
	owner, path := o.root.find(row)
	o.in.toggle(owner, path[len(path)-1])
}

// toggle folds or unfolds an entry, and reports whether it has parts.
func (in *Inspector) toggle(b *branch, index int) bool {
	e := b.at(index)
	if slices.Contains(b.indices, index) {
		delete(b.fold, b.key(index))
	} else if in.foldable(e) {
		b.fold[b.key(index)] = &unfolded{name: e.name, parts: Folds{}}
	}
	return in.foldable(e)
}

// Unfold unfolds a name or the prelude, or folds it again, and says which it did.
func (in *Inspector) Unfold(at Scene, name string) (string, error) {
	root := in.Outline(at).root
	depth, err := indexOf(at.Node.Scope, name)
	index := sort.Search(root.count, func(i int) bool { return root.at(i).prelude || root.at(i).depth >= depth })
	if err == nil && (index == root.count || root.at(index).depth != depth) { // it has no row
		return "", fmt.Errorf("%s has no parts to unfold", explain.Code(name))
	}
	if err != nil && name == "prelude" && in.hasPrelude() {
		index, err = root.count-1, nil
	}
	switch {
	case err != nil:
		return "", err
	case !in.toggle(root, index):
		return "", fmt.Errorf("%s has no parts to unfold", explain.Code(name))
	case slices.Contains(root.indices, index):
		return fmt.Sprintf("%s is folded again.", explain.Code(name)), nil
	}
	return fmt.Sprintf("The environment now shows the parts of %s.", explain.Code(name)), nil
}
