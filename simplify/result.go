package simplify

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

const (
	// A point is fitted to its planes with this ridge, which keeps it from sliding along them.
	fitRidge = 0.5
	// overshoot takes it farther, since the planes near the point weigh as much as those by the middles of its triangles.
	overshoot = 1.3
	// Normals and colours are fitted with this one. A small ridge follows their trend, and a large one takes their mean.
	shadeRidge = 0.4
)

// fitting is the scratch memory of a result.
type fitting struct {
	original, fitted sheet
	owners           []int32 // for each point, the one that stands for it
	// numbers has the result's vertex for each wedge or, in a mesh without looks, for each point.
	numbers []int32
}

// Result returns the mesh as it is now, and measures it. [Simplifier.Reduce] can go on afterwards.
func (s *Simplifier) Result() Result {
	if s.left == 0 {
		return Result{}
	}
	s.fitPoints()

	var r Result
	var looks []uint32
	r.Indices, r.Sources, looks = s.numberVertices()
	indices := r.Indices
	r.Mesh = s.mesh.gather(r.Sources, looks)
	r.Indices = indices
	for i, source := range r.Sources {
		if p := s.pointOf[source]; s.fitted.spots[p].position != s.points[p].position {
			r.Positions[i] = s.fitted.spots[p].position.scale(1 / s.scale).array()
		}
	}
	if len(r.Normals)+len(r.Colors) > 0 {
		s.fitShades(&r, looks)
	}
	s.measure(&r)
	return r
}

// fitPoints moves each point to where it is nearest to its planes. Left on a curved surface, the points would make triangles
// that all lie inside it, with twice the error.
func (s *Simplifier) fitPoints() {
	s.fitted = sheet{triangles: s.triangles, spots: reuse.Resize(s.fitted.spots, len(s.points))}
	s.owners = reuse.Resize(s.owners, len(s.points))
	for i := range int32(len(s.points)) {
		p := &s.points[i]
		if p.first != none {
			s.ring = s.gatherRing(s.ring, i) // a sheet's lists have no removed triangles
		}
		s.fitted.spots[i] = spot{p.position, p.first}
		if p.first != none && p.limit > 0 && p.flags&onBorder == 0 && p.planes.c > 0 {
			s.fitted.spots[i].position = p.position.sub(p.planes.a.solve(p.planes.b, fitRidge).scale(overshoot * (1 + fitRidge)))
		}
		s.owners[i] = follow(i, func(i int32) *int32 { return &s.points[i].into })
	}
}

// follow returns the end of a chain of merges, and shortens the chain.
func follow(first int32, into func(int32) *int32) int32 {
	end := first
	for *into(end) != none {
		end = *into(end)
	}
	for at := first; at != end; {
		link := into(at)
		at, *link = *link, end
	}
	return end
}

// numberVertices lists the triangles that are left, and which of the mesh's vertices give each new one its point and its look.
func (s *Simplifier) numberVertices() (indices, points, looks []uint32) {
	s.numbers = reuse.Resize(s.numbers, len(s.mesh.Positions))
	for i := range s.numbers {
		s.numbers[i] = none
	}
	indices = make([]uint32, 0, 3*s.left)
	for i := range s.triangles {
		t := &s.triangles[i]
		for k := 0; k < 3 && t.points[0] != none; k++ {
			source := s.points[t.points[k]].source
			look := source
			if s.hasLooks {
				look = uint32(s.corners[4*i+k])
			}
			if s.numbers[look] == none {
				s.numbers[look] = int32(len(points))
				points, looks = append(points, source), append(looks, look)
			}
			indices = append(indices, uint32(s.numbers[look]))
		}
	}
	return indices, points, looks
}

// A trend is where the wedges that a vertex stands for lie, counted from the vertex.
type trend struct {
	spread symmetric
	mean   vec
	area   float32
	count  int
	// tilt turns a wedge's offset from the mean into how much more than its area it counts.
	tilt vec

	normal vec
	color  mgl32.Vec4
	total  float32
}

