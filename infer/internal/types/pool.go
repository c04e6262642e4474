package types

// A Pool allocates values many at a time. Inference makes little but small
// values, and one allocation for each would take most of its time.
type Pool[T any] struct{ chunk []T }

// Add returns a pointer to a copy of value.
func (p *Pool[T]) Add(value T) *T {
	const smallest, largest = 8, 256
	if len(p.chunk) == cap(p.chunk) {
		p.chunk = make([]T, 0, min(largest, max(smallest, 2*cap(p.chunk))))
	}
	p.chunk = append(p.chunk, value)
	return &p.chunk[len(p.chunk)-1]
}

// Recycle reuses the memory of values that nothing needs any more.
func (p *Pool[T]) Recycle() { p.chunk = p.chunk[:0] }
