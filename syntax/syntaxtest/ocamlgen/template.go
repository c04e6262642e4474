package ocamlgen

import (
	"embed"
	"regexp"
	"strconv"
	"strings"
)

// A template is OCaml with three more things in it.
//
//	$x, $M            a new name, the same throughout the template
//	`9 'a list; x: t` an expression of that type, at level 9 or as an argument if there is
//	                  no number, which may use $x. With `=` before the type it is a constant.
//	`:'a`             that type, written out
//
// The variables 'r and 's are rigid, and the others are chosen for each use.

//go:embed *.txt
var files embed.FS

// lines returns those of a table, without its comments.
func lines(file string) (kept []string) {
	text, err := files.ReadFile(file)
	if err != nil {
		panic(err)
	}
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimRight(line, "\r\n"); line != "" && line[0] != '#' {
			kept = append(kept, line)
		}
	}
	return kept
}

// A rule is a way to write an expression of some type.
type rule struct {
	level    int
	typ      *typ
	template string
	raises   bool // it often does
}

// readRules returns the rules that finish an expression off, those for some types only,
// and those for any type. A rule is there as often as its weight.
func readRules() (leaves, special, general []rule) {
	for _, line := range lines("expressions.txt") {
		columns := strings.SplitN(line, " | ", 3)
		marks := strings.Fields(columns[0])
		r := rule{typ: parseType(columns[1]), template: columns[2], raises: strings.Contains(columns[0], "raises")}
		r.level, _ = strconv.Atoi(marks[0])
		for range 1 + strings.Count(columns[0], "+") {
			switch {
			case strings.Contains(columns[0], "leaf"):
				leaves = append(leaves, r)
			case r.typ.variable():
				general = append(general, r)
			default:
				special = append(special, r)
			}
		}
	}
	return leaves, special, general
}

func readLibrary() (values []value) {
	for _, line := range lines("library.txt") {
		names, t, _ := strings.Cut(line, " : ")
		for name := range strings.SplitSeq(names, ", ") {
			values = append(values, value{name: strings.TrimSuffix(name, "!"), typ: parseType(t), raises: strings.HasSuffix(name, "!")})
		}
	}
	return values
}

// An expansion is one use of a template.
type expansion struct {
	*generator
	scope scope
	types bindings
	names map[string]string
}

func (g *generator) expansion(s scope, b bindings) *expansion {
	b["'r"], b["'s"] = named(g.fresh("_")), named(g.fresh("_"))
	return &expansion{g, s, b, map[string]string{}}
}

var (
	templateName = regexp.MustCompile(`\$[A-Za-z]+`)
	templateHole = regexp.MustCompile(`^(\d*) ?([=:]?)(.*)$`)
)

func (x *expansion) rename(text string) string {
	return templateName.ReplaceAllStringFunc(text, func(name string) string {
		if x.names[name] == "" {
			x.names[name] = x.fresh(name[1:])
		}
		return x.names[name]
	})
}

func (x *expansion) typeOf(text string) *typ {
	t := parseType(text)
	x.complete(x.scope, t, x.types)
	return x.types.apply(t)
}

func (x *expansion) expand(template string, depth int) string {
	parts := strings.Split(template, "`")
	for i, part := range parts {
		if i%2 == 0 {
			parts[i] = x.rename(part)
		} else {
			parts[i] = x.fill(part, depth)
		}
	}
	return strings.Join(parts, "")
}

func (x *expansion) fill(hole string, depth int) string {
	items := strings.Split(hole, "; ")
	head := templateHole.FindStringSubmatch(items[0])
	t, s := x.typeOf(head[3]), x.scope
	level, err := strconv.Atoi(head[1])
	if err != nil {
		level = levelField
	}
	switch head[2] {
	case ":":
		return t.text(2)
	case "=":
		return x.at(level, x.leaf(s, t, 0))
	}
	for _, item := range items[1:] {
		name, written, _ := strings.Cut(item, ": ")
		s = s.with(value{name: x.rename("$" + name), typ: x.typeOf(written)})
	}
	return x.hole(s, t, depth, level)
}
