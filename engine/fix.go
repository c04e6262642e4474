package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"backstep/engine/internal/program"
	"backstep/syntax"
)

// A madeFix is what it takes to go back to before a fix.
type madeFix struct {
	before, after *Program
	takeBack      func() error // nil if the fix is only in memory
}

// errors returns the program's errors or, if its call has left those out, its file's.
func (d *Debugger) errors() []*syntax.Diagnostic {
	if d.program.Types == nil {
		return d.program.Problems()
	}
	return program.File(d.program).Problems()
}

// ErrorsAsShown returns the Problems of an ill-typed program. The first has the names that the
// Types view gives to its variables.
func (d *Debugger) ErrorsAsShown() []*syntax.Diagnostic {
	all, shown := slices.Clone(d.program.Problems()), d.Inference().ErrorAsShown()
	if len(all) == 0 {
		return []*syntax.Diagnostic{shown}
	}
	if first := *shown; first.Span == all[0].Span {
		first.Suspects, first.Fixes = all[0].Suspects, all[0].Fixes
		all[0] = &first
	}
	return all
}

func fixesOf(errors []*syntax.Diagnostic) (fixes []syntax.Fix) {
	for _, e := range errors {
		fixes = append(fixes, e.Fixes...)
	}
	return fixes
}

func errorsText(d *Debugger) string {
	var b strings.Builder
	number := 0
	for _, e := range d.errors() {
		b.WriteString(e.Render())
		for _, fix := range e.Fixes {
			number++
			fmt.Fprintf(&b, "`fix %d`, on %s: %s\n", number, program.LineIn(fix.Edits[0].Span, d.program.Source), syntax.Printable(fix.Message))
		}
	}
	if b.Len() == 0 {
		return "There are no errors."
	}
	return strings.TrimSuffix(b.String(), "\n")
}

func fix(ctx context.Context, d *Debugger, arg string) (string, error) {
	fixes, number := fixesOf(d.errors()), 1
	if arg != "" {
		number, _ = strconv.Atoi(arg)
	}
	switch {
	case len(d.errors()) == 0:
		return "", errors.New("there is no error to fix")
	case len(fixes) == 0:
		return "", errors.New("no small change that was tried removes an error")
	case number < 1 || number > len(fixes):
		return "", fmt.Errorf("write `fix`, or a number from 1 to %d after it; `errors` lists them", len(fixes))
	}
	chosen := fixes[number-1]
	at, made := chosen.Edits[0].Span, madeFix{before: d.program, after: program.Fixed(d.program, chosen)}
	if made.after.Tree == nil {
		return "", errors.New("with that fix the program could not be read; has another of its files changed?")
	}
	news := "Fixed " + program.LineIn(at, d.program.Source)
	if at.Source == d.program.Call() {
		news = "Fixed the call."
	} else {
		if d.options.Save != nil {
			var err error
			if made.takeBack, err = d.options.Save(chosen); err != nil {
				return "", err
			}
		}
		news += map[bool]string{true: ", and saved the file.", false: ", in memory only."}[made.takeBack != nil]
	}
	d.become(ctx, made.after)
	made.after = d.program
	d.fixes = append(slices.Clip(d.fixes), made)
	switch left := len(d.errors()); left {
	case 0:
		return news + " No error is left.", nil
	case 1:
		return news + " One error is left.", nil
	default:
		return fmt.Sprintf("%s %d errors are left.", news, left), nil
	}
}

func unfix(ctx context.Context, d *Debugger, _ string) (string, error) {
	if len(d.fixes) == 0 {
		return "", errors.New("there is no fix to take back")
	}
	last := d.fixes[len(d.fixes)-1]
	if now, then := d.program.Source, last.after.Source; now.Text != then.Text || now.Path != last.before.Source.Path {
		return "", errors.New("the file has changed since the fix, so it is left as it is")
	}
	news := "Took the fix back."
	if last.takeBack != nil {
		if err := last.takeBack(); err != nil {
			return "", err
		}
		news = "Took the fix back, and saved the file."
	}
	d.fixes = d.fixes[:len(d.fixes)-1]
	d.become(ctx, last.before)
	return news, nil
}

// become goes on with another version of the program, as Reload does.
func (d *Debugger) become(ctx context.Context, p *Program) {
	fresh, _ := d.Reload(context.WithoutCancel(ctx), p)
	d.version = fresh.version
	d.replays.Store(fresh.replays.Load())
}
