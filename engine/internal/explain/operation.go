package explain

// The steps that compute: built-in operations, data, and reads and writes of the store.

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

func beginOperation(n *machine.Node) string {
	part := n.PartAt(0)
	first := code(n.Parts[part])
	switch e := n.Expr.(type) {
	case *syntax.Record:
		return fmt.Sprintf("A record's fields are evaluated in label order, starting with %s.", first)
	case *syntax.NamedRecord:
		if e.Base != nil {
			return fmt.Sprintf("To make a copy with some other fields, first evaluate the record %s.", first)
		} else if len(e.Items) > 1 {
			return fmt.Sprintf("A record's fields are evaluated from the last that its type declares, so first is %s, %s.", role(n, part), first)
		}
	case *syntax.Field:
		return fmt.Sprintf("To read the field %s, first evaluate the record %s.", Code(e.Label.Name), first)
	}
	switch {
	case n.Op == syntax.Delay:
		return fmt.Sprintf("`lazy` does not evaluate %s, but puts it off.", first)
	case n.Op == syntax.Assert:
		return fmt.Sprintf("To check the assertion, first evaluate %s.", first)
	case n.Op == syntax.Deref:
		return fmt.Sprintf("To read %s, first evaluate the reference %s.", code(n), first)
	case writes(n):
		return fmt.Sprintf("To carry out %s, first evaluate the new value %s.", code(n), first)
	case n.Op == syntax.NoOp && part > 0:
		return fmt.Sprintf("To build %s, evaluate its parts from right to left. First is %s.", code(n), first)
	case n.Op == syntax.NoOp:
		return fmt.Sprintf("To build %s, first evaluate %s.", code(n), first)
	case n.Op.Infix():
		return fmt.Sprintf("To compute %s, first evaluate the %s operand %s.", code(n), side(part), first)
	case role(n, part) != "":
		return fmt.Sprintf("To read %s, first evaluate %s %s.", code(n), role(n, part), first)
	}
	return fmt.Sprintf("To compute %s, first evaluate %s.", code(n), first)
}

// side names a part of an infix operation.
func side(part int) string { return [...]string{"left", "right"}[part] }

// role names a part of an operation on a record, an array or a string, or returns "".
func role(n *machine.Node, part int) string {
	switch e := n.Expr.(type) {
	case *syntax.SetField:
		return [...]string{"the record", "the new value"}[part]
	case *syntax.NamedRecord:
		if field := part - (len(n.Parts) - len(e.Items)); field >= 0 {
			return "the field " + Code(e.Labels[field].Name)
		}
		return "the record to copy"
	}
	if n.Op == syntax.CharAt {
		return [...]string{"the string", "the index"}[part]
	}
	if n.Op == syntax.Index || n.Op == syntax.SetIndex {
		return [...]string{"the array", "the index", "the new value"}[part]
	}
	return ""
}

func writes(n *machine.Node) bool {
	_, setsField := n.Expr.(*syntax.SetField)
	return setsField || n.Op == syntax.Assign || n.Op == syntax.SetIndex
}

// withValues writes a stretch of n's text, with values in place of its parts.
func (x writer) withValues(n *machine.Node, text syntax.Span, values []machine.Value) string {
	parts := make([]machine.Evaluated, len(values))
	for i, v := range values {
		parts[i] = machine.Evaluated{Part: i, Value: v}
	}
	return Code(splice(text, x.valueEdits(n, slices.Values(parts), 3*valueRoom), 3*valueRoom))
}

// operation writes the built-in of a step, applied to its values.
func (s step) operation() string {
	op, args := s.Operation()
	if s.n.Form == machine.Unary || s.n.Form == machine.Binary || s.n.Form == machine.Build && s.Language.Evaluation.RightToLeft {
		return s.before().withValues(s.n, s.n.Span(), args)
	}
	words := []string{s.Language.Spelling.Ops[op]}
	for _, arg := range args {
		words = append(words, signBracketed(s.describe(arg, nil, valueRoom)))
	}
	if op.Infix() && len(args) == 2 {
		words[0], words[1] = words[1], words[0]
	}
	return Code(strings.Join(words, " "))
}

