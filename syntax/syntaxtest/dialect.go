package syntaxtest

import (
	"regexp"
	"strings"

	"backstep/syntax"
)

// A dialect is the concrete syntax of a language, beyond what its Spelling says.
// Each list holds the ways to write one construct, with its parts between angle
// brackets and ¶ for a new line. It is empty if the language lacks the construct.
type dialect struct {
	kinds []syntax.TypeKind // the types that it has, the likelier ones repeated

	param     string // a parameter with its type
	maxParams int
	argument  string // what follows a function to apply it

	conditionals, nils             []string
	lambdas, recursives            []string
	lets, functions, recursiveLets []string
	tries, raises, inputs          []string

	sugar    bool // list literals, ranges, comprehensions, built-ins as values
	patterns bool // and with them match, operators, backticks and aliases
}

const ifThenElse = "if <cond>¶then <then>¶else <else>"

var dialects = map[string]dialect{
	"l1": {
		kinds: []syntax.TypeKind{syntax.IntType, syntax.IntType, syntax.IntType, syntax.BoolType, syntax.CharType,
			syntax.UnitType, syntax.ListType, syntax.ListType, syntax.FunctionType},
		param: "(%s : %s)", maxParams: 3, argument: " %s",
		conditionals: []string{ifThenElse},
		nils:         []string{"nil", "[]"},
		lambdas:      []string{"fn <params> => <value>", `\<params> -> <value>`, "fn <x> : <domain> => <value>"},
		recursives: []string{"rec <name> <params> => <value>", "rec <name> <params> : <result> => <value>",
			"rec <name> : <domain> -> <result> <x> : <domain> => <value>"},
		lets:      []string{"let <binder> = <value> in¶<body>", "let <name> : <type> = <value> in¶<body>"},
		functions: []string{"let <name> <params> = <value> in¶<body>", "let <name> <params> : <result> = <value> in¶<body>"},
		recursiveLets: []string{"let rec <name> <params> = <value> in¶<body>", "let rec <name> <params> : <result> = <value> in¶<body>",
			"let rec <name> = fn <params> => <value> in¶<body>", `let rec <name> : <type> = \<params> -> <value> in¶<body>`,
			"let <name> = rec <name> <params> => <value> in¶<body>"},
		tries:  []string{"try <body>¶with <handler>"},
		raises: []string{"raise"},
		inputs: []string{"input"},
		sugar:  true,
	},
	"v": {
		kinds: []syntax.TypeKind{syntax.IntType, syntax.IntType, syntax.IntType, syntax.BoolType, syntax.CharType, syntax.ListType,
			syntax.ListType, syntax.FunctionType, syntax.TupleType, syntax.RecordType, syntax.RecordType, syntax.AccessorType},
		param: "(%s : %s)", maxParams: 3, argument: " %s",
		conditionals: []string{ifThenElse},
		nils:         []string{"nil", "[]", "Nil"},
		lambdas:      []string{"fn <params> => <value>", `\<params> -> <value>`},
		recursives: []string{"rec <name> <params> => <value>", "rec <name> <params> -> <value>",
			"rec <name> <params> : <result> => <value>", "rec <name> : <result> <x> => <value>"},
		lets:      []string{"let <binder> = <value>;¶<body>", "let <binder> = <value> in¶<body>", "let <name> : <type> = <value>;¶<body>"},
		functions: []string{"let <name> <params> = <value>;¶<body>", "let <name> <params> : <result> = <value> in¶<body>"},
		recursiveLets: []string{"let rec <name> <params> = <value>;¶<body>", "let rec <name> <params> : <result> = <value> in¶<body>",
			`let rec <name> = \<params> -> <value>;¶<body>`},
		raises: []string{"raise"},
		sugar:  true, patterns: true,
	},
	"hawkfun": {
		kinds: []syntax.TypeKind{syntax.IntType, syntax.IntType, syntax.BoolType, syntax.UnitType, syntax.ListType, syntax.FunctionType},
		param: "(%s : %s)", maxParams: 3, argument: " %s",
		conditionals:  []string{ifThenElse},
		nils:          []string{"([] : <type>)"},
		lambdas:       []string{"fn <params> => <value> end"},
		lets:          []string{"local var <name> = <value> in¶<body> end", "local var spare = null¶var <name> = <value> in¶<body> end"},
		functions:     []string{"local fun <name> <params> = <value> in¶<body> end"},
		recursiveLets: []string{"local fun rec <name> <params> : <result> = <value> in¶<body> end"},
	},
	"trfae": {
		kinds: []syntax.TypeKind{syntax.IntType, syntax.IntType, syntax.BoolType, syntax.FunctionType},
		param: "(%s: %s)", maxParams: 1, argument: "(%s)",
		conditionals:  []string{"if (<cond>) <then>¶else <else>", "if (<cond>) { <then> }¶else { <else> }"},
		lambdas:       []string{"<params> => <value>"},
		lets:          []string{"val <name> = <value>;¶<body>"},
		recursiveLets: []string{"def <name><params>: <result> = <value>;¶<body>"},
	},
	"lrec": {
		kinds: []syntax.TypeKind{syntax.IntType, syntax.IntType, syntax.BoolType, syntax.FunctionType},
		param: "%s : %s", maxParams: 1, argument: " %s",
		conditionals:  []string{ifThenElse},
		lambdas:       []string{`\<params>. <value>`, "λ<params>. <value>"},
		recursives:    []string{"rec <name>(<params>) : <result>. <value>"},
		lets:          []string{"let <name> = <value> in¶<body>"},
		recursiveLets: []string{"let <name> = rec <name>(<params>) : <result>. <value> in¶<body>"},
	},
}

// parts holds the text for each part of a construct. A part that cannot be
// written, such as a type with a variable in it, is empty.
type parts map[string]string

var placeholder = regexp.MustCompile(`<[a-z]+>`)

// fill writes a construct in one of the ways for which it has all the parts.
func (g *generator) fill(ways []string, s scope, p parts) string {
	part := func(name string) string { return p[strings.Trim(name, "<>")] }
	var possible []string
	for _, way := range ways {
		complete := true
		for _, name := range placeholder.FindAllString(way, -1) {
			complete = complete && part(name) != ""
		}
		if complete {
			possible = append(possible, way)
		}
	}
	return placeholder.ReplaceAllStringFunc(strings.ReplaceAll(pick(g, possible...), "¶", s.newline()), part)
}
