package languages_test

import (
	"fmt"
	"strings"

	"backstep/syntax"
)

// dump writes all of a tree but its spans, in a notation that owes nothing to
// the printers. Two trees are the same if their dumps are.
func dump(e syntax.Expr) string {
	head := dumpHead(e)
	children := syntax.Children(e)
	if len(children) == 0 {
		return head
	}
	parts := []string{head}
	for _, child := range children {
		parts = append(parts, dump(child))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

var opNames = strings.Fields(`NoOp Add Sub Mul Div Mod Neg Eq Ne Lt Le Gt Ge Not And Or
	Cons Head Tail IsEmpty Output Print Get Set Stack Distort`)

func dumpHead(e syntax.Expr) string {
	kind := strings.TrimPrefix(fmt.Sprintf("%T", e), "*syntax.")
	switch e := e.(type) {
	case *syntax.Int:
		return e.Value.String()
	case *syntax.Bool:
		return fmt.Sprint(e.Value)
	case *syntax.Char:
		return fmt.Sprintf("%q", e.Value)
	case *syntax.String:
		return fmt.Sprintf("%q", e.Value)
	case *syntax.Nil:
		return kind + dumpType(":", e.Type)
	case *syntax.Var:
		return e.Name + dumpFixity(e.Fixity)
	case *syntax.Label:
		return "#" + e.Name
	case *syntax.Builtin:
		return "<" + opNames[e.Op] + ">"
	case *syntax.Prim:
		return opNames[e.Op]
	case *syntax.Apply:
		if e.Infix {
			return "Infix"
		}
	case *syntax.Lambda:
		kind = []string{"Lambda", "Backslash", "Declared"}[e.Form]
		if e.Self != nil {
			kind += " self=" + dumpPattern(e.Self)
		}
		return kind + " " + dumpPatterns(e.Params) + dumpType(":", e.Result)
	case *syntax.Let:
		return kind + " " + dumpPattern(e.Pattern)
	case *syntax.Alias:
		return kind + " " + e.Name + dumpType("=", e.Type)
	case *syntax.Comprehension:
		return kind + " " + dumpPattern(e.Pattern)
	case *syntax.Record:
		return kind + fmt.Sprint(e.Labels)
	case *syntax.Match:
		for _, arm := range e.Arms {
			if kind += " |" + dumpPattern(arm.Pattern); arm.Guard != nil {
				kind += "?"
			}
		}
	}
	return kind
}

func dumpFixity(f *syntax.Fixity) string {
	if f == nil {
		return ""
	}
	return fmt.Sprintf("‹%c%d›", "LRN"[f.Assoc], f.Level)
}

func dumpPatterns(patterns []*syntax.Pattern) string {
	var parts []string
	for _, p := range patterns {
		parts = append(parts, dumpPattern(p))
	}
	return fmt.Sprint(parts)
}

func dumpPattern(p *syntax.Pattern) string {
	switch p.Kind {
	case syntax.NamePattern:
		return p.Name + dumpFixity(p.Fixity)
	case syntax.WildcardPattern:
		return "Any"
	case syntax.LiteralPattern:
		return dump(p.Literal)
	case syntax.TypedPattern:
		return dumpPattern(p.Items[0]) + dumpType(":", p.Type)
	case syntax.ListPattern:
		return "List" + dumpPatterns(p.Items)
	case syntax.ConsPattern:
		return "Cons" + dumpPatterns(p.Items)
	case syntax.TuplePattern:
		return "Tuple" + dumpPatterns(p.Items)
	case syntax.RecordPattern, syntax.ConstructorPattern, syntax.NamedRecordPattern, syntax.ArrayPattern, syntax.OrPattern, syntax.AliasPattern, syntax.RangePattern:
	}
	if p.Open {
		return fmt.Sprint("Open", p.Labels) + dumpPatterns(p.Items)
	}
	return fmt.Sprint("Record", p.Labels) + dumpPatterns(p.Items)
}

func dumpType(before string, t *syntax.Type) string {
	if t == nil {
		return ""
	}
	text := before + []string{"int", "bool", "char", "unit", "list", "fun", "tuple", "record", "accessor", t.Name}[t.Kind]
	if t.Labels != nil {
		text += fmt.Sprint(t.Labels)
	}
	var args []string
	for _, arg := range t.Args {
		args = append(args, dumpType("", arg))
	}
	if args != nil {
		text += fmt.Sprint(args)
	}
	return text
}
