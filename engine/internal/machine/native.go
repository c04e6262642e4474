package machine

import (
	"slices"
	"strings"

	"backstep/engine/internal/scalar"
)

// A native is a function of the library that cannot be written in its language. If it
// raises, the value is the exception. The library has checked its indices and lengths.
type native func(m *Machine, args *operands) (Value, Cause)

type operands [5]Value

func total(f func(m *Machine, args *operands) Value) native {
	return func(m *Machine, args *operands) (Value, Cause) { return f(m, args), NoCause }
}

// ownNative returns a native that needs to know how the machine keeps values, or nil.
func ownNative(name string) native {
	switch name {
	case "magic":
		return func(_ *Machine, args *operands) (Value, Cause) { return args[0], NoCause }
	case "raise":
		return func(_ *Machine, args *operands) (Value, Cause) { return args[0], ExplicitRaise }
	case "exit":
		return func(m *Machine, args *operands) (Value, Cause) {
			m.ExitCode = uint8(args[0].Int())
			return Value{}, exited
		}
	case "compare":
		return func(m *Machine, args *operands) (Value, Cause) {
			order, cause := m.order(args[0], args[1], true)
			return Int(int64(order)), cause
		}
	case "hash":
		return total(func(m *Machine, args *operands) Value { return Int(m.Store.hash(args[0])) })
	case "ref":
		return func(m *Machine, args *operands) (Value, Cause) { return m.Store.allocate(refLayout, args[0]), NoCause }
	case "cell":
		return total(func(_ *Machine, args *operands) Value { return (&Block{refLayout, Address(args[0].Int()), 1}).value() })
	case "argv":
		return total(func(m *Machine, _ *operands) Value {
			return (&Block{arrayLayout, libraryCells, len(m.Program.arguments)}).value()
		})

	case "array_make":
		return func(m *Machine, args *operands) (Value, Cause) { return m.filled(arrayLayout, args[0].Int(), args[1]) }
	case "bytes_make":
		return func(m *Machine, args *operands) (Value, Cause) { return m.filled(bytesLayout, args[0].Int(), args[1]) }
	case "array_length":
		return func(_ *Machine, args *operands) (Value, Cause) { return Int(int64(args[0].Block().Len)), NoCause }
	case "array_sub", "bytes_sub":
		return func(m *Machine, args *operands) (Value, Cause) {
			return m.block(args[0].Block().Layout, m.slice(args[0], args[1].Int(), args[2].Int()))
		}
	case "array_append":
		return func(m *Machine, args *operands) (Value, Cause) {
			return m.block(args[0].Block().Layout, append(m.contents(args[0]), m.contents(args[1])...))
		}
	case "array_of_list":
		return func(m *Machine, args *operands) (Value, Cause) {
			items, cause := m.finiteItems(args[0])
			if cause != NoCause {
				return Value{}, cause
			}
			return m.block(arrayLayout, items)
		}
	case "array_to_list":
		return total(func(m *Machine, args *operands) Value { return list(m.contents(args[0])) })
	case "array_blit":
		return total(func(m *Machine, args *operands) Value {
			for i, item := range m.slice(args[0], args[1].Int(), args[4].Int()) {
				m.Store.write(args[2].Block().At(int(args[3].Int())+i), item)
			}
			return Unit()
		})
	case "bytes_of_string":
		return (*Machine).bytesOfString
	case "bytes_to_string":
		return total(func(m *Machine, args *operands) Value {
			m.Work += args[0].Block().Len
			return ByteString(m.Store.bytes(args[0].Block()))
		})
	case "concat_strings":
		return (*Machine).concatStrings

	case "exception_name":
		return total(func(_ *Machine, args *operands) Value { return ByteString(args[0].Fields().Name) })
	case "exception_text":
		return total(func(m *Machine, args *operands) Value { return ByteString(m.Store.exceptionText(args[0].Fields())) })

	case "write":
		return total(func(m *Machine, args *operands) Value {
			const standardError = 2
			if args[0].Int() == standardError {
				m.complain(args[1].Bytes())
			} else {
				m.write(args[1].Bytes())
			}
			return Unit()
		})
	case "read_line":
		return (*Machine).readLine
	case "peek_char":
		return (*Machine).peekChar
	case "skip_char":
		return (*Machine).skipChar
	case "clock":
		return total(func(m *Machine, _ *operands) Value { return Float(m.clock()) })
	}
	return nil
}

