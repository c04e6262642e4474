package infer

// A cause is a path of facts that joins two types. Paths share their parts, so
// joining or reversing them takes constant time. The empty path is nil, and all
// paths are empty except while a conflict is being explained.
type cause struct {
	fact          *fact // if it is a single fact
	first, second *cause
	reversed      bool // it is first, backwards
}

func (c *cause) then(next *cause) *cause {
	if c == nil {
		return next
	}
	if next == nil {
		return c
	}
	return &cause{first: c, second: next}
}

func (c *cause) reverse() *cause {
	if c == nil || c.fact != nil {
		return c
	}
	return &cause{first: c, reversed: true}
}

// facts returns the facts along the path, each where it first appears.
func (c *cause) facts() []*fact {
	type visit struct {
		path      *cause
		backwards bool
	}
	var facts []*fact
	seen := map[*cause]bool{}
	for todo := []visit{{c, false}}; len(todo) > 0; {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if v.path == nil || seen[v.path] {
			continue
		}
		seen[v.path] = true
		if v.path.fact != nil {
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
