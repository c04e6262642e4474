package engine

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// The most steps that an expression typed into the debugger may take. Those that
// run again and again get fewer.
const (
	printBudget = 50_000_000
	watchBudget = 1_000_000
)

// printRoom is how many characters of a value `print` shows.
const printRoom = 10_000

var probeLimits = machine.Limits{Depth: 2_000_000, Memory: 256 << 20}

// A probe is an expression that the user typed, made ready for one scope. It runs
// on a machine of its own, so that it has no effect on the run.
type probe struct {
	code   *machine.Node
	typing *infer.Probe
	scope  *machine.Scope
}

// typedError words a diagnostic about text that was typed at a prompt.
func typedError(problem *syntax.Diagnostic) error {
	if problem.Hint == "" {
		return errors.New(problem.Message)
	}
	return fmt.Errorf("%s; %s", problem.Message, problem.Hint)
}

func (d *Debugger) parseIn(scope *machine.Scope, text string) (syntax.Expr, error) {
	return d.parseAmong(func(yield func(*syntax.Pattern) bool) {
		for s := scope; s != nil && yield(s.Pattern); s = s.Next {
		}
	}, text)
}

// parseAmong parses text where some names are in scope, the newest first.
func (d *Debugger) parseAmong(names iter.Seq[*syntax.Pattern], text string) (syntax.Expr, error) {
	known := syntax.Context{Operators: map[string]syntax.Fixity{}, Aliases: d.inspector.aliasesOf(d.program.Tree)}
	for name := range names {
		if _, shadowed := known.Operators[name.Name]; name.Fixity != nil && !shadowed {
			known.Operators[name.Name] = *name.Fixity
		}
	}
	e, problem := d.program.Language.Parse(syntax.NewSource("expression", text), known)
	if problem != nil {
		return nil, typedError(problem)
	}
	return e, nil
}

func (d *Debugger) newProbe(scope *machine.Scope, text string) (*probe, error) {
	e, err := d.parseIn(scope, text)
	if err != nil {
		return nil, err
	}
	bindings := scope.Used(e)
	names := make([]*syntax.Pattern, len(bindings))
	for i, binding := range bindings {
		names[i] = binding.Pattern
	}
	typing, problem := d.program.Types.CheckIn(names, e)
	if problem != nil {
		return nil, typedError(problem)
	}
	return &probe{d.code.CompileIn(scope, e), typing, scope}, nil
}

// errUnfit is for a probe that needs a polymorphic name to have a type that its
// value does not have just now.
var errUnfit = errors.New("does not have the type that the expression needs")

// evaluate runs a probe in an environment of its scope.
func (d *Debugger) evaluate(ctx context.Context, p *probe, env *machine.Env, budget int) (v machine.Value, err error) {
	if len(p.typing.Assumed) > 0 {
		for name, v := range p.scope.Bindings(env) {
			i := slices.IndexFunc(p.typing.Assumed, func(a infer.Assumption) bool { return a.Name == name })
			if i >= 0 && !fits(v, p.typing.Assumed[i].Type) {
				return v, fmt.Errorf("%s is %s here, which %w", explain.Code(name.Name), explain.Code(d.x.Value(v, nil, 30)), errUnfit)
			}
		}
		// What a function takes cannot be told from its value, so the machine may
		// yet get stuck.
		defer func() {
			if recover() != nil {
				err = fmt.Errorf("a polymorphic name here %w", errUnfit)
			}
		}()
	}
	m := &machine.Machine{State: machine.State{Focus: p.code, Env: env}, Program: d.code, Log: &machine.Log{}, Limits: probeLimits}
	for effort := 0; m.Mode == machine.Evaluating || m.Stack.Len() > 0; {
		if ctx.Err() != nil {
			return v, errors.New("it was stopped")
		}
		if effort >= budget {
			return v, fmt.Errorf("it has not ended after %d steps", budget)
		}
		start := m.Steps
		stop := m.Run(&machine.Goal{Step: start + min(budget-effort, machine.Quantum)})
		effort += m.Steps - start + m.Work
		switch {
		case stop == machine.NeedsInput:
			return v, errors.New("it reads input, which only the program may do")
		case stop == machine.Limited, stop != machine.Ended && !m.Housekeep():
			return v, errors.New(m.Exceeded.Message)
		}
	}
	switch {
	case m.Raise.Cause == machine.NoCause:
		return m.Value, nil
	case d.program.Language.Spelling.Raises:
		return v, errors.New("it raises")
	}
	return v, errors.New("it ends in a run-time error")
}

