package machine

import (
	"slices"
	"strconv"

	"backstep/syntax"
)

// A Layout says what the items of a value stand for. Values carry one, so that they
// can be shown without their type.
type Layout struct {
	Form   LayoutForm
	Name   string   // of a constructor, or of a module of the library
	Labels []string // of a record or a module, one for each item
	Arity  int      // of a constructor
	Index  int      // of a variant's constructor, among those of its type

	Record      *syntax.TypeDecl        // of a NamedRecordLayout, but for a reference's
	Constructor *syntax.ConstructorDecl // of a variant or an exception, but for an optional argument's
	End         *syntax.End             // of a module
}

// IsReference reports whether the layout is that of the library's references.
func (l *Layout) IsReference() bool {
	return l == refLayout || l.Record != nil && l.Record.Span.InPrelude() && slices.Equal(l.Labels, refLayout.Labels)
}

// A LayoutForm is a sort of value that has items.
type LayoutForm uint8

// The forms of layout.
const (
	TupleLayout       LayoutForm = iota
	RecordLayout                 // its labels are sorted
	NamedRecordLayout            // its labels are in the order of its declaration
	VariantLayout
	ExceptionLayout // each evaluation of its declaration makes another, which is its identity
	ModuleLayout
	ArrayLayout
	BytesLayout
	LazyLayout // a LazyState, then the function, the value or the exception
	// ForwardLayout stands for a name of a `let rec` whose value is no function, within
	// that declaration. Its one cell holds the block itself, until there is a value.
	ForwardLayout
)

// The states of a lazy value, as the library keeps them.
const (
	LazyWaiting = iota
	LazyForcing
	LazyDone
	LazyFailed
)

var (
	tupleLayout   = &Layout{Form: TupleLayout}
	arrayLayout   = &Layout{Form: ArrayLayout}
	bytesLayout   = &Layout{Form: BytesLayout}
	lazyLayout    = &Layout{Form: LazyLayout}
	forwardLayout = &Layout{Form: ForwardLayout}
	refLayout     = &Layout{Form: NamedRecordLayout, Labels: []string{"contents"}}

	// For optional arguments. A variant is matched by its index, so these serve as the library's.
	someLayout = &Layout{Form: VariantLayout, Name: "Some", Arity: 1, Index: 1}
	none       = newFields(&Layout{Form: VariantLayout, Name: "None"}, 0).value()
)

// Fields are the items of a tuple, a record that cannot change, a constructor or a module.
type Fields struct {
	*Layout
	Items []Value
}

// newFields returns room for some items. Most data is small, and then takes one
// allocation in place of two.
func newFields(layout *Layout, count int) *Fields {
	switch count {
	case 1:
		return withRoom(layout, func(room *[1]Value) []Value { return room[:] })
	case 2:
		return withRoom(layout, func(room *[2]Value) []Value { return room[:] })
	case 3:
		return withRoom(layout, func(room *[3]Value) []Value { return room[:] })
	case 4, 5, 6:
		return withRoom(layout, func(room *[6]Value) []Value { return room[:count] })
	}
	return &Fields{layout, make([]Value, count)}
}

func withRoom[Room [1]Value | [2]Value | [3]Value | [6]Value](layout *Layout, items func(*Room) []Value) *Fields {
	both := new(struct {
		Fields
		room Room
	})
	both.Fields = Fields{layout, items(&both.room)}
	return &both.Fields
}

// fieldsOf returns a value with a copy of some items.
func fieldsOf(layout *Layout, items ...Value) Value {
	f := newFields(layout, len(items))
	copy(f.Items, items)
	return f.value()
}

func (f *Fields) index(label string) int { return slices.Index(f.Labels, label) }

// A Block is some cells of the store, one after another: a reference, a record with a
// mutable field, an array, bytes or a lazy value.
type Block struct {
	*Layout
	Base Address
	Len  int
}

// At returns the address of item i.
func (b *Block) At(i int) Address { return b.Base + Address(i) }

// IsLocation reports whether a value is cells that a program can write.
func (v Value) IsLocation() bool {
	return v.Kind() == MutableKind && v.Block().Len > 0 && v.Block().Form != ForwardLayout
}

// MayHoldCells is false for a value such that no other of its type holds any either.
func (v Value) MayHoldCells() bool {
	kind := v.Kind()
	return kind == MutableKind || kind == NilKind || kind == ConsKind || kind.HasFields() || v.IsFunction()
}

// Location returns the name of a block in every view. It is the same at every step.
func (b *Block) Location() string { return "ℓ" + strconv.Itoa(int(b.Base)-libraryCells) }

// Item returns item i of a value that is Fields or a Block.
func (s *Store) Item(v Value, i int) Value {
	if v.Kind() == MutableKind {
		return s.Read(v.Block().At(i))
	}
	return v.Fields().Items[i]
}

// Follow returns the value that a name of a `let rec` has come to have, or else v.
func (s *Store) Follow(v Value) Value {
	if s != nil && v.Kind() == MutableKind && v.Block().Form == ForwardLayout {
		return s.Item(v, 0)
	}
	return v
}

// bytes returns what a block of characters holds.
func (s *Store) bytes(b *Block) string {
	text := make([]byte, b.Len)
	for i := range text {
		text[i] = byte(s.Read(b.At(i)).Rune())
	}
	return string(text)
}

// build makes the data that a Build node writes out, or takes a record apart, given
// the values of its parts. It does not keep items.
func (m *Machine) build(n *Node, env *Env, items []Value) (Value, Cause) {
	switch e := n.Expr.(type) {
	case *syntax.Tuple, *syntax.Record:
		return fieldsOf(n.layout, items...), NoCause
	case *syntax.Construct:
		return n.construct(env, items), NoCause
	case *syntax.NamedRecord:
		return m.record(n, items), NoCause
	case *syntax.Array:
		return m.Store.allocate(arrayLayout, items...), NoCause
	case *syntax.Field:
		return m.Store.Item(items[0], n.Index), NoCause
	case *syntax.SetField:
		m.Store.write(items[0].Block().At(n.Index), items[1])
		return Unit(), NoCause
	case *syntax.Joined:
		return joinedPath(items), NoCause
	case *syntax.Range:
		return m.rangeOf(e, items)
	}
	return list(items), NoCause
}

// construct applies the constructor of a Construct node to what was written after it.
func (n *Node) construct(env *Env, args []Value) Value {
	layout := n.layout
	if layout == nil {
		layout = n.Place.find(env).Fields().Layout
	}
	if len(args) > layout.Arity {
		return fieldsOf(layout, fieldsOf(tupleLayout, args...))
	}
	return fieldsOf(layout, args...)
}

// record makes a record of a declared type, given the values of its parts.
func (m *Machine) record(n *Node, parts []Value) Value {
	f := newFields(n.layout, len(n.fields))
	for i, part := range n.fields {
		if part < 0 {
			f.Items[i] = m.Store.Item(parts[0], i)
		} else {
			f.Items[i] = parts[part]
		}
	}
	if n.mutable {
		return m.Store.allocate(n.layout, f.Items...)
	}
	return f.value()
}
