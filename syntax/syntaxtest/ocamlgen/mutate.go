package ocamlgen

import (
	"regexp"
	"slices"
	"strings"
)

// Mutant returns the Program of the same arguments with one slip in it. Most mutants are
// ill typed and some do not parse. One that is neither may run for ever.
func Mutant(seed uint64, phrases int) string {
	g := newGenerator(seed)
	text := g.program(phrases)
	if g.holes > 0 && g.chance(35) {
		again := newGenerator(seed)
		again.slipAt = 1 + g.IntN(g.holes)
		return again.program(phrases)
	}
	tokens := token.FindAllString(text, -1)
	for {
		if changed := strings.Join(g.slip(slices.Clone(tokens)), ""); changed != text {
			return changed
		}
	}
}

// A token has the space that follows it.
var token = regexp.MustCompile(`(?s)("(\\.|[^"\\])*"|'(\\.[0-9a-f]*|[^\\])'|\d[\w.]*|[\w']+|[-+*/<>=@^|&:.!]+|;;|.)\s*`)

// Each of these is easily written for another in its row.
var confusions = [][]string{
	{"+", "+.", "^", "@"}, {"*", "*.", "&&"}, {"-", "-."}, {"/", "/.", "mod"}, {"::", "@", ","}, {";", ","}, {"=", ":=", "<-", "=="},
	{"int", "float", "string", "'a", "_"}, {"list", "option", "array", "ref"}, {"fst", "snd"}, {"Some", "Ok", "ref"}, {"None", "[]", "()"},
	{"0", "0.", `"0"`}, {"1", "1.", "'1'"}, {"fun", "function"}, {"~", "?"}, {"print_string", "print_int"}, {"fold_left", "fold_right"},
	{"map", "iter", "filter"}, {"List", "Array", "String"}, {"and", "let"}, {"open", "include"},
	{"rec", ""}, {"mutable", ""}, {"!", ""}, {"ref", ""}, {"lazy", ""}, {"else", ";"},
}

// slip may change a token or two.
func (g *generator) slip(tokens []string) []string {
	i, j := g.IntN(len(tokens)), g.IntN(len(tokens))
	word, other := strings.TrimSpace(tokens[i]), strings.TrimSpace(tokens[j])
	for _, row := range shuffled(g, confusions) {
		if slices.Contains(row, word) {
			tokens[i] = pick(g, row...) + " "
			return tokens
		}
	}
	switch n := g.IntN(100); {
	case n < 3:
		tokens[i] = " "
	case !madeUp.MatchString(word):
	case n < 15:
		tokens[i] = pick(g, " ", word+" "+word+" ", word+" () ")
	case madeUp.MatchString(other) && (word[0] < 'a') == (other[0] < 'a'):
		tokens[i] = other + " "
	}
	return tokens
}

var madeUp = regexp.MustCompile(`^[A-Za-z]+\d`)
