package export

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The document is pure ASCII and uses only the fonts that every TeX has. Program
// text is set in the typewriter font, which holds all of ASCII, and TeX's
// special characters are asked for by position so that none has a meaning. Any
// other character is built from an accent and a letter, taken from the
// mathematics fonts, or failing that shown by its code point.

var symbols = map[rune]string{
	'⊢': `\vdash`, '⇓': `\Downarrow`, '⇒': `\Rightarrow`, '→': `\rightarrow`, '↦': `\mapsto`, '∅': `\emptyset`,
	'⟨': `\langle`, '⟩': `\rangle`, '≪': `\ll`, '≫': `\gg`, '∪': `\cup`, '∀': `\forall`, '…': `\ldots`, '¬': `\neg`,
	'×': `\times`, '÷': `\div`, '−': `-`, '≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '∧': `\wedge`, '∨': `\vee`, '·': `\cdot`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`,
	'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`,
	'ρ': `\rho`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`,
	'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`, 'ℓ': `\ell`,
}

var letters = map[rune]string{
	'ß': `{\ss}`, 'æ': `{\ae}`, 'Æ': `{\AE}`, 'œ': `{\oe}`, 'Œ': `{\OE}`, 'ø': `{\o}`, 'Ø': `{\O}`,
	'“': `\symbol{34}`, '”': `\symbol{34}`, '‘': `\symbol{96}`, '’': `\symbol{39}`,
	'\'': `\symbol{13}`, '`': `\symbol{18}`, ' ': `\ `,
}

var accents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`,
	'\u0308': `\"`, '\u030a': `\r`, '\u030c': `\v`, '\u0327': `\c`,
}

// A glyph is one character as LaTeX, and about how many columns it takes.
type glyph struct {
	latex string
	width int
}

// typewriter sets a character in the typewriter font.
func typewriter(r rune) glyph {
	parts := []rune(norm.NFD.String(string(r)))
	switch {
	case letters[r] != "":
		return glyph{letters[r], 1}
	case strings.ContainsRune(`\{}$&#^_%~"`, r):
		return glyph{fmt.Sprintf(`\symbol{%d}`, r), 1}
	case ' ' < r && r < unicode.MaxASCII:
		return glyph{string(r), 1}
	case symbols[r] != "":
		return glyph{"$" + symbols[r] + "$", 2}
	case len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) && accents[parts[1]] != "":
		return glyph{accents[parts[1]] + "{" + strings.Replace(string(parts[0]), "i", `\i`, 1) + "}", 1}
	}
	return glyph{fmt.Sprintf(`\codepoint{%04X}`, r), 6}
}

// roman sets a character of notation, or of a rule's name. A digit that is an
// index goes below the line.
func roman(r rune, index bool) glyph {
	switch {
	case index:
		return glyph{fmt.Sprintf("$_%c$", r), 1}
	case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("-:;,.()[]", r)):
		return glyph{string(r), 1}
	case r == ' ':
		return glyph{`\ `, 1}
	case strings.ContainsRune("+=<>|*/", r):
		return glyph{"$" + string(r) + "$", 2}
	case r == '{' || r == '}':
		return glyph{`$\` + string(r) + "$", 1}
	case symbols[r] != "":
		return typewriter(r)
	}
	g := typewriter(r)
	return glyph{`\texttt{` + g.latex + "}", g.width}
}
