package tessellate

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Hit is where a ray meets a surface. Patch, U and V give the place as [Surface.At] takes it.
type Hit struct {
	Point
	Patch int
	U, V  float32
	// Distance is measured from the ray's origin, in multiples of the length of the ray's direction.
	Distance float32
}

const (
	// flatness is the error, as a share of a span's size, at which a cell is taken for two triangles.
	flatness = 1e-6
	// A displaced span is searched in cells of 2^-displacedDepth, since no bound says what lies between samples.
	displacedDepth = 7
	maxDepth       = 14
)

// Raycast returns the first point at which a ray meets the true surface, from the front or from the back. If the ray misses,
// Raycast returns the zero Hit and false. It does the same if the direction is zero, or if the ray has a NaN or an infinity.
func (s *Surface) Raycast(origin, direction mgl32.Vec3) (Hit, bool) {
	now := s.current()
	c := raycaster{Snapshot: now, ray: geom.Ray{Origin: geom.Widen(origin), Direction: geom.Widen(direction), Reach: math.MaxFloat64}}
	if !geom.Finite(origin[:]...) || !geom.Finite(direction[:]...) || direction == (mgl32.Vec3{}) {
		return Hit{}, false
	}
	for i := range now.sections {
		if !c.ray.Meets(&now.sections[i].bounds, 0) {
			continue
		}
		now.measure(i)
		for j := 0; now.spanAt(i, j) != nil; j++ {
			if sp := now.spanAt(i, j); c.ray.Meets(&sp.bounds, float64(c.reach)) {
				c.searchSpan(sp)
			}
		}
	}
	if c.hitSpan == nil {
		return Hit{}, false
	}
	return Hit{
		Point: now.pointAt(&now.patches[c.hitSpan.patch], c.uv), Patch: int(c.hitSpan.patch),
		U: float32(c.uv[0]), V: float32(c.uv[1]), Distance: float32(c.ray.Reach),
	}, true
}

// A raycaster quarters a span's domain wherever the ray comes near, until the cells are flat.
type raycaster struct {
	*Snapshot
	ray     geom.Ray
	span    *span
	bulge   float64 // the most that the span departs from its corners; each quartering leaves a quarter
	gap     float64 // the most that rounding, or stopping at another depth, leaves between neighbours
	depth   int
	hitSpan *span
	uv      [2]float64 // within the patch that was hit
}

func (c *raycaster) searchSpan(sp *span) {
	m := &sp.measures
	c.span, c.bulge = sp, sp.position.slide()*(m.uu+2*m.uv+m.vv)/8
	c.gap = 2 * flatness * sp.bounds.Radius()
	if sp.position.triangle {
		c.bulge *= 8 // a cell's sides do not all follow the triangle's, and its far corner may lie outside
	}
	c.depth = displacedDepth
	if c.reach == 0 {
		for c.depth = 0; c.depth < maxDepth && math.Ldexp(c.bulge, -2*c.depth) > flatness*sp.bounds.Radius(); {
			c.depth++
		}
	}
	c.searchCell(0, 0, 0, [4]geom.Vec{c.point(0, 0), c.point(1, 0), c.point(0, 1), c.point(1, 1)})
}

func (c *raycaster) point(u, v float64) geom.Vec {
	return c.span.position.at(u, v)[value].Add(geom.Widen(c.span.origin))
}

func (c *raycaster) inPatch(u, v float64) (uv [2]float64) {
	origin, size := c.patches[c.span.patch].domain(c.span)
	for axis, t := range [2]float64{u, v} {
		uv[axis] = min(float64(origin[axis])+min(max(t, 0), 1)*float64(size[axis]), 1)
	}
	return uv
}

// searchCell takes the cell's corners row by row.
func (c *raycaster) searchCell(u, v float64, depth int, corners [4]geom.Vec) {
	triangle := c.span.position.triangle
	if triangle && u > v {
		return
	}
	box := geom.Empty()
	for _, p := range corners {
		box.Include(p.Narrow())
	}
	size := math.Ldexp(1, -depth)
	if !c.ray.Meets(&box, c.bulge*size*size+c.gap+float64(c.reach)) {
		return
	}
	if depth == c.depth {
		c.intersectCell(u, v, size, corners, triangle && u == v)
		return
	}
	h := size / 2
	top, left, middle := c.point(u+h, v), c.point(u, v+h), c.point(u+h, v+h)
	right, bottom := c.point(u+size, v+h), c.point(u+h, v+size)
	c.searchCell(u, v, depth+1, [4]geom.Vec{corners[0], top, left, middle})
	c.searchCell(u+h, v, depth+1, [4]geom.Vec{top, corners[1], middle, right})
	c.searchCell(u, v+h, depth+1, [4]geom.Vec{left, middle, corners[2], bottom})
	c.searchCell(u+h, v+h, depth+1, [4]geom.Vec{middle, right, bottom, corners[3]})
}

// intersectCell tests a cell's two triangles, or only the one inside a triangular span.
func (c *raycaster) intersectCell(u, v, size float64, corners [4]geom.Vec, half bool) {
	if c.reach > 0 {
		for i := range corners {
			corners[i] = c.displacedAt(&c.patches[c.span.patch], c.inPatch(u+size*float64(i%2), v+size*float64(i/2))).position[value]
		}
	}
	if across, down, hit := c.intersectTriangle(corners[0], corners[3], corners[2]); hit {
		c.hitSpan, c.uv = c.span, c.inPatch(u+size*across, v+size*(across+down))
	}
	if half {
		return
	}
	if across, diagonal, hit := c.intersectTriangle(corners[0], corners[1], corners[3]); hit {
		c.hitSpan, c.uv = c.span, c.inPatch(u+size*(across+diagonal), v+size*diagonal)
	}
}

// intersectTriangle widens a triangle by the gap, however thin it is near a pole. One with no area has no plane to meet.
func (c *raycaster) intersectTriangle(p, q, r geom.Vec) (wq, wr float64, hit bool) {
	pq, pr := q.Sub(p), r.Sub(p)
	length := max(pq.Len(), pr.Len())
	if width := pq.Cross(pr).Len() / length; width > 1e-9*length {
		return c.ray.Strike(p, q, r, min(c.gap/width, 1))
	}
	return 0, 0, false
}
