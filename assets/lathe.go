package assets

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/tessellate"
)

// Lathe revolves a profile about the y axis, in exact circles. The x of each point is its radius, and must not be negative.
// A profile with both ends on the axis makes a solid that faces outward. A [Smooth] profile is rounded where it ends on the
// axis.
//
// A texture wraps once around the surface, from a seam at -z. The bottom of the texture is at the start of the profile.
//
// If the profile is invalid or has a negative radius, Lathe returns nil and an error.
func Lathe(profile Profile) (*tessellate.Surface, error) {
	c, err := profile.contour(true)
	if err != nil {
		return nil, fmt.Errorf("assets: Lathe: %w", err)
	}
	for i, p := range profile.Points {
		if p[0] < 0 {
			return nil, fmt.Errorf("assets: Lathe: point %d of the profile has the negative radius %v", i, p[0])
		}
	}
	return surfaceOf(revolve(c))
}

// Sphere returns an exact sphere centred on the origin. A texture wraps the sphere as a map wraps a globe, with the middle
// of the texture toward +z. Sphere panics if the radius is negative or not finite.
func Sphere(radius float32) *tessellate.Surface {
	checkSizes("Sphere", radius)
	return must(surfaceOf(revolve(quarters(0, radius, 2))))
}

// Cylinder returns an exact cylinder along the y axis, centred on the origin, with flat caps. A texture wraps once around
// the side, and is projected straight onto each cap. Cylinder panics if a size is negative or not finite.
func Cylinder(radius, height float32) *tessellate.Surface {
	checkSizes("Cylinder", radius, height)
	corners := []mgl32.Vec2{{0, -height / 2}, {radius, -height / 2}, {radius, height / 2}, {0, height / 2}}
	var rects [3]tessellate.Rect
	for i := range rects {
		rects[i] = revolve(contour{degree: 1, points: corners[i : i+2]})
	}
	for i, p := range unitCircle {
		bottom, top := rects[0].Attributes.UVs, rects[2].Attributes.UVs
		bottom[i], bottom[len(unitCircle)+i] = mgl32.Vec2{0.5, 0.5}, mgl32.Vec2{0.5 + p[0]/2, 0.5 - p[1]/2}
		top[i], top[len(unitCircle)+i] = mgl32.Vec2{0.5 + p[0]/2, 0.5 + p[1]/2}, mgl32.Vec2{0.5, 0.5}
	}
	return must(surfaceOf(rects[:]...))
}

// Torus returns an exact ring about the y axis. The radius is the distance from the axis to the middle of the tube. The
// thickness is the tube's diameter. A texture wraps once around the ring and once around the tube. Torus panics if a size is
// negative or not finite.
func Torus(radius, thickness float32) *tessellate.Surface {
	checkSizes("Torus", radius, thickness)
	return must(surfaceOf(revolve(quarters(radius, thickness/2, 4))))
}

// unitCircle is a unit circle as four rational quadratic spans: x and z, from -z round by -x. Its products are exact.
var unitCircle = [9]mgl32.Vec2{{0, -1}, {-1, -1}, {-1, 0}, {-1, 1}, {0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}} // never written

func unitCircleWeight(i int) float32 { return [2]float32{1, math.Sqrt2 / 2}[i%2] }

// quarters returns so many of a circle about (x, 0), counter-clockwise from its bottom.
func quarters(x, radius float32, count int) contour {
	c := contour{degree: 2}
	for i, p := range unitCircle[:2*count+1] {
		c.points, c.weights = append(c.points, mgl32.Vec2{x - p[0]*radius, p[1] * radius}), append(c.weights, unitCircleWeight(i))
	}
	return c
}

func revolve(c contour) tessellate.Rect {
	r := tessellate.Rect{DegreeU: 2, DegreeV: c.degree, Width: len(unitCircle), Height: len(c.points)}
	for row, along := range c.progress() {
		p, weight := c.points[row], float32(1)
		if c.weights != nil {
			weight = c.weights[row]
		}
		for i, way := range unitCircle {
			r.Points = append(r.Points, withoutNegativeZero(mgl32.Vec3{way[0] * p[0], p[1], way[1] * p[0]}))
			r.Weights = append(r.Weights, weight*unitCircleWeight(i))
			r.Attributes.UVs = append(r.Attributes.UVs, mgl32.Vec2{float32(i) / 8, 1 - along})
		}
	}
	return r
}

// withoutNegativeZero gives equal points equal bits.
func withoutNegativeZero(p mgl32.Vec3) mgl32.Vec3 {
	for i := range p {
		if p[i] == 0 {
			p[i] = 0
		}
	}
	return p
}

func surfaceOf(rects ...tessellate.Rect) (*tessellate.Surface, error) {
	return tessellate.NewSurface(tessellate.Shape{Rects: rects})
}
