package infer

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
)

// sentence puts a step into words.
func (v view) sentence() string {
	switch v.kind {
	case Started:
		if v.showsSolving() {
			return "Each rule gives an expression a type and may add constraints. Solving the constraints finds the unknown types."
		}
		return "Each rule checks the types of an expression's parts, and gives the whole a type."
	case Entered:
		return v.entering()
	case Concluded:
		return v.concluding()
	case Instantiated:
		return v.instantiating()
	case Assumed:
		return v.assuming()
	case Solving:
		waiting := count(int(v.step.constraints-v.solved), "constraint")
		waiting = strings.TrimPrefix(waiting, "1 ")
		if let, ok := v.expr.(*syntax.Let); ok && v.typ == nil {
			return fmt.Sprintf("To generalise %s its type must be known, so solve the %s collected so far.", code(let.Pattern.Bare().Span), waiting)
		}
		return fmt.Sprintf("Every expression has a type now. Solve the remaining %s.", waiting)
	case Dropped:
		return fmt.Sprintf("Both sides are %s already, so the equation is dropped.", v.was(v.goal.left))
	case Decomposed:
		return v.decomposing()
	case Bound:
		return v.binding()
	case TraitChecked:
		return v.checkingTrait()
	case Generalized:
		return v.generalizing()
	case Failed:
		return v.failing()
	}
	final := quote(formatAll(v.lang, typeWidth, v.typ)[0])
	if v.showsSolving() {
		return "No constraint is left, so the program is well typed. Its type is " + final + "."
	}
	return "Every rule holds, so the program is well typed. Its type is " + final + "."
}

// is and was quote a type as it reads after and before the step.
func (v view) is(t *Type) string  { return quote(numbered(v.lang, v.now, typeWidth).plain(t)) }
func (v view) was(t *Type) string { return quote(numbered(v.lang, v.before(), typeWidth).plain(t)) }

func (v view) gamma() string {
	if v.lang.Rules.Context == "" {
		return "Γ"
	}
	return v.lang.Rules.Context
}

// added returns the constraints that the step's rule asked for.
func (v view) added() []*constraint {
	return v.Trace.constraints[v.previous.constraints:v.step.constraints]
}

// adding tells of those constraints, in a sentence that follows another.
func (v view) adding() string {
	added := v.added()
	if len(added) == 0 || !v.showsSolving() {
		return ""
	}
	if len(added) <= 2 {
		p := numbered(v.lang, v.now, typeWidth)
		var equations []string
		for _, k := range added {
			equations = append(equations, quote(p.plain(k.left)+" = "+p.plain(k.right)))
		}
		if text := enumerate(equations); len(text) <= typeWidth {
			return " The rule adds " + text + "."
		}
	}
	return " The rule adds " + count(len(added), "constraint") + "."
}

func (v view) entering() string {
	parts := "its parts"
	switch e := v.expr.(type) {
	case *syntax.Let:
		return fmt.Sprintf("First find the type of %s, and then type the code that can use it.", code(e.Pattern.Bare().Span))
	case *syntax.Lambda:
		return fmt.Sprintf("To type the function %s, give %s and then type its body.",
			code(v.span), either(len(e.Params), "its parameter a type", "its parameters types"))
	case *syntax.Apply:
		parts = "the function and its " + either(len(e.Args), "argument", "arguments")
	case *syntax.Prim:
		parts = either(len(e.Args), "its operand", "its operands")
	case *syntax.If:
		parts = "its condition and both branches"
	case *syntax.Match:
		parts = "what is matched and then each arm"
	case *syntax.List, *syntax.Tuple:
		parts = "its items"
	case *syntax.Record:
		parts = "its fields"
	}
	return fmt.Sprintf("To type %s, first type %s.", code(v.span), parts)
}

func (v view) concluding() string {
	subject, t := code(v.span), v.is(v.typ)
	switch e := v.expr.(type) {
	case *syntax.Var:
		if v.names[0].role == given {
			return fmt.Sprintf("The prelude gives %s the type %s.", subject, t)
		}
		return fmt.Sprintf("%s gives %s the type %s.", v.gamma(), subject, t)
	case *syntax.Raise:
		return fmt.Sprintf("%s never gives a value, so any type will do: the fresh variable %s.", subject, t)
	case *syntax.Nil:
		if e.Type == nil {
			return fmt.Sprintf("An empty list can be a list of anything, so %s has type %s, with a fresh variable.", subject, t)
		}
	case *syntax.Label:
		return fmt.Sprintf("%s has type %s: it works on any record %s with the label %s.", subject, t, v.is(v.typ.args[0]), quote(e.Name))
	case *syntax.Let:
		return fmt.Sprintf("The declaration of %s ends here. The whole has the type of its body, %s.", code(e.Pattern.Bare().Span), t)
	case *syntax.Lambda:
		if e.Result != nil && !v.showsSolving() {
			return fmt.Sprintf("The body has the declared result type, %s, so the function has type %s.", v.is(v.added()[0].right), t)
		}
		return fmt.Sprintf("From its %s to its body, the function has type %s.", either(len(e.Params), "parameter", "parameters"), t) + v.adding()
	case *syntax.Apply:
		if v.showsSolving() {
			return fmt.Sprintf("The result of %s is not known yet: call it %s.", subject, t) + v.adding()
		}
	}
	if added := v.added(); v.showsSolving() && len(added) == 2 && added[1].reason == isComparable {
		variable := added[1].left
		return fmt.Sprintf("%s has type %s.%s The fresh %s must be %s.", subject, t, v.adding(), v.is(variable), variable.traitsAt(outset).comparison)
	}
	if premises := v.checked(); premises != "" {
		return fmt.Sprintf("%s, so %s has type %s.", premises, subject, t)
	}
	return fmt.Sprintf("%s has type %s.", subject, t) + v.adding()
}

