package export

import (
	"fmt"
	"io"
	"strings"

	"backstep/engine"
)

// The sizes in split.go are estimates for this page and this type. \tree shrinks
// a tree that they misjudge, so that nothing is ever lost off the edge.
const preamble = `\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm,footskip=8mm]{geometry}
\usepackage{graphicx}
\usepackage{bussproofs}
\def\defaultHypSeparation{\hskip 12pt}
\setlength{\parindent}{0pt}
\newcommand{\name}[1]{$\mathcal{D}_{#1}$}
\newcommand{\by}[1]{\RightLabel{\scriptsize\textsf{#1}}}
\newcommand{\lines}[1]{\begin{tabular}[b]{@{}l@{}}#1\end{tabular}}
\newcommand{\codepoint}[1]{{\setlength{\fboxsep}{1pt}\fbox{\tiny\textrm{U+#1}}}}
\newsavebox{\treebox}
\newcommand{\tree}[1]{%
  \sbox{\treebox}{\bottomAlignProof\DisplayProof}%
  \sbox{\treebox}{#1\usebox{\treebox}}%
  \ifdim\wd\treebox>\linewidth\sbox{\treebox}{\resizebox{\linewidth}{!}{\usebox{\treebox}}}\fi
  \centerline{\usebox{\treebox}}\vskip 18pt}
\begin{document}
\small\frenchspacing
`

// inferences are the commands of bussproofs, by their number of premises.
var inferences = []string{1: `\UnaryInfC`, `\BinaryInfC`, `\TrinaryInfC`, `\QuaternaryInfC`, `\QuinaryInfC`}

// LaTeX writes a derivation as a document for pdflatex and the bussproofs
// package. A tree too large for a page is split into named subtrees.
func LaTeX(w io.Writer, d *engine.Derivation) error {
	doc := &document{trees: []*block{fit(d.Root)}}
	var body strings.Builder
	// Writing a tree adds those that were cut from it to the list.
	for i := 0; i < len(doc.trees); i++ {
		doc.boxes, doc.boxCount = "", 0
		proof := doc.proof(doc.trees[i])
		title := ""
		if i > 0 {
			title = fmt.Sprintf(`\name{%d}:\quad`, i)
		}
		fmt.Fprintf(&body, "\n%s%s\\tree{%s}\n", doc.boxes, proof, title)
	}
	if len(d.Legend) > 0 {
		body.WriteString("\nwhere\\par\\nopagebreak\\smallskip\n")
	}
	for _, definition := range d.Legend {
		lines, _ := typeset(definition, legendWidth)
		fmt.Fprintf(&body, "\\quad %s\\par\n", strings.Join(lines, "\\par\n\\qquad\\quad "))
	}
	_, err := io.WriteString(w, preamble+body.String()+"\\end{document}\n")
	return err
}

type document struct {
	trees []*block // the root, and then each named subtree at the index that names it

	boxes     string // the commands that fill the boxes which the tree in hand uses
	boxCount  int
	allocated int // boxes are reused from tree to tree, as TeX has only so many
}

// proof returns the commands that push b, whole, on the stack of bussproofs.
func (doc *document) proof(b *block) string {
	for _, p := range b.premises {
		if p.form != inPlace {
			p.name, doc.trees = len(doc.trees), append(doc.trees, p)
		}
	}
	var premises []string
	switch {
	case b.folded:
		premises = []string{axiom(`$\vdots$`)}
	case len(b.premises) == 0:
		premises = []string{axiom("")}
	case b.abridged:
		premises = []string{axiom(fmt.Sprintf(`\name{%d}\quad$\cdots$\quad\name{%d}`, b.premises[0].name, b.premises[len(b.premises)-1].name))}
	default:
		for _, p := range b.premises {
			premises = append(premises, doc.premise(p))
		}
	}
	if last := len(inferences) - 2; len(premises) > last+1 {
		premises = append(premises[:last], doc.row(premises[last:]))
	}
	return fmt.Sprintf("%s\\by{%s}%s{%s}\n", strings.Join(premises, ""), b.rule.latex, inferences[len(premises)], b.conclusion)
}

func (doc *document) premise(p *block) string {
	name := fmt.Sprintf(`\name{%d}`, p.name)
	switch p.form {
	case inPlace:
	case byName:
		return axiom(name)
	case byConclusion:
		return axiom(name) + `\noLine\UnaryInfC{` + p.conclusion + "}\n"
	}
	return doc.proof(p)
}

// row makes one premise of several, since bussproofs stops at five. Each is set
// in a box of its own before the tree is begun.
func (doc *document) row(premises []string) string {
	var uses []string
	for _, premise := range premises {
		box := `\premise` + strings.Map(func(digit rune) rune { return digit - '0' + 'A' }, fmt.Sprint(doc.boxCount))
		if doc.boxCount++; doc.boxCount > doc.allocated {
			doc.allocated++
			doc.boxes += `\newsavebox{` + box + "}\n"
		}
		doc.boxes += premise + `\sbox{` + box + "}{\\bottomAlignProof\\DisplayProof}\n"
		uses = append(uses, `\usebox{`+box+"}")
	}
	return axiom(strings.Join(uses, `\defaultHypSeparation`))
}

func axiom(text string) string { return `\AxiomC{` + text + "}\n" }
