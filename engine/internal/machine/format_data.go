package machine

import (
	"math"
	"strings"

	"backstep/infer"
	"backstep/syntax"
)

const cycle = "<cycle>"

// data writes a value that has items.
func (p *printer) data(v Value, t *infer.Type) {
	if p.byLocation && len(p.within) > 0 && v.IsLocation() {
		p.write(v.Block().Location())
		return
	}
	if p.store.root != nil && v.onHeap() { // only a language with a store has cycles
		if p.within[v.address()] {
			p.write(cycle)
			return
		}
		if p.within == nil {
			p.within = map[uintptr]bool{}
		}
		p.within[v.address()] = true
		defer delete(p.within, v.address())
	}
	syntax.Descend(&p.recursion, func() bool {
		switch kind, c := v.Kind(), ContainerOf(p.library, v); {
		case c != nil:
			p.container(v, c)
		case kind == MutableKind:
			p.items(v, v.Block().Layout, v.Block().Len, t)
		case kind.HasFields():
			p.items(v, v.Fields().Layout, len(v.Fields().Items), t)
		default:
			p.list(v, TypePart(t, 0))
		}
		return true
	})
}

// after returns the next cell of a list. It is nil at the end, and also where the rest is
// a name of a `let rec` that is still being defined.
func (p *printer) after(cell *Cell) *Cell {
	if rest := p.store.Follow(cell.Tail); rest.Kind() == ConsKind {
		return rest.Cell()
	}
	return nil
}

// cellsBeforeCycle returns how many cells of a list can be written before one repeats,
// or -1 if none does within the room that is left.
func (p *printer) cellsBeforeCycle(list Value) int {
	if p.store.root == nil {
		return -1
	}
	cell := list.Cell()
	for i := 0; cell != nil && i < p.room; i++ {
		cell = p.after(cell)
	}
	if cell == nil {
		return -1
	}
	seen := map[*Cell]bool{}
	for cell = list.Cell(); !seen[cell]; cell = p.after(cell) {
		if seen[cell] = true; cell == nil || len(seen) > min(p.room, 1<<16) {
			return -1
		}
	}
	return len(seen)
}

func (p *printer) items(v Value, layout *Layout, count int, t *infer.Type) {
	part := func(i int) *infer.Type { return TypePart(t, i) }
	switch layout.Form {
	case TupleLayout:
		p.fields(v, count, fieldStyle{"(", ", ", "", ")"}, nil, part)
	case RecordLayout:
		p.fields(v, count, fieldStyle{"{", ", ", ": ", "}"}, layout.Labels, part)
	case NamedRecordLayout:
		p.fields(v, count, fieldStyle{"{" + p.types.Prefix(t, layout.Labels[0]), "; ", " = ", "}"}, layout.Labels, among(p.types.Fields(t)))
	case VariantLayout, ExceptionLayout:
		p.constructed(v, layout, count, t)
	case ArrayLayout:
		p.array(v.Block(), TypePart(t, 0))
	case BytesLayout:
		p.write("Bytes.of_string ")
		p.bytes(p.store.bytes(&Block{Base: v.Block().Base, Len: min(count, max(0, p.room)+1)}))
	case LazyLayout:
		if state := p.store.Item(v, 0); state.Kind() != IntKind || state.Int() != LazyDone {
			p.write("<lazy>")
			return
		}
		p.write("lazy ")
		p.argument(p.store.Item(v, 1), TypePart(t, 0))
	case ForwardLayout, ModuleLayout:
		p.write("<being defined>")
	}
}

// among picks from types that may be unknown.
func among(types []*infer.Type) func(int) *infer.Type {
	return func(i int) *infer.Type {
		if i >= len(types) {
			return nil
		}
		return types[i]
	}
}

type fieldStyle struct{ open, separator, afterLabel, close string }

