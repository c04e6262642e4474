package canvas

import (
	"strings"
	"unicode"
)

// spellings gives the ASCII for any of several characters.
var spellings = []struct{ characters, ascii string }{
	{"─‾−", "-"}, {"│┆", "|"}, {"╭╮╰╯┌┐└┘┬┴┼├┤✓", "+"}, {"━═", "="}, {"┄·", "."}, {"◆", "#"},
	{"▶▸›⟩", ">"}, {"◀‹⟨", "<"}, {"▾↓", "v"}, {"↑", "^"}, {"●•×", "*"}, {"○", "o"}, {"✗", "x"}, {"□", "_"},
	{"…", "~"}, {"⋮", ":"}, {"¬", "!"}, {"↳λ↵", `\`}, {"→↦", "->"}, {"←", "<-"}, {"⇒⇓", "=>"}, {"⊢", "|-"},
	{"ℓ", "@"}, {"Γ", "G"}, {"σ", "s"}, {"ρ", "r"}, {"τ", "t"}, {"∀", "forall "}, {"∈", "in"}, {"∉", "!in"}, {"∪", "U"}, {"∅", "{}"}, {"÷", "/"},
	{"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"∧", "&&"}, {"∨", "||"}, {"“”", `"`}, {"‘’", "'"},
}

// ASCII spells text with ASCII characters alone.
func ASCII(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r <= unicode.MaxASCII {
			b.WriteRune(r)
		} else {
			b.WriteString(spell(r))
		}
	}
	return b.String()
}

func spell(r rune) string {
	for _, s := range spellings {
		if strings.ContainsRune(s.characters, r) {
			return s.ascii
		}
	}
	return "?"
}
