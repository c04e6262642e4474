package inspect

import (
	"fmt"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// itemCount returns how many items a value has, of those that a program can get at.
func itemCount(v machine.Value) int {
	switch layout := v.Layout(); {
	case layout == nil, layout.Form == machine.ForwardLayout, layout.Form == machine.LazyLayout:
		return 0
	case v.Kind() == machine.MutableKind:
		return v.Block().Len
	}
	return len(v.Fields().Items)
}

func (in *Inspector) foldable(e entry) bool {
	switch v, library := e.value, in.Program.Language.Library; {
	case e.prelude, v.Kind() == machine.ConsKind, v.Kind() == machine.PendingKind:
		return true
	case v.Kind() == machine.ClosureKind:
		return v.Closure().Env != nil
	case machine.ContainerOf(library, v) != nil:
		for range in.store().Contents(library, v) {
			return true
		}
		return false
	}
	return itemCount(e.value) > 0 || in.isForced(e.value)
}

func (in *Inspector) isForced(v machine.Value) bool {
	if v.Kind() != machine.MutableKind || v.Block().Form != machine.LazyLayout {
		return false
	}
	state := in.store().Item(v, 0)
	return state.Kind() == machine.IntKind && state.Int() == machine.LazyDone
}

// revealed returns what an abstract type stands for, or t itself if it is no such type.
func (in *Inspector) revealed(t *infer.Type) *infer.Type {
	for hidden := in.byType.Reveal(t); hidden != nil; hidden = in.byType.Reveal(t) {
		t = hidden
	}
	return t
}

// typeOfItem returns that of item i in a value of a type, or nil if it is not known.
func (in *Inspector) typeOfItem(t *infer.Type, layout *machine.Layout, i int) *infer.Type {
	var all []*infer.Type
	switch t = in.revealed(t); layout.Form {
	case machine.TupleLayout, machine.RecordLayout:
		return t.Part(i)
	case machine.ArrayLayout, machine.LazyLayout:
		return t.Part(0)
	case machine.BytesLayout:
		return infer.Outline(syntax.CharType, nil, 0)
	case machine.NamedRecordLayout:
		all = in.byType.Fields(t)
	case machine.VariantLayout, machine.ExceptionLayout:
		if layout.Constructor == nil { // the `Some` of an optional argument
			return t.Part(0)
		}
		all = in.byType.Arguments(t, layout.Constructor)
	case machine.ModuleLayout, machine.ForwardLayout:
	}
	if i >= len(all) {
		return nil
	}
	return all[i]
}

// parts lists what an entry unfolds into.
func (in *Inspector) parts(e entry, list *indexedList) listing {
	part := func(name string, v machine.Value, t *infer.Type, cell machine.Address) entry {
		return entry{name: name, value: in.store().Follow(v), typ: t, cell: cell, related: append(e.related[:len(e.related):len(e.related)], e.typ)}
	}
	switch v := e.value; {
	case !in.foldable(e):
		return listing{}
	case e.prelude:
		return listing{count: len(in.Program.Prelude), at: func(i int) entry {
			definition := in.Program.Prelude[i]
			return entry{name: definition.Name.Name, value: definition.Value, typ: in.Types.TypeOfName(definition.Name)}
		}}
	case v.Kind() == machine.ConsKind:
		list.index(v)
		return listing{count: list.length, at: func(i int) entry {
			return part(fmt.Sprintf("[%d]", i), list.at(i), in.revealed(e.typ).Part(0), 0)
		}}
	case v.Kind() == machine.ClosureKind:
		return in.captured(v.Closure())
	case v.Kind() == machine.PendingKind:
		given := []entry{part("function", v.Pending().Function, nil, 0)}
		for i, arg := range v.Pending().Args {
			if !arg.IsGap() {
				given = append(given, part(fmt.Sprintf("(%d)", i+1), arg, nil, 0))
			}
		}
		return listOf(given)
	case v.Kind() == machine.ModuleKind:
		return in.members(v.Fields())
	case machine.ContainerOf(in.Program.Language.Library, v) != nil:
		return in.contents(e, part)
	case in.isForced(v):
		return listOf([]entry{part("forced", in.store().Item(v, 1), in.typeOfItem(e.typ, v.Layout(), 1), v.Block().At(1))})
	}
	layout := e.value.Layout()
	return listing{count: itemCount(e.value), at: func(i int) entry {
		item := part(fmt.Sprintf("(%d)", i+1), in.store().Item(e.value, i), in.typeOfItem(e.typ, layout, i), 0)
		if e.value.Kind() == machine.MutableKind {
			item.name, item.cell = fmt.Sprintf(".(%d)", i), e.value.Block().At(i)
		}
		if layout.Labels != nil {
			item.name = layout.Labels[i]
		}
		return item
	}}
}

func listOf(entries []entry) listing {
	return listing{count: len(entries), at: func(i int) entry { return entries[i] }}
}

// captured lists the environment of a closure, with the types of the call that made it.
func (in *Inspector) captured(c *machine.Closure) listing {
	instance := &infer.Instance{}
	in.learnFromValues(instance, c.Function, c.Scope(), c.Env)
	return in.bindings(c.Function, c.Scope(), c.Env, instance)
}

// members lists the values and the modules in a module.
func (in *Inspector) members(module *machine.Fields) listing {
	var entries []entry
	exports := in.Types.Resolution().Exports[module.End]
	for i, key := range module.Labels {
		e := entry{name: key, value: in.store().Follow(module.Items[i])}
		switch {
		case strings.HasPrefix(key, syntax.ExceptionKey("")):
			continue
		case e.value.Kind() == machine.ModuleKind:
		case i < len(exports) && exports[i].Binding != nil && len(exports[i].Members) == 0:
			e.typ = in.Types.TypeOfName(exports[i].Binding)
		case e.value.Kind() == machine.ClosureKind && e.value.Closure().Function.Name != "" && e.value.Closure().Given == 0:
			e.typ = in.Types.TypeOf(e.value.Closure().Function.Expr)
		}
		entries = append(entries, e)
	}
	return listOf(entries)
}

// contents lists what a container of the library holds, up to a bound, since it has no index.
func (in *Inspector) contents(e entry, part func(string, machine.Value, *infer.Type, machine.Address) entry) listing {
	const most, keyRoom = 10_000, 24
	lang := in.Program.Language
	var held []machine.Content
	for content := range in.store().Contents(lang.Library, e.value) {
		if held = append(held, content); len(held) > most {
			break
		}
	}
	_, args, _ := e.typ.Shape()
	return listing{count: len(held), at: func(i int) entry {
		if i == most {
			return entry{name: "… and more", elided: true}
		}
		item := part(fmt.Sprintf("[%d]", i), held[i].Item, nil, held[i].Cell)
		if held[i].Keyed {
			item.name = in.store().Describe(lang, held[i].Key, nil, keyRoom)
		}
		// The last parameter of a container's type is for its items, unless those are its keys.
		if len(args) > 0 && e.typ.DeclaredInLibrary() {
			if kind, _, known := args[len(args)-1].Shape(); !known || kind != syntax.UnitType {
				item.typ = args[len(args)-1]
			}
		}
		return item
	}}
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
	x.length = distinctCells(list.Cell())
	for i, cell := 0, list.Cell(); i < x.length; i, cell = i+1, cell.After() {
		if i%postGap == 0 {
			x.posts = append(x.posts, cell)
		}
	}
}

func (x *indexedList) at(i int) machine.Value {
	cell := x.posts[i/postGap]
	for range i % postGap {
		cell = cell.After()
	}
	return cell.Head
}

// distinctCells counts the cells of a list, which may end in a cycle. This is Brent's method.
func distinctCells(first *machine.Cell) int {
	mark, lap, count := first, 1, 1
	for cell, power := first.After(), 1; cell != mark; cell, lap, count = cell.After(), lap+1, count+1 {
		if cell == nil {
			return count
		}
		if lap == power {
			mark, power, lap = cell, 2*power, 0
		}
	}
	ahead := first
	for range lap {
		ahead = ahead.After()
	}
	for count = lap; first != ahead; count++ {
		first, ahead = first.After(), ahead.After()
	}
	return count
}
