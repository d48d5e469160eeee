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
	// sides has the sides of the border on which the vertex's triangles lie.
	sides uint32
	// slope has the bits of the most texels to a sample among those triangles. As an integer, it compares without a branch.
	slope uint32
}

const (
	below = 1 << iota
	above
)

// rounder is so large that adding it rounds a float to a whole number.
const rounder = 3 << 22

// Reserve makes room for some vertices, so that Apply allocates nothing.
func (s *Insetter) Reserve(vertices int) { s.corners = reuse.Resize(s.corners, vertices) }

// Apply moves the coordinates of triangles whose texture has some size.
func (s *Insetter) Apply(vertices []kernel.Vertex, indices []uint16, texture image.Point, divisor Divisor) {
	width, height := float32(texture.X), float32(texture.Y)
	s.Reserve(len(vertices))
	corners := s.corners[:len(vertices)]
	for i := range vertices {
		v := &vertices[i]
		k := 1 / divisor.of(v)
		x, y := v.U*k*width, v.V*k*height
		corners[i][0] = coordinate{at: x, border: float32(x+rounder) - rounder}
		corners[i][1] = coordinate{at: y, border: float32(y+rounder) - rounder}
	}
	for ; len(indices) >= 3; indices = indices[3:] {
		i, j, k := indices[0], indices[1], indices[2]
		a, b, c := &vertices[i], &vertices[j], &vertices[k]
		t := triangle{bx: b.X - a.X, by: b.Y - a.Y, cx: c.X - a.X, cy: c.Y - a.Y}
		// A perspective crowds the texels at the far corner, by the ratio of the divisors at most.
		least, greatest := extremes(divisor.of(a), divisor.of(b), divisor.of(c))
		t.scale = geom.Abs(greatest / (least * (t.bx*t.cy - t.by*t.cx)))
		t.visit(&corners[i][0], &corners[j][0], &corners[k][0], width)
		t.visit(&corners[i][1], &corners[j][1], &corners[k][1], height)
	}
	perWidth, perHeight := 1/width, 1/height
	for i := range vertices {
		v := &vertices[i]
		if at, moved := corners[i][0].moved(width); moved {
			v.U = at * perWidth * divisor.of(v)
		}
		if at, moved := corners[i][1].moved(height); moved {
			v.V = at * perHeight * divisor.of(v)
		}
	}
}

// extremes takes numbers of one sign, and goes by their size.
func extremes(a, b, c float32) (least, greatest float32) {
	x, y, z := math.Float32bits(a), math.Float32bits(b), math.Float32bits(c)
	return math.Float32frombits(min(x, y, z)), math.Float32frombits(max(x, y, z))
}

// A triangle has the ways from its first corner to the others, in samples. Its scale turns their products into a slope.
type triangle struct{ bx, by, cx, cy, scale float32 }

// visit tells the corners, along one axis of the texture, where the triangle lies and how steep it is.
func (t *triangle) visit(a, b, c *coordinate, size float32) {
	toB, toC := b.at-a.at, c.at-a.at
	slope := math.Float32bits((geom.Abs(toB*t.cy-toC*t.by) + geom.Abs(toC*t.bx-toB*t.cx)) * t.scale)
	a.slope, b.slope, c.slope = max(a.slope, slope), max(b.slope, slope), max(c.slope, slope)
	doubt := errors * margin.Texel(a.at, size)
	a.sides |= sideOf(toB, doubt) | sideOf(toC, doubt)
	b.sides |= sideOf(-toB, doubt) | sideOf(toC-toB, doubt)
	c.sides |= sideOf(-toC, doubt) | sideOf(toB-toC, doubt)
}

// sideOf returns on which side a neighbour lies, or none if it is too near to tell.
func sideOf(texels, doubt float32) uint32 {
	return math.Float32bits(texels+doubt)>>31*below | math.Float32bits(doubt-texels)>>31*above
}

// moved returns where a coordinate belongs. One with triangles on both sides is inside a tile, and stays.
func (c *coordinate) moved(size float32) (at float32, moved bool) {
	inset := errors*margin.Texel(c.at, size) + samples*math.Float32frombits(c.slope)
	if !(inset < most) { // a triangle without area has no finite slope
		inset = most
	}
	if c.sides == below|above || !(geom.Abs(c.at-c.border) < inset) {
		return c.at, false
	}
	return c.border + inset*float32(1-2*int32(c.sides&below)), true
}