// eachMerged visits the wedges that still have a vertex to stand for them, with their offsets from it.
func (s *Simplifier) eachMerged(r *Result, visit func(wedge int, vertex int32, offset vec)) {
	for i := range s.wedges {
		if s.wedges[i].area == 0 {
			continue
		}
		vertex := s.numbers[follow(int32(i), func(i int32) *int32 { return &s.wedges[i].into })]
		if vertex != none {
			visit(i, vertex, s.points[s.pointOf[i]].position.sub(s.points[s.pointOf[r.Sources[vertex]]].position))
		}
	}
}

// fitShades gives each vertex the normal and the colour that a linear fit to its wedges has there. One vertex's own would be
// a random sample of any bumps, and light them wrongly. A plain mean would belong to another place.
func (s *Simplifier) fitShades(r *Result, looks []uint32) {
	m, trends := s.mesh, make([]trend, len(looks))
	s.eachMerged(r, func(wedge int, vertex int32, offset vec) {
		t, area := &trends[vertex], s.wedges[wedge].area
		t.spread.addOuter(offset, area)
		t.mean, t.area, t.count = t.mean.add(offset.scale(area)), t.area+area, t.count+1
	})
	for i := range trends {
		t := &trends[i]
		t.mean = t.mean.scale(1 / (t.area + tiny))
		t.spread.addOuter(t.mean, -t.area)
		t.tilt = t.spread.solve(t.mean.scale(-t.area), shadeRidge)
	}
	s.eachMerged(r, func(wedge int, vertex int32, offset vec) {
		t := &trends[vertex]
		share := s.wedges[wedge].area * max(1+t.tilt.dot(offset.sub(t.mean)), 0)
		t.total += share
		if len(m.Normals) > 0 {
			t.normal = t.normal.add(vecOf(m.Normals[wedge]).scale(share))
		}
		if len(m.Colors) > 0 {
			t.color = t.color.Add(m.Colors[wedge].Sub(r.Colors[vertex]).Mul(share))
		}
	})

	for i := range trends {
		t := &trends[i]
		if t.count < 2 || s.points[s.pointOf[r.Sources[i]]].limit == 0 || !(t.total > 0) || !geom.Finite(t.total) {
			continue
		}
		if len(m.Normals) > 0 {
			turnNormal(&r.Normals[i], t.normal.scale(1/t.total), 0.1*r.Normals[i].Len())
		}
		if len(m.Colors) > 0 {
			r.Colors[i] = r.Colors[i].Add(t.color.Mul(1 / t.total))
		}
	}
	if len(m.Normals) > 0 {
		s.fitFacets(r, looks)
	}
}

// fitFacets keeps flat shading flat: a vertex that had the normal of its triangles gets that of its new ones.
func (s *Simplifier) fitFacets(r *Result, looks []uint32) {
	var sums []vec
	for i := range s.triangles {
		points := &s.triangles[i].points
		for k := 0; k < 3 && points[0] != none; k++ {
			look := s.corners[4*i+k]
			if !s.wedges[look].faceted || s.points[s.pointOf[look]].flags&onHardEdge == 0 {
				continue
			}
			if sums == nil {
				sums = make([]vec, len(looks))
			}
			t, sum := s.fitted.triangle(int32(i)), &sums[s.numbers[look]]
			*sum = sum.add(vecOf(t.B.Sub(t.A).Cross(t.C.Sub(t.A)).Narrow()))
		}
	}
	for i, sum := range sums {
		if own := s.mesh.Normals[looks[i]]; sum.unit().dot(vecOf(own).unit()) > 0.999999 {
			r.Normals[i] = own
		} else {
			turnNormal(&r.Normals[i], sum, 1e-12)
		}
	}
}

// turnNormal gives a normal another direction, unless that is no longer than least. It keeps its length.
func turnNormal(normal *mgl32.Vec3, direction vec, least float32) {
	if length := direction.length(); length > least && geom.Finite(length) {
		*normal = direction.scale(normal.Len() / length).array()
	}
}
