package term

// A term holds locations, and after it comes what the store has at each of them:
//
//	!ℓ0 + ℓ1.(0)  where ℓ0 ↦ 3, ℓ1 ↦ [|1; 2|]
//
// A value that holds itself without the store can only have come of a `let rec`, and is
// written as one.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// locations are those that one reading has met.
type locations struct {
	store    *machine.Store
	met      []machine.Value
	isMet    map[machine.Address]bool
	held     []syntax.Expr // by as many as are in reach
	standIns map[machine.Address][]*syntax.Var
}

// location writes a block of the store.
func (b *builder) location(v machine.Value) syntax.Expr {
	block := v.Block()
	if b.isMet == nil {
		b.isMet, b.standIns = map[machine.Address]bool{}, map[machine.Address][]*syntax.Var{}
	}
	switch {
	case block.Form == machine.ForwardLayout:
		name := &syntax.Var{Name: ellipsis} // until its declaration's frame is read
		b.standIns[block.Base] = append(b.standIns[block.Base], name)
		return name
	case block.Len == 0:
		return b.content(v, 1)
	case !b.isMet[block.Base]:
		b.isMet[block.Base], b.met = true, append(b.met, v)
	}
	return &syntax.Verbatim{Text: block.Location()}
}

func (b *builder) nameStandIn(standIn machine.Value, name string) {
	for _, use := range b.standIns[standIn.Block().Base] {
		use.Name = name
	}
}

// readStore reads the locations that have been met, and those that it meets in them.
func (b *builder) readStore(reach int) {
	for i := 0; i < len(b.met); i++ {
		reach, ok := b.item(i, reach)
		if !ok {
			return
		}
		b.held = append(b.held, b.content(b.met[i], reach))
	}
}

func isReference(block *machine.Block) bool {
	return block.Form == machine.NamedRecordLayout && slices.Equal(block.Labels, []string{"contents"})
}

// content writes what a block holds. For a reference that is the one value.
func (b *builder) content(v machine.Value, reach int) syntax.Expr {
	block := v.Block()
	item := func(i, reach int) syntax.Expr { return b.value(b.store.Item(v, i), nil, reach) }
	switch {
	case isReference(block):
		return item(0, reach-1)
	case !b.shows(reach):
		return elided()
	case block.Form == machine.BytesLayout || machine.ContainerOf(b.lang.Library, v) != nil:
		const widest = 1 << 20
		return &syntax.Verbatim{Text: b.store.Describe(b.lang, v, nil, min(widest, 2*b.letters(reach)))}
	case block.Form == machine.ArrayLayout:
		return &syntax.Array{Items: b.row(block.Len, reach-1, item)}
	case block.Form != machine.LazyLayout:
		return recordOf(block.Labels, b.row(block.Len, reach-1, item))
	}
	delayed := elided()
	switch state := b.store.Item(v, 0); {
	case state.Kind() != machine.IntKind, state.Int() == machine.LazyForcing:
	case state.Int() == machine.LazyFailed:
		delayed = raiseOf(item(1, reach-1))
	default:
		delayed = item(1, reach-1)
	}
	return &syntax.Prim{Op: syntax.Delay, Args: []syntax.Expr{delayed}}
}

// printStore returns what follows the term.
func (b *builder) printStore() string {
	if len(b.met) == 0 {
		return ""
	}
	byAddress := map[machine.Address]string{}
	for i, content := range b.held {
		byAddress[b.met[i].Block().Base] = b.met[i].Block().Location() + " ↦ " + b.lang.Print(content).Text
	}
	var entries []string
	for _, address := range slices.Sorted(maps.Keys(byAddress)) {
		entries = append(entries, byAddress[address])
	}
	if len(entries) < len(b.met) {
		entries = append(entries, ellipsis)
	}
	return "  where " + strings.Join(entries, ", ")
}

// An object is the identity of a value that may hold itself.
type object struct {
	cell    *machine.Cell
	fields  *machine.Fields
	closure *machine.Closure
}

// cycles has the values that are being written, each with the name by which it has been
// met within itself, or "".
type cycles struct{ within map[object]string }

// tied writes a value. If that is met again within itself, it is named by a `let rec`.
func (b *builder) tied(o object, write func() syntax.Expr) syntax.Expr {
	if !b.hasCycles {
		return write()
	}
	if b.within == nil {
		b.within = map[object]string{}
	}
	if name, again := b.within[o]; again {
		for i := 1; name == "" || b.within[o] == "" && b.bound[name]; i++ {
			name = fmt.Sprint("cycle", i)
		}
		b.within[o], b.bound[name] = name, true
		return &syntax.Var{Name: name}
	}
	b.within[o] = ""
	e := write()
	name := b.within[o]
	if delete(b.within, o); name == "" {
		return e
	}
	return &syntax.LetGroup{Recursive: true, Bindings: []syntax.Binding{{Pattern: &syntax.Pattern{Name: name}, Value: e}}, Body: &syntax.Var{Name: name}}
}

// comesRound reports whether a list, as far as it is in reach, goes on to a cell that it
// has had, or that is being written, or to a stand-in. It then has no last item.
func (b *builder) comesRound(list machine.Value, reach int) bool {
	if !b.hasCycles {
		return false
	}
	seen := map[*machine.Cell]bool{list.Cell(): true}
	for rest := list.Cell().Tail; rest.Kind() != machine.NilKind && len(seen) <= min(reach, b.fuel)+firstItems; rest = rest.Cell().Tail {
		if rest.Kind() != machine.ConsKind {
			return true
		}
		if _, again := b.within[object{cell: rest.Cell()}]; again || seen[rest.Cell()] {
			return true
		}
		seen[rest.Cell()] = true
	}
	return false
}
