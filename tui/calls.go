package tui

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"backstep/engine"
)

// A treeCall is a call of the tree, as --json prints it.
type treeCall struct {
	Depth   int    `json:"depth"`
	Call    string `json:"call"`
	Result  string `json:"result,omitempty"`
	Raise   string `json:"raise,omitempty"`
	Step    int    `json:"step"`
	End     int    `json:"end,omitempty"`
	Library bool   `json:"library,omitempty"`
}

func (in *invocation) callsCommand() *cobra.Command {
	var depth uint32
	c := in.batchCommand("calls FILE", "Print the tree of a program's calls, with their results", func(c *cobra.Command, p *engine.Program, options engine.Options) error {
		signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // a closed pipe is then an error, and a quiet end
		buffer, count := bufio.NewWriter(in.stdout), 0
		outcome, err := engine.WalkCalls(c.Context(), p, options, int(depth), !in.json, func(row engine.CallRow) error {
			count++
			return in.writeCall(buffer, row)
		})
		if err = errors.Join(err, buffer.Flush()); err != nil {
			return err
		}
		if count == 0 && !in.json {
			in.complain("backstep: the program calls none of its own functions\n")
		}
		if outcome.Problem != nil {
			return outcome.Problem // so that standard output has nothing but calls
		}
		return nil
	})
	c.Flags().Uint32Var(&depth, "depth", 0, "show only the first `N` levels (default: all)")
	c.Flags().BoolVar(&in.json, "json", false, "print one JSON object for each call, with none folded away")
	return c
}

func (in *invocation) writeCall(w io.Writer, row engine.CallRow) error {
	if in.json {
		c := treeCall{Depth: row.Depth, Call: row.Text, Step: row.Start, Library: row.InLibrary()}
		if row.Ending != engine.CallUnfinished {
			c.End = row.End
		}
		if c.Result = row.Result; row.Ending == engine.CallRaises {
			c.Result, c.Raise = "", row.Result
		}
		return writeJSON(w, c)
	}
	const deepest = 40
	indent := strings.Repeat("  ", min(row.Indent, deepest))
	if row.Indent > deepest {
		indent += fmt.Sprintf("[%d] ", row.Depth)
	}
	_, err := fmt.Fprintf(in.report(w), "%s%s\n", indent, row)
	return err
}

// A judged is the call that a hunt asks about or blames, as --json prints it.
type judged struct {
	Call   string   `json:"call"`
	Result string   `json:"result,omitempty"`
	Raise  string   `json:"raise,omitempty"`
	Given  []string `json:"given,omitempty"`
	Writes []string `json:"writes,omitempty"`
	Prints string   `json:"prints,omitempty"`
	place
}

// A hunting is how a hunt stands, as --json prints it.
type hunting struct {
	Question *judged `json:"question,omitempty"`
	Culprit  *judged `json:"culprit,omitempty"`
}

func huntingOf(d *engine.Debugger) hunting {
	h, on := d.Hunt()
	if !on {
		return hunting{}
	}
	call := &judged{Call: h.Text, Result: h.Result, Given: h.Given, Writes: h.Writes, Prints: h.Prints}
	switch {
	case h.Ending == engine.CallExits:
		call.Result = "exit"
	case h.Carries:
		call.Result, call.Raise = "raise "+h.Result, h.Result
	case h.Ending == engine.CallRaises:
		call.Raise = h.Result
	}
	if !h.Over {
		return hunting{Question: call}
	}
	call.place = placeOf(h.Place, d.Program())
	return hunting{Culprit: call}
}

// huntText is the question or the finding of a hunt, if the position is the hunt's.
func huntText(d *engine.Debugger) string {
	switch h, on := d.Hunt(); {
	case !on || !h.Here:
		return ""
	case h.Over:
		return h.Sentence + "\n"
	default:
		return fmt.Sprintf("Question %d: %s Answer `right`, `wrong` or `skip`; `undo` takes an answer back.\n", h.Number, h.Sentence)
	}
}
