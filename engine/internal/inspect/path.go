package inspect

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// A Path leads to a part of a value: the index of a binding, then of a part of that,
// and so on. It means the same in a replay, whose values are others.
type Path []int

// ErrInPrelude is for a path into the prelude, whose values no step computes.
var ErrInPrelude = errors.New("that value is the prelude's, and was there before step 0")

// PathOfName returns the path of a binding.
func (in *Inspector) PathOfName(scope *machine.Scope, name string) (Path, error) {
	index, err := indexOf(scope, name)
	if err == nil {
		return Path{index}, nil
	}
	if slices.ContainsFunc(in.Program.Prelude, func(d machine.Definition) bool { return d.Name.Name == name }) {
		return nil, ErrInPrelude
	}
	return nil, err
}

// PathOfRow returns the path of a row of an outline.
func PathOfRow(o *Outline, row int) (Path, error) {
	if row < 0 || row >= o.Len() {
		return nil, errors.New("no value is selected")
	}
	_, path := o.root.find(row)
	binding := o.root.at(path[0])
	if binding.prelude {
		return nil, ErrInPrelude
	}
	path[0] = binding.depth
	return path, nil
}

// A Held is a value that is in a cell of the store, or inside one that is.
type Held struct {
	Name  string
	Value machine.Value
	Type  *infer.Type
	Cells []machine.Address // that are read on the way to it
}

// HeldInRow returns the value of a row, if a cell holds it.
func HeldInRow(o *Outline, row int) (held Held, ok bool) {
	if row < 0 || row >= o.Len() {
		return held, false
	}
	_, path := o.root.find(row)
	b := o.root
	for _, index := range path {
		e := b.at(index)
		if e.cell != 0 {
			held.Cells = append(held.Cells, e.cell)
		}
		if held.Name != "" && !strings.ContainsAny(e.name[:1], ".[") {
			held.Name += "."
		}
		held.Name, held.Value, held.Type = held.Name+e.name, e.value, e.typ
		if i := slices.Index(b.indices, index); i >= 0 {
			b = b.branches[i]
		}
	}
	return held, len(held.Cells) > 0
}

// At returns what a path leads to.
func (in *Inspector) At(scope *machine.Scope, env *machine.Env, path Path) (name string, v machine.Value, t *infer.Type) {
	binding := scope.Oldest(scope.Len() - path[0]).Pattern
	e := entry{name: nameOf(binding), value: in.store().Follow(env.Drop(path[0]).Value), typ: in.Types.TypeOfName(binding)}
	for _, index := range path[1:] {
		e = in.parts(e, &indexedList{}).at(index)
	}
	return e.name, e.value, e.typ
}

// indexOf finds a name among the bindings of a scope.
func indexOf(scope *machine.Scope, name string) (int, error) {
	index := 0
	for s := scope; s != nil; s, index = s.Next, index+1 {
		if s.Named() && (s.Pattern.Name == name || syntax.AsOperand(s.Pattern.Name) == name) {
			return index, nil
		}
	}
	return 0, fmt.Errorf("%s is not in the environment here; `env` lists what is", explain.Code(name))
}
