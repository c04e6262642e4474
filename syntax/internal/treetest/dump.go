// Package treetest lets the tests of parsers and printers compare trees. See Dump.
package treetest

import (
	"fmt"
	"math/big"
	"reflect"
	"strings"

	"backstep/syntax"
)

// Dump writes all of a tree but its spans and empty fields, in a notation that owes
// nothing to the printer. Two trees are the same if their dumps are.
func Dump(lang *syntax.Language, e syntax.Expr) string { return dumpValue(lang, reflect.ValueOf(e)) }

func dumpValue(lang *syntax.Language, v reflect.Value) string {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if text := dumpLeaf(lang, v); text != "" {
		return text
	}
	var parts []string
	//exhaustive:ignore
	switch v = reflect.Indirect(v); v.Kind() {
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, dumpValue(lang, v.Index(i)))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Struct:
		parts = append(parts, v.Type().Name())
		for field, value := range v.Fields() {
			switch name := field.Name; {
			case value.IsZero(), name == "Node", name == "Span", name == "Decl", name == "Owner", name == "Fixity":
			case name == "Pattern" && isUnpacking(v): // its name is its own text
			case value.Kind() == reflect.Bool:
				parts = append(parts, name)
			case value.CanUint() && name != "Op", name == "Self", name == "Index", name == "Guard", name == "Base":
				parts = append(parts, name+"="+dumpValue(lang, value))
			default:
				parts = append(parts, dumpValue(lang, value))
			}
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	return fmt.Sprint(v)
}

func isUnpacking(v reflect.Value) bool {
	let, ok := v.Interface().(syntax.Let)
	return ok && (let.Form == syntax.IncludeLet || let.Form == syntax.OpenLet)
}

func dumpLeaf(lang *syntax.Language, v reflect.Value) string {
	switch x := v.Interface().(type) {
	case *big.Int, *syntax.Path:
		return fmt.Sprint(x)
	case syntax.Op:
		return lang.Spelling.Ops[x]
	case *syntax.Int:
		return x.Value.String()
	case *syntax.Float:
		return fmt.Sprintf("%gf", x.Value)
	case *syntax.ByteString:
		return fmt.Sprintf("%q", x.Value)
	case *syntax.Var:
		return x.Name
	case *syntax.Pattern:
		if x.Kind == syntax.NamePattern {
			return x.Name
		}
	case *syntax.Type:
		if x.Kind == syntax.ConstructedType && x.Args == nil {
			return x.Path.String()
		}
	}
	return ""
}
