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
	triangles []triangle
	// slanted says that some triangle's corners differ in depth, and covering that some triangle is not additive. Without
	// both, the means are enough.
	slanted, covering bool

	radix radix
	order []int32
	grid  grid
	stack []int32
	// work is how many more steps the search for overlaps may take.
	work int
}

// Pairs of overlapping triangles can be as many as the square of their number. These bound the steps spent on them; the
// triangles that are left go by their means.
const (
	workPerTriangle = 200
	leastWork       = 1 << 20
)

// Reset forgets the triangles.
func (s *Sorter) Reset() {
	s.triangles, s.radix.keys = s.triangles[:0], s.radix.keys[:0]
	s.slanted, s.covering = false, false
}

// Add takes a triangle, with a positive measure of its mean distance. The order among additive ones does not show.
func (s *Sorter) Add(corners *[3]Corner, distance float32, additive bool) {
	t := reuse.Push(&s.triangles)
	t.corners, t.additive = *corners, additive
	t.far, t.near = extremes(corners[0].Depth, corners[1].Depth, corners[2].Depth)
	s.slanted = s.slanted || t.near > t.far*(1+depthNoise)
	s.covering = s.covering || !additive
	s.radix.add(^math.Float32bits(distance), int32(len(s.triangles)-1))
}

// Order returns the triangles from back to front, counted as they were added. Those at equal depths keep that order. The
// result lasts until the next call of Order.
func (s *Sorter) Order() []int32 {
	s.order = s.radix.sorted(s.order)
	if !s.slanted || !s.covering {
		return s.order
	}
	for rank, i := range s.order {
		t := &s.triangles[i]
		t.rank, t.state, t.seenBy = int32(rank), waiting, -1
		t.measure()
	}
	s.grid.fill(s.triangles, &s.radix)
	s.work = leastWork + workPerTriangle*len(s.triangles)

	// The stack starts as the whole order, with the farthest triangle on top.
	s.stack = append(s.stack[:0], s.order...)
	slices.Reverse(s.stack)
	s.order = s.order[:0]
	for len(s.stack) > 0 {
		i := s.stack[len(s.stack)-1]
		t := &s.triangles[i]
		if t.state == waiting {
			t.state = open
			s.pushCovered(i)
			continue
		}
		s.stack = s.stack[:len(s.stack)-1]
		if t.state == open {
			t.state, s.order = placed, append(s.order, i)
		}
	}
	return s.order
}

// pushCovered stacks the waiting triangles that must come before one, with the farthest on top.
func (s *Sorter) pushCovered(i int32) {
	t, first := &s.triangles[i], len(s.stack)
	if t.samples.Empty() {
		return
	}
	// One that goes ahead of its turn takes along the earlier ones in its own plane, so as not to end up below them.
	early, reach := int(t.rank) > len(s.order), t.near*(1-depthNoise)
	if early {
		reach = t.near * (1 + depthNoise)
	}
	cells := s.grid.cellsOf(t)
	for y := cells.Min.Y; y < cells.Max.Y; y++ {
		for x := cells.Min.X; x < cells.Max.X; x++ {
			for link := s.grid.head(x, y); *link >= 0 && s.work > 0; s.work-- {
				e := &s.grid.entries[*link]
				other := &s.triangles[e.triangle]
				if other.state != waiting {
					*link = e.next
					continue
				}
				if other.far > reach {
					break
				}
				link = &e.next
				if other.seenBy == i || t.additive && other.additive || !overlap(&t.samples, &other.samples) {
					continue
				}
				other.seenBy = i
				if where := t.locate(other); where == behind || where == coplanar && other.rank < t.rank {
					s.stack = append(s.stack, e.triangle)
				}
			}
		}
	}
	if len(s.stack) > first+1 {
		slices.SortFunc(s.stack[first:], func(a, b int32) int { return int(s.triangles[b].rank - s.triangles[a].rank) })
	}
}
