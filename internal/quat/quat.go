// Package quat mixes rotations. It keeps them in a struct, which stays in registers where mathgl's arrays do not.
package quat

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Quat is a quaternion.
type Quat struct{ X, Y, Z, W float32 }

// Load reads x, y, z and w.
func Load(v []float32) Quat { return Quat{v[0], v[1], v[2], v[3]} }

// Store writes x, y, z and w.
func (q Quat) Store(v []float32) { v[0], v[1], v[2], v[3] = q.X, q.Y, q.Z, q.W }

// From converts one of mathgl's.
func From(q *mgl32.Quat) Quat { return Quat{q.V[0], q.V[1], q.V[2], q.W} }

// To converts to one of mathgl's.
func (q Quat) To(dst *mgl32.Quat) { dst.V[0], dst.V[1], dst.V[2], dst.W = q.X, q.Y, q.Z, q.W }

func (q Quat) dot(r Quat) float32 { return q.X*r.X + q.Y*r.Y + q.Z*r.Z + q.W*r.W }

// Len returns the length.
func (q Quat) Len() float32 { return geom.Sqrt(q.dot(q)) }

// Scale multiplies the length.
func (q Quat) Scale(k float32) Quat { return Quat{k * q.X, k * q.Y, k * q.Z, k * q.W} }

// Unit returns q with length 1. Zero gives the rotation that changes nothing.
func (q Quat) Unit() Quat {
	if length := q.Len(); length > 0 {
		return q.Scale(1 / length)
	}
	return Quat{W: 1}
}

// Slerp goes a share of the short way from a to b, which have length 1. See Shoemake, "Animating Rotation with Quaternion
// Curves", 1985.
func Slerp(a, b Quat, share float32) Quat {
	cos := a.dot(b)
	if cos < 0 {
		b, cos = b.Scale(-1), -cos
	}
	p, q := 1-share, share
	if cos > 0.98 { // as neighbouring keys mostly are: two terms of sin(share*angle) / angle leave an error below 1e-6
		sixth := (1 - cos) / 3
		p, q = p*(1-p*p*sixth), q*(1-q*q*sixth)
	} else {
		angle := math.Acos(float64(cos))
		p, q = float32(math.Sin(float64(p)*angle)), float32(math.Sin(float64(q)*angle))
	}
	return Quat{p*a.X + q*b.X, p*a.Y + q*b.Y, p*a.Z + q*b.Z, p*a.W + q*b.W}.Unit()
}

// Angle returns the radians between two rotations of length 1, the short way round.
func Angle(a, b Quat) float32 {
	if a.dot(b) < 0 {
		b = b.Scale(-1)
	}
	// The chord keeps the precision of a small angle, which its cosine loses.
	chord := Quat{a.X - b.X, a.Y - b.Y, a.Z - b.Z, a.W - b.W}.Len()
	if chord < 0.1 {
		return 2 * chord
	}
	return 4 * float32(math.Asin(float64(chord)/2))
}