func (m *Machine) fits(cells int64) bool { return cells <= m.Limits.Memory/valueBytes }

func (m *Machine) filled(layout *Layout, length int64, v Value) (Value, Cause) {
	if !m.fits(length) {
		return Value{}, dataTooLarge
	}
	m.Work += int(length) / 8
	return m.Store.allocateFilled(layout, int(length), v), NoCause
}

func (m *Machine) block(layout *Layout, items []Value) (Value, Cause) {
	if !m.fits(int64(len(items))) {
		return Value{}, dataTooLarge
	}
	return m.Store.allocate(layout, items...), NoCause
}

func (m *Machine) slice(block Value, start, length int64) []Value {
	m.Work += 4 * int(length)
	part := &Block{Base: block.Block().At(int(start)), Len: int(length)}
	return slices.AppendSeq(make([]Value, 0, length), m.Store.Items(part))
}

func (m *Machine) contents(block Value) []Value { return m.slice(block, 0, int64(block.Block().Len)) }

// finiteItems returns the items of a list, unless it is a cycle.
func (m *Machine) finiteItems(list Value) ([]Value, Cause) {
	length, cyclic := list.Length()
	if m.Work += 4 * length; cyclic {
		return nil, dataTooLarge
	}
	return slices.AppendSeq(make([]Value, 0, length), list.Items()), NoCause
}

func (m *Machine) bytesOfString(args *operands) (Value, Cause) {
	text := args[0].Bytes()
	v, cause := m.filled(bytesLayout, int64(len(text)), Char(0))
	for i := 0; cause == NoCause && i < len(text); i++ {
		m.Store.set(v.Block().At(i), Char(rune(text[i])))
	}
	m.Work += len(text)
	return v, cause
}

func (m *Machine) concatStrings(args *operands) (Value, Cause) {
	items, cause := m.finiteItems(args[1])
	texts, size := make([]string, len(items)), 0
	for i, item := range items {
		texts[i] = item.Bytes()
		size += len(texts[i]) + len(args[0].Bytes())
	}
	if cause != NoCause || int64(size) > m.Limits.Memory {
		return Value{}, dataTooLarge
	}
	m.Work += size / 8
	return ByteString(strings.Join(texts, args[0].Bytes())), NoCause
}

// exceptionText writes an exception as a program that knows no types can.
func (s *Store) exceptionText(e *Fields) string {
	items := e.Items
	if e.Constructor != nil && e.Constructor.Record != nil {
		items = nil
		for i := range e.Constructor.Record.Fields {
			items = append(items, s.Item(e.Items[0], i))
		}
	}
	args := make([]string, len(items))
	for i, arg := range items {
		number, unboxed := arg.ordinal()
		switch {
		case unboxed:
			if arg.Kind() == ConstructedKind && arg.Fields().Constructor != nil {
				number = int64(arg.Fields().Constructor.Constants)
			}
			args[i] = scalar.ExceptionArgument(scalar.Int, scalar.Value{Int: number})
		case arg.Kind() == StringKind:
			args[i] = scalar.ExceptionArgument(scalar.Text, scalar.Value{Text: arg.Bytes()})
		case arg.Kind() == MutableKind && arg.Block().Form == BytesLayout:
			args[i] = scalar.ExceptionArgument(scalar.Text, scalar.Value{Text: s.bytes(arg.Block())})
		case arg.Kind() == FloatKind:
			args[i] = scalar.ExceptionArgument(scalar.Float, scalar.Value{Float: arg.Float()})
		default:
			args[i] = "_"
		}
	}
	return scalar.ExceptionText(e.Name, args)
}
