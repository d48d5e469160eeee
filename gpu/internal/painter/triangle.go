package painter

import (
	"image"
	"math"

	"github.com/camber3d/camber/internal/kernel"
)

// depthNoise is the relative difference that rounding alone can make between two depths.
const depthNoise = 4e-6

type state uint8

const (
	waiting state = iota
	open          // what it covers is being placed
	placed
)

type triangle struct {
	corners   [3]Corner
	far, near float32 // depths
	additive  bool

	state state
	// rank is its place in the order of the means, and seenBy the last triangle that was compared with it.
	rank, seenBy int32
	// samples holds all whose centres it covers.
	samples image.Rectangle
	// perX and perY are the slope of its depth.
	perX, perY float32
	clockwise  bool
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

func (t *triangle) measure() {
	a, b, c := &t.corners[0], &t.corners[1], &t.corners[2]
	bx, by, cx, cy := float64(b.X-a.X), float64(b.Y-a.Y), float64(c.X-a.X), float64(c.Y-a.Y)
	area := bx*cy - by*cx
	if area == 0 {
		t.samples = image.Rectangle{}
		return
	}
	toB, toC := float64(b.Depth-a.Depth)/area, float64(c.Depth-a.Depth)/area
	t.perX, t.perY, t.clockwise = float32(toB*cy-toC*by), float32(toC*bx-toB*cx), area > 0
	t.samples.Min.X, t.samples.Max.X = centresBetween(extremes(a.X, b.X, c.X))
	t.samples.Min.Y, t.samples.Max.Y = centresBetween(extremes(a.Y, b.Y, c.Y))
}

func centresBetween(low, high float32) (first, end int) {
	return max(int(math.Ceil(float64(low)-0.5)), 0), int(math.Floor(float64(high)-0.5)) + 1
}

// overlap is Rectangle.Overlaps for two that are not empty.
func overlap(a, b *image.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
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

func (t *triangle) locate(other *triangle) relation {
	// Snapping has moved each triangle by up to half a step of the grid.
	slopes := math.Abs(float64(t.perX)) + math.Abs(float64(t.perY)) + math.Abs(float64(other.perX)) + math.Abs(float64(other.perY))
	tolerance := slopes/(2*kernel.Subsamples) + depthNoise*float64(t.near)

	if t.excludes(other) || other.excludes(t) {
		return unrelated
	}
	var buffers [2][8]point
	origin, polygon, spare := &t.corners[0], buffers[0][:3], buffers[1][:0]
	for i, c := range &other.corners {
		x, y := float64(c.X), float64(c.Y)
		plane := float64(origin.Depth) + (x-float64(origin.X))*float64(t.perX) + (y-float64(origin.Y))*float64(t.perY)
		polygon[i] = point{x, y, plane - float64(c.Depth)}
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
	from, to := &t.corners[i], &t.corners[(i+1)%3]
	if !t.clockwise {
		from, to = to, from
	}
	return edge{float64(from.X), float64(from.Y), float64(from.Y) - float64(to.Y), float64(to.X) - float64(from.X)}
}

// inward is exact for snapped corners, so triangles that share an edge or a corner do not overlap.
func (e edge) inward(x, y float64) float64 { return (x-e.x)*e.inX + (y-e.y)*e.inY }

// excludes reports whether another triangle lies wholly outside one of t's edges.
func (t *triangle) excludes(other *triangle) bool {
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
