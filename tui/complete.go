package tui

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"backstep/examples"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/tui/internal/theme"
)

// completeFlags tells a shell the values of a command's flags. Only one that takes a
// FILE is left to complete files.
func completeFlags(c *cobra.Command) {
	values := map[string][]string{"lang": languageIDs(), "theme": theme.Names, "format": slices.Sorted(maps.Keys(formats))}
	c.Flags().VisitAll(func(flag *pflag.Flag) {
		if takes, _ := pflag.UnquoteUsage(flag); takes != "" && takes != "FILE" {
			// That fails only for a flag that is missing, or already has its values.
			_ = c.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(values[flag.Name], cobra.ShellCompDirectiveNoFileComp))
		}
	})
}

// completeProgram offers examples, programs, lessons and folders. It lists the files
// itself, because a shell looks for them only when it is offered nothing else.
func completeProgram(_ *cobra.Command, args []string, start string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	names := exampleNames()
	folder, base := filepath.Split(start)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // what cannot be read has nothing to offer
	for _, entry := range entries {
		name, extension := entry.Name(), filepath.Ext(entry.Name())
		switch {
		case name[0] == '.' && base == "":
		case entry.IsDir():
			names = append(names, folder+name+"/")
		case extension == ".lesson" || slices.ContainsFunc(languages.All, func(l *syntax.Language) bool { return l.Extension == extension }):
			names = append(names, folder+name)
		}
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, start) })
	if len(names) == 1 && strings.HasSuffix(names[0], "/") {
		return names, cobra.ShellCompDirectiveNoSpace
	}
	return names, cobra.ShellCompDirectiveDefault
}

func exampleNames() []string {
	var names []string
	for _, e := range examples.All() {
		names = append(names, e.Name)
	}
	return names
}
