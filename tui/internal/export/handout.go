package export

import (
	"fmt"
	"io"
	"strings"

	"backstep/engine"
	"backstep/syntax"
)

// A Handout is an inference or a unification, as a table of its steps.
type Handout struct {
	Title    string
	Source   string
	Headings Step
	Steps    []Step
	Outcome  []string // lines, with code between backticks
}

// A Step is a row of a Handout.
type Step struct {
	Number, Place, Rule string
	Subject             string   // code
	Effects             []string // with code between backticks
}

const handoutPreamble = `\documentclass{article}
\usepackage[a4paper,margin=18mm]{geometry}
\usepackage{longtable}
\setlength{\parindent}{0pt}
\newcommand{\codepoint}[1]{{\setlength{\fboxsep}{1pt}\fbox{\tiny\textrm{U+#1}}}}
\begin{document}
\small\frenchspacing\raggedright
`

// The columns that a line of the page and a cell of the table have room for.
const handoutWidth, subjectWidth, effectWidth = 96, 34, 38

// LaTeX writes the handout as a document for pdflatex.
func (h Handout) LaTeX(to io.Writer) error {
	w := &strings.Builder{}
	fmt.Fprintf(w, "%s{\\Large %s}\\par\\medskip\n", handoutPreamble, ruleName(h.Title).latex)
	for i, text := range strings.Split(strings.TrimRight(h.Source, "\n"), "\n") {
		lines, _ := typeset(engine.Phrase{{Text: syntax.Printable(strings.ReplaceAll(text, "\t", "    ")), Code: true}}, handoutWidth)
		fmt.Fprintf(w, "\\makebox[2em][r]{\\scriptsize %d}\\quad %s\\par\n", i+1, strings.Join(lines, "\\par\n\\hspace*{4em}"))
	}
	heading := h.Headings
	fmt.Fprintf(w, "\\begin{longtable}{@{}rllll@{}}\n%s & %s & %s & %s & %s \\\\ \\hline\\endhead\n",
		heading.Number, heading.Place, heading.Rule, heading.Subject, strings.Join(heading.Effects, " "))
	for _, step := range h.Steps {
		left, _ := typeset(engine.Phrase{{Text: syntax.Printable(step.Subject), Code: true}}, subjectWidth)
		var right []string
		for _, effect := range step.Effects {
			right = append(right, prose(effect, effectWidth)...)
		}
		lines := max(len(left), len(right), 1)
		left, right = append(left, make([]string, lines)...), append(right, make([]string, lines)...)
		for i := range lines {
			// The braces keep a `[` or a `*` from being read as a part of the `\\` before it.
			fmt.Fprintf(w, "{}%s & %s & \\textsf{%s} & %s & %s \\\\\n", step.Number, ruleName(step.Place).latex, ruleName(step.Rule).latex, left[i], right[i])
			step = Step{}
		}
	}
	fmt.Fprint(w, "\\hline\n\\end{longtable}\n")
	for _, text := range h.Outcome {
		fmt.Fprintf(w, "\\mbox{}%s\\par\n", strings.Join(prose(text, handoutWidth), "\\par\n"))
	}
	fmt.Fprint(w, "\\end{document}\n")
	_, err := io.WriteString(to, w.String())
	return err
}

// prose typesets a sentence that has code between backticks.
func prose(sentence string, width int) []string {
	var phrase engine.Phrase
	for text, isCode := range syntax.Pieces(sentence) {
		phrase = append(phrase, engine.Piece{Text: syntax.Printable(text), Code: isCode})
	}
	lines, _ := typeset(phrase, width)
	return lines
}
