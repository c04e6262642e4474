package infer

// A cause is a path of facts that joins two types. Paths share their parts, so
// joining or reversing them takes constant time. The empty path is nil, and all
// paths are empty except while a conflict is being explained.
type cause struct {
	fact          int    // its number, if the path is a single fact
	first, second *cause // nil if it is
	reversed      bool   // it is first, backwards
}

// because returns the path of one fact, which the caller knows by a number.
func because(fact int) *cause { return &cause{fact: fact} }

func (c *cause) then(next *cause) *cause {
	if c == nil {
		return next
	}
	if next == nil {
		return c
	}
	return &cause{first: c, second: next}
}

// reverse returns the same path from its other end.
func (c *cause) reverse() *cause {
	if c == nil || c.first == nil {
		return c
	}
	return &cause{first: c, reversed: true}
}

// facts returns the numbers of the facts along the path, each where it first appears.
func (c *cause) facts() []int {
	type visit struct {
		path      *cause
		backwards bool
	}
	var facts []int
	seen := map[*cause]bool{}
	for todo := []visit{{c, false}}; len(todo) > 0; {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if v.path == nil || seen[v.path] {
			continue
		}
		seen[v.path] = true
		if v.path.first == nil {
			facts = append(facts, v.path.fact)
			continue
		}
		first, second, backwards := v.path.first, v.path.second, v.backwards != v.path.reversed
		if backwards {
			first, second = second, first
		}
		todo = append(todo, visit{second, backwards}, visit{first, backwards})
	}
	return facts
}
