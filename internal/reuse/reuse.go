// Package reuse recycles memory, so that a warm frame allocates nothing.
//
// Slices that may move are grown by [Resize] and its kin. What must stay where it is until a frame ends comes from an [Arena],
// as slices, or from a [Stock], as single values. What outlives a frame belongs in a cache.
package reuse

import "slices"

// Resize returns a slice of length n, in s's memory if that is large enough. Elements keep whatever they held.
func Resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return slices.Grow(s[:cap(s)], n-cap(s))[:n]
}

// Clear returns s with no elements, and lets go of what they point to.
func Clear[T any](s []T) []T { return slices.Delete(s, 0, len(s)) }

// Push lengthens a slice by one, and returns the new element with whatever it held before, buffers included.
func Push[T any](s *[]T) *T {
	*s = Resize(*s, len(*s)+1)
	return &(*s)[len(*s)-1]
}

// Copy returns a copy of src in dst's memory. It keeps a nil slice nil only if dst is.
func Copy[T any](dst, src []T) []T { return append(dst[:0], src...) }

// Gather appends the elements of src at some indices, or nothing if src is empty.
func Gather[T any](dst, src []T, indices []uint32) []T {
	if len(src) == 0 {
		return dst
	}
	dst = slices.Grow(dst, len(indices))
	for _, i := range indices {
		dst = append(dst, src[i])
	}
	return dst
}

// CopyEach returns a deep copy of src in dst's memory.
func CopyEach[T any](dst, src []T, copyOne func(dst, src *T)) []T {
	dst = Resize(dst, len(src))
	for i := range src {
		copyOne(&dst[i], &src[i])
	}
	return dst
}

// An Arena hands out slices that all stay valid until it is reset.
type Arena[T any] struct {
	block []T
	used  int // since the last reset, in all blocks
}

// Take returns n elements, which hold whatever they held before.
func (a *Arena[T]) Take(n int) []T {
	if len(a.block)+n > cap(a.block) {
		a.block = make([]T, 0, max(n, a.used/2))
	}
	a.used += n
	start := len(a.block)
	a.block = a.block[:start+n]
	return a.block[start : start+n : start+n]
}

// Reserve makes room for n elements in a row, and half as many again for the frames to come.
func (a *Arena[T]) Reserve(n int) {
	if len(a.block)+n > cap(a.block) {
		a.block = make([]T, 0, n+n/2)
	}
}

// Cap returns how many elements the arena holds on to.
func (a *Arena[T]) Cap() int { return max(a.used, cap(a.block)) }

// Reset takes everything back.
func (a *Arena[T]) Reset() {
	if a.used > cap(a.block) {
		a.block = make([]T, 0, a.used+a.used/4)
	}
	a.block, a.used = a.block[:0], 0
}

// A Stock hands out values whose addresses stay fixed, and whose buffers survive a reset.
type Stock[T any] struct {
	all  []*T
	used int
}

// Take returns a value that holds whatever it held before.
func (s *Stock[T]) Take() *T {
	s.used++
	s.Reserve(s.used)
	return s.all[s.used-1]
}

// Taken returns the values handed out since the last reset.
func (s *Stock[T]) Taken() []*T { return s.all[:s.used] }

// Cap returns how many values the stock holds on to.
func (s *Stock[T]) Cap() int { return len(s.all) }

// Reserve makes the stock hold n values at least.
func (s *Stock[T]) Reserve(n int) {
	for len(s.all) < n {
		s.all = append(s.all, new(T))
	}
}

// Trim makes the stock hold n values at most, or as many as are taken.
func (s *Stock[T]) Trim(n int) {
	s.all = slices.Delete(s.all, min(max(n, s.used), len(s.all)), len(s.all))
}

// Reset takes everything back.
func (s *Stock[T]) Reset() { s.used = 0 }
