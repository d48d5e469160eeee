package simplify

import (
	"math"
	"math/bits"
	"slices"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

const none = -1

// A point is the vertices that have one position in every pose.
type point struct {
	position vec
	// first is the head of its list of corners, which may still have those of removed triangles.
	first int32
	// into is the point that it has collapsed into, or none.
	into  int32
	flags pointFlags
	// limit is the most that its planes' mean may come to. Zero locks it.
	limit float32
	// radius bounds how far the points that it stands for lie from it.
	radius float32
	// source is its first vertex in the mesh.
	source uint32
	// planes are those of the triangles that it stands for, weighted by the roots of their areas. The areas themselves would let
	// large triangles drown out small features.
	planes quadric
}

type pointFlags uint8

const (
	onBorder pointFlags = 1 << iota
	onLine              // it has line quadrics: of a border, a seam or a fold
	onHardEdge
	pinned // locked by Options.Limits
	hub    // it has so many triangles that it takes part in no collapse
	parked // out of the queue, since it could not collapse
)

// A triangle's first point is none once it is removed. Corner k of triangle t has the number 4t+k.
type triangle struct {
	points [3]int32
	next   [3]int32 // the next corner at each point
}

// A spoke is a triangle as one of its corners sees it: counter-clockwise, the points ahead and behind.
type spoke struct{ corner, ahead, behind int32 }

var following = [4]int32{1, 2, 0, 1} // never written

// scratch is memory that no step keeps.
type scratch struct {
	ring, otherRing []spoke
	candidates      []candidate
	pairs           []wedgePair
	normals         []vec // of the original triangles
	// marks has, for each point, the last stamp that it was given.
	marks []uint32
	stamp uint32
	// pointOf and wedgeOf go by the mesh's vertices.
	pointOf, wedgeOf, slots []int32
}

// weld finds the points. Vertices that a pose can take apart are not joined.
func (s *Simplifier) weld() {
	m := s.mesh
	box := geom.Empty()
	for _, p := range m.Positions {
		box.Include(p)
	}
	_, exponent := math.Frexp(box.Radius())
	s.scale = float32(math.Ldexp(1, min(max(10-exponent, -120), 120)))

	s.pointOf = s.findEqual(s.pointOf, m.hashPoint, m.samePoint)
	s.points = slices.Grow(s.points[:0], len(m.Positions))
	for i, first := range s.pointOf {
		if int(first) == i {
			s.pointOf[i] = int32(len(s.points))
			at := vecOf(m.Positions[i]).scale(s.scale)
			s.points = append(s.points, point{position: at, first: none, into: none, limit: math.MaxFloat32, source: uint32(i)})
		} else {
			s.pointOf[i] = s.pointOf[first]
		}
	}
	for i, limit := range s.options.Limits {
		p := &s.points[s.pointOf[i]]
		p.limit = min(p.limit, square(limit*s.scale))
		if limit == 0 {
			p.flags |= pinned
		}
	}
	s.marks, s.stamp, s.costliest, s.drift = reuse.Resize(s.marks, len(s.points)), 0, 0, 0
	clear(s.marks)
}

func (m *Mesh) hashPoint(i int) uint64 {
	sum := hash(0, m.Positions[i][:])
	for t := range m.Targets {
		sum = hash(sum, m.Targets[t].Positions[i][:])
	}
	return sum
}

func (m *Mesh) samePoint(i, j int) bool {
	if m.Positions[i] != m.Positions[j] || len(m.Joints) > 0 && (!m.weighsLike(i, j) || !m.weighsLike(j, i)) {
		return false
	}
	for t := range m.Targets {
		if offsets := m.Targets[t].Positions; offsets[i] != offsets[j] {
			return false
		}
	}
	return true
}

// weighsLike reports whether vertex j has every influence of vertex i, in any order.
func (m *Mesh) weighsLike(i, j int) bool {
	for k, weight := range m.Weights[i] {
		found := weight == 0
		for l, other := range m.Weights[j] {
			found = found || other == weight && m.Joints[j][l] == m.Joints[i][k]
		}
		if !found {
			return false
		}
	}
	return true
}

func hash(sum uint64, values []float32) uint64 {
	for _, x := range values {
		sum = (bits.RotateLeft64(sum, 29) ^ uint64(math.Float32bits(x+0))) * 0x9e3779b97f4a7c15 // x+0 makes -0 hash as 0
	}
	return sum
}

// findEqual overwrites dst with the first vertex that equals each.
func (s *Simplifier) findEqual(dst []int32, hashOf func(int) uint64, equal func(i, j int) bool) []int32 {
	n := len(s.mesh.Positions)
	size := bits.Len(uint(2 * n))
	dst, s.slots = reuse.Resize(dst, n), reuse.Resize(s.slots, 1<<size)
	for i := range s.slots {
		s.slots[i] = none
	}
	for i := range dst {
		slot := hashOf(i) >> (64 - size)
		for s.slots[slot] != none && !equal(i, int(s.slots[slot])) {
			slot = (slot + 1) & (1<<size - 1)
		}
		if s.slots[slot] == none {
			s.slots[slot] = int32(i)
		}
		dst[i] = s.slots[slot]
	}
	return dst
}

// link lists each point's corners, and sums its planes.
func (s *Simplifier) link() {
	m := s.mesh
	s.triangles, s.normals, s.left = reuse.Resize(s.triangles, m.Triangles()), reuse.Resize(s.normals, m.Triangles()), 0
	for i := range s.triangles {
		t := &s.triangles[i]
		t.points = [3]int32{s.pointOf[m.corner(3*i)], s.pointOf[m.corner(3*i+1)], s.pointOf[m.corner(3*i+2)]}
		if t.points[0] == t.points[1] || t.points[1] == t.points[2] || t.points[2] == t.points[0] {
			t.points[0] = none
			continue
		}
		s.left++
		normal := s.normalOf(&t.points)
		area := normal.length()
		weight := geom.Sqrt(area)
		var plane symmetric
		s.normals[i] = normal.scale(1 / (area + tiny))
		plane.addOuter(s.normals[i], weight)
		for k, index := range t.points {
			p := &s.points[index]
			t.next[k], p.first = p.first, int32(4*i+k)
			p.planes.a.add(&plane)
			p.planes.weight += weight
		}
	}
	s.original = sheet{triangles: reuse.Copy(s.original.triangles, s.triangles), spots: reuse.Resize(s.original.spots, len(s.points))}
	for i := range s.points {
		s.original.spots[i] = spot{s.points[i].position, s.points[i].first}
	}
}

// normalOf is as long as twice the area of the triangle.
func (s *Simplifier) normalOf(points *[3]int32) vec {
	a := s.points[points[0]].position
	return s.points[points[1]].position.sub(a).cross(s.points[points[2]].position.sub(a))
}

// gatherRing overwrites dst with the triangles around a point. It drops the removed ones from the point's list on the way.
func (s *Simplifier) gatherRing(dst []spoke, center int32) []spoke {
	dst = dst[:0]
	triangles := s.triangles
	for link := &s.points[center].first; *link != none; {
		corner := *link
		t, k := &triangles[corner>>2], corner&3
		if t.points[0] == none {
			*link = t.next[k]
			continue
		}
		dst = append(dst, spoke{corner, t.points[following[k]], t.points[following[(k+1)&3]]})
		link = &t.next[k]
	}
	return dst
}

// newStamp returns one that no point has yet.
func (s *Simplifier) newStamp() uint32 {
	s.stamp++
	return s.stamp
}
