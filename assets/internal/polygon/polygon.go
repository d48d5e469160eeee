// Package polygon cuts polygons into triangles, in O(n log n) time.
package polygon

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Cutter is memory for cutting polygons. It serves one goroutine.
type Cutter struct {
	points []point
	best   []int32
	sweep  sweep
}

type point struct{ x, y float64 }

// turn is twice the area of a triangle, positive if it runs counter-clockwise.
func turn(a, b, c point) float64 { return float64((b.x-a.x)*(c.y-a.y)) - float64((b.y-a.y)*(c.x-a.x)) }

// Normal returns twice the area of a polygon, as a vector out of its front.
func Normal(corners []mgl32.Vec3) (sum geom.Vec) {
	origin := geom.Widen(corners[0])
	last := geom.Widen(corners[1]).Sub(origin)
	for i := 2; i < len(corners); i++ {
		next := geom.Widen(corners[i]).Sub(origin)
		sum, last = sum.Add(last.Cross(next)), next
	}
	return sum
}

// Cut returns n-2 triangles for n corners, three or more, as indices that are valid until the next call. The polygon may be
// concave, and may touch itself, as where a slit leads to a hole. One that crosses itself gets triangles that overlap.
func (c *Cutter) Cut(corners []mgl32.Vec3) []int32 {
	c.flatten(corners)
	n := int32(len(corners))
	if n == 4 {
		return c.cutQuad()
	}
	c.best = c.best[:0]
	convex := true
	for i := range n {
		if i >= 2 {
			c.best = append(c.best, 0, i-1, i)
		}
		convex = convex && turn(c.points[i], c.points[(i+1)%n], c.points[(i+2)%n]) > 0
	}
	if convex || n == 3 {
		return c.best
	}
	// Where the outline touches itself, it is pulled apart: inward opens a slit, and outward a waist.
	least := c.backward(c.best) + 1e-300
	for _, inward := range [...]float64{1, -1} {
		triangles := c.sweep.cut(c.points, inward)
		if wrong := c.backward(triangles); len(triangles) == len(c.best) && wrong < least {
			c.best, least = append(c.best[:0], triangles...), wrong
			if wrong == 0 {
				break
			}
		}
	}
	return c.best
}

// flatten drops the axis that the polygon faces most, and leaves it counter-clockwise.
func (c *Cutter) flatten(corners []mgl32.Vec3) {
	n := Normal(corners)
	x, y, facing := 0, 1, n.Z
	if math.Abs(n.X) > math.Abs(facing) {
		x, y, facing = 1, 2, n.X
	}
	if math.Abs(n.Y) > math.Abs(facing) {
		x, y, facing = 2, 0, n.Y
	}
	if facing < 0 {
		x, y = y, x
	}
	c.points = c.points[:0]
	for i := range corners {
		c.points = append(c.points, point{float64(corners[i][x]) - float64(corners[0][x]), float64(corners[i][y]) - float64(corners[0][y])})
	}
}

// cutQuad keeps to the diagonal from the first corner, as other programs do, unless that lies outside or along an edge.
func (c *Cutter) cutQuad() []int32 {
	p := c.points
	if least := min(turn(p[0], p[1], p[2]), turn(p[0], p[2], p[3])); least <= 0 && min(turn(p[1], p[2], p[3]), turn(p[1], p[3], p[0])) > least {
		c.best = append(c.best[:0], 1, 2, 3, 1, 3, 0)
	} else {
		c.best = append(c.best[:0], 0, 1, 2, 0, 2, 3)
	}
	return c.best
}

// backward sums the area that faces the wrong way. Without any, the triangles cover the polygon exactly.
func (c *Cutter) backward(triangles []int32) (area float64) {
	for t := triangles; len(t) > 0; t = t[3:] {
		area -= min(turn(c.points[t[0]], c.points[t[1]], c.points[t[2]]), 0)
	}
	return area
}
