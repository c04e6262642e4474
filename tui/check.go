package tui

import (
	"fmt"

	"github.com/spf13/cobra"

	"backstep/tui/internal/collector"
	"backstep/tui/internal/screen"
)

func (in *invocation) checkCommand() *cobra.Command {
	var steps bool
	var format string
	c := &cobra.Command{Use: "check FILE", Short: "Print a program's type or signature, or explain why it has none", Args: cobra.MaximumNArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			if err := in.checkFormat(format); err != nil {
				return err
			}
			resume := collector.Rest()
			defer resume()
			doc, err := in.open(c, args)
			if err != nil {
				return err
			}
			if doc.Problem != nil || doc.Lesson != nil || steps {
				resume() // what follows makes garbage
			}
			if doc.Lesson != nil {
				if mistake := screen.CheckLesson(c.Context(), doc.Lesson); mistake != nil {
					return in.conclude(doc.Program, mistake, nil)
				}
				in.complain(fmt.Sprintf("%s: all %d stops play\n", doc.Source.Name, len(doc.Lesson.Stops)))
			}
			if doc.Program.Tree != nil && (steps || format == "latex" || doc.Program.IsEquations()) {
				return in.writeSolution(doc.Program, steps, format)
			}
			return in.conclude(doc.Program, doc.Problem, nil)
		}}
	in.takesProgram(c)
	c.Flags().BoolVar(&steps, "steps", false, "first print the inference, step by step")
	c.Flags().StringVar(&format, "format", "text", "the `FORMAT` of the steps: text, or latex for a handout")
	c.Flags().BoolVar(&in.json, "json", false, "print the result as one JSON object, after one for each step")
	return c
}
