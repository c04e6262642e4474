// Package bigstep evaluates programs by the big-step rules of their definitions,
// as plainly as it can. It is slow, and exists to be compared with the machine:
// the two share the syntax tree, its resolution and the scalar natives, and nothing else.
// Start at eval.go, or for OCaml at modular.go.
//
// Each rule is a few lines that evaluate its premises from left to right and
// then name their conclusion. As in the definitions, raise is a value. A rule
// that needs a proper value from a premise and gets raise gives way to a
// propagation rule; a rule whose last premise is simply its result, such as the
// branch of an `if`, passes raise on like any other value.
package bigstep

import (
	"errors"
	"fmt"
	"strings"

	"backstep/syntax"
)

// The ways in which a run can fail to have a result.
var (
	ErrBudget = errors.New("the run used up its budget of steps")
	ErrStuck  = errors.New("no rule applies")
)

// Options say how to run a program.
type Options struct {
	Input    []string // the lines that `input` reads
	MaxSteps int      // of rules applied and items in ranges; 0 for no bound
	Derive   bool     // record the derivation
	// Resolution is what checking found out, which a language with modules needs.
	Resolution *syntax.Resolution
}

// A Result is all that a run did.
type Result struct {
	Value      Value // perhaps Raise
	Output     string
	ExitCode   int
	Derivation *Derivation // if it was asked for
}

// A Derivation proves that an expression evaluates to a value.
type Derivation struct {
	Rule     string
	Expr     syntax.Expr // `f a b` has a premise `f a`, which is not in the program's tree
	Value    Value
	Premises []*Derivation
}

// Run evaluates a program: with environments, or by substitution if that is how
// its language is defined.
func Run(lang *syntax.Language, program syntax.Expr, options Options) (result Result, err error) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case abort:
			err = problem.error
		default:
			panic(problem)
		}
	}()
	env := prelude(lang)
	ev := &evaluator{rules: lang.Rules, spelling: lang.Spelling, options: options}
	switch {
	case lang.Library != nil:
		result.Value, result.ExitCode = runModular(ev, lang, program)
	case lang.Rules.Environment == "":
		result.Value = ev.reduce(program)
	default:
		result.Value = ev.eval(env, program)
	}
	result.Output = ev.output.String()
	if options.Derive && len(ev.premises) > 0 {
		result.Derivation = ev.premises[0]
	}
	return result, nil
}

func prelude(lang *syntax.Language) *Env {
	if lang.Prelude == nil {
		return nil
	}
	var env *Env
	ev := &evaluator{rules: lang.Rules, spelling: lang.Spelling}
	for _, definition := range lang.Prelude() {
		env, _ = match(definition.Pattern, ev.eval(env, definition.Value), env)
	}
	return env
}

type evaluator struct {
	rules     syntax.Rules
	spelling  syntax.Spelling
	options   Options
	output    strings.Builder
	steps     int
	premises  []*Derivation // those derived so far for the rule in hand
	recursion syntax.Recursion
}

// An abort unwinds a run that has no result, so that no rule has to mention it.
type abort struct{ error }

func stuck(format string, subject fmt.Stringer) abort {
	return abort{fmt.Errorf("%w: %s", ErrStuck, fmt.Sprintf(format, subject))}
}

func (ev *evaluator) spend() {
	if ev.steps++; ev.options.MaxSteps > 0 && ev.steps > ev.options.MaxSteps {
		panic(abort{ErrBudget})
	}
}

// A conclusion is a value, and the case that says by which rule.
type conclusion struct {
	value Value
	by    syntax.Case
}

func conclude(v Value, outcome syntax.Outcome) conclusion {
	return conclusion{v, syntax.Case{Outcome: outcome}}
}

func evaluated(v Value) conclusion { return conclude(v, syntax.Evaluated) }

// propagated concludes that an expression raises because its premise i does.
func propagated(i int) conclusion {
	if i == 0 {
		return conclude(Raise{}, syntax.Propagated)
	}
	return conclude(Raise{}, syntax.PropagatedLater)
}

func truth(b Bool) syntax.Outcome {
	if b {
		return syntax.WasTrue
	}
	return syntax.WasFalse
}

// derive applies one rule to e. Whatever the rule evaluates becomes its premises.
func (ev *evaluator) derive(e syntax.Expr, rule func() conclusion) Value {
	ev.spend()
	earlier := ev.premises
	ev.premises = nil
	c := syntax.Descend(&ev.recursion, rule)
	if ev.options.Derive {
		c.by.Expr = e
		ev.premises = append(earlier, &Derivation{ev.rules.Eval(c.by), e, c.value, ev.premises})
	}
	return c.value
}
