// Package inspect shows an environment as an outline: a list of bindings, any of which
// can be unfolded into a list of its parts. Start at Inspector.Outline.
//
// A list may have a million items, so no rows are built ahead: a listing can count its
// entries and make any one of them.
package inspect

import (
	"fmt"
	"maps"
	"slices"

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
}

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
		if e := l.at(l.key(key)); e.name == f[key].name && e.foldable() {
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
	language *syntax.Language
	root     *branch
	fresh    int
}

// Outline lays out an environment, of which the last step made so many bindings.
func (in *Inspector) Outline(scope *machine.Scope, env *machine.Env, fresh int) *Outline {
	return &Outline{in.Program.Language, in.grow(in.roots(scope, env), in.Open), fresh}
}

// Len returns the number of rows.
func (o *Outline) Len() int { return o.root.rows }

// Items returns some of the rows, with values and types of about width characters.
func (o *Outline) Items(first, count, width int) []Item {
	var items []Item
	var types []*infer.Type // printed together, so that a variable has one name, and with room for traits
	lang := o.language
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
		b.fold[b.key(index)] = &unfolded{name: e.name, parts: Folds{}}
	}
	return e.foldable()
}

// Unfold unfolds a name or the prelude, or folds it again, and says which it did.
func (in *Inspector) Unfold(scope *machine.Scope, env *machine.Env, name string) (string, error) {
	root := in.Outline(scope, env, 0).root
	index, err := indexOf(scope, name)
	if err != nil && name == "prelude" && len(in.Program.Prelude) > 0 {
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
