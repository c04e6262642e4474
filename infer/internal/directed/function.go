package directed

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

func labelAt(labels []syntax.ArgumentLabel, i int) syntax.ArgumentLabel {
	if labels == nil {
		return syntax.ArgumentLabel{}
	}
	return labels[i]
}

// parameterFor returns an unknown type for a parameter with a label.
func (c *checker) parameterFor(label syntax.ArgumentLabel) *types.Type {
	if label.Optional {
		return c.Unknown(c.rootType("option"))
	}
	return c.Fresh()
}

func (c *checker) parameters(e *syntax.Lambda) []*types.Type {
	params := make([]*types.Type, len(e.Params))
	for i := range params {
		params[i] = c.parameterFor(labelAt(e.Labels, i))
	}
	return params
}

func (c *checker) arrows(labels []syntax.ArgumentLabel, params []*types.Type, result *types.Type) *types.Type {
	for i, param := range slices.Backward(params) {
		result = c.Arrow(labelAt(labels, i), param, result)
	}
	return result
}

func (c *checker) lambda(e *syntax.Lambda, g *goal) *types.Type {
	if e.Self == nil || e.Self.Kind != syntax.TypedPattern {
		return c.function(e, g, nil)
	}
	self := c.recursiveName(e.Self, nil)
	var t *types.Type
	c.asDeclared(e.Self.Type, e, func(declared *types.Type) {
		if !self.Polymorphic() {
			declared = self.Type
		}
		inner := goal{want: c.wanting(declared, check.IsDeclared, 0)}
		if t = c.function(e, &inner, self); inner.early == nil {
			c.meet(t, inner.want, e.Span)
		}
		t = declared
	})
	return t
}

// function types a function. Self is its name for itself, if that has a declared type.
func (c *checker) function(e *syntax.Lambda, g *goal, self *check.Binding) *types.Type {
	params := c.parameters(e)
	var result want
	switch {
	case e.Result != nil:
		result = c.wanting(c.annotation(e.Result), check.IsResult, 0)
	case e.Self != nil:
		result = c.wanting(c.outline(e.Body), check.IsReturned, 0)
	case g.Type != nil:
		result = c.wanting(c.Fresh(), check.IsReturned, 0)
	}
	var t *types.Type
	if result.Type != nil {
		t = c.arrows(e.Labels, params, result.Type)
		c.lead(t, g)
	}
	var names []*check.Binding
	if self != nil {
		names = append(names, self)
	} else if e.Self != nil {
		names = append(names, c.NewBinding(e.Self, t, check.Itself))
	}
	// As in a match, what a pattern alone says of a name is the name's own, and is copied for each use.
	own := len(names)
	c.Level++
	for i, p := range e.Params {
		names = append(names, c.bind(p, params[i], check.Parameter)...)
	}
	c.Level--
	before := c.assume(names, e.Params[0].Span.To(e.Params[len(e.Params)-1].Span))
	c.BeginWalk()
	for _, b := range names[own:] {
		b.Scheme, b.Level = c.Generalize(b.Type), c.Level
	}
	body := c.expect(e.Body, result)
	c.leave(before, names)
	if t == nil {
		t = c.arrows(e.Labels, params, body)
	}
	return t
}

// outline returns what the text of a recursive definition tells of its type: its parameters
// with their labels, and its annotations. The recursive calls are typed against that.
func (c *checker) outline(e syntax.Expr) *types.Type {
	for {
		switch inner := e.(type) {
		case *syntax.Lambda:
			if inner.Result != nil {
				return c.arrows(inner.Labels, c.parameters(inner), c.written(inner.Result))
			}
			return c.arrows(inner.Labels, c.parameters(inner), c.outline(inner.Body))
		case *syntax.Annotated:
			return c.written(inner.Type)
		case *syntax.Let:
			if inner.Form != syntax.ValueLet && inner.Form != syntax.DefaultLet {
				return c.Fresh()
			}
			e = inner.Body
		case *syntax.LetGroup:
			e = inner.Body
		case *syntax.Match:
			if e = inner.Arms[0].Body; inner.Form == syntax.TryMatch {
				e = inner.Scrutinee
			}
		case *syntax.If:
			e = inner.Then
		case *syntax.Seq:
			e = inner.Second
		default:
			return c.Fresh()
		}
	}
}

