package components

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Transform places an entity in its parent's space. It scales first, then rotates, and then translates. The zero value is
// the identity.
type Transform struct {
	Position mgl32.Vec3
	// Rotation need not have length 1. The zero quaternion means no rotation.
	Rotation mgl32.Quat
	Scale    Scale
}

// A Scale has a factor for each axis. The zero Scale means a factor of 1 on every axis. For a factor of 0, use Uniform(0).
type Scale struct {
	xyz mgl32.Vec3
	set bool
}

// Stretch returns a scale with a factor for each axis. A negative factor mirrors.
func Stretch(x, y, z float32) Scale { return Scale{mgl32.Vec3{x, y, z}, true} }

// Uniform returns a scale with the same factor on every axis.
func Uniform(factor float32) Scale { return Stretch(factor, factor, factor) }

// Vec3 returns the factors.
func (s Scale) Vec3() mgl32.Vec3 {
	if s.set {
		return s.xyz
	}
	return mgl32.Vec3{1, 1, 1}
}

// At returns a transform with the given position, no rotation and a scale of 1.
func At(x, y, z float32) Transform { return Transform{Position: mgl32.Vec3{x, y, z}} }

// Scaled returns t with its scale replaced by a uniform factor.
func (t Transform) Scaled(factor float32) Transform {
	t.Scale = Uniform(factor)
	return t
}

// Turned returns t after a [Transform.Turn].
func (t Transform) Turned(axis mgl32.Vec3, angle float32) Transform {
	t.Turn(axis, angle)
	return t
}

// LookingAt returns t rotated so that its -z axis points at a target in the parent's space. Its +y axis stays as near to the
// parent's +y as it can.
func (t Transform) LookingAt(target mgl32.Vec3) Transform {
	t.LookAt(target, mgl32.Vec3{0, 1, 0})
	return t
}

// LookAt rotates t so that its -z axis points at a target, with its +y axis as near to up as it can be. Both vectors are in
// the parent's space. If the target is at t's own position, t is unchanged. The target may be straight above or below t.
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

// Turn adds a rotation about an axis in the parent's space. The angle is in radians, counter-clockwise as seen from the tip
// of the axis.
func (t *Transform) Turn(axis mgl32.Vec3, angle float32) {
	sin, cos := math.Sincos(float64(angle) / 2)
	t.Rotation = mgl32.Quat{W: float32(cos), V: geom.Widen(axis).Unit().Scale(sin).Narrow()}.Mul(t.Rotation.Normalize())
}

// Forward returns the direction of t's -z axis, as a unit vector in the parent's space.
func (t *Transform) Forward() mgl32.Vec3 { return t.axis(mgl32.Vec3{0, 0, -1}) }

// Right returns the direction of t's +x axis, as a unit vector in the parent's space. Turning about this axis changes the
// pitch.
func (t *Transform) Right() mgl32.Vec3 { return t.axis(mgl32.Vec3{1, 0, 0}) }

// Up returns the direction of t's +y axis, as a unit vector in the parent's space.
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

// WorldTransform is an entity's transform combined with the transforms of all its ancestors. Its Matrix takes the entity's
// space to world space. The transform system adds this component and keeps it up to date. Games only read it.
type WorldTransform struct{ Matrix mgl32.Mat4 }

// Position returns where the entity is in the world.
func (t *WorldTransform) Position() mgl32.Vec3 { return mgl32.Vec3(t.Matrix[12:15]) }

// A Name is a label by which a game can find an entity.
type Name string

// Keys are the properties that a model's file gave an entity. Their meaning is up to the game. All spawns of one model share
// the same map.
type Keys map[string]string
