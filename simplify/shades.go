package simplify

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// shadeRidge is that of the fits to normals and colours. A small ridge follows their trend, and a large one takes their mean.
const shadeRidge = 0.4

func parallel(a, b mgl32.Vec3) bool { return a == b || vecOf(a).unit().dot(vecOf(b).unit()) >= 0.9999 }

// keepSmooth gives a wedge that has moved from one smooth point to another the normal of its new place.
func (s *Simplifier) keepSmooth(r *Result, looks []uint32) {
	normals, sharp := s.mesh.Normals, make([]bool, len(s.points))
	for i, p := range s.pointOf {
		sharp[p] = sharp[p] || !parallel(normals[i], normals[s.points[p].source])
	}
	for i, look := range looks {
		if from, to := s.pointOf[look], s.pointOf[r.Sources[i]]; from != to && !sharp[from] && !sharp[to] {
			r.Normals[i] = normals[r.Sources[i]]
		}
	}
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

	s.poolTrends(r, trends)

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

// poolTrends gives the vertices of a point one fit if they have one normal and one colour, so that a seam of the texture does
// not become a hard edge.
func (s *Simplifier) poolTrends(r *Result, trends []trend) {
	alike := func(i, j int) bool {
		return same(r.Colors, i, j) && (len(r.Normals) == 0 || parallel(r.Normals[i], r.Normals[j]))
	}
	// The vertices of each point that are unlike all before them form a list, and lead the rest.
	first, next, leaders := slices.Repeat([]int{none}, len(s.points)), make([]int, len(trends)), make([]int, len(trends))
	for i := range trends {
		head := &first[s.pointOf[r.Sources[i]]]
		leader := *head
		for tries := 0; leader != none && !alike(i, leader); tries++ {
			leader = next[leader]
			if tries == mostSpokes {
				leader = none
			}
		}
		if leader == none {
			leaders[i], next[i], *head = i, *head, i
			continue
		}
		sum, t := &trends[leader], &trends[i]
		leaders[i] = leader
		sum.normal, sum.color, sum.total, sum.count = sum.normal.add(t.normal), sum.color.Add(t.color), sum.total+t.total, sum.count+t.count-1
	}
	for i, leader := range leaders {
		trends[i] = trends[leader]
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
