package query

import (
	"slices"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// A fitter tells whether a value could have a type, as far as a look at the first item
// of each list or array can.
type fitter struct {
	store *machine.Store
	types *infer.Inspector
	left  int // values to look at, since they may have no end
}

func (f *fitter) fits(v machine.Value, t *infer.Type) bool {
	if f.left--; t == nil || f.left < 0 {
		return true
	}
	kind, args, known := t.Shape()
	if !known {
		return true
	}
	if hidden := f.types.Reveal(t); hidden != nil {
		return f.fits(v, hidden)
	}
	switch v = f.store.Follow(v); v.Kind() {
	case machine.NilKind, machine.ConsKind:
		return kind == syntax.ListType && (v.Cell() == nil || f.fits(v.Cell().Head, args[0]))
	case machine.TupleKind:
		return kind == syntax.TupleType && f.all(v, len(v.Fields().Items), args)
	case machine.RecordKind:
		if kind == syntax.ConstructedType {
			return f.all(v, len(v.Fields().Items), f.types.Fields(t))
		}
		return kind == syntax.RecordType && slices.Equal(v.Fields().Labels, t.Labels()) && f.all(v, len(args), args)
	case machine.IntKind:
		return kind == syntax.IntType
	case machine.BoolKind:
		return kind == syntax.BoolType
	case machine.CharKind:
		return kind == syntax.CharType
	case machine.UnitKind:
		return kind == syntax.UnitType
	case machine.AccessorKind:
		return kind == syntax.AccessorType
	case machine.ClosureKind, machine.PartialKind, machine.PendingKind:
		return kind == syntax.FunctionType
	case machine.FloatKind:
		return t.Name() == "float"
	case machine.StringKind:
		return t.Name() == "string" || t.Name() == "format6"
	case machine.ConstructedKind:
		return kind == syntax.ConstructedType && f.constructed(v, t)
	case machine.MutableKind:
		return kind == syntax.ConstructedType && f.block(v, t, args)
	case machine.ModuleKind, machine.ReclaimedKind:
	}
	return false
}

func (f *fitter) all(v machine.Value, count int, types []*infer.Type) bool {
	for i, t := range types {
		if count != len(types) || !f.fits(f.store.Item(v, i), t) {
			return false
		}
	}
	return count == len(types)
}

func (f *fitter) constructed(v machine.Value, t *infer.Type) bool {
	fields := v.Fields()
	if fields.Form == machine.ExceptionLayout || slices.Contains([]string{"exn", "float", "string", "bytes", "array", "lazy_t"}, t.Name()) {
		return fields.Form == machine.ExceptionLayout && t.Name() == "exn"
	}
	if len(fields.Items) == 0 {
		return len(f.types.Fields(t)) == 0
	}
	return fields.Constructor == nil || f.all(v, len(fields.Items), f.types.Arguments(t, fields.Constructor))
}

func (f *fitter) block(v machine.Value, t *infer.Type, args []*infer.Type) bool {
	switch b := v.Block(); b.Form {
	case machine.ArrayLayout:
		return t.Name() == "array" && (b.Len == 0 || f.fits(f.store.Item(v, 0), args[0]))
	case machine.BytesLayout:
		return t.Name() == "bytes"
	case machine.LazyLayout:
		return t.Name() == "lazy_t"
	case machine.NamedRecordLayout, machine.TupleLayout, machine.RecordLayout, machine.VariantLayout,
		machine.ExceptionLayout, machine.ModuleLayout, machine.ForwardLayout:
	}
	return f.all(v, v.Block().Len, f.types.Fields(t))
}