// fits reports whether a value could have a type, as far as a look at the first
// item of each list can tell.
func fits(v machine.Value, t *infer.Type) bool {
	kind, args, known := t.Shape()
	if !known {
		return true
	}
	switch v.Kind() {
	case machine.NilKind, machine.ConsKind:
		return kind == syntax.ListType && (v.Cell() == nil || fits(v.Cell().Head, args[0]))
	case machine.TupleKind, machine.RecordKind:
		f := v.Fields()
		same := (kind == syntax.TupleType || kind == syntax.RecordType) && len(args) == len(f.Items) && slices.Equal(f.Labels, t.Labels())
		for i := 0; same && i < len(args); i++ {
			same = fits(f.Items[i], args[i])
		}
		return same
	}
	return kind == map[machine.Kind]syntax.TypeKind{
		machine.IntKind: syntax.IntType, machine.BoolKind: syntax.BoolType, machine.CharKind: syntax.CharType,
		machine.UnitKind: syntax.UnitType, machine.AccessorKind: syntax.AccessorType,
		machine.ClosureKind: syntax.FunctionType, machine.PartialKind: syntax.FunctionType,
	}[v.Kind()]
}

func (d *Debugger) print(ctx context.Context, text string) (string, error) {
	at := d.site()
	p, err := d.newProbe(at.scope, text)
	if err != nil {
		return "", err
	}
	v, err := d.evaluate(ctx, p, at.env, printBudget)
	if err != nil {
		return "", fmt.Errorf("%s has no value: %w", explain.Code(syntax.Shorten(text, 40)), err)
	}
	printed, _ := machine.Format(d.program.Language, v, p.typing.Type, printRoom)
	return printed, nil
}

func (d *Debugger) typeOf(text string) (string, error) {
	if d.view == Types {
		return d.typeInContext(text)
	}
	p, err := d.newProbe(d.site().scope, text)
	if err != nil {
		return "", err
	}
	return infer.Format(d.program.Language, p.typing.Type), nil
}

// typeInContext types text in the Γ of the Types view, which an ill-typed program has too.
func (d *Debugger) typeInContext(text string) (string, error) {
	types, scope := d.Inference().Surroundings(d.typeStep)
	newestFirst := slices.Clone(scope)
	slices.Reverse(newestFirst)
	e, err := d.parseAmong(slices.Values(newestFirst), text)
	if err != nil {
		return "", err
	}
	typing, problem := types.CheckIn(scope, e)
	if problem != nil {
		return "", typedError(problem)
	}
	return infer.Format(d.program.Language, typing.Type), nil
}

// A Watch is an expression that is evaluated again after each move.
type Watch struct {
	Text    string
	Value   string // or if Missing is set, why it has none here
	Missing bool
	Changed bool
}

// Watches returns the watches, with their values at the position.
func (d *Debugger) Watches() []Watch { return d.watches }

func (d *Debugger) watch(ctx context.Context, text string) (string, error) {
	if _, err := d.parseIn(d.site().scope, text); err != nil {
		return "", err
	}
	d.watches = append(d.watches, Watch{Text: text})
	d.updateWatches(ctx)
	w := &d.watches[len(d.watches)-1]
	w.Changed = false
	return w.String(), nil
}

func (w Watch) String() string {
	if w.Missing {
		return fmt.Sprintf("%s: %s", w.Text, w.Value)
	}
	return fmt.Sprintf("%s = %s", w.Text, w.Value)
}

func (d *Debugger) updateWatches(ctx context.Context) {
	for i, old := range d.watches {
		w, at := Watch{Text: old.Text, Missing: true}, d.site()
		if p, err := d.newProbe(at.scope, w.Text); err != nil {
			message, _, _ := strings.Cut(err.Error(), "; ") // without its hint
			w.Value = "here " + strings.ReplaceAll(message, "`", "")
		} else if v, err := d.evaluate(ctx, p, at.env, watchBudget); err != nil {
			w.Value = err.Error()
		} else {
			w.Value, w.Missing = machine.Describe(d.program.Language, v, p.typing.Type, valueRoom), false
		}
		w.Changed = w.Value != old.Value
		d.watches[i] = w
	}
}
