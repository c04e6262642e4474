package syntaxtest_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"backstep/infer"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

var seeds = flag.Uint64("seeds", 200, "how many programs to generate in each language")

// The node types of each language, beyond those that all have.
var constructs = map[string]string{
	"l1":      "Char String Unit Nil Builtin Seq Raise Try Input List Range Comprehension",
	"v":       "Char String Nil Builtin Label Raise Match Alias List Range Comprehension Tuple Record Joined",
	"hawkfun": "Unit Nil Seq",
	"ocaml": "Char Unit Nil Seq Match List Tuple Float ByteString Construct NamedRecord Field SetField Array While For LetGroup " +
		"NewException ModulePath End Declare Annotated Structure",
}

// The kinds of pattern that an arm can have, in each language with a match.
var armPatterns = map[string][]syntax.PatternKind{
	"v": {syntax.NamePattern, syntax.WildcardPattern, syntax.LiteralPattern, syntax.ListPattern, syntax.ConsPattern, syntax.TuplePattern,
		syntax.RecordPattern, syntax.TypedPattern},
	"ocaml": {syntax.NamePattern, syntax.WildcardPattern, syntax.LiteralPattern, syntax.ListPattern, syntax.ConsPattern, syntax.TuplePattern,
		syntax.TypedPattern, syntax.ConstructorPattern, syntax.NamedRecordPattern, syntax.ArrayPattern, syntax.OrPattern, syntax.AliasPattern, syntax.RangePattern},
}

const common = "Int Bool Var Prim If Lambda Apply Let "

func TestProgramsAreWellTypedAndReachEverything(t *testing.T) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			nodes, ops, patterns := map[string]bool{}, map[syntax.Op]bool{}, map[syntax.PatternKind]bool{}
			for seed := range *seeds {
				text := syntaxtest.Program(lang, seed)
				tree, problem := lang.Parse(syntax.NewSource("generated", text), syntax.Context{})
				if problem == nil {
					_, problem = infer.Check(lang, tree)
				}
				if problem != nil {
					t.Fatalf("seed %d: %s\n%s", seed, problem.Render(), text)
				}
				if strings.Count(text, "\n") < 2 {
					t.Errorf("seed %d: the program is one line: %s", seed, text)
				}
				syntax.Walk(tree, func(e syntax.Expr) bool {
					nodes[fmt.Sprintf("%T", e)] = true
					switch e := e.(type) {
					case *syntax.Prim:
						ops[e.Op] = true
					case *syntax.Match:
						for _, arm := range e.Arms {
							patterns[arm.Pattern.Kind] = true
						}
					}
					return true
				})
			}
			for name := range strings.FieldsSeq(common + constructs[lang.ID]) {
				if !nodes["*syntax."+name] {
					t.Errorf("no program has a node of type %s", name)
				}
			}
			for op, spelling := range lang.Spelling.Ops {
				if !ops[op] {
					t.Errorf("no program uses the operation %s", spelling)
				}
			}
			for _, kind := range armPatterns[lang.ID] {
				if !patterns[kind] {
					t.Errorf("no match has a pattern of kind %d", kind)
				}
			}
		})
	}
}

func TestASeedAlwaysGivesTheSameProgram(t *testing.T) {
	for _, lang := range languages.All {
		first, again, other := syntaxtest.Program(lang, 7), syntaxtest.Program(lang, 7), syntaxtest.Program(lang, 8)
		if first != again || first == other {
			t.Errorf("%s: seeds 7, 7 and 8 gave\n%s\n%s\n%s", lang.Name, first, again, other)
		}
	}
}
