package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"backstep/engine/internal/calls"
	"backstep/engine/internal/explain"
	"backstep/engine/internal/move"
)

// A Command is one entry of the table that the prompt, the plain mode, the keys,
// the help and the manual all read.
type Command struct {
	Name    string
	Short   string // an abbreviation, if it has one
	Args    string // as the manual shows them; optional ones are in brackets
	Summary string
	Twin    string // the same move in the other direction
	Group   Group

	run action
}

// A Group is a heading of the help.
type Group string

// The groups.
const (
	Moving     Group = "Moving"
	Finding    Group = "Finding a wrong answer"
	Mending    Group = "Errors"
	Stopping   Group = "Breakpoints"
	Inspecting Group = "Looking"
)

type action func(ctx context.Context, d *Debugger, arg string) (string, error)

// Commands returns the table.
func Commands() []Command {
	return slices.Concat(
		twins(Command{Name: "step", Short: "s", Args: "[N]", Summary: "one step, or N, through the prelude too"},
			Command{Name: "back", Summary: "one step back, or N"}, stepMove),
		twins(Command{Name: "reduce", Short: "r", Summary: "to where something is next computed, bound, chosen or raised"},
			Command{Name: "reverse-reduce", Short: "rr", Summary: "to where that last happened"},
			inView(move.View.Reduce)),
		twins(Command{Name: "next", Short: "n", Summary: "over the current expression, to its value or its raise"},
			Command{Name: "reverse-next", Short: "rn", Summary: "back to the start of the current expression"},
			inView(move.View.Next)),
		twins(Command{Name: "out", Short: "o", Summary: "to the end of the current call"},
			Command{Name: "reverse-out", Short: "ro", Summary: "back to the start of the current call"},
			inView(move.View.Out)),
		twins(Command{Name: "continue", Short: "c", Summary: "to the next breakpoint, or the end"},
			Command{Name: "reverse-continue", Short: "rc", Summary: "back to the last breakpoint, or the start"},
			continueMove),
		twins(Command{Name: "until", Args: "PLACE", Summary: "to where a place is next reached, past breakpoints"},
			Command{Name: "reverse-until", Summary: "back to where it was last reached"}, untilMove),
		twins(Command{Name: "end", Summary: "to the last step, past breakpoints"},
			Command{Name: "start", Summary: "to the first step; within a `call`, to the start of that"}, endMove),
		twins(Command{Name: "handler", Summary: "to where the current raise is caught"},
			Command{Name: "origin", Summary: "back to where it began; again, into the library"}, raiseMove),
		[]Command{
			{Name: "goto", Args: "STEP|MARK", Summary: "to a step, by its number or its mark", Group: Moving, run: moving(gotoMove)},
			{Name: "mark", Args: "[NAME]", Summary: "name this step, or list the marks", Group: Moving, run: mark},
			{Name: "undo", Short: "u", Summary: "take back the last move", Group: Moving, run: undo},
			{Name: "view", Args: "[NAME]", Summary: "step the `evaluation` or the `types`", Group: Moving, run: switchView},
			{Name: "input", Args: "[TEXT]", Summary: "give the program a line of input", Group: Moving, run: moving(inputMove)},
			{Name: "eof", Summary: "end its input, as Ctrl-D does when it asks for a line", Group: Moving, run: moving(supply)},
			{Name: "call", Args: "[EXPR]", Summary: "step an expression after the file's definitions; with none, the file alone", Group: Moving, run: call},

			{Name: "calls", Args: "[FUNCTION]", Summary: "the tree of calls with their results, or the calls of one function", Group: Finding, run: running(callsText)},
			{Name: "hunt", Args: "[stop]", Summary: "find the call at fault, by saying which results are right", Group: Finding, run: running(huntCommand)},
			{Name: "right", Summary: "the call in question did what it should", Group: Finding, run: answering(calls.Right)},
			{Name: "wrong", Summary: "it did not", Group: Finding, run: answering(calls.Wrong)},
			{Name: "skip", Summary: "you cannot tell; `undo` takes back any answer", Group: Finding, run: answering(calls.Skip)},
			{Name: "why", Args: "[N|EXPR]", Summary: "back to the step that computed or wrote the value in focus, operand N, a name or a part; or that bound a type variable", Group: Finding, run: moving(whyMove)},
			{Name: "trail", Args: "[N]", Summary: "list where `why` has been, or go back to stop N", Group: Finding, run: running(trailCommand)},

			{Name: "errors", Summary: "list the file's errors, and their fixes by number", Group: Mending, run: showing(errorsText)},
			{Name: "fix", Args: "[N]", Summary: "make the first fix, or fix N, and save the file", Group: Mending, run: fix},
			{Name: "unfix", Summary: "take back the last fix", Group: Mending, run: unfix},

			{Name: "break", Short: "b", Args: "PLACE [if EXPR]", Summary: "stop at LINE[:COL] or \"TEXT\", in function NAME, at raise [NAME] or uncaught, or at change EXPR", Group: Stopping, run: plainly(addBreakpoint)},
			{Name: "toggle", Args: "PLACE", Summary: "set a breakpoint, or remove the one that is there", Group: Stopping, run: plainly(toggleBreakpoint)},
			{Name: "breakpoints", Summary: "list the breakpoints", Group: Stopping, run: showing(breakpointsText)},
			{Name: "delete", Args: "[N]", Summary: "remove one breakpoint, or all", Group: Stopping, run: plainly(deleteBreakpoints)},

			{Name: "print", Short: "p", Args: "EXPR", Summary: "the value of an expression here, with no effect on the run", Group: Inspecting, run: running(printExpr)},
			{Name: "type", Args: "EXPR", Summary: "the type of an expression here", Group: Inspecting, run: plainly(typeOf)},
			{Name: "watch", Args: "[EXPR]", Summary: "show an expression's value after every move, or list the watches", Group: Inspecting, run: running(watch)},
			{Name: "unwatch", Args: "[EXPR]", Summary: "remove one watch, or all", Group: Inspecting, run: plainly(unwatch)},
			{Name: "frame", Args: "N", Summary: "look from frame N of the continuation; 0 is the focus", Group: Inspecting, run: running(selectFrame)},
			{Name: "unfold", Args: "NAME", Summary: "unfold a list, record or closure in the environment, or fold it again", Group: Inspecting, run: running(plainly(unfold))},
			{Name: "env", Summary: "the environment; in the Types view, Γ", Group: Inspecting, run: showing(environmentText)},
			{Name: "store", Summary: "the mutable cells that the environment reaches, and what this step wrote", Group: Inspecting, run: running(storeText)},
			{Name: "stack", Summary: "the continuation; in the Types view, the constraints and the substitution", Group: Inspecting, run: showing(stackText)},
			{Name: "term", Summary: "the whole state as one program", Group: Inspecting, run: running(termText)},
			{Name: "derivation", Summary: "the derivation so far, of the evaluation or of the typing", Group: Inspecting, run: derivationText},
			{Name: "rule", Summary: "the current rule, filled in", Group: Inspecting, run: ruleText},
			{Name: "signature", Summary: "what the file defines, with the types", Group: Inspecting, run: showing(signatureText)},
			{Name: "warnings", Summary: "matches that miss a case, and cases that are never reached", Group: Inspecting, run: showing(warningsText)},
			{Name: "output", Summary: "what the program has written so far", Group: Inspecting, run: showing(func(d *Debugger) string { return strings.TrimSuffix(string(d.Output()), "\n") })},
		})
}

