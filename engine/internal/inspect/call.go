package inspect

// What the type variables of a polymorphic function stand for in one call. The machine keeps
// no types, so they are worked out from three things that are each certain: the type that the
// call's site gave the function, the type that the frame below waits for, and the values.

import (
	"slices"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// A Call is the call that an environment belongs to. The zero Call is one that is not known.
type Call struct {
	Site  *machine.Node // the last application in the user's code before it began, or nil
	Stack *machine.Stack
	Own   int // how many frames, from the top, are its own or those of later calls
}

// FocusCall returns the call that the focus of a state is in.
func FocusCall(s *machine.State) Call {
	if s.Mode != machine.Evaluating && s.Stack.Len() > 0 && s.Stack.Top().Node == s.Focus && s.Stack.Top().Hole() == nil {
		return Call{} // that frame may be this application's, or one of an outer call
	}
	return Call{s.Site, &s.Stack, s.Focus.Nesting}
}

// FrameCall returns the call that a frame is in, given its number from 1.
func FrameCall(stack *machine.Stack, number int) Call {
	for _, f := range stack.From(number - 1) {
		return Call{f.Site, stack, number + f.Node.Nesting}
	}
	return Call{}
}

// callersAsked is how far down the stack a type is followed.
const callersAsked = 48

// instance works out the types of a call that has come to a node.
func (in *Inspector) instance(n *machine.Node, scope *machine.Scope, env *machine.Env, call Call, callers int) *infer.Instance {
	instance := &infer.Instance{}
	if n == nil || n.Within == nil {
		return instance
	}
	function := n.Within
	if call.Stack != nil && instance.Open(in.Types.TypeOf(function.Expr)) {
		var below *machine.Frame
		for _, below = range call.Stack.From(call.Own) {
			break
		}
		var caller *infer.Instance
		if below != nil && callers > 0 {
			caller = in.instance(below.Node, below.Scope(), below.Env, FrameCall(call.Stack, call.Own+1), callers-1)
		}
		if in.callsDirectly(call.Site, function) {
			site := caller
			if call.Site.Nesting == 0 { // a tail call has left no frame of its caller
				site = nil
			}
			instance.Learn(in.Types.TypeOf(function.Expr), in.Types.TypeOf(call.Site.Parts[0].Expr), site)
		}
		if below != nil && below.Hole() != nil {
			instance.Learn(in.Types.TypeOf(function.Body().Expr), in.Types.TypeOf(below.Hole().Expr), caller)
		}
	}
	in.learnFromValues(instance, function, scope, env)
	return instance
}

// callsDirectly reports whether an application names a function of the user's, and gives it
// no more arguments than it has parameters.
func (in *Inspector) callsDirectly(site, function *machine.Node) bool {
	if site == nil || function.InPrelude || site.Form != machine.Apply && site.Form != machine.Call || len(site.Parts)-1 > len(function.Params) {
		return false
	}
	name := site.Parts[0]
	if name.Form == machine.Member {
		ref := in.Types.Resolution().Names[name.Expr]
		return len(ref.Members) > 0 && ref.Members[len(ref.Members)-1] == function.Name && function.Parent != nil && syntax.IsPhrase(function.Parent.Expr)
	}
	if name.Form != machine.Variable {
		return false
	}
	meant := name.Scope.Oldest(name.Scope.Len() - name.Index).Pattern
	if self := function.Expr.(*syntax.Lambda).Self; self != nil && self.Bare() == meant {
		return true
	}
	switch declaration := function.Parent; {
	case declaration == nil || function == declaration.Last():
		return false
	case declaration.Form == machine.Group:
		return declaration.Params[slices.Index(declaration.Parts, function)].Source == meant
	default:
		return declaration.Form == machine.Let && declaration.Pattern.Source == meant
	}
}

// localSize returns how many bindings of a scope inside a function are those of calls.
func localSize(function *machine.Node, scope *machine.Scope) int {
	if function == nil {
		return 0
	}
	for function.Within != nil {
		function = function.Within
	}
	return scope.Len() - function.Scope.Len()
}

// learnFromValues looks at the functions first: their types have the names that the user gave.
func (in *Inspector) learnFromValues(instance *infer.Instance, function *machine.Node, scope *machine.Scope, env *machine.Env) {
	for _, functions := range []bool{true, false} {
		s, e := scope, env
		for range localSize(function, scope) {
			if budget := 64; s.Named() && e.Value.IsFunction() == functions {
				in.learnFromValue(instance, in.Types.TypeOfName(s.Pattern), e.Value, &budget)
			}
			s, e = s.Next, e.Next
		}
	}
}

func (in *Inspector) learnFromValue(instance *infer.Instance, t *infer.Type, v machine.Value, budget *int) {
	if *budget--; *budget < 0 || !instance.Open(t) {
		return
	}
	v = in.store().Follow(v)
	if v.Kind() == machine.ClosureKind {
		instance.Learn(t, in.typeOfFunction(v.Closure()), nil)
		return
	}
	if _, _, known := instance.Apply(t).Shape(); !known {
		instance.Learn(t, in.outlineOf(v), nil)
	}
	if t = instance.Apply(t); v.Kind() == machine.ConsKind {
		in.learnFromValue(instance, t.Part(0), v.Cell().Head, budget)
		in.learnFromValue(instance, t, v.Cell().Tail, budget)
		return
	}
	if layout := v.Layout(); layout != nil && machine.ContainerOf(in.Program.Language.Library, v) == nil {
		for i := range min(itemCount(v), *budget) {
			in.learnFromValue(instance, in.typeOfItem(t, layout, i), in.store().Item(v, i), budget)
		}
	}
}

// typeOfFunction returns what is left of a closure's type. A library may lie about its own.
func (in *Inspector) typeOfFunction(c *machine.Closure) *infer.Type {
	if c.Function.InPrelude && in.Program.Language.Library != nil {
		return nil
	}
	t := in.Types.TypeOf(c.Function.Expr)
	for range c.Given {
		t = t.Part(1)
	}
	return t
}

// outlineOf returns the outermost part of a value's type, or nil if the value does not tell.
func (in *Inspector) outlineOf(v machine.Value) *infer.Type {
	declared := in.declarations()
	plain := map[machine.Kind]syntax.TypeKind{machine.IntKind: syntax.IntType, machine.BoolKind: syntax.BoolType, machine.CharKind: syntax.CharType, machine.UnitKind: syntax.UnitType}
	kind, isPlain := plain[v.Kind()]
	switch layout := v.Layout(); {
	case declared.hides: // what looks like an integer may be of an abstract type
		return nil
	case isPlain:
		return infer.Outline(kind, nil, 0)
	case v.Kind() == machine.NilKind, v.Kind() == machine.ConsKind:
		return infer.Outline(syntax.ListType, nil, 1)
	case layout == nil:
		return infer.OutlineNamed(map[machine.Kind]string{machine.FloatKind: "float", machine.StringKind: "string"}[v.Kind()])
	case layout.Form == machine.TupleLayout:
		return infer.Outline(syntax.TupleType, nil, itemCount(v))
	case layout.Form == machine.RecordLayout:
		return infer.Outline(syntax.RecordType, layout.Labels, itemCount(v))
	case layout.Form == machine.VariantLayout:
		return declared.variants[layout.Constructor]
	case layout.Form == machine.NamedRecordLayout:
		return declared.records[layout.Record]
	}
	names := map[machine.LayoutForm]string{machine.ArrayLayout: "array", machine.BytesLayout: "bytes", machine.LazyLayout: "lazy_t", machine.ExceptionLayout: "exn"}
	return infer.OutlineNamed(names[v.Layout().Form])
}

// declarations has the types of the data that a program builds.
type declarations struct {
	variants map[*syntax.ConstructorDecl]*infer.Type
	records  map[*syntax.TypeDecl]*infer.Type
	hides    bool // it gives some module a signature
}

func (in *Inspector) declarations() *declarations {
	if in.declared != nil {
		return in.declared
	}
	d, resolved := &declarations{variants: map[*syntax.ConstructorDecl]*infer.Type{}, records: map[*syntax.TypeDecl]*infer.Type{}}, in.Types.Resolution()
	syntax.Walk(in.Program.Root.Expr, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case *syntax.Construct:
			if decl := resolved.Constructors[e.Name].Decl; decl != nil {
				d.variants[decl] = in.Types.TypeOf(e).Outline()
			}
		case *syntax.NamedRecord:
			d.records[resolved.Fields[e.Labels[0]].Owner] = in.Types.TypeOf(e).Outline()
		case *syntax.Annotated:
			d.hides = d.hides || e.Type.Kind == syntax.SignatureType
		}
		return true
	})
	in.declared = d
	return d
}