// Operation quotes the built-in that a step has computed, with the values of its operands.
// It returns "" for any other step.
func (x *Explainer) Operation(t *machine.Transition, after *machine.State) string {
	if t.Action != machine.Computed || t.Subject().Form == machine.Call {
		return ""
	}
	if op, _ := t.Operation(); op == syntax.NoOp {
		return ""
	}
	return x.step(t, after).operation()
}

func (s step) computed() string {
	n, result := s.n, s.result()
	_, readsField := n.Expr.(*syntax.Field)
	switch op, args := s.Operation(); {
	case n.Form == machine.Call:
		return s.libraryCall()
	case n.Form == machine.While, n.Form == machine.For:
		return s.loopEnded()
	case n.Form == machine.Export:
		return fmt.Sprintf("No definition is left, so together they make %s.", result)
	case n.Form == machine.Fresh && s.after.Value.Kind() == machine.ConstructedKind:
		return "A new exception is made, which no handler will take for any other."
	case n.Form == machine.Input:
		return fmt.Sprintf("%s reads the line %s.", code(n), result)
	case writes(n):
		return s.wrote(args)
	case op == syntax.Deref, op == syntax.Index, readsField && args[0].Kind() == machine.MutableKind:
		return fmt.Sprintf("%s reads %s from the store.", s.operation(), result)
	case readsField:
		return fmt.Sprintf("The field %s of %s is %s.", Code(n.Expr.(*syntax.Field).Label.Name), s.value(args[0], n.Parts[0]), result)
	case op == syntax.Delay:
		return "This is a lazy value. Its expression is evaluated when it is first forced, and never again."
	case op == syntax.Assert:
		return "The assertion holds, so it gives `()`."
	case op == syntax.Output || op == syntax.Print:
		return fmt.Sprintf("%s writes a line of output, and gives %s.", s.operation(), result)
	case op == syntax.Neg, op == syntax.NegFloat:
		return fmt.Sprintf("Negating %s gives %s.", s.value(args[0], nil), result)
	case op != syntax.NoOp:
		return fmt.Sprintf("%s gives %s.", s.operation(), result)
	case s.allocated() != "":
		return fmt.Sprintf("This makes %s in the store, %s.", s.allocated(), result)
	case s.Frame.Kind == machine.AccessorFrame:
		return fmt.Sprintf("The distortion gave %s, and the access ends with %s.", s.value(s.Value, nil), result)
	case n.Form == machine.Comprehension:
		return fmt.Sprintf("No item is left, so the comprehension gives %s.", result)
	}
	return fmt.Sprintf("All its parts are evaluated, so this is the value %s.", result)
}

// wrote says what an assignment did, given its operands.
func (s step) wrote(args []machine.Value) string {
	n, last := s.n, len(args)-1
	place, item := "the reference "+code(n.Parts[0]), 0
	if set, ok := n.Expr.(*syntax.SetField); ok {
		place, item = Code(outer(n, 0).Brief(codeRoom)+"."+set.Label.Name), n.Index
	} else if n.Op == syntax.SetIndex {
		item = int(args[1].Int())
		place = Code(fmt.Sprintf("%s.(%d)", outer(n, 0).Brief(codeRoom), item))
	}
	old := s.before().value(s.Store.Item(args[0], item), n.Parts[last])
	return fmt.Sprintf("Write %s to %s, which held %s.", s.value(args[last], n.Parts[last]), place, old)
}

// allocated names the step's result if that is new cells of the store, and otherwise returns "".
func (s step) allocated() string {
	v := s.after.Value
	if v.Kind() != machine.MutableKind || v.Block().Base < s.Store.Next() {
		return ""
	}
	switch b := v.Block(); {
	case b.Form == machine.ArrayLayout:
		return "a new array"
	case b.Form == machine.NamedRecordLayout && slices.Equal(b.Labels, []string{"contents"}):
		return "a new reference"
	case s.n.Form == machine.Build:
		return "a new record"
	}
	return "a new value"
}

// derivedFrom says what an operation abbreviates, if it does.
func (s step) derivedFrom() string {
	if derived, op := s.Language.Rules.Derived, s.n.Op; derived != nil && op != syntax.NoOp && derived(op) != "" {
		return fmt.Sprintf(" Here %s is short for %s.", Code(s.Language.Spelling.Ops[op]), Code(derived(op)))
	}
	return ""
}
