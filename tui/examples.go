package tui

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"backstep/examples"
)

func (in *invocation) examplesCommand() *cobra.Command {
	return &cobra.Command{Use: "examples [NAME]", Short: "List the examples and lessons, or print one", Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(exampleNames(), cobra.ShellCompDirectiveNoFileComp),
		RunE: func(_ *cobra.Command, args []string) error {
			var text strings.Builder
			if len(args) == 0 {
				for _, e := range examples.All() {
					fmt.Fprintf(&text, "%-16s %-8s %s\n", e.Name, e.Kind(), e.Summary)
				}
			} else if e, found := examples.Find(args[0]); found {
				text.WriteString(e.Text)
			} else {
				return fmt.Errorf("there is no example called %q; `backstep examples` lists them", args[0])
			}
			_, err := io.WriteString(in.stdout, text.String())
			return err
		}}
}
