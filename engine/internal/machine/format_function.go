package machine

// How a function is described as a value.

import (
	"slices"

	"backstep/syntax"
)

// function describes a function by its name or its text, and its arguments so far.
func (p *printer) function(v Value) {
	if !p.describe {
		p.write(p.spelling.FunctionValue)
		return
	}
	var name string
	var args []Value
	for ; v.Kind() == PendingKind; v = v.Pending().Function {
		args = append(slices.Clone(v.Pending().Args), args...)
	}
	if args = append(Arguments(v), args...); v.Kind() == PartialKind {
		name = p.spelling.Ops[v.Partial().Op]
	} else {
		name = v.Closure().Function.Name
	}
	var labels []syntax.ArgumentLabel
	if v.Kind() == ClosureKind {
		labels = v.Closure().Function.Expr.(*syntax.Lambda).Labels
	}
	switch {
	case name != "":
		name = syntax.AsOperand(name)
	case v.Closure().Function.InPrelude && p.spelling.ByteText: // as what `printf "%d"` gives: its text would mean nothing to the user
		name, args = "library function", nil
	case len(args) > 0:
		name = "(" + v.Closure().Function.Written(max(8, p.room-2)) + ")"
	default:
		name = v.Closure().Function.Written(max(8, p.room-2))
	}
	for len(args) > 0 && args[len(args)-1].IsGap() {
		args = args[:len(args)-1]
	}
	p.write("<" + name)
	for i, arg := range args {
		var label syntax.ArgumentLabel
		if i < len(labels) {
			label = labels[i]
		}
		given := arg.Kind() == ConstructedKind && len(arg.Fields().Items) == 1
		if label.Name != "" && arg.IsGap() || label.Optional && !given {
			continue // nothing was written for it
		}
		if !p.item(" ", 1) {
			break
		}
		if label.Name != "" {
			p.write("~" + label.Name + ":")
		}
		if label.Optional {
			arg = arg.Fields().Items[0]
		}
		p.argument(arg, nil)
	}
	p.write(">")
}

// Written returns the text of a function that has no name, in about so many characters.
func (n *Node) Written(room int) string {
	if n.Parent != nil {
		// What follows a `let*` is a function, whose text is not all in one place.
		if call, ok := n.Parent.Expr.(*syntax.Apply); ok && call.Form == syntax.BindingApply && call.Args[1] == n.Expr {
			return syntax.Shorten("fun "+boundBy(n.Params[0].Source)+" -> "+n.Body().Span().Brief(room), room)
		}
	}
	return n.Span().Brief(room)
}

// boundBy writes the pattern of a `let*`. That of `let* a = … and* b = …` is a pair that nobody wrote.
func boundBy(p *syntax.Pattern) string {
	if p.Kind == syntax.TuplePattern && len(p.Items) == 2 {
		return "(" + boundBy(p.Items[0]) + ", " + boundBy(p.Items[1]) + ")"
	}
	return p.Span.Brief(p.Span.End - p.Span.Start)
}
