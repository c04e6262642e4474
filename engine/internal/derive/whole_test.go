package derive

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"backstep/engine/internal/bigstep"
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

var seeds = flag.Uint64("seeds", 30, "how many programs to generate in each language")

type program struct {
	lang  *syntax.Language
	tree  syntax.Expr
	types *infer.Result
}

func load(t testing.TB, id, text string) program {
	t.Helper()
	lang, _ := languages.ByID(id)
	tree, problem := lang.Parse(syntax.NewSource("test", text), syntax.Context{})
	var types *infer.Result
	if problem == nil {
		types, problem = infer.Check(lang, tree)
	}
	if problem != nil {
		t.Fatalf("%s\n%s", problem.Render(), text)
	}
	return program{lang, tree, types}
}

func (p program) start() *machine.Machine {
	m := machine.New(machine.Compile(p.lang, p.tree, p.types.Resolution()), machine.DefaultLimits)
	m.Log.Input = syntaxtest.Input()
	return m
}

func (p program) follow(openPrelude bool) *Follower { return Join(p.start(), p.types, openPrelude, 0) }

func (p program) whole(t *testing.T, options Options) *Derivation {
	t.Helper()
	d, err := Whole(t.Context(), p.start(), p.types, options)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// forGenerated checks one in every so many of the generated programs.
func forGenerated(t *testing.T, every uint64, check func(*testing.T, program) error) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			for seed := range *seeds / every {
				text := syntaxtest.Program(lang, seed)
				if err := check(t, load(t, lang.ID, text)); err != nil {
					t.Fatalf("seed %d: %v\n%s", seed, err, text)
				}
			}
		})
	}
}

func TestTheMachineDerivesWhatTheRulesDo(t *testing.T) {
	forGenerated(t, 1, func(t *testing.T, p program) error {
		want, err := bigstep.Run(p.lang, p.tree, bigstep.Options{Input: syntaxtest.Input(), Derive: true, Resolution: p.types.Resolution()})
		if err != nil {
			return err
		}
		for _, options := range []Options{{OpenPrelude: true}, {}, {Depth: 1}, {Depth: 7, OpenPrelude: true}} {
			if err := p.same(p.whole(t, options).Root, want.Derivation, 1, options); err != nil {
				return fmt.Errorf("with %+v: %w", options, err)
			}
		}
		return nil
	})
}

// same compares two trees rule for rule, as far as the options let the first go.
func (p program) same(got *Inference, want *bigstep.Derivation, level int, options Options) error {
	rule, premises, text := want.Rule, want.Premises, got.Conclusion.String()
	if want.Expr.At().Span.InPrelude() && !options.OpenPrelude {
		rule, premises = PreludeRule(p.lang), nil
	}
	folded := level == options.Depth && len(premises) > 0
	if folded {
		premises = nil
	}
	if got.Rule != rule || len(got.Premises) != len(premises) || got.Folded != folded {
		return fmt.Errorf("%s is by %s from %d premises (folded: %t), want %s from %d (folded: %t)",
			text, got.Rule, len(got.Premises), got.Folded, rule, len(premises), folded)
	}

	result := want.Value.String()
	switch want.Value.(type) {
	case bigstep.Raise:
		if result = (writer{lang: p.lang}).raise(); p.lang.Evaluation.Exceptions {
			if result = ""; !strings.Contains(text, "⇓ raise ") {
				return fmt.Errorf("%s should raise", text)
			}
		}
	case bigstep.Int, bigstep.Word, bigstep.Bool:
	default:
		result = ""
	}
	if result != "" && !strings.HasSuffix(text, " "+syntax.Shorten(result, valueWidth)) {
		return fmt.Errorf("%s should give %s", text, result)
	}
	if (writer{lang: p.lang}).substitutes() {
		if term := p.lang.Print(want.Expr).Text; utf8.RuneCountInString(term) <= termWidth/2 && !strings.HasPrefix(text, term+" ⇓") {
			return fmt.Errorf("%s should be about %s", text, term)
		}
	}
	for i, premise := range premises {
		if err := p.same(got.Premises[i], premise, level+1, options); err != nil {
			return err
		}
	}
	return nil
}

func TestEveryEnvironmentThatIsNamedIsDefined(t *testing.T) {
	forGenerated(t, 3, func(t *testing.T, p program) error {
		typing, err := Typing(p.lang, infer.Record(p.lang, p.tree).Derivation(), Options{})
		if err != nil {
			return err
		}
		for _, d := range []*Derivation{typing, p.whole(t, Options{}), p.whole(t, Options{Depth: 5})} {
			defined := map[string]bool{}
			for _, definition := range d.Legend {
				defined[definition[0].Text] = true
			}
			for _, phrase := range phrases(d) {
				for _, piece := range phrase {
					if !piece.Code && strings.ContainsAny(piece.Text, "0123456789") && !defined[piece.Text] {
						return fmt.Errorf("%s is not defined, in %s", piece.Text, phrase)
					}
				}
			}
		}
		return nil
	})
}

const (
	endless = "let rec loop n = loop (n + 1) in 1 + loop 0"
	fib     = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 22"
)

func TestDepthMakesAHugeTreeSmall(t *testing.T) {
	p := load(t, "l1", fib)
	if _, err := Whole(t.Context(), p.start(), p.types, Options{MaxNodes: 100}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("the whole tree gave %v, want ErrTooLarge", err)
	}
	if got := p.whole(t, Options{MaxNodes: 100, Depth: 5}).Root.Conclusion.String(); !strings.HasSuffix(got, "⇓ 17711") {
		t.Errorf("five levels conclude %s", got)
	}
}

func TestAnEndlessRunCanBeStopped(t *testing.T) {
	p := load(t, "l1", "let line = input in "+endless)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m := p.start()
	m.Log.Input, m.Log.More = nil, func() string { cancel(); return "" }
	if _, err := Whole(ctx, m, p.types, Options{Depth: 2}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gave %v", err)
	}

	var limit *syntax.Diagnostic
	m = p.start()
	if _, err := Whole(t.Context(), m, p.types, Options{Depth: 2, MaxSteps: 5000}); !errors.As(err, &limit) || m.Steps != 5000 {
		t.Errorf("a run of at most 5000 steps gave %v after %d", err, m.Steps)
	}
}
