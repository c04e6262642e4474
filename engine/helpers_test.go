package engine

import (
	"fmt"
	"testing"

	"backstep/syntax"
	"backstep/syntax/languages"
)

func load(tb testing.TB, language, text string) *Program {
	tb.Helper()
	lang, _ := languages.ByID(language)
	p, problem := Load(lang, syntax.NewSource("test"+lang.Extension, text))
	if p.Tree == nil {
		tb.Fatal(problem.Render())
	}
	return p
}

func debug(tb testing.TB, language, text string) *Debugger {
	tb.Helper()
	return NewDebugger(load(tb, language, text), Options{})
}

// do executes commands that must succeed, and returns the last reply.
func do(tb testing.TB, d *Debugger, lines ...string) (reply string) {
	tb.Helper()
	for _, line := range lines {
		var err error
		if reply, err = d.Execute(tb.Context(), line); err != nil {
			tb.Fatalf("%s: %v", line, err)
		}
	}
	return reply
}

// where writes a position as "mode line:col text", and then its value if it has one.
func where(d *Debugger) string {
	at := d.Position()
	text := fmt.Sprintf("%s %d:%d %s", at.Mode, at.Place.Position().Line, at.Place.Position().Col, at.Focus.Brief(24))
	if at.Value != "" {
		text += " ⇒ " + at.Value
	}
	return text
}
