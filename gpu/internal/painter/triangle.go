package painter

import (
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// depthNoise is the relative difference that rounding alone can make between two depths.
const depthNoise = 4e-6

type shape struct {
	corners           [3]Corner
	additive, slanted bool
	size              uint8 // the number of bits in its longer side on screen
}

type triangle struct {
	shape
	far, near float32 // depths
	// perX and perY are the slope of its depth.
	perX, perY float32
	// samples holds all whose centres it covers.
	samples box
}

// A box of samples or of cells includes its right column and its bottom row.
type box struct{ left, top, right, bottom int16 }

func (b box) isEmpty() bool { return b.left > b.right || b.top > b.bottom }

func (b box) intersect(c box) box {
	return box{max(b.left, c.left), max(b.top, c.top), min(b.right, c.right), min(b.bottom, c.bottom)}
}

func extremes(a, b, c float32) (least, most float32) {
	least, most = a, b
	if b < a {
		least, most = b, a
	}
	if c < least {
		least = c
	}
	if c > most {
		most = c
	}
	return least, most
}

// measure also makes the corners clockwise on screen.
func (t *triangle) measure() {
	a, b, c := &t.corners[0], &t.corners[1], &t.corners[2]
	bx, by, cx, cy := float64(b.X-a.X), float64(b.Y-a.Y), float64(c.X-a.X), float64(c.Y-a.Y)
	area := bx*cy - by*cx
	if area == 0 {
		t.samples = box{left: 1}
		return
	}
	k := 1 / area
	toB, toC := float64(b.Depth-a.Depth)*k, float64(c.Depth-a.Depth)*k
	t.perX, t.perY = float32(toB*cy-toC*by), float32(toC*bx-toB*cx)
	t.far, t.near = extremes(a.Depth, b.Depth, c.Depth)
	t.samples = t.samplesWithin()
	if area < 0 {
		*b, *c = *c, *b
	}
}

func (s *shape) samplesWithin() (samples box) {
	a, b, c := &s.corners[0], &s.corners[1], &s.corners[2]
	samples.left, samples.right = centresAmong(a.X, b.X, c.X)
	samples.top, samples.bottom = centresAmong(a.Y, b.Y, c.Y)
	return samples
}

// centresAmong returns the samples whose centres lie between the outermost of three places, and within any viewport.
func centresAmong(a, b, c float32) (first, last int16) {
	const grid, beyond = kernel.Subsamples, 1 << 14
	x, y, z := int32(a*grid), int32(b*grid), int32(c*grid)
	from, to := max(min(x, y, z)+grid/2-1, 0)/grid, max(max(x, y, z)+grid/2, 0)/grid-1
	return int16(min(from, beyond)), int16(min(to, beyond-1))
}

// A relation says how another triangle lies to one, where both are on screen.
type relation uint8

const (
	unrelated relation = iota // it is apart, in front, or cuts through
	behind
	coplanar
)

// A point is on the other triangle. Its gap is how far it lies behind the first one's plane.
type point struct{ x, y, gap float64 }

// gapTo returns how far a point lies behind the triangle's plane.
func (t *triangle) gapTo(c *Corner) float64 {
	origin := &t.corners[0]
	return float64(origin.Depth) - float64(c.Depth) + float64(c.X-origin.X)*float64(t.perX) + float64(c.Y-origin.Y)*float64(t.perY)
}

// tolerance returns how far the triangle's depth may be off. Snapping has moved it by up to half a step of the grid.
func (t *triangle) tolerance() float64 {
	return float64((geom.Abs(t.perX)+geom.Abs(t.perY))/(2*kernel.Subsamples) + depthNoise/2*t.near)
}

func (t *triangle) locate(other *triangle) relation {
	if t.additive && other.additive || t.excludes(&other.shape) || other.excludes(&t.shape) {
		return unrelated
	}
	tolerance := t.tolerance() + other.tolerance()
	var buffers [2][8]point
	polygon, spare := buffers[0][:3], buffers[1][:0]
	for i := range other.corners {
		c := &other.corners[i]
		polygon[i] = point{float64(c.X), float64(c.Y), t.gapTo(c)}
	}
	for i := range t.corners {
		polygon, spare = t.edge(i).clip(spare, polygon), polygon[:0]
	}
	var isBehind, isInFront bool
	for _, p := range polygon {
		isBehind, isInFront = isBehind || p.gap > tolerance, isInFront || p.gap < -tolerance
	}
	switch {
	case isInFront || len(polygon) < 3:
		return unrelated
	case isBehind:
		return behind
	}
	return coplanar
}

// An edge starts at (x, y), and has the triangle's inside toward (inX, inY).
type edge struct{ x, y, inX, inY float64 }

func (t *triangle) edge(i int) edge {
	from, to := &t.corners[i], &t.corners[[3]int{1, 2, 0}[i]]
	return edge{float64(from.X), float64(from.Y), float64(from.Y) - float64(to.Y), float64(to.X) - float64(from.X)}
}

// inward is exact for snapped corners, so triangles that share an edge or a corner do not overlap.
func (e edge) inward(x, y float64) float64 { return (x-e.x)*e.inX + (y-e.y)*e.inY }

// excludes reports whether another triangle lies wholly outside one of t's edges.
func (t *triangle) excludes(other *shape) bool {
	a, b, c := &other.corners[0], &other.corners[1], &other.corners[2]
	for i := range t.corners {
		e := t.edge(i)
		if e.inward(float64(a.X), float64(a.Y)) <= 0 && e.inward(float64(b.X), float64(b.Y)) <= 0 && e.inward(float64(c.X), float64(c.Y)) <= 0 {
			return true
		}
	}
	return false
}

// clip appends the part of a convex polygon that is inside the edge.
func (e edge) clip(dst, polygon []point) []point {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		here, there := e.inward(p.x, p.y), e.inward(q.x, q.y)
		if here >= 0 {
			dst = append(dst, p)
		}
		if here*there < 0 {
			k := here / (here - there)
			dst = append(dst, point{p.x + k*(q.x-p.x), p.y + k*(q.y-p.y), p.gap + k*(q.gap-p.gap)})
		}
	}
	return dst
}
