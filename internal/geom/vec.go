// Package geom is the small geometry that several packages share. Its vectors are structs, which Go keeps in registers;
// mathgl's arrays go through memory and are several times slower.
package geom

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// Vec is a vector in double precision.
type Vec struct{ X, Y, Z float64 }

// Widen converts a vector to double precision.
func Widen(v mgl32.Vec3) Vec { return Vec{float64(v[0]), float64(v[1]), float64(v[2])} }

// At gathers element i of three channels.
func At(channels *[3][]float32, i int) Vec {
	return Vec{float64(channels[0][i]), float64(channels[1][i]), float64(channels[2][i])}
}

// Store scatters a to element i of three channels.
func (a Vec) Store(channels *[3][]float32, i int) {
	channels[0][i], channels[1][i], channels[2][i] = float32(a.X), float32(a.Y), float32(a.Z)
}

// Narrow rounds a to single precision.
func (a Vec) Narrow() mgl32.Vec3 { return mgl32.Vec3{float32(a.X), float32(a.Y), float32(a.Z)} }

// Add returns a + b.
func (a Vec) Add(b Vec) Vec { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a - b.
func (a Vec) Sub(b Vec) Vec { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns a * k. Its products are never fused into a later sum, so that a.Scale(j).Add(b.Scale(k)) is symmetric.
func (a Vec) Scale(k float64) Vec { return Vec{float64(a.X * k), float64(a.Y * k), float64(a.Z * k)} }

// Dot returns the dot product.
func (a Vec) Dot(b Vec) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns the cross product. That of equal vectors is exactly zero, on every processor.
func (a Vec) Cross(b Vec) Vec {
	return Vec{
		float64(a.Y*b.Z) - float64(a.Z*b.Y),
		float64(a.Z*b.X) - float64(a.X*b.Z),
		float64(a.X*b.Y) - float64(a.Y*b.X),
	}
}

// Len returns the length.
func (a Vec) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Unit scales a to length 1, and leaves a zero vector zero.
func (a Vec) Unit() Vec {
	if length := a.Len(); length > 0 {
		return a.Scale(1 / length)
	}
	return a
}

// Finite reports whether no value is NaN or infinite.
func Finite(values ...float32) bool {
	for _, x := range values {
		if x-x != 0 { // NaN for exactly the values sought
			return false
		}
	}
	return true
}

// Vector is any of mathgl's.
type Vector interface {
	mgl32.Vec2 | mgl32.Vec3 | mgl32.Vec4
}

// FirstNonFinite returns the index of the first vector with a NaN or an infinity, or -1.
func FirstNonFinite[V Vector](vectors []V) int {
	for i := range vectors {
		for c := range len(vectors[i]) {
			if !Finite(vectors[i][c]) {
				return i
			}
		}
	}
	return -1
}

// Abs returns |x|.
func Abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// Sqrt returns the square root.
func Sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// ToVectors overwrites dst with channels. Components past the last channel are zero.
func ToVectors[V Vector](dst []V, channels [][]float32) []V {
	dst = append(dst[:0], make([]V, len(channels[0]))...)
	for c := 0; len(dst) > 0 && c < min(len(channels), len(dst[0])); c++ {
		for i, x := range channels[c] {
			dst[i][c] = x
		}
	}
	return dst
}
