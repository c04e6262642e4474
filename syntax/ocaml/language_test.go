package ocaml_test

import (
	"testing"

	"backstep/syntax"
	"backstep/syntax/ocaml"
)

func TestEachLibraryModuleParsesOnceAndEnds(t *testing.T) {
	library := ocaml.Language.Library
	for _, name := range library.Names {
		tree := library.Module(name)
		last := tree
		for children := syntax.Children(last); children != nil; children = syntax.Children(last) {
			last = children[len(children)-1]
		}
		if _, ends := last.(*syntax.End); !ends || tree != library.Module(name) {
			t.Errorf("%s ends in %T, or is read twice", name, last)
		}
	}
	if library.Module(library.Root) == nil || library.Module("Nowhere") != nil {
		t.Error("the library has the wrong modules")
	}
}