// checked tells which premises of a rule hold, in an annotated language.
func (v view) checked() string {
	added := v.added()
	if len(added) == 0 || v.showsSolving() {
		return ""
	}
	switch k := added[0]; k.reason {
	case isOperand:
		return fmt.Sprintf("%s %s, as %s needs", either(len(added), "The operand is", "Both operands are"), v.is(k.left), operator(v.lang, k))
	case isComparand:
		if len(added) > 1 {
			return fmt.Sprintf("Both sides are %s, which is %s", v.is(k.left), traitPhrase(v.lang, added[1].left.traitsAt(outset).comparison))
		}
		return "Both sides are " + v.is(k.left)
	case isTail:
		return fmt.Sprintf("The head is %s and the tail is a list of those", v.is(k.left.args[0]))
	case isCondition:
		return fmt.Sprintf("The condition is %s and both branches are %s", v.is(k.left), v.is(v.typ))
	case isArgument:
		return fmt.Sprintf("The function takes %s, which is the type of %s", v.is(k.right.args[0]), code(k.span))
	}
	return "The rule's premises hold"
}

func (v view) instantiating() string {
	b, p := v.names[0], numbered(v.lang, v.now, typeWidth)
	instance := quote(p.qualified(v.typ))
	if b.role == given {
		return fmt.Sprintf("The prelude's %s is polymorphic, so this use gets fresh variables of its own: %s.", code(v.span), instance)
	}
	// The copier meets variables in the order in which quantified lists them.
	var replaced []string
	fresh := v.Trace.variables[v.previous.variables:]
	for i, old := range b.quantified(v.now, rowWidth) {
		replaced = append(replaced, v.is(fresh[i])+" for "+v.is(old))
	}
	if len(replaced) == 0 {
		replaced = []string{"fresh variables"}
	}
	return fmt.Sprintf("%s is polymorphic, so this use gets its own copy of the type, with %s: %s.", code(v.span), enumerate(replaced), instance)
}

func (v view) assuming() string {
	var entries []string
	p := numbered(v.lang, v.now, typeWidth)
	for _, b := range v.names[:min(len(v.names), rowWidth)] {
		entries = append(entries, quote(b.pattern.Name+" : "+p.plain(b.typ)))
	}
	switch _, isLambda := v.expr.(*syntax.Lambda); {
	case v.typ != nil:
		return fmt.Sprintf("The value must fit %s.", code(v.span)) + v.adding()
	case len(entries) == 0:
		return fmt.Sprintf("The pattern %s binds no name.", code(v.span)) + v.adding()
	case isLambda && len(v.added()) == 0 && len(v.fresh()) > 0:
		return fmt.Sprintf("A type that is not written gets a fresh variable. %s gains %s.", v.gamma(), enumerate(entries))
	case isLambda && len(v.added()) == 0:
		return fmt.Sprintf("As the function declares, %s gains %s for its body.", v.gamma(), enumerate(entries))
	}
	return fmt.Sprintf("%s gains %s.", v.gamma(), enumerate(entries)) + v.adding()
}

func (v view) decomposing() string {
	switch t := v.goal.left.at(v.before()); t.kind {
	case syntax.FunctionType:
		return "Both sides are functions, so their parameter types must be equal, and so must their result types."
	case syntax.ListType:
		return "Both sides are lists, so their item types must be equal."
	case syntax.TupleType:
		return fmt.Sprintf("Both sides are tuples of %s, so they must be equal item by item.", count(len(t.args), "item"))
	case syntax.RecordType:
		return "Both sides are records with the same labels, so they must be equal field by field."
	}
	return "Both sides are accessors, so their record types must be equal, and so must their value types."
}

func (v view) binding() string {
	variable, t := v.was(v.typ), v.is(v.typ)
	text := fmt.Sprintf("%s does not occur in %s, so it is bound: from now on %[1]s is %[2]s.", variable, t)
	switch {
	case v.typ.binding.isVariable:
		text = fmt.Sprintf("Both sides are variables, and neither occurs in the other. From now on %s is %s.", variable, t)
	case len(t) > codeWidth:
		text = fmt.Sprintf("%s does not occur in %s, so it is bound to that type.", variable, t)
	}
	if v.typ.traits != nil {
		text += " Next, check its traits."
	}
	return text
}

