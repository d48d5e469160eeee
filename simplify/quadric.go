package simplify

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A vec is a geom.Vec in single precision, which halves the memory that a collapse must wait for.
type vec struct{ x, y, z float32 }

func vecOf(v mgl32.Vec3) vec      { return vec{v[0], v[1], v[2]} }
func (a vec) array() mgl32.Vec3   { return mgl32.Vec3{a.x, a.y, a.z} }
func (a vec) wide() geom.Vec      { return geom.Vec{X: float64(a.x), Y: float64(a.y), Z: float64(a.z)} }
func (a vec) add(b vec) vec       { return vec{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vec) sub(b vec) vec       { return vec{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a vec) scale(k float32) vec { return vec{a.x * k, a.y * k, a.z * k} }
func (a vec) dot(b vec) float32   { return a.x*b.x + a.y*b.y + a.z*b.z }
func (a vec) length() float32     { return geom.Sqrt(a.dot(a)) }
func (a vec) cross(b vec) vec     { return vec{a.y*b.z - a.z*b.y, a.z*b.x - a.x*b.z, a.x*b.y - a.y*b.x} }
func (a vec) unit() vec           { return a.scale(1 / (a.length() + tiny)) }

// tiny keeps denominators away from zero.
const tiny = 1e-30

func square(x float32) float32 { return x * x }

// A symmetric is a 3 by 3 matrix.
type symmetric struct{ xx, yy, zz, xy, xz, yz float32 }

// addOuter adds k times the outer product of v with itself.
func (m *symmetric) addOuter(v vec, k float32) {
	w := v.scale(k)
	m.xx, m.yy, m.zz = m.xx+w.x*v.x, m.yy+w.y*v.y, m.zz+w.z*v.z
	m.xy, m.xz, m.yz = m.xy+w.x*v.y, m.xz+w.x*v.z, m.yz+w.y*v.z
}

func (m *symmetric) addIdentity(k float32) { m.xx, m.yy, m.zz = m.xx+k, m.yy+k, m.zz+k }

func (m *symmetric) add(o *symmetric) {
	m.xx, m.yy, m.zz, m.xy, m.xz, m.yz = m.xx+o.xx, m.yy+o.yy, m.zz+o.zz, m.xy+o.xy, m.xz+o.xz, m.yz+o.yz
}

func (m *symmetric) trace() float32 { return m.xx + m.yy + m.zz }

func (m *symmetric) times(v vec) vec {
	return vec{m.xx*v.x + m.xy*v.y + m.xz*v.z, m.xy*v.x + m.yy*v.y + m.yz*v.z, m.xz*v.x + m.yz*v.y + m.zz*v.z}
}

// solve returns the x for which (m + ridge*trace) x = v. The ridge keeps x short in the directions that m says little about.
func (m *symmetric) solve(v vec, ridge float32) vec {
	if !(m.trace() > 1e-20) {
		return vec{}
	}
	k := 1 / m.trace()
	a, b, c := vec{m.xx*k + ridge, m.xy * k, m.xz * k}, vec{m.xy * k, m.yy*k + ridge, m.yz * k}, vec{m.xz * k, m.yz * k, m.zz*k + ridge}
	bc := b.cross(c)
	return vec{v.dot(bc), v.dot(c.cross(a)), v.dot(a.cross(b))}.scale(k / a.dot(bc))
}

// A quadric is a weighted sum of squared distances, as a function of a move d: d·A·d + 2b·d + c. The move counts from the
// point that owns the quadric, which keeps float32 precise however large the mesh is.
type quadric struct {
	a         symmetric
	b         vec
	c, weight float32
}

func (q *quadric) at(d vec) float32 {
	m := &q.a
	return q.c + d.x*(m.xx*d.x+2*(m.xy*d.y+m.xz*d.z+q.b.x)) + d.y*(m.yy*d.y+2*(m.yz*d.z+q.b.y)) + d.z*(m.zz*d.z+2*q.b.z)
}

// mean is at over the weight.
func (q *quadric) mean(d vec) float32 { return geom.Abs(q.at(d)) / (q.weight + tiny) }

// absorb adds the quadric of a point that has moved here by d.
func (q *quadric) absorb(other *quadric, d vec) {
	q.c += other.at(d)
	q.b = q.b.add(other.b).add(other.a.times(d))
	q.a.add(&other.a)
	q.weight += other.weight
}

// A field is a quadric for three values that vary linearly over each triangle, such as texture coordinates. It sums how far
// from each triangle's own function a vertex is, after it moves by d and its values change.
type field struct {
	quadric
	slopes  [3]vec // the weighted sum of each value's gradients
	offsets vec    // and that of the functions' values at the point, less the vertex's own
}

// fieldOf returns that of one triangle, from two of its sides and how the values change along them.
func fieldOf(u, v, alongU, alongV vec, weight float32) (f field) {
	normal := u.cross(v)
	squared := normal.dot(normal)
	if squared < 1e-8*u.dot(u)*v.dot(v) || squared < 1e-20 { // a sliver's gradients are all rounding
		return f
	}
	perU, perV := v.cross(normal).scale(1/squared), normal.cross(u).scale(1/squared)
	us, vs := alongU.array(), alongV.array()
	for i := range f.slopes {
		gradient := perU.scale(us[i]).add(perV.scale(vs[i]))
		f.a.addOuter(gradient, weight)
		f.slopes[i] = gradient.scale(weight)
	}
	f.weight = weight
	return f
}

// expected returns the weighted sum of the changes that the triangles call for, after a move.
func (f *field) expected(d vec) vec {
	return vec{f.slopes[0].dot(d), f.slopes[1].dot(d), f.slopes[2].dot(d)}.add(f.offsets)
}

func (f *field) at(d, change vec) float32 {
	return geom.Abs(f.quadric.at(d) - 2*change.dot(f.expected(d)) + f.weight*change.dot(change))
}

// move makes the field count from where its vertex has gone.
func (f *field) move(d, change vec) {
	f.c, f.offsets = f.at(d, change), f.expected(d).sub(change.scale(f.weight))
	f.b = f.b.add(f.a.times(d)).sub(f.slopes[0].scale(change.x)).sub(f.slopes[1].scale(change.y)).sub(f.slopes[2].scale(change.z))
}

func (f *field) add(other *field) {
	f.a.add(&other.a)
	f.b, f.c, f.weight, f.offsets = f.b.add(other.b), f.c+other.c, f.weight+other.weight, f.offsets.add(other.offsets)
	for i := range f.slopes {
		f.slopes[i] = f.slopes[i].add(other.slopes[i])
	}
}
