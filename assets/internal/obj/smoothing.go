package obj

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/polygon"
	"github.com/camber3d/camber/internal/geom"
)

// The cosines of the sharpest turns that are smoothed over.
const (
	creaseByAngle = 0.75  // 41 degrees: an octagon's corners stay sharp
	creaseInGroup = -0.99 // short of faces that lie back to back
)

// A smoother joins corners into fans that share a normal, across the edges that are smooth. Package normals cannot
// serve here: it knows only triangles and angles, and a file speaks of polygons and smoothing groups.
type smoother struct {
	*reader
	facing  []mgl32.Vec3 // by element: its unit normal
	areas   []float32
	parents []int32 // by corner: a forest of fans
	edges   table
	sides   []side // by the number of an edge

	smoothCorners int
}

// A side is the first face that was met along an edge, and its corners at the edge's two ends.
type side struct {
	element, from, to int32
	shared            bool
}

// addNormals gives one to every corner of a face that has none, or a zero one. It works across parts, so that a change of
// material leaves no seam.
func (r *reader) addNormals() {
	zeros := slices.Contains(r.normals, mgl32.Vec3{})
	lacks := func(c corner) bool { return c.normal == none || zeros && r.normals[c.normal] == mgl32.Vec3{} }
	var bare []int32
	for _, p := range r.parts.list {
		for _, run := range p.runs {
			for i := run.first; i < run.end && p.kind == faces; i++ {
				if e := &r.elements[i]; slices.ContainsFunc(r.corners[e.first:e.end], lacks) {
					if bare == nil {
						bare = make([]int32, 0, len(r.elements))
					}
					bare = append(bare, int32(i))
				}
			}
		}
	}
	if len(bare) == 0 {
		return
	}
	slices.Sort(bare)
	s := smoother{reader: r, facing: make([]mgl32.Vec3, len(r.elements)), areas: make([]float32, len(r.elements))}
	s.measure(bare)
	if s.smoothCorners > 0 {
		s.parents = make([]int32, len(r.corners))
		for i := range s.parents {
			s.parents[i] = int32(i)
		}
		s.edges.reset(len(r.positions), s.smoothCorners*9/16)
		s.sides = make([]side, 0, cap(s.edges.entries))
		for _, i := range bare {
			s.joinNeighbours(i)
		}
		s.joinSeams()
	}
	s.average(bare, lacks)
}

func (s *smoother) measure(elements []int32) {
	var outline []mgl32.Vec3
	for _, i := range elements {
		e := &s.elements[i]
		outline = s.appendOutline(outline[:0], s.corners[e.first:e.end])
		if e.smoothing == flat {
			s.flatCorners += len(outline)
		} else {
			s.smoothCorners += len(outline)
		}
		n := polygon.Normal(outline)
		if area := n.Len(); area > 0 {
			s.facing[i], s.areas[i] = n.Scale(1/area).Narrow(), float32(min(max(area, 1e-30), 1e30))
		}
	}
}

func (s *smoother) joinNeighbours(i int32) {
	e := &s.elements[i]
	if e.smoothing == flat || s.areas[i] == 0 {
		return
	}
	for from, to := e.end-1, e.first; to < e.end; from, to = to, to+1 {
		a, b := s.corners[from].position, s.corners[to].position
		edge := s.edges.number(corner{min(a, b), max(a, b), e.smoothing})
		if int(edge) == len(s.sides) {
			s.sides = append(s.sides, side{element: i, from: from, to: to})
		} else if other := &s.sides[edge]; s.corners[other.to].position == a {
			other.shared = true
			s.joinAcross(&side{element: i, from: from, to: to}, other)
		}
	}
}

// joinSeams matches the edges that are still open by where they lie, since files repeat vertices along the seams of patches.
// One that has smoothing groups means its seams.
func (s *smoother) joinSeams() {
	open := map[[2]mgl32.Vec3]*side{}
	for i := range s.sides {
		if own := &s.sides[i]; !own.shared && s.elements[own.element].smoothing == byAngle {
			a, b := s.positions[s.corners[own.from].position], s.positions[s.corners[own.to].position]
			if other := open[[2]mgl32.Vec3{b, a}]; other != nil {
				delete(open, [2]mgl32.Vec3{b, a})
				s.joinAcross(own, other)
			} else {
				open[[2]mgl32.Vec3{a, b}] = own
			}
		}
	}
}

// joinAcross takes the two sides of an edge, which run against each other.
func (s *smoother) joinAcross(a, b *side) {
	crease := float32(creaseInGroup)
	if s.elements[a.element].smoothing == byAngle {
		crease = creaseByAngle
	}
	if m, n := &s.facing[a.element], &s.facing[b.element]; m[0]*n[0]+m[1]*n[1]+m[2]*n[2] > crease {
		s.join(a.from, b.to)
		s.join(a.to, b.from)
	}
}

func (s *smoother) root(c int32) int32 {
	for parents := s.parents; parents[c] != c; c = parents[c] {
		parents[c] = parents[parents[c]]
	}
	return c
}

// join keeps every parent before its children.
func (s *smoother) join(a, b int32) {
	a, b = s.root(a), s.root(b)
	s.parents[max(a, b)] = min(a, b)
}

// average gives each fan the mean of its faces' normals, by area, and each flat face its own.
func (s *smoother) average(elements []int32, lacks func(corner) bool) {
	first, count := len(s.normals), int32(len(s.normals))
	fans := s.parents // become indices of normals, in an order that has each parent done first
	for _, i := range elements {
		for e, c := &s.elements[i], s.elements[i].first; c < e.end && e.smoothing != flat; c++ {
			if fans[c] == c {
				fans[c], count = count, count+1
			} else {
				fans[c] = fans[fans[c]]
			}
		}
	}
	s.normals = padded(slices.Grow(s.normals, int(count)-first+s.flatCorners/3), int(count), mgl32.Vec3{})
	for _, i := range elements {
		e, n, area := &s.elements[i], &s.facing[i], s.areas[i]
		if e.smoothing == flat {
			s.normals = append(s.normals, *n)
		}
		for c := e.first; c < e.end; c++ {
			normal := int32(len(s.normals) - 1)
			if e.smoothing != flat {
				normal = fans[c]
				sum := &s.normals[normal]
				sum[0], sum[1], sum[2] = sum[0]+area*n[0], sum[1]+area*n[1], sum[2]+area*n[2]
			}
			if lacks(s.corners[c]) {
				s.corners[c].normal = normal
			}
		}
	}
	for i := first; i < len(s.normals); i++ {
		n := &s.normals[i]
		if i < int(count) {
			*n = geom.Widen(*n).Unit().Narrow()
		}
		if *n == (mgl32.Vec3{}) { // of faces without area
			n[1] = 1
		}
	}
}
