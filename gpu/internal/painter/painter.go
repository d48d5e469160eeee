// Package painter orders blended triangles so that each comes after those that it covers.
//
// No single distance does that: a large floor can be nearer on average than a sign that stands on it. So the triangles are
// sorted by their mean distance, and then any that lies behind an earlier one, where the two overlap on screen, is moved
// before it. See Newell, Newell and Sancha, "A Solution to the Hidden Surface Problem", 1972. Nothing is split: triangles
// that cut through each other, or cover each other in a ring, stay in the order of their means.
//
// That search takes ten times as long as the sort. So among many triangles only the large ones are searched, and each small one
// is then fitted in between those that it overlaps.
package painter

import (
	"math"
	"math/bits"
	"slices"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// A Corner is in samples. Its depth is positive, varies linearly on screen, and is greater where it is nearer.
type Corner struct{ X, Y, Depth float32 }

// A Sorter serves one goroutine. The zero value is ready.
type Sorter struct {
	added    []shape
	covering bool // some triangle is not additive
	// These count triangles by their size: those whose corners differ in depth, and those that face the screen.
	slanted, facing sizes

	radix  radix
	byMean []int32
	// The rest is about the triangles that are searched. One's rank is its place among them, by mean; these go by rank.
	large     []int32 // indices of added
	triangles []triangle
	states    []state

	grid         grid
	stack, order []int32 // of ranks
	merger       merger
	// work is how many more steps the search for overlaps may take.
	work int
}

type state uint8

const (
	waiting state = iota
	open          // what it covers is being placed
	placed
)

const (
	sizeClasses = 17
	// Up to searchedAnyway triangles are all searched. Of more, only the largest sizes are, as far as they have at most
	// mostSearched slanted triangles and as many others, and none below leastSearched, which is 16 samples.
	searchedAnyway = 4096
	mostSearched   = 2048
	leastSearched  = 5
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
	s.covering, s.slanted, s.facing = false, sizes{}, sizes{}
}

// Add takes a triangle, with a positive measure of its mean distance. The order among additive ones does not show.
func (s *Sorter) Add(corners *[3]Corner, distance float32, additive bool) {
	a, b, c := &corners[0], &corners[1], &corners[2]
	side := max(span(a.X, b.X, c.X), span(a.Y, b.Y, c.Y))
	size := uint8(min(bits.Len32(side), sizeClasses-1))
	slanted := geom.Abs(b.Depth-a.Depth)+geom.Abs(c.Depth-a.Depth) > depthNoise*a.Depth
	if slanted {
		s.slanted[size]++
	} else {
		s.facing[size]++
	}
	s.covering = s.covering || !additive
	s.radix.add(^math.Float32bits(distance), int32(len(s.added)))
	s.added = append(s.added, shape{*corners, additive, slanted, size})
}

func span(a, b, c float32) uint32 {
	x, y, z := int32(a), int32(b), int32(c)
	return uint32(max(x, y, z) - min(x, y, z))
}

// Order returns the triangles from back to front, counted as they were added. Those at equal depths keep that order. The
// result lasts until the next call of Order.
func (s *Sorter) Order() []int32 {
	s.byMean = s.radix.sorted(s.byMean)
	var leastSlanted, leastFacing uint8
	if len(s.added) > searchedAnyway {
		leastSlanted, leastFacing = s.slanted.leastSearched(), s.facing.leastSearched()
	}
	if !s.covering || !slices.ContainsFunc(s.slanted[leastSlanted:], func(count int) bool { return count > 0 }) {
		return s.byMean
	}
	s.work = leastWork + workPerTriangle*len(s.added)
	s.large = s.large[:0]
	s.merger.begin(len(s.added))
	for _, i := range s.byMean {
		s.merger.slots[i] = int32(len(s.large))
		if t := &s.added[i]; t.slanted && t.size >= leastSlanted || !t.slanted && t.size >= leastFacing {
			s.large, s.merger.slots[i] = append(s.large, i), -1
		}
	}
	s.search()
	return s.merge()
}

// sizes counts triangles by the number of bits in their longer side on screen.
type sizes [sizeClasses]int

// leastSearched returns the size from which they are searched, where there are too many for all to be.
func (s *sizes) leastSearched() uint8 {
	least := uint8(sizeClasses)
	for count := 0; least > leastSearched && count+s[least-1] <= mostSearched; least-- {
		count += s[least-1]
	}
	return least
}

// search orders the large triangles.
func (s *Sorter) search() {
	n := len(s.large)
	s.triangles, s.states, s.order = reuse.Resize(s.triangles, n), reuse.Resize(s.states, n), s.order[:0]
	for rank, i := range s.large {
		s.triangles[rank].shape = s.added[i]
		s.triangles[rank].measure()
	}
	clear(s.states)
	s.grid.fill(s.triangles, &s.radix)
	for rank := range int32(n) {
		s.merger.turns = append(s.merger.turns, int32(len(s.order)))
		s.place(rank)
	}
	s.merger.turns = append(s.merger.turns, int32(n))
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
			s.states[top], s.order = placed, append(s.order, top)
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
