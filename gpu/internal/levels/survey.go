package levels

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/edges"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/simplify"
)

// girthShare is how far a piece's surface may move in one collapse, as a share of its girth. Wires and grains that are thinner
// than the tolerance could otherwise vanish without any error, though many of them together cover much of a picture.
const girthShare = 0.25

// A survey is what is found out about an original before it is simplified.
type survey struct {
	// limits are as in simplify.Options.
	limits []float32
	// bulge is as in a Hierarchy.
	bulge float32
	// smoothCreases says that an outline would mark some edge across which the normals agree.
	smoothCreases bool
}

// A piece is triangles that hang together. Its girth is its area over the integral of its mean curvature: the radius of a
// ball, the diameter of a wire, and about a third of the width of a plate, however thin.
type piece struct {
	parent          uint32
	area, curvature float64
}

type pieces []piece // by vertex

func (p pieces) root(i uint32) uint32 {
	for p[i].parent != i {
		p[i].parent = p[p[i].parent].parent
		i = p[i].parent
	}
	return i
}

func surveyOf(m *simplify.Mesh) (s survey) {
	var matcher edges.Matcher
	matcher.Match(len(m.Positions), func(i int) mgl32.Vec3 { return m.Positions[i] }, m.Indices)
	all := make(pieces, len(m.Positions))
	for i := range all {
		all[i].parent = matcher.Places[i]
	}
	normals := make([]geom.Vec, len(m.Indices)/3)
	at := func(side int) geom.Vec { return geom.Widen(m.Positions[m.Indices[side]]) }
	for t := range normals {
		first := all.root(m.Indices[3*t])
		all[all.root(m.Indices[3*t+1])].parent = first
		all[all.root(m.Indices[3*t+2])].parent = first
		normals[t] = at(3*t + 1).Sub(at(3 * t)).Cross(at(3*t + 2).Sub(at(3 * t)))
	}
	for t, normal := range normals {
		all[all.root(m.Indices[3*t])].area += normal.Len() / 2
		normals[t] = normal.Unit()
	}

	for side, twin := range matcher.Twins {
		along := at(edges.Next(side)).Sub(at(side))
		s.measureBulge(m, side, along)
		if int(twin) < side {
			continue
		}
		own, other, length := normals[side/3], normals[twin/3], along.Len()
		angle := math.Atan2(own.Cross(other).Dot(along), own.Dot(other)*length)
		all[all.root(m.Indices[side])].curvature += angle * length / 2
		if math.Abs(angle) > mesh.UsualCrease && len(m.Normals) > 0 && m.Normals[m.Indices[side]] == m.Normals[m.Indices[edges.Next(int(twin))]] {
			s.smoothCreases = true
		}
	}

	s.limits = make([]float32, len(all))
	for i := range s.limits {
		p := &all[all.root(uint32(i))]
		s.limits[i] = float32(min(max(girthShare*p.area/(math.Abs(p.curvature)+1e-300), 1e-30), 1e30))
	}
	return s
}

// measureBulge takes a side of a triangle, and the way along it.
func (s *survey) measureBulge(m *simplify.Mesh, side int, along geom.Vec) {
	for _, end := range [...]int{side, edges.Next(side)} {
		if len(m.Normals) > 0 {
			s.bulge = max(s.bulge, float32(math.Abs(geom.Widen(m.Normals[m.Indices[end]]).Unit().Dot(along))/3))
		}
	}
}
