package derive

import "strings"

// A Derivation is a finished tree, of evaluation or of typing, with nothing left
// in it but text.
type Derivation struct {
	Root   *Inference
	Legend []Phrase // defines each environment that is named, such as σ2 = σ1[x ↦ 3]
}

// An Inference is one use of a rule.
type Inference struct {
	Rule       string
	Conclusion Phrase
	Premises   []*Inference
	Folded     bool // it has premises, which are left out
}

// A Phrase is a line of mathematics with program text in it.
type Phrase []Piece

// A Piece is a part of a phrase that is set in one type face.
type Piece struct {
	Text string
	Code bool // it is program text; otherwise it is notation, where digits after a letter are an index
}

// String returns the phrase as plain text.
func (p Phrase) String() string {
	var b strings.Builder
	for _, piece := range p {
		b.WriteString(piece.Text)
	}
	return b.String()
}

func code(text string) Phrase     { return Phrase{{Text: text, Code: true}} }
func notation(text string) Phrase { return Phrase{{Text: text}} }