// A slot is a parameter that a call reaches, and what it gets.
type slot struct {
	syntax.Argument
	label syntax.ArgumentLabel
	param *types.Type
}

// call is T-App. The function's type says which parameter each argument is for.
func (c *checker) call(e *syntax.Apply) *types.Type {
	if e.Form == syntax.PipeApply && !speaksForItself(e.Fn) {
		argument, result := c.infer(e.Args[0]), c.Fresh()
		c.expect(e.Fn, c.wanting(c.Function(argument, result), check.IsPiped, 0))
		return result
	}
	slots, t := c.arrange(e, c.infer(e.Fn))
	plain := true
	for i := range slots {
		s := &slots[i]
		if s.Kind == syntax.WrappedArgument {
			s.param = s.param.Resolve().Args[0]
		}
		if s.Kind == syntax.WrittenArgument || s.Kind == syntax.WrappedArgument {
			s.Defaults = c.pass(e.Args[s.Index], c.wanting(s.param, check.IsPassed, s.Index))
		}
		plain = plain && s.Argument == syntax.Argument{Index: i}
	}
	if plain {
		return t
	}
	arguments := make([]syntax.Argument, len(slots))
	for i, s := range slices.Backward(slots) {
		if arguments[i] = s.Argument; s.Kind == syntax.PendingArgument {
			t = c.Arrow(s.label, s.param, t)
		}
	}
	c.result.Resolution.Calls[e] = arguments
	return t
}

// arrange fills the parameters of a function of type t, and returns what is left of t.
func (c *checker) arrange(e *syntax.Apply, t *types.Type) ([]slot, *types.Type) {
	left := make([]int, len(e.Args))
	for i := range left {
		left[i] = i
	}
	slots := make([]slot, 0, len(left))
	whole, inOrder, known := t, e.Labels == nil && c.takesExactly(t, len(left)), true
	for len(left) > 0 {
		arrow := c.Head(t)
		known = known && arrow.Is(syntax.FunctionType) && !arrow.Guessed()
		s, chosen := slot{label: labelAt(e.Labels, left[0])}, 0
		if known {
			s.label = arrow.Label()
			chosen = slices.IndexFunc(left, func(i int) bool {
				return labelAt(e.Labels, i).Name == s.label.Name || inOrder && !s.label.Optional
			})
		} else if !arrow.IsVariable {
			c.checkLabel(e, left[0], arrow, whole, slots)
		}
		if isFunction := arrow.Is(syntax.FunctionType); !isFunction || c.Explaining() {
			// To reach inside t without a constraint would hide where the parameter's type comes from.
			if isFunction {
				c.Places = append(c.Places, c.Variables+1, c.Variables+2)
			}
			arrow = c.asFunction(t, s.label, !known, check.Applied(e, len(e.Args)-len(left)), left[0])
		}
		switch {
		case chosen >= 0:
			if s.Index = left[chosen]; s.label.Optional && !labelAt(e.Labels, s.Index).Optional {
				s.Kind = syntax.WrappedArgument
			}
			left = without(left, chosen)
		case s.label.Optional && slices.ContainsFunc(left, func(i int) bool { return labelAt(e.Labels, i).Name == "" }):
			s.Kind = syntax.DefaultedArgument
		default:
			s.Kind = syntax.PendingArgument
		}
		s.param, t = arrow.Args[0], arrow.Args[1]
		slots = append(slots, s)
	}
	return slots, t
}

func without(list []int, i int) []int {
	if i == 0 {
		return list[1:]
	}
	return slices.Delete(list, i, i+1)
}

// asFunction requires t to be a function type, and returns that.
func (c *checker) asFunction(t *types.Type, label syntax.ArgumentLabel, guessed bool, callee syntax.Span, index int) *types.Type {
	arrow := c.Arrow(label, c.parameterFor(label), c.Fresh())
	if guessed {
		arrow.Guess()
	}
	c.meet(t, c.wanting(arrow, check.IsCalled, index), callee)
	c.Solve()
	return arrow
}

// takesExactly reports whether n arguments are all that a function needs, so that their labels may be left out.
func (c *checker) takesExactly(t *types.Type, n int) bool {
	for t = c.Head(t); t.Is(syntax.FunctionType) && n >= 0; t = c.Head(t.Args[1]) {
		if !t.Label().Optional {
			n--
		}
	}
	return n == 0 && !t.IsVariable
}

