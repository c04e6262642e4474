package machine

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"backstep/engine/internal/scalar"
	"backstep/infer"
	"backstep/syntax"
)

// MaxPrinted is how many characters of one value a program's result or output
// shows. A value that shares its parts can be far larger as text than in memory.
const MaxPrinted = 16 << 20

// Format writes a value as its language prints it, in about limit characters, and
// reports whether it had to be cut. The type, which may be nil, tells an empty
// string from another empty list.
func (s *Store) Format(lang *syntax.Language, v Value, t *infer.Type, limit int) (text string, cut bool) {
	return s.FormatSeen(lang, v, t, nil, limit)
}

// FormatSeen is Format for one who stands where an inspector does. A constructor or a label
// has its modules if it needs them there, and a value of an abstract type is not shown.
func (s *Store) FormatSeen(lang *syntax.Language, v Value, t *infer.Type, from *infer.Inspector, limit int) (text string, cut bool) {
	p := printer{store: s, spelling: &lang.Spelling, types: from, room: limit}
	p.value(v, t)
	return p.text.String(), p.cut
}

// Describe is Format for the screen. It says which function or accessor a value
// is, never takes more than limit characters, and is safe to send to a terminal.
func (s *Store) Describe(lang *syntax.Language, v Value, t *infer.Type, limit int) string {
	return printer{store: s, spelling: &lang.Spelling, library: lang.Library, describe: true}.fit(v, t, limit)
}

// DescribeAlone is Describe, but only names the locations that the value holds.
func (s *Store) DescribeAlone(lang *syntax.Language, v Value, limit int) string {
	return printer{store: s, spelling: &lang.Spelling, library: lang.Library, describe: true, byLocation: true}.fit(v, nil, limit)
}

// fit writes a value in at most limit characters, with copies of a printer that is yet unused.
func (p printer) fit(v Value, t *infer.Type, limit int) string {
	unused := p
	p.room = limit + listReserve
	if p.value(v, t); !p.cut && p.room >= listReserve {
		return syntax.Printable(p.text.String())
	}
	start := p.text.String()
	// The printer learns what its closing brackets take only once it has stopped, so it
	// tries again with less room until they fit, or leave none for what is inside them.
	for room := limit; room >= listReserve; {
		p = unused
		p.room, p.shares = room, true
		p.value(v, t)
		if over := room - p.room - limit; over > 0 {
			room -= over
			continue
		}
		if text := p.text.String(); !isAllNesting(text) {
			return syntax.Printable(text)
		}
		break
	}
	return syntax.Printable(syntax.Shorten(start, limit))
}

// isAllNesting reports whether text is brackets within brackets, and no data.
func isAllNesting(text string) bool {
	return strings.Trim(text, "()[]{}|,; …") == "" && len(text) > len("{…}")
}

// listReserve is the least room in which an item that is not a list's last is begun.
const listReserve = 6

type printer struct {
	store      *Store
	spelling   *syntax.Spelling
	library    *syntax.Library  // whose containers read as their contents; nil for none
	types      *infer.Inspector // nil to go by the values alone
	describe   bool
	byLocation bool // a location inside the value is only named
	shares     bool // its room between fields, so that a large one does not crowd out the rest
	text       strings.Builder
	room       int
	cut        bool

	within    map[uintptr]bool // the values that are being written, which may hold themselves
	recursion syntax.Recursion
}

func (p *printer) write(text string) {
	p.text.WriteString(text)
	p.room -= utf8.RuneCountInString(text)
}

// full writes an ellipsis, once, if fewer than so many characters are left.
func (p *printer) full(needed int) bool {
	if !p.cut && p.room < needed {
		p.write("…")
		p.cut = true
	}
	return p.cut
}

// item begins an item after a separator, if there is room. If not, a description gets an
// ellipsis at each open bracket, so that it cannot be taken for the whole. Format has
// only the first, which keeps a deep value near its limit, and reports the cut instead.
func (p *printer) item(separator string, needed int) bool {
	if !p.cut {
		p.write(separator)
	} else if p.describe {
		p.write(separator + "…")
	}
	return !p.full(needed)
}

