// Package inset keeps a texture that is sampled by its nearest texel from bleeding.
//
// The tiles of an atlas end exactly between two texels. A sample on the edge of such a triangle, or within rounding of it,
// could read the neighbouring tile. So coordinates on a tile's border are moved inward, by far less than can be seen.
package inset

import (
	"image"
	"math"

	"github.com/camber3d/camber/gpu/internal/margin"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

const (
	// errors is how many errors of a coordinate it is moved by: more than the bias and the leniency of any pass.
	errors = 2 * margin.TexelBias
	// samples is how far it is moved on screen besides, which covers the error of interpolation.
	samples = 1.0 / 256
	// most limits the whole move, in texels.
	most = errors * margin.MostTexelError
)

// A Divisor says what a vertex's texture coordinate has been multiplied by.
type Divisor uint8

// The divisors.
const (
	One Divisor = iota
	Q
	Projective // Added[0]
)

func (d Divisor) of(v *kernel.Vertex) float32 {
	switch d {
	case Q:
		return v.Q
	case Projective:
		return v.Added[0]
	}
	return 1
}

// An Insetter serves one goroutine. The zero value is ready.
type Insetter struct{ corners [][2]coordinate }

// A coordinate is one of a vertex's two, in texels.
type coordinate struct {
	at, border float32 // border is the nearest whole number
	near       bool    // to the border
	// below and above say on which sides of the border the vertex's triangles lie.
	below, above bool
	inset        float32
}

// Reserve makes room for some vertices, so that Apply allocates nothing.
func (s *Insetter) Reserve(vertices int) { s.corners = reuse.Resize(s.corners, vertices) }

// Apply moves the coordinates of triangles whose texture has some size.
func (s *Insetter) Apply(vertices []kernel.Vertex, indices []uint16, texture image.Point, divisor Divisor) {
	size := [2]float32{float32(texture.X), float32(texture.Y)}
	if !s.measure(vertices, size, divisor) {
		return
	}
	for ; len(indices) >= 3; indices = indices[3:] {
		s.visit(vertices, [3]uint16(indices), size, divisor)
	}
	for i := range vertices {
		v, c := &vertices[i], &s.corners[i]
		if at, moved := c[0].moved(); moved {
			v.U = at / size[0] * divisor.of(v)
		}
		if at, moved := c[1].moved(); moved {
			v.V = at / size[1] * divisor.of(v)
		}
	}
}

// measure reports whether any vertex is near a border between texels.
func (s *Insetter) measure(vertices []kernel.Vertex, size [2]float32, divisor Divisor) (found bool) {
	s.Reserve(len(vertices))
	for i := range vertices {
		v := &vertices[i]
		k := 1 / divisor.of(v)
		for axis, at := range [...]float32{v.U * k * size[0], v.V * k * size[1]} {
			c := &s.corners[i][axis]
			*c = coordinate{at: at, border: float32(math.Floor(float64(at) + 0.5))}
			c.near = geom.Abs(at-c.border) < most
			found = found || c.near
		}
	}
	return found
}

// visit tells a triangle's corners where it lies, and how far they must move for its sake.
func (s *Insetter) visit(vertices []kernel.Vertex, t [3]uint16, size [2]float32, divisor Divisor) {
	for k, corner := range t {
		own := &s.corners[corner]
		if !own[0].near && !own[1].near {
			continue
		}
		j, l := t[(k+1)%3], t[(k+2)%3]
		a, b, c := &vertices[corner], &vertices[j], &vertices[l]
		bx, by, cx, cy := b.X-a.X, b.Y-a.Y, c.X-a.X, c.Y-a.Y
		area := geom.Abs((bx*cy - by*cx) * divisor.of(a))
		if area == 0 {
			continue
		}
		for axis := range own {
			p := &own[axis]
			if !p.near {
				continue
			}
			toB, toC := s.corners[j][axis].at-p.border, s.corners[l][axis].at-p.border
			doubt := errors * float32(margin.Texel(float64(p.at), float64(size[axis])))
			p.below = p.below || toB < -doubt || toC < -doubt
			p.above = p.above || toB > doubt || toC > doubt

			toB, toC = toB*divisor.of(b), toC*divisor.of(c)
			slope := (geom.Abs(toB*cy-toC*by) + geom.Abs(toC*bx-toB*cx)) / area // texels to a sample, at this corner
			if inset := doubt + samples*slope; inset > p.inset {
				p.inset = min(inset, most)
			}
		}
	}
}

// moved returns where a coordinate belongs. One with triangles on both sides is inside a tile, and stays.
func (c *coordinate) moved() (at float32, moved bool) {
	switch {
	case !c.near || c.below && c.above || geom.Abs(c.at-c.border) >= c.inset:
		return c.at, false
	case c.below:
		return c.border - c.inset, true
	}
	return c.border + c.inset, true
}
