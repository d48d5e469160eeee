package tessellate

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// After McDonald and Kilgard, "Crack-Free Point-Normal Triangles using Adjacent Edge Normals", 2010.

// A stitcher finds the sides of triangles that join the same two places, and averages their curves.
type stitcher struct {
	places map[[3]uint32]uint32 // the first vertex at each position
	twins  []uint32             // that vertex, for each vertex
	uses   []uint32             // how many sides start at each vertex or its twins
	latest []int32              // the last seam to start at each vertex
	seams  []seam
	sides  []int32 // the seam of each side
}

// A seam sums the inner control points that each side along it would give it. It is listed at its end with
// fewer sides, so that the hub of a fan makes no long list, and runs from there.
type seam struct {
	sums     [2]geom.Vec
	count    float64
	to       uint32
	previous int32 // with the same start, or -1
}

func (s *stitcher) begin(points []mgl32.Vec3, indices []uint32) {
	clear(s.places)
	if s.places == nil {
		s.places = make(map[[3]uint32]uint32, len(points))
	}
	s.twins, s.latest = reuse.Resize(s.twins, len(points)), reuse.Resize(s.latest, len(points))
	s.uses, s.seams, s.sides = reuse.Resize(s.uses, len(points)), s.seams[:0], s.sides[:0]
	for i, p := range points {
		// Bits hash several times faster than floats. Adding zero turns -0 into 0.
		place := [3]uint32{math.Float32bits(p[0] + 0), math.Float32bits(p[1] + 0), math.Float32bits(p[2] + 0)}
		twin, known := s.places[place]
		if !known {
			twin, s.places[place] = uint32(i), uint32(i)
		}
		s.twins[i], s.uses[i], s.latest[i] = twin, 0, -1
	}
	for _, i := range indices {
		s.uses[s.twins[i]]++
	}
}

// backward reports whether a side runs against its seam.
func (s *stitcher) backward(from, to uint32) bool {
	rank := func(i uint32) uint64 { return uint64(s.uses[s.twins[i]])<<32 | uint64(s.twins[i]) }
	return rank(from) > rank(to)
}

// add notes the next side, with the inner control points of its own curve.
func (s *stitcher) add(from, to uint32, first, second geom.Vec) {
	from, to = s.twins[from], s.twins[to]
	if s.backward(from, to) {
		from, to, first, second = to, from, second, first
	}
	at := s.latest[from]
	for at >= 0 && s.seams[at].to != to {
		at = s.seams[at].previous
	}
	if at < 0 {
		at = int32(len(s.seams))
		s.seams, s.latest[from] = append(s.seams, seam{to: to, previous: s.latest[from]}), at
	}
	found := &s.seams[at]
	found.sums[0], found.sums[1] = found.sums[0].Add(first), found.sums[1].Add(second)
	found.count++
	s.sides = append(s.sides, at)
}

// curve returns the inner control points that a side shares with its neighbours.
func (s *stitcher) curve(side int, from, to uint32) (first, second geom.Vec) {
	found := &s.seams[s.sides[side]]
	first, second = found.sums[0].Scale(1/found.count), found.sums[1].Scale(1/found.count)
	if s.backward(from, to) {
		return second, first
	}
	return first, second
}
