package machine

// After thousands of declarations the oldest names are a long walk away. So a binding
// whose position is a multiple of shortcutGap gets a shortcut, the first time that one is
// wanted, to the position that has its lowest bit cleared. The hops to any binding
// then grow as the square of a logarithm, and short environments pay nothing.
const shortcutGap = 4

// A shortcut is an Env whose Next is the destination and whose copy is &isShortcut. It
// hangs from the copy field, since a field of its own would make every Env half as large again.
var isShortcut Env

func (e *Env) inScratch() bool { return e.copy != nil && e.copy.copy != &isShortcut }

// Lookup returns the value of a Variable in its environment.
func (e *Env) Lookup(n *Node) Value {
	const near = 64
	if n.Index < near {
		return e.Drop(n.Index).Value
	}
	return e.At(n.Scope.Len(), n.Scope.Len()-n.Index)
}

// At returns the value at a position, counted from 1 at the oldest, in an environment of some length.
func (e *Env) At(length, position int) Value { return e.oldest(length, position).Value }

// oldest returns an environment of some length as it was when it had n bindings.
func (e *Env) oldest(length, n int) *Env {
	for length > n {
		destination := length & (length - 1)
		if length%shortcutGap != 0 || destination < n || e.inScratch() {
			e, length = e.Next, length-1
			continue
		}
		if e.copy == nil {
			e.copy = &Env{Next: e.Next.oldest(length-1, destination), copy: &isShortcut}
		}
		e, length = e.copy.Next, destination
	}
	return e
}
