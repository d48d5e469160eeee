package simplify

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/reuse"
)

// A wedge is one look of a point: a normal, a texture coordinate, a colour and a group. It has the number of its first vertex in the
// mesh. A collapse merges each wedge into the one that it shares a triangle with. A wedge that has none moves with its point.

// These turn differences into distances, so that one error covers all.
const (
	// A change of shade over some area counts as the side of that area, times the change and one of these.
	normalWeight, colorWeight = 0.22, 1.2
	// The poses are unknown, so the next two are for a typical one, and were chosen by looking at walking and bending models.
	// skinWeight is how far a vertex moves if all its weight goes to another joint, as a share of the distance between the two.
	skinWeight = 0.06
	// bendWeight is how far a bent edge's middle leaves its curve, as a share of its length, if its ends have no joint in common.
	bendWeight = 0.05
	// slideWeight is what it counts for a texture to slide along the surface, beside the surface itself moving.
	slideWeight = 0.25
)

// attributes is what the mesh has besides positions. The slices that it has no need for are empty.
type attributes struct {
	lines   []quadric // by point, for those that are onLine
	tallies []sideTally

	hasLooks bool
	wedges   []wedge
	corners  []int32 // the wedge of each
	uvs      []field // by wedge
	// paints are the normals, the colours and the alphas, as far as they vary.
	paints []signal
	// bends has, for each point of a skin, what its collapses have straightened.
	bends []float32
	// motions say how each point moves: with its skin, and with the morph targets.
	motions []signal
}

type wedge struct {
	into int32 // the wedge that it has merged into, or none
	// area is its own, and total that of all the wedges that it stands for.
	area, total float32
	// faceted says that its normal is that of its triangles.
	faceted bool
}

// A signal has three values and their field. A paint has them for each wedge. A motion has them for each point, and their
// differences bound those of its moves.
type signal struct {
	values []vec
	fields []field
	// spreads is only for a paint. It has the greatest squared difference between a wedge's value and those that it stands for.
	spreads []float32
}

func (s *Simplifier) loadAttributes() {
	m := s.mesh
	s.hasLooks = len(m.Normals)+len(m.UVs)+len(m.Colors)+len(m.Groups) > 0
	s.wedges, s.uvs, s.paints, s.motions, s.bends = s.wedges[:0], s.uvs[:0], s.paints[:0], s.motions[:0], s.bends[:0]
	if s.hasLooks {
		s.loadWedges()
	}
	if len(m.Joints) > 0 {
		s.addMotion(s.skinValues)
		s.bends = append(s.bends, make([]float32, len(s.points))...)
	}
	if len(m.Targets) > 0 {
		s.addMotion(s.morphValues)
	}
}

func (s *Simplifier) hashLook(i int) uint64 {
	m, sum := s.mesh, uint64(s.pointOf[i]+1)*0x9e3779b97f4a7c15
	if len(m.Normals) > 0 {
		sum = hash(sum, m.Normals[i][:])
	}
	if len(m.UVs) > 0 {
		sum = hash(sum, m.UVs[i][:])
	}
	return sum
}

func same[T comparable](values []T, i, j int) bool { return len(values) == 0 || values[i] == values[j] }

func (s *Simplifier) sameLook(i, j int) bool {
	m := s.mesh
	alike := s.pointOf[i] == s.pointOf[j] && same(m.Normals, i, j) && same(m.UVs, i, j) && same(m.Colors, i, j) && same(m.Groups, i, j)
	for t := 0; alike && t < len(m.Targets); t++ {
		alike = same(m.Targets[t].Normals, i, j)
	}
	return alike
}

func (s *Simplifier) loadWedges() {
	m := s.mesh
	s.wedgeOf = s.findEqual(s.wedgeOf, s.hashLook, s.sameLook)
	s.wedges, s.uvs = reuse.Resize(s.wedges, len(m.Positions)), reuse.Resize(s.uvs, len(m.UVs))
	s.corners = reuse.Resize(s.corners, 4*len(s.triangles))
	clear(s.uvs)
	for i := range s.wedges {
		s.wedges[i] = wedge{into: none, faceted: len(m.Normals) > 0}
	}
	if len(m.Normals) > 0 {
		s.addPaint(func(i int) vec { return vecOf(m.Normals[i]).unit().scale(normalWeight) })
	}
	if len(m.Colors) > 0 {
		s.addPaint(func(i int) vec { return vecOf(m.Colors[i].Vec3()).scale(colorWeight) })
		s.addPaint(func(i int) vec { return vec{x: m.Colors[i][3] * colorWeight} })
	}
	for i := range s.triangles {
		if s.triangles[i].points[0] != none {
			s.addToWedges(i)
		}
	}
}

// addPaint adds one, unless all the vertices have the same value.
func (s *Simplifier) addPaint(valueOf func(vertex int) vec) {
	p, n, varies := reuse.Push(&s.paints), len(s.wedges), false
	p.values = reuse.Resize(p.values, n)
	for i := range p.values {
		p.values[i] = valueOf(i)
		varies = varies || p.values[i] != p.values[0]
	}
	if !varies {
		s.paints = s.paints[:len(s.paints)-1]
		return
	}
	p.fields, p.spreads = reuse.Resize(p.fields, n), reuse.Resize(p.spreads, n)
	clear(p.fields)
	clear(p.spreads)
}

