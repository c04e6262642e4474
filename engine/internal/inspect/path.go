package inspect

import (
	"errors"
	"fmt"
	"slices"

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
	if o.root.at(path[0]).prelude {
		return nil, ErrInPrelude
	}
	return path, nil
}

// At returns what a path leads to.
func (in *Inspector) At(scope *machine.Scope, env *machine.Env, path Path) (name string, v machine.Value, t *infer.Type) {
	e := in.bindings(scope, env).at(path[0])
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
