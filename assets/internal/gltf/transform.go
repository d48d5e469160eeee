package gltf

import (
	"errors"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	schema "github.com/qmuntal/gltf"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/internal/geom"
)

// transformOf returns a node's transform. One with shear also needs an outer one, on a parent of its own.
func (r *reader) transformOf(n *schema.Node) (own components.Transform, outer *components.Transform, err error) {
	m := mgl64.Mat4(n.MatrixOrDefault())
	if m == mgl64.Ident4() {
		q := mgl64.Quat{W: n.Rotation[3], V: mgl64.Vec3(n.Rotation[:3])}
		return narrow(n.Translation, q, n.Scale), nil, nil
	}
	if !m.Row(3).ApproxFuncEqual(mgl64.Vec4{3: 1}, func(a, b float64) bool { return math.Abs(a-b) < 1e-5 }) {
		r.warnf("the perspective in a node's matrix is ignored")
	}
	axes := [3]mgl64.Vec3{m.Col(0).Vec3(), m.Col(1).Vec3(), m.Col(2).Vec3()}
	turn, sheared := square(&axes)
	rotation, scale := split(axes)
	own = narrow(m.Col(3).Vec3(), rotation, scale)
	if factors := own.Scale.Vec3(); !geom.Finite(factors[:]...) {
		return own, nil, errors.New("its scale is too large for a finite number")
	}
	if sheared {
		return narrow(mgl64.Vec3{}, turn.Conjugate(), mgl64.Vec3{1, 1, 1}), new(own), nil
	}
	return own, nil, nil
}

func narrow(position mgl64.Vec3, rotation mgl64.Quat, scale mgl64.Vec3) (t components.Transform) {
	vec := func(v mgl64.Vec3) mgl32.Vec3 { return mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])} }
	rotation = rotation.Normalize()
	if rotation != mgl64.QuatIdent() {
		t.Rotation = mgl32.Quat{W: float32(rotation.W), V: vec(rotation.V)}
	}
	if s := vec(scale); s != (mgl32.Vec3{1, 1, 1}) {
		t.Scale = components.Stretch(s[0], s[1], s[2])
	}
	t.Position = vec(position)
	return t
}

// square multiplies a matrix's axes by the rotation that makes them perpendicular, and returns it. This is the one-sided
// Jacobi method of Hestenes, "Inversion of Matrices by Biorthogonalization and Related Results", 1958.
func square(axes *[3]mgl64.Vec3) (turn mgl64.Quat, sheared bool) {
	turn = mgl64.QuatIdent()
	tolerance := 1e-4 // what a file's rounding can explain
	for step := range 30 {
		a, b, about := &axes[step%3], &axes[(step+1)%3], mgl64.Vec3{}
		if math.Abs(a.Dot(*b)) <= tolerance*a.Len()*b.Len() {
			continue
		}
		angle := math.Atan(2*a.Dot(*b)/(a.LenSqr()-b.LenSqr())) / 2
		sin, cos := math.Sincos(angle)
		*a, *b = a.Mul(cos).Add(b.Mul(sin)), b.Mul(cos).Sub(a.Mul(sin))
		about[(step+2)%3] = 1
		turn, sheared, tolerance = turn.Mul(mgl64.QuatRotate(angle, about)), true, 1e-12
	}
	return turn, sheared
}

// split takes perpendicular axes apart. Any of them may be zero, and a mirror becomes a negative scale.
func split(axes [3]mgl64.Vec3) (rotation mgl64.Quat, scale mgl64.Vec3) {
	i := 0
	for k := range axes {
		if axes[k].Len() > axes[i].Len() {
			i = k
		}
	}
	if axes[i].Len() == 0 {
		return mgl64.QuatIdent(), scale
	}
	j, k := (i+1)%3, (i+2)%3
	var frame [3]mgl64.Vec3
	frame[i] = axes[i].Normalize()
	across := axes[j]
	if axes[k].Len() > across.Len() {
		across = axes[k].Cross(frame[i])
	}
	for _, hint := range [...]mgl64.Vec3{across.Mul(1 / axes[i].Len()), {1, 0, 0}, {0, 1, 0}} {
		frame[k] = frame[i].Cross(hint)
		if frame[k].Len() > 1e-9 {
			break
		}
	}
	frame[k] = frame[k].Normalize()
	frame[j] = frame[k].Cross(frame[i])
	for c := range scale {
		scale[c] = axes[c].Dot(frame[c])
	}
	return mgl64.Mat4ToQuat(mgl64.Mat3FromCols(frame[0], frame[1], frame[2]).Mat4()), scale
}