func (v view) checkingTrait() string {
	trait, t := v.goal.trait, v.goal.right.at(v.before())
	subject := v.was(t)
	if trait.kind == hasLabel {
		label := quote(trait.label)
		if v.typ != nil {
			return fmt.Sprintf("%s is still unknown, so it takes on the trait: it must be a record with the label %s.", subject, label)
		}
		return fmt.Sprintf("%s has the label %s. The type under it must be %s.", subject, label, v.was(trait.field))
	}
	switch {
	case v.typ != nil:
		return fmt.Sprintf("%s is still unknown, so it takes on the trait: whatever it becomes must be %s.", subject, trait.kind)
	case t.isVariable:
		return fmt.Sprintf("%s is already known to be %s.", subject, trait.kind)
	case len(t.args) == 0:
		return fmt.Sprintf("%s is %s, so the trait holds.", subject, trait.kind)
	}
	parts := "items"
	if t.kind == syntax.RecordType {
		parts = "fields"
	}
	return fmt.Sprintf("%s is %s if its %s are, so the trait is passed down.", subject, trait.kind, parts)
}

func (v view) generalizing() string {
	p := numbered(v.lang, v.now, typeWidth)
	var entries, general []string
	var kept []*Type
	for _, b := range v.names[:min(len(v.names), rowWidth)] {
		entries = append(entries, quote(b.pattern.Name+" : "+p.scheme(b.scheme)))
		for _, variable := range variables(v.now, rowWidth, b.typ) {
			if !b.quantifies(variable) && !slices.Contains(kept, variable) {
				kept = append(kept, variable)
			} else if name := v.is(variable); b.quantifies(variable) && !slices.Contains(general, name) {
				general = append(general, name)
			}
		}
	}
	var text strings.Builder
	if len(general) > 0 {
		fmt.Fprintf(&text, "%s %s nowhere in %s, so %s generalised. ",
			enumerate(general), either(len(general), "appears", "appear"), v.gamma(), either(len(general), "it is", "they are"))
	}
	if len(kept) > 0 {
		text.WriteString(v.keeping(kept))
	}
	if text.Len() == 0 {
		text.WriteString("There is no variable to generalise. ")
	}
	fmt.Fprintf(&text, "%s gains %s.", v.gamma(), enumerate(entries))
	return text.String()
}

// keeping says why some variables are not generalized.
func (v view) keeping(kept []*Type) string {
	const searched = 100
	var names, holders []string
	for _, variable := range kept {
		names = append(names, v.is(variable))
	}
	unexplained := slices.Clone(kept)
	for i := len(v.names); i < min(v.step.context.len(), len(v.names)+searched) && len(unexplained) > 0; i++ {
		b := v.step.context.entry(i)
		inside, before := variables(v.now, rowWidth, b.typ), len(unexplained)
		unexplained = slices.DeleteFunc(unexplained, func(variable *Type) bool { return slices.Contains(inside, variable) })
		if len(unexplained) < before {
			holders = append(holders, quote(b.pattern.Name))
		}
	}
	where := "the " + either(len(holders), "type", "types") + " of " + enumerate(holders)
	if len(unexplained) > 0 {
		where = "a type outside this definition"
	}
	return fmt.Sprintf("%s not generalised, because %s in %s. ",
		enumerate(names)+either(len(names), " is", " are"), either(len(names), "it appears", "they appear"), where)
}

func (v view) failing() string {
	if v.clash == nil || !v.showsSolving() {
		return strings.ToUpper(v.err.Message[:1]) + v.err.Message[1:] + "."
	}
	left, right, trait := v.was(v.clash.left), v.was(v.clash.right), v.goal.trait
	switch {
	case v.clash.kind == circular && trait != nil:
		return fmt.Sprintf("%s occurs in the type of its own field %s, so it would be infinite. The program has no type.", left, quote(trait.label))
	case v.clash.kind == circular:
		return fmt.Sprintf("%s occurs in %s, so binding it would make an infinite type. The program has no type.", left, quote(numbered(v.lang, v.before(), typeWidth).qualified(v.clash.right)))
	case v.clash.kind == mismatch && left == right:
		return fmt.Sprintf("One side is %s and the other is %s of another shape. The program has no type.", sortOf(v.lang, v.clash.left), sortOf(v.lang, v.clash.right))
	case v.clash.kind == mismatch:
		return fmt.Sprintf("No binding can make %s equal to %s. The program has no type.", left, right)
	case v.clash.right.isVariable:
		return fmt.Sprintf("%s would be a record and Orderable, and no record is. The program has no type.", right)
	case trait.kind == hasLabel:
		return fmt.Sprintf("%s has no label %s. The program has no type.", right, quote(trait.label))
	}
	return fmt.Sprintf("%s is not %s. The program has no type.", right, trait.kind)
}
