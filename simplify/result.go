package simplify

import "github.com/camber3d/camber/internal/reuse"

const (
	// A point is fitted to its planes with this ridge, which keeps it from sliding along them.
	fitRidge = 0.5
	// overshoot takes it farther, since the planes near the point weigh as much as those by the middles of its triangles.
	// With this value, a model keeps its volume.
	overshoot = 1.7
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
	if len(r.Normals) > 0 {
		s.keepSmooth(&r, looks)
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
