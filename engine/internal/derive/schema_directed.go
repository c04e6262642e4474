package derive

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
)

// Where types are declared, a rule tells each premise what type it expects, so the rules
// are written with those types in place and with no constraints. One that binds no name and
// reads no declaration is still read off the checker.

func (s *schemer) directed(e syntax.Expr) {
	gamma := s.lang.Rules.Context
	switch e := syntax.Exhaustive(e).(type) {
	case *syntax.Var:
		s.conclude("x", "inst("+gamma+"(x))")
	case *syntax.Float:
		s.conclude("r", "float")
	case *syntax.ByteString:
		s.Side = "or a format, where one is expected"
		s.conclude("s", "string")
	case *syntax.Lambda:
		s.directedFunction(e)
	case *syntax.Apply:
		s.call(e)
	case *syntax.Let:
		s.directedLet(e)
	case *syntax.LetGroup:
		s.group(e)
	case *syntax.Match:
		s.arms(e)
	case *syntax.For:
		s.premise("e1", "int")
		s.premise("e2", "int")
		s.premise("e3", "T", "i : int")
		s.conclude("for i = e1 "+map[bool]string{false: "to", true: "downto"}[e.Down]+" e2 do e3 done", "unit")
	case *syntax.Construct:
		s.construct(len(e.Args))
	case *syntax.NamedRecord:
		s.record(e)
	case *syntax.Field:
		s.premise("e1", "R")
		s.Side = "R is declared with l : T"
		s.conclude("e1.l", "T")
	case *syntax.SetField:
		s.premise("e1", "R")
		s.premise("e2", "T")
		s.Side = "R is declared with mutable l : T"
		s.conclude("e1.l <- e2", "unit")
	case *syntax.Annotated:
		s.premise("e", "T")
		s.conclude("(e : T)", "T")
	case *syntax.Declare:
		s.premise("e", "T", "what d declares")
		s.conclude("d e", "T")
	case *syntax.Structure:
		s.premise("phrases", "S")
		s.conclude("struct phrases end", "S")
	case *syntax.End:
		s.Side = "S lists what the phrases declare; a program has unit"
		s.conclude("end", "S")
	case *syntax.ModulePath:
		s.conclude("M", gamma+"(M)")
	case *syntax.NewException:
		s.conclude("E of T", "exn")
	case *syntax.Native:
		s.conclude("external", "T")
	case *syntax.Prim:
		if e.Op != syntax.Delay {
			s.other(e)
			break
		}
		s.premise("fun () -> e1", "unit -> T")
		s.conclude("lazy e1", "T lazy_t")
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.Unit, *syntax.Nil, *syntax.If, *syntax.Seq, *syntax.While, *syntax.List, *syntax.Array, *syntax.Tuple:
		s.other(e)
	case *syntax.String, *syntax.Builtin, *syntax.Label, *syntax.Raise, *syntax.Try, *syntax.Input, *syntax.Alias, *syntax.Range,
		*syntax.Comprehension, *syntax.Record, *syntax.Joined, *syntax.Verbatim, *syntax.Node: // no such language has these
	}
}

// numbered returns e1, e2, … up to n.
func numbered(letter string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint(letter, i+1)
	}
	return names
}

func labelled(labels []syntax.ArgumentLabel, i int) string {
	switch {
	case labels == nil || labels[i].Name == "":
		return ""
	case labels[i].Optional:
		return fmt.Sprint("?l", i+1, ":")
	}
	return fmt.Sprint("~l", i+1, ":")
}

func (s *schemer) directedFunction(e *syntax.Lambda) {
	if e.Form == syntax.Functor {
		s.premise("m", "S'", "M : S")
		s.conclude("functor (M : S) -> m", "functor (M : S) -> S'")
		return
	}
	var assumed, params, types []string
	for i, name := range numbered("p", len(e.Params)) {
		t, label := fmt.Sprint("T", i+1), labelled(e.Labels, i)
		assumed, params, types = append(assumed, name+" : "+t), append(params, label+name), append(types, strings.TrimPrefix(label, "~")+t)
	}
	whole := strings.Join(append(types, "T"), " -> ")
	if e.Self != nil {
		assumed = slices.Insert(assumed, 0, "f : "+whole)
	}
	s.premise("e", "T", assumed...)
	if declared(e) {
		s.conclude("f "+strings.Join(params, " ")+" = e", whole)
	} else {
		s.conclude("fun "+strings.Join(params, " ")+" -> e", whole)
	}
}

