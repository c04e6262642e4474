package machine

import (
	"testing"

	"backstep/syntax"
	"backstep/syntax/v"
)

func TestAPauseDropsTheValuesThatTheFastPathRemembers(t *testing.T) {
	tree, _ := v.Language.Parse(syntax.NewSource("test", "let n = (let big = [1..100]; head big); n"), syntax.Context{})
	m := New(Compile(v.Language, tree, nil), DefaultLimits)
	pinned := func() (count int) {
		m.Program.Root.Walk(func(n *Node) {
			if n.Constant.Kind() == ConsKind {
				count++
			}
		})
		return count
	}
	m.Run(&Goal{Step: Quantum})
	before := pinned()
	if m.Housekeep(); before != 1 || pinned() != 0 {
		t.Errorf("%d lists were remembered, and after the pause %d still are", before, pinned())
	}
}