func (p *printer) value(v Value, t *infer.Type) {
	if p.full(1) {
		return
	}
	if p.types.IsAbstract(t) {
		p.write("<abstr>")
		return
	}
	switch v = p.store.Follow(v); v.Kind() {
	case IntKind:
		p.integer(v)
	case FloatKind:
		p.write(scalar.FormatFloat(v.Float()))
	case StringKind:
		p.bytes(v.Bytes())
	case ReclaimedKind:
		p.write("<reclaimed>")
	case gapKind, taskKind:
		p.write("_")
	case ModuleKind:
		p.module(v.Fields())
	case BoolKind:
		p.write(fmt.Sprint(v.IsTrue()))
	case CharKind:
		p.character(v.Rune())
	case UnitKind:
		p.write(p.spelling.UnitValue)
	case NilKind, ConsKind, TupleKind, RecordKind, ConstructedKind, MutableKind:
		p.data(v, t)
	case AccessorKind:
		if path := v.Path(); p.describe || path.Kind == LabelPath {
			p.path(path)
		} else {
			p.write("<accessor>")
		}
	case ClosureKind, PartialKind, PendingKind:
		p.function(v)
	}
}

// TypePart returns argument i of a type, or nil if that is not known.
func TypePart(t *infer.Type, i int) *infer.Type { return t.Part(i) }

func (p *printer) integer(v Value) {
	const slowToConvert = 100_000 // bits
	if bits := v.Big().BitLen(); p.describe && bits > slowToConvert {
		p.write(fmt.Sprintf("<about %.0f digits>", float64(bits)*math.Log10(2)))
	} else if digits := v.Big().String(); p.describe {
		shown := syntax.Shorten(digits, max(p.room, listReserve))
		p.write(shown)
		p.cut = shown != digits
	} else {
		p.write(digits)
	}
}

// IsText reports whether a list, whose items have the given type, is a string.
func IsText(list Value, item *infer.Type) bool {
	if cell := list.Cell(); cell != nil {
		return cell.Head.Kind() == CharKind
	}
	kind, _, known := item.Shape()
	return known && kind == syntax.CharType
}

func (p *printer) list(v Value, item *infer.Type) {
	if !p.spelling.ByteText && IsText(v, item) {
		p.write(`"`)
		for cell := v.Cell(); cell != nil; cell = cell.Tail.Cell() {
			if cell.Tail.Cell() != nil && p.full(3) {
				break
			}
			p.write(syntax.Escape(cell.Head.Rune(), '"'))
		}
		p.write(`"`)
		return
	}
	p.write("[")
	cells := p.cellsBeforeCycle(v)
	for i, cell := 0, v.Cell(); cell != nil; i, cell = i+1, p.after(cell) {
		separator, needed := p.spelling.ListSeparator, listReserve
		if i == 0 {
			separator = ""
		}
		if cell.Tail.Kind() == NilKind {
			needed = 1
		}
		if !p.item(separator, needed) {
			break
		}
		if i == cells {
			p.write(cycle)
			break
		}
		p.value(cell.Head, item)
		if p.after(cell) == nil && cell.Tail.Kind() != NilKind && !p.cut {
			p.write(p.spelling.ListSeparator + "…")
		}
	}
	p.write("]")
}

func (p *printer) path(path *Path) {
	if p.full(1) {
		return
	}
	opening, separator := "#(", ", "
	switch path.Kind {
	case JoinedPath:
	case LabelPath:
		p.write("#" + path.Label)
		return
	case StackedPath:
		opening, separator = "("+p.spelling.Ops[syntax.Stack]+" ", " "
	case DistortedPath:
		opening, separator = "("+p.spelling.Ops[syntax.Distort]+" ", " "
	}
	p.write(opening)
	for i, part := range path.Parts {
		if i > 0 && !p.cut {
			p.write(separator)
		}
		p.path(part)
	}
	if path.Kind == DistortedPath && !p.cut {
		p.write(" ")
		p.value(path.Out, nil)
		p.write(" ")
		p.value(path.In, nil)
	}
	p.write(")")
}

// Shape returns as much of the value as the name of a rule can depend on.
func (v Value) Shape() syntax.Shape {
	return [taskKind + 1]syntax.Shape{
		IntKind: syntax.IntShape, BoolKind: syntax.BoolShape, CharKind: syntax.CharShape,
		NilKind: syntax.NilShape, ConsKind: syntax.ConsShape, TupleKind: syntax.TupleShape, RecordKind: syntax.RecordShape,
	}[v.Kind()]
}
