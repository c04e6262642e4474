package tui

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"backstep/engine"
)

func TestTheManualPageHasEveryCommandAndFlag(t *testing.T) {
	root := new(invocation).commands()
	page := manualPage(root)
	for line := range strings.Lines(page) {
		if macro, _, _ := strings.Cut(strings.TrimSpace(line), " "); strings.ContainsAny(line[:1], ".'") && !strings.Contains(".TH .SH .SS .TP .PP", macro) {
			t.Errorf("text has become a request: %q", line)
		}
	}
	var wanted []string
	for _, c := range root.Commands() {
		if !c.Hidden {
			wanted = append(wanted, "backstep "+c.Use)
			c.LocalFlags().VisitAll(func(f *pflag.Flag) { wanted = append(wanted, "--"+f.Name) })
		}
	}
	for _, c := range engine.Commands() {
		wanted = append(wanted, c.Summary)
	}
	for _, text := range wanted {
		if !strings.Contains(page, roffEscapes.Replace(text)) {
			t.Errorf("the page lacks %q", text)
		}
	}
}