func (s *Simplifier) addToWedges(t int) {
	points, corners := &s.triangles[t].points, s.corners[4*t:][:3]
	normal := s.normalOf(points)
	area := normal.length()
	for k := range corners {
		corners[k] = s.wedgeOf[s.mesh.corner(3*t+k)]
		w := &s.wedges[corners[k]]
		w.area += area / 6 // a third of the true area
		w.total = w.area
		w.faceted = w.faceted && vecOf(s.mesh.Normals[corners[k]]).unit().dot(normal) >= 0.9995*area
	}
	for _, p := range s.paints {
		f := s.fieldOver(points, p.values[corners[0]], p.values[corners[1]], p.values[corners[2]])
		for _, w := range corners {
			p.fields[w].add(&f)
		}
	}
	if len(s.uvs) > 0 {
		f := s.fieldOver(points, s.uv(corners[0]), s.uv(corners[1]), s.uv(corners[2]))
		for _, w := range corners {
			s.uvs[w].add(&f)
		}
	}
}

func (s *Simplifier) uv(wedge int32) vec {
	return vec{x: s.mesh.UVs[wedge][0], y: s.mesh.UVs[wedge][1]}
}

// fieldOver returns the field of a triangle with some values at its corners.
func (s *Simplifier) fieldOver(points *[3]int32, a, b, c vec) field {
	origin := s.points[points[0]].position
	u, v := s.points[points[1]].position.sub(origin), s.points[points[2]].position.sub(origin)
	return fieldOf(u, v, b.sub(a), c.sub(a), u.cross(v).length())
}

// surveySeam gives a point a line along the edge between two of its triangles, if they look different there.
func (s *Simplifier) surveySeam(center int32, spoke, twin spoke) {
	var strength float32
	ahead, behind := spoke.corner&^3|following[spoke.corner&3], twin.corner&^3|following[(twin.corner+1)&3]
	for end, pair := range [...][2]int32{{spoke.corner, twin.corner}, {ahead, behind}} {
		i, j := int(s.corners[pair[0]]), int(s.corners[pair[1]])
		if i == j {
			continue
		}
		if end == 0 && !same(s.mesh.Normals, i, j) {
			s.points[center].flags |= onHardEdge // the planes hold it
		}
		if !same(s.mesh.UVs, i, j) || !same(s.mesh.Groups, i, j) {
			strength = 1
		} else if !same(s.mesh.Colors, i, j) {
			strength = max(strength, min(s.mesh.Colors[i].Sub(s.mesh.Colors[j]).LenSqr(), 1))
		}
	}
	if strength > 0 {
		s.addLine(center, spoke.ahead, strength)
	}
}

func (s *Simplifier) addMotion(fill func(values []vec)) {
	m := reuse.Push(&s.motions)
	m.values, m.fields = reuse.Resize(m.values, len(s.points)), reuse.Resize(m.fields, len(s.points))
	clear(m.values)
	clear(m.fields)
	fill(m.values)
	for i := range s.triangles {
		points := &s.triangles[i].points
		if points[0] == none {
			continue
		}
		f := s.fieldOver(points, m.values[points[0]], m.values[points[1]], m.values[points[2]])
		for _, p := range points {
			m.fields[p].add(&f)
		}
	}
}

// skinValues blends the middles of the joints' regions by each point's weights. The poses are unknown, but joints that are
// far apart can disagree the most.
func (s *Simplifier) skinValues(values []vec) {
	type region struct {
		sum    vec
		weight float32
	}
	m, origin := s.mesh, s.points[0].position
	var regions []region
	for i := range s.points {
		p := &s.points[i]
		for k, joint := range m.Joints[p.source] {
			for len(regions) <= int(joint) {
				regions = append(regions, region{})
			}
			r, weight := &regions[joint], max(m.Weights[p.source][k], 0)
			r.sum, r.weight = r.sum.add(p.position.sub(origin).scale(weight)), r.weight+weight
		}
	}
	for i := range values {
		source := s.points[i].source
		var total float32
		for k, joint := range m.Joints[source] {
			r, weight := &regions[joint], max(m.Weights[source][k], 0)
			values[i], total = values[i].add(r.sum.scale(weight/(r.weight+tiny))), total+weight
		}
		values[i] = values[i].scale(skinWeight / (total + 1e-6))
	}
}

// morphValues sums each point's offsets. Each target is turned another way first, so that opposite ones do not cancel.
func (s *Simplifier) morphValues(values []vec) {
	for t, target := range s.mesh.Targets {
		sin, cos := math.Sincos(float64(t))
		turn := mgl32.QuatRotate(2.4*float32(t), mgl32.Vec3{float32(sin), float32(cos), 1}.Normalize()).Mat4().Mat3().Mul(s.scale)
		for i := range values {
			if offset := target.Positions[s.points[i].source]; offset != (mgl32.Vec3{}) {
				values[i] = values[i].add(vecOf(turn.Mul3x1(offset)))
			}
		}
	}
}
