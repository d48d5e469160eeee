// Package painter orders blended triangles so that each comes after those that it covers.
//
// No single distance does that: a large floor can be nearer on average than a sign that stands on it. So the triangles are
// sorted by their mean distance, and then any that lies behind an earlier one, where the two overlap on screen, is moved
// before it. See Newell, Newell and Sancha, "A Solution to the Hidden Surface Problem", 1972. Nothing is split: triangles
// that cut through each other, or cover each other in a ring, stay in the order of their means.
package painter

import (
	"math"
	"slices"

	"github.com/camber3d/camber/internal/reuse"
)

// A Corner is in samples. Its depth is positive, varies linearly on screen, and is greater where it is nearer.
type Corner struct{ X, Y, Depth float32 }

// A Sorter serves one goroutine. The zero value is ready.
type Sorter struct {
	added []shape
	// slanted says that some triangle's corners differ in depth, and covering that some triangle is not additive. Without
	// both, the means are enough.
	slanted, covering bool

	radix radix
	// A triangle's rank is its place in the order of the means. These three go by rank.
	byMean    []int32
	triangles []triangle
	states    []state

	grid         grid
	stack, order []int32
	// work is how many more steps the search for overlaps may take.
	work int
}

type state uint8

const (
	waiting state = iota
	open          // what it covers is being placed
	placed
)

// Pairs of overlapping triangles can be as many as the square of their number. These bound the steps spent on them; the
// triangles that are left go by their means.
const (
	workPerTriangle = 200
	leastWork       = 1 << 20
)

// Reset forgets the triangles.
func (s *Sorter) Reset() {
	s.added, s.radix.keys = s.added[:0], s.radix.keys[:0]
	s.slanted, s.covering = false, false
}

// Add takes a triangle, with a positive measure of its mean distance. The order among additive ones does not show.
func (s *Sorter) Add(corners *[3]Corner, distance float32, additive bool) {
	if !s.slanted {
		far, near := extremes(corners[0].Depth, corners[1].Depth, corners[2].Depth)
		s.slanted = near > far*(1+depthNoise)
	}
	s.covering = s.covering || !additive
	s.radix.add(^math.Float32bits(distance), int32(len(s.added)))
	s.added = append(s.added, shape{*corners, additive})
}

// Order returns the triangles from back to front, counted as they were added. Those at equal depths keep that order. The
// result lasts until the next call of Order.
func (s *Sorter) Order() []int32 {
	s.byMean = s.radix.sorted(s.byMean)
	if !s.slanted || !s.covering {
		return s.byMean
	}
	n := len(s.added)
	s.triangles, s.states, s.order = reuse.Resize(s.triangles, n), reuse.Resize(s.states, n), s.order[:0]
	for rank, i := range s.byMean {
		s.triangles[rank].shape = s.added[i]
	}
	for rank := range s.triangles {
		s.triangles[rank].measure()
	}
	clear(s.states)
	s.grid.fill(s.triangles, &s.radix)
	s.work = leastWork + workPerTriangle*n
	for rank := range int32(n) {
		s.place(rank)
	}
	return s.order
}

// place appends a triangle to the order, after all that it covers. It is a depth-first search.
func (s *Sorter) place(rank int32) {
	s.stack = append(s.stack[:0], rank)
	for len(s.stack) > 0 {
		top := s.stack[len(s.stack)-1]
		if s.states[top] == waiting {
			s.states[top] = open
			s.pushCovered(top, top != rank)
			continue
		}
		s.stack = s.stack[:len(s.stack)-1]
		if s.states[top] == open {
			s.states[top], s.order = placed, append(s.order, s.byMean[top])
		}
	}
}

// pushCovered stacks the waiting triangles that must come before one, with the farthest on top. One that goes early, ahead of
// its turn, also takes along those of lower rank in its own plane, so as not to end up below them.
func (s *Sorter) pushCovered(rank int32, early bool) {
	t, first := &s.triangles[rank], len(s.stack)
	if t.samples.isEmpty() || s.work <= 0 {
		return
	}
	reach := t.near * (1 - depthNoise)
	if early {
		reach = t.near * (1 + depthNoise)
	}
	cells := s.grid.cellsOf(t.samples)
	for y := cells.top; y <= cells.bottom; y++ {
		for x := cells.left; x <= cells.right; x++ {
			candidates := s.grid.waitingIn(x, y, reach, s.states)
			s.work -= len(candidates)
			for i := range candidates {
				e := &candidates[i]
				shared := t.samples.intersect(e.samples)
				// Two triangles may share many cells, and are compared in the first.
				if shared.isEmpty() || shared.left>>s.grid.shift != x || shared.top>>s.grid.shift != y {
					continue
				}
				where := t.locate(&s.triangles[e.rank])
				if where == behind || where == coplanar && e.rank < rank {
					s.stack = append(s.stack, e.rank)
				}
			}
		}
	}
	if covered := s.stack[first:]; len(covered) > 1 {
		slices.Sort(covered)
		slices.Reverse(covered)
	}
}
