package tui

import (
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"backstep/engine"
	"backstep/syntax/languages"
)

// versionText returns the version, and on a line of its own, the commit if the binary
// was built in a checkout.
func versionText() string {
	const short = 7
	commit, changed := "", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" {
				commit = s.Value[:min(short, len(s.Value))]
			} else if s.Key == "vcs.modified" && s.Value == "true" {
				changed = ", with changes"
			}
		}
	}
	if commit == "" {
		return version
	}
	return version + "\ncommit " + commit + changed
}

// manualCommand writes the manual page that a package installs.
func manualCommand() *cobra.Command {
	return &cobra.Command{Use: "__manual", Hidden: true, Args: cobra.NoArgs, RunE: func(c *cobra.Command, _ []string) error {
		_, err := io.WriteString(c.OutOrStdout(), manualPage(c.Root()))
		return err
	}}
}

// A roff is a manual page being written.
type roff struct{ page strings.Builder }

var roffEscapes = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "`", `\(ga`, "\n\n", "\n.PP\n\\&", "\n", "\n\\&")

func (r *roff) text(text string) { fmt.Fprintf(&r.page, "\\&%s\n", roffEscapes.Replace(text)) }

func (r *roff) heading(macro, title string) {
	fmt.Fprintf(&r.page, ".%s %s\n", macro, roffEscapes.Replace(title))
}

func (r *roff) entry(term, meaning string) {
	fmt.Fprintf(&r.page, ".TP\n\\fB%s\\fR\n", roffEscapes.Replace(term))
	r.text(meaning)
}

func (r *roff) flags(set *pflag.FlagSet) {
	set.VisitAll(func(f *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(f)
		name := strings.TrimSpace("--" + f.Name + " " + value)
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + ", " + name
		}
		if !f.Hidden {
			r.entry(name, usage)
		}
	})
}

func manualPage(root *cobra.Command) string {
	var r roff
	fmt.Fprintf(&r.page, ".TH BACKSTEP 1 \"\" \"backstep %s\"\n.SH NAME\nbackstep \\- %s\n", version, strings.ToLower(root.Short))
	r.heading("SH", "SYNOPSIS")
	r.text("backstep [COMMAND] [FILE] [flags]")
	r.heading("SH", "DESCRIPTION")
	r.text(root.Long)
	r.heading("SH", "LANGUAGES")
	for _, lang := range languages.All {
		r.entry(lang.Name, "a file that ends in "+lang.Extension+", or --lang "+lang.ID)
	}
	r.heading("SH", "COMMANDS")
	for _, c := range root.Commands() {
		if c.IsAvailableCommand() {
			r.heading("SS", "backstep "+c.Use)
			r.text(c.Short + ".")
			r.flags(c.LocalFlags())
		}
	}
	r.heading("SH", "THE DEBUGGER")
	r.text("On the screen, ? lists the keys. These commands can be typed after a colon, or with --plain, one on each line.")
	for _, c := range engine.Commands() {
		r.entry(strings.TrimSpace(c.Name+" "+c.Args), c.Summary)
	}
	r.heading("SH", "EXIT STATUS")
	for code, status := range statuses {
		r.entry(fmt.Sprint(code), status)
	}
	return r.page.String()
}