func (p *printer) fields(v Value, count int, style fieldStyle, labels []string, typeOf func(int) *infer.Type) {
	p.write(style.open)
	for i := range count {
		separator, label := style.separator, ""
		if i == 0 {
			separator = ""
		}
		if labels != nil {
			label = labels[i] + style.afterLabel
		}
		if !p.item(separator, len(label)+1) {
			break
		}
		p.write(label)
		setAside := 0
		if p.shares {
			setAside = max(0, p.room-max(p.room/(count-i), listReserve))
		}
		p.room -= setAside
		p.value(p.store.Item(v, i), typeOf(i))
		p.room, p.cut = p.room+setAside, p.cut && setAside == 0
	}
	p.write(style.close)
}

func (p *printer) constructed(v Value, layout *Layout, count int, t *infer.Type) {
	if count < layout.Arity {
		p.write("<exception " + layout.Name + ">")
		return
	}
	// The machine itself makes the `Some` of an optional argument, which has no declaration.
	typeOf := t.Part
	if layout.Constructor != nil {
		typeOf = among(p.types.Arguments(t, layout.Constructor))
	}
	if layout.Form == VariantLayout {
		p.write(p.types.Prefix(t, layout.Name))
	}
	switch p.write(layout.Name); count {
	case 0:
	case 1:
		p.write(" ")
		p.argument(v.Fields().Items[0], typeOf(0))
	default:
		p.fields(v, count, fieldStyle{" (", ", ", "", ")"}, nil, typeOf)
	}
}

// argument writes a value after a constructor or a function.
func (p *printer) argument(v Value, t *infer.Type) {
	if !p.spelling.ByteText || !p.store.NeedsBrackets(v) || p.within[v.address()] || p.types.IsAbstract(t) {
		p.value(v, t)
		return
	}
	p.write("(")
	p.value(v, t)
	p.write(")")
}

// NeedsBrackets reports whether a value, as it is written, cannot be an argument without them.
func (s *Store) NeedsBrackets(v Value) bool {
	switch v = s.Follow(v); {
	case v.Kind() == IntKind:
		return v.Big().Sign() < 0
	case v.Kind() == FloatKind:
		return math.Signbit(v.Float()) && !math.IsNaN(v.Float())
	case v.Kind() == MutableKind && v.Block().Form == LazyLayout:
		state := s.Item(v, 0)
		return state.Kind() == IntKind && state.Int() == LazyDone
	case v.Kind() == MutableKind:
		return v.Block().Form == BytesLayout
	}
	return v.Kind() == ConstructedKind && len(v.Fields().Items) > 0
}

func (p *printer) array(b *Block, item *infer.Type) {
	p.write("[|")
	for i := range b.Len {
		separator, needed := "; ", listReserve
		if i == 0 {
			separator = ""
		}
		if i == b.Len-1 {
			needed = 1
		}
		if !p.item(separator, needed) {
			break
		}
		p.value(p.store.Read(b.At(i)), item)
	}
	p.write("|]")
}

func (p *printer) character(r rune) {
	if p.spelling.ByteText {
		p.write(syntax.QuoteBytes(string([]byte{byte(r)}), '\''))
	} else {
		p.write(syntax.Quote(string(r), '\''))
	}
}

func (p *printer) bytes(text string) {
	room := max(p.room-2, 1)
	start := syntax.QuoteBytes(text[:min(len(text), 4*room+4)], '"')
	start = start[1 : len(start)-1]
	shown := syntax.Shorten(start, room)
	p.write(`"` + shown + `"`)
	p.cut = shown != start
}

func (p *printer) module(f *Fields) {
	if !p.describe || f.Name != "" {
		p.write(strings.TrimSpace("<module "+f.Name) + ">")
		return
	}
	p.write("<module")
	separator := ": "
	for _, key := range f.Labels {
		if !p.item(separator, len(key)+1) {
			break
		}
		p.write(key)
		separator = ", "
	}
	p.write(">")
}
