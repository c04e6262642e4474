package machine

// A library's tables, sets and queues, read as what they hold. See syntax.Container.

import (
	"iter"
	"path"
	"slices"
	"strings"

	"backstep/syntax"
)

// Layout returns what the items of a value stand for, or nil if it has none.
func (v Value) Layout() *Layout {
	switch kind := v.Kind(); {
	case kind == MutableKind:
		return v.Block().Layout
	case kind.HasFields():
		return v.Fields().Layout
	}
	return nil
}

// ContainerOf returns how to read a value of a library's, or nil if that is as any other.
func ContainerOf(library *syntax.Library, v Value) *syntax.Container {
	var name string
	var declared syntax.Span
	switch layout := v.Layout(); {
	case library == nil || layout == nil:
		return nil
	case layout.Record != nil:
		name, declared = layout.Record.Name, layout.Record.Span
	case layout.Constructor != nil:
		name, declared = layout.Name, layout.Constructor.Span
	}
	if declared.Source == nil || !declared.InPrelude() {
		return nil
	}
	if c, listed := library.Containers[path.Base(declared.Source.Name)+" "+name]; listed {
		return &c
	}
	return nil
}

// A Content is one thing that a container holds.
type Content struct {
	Key, Item Value
	Keyed     bool
	Cell      Address // that holds it, or the list that it is in; 0 if there is none
}

// Contents yields what a container holds, in its own order.
func (s *Store) Contents(library *syntax.Library, v Value) iter.Seq[Content] {
	return func(yield func(Content) bool) { s.contents(library, v, 0, yield) }
}

func (s *Store) contents(library *syntax.Library, v Value, cell Address, yield func(Content) bool) bool {
	c := ContainerOf(library, v)
	var next Content
	for i := 0; c != nil && i < len(c.Fields); i++ {
		field, more := s.Item(v, i), true
		if v.Kind() == MutableKind {
			cell = v.Block().At(i)
		}
		if field.Kind() == ReclaimedKind {
			break
		}
		switch c.Fields[i] {
		case syntax.HoldsKey:
			next.Key, next.Keyed = field, true
		case syntax.HoldsItem:
			if next.Item, next.Cell = field, cell; next.Keyed && field.Kind() == UnitKind {
				next = Content{Item: next.Key, Cell: cell}
			}
			more = yield(next)
		case syntax.HoldsItems:
			for at := field.Cell(); at != nil && more; at = at.Tail.Cell() {
				more = yield(Content{Item: at.Head, Cell: cell})
			}
		case syntax.HoldsBuckets:
			more = s.buckets(field.Block(), yield)
		case syntax.HoldsMore:
			if ContainerOf(library, field) == nil && len(field.Fields().Items) > 0 {
				field = field.Fields().Items[0]
			}
			if i == len(c.Fields)-1 { // a queue may be far longer than Go's stack is deep
				v, c, i, next = field, ContainerOf(library, field), -1, Content{}
			} else {
				more = s.contents(library, field, cell, yield)
			}
		case syntax.HoldsNothing, syntax.HoldsText:
		}
		if !more {
			return false
		}
	}
	return true
}

func (s *Store) buckets(b *Block, yield func(Content) bool) bool {
	for i := range b.Len {
		for bucket := s.Read(b.At(i)); bucket.Kind() == ConsKind; bucket = bucket.Cell().Tail {
			if pair := bucket.Cell().Head.Fields().Items; !yield(Content{pair[0], pair[1], true, b.At(i)}) {
				return false
			}
		}
	}
	return true
}

// HeldText returns the text in a container, if it is one of text.
func (s *Store) HeldText(c *syntax.Container, v Value) (string, bool) {
	field := slices.Index(c.Fields, syntax.HoldsText)
	if field < 0 {
		return "", false
	}
	var pieces []string
	for list := s.Item(v, field); list.Kind() == ConsKind; list = list.Cell().Tail {
		pieces = append(pieces, list.Cell().Head.Bytes())
	}
	slices.Reverse(pieces)
	return strings.Join(pieces, ""), true
}

func (p *printer) container(v Value, c *syntax.Container) {
	p.write(c.Open)
	if text, isText := p.store.HeldText(c, v); isText {
		p.bytes(text)
	}
	separator := ""
	for content := range p.store.Contents(p.library, v) {
		if !p.item(separator, listReserve) {
			break
		}
		if separator = p.spelling.ListSeparator; content.Keyed {
			if p.value(content.Key, nil); !p.item(" ↦ ", 1) {
				break
			}
		}
		p.value(content.Item, nil)
	}
	p.write(c.Close)
}
