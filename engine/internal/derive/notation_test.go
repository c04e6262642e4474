package derive

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"backstep/infer"
	"backstep/syntax"
)

// phrases returns all the text of a derivation.
func phrases(d *Derivation) []Phrase {
	all := d.Legend
	for todo := []*Inference{d.Root}; len(todo) > 0; todo = append(todo[1:], todo[0].Premises...) {
		all = append(all, todo[0].Conclusion)
	}
	return all
}

func TestAnEmptyStringIsWrittenAsAString(t *testing.T) {
	for _, text := range []string{
		`""`, `tl "a"`, `let s = "" in (s, 1)`, `reverse ""`, `append 'a' ""`, `let same a = a = "" in same ""`,
		`let pair (a : String) b = a in let p = pair "" in p 1`, `if true then {name: ""} else {name: "x"}`,
	} {
		id := "v"
		if strings.HasPrefix(text, "tl") {
			id = "l1"
		}
		p := load(t, id, text)
		shown := fmt.Sprint(phrases(p.whole(t, Options{})))
		f := p.follow(false)
		for more := true; more; more = f.Advance() {
			shown += fmt.Sprint(f.Rows(20), f.Rule().Conclusion)
			for _, premise := range f.Rule().Premises {
				shown += premise.Filled
			}
		}
		// A closure on the screen is described with no types for its arguments.
		if shown = strings.ReplaceAll(shown, "<pair []>", ""); strings.Contains(shown, "[]") || !strings.Contains(shown, `""`) {
			t.Errorf("%s is derived as %s", text, shown)
		}
	}
}

func TestNoTypeVariableIsSpelledLikeAName(t *testing.T) {
	word := regexp.MustCompile(`[\pL_][\pL\d_'?]*`)
	check := func(_ *testing.T, p program) error {
		if !p.lang.Typing.Has(syntax.TypeVariables) {
			return nil
		}
		trace := infer.Record(p.lang, p.tree)
		var types []string
		names := map[string]bool{}
		for todo := []*infer.Derivation{trace.Derivation()}; len(todo) > 0; todo = append(todo[1:], todo[0].Premises...) {
			types = append(types, todo[0].Type)
			for c := todo[0].Context; c != nil && !names[c.Name]; c = c.Parent {
				names[c.Name], types = true, append(types, c.Type)
			}
		}
		for step := range min(trace.Last(), 100) {
			types = append(types, trace.At(step).Fresh...)
		}
		for _, text := range types {
			for _, at := range word.FindAllStringIndex(text, -1) {
				if isLabel := strings.HasPrefix(text[at[1]:], ":"); !isLabel && names[text[at[0]:at[1]]] {
					return fmt.Errorf("the type %s has the name %s", text, text[at[0]:at[1]])
				}
			}
		}
		return nil
	}
	forGenerated(t, 6, check)
	for _, text := range []string{"let compose f g x = f (g x) in compose", "fn a => fn X1 => fn X2 => fn X2' => (fn b => X1) a"} {
		if err := check(t, load(t, "l1", text)); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}
