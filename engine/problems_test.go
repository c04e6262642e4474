package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/languages"
)

const brokenHomework = `let double x = 2 * x
let size l = 0
let rec size l = match l with [] -> 0 | _ :: t -> (1 + size t
let twice l = double (size l)
let half x = x /. 2
type shape = Dot | line of int
let area = function Dot -> 0 | Line n -> n
module M = struct
  let a = ]
end
let quadruple x = double (double x);;
print_int (twice [])
`

func loadBroken(name, text string) *engine.Program {
	lang, _ := languages.ForFile(name)
	p, _ := engine.Load(lang, syntax.NewSource(name, text))
	return p
}

func TestErrorsOfBothKindsAreListedAndNoneThatFollows(t *testing.T) {
	p := loadBroken("a.ml", brokenHomework)
	var got []string
	for _, e := range p.Problems() {
		got = append(got, fmt.Sprint(e.Span.Position().Line, e.Kind == syntax.TypeError))
	}
	if fmt.Sprint(got) != "[4 false 6 false 9 false 5 true]" || p.Problems()[0] != p.Problem() {
		t.Errorf("got %v: %v", got, p.Problems())
	}
}

func TestWhatChecksCanBeCalled(t *testing.T) {
	const l1 = "let inc x = x + 1 in\nlet bad x = x + true in\nlet worse x = bad x in\nworse 1"
	for _, c := range []struct{ file, text, call, want string }{
		{"a.ml", brokenHomework, "quadruple 3", "12"},
		{"a.ml", brokenHomework, "let size = 4 in double size", "8"},
		{"a.ml", brokenHomework, "size []", "the call needs `size`, which has a syntax error"},
		{"a.ml", brokenHomework, "twice []", "the call needs `twice`, and so `size`, which has a syntax error"},
		{"a.ml", brokenHomework, "half 1.", "the call needs `half`, which has a type error on line 5"},
		{"a.ml", brokenHomework, "area", "the call needs `area`, and so `Dot`, which has a syntax error on line 6"},
		{"a.ml", brokenHomework, "M.a", "the call needs `M`, which has a syntax error on line 9"},
		{"a.ml", "let a = 1\nopen 3\nlet b = 2", "b", "a module that is opened, which has a syntax error on line 2"},
		{"a.l1", l1, "inc 1", "2"},
		{"a.l1", l1, "worse 1", "the call needs `worse`, and so `bad`, which has a type error on line 2"},
		{"a.l1", "let inc x = x + 1 in\nlet map f = ) in\ninc (", "inc 2", "3"},
		{"a.l1", "let inc x = x + 1 in\nlet map f = ) in\ninc (", "map inc [1]", "the call needs `map`"},
		{"a.v", "let f x = (x;\nlet g (a, b) = a;\nf 1", "g (4, 5)", "4"},
	} {
		p, problem := loadBroken(c.file, c.text).Calling(c.call)
		if problem != nil {
			if !strings.Contains(problem.Message, c.want) || p.Tree != nil || len(c.want) < 3 {
				t.Errorf("%s: %v", c.call, problem)
			}
		} else if outcome, err := engine.Run(t.Context(), p, engine.Options{}, nil); err != nil || outcome.Value != c.want || p.Warnings() == nil {
			t.Errorf("%s gives %s (%v), with the warnings %v", c.call, outcome.Value, err, p.Warnings())
		}
	}
	if p, problem := loadBroken("a.l1", l1).Calling("inc true"); problem == nil || problem.Span.Source != p.Call() || p.Types != nil {
		t.Errorf("an ill-typed call gives %v", problem)
	}
}
