package tui

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/document"
)

// An answer is the reply to one command, as --json prints it.
type answer struct {
	step
	View    string `json:"view"`
	Result  string `json:"result,omitempty"`
	Error   string `json:"error,omitempty"`
	Waiting bool   `json:"waiting,omitempty"`
	Limit   string `json:"limit,omitempty"`
	// Watches has the value of each watch that has one here.
	Watches map[string]string `json:"watches,omitempty"`
}

// A conversation is the debugger with no screen.
type conversation struct {
	*invocation
	debugger *engine.Debugger
	shown    engine.Position // as of the last answer
	written  int             // bytes of the program's output that have been shown
}

func (in *invocation) debugPlainly(ctx context.Context, doc document.Document, options engine.Options, types bool) error {
	if doc.Program.Tree == nil || doc.Problem != nil && !types {
		return in.conclude(doc.Program, doc.Problem, nil)
	}
	c := &conversation{invocation: in, debugger: engine.NewDebugger(doc.Program, options)}
	if types {
		if _, err := c.debugger.Execute(ctx, "view types"); err != nil {
			return err
		}
	}
	c.shown = c.debugger.Position()
	_, interactive := asTerminal(in.stdin)
	err := c.say("Type a command, or `help`.\n" + c.describe(c.shown))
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
	wrote := string(output[min(c.written, len(output)):])
	c.shown, c.written = at, len(output)
	if c.json {
		a := answer{step: stepOf(at, string(output), c.debugger.Program()), View: at.View.String(), Result: result, Waiting: at.Waiting}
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
	text := ""
	for line := range strings.Lines(wrote) {
		text += "output: " + line
	}
	if result != "" {
		text += result + "\n"
	}
	if moved {
		text += c.describe(at)
	}
	return c.say(text)
}

func (c *conversation) describe(at engine.Position) string {
	text := fmt.Sprintf("step %d, %s at %s, %s: %s\n", at.Step, at.Mode, placeOf(at.Place, c.debugger.Program()), at.Rule, at.Sentence)
	if at.Limit != nil {
		text += at.Limit.Render()
	}
	if at.View == engine.Types && at.Step == at.Length && c.debugger.Inference().Error() != nil {
		text += c.debugger.Inference().ErrorAsShown().Render()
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
