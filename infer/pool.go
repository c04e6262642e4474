package infer

// A pool allocates values many at a time. Inference makes little but small
// values, and one allocation for each would take most of its time.
type pool[T any] struct{ chunk []T }

// add returns a pointer to a copy of value.
func (p *pool[T]) add(value T) *T {
	const smallest, largest = 8, 256
	if len(p.chunk) == cap(p.chunk) {
		p.chunk = make([]T, 0, min(largest, max(smallest, 2*cap(p.chunk))))
	}
	p.chunk = append(p.chunk, value)
	return &p.chunk[len(p.chunk)-1]
}

// recycle reuses the memory of values that nothing needs any more.
func (p *pool[T]) recycle() { p.chunk = p.chunk[:0] }
