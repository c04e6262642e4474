package infer

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"backstep/infer/internal/wording"
	"backstep/syntax"
	"backstep/syntax/languages"
)

// goldenArchive checks an archive in which each program is followed by a file
// "output" with what show makes of it.
func goldenArchive(t *testing.T, file string, show func(*syntax.Language, syntax.Expr) string) {
	sections := strings.Split(read(t, file), "\n-- ")
	got := sections[:1:1]
	for _, section := range sections[1:] {
		name, program, _ := strings.Cut(section, " --\n")
		if lang, ok := languages.ForFile(name); ok {
			output := show(lang, parse(t, lang, program))
			got = append(got, strings.TrimSpace(section), "output --\n"+strings.TrimSuffix(output, "\n"))
		}
	}
	golden(t, file, strings.Join(got, "\n-- ")+"\n")
}

func TestMistakes(t *testing.T) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			goldenArchive(t, "testdata/mistakes-"+lang.ID+".txtar", func(lang *syntax.Language, e syntax.Expr) string {
				_, err := Check(lang, e)
				if err == nil {
					t.Fatalf("well typed: %s", e.At().Span.Text())
				}
				agreesWithRecord(t, lang, e)
				return err.Render()
			})
		})
	}
}

func TestTraces(t *testing.T) { goldenArchive(t, "testdata/traces.txtar", showSteps) }

func showSteps(lang *syntax.Language, e syntax.Expr) string {
	var b strings.Builder
	trace := Record(lang, e)
	for n := range trace.Last() + 1 {
		m := trace.At(n)
		fmt.Fprintf(&b, "%d %s %s: %s\n", n, m.Kind, m.Rule, m.Sentence)
		if m.Equation != nil {
			fmt.Fprintf(&b, "      %s = %s\n", drawTree(m.Equation.Left), drawTree(m.Equation.Right))
		}
		writeMarked(&b, m.Context, ":")
		writeMarked(&b, m.Constraints, "=")
		writeMarked(&b, m.Substitution, "↦")
	}
	return b.String()
}

func writeMarked(b *strings.Builder, list List, between string) {
	for i := range list.Len {
		if row := list.Row(i); row.Mark != Unmarked {
			mark := map[Mark]string{Current: ">", Added: "+", Rewritten: "~", Conflict: "!"}[row.Mark]
			line := fmt.Sprintf("    %s %s %s %s   %s", mark, row.Left, between, row.Right, row.Note)
			b.WriteString(strings.TrimRight(line, " ") + "\n")
		}
	}
}

// drawTree writes a tree in prefix form, with its marked part between « and ».
func drawTree(tree *Tree) string {
	text := tree.Label
	for _, child := range tree.Children {
		text += " " + drawTree(child)
	}
	if len(tree.Children) > 0 {
		text = "(" + text + ")"
	}
	if tree.Marked {
		text = "«" + text + "»"
	}
	return text
}

func TestDerivations(t *testing.T) {
	goldenArchive(t, "testdata/derivations.txtar", func(lang *syntax.Language, e syntax.Expr) string {
		var b strings.Builder
		var write func(d *Derivation, indent string)
		write = func(d *Derivation, indent string) {
			context := ""
			for c := d.Context; c != nil; c = c.Parent {
				context = c.Name + " : " + c.Type + "; " + context
			}
			fmt.Fprintf(&b, "%s%s  %s⊢ %s : %s\n", indent, d.Rule, context, d.Expr.At().Span.Brief(wording.CodeWidth), d.Type)
			for _, premise := range d.Premises {
				write(premise, indent+"  ")
			}
		}
		write(Record(lang, e).Derivation(), "")
		return b.String()
	})
}

func TestPreludePage(t *testing.T) {
	var b strings.Builder
	b.WriteString(`# The prelude

Every L1 and V program starts with these names, and may shadow any of them. Each prelude is written in its own
language, so the debugger can step into it. [types.md](types.md#reading-a-type) explains the notation.

The functions map, filter, takeWhile and zipWith recurse as a textbook's do, so that their terms read well. They
take a frame for each item of their result; a comprehension or a fold needs no more for a long list than a short one.

This page is generated from the preludes' source by ` + "`go test ./infer -update`.\n")
	for _, lang := range languages.All {
		if lang.Prelude == nil {
			continue
		}
		result, err := Check(lang, parse(t, lang, "0"))
		if err != nil {
			t.Fatal(err.Render())
		}
		fmt.Fprintf(&b, "\n## %s\n\n| name | type |\n|---|---|\n", lang.Name)
		for _, let := range lang.Prelude() {
			for _, p := range let.Pattern.Names() {
				name := p.Name
				if !unicode.IsLetter(rune(name[0])) {
					name = "(" + name + ")"
				}
				fmt.Fprintf(&b, "| `%s` | `%s` |\n", name, Format(lang, result.TypeOfName(p)))
			}
		}
	}
	golden(t, "../docs/prelude.md", b.String())
}
