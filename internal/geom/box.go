package geom

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// A Box is aligned with the axes.
type Box struct{ Min, Max mgl32.Vec3 }

// Empty returns a box that holds nothing.
func Empty() Box {
	const huge = math.MaxFloat32
	return Box{mgl32.Vec3{huge, huge, huge}, mgl32.Vec3{-huge, -huge, -huge}}
}

// IsEmpty reports whether the box holds nothing.
func (b *Box) IsEmpty() bool { return b.Min[0] > b.Max[0] }

// Overlaps reports whether the boxes have a point in common.
func (b *Box) Overlaps(other *Box) bool {
	for c := range 3 {
		if b.Min[c] > other.Max[c] || other.Min[c] > b.Max[c] {
			return false
		}
	}
	return true
}

// Include grows the box around a point.
func (b *Box) Include(p mgl32.Vec3) { b.Join(Box{p, p}) }

// Join grows the box around another.
func (b *Box) Join(other Box) {
	for c := range 3 {
		if other.Min[c] < b.Min[c] {
			b.Min[c] = other.Min[c]
		}
		if other.Max[c] > b.Max[c] {
			b.Max[c] = other.Max[c]
		}
	}
}

// Pad moves every side outward.
func (b *Box) Pad(margin float32) {
	for c := range 3 {
		b.Min[c] -= margin
		b.Max[c] += margin
	}
}

// BoxOf bounds the points in three channels.
func BoxOf(channels [3][]float32) Box {
	b := Empty()
	for c, channel := range channels {
		low, high := b.Min[c], b.Max[c]
		for _, x := range channel {
			if x < low {
				low = x
			}
			if x > high {
				high = x
			}
		}
		b.Min[c], b.Max[c] = low, high
	}
	return b
}

// Transform returns a box around the image of b under an affine matrix.
func (b *Box) Transform(m *mgl32.Mat4) (moved Box) {
	b.TransformInto(&moved, m)
	return moved
}

// TransformInto is Transform without the copy, which stalls when it reads whole what was written in parts.
func (b *Box) TransformInto(dst *Box, m *mgl32.Mat4) {
	x, y, z, dx, dy, dz := b.Halves()
	for c := range 3 {
		center := m[c]*x + m[4+c]*y + m[8+c]*z + m[12+c]
		half := Abs(m[c])*dx + Abs(m[4+c])*dy + Abs(m[8+c])*dz
		dst.Min[c], dst.Max[c] = center-half, center+half
	}
}

// Halves returns the middle of the box, and how far its sides are from that.
func (b *Box) Halves() (x, y, z, dx, dy, dz float32) {
	x, y, z = (b.Min[0]+b.Max[0])/2, (b.Min[1]+b.Max[1])/2, (b.Min[2]+b.Max[2])/2
	return x, y, z, b.Max[0] - x, b.Max[1] - y, b.Max[2] - z
}

// Extent returns the least and greatest value of a plane's equation over the box.
func (b *Box) Extent(plane *[4]float32) (least, greatest float32) {
	center := plane[0]*(b.Min[0]+b.Max[0]) + plane[1]*(b.Min[1]+b.Max[1]) + plane[2]*(b.Min[2]+b.Max[2])
	half := Abs(plane[0])*(b.Max[0]-b.Min[0]) + Abs(plane[1])*(b.Max[1]-b.Min[1]) + Abs(plane[2])*(b.Max[2]-b.Min[2])
	return (center-half)/2 + plane[3], (center+half)/2 + plane[3]
}

// SquaredDistance is from p to the nearest point of the box.
func (b *Box) SquaredDistance(p mgl32.Vec3) (sum float32) {
	for c := range 3 {
		if d := b.Min[c] - p[c]; d > 0 {
			sum += d * d
		} else if d := p[c] - b.Max[c]; d > 0 {
			sum += d * d
		}
	}
	return sum
}

// Center returns the middle of the box.
func (b *Box) Center() Vec { return Widen(b.Min).Add(Widen(b.Max)).Scale(0.5) }

// Radius returns half the diagonal.
func (b *Box) Radius() float64 { return Widen(b.Max).Sub(Widen(b.Min)).Len() / 2 }
