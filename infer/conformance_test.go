package infer

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/languages"
)

// badVerb is what fmt writes for a wrong verb or argument. A program may itself hold a `%!`.
var badVerb = regexp.MustCompile(`%!.?\(`)

// TestConformance holds Check to what the language cases say about types.
func TestConformance(t *testing.T) {
	for _, lang := range languages.All {
		for _, block := range strings.Split("\n"+read(t, "../engine/testdata/cases/"+lang.ID+".txt"), "\n## ")[1:] {
			lines := strings.Split(block, "\n")
			var program []string
			want := map[string]string{}
			for _, line := range lines[1:] {
				if field, ok := strings.CutPrefix(line, "#> "); ok {
					key, value, _ := strings.Cut(field, " ")
					want[key] = value
				} else {
					program = append(program, line)
				}
			}
			if want["status"] != "syntax-error" {
				t.Run(lang.ID+"/"+lines[0], func(t *testing.T) { conforms(t, lang, strings.Join(program, "\n"), want) })
			}
		}
	}
}

func conforms(t *testing.T, lang *syntax.Language, program string, want map[string]string) {
	e := parse(t, lang, program)
	result, err := Check(lang, e)
	agreesWithRecord(t, lang, e)
	if want["status"] != "type-error" {
		if err != nil {
			t.Fatal(err.Render())
		}
		if got := Format(lang, result.Type); got != cmp.Or(want["type"], got) {
			t.Errorf("type %s, want %s", got, want["type"])
		}
		return
	}
	if err == nil || err.Kind != syntax.TypeError {
		t.Fatalf("got %v, want a type error", err)
	}
	covered := []string{strconv.Itoa(err.Span.Position().Line)}
	for _, note := range err.Related {
		covered = append(covered, strconv.Itoa(note.Span.Position().Line))
	}
	for key, wanted := range map[string]bool{"lines": true, "not-lines": false} {
		for _, line := range strings.Fields(want[key]) {
			if slices.Contains(covered, line) != wanted {
				t.Errorf("%s %s, but the message is\n%s", key, line, err.Render())
			}
		}
	}
}

// agreesWithRecord compares a trace's outcome with Check's, and looks at all of every step.
func agreesWithRecord(t failer, lang *syntax.Language, e syntax.Expr) {
	result, err := Check(lang, e)
	trace := Record(lang, e)
	switch last := trace.Event(trace.Last()).Kind; {
	case err != nil:
		if last != Failed || trace.Error().Render() != err.Render() || trace.Derivation() != nil {
			t.Fatalf("the trace ends with %s and %v, but Check says %v", last, trace.Error(), err)
		}
	case last != Finished:
		t.Fatalf("the trace fails with %v, but Check does not", trace.Error())
	default:
		if got, want := Format(lang, (*Type)(trace.record.Steps[trace.Last()].Type)), Format(lang, result.Type); got != want {
			t.Fatalf("the trace finds %s, but Check %s", got, want)
		}
		if trace.Derivation().Rule == "" {
			t.Fatalf("the derivation has no rule")
		}
	}

	var entered []Event
	for n := range trace.Last() + 1 {
		m := trace.At(n)
		if m.Rule == "" || m.Sentence == "" || m.Span.Source == nil || m.Span.InPrelude() || badVerb.MatchString(m.Sentence) {
			t.Fatalf("step %d is incomplete: %+v", n, m)
		}
		for _, list := range []List{m.Context, m.Constraints, m.Substitution} {
			if list.Focus >= list.Len || list.Focus >= 0 && (list.Row(list.Focus).Left == "" || list.Row(list.Len-1).Left == "") {
				t.Fatalf("step %d has a bad list: %+v", n, list)
			}
		}
		if m.Kind == Entered {
			entered = append(entered, m.Event)
		} else if top := len(entered) - 1; m.Kind == Concluded && top >= 0 && entered[top].Depth == m.Depth {
			if entered[top].Expr != m.Expr {
				t.Fatalf("step %d concludes something other than what was entered", n)
			}
			entered = entered[:top]
		}
	}
	if err == nil && len(entered) > 0 {
		t.Fatalf("%s is entered and never concluded", entered[0].Span)
	}
}

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Fatalf(format string, args ...any)
}
