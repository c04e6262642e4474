package ocamlgen

import (
	"strings"
	"testing"
)

func TestASeedAlwaysGivesTheSameProgram(t *testing.T) {
	for seed := range uint64(20) {
		text, mutant := Program(seed, 4), Mutant(seed, 4)
		if text != Program(seed, 4) || mutant != Mutant(seed, 4) || text == Program(seed+1, 4) {
			t.Errorf("seed %d does not decide its program:\n%s", seed, text)
		}
	}
}

// An entry whose type nothing ever asks for would test nothing.
func TestTheWholeLibraryTableIsUsed(t *testing.T) {
	used := map[string]bool{}
	for seed := range uint64(1500) {
		for word := range strings.FieldsFuncSeq(Program(seed, 4), func(r rune) bool { return strings.ContainsRune(" \n()[];,", r) }) {
			used[word] = true
		}
	}
	for _, v := range table().library {
		if !used[strings.Trim(v.name, "( )")] {
			t.Errorf("no program calls %s", v.name)
		}
	}
}
