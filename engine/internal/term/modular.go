package term

// Declared data, modules, and the names that lead into modules.

import (
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// unsubstituted writes a name that stays one. A term has no `open`, so what is found in a
// module is written with its path.
func unsubstituted(n *machine.Node) syntax.Expr {
	switch written := n.Expr.(type) {
	case *syntax.Construct:
		return &syntax.Construct{Name: written.Name}
	case *syntax.ModulePath:
		return &syntax.ModulePath{Name: written.Name}
	}
	written := n.Expr.(*syntax.Var)
	name := &syntax.Var{Name: written.Name, Fixity: written.Fixity, Path: written.Path}
	if n.Form == machine.Member && written.Path == nil && written.Fixity == nil {
		if root := n.Place.Root().Pattern.Name; !strings.Contains(root, " ") { // that of an `include` is its text
			name.Name = root + "." + strings.Join(n.Place.Keys(), ".")
		}
	}
	return name
}

// keepsName reports whether a name says more than the value that it has: it is that of a
// module, or of a function that a functor of the library has made. Inside a function, the
// module may be another each time.
func keepsName(n *machine.Node, v machine.Value) bool {
	if _, isModule := n.Expr.(*syntax.ModulePath); isModule {
		return n.Within == nil
	}
	return n.Form == machine.Member && !n.InPrelude && v.Kind() == machine.ClosureKind && v.Closure().Function.InPrelude && v.Closure().Given == 0
}

// libraryName reads a Defined node, in a language whose library is modules.
func (b *builder) libraryName(n *machine.Node, reach int) syntax.Expr {
	v := n.Constant
	if !v.IsFunction() && v.Kind() != machine.ModuleKind && !isOperand(n) {
		return b.value(v, nil, reach)
	}
	if name, ok := n.Expr.(*syntax.Var); ok && name.Path == nil {
		if n.InPrelude || v.Kind() == machine.ClosureKind && v.Closure().Given == 0 && namesItself(n, v) {
			return b.value(v, nil, reach)
		}
	}
	return unsubstituted(n)
}

// isOperand reports whether the value of a node goes straight into a call or an operation.
// Anywhere else the machine would lose its name in a step that rewrites nothing.
func isOperand(n *machine.Node) bool {
	return n.Parent != nil && (n.Parent.Form == machine.Call || n.Parent.Form == machine.Binary || n.Parent.Form == machine.Unary)
}

// fresh reads a new exception or an empty array.
func fresh(n *machine.Node) syntax.Expr {
	if e, ok := n.Expr.(*syntax.NewException); ok {
		return &syntax.NewException{Constructor: e.Constructor}
	}
	return &syntax.Array{}
}

// constructor names a variant's constructor or an exception's.
func (b *builder) constructor(layout *machine.Layout) *syntax.Path {
	return &syntax.Path{Name: strings.TrimPrefix(layout.Name, b.lang.Library.Root+".")}
}

// constructorOf names the constructor that a node applies, as the value will have it.
func (b *builder) constructorOf(n *machine.Node, sub substitution) *syntax.Path {
	if n.Layout() != nil {
		return b.constructor(n.Layout())
	}
	if exception, known := sub.lookup(n); known {
		return b.constructor(exception.Fields().Layout)
	}
	return n.Expr.(*syntax.Construct).Name
}

func recordOf(labels []string, items []syntax.Expr) syntax.Expr {
	record := &syntax.NamedRecord{Items: items}
	for _, label := range labelsFor(labels, len(items)) {
		record.Labels = append(record.Labels, &syntax.Path{Name: label})
	}
	return record
}

// namedRecord reads a record, of which the parts at some places have been read.
func namedRecord(written *syntax.NamedRecord, places []int, parts []syntax.Expr) syntax.Expr {
	record, first := &syntax.NamedRecord{Items: parts}, 0
	if written.Base != nil {
		record.Base, record.Items, places, first = parts[0], parts[1:], places[1:], 1
	}
	for i, place := range places {
		label := written.Labels[place-first]
		if len(places) < len(written.Labels) && isElided(record.Items[i]) {
			label = &syntax.Path{Name: ellipsis}
		}
		record.Labels = append(record.Labels, label)
	}
	return record
}

// export reads the end of a structure. Once no definition is left before it, it is the module.
func (b *builder) export(n *machine.Node, sub substitution, reach int) syntax.Expr {
	if sub.length < n.Scope.Len() {
		return &syntax.End{}
	}
	module := &machine.Fields{Layout: n.Layout()}
	for i := range n.Exports() {
		member, _ := sub.find(&n.Exports()[i])
		module.Items = append(module.Items, member)
	}
	return b.module(module, reach)
}

// module writes a module of the library by its name, and any other as phrases that define
// its members.
func (b *builder) module(m *machine.Fields, reach int) syntax.Expr {
	if m.Name != "" {
		return &syntax.ModulePath{Name: &syntax.Path{Name: m.Name}}
	}
	if !b.shows(reach) {
		return &syntax.Structure{Body: elided()}
	}
	members := b.row(len(m.Items), reach-1, func(i, reach int) syntax.Expr { return b.member(m.Labels[i], m.Items[i], reach) })
	var phrases syntax.Expr = &syntax.End{}
	for i := len(members) - 1; i >= 0; i-- {
		if let, ok := members[i].(*syntax.Let); ok {
			let.Body, phrases = phrases, let
		} else {
			phrases = &syntax.Seq{First: members[i], Second: phrases, Phrase: true}
		}
	}
	return phrases
}

func (b *builder) member(key string, v machine.Value, reach int) syntax.Expr {
	name, isException := strings.CutPrefix(key, syntax.ExceptionKey(""))
	let := &syntax.Let{Pattern: &syntax.Pattern{Name: name}, Value: b.value(v, nil, reach), Phrase: true}
	if isException {
		let.Form = syntax.ExceptionLet
	} else if 'A' <= name[0] && name[0] <= 'Z' {
		let.Form = syntax.ModuleLet
	}
	return let
}
