package levels

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
)

// Clearance returns the distance at which a small mesh lies close over or under a large one, as a road does on hills or a
// shirt on a body. Simplifying either by half of that could make the two change places. It returns false if they have no such
// layers. The matrix takes the small mesh to the large one's space, in whose units the distance is.
func Clearance(small, large *mesh.Mesh, toLarge *mgl32.Mat4) (gap float32, layered bool) {
	// Wider gaps only close where the small mesh has few pixels. One sample alone may be where the two meet.
	const samples, widestShare, goldenRatio = 48, 0.03, 0x9e3779b9
	box := small.Bounds.Transform(toLarge)
	reach := widestShare * box.Radius()
	nearest, second := reach, reach
	for i := range uint32(samples) {
		t := small.Triangle(int(uint64(i*goldenRatio) * uint64(small.Primitives) >> 32))
		t = geom.Triangle{A: geom.Apply(toLarge, t.A), B: geom.Apply(toLarge, t.B), C: geom.Apply(toLarge, t.C)}
		normal := t.B.Sub(t.A).Cross(t.C.Sub(t.A)).Unit()
		if geom.Determinant(toLarge) < 0 {
			normal = normal.Scale(-1)
		}
		own := gapAt(large, t.A.Add(t.B).Add(t.C).Scale(1.0/3), normal, second)
		nearest, second = min(nearest, own), max(nearest, own)
	}
	return float32(second), second < reach
}

// gapAt returns the distance along a normal to the nearest triangle that faces the same way, or reach if that is less.
func gapAt(m *mesh.Mesh, from, normal geom.Vec, reach float64) float64 {
	const leastCosine = 0.9
	p, n := from.Narrow(), normal.Narrow()
	for i := range m.Chunks {
		chunk := &m.Chunks[i]
		if float64(chunk.Bounds.SquaredDistance(p)) > reach*reach {
			continue
		}
		planes := &chunk.Planes
		for j := range len(chunk.Drawn) / 3 {
			a, b, c := planes[0][j], planes[1][j], planes[2][j]
			facing, height := a*n[0]+b*n[1]+c*n[2], a*p[0]+b*p[1]+c*p[2]+planes[3][j]
			if geom.Abs(height) >= facing*float32(reach) || facing*facing < leastCosine*leastCosine*(a*a+b*b+c*c) {
				continue
			}
			t, ray := m.TriangleOf(chunk, j), geom.Ray{Origin: from.Sub(normal.Scale(reach)), Direction: normal, Reach: 2 * reach}
			if _, _, struck := ray.Strike(t.A, t.B, t.C, 0); struck {
				reach = math.Abs(ray.Reach - reach)
			}
		}
	}
	return reach
}
