package simplify_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/testkit/distance"
	"github.com/camber3d/camber/simplify"
)

// addSheet adds n by n cells. Each vertex is made from its u and v, which run from 0 to 1.
func addSheet(m *simplify.Mesh, n int, vertex func(u, v float32)) {
	first, side := uint32(len(m.Positions)), uint32(n+1)
	for row := range side {
		for column := range side {
			vertex(float32(column)/float32(n), float32(row)/float32(n))
			if row > 0 && column > 0 {
				i := first + row*side + column
				m.Indices = append(m.Indices, i, i-1, i-side-1, i, i-side-1, i-side)
			}
		}
	}
}

// flatSheet is the unit square of x and y.
func flatSheet(n int) *simplify.Mesh {
	m := &simplify.Mesh{}
	addSheet(m, n, func(u, v float32) { m.Positions = append(m.Positions, mgl32.Vec3{u, v, 0}) })
	return m
}

// addCube adds six sheets, from -1 to 1. Each vertex is made from its place on the cube, and its face.
func addCube(m *simplify.Mesh, n int, vertex func(p mgl32.Vec3, face int)) {
	for face := range 6 {
		addSheet(m, n, func(u, v float32) {
			if face >= 3 {
				u, v = v, u
			}
			var p mgl32.Vec3
			p[face%3], p[(face+1)%3], p[(face+2)%3] = float32(1-face/3*2), 2*u-1, 2*v-1
			vertex(p, face)
		})
	}
}

// ball is a sphere of radius 1 with bumps of some height.
func ball(n int, bumps float32) *simplify.Mesh {
	m := &simplify.Mesh{}
	addCube(m, n, func(p mgl32.Vec3, _ int) {
		p = p.Normalize()
		m.Positions = append(m.Positions, p.Mul(1+bumps*float32(math.Sin(float64(7*p[0]))*math.Cos(float64(5*p[1]+3*p[2])))))
	})
	return m
}

func reduce(t *testing.T, m *simplify.Mesh, triangles int, options *simplify.Options) simplify.Result {
	t.Helper()
	r, err := simplify.Simplify(m, simplify.Goal{Triangles: triangles}, options)
	if err != nil {
		t.Fatal(err)
	}
	if got := r.Triangles(); got > triangles || got < triangles-4 {
		t.Fatalf("%d triangles are left, where %d were asked for", got, triangles)
	}
	return r
}

func apart(a, b *simplify.Mesh) float32 {
	return float32(distance.Hausdorff(distance.Mesh{Positions: a.Positions, Indices: a.Indices}, distance.Mesh{Positions: b.Positions, Indices: b.Indices}))
}

// sides counts the triangles that run from one position to another.
func sides(m *simplify.Mesh) map[[2]mgl32.Vec3]int {
	counts := map[[2]mgl32.Vec3]int{}
	for i, index := range m.Indices {
		counts[[2]mgl32.Vec3{m.Positions[index], m.Positions[m.Indices[i-i%3+(i+1)%3]]}]++
	}
	return counts
}

// openSides returns those that no triangle runs back along.
func openSides(m *simplify.Mesh) map[[2]mgl32.Vec3]bool {
	counts, open := sides(m), map[[2]mgl32.Vec3]bool{}
	for side, count := range counts {
		if count > counts[[2]mgl32.Vec3{side[1], side[0]}] {
			open[side] = true
		}
	}
	return open
}

func checkManifold(t *testing.T, m *simplify.Mesh) {
	t.Helper()
	counts := sides(m)
	for side, count := range counts {
		if back := counts[[2]mgl32.Vec3{side[1], side[0]}]; count != 1 || back != 1 {
			t.Fatalf("the edge %v has %d triangles one way and %d the other", side, count, back)
		}
	}
}

func faceNormal(m *simplify.Mesh, corners []uint32) mgl32.Vec3 {
	a := m.Positions[corners[0]]
	return m.Positions[corners[1]].Sub(a).Cross(m.Positions[corners[2]].Sub(a)).Normalize()
}
