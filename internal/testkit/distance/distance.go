// Package distance measures how far apart two meshes are, by sampling them densely. It shares nothing with how package
// simplify finds its own error.
package distance

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/bvh"
	"github.com/camber3d/camber/internal/geom"
)

// A Mesh is an indexed list of triangles.
type Mesh struct {
	Positions []mgl32.Vec3
	Indices   []uint32
}

func (m Mesh) triangle(number int32) geom.Triangle {
	at := func(k int32) geom.Vec { return geom.Widen(m.Positions[m.Indices[3*number+k]]) }
	return geom.Triangle{A: at(0), B: at(1), C: at(2)}
}

// Hausdorff returns the farthest that a point of either mesh lies from the other.
func Hausdorff(a, b Mesh) float64 { return max(From(a, b), From(b, a)) }

// From returns the farthest that a point of one mesh lies from another. It looks at 15 points of each triangle.
func From(m, other Mesh) float64 {
	const steps = 4
	entries := make([]bvh.Entry, len(other.Indices)/3)
	for i := range entries {
		t := other.triangle(int32(i))
		entries[i] = bvh.Entry{Box: t.Box(), Item: int32(i)}
	}
	tree, farthest := bvh.NewTriangles(entries), 0.0
	// Most points are within the farthest so far of the same triangle as the last, and need no search.
	var last geom.Triangle
	remember := func(number int32) geom.Triangle {
		last = other.triangle(number)
		return last
	}
	for i := range int32(len(m.Indices) / 3) {
		t := m.triangle(i)
		for u := 0.0; u <= steps; u++ {
			for v := 0.0; u+v <= steps; v++ {
				p := t.A.Add(t.B.Sub(t.A).Scale(u / steps)).Add(t.C.Sub(t.A).Scale(v / steps))
				if farthest == 0 || last.SquaredDistance(p) > farthest {
					farthest = max(farthest, tree.SquaredDistance(p, remember))
				}
			}
		}
	}
	return math.Sqrt(farthest)
}
