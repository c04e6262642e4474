package types

// A Cause is a path of facts that joins two types. Paths share their parts, so
// joining or reversing them takes constant time. The empty path is nil, and all
// paths are empty except while a conflict is being explained.
type Cause struct {
	fact          int    // its number, if the path is a single fact
	first, second *Cause // nil if it is
	reversed      bool   // it is first, backwards
}

// Because returns the path of one fact, which the caller knows by a number.
func Because(fact int) *Cause { return &Cause{fact: fact} }

func (c *Cause) then(next *Cause) *Cause {
	if c == nil {
		return next
	}
	if next == nil {
		return c
	}
	return &Cause{first: c, second: next}
}

// Reverse returns the same path from its other end.
func (c *Cause) Reverse() *Cause {
	if c == nil || c.first == nil {
		return c
	}
	return &Cause{first: c, reversed: true}
}

// Facts returns the numbers of the facts along the path, each where it first appears.
func (c *Cause) Facts() []int {
	type visit struct {
		path      *Cause
		backwards bool
	}
	var facts []int
	seen := map[*Cause]bool{}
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
