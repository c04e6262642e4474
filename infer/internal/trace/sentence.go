package trace

import (
	"fmt"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// Sentence puts a step into words.
func (v View) Sentence() string {
	switch v.Kind {
	case Started:
		if v.Equations() {
			return "Find a substitution that makes the two sides of each equation the same. Take the equations in turn: delete, decompose or bind, until none is left."
		}
		if v.Lang.Typing.Has(syntax.TypeDirected) {
			return "Each rule gives an expression a type, and a constraint holds it to what its context expects. Each is solved at once."
		}
		if v.ShowsSolving() {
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
	case Expanded:
		return "An abbreviation stands for its definition, so the equation is tried again with that in its place."
	case Solving:
		if v.Lang.Typing.Has(syntax.TypeDirected) {
			return fmt.Sprintf("What is known of %s may decide how its parts are read, so this is solved first.", wording.Excerpt(v.Span)) + v.adding()
		}
		waiting := wording.Count(int(v.Step.Constraints-v.Solved), "constraint")
		waiting = strings.TrimPrefix(waiting, "1 ")
		if let, ok := v.Expr.(*syntax.Let); ok && v.Type == nil {
			return fmt.Sprintf("To generalise %s its type must be known, so solve the %s collected so far.", wording.Excerpt(let.Pattern.Bare().Span), waiting)
		}
		return fmt.Sprintf("Every expression has a type now. Solve the remaining %s.", waiting)
	case Dropped:
		return fmt.Sprintf("Both sides are %s already, so the equation says nothing and is deleted.", v.was(v.Goal.Left))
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
	case Finished:
		return v.finishing()
	}
	return ""
}

func (v View) finishing() string {
	if v.Equations() && v.Step.Listed == 0 {
		return "No equation is left, and nothing had to be bound. The most general unifier is the empty substitution."
	} else if v.Equations() {
		return "No equation is left, so the substitution is the most general unifier. With it applied, each equation has the same type on both sides."
	}
	if _, ends := v.Body().(*syntax.End); ends {
		return "No constraint is left, so the program is well typed. The variables that are left in its names' types are given letters."
	}
	final := syntax.Code(types.Lettered(v.Lang, types.Forever, wording.TypeWidth).Qualified(v.Type))
	if v.ShowsSolving() {
		return "No constraint is left, so the program is well typed. With the substitution applied" + v.renamed() + ", its type is " + final + "."
	}
	return "Every rule holds, so the program is well typed. Its type is " + final + "."
}

func (v View) renamed() string {
	if len(types.Variables(v.Now, wording.RowWidth, v.Type)) == 0 {
		return ""
	}
	return " and its variables renamed"
}

// is and was quote a type as it reads after and before the step.
func (v View) is(t *types.Type) string {
	return syntax.Code(v.Printer(v.Now, wording.TypeWidth).Plain(t))
}
func (v View) was(t *types.Type) string {
	return syntax.Code(v.Printer(v.Before(), wording.TypeWidth).Plain(t))
}

func (v View) gamma() string {
	if v.Lang.Rules.Context == "" {
		return "Γ"
	}
	return v.Lang.Rules.Context
}

// giver names where the name that the step uses has its type from, if that is not Γ.
func (v View) giver() string {
	if v.Names[0].Pattern.Span.InPrelude() {
		return wording.Given(v.Lang)
	}
	return "module"
}

// added returns the constraints that the step's rule asked for.
func (v View) added() []*check.Constraint {
	return v.Trace.Constraints[v.Previous.Constraints:v.Step.Constraints]
}

// adding tells of those constraints, in a sentence that follows another.
func (v View) adding() string {
	added := v.added()
	if len(added) == 0 || !v.ShowsSolving() {
		return ""
	}
	if len(added) <= 2 {
		p := v.Printer(v.Now, wording.TypeWidth)
		var equations []string
		for _, k := range added {
			equations = append(equations, syntax.Code(p.Plain(k.Left)+" = "+p.Plain(k.Right)))
		}
		if text := wording.Enumerate(equations); len(text) <= wording.TypeWidth {
			return " The rule adds " + text + "."
		}
	}
	return " The rule adds " + wording.Count(len(added), "constraint") + "."
}

func (v View) entering() string {
	parts := "its parts"
	switch e := v.Expr.(type) {
	case *syntax.Let:
		return fmt.Sprintf("First find the type of %s, and then type the code that can use it.", wording.Excerpt(e.Pattern.Bare().Span))
	case *syntax.Lambda:
		return fmt.Sprintf("To type the function %s, give %s and then type its body.",
			wording.Excerpt(v.Span), wording.Either(len(e.Params), "its parameter a type", "its parameters types"))
	case *syntax.Apply:
		parts = "the function and its " + wording.Either(len(e.Args), "argument", "arguments")
	case *syntax.Prim:
		parts = wording.Either(len(e.Args), "its operand", "its operands")
	case *syntax.If:
		parts = "its condition and both branches"
	case *syntax.Match:
		parts = "what is matched and then each arm"
	case *syntax.List, *syntax.Tuple:
		parts = "its items"
	case *syntax.Record:
		parts = "its fields"
	}
	return fmt.Sprintf("To type %s, first type %s.", wording.Excerpt(v.Span), parts)
}

func (v View) concluding() string {
	subject, t := wording.Excerpt(v.Span), v.is(v.Type)
	switch e := v.Expr.(type) {
	case *syntax.Var:
		if v.Names[0].Role == check.Given {
			return fmt.Sprintf("The %s gives %s the type %s.", v.giver(), subject, t) + v.adding()
		}
		return fmt.Sprintf("%s gives %s the type %s.", v.gamma(), subject, t) + v.adding()
	case *syntax.End:
		return "There are no more phrases here."
	case *syntax.Raise:
		return fmt.Sprintf("%s never gives a value, so any type will do: the fresh variable %s.", subject, t)
	case *syntax.Nil:
		if e.Type == nil {
			return fmt.Sprintf("An empty list can be a list of anything, so %s has type %s, with a fresh variable.", subject, t) + v.adding()
		}
	case *syntax.Label:
		return fmt.Sprintf("%s has type %s: it works on any record %s with the label %s.", subject, t, v.is(v.Type.Args[0]), syntax.Code(e.Name))
	case *syntax.Let:
		return fmt.Sprintf("The declaration of %s ends here. The whole has the type of its body, %s.", wording.Excerpt(e.Pattern.Bare().Span), t)
	case *syntax.Lambda:
		if e.Result != nil && !v.ShowsSolving() {
			return fmt.Sprintf("The body has the declared result type, %s, so the function has type %s.", v.is(v.added()[0].Right), t)
		}
		return fmt.Sprintf("From its %s to its body, the function has type %s.", wording.Either(len(e.Params), "parameter", "parameters"), t) + v.adding()
	case *syntax.Apply:
		if v.ShowsSolving() && !v.Lang.Typing.Has(syntax.TypeDirected) {
			return fmt.Sprintf("The result of %s is not known yet: call it %s.", subject, t) + v.adding()
		}
	}
	if added := v.added(); v.ShowsSolving() && len(added) == 2 && added[1].Reason == check.IsComparable {
		variable := added[1].Left
		return fmt.Sprintf("%s has type %s.%s The fresh %s must be %s.", subject, t, v.adding(), v.is(variable), variable.TraitsAt(types.Outset).Comparison)
	}
	if premises := v.checked(); premises != "" {
		return fmt.Sprintf("%s, so %s has type %s.", premises, subject, t)
	}
	return fmt.Sprintf("%s has type %s.", subject, t) + v.adding()
}

// checked tells which premises of a rule hold, in an annotated language.
func (v View) checked() string {
	added := v.added()
	if len(added) == 0 || v.ShowsSolving() {
		return ""
	}
	//exhaustive:ignore
	switch k := added[0]; k.Reason {
	case check.IsOperand:
		return fmt.Sprintf("%s %s, as %s needs", wording.Either(len(added), "The operand is", "Both operands are"), v.is(k.Left), wording.Operator(v.Lang, k))
	case check.IsComparand:
		if len(added) > 1 {
			return fmt.Sprintf("Both sides are %s, which is %s", v.is(k.Left), wording.TraitPhrase(v.Lang, added[1].Left.TraitsAt(types.Outset).Comparison))
		}
		return "Both sides are " + v.is(k.Left)
	case check.IsTail:
		return fmt.Sprintf("The head is %s and the tail is a list of those", v.is(k.Left.Args[0]))
	case check.IsCondition:
		return fmt.Sprintf("The condition is %s and both branches are %s", v.is(k.Left), v.is(v.Type))
	case check.IsArgument:
		return fmt.Sprintf("The function takes %s, which is the type of %s", v.is(k.Right.Args[0]), wording.Excerpt(k.Span))
	default:
		return "The rule's premises hold"
	}
}

func (v View) instantiating() string {
	b, p := v.Names[0], v.Printer(v.Now, wording.TypeWidth)
	instance := syntax.Code(p.Qualified(v.Type))
	if b.Role == check.Given {
		return fmt.Sprintf("The %s's %s is polymorphic, so this use gets fresh variables of its own: %s.",
			v.giver(), wording.Excerpt(v.Span), instance) + v.adding()
	}
	// The copier meets variables in the order in which Quantified lists them.
	var replaced []string
	fresh, quantified := v.Trace.Variables[v.Previous.Variables:v.Step.Variables], b.Quantified(v.Now, wording.RowWidth)
	if v.Lang.Typing.Has(syntax.TypeDirected) { // its context may have made some first
		fresh = fresh[max(0, len(fresh)-len(quantified)):]
	}
	for i, old := range quantified[:min(len(quantified), len(fresh))] {
		replaced = append(replaced, v.is(fresh[i])+" for "+v.is(old))
	}
	if len(replaced) == 0 {
		replaced = []string{"fresh variables"}
	}
	return fmt.Sprintf("%s is polymorphic, so this use gets its own copy of the type, with %s: %s.",
		wording.Excerpt(v.Span), wording.Enumerate(replaced), instance) + v.adding()
}

func (v View) assuming() string {
	var entries []string
	p := v.Printer(v.Now, wording.TypeWidth)
	for _, b := range v.Names[:min(len(v.Names), wording.RowWidth)] {
		entries = append(entries, syntax.Code(b.Pattern.Name+" : "+p.Plain(b.Type)))
	}
	switch _, isLambda := v.Expr.(*syntax.Lambda); {
	case v.Type != nil:
		return fmt.Sprintf("The value must fit %s.", wording.Excerpt(v.Span)) + v.adding()
	case len(entries) == 0:
		return fmt.Sprintf("The pattern %s binds no name.", wording.Excerpt(v.Span)) + v.adding()
	case isLambda && len(v.added()) == 0 && len(v.Fresh()) > 0:
		return fmt.Sprintf("A type that is not written gets a fresh variable. %s gains %s.", v.gamma(), wording.Enumerate(entries))
	case isLambda && len(v.added()) == 0:
		return fmt.Sprintf("As the function declares, %s gains %s for its body.", v.gamma(), wording.Enumerate(entries))
	}
	return fmt.Sprintf("%s gains %s.", v.gamma(), wording.Enumerate(entries)) + v.adding()
}

func (v View) decomposing() string {
	//exhaustive:ignore
	switch t := v.Goal.Left.At(v.Before()); t.Kind {
	case syntax.FunctionType:
		return "Both sides are functions, so their parameter types must be equal, and so must their result types."
	case syntax.ListType:
		return "Both sides are lists, so their item types must be equal."
	case syntax.TupleType:
		return fmt.Sprintf("Both sides are tuples of %s, so they must be equal item by item.", wording.Count(len(t.Args), "item"))
	case syntax.RecordType:
		return "Both sides are records with the same labels, so they must be equal field by field."
	case syntax.AccessorType:
		return "Both sides are accessors, so their record types must be equal, and so must their value types."
	default:
		return "Both sides have the same constructor, so their arguments must be equal one by one."
	}
}

func (v View) binding() string {
	variable, t := v.was(v.Type), v.is(v.Type)
	subject := variable
	if meaning := v.Meaning(v.Type); meaning != "" {
		subject += ", " + meaning + ","
	}
	text := fmt.Sprintf("%s does not occur in %s, so it is bound: from now on %s is %[2]s.", subject, t, variable)
	switch {
	case v.Type.Binding.IsVariable:
		text = fmt.Sprintf("Both sides are variables, so one is bound to the other: from now on %s is %s.", subject, t)
	case len(t) > wording.CodeWidth:
		text = fmt.Sprintf("%s does not occur in %s, so it is bound to that type.", subject, t)
	}
	if v.Type.Traits != nil {
		text += " Next, check its traits."
	}
	return text
}

func (v View) checkingTrait() string {
	trait, t := v.Goal.Trait, v.Goal.Right.At(v.Before())
	subject := v.was(t)
	if trait.Kind == types.HasLabel {
		label := syntax.Code(trait.Label)
		if v.Type != nil {
			return fmt.Sprintf("%s is still unknown, so it takes on the trait: it must be a record with the label %s.", subject, label)
		}
		return fmt.Sprintf("%s has the label %s. The type under it must be %s.", subject, label, v.was(trait.Field))
	}
	switch {
	case v.Type != nil:
		return fmt.Sprintf("%s is still unknown, so it takes on the trait: whatever it becomes must be %s.", subject, trait.Kind)
	case t.IsVariable:
		return fmt.Sprintf("%s is already known to be %s.", subject, trait.Kind)
	case len(t.Args) == 0:
		return fmt.Sprintf("%s is %s, so the trait holds.", subject, trait.Kind)
	}
	parts := "items"
	if t.Kind == syntax.RecordType {
		parts = "fields"
	}
	return fmt.Sprintf("%s is %s if its %s are, so the trait is passed down.", subject, trait.Kind, parts)
}

func (v View) failing() string {
	if v.Clash == nil || !v.ShowsSolving() || v.Equations() {
		return strings.ToUpper(v.Err.Message[:1]) + v.Err.Message[1:] + "."
	}
	left, right, trait := v.was(v.Clash.Left), v.was(v.Clash.Right), v.Goal.Trait
	switch {
	case v.Clash.Kind == types.Circular && trait != nil:
		return fmt.Sprintf("%s occurs in the type of its own field %s, so it would be infinite. The program has no type.", left, syntax.Code(trait.Label))
	case v.Clash.Kind == types.Circular:
		return fmt.Sprintf("The occurs check fails: %s occurs in %s, so binding it would make an infinite type. The program has no type.",
			left, syntax.Code(v.Printer(v.Before(), wording.TypeWidth).Qualified(v.Clash.Right)))
	case v.Clash.Kind == types.Escape:
		return fmt.Sprintf("%s is older than the type %s, so it cannot stand for it. The program has no type.", left, right)
	case v.Clash.Kind == types.Mismatch && left == right:
		return fmt.Sprintf("One side is %s and the other is %s of another shape. The program has no type.",
			wording.SortOf(v.Lang, v.Clash.Left), wording.SortOf(v.Lang, v.Clash.Right))
	case v.Clash.Kind == types.Mismatch:
		return fmt.Sprintf("No binding can make %s equal to %s. The program has no type.", left, right)
	case v.Clash.Right.IsVariable:
		return fmt.Sprintf("%s would be a record and Orderable, and no record is. The program has no type.", right)
	case trait.Kind == types.HasLabel:
		return fmt.Sprintf("%s has no label %s. The program has no type.", right, syntax.Code(trait.Label))
	}
	return fmt.Sprintf("%s is not %s. The program has no type.", right, trait.Kind)
}