// checkLabel is for an argument that comes after all the parameters that are known. Rest is the type there.
func (c *checker) checkLabel(e *syntax.Apply, i int, rest, whole *types.Type, slots []slot) {
	label, isFunction := labelAt(e.Labels, i), rest.Is(syntax.FunctionType)
	pending := slices.IndexFunc(slots, func(s slot) bool { return s.Kind == syntax.PendingArgument && !s.label.Optional })
	callee, at := wording.Excerpt(e.Fn.At().Span), e.Args[i].At().Span
	switch {
	case isFunction && rest.Label() == label, len(slots) == 0 && !isFunction:
	case isFunction:
		c.refuse(wrong(at, "%s is called with its labels in two different orders, and its type is not known", callee).
			hint("give the arguments in one order everywhere, or annotate its type"))
	case label.Name != "":
		c.refuse(wrong(at, "%s has no parameter left with the label %s: its type is %s", callee, syntax.Code("~"+label.Name), c.show(whole)))
	case pending >= 0:
		c.refuse(wrong(at, "%s cannot take %s without a label: its type is %s", callee, wording.Excerpt(at), c.show(whole)).
			hint("write %s", syntax.Code("~"+slots[pending].label.Name+":"+e.Args[i].At().Outer.Brief(wording.CodeWidth))))
	}
}

// show quotes a type for a message.
func (c *checker) show(t *types.Type) string {
	p := types.Lettered(c.Lang, types.Forever, 2*wording.TypeWidth)
	p.Enter(c.Home)
	return syntax.Code(p.Plain(t))
}

// speaksForItself reports whether the type of e is found without regard to what is expected.
func speaksForItself(e syntax.Expr) bool {
	for {
		switch inner := e.(type) {
		case *syntax.Var, *syntax.Apply, *syntax.Field, *syntax.Annotated:
			return true
		case *syntax.Prim:
			return inner.Op == syntax.Deref || inner.Op == syntax.Index
		case *syntax.Seq:
			e = inner.Second
		case *syntax.Declare:
			if e = inner.Body; inner.Declaration.Kind == syntax.AbstractDeclaration {
				return false
			}
		case *syntax.If:
			if e = inner.Else; !speaksForItself(inner.Then) {
				return false
			}
		default:
			return false
		}
	}
}

// pass types an argument, and returns how many optional parameters it has to do without.
func (c *checker) pass(e syntax.Expr, w want) int {
	if head := c.Head(w.Type); !head.Is(syntax.FunctionType) || head.Label().Name != "" || !speaksForItself(e) {
		c.expect(e, w)
		return 0
	}
	w.erased = new(int)
	c.expect(e, w)
	return *w.erased
}

// argument is pass for a place that is no call, where the machine cannot leave parameters out.
func (c *checker) argument(e syntax.Expr, w want) {
	if c.pass(e, w) > 0 {
		c.refuse(lacking(e.At().Span, "leaving out a function's optional parameters anywhere but in a call").
			hint("write %s", syntax.Code("fun x -> "+e.At().Outer.Brief(wording.CodeWidth)+" x")))
	}
}

// erase returns the type of a function without the optional parameters that it starts with, if they can go.
func (c *checker) erase(t *types.Type, w want) *types.Type {
	if c.Explaining() {
		c.Solve() // t is still only the variable of its place
	}
	optional, rest := 0, c.Head(t)
	for ; rest.Is(syntax.FunctionType) && rest.Label().Optional; rest = c.Head(rest.Args[1]) {
		optional++
	}
	unlabelled := rest.Is(syntax.FunctionType) && rest.Label().Name == ""
	if optional == 0 || !unlabelled && !rest.IsVariable {
		return t
	}
	if unambiguous := unlabelled && c.hasNoLabel(rest.Args[1]) || c.hasNoLabel(c.Head(w.Type).Args[1]); !unambiguous {
		return t
	}
	*w.erased = optional
	return rest
}

// hasNoLabel reports whether a type is known to have no labelled parameter.
func (c *checker) hasNoLabel(t *types.Type) bool {
	for t = c.Head(t); t.Is(syntax.FunctionType); t = c.Head(t.Args[1]) {
		if t.Label().Name != "" {
			return false
		}
	}
	return !t.IsVariable
}
