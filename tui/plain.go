package tui

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/document"
	"backstep/tui/internal/patch"
)

// An answer is the reply to one command, as --json prints it.
type answer struct {
	step
	View    string `json:"view"`
	Result  string `json:"result,omitempty"`
	Printed string `json:"printed,omitempty"`
	Error   string `json:"error,omitempty"`
	Waiting bool   `json:"waiting,omitempty"`
	Limit   string `json:"limit,omitempty"`
	// Watches has the value of each watch that has one here.
	Watches map[string]string `json:"watches,omitempty"`
	hunting
}

// A conversation is the debugger with no screen.
type conversation struct {
	*invocation
	debugger *engine.Debugger
	program  *engine.Program // as of the last answer
	shown    engine.Position // the same
	written  int             // bytes of the program's output that have been shown
}

func (in *invocation) debugPlainly(ctx context.Context, doc document.Document, options engine.Options, types bool) error {
	p, problem := in.withCall(doc)
	if p.Tree == nil || problem != nil && !p.IsEquations() && (!types || problem.Kind == syntax.UnsupportedError) {
		return in.conclude(p, problem, nil)
	}
	in.warn(p)
	if doc.Lesson == nil {
		options.Save = patch.Save
	}
	if doc.Program.Tree != nil {
		p = doc.Program
	}
	c := &conversation{invocation: in, debugger: engine.NewDebugger(p, options)}
	if types {
		if _, err := c.debugger.Execute(ctx, "view types"); err != nil {
			return err
		}
	}
	greeting := "Type a command, or `help`.\n"
	if in.call != "" {
		note, err := c.debugger.Call(ctx, in.call)
		if err != nil {
			return err
		}
		greeting += c.news(note)
	} else if invitation := doc.Program.Invitation(); invitation != "" {
		greeting += strings.Join(doc.Program.Types.Signature(), "\n") + "\n`call " + invitation + "` steps a call.\n"
	}
	c.program, c.shown = c.debugger.Program(), c.debugger.Position()
	_, interactive := asTerminal(in.stdin)
	err := c.say(greeting + c.describe(c.shown))
	for next := lineReader(in.stdin); err == nil; {
		if interactive {
			err = c.say("(backstep) ")
		}
		line, more := next()
		switch name, _ := engine.SplitCommand(line); {
		case !more:
			return err
		case name == "quit" || name == "q":
			return c.reply("", nil)
		case name == "" || name[0] == '#':
		case name == "help":
			err = c.reply(plainHelp(), nil)
		default:
			interruptible, stop := signal.NotifyContext(ctx, os.Interrupt)
			err = c.reply(c.debugger.Execute(interruptible, line))
			stop()
		}
	}
	return err
}

// say writes text for a person, and so not with --json.
func (c *conversation) say(text string) error {
	if c.json {
		return nil
	}
	_, err := io.WriteString(c.report(c.stdout), text)
	return err
}

func (c *conversation) reply(result string, failure error) error {
	at, output := c.debugger.Position(), c.debugger.Output()
	moved := at.Step != c.shown.Step || at.View != c.shown.View
	if p := c.debugger.Program(); p != c.program {
		moved, c.program, c.written = true, p, 0
	}
	c.shown = at
	if c.json {
		a := answer{step: stepOf(at, string(output), c.debugger.Program()), View: at.View.String(), Result: result, Waiting: at.Waiting,
			Printed: c.debugger.Printed(), hunting: huntingOf(c.debugger)}
		if failure != nil {
			a.Error = failure.Error()
		}
		if at.Limit != nil {
			a.Limit = at.Limit.Message
		}
		a.Watches = map[string]string{}
		for _, w := range c.debugger.Watches() {
			if !w.Missing {
				a.Watches[w.Text] = w.Value
			}
		}
		return writeJSON(c.stdout, a)
	}
	if failure != nil {
		return c.say("error: " + failure.Error() + "\n")
	}
	text := c.news(result)
	if moved {
		text += c.describe(at)
	}
	if result == "" {
		text += huntText(c.debugger)
	}
	return c.say(text)
}

// news returns the output that has not been shown, and then what a command has said.
func (c *conversation) news(result string) (text string) {
	output := c.debugger.Output()
	for line := range strings.Lines(string(output[min(c.written, len(output)):])) {
		text += "output: " + strings.TrimSuffix(line, "\n") + "\n"
	}
	for line := range strings.Lines(c.debugger.Printed()) {
		text += "it writes: " + strings.TrimSuffix(line, "\n") + "\n"
	}
	if c.written = len(output); result != "" {
		text += result + "\n"
	}
	return text
}

func (c *conversation) describe(at engine.Position) string {
	text := fmt.Sprintf("step %d, %s at %s, %s: %s\n", at.Step, at.Mode, placeOf(at.Place, c.debugger.Program()), at.Rule, at.Sentence)
	if at.Limit != nil {
		text += at.Limit.Render()
	}
	if at.View == engine.Types && at.Step == at.Length && c.debugger.Inference().Error() != nil {
		all := c.debugger.ErrorsAsShown()
		if text += all[0].Render(); len(all) > 1 {
			text += fmt.Sprintf("`errors` lists all %d errors.\n", len(all))
		}
		if all[0].Fixes != nil {
			text += "`fix` makes that change, and `unfix` takes it back.\n"
		}
	}
	if at.View == engine.Evaluation {
		for _, w := range c.debugger.Watches() {
			text += "  " + w.String() + "\n"
		}
	}
	return text
}

func plainHelp() string {
	var lines []string
	var group engine.Group
	for _, c := range engine.Commands() {
		if c.Group != group {
			group = c.Group
			lines = append(lines, string(group)+":")
		}
		name := c.Name
		if c.Short != "" {
			name += ", " + c.Short
		}
		lines = append(lines, fmt.Sprintf("  %-26s %s", name+" "+c.Args, c.Summary))
	}
	return strings.Join(append(lines, "`quit` or the end of the input leaves."), "\n")
}