// Lookup finds a command by its name or its abbreviation.
func Lookup(name string) (Command, bool) {
	for _, c := range Commands() {
		if name == c.Name || name == c.Short && name != "" {
			return c, true
		}
	}
	return Command{}, false
}

// SplitCommand returns the first word of a line, and the rest of it.
func SplitCommand(line string) (name, arg string) {
	line = strings.TrimLeftFunc(line, unicode.IsSpace)
	if i := strings.IndexAny(line, " \t"); i >= 0 {
		return line[:i], line[i+1:]
	}
	return line, ""
}

// Execute carries out a command line, and returns what it has to say. A command
// that fails leaves the position as it was. Cancelling the context stops a move
// forwards where it has got to, and takes back a move backwards.
func (d *Debugger) Execute(ctx context.Context, line string) (string, error) {
	name, arg := SplitCommand(line)
	c, known := Lookup(name)
	d.printed = ""
	if c.Name != "input" {
		arg = strings.TrimSpace(arg)
	}
	switch {
	case !known:
		return "", fmt.Errorf("there is no command %s; `help` lists them", explain.Code(name))
	case c.Args == "" && arg != "":
		return "", fmt.Errorf("`%s` takes nothing after it", c.Name)
	case c.Args != "" && c.Args[0] != '[' && arg == "":
		return "", fmt.Errorf("write `%s %s`", c.Name, c.Args)
	}
	return c.run(ctx, d, arg)
}

// Adapters, which let the table name functions directly.

type twinMove func(d *Debugger, forward bool, arg string) (trip, error)

func twins(forward, backward Command, m twinMove) []Command {
	forward.Twin, backward.Twin, backward.Args = backward.Name, forward.Name, forward.Args
	forward.Group, backward.Group = Moving, Moving
	forward.run = moving(func(d *Debugger, arg string) (trip, error) { return m(d, true, arg) })
	backward.run = moving(func(d *Debugger, arg string) (trip, error) { return m(d, false, arg) })
	return []Command{forward, backward}
}

func moving(plan func(d *Debugger, arg string) (trip, error)) action {
	return func(ctx context.Context, d *Debugger, arg string) (string, error) {
		m, err := plan(d, arg)
		if err != nil {
			return "", err
		}
		return d.travel(ctx, m)
	}
}

func inView(m func(v move.View, forward bool) move.Move) twinMove {
	return func(d *Debugger, forward bool, _ string) (trip, error) {
		return trip{d.view, m(d.moves(), forward)}, nil
	}
}

func plainly(do func(d *Debugger, arg string) (string, error)) action {
	return func(_ context.Context, d *Debugger, arg string) (string, error) { return do(d, arg) }
}

func showing(text func(*Debugger) string) action {
	return func(_ context.Context, d *Debugger, _ string) (string, error) { return text(d), nil }
}

// running refuses a command that needs an evaluation if there is none.
func running(do action) action {
	return func(ctx context.Context, d *Debugger, arg string) (string, error) {
		if d.run == nil {
			return "", d.errNoRun()
		}
		return do(ctx, d, arg)
	}
}