func (s *schemer) call(e *syntax.Apply) {
	if e.Form == syntax.FunctorApply {
		s.premise("m1", "functor (M : S) -> S'")
		s.premise("m2", "S")
		s.conclude("m1 (m2)", "S'[m2/M]")
		return
	}
	args, types := numbered("e", len(e.Args)), numbered("T", len(e.Args))
	var params []string
	for i, t := range types {
		params = append(params, strings.TrimPrefix(labelled(e.Labels, i), "~")+t)
	}
	s.premise("f", strings.Join(append(params, "T"), " -> "))
	for i := range args {
		s.premise(args[i], types[i])
		args[i] = labelled(e.Labels, i) + args[i]
	}
	s.conclude("f "+strings.Join(args, " "), "T")
}

func (s *schemer) directedLet(e *syntax.Let) {
	switch e.Form {
	case syntax.ValueLet, syntax.DefaultLet:
		s.premise("e1", "T1")
		s.premise("e2", "T2", "p : gen(T1)")
		s.Side = "gen is weak unless e1 is a value"
		s.conclude("let p = e1 in e2", "T2")
	case syntax.ExceptionLet:
		s.premise("E of T1", "exn")
		s.premise("e", "T2", "E of T1")
		s.conclude("exception E of T1 e", "T2")
	case syntax.ModuleLet:
		s.premise("m", "S")
		s.premise("e", "T", "M : S")
		s.conclude("module M = m e", "T")
	case syntax.IncludeLet, syntax.OpenLet:
		s.premise("m", "S")
		s.premise("e", "T", "all of S")
		s.conclude(map[bool]string{false: "open", true: "include"}[e.Form == syntax.IncludeLet]+" m e", "T")
	}
}

func (s *schemer) group(e *syntax.LetGroup) {
	var own, general, bindings []string
	for i, p := range numbered("p", len(e.Bindings)) {
		general, bindings = append(general, fmt.Sprintf("%s : gen(T%d)", p, i+1)), append(bindings, fmt.Sprintf("%s = e%d", p, i+1))
		if e.Recursive {
			own = append(own, fmt.Sprintf("%s : T%d", p, i+1))
		}
	}
	for range e.Bindings {
		s.part(own...)
	}
	s.premise("e", "T", general...)
	s.conclude(map[bool]string{false: "let ", true: "let rec "}[e.Recursive]+strings.Join(bindings, " and ")+" in e", "T")
}

func (s *schemer) arms(e *syntax.Match) {
	head, matched := "match e with ", "T0"
	if e.Form == syntax.TryMatch {
		head, matched = "try e with ", "T"
	}
	s.premise("e", matched)
	var arms []string
	for i, arm := range e.Arms {
		p, body := fmt.Sprint("p", i+1), fmt.Sprint("e", i+1)
		assumed := p + " : " + map[bool]string{false: matched, true: "exn"}[arm.Handles]
		if arm.Guard != nil {
			s.premise(fmt.Sprint("g", i+1), "bool", assumed)
			p += fmt.Sprint(" when g", i+1)
		}
		s.premise(body, "T", assumed)
		arms = append(arms, p+" -> "+body)
	}
	s.conclude(head+strings.Join(arms, " | "), "T")
}

func (s *schemer) construct(n int) {
	term := "C"
	if s.Side = "V is declared with C"; n > 0 {
		s.Side += " of " + strings.Join(numbered("T", n), " * ")
		term += " (" + strings.Join(numbered("e", n), ", ") + ")"
	}
	for range n {
		s.part()
	}
	s.conclude(term, "V")
}

func (s *schemer) record(e *syntax.NamedRecord) {
	start := "{"
	if e.Base != nil {
		s.premise("e", "R")
		start = "{e with "
	}
	var fields, declared []string
	for i, label := range numbered("l", len(e.Items)) {
		s.premise(fmt.Sprint("e", i+1), fmt.Sprint("T", i+1))
		fields, declared = append(fields, fmt.Sprintf("%s = e%d", label, i+1)), append(declared, fmt.Sprintf("%s : T%d", label, i+1))
	}
	s.Side = "R is declared with " + strings.Join(declared, "; ")
	s.conclude(start+strings.Join(fields, "; ")+"}", "R")
}
