package components

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Transform scales, then turns, then moves an entity within its parent. The zero value changes nothing.
type Transform struct {
	Position mgl32.Vec3
	// Rotation need not have length 1. Zero means none.
	Rotation mgl32.Quat
	Scale    Scale
}

// A Scale stretches along each axis. The zero Scale is 1; Uniform(0) is 0.
type Scale struct {
	xyz mgl32.Vec3
	set bool
}

// Stretch returns a scale with a factor for each axis. A negative one mirrors.
func Stretch(x, y, z float32) Scale { return Scale{mgl32.Vec3{x, y, z}, true} }

// Uniform returns a scale that keeps shapes.
func Uniform(factor float32) Scale { return Stretch(factor, factor, factor) }

// Vec3 returns the factors.
func (s Scale) Vec3() mgl32.Vec3 {
	if s.set {
		return s.xyz
	}
	return mgl32.Vec3{1, 1, 1}
}

// At returns a transform that only moves.
func At(x, y, z float32) Transform { return Transform{Position: mgl32.Vec3{x, y, z}} }

// Scaled returns t with a uniform scale.
func (t Transform) Scaled(factor float32) Transform {
	t.Scale = Uniform(factor)
	return t
}

// Turned returns t after a [Transform.Turn].
func (t Transform) Turned(axis mgl32.Vec3, angle float32) Transform {
	t.Turn(axis, angle)
	return t
}

// LookingAt returns t turned so that its -z points at a target, with +y as near to up as it can be.
func (t Transform) LookingAt(target mgl32.Vec3) Transform {
	t.LookAt(target, mgl32.Vec3{0, 1, 0})
	return t
}

// LookAt turns t so that its -z points at a target in the parent's space. A target at its own position leaves it as it is,
// and one straight up or down is fine.
func (t *Transform) LookAt(target, up mgl32.Vec3) {
	back := geom.Widen(t.Position.Sub(target)).Unit()
	if back == (geom.Vec{}) {
		return
	}
	var right geom.Vec
	for _, hint := range [...]geom.Vec{geom.Widen(up).Unit(), {Z: -back.Y}, {Y: 1}, {X: 1}} {
		right = hint.Cross(back)
		if right.Len() > 1e-6 {
			break
		}
	}
	right = right.Unit()
	t.Rotation = mgl32.Mat4ToQuat(mgl32.Mat3FromCols(right.Narrow(), back.Cross(right).Narrow(), back.Narrow()).Mat4())
}

// Turn adds a rotation about an axis of the parent, in radians, counter-clockwise as seen from the axis's tip.
func (t *Transform) Turn(axis mgl32.Vec3, angle float32) {
	sin, cos := math.Sincos(float64(angle) / 2)
	t.Rotation = mgl32.Quat{W: float32(cos), V: geom.Widen(axis).Unit().Scale(sin).Narrow()}.Mul(t.Rotation.Normalize())
}

// Forward returns the way that its -z points, of length 1.
func (t *Transform) Forward() mgl32.Vec3 { return t.axis(mgl32.Vec3{0, 0, -1}) }

// Right returns the way that its +x points, of length 1. Turning about that pitches it.
func (t *Transform) Right() mgl32.Vec3 { return t.axis(mgl32.Vec3{1, 0, 0}) }

// Up returns the way that its +y points, of length 1.
func (t *Transform) Up() mgl32.Vec3 { return t.axis(mgl32.Vec3{0, 1, 0}) }

func (t *Transform) axis(own mgl32.Vec3) mgl32.Vec3 { return t.Rotation.Normalize().Rotate(own) }

// Matrix returns the transform as a matrix.
func (t *Transform) Matrix() mgl32.Mat4 {
	x, y, z, w, s := t.Rotation.V[0], t.Rotation.V[1], t.Rotation.V[2], t.Rotation.W, t.Scale.Vec3()
	k := 2 / (x*x + y*y + z*z + w*w + 1e-30)
	xx, yy, zz, xy, xz, yz, wx, wy, wz := k*x*x, k*y*y, k*z*z, k*x*y, k*x*z, k*y*z, k*w*x, k*w*y, k*w*z
	return mgl32.Mat4{
		s[0] * (1 - yy - zz), s[0] * (xy + wz), s[0] * (xz - wy), 0,
		s[1] * (xy - wz), s[1] * (1 - xx - zz), s[1] * (yz + wx), 0,
		s[2] * (xz + wy), s[2] * (yz - wx), s[2] * (1 - xx - yy), 0,
		t.Position[0], t.Position[1], t.Position[2], 1,
	}
}

// WorldTransform is an entity's transform with those of all its ancestors. The transform system adds it and keeps it up to
// date; games only read it.
type WorldTransform struct{ Matrix mgl32.Mat4 }

// Position returns where the entity is in the world.
func (t *WorldTransform) Position() mgl32.Vec3 { return mgl32.Vec3(t.Matrix[12:15]) }

// A Name lets an entity be found.
type Name string

// Keys are properties that a file gave an entity, for the game to make sense of. Spawns of one model share them.
type Keys map[string]string
